"""Take the end of a plate from another plate's face to its mid-line."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...core import Array, Point, as_point, cross, left_of, norm, place, project
from .drawing_checks import DETOUR_AT_EDGE, DETOUR_AT_JOINT, NEAR_MISS
from .nearby import PointTree
from .noding import join
from .plate import Plate, Stiffener
from .plate_frame import Chords, locate, point_at
from .walls import Walls

PARALLEL_SINE = 0.05
"""Below this sine, 3°, mid-lines cross too far from where the steel touches: the plates butt, or lie face to face."""


@dataclass(frozen=True)
class Contact:
    """The end of a plate against the steel of a `target`. The `foot` is the nearest point of the target's mid-line."""

    plate: int
    target: int
    point: Array
    outward: Array
    foot: Array
    tangent: Array
    """The target's, at the foot."""


def meet_mid_lines(
    plates: list[Plate], chords: Chords, neighbours: tuple[Array, Array], snap: float, slits: Sequence[Point]
) -> tuple[list[Plate], list[str]]:
    """The plates with every end that touches other steel moved to its mid-line, and a description of each joint."""
    contacts = [
        contact
        for index, end, target in _candidates(chords, neighbours, snap)
        if (contact := _contact(plates, index, end, target, snap))
        and not any(math.dist(contact.point, slit) <= NEAR_MISS * plates[target].thickness for slit in slits)
    ]
    if not contacts:
        return plates, []
    walls, _ = join(chords.lines, chords.thickness, chords.plate, np.zeros(len(chords.plate), dtype=bool), snap)
    if not len(walls):
        return plates, []
    nodes = PointTree(walls.nodes)
    end_nodes = np.asarray(nodes.query(chords.ends)[1])
    moves: dict[int, tuple[float, Array, Contact]] = {}
    for contact in contacts:
        node = int(nodes.query(contact.point)[1])
        if _already_joined(walls, node, contact, plates):
            continue
        goal = _meeting_point(contact, plates, walls.degree[node] == 1, walls.degree[end_nodes[contact.target]], snap)
        distance = math.dist(goal, contact.point)
        if distance > snap / 2 and (node not in moves or distance < moves[node][0]):
            moves[node] = distance, goal, contact
    moved = list(plates)
    for index in np.flatnonzero(np.isin(end_nodes, list(moves)).any(axis=1)):
        start, end = (
            moves[node][1] if node in moves else old for node, old in zip(end_nodes[index], chords.ends[index])
        )
        # A plate that lies wholly within another's steel is left for the drawing checks to name.
        if math.dist(start, end) > snap:
            moved[index] = _with_ends(plates[index], start, end)
    joints = {
        place(goal): f"{plates[contact.plate].label} touches {plates[contact.target].label} at {place(contact.point)}"
        for _, goal, contact in moves.values()
        if moved[contact.plate] is not plates[contact.plate]
    }
    return moved, list(joints.values())


def _candidates(chords: Chords, neighbours: tuple[Array, Array], snap: float) -> list[list[int]]:
    """Rows of a plate, its end (0 or 1), and another plate that is near enough to touch that end."""
    own, other = neighbours
    lines = chords.lines[other, None]
    _, gap = project(chords.ends[chords.plate[own]], lines[:, :, 0], lines[:, :, 1])
    reach = (chords.thickness[own] + chords.thickness[other]) / 2 + chords.slack[other] + snap
    pair, end = np.nonzero(gap <= reach[:, None])
    return np.unique(np.column_stack([chords.plate[own[pair]], end, chords.plate[other[pair]]]), axis=0).tolist()


