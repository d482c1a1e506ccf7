"""Every variant of every load case, held against the limits."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..analytic import Load
from ..core import Array, Displayed
from ..fem import CornerStress, GirderResult, HatchDistortion, WallStresses, corner_stresses, hatch_distortions
from ..geometry import Material, Section
from ..loads import Case, Variant
from .check import Allowed, Check, governing, passes, utilisation
from .peaks import STRESSES, part_peaks

TIE = 1 + 1e-9
"""A later variant must beat an earlier one by more than round-off, so that mirror images do not take turns."""

Judge = Callable[[GirderResult, Variant], list[Check]]
"""A further check of the girder under one variant of a case. The names of both are filled in for it."""


@dataclass(frozen=True)
class PlateStrength(Displayed):
    """The largest stresses in a plate and its stiffeners over all load cases."""

    plate: str
    normal_stress: float
    shear_stress: float
    von_mises: float
    utilisation: float | None
    buckling: float | None = None
    """The part of `utilisation` that is buckling's, if that was checked."""


@dataclass(frozen=True, eq=False)
class Strength(Displayed):
    """The verdict. `governing` is the check with the highest utilisation; None if the model has no limits."""

    checks: tuple[Check, ...]
    plates: tuple[PlateStrength, ...]
    governing: Check | None
    passed: bool
    stresses: Mapping[str, tuple[WallStresses, ...]] = field(repr=False)
    """Those of each case, in the variant that comes nearest to a limit, or else has the largest von Mises stress."""
    not_checked: tuple[str, ...] = ()
    """What the verdict leaves out."""


@dataclass(frozen=True, eq=False)
class Assessment:
    """The checks of all the cases, and the cases again, each showing its worst variant."""

    checks: tuple[Check, ...]
    plates: tuple[PlateStrength, ...]
    cases: tuple[Case, ...]

    def with_buckling(self, by_plate: Mapping[str, float]) -> "Assessment":
        """With each plate's utilisation in buckling."""
        plates = [
            replace(row, buckling=used, utilisation=max(used, row.utilisation or 0.0))
            if (used := by_plate.get(row.plate))
            else row
            for row in self.plates
        ]
        return replace(self, plates=tuple(plates))

    def verdict(self, stresses: Mapping[str, tuple[WallStresses, ...]], not_checked: tuple[str, ...]) -> Strength:
        """The one verdict on all of them."""
        return Strength(self.checks, self.plates, governing(self.checks), passes(self.checks), stresses, not_checked)


def distinct_loads(cases: Sequence[Case]) -> list[Load]:
    """Those of all variants in turn, without repeats: cases may differ only in a sign that is tried both ways."""
    return list({variant.key: variant.load for case in cases for variant in case.variants}.values())


def assess(
    cases: Sequence[Case],
    results: Iterator[GirderResult],
    allowed: Allowed,
    judges: Sequence[Judge] = (),
    skips_repeats: bool = False,
) -> Assessment:
    """Give each check of each case its own worst variant.

    Args:
        cases: The load cases.
        results: The girder under every variant of the first case, then of the second, and so on.
        allowed: The limits.
        judges: The checks against capacity.
        skips_repeats: Whether the `results` are those of `distinct_loads(cases)` alone.

    Returns:
        The checks, each plate's largest stresses in Pa, and the cases with their worst variants put first.
    """
    plates = _PlatePeaks(allowed)
    checks: list[Check] = []
    shown = []
    by_key: dict[bytes, list[Check]] = {}
    for case in cases:
        worst: dict[str, tuple[Check, Variant]] = {}
        for variant in case.variants:
            if skips_repeats and variant.key in by_key:
                unnamed = by_key[variant.key]
            else:
                result = next(results)
                unnamed = _checks(result, allowed, plates)
                unnamed += [check for judge in judges for check in judge(result, variant)]
                # A check that names its own variant brings its own waves, and is listed once.
                by_key[variant.key] = [check for check in unnamed if not check.variant]
            for check in (replace(check, case=case.name, variant=check.variant or variant.label) for check in unnamed):
                if check.quantity not in worst or check.severity > TIE * worst[check.quantity][0].severity:
                    worst[check.quantity] = check, variant
        own = [check for check, _ in worst.values()]
        leading = governing(own)
        shown.append(case.showing(worst[leading.quantity if leading else "von_mises"][1]))
        checks += own
    return Assessment(tuple(checks), plates.rows(), tuple(shown))


