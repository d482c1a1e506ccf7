"""The watertight hull, and the compartments in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from .arrays import Array, Point3, at_x, cross, norm
from .clipping import enclosed_volume, keep_below, slices
from .errors import HulltwistError, require_positive
from .layout import Span


@dataclass(frozen=True, eq=False)
class Hull:
    """A closed surface of outward triangles (n, 3, 3), and the points through which water would flood in."""

    triangles: Array
    openings: tuple[Point3, ...] = ()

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
    def middle(self) -> float:
        """The x of amidships."""
        return float(self.bounds[:, 0].mean())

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


@dataclass(frozen=True)
class Compartment:
    """A box, cut to the hull. `permeability` is the share of it that water can fill."""

    name: str
    x: Span
    y: Span = (-np.inf, np.inf)
    z: Span = (-np.inf, np.inf)
    permeability: float = 0.95

    def __post_init__(self) -> None:
        if not np.all(self.box[:, 0] < self.box[:, 1]):
            raise HulltwistError(f"compartment '{self.name}': give each of x, y and z as [least, greatest]")
        if not 0 <= self.permeability <= 1:
            raise HulltwistError(f"compartment '{self.name}': permeability is {self.permeability:g}; give 0 to 1")

    @property
    def box(self) -> Array:
        """Its limits, (3, 2)."""
        return np.array([self.x, self.y, self.z], dtype=float)

    def overlap(self, other: "Compartment") -> Array:
        """The length that two boxes share along each axis; negative where they are apart."""
        return np.minimum(self.box[:, 1], other.box[:, 1]) - np.maximum(self.box[:, 0], other.box[:, 0])

    def inside(self, hull: Hull) -> Array:
        """The closed surface of its part inside the hull."""
        triangles = hull.triangles
        for axis, (least, greatest), (low, high) in zip(np.eye(3), self.box, hull.bounds.T):
            if least > low:
                triangles = keep_below(triangles, -axis, -least)
            if greatest < high:
                triangles = keep_below(triangles, axis, greatest)
        if enclosed_volume(triangles) <= 1e-12 * hull.length**3:
            raise HulltwistError(f"compartment '{self.name}' lies outside the hull; check its x, y and z")
        return triangles


def prism(outline: shapely.Geometry, start: float, end: float) -> Array:
    """The surface of an outline (y, z), in one part or several, drawn along x."""
    require_positive("hull", length=end - start)
    if not shapely.is_valid(outline) or shapely.area(outline) == 0:
        raise HulltwistError("hull: the outline crosses itself or encloses nothing; give a simple closed one")
    parts = shapely.orient_polygons(shapely.get_parts(outline))
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(parts)]
    sides = [_band(at_x(start, ring), at_x(end, ring)) for ring in rings]
    cap = triangles_of(parts)
    cap = np.where(cross(cap[:, 1] - cap[:, 0], cap[:, 2] - cap[:, 0])[:, None, None] > 0, cap, cap[:, ::-1])
    return np.concatenate([*sides, at_x(end, cap), at_x(start, cap[:, ::-1])])


def lofted(stations: Sequence[tuple[float, Array]]) -> Array:
    """The surface through offsets: at each x, half-breadths and heights (y, z) from the keel up to the deck edge.

    It is ruled between the points, flat across the bottom and the deck, and symmetric.
    """
    if len(stations) < 2:
        raise HulltwistError("the offsets have fewer than two stations; give at least two")
    stations = sorted(stations, key=lambda station: station[0])
    bands = []
    for (aft_x, aft), (fore_x, fore) in pairwise(stations):
        aft, fore = (np.vstack([[0, half[0, 1]], half, [0, half[-1, 1]]]) for half in _matched(aft, fore))
        bands.append(_band(at_x(aft_x, aft), at_x(fore_x, fore)))
    for (x, half), turn in ((stations[0], -1), (stations[-1], 1)):
        bands.append(_band(at_x(x, half), at_x(x, half * [0, 1]))[:, ::turn])
    port = np.concatenate(bands)
    port = port[port[..., 1].any(axis=1)]
    triangles = np.concatenate([port, port[:, ::-1] * [1, -1, 1]])
    if enclosed_volume(triangles) <= 0:
        raise HulltwistError("the offsets enclose no volume; list each station's points from the keel upward")
    return triangles


def triangles_of(outline: shapely.Geometry | Array) -> Array:
    """Triangles (n, 3, 2) that fill an outline, with no points but its own."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(outline))
    return shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]


def _band(aft: Array, fore: Array) -> Array:
    """Quadrilaterals between two lines of points, each as four triangles so that no diagonal is favoured."""
    quads = np.stack([aft[:-1], aft[1:], fore[1:], fore[:-1]], axis=1)
    centres = np.broadcast_to(quads.mean(axis=1, keepdims=True), quads.shape)
    return np.stack([quads, np.roll(quads, -1, axis=1), centres], axis=2).reshape(-1, 3, 3)


def _matched(aft: Array, fore: Array) -> list[Array]:
    """Two stations with a point on each for every point of the other: by height where both rise, else by girth."""
    if all(np.all(np.diff(half[:, 1]) > 0) for half in (aft, fore)):
        marks = [aft[:, 1], fore[:, 1]]
    elif len(aft) == len(fore):
        return [aft, fore]
    else:
        girths = [np.append(0.0, np.cumsum(norm(np.diff(half, axis=0)))) for half in (aft, fore)]
        marks = [girth / (girth[-1] or 1.0) for girth in girths]
    common = np.union1d(*marks)
    return [
        np.column_stack([np.interp(common, mark, axis) for axis in half.T]) for mark, half in zip(marks, (aft, fore))
    ]
