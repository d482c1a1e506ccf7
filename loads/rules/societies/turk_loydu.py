"""Türk Loydu's torque, in N·m along the ship. The formulas are recalled."""

import math

import numpy as np

from ....analytic import Diagram
from ....core import Array
from ..particulars import Particulars
from ..society import Society
from .korean_register import korean_register_horizontal_bending

SAMPLES = np.union1d(np.linspace(0, 1, 401), np.linspace(0, 0.15, 31)[1:10] ** 2 / 0.8).round(12)
"""Fractions of the length, closer near the aft end, where the torque rises as a square root."""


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


def _torques(ship: Particulars) -> tuple[Diagram, Diagram]:
    still, wave = turk_loydu_parts(ship, SAMPLES)
    return Diagram(SAMPLES * ship.length, wave), Diagram(SAMPLES * ship.length, still)


SOCIETY = Society(
    name="turk-loydu",
    title="Türk Loydu",
    source="The Türk Loydu torque formulas are recalled; they were not checked against the rule text. "
    "That torque is an envelope, carried here as a load of one sign, either way; no single sea gives it.",
    for_container_ships=False,
    torques=lambda ship: {"rule torque": _torques(ship)},
    torque_envelope=lambda ship: _torques(ship)[0],
    horizontal_bending=korean_register_horizontal_bending,  # Its own is not known here.
    cases=None,
    fatigue_torques=lambda ship: 2 * [_torques(ship)[0]],
    torque_fit=turk_loydu_fit,
)
