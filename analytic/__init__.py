"""Thin-walled section theory and closed-form solutions, independent of any mesh."""

from . import closed_forms, quadratics
from .bending import BendingProperties, bending_properties
from .bredt import SectionProperties, ThinWalled, area_products, solve_bredt
from .cells import CellEquations, solve_cells
from .diagram import Diagram
from .load import Load
from .worksheet import Worksheet, omega_about, worksheet

__all__ = [
    "BendingProperties",
    "CellEquations",
    "Diagram",
    "Load",
    "SectionProperties",
    "ThinWalled",
    "Worksheet",
    "area_products",
    "bending_properties",
    "closed_forms",
    "omega_about",
    "quadratics",
    "solve_bredt",
    "solve_cells",
    "worksheet",
]
