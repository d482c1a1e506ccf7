"""Static condensation: unknowns that carry no load settle where their energy is least."""

from typing import Any

import numpy as np
from scipy.linalg import get_lapack_funcs

from ....core import Array

_posv: Any = get_lapack_funcs("posv", dtype=float)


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
    settled = -_solve(loose_rows.take(loose, axis=1), coupling)
    return stiffness[kept].take(kept, axis=1) + coupling.T @ settled, loose, settled


def _solve(stiffness: Array, loads: Array) -> Array:
    """K⁻¹ f by Cholesky's method, which is quickest; with pivoting if round-off has left K indefinite."""
    if not loads.size:
        return loads
    _, solution, failed = _posv(stiffness.T, loads, lower=True)
    return np.linalg.solve(stiffness, loads) if failed else solution
