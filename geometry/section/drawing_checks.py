"""Find drawing errors in a noded section: overlaps, loose plates and near misses."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy
import shapely
from scipy.sparse.csgraph import dijkstra

from ...core import Array, HulltwistError, Point, cross, norm, place, project
from .noding import groups
from .plate import Plate
from .walls import Walls

NEAR_MISS = 3.0
"""A free edge within this many plate thicknesses of another plate is reported."""

DETOUR_AT_EDGE = 4.0
"""A free edge is joined to a wall if the way there is within this many thicknesses, as a lip's is."""

DETOUR_AT_JOINT = 50.0
"""The same for other nodes. Plates that part at a fine angle share steel for a long way."""


class JointError(HulltwistError):
    """Two `plates` overlap, or fail to meet."""

    def __init__(self, message: str, *plates: Plate) -> None:
        super().__init__(message)
        self.plates = plates


@dataclass(frozen=True)
class NearMiss:
    """A node that comes close to a wall without being joined to it."""

    node: int
    wall: int
    gap: float


def _label(walls: Walls, plates: Sequence[Plate], wall: int | Array) -> str:
    return ("a stiffener of " if walls.stiffener[wall] else "") + plates[walls.plate[wall]].label


def check_overlaps(walls: Walls, plates: Sequence[Plate]) -> None:
    """Refuse parallel walls that share steel."""
    first, second = walls.tree.query(walls.tree.geometries, predicate="dwithin", distance=walls.thickness)
    parallel = (first != second) & (np.abs(cross(walls.tangents[first], walls.tangents[second])) < 1e-3)
    first, second = first[parallel], second[parallel]
    offsets = walls.lines[second] - walls.lines[first, :1]
    along = np.clip((offsets * walls.tangents[first, None]).sum(axis=2), 0, walls.lengths[first, None])
    apart = np.abs(cross(walls.tangents[first, None], offsets)).min(axis=1)
    shared = np.ptp(along, axis=1) > 1e-3 * walls.thickness[first]
    for pair in np.flatnonzero(shared & (apart < 0.499 * (walls.thickness[first] + walls.thickness[second])))[:1]:
        where = walls.lines[first[pair], 0] + along[pair].mean() * walls.tangents[first[pair]]
        wall, other = first[pair], second[pair]
        message = (
            f"{_label(walls, plates, wall)} and {_label(walls, plates, other)} overlap at "
            f"{place(where)}; remove or shorten one, or draw one plate with their joint thickness"
        )
        raise JointError(message, plates[int(walls.plate[wall])], plates[int(walls.plate[other])])


def check_connected(walls: Walls, plates: Sequence[Plate]) -> None:
    """Refuse a section in several parts, naming the smallest gap to the main one."""
    part = groups(len(walls.nodes), walls.ends)[walls.ends[:, 0]]
    if not part.any():
        return
    loose = part != np.argmax(np.bincount(part, walls.areas))
    lines = walls.tree.geometries
    (index, nearest), gaps = shapely.STRtree(lines[~loose]).query_nearest(lines[loose], return_distance=True)
    best = int(np.argmin(gaps))
    wall, other = np.flatnonzero(loose)[index[best]], np.flatnonzero(~loose)[nearest[best]]
    where = shapely.get_coordinates(shapely.shortest_line(lines[wall], lines[other]))[0]
    message = (
        f"{_label(walls, plates, wall)} is loose: at {place(where)} it is {gaps[best] * 1e3:.4g} mm from "
        f"{_label(walls, plates, other)}. Draw it up to that mid-line, or set a larger 'snap'"
    )
    raise JointError(message, plates[int(walls.plate[wall])], plates[int(walls.plate[other])])


def check_stiffeners(walls: Walls, plates: Sequence[Plate]) -> None:
    """Refuse a stiffener that runs into another part and so closes a cell."""
    if not walls.stiffener.any():
        return
    plating = walls.ends[~walls.stiffener]
    if walls.stiffener.sum() != len(walls.nodes) - len(np.unique(plating)):
        in_cell = np.asarray(abs(walls.cell_incidence).sum(axis=0)).ravel() > 0
        wall = int(np.argmax(walls.stiffener * (1 + in_cell)))
        raise HulltwistError(
            f"{_label(walls, plates, wall)} runs into another plate or stiffener near {place(walls.lines[wall, 1])}; "
            "make it lower, move it, or draw it as a plate"
        )


