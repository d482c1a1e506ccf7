"""Checks in words, and as the rows of a verdict."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..core import place
from ..core.cells import Column, plate_title, shown
from ..core.gaps import key_of
from .check import Check, governing, passes
from .table import CHECKS

DECIMALS = {"kN·m": 0, "MPa": 1, "mm": 1, "m³": 1, "m⁴": 1, "deg": 3}
"""Those that are enough for a value in a unit."""

OF_SECTION_UNITS = ("m³", "m⁴")
"""In these, a check's value is what a rule requires, and its limit is what the section offers."""

LEAST_SHOWN_FAILURE = 1.001

VERDICT_COLUMNS = [
    Column("verdict"),
    Column("check"),
    Column("utilisation", "", 3),
    *map(Column, ("value", "place", "case", "rule")),
]
GAP_COLUMNS = [Column("what"), Column("key that turns it on")]


def _value(check: Check) -> str:
    """Against its limit. It is empty where the value is the utilisation itself."""
    kind = CHECKS[check.quantity]
    value, limit = (shown(each, kind.unit, DECIMALS.get(kind.unit)) for each in (check.value, check.limit))
    if kind.unit in OF_SECTION_UNITS:
        return f"needs {value}, has {limit} {kind.unit}"
    return f"{value} of {limit} {kind.unit}" if kind.unit else ""


def _place(check: Check) -> str:
    return f"{plate_title(check.plate or '')} at {place(np.round(check.point, 2))}" if check.point else ""


def shown_utilisation(check: Check) -> float:
    """One that fails is never rounded down to 1.000."""
    utilisation = check.utilisation or 0.0
    return utilisation if passes([check]) else max(utilisation, LEAST_SHOWN_FAILURE)


def verdict_rows(checks: Sequence[Check]) -> list[list[Any]]:
    """The worst of each kind of check that has a limit, by falling utilisation."""
    rows = []
    for kind in CHECKS.values():
        if worst := governing(check for check in checks if check.quantity == kind.name):
            name = kind.title if kind.limit and kind.title else kind.label  # "normal stress", not "σ"
            mark, where = "pass" if passes([worst]) else "FAIL", _place(worst) or worst.note
            rows.append([mark, name, shown_utilisation(worst), _value(worst), where, worst.case, worst.rule])
    return sorted(rows, key=lambda row: -row[2])


def gap_rows(gaps: Sequence[str]) -> list[list[str]]:
    """A row for each key, and a last one for what no key turns on."""
    by_key = defaultdict(list)
    for gap in gaps:
        by_key[key_of(gap)].append(gap)
    return [["; ".join(by_key[key]), key or "none"] for key in sorted(by_key, key=lambda key: not key)]


def describe(check: Check) -> str:
    """A check in a few words."""
    words = f"{CHECKS[check.quantity].label} {_value(check)}".strip()
    if check.rule:
        words += f" by {check.rule}"
    if check.point:
        words += f" in {_place(check)}"
    if check.note:
        words += f" ({check.note})"
    words += f", case '{check.case}'"
    return f"{words} ({check.variant})" if check.variant else words


def not_checked_sentence(gaps: Sequence[str]) -> str:
    """What a verdict leaves out."""
    return f"Not checked: {'; '.join(gaps)}."
