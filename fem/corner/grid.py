"""Grid lines that follow a rounded corner, and the triangles between them.

Each point that divides the arc has a line along the ship and one across it. So the plate that rounds the corner is a
staircase of whole cells, with one curved triangle on each step, and it joins the plating round it node for node.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...core import Array, HulltwistError, cross, norm
from ...geometry import Layout, Walls
from .places import FLAT, INSERT_REACH, HatchEnd

DIVISIONS = 6
"""Elements along a quarter of the ellipse."""

FIRST_STEP = 0.5
"""The elements beside a rounding over those along it: the stress falls faster away from an edge than along it."""

GROWTH = 0.8
"""Away from a corner, an element is longer by this share of its distance."""

SAME_LINE = 1e-6
"""Lines closer than this, in m, are one."""

OVERLENGTH = 0.25
"""A line may be this share of an element too long before it gets one more."""

SAMPLES_ALONG, SAMPLES_ACROSS = 201, 41
"""The points at which the distance to a rounding is taken: between two rings, and over a panel."""

NEAR_TRIANGLE = np.array([[0, 0], [2, 0], [0, 2], [1, 0], [1, 1], [0, 1]])
"""The half of a cell that is nearer the sharp corner, as steps on its 3 × 3 nodes: corners, then middles."""

FAR_TRIANGLE = 2 - NEAR_TRIANGLE

CURVED_SIDE = [1, 4, 2]
"""The nodes of a near triangle along its cell's diagonal."""


@dataclass(frozen=True, eq=False)
class Arc:
    """A quarter ellipse in a right-angled corner, from the hatch's side at angle 0 to its end at π/2.

    Its distances from the sharp corner are a (1 − sin φ) along the ship and b (1 − cos φ) across it.
    """

    along: float
    across: float
    angles: Array

    @classmethod
    def through(
        cls, along: float, across: float, divisions: int, x: Sequence[float] = (), y: Sequence[float] = ()
    ) -> "Arc":
        """Divided evenly, and wherever a line that must be kept crosses it, at the distances `x` and `y`."""
        crossings = [math.asin(1 - at / along) for at in x if SAME_LINE < at < along - SAME_LINE]
        crossings += [math.acos(1 - at / across) for at in y if SAME_LINE < at < across - SAME_LINE]
        kept = distinct([0.0, math.pi / 2, *crossings])
        even = np.linspace(0, math.pi / 2, divisions + 1)
        # An even point within half a division of a kept one gives way to it, so that no element is a sliver.
        is_clear = np.abs(even[:, None] - kept).min(axis=1) > even[1] / 2
        return cls(along, across, np.union1d(kept, even[is_clear]))

    def at(self, angles: Array) -> Array:
        """(angles, 2): the distances from the sharp corner, along and across."""
        return np.column_stack([self.along * (1 - np.sin(angles)), self.across * (1 - np.cos(angles))])

    @property
    def points(self) -> Array:
        """The ends of its divisions."""
        return self.at(self.angles)

    @property
    def middles(self) -> Array:
        """The middles of its divisions."""
        return self.at((self.angles[:-1] + self.angles[1:]) / 2)


def distinct(lines: Sequence[float] | Array) -> Array:
    """In order, and each once."""
    ordered = np.sort(lines)
    return ordered[np.diff(ordered, prepend=-np.inf) > SAME_LINE]


def graded(distances: Array, length: float, step: float, growth: float = GROWTH) -> Array:
    """Fractions that cut a line into elements of size step + growth × distance, from `distances` evenly along it."""
    # The count of elements up to s is ∫ ds / size, by trapezoids. The cuts stand at equal steps of that count.
    density = 1 / (step + growth * np.maximum(distances, 0))
    counts = np.append(0.0, np.cumsum(density[:-1] + density[1:])) * length / (2 * (len(distances) - 1))
    elements = max(math.ceil(counts[-1] - OVERLENGTH), 1)
    return np.interp(np.arange(1, elements) * counts[-1] / elements, counts, np.linspace(0, 1, len(distances)))


