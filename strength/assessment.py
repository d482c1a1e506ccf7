"""Every check of the table under every variant of every load case, and the one verdict."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..core import Array, Displayed, HulltwistError, fingerprint
from ..core.cells import Column
from ..fem import GirderResult, WallStresses
from ..loads import Case, Variant
from .check import TIE, Check, governing, passes
from .kind import Kind
from .local.scantling import Scantling
from .peaks import STRESSES
from .rule_waves import OWN_WAVES, under_rule_waves
from .subject import LimitKeys, Loaded, Subject
from .table import CHECKS, KINDS
from .wording import (
    GAP_COLUMNS,
    VERDICT_COLUMNS,
    describe,
    gap_rows,
    not_checked_sentence,
    shown_utilisation,
    verdict_rows,
)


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
    scantlings: tuple[Scantling, ...] = ()
    """Required against offered, for each requirement on each member that has a grade."""
    sea_pressure: str = ""
    """In words, the one that they are checked under."""

    @property
    def sentence(self) -> str:
        """Whether the girder meets its limits, in words. A pass says what it leaves out."""
        if self.governing is None:
            worst = max(row.normal_stress for row in self.plates)
            return f"Over all load cases, σ reaches {worst / 1e6:.0f} MPa. No limit applies."
        facts = f"at utilisation {shown_utilisation(self.governing):.3f}: {describe(self.governing)}."
        if self.passed:
            return f"It meets its limits, {facts} {not_checked_sentence(self.not_checked)}"
        return f"It FAILS its limits, {facts}"

    @property
    def headline(self) -> str:
        """The line above the tables of the verdict, without its PASS or FAIL."""
        if self.governing is None:
            return self.sentence
        outcome = "meets" if self.passed else "does not meet"
        return f"The girder {outcome} its limits. The maximum utilisation is {shown_utilisation(self.governing):.3f}."

    def _verdict(self) -> tuple[str, bool | None]:
        return self.headline, self.passed if self.governing else None

    def _verdict_tables(self) -> list[tuple[list[Column], list[list[Any]]]]:
        return [
            (VERDICT_COLUMNS, verdict_rows(self.checks)),
            ([Column("not checked"), *GAP_COLUMNS[1:]], gap_rows(self.not_checked)),
        ]


@dataclass(frozen=True, eq=False)
class Assessment:
    """The checks of all the cases, and the cases again, each showing its worst variant."""

    checks: tuple[Check, ...]
    plates: tuple[PlateStrength, ...]
    cases: tuple[Case, ...]
    leading_case: str = ""
    """The name of the case whose own load comes nearest to a limit, or else gives the largest von Mises stress."""

    @property
    def has_limit(self) -> dict[str, bool]:
        """For each quantity that has a check, whether it has a limit in every case."""
        unlimited = {check.quantity for check in self.checks if check.utilisation is None}
        return {check.quantity: check.quantity not in unlimited for check in self.checks}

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


def distinct_variants(cases: Sequence[Case]) -> list[Variant]:
    """Those of all cases in turn, without repeats: cases may differ only in a sign that is tried both ways."""
    return list({variant.key: variant for case in cases for variant in case.variants}.values())


def assess_girder(subject: Subject, cases: Sequence[Case], results: Iterator[GirderResult]) -> Assessment:
    """Run every check of the table that applies to the girder and has what it needs.

    The `results` are the girder under the `distinct_variants` of the cases.
    """
    kinds, limits = [kind for kind in KINDS if kind.runs(subject)], subject.limits
    gatherers = [subject.once(make) for make in dict.fromkeys(kind.over_all_loads for kind in kinds) if make]
    found: dict[Variant | None, list[Check]] = {None: findings((kind.over_life for kind in kinds), limits, subject)}

    def check(loaded: Loaded, kinds: Iterable[Kind]) -> None:
        found[loaded.variant] = findings((kind.under_load for kind in kinds), limits, loaded)
        for gatherer in gatherers:
            gatherer.add(loaded.result, loaded.variant)

    variants, plates = distinct_variants(cases), PlatePeaks(subject)
    for variant, result in zip(variants, results, strict=True):
        check(loaded := Loaded(subject, variant, result), kinds)
        plates.add(loaded)

    # What belongs to no case is listed under the first, or under the first that has its still water.
    listed_under: dict[Variant | None, str] = {None: cases[0].name}
    first_cases = {fingerprint(case.variants[0].still_water): case for case in reversed(cases)}
    for case in first_cases.values() if subject.particulars and subject.is_graded else ():
        still_water = case.variants[0].still_water
        by_formula = Variant(case.load, OWN_WAVES)
        found[by_formula] = findings((kind.in_rule_waves for kind in kinds), limits, subject, still_water)
        listed_under[by_formula] = case.name
        for loaded in under_rule_waves(subject, still_water):
            check(loaded, (kind for kind in kinds if kind.meets_rule_waves))
            listed_under[loaded.variant] = case.name

    for gathered, variant in (pair for gatherer in gatherers for pair in gatherer.checks()):
        found[variant].append(_completed(gathered, limits))
    of_no_case = defaultdict(list)
    for variant, name in listed_under.items():
        of_no_case[name] += [replace(each, variant=variant.label) if variant else each for each in found[variant]]
    under_load = {variant.key: found[variant] for variant in variants}
    return worst_of_each_case(cases, under_load, of_no_case, plates.rows()).with_buckling(subject.buckling.by_plate())


def findings(
    checkers: Iterable[Callable[..., Iterable[Check]] | None], limits: LimitKeys, *given: object
) -> list[Check]:
    """The checks of some functions of the table, each called once, with the user's limits and the rules filled in."""
    return [_completed(check, limits) for checker in dict.fromkeys(checkers) if checker for check in checker(*given)]


