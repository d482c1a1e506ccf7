"""The formulas that `hulltwist.loads.rules` offers by name, which now stand with their societies."""

from ..analytic import Diagram
from ..loads.rules.iacs import wave_loads
from ..loads.rules.particulars import Particulars
from ..loads.rules.societies.korean_register import (
    korean_register_horizontal_bending as korean_register_horizontal_bending,
    korean_register_spread as korean_register_spread,
    korean_register_still_water_torque as korean_register_still_water_torque,
    korean_register_torque as korean_register_torque,
    korean_register_wave_torque as korean_register_wave_torque,
)
from ..loads.rules.societies.turk_loydu import (
    SAMPLES as SAMPLES,
    turk_loydu_fit as turk_loydu_fit,
    turk_loydu_parts as turk_loydu_parts,
    turk_loydu_torque as turk_loydu_torque,
)


def rule_bending(ship: Particulars, name: str) -> Diagram:
    """The wave moment "hogging" or "sagging" of the ship's standard, or the Korean Register's horizontal "rule"."""
    return korean_register_horizontal_bending(ship) if name == "rule" else getattr(wave_loads(ship), name)


# They keep the module that they were released in, by which a pickle or a listing knows them.
for _formula in [value for value in globals().values() if callable(value) and value is not Diagram]:
    _formula.__module__ = "hulltwist.loads.rules"
