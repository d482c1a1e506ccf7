"""The checks of stresses and displacements under one load, and what they leave out."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..core.cells import plate_title
from ..core.gaps import Gap
from ..fem import CornerPlate, HatchDistortion, corner_stresses, has_inner_corners, hatch_distortions
from .check import Check, measured
from .peaks import STRESSES
from .subject import Loaded, Subject

MOST_NAMED = 4
"""Of the plates without a grade. A longer list would hide the rest of the verdict."""


def nominal_stresses(loaded: Loaded) -> Iterator[Check]:
    """The largest normal, shear and von Mises stress."""
    for index, quantity in enumerate(STRESSES):
        top = max((extremes[index] for _, extremes in loaded.peaks), key=lambda extreme: extreme.value)
        yield measured(quantity, top.value, plate=top.peak.plate, point=top.peak.point, note=top.note)


def nearest_to_yield(loaded: Loaded) -> Iterator[Check]:
    """The von Mises stress that comes nearest to the yield stress of its own plate or stiffener."""
    candidates = []
    for (_, extremes), limits in zip(loaded.peaks, loaded.subject.yield_limits):
        for extreme in extremes[len(STRESSES) :]:
            candidates.append((extreme, float(limits[extreme.part.walls.member[extreme.wall]])))
    if graded := [(extreme, limit) for extreme, limit in candidates if limit < np.inf]:
        top, limit = max(graded, key=lambda pair: pair[0].value / pair[1])
        yield measured("yield", top.value, limit, plate=top.peak.plate, point=top.peak.point)


def ungraded_plates(subject: Subject) -> Iterator[str]:
    """Those that have no yield stress, or a stiffener without one."""
    names: dict[str, None] = {}
    for part, limits in zip(subject.girder.parts, subject.yield_limits):
        section = part.segment.section
        names |= {section.plates[section.members[index].plate].name: None for index in np.flatnonzero(limits == np.inf)}
    if names:
        others = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
        for checks in ("yield and buckling", "local scantlings"):
            yield Gap(
                f"{checks} of {', '.join(map(plate_title, list(names)[:MOST_NAMED]))}{others} (no grade)",
                "material.grade",
            )


def largest_distortion(hatches: Sequence[HatchDistortion]) -> float:
    """The largest change of any hatch's diagonal.

    Args:
        hatches: From `hatch_distortions`.

    Returns:
        Its magnitude in m. It is zero without a hatch.

    Examples:
        >>> from hulltwist.fem import CornerPlate, HatchDistortion
        >>> from hulltwist.strength import largest_distortion
        >>> largest_distortion([HatchDistortion(x=(10, 40), width=8, diagonal_changes=(0.012, -0.013))])
        0.013
    """
    return max((abs(change) for hatch in hatches for change in hatch.diagonal_changes), default=0.0)


def most_distorted_hatch(loaded: Loaded) -> Iterator[Check]:
    """The hatch whose diagonal changes most."""
    worst = max(hatch_distortions(loaded.result), key=lambda hatch: largest_distortion([hatch]))
    span = "the hatch from x = {:g} to {:g} m".format(*worst.x)
    yield measured("hatch_distortion", largest_distortion([worst]), note=span)


def most_stressed_corner(loaded: Loaded) -> Iterator[Check]:
    """The corner nearest to its limit; where none has one, the most stressed."""
    stated = loaded.subject.limits.corner_stress
    found = [peak for corner in corner_stresses(loaded.result) for peak in corner.peaks]
    # Steel without a grade is taken to yield at the stated limit.
    strongest = max(plate.yield_stress or stated or 0.0 for _, plate, _ in found)
    peaks = [(stress, _corner_limit(stated, plate, strongest), plate.name, point) for stress, plate, point in found]
    stress, limit, name, point = max(peaks, key=lambda peak: (peak[0] / (peak[1] or np.inf), peak[0]))
    note = "against its yield stress" if limit and not stated else ""
    if stated and limit and limit < stated:
        note = f"the stated limit is for steel that yields at {strongest / 1e6:.0f} MPa"
    yield measured("corner_stress", stress, limit, plate=name, point=point, note=note)


def _corner_limit(stated: float | None, plate: CornerPlate, strongest: float) -> float | None:
    """A stated limit is for the `strongest` deck at any corner, and milder steel gets its share. Else it is yield."""
    if stated and plate.yield_stress:
        return stated * (plate.yield_stress / strongest)
    return stated or plate.yield_stress


def beyond_the_corners(subject: Subject) -> Iterator[str]:
    """What is not known, or has no limit, where the hatch corners are rounded."""
    if has_inner_corners(subject.girder.problem.layout):
        yield "the inner corners of divided hatches"
    is_graded = [bool(plate.yield_stress) for corner in subject.corners for _, plate, _ in corner.peaks]
    if any(is_graded) and not all(is_graded) and not subject.limits.corner_stress:
        yield Gap("stress at corners with no grade", "limits.corner_stress")
