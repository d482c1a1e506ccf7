"""The [hull] table."""

from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..geometry import Array, HulltwistError, collect_warnings, warn
from .files.hull_file import read_hull
from .spec import (
    File,
    Length,
    NotNegative,
    Pair,
    Size,
    Spec,
    Triple,
    measured_in,
)

Area = Annotated[float, measured_in("m^2"), NotNegative]


class Windage(Spec):
    """A side area above the hull, and the height of its centre."""

    area: Area
    z: Length


class HullSpec(Spec):
    """A `file`, or `outlines` drawn along a `length`; with neither, the section's outline along the girder."""

    file: File | None = None
    units: str | None = None
    outlines: tuple[Annotated[tuple[Pair, ...], Field(min_length=3)], ...] = ()
    length: Size | None = None
    weathertight_covers: bool = False
    openings: tuple[Triple, ...] = ()
    bilge: Literal["round", "sharp"] | None = None
    bilge_keel_area: Area = 0.0
    windage: tuple[Windage, ...] = ()
    weathertight_openings: tuple[Triple, ...] = ()
    deck_edge: tuple[Triple, ...] = ()
    perpendiculars: Pair | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.file and (self.outlines or self.length):
            raise HulltwistError("a file is the whole hull; remove outlines and length")
        return self

    def placed(self, triangles: Array) -> Array:
        """A surface that was drawn from outlines, in the ship's axes."""
        return triangles

    def surface(self) -> Array:
        """The file's triangles. They are read once; their warnings are repeated at each call."""
        triangles, warnings = self._read
        warn(*warnings)
        return triangles

    @cached_property
    def _read(self) -> tuple[Array, list[str]]:
        assert self.file is not None
        with collect_warnings(isolated=True) as warnings:
            return read_hull(self.file, self.units), warnings
