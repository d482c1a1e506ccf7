"""Recover the mid-lines of a solid outline.

A wall is the strip between two parallel faces. The steel that is left between the strips makes the joints, each of
which becomes one node, so the mid-lines are connected exactly as the steel is.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ...core import Array, HulltwistError, as_point, left_of, norm
from .plate import Plate

PARALLEL_ANGLE = math.radians(4.0)
"""Faces within this angle are parallel. The chords of two arcs may be a step out of line."""

CORNER = math.radians(20.0)
"""A face runs on through any smaller turn."""

THICKEST = 12.0
"""The thickest wall that is looked for, over the mean one."""

SHORTEST = 0.25
"""A strip shorter than this share of its thickness belongs to a joint."""

MARGIN = 0.05
"""Each strip stops short by this share of its thickness, so that a joint lies between any two."""

TAPER_STEP = 0.1
"""A wall that tapers is cut into strips whose thicknesses differ by about this share."""

IN_LINE = 0.1
"""Mid-lines at a finer angle than about twice this, in radians, cross too far away to place a joint."""

CHORD = 1 / 30
"""Walls shorter than this share of the section's size may be the chords of an arc."""

ARC_FIT = 0.1
"""An arc stands for chords that lie within this share of their thickness from it."""


@dataclass(frozen=True, eq=False)
class Strip:
    """The two `ends` of the mid-line between two faces."""

    ends: Array
    thickness: float

    @property
    def tangent(self) -> Array:
        """The unit vector from its first end to its second."""
        return (self.ends[1] - self.ends[0]) / math.dist(*self.ends)

    def band(self, share: float) -> shapely.Polygon:
        """The rectangle that covers a share of its thickness."""
        half = left_of(self.tangent) * self.thickness * share / 2
        return shapely.Polygon([*(self.ends - half), *(self.ends[::-1] + half)])


def mean_width(solid: Any) -> float:
    """2 A / P: the thickness of a long strip, and half the side of a square."""
    return 2 * solid.area / solid.length


def recover_mid_lines(solid: shapely.Polygon) -> list[Plate]:
    """The plates whose steel is this outline, in m. The caller must check how well they stand for it.

    Raises:
        HulltwistError: The outline has no wall between parallel faces.
    """
    strips = _strips(solid)
    if not strips:
        raise HulltwistError("no two of its faces are parallel and close")
    # The bands overhang the faces, or slivers along them would link one joint to the next.
    joints = shapely.get_parts(solid.difference(shapely.union_all([strip.band(1.2) for strip in strips])))
    ends = np.vstack([strip.ends for strip in strips])
    joint_of = shapely.STRtree(joints).nearest(shapely.points(ends)).reshape(-1, 2)
    meeting = defaultdict(list)
    for strip, pair in zip(strips, joint_of.tolist()):
        for end, joint in enumerate(pair):
            meeting[joint].append((strip, end))
    areas = shapely.area(joints)
    nodes = {joint: _node(arms, float(areas[joint])) for joint, arms in meeting.items()}
    size = float(np.ptp(ends, axis=0).max())
    walls = [(first, last, strip.thickness) for strip, (first, last) in zip(strips, joint_of.tolist()) if first != last]
    plates = []
    for chain, thickness in _chains(walls, nodes, CHORD * size):
        plates += _fitted(np.array([nodes[joint] for joint in chain]), thickness)
    return plates


def _edges(solid: shapely.Polygon) -> tuple[Array, Array]:
    """The edges, with the steel on their left, and the length of the smooth face that each is part of."""
    edges, face_lengths = [], []
    for ring in shapely.get_rings(shapely.orient_polygons(solid)):
        points = shapely.get_coordinates(ring)
        spans = np.diff(points, axis=0)
        tangents = spans / norm(spans)[:, None]
        corners = (tangents * np.roll(tangents, 1, axis=0)).sum(axis=1) < math.cos(CORNER)
        face = np.cumsum(corners) % max(corners.sum(), 1)
        edges.append(np.stack([points[:-1], points[1:]], axis=1))
        face_lengths.append(np.bincount(face, norm(spans))[face])
    return np.concatenate(edges), np.concatenate(face_lengths)


