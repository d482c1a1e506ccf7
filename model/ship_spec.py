"""The [loading], [[compartments]] and [roll] tables."""

import math
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, PlainValidator, TypeAdapter, model_validator

from ..geometry import SEA_WATER, Compartment, HulltwistError
from .files.units import to_si
from .spec import (
    Degrees,
    Density,
    Length,
    Mass,
    NotNegative,
    Number,
    Pair,
    Positive,
    Size,
    Spec,
    Triple,
    file_path,
    listed,
    measured_in,
)

MassMoment = Annotated[float, measured_in("kg*m")]


class CompartmentSpec(Spec):
    """A box, cut to the hull. Without y or z it has the hull's full breadth or depth."""

    name: str
    x: Pair
    y: Pair | None = None
    z: Pair | None = None
    permeability: Number = 0.95

    def build(self) -> Compartment:
        """The compartment."""
        whole = (-math.inf, math.inf)
        return Compartment(self.name, self.x, self.y or whole, self.z or whole, self.permeability)


class WeightSpec(Spec):
    """A mass at its centre, spread over an `extent` along x if it has one."""

    name: str = "weight"
    mass: Annotated[Mass, Positive]
    centre: Triple
    extent: Pair | None = None
    free_surface_moment: Annotated[MassMoment, NotNegative] = 0.0


class TankSpec(Spec):
    """A compartment with the share `fill` of its volume taken by a liquid."""

    compartment: str
    fill: Annotated[Number, Field(ge=0, le=1)]
    density: Density = SEA_WATER


def _weights(value: Any) -> Path | tuple[WeightSpec, ...]:
    return (
        file_path(value)
        if isinstance(value, str | Path)
        else TypeAdapter(tuple[WeightSpec, ...]).validate_python(value)
    )


class LoadingSpec(Spec):
    """A `mass` at `centre_of_gravity`, `weights` (a list or a table's file) and `tanks`, added up."""

    mass: Annotated[Mass, Positive] | None = None
    centre_of_gravity: Triple | None = None
    weights: Annotated[Path | tuple[WeightSpec, ...], PlainValidator(_weights)] = ()
    tanks: tuple[TankSpec, ...] = ()
    water_density: Density = SEA_WATER
    radius_of_gyration: Size | None = None

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if (self.mass is None) != (self.centre_of_gravity is None):
            raise HulltwistError("give mass and centre_of_gravity together")
        return self


def _gm_variation(value: Any) -> float | str:
    return value if value == "hull" else to_si(value, "")


Several = BeforeValidator(listed)
Some = Field(min_length=1)


class RollSpec(Spec):
    """The roll equation and the seas to try. Heading 0 is from astern, 90 abeam."""

    restoring: tuple[Annotated[float, measured_in("1/s^2")], ...] | None = None
    flood: tuple[str, ...] = ()
    linear_damping: Annotated[float, measured_in("1/s")]
    quadratic_damping: Number = 0.0
    bias_deg: Degrees = 0.0
    wind_moment: Annotated[float, measured_in("1/s^2")] = 0.0
    kernel_angle_deg: Degrees = 25.0
    wave_heights: Annotated[tuple[Annotated[Length, NotNegative], ...], Several, Some]
    wavelengths: Annotated[tuple[Size, ...], Several, Some]
    headings_deg: Annotated[tuple[Annotated[Degrees, Field(ge=0, le=180)], ...], Several, Some] = (90.0,)
    speeds: Annotated[tuple[Annotated[float, measured_in("m/s"), NotNegative], ...], Several, Some] = (0.0,)
    slope_factor: Annotated[Number, NotNegative] = 1.0
    gm_variation: Annotated[float | str, PlainValidator(_gm_variation)] | None = None
    gm_variation_height: Size | None = None
    ship_length: Size | None = None
    periods: Annotated[Number, Field(ge=1, le=10_000)] = 30.0
    grid: Annotated[int, Field(ge=10, le=2_000)] = 100
    steps_per_period: Annotated[int, Field(ge=20, le=2_000)] = 60
