"""Quadratics given by their values at the start, middle and end of a wall, along the last axis."""

import numpy as np

from ..core import Array

SIMPSON = np.array([1, 4, 1]) / 6
"""The weights of the three values in the mean."""


def shapes(fraction: Array) -> Array:
    """The three Lagrange weights at each fraction of the length."""
    f = np.asarray(fraction)
    return np.stack([(1 - f) * (1 - 2 * f), 4 * f * (1 - f), f * (2 * f - 1)], axis=-1)


def constant(values: Array) -> Array:
    """From one value for each wall."""
    return np.repeat(values[:, None], 3, axis=1)


def linear(ends: Array) -> Array:
    """From the values at the two ends of each wall."""
    return np.column_stack([ends[:, 0], ends.mean(axis=1), ends[:, 1]])


def mean(values: Array) -> Array:
    """The mean along the wall, by Simpson's rule."""
    return values @ SIMPSON


def integral_of_square(values: Array) -> Array:
    """The mean of the square along the wall."""
    products = np.array([[4, 2, -1], [2, 16, 2], [-1, 2, 4]]) / 30
    return ((values @ products) * values).sum(axis=-1)


def peak(values: Array) -> tuple[Array, Array]:
    """The largest magnitude along each wall, and the fraction of the length at which it stands."""
    start, middle, end = values[..., 0], values[..., 1], values[..., 2]
    slope, curvature = 4 * middle - 3 * start - end, 2 * (start - 2 * middle + end)
    vertex = np.clip(np.divide(-slope, 2 * curvature, out=np.zeros_like(slope), where=curvature != 0), 0, 1)
    inner = np.abs(start + vertex * (slope + vertex * curvature))
    outer = np.maximum(np.abs(start), np.abs(end))
    return np.maximum(inner, outer), np.where(inner > outer, vertex, np.abs(end) > np.abs(start))
