"""A section whose plates were read from a table or a drawing, so that keys can change them."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from ..core import Point, collect_warnings, warn
from ..geometry import Section
from ..geometry.section.bends import with_radii_resolved
from ..geometry.section.section import default_snap
from ..geometry.section.touching import join_faces
from .files.drawings.drawn_layers import DrawnLayer
from .section_spec import PlateSpec, SectionSpec


class ReadSection(SectionSpec):
    """A [section] with its file's plates under `plates`, which still gives the reader's warnings when it is built."""

    reader_warnings: tuple[str, ...] = ()
    reader_layers: tuple[DrawnLayer, ...] = ()

    @classmethod
    def of(cls, spec: SectionSpec, file: Path) -> "ReadSection":
        """The section that `spec` takes from `file`. The file is read once, however many designs ask."""
        status = file.stat() if file.is_file() else None
        version = (status.st_mtime_ns, status.st_size) if status else None
        layers = tuple(spec.layers.items()) if spec.layers else None
        read = _read(file.absolute(), version, spec.units, layers, spec.mirror, spec.snap, spec.slits)
        keys = {key: getattr(spec, key) for key in spec.model_fields_set - {"file", "units", "layers"}}
        return cls(**keys | read)

    def drawn_layers(self) -> tuple[DrawnLayer, ...]:
        """What became of each layer of the file."""
        return self.reader_layers

    def build(self) -> Section:
        """The section, after the warnings of its file."""
        warn(*self.reader_warnings)
        return super().build()


@lru_cache(maxsize=16)
def _read(
    file: Path,
    version: tuple[int, int] | None,
    units: str | None,
    layers: tuple[tuple[str, float], ...] | None,
    mirror: bool,
    snap: float | None,
    slits: tuple[Point, ...],
) -> dict[str, Any]:
    """The keys that stand for a file. `version` serves only to have a changed file read anew."""
    with collect_warnings(isolated=True) as warnings:
        source = SectionSpec(file=file, units=units, layers=dict(layers or ()) or None, mirror=mirror, snap=snap)
        spelt_out, drawn_layers = source.spelt_out(), source.drawn_layers()
    specs, mirror = spelt_out.plates or (), spelt_out.mirror
    drawn = with_radii_resolved([spec.build(number) for number, spec in enumerate(specs, 1)], mirror)
    # A plate that ends on another's face would come loose as soon as that one is made thinner.
    snap = snap or default_snap(min(plate.thickness for plate in drawn))
    joined, joints = join_faces(drawn, snap, slits)
    plates = [spec if new is old else PlateSpec.of(new) for spec, old, new in zip(specs, drawn, joined)]
    return {
        "plates": tuple(plates),
        "mirror": mirror,
        "reader_warnings": (*warnings, *joints),
        "reader_layers": drawn_layers,
    }
