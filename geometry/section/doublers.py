"""Make one wall of plates that lie face to face: doublers, laps, and webs back to back."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...core import Array, Point, as_point, cross, norm, place
from .drawing_checks import NEAR_MISS
from .face_joints import PARALLEL_SINE
from .joint_make import describe_doubt, joint_make, with_make_of
from .nearby import PointTree
from .noding import groups
from .plate import Plate, Stiffener
from .plate_frame import Chords, locate, point_at


@dataclass(frozen=True)
class Layer:
    """A plate in the coordinates of another: from `low` to `high` along it, and `offset` to its left."""

    index: int
    plate: Plate
    low: float
    high: float
    offset: float
    is_parallel: bool

    @classmethod
    def of(cls, index: int, plate: Plate, base: Plate, snap: float) -> "Layer":
        """The plate as seen from `base`."""
        along, across = locate(base, plate.along(np.linspace(0, 1, 3))[0])
        return cls(index, plate, along.min(), along.max(), across.mean(), bool(np.ptp(across) <= snap))


def merge_stacks(
    plates: list[Plate], chords: Chords, neighbours: tuple[Array, Array], snap: float, slits: Sequence[Point]
) -> tuple[list[Plate], list[str], list[str]]:
    """The plates, merged where they lie face to face; a description of each merged wall; and doubts of its make."""
    candidates = _candidates(chords, neighbours)
    pairs = [(first, second) for first, second in candidates if _face_to_face(plates, first, second, snap, slits)]
    if not pairs:
        return plates, [], []
    label = groups(len(plates), np.array(pairs))
    members = defaultdict(list)
    for index in np.unique(pairs).tolist():
        members[label[index]].append(index)
    # The edge of a doubler is no junction, and takes no stiffener's place.
    junctions = PointTree(np.delete(chords.ends, np.unique(pairs), axis=0).reshape(-1, 2))
    pieces = {index: [plate] for index, plate in enumerate(plates)}
    descriptions, doubts = [], []
    for indices in members.values():
        base = max((plates[index] for index in indices), key=lambda plate: plate.length)
        layers = [Layer.of(index, plates[index], base, snap) for index in indices]
        pieces.update({index: [] for index in indices})
        for stack, low, high in _stretches(layers, snap):
            wall = _wall(stack, low, high, base, _offset(stack, layers, snap))
            rows = [row for layer in stack for row in _stiffeners(layer, low, high, base, wall, junctions, snap)]
            pieces[stack[0].index].append(replace(wall, stiffeners=tuple(rows)))
            if len(stack) > 1:
                where = place(point_at(wall, wall.length / 2)[0])
                labels = " and ".join(layer.plate.label for layer in stack)
                descriptions.append(f"{labels} lie face to face at {where}")
                doubts += describe_doubt([layer.plate for layer in stack])
    return [piece for parts in pieces.values() for piece in parts], descriptions, doubts


def doubler_hint(pair: Sequence[Plate], snap: float) -> str:
    """The likely cause of a bad joint between two plates that lie nearly face to face; empty for any others."""
    doubler, base = sorted(pair, key=lambda plate: plate.length)
    layer = Layer.of(0, doubler, base, snap)
    common_length = min(layer.high, base.length) - max(layer.low, 0.0)
    face_to_face = (base.thickness + doubler.thickness) / 2
    is_near = snap < abs(layer.offset) < 2 * face_to_face
    if doubler is base or not (layer.is_parallel and is_near and common_length > 2 * snap):
        return ""
    return (
        f". If {doubler.label} is a doubler: it stays where it is drawn when a thickness changes, "
        f"so put its mid-line {face_to_face * 1e3:g} mm from the other's"
    )


def _candidates(chords: Chords, neighbours: tuple[Array, Array]) -> list[list[int]]:
    """Pairs of plates with parallel chords that are not in line."""
    first, second = neighbours
    spans = chords.lines[:, 1] - chords.lines[:, 0]
    tangents = spans / norm(spans)[:, None]
    parallel = np.abs(cross(tangents[first], tangents[second])) < PARALLEL_SINE
    offset = np.abs(cross(tangents[first], chords.lines[second, 0] - chords.lines[first, 0]))
    wanted = parallel & (offset > chords.thickness[first] / 4) & (chords.plate[first] < chords.plate[second])
    return np.unique(np.column_stack([chords.plate[first[wanted]], chords.plate[second[wanted]]]), axis=0).tolist()


def _face_to_face(plates: list[Plate], first: int, second: int, snap: float, slits: Sequence[Point]) -> bool:
    shorter, base = sorted((plates[first], plates[second]), key=lambda plate: plate.length)
    layer = Layer.of(second, shorter, base, snap)
    low, high = max(layer.low, 0.0), min(layer.high, base.length)
    gap = abs(layer.offset) - (base.thickness + shorter.thickness) / 2
    if not layer.is_parallel or abs(gap) > snap or high - low <= 2 * snap:
        return False
    along, across = locate(base, np.array(slits, dtype=float).reshape(-1, 2))
    distance = np.hypot(along - along.clip(low, high), across)
    return not np.any(distance <= NEAR_MISS * base.thickness)


def _stretches(layers: list[Layer], snap: float) -> list[tuple[list[Layer], float, float]]:
    """Each set of layers that touch, with the stretch over which it stays the same."""
    stations = np.sort([station for layer in layers for station in (layer.low, layer.high)])
    stations = stations[np.diff(stations, prepend=-np.inf) > snap]
    stretches: list[tuple[list[Layer], float, float]] = []
    latest: dict[tuple[int, ...], int] = {}
    across = sorted(layers, key=lambda layer: layer.offset)
    for low, high in pairwise(stations.tolist()):
        stacks: list[list[Layer]] = []
        for layer in across:
            if layer.low < (low + high) / 2 < layer.high:
                if stacks and abs(_gap(stacks[-1][-1], layer)) <= snap:
                    stacks[-1].append(layer)
                else:
                    stacks.append([layer])
        for stack in stacks:
            stack.sort(key=lambda layer: layer.index)
            key = tuple(layer.index for layer in stack)
            if key in latest and stretches[latest[key]][2] == low:
                stretches[latest[key]] = stack, stretches[latest[key]][1], high
            else:
                latest[key] = len(stretches)
                stretches.append((stack, low, high))
    return stretches


def _gap(right: Layer, left: Layer) -> float:
    return left.offset - right.offset - (left.plate.thickness + right.plate.thickness) / 2


def _offset(stack: list[Layer], layers: list[Layer], snap: float) -> float:
    """The line of a merged wall: that of the plating which runs on past the others, or else the centroid's.

    A step in the mid-line at each edge of a doubler would add walls that are shorter than they are thick.
    """
    runs = [sum(other.high - other.low for other in layers if abs(other.offset - own.offset) <= snap) for own in stack]
    longest = [layer for layer, run in zip(stack, runs) if run >= max(runs) - snap]
    return float(np.average([layer.offset for layer in longest], weights=[layer.plate.thickness for layer in longest]))


def _wall(stack: list[Layer], low: float, high: float, base: Plate, offset: float) -> Plate:
    """One plate for a stack, which runs in the direction of its first layer."""
    first = stack[0].plate
    along, _ = locate(base, np.array([first.start, first.end], dtype=float))
    start, end = (low, high) if along[0] < along[1] else (high, low)
    return replace(
        first,
        start=as_point(point_at(base, start, offset)[0]),
        end=as_point(point_at(base, end, offset)[0]),
        bulge=math.tan(base.sweep * (end - start) / base.length / 4),
        thickness=sum(layer.plate.thickness for layer in stack),
        name=" + ".join(layer.plate.name for layer in stack if layer.plate.name),
        pressure=max(layer.plate.pressure for layer in stack),
        **joint_make([layer.plate for layer in stack]),
    )


def _stiffeners(
    layer: Layer, low: float, high: float, base: Plate, wall: Plate, junctions: PointTree, snap: float
) -> list[Stiffener]:
    """The layer's stiffeners that stand between two stations, as rows of the wall that takes its place there."""
    plate = layer.plate
    rows = []
    for row in plate.stiffeners:
        roots, tangents = plate.along(row.positions(plate.length) / plate.length)
        stations, _ = locate(base, roots)
        # One that stands on a cut belongs to the stretch that begins there.
        top = high + snap if high >= layer.high - snap else high - snap
        wanted = (stations >= low - snap) & (stations < top)
        if row.spacing:
            wanted &= junctions.query(roots)[0] > row.spacing / 4
        if not wanted.any():
            continue
        at = locate(wall, roots[wanted])[0].clip(0, wall.length)
        carried = replace(with_make_of(row, plate), at=tuple(at.tolist()), spacing=None)
        if tangents[wanted][0] @ point_at(wall, at[0])[1] < 0:
            carried = replace(carried, side="right" if row.side == "left" else "left", flip=not row.flip)
        rows.append(carried)
    return rows
