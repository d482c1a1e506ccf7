"""Flooding by the exact equilibrium: one case, every one- and two-compartment case, and the floodable length."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from ..geometry import Array, Compartment, Displayed, Hull, warn
from .criteria import Criterion, DamageRules, damage_criteria
from .curve import curves_to_each_side
from .floating import Floating, ShipLostError
from .intact import HEELS_DEG, severity, sides_to_assess
from .loading import Loading

MARGIN_LINE = 0.076
"""How far the margin line is below the deck edge."""


@dataclass(frozen=True, eq=False)
class Damage(Displayed):
    """The final waterline and the residual curve. `heel_deg` and `gz` are positive towards `side`."""

    floating: Floating = field(repr=False)
    flooded: tuple[str, ...]
    equilibrium_heel_deg: float
    equilibrium_trim_deg: float
    draught_aft: float
    draught_fore: float
    corner_draughts: dict[str, float]
    gm: float
    side: str
    heel_deg: Array
    gz: Array
    downflooding_deg: float | None
    criteria: tuple[Criterion, ...]

    @property
    def passed(self) -> bool:
        """Whether every criterion is met."""
        return all(each.passed for each in self.criteria)


def corners(hull: Hull) -> dict[str, tuple[float, float]]:
    """(x, y) of the four corners of the hull's extent."""
    ends, sides = zip(("aft", "fore"), hull.bounds[:, 0]), list(zip(("starboard", "port"), hull.bounds[:, 1]))
    return {f"{end}_{side}": (float(x), float(y)) for end, x in ends for side, y in sides}


def flood(hull: Hull, loading: Loading, flooded: Sequence[Compartment]) -> Floating:
    """The ship with compartments open to the sea. A tank that shares space with one of them runs out."""
    kept = []
    for tank in loading.tanks:
        if any(np.all(tank.space.overlap(each) > 0) for each in flooded):
            warn(f"tank '{tank.space.name}' is open to the sea; its liquid was taken off the ship")
        else:
            kept.append(tank)
    return Floating(hull, replace(loading, tanks=tuple(kept)), flooded)


def damage_stability(
    floating: Floating, heels_deg: Sequence[float] = HEELS_DEG, rules: DamageRules = "marpol"
) -> Damage:
    """Assess a flooded ship. Raises `ShipLostError` if it sinks or capsizes."""
    hull, rest = floating.hull, floating.equilibrium
    curves = curves_to_each_side(floating)
    opening = rest.freeboard(hull.openings) if hull.openings else None
    if opening is not None and opening < 0:
        warn("an opening is under water at the final waterline, so the flooding would spread beyond this result")
    assessed = {
        side: damage_criteria(curves[side], rest.metacentric_height, opening, rest.freeboard(hull.deck_edge) > 0, rules)
        for side in sides_to_assess(rest)
    }
    side = min(assessed, key=lambda name: severity(assessed[name]))
    sign = 1 if side == "starboard" else -1
    heels = curves[side].within(heels_deg)
    return Damage(
        floating=floating,
        flooded=tuple(each.name for each in floating.flooded),
        equilibrium_heel_deg=math.degrees(rest.heel),
        equilibrium_trim_deg=math.degrees(rest.trim),
        draught_aft=rest.draught(hull.bounds[0, 0]),
        draught_fore=rest.draught(hull.bounds[1, 0]),
        corner_draughts={name: rest.draught(*corner) for name, corner in corners(hull).items()},
        gm=rest.metacentric_height,
        side=side,
        heel_deg=np.array(heels, dtype=float),
        gz=np.array([sign * each.righting_lever for each in floating.through(sign * np.radians(heels))]),
        downflooding_deg=curves[side].downflooding,
        criteria=tuple(assessed[side]),
    )


def damage_cases(compartments: Sequence[Compartment]) -> list[tuple[Compartment, ...]]:
    """Each compartment alone, and each pair with a common face."""
    pairs = [
        (a, b) for a, b in combinations(compartments, 2) if np.sort(a.overlap(b))[1] > 1e-6 > abs(a.overlap(b).min())
    ]
    return [*((each,) for each in compartments), *pairs]


def floodable_length(hull: Hull, loading: Loading, permeability: float = 0.95, points: int = 25) -> tuple[Array, Array]:
    """Centres along x, and the longest full-breadth flooding about each that leaves the upright margin line dry.

    Near the ends the length is limited by the ship's own.
    """
    margin_line = hull.deck_edge - [0, 0, MARGIN_LINE]

    def floats(centre: float, length: float) -> bool:
        space = Compartment("floodable length", (centre - length / 2, centre + length / 2), permeability=permeability)
        try:
            return Floating(hull, loading, [space]).upright.freeboard(margin_line) >= 0
        except ShipLostError:
            return False

    aft, fore = hull.bounds[:, 0]
    centres = aft + hull.length * (np.arange(points) + 0.5) / points
    lengths = []
    for centre in centres:
        step = 2 * min(centre - aft, fore - centre)
        length = step * floats(centre, step)
        for halving in range(1, 0 if length else 15):
            length += step / 2**halving * floats(centre, length + step / 2**halving)
        lengths.append(length)
    return centres, np.array(lengths)
