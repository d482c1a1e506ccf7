"""The compiled integrator: classical Runge-Kutta, with the initial states in the innermost loop.

Every state sees the same forcing at the same step, so that loop runs on vector instructions.
"""

import math
from collections.abc import Callable
from pathlib import Path
from pickle import UnpicklingError
from typing import Any

import numpy as np
from numba import njit

from ...core import Array

BLOCK = 128
"""States stepped together. A block stays in the first-level cache, and ends early once all of it has capsized."""

_RATE, _FIRST, _SECOND, _THIRD, _INTERCEPT, _SLOPE, _END = range(BLOCK, 8 * BLOCK, BLOCK)
"""After the angles, the work array has the rates, three stages' accelerations and each state's line of the table."""

CUBIC, POLYNOMIAL, TABLE = range(3)
"""The kinds of restoring term."""

OPTIONS: dict[str, Any] = {"nogil": True, "fastmath": True, "error_model": "numpy"}

CACHE_FAULTS = (OSError, EOFError, UnpicklingError)
"""What numba lets through from a full disk, a file that it may not open, or one that was cut short."""

Terms = tuple[float, float, float, float, float, float]


@njit(inline="always", fastmath=True)
def _polynomial(angle: float, extra: float, terms: Terms, kind: int) -> float:
    """R(θ) plus an `extra` stiffness times θ."""
    square, linear = angle * angle, terms[0] + extra
    if kind == CUBIC:
        return angle * (linear + square * terms[1])
    higher = terms[3] + square * (terms[4] + square * terms[5])
    return angle * (linear + square * (terms[1] + square * (terms[2] + square * higher)))


@njit(inline="always", fastmath=True)
def _polynomial_step(work: Array, terms: Terms, kind: int, constants: Terms, force: Terms) -> None:
    """One step of a block. `force` has the moment, then the extra stiffness, at the step's start, middle and end.

    Each stage has a loop of its own. In a single loop the processor would wait on one long chain of products.
    """
    linear, quadratic, low, high, step, _ = constants
    half = step / 2

    def acceleration(angle: float, rate: float, when: int) -> float:
        damping = rate * (linear + quadratic * abs(rate))
        return force[when] - damping - _polynomial(angle, force[3 + when], terms, kind)

    for i in range(BLOCK):
        work[_FIRST + i] = acceleration(work[i], work[_RATE + i], 0)
    for i in range(BLOCK):
        x, v, a1 = work[i], work[_RATE + i], work[_FIRST + i]
        work[_SECOND + i] = acceleration(x + half * v, v + half * a1, 1)
    for i in range(BLOCK):
        x, v, a1, a2 = work[i], work[_RATE + i], work[_FIRST + i], work[_SECOND + i]
        work[_THIRD + i] = acceleration(x + half * (v + half * a1), v + half * a2, 1)
    for i in range(BLOCK):
        x, v, a1, a2, a3 = work[i], work[_RATE + i], work[_FIRST + i], work[_SECOND + i], work[_THIRD + i]
        a4 = acceleration(x + step * (v + half * a2), v + step * a3, 2)
        afloat = (x > low) & (x < high)
        work[i] = x + step * (v + step / 6 * (a1 + a2 + a3)) if afloat else x
        work[_RATE + i] = v + step / 6 * (a1 + a4 + 2 * (a2 + a3)) if afloat else v


@njit(inline="always", fastmath=True)
def _cell(angle: float, cells: int) -> np.int32:
    """The cell of the table that holds an angle."""
    return np.int32(min(max((angle + math.pi) * (cells / (2 * math.pi)), 0.0), cells - 1.0))


@njit(inline="always", fastmath=True)
def _fetch(work: Array, cell: Array, lines: Array) -> None:
    """Copy each state's line from the table. This alone cannot run on vector instructions, so it has its own loop."""
    for i in range(BLOCK):
        line = lines[np.uint32(cell[i])]
        work[_INTERCEPT + i], work[_SLOPE + i] = line.real, line.imag


