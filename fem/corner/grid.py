"""Grid lines that follow a rounded corner, and the triangles between them.

Each point that divides the arc has a line along the ship and one across it. So the plate that rounds the corner is a
staircase of whole cells, with one curved triangle on each step, and it joins the plating round it node for node.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...core import Array

DIVISIONS = 6
"""Elements along a quarter of the ellipse."""

FIRST_STEP = 0.5
"""The elements beside a rounding over those along it: the stress falls faster away from an edge than along it."""

GROWTH = 0.8
"""Away from a corner, an element is longer by this share of its distance."""

SAME_LINE = 1e-6
"""Lines closer than this, in m, are one."""

NEAR_TRIANGLE = np.array([[0, 0], [2, 0], [0, 2], [1, 0], [1, 1], [0, 1]])
"""The half of a cell that is nearer the sharp corner, as steps on its 3 × 3 nodes: corners, then middles."""

FAR_TRIANGLE = 2 - NEAR_TRIANGLE

CURVED_SIDE = [1, 4, 2]
"""The nodes of a near triangle along its cell's diagonal."""


@dataclass(frozen=True, eq=False)
class Arc:
    """A quarter ellipse in a right-angled corner, from the hatch's side at angle 0 to its end at π/2.

    Its distances from the sharp corner are a (1 − sin φ) along the ship and b (1 − cos φ) across it.
    """

    along: float
    across: float
    angles: Array

    @classmethod
    def through(
        cls, along: float, across: float, divisions: int, x: Sequence[float] = (), y: Sequence[float] = ()
    ) -> "Arc":
        """Divided evenly, and wherever a line that must be kept crosses it, at the distances `x` and `y`."""
        crossings = [math.asin(1 - at / along) for at in x if SAME_LINE < at < along - SAME_LINE]
        crossings += [math.acos(1 - at / across) for at in y if SAME_LINE < at < across - SAME_LINE]
        kept = distinct([0.0, math.pi / 2, *crossings])
        even = np.linspace(0, math.pi / 2, divisions + 1)
        is_clear = np.abs(even[:, None] - kept).min(axis=1) > even[1] / 2
        return cls(along, across, np.union1d(kept, even[is_clear]))

    def at(self, angles: Array) -> Array:
        """(angles, 2): the distances from the sharp corner, along and across."""
        return np.column_stack([self.along * (1 - np.sin(angles)), self.across * (1 - np.cos(angles))])

    @property
    def points(self) -> Array:
        """The ends of its divisions."""
        return self.at(self.angles)

    @property
    def middles(self) -> Array:
        """The middles of its divisions."""
        return self.at((self.angles[:-1] + self.angles[1:]) / 2)


def distinct(lines: Sequence[float] | Array) -> Array:
    """In order, and each once."""
    ordered = np.sort(lines)
    return ordered[np.diff(ordered, prepend=-np.inf) > SAME_LINE]


def graded(distances: Array, length: float, step: float, growth: float = GROWTH) -> Array:
    """Fractions that cut a line into elements of size step + growth × distance, from `distances` evenly along it."""
    density = 1 / (step + growth * np.maximum(distances, 0))
    counts = np.append(0.0, np.cumsum(density[:-1] + density[1:])) * length / (2 * (len(distances) - 1))
    elements = max(math.ceil(counts[-1] - 0.25), 1)
    return np.interp(np.arange(1, elements) * counts[-1] / elements, counts, np.linspace(0, 1, len(distances)))


def lines_between(kept: Array, spans: Array, step: float, growth: float = GROWTH) -> Array:
    """The `kept` lines, with more between them that close up towards the `spans` (n, 2), but none inside those."""
    middles, half_lengths = spans.mean(axis=1), np.ptp(spans, axis=1) / 2
    lines = [kept]
    for start, end in pairwise(kept):
        distances = (np.abs(np.linspace(start, end, 201)[:, None] - middles) - half_lengths).min(axis=1)
        if distances[100] > 0:
            lines.append(start + (end - start) * graded(distances, end - start, step, growth))
    return np.sort(np.concatenate(lines))


def with_middles(lines: Array) -> Array:
    """The lines, and one more in the middle of each gap."""
    return np.interp(np.arange(2 * len(lines) - 1) / 2, np.arange(len(lines)), lines)


def staircase(divisions: int) -> tuple[Array, Array]:
    """The triangles that round a corner: those on the arc in its order, then the rest.

    Each is (triangles, 6, 2), in half cells from the sharp corner, along and across.
    """
    steps = np.arange(divisions)
    on_arc = np.column_stack([steps[::-1], steps])
    inside = np.argwhere(steps[:, None] + steps < divisions - 1)
    whole_cells = [2 * inside[:, None] + half for half in (NEAR_TRIANGLE, FAR_TRIANGLE)]
    return 2 * on_arc[:, None] + NEAR_TRIANGLE, np.vstack(whole_cells)