def near_misses(walls: Walls) -> list[NearMiss]:
    """Nodes close to a wall that can be reached only by a long way round: joining them would close a cell."""
    thickness = np.zeros(len(walls.nodes))
    np.maximum.at(thickness, walls.ends, walls.thickness[:, None])
    free_edge = (walls.degree == 1) & np.isin(np.arange(len(walls.nodes)), walls.ends[~walls.stiffener])
    reach = np.where(free_edge, NEAR_MISS, 0.5) * thickness
    node, wall = walls.tree.query(shapely.points(walls.nodes), predicate="dwithin", distance=reach)
    apart = (walls.ends[wall] != node[:, None]).all(axis=1)
    node, wall = node[apart], wall[apart]
    fraction, gap = project(walls.nodes[node], walls.lines[wall, 0], walls.lines[wall, 1])
    misses = []
    for each in np.unique(node):
        mine = np.flatnonzero(node == each)
        detour = np.maximum(5 * gap[mine], (DETOUR_AT_EDGE if free_edge[each] else DETOUR_AT_JOINT) * thickness[each])
        path: Array = dijkstra(walls.graph, directed=False, indices=each, limit=detour.max())[walls.ends[wall[mine]]]
        rest = np.column_stack([fraction[mine], 1 - fraction[mine]]) * walls.lengths[wall[mine], None]
        far = mine[(path + rest).min(axis=1) > detour]
        if len(far):
            best = far[np.argmin(gap[far])]
            misses.append(NearMiss(int(each), int(wall[best]), float(gap[best])))
    return misses


def and_others(count: int, noun: str) -> str:
    """The end of a warning that names the first of `count` like cases."""
    if count == 1:
        return ""
    return f"; so was 1 other {noun}" if count == 2 else f"; so were {count - 1:,} other {noun}s"


def gap_warnings(
    walls: Walls, plates: Sequence[Plate], gaps: Array, misses: Sequence[NearMiss], slits: Sequence[Point], snap: float
) -> list[str]:
    """One warning for the `gaps` (y, z, width) that were closed, and one for the near misses that are no slits."""
    messages = []
    round_off = 1e-11 * np.abs(walls.nodes).max()
    closed = np.unique(gaps[gaps[:, 2] > round_off], axis=0)
    if len(closed):
        y, z, gap = closed[np.argmax(closed[:, 2])]
        messages.append(
            f"a gap of {gap * 1e3:.3g} mm at {place((y, z))} was closed (snapping distance {snap * 1e3:.3g} mm)"
            + and_others(len(closed), "gap")
        )
    if left_open := _distinct_misses(walls, misses, slits):
        miss = min(left_open, key=lambda miss: miss.gap)
        messages.append(
            f"a gap of {miss.gap * 1e3:.4g} mm at {place(walls.nodes[miss.node])} to "
            f"{_label(walls, plates, miss.wall)} was left open{and_others(len(left_open), 'gap')}. "
            "If the plates should meet, correct the point or set a larger 'snap'; "
            "if it is a slit, list the point under 'slits'"
        )
    return messages


def _distinct_misses(walls: Walls, misses: Sequence[NearMiss], slits: Sequence[Point]) -> list[NearMiss]:
    """The misses away from every slit. The two edges of one gap count once."""
    if not misses:
        return []
    points = walls.nodes[[miss.node for miss in misses]]
    reach = NEAR_MISS * walls.thickness[[miss.wall for miss in misses]]
    slit_points = np.array(slits, dtype=float).reshape(-1, 2)
    kept: dict[int, NearMiss] = {}
    for index, nearby in enumerate(scipy.spatial.KDTree(points).query_ball_point(points, reach)):
        if not np.any(norm(slit_points - points[index]) <= reach[index]) and not any(other in kept for other in nearby):
            kept[index] = misses[index]
    return list(kept.values())
