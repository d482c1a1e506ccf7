"""Bending by plane sections where the girder tapers."""

from collections.abc import Sequence

import numpy as np

from ....core import Array
from ..stresses import WallStresses
from .local_sections import LocalSection

VERTICAL = 1
"""The place of M_v among the moments, and of V_z among the forces."""


class TaperedBending:
    """Plane sections at the stations of one part, each of which lies a share of the way between two sections.

    Args:
        ends: The sections aft and forward of each station.
        shares: From 0 at the one to 1 at the other.
        nodes: (stations, nodes, 2), the places of the walls' nodes.
        areas: (stations, walls).
        stretching: (stations, walls), h, the length of plating per unit x.
    """

    def __init__(
        self, ends: Sequence[tuple[LocalSection, ...]], shares: Array, nodes: Array, areas: Array, stretching: Array
    ) -> None:
        section = ends[0][0]  # All have the same walls, in other places.
        walls = section.modal.section.walls
        lines = nodes[:, walls.ends]
        # (stations, 3, walls, 2): the plane fields 1, y and z at the ends of each wall.
        fields = np.concatenate([np.ones_like(lines[..., :1]), lines], axis=3).transpose(0, 3, 1, 2)

        # A sloping plate is strained by 1/h² of what a level one is, and 1/h of its force acts along x.
        stiffness = section.plane.shares * walls.modulus / stretching**2
        stresses = (stiffness[:, None, :, None] * fields).reshape(len(nodes), 3, -1)
        # For σ and f that are linear along a wall, ∫ σ f dA = A [σ₁ (2 f₁ + f₂) + σ₂ (2 f₂ + f₁)] / 6.
        weights = (areas / stretching)[:, None, :, None] * (2 * fields + fields[..., ::-1]) / 6
        # (stations, 3, walls × 2): from σ to the force along x, ∫ σ y dA and ∫ σ z dA.
        self._resultants = weights.reshape(len(nodes), 3, -1)
        # Likewise: the σ that has one of those, and none of the others.
        self._unit_stresses = np.linalg.solve(stresses @ self._resultants.transpose(0, 2, 1), stresses)

        by_element = {pair: _vertical_flows(*pair) for pair in dict.fromkeys(ends)}
        # Each is (force and moment, stations, walls, 3).
        aft, fore = np.array([by_element[pair] for pair in ends]).transpose(1, 2, 0, 3, 4)
        self._flow_of_force, self._flow_of_moment = aft + shares[:, None, None] * (fore - aft)

    def missing(self, normal: Array, moments: Array) -> Array:
        """(stations, 3): the force along x, which must be zero, and the `moments` that the stresses `normal` lack."""
        wanted = np.column_stack([np.zeros(len(moments)), moments])
        return wanted - (self._resultants @ normal.reshape(len(normal), -1, 1))[..., 0]

    def add(self, part: WallStresses, missing: Array, vertical_moment: Array, vertical_force: Array) -> None:
        """Give a part the stresses of what is `missing`, and the flow of vertical bending, in place."""
        normal, flow = part.normal, part.flow
        normal += (missing[:, None] @ self._unit_stresses).reshape(normal.shape)
        flow += vertical_force[:, None, None] * self._flow_of_force
        flow += vertical_moment[:, None, None] * self._flow_of_moment


def _vertical_flows(aft: LocalSection, fore: LocalSection) -> Array:
    """(2 ends, 2, walls, 3): at each end of an element the flow of a unit force, and that of a unit moment.

    A wall of width b has σ b = M σ̂ b, with σ̂ the stress of a unit moment. The flow balances its derivative by x,
    V σ̂ b + M (σ̂ b)′. By the second term, sloping plates carry a share of the shear force.
    """
    sections = [local.plane.thin_walled for local in (aft, fore)]
    widths = np.array([thin.walls.lengths[:, None] for thin in sections])
    aft_forces, fore_forces = widths * [thin.unit_bending_stress[thin.walls.ends, VERTICAL] for thin in sections]
    growth = (fore_forces - aft_forces) / (fore.x - aft.x)
    of_force = [local.plane.flow[VERTICAL] for local in (aft, fore)]
    of_moment = [thin.balancing_flow(growth / width) for thin, width in zip(sections, widths)]
    return np.stack([of_force, of_moment], axis=1)
