"""The general intact criteria of the IS Code, and the damage criteria of MARPOL and the load line rules.

The figures are second-hand: they come from texts that reproduce the IMO instruments.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from ..core import Displayed, HulltwistError, suggest
from .curve import Curve

DamageRules = Literal["marpol", "load-line"]

HEEL_LIMITS_DEG = {"marpol": (25.0, 30.0), "load-line": (15.0, 17.0)}
"""After damage: with the deck edge under water, and with it dry."""

RESIDUAL_RANGE_DEG = 20.0

NO_LIST_DEG = 0.1
"""A smaller heel at rest is the round-off of a mesh or of a weight list, and favours no side."""

SAME_MARGIN = 1e-6
"""Two sides whose margins differ by less are alike."""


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
    side: str = ""
    """The side on which the margin is the smaller; empty where both are alike."""

    def __post_init__(self) -> None:
        margin = None if self.value is None else (self.value - self.limit) * (1 if self.kind == "at least" else -1)
        object.__setattr__(self, "margin", margin)
        object.__setattr__(self, "passed", bool(margin is not None and margin >= 0))

    @property
    def reserve(self) -> float:
        """The margin as a share of the limit, or in its own unit where the limit is zero. Without a value, −1."""
        return -1.0 if self.margin is None else self.margin / (abs(self.limit) or 1.0)


def general_criteria(curve: Curve, metacentric_height: float) -> list[Criterion]:
    """IS Code 2008, A 2.2. The curve counts from where the ship rests until an opening floods."""
    rest, end = curve.rest, curve.until_flooding(curve.vanishing)
    to_30, to_40 = curve.until_flooding(30.0), curve.until_flooding(40.0)
    lever_from_30 = curve.maximum(30, end)[1] if to_30 == 30 else 0.0
    return [
        Criterion("area to 30°", curve.area(rest, to_30), 0.055, "m·rad"),
        Criterion("area to 40° or downflooding", curve.area(rest, to_40), 0.090, "m·rad"),
        Criterion("area from 30° to 40° or downflooding", curve.area(max(rest, 30), to_40), 0.030, "m·rad"),
        Criterion("largest GZ from 30° on", lever_from_30, 0.20, "m"),
        Criterion("heel of largest GZ", curve.maximum(rest, end)[0], 25.0, "deg"),
        Criterion("GM", metacentric_height, 0.15, "m"),
    ]


def weathertight_criterion(curve: Curve) -> Criterion | None:
    """Weathertight openings leak if they stay under water, so they must be dry at rest. None without any."""
    if curve.weathertight_height is None:
        return None
    height = float(np.interp(curve.rest, curve.heel, curve.weathertight_height))
    return Criterion("weathertight openings above water at rest", height, 0.0, "m")


def damage_criteria(
    curve: Curve, upright_gm: float, opening_height: float | None, deck_is_dry: bool, rules: DamageRules
) -> list[Criterion]:
    """Survival at the final waterline, to one side.

    Args:
        curve: The residual one. Its range ends where GZ vanishes or an opening floods that is not weathertight.
        upright_gm: Of the flooded ship held upright. At rest it could never be negative.
        opening_height: Of the lowest opening above the final waterline, weathertight or not; None without any.
        deck_is_dry: Whether all the deck edge is above that waterline.
        rules: Which limits hold.
    """
    rest, end = curve.rest, curve.until_flooding(curve.vanishing)
    within = min(end, rest + RESIDUAL_RANGE_DEG)
    if rules not in HEEL_LIMITS_DEG:
        raise HulltwistError(f"unknown rules '{rules}'; {suggest(rules, HEEL_LIMITS_DEG)}")
    heel_limit = HEEL_LIMITS_DEG[rules][deck_is_dry]
    criteria = [
        Criterion(
            f"heel, deck edge {'dry' if deck_is_dry else 'under water'}", abs(rest), heel_limit, "deg", "at most"
        ),
        Criterion("range of stability", max(end - rest, 0.0), RESIDUAL_RANGE_DEG, "deg"),
        Criterion("largest GZ within 20°", curve.maximum(rest, within)[1], 0.1, "m"),
        Criterion("area within 20°", curve.area(rest, within), 0.0175, "m·rad"),
    ]
    if opening_height is not None:
        criteria.insert(0, Criterion("lowest opening above water", opening_height, 0.0, "m"))
    if rules == "load-line":
        criteria.append(Criterion("GM", upright_gm, 0.0, "m"))
    return criteria


def on_the_worse_side(by_side: Mapping[str, Sequence[Criterion]]) -> tuple[Criterion, ...]:
    """Each criterion from the side on which its own margin is the smaller."""
    worse = []
    for pair in zip(*by_side.values(), strict=True):
        margins = [-float("inf") if criterion.margin is None else criterion.margin for criterion in pair]
        least = margins.index(min(margins))
        alike = margins[0] == margins[1] or abs(margins[0] - margins[1]) < SAME_MARGIN
        worse.append(replace(pair[least], side="" if alike else list(by_side)[least]))
    return tuple(worse)


def side_to_show(by_side: Mapping[str, Sequence[Criterion]], heel_deg: float) -> str:
    """The side that fails more criteria; among equals the one that it lists to, or else the one with less reserve."""
    listing = "" if abs(heel_deg) < NO_LIST_DEG else "starboard" if heel_deg > 0 else "port"

    def rank(side: str) -> tuple[int, bool, float]:
        criteria = by_side[side]
        return sum(c.passed for c in criteria), side != listing, round(sum(c.reserve for c in criteria), 3)

    return min(by_side, key=rank)


def nearest_to_failing(criteria: Sequence[Criterion]) -> Criterion:
    """The criterion with the least `reserve`, which is its margin as a share of its limit.

    Args:
        criteria: One or more, such as a result's `criteria`.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Weight, intact_stability, nearest_to_failing
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> nearest_to_failing(intact_stability(Floating(hull, loading)).criteria).name
        'weather: steady heel'
    """
    return min(criteria, key=lambda criterion: criterion.reserve)
