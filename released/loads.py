"""`LoadCase` and `Rule` under their earlier names in `hulltwist.loads`, which take their arguments by position."""

from collections.abc import Mapping
from dataclasses import asdict
from types import MappingProxyType

from ..analytic import Diagram
from ..loads.load_case import LoadCase
from ..loads.plan import Bending
from ..loads.rules.particulars import Particulars
from ..loads.rules.rule import Rule

__all__ = ["CasePlan", "RulePlan"]


class CasePlan(LoadCase):
    """A `LoadCase`."""

    def __init__(
        self,
        name: str,
        factors: Mapping[str, float] = MappingProxyType({}),
        torque_factor: float = 1.0,
        vertical_factor: float = 1.0,
        horizontal_factor: float = 1.0,
        vertical_bending: Bending = None,
        horizontal_bending: Bending = None,
        still_water_bending: Diagram | None = None,
    ) -> None:
        keys = locals()
        super().__init__(**{key: keys[key] for key in LoadCase.model_fields})


class RulePlan(Rule):
    """A `Rule`, from its `rules.Particulars`."""

    def __init__(
        self, name: str | None, particulars: Particulars, baseline: float, fitted: tuple[str, ...] = ()
    ) -> None:
        keys = {key: value for key, value in asdict(particulars).items() if key in Rule.model_fields}
        super().__init__(name=name, baseline=baseline, fitted=fitted, **keys)
