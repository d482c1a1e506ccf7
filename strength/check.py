"""The result of any check, and what makes a verdict of many."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from ..core import Displayed, Point3

KOREAN_REGISTER = "Korean Register Pt 14"
"""The rule of the local scantlings and of fatigue."""

TIE = 1 + 1e-9
"""A later check must beat an earlier one by more than round-off, so that mirror images do not take turns."""

Edge = Literal["ground", "rounded", "machine-cut", "hand-cut"]
"""How the free edge of a hatch corner is finished."""


@dataclass(frozen=True)
class Check(Displayed):
    """The worst value of one quantity in one load case.

    Args:
        quantity: Its name, such as "von_mises". Of each name, a case keeps its worst check.
        case: The load case's name. It is filled in after the check is made.
        value: In the quantity's SI unit; for "twist_deg" in degrees.
        limit: In the same unit. None if the value is only reported.
        utilisation: The value over the limit, or None without one. Above 1 the check fails.
        plate: The name of the plate where it stands.
        point: (x, y, z) of that place, in m.
        variant: The signs and the crest of the case that give this value, where it can act in several ways.
        note: What more must be known to find the value, such as the direction of a stress.
        rule: The rule that sets the limit, if it is not the model's own.

    Examples:
        >>> from hulltwist import analyse, example, load_model
        >>> check = analyse(load_model(example("barge-inner-side")), "bredt", crosscheck=False).strength.governing
        >>> check.quantity, check.utilisation == check.value / check.limit
        ('twist_deg', True)
    """

    quantity: str
    case: str
    value: float
    limit: float | None
    utilisation: float | None
    plate: str | None = None
    point: Point3 | None = None
    variant: str = ""
    note: str = ""
    rule: str = ""

    @property
    def severity(self) -> float:
        """What ranks checks of one quantity. Where each place has its own limit, the value alone does not."""
        return self.value if self.utilisation is None else self.utilisation


def measured(quantity: str, value: float, limit: float | None = None, **remarks: Any) -> Check:
    """A check of no case yet. The user's limit will be applied if it has no `limit`, or a higher one."""
    return Check(quantity, "", float(value), limit, None if limit is None else float(value / limit), **remarks)


def governing(checks: Iterable[Check]) -> Check | None:
    """The check with the highest utilisation; None if none has a limit."""
    limited = [check for check in checks if check.utilisation is not None]
    return max(limited, key=lambda check: check.utilisation or 0.0, default=None)


def passes(checks: Iterable[Check]) -> bool:
    """Whether no check is above its limit. One that is not a number does not pass."""
    return all(check.utilisation is None or check.utilisation <= 1 for check in checks)
