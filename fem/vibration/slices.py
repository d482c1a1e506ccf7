"""The girder cut into thin slices, each of which has the inertia of a rigid body."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core import Array, at_x
from ...core.rigid import carried_to, rigid_movements
from ...geometry import Layout, Material
from ...geometry.girder.layout import transverse_steel
from ...geometry.girder.lumps import Lumps, line_lumps, wall_areas

SLICES = 200
"""At least. The midpoint rule is then 0.1 % out for a mode of ten nodes."""


@dataclass(frozen=True, eq=False)
class Slices:
    """Slices between the `edges` along x. A slice's six movements are taken where the line `axis`, (y, z), meets it."""

    edges: Array
    axis: Array

    @classmethod
    def between(cls, joints: Array, axis: Array) -> "Slices":
        """With an edge at each of the rising `joints`."""
        counts = np.ceil(np.diff(joints) / joints[-1] * SLICES).astype(int)
        spans = [np.linspace(aft, fore, count + 1)[1:] for aft, fore, count in zip(joints, joints[1:], counts)]
        return cls(np.concatenate([joints[:1], *spans]), axis)

    @cached_property
    def x(self) -> Array:
        """The middle of each."""
        return (self.edges[:-1] + self.edges[1:]) / 2

    @cached_property
    def from_origin(self) -> Array:
        """(slices, 6, 6): the movements of each slice, for a rigid movement of the ship about its origin."""
        return carried_to(np.array([at_x(x, self.axis) for x in self.x]))

    def holding(self, x: Array) -> Array:
        """The slice at each x. An end slice holds all that lies beyond it."""
        return np.searchsorted(self.edges[1:-1], x)

    def gathered(self, edges: Array, inertia: Array) -> Array:
        """(slices, 6, 6), from the inertia about the ship's origin of other strips, which lie between the `edges`."""
        # The share of each strip that lies aft of each of our cuts. A strip of no length is a point.
        aft = (self.edges[1:-1, None] - edges[:-1]) / np.diff(edges).clip(1e-9)
        shares = np.diff(aft.clip(0, 1), axis=0, prepend=0, append=1)
        to_origin = np.linalg.inv(self.from_origin)
        return to_origin.swapaxes(1, 2) @ np.tensordot(shares, inertia, 1) @ to_origin

    def steel_inertia(self, layout: Layout, material: Material) -> Array:
        """(slices, 6, 6): that of plating, stiffeners, frames and bulkheads, as built."""
        moments = np.zeros((len(self.x), 3, 3))  # ∫ p pᵀ dm, with p = (1, y, z)
        for lumps, density in self._steel(layout, material):
            p = np.insert(lumps.points - self.axis, 0, 1.0, axis=2)
            np.add.at(moments, self.holding(lumps.x), (p * (density * lumps.volumes)[..., None]).swapaxes(1, 2) @ p)
        # A point moves by N₀ + y N_y + z N_z, each (6 movements, 3).
        at_axis, at_y, at_z = rigid_movements(np.diag([0.0, 1.0, 1.0])).swapaxes(0, 1)
        terms = np.array([at_axis, at_y - at_axis, at_z - at_axis])
        return np.tensordot(moments, np.einsum("aid,bjd->abij", terms, terms), 2)

    def _steel(self, layout: Layout, material: Material) -> Iterator[tuple[Lumps, Array | float]]:
        yield from ((lumps, material.density) for lumps in transverse_steel(layout))
        for segment in layout.segments:
            walls, edges = (
                segment.section.gross_walls,
                self.edges[(segment.start <= self.edges) & (self.edges <= segment.end)],
            )
            x = (edges[:-1] + edges[1:]) / 2
            volumes = walls.thickness * wall_areas(walls, edges, layout.moved(walls.nodes, edges))
            start, end = layout.moved(walls.nodes, x)[:, walls.ends].transpose(2, 0, 1, 3)
            densities = np.array([member.density(material) for member in segment.section.members])
            yield line_lumps(x, start, end, volumes), np.tile(densities[walls.member], 2)
