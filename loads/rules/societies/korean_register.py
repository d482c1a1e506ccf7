"""The Korean Register's loads for container ships (Rules, Pt 14, Ch 4), read in a third party's copy.

Its wave torque is an envelope. In an oblique sea the torque changes sign along the ship, by a factor f_OST or f_OSA.
"""

import numpy as np

from ....analytic import Diagram
from ....core import warn
from ...cases import GirderAxes, Term
from ..iacs import wave_loads
from ..particulars import Particulars
from ..society import Society

SEAS = {"OST": ((0.45, 0.65), (1.0, -0.7)), "OSA": ((0.3, 0.6), (-0.8, 0.3))}
"""For each oblique sea, the x/L between which its factor changes, and the factor aft and forward of them."""

SAMPLES = np.linspace(0, 1, 41)
"""Fractions of the length. They hold every corner of the envelope and of the factors, whose product is curved."""


def korean_register_wave_torque(ship: Particulars) -> Diagram:
    """The envelope M_wt = 0.85 L B C T (0.005 B + 0.44) (1 − z_sc/D) f_mT of a container ship."""
    wave = ship.long_ship_coefficient()
    if ship.shear_centre >= ship.depth / 2:
        warn("the Korean Register torque is for open container ships; this shear centre is above half the depth")
    size = ship.length * ship.breadth * ship.draught * (0.005 * ship.breadth + 0.44)
    peak = 1e3 * 0.85 * wave * size * (1 - ship.shear_centre / ship.depth)
    return korean_register_spread(ship) * peak


def korean_register_still_water_torque(ship: Particulars) -> float:
    """The least M_st = 0.11 B W (1 − L/500), which holds at any place along the ship."""
    return 0.11 * ship.breadth * ship.cargo_mass * (1 - ship.length / 500)


def korean_register_spread(ship: Particulars) -> Diagram:
    """f_mT, the shape of the wave torque's envelope."""
    forward = 0.03 * ship.long_ship_coefficient() + 0.5
    fractions = np.array([0, 0.2, 0.35, 0.45, 0.55, 0.65, 0.8, 1])
    return Diagram(fractions * ship.length, np.array([0, 1, 1, 0.6, 0.6, forward, forward, 0]))


def korean_register_torque(ship: Particulars) -> Diagram:
    """The envelope of the wave torque, with the still-water torque spread in the same way. It is no load."""
    still_water = korean_register_spread(ship) * korean_register_still_water_torque(ship)
    return korean_register_wave_torque(ship) + still_water


def korean_register_horizontal_bending(ship: Particulars) -> Diagram:
    """M_wh = 0.25 · 0.85 C L² T (1.2 L/1000 + 1), in full from 0.4 to 0.65 L."""
    peak = 0.25 * 0.85 * ship.long_ship_coefficient() * ship.length**2 * ship.draught * (1.2 * ship.length / 1000 + 1)
    return Diagram(np.array([0, 0.4, 0.65, 1]) * ship.length, 1e3 * peak * np.array([0.0, 1, 1, 0]))


def oblique_torques(ship: Particulars, sea: str) -> tuple[Diagram, Diagram]:
    """The envelopes M_wt and M_st, each times f_OST or f_OSA.

    The rule gives M_st no shape. Its simplified method gives the stress of M_st the shape of that of M_wt, so the
    same factor is assumed for both.
    """
    x, factor = SAMPLES * ship.length, np.interp(SAMPLES, *SEAS[sea])
    wave = korean_register_wave_torque(ship).at(x)
    return Diagram(x, wave * factor), Diagram(x, korean_register_still_water_torque(ship) * factor)


def _cases(ship: Particulars, axes: GirderAxes) -> dict[str, list[Term]]:
    """Two head seas and eight oblique ones. Case 2 reverses all of case 1, and S reverses the torque of P."""
    waves, ratio = wave_loads(ship), ship.draught_ratio

    def vertical_term(factor: float) -> Term:
        moment = waves.hogging if factor > 0 else waves.sagging
        return Term.fixed("rule_wave", axes.envelope(moment)).scaled(0.0, abs(factor), 0.0)

    # The rule's sign of horizontal bending against torque is not matched to these axes, so both are tried.
    horizontal = Term.either_way("rule_wave", {"horizontal": axes.horizontal(korean_register_horizontal_bending(ship))})
    factors = {"OST": (-(0.3 + 0.2 * ratio), 1.0), "OSA": (0.75 - 0.3 * ratio, 1.1 - 0.4 * ratio)}
    cases = {"head sea, sagging": [vertical_term(-1.0)], "head sea, hogging": [vertical_term(1.0)]}
    for sea, (of_vertical, of_horizontal) in factors.items():
        wave, still = map(axes.torque, oblique_torques(ship, sea))
        for name, sign, turn in (("1P", 1, -1), ("1S", 1, 1), ("2P", -1, 1), ("2S", -1, -1)):
            cases[f"{sea}-{name}"] = [
                vertical_term(sign * of_vertical),
                horizontal.scaled(0.0, 0.0, of_horizontal),
                Term.fixed("rule_wave", wave * turn),
                Term.fixed("rule_still_water", still * turn),
            ]
    return cases


SOCIETY = Society(
    name="korean-register",
    title="Korean Register",
    source="The Korean Register loads are quoted second-hand. Their wave torque is an envelope, carried as the rule's "
    "oblique seas, in which it changes sign along the ship; the still-water torque is assumed to do so too.",
    for_container_ships=True,
    torques=lambda ship: {f"{sea} torque": oblique_torques(ship, sea) for sea in SEAS},
    torque_envelope=lambda ship: korean_register_wave_torque(ship) if ship.shear_centre < ship.depth / 2 else None,
    horizontal_bending=korean_register_horizontal_bending,
    cases=_cases,
    fatigue_torques=lambda ship: [oblique_torques(ship, sea)[0] for sea in SEAS],
    torque_fit=None,
)
