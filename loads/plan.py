"""What the girder is to be loaded with, before its shear centre is known."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from ..analytic import Diagram
from ..core import Point
from ..stability import Floating, Wave
from .cases import ComponentName
from .rules import Particulars
from .waves import RegularWave

RuleName = Literal["turk-loydu", "korean-register"]

Bending = Diagram | str | None
"""A given moment, or the name of a rule's: "hogging", "sagging", or "rule" for the horizontal one."""


@dataclass(frozen=True)
class CasePlan:
    """A load case as it is asked for: factors on its components, and then on its three moments.

    Args:
        name: The case's.
        factors: On the components that it names, of `COMPONENTS`. The others keep the plan's.
        torque_factor: A further factor on the whole torque.
        vertical_factor: Likewise, on the vertical moment.
        horizontal_factor: Likewise, on the horizontal moment.
        vertical_bending: Replaces the plan's, and is given in the same way.
        horizontal_bending: Likewise.
        still_water_bending: Likewise.
    """

    name: str
    factors: Mapping[ComponentName, float] = field(default_factory=dict)
    torque_factor: float = 1.0
    vertical_factor: float = 1.0
    horizontal_factor: float = 1.0
    vertical_bending: Bending = None
    horizontal_bending: Bending = None
    still_water_bending: Diagram | None = None


@dataclass(frozen=True)
class RulePlan:
    """A rule, with the ship's particulars for it.

    Args:
        name: "turk-loydu" or "korean-register". With None, the particulars serve the rule bending moments alone.
        particulars: A `rules.Particulars`. Its shear centre is filled in later.
        baseline: The z in m from which the rule measures the shear centre.
        fitted: The names of the particulars that are fitted and not known. The notes repeat them.
    """

    name: RuleName | None
    particulars: Particulars
    baseline: float
    fitted: tuple[str, ...] = ()

    def with_shear_centre(self, shear_centre: Point) -> Particulars:
        """The particulars, complete."""
        return replace(self.particulars, shear_centre=shear_centre[1] - self.baseline)


@dataclass(frozen=True)
class LoadPlan:
    """Every source of load on the girder. A diagram is in N·m against x in m.

    Args:
        length: The girder's, in m.
        torque: The given internal torque, right-handed about x.
        vertical_bending: A given moment, hogging positive; or the rule's wave moment, "hogging" or "sagging".
        horizontal_bending: A given moment, tension to port positive; or "rule".
        axis: (y, z) in m that the given loads act about; by default the shear centre of the main section.
        rule: The rule whose loads are added.
        floating: The ship whose still-water loads are added.
        wave: A frozen wave to balance that ship on.
        passing: Whether the wave is tried at every place, and not at its crest alone.
        factors: On the components of every case, unless it names them itself.
        cases: Without any, the rule's own, or else all the loads together.
        still_water_bending: A given still-water moment, hogging positive.
        centreline: The y in m at which that moment and the rule's vertical one act.
        linear_waves: Each makes cases of its own, in which it takes the place of the frozen wave and the rule's.
        given_moment_replaces: Whether a given still-water moment replaces the floating ship's, whose torque stays.
    """

    length: float
    torque: Diagram | None = None
    vertical_bending: Bending = None
    horizontal_bending: Bending = None
    axis: Point | None = None
    rule: RulePlan | None = None
    floating: Floating | None = None
    wave: Wave | None = None
    passing: bool = False
    factors: Mapping[ComponentName, float] = field(default_factory=dict)
    cases: tuple[CasePlan, ...] = ()
    still_water_bending: Diagram | None = None
    centreline: float = 0.0
    linear_waves: tuple[RegularWave, ...] = ()
    given_moment_replaces: bool = False

    @property
    def takes_rule_cases(self) -> bool:
        """Whether the load cases are the rule's own."""
        return not self.cases and self.rule is not None and self.rule.name == "korean-register"
