"""Newton's method, kept safe by a bracket."""

import math
from collections.abc import Callable
from typing import TypeVar

State = TypeVar("State")


def rising_root(
    function: Callable[[float], tuple[float, float, State]],
    start: float,
    low: float,
    high: float,
    tolerance: float,
    largest_step: float = math.inf,
) -> tuple[bool, State]:
    """Whether a function rises through zero between `low` and `high`, and its state at the last point tried.

    The function returns its value, its slope and a state. The search walks downhill from `start` to the first root.
    """
    x, width = (start if low < start < high else (low + high) / 2), high - low
    for iteration in range(200):
        value, slope, state = function(x)
        if abs(value) <= tolerance or high - low <= 1e-14 * width:
            return abs(value) <= 1e4 * tolerance, state
        low, high = (low, x) if value > 0 else (x, high)
        step = abs(value) / slope if slope > 0 and iteration < 50 else math.inf
        x -= math.copysign(min(step, largest_step), value)
        if not low < x < high:
            x = (low + high) / 2
    return False, function(x)[2]