def lines_between(kept: Array, spans: Array, step: float, growth: float = GROWTH) -> Array:
    """The `kept` lines, with more between them that close up towards the `spans` (n, 2), but none inside those."""
    middles, half_lengths = spans.mean(axis=1), np.ptp(spans, axis=1) / 2
    lines = [kept]
    for start, end in pairwise(kept):
        samples = np.linspace(start, end, SAMPLES_ALONG)
        distances = (np.abs(samples[:, None] - middles) - half_lengths).min(axis=1)  # Negative inside a span.
        if distances[SAMPLES_ALONG // 2] > 0:
            lines.append(start + (end - start) * graded(distances, end - start, step, growth))
    return np.sort(np.concatenate(lines))


def with_middles(lines: Array) -> Array:
    """The lines, and one more in the middle of each gap."""
    return np.interp(np.arange(2 * len(lines) - 1) / 2, np.arange(len(lines)), lines)


def staircase(divisions: int) -> tuple[Array, Array]:
    """The triangles that round a corner: those on the arc in its order, then the rest.

    Each is (triangles, 6, 2), in half cells from the sharp corner, along and across.
    """
    steps = np.arange(divisions)
    on_arc = np.column_stack([steps[::-1], steps])
    inside = np.argwhere(steps[:, None] + steps < divisions - 1)
    whole_cells = [2 * inside[:, None] + half for half in (NEAR_TRIANGLE, FAR_TRIANGLE)]
    return 2 * on_arc[:, None] + NEAR_TRIANGLE, np.vstack(whole_cells)


@dataclass(frozen=True, eq=False)
class CornerGrid:
    """Rings of nodes along x, numbered ring by ring. A ring holds the frame's nodes, then each panel's middle."""

    layout: Layout
    frame: Walls
    """Its `plate` is the uncut panel that each wall is part of."""
    x: Array
    """Of each ring: the even ones at the elements' ends, the odd ones at their middles."""
    arcs: dict[HatchEnd, Arc]

    @property
    def ring(self) -> Array:
        """(y, z) of each place, as drawn."""
        return np.vstack([self.frame.nodes, self.frame.lines.mean(axis=1)])

    @property
    def panel_places(self) -> Array:
        """The first, middle and last place of each panel."""
        middles = len(self.frame.nodes) + np.arange(len(self.frame))
        return np.column_stack([self.frame.ends[:, 0], middles, self.frame.ends[:, 1]])

    def rounding(self, end: HatchEnd, side: int) -> tuple[Array, Array]:
        """The triangles that round a corner as (triangles, 6, 2) of ring and place, and (x, y, z) of the arc's middles.

        The first triangles are those on the arc. Each has its middle at its node `CURVED_SIDE[1]`.
        """
        arc, edge, inboard = self.arcs[end], end.edges[side], end.inboard(side)
        # The lines of the staircase, counted from the sharp corner, and the ring and the place that each one is.
        along = end.x + end.sense * with_middles(arc.points[::-1, 0])
        across = edge + np.outer(with_middles(arc.points[:, 1]), inboard)
        rings = np.abs(along[:, None] - self.x).argmin(axis=1)
        places = norm(across[:, None] - self.ring).argmin(axis=1)
        # The staircase fits only if no other line of the grid passes between its own.
        reached = _on_line(self.frame.nodes, edge, inboard)
        crossing = np.count_nonzero((reached > -SAME_LINE) & (reached < arc.across + SAME_LINE))
        if crossing != len(arc.angles) or np.ptp(rings) != len(rings) - 1:
            raise HulltwistError(
                f"girder.corner_radius: the rounding at x = {end.x:g} m cannot be meshed, as other plating or another "
                "corner's lines cross it; give a smaller radius"
            )
        steps = np.vstack(staircase(len(arc.middles)))
        middles = np.column_stack([end.x + end.sense * arc.middles[:, 0], edge + np.outer(arc.middles[:, 1], inboard)])
        return np.stack([rings[steps[..., 0]], places[steps[..., 1]]], axis=2), middles

    def in_insert(self, end: HatchEnd, side: int) -> Array:
        """(slices, panels): whether the corner's insert, if it has one, takes the place of the deck there."""
        arc, inboard = self.arcs[end], end.inboard(side)
        offsets = self.frame.lines.mean(axis=1) - end.edges[side]
        across, above = np.abs(offsets @ inboard), np.abs(cross(offsets, inboard))
        in_deck = (np.abs(self.frame.tangents @ inboard) > FLAT) & (above < across / 2)
        is_abreast = np.abs(self.x[1::2] - end.x) < INSERT_REACH * arc.along
        has_insert = bool(self.layout.corner and self.layout.corner.insert_thickness)
        return np.outer(is_abreast, in_deck & (across < INSERT_REACH * arc.across)) & has_insert


def corner_grid(layout: Layout, frame: Walls, ends: Sequence[HatchEnd], lines: Array, divisions: int) -> CornerGrid:
    """The frame and the `lines` along x, cut finer round the corners of these hatch ends.

    The ends share their lines along the ship, so in a taper they share the mean of their breadth factors too.
    """
    corner = layout.corner
    assert corner is not None
    across = corner.across / float(np.mean([end.breadth_factor(layout) for end in ends]))
    edges = [(end.edges[side], end.inboard(side)) for end in ends for side in range(2)]
    if corner.insert_thickness:
        butts = np.add.outer([end.x for end in ends], [-INSERT_REACH * corner.along, INSERT_REACH * corner.along])
        lines = distinct(np.append(lines, butts.clip(lines[0], lines[-1])))
    # The lines that are there already, as distances from a sharp corner. The arc is divided where they cross it.
    kept_x = [at for end in ends for at in end.sense * (lines - end.x)]
    kept_y = [at for edge, inboard in edges for at in _on_line(frame.nodes, edge, inboard)]
    arc = Arc.through(corner.along, across, divisions, kept_x, kept_y)
    step = FIRST_STEP * min(corner.along, across) * np.pi / 2 / divisions

    # Each point of the arc, and each edge of an insert, gets a ring and a node of the frame.
    offsets = arc.points
    if corner.insert_thickness:
        offsets = np.vstack([offsets, np.outer([-INSERT_REACH, INSERT_REACH], [corner.along, across])])
    wanted = np.concatenate([lines, *(end.x + end.sense * offsets[:, 0] for end in ends)])
    spans = np.array([[end.x, end.x + end.sense * corner.along] for end in ends])
    x = lines_between(distinct(wanted.clip(lines[0], lines[-1])), spans, step)

    cuts = np.vstack([edge + np.outer(offsets[:, 1], inboard) for edge, inboard in edges])
    panels = _cut_at(replace(frame, plate=np.arange(len(frame))), cuts)
    return CornerGrid(layout, _graded_frame(panels, edges, across, step), with_middles(x), dict.fromkeys(ends, arc))


def _on_line(points: Array, start: Array, direction: Array) -> Array:
    """How far along a line those points lie that are on it."""
    offsets = points - start
    return offsets[np.abs(cross(offsets, direction)) < SAME_LINE] @ direction


def _cut_at(frame: Walls, points: Array) -> Walls:
    """With a node at each of the points that lies on a wall."""
    for point in points:
        wall, fraction, gap = frame.nearest(point)
        if gap < SAME_LINE < min(fraction, 1 - fraction) * frame.lengths[wall]:
            added = np.array([wall]), np.array([len(frame.nodes)]), np.array([fraction])
            frame = frame.split(np.vstack([frame.nodes, point]), *added)
    return frame


def _graded_frame(frame: Walls, edges: Sequence[tuple[Array, Array]], across: float, step: float) -> Walls:
    """With panels that shrink towards the roundings, which reach `across` inboard of each edge."""
    # (panels, samples, 2), and each sample's distance from the nearest rounding.
    samples = frame.lines[:, :1] + np.linspace(0, 1, SAMPLES_ACROSS)[:, None] * np.diff(frame.lines, axis=1)
    distances = np.full(samples.shape[:2], np.inf)
    for edge, inboard in edges:
        nearest = edge + ((samples - edge) @ inboard).clip(0, across)[..., None] * inboard
        distances = np.minimum(distances, norm(samples - nearest))
    # A panel within a rounding is a step of its staircase, and stays whole.
    fractions = [
        graded(along, length, step) if along.max() > 10 * SAME_LINE else np.empty(0)
        for along, length in zip(distances, frame.lengths)
    ]
    wall = np.repeat(np.arange(len(frame)), [len(cuts) for cuts in fractions])
    fraction = np.concatenate(fractions)
    added = frame.lines[wall, 0] + (fraction * frame.lengths[wall])[:, None] * frame.tangents[wall]
    return frame.split(np.vstack([frame.nodes, added]), wall, len(frame.nodes) + np.arange(len(wall)), fraction)
