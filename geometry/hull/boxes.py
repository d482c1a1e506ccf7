"""Boxes along the ship's axes, each an array (3, 2) of least and greatest x, y and z. A limit may be infinite."""

from collections.abc import Sequence

import numpy as np

from ...core import Array
from .clipping import keep_below

ON_PLANE = 1e-12
"""A point this near a plane, as a share of the largest coordinate, lies in it."""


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
    for axis, side in np.ndindex(3, 2):
        limit, outward = float(box[axis, side]), 1.0 if side else -1.0
        if len(triangles) and np.isfinite(limit):
            # An earlier cut leaves round-off, which would put one edge on both sides of this plane.
            on_plane = np.abs(triangles - limit) < ON_PLANE * np.abs(triangles).max()
            snapped = np.where(on_plane & (np.arange(3) == axis), limit, triangles)
            triangles = keep_below(snapped, outward * np.eye(3)[axis], outward * limit)
    return triangles
