"""The span of each plate between the frames and bulkheads that support it."""

import numpy as np

from ..core import Array
from ..fem import GirderProblem, WallStresses
from ..geometry import Layout, Section
from ..geometry.girder.frames import plates_named

DECIMALS = 6
"""Spans that agree to so many are one."""

TAPER_SAMPLES = 9
"""Over the ship's length: where the capacity of a tapered part is found."""


def supports_of(layout: Layout, section: Section) -> list[tuple[Array, Array]]:
    """For each set of a section's plates that are framed alike: their indices, and the x of their supports."""
    walls = [0.0, layout.length, *(plate.x for plate in layout.bulkheads if plate.supports(section))]
    rows = list(dict.fromkeys([(), *(frame.plates for frame in layout.frames)]))
    everything = np.ones(len(section.plates), dtype=bool)
    # (rows, plates)
    holds = [np.any([plates_named(section, name) for name in row], axis=0) if row else everything for row in rows]
    framings, framing = np.unique(holds, axis=1, return_inverse=True)
    supports = []
    for number, is_holding in enumerate(framings.T):
        holding = {row for row, is_own in zip(rows, is_holding) if is_own}
        x = np.unique([*walls, *(frame.x for frame in layout.frames if frame.plates in holding)])
        supports.append((np.flatnonzero(framing.ravel() == number), x))
    return supports


def spans_at(layout: Layout, section: Section, x: Array) -> Array:
    """(x, plates): the frame space at each of the rising x. At a support it is the longer of the two.

    A frame space that holds no x counts for those on both sides of it, so that every one is checked.
    """
    spans = np.zeros((len(x), len(section.plates)))
    for plates, supports in supports_of(layout, section):
        spaces = np.diff(supports)
        first, after = np.searchsorted(x, supports[:-1], "left"), np.searchsorted(x, supports[1:], "right")
        is_empty = first == after
        longest = np.zeros(len(x))
        for space, start, stop in zip(spaces, (first - is_empty).clip(0), after + is_empty):
            longest[start:stop] = np.maximum(longest[start:stop], space)
        spans[:, plates] = longest[:, None]
    return spans.round(DECIMALS)


def spans_in(problem: GirderProblem, part: WallStresses) -> Array:
    """(stations, plates) of one part. Plating over a hatch is also held at the ends of the hatches."""
    layout, segment = problem.layout, part.segment
    spans = spans_at(layout, segment.section, problem.stations.x)[part.stations]
    if segment.cross_deck:
        lengths = np.array([other.end - other.start for other in layout.segments]).round(DECIMALS)
        cover = spans[:, len(segment.drawn.plates) :]
        np.minimum(cover, lengths[problem.stations.segment[part.stations], None], out=cover)
    return spans


def taper_samples(part: WallStresses, length: float) -> Array:
    """The x of a tapered part's ends, of a few stations between, and of every waist; of a parallel one, any."""
    if not part.segment.tapered:
        return part.x[:1]
    x, rows = np.unique(part.x, return_index=True)
    nearest = np.abs(x[:, None] - np.linspace(0, length, TAPER_SAMPLES)).argmin(axis=0)
    changes = np.diff(np.ptp(part.nodes[rows], axis=1).round(DECIMALS), axis=0)
    waists = 1 + np.flatnonzero(((changes[:-1] < 0) & (changes[1:] >= 0)).any(axis=1))
    return x[np.unique(np.concatenate([[0, len(x) - 1], nearest, waists]))]


def samples_beside(samples: Array, x: Array) -> Array:
    """(2, x): the index of the sample aft of each x and of that forward of it. At a sample both are its own."""
    return np.clip([np.searchsorted(samples, x, "right") - 1, np.searchsorted(samples, x)], 0, len(samples) - 1)
