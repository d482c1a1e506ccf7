"""The lengths of girder beside a corner, in which the local stress is extrapolated from outside.

A corner is a change of section or a clamp. The true stress there has no finite peak: all round a clamp, and at a
change of section where plating ends on other plating that runs on. Elsewhere in the section it is left as it is.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....core import Array, norm
from ....geometry import Layout, Segment
from ..elements.mesh import BeamMesh
from ..problem import GirderProblem
from ..section_modes.modal_section import ModalSection

CORNER_ZONE = 1 / 6
"""How far the local peak at a hatch corner or a clamp reaches, as a share of the section's size."""

ZONES_IN_A_SPAN = 4
"""A zone is sampled at one and at two times its length, and neither sample may pass the middle of the span."""

ZONES_BETWEEN_HATCHES = 8
"""A short deck bends in its plane, and that stress is zero in its middle. So it is sampled nearer to its edges."""

SINGULAR_REACH = 1 / 48, 1 / 16
"""From a singular point, over the section's size: within the first σ is extrapolated, and beyond the second not."""

SLIGHT_CHANGE = 0.0103
"""A change of section is slight if the length of plating changes by less than this share of the section's size."""


class Zone(NamedTuple):
    """It runs from `corner` to `corner + step`, forward or aft."""

    corner: float
    step: float


def nominal_points(
    problem: GirderProblem, stations: Array, size: float
) -> tuple[Array, Array, sparse.csr_array, Array]:
    """Points along the girder, and the blend of them that is the nominal state at some stations.

    A station is its own point, except in a corner zone. At s zone lengths from the corner the state is extrapolated
    from one and two lengths away: a(s) = (2 − s) a(1) + (s − 1) a(2).

    Args:
        problem: The girder.
        stations: The indices of the stations.
        size: The section's size in m. Fenders and keels that it includes are left out.

    Returns:
        The x of the points; whether each is read on its forward side; the blend, (stations, points); and the x of
        each station's corner, which is NaN outside the zones.
    """
    x, forward = problem.stations.x[stations], problem.stations.forward[stations]
    moulded_size = min(size, max(section.size for section in problem.layout.sections))
    zones = problem.memo.once(("corner zones", moulded_size), lambda: corner_zones(problem, moulded_size))
    # A first zone that holds no station stands for none.
    corners, steps = np.array([(np.nan, 1.0), *zones]).T
    steps_away = (x[:, None] - corners) / steps  # (stations, zones)
    faces_zone = forward[:, None] == (steps > 0)
    inside = np.where(steps_away == 0, faces_zone, (steps_away > 0) & (steps_away < 1))
    zone = (inside * np.arange(len(steps))).max(axis=1)
    corner, step = corners[zone], steps[zone]
    near, far = np.flatnonzero(zone), np.flatnonzero(zone == 0)
    steps_away = (x[near] - corner[near]) / step[near]
    station = np.concatenate([far, near, near])
    points = np.concatenate([x[far], corner[near] + step[near], corner[near] + 2 * step[near]])
    weights = np.concatenate([np.ones(len(far)), 2 - steps_away, steps_away - 1])
    blend = sparse.csr_array((weights, (station, np.arange(len(points)))), shape=(len(x), len(points)))
    return points, forward[station], blend, corner


def regular_ends(mesh: BeamMesh, modal: ModalSection, corners: Array) -> Iterator[tuple[Array, Array]]:
    """For each kind of corner that has singular points: the rows of its stations, and the shares (panels, 2).

    A share tells how far an end of a panel is clear of those points, from 0 to 1.

    Args:
        mesh: The beam.
        modal: The section of the stations.
        corners: The x of each station's corner, from `nominal_points`.
    """
    kinds = defaultdict(list)
    for x in np.unique(corners[(corners > 0) & (corners < mesh.x[-1])]):
        node = int(np.searchsorted(mesh.x, x))
        kinds[frozenset(each.section for each in mesh.sections[node - 1 : node + 1])].append(x)
    for sections, places in kinds.items():
        present = np.array([section.compliance > 0 for section in sections])
        # Plating ends on plating that runs on. Where only thicknesses change, the peak may be anywhere.
        ends = mesh.modes.frame.ends
        points = np.intersect1d(ends[present.any(axis=0) & ~present.all(axis=0)], ends[present.all(axis=0)])
        if len(points):
            distances = norm(modal.panels.lines[:, :, None] - mesh.modes.frame.nodes[points]).min(axis=2)
            yield (
                np.flatnonzero(np.isin(corners, places)),
                np.interp(distances / modal.section.size, SINGULAR_REACH, [0, 1]),
            )


def corner_zones(problem: GirderProblem, size: float) -> list[Zone]:
    """The zones at both sides of every corner. Where two overlap, the later one holds."""
    layout = problem.layout
    changes = [(aft, fore) for aft, fore in pairwise(layout.segments) if aft.section is not fore.section]
    slight = [aft.end for aft, fore in changes if _is_slight(aft, fore, size)]
    sharp = [aft.end for aft, _ in changes if aft.end not in slight]
    clamps = [x for x, support in ((0.0, problem.aft), (layout.length, problem.fore)) if support == "fixed"]
    ends = [0.0, layout.length]
    return [*_zones(slight, ends + sharp + slight, layout, size), *_zones(sharp + clamps, ends + sharp, layout, size)]


def _is_slight(aft: Segment, fore: Segment, size: float) -> bool:
    """Whether the plating runs through with other thicknesses or details alone, so that it makes no sharp corner."""
    change = aft.section.moulded.lengths.sum() - fore.section.moulded.lengths.sum()
    return bool(abs(change) < SLIGHT_CHANGE * size)


def _zones(corners: list[float], bounds: list[float], layout: Layout, size: float) -> list[Zone]:
    """Zones that keep within the spans between `bounds`. Bulkheads and frames play no part in them."""
    zones = []
    for corner in corners:
        for sense in (-1, 1):
            if spans := [sense * (x - corner) for x in bounds if sense * (x - corner) > 0]:
                is_between = layout.is_between_hatches(corner + sense * min(spans) / 2)
                room = min(spans) / (ZONES_BETWEEN_HATCHES if is_between else ZONES_IN_A_SPAN)
                zones.append(Zone(corner, sense * min(CORNER_ZONE * size, room)))
    return zones
