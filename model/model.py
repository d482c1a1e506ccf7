"""The model: one description of the ship for every command."""

from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from ..fem import Support, Theory
from ..geometry import Bulkhead, HulltwistError, Layout, Material, Section, lay_out, warn
from .hull_spec import HullSpec
from .load_spec import Limits, Loads
from .section_spec import SectionSpec
from .ship_spec import CompartmentSpec, ConditionSpec, LoadingSpec, RollSpec
from .spec import Density, Length, Number, Pair, Size, Spec, Stress, Triple, listed

FORMAT = 1

Table = TypeVar("Table")


def _section(value: Any) -> Section | SectionSpec:
    return value if isinstance(value, Section) else SectionSpec.model_validate(value)


AnySection = Annotated[Section | SectionSpec, PlainValidator(_section)]


def _built(section: Section | SectionSpec, material: Material) -> Section:
    if isinstance(section, SectionSpec):
        return section.build().in_material(material)
    warn(*section.warnings)
    return section.in_material(material)


class MaterialSpec(Spec):
    """The arguments of `Material`."""

    youngs_modulus: Annotated[Stress, Field(ge=1e3)] = Material.youngs_modulus
    poisson_ratio: Annotated[Number, Field(ge=0, lt=0.5)] = Material.poisson_ratio
    density: Density = Material.density
    grade: str = ""
    yield_stress: Stress | None = None

    @model_validator(mode="after")
    def _is_a_material(self) -> Self:
        self.build()
        return self

    def build(self) -> Material:
        """The material."""
        return Material(**dict(self))


class BulkheadSpec(Spec):
    """A bulkhead at x, or one at each of several."""

    x: Annotated[tuple[Length, ...], BeforeValidator(listed)]
    thickness: Size


class SegmentSpec(Spec):
    """A length of the girder with a section of its own."""

    x: Pair
    section: AnySection


class Girder(Spec):
    """The girder's length, theory, supports and arrangement."""

    length: Size
    theory: Theory = "generalised"
    aft: Support = "fork"
    fore: Support = "free"
    hatches: Annotated[tuple[Pair, ...], Field(max_length=1_000)] | None = None
    bulkheads: tuple[BulkheadSpec, ...] = ()
    segments: tuple[SegmentSpec, ...] = ()
    probes: tuple[Triple, ...] = ()
    stations: Annotated[int, Field(ge=2, le=5_001)] = 101
    elements: Annotated[int, Field(ge=0, le=100_000)] = 0


class Search(Spec):
    """What `optimise` looks for: the widest hatch within `hatch_width`, or the least steel within `thicknesses`."""

    goal: Literal["widest-hatch", "least-steel"] = "widest-hatch"
    hatch_width: tuple[Size, Size] | None = None
    thicknesses: dict[str, tuple[Size, Size]] = Field(default_factory=dict)
    thickness_step: Size = 0.0005


def _as_keys(value: Any) -> Any:
    return vars(value) if isinstance(value, Material) else value


class Model(Spec):
    """Every table is optional until a calculation needs it."""

    format: int = FORMAT
    name: str = ""
    material: Annotated[MaterialSpec, BeforeValidator(_as_keys)] = Field(default_factory=MaterialSpec)
    section: AnySection | None = None
    girder: Girder | None = None
    loads: Loads | None = None
    limits: Limits | None = None
    optimise: Search | None = None
    hull: HullSpec | None = None
    loading: LoadingSpec | None = None
    compartments: tuple[CompartmentSpec, ...] = ()
    roll: RollSpec | None = None
    conditions: tuple[ConditionSpec, ...] = ()

    @property
    def loadings(self) -> dict[str, LoadingSpec]:
        """Every loading by its name. That of [loading] is "loading" beside [[conditions]], and else empty."""
        if not self.conditions:
            return {"": self.loading} if self.loading else {}
        named = [("loading", self.loading)] if self.loading else []
        named += [(condition.name, condition) for condition in self.conditions]
        names = [name for name, _ in named]
        for name in names:
            if not name or names.count(name) > 1:
                raise HulltwistError(f"conditions: the name '{name}' is empty or used twice; give each its own")
        return dict(named)

    def build_section(self) -> Section:
        """The main section."""
        return _built(needed(self.section, "section", "barge, plates or file"), self.material.build())

    def build_layout(self) -> Layout:
        """The girder's structure."""
        girder = needed(self.girder, "girder", "length")
        bulkheads = [Bulkhead(x, each.thickness) for each in girder.bulkheads for x in each.x]
        others = [(each.x, _built(each.section, self.material.build())) for each in girder.segments]
        return lay_out(self.build_section(), girder.length, girder.hatches, bulkheads, others)


def needed(table: Table | None, name: str, keys: str) -> Table:
    """A table that a calculation cannot do without."""
    if table is None:
        raise HulltwistError(f"there is no [{name}] table; add one with {keys}")
    return table
