"""Stresses against capacity: one `Check` type and one verdict."""

from .assessment import Assessment, PlateStrength, Strength, assess, largest_distortion
from .check import Allowed, Check
from .coverage import NOT_COVERED, not_checked, not_covered
from .peaks import normal_envelope

__all__ = [
    "NOT_COVERED",
    "Allowed",
    "Assessment",
    "Check",
    "PlateStrength",
    "Strength",
    "assess",
    "largest_distortion",
    "normal_envelope",
    "not_checked",
    "not_covered",
]
