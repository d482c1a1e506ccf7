"""The lengths of girder beside a corner, in which the local stress is extrapolated from outside.

A corner is a change of section or a clamp. The true stress there has no finite peak.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....core import Array
from ....geometry import Segment
from ..problem import GirderProblem

CORNER_ZONE = 1 / 6
"""How far the local peak at a hatch corner or a clamp reaches, as a share of the section's size."""

ZONES_IN_A_SPAN = 4
"""A zone is sampled at one and at two times its length, and neither sample may pass the middle of the span."""

SLIGHT_CHANGE = 0.0103
"""A change of section is slight if the length of plating changes by less than this share of the section's size."""


@dataclass(frozen=True)
class Zone:
    """It runs from `corner` to `corner + step`, forward or aft."""

    corner: float
    step: float


def nominal_samples(problem: GirderProblem, size: float) -> tuple[Array, Array, Array]:
    """The stations inside a corner zone, and for each the two x and weights that extrapolate into it.

    Args:
        problem: The girder and its stations.
        size: The section's size in m. Fenders and keels that it includes are left out.

    Returns:
        The stations' indices; the x of their samples, (2, stations); and the samples' weights, likewise.
    """
    stations = problem.stations
    moulded_size = min(size, max(section.size for section in problem.layout.sections))
    corner, step = np.zeros((2, len(stations.x)))
    for zone in corner_zones(problem, moulded_size):
        steps_away = (stations.x - zone.corner) / zone.step
        faces_zone = stations.forward == (zone.step > 0)
        inside = np.where(steps_away == 0, faces_zone, (steps_away > 0) & (steps_away < 1))
        corner[inside], step[inside] = zone.corner, zone.step

    near = np.flatnonzero(step)
    steps_away = (stations.x[near] - corner[near]) / step[near]
    return near, corner[near] + np.outer([1, 2], step[near]), np.stack([2 - steps_away, steps_away - 1])


def corner_zones(problem: GirderProblem, size: float) -> list[Zone]:
    """The zones at both sides of every corner. Where two overlap, the later one holds."""
    layout = problem.layout
    changes = [(aft, fore) for aft, fore in pairwise(layout.segments) if aft.section is not fore.section]
    slight = [aft.end for aft, fore in changes if _is_slight(aft, fore, size)]
    sharp = [aft.end for aft, _ in changes if aft.end not in slight]
    clamps = [x for x, support in ((0.0, problem.aft), (layout.length, problem.fore)) if support == "fixed"]
    bulkheads = [bulkhead.x for bulkhead in layout.bulkheads]
    ends = [0.0, layout.length]
    return [
        *_zones(slight, ends + sharp + slight, bulkheads, size),
        *_zones(sharp + clamps, ends + sharp, bulkheads + slight, size),
    ]


def _is_slight(aft: Segment, fore: Segment, size: float) -> bool:
    """Whether the plating runs through with other thicknesses or details alone, so that it makes no sharp corner."""
    change = aft.section.moulded.lengths.sum() - fore.section.moulded.lengths.sum()
    return bool(abs(change) < SLIGHT_CHANGE * size)


def _zones(corners: list[float], bounds: list[float], kinks: list[float], size: float) -> list[Zone]:
    """Zones that keep within the spans between `bounds`, and allow for the `kinks` in the stress along the girder."""
    zones = []
    for corner in corners:
        for sense in (-1, 1):
            spans = [sense * (x - corner) for x in bounds if sense * (x - corner) > 0]
            if spans:
                full = min(CORNER_ZONE * size, min(spans) / ZONES_IN_A_SPAN)
                share = _share_kept(sense * (np.array(kinks) - corner) / full)
                zones.append(Zone(corner, sense * share * full))
    return zones


def _share_kept(kinks: Array) -> float:
    """The share of its length that a zone keeps, with kinks at these multiples of that length from the corner.

    A kink at 2 or more ends the span, so that no line is drawn across it. One within 1 is part of the corner's own
    disturbance, and must not shorten the zone and so expose the peak. Between them the share is interpolated.
    """
    shares = np.interp(kinks, [1, 2, ZONES_IN_A_SPAN], [1, 2 / ZONES_IN_A_SPAN, 1])
    return float(shares.min(initial=1.0))
