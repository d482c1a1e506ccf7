"""Stresses against capacity: one `Check` type and one verdict."""

from .assessment import Assessment, Judge, PlateStrength, Strength, assess, largest_distortion
from .buckling.girder import Buckling
from .check import Allowed, Check
from .collapse.curve import Collapse, Failure, collapse_curve, ultimate_moment
from .collapse.fibres import cut_into_fibres
from .coverage import NOT_COVERED, not_checked, not_covered
from .fatigue.corner import CornerFatigue
from .longitudinal import LongitudinalStrength
from .peaks import normal_envelope
from .ultimate_bending import UltimateBending
from .wall_utilisation import wall_utilisations

__all__ = [
    "NOT_COVERED",
    "Allowed",
    "Assessment",
    "Buckling",
    "Check",
    "Collapse",
    "CornerFatigue",
    "Failure",
    "Judge",
    "LongitudinalStrength",
    "PlateStrength",
    "Strength",
    "UltimateBending",
    "assess",
    "collapse_curve",
    "cut_into_fibres",
    "largest_distortion",
    "normal_envelope",
    "not_checked",
    "not_covered",
    "ultimate_moment",
    "wall_utilisations",
]
