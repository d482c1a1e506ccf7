"""Coordinates along and across a plate, straight or arc, and the chords by which neighbours are found."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy
import shapely

from ...core import Array, cross, left_of, norm
from .plate import ARC_STEP, Plate


def locate(plate: Plate, points: Array) -> tuple[Array, Array]:
    """(s, n) of points: the distance along the mid-line from its start, and to its left. s may lie beyond the ends."""
    middle, tangent = point_at(plate, plate.length / 2)
    along, across = (points - middle) @ tangent, cross(tangent, points - middle)
    if not plate.sweep:
        return plate.length / 2 + along, across
    # The radius is signed: positive where the centre lies to the left.
    radius = plate.length / plate.sweep
    angle = np.arctan2(along / radius, 1 - across / radius)
    return plate.length / 2 + radius * angle, radius * (1 - np.hypot(along / radius, 1 - across / radius))


def point_at(plate: Plate, distance: float, offset: float = 0.0) -> tuple[Array, Array]:
    """The point at (s, n), and the mid-line's unit tangent there."""
    points, tangents = plate.along(np.array([distance / plate.length]))
    return points[0] + offset * left_of(tangents[0]), tangents[0]


@dataclass(frozen=True, eq=False)
class Chords:
    """The plates' mid-lines as straight lines, without stiffeners."""

    ends: Array
    """The start and end of each plate, (plates, 2, 2)."""
    lines: Array
    plate: Array
    thickness: Array
    slack: Array
    """How far each chord may lie from its arc."""

    @classmethod
    def of(cls, plates: Sequence[Plate], snap: float) -> "Chords":
        """The chords of plates. An arc has a vertex wherever a plate ends on it."""
        ends = np.array([(plate.start, plate.end) for plate in plates], dtype=float)
        is_arc = np.array([bool(plate.sweep) for plate in plates])
        lines, owners = [ends[~is_arc]], [np.flatnonzero(~is_arc)]
        landings = scipy.spatial.KDTree(ends.reshape(-1, 2)) if is_arc.any() else None
        for index in np.flatnonzero(is_arc).tolist():
            assert landings is not None
            nearby = landings.query_ball_point(ends[index, 0], plates[index].length + snap)
            points = plates[index].polyline(landings.data[nearby], snap)
            lines.append(np.stack([points[:-1], points[1:]], axis=1))
            owners.append(np.full(len(points) - 1, index))
        chords, owner = np.concatenate(lines), np.concatenate(owners)
        thickness = np.array([plate.thickness for plate in plates])[owner]
        sagitta = norm(chords[:, 1] - chords[:, 0]) * math.tan(ARC_STEP / 4) / 2
        return cls(ends, chords, owner, thickness, np.where(is_arc[owner], sagitta, 0.0))

    def neighbours(self, snap: float) -> tuple[Array, Array]:
        """Pairs of chords of different plates whose steel may touch, each pair in both orders."""
        shapes = np.asarray(shapely.linestrings(self.lines))
        reach = self.thickness + 2 * self.slack + snap
        first, second = shapely.STRtree(shapes).query(shapes, predicate="dwithin", distance=reach)
        distinct = self.plate[first] != self.plate[second]
        first, second = first[distinct], second[distinct]
        # Straight plates that meet on their mid-lines have nothing more to join.
        straight = (self.slack[first] == 0) & (self.slack[second] == 0)
        apart = ~(straight & shapely.dwithin(shapes[first], shapes[second], snap))
        return np.concatenate([first[apart], second[apart]]), np.concatenate([second[apart], first[apart]])
