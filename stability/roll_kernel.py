"""The compiled integrator: classical Runge-Kutta, with the initial states in the innermost loop.

Every state sees the same forcing at the same step, so that loop runs on vector instructions.
"""

import math
from pathlib import Path
from typing import Any

import numpy as np
from numba import njit

from ..geometry import Array

BLOCK = 128
"""States stepped together. A block stays in the first-level cache, and ends early once all of it has capsized."""

Terms = tuple[float, float, float, float, float, float]


@njit(inline="always", fastmath=True)
def _restoring(angle: float, terms: Terms, table: Array, kind: int) -> float:
    square = angle * angle
    if kind == 0:
        return angle * (terms[0] + square * terms[1])
    if kind == 1:
        higher = terms[3] + square * (terms[4] + square * terms[5])
        return angle * (terms[0] + square * (terms[1] + square * (terms[2] + square * higher)))
    place = min(max((angle + math.pi) * ((len(table) - 1) / (2 * math.pi)), 0.0), len(table) - 1.000001)
    index = np.uint32(place)
    return table[index] + (place - index) * (table[index + np.uint32(1)] - table[index])


@njit(inline="always", fastmath=True)
def _step(states: Array, terms: Terms, table: Array, kind: int, constants: Terms, force: Terms) -> None:
    """One step of a block. `force` has the moment, then the extra stiffness, at the step's start, middle and end."""
    linear, quadratic, low, high, step, _ = constants
    half = step / 2
    for index in range(BLOCK):
        x1, v1 = states[index], states[BLOCK + index]
        a1 = force[0] - force[3] * x1 - v1 * (linear + quadratic * abs(v1)) - _restoring(x1, terms, table, kind)
        x2, v2 = x1 + half * v1, v1 + half * a1
        a2 = force[1] - force[4] * x2 - v2 * (linear + quadratic * abs(v2)) - _restoring(x2, terms, table, kind)
        x3, v3 = x1 + half * v2, v1 + half * a2
        a3 = force[1] - force[4] * x3 - v3 * (linear + quadratic * abs(v3)) - _restoring(x3, terms, table, kind)
        x4, v4 = x1 + step * v3, v1 + step * a3
        a4 = force[2] - force[5] * x4 - v4 * (linear + quadratic * abs(v4)) - _restoring(x4, terms, table, kind)
        afloat = (x1 > low) & (x1 < high)
        states[index] = x1 + step / 6 * (v1 + v4 + 2 * (v2 + v3)) if afloat else x1
        states[BLOCK + index] = v1 + step / 6 * (a1 + a4 + 2 * (a2 + a3)) if afloat else v1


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
    for block in range(len(blocks)):
        states = blocks[block]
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
                _step(states, terms, table, 0, constants, force)
            elif kind == 1:
                _step(states, terms, table, 1, constants, force)
            else:
                _step(states, terms, table, 2, constants, force)
            if count % 64 == 63:
                afloat = 0
                for index in range(BLOCK):
                    afloat += (states[index] > low) & (states[index] < high)
                if afloat == 0:
                    break


def is_cached() -> bool:
    """Whether a compilation of this source is on the disk."""
    kernel: Any = advance
    indexes = Path(kernel.stats.cache_path).glob("roll_kernel.advance-*.nbi")
    return any(index.stat().st_mtime >= Path(__file__).stat().st_mtime for index in indexes)
