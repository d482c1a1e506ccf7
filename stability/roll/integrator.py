"""The compiled integrator: classical Runge-Kutta, with the initial states in the innermost loop.

Every state sees the same forcing at the same step, so that loop runs on vector instructions.
"""

import math
from pathlib import Path
from typing import Any

import numpy as np
from numba import njit

from ...geometry import Array

BLOCK = 128
"""States stepped together. A block stays in the first-level cache, and ends early once all of it has capsized."""

_RATE, _FIRST, _SECOND, _THIRD, _END = range(BLOCK, 6 * BLOCK, BLOCK)
"""Where the rates and three stages' accelerations start in the work array, after the angles."""

Terms = tuple[float, float, float, float, float, float]


@njit(inline="always", fastmath=True)
def _restoring(angle: float, extra: float, terms: Terms, table: Array, kind: int) -> float:
    """R(θ) plus an `extra` stiffness times θ."""
    square, linear = angle * angle, terms[0] + extra
    if kind == 0:
        return angle * (linear + square * terms[1])
    if kind == 1:
        higher = terms[3] + square * (terms[4] + square * terms[5])
        return angle * (linear + square * (terms[1] + square * (terms[2] + square * higher)))
    place = min(max((angle + math.pi) * ((len(table) - 1) / (2 * math.pi)), 0.0), len(table) - 1.000001)
    index = np.uint32(place)
    return extra * angle + table[index] + (place - index) * (table[index + np.uint32(1)] - table[index])


@njit(inline="always", fastmath=True)
def _step(work: Array, terms: Terms, table: Array, kind: int, constants: Terms, force: Terms) -> None:
    """One step of a block. `force` has the moment, then the extra stiffness, at the step's start, middle and end.

    Each stage has a loop of its own. In a single loop the processor would wait on one long chain of products.
    """
    linear, quadratic, low, high, step, _ = constants
    half = step / 2

    def acceleration(angle: float, rate: float, when: int) -> float:
        damping = rate * (linear + quadratic * abs(rate))
        return force[when] - damping - _restoring(angle, force[3 + when], terms, table, kind)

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


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def advance(
    blocks: Array, terms: Terms, table: Array, kind: int, constants: Terms, forcing: Terms, start: float, steps: int
) -> None:
    """Step blocks of states, each BLOCK angles then BLOCK rates, in place. A capsized state stands still.

    `constants` are the two dampings, the two capsize angles, the step and the frequency. `forcing` is the steady
    moment and the wave's, then the extra stiffness: its mean and its cosine and sine amplitudes.
    `kind` is 0 for a cubic, 1 for a longer polynomial and 2 for the `table` from −π to π.
    """
    _, _, low, high, step, frequency = constants
    steady, wave, mean, with_cosine, with_sine, _ = forcing
    turn = complex(math.cos(frequency * step / 2), math.sin(frequency * step / 2))
    work = np.empty(_END)
    for block in range(len(blocks)):
        work[:_FIRST] = blocks[block]
        last = complex(math.cos(frequency * start), math.sin(frequency * start))
        for count in range(steps):
            first, middle, last = last, last * turn, last * turn * turn
            force = (
                steady + wave * first.real,
                steady + wave * middle.real,
                steady + wave * last.real,
                mean + with_cosine * first.real + with_sine * first.imag,
                mean + with_cosine * middle.real + with_sine * middle.imag,
                mean + with_cosine * last.real + with_sine * last.imag,
            )
            if kind == 0:
                _step(work, terms, table, 0, constants, force)
            elif kind == 1:
                _step(work, terms, table, 1, constants, force)
            else:
                _step(work, terms, table, 2, constants, force)
            if count % 64 == 63:
                afloat = 0
                for index in range(BLOCK):
                    afloat += (work[index] > low) & (work[index] < high)
                if afloat == 0:
                    break
        blocks[block] = work[:_FIRST]


def is_cached() -> bool:
    """Whether a compilation of this source is on the disk."""
    kernel: Any = advance
    indexes = Path(kernel.stats.cache_path).glob("integrator.advance-*.nbi")
    return any(index.stat().st_mtime >= Path(__file__).stat().st_mtime for index in indexes)
