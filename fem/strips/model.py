"""A section cut into finite strips, and its banded matrices."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import scipy
from scipy import sparse
from scipy.linalg import get_blas_funcs, get_lapack_funcs

from ...core import Array, HulltwistError
from ...geometry import Material, Walls
from . import element
from .element import ACROSS, FREEDOMS

_pbtrf: Any = get_lapack_funcs("pbtrf", dtype=float)
_tbsv: Any = get_blas_funcs("tbsv", dtype=float)

USUAL_WIDTH, USUAL_COUNT = 10, 4
"""A wall is cut into strips of this many thicknesses, up to this count. Twice as many change the result by 0.4 %."""

WIDEST, MOST_IN_A_WALL = 50, 32
"""A wide wall gets more strips, of this many thicknesses, so that short waves along its edges are resolved."""

MOST_BAND_NUMBERS = 100_000_000
"""The size of a factor that is refused: 800 MB."""

SMALL = 120
"""Up to this many freedoms, a dense eigenvalue solver is quicker than Lanczos' method."""

TOLERANCE, SHIFT = 0.01, 0.98
"""Lanczos' method is run twice to that residual, the second time from this share of the first factor. That parts the
many like modes of a ship, and leaves an error below 2·10⁻⁴."""


def cut_into_strips(walls: Walls) -> tuple[Walls, Array]:
    """The strips, on just the nodes that they use, and the wall that each is part of. The nodes keep their order."""
    slenderness = walls.lengths / walls.thickness * (1 - 1e-9)
    usual = np.minimum(slenderness / USUAL_WIDTH, USUAL_COUNT)
    counts = np.ceil(np.maximum(usual, np.minimum(slenderness / WIDEST, MOST_IN_A_WALL))).astype(int)
    return only_used(walls).divided(counts), np.repeat(np.arange(len(walls)), counts)


def only_used(walls: Walls) -> Walls:
    """The walls without the nodes that none of them uses."""
    used, ends = np.unique(walls.ends, return_inverse=True)
    return replace(walls, nodes=walls.nodes[used], ends=ends.reshape(-1, 2))


