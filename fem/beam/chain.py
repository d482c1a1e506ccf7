"""Solve a symmetric positive definite block-tridiagonal system, in time linear in its blocks."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from scipy.linalg import get_blas_funcs, get_lapack_funcs

from ...geometry import Array, HulltwistError

_potrf: Any = get_lapack_funcs("potrf", dtype=float)
_trsm: Any = get_blas_funcs("trsm", dtype=float)
_syrk: Any = get_blas_funcs("syrk", dtype=float)


def cholesky(matrix: Array) -> Array:
    """The lower factor, from the lower triangle."""
    factor, failed = _potrf(matrix, lower=True, clean=False)
    if failed:
        raise HulltwistError(
            "girder: the beam is a mechanism or too ill-conditioned to solve. Look for a plate that nothing holds, "
            "or a gap of a few millimetres between hatches or bulkheads; or set girder.theory = 'vlasov'"
        )
    return factor


def over_factor(rows: Array, factor: Array, transposed: bool = True) -> Array:
    """rows · L⁻ᵀ, or rows · L⁻¹."""
    return _trsm(1.0, factor, rows, side=1, lower=True, trans_a=transposed)


def solve_chain(blocks: Iterable[tuple[Array, Array]], loads: Sequence[Array]) -> list[Array]:
    """Solve for `loads`, each (cases, size). A block is a diagonal one and the one to its left, (size, size before)."""
    steps: list[tuple[Array, Array, Array]] = []
    for (diagonal, left), load in zip(blocks, loads):
        if steps and left.size:
            left = over_factor(left, steps[-1][0])
            diagonal = _syrk(-1.0, left, 1.0, diagonal, lower=True)
            load = load - steps[-1][2] @ left.T
        factor = cholesky(diagonal) if diagonal.size else diagonal
        steps.append((factor, left, over_factor(load, factor) if diagonal.size else load))
    solution, carried = [], 0.0
    for factor, left, load in reversed(steps):
        solution.append(over_factor(load - carried, factor, transposed=False) if factor.size else np.asarray(load))
        carried = solution[-1] @ left
    return solution[::-1]
