"""Bending by plane sections where the girder tapers."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....core import Array, norm
from ..stresses import WallStresses
from .local_sections import LocalSection

VERTICAL = 1


@dataclass(frozen=True, eq=False)
class TaperedBending:
    """The first axis of each field runs over the stations of one part."""

    resultants: Array
    """(stations, 3, walls × 2): from σ to the force along x, ∫ σ y dA and ∫ σ z dA."""
    unit_stresses: Array
    """(stations, 3, walls × 2): σ that has one of those, and none of the others."""
    flow_of_force: Array
    """(stations, walls, 3): for a unit V_z, the derivative of the vertical moment."""
    flow_of_moment: Array
    """Likewise for a unit vertical moment, whose stress changes with the section. Sloping plates carry the rest."""

    @classmethod
    def of(
        cls, ends: Sequence[tuple[LocalSection, LocalSection]], shares: Array, nodes: Array, stretching: Array
    ) -> "TaperedBending":
        """For stations that lie a share of the way between two sections.

        Args:
            ends: The sections aft and forward of each station.
            shares: From 0 at the one to 1 at the other.
            nodes: (stations, nodes, 2), the places of the walls' nodes.
            stretching: (stations, walls), the length of plating per unit x.
        """
        first = ends[0][0]
        walls = first.modal.section.walls
        lines = nodes[:, walls.ends]
        # A sloping plate is strained by 1/h² of what a level one is, and 1/h of its force acts along x.
        areas = norm(lines[:, :, 1] - lines[:, :, 0]) * walls.thickness / stretching
        fields = np.concatenate([np.ones_like(lines[..., :1]), lines], axis=3).transpose(0, 3, 1, 2)
        resultants = (areas[:, None, :, None] * (2 * fields + fields[..., ::-1]) / 6).reshape(len(nodes), 3, -1)
        stiffness = first.plane.shares * walls.modulus / stretching**2
        stresses = (stiffness[:, None, :, None] * fields).reshape(len(nodes), 3, -1)
        unit_stresses = np.linalg.solve(stresses @ resultants.transpose(0, 2, 1), stresses)

        by_element = {pair: _vertical_flows(*pair) for pair in dict.fromkeys(ends)}
        aft, fore = np.array([by_element[pair] for pair in ends]).transpose(1, 2, 0, 3, 4)
        flow_of_force, flow_of_moment = aft + shares[:, None, None] * (fore - aft)
        return cls(resultants, unit_stresses, flow_of_force, flow_of_moment)

    def missing(self, normal: Array, moments: Array) -> Array:
        """(stations, 3): the force and the `moments` (stations, 2) that the stresses `normal` lack."""
        return np.pad(moments, ((0, 0), (1, 0))) - (self.resultants @ normal.reshape(len(normal), -1, 1))[..., 0]

    def add(self, part: WallStresses, missing: Array, moments: Array, vertical_force: Array) -> None:
        """Give a part the stresses of what is `missing`, and the flow of the vertical moment, in place."""
        normal, flow = part.normal, part.flow
        normal += (missing[:, None] @ self.unit_stresses).reshape(normal.shape)
        flow += vertical_force[:, None, None] * self.flow_of_force
        flow += moments[:, VERTICAL, None, None] * self.flow_of_moment


def _vertical_flows(aft: LocalSection, fore: LocalSection) -> Array:
    """(2 ends, 2, walls, 3): at each end of an element the flow of a unit force, and that of a unit moment."""

    def axial_forces(local: LocalSection) -> Array:
        thin = local.plane.thin_walled
        return thin.unit_bending_stress[thin.walls.ends, VERTICAL] * thin.walls.lengths[:, None]

    growth = (axial_forces(fore) - axial_forces(aft)) / (fore.x - aft.x)
    flows = []
    for local in (aft, fore):
        thin = local.plane.thin_walled
        flows.append([local.plane.flow[VERTICAL], thin.balancing_flow(growth / thin.walls.lengths[:, None])])
    return np.array(flows)
