"""Rule loads, wave loads, and load cases as signed sums of named components."""

from ..core.exports import exported
from . import rules as rules
from .cases import COMPONENTS as COMPONENTS, Case as Case, ComponentName as ComponentName, Variant as Variant
from .fatigue_loads import FatigueLoads as FatigueLoads, fatigue_loads as fatigue_loads
from .girder_loads import (
    GirderLoads as GirderLoads,
    build_loads as build_loads,
    calm_loads as calm_loads,
    of_conditions as of_conditions,
)
from .plan import (
    Bending as Bending,
    CasePlan as CasePlan,
    LoadPlan as LoadPlan,
    RuleName as RuleName,
    RulePlan as RulePlan,
)

__all__ = exported(globals(), "rules")
