"""Thin-walled section theory and closed-form solutions, independent of any mesh."""

from ..core.exports import exported
from . import closed_forms as closed_forms, quadratics as quadratics
from .bending import BendingProperties as BendingProperties, bending_properties as bending_properties
from .bredt import (
    SectionProperties as SectionProperties,
    ThinWalled as ThinWalled,
    area_products as area_products,
    solve_bredt as solve_bredt,
)
from .cells import CellEquations as CellEquations, solve_cells as solve_cells
from .diagram import Diagram as Diagram
from .load import Load as Load
from .worksheet import Worksheet as Worksheet, omega_about as omega_about, worksheet as worksheet

__all__ = exported(globals(), "closed_forms", "quadratics")
