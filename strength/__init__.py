"""Stresses against capacity: one `Check` type and one verdict."""

from ..core.exports import exported
from .assessment import (
    Assessment as Assessment,
    Judge as Judge,
    PlateStrength as PlateStrength,
    Strength as Strength,
    assess as assess,
    largest_distortion as largest_distortion,
)
from .buckling.girder import Buckling as Buckling
from .check import Allowed as Allowed, Check as Check
from .collapse.curve import (
    Collapse as Collapse,
    Failure as Failure,
    collapse_curve as collapse_curve,
    ultimate_moment as ultimate_moment,
)
from .collapse.fibres import cut_into_fibres as cut_into_fibres
from .coverage import NOT_COVERED as NOT_COVERED, not_checked as not_checked, not_covered as not_covered
from .fatigue.corner import CornerFatigue as CornerFatigue
from .longitudinal import LongitudinalStrength as LongitudinalStrength
from .peaks import normal_envelope as normal_envelope
from .ultimate_bending import UltimateBending as UltimateBending
from .wall_utilisation import wall_utilisations as wall_utilisations

__all__ = exported(globals())
