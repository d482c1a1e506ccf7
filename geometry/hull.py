"""The watertight hull."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .arrays import Array, Point3
from .clipping import slices
from .layout import Span


@dataclass(frozen=True, eq=False)
class Hull:
    """A closed surface of outward triangles (n, 3, 3), and the points through which water would flood in."""

    triangles: Array
    openings: tuple[Point3, ...] = ()
    perpendiculars: Span | None = None
    """The x of the aft and the fore perpendicular; by default the hull's ends."""

    @cached_property
    def bounds(self) -> Array:
        """The least and the greatest x, y and z."""
        points = self.triangles.reshape(-1, 3)
        return np.array([points.min(axis=0), points.max(axis=0)])

    @property
    def length(self) -> float:
        """The length overall."""
        return float(np.ptp(self.bounds[:, 0]))

    @property
    def marks(self) -> Span:
        """The x at which the draughts aft and fore are read."""
        return self.perpendiculars or (float(self.bounds[0, 0]), float(self.bounds[1, 0]))

    @property
    def middle(self) -> float:
        """The x of amidships, midway between the perpendiculars."""
        return sum(self.marks) / 2

    def section(self, x: float) -> Array:
        """The outline at x as segments (n, 2, 2), anticlockwise from y towards z."""
        return slices(self.triangles, np.array([x]))[2]

    @cached_property
    def deck_edge(self) -> Array:
        """(stations, 2, 3): the top outer corner to starboard and to port, from end to end."""
        x = self.bounds[0, 0] + self.length * np.linspace(1e-7, 1 - 1e-7, 41)
        station, _, segments = slices(self.triangles, x)
        edges = []
        for index in np.unique(station):
            points = segments[station == index].reshape(-1, 2)
            edges.append([[x[index], *points[np.argmax(points @ [side, 2.0])]] for side in (-1.0, 1.0)])
        return np.array(edges)

    @property
    def deck_edge_amidships(self) -> Array:
        """(2, 3): those two corners at half the length."""
        return self.deck_edge[len(self.deck_edge) // 2]
