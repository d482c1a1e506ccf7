"""A section whose plates were read from a table or a drawing, so that keys can change them."""

from collections.abc import Mapping
from typing import Any, Self

from ..core import collect_warnings, fingerprint, located, warn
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
    """A [section] from a file, some of whose plates were changed by key.

    Its `plates` show the file as it was then, with the `changes`. If the file differs by the time that the section
    is built, it is read again and the changes are made again.
    """

    source: SectionSpec | None = None
    """The file, with the keys that its reading depends on. None if the plates no longer come from it."""
    read_as: str = ""
    """The fingerprint that the `source` had."""
    changes: tuple[tuple[tuple[str, ...], Any], ...] = ()
    """Each is the steps of a key, and its value."""

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A copy that is given plates of its own no longer follows the file."""
        own_plates = {"source": None} if update and "plates" in update else {}
        return super().model_copy(update={**(update or {}), **own_plates}, deep=deep)

    def drawn_layers(self, memo: Memo | None = None) -> tuple[DrawnLayer, ...]:
        """What became of each layer of the file."""
        return self.source.drawn_layers(memo) if self.source else ()

    def build(self, memo: Memo | None = None) -> Section:
        """The section, after the warnings of its file."""
        if self.source is None:
            return super().build(memo)
        memo = memo or Memo()
        keys = memo.call(_read, self.source, memo)
        if fingerprint(self.source) == self.read_as:
            return super().build(memo)
        for steps, value in self.changes:
            with located(".".join(["section", *steps])):
                keys = changed_at(keys, list(steps), value)
        return self.model_copy(update={"plates": keys["plates"]}).build(memo)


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
    keys = changed_at({key: getattr(node, key) for key in node.model_fields_set}, steps, value)
    changes = (*node.changes, (steps, value)) if steps[0] == "plates" else node.changes
    return ReadSection(**keys | {"changes": changes})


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
