"""The [loads] and [limits] tables."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field, PlainValidator

from ..core import HulltwistError, to_si
from ..core.spec import (
    Degrees,
    Length,
    Mass,
    Moment,
    NotNegative,
    Number,
    Pair,
    Positive,
    Size,
    Spec,
    Stress,
    file_path,
)
from ..loads import RuleName
from ..loads.rules import Standard
from ..strength.check import Edge
from .files.tables.sheets import TABLE_SUFFIXES
from .wave_spec import LinearWaveSpec

Distribution = float | str | Path | tuple[tuple[float, float], ...]
"""A constant, the name of a rule's distribution, a table's file, or rows (x, value)."""


def _distribution(unit: str, *names: str) -> Callable[[Any], Distribution]:
    def convert(value: Any) -> Distribution:
        if isinstance(value, Path) or (isinstance(value, str) and value.lower().endswith(TABLE_SUFFIXES)):
            return file_path(value)
        if isinstance(value, str) and names and value[:1].isalpha():
            if value not in names:
                raise HulltwistError(f"'{value}' is not known; give a number, a table, or one of: {', '.join(names)}")
            return value
        if isinstance(value, str) or not hasattr(value, "__len__"):
            return to_si(value, unit)
        if isinstance(value, dict) or not all(hasattr(row, "__len__") and len(row) == 2 for row in value):
            raise HulltwistError("a table should be a list of [x, value] rows")
        return tuple((to_si(x, "m"), to_si(each, unit)) for x, each in value)

    return convert


Given = Annotated[Distribution, PlainValidator(_distribution("N*m"))]
Vertical = Annotated[Distribution, PlainValidator(_distribution("N*m", "hogging", "sagging"))]
Horizontal = Annotated[Distribution, PlainValidator(_distribution("N*m", "rule"))]


class Rule(Spec):
    """The particulars for the rule loads. See `rule` under [loads] in docs/model-file.md.

    Length, breadth and depth come from the girder unless given. Without a `name` there is no rule torque, and they
    serve the rule bending moments alone.
    """

    name: RuleName | None = None
    draught: Size
    block_coefficient: Annotated[Number, Field(gt=0, le=1)]
    cargo_mass: Annotated[Mass, NotNegative] = 0.0
    length: Size | None = None
    breadth: Size | None = None
    depth: Size | None = None
    scantling_draught: Size | None = None
    standard: Standard = "S11"
    waterplane_coefficient: Annotated[Number, Field(gt=0.5, le=1)] | None = None
    bow_flare: Annotated[Number, Field(ge=0, le=5)] | None = None
    fitted: tuple[str, ...] = ()
    """The keys whose values are fitted and not known; the output repeats them."""


class WaveSpec(Spec):
    """A regular wave to balance the ship on. Without a `crest`, every check takes its own worst."""

    height: Size
    length: Size
    heading_deg: Degrees = 60.0
    crest: Length | None = None


class Factors(Spec):
    """A factor on each component of the loads. One that is absent is 1. See [loads] in docs/model-file.md."""

    given_torque: Number | None = None
    given_bending: Number | None = None
    still_water: Number | None = None
    wave: Number | None = None
    rule_still_water: Number | None = None
    rule_wave: Number | None = None


class LoadCase(Spec):
    """One load case. See `cases` under [loads] in docs/model-file.md.

    It has `factors` on the components, then one on each of the three moments of their sum. It may bring its own
    bending moments, in place of those of [loads].
    """

    name: str
    torque_factor: Number = 1.0
    vertical_factor: Number = 1.0
    horizontal_factor: Number = 1.0
    vertical_bending: Vertical | None = None
    horizontal_bending: Horizontal | None = None
    still_water_bending: Given | None = None
    factors: Factors = Field(default_factory=Factors)


class Loads(Spec):
    """The loads on the girder. See [loads] in docs/model-file.md.

    All that is given is added up. `torque` is the internal torque; the other torques are applied ones.
    """

    torque: Given | None = None
    point_torques: tuple[tuple[Length, Moment], ...] = ()
    distributed_torque: Annotated[Distribution, PlainValidator(_distribution("N*m/m"))] | None = None
    rule: Rule | None = None
    still_water: bool = False
    wave: WaveSpec | None = None
    flood: tuple[str, ...] = ()
    vertical_bending: Vertical | None = None
    horizontal_bending: Horizontal | None = None
    cases: tuple[LoadCase, ...] = ()
    factors: Factors = Field(default_factory=Factors)
    still_water_bending: Given | None = None
    axis: Pair | None = None
    """(y, z) that the given torque and bending moments act about; by default the main section's shear centre."""
    linear_waves: tuple[LinearWaveSpec, ...] = ()
    """Each makes load cases of its own, in which it stands in the place of any other wave."""

    @property
    def asks_to_float(self) -> bool:
        """Whether it asks for the whole still-water load of the ship afloat, which linear waves only imply."""
        return bool(self.still_water or self.wave or self.flood)

    @property
    def floats(self) -> bool:
        """Whether the girder carries the loads of the ship afloat."""
        return self.asks_to_float or bool(self.linear_waves)


class Limits(Spec):
    """What is allowed. A limit that is absent is not checked. See [limits] in docs/model-file.md."""

    normal_stress: Stress | None = None
    shear_stress: Stress | None = None
    von_mises: Stress | None = None
    twist_deg: Annotated[Degrees, Positive] | None = None
    hatch_distortion: Size | None = None
    yield_share: Annotated[Number, Field(gt=0, le=1)] | None = None
    corner_stress: Stress | None = None
    fatigue_life: Annotated[Number, Positive] | None = None
    corner_edge: Edge | None = None
