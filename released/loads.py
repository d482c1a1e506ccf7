"""The earlier forms in `hulltwist.loads` of `LoadCase` and `Rule`. A `LoadPlan` takes them in their place."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..analytic import Diagram
from ..loads.plan import Bending
from ..loads.rules.particulars import Particulars
from ..loads.rules.rule import Rule

__all__ = ["CasePlan", "RulePlan"]


@dataclass(frozen=True)
class CasePlan:
    """A `LoadCase` whose moments are diagrams, and whose factors are a dictionary."""

    name: str
    factors: Mapping[str, float] = field(default_factory=dict)
    torque_factor: float = 1.0
    vertical_factor: float = 1.0
    horizontal_factor: float = 1.0
    vertical_bending: Bending = None
    horizontal_bending: Bending = None
    still_water_bending: Diagram | None = None


@dataclass(frozen=True)
class RulePlan:
    """A `Rule` that holds its `rules.Particulars`."""

    name: str | None
    particulars: Particulars
    baseline: float
    fitted: tuple[str, ...] = ()

    society, with_shear_centre = Rule.society, Rule.with_shear_centre
