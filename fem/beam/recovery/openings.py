"""What a load does to the hatch openings and to the cross-deck strips between them."""

from dataclasses import dataclass

import numpy as np

from ....analytic import quadratics
from ....core import Array, Displayed, Point, norm
from ....geometry import Span
from ..result import GirderResult
from ..stresses import WallStresses


@dataclass(frozen=True)
class HatchDistortion(Displayed):
    """How much each diagonal of an opening lengthens: from aft starboard to fore port, and from aft port."""

    x: Span
    width: float
    diagonal_changes: Point


@dataclass(frozen=True)
class CrossDeck(Displayed):
    """Nominal stresses in a strip: the largest from bending in its plane, and the mean shear stress at mid-span."""

    x: Span
    bending_stress: float
    shear_stress: float


def hatch_distortions(result: GirderResult) -> list[HatchDistortion]:
    """How much the diagonals of each hatch lengthen.

    The generalised beam includes bending, which stretches both diagonals. The other theories leave it out.

    Args:
        result: The solved girder.

    Returns:
        An entry in m for each hatch that has an opening at both its ends.

    Examples:
        Under a torque one diagonal lengthens as much as the other shortens. In mm:

        >>> from hulltwist import barge
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.fem import GirderProblem, hatch_distortions, solve_girder
        >>> from hulltwist.geometry import Bulkhead, lay_out
        >>> bulkheads = [Bulkhead(x, 0.014) for x in (0, 10, 50, 90, 100)]
        >>> layout = lay_out(barge(deck_width=4), 100, [(10, 48), (52, 90)], bulkheads)
        >>> result = solve_girder(GirderProblem(layout, Diagram.constant(100e6, 100)))
        >>> [round(1e3 * change, 1) for change in hatch_distortions(result)[0].diagonal_changes]
        [-30.3, 30.3]
    """
    hatches = result.problem.layout.hatches
    if not hatches:
        return []
    starts, ends = np.transpose(hatches)
    aft, fore = np.searchsorted(result.x, starts, "right") - 1, np.searchsorted(result.x, ends)
    places, movements = _hatch_edges(result)
    # (hatches, 2 diagonals, 3). Each lengthens by the relative movement of its ends along itself: d·Δu / |d|.
    diagonals = places[fore, ::-1] - places[aft]
    changes = (diagonals * (movements[fore, ::-1] - movements[aft])).sum(axis=2) / np.linalg.norm(diagonals, axis=2)
    widths = norm(places[aft, 1] - places[aft, 0])
    has_opening = ~np.isnan(changes.sum(axis=1))
    return [
        HatchDistortion(hatch, width, (first, second))
        for hatch, width, (first, second), is_open in zip(hatches, widths.tolist(), changes.tolist(), has_opening)
        if is_open
    ]


def _hatch_edges(result: GirderResult) -> tuple[Array, Array]:
    """The places and the displacements of the starboard and the port edge, (stations, 2, 3); NaN if there is none."""
    places, movements = np.full((2, len(result.x), 2, 3), np.nan)
    for part in result.parts:
        edges = part.segment.drawn.hatch_edges
        if edges is None or part.segment.covered:
            continue
        nodes = [part.walls.nearest_node(edge) for edge in edges]
        places[part.stations, :, 0] = part.x[:, None]
        places[part.stations, :, 1:] = part.nodes[:, nodes]
        movements[part.stations] = part.displacement[:, nodes]
    return places, movements


def cross_decks(result: GirderResult) -> list[CrossDeck]:
    """The nominal stresses in the cross-deck strips.

    Args:
        result: The solved girder. Only the generalised beam can tell them; the other theories give no entry.

    Returns:
        For each strip from aft to fore, its ends in m, and its bending and shear stress as magnitudes in Pa.

    Examples:
        >>> from hulltwist import barge
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.fem import GirderProblem, cross_decks, solve_girder
        >>> from hulltwist.geometry import Bulkhead, lay_out
        >>> bulkheads = [Bulkhead(x, 0.014) for x in (0, 10, 50, 90, 100)]
        >>> layout = lay_out(barge(deck_width=4), 100, [(10, 48), (52, 90)], bulkheads)
        >>> result = solve_girder(GirderProblem(layout, Diagram.constant(100e6, 100)))
        >>> (strip,) = cross_decks(result)
        >>> round(strip.bending_stress / 1e6), round(strip.shear_stress / 1e6)
        (89, 5)
    """
    if result.theory != "generalised":
        return []
    strips = [strip for part in result.parts if part.segment.cross_deck for strip in _strips(result, part)]
    return sorted(strips, key=lambda strip: strip.x)


def stress_between_hatches(result: GirderResult) -> float | None:
    """The largest bending stress of any deck between two hatches, however long; None if there is none to tell."""
    layout, peaks = result.problem.layout, []
    is_between = np.array([layout.is_between_hatches(segment.start) for segment in layout.segments])
    for part in result.parts if result.theory == "generalised" else ():
        rows = is_between[result.problem.stations.segment[part.stations]]
        if (stresses := part.transverse[rows][:, part.cover & ~part.walls.stiffener]).size:
            peaks.append(float(np.abs(stresses).max()))
    return max(peaks, default=None)


def _strips(result: GirderResult, part: WallStresses) -> list[CrossDeck]:
    """The strips of one part. Its stations run through each of them in turn."""
    cover = np.flatnonzero(part.cover & ~part.walls.stiffener)
    centres = part.walls.lines[cover].mean(axis=1)
    middle = cover[np.argmin(norm(centres - centres.mean(axis=0)))]
    shear = quadratics.mean(part.flow[:, middle]) / part.walls.thickness[middle]
    bending = np.abs(part.transverse[:, cover]).max(axis=(1, 2))

    indices, first_rows = np.unique(result.problem.stations.segment[part.stations], return_index=True)
    # The step from one strip's last station to the next one's first belongs to neither.
    trapezoids = np.append(np.diff(part.x) * (shear[:-1] + shear[1:]) / 2, 0.0)
    trapezoids[first_rows[1:] - 1] = 0.0
    integrals, peaks = np.add.reduceat(trapezoids, first_rows), np.maximum.reduceat(bending, first_rows)
    segments = [result.problem.layout.segments[index] for index in indices]
    return [
        CrossDeck((segment.start, segment.end), peak, abs(integral) / (segment.end - segment.start))
        for segment, peak, integral in zip(segments, peaks.tolist(), integrals.tolist())
    ]
