"""A plane-stress membrane of six-node triangles that stands across the girder: a bulkhead, or a frame's web."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import splu

from ....core import Array, cross, left_of
from ....geometry import Material
from ...nodal_matrices import IN_PLANE, assembled, freedoms
from ...section.mesh import MIDSIDE_DERIVATIVES
from ..section_modes.modes import Modes

STRAINS = np.array([[[1, 0], [0, 1]], [[1, 0], [0, -1]], [[0, 1], [1, 0]]])
"""ε_y + ε_z, ε_y − ε_z and γ, as multiples of ∂ᵢvⱼ: (3 strains, i, j)."""


def membrane_stiffness(nodes: Array, elements: Array, material: Material) -> csr_array:
    """Plane stress of a unit thickness, over y and z of every node in turn.

    2U = ∫ k (ε_y + ε_z)² + G (ε_y − ε_z)² + G γ² dA, with k = E / 2 (1 − ν). The three mid-side points integrate it
    exactly. So K = Rᵀ R, where R holds those three strains at the points, each times the root of its stiffness.
    """
    corners = nodes[elements[:, :3]]
    opposite_sides = corners[:, [2, 0, 1]] - corners[:, [1, 2, 0]]
    area = cross(opposite_sides[:, 0], opposite_sides[:, 1])[:, None, None] / 2
    # ∇L of a corner is square to the opposite side, and as long as one over the height.
    area_coordinate_gradients = left_of(opposite_sides) / (2 * area)
    # ∇N √dA, (elements, 3 points, 6 nodes, 2).
    gradients = MIDSIDE_DERIVATIVES @ (area_coordinate_gradients * np.sqrt(np.abs(area) / 3))[:, None]
    bulk, shear = material.youngs_modulus / (2 * (1 - material.poisson_ratio)), material.shear_modulus
    # (elements, 3 points × 3 strains, 6 nodes × 2)
    rows = (gradients[:, :, None] @ (STRAINS * np.sqrt([bulk, shear, shear])[:, None, None])).reshape(-1, 9, 12)
    return assembled(rows.transpose(0, 2, 1) @ rows, elements, len(nodes), IN_PLANE)


def on_panels(stiffness: csr_array, is_tied: Array) -> Array:
    """The stiffness of the nodes that lie on the panels, K_tt − K_ti K_ii⁻¹ K_it. The inner ones carry no load."""
    tied, inner = (freedoms(np.flatnonzero(which), IN_PLANE).ravel() for which in (is_tied, ~is_tied))
    inner_rows = stiffness[inner]
    coupling = inner_rows[:, tied]
    settled = splu(inner_rows[:, inner].tocsc()).solve(coupling.toarray())
    return stiffness[tied][:, tied].toarray() - coupling.T @ settled


def tied_movements(modes: Modes, panel: Array, fraction: Array) -> Array:
    """(2 × tied nodes, unknowns): the displacements of the nodes that lie on the panels, for each unknown.

    The membrane follows the plating along each panel, and is free across it, as the plating bends easily. So the
    unknowns are the in-plane modes, and then the movement across its panel of each node between a panel's ends.

    Args:
        modes: Those of the section that the membrane stands in.
        panel: The panel that each node lies on, or −1 for an inner node.
        fraction: How far along it; exactly 0 or 1 at its ends.
    """
    frame = modes.frame
    panel, fraction = panel[panel >= 0], fraction[panel >= 0]
    between_ends = np.flatnonzero(fraction % 1 > 0)
    mode_count = modes.sway.shape[2]
    sideways = mode_count + np.arange(len(between_ends))

    # On a panel v = (1 − f) v₁ + f v₂ + 4 f (1 − f) p t. The weights of the frame's nodes are (nodes, those).
    weights = np.zeros((len(panel), len(frame.nodes)))
    weights[np.arange(len(panel)), frame.ends[panel].T] = 1 - fraction, fraction
    carrier, along = panel[between_ends], fraction[between_ends, None]
    tangents = frame.tangents[carrier]
    modal = (weights @ modes.sway.reshape(len(frame.nodes), -1)).reshape(len(panel), 2, mode_count)
    modal[between_ends] += (4 * along * (1 - along) * tangents)[..., None] * modes.stretch[carrier, None]
    movements = np.zeros((len(panel), 2, mode_count + len(between_ends)))
    movements[..., :mode_count] = modal
    movements[between_ends, :, sideways] = left_of(tangents)
    return movements.reshape(-1, movements.shape[2])
