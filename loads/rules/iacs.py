"""The vertical wave moments and shear forces of IACS UR S11 and S11A, in N·m and N. Hogging is positive.

S11 is quoted second-hand. S11A was read in conversions of its text, and its distributions in a third party's code.
"""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...analytic import Diagram

if TYPE_CHECKING:
    from . import Particulars

LEAST_BLOCK = 0.6
"""S11 takes no finer hull."""


class WaveLoads(NamedTuple):
    """The envelopes along the rule length. A shear force is the derivative of a moment."""

    hogging: Diagram
    sagging: Diagram
    positive_shear: Diagram
    negative_shear: Diagram


def _along(ship: "Particulars", fractions: list[float], kilo: list[float]) -> Diagram:
    return Diagram(np.array(fractions) * ship.length, 1e3 * np.array(kilo))


def wave_loads(ship: "Particulars") -> WaveLoads:
    """Those of the ship's own standard."""
    return s11a_loads(ship) if ship.standard == "S11A" else s11_loads(ship)


def s11_loads(ship: "Particulars") -> WaveLoads:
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


def s11_least_modulus(ship: "Particulars") -> float:
    """Z = C L² B (C_B + 0.7) cm³ for mild steel, in m³. The least inertia is 3 L/100 times it."""
    block = max(ship.block_coefficient, LEAST_BLOCK)
    return 1e-6 * ship.long_ship_coefficient() * ship.length**2 * ship.breadth * (block + 0.7)


def _s11a_scale(ship: "Particulars", reference_length: float) -> float:
    """G = 0.85 L² C C_W (B/L)^0.8."""
    ratio = math.sqrt(ship.length * ship.waterplane**1.3 / reference_length)
    wave = 1 - 1.5 * (1 - ratio) ** 2.2 if ratio <= 1 else 1 - 0.45 * (ratio - 1) ** 1.7
    return 0.85 * ship.length**2 * wave * ship.waterplane * (ship.breadth / ship.length) ** 0.8


def s11a_loads(ship: "Particulars", linear: bool = False) -> WaveLoads:
    """Those of a container ship. If `linear`, as for fatigue, the factors f_hog and f_sag are 1."""
    block, waterplane = ship.block_coefficient, ship.waterplane
    f_hog = min(0.3 * block / waterplane * math.sqrt(ship.draught), 1.1)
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
