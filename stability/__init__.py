"""Hydrostatics, intact and damage stability, hull loads, inclining and roll."""

from .booklet import CrossCurve, KgLimit, cross_curves, level_draughts, limiting_kg_curve
from .by_hand import HandCalculation, Step, by_hand
from .criteria import Criterion, DamageRules, nearest_to_failing
from .curve import Curve, curves_to_each_side, first_downflooding
from .damage import Damage, damage_cases, damage_stability, flood, floodable_length
from .floating import GYRATION_RATIO, Attitude, Floating, ShipLostError
from .hull_loads import STEEPEST_WAVE, HullLoads, gm_on_wave, hull_loads, most_twisted, passing_wave
from .hydrostatics import Hydrostatics, hydrostatics
from .immersion import Immersion, Solid
from .inclining import Inclining, incline
from .intact import HEELS_DEG, IntactStability, gm_from_roll_period, intact_stability, roll_period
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
from .weight_list import Item

__all__ = [
    "DANGEROUS_EROSION",
    "GYRATION_RATIO",
    "HEELS_DEG",
    "STEEPEST_WAVE",
    "Attitude",
    "Criterion",
    "CrossCurve",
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
    "Item",
    "Kernel",
    "KgLimit",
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
    "cross_curves",
    "curves_to_each_side",
    "damage_cases",
    "damage_stability",
    "erosion",
    "first_downflooding",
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
    "level_draughts",
    "limiting_kg_curve",
    "most_twisted",
    "nearest_to_failing",
    "passing_wave",
    "phase_grid",
    "portrait",
    "roll_period",
    "survives",
    "time_history",
    "variation_shape",
]
