"""The plating's bending in the plane of the section, as a frame of strips with stiff joints."""

import numpy as np

from ....core import Array, left_of
from ....geometry import Material, Walls
from ..elements.condensation import condense


def chord_rotation(panels: Walls, sway: Array) -> Array:
    """(panels, modes): ψ = n·(v₂ − v₁)/b, from the nodes' `sway` (nodes, 2, modes)."""
    first, second = sway[panels.ends.T]
    return np.einsum("pd,pdm->pm", left_of(panels.tangents) / panels.lengths[:, None], second - first)


def settled_frame(panels: Walls, thickness: Array, material: Material, sway: Array, kept: Array) -> tuple[Array, Array]:
    """The nodes' sway and the bending stiffness in the `kept` modes. The joints and the other modes settle.

    With α and β the rotations of a panel's ends from its chord, twice its energy is D/b (3 (α + β)² + (α − β)²),
    where D = E t³ / 12 (1 − ν²).
    """
    # The unknowns are the modes, followed by the rotation of each joint.
    chord = chord_rotation(panels, sway)
    joints = np.eye(len(panels.nodes))[:, panels.degree > 0]
    # α and β, each (panels, unknowns): the joint's rotation less the chord's.
    first = np.hstack([-chord, joints[panels.ends[:, 0]]])
    second = np.hstack([-chord, joints[panels.ends[:, 1]]])
    double_curvature, single_curvature = first + second, first - second

    rigidity = material.youngs_modulus * thickness**3 / (12 * (1 - material.poisson_ratio**2))
    # A panel narrower than it is thick is as good as rigid; more stiffness would only cost digits.
    weight = rigidity / np.maximum(panels.lengths, thickness)
    whole = 3 * (double_curvature.T * weight) @ double_curvature + (single_curvature.T * weight) @ single_curvature

    stiffness, loose, settled = condense(whole, kept)
    is_mode = loose < sway.shape[2]
    return sway.take(kept, axis=2) + sway.take(loose[is_mode], axis=2) @ settled[is_mode], stiffness