def _contact(plates: list[Plate], index: int, end: int, target_index: int, snap: float) -> Contact | None:
    """The contact of a plate's end face with the target's steel, unless they are apart or meet already."""
    plate, target = plates[index], plates[target_index]
    point, tangent = point_at(plate, end * plate.length)
    outward = tangent if end else -tangent
    half_face = left_of(tangent) * plate.thickness / 2
    along, across = locate(target, np.array([point, point - half_face, point + half_face]))
    foot, target_tangent = point_at(target, float(np.clip(along[0], 0, target.length)))
    if math.dist(foot, point) <= snap:
        return None
    steel = shapely.box(0, -target.thickness / 2, target.length, target.thickness / 2)
    if not shapely.dwithin(steel, shapely.linestrings(along[1:], across[1:]), snap):
        return None
    if abs(cross(outward, target_tangent)) < PARALLEL_SINE:
        common_length = along[0] if outward @ target_tangent > 0 else target.length - along[0]
        common_thickness = (plate.thickness + target.thickness) / 2 - abs(across[0])
        if common_length > snap or common_thickness <= snap:
            return None
    return Contact(index, target_index, point, outward, foot, target_tangent)


def _already_joined(walls: Walls, start: int, contact: Contact, plates: list[Plate]) -> bool:
    """Whether a short way along the mid-lines leads to the target, as from a lip or round a small radius."""
    thickness = max(plates[contact.plate].thickness, plates[contact.target].thickness)
    limit = (DETOUR_AT_EDGE if walls.degree[start] == 1 else DETOUR_AT_JOINT) * thickness
    # SciPy's search takes time in proportion to the whole section at each call; this one sees a few walls.
    queue, seen = [(0.0, start)], set()
    while queue:
        distance, node = heapq.heappop(queue)
        if node in seen:
            continue
        seen.add(node)
        for step in walls.leaving(node):
            if walls.plate[step.wall] == contact.target:
                return True
            if (further := distance + float(walls.lengths[step.wall])) <= limit:
                heapq.heappush(queue, (further, step.node))
    return False


def _meeting_point(contact: Contact, plates: list[Plate], is_free: bool, target_degrees: Array, snap: float) -> Array:
    """Where an end goes. Two ends that touch each other are given the same point, whichever of them asks."""
    plate, target = plates[contact.plate], plates[contact.target]
    target_ends = np.array([target.start, target.end], dtype=float)
    nearer = int(np.argmin(norm(target_ends - contact.point)))
    target_is_free = bool(target_degrees[nearer] == 1)
    sine = float(cross(contact.outward, contact.tangent))
    if is_free and abs(sine) >= PARALLEL_SINE:
        run = float(cross(contact.foot - contact.point, contact.tangent)) / sine
        crossing = contact.point + run * contact.outward
        along = float(locate(target, crossing[None])[0][0])
        overshoot = max(-along, along - target.length)
        if overshoot <= snap and run > -plate.length / 2:
            return point_at(target, float(np.clip(along, 0, target.length)))[0]
        if target_is_free and max(overshoot, abs(run)) <= plate.thickness + target.thickness:
            return crossing
    if math.dist(contact.foot, target_ends[nearer]) > snap:
        return contact.foot
    # End to end: a free edge goes to a joint, a thinner plate to a thicker one, and equals meet half way.
    own_rank, target_rank = (not is_free, plate.thickness), (not target_is_free, target.thickness)
    if own_rank == target_rank:
        return (contact.point + target_ends[nearer]) / 2
    return contact.point if own_rank > target_rank else target_ends[nearer]


def _with_ends(plate: Plate, start: Array, end: Array) -> Plate:
    """The plate between new ends. An arc keeps its middle, and the stiffeners their places."""
    moved = replace(plate, start=as_point(start), end=as_point(end))
    if plate.sweep:
        moved = moved.through(as_point(point_at(plate, plate.length / 2)[0]))
    return replace(moved, stiffeners=tuple(_carried_over(row, plate, moved) for row in plate.stiffeners))


def _carried_over(row: Stiffener, old: Plate, new: Plate) -> Stiffener:
    positions = row.positions(old.length)
    # A spaced row stays one, unless the few millimetres would add a stiffener and shift all by half a space.
    if row.spacing and len(row.positions(new.length)) == len(positions):
        return row
    along, _ = locate(new, old.along(positions / old.length)[0])
    return replace(row, at=tuple(along.clip(0, new.length).tolist()), spacing=None)
