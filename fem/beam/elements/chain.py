"""Solve a symmetric positive definite block-tridiagonal system, in time linear in its blocks."""

from collections.abc import Iterable, Sequence
from typing import Any

from scipy.linalg import get_blas_funcs, get_lapack_funcs

from ....core import Array, HulltwistError

_potrf: Any = get_lapack_funcs("potrf", dtype=float)
_trsm: Any = get_blas_funcs("trsm", dtype=float)
_syrk: Any = get_blas_funcs("syrk", dtype=float)


def cholesky(matrix: Array) -> Array:
    """The lower factor, from the lower triangle."""
    factor, failed = _potrf(matrix, lower=True, clean=False)
    if failed:
        raise HulltwistError(
            "girder: the beam is a mechanism or too ill-conditioned to solve. Look for a plate that nothing holds, "
            "or set girder.theory = 'vlasov'"
        )
    return factor


def over_factor(rows: Array, factor: Array, transposed: bool = True) -> Array:
    """rows · L⁻ᵀ, or rows · L⁻¹."""
    return _trsm(1.0, factor, rows, side=1, lower=True, trans_a=transposed)


class Chain:
    """The block Cholesky factor: Lᵢᵢ Lᵢᵢᵀ = Kᵢᵢ − Lᵢ,ᵢ₋₁ Lᵢ,ᵢ₋₁ᵀ, with Lᵢ,ᵢ₋₁ = Kᵢ,ᵢ₋₁ Lᵢ₋₁,ᵢ₋₁⁻ᵀ.

    Args:
        blocks: For each node its diagonal block and the one to the left of it, (size, size before).
            A clamped node has size zero.
    """

    def __init__(self, blocks: Iterable[tuple[Array, Array]]) -> None:
        self._factors: list[Array] = []
        self._couplings: list[Array] = []
        for diagonal, left in blocks:
            if left.size:
                left = over_factor(left, self._factors[-1])
                diagonal = _syrk(-1.0, left, 1.0, diagonal, lower=True)
            self._factors.append(cholesky(diagonal) if diagonal.size else diagonal)
            self._couplings.append(left)

    def solve(self, loads: Sequence[Array]) -> list[Array]:
        """The solution at each node for its loads, both (cases, size)."""
        # Forward: yᵢ = Lᵢᵢ⁻¹ (fᵢ − Lᵢ,ᵢ₋₁ yᵢ₋₁). The cases are rows, so every product stands transposed.
        reduced: list[Array] = []
        for factor, coupling, load in zip(self._factors, self._couplings, loads):
            if coupling.size:
                load = load - reduced[-1] @ coupling.T
            reduced.append(over_factor(load, factor) if factor.size else load)

        # Back: aᵢ = Lᵢᵢ⁻ᵀ (yᵢ − Lᵢ₊₁,ᵢᵀ aᵢ₊₁).
        solution, carried = [], 0.0
        for factor, coupling, load in zip(self._factors[::-1], self._couplings[::-1], reduced[::-1]):
            solution.append(over_factor(load - carried, factor, transposed=False) if factor.size else load)
            carried = solution[-1] @ coupling
        return solution[::-1]
