"""The generalised beam's element, cubic along x in every mode, and the mesh of such elements."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.polynomial import polynomial

from ...geometry import Array
from .chain import cholesky, over_factor

SHAPES = np.array([[1, -1, 0, 0], [0, 1, 0, 0], [0, 4, -4, 0], [0, 10, -30, 20]], dtype=float).T
"""Coefficients in ξ of the two end functions and the two inner ones."""

POINTS, WEIGHTS = (np.array(np.polynomial.legendre.leggauss(4)) + np.array([[1], [0]])) / 2


def shapes(fraction: Array, derivative: int = 0) -> Array:
    """The four functions, or one of their derivatives by ξ, (…, 4)."""
    return polynomial.polyvander(fraction, 3 - derivative) @ _DERIVATIVES[derivative]


_DERIVATIVES = [polynomial.polyder(SHAPES, order) for order in range(3)]
_VALUES, _SLOPES = shapes(POINTS), shapes(POINTS, 1)
_PRODUCTS = np.array(
    [(a.T * WEIGHTS) @ b for a, b in ((_SLOPES, _SLOPES), (_SLOPES, _VALUES), (_VALUES, _SLOPES), (_VALUES, _VALUES))]
)


@dataclass(frozen=True, eq=False)
class CubicElement:
    """An element with its inner amplitudes condensed out."""

    stiffness: Array
    """On the amplitudes at the aft end, then at the fore end."""
    _factor: Array
    _coupling: Array
    _inner_patterns: Array

    @classmethod
    def build(cls, matrices: tuple[Array, Array, Array], pattern: Array, length: float) -> "CubicElement":
        """From a section's A, B and C, and the modal forces `pattern` that a distributed load is a multiple of."""
        a, b, c = matrices
        size = 2 * len(a)
        blocks = np.tensordot(_PRODUCTS, np.array([a / length, b, b.T, c * length]), axes=(0, 0))

        def quarter(rows: slice, columns: slice) -> Array:
            return blocks[rows, columns].transpose(0, 2, 1, 3).reshape(size, size)

        outer, inner = slice(2), slice(2, 4)
        factor = cholesky(quarter(inner, inner).T)
        coupling = over_factor(quarter(inner, outer).T, factor)
        patterns = over_factor(np.kron(np.eye(2), pattern), factor)
        return cls(quarter(outer, outer) - coupling @ coupling.T, factor, coupling, patterns)

    def end_loads(self, inner_loads: Array) -> Array:
        """What loads on the two inner functions, (…, 2), bring to the ends."""
        return -inner_loads @ (self._inner_patterns @ self._coupling.T)

    def inner_amplitudes(self, ends: Array, inner_loads: Array) -> Array:
        """The inner amplitudes of several such elements, from rows of end amplitudes and inner loads."""
        return over_factor(inner_loads @ self._inner_patterns - ends @ self._coupling, self._factor, transposed=False)


def graded_nodes(breaks: Array, shortest: float, longest: float, at_least: int = 0) -> Array:
    """Nodes at the `breaks`, with elements that are short beside them and grow threefold towards the middle."""
    nodes = [breaks[:1]]
    for start, end in pairwise(breaks):
        reach, step = [0.0], min(shortest, longest)
        while end - start - 2 * (reach[-1] + step) >= step and step < longest:
            reach.append(reach[-1] + step)
            step *= 3
        middle = end - start - 2 * reach[-1]
        count = math.ceil(middle / min(1.75 * step, longest) - 1e-9)
        inner = start + reach[-1] + middle * np.arange(1, count) / count
        nodes += [start + np.array(reach[1:]), inner, end - np.array(reach[::-1])]
    x = np.concatenate(nodes)
    parts = max(math.ceil(at_least / (len(x) - 1)), 1)
    return np.append((x[:-1, None] + np.diff(x)[:, None] * np.arange(parts) / parts).ravel(), x[-1])
