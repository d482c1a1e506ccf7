"""The earlier forms in `hulltwist.strength` of `Limits`, of the verdict, and of what it leaves out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ..fem import GirderResult
from ..loads import Case, Variant
from ..strength.assessment import Assessment, PlatePeaks, distinct_variants, findings, worst_of_each_case
from ..strength.check import Check, Edge
from ..strength.coverage import gaps_of
from ..strength.limits import Limits
from ..strength.subject import Loaded, Subject
from ..strength.table import CHECKS, KINDS

__all__ = ["Allowed", "Judge", "assess", "not_checked"]

Judge = Callable[[GirderResult, Variant], list[Check]]
"""A further check for `assess`, under one variant of a case. The names of both are filled in for it."""


@dataclass(frozen=True)
class Allowed:
    """`Limits` as a plain dataclass, in SI units. It serves wherever those do."""

    normal_stress: float | None = None
    shear_stress: float | None = None
    von_mises: float | None = None
    twist_deg: float | None = None
    hatch_distortion: float | None = None
    yield_share: float = 1.0
    corner_stress: float | None = None
    fatigue_life: float = 25.0
    corner_edge: Edge = "machine-cut"

    def __getattr__(self, key: str) -> Any:
        """A key that came later has its default."""
        if key not in Limits.model_fields:
            raise AttributeError(key)
        return Limits.model_fields[key].default


def assess(
    cases: Sequence[Case],
    results: Iterator[GirderResult],
    allowed: Any,
    judges: Sequence[Judge] = (),
    skips_repeats: bool = False,
) -> Assessment:
    """The checks that need no rule, and those of the `judges`, each with its worst variant in each case.

    The `results` are the girder under every variant in turn; with `skips_repeats`, under each different one once.
    """
    variants = distinct_variants(cases) if skips_repeats else [way for case in cases for way in case.variants]
    first = next(results)
    subject = Subject(first, allowed)
    own = [kind.under_load for kind in KINDS if not kind.rule and kind.under_load and kind.runs(subject)]
    found, plates = {}, PlatePeaks(subject)
    for variant, result in zip(variants, chain([first], results)):
        plates.add(loaded := Loaded(subject, variant, result))
        found[variant.key] = findings(own, allowed, loaded)
        found[variant.key] += [check for judge in judges for check in judge(result, variant)]
    return worst_of_each_case(cases, found, {}, plates.rows())


def not_checked(
    girder: GirderResult,
    allowed: Any,
    computed: set[str],
    loads_left_out: tuple[str, ...],
    has_sea_pressure: bool = False,
) -> tuple[str, ...]:
    """What a verdict with the `computed` quantities leaves out, as in `Strength.not_checked`."""
    subject = Subject(girder, allowed, waterline=0.0 if has_sea_pressure else None)
    has_limit = {name: not CHECKS[name].limit or bool(getattr(allowed, name)) for name in computed & CHECKS.keys()}
    if any(corner.plate.yield_stress for corner in subject.corners):
        has_limit["corner_stress"] = True
    return *gaps_of(subject, has_limit), *loads_left_out
