"""The lengths of girder beside a corner, in which the local stress is extrapolated from outside.

A corner is a change of section or a clamp. The true stress there has no finite peak.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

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


def nominal_points(problem: GirderProblem, stations: Array, size: float) -> tuple[Array, Array, sparse.csr_array]:
    """Points along the girder, and the blend of them that is the nominal state at some stations.

    A station is its own point, except in a corner zone. At s zone lengths from the corner the state is extrapolated
    from one and two lengths away: a(s) = (2 − s) a(1) + (s − 1) a(2).

    Args:
        problem: The girder.
        stations: The indices of the stations.
        size: The section's size in m. Fenders and keels that it includes are left out.

    Returns:
        The x of the points; whether each is read on its forward side; and the blend, (stations, points).
    """
    x, forward = problem.stations.x[stations], problem.stations.forward[stations]
    moulded_size = min(size, max(section.size for section in problem.layout.sections))
    corner, step = np.zeros((2, len(x)))
    for zone in corner_zones(problem, moulded_size):
        steps_away = (x - zone.corner) / zone.step
        faces_zone = forward == (zone.step > 0)
        inside = np.where(steps_away == 0, faces_zone, (steps_away > 0) & (steps_away < 1))
        corner[inside], step[inside] = zone.corner, zone.step

    near, far = np.flatnonzero(step), np.flatnonzero(step == 0)
    steps_away = (x[near] - corner[near]) / step[near]
    station = np.concatenate([far, near, near])
    points = np.concatenate([x[far], corner[near] + step[near], corner[near] + 2 * step[near]])
    weights = np.concatenate([np.ones(len(far)), 2 - steps_away, steps_away - 1])
    blend = sparse.csr_array((weights, (station, np.arange(len(points)))), shape=(len(x), len(points)))
    return points, forward[station], blend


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
