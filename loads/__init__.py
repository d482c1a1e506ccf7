"""Rule loads, wave loads, and load cases as signed sums of named components."""

from ..core.exports import exported
from ..released.loads import *
from . import rules as rules
from .cases import COMPONENTS as COMPONENTS, Case as Case, ComponentName as ComponentName, Variant as Variant
from .girder_loads import (
    GirderLoads as GirderLoads,
    build_loads as build_loads,
    calm_loads as calm_loads,
    of_conditions as of_conditions,
)
from .load_case import Factors as Factors, LoadCase as LoadCase
from .plan import Bending as Bending, LoadPlan as LoadPlan
from .rules.fatigue import FatigueLoads as FatigueLoads, fatigue_loads as fatigue_loads
from .rules.rule import Rule as Rule, RuleName as RuleName

__all__ = exported(globals(), "rules")
