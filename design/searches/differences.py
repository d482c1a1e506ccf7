"""What differs in the input of some models."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...core import fingerprint
from ...core.spec import Spec
from ...geometry import Section
from ...model import SectionSpec, Ship
from ...model.section_spec import PlateSpec
from .sweep import plain_value


def differences_of(ships: Sequence[Ship]) -> dict[str, list[Any]]:
    """By dotted key, each ship's value in SI, or None where it has none. The plates of a file count as keys."""
    values = [dict(_leaves(ship.model, "", ship)) for ship in ships]
    keys = dict.fromkeys(key for each in values for key in each if key != "name")
    table = {key: [each.get(key) for each in values] for key in keys}
    return {key: row for key, row in table.items() if any(value != row[0] for value in row)}


def _leaves(value: Any, key: str, ship: Ship) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Section):
        value = {"plates": tuple(map(PlateSpec.of, value.plates)), **value.finish}
    elif isinstance(value, SectionSpec) and value.drawn_outline(ship.shared) is None:
        value = value.spelt_out(ship.shared)
    if isinstance(value, Spec | dict):
        for name, child in dict(value).items():
            yield from _leaves(child, f"{key}.{name}".lstrip("."), ship)
    elif isinstance(value, tuple) and any(isinstance(entry, Spec) for entry in value):
        names = [getattr(entry, "name", "") for entry in value]
        for index, (name, entry) in enumerate(zip(names, value)):
            step = name if name and names.count(name) == 1 else index
            yield from (pair for pair in _leaves(entry, f"{key}.{step}", ship) if pair[0] != f"{key}.{name}.name")
    elif isinstance(value, Path):
        # Two files of one name may differ.
        yield key, f"{value.name} ({fingerprint(value)[:6]})"
    elif value is not None and not (isinstance(value, tuple | str) and not value):
        try:
            yield key, plain_value(value)
        except TypeError:  # It is an object of a program's, such as a diagram.
            yield key, f"{type(value).__name__} ({fingerprint(value)[:6]})"