def _completed(check: Check, limits: LimitKeys) -> Check:
    kind = CHECKS[check.quantity]
    limit = getattr(limits, kind.name) if kind.limit else None
    if limit and (check.limit is None or limit < check.limit):
        check = replace(check, limit=limit, utilisation=check.value / limit)
    # It would lose every comparison, and so hide behind any other variant.
    if math.isnan(check.severity):
        raise HulltwistError(f"the check of {kind.label} gives no number; check the sizes and units of the input")
    return check if check.rule else replace(check, rule=kind.rule)


def worst_of_each_case(
    cases: Sequence[Case],
    under_load: Mapping[str, Sequence[Check]],
    of_no_case: Mapping[str, Sequence[Check]],
    plates: tuple[PlateStrength, ...],
) -> Assessment:
    """Give each check of each case its own worst variant. Those `under_load` are by the key of their variant."""
    checks, shown, of_own_load = [], [], []
    for case in cases:
        found = [(check, variant) for variant in case.variants for check in under_load[variant.key]]
        worst = _worst_by_quantity(case, [*found, *((check, None) for check in of_no_case.get(case.name, ()))])
        checks += [check for check, _ in worst.values()]
        own = [check for check, variant in worst.values() if variant]
        of_own_load += own
        _, variant = worst[_leading(own).quantity]
        shown.append(case.showing(variant) if variant else case)
    return Assessment(tuple(checks), plates, tuple(shown), _leading(of_own_load).case)


def _worst_by_quantity(
    case: Case, found: Iterable[tuple[Check, Variant | None]]
) -> dict[str, tuple[Check, Variant | None]]:
    worst: dict[str, tuple[Check, Variant | None]] = {}
    for check, variant in found:
        if check.quantity not in worst or _is_worse(check, worst[check.quantity][0]):
            label = check.variant or (variant.label if variant else "")
            worst[check.quantity] = replace(check, case=case.name, variant=label), variant
    return worst


def _is_worse(check: Check, other: Check) -> bool:
    """A check with a limit always counts before one without, whose bare value may be any size."""
    if (check.utilisation is None) != (other.utilisation is None):
        return other.utilisation is None
    return check.severity > TIE * other.severity


def _leading(checks: Sequence[Check]) -> Check:
    """The governing check; without limits, the largest von Mises stress."""
    equivalent = (check for check in checks if check.quantity == "von_mises")
    return governing(checks) or max(equivalent, key=lambda check: check.value)


class PlatePeaks:
    """The largest of the three stresses so far in each member of each part of the girder."""

    def __init__(self, subject: Subject) -> None:
        self._subject = subject
        self._largest = [np.zeros((len(STRESSES), len(limits))) for limits in subject.yield_limits]

    def add(self, loaded: Loaded) -> None:
        """Take in one more load."""
        for largest, (by_member, _) in zip(self._largest, loaded.peaks):
            np.maximum(largest, by_member, out=largest)

    def rows(self) -> tuple[PlateStrength, ...]:
        """A row for each plate's name, over all the sections that have a plate of it."""
        by_name: dict[str, Array] = {}
        for part, largest, yield_limits in zip(self._subject.girder.parts, self._largest, self._subject.yield_limits):
            section, with_yield_share = part.segment.section, np.vstack([largest, largest[-1] / yield_limits])
            for member, values in zip(section.members, with_yield_share.T):
                name = section.plates[member.plate].name
                by_name[name] = np.maximum(by_name.get(name, 0.0), values)
        limits = [getattr(self._subject.limits, quantity) for quantity in STRESSES]
        rows = []
        for name, values in by_name.items():
            *stresses, of_yield = values.tolist()
            shares = [stress / limit for stress, limit in zip(stresses, limits) if limit]
            if of_yield:
                shares.append(of_yield)
            rows.append(PlateStrength(name, *stresses, utilisation=max(shares, default=None)))
        return tuple(rows)
