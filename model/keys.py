"""Change a model at a dotted key, such as section.barge.deck_width."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..geometry import HulltwistError, Section, located, suggest
from .files.text import MAX_DRAWING_BYTES, read_bytes
from .model import Model
from .spec import Spec

OPTIONAL_TABLES = ("loads", "limits", "hull", "loading", "barge")


def with_values(model: Model, values: Mapping[str, Any]) -> Model:
    """The model with new values. In a list, a step of the key is an index from 0, a name, or * for every entry."""
    tree: Any = model
    for key, value in values.items():
        with located(key):
            tree = _changed(tree, key.split("."), value)
    return Model(**tree) if values else model


def variant(model: Model, values: Mapping[str, Any]) -> Model:
    """Another design of the model: new values, and no probes, as the plates that they lay on may have moved."""
    return with_values(model, {**values, "girder.probes": ()} if model.girder else values)


def check_key(model: Model, key: str) -> None:
    """Refuse a key that the model cannot have, or that does not hold a number."""
    with located(key):
        _changed(model, key.split("."), 1.0)
    try:
        with_values(model, {key: 1.0})
    except HulltwistError as error:
        if any(sign in str(error) for sign in ("unknown key", "it should be a", "it should be '")):
            raise


def _changed(node: Any, steps: list[str], value: Any) -> Any:
    if not steps:
        return value
    step, rest = steps[0], steps[1:]
    if isinstance(node, Spec):
        if step not in type(node).model_fields:
            raise HulltwistError(f"unknown key '{step}'; {suggest(step, type(node).model_fields)}")
        node = {name: getattr(node, name) for name in (*node.model_fields_set, step)}
    if isinstance(node, dict):
        child = node.get(step)
        return {**node, step: _changed({} if child is None and step in OPTIONAL_TABLES else child, rest, value)}
    if isinstance(node, tuple | list):
        names = [each.get("name") if isinstance(each, dict) else getattr(each, "name", None) for each in node]
        chosen = [step in ("*", str(index), name) for index, name in enumerate(names)]
        if not any(chosen):
            choices = [*(name for name in names if name), f"0 to {len(node) - 1}", "*"] if node else ["(it is empty)"]
            raise HulltwistError(f"the list has no entry '{step}'; {suggest(step, choices)}")
        return [_changed(each, rest, value) if wanted else each for each, wanted in zip(node, chosen)]
    if isinstance(node, Section):
        raise HulltwistError('a finished Section has no keys; describe it, like section={"barge": {"deck_width": 4}}')
    raise HulltwistError(f"the model has no table or list that holds '{step}'; add it to the model first")


def fingerprint(*values: Any) -> str:
    """A digest that changes with any value, and with the content of any file that a model names."""
    return hashlib.sha256(repr(_content(values)).encode()).hexdigest()[:16]


def _content(value: Any) -> Any:
    if isinstance(value, Spec):
        return [(name, _content(getattr(value, name))) for name in type(value).model_fields]
    if isinstance(value, Section):
        return value.plates, value.snap, value.hatch_edges, value.plated_over.plates[-1]
    if isinstance(value, Path):
        return hashlib.sha256(read_bytes(value, MAX_DRAWING_BYTES)).hexdigest() if value.is_file() else None
    return [_content(each) for each in value] if isinstance(value, tuple | list) else value