def largest_distortion(hatches: Sequence[HatchDistortion]) -> float:
    """The largest change of any hatch's diagonal.

    Args:
        hatches: From `hatch_distortions`.

    Returns:
        Its magnitude in m. It is zero without a hatch.
    """
    return max((abs(change) for hatch in hatches for change in hatch.diagonal_changes), default=0.0)


class _PlatePeaks:
    """The largest of the three stresses so far in each member of each section."""

    def __init__(self, allowed: Allowed) -> None:
        self._allowed = allowed
        self._by_section: dict[Section, tuple[Array, Array]] = {}

    def yield_limits(self, section: Section, material: Material) -> Array:
        """The von Mises stress that each member may reach; infinite for one without a grade."""
        if section not in self._by_section:
            yields = section.yield_stresses(material)
            self._by_section[section] = self._allowed.yield_share * yields, np.zeros((len(STRESSES), len(yields)))
        return self._by_section[section][0]

    def add(self, section: Section, by_member: Array) -> None:
        largest = self._by_section[section][1]
        np.maximum(largest, by_member, out=largest)

    def rows(self) -> tuple[PlateStrength, ...]:
        """A row for each plate's name, over all the sections that have a plate of it."""
        by_name: dict[str, Array] = {}
        for section, (yield_limits, largest) in self._by_section.items():
            with_yield_share = np.vstack([largest, largest[-1] / yield_limits])
            for member, values in zip(section.members, with_yield_share.T):
                name = section.plates[member.plate].name
                by_name[name] = np.maximum(by_name.get(name, 0.0), values)
        limits = [getattr(self._allowed, quantity) for quantity in STRESSES]
        rows = []
        for name, values in by_name.items():
            normal, shear, von_mises, of_yield = values.tolist()
            shares = [value / limit for value, limit in zip((normal, shear, von_mises), limits) if limit]
            if of_yield:
                shares.append(of_yield)
            rows.append(PlateStrength(name, normal, shear, von_mises, max(shares, default=None)))
        return tuple(rows)


def _checks(result: GirderResult, allowed: Allowed, plates: _PlatePeaks) -> list[Check]:
    """Those of one load. The peaks of its plates are added to `plates`."""

    def check(quantity: str, value: float, limit: float | None = None, **where: Any) -> Check:
        limit = limit or getattr(allowed, quantity)
        return Check(quantity, "", value, limit, utilisation(value, limit), **where)

    by_part, nearest_yield = [], []
    for part in result.parts:
        limits = plates.yield_limits(part.segment.section, result.problem.material)
        by_member, extremes = part_peaks(part, limits if limits.min() < np.inf else None)
        plates.add(part.segment.section, by_member)
        by_part.append(extremes)
        if len(extremes) > len(STRESSES):
            nearest_yield.append((extremes[-1], float(limits[part.walls.member[extremes[-1].wall]])))

    checks = []
    for quantity, extremes in zip(STRESSES, zip(*by_part)):
        top = max(extremes, key=lambda extreme: extreme.value)
        peak = top.peak
        checks.append(check(quantity, peak.value, plate=peak.plate, point=peak.point, note=top.note))
    if graded := [(extreme, limit) for extreme, limit in nearest_yield if limit < np.inf]:
        top, limit = max(graded, key=lambda pair: pair[0].value / pair[1])
        peak = top.peak
        checks.append(check("yield", peak.value, limit, plate=peak.plate, point=peak.point))
    checks.append(check("twist_deg", result.max_twist_deg))
    if hatches := hatch_distortions(result):
        worst = max(hatches, key=lambda hatch: largest_distortion([hatch]))
        span = "the hatch from x = {:g} to {:g} m".format(*worst.x)
        checks.append(check("hatch_distortion", largest_distortion([worst]), note=span))
    if corners := corner_stresses(result):
        corner = _leading_corner(corners, allowed)
        where = {"plate": corner.plate.name, "point": corner.peak_point}
        note = "" if allowed.corner_stress or not corner.plate.yield_stress else "against its yield stress"
        checks.append(check("corner_stress", corner.stress, _corner_limit(corner, allowed), note=note, **where))
    return checks


def _corner_limit(corner: CornerStress, allowed: Allowed) -> float | None:
    """Without a limit of its own, the edge must stay elastic."""
    return allowed.corner_stress or corner.plate.yield_stress


def _leading_corner(corners: Sequence[CornerStress], allowed: Allowed) -> CornerStress:
    """The one nearest to its limit; where none has one, the most stressed."""
    return max(corners, key=lambda corner: (corner.stress / (_corner_limit(corner, allowed) or np.inf), corner.stress))
