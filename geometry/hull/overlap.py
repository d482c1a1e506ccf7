"""What two solids of any shape have in common. Each is a closed surface of outward triangles."""

import numpy as np

from ...core import Array, cross
from .boxes import common_box, common_lengths, cut_to_box
from .clipping import keep_below, slices

RAYS = 48
"""Rays across each side of the solids' common box."""

RAY_PLACES = np.array([[0.5 + 2**0.5 / 1000], [0.5 - 3**0.5 / 1000]])
"""Where a ray passes its cell: just off the middle, through which the edges and diagonals of drawn shapes run."""


def bounds_of(triangles: Array) -> Array:
    """The box round a surface, (3, 2)."""
    return np.column_stack([triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))])


def sampled_overlap(first: Array, second: Array, axis: int = 2) -> float:
    """The shared volume, from a grid of rays: exact along `axis`, and to a few per cent across it."""
    if not len(first) or not len(second) or np.any(common_lengths(bounds_of(first), bounds_of(second)) <= 0):
        return 0.0
    # Turn the axes in their cycle, which keeps the faces outward, until the rays run along the last.
    solids = [np.roll(solid, 2 - axis, axis=2) for solid in (first, second)]
    box = common_box(*map(bounds_of, solids))
    steps = np.diff(box[:2]) / RAYS
    x, y = box[:2, :1] + steps * (np.arange(RAYS) + RAY_PLACES)

    hits = [_hits(solid, x, y) for solid in solids]
    ray, height, entering = map(np.concatenate, zip(*hits))
    is_first = np.arange(len(ray)) < len(hits[0][0])
    # Round-off at an edge can give a ray more entries than exits. It is left out, and the others stand for it.
    is_sound = np.ones(RAYS**2, dtype=bool)
    for own_ray, _, own_entering in hits:
        is_sound &= np.bincount(own_ray, own_entering, RAYS**2) == 0
    order = np.lexsort((height, ray))
    order = order[is_sound[ray[order]]]
    # The rest leave a solid as often as they enter, so one running count serves them all.
    in_first, in_second = (np.cumsum((entering * own)[order]) for own in (is_first, ~is_first))
    return float((in_first * in_second)[:-1] @ np.diff(height[order]) * steps.prod() / is_sound.mean())


def _hits(triangles: Array, x: Array, y: Array) -> tuple[Array, Array, Array]:
    """For each crossing of a ray with the surface: the ray, the height, and +1 going in or −1 going out."""
    station, _, segments = slices(triangles, x)
    start, end = segments[:, 0], segments[:, 1]
    segment, column = np.nonzero((start[:, :1] <= y) != (end[:, :1] <= y))
    run, rise = (end - start)[segment].T
    height = start[segment, 1] + (y[column] - start[segment, 0]) / run * rise
    return station[segment] * len(y) + column, height, np.sign(run)


def intersection(solid: Array, cutter: Array) -> Array:
    """The closed surface of a solid's part inside another, exactly. It takes a time for each face of the `cutter`.

    The cutter is the sum of the columns under its upper faces, less those under its lower ones.
    """
    solid = cut_to_box(solid, bounds_of(cutter))
    pieces = [np.empty((0, 3, 3))]
    for face in cutter:
        plan_area = float(cross(face[1] - face[0], face[2] - face[0]))
        if abs(plan_area) > 1e-12 * np.ptp(face, axis=0).max() ** 2:
            column = _under(solid, face if plan_area > 0 else face[::-1])
            pieces.append(column if plan_area > 0 else column[:, ::-1])
    return np.concatenate(pieces)


def _under(solid: Array, face: Array) -> Array:
    """The part of a solid that lies straight under a face which looks up."""
    sides = np.roll(face, -1, axis=0) - face
    walls = [(np.cross(side, [0.0, 0.0, 1.0]), corner) for side, corner in zip(sides, face)]
    for normal, point in [*walls, (np.cross(sides[0], sides[1]), face[0])]:
        if len(solid):
            # The plane is moved by a hair, so that no edge of an earlier cut lies in it with its round-off.
            hair = 1e-11 * np.linalg.norm(normal) * np.abs(face).max()
            solid = keep_below(solid, normal, normal @ point - hair)
    return solid
