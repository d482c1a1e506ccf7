"""A section's mid-lines as a graph: straight walls between nodes."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse

from ...core import Array, Point, cross, left_of, norm, project


class Step(NamedTuple):
    """A way out of a node: along a wall, to its other node, on a unit heading."""

    wall: int
    node: int
    heading: Array


@dataclass(frozen=True, eq=False)
class Walls:
    """Straight walls of constant thickness that meet only at their ends."""

    nodes: Array
    """(y, z) of each node."""
    ends: Array
    """The first and second node of each wall. Flows are positive from first to second."""
    thickness: Array
    plate: Array
    """For each wall, the index of the plate that it is part of or stiffens."""
    stiffener: Array
    """Whether each wall is a stiffener's web or flange."""
    member: Array = field(default_factory=lambda: np.empty(0, dtype=int))
    """For each wall, the index of its plate or its row of stiffeners among the section's `members`."""
    modulus: Array = field(default_factory=lambda: np.empty(0))
    """n: each wall's Young's modulus over the ship's."""

    def __post_init__(self) -> None:
        if len(self.member) != len(self):
            object.__setattr__(self, "member", self.plate)
        if len(self.modulus) != len(self):
            object.__setattr__(self, "modulus", np.ones(len(self)))

    def __len__(self) -> int:
        return len(self.ends)

    @cached_property
    def lines(self) -> Array:
        """End coordinates, (walls, 2, 2)."""
        return self.nodes[self.ends]

    @cached_property
    def lengths(self) -> Array:
        """Length of each wall."""
        return norm(self.lines[:, 1] - self.lines[:, 0])

    @cached_property
    def tangents(self) -> Array:
        """Unit vector from each wall's first node to its second."""
        return (self.lines[:, 1] - self.lines[:, 0]) / self.lengths[:, None]

    @cached_property
    def areas(self) -> Array:
        """Steel area of each wall, l t."""
        return self.lengths * self.thickness

    @cached_property
    def stiff_thickness(self) -> Array:
        """n t: the thickness of the ship's own material that is as stiff in its plane."""
        return self.modulus * self.thickness

    @cached_property
    def stiff_areas(self) -> Array:
        """n l t: the area of the ship's own material that is as stiff."""
        return self.modulus * self.areas

    @cached_property
    def degree(self) -> Array:
        """How many walls meet at each node."""
        return np.bincount(self.ends.ravel(), minlength=len(self.nodes))

    @property
    def cells(self) -> int:
        """The number of closed cells, the walls being connected."""
        return len(self) - len(self.nodes) + 1

    def levers(self, pole: Point) -> Array:
        """p: the lever of each wall about a pole, positive where it runs from y towards z."""
        return cross(self.lines[:, 0] - pole, self.tangents)

    def leaving(self, node: int) -> list[Step]:
        """The ways out of a node."""
        return [
            Step(wall, other, -self.tangents[wall] if backward else self.tangents[wall])
            for wall, other, backward in self._ways_out[node]
        ]

    @cached_property
    def _ways_out(self) -> list[list[tuple[int, int, bool]]]:
        ways: list[list[tuple[int, int, bool]]] = [[] for _ in self.nodes]
        for wall, (first, second) in enumerate(self.ends.tolist()):
            ways[first].append((wall, second, False))
            ways[second].append((wall, first, True))
        return ways

    @cached_property
    def corners(self) -> Array:
        """Whether walls of more than one direction meet at each node."""
        return self.turns_by(1e-6)

    def turns_by(self, sine: float) -> Array:
        """Whether the walls at each node meet at an angle with more than this sine."""
        along = np.zeros_like(self.nodes)
        along[self.ends] = self.tangents[:, None]
        turning = np.abs(cross(along[self.ends], self.tangents[:, None])) > sine
        return np.bincount(self.ends.ravel(), turning.ravel(), minlength=len(self.nodes)) > 0

    @cached_property
    def size(self) -> float:
        """The larger of the breadth and the depth."""
        return float(np.ptp(self.nodes, axis=0).max())

    @cached_property
    def extent(self) -> Array:
        """The breadth and the height of these walls alone, without the nodes that they do not use."""
        return np.ptp(self.lines.reshape(-1, 2), axis=0)

    @cached_property
    def graph(self) -> sparse.csr_array:
        """Wall lengths as a node-to-node matrix, each wall once."""
        return sparse.csr_array((self.lengths, tuple(self.ends.T)), shape=(len(self.nodes),) * 2)

    @cached_property
    def tree(self) -> shapely.STRtree:
        """A spatial index of the walls."""
        return shapely.STRtree(np.asarray(shapely.linestrings(self.lines)))

    @cached_property
    def cell_polygons(self) -> Array:
        """The closed cells as Shapely polygons, from the bottom up and from starboard to port."""
        cells = shapely.get_parts(shapely.polygonize(self.tree.geometries))
        centres = np.round(shapely.get_coordinates(shapely.centroid(cells)) / self.size, 6)
        return cells[np.lexsort(centres.T)]

    @cached_property
    def cell_incidence(self) -> sparse.csr_array:
        """(cells, walls): +1 where a wall runs round a cell from y towards z, −1 where it runs the other way."""
        tree = shapely.STRtree(self.cell_polygons)
        step = 1e-4 * self.thickness.min() * left_of(self.tangents)
        beside = self.lines.mean(axis=1) + np.stack([step, -step])
        found, cell = tree.query(shapely.points(beside.reshape(-1, 2)), predicate="within")
        signs = np.where(found < len(self), 1.0, -1.0)
        incidence = sparse.csr_array((signs, (cell, found % len(self))), shape=(len(self.cell_polygons), len(self)))
        incidence.eliminate_zeros()
        return incidence

    def nearest(self, point: Array | tuple[float, ...]) -> tuple[int, float, float]:
        """The wall nearest to a point, the fraction along it, and the distance."""
        fractions, distances = project(np.asarray(point, dtype=float), self.lines[:, 0], self.lines[:, 1])
        wall = int(np.argmin(distances))
        return wall, float(fractions[wall]), float(distances[wall])

    def nearest_node(self, point: Array | tuple[float, ...]) -> int:
        """The index of the node nearest to a point."""
        return int(np.argmin(norm(self.nodes - np.asarray(point))))

    def select(self, wanted: Array) -> "Walls":
        """Some of the walls, by mask or index, on the same nodes."""
        columns = self.ends, self.thickness, self.plate, self.stiffener, self.member, self.modulus
        return Walls(self.nodes, *(column[wanted] for column in columns))

    def split(self, nodes: Array, wall: Array, node: Array, fraction: Array) -> "Walls":
        """Walls on `nodes`, with each listed `wall` cut at the given `node`, which lies a `fraction` along it."""
        every = np.arange(len(self))
        owner = np.concatenate([every, wall, every])
        stop = np.concatenate([self.ends[:, 0], node, self.ends[:, 1]])
        order = np.lexsort((np.concatenate([np.full(len(self), -1.0), fraction, np.full(len(self), 2.0)]), owner))
        owner, stop = owner[order], stop[order]
        piece = (owner[1:] == owner[:-1]) & (stop[1:] != stop[:-1])
        ends = np.column_stack([stop[:-1][piece], stop[1:][piece]])
        return replace(self.select(owner[:-1][piece]), nodes=nodes, ends=ends)

    def divided(self, parts: Array) -> "Walls":
        """Each wall cut into its number of equal `parts`. The old nodes keep their indices."""
        cuts = parts - 1
        wall = np.repeat(np.arange(len(self)), cuts)
        fraction = (np.arange(len(wall)) - np.repeat(np.cumsum(cuts) - cuts, cuts) + 1) / parts[wall]
        added = self.lines[wall, 0] + (fraction * self.lengths[wall])[:, None] * self.tangents[wall]
        return self.split(np.vstack([self.nodes, added]), wall, len(self.nodes) + np.arange(len(wall)), fraction)
