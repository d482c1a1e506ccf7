"""The key section.hatch_width: the same section with a wider or a narrower hatch."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import scipy
import shapely

from ..core import Array, HulltwistError, Point, as_point
from ..geometry import Plate, Section

COAMING_REACH = 1 / 40
"""What stands on the deck within this share of the breadth from a hatch edge is its coaming or its girder."""

LIP_REACH = 1 / 470
"""Plating within this share of the breadth from a hatch edge, 25 mm in 12 m, stands in line with it."""

STRAIGHT_ON = np.cos(np.radians(1))

STEEPEST_DECK = np.sin(np.radians(45))
"""The sine of the slope at which the deck ends and the side begins."""


def with_hatch_width(section: Section, width: float) -> Section:
    """Move the hatch edges apart or together, each with its coaming and the plating in line with it.

    What hangs on those plates alone, such as a flange, moves whole. The outer shell stays as it is.
    A plate that stands on the shell or on the deck slides along it.
    """
    if section.hatch_edges is None:
        raise HulltwistError("hatch_width: the section has no deck opening to widen; draw one")
    (starboard, level), (port, other_level) = section.hatch_edges
    shift, snap, middle = (width - port + starboard) / 2, section.snap, (starboard + port) / 2
    if width >= section.breadth:
        raise HulltwistError(f"hatch_width: {width:g} m leaves no deck; keep it below {section.breadth:g} m")
    if port - starboard > section.breadth - 2 * snap:
        raise HulltwistError("hatch_width: the section has no deck whose width could change; draw one")

    # The lip of a deck past its hatch girder is too short to leave behind: the girder moves with the edge.
    in_line = max(snap, LIP_REACH * section.breadth)
    shell = _Shell(section, in_line)
    edges = [
        _Edge(section, shell, edge, outward, shift, in_line) for edge, outward in zip(section.hatch_edges, (-1, 1))
    ]

    def moved(plate: int, end: Point) -> Point:
        return edges[int(end[0] > middle)].moved(plate, end)

    plates = [
        replace(plate, start=moved(index, plate.start), end=moved(index, plate.end))
        for index, plate in enumerate(section.plates)
    ]
    changed = section.redrawn(plates, ((starboard - shift, level), (port + shift, other_level)))
    if changed.cells != section.cells or _free_edges(changed) > _free_edges(section):
        raise HulltwistError(
            f"hatch_width: at {width:g} m the moved plates cross others; keep nearer to the drawn width"
        )
    names = (old.name for old, new in zip(section.plates, plates) if (old.start, old.end) != (new.start, new.end))
    changed.moved_plates = tuple(dict.fromkeys(name.removesuffix(" port").removesuffix(" starboard") for name in names))
    return changed


def _free_edges(section: Section) -> int:
    return int(np.count_nonzero(section.walls.select(~section.walls.stiffener).degree == 1))


class _Edge:
    """One edge of the hatch, which moves by `shift` in m, and all that moves with it. `outward` is ±1 in y."""

    def __init__(
        self, section: Section, shell: "_Shell", point: Point, outward: int, shift: float, in_line: float
    ) -> None:
        self._section, self._shell, self._point, self._in_line = section, shell, point, in_line
        self._outward, self._shift = outward, outward * shift
        self._walls = section.walls.select(~section.walls.stiffener)
        self._gaps = np.abs(self._walls.nodes[:, 0] - point[0])

    def moved(self, plate: int, end: Point) -> Point:
        """Where an end of the plate of that index goes."""
        y, z = end
        gap, snap = abs(y - self._point[0]), self._section.snap
        if gap > snap and self._shell.is_side(end):
            return end
        if gap <= self._in_line:
            moved = _onto(self._plates_through(end), (y + self._shift, z))
            return self._shell.kept_on(self._section.plates[plate], end, moved)
        own = np.flatnonzero(self._walls.plate == plate)
        if not self._hangs[own[self._walls.select(own).nearest(end)[0]]]:
            return end
        if self._walls.nearest_node(end) not in self._deck:
            return y + self._shift, z
        return _onto(self._moved_deck, (y + self._shift, z))

    def _plates_through(self, point: Point) -> list[Plate]:
        """The plating that runs straight on through a point, such as a hopper under an inner side, in any strakes."""
        leaving = self._walls.leaving(self._walls.nearest_node(point))
        steps = [step for step in leaving if self._gaps[step.node] > self._in_line]
        ways = [step for step in steps if any(step.heading @ other.heading < -STRAIGHT_ON for other in steps)]
        for step in ways:  # It grows on the way.
            ways += [each for each in self._walls.leaving(step.node) if each.heading @ step.heading > STRAIGHT_ON]
        return [self._section.plates[index] for index in {self._walls.plate[step.wall] for step in ways}]

    @cached_property
    def _moved_deck(self) -> list[Plate]:
        indices = np.unique(self._walls.plate[np.isin(self._walls.ends, self._deck).all(axis=1)])
        plates = {index: self._section.plates[index] for index in indices}
        return [
            replace(plate, start=self.moved(index, plate.start), end=self.moved(index, plate.end))
            for index, plate in plates.items()
        ]

    def _is_across(self, y: float) -> bool:
        """Whether y is beyond the middle of the hatch."""
        return abs(y - self._point[0]) >= self._section.hatch_width / 2 and (y - self._point[0]) * self._outward < 0

    @cached_property
    def _deck(self) -> list[int]:
        """The nodes of the deck, on the shortest way from this edge to the side."""
        nodes = self._walls.nodes
        at_side = [node for node, point in enumerate(nodes) if self._shell.is_side(point)]
        _, towards_side, _ = scipy.sparse.csgraph.dijkstra(self._walls.graph, False, at_side, True, min_only=True)
        deck = [self._walls.nearest_node(self._point)]
        while (following := towards_side[deck[-1]]) >= 0:
            step = nodes[following] - nodes[deck[-1]]
            if abs(step[1]) > STEEPEST_DECK * np.hypot(*step) and self._gaps[following] > self._in_line:
                break
            deck.append(int(following))
        return deck

    @cached_property
    def _hangs(self) -> Array:
        """For each wall: whether it is near this edge, and held only by the deck and the plating in line with it."""
        nodes, ends = self._walls.nodes, self._walls.ends
        on_deck = np.isin(np.arange(len(nodes)), self._deck)
        # Cut the section at the deck and along the line, and see which walls still hold together.
        wall, end = np.nonzero(~(on_deck | (self._gaps <= self._in_line))[ends])
        joints = scipy.sparse.csr_array((np.ones(len(wall)), (wall, ends[wall, end])), shape=(len(ends), len(nodes)))
        _, piece = scipy.sparse.csgraph.connected_components(joints @ joints.T)
        is_fixed = [self._shell.is_side((y, z)) or self._is_across(y) or self._shell.is_on((y, z)) for y, z in nodes]
        is_near = self._gaps < COAMING_REACH * self._section.breadth
        stays = np.array(is_fixed)[ends].any(axis=1) | on_deck[ends].all(axis=1)
        return np.isin(piece, piece[is_near[ends].any(axis=1)]) & ~np.isin(piece, piece[stays])


class _Shell:
    """The bottom and the sides of a section: its outline, where none of the hull is below. `margin` is in m."""

    def __init__(self, section: Section, margin: float) -> None:
        self._section, self._margin = section, margin
        self._inside = section.envelope.buffer(-margin)
        self._starboard, self._port = section.moulded.lines[..., 0].min(), section.moulded.lines[..., 0].max()

    def is_side(self, point: Point) -> bool:
        """Whether a point is as far out as the hull goes, and not above the deck."""
        is_outermost = min(point[0] - self._starboard, self._port - point[0]) <= self._section.snap
        return is_outermost and not self._is_above_deck(point)

    def is_on(self, point: Point) -> bool:
        """Whether a point is on the shell, or outside it."""
        plumb_line = shapely.LineString([point, (point[0], point[1] - self._section.size)])
        return not (self._inside.is_empty or self._is_above_deck(point) or self._inside.intersects(plumb_line))

    def _is_above_deck(self, point: Point) -> bool:
        return point[1] > self._section.baseline + self._section.depth + self._section.snap

    def kept_on(self, plate: Plate, end: Point, moved: Point) -> Point:
        """Where an end of a plate goes, if it would otherwise be `moved` there."""
        if moved == end or not self.is_on(end):
            return moved
        # A plate of the shell itself, or outside it, has its middle there too.
        if self.is_on(_middle(plate)):
            return end
        return _onto(self._plates, moved)

    @cached_property
    def _plates(self) -> list[Plate]:
        outline = self._section.envelope.boundary
        own = [plate for plate in self._section.plates if self.is_on(_middle(plate))]
        return [plate for plate in own if outline.distance(shapely.Point(_middle(plate))) <= self._margin]


def _onto(plates: list[Plate], point: Point) -> Point:
    """A point moved up or down to the nearest of the plates, if any is there."""
    y, z = point
    heights = (height for plate in plates for height in _heights_at(plate, y))
    return y, min(heights, key=lambda height: abs(height - z), default=z)


def _heights_at(plate: Plate, y: float) -> Iterator[float]:
    """Each z at which a plate, straight or curved, crosses that y."""

    def point(share: float) -> Array:
        return plate.along(np.array([share]))[0][0]

    for first, last in pairwise([0.0, *plate.facets, 1.0]):
        if (point(first)[0] - y) * (point(last)[0] - y) <= 0:
            yield float(
                point(scipy.optimize.root_scalar(lambda share: point(share)[0] - y, bracket=(first, last)).root)[1]
            )


def _middle(plate: Plate) -> Point:
    return as_point(plate.along(np.array([0.5]))[0][0])
