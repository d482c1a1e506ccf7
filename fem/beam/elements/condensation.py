"""Static condensation: unknowns that carry no load settle where their energy is least."""

import numpy as np

from ....core import Array


def condense(stiffness: Array, kept: Array) -> tuple[Array, Array, Array]:
    """Remove every other unknown that has stiffness: a_l = S a_k, with S = −K_ll⁻¹ K_lk.

    Returns:
        The stiffness K_kk + K_kl S of the `kept` unknowns, the indices l of the loose ones, and S.
    """
    loose = np.setdiff1d(np.flatnonzero(stiffness.diagonal()), kept)
    coupling = stiffness[np.ix_(loose, kept)]
    settled = -np.linalg.solve(stiffness[np.ix_(loose, loose)], coupling)
    return stiffness[np.ix_(kept, kept)] + coupling.T @ settled, loose, settled
