"""Change a model at a dotted key, such as section.barge.deck_width."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from ..core import HulltwistError, located, suggest
from ..core.memo import Memo
from ..core.spec import KindError, Spec
from ..geometry import Section
from ..geometry.section.stiffener import KINDS, named_profile
from .model import Model
from .read_section import ReadSection
from .section_spec import PlateSpec, SectionSpec
from .ship import Ship, resolve

Design = TypeVar("Design", Model, Ship)

OPTIONAL_TABLES = ("loads", "limits", "hull", "loading", "barge", "waves")
PROFILE_SIZES = ("height", "thickness", "flange_width", "flange_thickness")


def with_values(model: Design, values: Mapping[str, Any]) -> Design:
    """The model with new values. In a list, a step of the key is an index from 0, a name, or * for every entry.

    The plates of a table or a drawing are changed like any others; a layer's name stands for all of its plates.

    Args:
        model: It stays as it is. A ship gives a ship, which reads and builds anew only what has changed.
        values: By dotted key, as a model file would give them: a number in SI (in degrees for a key that ends in
            `_deg`), or a text such as "20 mm".

    Raises:
        HulltwistError: A key is unknown, or its value is wrong.

    Example:
        >>> from hulltwist import example, load_model, with_values
        >>> thicker = with_values(load_model(example("barge")), {"section.barge.deck_thickness": "60 mm"})
        >>> thicker.section.barge.deck_thickness
        0.06
    """
    # A file's plates can be read only once its other keys, such as its units, are settled.
    of_plates = {key: value for key, value in values.items() if ".plates." in key}
    others = {key: value for key, value in values.items() if key not in of_plates}
    ship = resolve(model)
    changed = _with_values(_with_values(ship.model, others, ship.shared), of_plates, ship.shared)
    if isinstance(model, Ship):
        return replace(model, model=changed)
    return changed


def _with_values(model: Model, values: Mapping[str, Any], memo: Memo) -> Model:
    tree: Any = model
    # A profile's name replaces its sizes, so it goes before any size that is set with it.
    for key, value in sorted(values.items(), key=lambda change: not change[0].endswith(".profile")):
        with located(key):
            tree = _changed(tree, key.split("."), value, memo)
    return Model(**tree) if values else model


def variant(model: Design, values: Mapping[str, Any]) -> Design:
    """Another design of the model: new values, and no probes, as the plates that they lay on may have moved.

    Args:
        model: It stays as it is.
        values: By dotted key, as for `with_values`.

    Raises:
        HulltwistError: A key is unknown, or its value is wrong.

    Example:
        >>> from hulltwist.model import example, load_model, variant
        >>> variant(load_model(example("barge")), {"section.barge.deck_width": 6}).girder.probes
        ()
    """
    return with_values(model, {**values, "girder.probes": ()} if resolve(model).model.girder else values)


def check_key(model: Model | Ship, key: str, sample: float | str = 1.0) -> None:
    """Refuse a key that the model cannot have.

    Args:
        model: The one that is to be changed.
        key: A dotted one, such as "section.barge.deck_width".
        sample: A value of the kind that the key is to hold: a number or a text. It need not be in range.

    Raises:
        HulltwistError: The key is unknown, or holds another kind of value.

    Example:
        >>> from hulltwist import HulltwistError, example, load_model
        >>> from hulltwist.model import check_key
        >>> try:
        ...     check_key(load_model(example("barge")), "girder.lenght")
        ... except HulltwistError as error:
        ...     print(error)
        girder.lenght: unknown key 'lenght'; did you mean 'length'?
    """
    ship = resolve(model)
    with located(key):
        _changed(ship.model, key.split("."), sample, ship.shared)
    try:
        with_values(ship, {key: sample})
    except KindError:
        raise
    except HulltwistError:
        pass  # The sample is out of range, which says nothing of the key.


def _changed(node: Any, steps: list[str], value: Any, memo: Memo) -> Any:
    if not steps:
        return value
    step, rest = steps[0], steps[1:]
    if isinstance(node, SectionSpec) and node.file and step == "plates" and rest:
        node = ReadSection.of(node, memo)
    if isinstance(node, ReadSection):
        # Left as a table of keys, it would become a plain section and lose its reader's warnings.
        return ReadSection(
            **_changed({name: getattr(node, name) for name in node.model_fields_set}, steps, value, memo)
        )
    if isinstance(node, Spec):
        if step not in type(node).model_fields:
            raise HulltwistError(f"unknown key '{step}'; {suggest(step, type(node).model_fields)}")
        node = {name: getattr(node, name) for name in (*node.model_fields_set, step)}
    if isinstance(node, dict):
        if "profile" in node:
            node = _making_way(node, step, value)
        child = node.get(step)
        return {**node, step: _changed({} if child is None and step in OPTIONAL_TABLES else child, rest, value, memo)}
    if isinstance(node, tuple | list):
        chosen, rest = _chosen(node, steps)
        return [_changed(entry, rest, value, memo) if wanted else entry for entry, wanted in zip(node, chosen)]
    if isinstance(node, Section):
        raise HulltwistError('a finished Section has no keys; describe it, like section={"barge": {"deck_width": 4}}')
    raise HulltwistError(f"the model has no table or list that holds '{step}'; add it to the model first")


def _making_way(row: dict[str, Any], key: str, value: Any) -> dict[str, Any]:
    """The keys of a row of stiffeners, without those that a new value of `key` replaces."""
    replaced = {"at": ("spacing",), "spacing": ("at",)}.get(key, ())
    if key == "profile" and value not in KINDS:
        replaced = PROFILE_SIZES
    elif key in ("profile", *PROFILE_SIZES) and isinstance(row["profile"], str) and row["profile"] not in KINDS:
        # The name is spelt out, so that its other sizes stay.
        row = row | named_profile(row["profile"])
    return {name: kept for name, kept in row.items() if name not in replaced}


def _chosen(entries: tuple[Any, ...] | list[Any], steps: list[str]) -> tuple[list[bool], list[str]]:
    """Which entries of a list the first steps name, and the steps that are left. A name may hold dots: "PL 12.5"."""
    names = [entry.get("name") if isinstance(entry, dict) else getattr(entry, "name", None) for entry in entries]
    layers = [_layer(entry, name) for entry, name in zip(entries, names)]
    for count in range(1, len(steps) + 1):
        step = ".".join(steps[:count])
        by_name = [step in ("*", str(index), name) for index, name in enumerate(names)]
        chosen = by_name if any(by_name) else [step == layer for layer in layers]
        if any(chosen):
            return chosen, steps[count:]
    known = [name for name in dict.fromkeys([*layers, *names]) if name]
    choices = [*known, f"0 to {len(entries) - 1}", "*"] if entries else ["(it is empty)"]
    raise HulltwistError(f"the list has no entry '{steps[0]}'; {suggest(steps[0], choices)}")


def _layer(entry: Any, name: str | None) -> str | None:
    """The layer of a plate, which a drawing names "<layer> <number>"."""
    is_plate = isinstance(entry, PlateSpec) or (isinstance(entry, dict) and "start" in entry)
    parts = re.fullmatch(r"(.+) \d+", name) if is_plate and isinstance(name, str) else None
    return parts[1] if parts else None


def with_absolute_files(model: Model) -> Model:
    """The model with every file under its full path, so that a process in another working directory finds it."""
    return _anchored(model)


def _anchored(value: Any) -> Any:
    """A value that names no relative file is returned itself."""
    if isinstance(value, Path):
        return value if value.is_absolute() else value.absolute()
    if isinstance(value, Spec):
        changes = {name: new for name, old in value if (new := _anchored(old)) is not old}
        return value.model_copy(update=changes) if changes else value
    if type(value) is tuple:
        entries = tuple(map(_anchored, value))
        return value if all(new is old for new, old in zip(entries, value)) else entries
    return value