def _strips(solid: shapely.Polygon) -> list[Strip]:
    edges, face_lengths = _edges(solid)
    spans = edges[:, 1] - edges[:, 0]
    tangents = spans / norm(spans)[:, None]
    # A wall is thinner than its faces are long. That rules out the two ends of a bar.
    reach = np.minimum(0.9 * face_lengths, THICKEST * mean_width(solid))
    tree = shapely.STRtree(np.asarray(shapely.linestrings(edges)))
    first, second = tree.query(tree.geometries, predicate="dwithin", distance=reach)
    opposed = (first < second) & ((tangents[first] * tangents[second]).sum(axis=1) < -math.cos(PARALLEL_ANGLE))
    shapely.prepare(solid)
    strips = []
    for one, other in zip(first[opposed], second[opposed]):
        for strip in _between(edges[one], edges[other], tangents[one] - tangents[other]):
            if strip.thickness <= min(reach[one], reach[other]) and solid.contains(strip.band(0.5)):
                strips.append(strip)
    return strips


def _between(edge: Array, facing: Array, direction: Array) -> list[Strip]:
    """The strips over the stretch that two opposed edges have in common."""
    along = direction / norm(direction)
    stations, facing_stations = edge @ along, facing[::-1] @ along
    common = np.array([max(stations[0], facing_stations[0]), min(stations[1], facing_stations[1])])
    length = common[1] - common[0]
    across = left_of(along)

    def faces(at: Array) -> tuple[Array, Array]:
        return np.interp(at, stations, edge @ across), np.interp(at, facing_stations, facing[::-1] @ across)

    near, far = faces(common)
    thickness = float((far - near).mean())
    if not 0 < SHORTEST * thickness < length:
        return []
    steps = min(np.ptp(far - near) / TAPER_STEP, length / 2) / thickness
    strips = []
    for low, high in pairwise(np.linspace(common[0], common[1], max(round(steps), 1) + 1)):
        span = np.array([low + MARGIN * thickness, high - MARGIN * thickness])
        near, far = faces(span)
        strips.append(Strip(span[:, None] * along + (near + far)[:, None] / 2 * across, float((far - near).mean())))
    return strips


def _node(arms: list[tuple[Strip, int]], area: float) -> Array:
    """The point nearest to all the mid-lines of a joint. A free edge runs on until it holds the joint's area."""
    ends = np.array([strip.ends[end] for strip, end in arms])
    if len(arms) == 1:
        strip, end = arms[0]
        return ends[0] + (1 if end else -1) * strip.tangent * area / strip.thickness
    middle = ends.mean(axis=0)
    normals = left_of(np.array([strip.tangent for strip, _ in arms]))
    offsets = ((ends - middle) * normals).sum(axis=1)
    return middle + np.linalg.lstsq(normals, offsets, rcond=IN_LINE)[0]


def _chains(
    walls: list[tuple[int, int, float]], nodes: dict[int, Array], longest_chord: float
) -> list[tuple[list[int], float]]:
    """Runs of short walls of one thickness with no branch, as their nodes and that thickness. Others run alone."""
    at_node = defaultdict(list)
    for index, (first, last, _) in enumerate(walls):
        at_node[first].append(index)
        at_node[last].append(index)
    is_short = [math.dist(nodes[first], nodes[last]) < longest_chord for first, last, _ in walls]
    used: set[int] = set()
    chains = []
    for index, (first, last, thickness) in enumerate(walls):
        if index in used:
            continue
        used.add(index)
        chain, thicknesses = [first, last], [thickness]
        for _ in range(2):
            while is_short[index] and len(at_node[chain[-1]]) == 2 and (free := set(at_node[chain[-1]]) - used):
                following = free.pop()
                start, end, other_thickness = walls[following]
                if not (is_short[following] and math.isclose(other_thickness, thickness, rel_tol=0.03)):
                    break
                used.add(following)
                chain.append(end if start == chain[-1] else start)
                thicknesses.append(other_thickness)
            chain.reverse()
        chains.append((chain, float(np.mean(thicknesses))))
    return chains


def _fitted(points: Array, thickness: float) -> list[Plate]:
    """As few lines and arcs as follow the points. Rounding takes off the noise of the arithmetic."""
    half = len(points) // 2
    start, end = as_point(points[0].round(8)), as_point(points[-1].round(8))
    if len(points) == 2:
        return [Plate(start, end, round(thickness, 7))]
    # Three points fit an arc even at a corner, so the chords' middles must lie on it too.
    if math.dist(start, end) > thickness:
        arc = Plate(start, end, round(thickness, 7)).through(as_point(points[half]))
        curve = shapely.LineString(arc.along(np.linspace(0, 1, 181))[0])
        samples = shapely.points(np.vstack([points, (points[1:] + points[:-1]) / 2]))
        is_half_circle_at_most = abs(arc.bulge) <= 1.01
        if is_half_circle_at_most and shapely.distance(curve, samples).max() <= ARC_FIT * thickness:
            return [arc]
    return _fitted(points[: half + 1], thickness) + _fitted(points[half:], thickness)
