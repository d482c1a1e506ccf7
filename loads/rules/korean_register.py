"""The Korean Register's load cases for container ships (Rules, Pt 14, Ch 4), read in a third party's copy.

Its wave torque is an envelope. In an oblique sea the torque changes sign along the ship, by a factor f_OST or f_OSA.
"""

from dataclasses import dataclass

import numpy as np

from ...analytic import Diagram
from . import Particulars, korean_register_still_water_torque, korean_register_wave_torque

SEAS = {"OST": ((0.45, 0.65), (1.0, -0.7)), "OSA": ((0.3, 0.6), (-0.8, 0.3))}
"""For each oblique sea, the x/L between which its factor changes, and the factor aft and forward of them."""

SAMPLES = np.linspace(0, 1, 41)
"""Fractions of the length. They hold every corner of the envelope and of the factors, whose product is curved."""


@dataclass(frozen=True)
class RuleCase:
    """Factors on the rule's wave moments. A negative `vertical` one is on the sagging moment."""

    name: str
    vertical: float
    horizontal: float = 0.0
    sea: str | None = None
    torque: float = 0.0


def oblique_torques(ship: Particulars, sea: str) -> tuple[Diagram, Diagram]:
    """The envelopes M_wt and M_st, each times f_OST or f_OSA.

    The rule gives M_st no shape. Its simplified method gives the stress of M_st the shape of that of M_wt, so the
    same factor is assumed for both.
    """
    x, factor = SAMPLES * ship.length, np.interp(SAMPLES, *SEAS[sea])
    wave = korean_register_wave_torque(ship).at(x)
    return Diagram(x, wave * factor), Diagram(x, korean_register_still_water_torque(ship) * factor)


def rule_cases(ship: Particulars) -> list[RuleCase]:
    """Two head seas and eight oblique ones. Case 2 reverses all of case 1; S reverses the last two moments of P."""
    ratio = ship.draught_ratio
    first_to_port = {"OST": (-(0.3 + 0.2 * ratio), -1.0), "OSA": (0.75 - 0.3 * ratio, 1.1 - 0.4 * ratio)}
    cases = [RuleCase("head sea, sagging", -1.0), RuleCase("head sea, hogging", 1.0)]
    for sea, (vertical, horizontal) in first_to_port.items():
        for number, sign in (("1", 1), ("2", -1)):
            for side, turn in (("P", sign), ("S", -sign)):
                cases.append(RuleCase(f"{sea}-{number}{side}", sign * vertical, turn * horizontal, sea, -turn))
    return cases
