"""Nominal stresses in panels that are too narrow to have their own.

A hatch corner or a bulkhead puts a concentrated force on a node. A wide panel spreads it over its width, but a narrow
one shows it as a spike that says nothing of the plating's strength. So a narrow panel takes the flow and the transverse
force that balance its neighbours'. One that is hardly wider than the steel is thick is part of a joint, and takes the
stress of the plating that continues it. Both changes are linear in the load and fade as the panel widens.
"""

import numpy as np

from ....core import Array
from ....geometry import Walls

NARROW = 1 / 20
"""The width, as a share of the section's size, below which a panel is narrow. The shortest elements along x are
about twice as long, so they cannot follow what dies out within the panel's width."""

JOINT_THICKNESSES = 2.0
"""Within so many plate thicknesses of a junction lie the other plate and the weld, not a thin wall."""

LARGEST_JOINT = 1 / 150
"""The most that a joint reaches, as a share of the section's size, so that a stocky profile is not all joint."""

JOINT_FADE = 3.0
"""A panel so many times wider than a joint keeps all its own stress."""

CONTINUING = 0.6
"""The least cosine of the turn between two panels for one to continue the other; a 45° chamfer does."""


def narrowness(panels: Walls, size: float) -> Array:
    """W = (b₀/b − 1)² for a panel of width b below b₀, else 0: how far its neighbours outweigh its own value."""
    return np.maximum(NARROW * size / panels.lengths - 1, 0.0) ** 2


def incidence(panels: Walls) -> Array:
    """(panels, 2, nodes): −1 at the node of a panel's first end, and +1 at that of its second."""
    signs = np.zeros((len(panels), 2, len(panels.nodes)))
    signs[np.arange(len(panels))[:, None], [0, 1], panels.ends] = [-1.0, 1.0]
    return signs


def rebalancing(nodal_forces: Array, weights: Array) -> Array:
    """(equations, panels): the change δ in each panel's force for a unit imbalance r in each nodal equation.

    With D the `nodal_forces` (panels, equations) of a unit force in each panel, δ minimises
    |r + Dᵀδ|² + Σ δ²/W, so (D Dᵀ + 1/W) δ = −D r. A panel with W = 0 is left alone.
    """
    narrow = np.flatnonzero(weights)
    forces = nodal_forces[narrow]
    change = np.zeros_like(nodal_forces)
    change[narrow] = -np.linalg.solve(forces @ forces.T + np.diag(1 / weights[narrow]), forces)
    return change.T


def balanced_flows(panels: Walls, weights: Array) -> Array:
    """(panels, panels): takes constant flows, as a row, to those that are in balance at the narrow panels' nodes."""
    into_nodes = incidence(panels).sum(axis=1)
    return np.eye(len(panels)) + into_nodes @ rebalancing(into_nodes, weights)


def balanced_forces(panels: Walls, weights: Array, forces: Array) -> Array:
    """Transverse forces at the panels' ends (…, panels, 2), those of narrow panels being put in balance."""
    if not weights.any():
        return forces
    # First the two ends of a narrow panel are drawn towards their mean. Then both change by the δ of `rebalancing`.
    mean = forces.mean(axis=-1, keepdims=True)
    levelled = mean + (forces - mean) / (1 + weights[:, None])
    # (panels, 2 ends, nodes × 2): a unit force at an end acts on its node along the panel, in two equations.
    on_nodes = (incidence(panels)[..., None] * panels.tangents[:, None, None]).reshape(len(panels), 2, -1)
    imbalance = np.tensordot(levelled, on_nodes, axes=2)
    return levelled + (imbalance @ rebalancing(on_nodes.sum(axis=1), weights))[..., None]


def joint_shares(panels: Walls, thickness: Array, size: float) -> Array:
    """How far each panel is part of a joint: 1 within the joint's reach, falling linearly to 0."""
    thickest_at_node = np.zeros(len(panels.nodes))
    np.maximum.at(thickest_at_node, panels.ends, thickness[:, None])
    reach = np.minimum(JOINT_THICKNESSES * thickest_at_node[panels.ends].max(axis=1), LARGEST_JOINT * size)
    return np.clip((JOINT_FADE - panels.lengths / reach) / (JOINT_FADE - 1), 0.0, 1.0)


def joint_stresses(panels: Walls, shares: Array, directed: bool) -> Array:
    """(panels, 2, panels): from the stresses at the panels' ends, the one that each joint takes.

    It is the mean over its two ends of the stress in the panel that continues it, which may be a joint too.
    A `directed` stress, as shear is, changes sign with the direction of the panel.
    """
    count = len(panels)
    neighbours = np.zeros((count, 2, count))
    if not shares.any():
        return neighbours
    inward = panels.tangents[:, None] * np.array([[1.0], [-1.0]])
    for joint in np.flatnonzero(shares):
        for end, node in enumerate(panels.ends[joint]):
            straightness = np.where(panels.ends == node, -inward @ inward[joint, end], -1.0)
            other, other_end = np.unravel_index(np.argmax(straightness), straightness.shape)
            if straightness[other, other_end] > CONTINUING:
                opposed = directed and other_end == end
                neighbours[other, other_end, joint] = -0.5 if opposed else 0.5
    # With N the neighbours and S the shares, the stress taken is j = ((1 − S) σ + S j) N. This is solved for j.
    from_joints = shares[:, None] * neighbours.sum(axis=1)
    from_plating = (1 - shares)[:, None, None] * neighbours
    return from_plating @ np.linalg.pinv(np.eye(count) - from_joints)
