"""Classification societies' torques and bending moments, in N·m along the ship.

The Türk Loydu formulas are recalled, and the others second-hand: no rule text was at hand for either.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...analytic import Diagram
from ...core import Array, HulltwistError, warn
from .iacs import wave_loads

Standard = Literal["S11", "S11A"]

SAMPLES = np.union1d(np.linspace(0, 1, 401), np.linspace(0, 0.15, 31)[1:10] ** 2 / 0.8).round(12)
"""Fractions of the length, closer near the aft end, where the Türk Loydu torque rises as a square root."""


@dataclass(frozen=True)
class Particulars:
    """What the rules ask of a ship.

    Args:
        length: The rule length L, from 24 to 500 m.
        breadth: B, in m.
        depth: D, in m.
        draught: T, in m.
        block_coefficient: C_B.
        cargo_mass: In kg, for the still-water torque.
        shear_centre: Its height in m above the baseline; negative below it.
        scantling_draught: In m; by default the `draught`.
        standard: The IACS requirement that gives the vertical wave loads, and the longitudinal strength.
        waterplane_coefficient: C_W, for S11A; by default (1 + 2 C_B)/3.
        bow_flare: f_bow, for S11A: the deck's area less the waterplane's, both forward of 0.8 L, over 0.2 L times the
            bow's freeboard. By default 1.

    Raises:
        HulltwistError: The length is out of range, or the draught is not below the depth or is above the scantling
            draught.
    """

    length: float
    breadth: float
    depth: float
    draught: float
    block_coefficient: float
    cargo_mass: float = 0.0
    shear_centre: float = 0.0
    scantling_draught: float | None = None
    standard: Standard = "S11"
    waterplane_coefficient: float | None = None
    bow_flare: float | None = None

    def __post_init__(self) -> None:
        if not 24 <= self.length <= 500:
            raise HulltwistError(
                f"loads.rule: the formulas hold from 24 to 500 m, not {self.length:g} m; give the loads"
            )
        if self.draught >= self.depth:
            raise HulltwistError(
                f"loads.rule.draught: {self.draught:g} m is not below the depth, {self.depth:g} m; lower it"
            )
        if self.scantling_draught is not None and self.scantling_draught < self.draught:
            raise HulltwistError(f"loads.rule.scantling_draught: it is below the draught, {self.draught:g} m; raise it")
        if self.length > 300:
            warn("above 300 m the rule's wave coefficient is recalled from IACS UR S11, and checked against nothing")
        if self.length <= 5 * self.breadth or self.breadth >= 2.5 * self.depth or self.block_coefficient < 0.6:
            warn("the rule loads are meant for L/B above 5, B/D below 2.5 and C_B of 0.6 or more; this ship is outside")
        if self.standard == "S11A":
            self._warn_of_s11a()

    def _warn_of_s11a(self) -> None:
        if not (
            self.length <= 9 * self.breadth and 2 <= self.breadth / self.draught <= 6 and self.block_coefficient <= 0.9
        ):
            warn("IACS UR S11A is meant for L/B up to 9, B/T from 2 to 6 and C_B up to 0.9; this ship is outside")
        if self.waterplane_coefficient is None or self.bow_flare is None:
            warn(
                f"IACS UR S11A was given a waterplane coefficient of {self.waterplane:.3g} and a bow flare of "
                f"{self.flare:g}, one or both guessed; state loads.rule.waterplane_coefficient and bow_flare"
            )

    @property
    def waterplane(self) -> float:
        """C_W; if it is not given, the usual estimate (1 + 2 C_B)/3."""
        return self.waterplane_coefficient or (1 + 2 * self.block_coefficient) / 3

    @property
    def flare(self) -> float:
        """f_bow; 1 if it is not given."""
        return 1.0 if self.bow_flare is None else self.bow_flare

    @property
    def draught_ratio(self) -> float:
        """f_T, the draught over the scantling draught. The rule takes no less than 0.5."""
        return max(self.draught / (self.scantling_draught or self.draught), 0.5)

    @property
    def wave_coefficient(self) -> float:
        """c₀."""
        if self.length < 90:
            return self.length / 25 + 4.1
        return 10.75 - (max(300 - self.length, 0) / 100) ** 1.5 - (max(self.length - 350, 0) / 150) ** 1.5

    def long_ship_coefficient(self) -> float:
        """c₀ for the formulas that start at 90 m."""
        if self.length < 90:
            raise HulltwistError(
                f"loads.rule: this formula holds from 90 m, not {self.length:g} m; give the load itself"
            )
        return self.wave_coefficient


def turk_loydu_parts(ship: Particulars, fraction: Array) -> tuple[Array, Array]:
    """The still-water and the wave torque at fractions of the length."""
    full, half = np.abs(np.sin(2 * np.pi * fraction)).round(15), np.sin(np.pi * fraction).round(15)
    first, second = np.where(fraction < 0.25, np.sqrt(full), full), np.where(fraction < 0.5, half, half**2)
    still = 0.568 * 20 * ship.breadth * math.sqrt(ship.cargo_mass / 1e3) * (first + second)
    lever = 0.2 * ship.breadth * ship.depth / ship.draught - ship.shear_centre
    slenderness = max(1 + 0.15 * ship.length / ship.breadth, 2.0)
    alpha = max(math.sqrt(ship.draught / ship.length) * slenderness * lever / ship.breadth, 0.1)
    scale = (
        ship.length * ship.breadth**2 * ship.block_coefficient * ship.wave_coefficient * min(ship.length / 90, 1) ** 0.5
    )
    return 1e3 * still, 1e3 * scale * (alpha * first + 0.22 * second) * (0.9 + 0.08 * alpha)


def turk_loydu_torque(ship: Particulars) -> Diagram:
    """The still-water and the wave torque together."""
    return Diagram(SAMPLES * ship.length, np.add(*turk_loydu_parts(ship, SAMPLES)))


def turk_loydu_fit(ship: Particulars) -> Array:
    """The sixth-degree polynomial in x/L through eleven stations, highest power first, in N·m. It is no load."""
    fractions = np.linspace(0, 1, 11)
    return np.polyfit(fractions, np.add(*turk_loydu_parts(ship, fractions)), 6)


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


def rule_bending(ship: Particulars, name: str) -> Diagram:
    """The wave moment "hogging" or "sagging" of the ship's standard, or the Korean Register's horizontal "rule"."""
    if name != "rule":
        return getattr(wave_loads(ship), name)
    peak = 0.25 * 0.85 * ship.long_ship_coefficient() * ship.length**2 * ship.draught * (1.2 * ship.length / 1000 + 1)
    return Diagram(np.array([0, 0.4, 0.65, 1]) * ship.length, 1e3 * peak * np.array([0.0, 1, 1, 0]))
