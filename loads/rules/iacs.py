"""IACS UR S11 and S11A: their vertical wave loads, in N·m and N with hogging positive, and what they permit.

S11 is quoted second-hand. S11A was read in conversions of its text, and its distributions in a third party's code.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from ...analytic import Diagram
from ...core import Array, HulltwistError, suggest, warn
from .particulars import Particulars

LEAST_BLOCK = 0.6
"""S11 takes no finer hull."""


class WaveLoads(NamedTuple):
    """The envelopes along the rule length. A shear force is the derivative of a moment."""

    hogging: Diagram
    sagging: Diagram
    positive_shear: Diagram
    negative_shear: Diagram


def _along(ship: Particulars, fractions: list[float], kilo: list[float]) -> Diagram:
    return Diagram(np.array(fractions) * ship.length, 1e3 * np.array(kilo))


def s11_loads(ship: Particulars) -> WaveLoads:
    """M = 0.19 C L² B C_B and −0.11 C L² B (C_B + 0.7); F = 0.3 C L B (C_B + 0.7)."""
    scale, block = ship.long_ship_coefficient() * ship.length * ship.breadth, max(ship.block_coefficient, LEAST_BLOCK)
    hogging, sagging = 0.19 * scale * ship.length * block, -0.11 * scale * ship.length * (block + 0.7)
    shear, ratio = 0.3 * scale * (block + 0.7), -hogging / sagging
    moment_at, shear_at = [0, 0.4, 0.65, 1], [0, 0.2, 0.3, 0.4, 0.6, 0.7, 0.85, 1]
    return WaveLoads(
        _along(ship, moment_at, [0, hogging, hogging, 0]),
        _along(ship, moment_at, [0, sagging, sagging, 0]),
        _along(ship, shear_at, [0, 0.92 * ratio, 0.92 * ratio, 0.7, 0.7, 1, 1, 0]) * shear,
        _along(ship, shear_at, [0, 0.92, 0.92, 0.7, 0.7, ratio, ratio, 0]) * -shear,
    )


def s11_least_modulus(ship: Particulars) -> float:
    """Z = C L² B (C_B + 0.7) cm³ for mild steel, in m³."""
    block = max(ship.block_coefficient, LEAST_BLOCK)
    return 1e-6 * ship.long_ship_coefficient() * ship.length**2 * ship.breadth * (block + 0.7)


def _s11a_scale(ship: Particulars, reference_length: float) -> float:
    """G = 0.85 L² C C_W (B/L)^0.8."""
    ratio = math.sqrt(ship.length * ship.waterplane**1.3 / reference_length)
    wave = 1 - 1.5 * (1 - ratio) ** 2.2 if ratio <= 1 else 1 - 0.45 * (ratio - 1) ** 1.7
    return 0.85 * ship.length**2 * wave * ship.waterplane * (ship.breadth / ship.length) ** 0.8


def _warn_of_s11a(ship: Particulars) -> None:
    if ship.length > 9 * ship.breadth or not 2 <= ship.breadth / ship.draught <= 6 or ship.block_coefficient > 0.9:
        warn("IACS UR S11A is meant for L/B up to 9, B/T from 2 to 6 and C_B up to 0.9; this ship is outside")
    if ship.waterplane_coefficient is None or ship.bow_flare is None:
        warn(
            f"IACS UR S11A was given a waterplane coefficient of {ship.waterplane:.3g} and a bow flare of "
            f"{ship.flare:g}, one or both guessed; state loads.rule.waterplane_coefficient and bow_flare"
        )


def s11a_loads(ship: Particulars, linear: bool = False) -> WaveLoads:
    """Those of a container ship. If `linear`, as for fatigue, the factors f_hog and f_sag are 1."""
    _warn_of_s11a(ship)
    block, waterplane = ship.block_coefficient, ship.waterplane
    f_hog = min(0.3 * block / waterplane * math.sqrt(ship.scantling_draught or ship.draught), 1.1)
    f_sag = max(4.5 * (1 + 0.2 * ship.flare) / (waterplane * math.sqrt(block) * ship.length**0.3), 1.0)
    if linear:
        f_hog = f_sag = 1.0
    moment, shear = 1.5 * ship.length * _s11a_scale(ship, 315), _s11a_scale(ship, 330)
    hog_aft, hog_fore = 5.2 * (0.3 + 0.7 * f_hog), -5.7 * f_hog
    sag_aft, sag_fore = -5.2 * (0.3 + 0.7 * f_sag), 5.7 * (0.25 + 0.75 * f_sag)
    positive = [0, hog_aft, hog_aft, 4, 4, sag_fore, sag_fore, 0]
    negative = [sag_aft / 4, sag_aft, sag_aft, -4, -4, hog_fore, hog_fore, 0]
    return WaveLoads(
        _along(ship, [0, 0.1, 0.35, 0.55, 0.8, 1], [0, 0.15, 1, 1, 0.25, 0]) * (moment * f_hog),
        _along(ship, [0, 0.35, 0.6, 1], [0, 1, 1, 0]) * (-moment * f_sag),
        _along(ship, [0, 0.15, 0.3, 0.4, 0.55, 0.65, 0.85, 1], positive) * shear,
        _along(ship, [0, 0.15, 0.3, 0.4, 0.5, 0.6, 0.75, 1], negative) * shear,
    )


@dataclass(frozen=True)
class PartialFactors:
    """For the ultimate strength: γ_W, γ_M, and γ_DB in hogging. γ_S is 1, as is γ_DB in sagging."""

    rule: str
    wave: float
    material: float
    double_bottom: float

    def on_capacity(self, sense: str) -> float:
        """γ_M γ_DB."""
        return self.material * (self.double_bottom if sense == "hogging" else 1.0)


CSR = PartialFactors("IACS CSR", 1.2, 1.1, 1.1)
S11A = PartialFactors("IACS UR S11A", 1.2, 1.05, 1.15)


@dataclass(frozen=True)
class Requirement:
    """A Unified Requirement on longitudinal strength. A span is a pair of shares of the rule length.

    Attributes:
        wave_loads: For strength.
        linear_wave_loads: For fatigue.
        covers_container_ships: Whether it is meant for them.
        on_net_scantlings: Whether corrosion is taken off.
        permissible: σ and τ in Pa, times the material factor k.
        stress_span: Where the stresses are checked.
        minimum_modulus: In m³, for mild steel; None if it asks for none.
        minimum_inertia: In m⁴, under a total moment in N·m.
        minimum_span: Where those two are checked.
        partial_factors: For the ultimate strength.
    """

    wave_loads: Callable[[Particulars], WaveLoads]
    linear_wave_loads: Callable[[Particulars], WaveLoads]
    covers_container_ships: bool
    on_net_scantlings: bool
    permissible: tuple[float, float]
    stress_span: tuple[float, float]
    minimum_modulus: Callable[[Particulars], float] | None
    minimum_inertia: Callable[[Particulars, Array], Array]
    minimum_span: tuple[float, float]
    partial_factors: PartialFactors


REQUIREMENTS = {
    "S11": Requirement(
        wave_loads=s11_loads,
        linear_wave_loads=s11_loads,
        covers_container_ships=False,
        on_net_scantlings=False,
        permissible=(175e6, 110e6),  # τ is recalled.
        stress_span=(0.0, 1.0),
        minimum_modulus=s11_least_modulus,
        minimum_inertia=lambda ship, moment: np.full_like(moment, 0.03 * ship.length * s11_least_modulus(ship)),
        minimum_span=(0.3, 0.7),
        partial_factors=CSR,  # It has none of its own.
    ),
    "S11A": Requirement(
        wave_loads=s11a_loads,
        linear_wave_loads=partial(s11a_loads, linear=True),
        covers_container_ships=True,
        on_net_scantlings=True,
        permissible=(235e6 / 1.24, 235e6 / (1.13 * 3**0.5)),
        stress_span=(0.2, 0.75),
        minimum_modulus=None,
        minimum_inertia=lambda ship, moment: 1.55e-10 * ship.length * moment,
        minimum_span=(0.2, 0.75),
        partial_factors=S11A,
    ),
}


def requirement(ship: Particulars) -> Requirement:
    """The one that the ship's `standard` names."""
    if ship.standard not in REQUIREMENTS:
        raise HulltwistError(f"there is no standard '{ship.standard}'; {suggest(ship.standard, REQUIREMENTS)}")
    return REQUIREMENTS[ship.standard]


def wave_loads(ship: Particulars) -> WaveLoads:
    """Those of the ship's own standard."""
    return requirement(ship).wave_loads(ship)
