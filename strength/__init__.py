"""Stresses against capacity: one `Check` type and one verdict."""

from .assessment import Assessment, Judge, PlateStrength, Strength, assess, largest_distortion
from .buckling import Buckling
from .check import Allowed, Check
from .coverage import NOT_COVERED, not_checked, not_covered
from .fatigue import CornerFatigue
from .longitudinal import LongitudinalStrength
from .peaks import normal_envelope
from .wall_utilisation import wall_utilisations

__all__ = [
    "NOT_COVERED",
    "Allowed",
    "Assessment",
    "Buckling",
    "Check",
    "CornerFatigue",
    "Judge",
    "LongitudinalStrength",
    "PlateStrength",
    "Strength",
    "assess",
    "largest_distortion",
    "normal_envelope",
    "not_checked",
    "not_covered",
    "wall_utilisations",
]
