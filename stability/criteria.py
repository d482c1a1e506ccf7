"""The general intact criteria of the IS Code, and the damage criteria of MARPOL and the load line rules.

The figures are second-hand: they come from texts that reproduce the IMO instruments.
"""

from dataclasses import dataclass, field
from typing import Literal

from ..geometry import Displayed
from .curve import Curve

DamageRules = Literal["marpol", "load-line"]


@dataclass(frozen=True)
class Criterion(Displayed):
    """A value held against its limit. `margin` is positive on the safe side, in the value's unit."""

    name: str
    value: float | None
    limit: float
    unit: str
    kind: Literal["at least", "at most"] = "at least"
    margin: float | None = field(init=False)
    passed: bool = field(init=False)

    def __post_init__(self) -> None:
        margin = None if self.value is None else (self.value - self.limit) * (1 if self.kind == "at least" else -1)
        object.__setattr__(self, "margin", margin)
        object.__setattr__(self, "passed", bool(margin is not None and margin >= 0))


def general_criteria(curve: Curve, metacentric_height: float) -> list[Criterion]:
    """IS Code 2008, A 2.2. The areas start where the ship rests."""
    rest, vanishing = curve.rest, curve.vanishing
    end = 40.0 if curve.downflooding is None else min(40.0, curve.downflooding)
    return [
        Criterion("area to 30°", curve.area(rest, 30), 0.055, "m·rad"),
        Criterion("area to 40° or downflooding", curve.area(rest, end), 0.090, "m·rad"),
        Criterion("area from 30° to 40° or downflooding", curve.area(max(rest, 30), end), 0.030, "m·rad"),
        Criterion("largest GZ from 30° on", curve.maximum(30, vanishing)[1], 0.20, "m"),
        Criterion("heel of largest GZ", curve.maximum(rest, vanishing)[0], 25.0, "deg"),
        Criterion("GM", metacentric_height, 0.15, "m"),
    ]


def damage_criteria(
    curve: Curve, metacentric_height: float, opening_height: float | None, deck_is_dry: bool, rules: DamageRules
) -> list[Criterion]:
    """Survival at the final waterline. The range ends where GZ vanishes or an opening floods."""
    rest = curve.rest
    end = curve.vanishing if curve.downflooding is None else min(curve.vanishing, curve.downflooding)
    within = min(end, rest + 20)
    heel_limit = {"marpol": (25.0, 30.0), "load-line": (15.0, 17.0)}[rules][deck_is_dry]
    criteria = [
        Criterion(f"heel, deck edge {'dry' if deck_is_dry else 'under water'}", rest, heel_limit, "deg", "at most"),
        Criterion("range of stability", max(end - rest, 0.0), 20.0, "deg"),
        Criterion("largest GZ within 20°", curve.maximum(rest, within)[1], 0.1, "m"),
        Criterion("area within 20°", curve.area(rest, within), 0.0175, "m·rad"),
    ]
    if opening_height is not None:
        criteria.insert(0, Criterion("lowest opening above water", opening_height, 0.0, "m"))
    return criteria + [Criterion("GM", metacentric_height, 0.0, "m")] * (rules == "load-line")