@njit(inline="always", fastmath=True)
def _table_step(work: Array, cell: Array, lines: Array, constants: Terms, force: Terms) -> None:
    """As `_polynomial_step`, with two look-ups for the four stages.

    The two middle stages are O(h²) apart, and share the line between them. The last is O(h³) from the first of the
    next step, and leaves its line to that. The error of a line is the square of these, so the order stays four.
    """
    linear, quadratic, low, high, step, _ = constants
    half, cells = step / 2, len(lines)

    def acceleration(i: int, angle: float, rate: float, when: int) -> float:
        damping = rate * (linear + quadratic * abs(rate))
        return force[when] - work[_INTERCEPT + i] - damping - angle * (work[_SLOPE + i] + force[3 + when])

    for i in range(BLOCK):
        x, v = work[i], work[_RATE + i]
        work[_FIRST + i] = a1 = acceleration(i, x, v, 0)
        cell[i] = _cell(x + half * (v + half / 2 * a1), cells)
    _fetch(work, cell, lines)
    for i in range(BLOCK):
        x, v, a1 = work[i], work[_RATE + i], work[_FIRST + i]
        work[_SECOND + i] = acceleration(i, x + half * v, v + half * a1, 1)
    for i in range(BLOCK):
        x, v, a1, a2 = work[i], work[_RATE + i], work[_FIRST + i], work[_SECOND + i]
        work[_THIRD + i] = acceleration(i, x + half * (v + half * a1), v + half * a2, 1)
        cell[i] = _cell(x + step * (v + half * a2), cells)
    _fetch(work, cell, lines)
    for i in range(BLOCK):
        x, v, a1, a2, a3 = work[i], work[_RATE + i], work[_FIRST + i], work[_SECOND + i], work[_THIRD + i]
        a4 = acceleration(i, x + step * (v + half * a2), v + step * a3, 2)
        afloat = (x > low) & (x < high)
        work[i] = x + step * (v + step / 6 * (a1 + a2 + a3)) if afloat else x
        work[_RATE + i] = v + step / 6 * (a1 + a4 + 2 * (a2 + a3)) if afloat else v


class _Compiled:
    """A function that numba compiles: with a cache on the disk, or without where that cannot be used."""

    def __init__(self, function: Callable[..., None]) -> None:
        self._uncached: Any = njit(**OPTIONS)(function)
        try:
            self.dispatcher: Any = njit(cache=True, **OPTIONS)(function)
        except (RuntimeError, OSError):  # numba finds no folder that it may write to
            self.dispatcher = self._uncached

    def __call__(self, *arguments: Any) -> None:
        dispatcher = self.dispatcher
        try:
            dispatcher(*arguments)
        except CACHE_FAULTS:
            # The cache is used before the function runs, so nothing has been stepped yet.
            # If only the saving failed, the compilation is in memory and need not be done again.
            if not dispatcher.signatures:
                dispatcher = self.dispatcher = self._uncached
            dispatcher(*arguments)


@_Compiled
def advance(
    blocks: Array, terms: Terms, lines: Array, kind: int, constants: Terms, forcing: Terms, start: float, steps: int
) -> None:
    """Step blocks of states, each BLOCK angles then BLOCK rates, in place. A capsized state stands still.

    `constants` are the two dampings, the two capsize angles, the step and the frequency. `forcing` is the steady
    moment and the wave's, then the extra stiffness: its mean and its cosine and sine amplitudes, and the heel that
    it acts about. A `TABLE` has R = a + b θ in even cells from −π to π, and `lines` holds a + i b for each.
    """
    _, _, low, high, step, frequency = constants
    steady, wave, mean, with_cosine, with_sine, rest = forcing
    turn = complex(math.cos(frequency * step / 2), math.sin(frequency * step / 2))
    work, cell = np.empty(_END), np.empty(BLOCK, np.int32)
    for block in range(len(blocks)):
        work[:_FIRST] = blocks[block]
        if kind == TABLE:
            for index in range(BLOCK):
                cell[index] = _cell(work[index], len(lines))
            _fetch(work, cell, lines)
        last = complex(math.cos(frequency * start), math.sin(frequency * start))
        for count in range(steps):
            first, middle, last = last, last * turn, last * turn * turn
            extra = (
                mean + with_cosine * first.real + with_sine * first.imag,
                mean + with_cosine * middle.real + with_sine * middle.imag,
                mean + with_cosine * last.real + with_sine * last.imag,
            )
            force = (
                steady + wave * first.real + extra[0] * rest,
                steady + wave * middle.real + extra[1] * rest,
                steady + wave * last.real + extra[2] * rest,
                extra[0],
                extra[1],
                extra[2],
            )
            if kind == CUBIC:
                _polynomial_step(work, terms, CUBIC, constants, force)
            elif kind == POLYNOMIAL:
                _polynomial_step(work, terms, POLYNOMIAL, constants, force)
            else:
                _table_step(work, cell, lines, constants, force)
            if count % 64 == 63:
                afloat = 0
                for index in range(BLOCK):
                    afloat += (work[index] > low) & (work[index] < high)
                if afloat == 0:
                    break
        blocks[block] = work[:_FIRST]


def is_cached() -> bool:
    """Whether a compilation of this source is on the disk."""
    folder = advance.dispatcher.stats.cache_path
    if folder is None:
        return False
    # The index is written first, so on a full disk it may stand there without the code.
    compilations = Path(folder).glob("integrator.advance-*.nbc")
    try:
        return any(file.stat().st_mtime >= Path(__file__).stat().st_mtime for file in compilations)
    except OSError:
        return False
