"""Static condensation: unknowns that carry no load settle where their energy is least."""

import numpy as np

from ....core import Array

SOFT_SPRING = 1e-13
"""Holds each loose unknown, as a share of its own stiffness. Where a web touches only the end of a panel that is
absent, some combinations of that panel's modes strain nothing, and K_ll alone is singular."""


def condense(stiffness: Array, kept: Array) -> tuple[Array, Array, Array]:
    """Remove every other unknown that has stiffness: a_l = S a_k, with S = −K_ll⁻¹ K_lk.

    Returns:
        The stiffness K_kk + K_kl S of the `kept` unknowns, the indices l of the loose ones, and S.
    """
    is_loose = stiffness.diagonal() != 0
    is_loose[kept] = False
    loose = np.flatnonzero(is_loose)
    loose_rows = stiffness[loose]
    coupling = loose_rows.take(kept, axis=1)
    own = loose_rows.take(loose, axis=1)
    settled = -np.linalg.solve(own + np.diag(SOFT_SPRING * own.diagonal()), coupling)
    return stiffness[kept].take(kept, axis=1) + coupling.T @ settled, loose, settled