class Strips:
    """The matrices of some strips. They share one pattern, so each is a flat array of entries, and they add as such.

    A stress is (strips, 2): σ at both edges, with compression positive. L is the half-wavelength.

    Attributes:
        walls: The strips.
        freedoms: (nodes, 4): the row of each freedom. The rows are ordered to keep the band narrow.
    """

    def __init__(self, strips: Walls, material: Material) -> None:
        self.walls = strips
        order = sparse.csgraph.reverse_cuthill_mckee(sparse.csr_array(strips.graph + strips.graph.T), True)
        self.freedoms = FREEDOMS * np.argsort(order)[:, None] + np.arange(FREEDOMS)
        self.size = size = self.freedoms.size

        own = self.freedoms[strips.ends].reshape(len(strips), -1)
        # A place in the matrix is row × size + column. `_slots` is (strips, 64): where each strip's entries go.
        self._places, slots = np.unique(own[:, :, None] * size + own[:, None], return_inverse=True)
        self._slots = slots.reshape(len(strips), -1)
        rows, self._columns = np.divmod(self._places, size)
        self._row_starts = np.searchsorted(rows, np.arange(size + 1))
        # LAPACK keeps each column of the lower triangle from its diagonal downwards.
        self._lower, self._band = np.flatnonzero(rows >= self._columns), int((rows - self._columns).max()) + 1
        self._in_band = (self._columns * self._band + rows - self._columns)[self._lower]
        if size * self._band > MOST_BAND_NUMBERS:
            raise HulltwistError(f"the section's {len(strips):,} finite strips would need too much memory; simplify it")

        self._stiffness = np.array([self._summed(each) for each in element.stiffness_by_power(strips, material)])
        by_edge = element.softening_by_edge(strips)
        slots = np.repeat(self._slots, 2, axis=0).ravel()
        starts = np.arange(2 * len(strips) + 1) * self._slots.shape[1]
        self._softening = sparse.csc_array((by_edge.ravel(), slots, starts), shape=(len(rows), 2 * len(strips)))

    def _summed(self, of_strips: Array) -> Array:
        return np.bincount(self._slots.ravel(), of_strips.ravel(), len(self._places))

    def stiffness(self, length: float) -> Array:
        """K for a half-wavelength."""
        return (np.pi / length) ** np.arange(len(self._stiffness)) @ self._stiffness

    def softening(self, stress: Array, length: float) -> Array:
        """G, the geometric stiffness. The strips are stable while K − G is positive definite."""
        return (np.pi / length) ** 2 * np.asarray(self._softening @ stress.ravel())

    def bedding(self, moduli: Array) -> Array:
        """The stiffness of a foundation under each strip, in Pa/m."""
        return self._summed(moduli[:, None, None] * element.bedding(self.walls))

    def forces(self, pressures: Array) -> Array:
        """The load vector of a pressure on each strip, which pushes it to its left."""
        own = self.freedoms[self.walls.ends].ravel()
        return np.bincount(own, (pressures[:, None] * self._unit_pressure).ravel(), self.size)

    @cached_property
    def _unit_pressure(self) -> Array:
        return element.unit_pressure(self.walls)

    def springs(self, stiffness: Array) -> Array:
        """That of a spring at each node, along y and along z alike."""
        entries = np.zeros(len(self._places))
        entries[self._across_slots] = stiffness[:, None]
        return entries

    @cached_property
    def _across_slots(self) -> Array:
        return np.searchsorted(self._places, self.freedoms[:, ACROSS] * (self.size + 1))

    def matrix(self, entries: Array) -> sparse.csr_array:
        """Some entries as a sparse matrix."""
        return sparse.csr_array((entries, self._columns, self._row_starts), shape=(self.size, self.size))

    def factorise(self, entries: Array) -> "Factor | None":
        """Cholesky's factor; None if the matrix is not positive definite."""
        band = np.zeros(self.size * self._band)
        band[self._in_band] = entries[self._lower]
        lower, failed = _pbtrf(band.reshape(self.size, -1).T, lower=True, overwrite_ab=True)
        return None if failed else Factor(lower)

    def lowest_mode(self, stiffness: Array, softening: Array) -> tuple[float, Array]:
        """The lowest positive λ with K φ = λ G φ, infinite if there is none; and φ as (nodes, 4)."""
        factor, pushing = self.factorise(stiffness), self.matrix(softening)
        if factor is None:
            raise HulltwistError("a half-wavelength is too long for the finite strips' accuracy; give a shorter one")
        shift = 0.0
        if self.size <= SMALL:
            dense = pushing.toarray(), self.matrix(stiffness).toarray()
            (inverse,), vectors = scipy.linalg.eigh(*dense, subset_by_index=[self.size - 1] * 2)
            shape = vectors[:, 0]
        else:
            inverse, shape = factor.largest(pushing)
            if inverse > 0:
                # That K − shift G has a factor also proves that no mode lies below the shift.
                shift = SHIFT / inverse
                while (shifted := self.factorise(stiffness - shift * softening)) is None:
                    shift *= SHIFT**5
                inverse, shape = shifted.largest(pushing)
        return (shift + 1 / float(inverse) if inverse > 0 else np.inf), shape[self.freedoms]


class Factor:
    """The banded L of a matrix L Lᵀ."""

    def __init__(self, lower: Array) -> None:
        self._lower = lower

    def forward(self, vector: Array) -> Array:
        """L⁻¹ f."""
        return _tbsv(len(self._lower) - 1, self._lower, vector, lower=True)

    def backward(self, vector: Array) -> Array:
        """L⁻ᵀ f."""
        return _tbsv(len(self._lower) - 1, self._lower, vector, lower=True, trans=True)

    def solve(self, vector: Array) -> Array:
        """(L Lᵀ)⁻¹ f."""
        return self.backward(self.forward(vector))

    def largest(self, other: sparse.csr_array) -> tuple[float, Array]:
        """The largest μ with G φ = μ L Lᵀ φ, which is an eigenvalue of L⁻¹ G L⁻ᵀ; and φ."""
        size: Any = self._lower.shape[1]
        operator: Any = sparse.linalg.LinearOperator
        reduced = operator((size, size), matvec=lambda vector: self.forward(other @ self.backward(vector)), dtype=float)
        start = np.random.default_rng(0).standard_normal(size)
        options: dict[str, Any] = {"k": 1, "which": "LA", "v0": start, "tol": TOLERANCE}
        (value,), vectors = sparse.linalg.eigsh(reduced, **options)
        return float(value), self.backward(vectors[:, 0])
