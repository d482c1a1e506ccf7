"""Hydrostatics, intact and damage stability, hull loads, inclining and roll."""

from ..core.exports import exported
from .booklet import (
    CrossCurve as CrossCurve,
    KgLimit as KgLimit,
    cross_curves as cross_curves,
    level_draughts as level_draughts,
    limiting_kg_curve as limiting_kg_curve,
)
from .by_hand import HandCalculation as HandCalculation, Step as Step, by_hand as by_hand
from .criteria import Criterion as Criterion, DamageRules as DamageRules, nearest_to_failing as nearest_to_failing
from .curve import Curve as Curve, curves_to_each_side as curves_to_each_side, first_downflooding as first_downflooding
from .damage import (
    Damage as Damage,
    damage_cases as damage_cases,
    damage_stability as damage_stability,
    flood as flood,
    floodable_length as floodable_length,
)
from .floating import (
    GYRATION_RATIO as GYRATION_RATIO,
    Attitude as Attitude,
    Floating as Floating,
    ShipLostError as ShipLostError,
)
from .hull_loads import (
    STEEPEST_WAVE as STEEPEST_WAVE,
    HullLoads as HullLoads,
    gm_on_wave as gm_on_wave,
    hull_loads as hull_loads,
    most_twisted as most_twisted,
    passing_wave as passing_wave,
)
from .hydrostatics import Hydrostatics as Hydrostatics, hydrostatics as hydrostatics
from .immersion import Immersion as Immersion, Solid as Solid
from .inclining import Inclining as Inclining, incline as incline
from .intact import (
    HEELS_DEG as HEELS_DEG,
    IntactStability as IntactStability,
    gm_from_roll_period as gm_from_roll_period,
    intact_stability as intact_stability,
    roll_period as roll_period,
)
from .loading import Loading as Loading, Tank as Tank, Weight as Weight
from .roll.equation import (
    DANGEROUS_EROSION as DANGEROUS_EROSION,
    Kernel as Kernel,
    RollEquation as RollEquation,
    erosion as erosion,
    integrate as integrate,
    phase_grid as phase_grid,
    survives as survives,
    time_history as time_history,
)
from .roll.portrait import Portrait as Portrait, portrait as portrait
from .roll.restoring import Restoring as Restoring
from .roll.seaway import in_waves as in_waves, variation_shape as variation_shape
from .strips import Wave as Wave
from .weather import Exposure as Exposure, Weather as Weather
from .weight_list import Item as Item

__all__ = exported(globals())
