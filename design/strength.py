"""Bending added to torsion in each load case, and held against the limits."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..analytic import ThinWalled, solve_bredt
from ..fem import STRESS_KINDS, GirderResult, HatchDistortion, Peak, WallStresses, by_plate, largest
from ..geometry import Displayed, Point3
from ..model.load_spec import Limits
from .loads import Case

NOT_COVERED = "Stresses are nominal: hatch-corner stress concentration, buckling and fatigue are not covered."

LIMIT_KEYS = {"normal": "normal_stress", "shear": "shear_stress", "von_mises": "von_mises"}


@dataclass(frozen=True)
class Check(Displayed):
    """The worst value of one quantity in one load case. Without a limit it has no utilisation."""

    quantity: str
    case: str
    value: float
    limit: float | None
    utilisation: float | None
    plate: str | None = None
    point: Point3 | None = None


@dataclass(frozen=True)
class PlateStrength(Displayed):
    """The largest stresses in a plate and its stiffeners over all load cases."""

    plate: str
    normal_stress: float
    shear_stress: float
    von_mises: float
    utilisation: float | None


@dataclass(frozen=True, eq=False)
class Strength(Displayed):
    """`governing` is the check with the highest utilisation; None if the model has no limits."""

    checks: tuple[Check, ...]
    plates: tuple[PlateStrength, ...]
    governing: Check | None
    passed: bool
    stresses: dict[str, tuple[WallStresses, ...]] = field(repr=False)


def assess(girder: GirderResult, cases: Sequence[Case], hatches: Sequence[HatchDistortion], limits: Limits) -> Strength:
    """Superpose simple beam bending on the factored torsion. Cross-deck strips take no part in the bending."""
    bends = any(case.bends for case in cases)
    sections = [_bending_section(part) if bends else part.thin_walled for part in girder.parts]
    checks, stresses, plates = [], {}, {}

    def check(quantity: str, case: Case, value: float, peak: Peak | None = None) -> None:
        limit = getattr(limits, quantity)
        where = (peak.plate, peak.point) if peak else (None, None)
        checks.append(Check(quantity, case.name, value, limit, limit and value / limit, *where))

    for case in cases:
        parts = girder.parts
        if bends or case.torque_factor != 1:
            parts = tuple(_combined(girder, part, section, case) for part, section in zip(parts, sections))
        stresses[case.name] = parts
        for index, kind in enumerate(STRESS_KINDS):
            peak = largest(parts, kind)
            check(LIMIT_KEYS[kind], case, peak.value, peak)
            for name, along in by_plate(parts, kind).items():
                worst = plates.setdefault(name, [0.0, 0.0, 0.0])
                worst[index] = max(worst[index], float(along.max()))
        check("twist_deg", case, abs(case.torque_factor) * girder.max_twist_deg)
        if hatches:
            check("hatch_distortion", case, abs(case.torque_factor) * largest_distortion(hatches))

    allowed = [getattr(limits, key) for key in LIMIT_KEYS.values()]
    rows = [
        PlateStrength(
            name,
            *worst,
            utilisation=max((value / limit for value, limit in zip(worst, allowed) if limit), default=None),
        )
        for name, worst in plates.items()
    ]
    governing = max((each for each in checks if each.limit), key=lambda each: each.utilisation or 0.0, default=None)
    return Strength(tuple(checks), tuple(rows), governing, not governing or (governing.utilisation or 0) <= 1, stresses)


def largest_distortion(hatches: Sequence[HatchDistortion]) -> float:
    """The largest change of any diagonal, in magnitude."""
    return max((abs(change) for hatch in hatches for change in hatch.diagonal_changes), default=0.0)


def _bending_section(part: WallStresses) -> ThinWalled:
    if not part.segment.cross_deck:
        return part.thin_walled
    return solve_bredt(replace(part.walls, thickness=part.walls.thickness * np.where(part.cover, 1e-9, 1.0)))


def _combined(girder: GirderResult, part: WallStresses, section: ThinWalled, case: Case) -> WallStresses:
    forward, moments = girder.problem.stations.forward[part.stations], (case.horizontal_bending, case.vertical_bending)
    bending = np.column_stack([each.at(part.x, forward) for each in moments])
    shear = np.column_stack([each.slope(part.x, forward) for each in moments])
    unit = section.unit_bending_stress[part.walls.ends].transpose(2, 0, 1)
    unit = unit * ~(part.cover & part.segment.cross_deck)[:, None]
    return replace(
        part,
        normal=case.torque_factor * part.normal + np.tensordot(bending, unit, axes=1),
        transverse=case.torque_factor * part.transverse,
        flow=case.torque_factor * part.flow + np.tensordot(shear, section.balancing_flow(unit), axes=1),
        surface_shear=abs(case.torque_factor) * part.surface_shear,
    )
