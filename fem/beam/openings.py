"""What torsion does to the hatch openings and to the cross-deck strips between them."""

from dataclasses import dataclass

import numpy as np

from ...analytic import quadratics
from ...geometry import Array, Displayed, Point, Span, norm
from .result import GirderResult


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
    """One entry for each hatch that has an opening at both its ends."""
    found = []
    for start, end in result.problem.layout.hatches:
        aft = _corners(result, int(np.searchsorted(result.x, start, "right")) - 1)
        fore = _corners(result, int(np.searchsorted(result.x, end)))
        if aft is not None and fore is not None:
            diagonals, movements = fore[:, ::-1] - aft
            first, second = ((diagonals * movements).sum(axis=1) / norm(diagonals)).tolist()
            found.append(HatchDistortion((start, end), float(norm(aft[0, 1] - aft[0, 0])), (first, second)))
    return found


def _corners(result: GirderResult, station: int) -> Array | None:
    """The places and the displacements of the starboard and the port edge."""
    part = result.part_at(station)
    edges = part.segment.drawn.hatch_edges
    if edges is None:
        return None
    nodes = [part.walls.nearest_node(edge) for edge in edges]
    places = np.column_stack([[result.x[station]] * 2, part.walls.nodes[nodes]])
    return np.stack([places, part.displacement[np.searchsorted(part.stations, station), nodes]])


def cross_decks(result: GirderResult) -> list[CrossDeck]:
    """One entry for each strip. Only the generalised beam can tell their stresses."""
    found = []
    for index, segment in enumerate(result.problem.layout.segments):
        if segment.cross_deck and result.theory == "generalised":
            stations = np.flatnonzero(result.problem.stations.segment == index)
            part = result.part_at(int(stations[0]))
            rows, cover = np.searchsorted(part.stations, stations), np.flatnonzero(part.cover)
            middle = cover[
                np.argmin(norm(part.walls.lines[cover].mean(axis=1) - part.walls.lines[cover].mean(axis=(0, 1))))
            ]
            force = np.trapezoid(quadratics.mean(part.flow[rows, middle]), part.x[rows])
            shear = abs(force) / ((segment.end - segment.start) * part.walls.thickness[middle])
            bending = np.abs(part.transverse[rows][:, cover]).max()
            found.append(CrossDeck((segment.start, segment.end), float(bending), float(shear)))
    return found
