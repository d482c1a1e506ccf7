"""Stresses against capacity: one table of checks, and one verdict."""

from ..core.exports import exported
from ..released.strength import *
from .assessment import Assessment as Assessment, PlateStrength as PlateStrength, Strength as Strength
from .buckling.girder import Buckling as Buckling
from .check import Check as Check
from .collapse.curve import (
    Collapse as Collapse,
    Failure as Failure,
    collapse_curve as collapse_curve,
    ultimate_moment as ultimate_moment,
)
from .collapse.fibres import cut_into_fibres as cut_into_fibres
from .coverage import NOT_COVERED as NOT_COVERED, not_covered as not_covered
from .fatigue.corner import CornerFatigue as CornerFatigue
from .limits import Limits as Limits
from .local.scantling import Scantling as Scantling
from .longitudinal import LongitudinalStrength as LongitudinalStrength
from .peaks import normal_envelope as normal_envelope
from .stress_checks import largest_distortion as largest_distortion
from .table import CHECKS as CHECKS
from .ultimate_bending import UltimateBending as UltimateBending
from .wall_utilisation import wall_utilisations as wall_utilisations

__all__ = exported(globals())
