"""A section whose plates were read from a table or a drawing, so that keys can change them."""

from typing import Any

from ..core import HulltwistError, collect_warnings, fingerprint, warn
from ..core.memo import Memo
from ..geometry import Section
from ..geometry.section.bends import with_radii_resolved
from ..geometry.section.section import default_snap
from ..geometry.section.touching import join_faces
from .dotted_keys import changed_at
from .files.drawings.drawn_layers import DrawnLayer
from .section_spec import PlateSpec, SectionSpec

READING_KEYS = ("file", "units", "layers", "mirror", "snap", "slits")
"""Those that the plates of a file depend on. The reading is given no other."""


class ReadSection(SectionSpec):
    """A [section] with its file's plates under `plates`, where keys have changed some.

    Those changes were made to the file as it was then, so it is an error to go on with them once it has changed.
    """

    source: SectionSpec
    """The file, with the keys that its reading depends on."""
    read_as: str
    """The fingerprint that the `source` had."""

    def drawn_layers(self, memo: Memo | None = None) -> tuple[DrawnLayer, ...]:
        """What became of each layer of the file."""
        return self.source.drawn_layers(memo)

    def build(self, memo: Memo | None = None) -> Section:
        """The section, after the warnings of its file. A file that is gone has nothing more to say."""
        memo, file = memo or Memo(), self.source.file
        if file and file.is_file():
            if fingerprint(self.source) != self.read_as:
                raise HulltwistError(
                    f"{file}: it has changed since some of its plates were changed by key; "
                    "load the model again, and repeat those changes"
                )
            memo.call(_read, self.source, memo)
        return super().build(memo)


def changed_in_file(memo: Memo, node: Any, steps: list[str], value: Any) -> ReadSection | None:
    """A section from a file with a new value at a key; None for any other table."""
    if isinstance(node, SectionSpec) and node.file and steps[0] == "plates" and steps[1:]:
        source = SectionSpec(**{key: getattr(node, key) for key in READING_KEYS})
        keys = {key: getattr(node, key) for key in node.model_fields_set - {"file", "units", "layers"}}
        # Its warnings are given when it is built.
        with collect_warnings(isolated=True):
            node = ReadSection(**keys | memo.call(_read, source, memo), source=source, read_as=fingerprint(source))
    if not isinstance(node, ReadSection):
        return None
    return ReadSection(**changed_at({key: getattr(node, key) for key in node.model_fields_set}, steps, value))


def _read(source: SectionSpec, memo: Memo) -> dict[str, Any]:
    """The keys that stand for a file."""
    spelt_out = source.spelt_out(memo)
    specs, mirror = spelt_out.plates or (), spelt_out.mirror
    drawn = with_radii_resolved([spec.build(number) for number, spec in enumerate(specs, 1)], mirror)
    # A plate that ends on another's face would come loose as soon as that one is made thinner.
    snap = source.snap or default_snap(min(plate.thickness for plate in drawn))
    joined, joints = join_faces(drawn, snap, source.slits)
    plates = [spec if new is old else PlateSpec.of(new) for spec, old, new in zip(specs, drawn, joined)]
    warn(*joints)
    return {"plates": tuple(plates), "mirror": mirror}
