"""Array types and the plane vector algebra that every folder shares."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Point = tuple[float, float]
Point3 = tuple[float, float, float]


def cross(a: Array, b: Array) -> Array:
    """a_y b_z − a_z b_y along the last axis."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def norm(vectors: Array) -> Array:
    """Length along the last axis."""
    return np.sqrt((vectors * vectors).sum(axis=-1))


def left_of(vectors: Array) -> Array:
    """The vectors turned a quarter from y towards z."""
    return vectors[..., ::-1] * np.array([-1.0, 1.0])


def project(points: Array, starts: Array, ends: Array) -> tuple[Array, Array]:
    """The fraction along each segment of its nearest spot to a point, and the distance. Broadcasts."""
    chords = ends - starts
    fraction = np.clip(((points - starts) * chords).sum(axis=-1) / (chords * chords).sum(axis=-1), 0.0, 1.0)
    return fraction, norm(starts + fraction[..., None] * chords - points)


def as_point(values: Array) -> Point:
    """A plain (y, z) pair."""
    return float(values[0]), float(values[1])


def as_point3(values: Array) -> Point3:
    """A plain (x, y, z) triple."""
    return float(values[0]), float(values[1]), float(values[2])


def interval_at(knots: Array, x: Array, forward: Array | bool) -> Array:
    """The interval between rising knots that holds each x. At a knot it is the one forward of it, or else aft."""
    if isinstance(forward, bool):
        return np.searchsorted(knots, x, "right" if forward else "left") - 1
    return np.where(forward, np.searchsorted(knots, x, "right"), np.searchsorted(knots, x)) - 1


def at_x(x: float, points: Array) -> Array:
    """Points (y, z) as (x, y, z)."""
    return np.concatenate([np.full((*points.shape[:-1], 1), x), points], axis=-1)
