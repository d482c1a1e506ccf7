"""A section whose plates were read from a table or a drawing, so that keys can change them."""

from typing import Any

from ..core import collect_warnings, warn
from ..core.memo import Memo
from ..geometry import Section
from ..geometry.section.bends import with_radii_resolved
from ..geometry.section.section import default_snap
from ..geometry.section.touching import join_faces
from .files.drawings.drawn_layers import DrawnLayer
from .section_spec import PlateSpec, SectionSpec

READING_KEYS = ("file", "units", "layers", "mirror", "snap", "slits")
"""Those that the plates of a file depend on. The reading is given no other."""


class ReadSection(SectionSpec):
    """A [section] with its file's plates under `plates`, which still gives the reader's warnings when it is built."""

    reader_warnings: tuple[str, ...] = ()
    reader_layers: tuple[DrawnLayer, ...] = ()

    @classmethod
    def of(cls, spec: SectionSpec, memo: Memo) -> "ReadSection":
        """The section that `spec` takes from its file. The file is read once, however many designs ask."""
        source = SectionSpec(**{key: getattr(spec, key) for key in READING_KEYS})
        keys = {key: getattr(spec, key) for key in spec.model_fields_set - {"file", "units", "layers"}}
        return cls(**keys | memo.call(_read, source, memo))

    def drawn_layers(self, memo: Memo | None = None) -> tuple[DrawnLayer, ...]:
        """What became of each layer of the file."""
        return self.reader_layers

    def build(self, memo: Memo | None = None) -> Section:
        """The section, after the warnings of its file."""
        warn(*self.reader_warnings)
        return super().build(memo)


def _read(source: SectionSpec, memo: Memo) -> dict[str, Any]:
    """The keys that stand for a file."""
    with collect_warnings(isolated=True) as warnings:
        spelt_out, drawn_layers = source.spelt_out(memo), source.drawn_layers(memo)
    specs, mirror = spelt_out.plates or (), spelt_out.mirror
    drawn = with_radii_resolved([spec.build(number) for number, spec in enumerate(specs, 1)], mirror)
    # A plate that ends on another's face would come loose as soon as that one is made thinner.
    snap = source.snap or default_snap(min(plate.thickness for plate in drawn))
    joined, joints = join_faces(drawn, snap, source.slits)
    plates = [spec if new is old else PlateSpec.of(new) for spec, old, new in zip(specs, drawn, joined)]
    return {
        "plates": tuple(plates),
        "mirror": mirror,
        "reader_warnings": (*warnings, *joints),
        "reader_layers": drawn_layers,
    }
