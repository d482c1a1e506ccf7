"""Hydrostatics, intact and damage stability, hull loads, inclining and roll."""

from .by_hand import HandCalculation, Step, by_hand
from .criteria import Criterion, DamageRules
from .curve import Curve, curves_to_each_side
from .damage import Damage, damage_cases, damage_stability, flood, floodable_length
from .floating import Attitude, Floating, ShipLostError
from .hull_loads import STEEPEST_WAVE, HullLoads, gm_on_wave, hull_loads, most_twisted, passing_wave
from .hydrostatics import Hydrostatics, hydrostatics
from .immersion import Immersion, Solid
from .inclining import Inclining, incline
from .intact import GYRATION_RATIO, HEELS_DEG, IntactStability, gm_from_roll_period, intact_stability, roll_period
from .loading import Loading, Tank, Weight
from .roll.equation import (
    DANGEROUS_EROSION,
    Kernel,
    RollEquation,
    erosion,
    integrate,
    phase_grid,
    survives,
    time_history,
)
from .roll.portrait import Portrait, portrait
from .roll.restoring import Restoring
from .roll.seaway import in_waves, variation_shape
from .strips import Wave
from .weather import Exposure, Weather

__all__ = [
    "DANGEROUS_EROSION",
    "GYRATION_RATIO",
    "HEELS_DEG",
    "STEEPEST_WAVE",
    "Attitude",
    "Criterion",
    "Curve",
    "Damage",
    "DamageRules",
    "Exposure",
    "Floating",
    "HandCalculation",
    "HullLoads",
    "Hydrostatics",
    "Immersion",
    "Inclining",
    "IntactStability",
    "Kernel",
    "Loading",
    "Portrait",
    "Restoring",
    "RollEquation",
    "ShipLostError",
    "Solid",
    "Step",
    "Tank",
    "Wave",
    "Weather",
    "Weight",
    "by_hand",
    "curves_to_each_side",
    "damage_cases",
    "damage_stability",
    "erosion",
    "flood",
    "floodable_length",
    "gm_from_roll_period",
    "gm_on_wave",
    "hull_loads",
    "hydrostatics",
    "in_waves",
    "incline",
    "intact_stability",
    "integrate",
    "most_twisted",
    "passing_wave",
    "phase_grid",
    "portrait",
    "roll_period",
    "survives",
    "time_history",
    "variation_shape",
]
