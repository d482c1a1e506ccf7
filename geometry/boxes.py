"""Boxes along the ship's axes, each an array (3, 2) of least and greatest x, y and z. A limit may be infinite."""

from collections.abc import Sequence

import numpy as np

from .arrays import Array
from .clipping import keep_below


def common_lengths(first: Array, second: Array) -> Array:
    """The length that two boxes share along each axis; negative where they are apart."""
    return np.minimum(first[:, 1], second[:, 1]) - np.maximum(first[:, 0], second[:, 0])


def common_box(first: Array, second: Array) -> Array:
    """The box that two share, if all their `common_lengths` are positive."""
    return np.column_stack([np.maximum(first[:, 0], second[:, 0]), np.minimum(first[:, 1], second[:, 1])])


def without(boxes: Sequence[Array], holes: Sequence[Array]) -> list[Array]:
    """What is left of some boxes outside others, as boxes."""
    pieces = list(boxes)
    for hole in holes:
        pieces = [piece for box in pieces for piece in _outside(box, hole)]
    return pieces


def _outside(box: Array, hole: Array) -> list[Array]:
    """Up to six slabs, sliced off the box one after another until only the hole is left."""
    if np.any(common_lengths(box, hole) <= 0):
        return [box]
    slabs, rest = [], box.copy()
    for axis, side in np.ndindex(3, 2):
        limit = hole[axis, side]
        if rest[axis, 0] < limit < rest[axis, 1]:
            slab = rest.copy()
            slab[axis, 1 - side] = rest[axis, side] = limit
            slabs.append(slab)
    return slabs


def cut_to_box(triangles: Array, box: Array) -> Array:
    """The closed surface of a solid's part inside a box."""
    for axis, (least, greatest) in zip(np.eye(3), box):
        if len(triangles) and np.isfinite(least):
            triangles = keep_below(triangles, -axis, -least)
        if len(triangles) and np.isfinite(greatest):
            triangles = keep_below(triangles, axis, greatest)
    return triangles
