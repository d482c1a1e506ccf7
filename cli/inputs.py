"""From arguments to a model, a ship and ranges."""

from __future__ import annotations

import tomllib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..model import Model, Ship

TEXT_KEYS = ("grade", ".profile")


def read_model(
    path: Path,
    settings: list[str] | None = None,
    mirror: bool = False,
    units: str | None = None,
    of_hull: bool = False,
) -> Model:
    """The model with the changes of --set, --mirror and --units. With `of_hull`, the last two go to a [hull] first."""
    from ..model import Model, load_model, with_values

    model = load_model(path)
    if of_hull and model.section and getattr(model.section, "file", None) == path and not settings:
        # A bare section has no length and cannot float, so the file was meant for a hull: let that reader check it.
        model = Model.model_validate({"hull": {"file": path}})
    has_own_hull = model.hull is not None and bool(model.hull.file or model.hull.outlines)
    table = "hull" if has_own_hull and (of_hull or not model.section) else "section"
    changes: dict[str, Any] = {}
    for key, text in _pairs(settings, "--set"):
        changes[key] = text
        with suppress(tomllib.TOMLDecodeError):
            changes[key] = tomllib.loads(f"value = {text}")["value"]
    if mirror:
        changes[f"{table}.mirror"] = True
    if units:
        changes[f"{table}.units" if model.section else "hull.units"] = units
    return with_values(model, changes)


def read_ship(path: Path, settings: list[str] | None, condition: str | None = None) -> Ship:
    """The model's ship, with the changes of --set, in the loading of --condition or in all."""
    from ..model import resolve

    ship = resolve(read_model(path, settings))
    return ship if condition is None else ship.in_condition(condition)


def read_levels(draughts: str | None, displacements: str | None) -> tuple[list[float] | None, list[float] | None]:
    """The values of --draught and of --displacement, in m and kg."""
    return (
        read_range("--draught", draughts, "m") if draughts else None,
        read_range("--displacement", displacements, "kg") if displacements else None,
    )


def read_ranges(variations: list[str] | None) -> dict[str, Sequence[Any]]:
    """The keys and values of --vary: a list in TOML, names for a grade or a profile, and otherwise numbers."""
    from ..core import HulltwistError

    ranges: dict[str, Sequence[Any]] = {}
    for key, text in _pairs(variations, "--vary"):
        if text.startswith("["):
            try:
                ranges[key] = tomllib.loads(f"values = {text}")["values"]
            except tomllib.TOMLDecodeError as error:
                raise HulltwistError(f"--vary {key}: write the list as in a model file ({error})") from None
        elif key.endswith(TEXT_KEYS):
            ranges[key] = [name.strip() for name in text.split(",") if name.strip()]
        else:
            ranges[key] = read_range(f"--vary {key}", text, "deg" if key.endswith("_deg") else None)
    return ranges


def read_range(option: str, text: str, unit: str | None, within: float | None = None) -> list[float]:
    """The values of a range, in SI or degrees."""
    from ..core import HulltwistError, located, parse_range

    with located(option):
        values = parse_range(text, unit)
        if within and max(map(abs, values)) > within:
            raise HulltwistError(f"keep the values between -{within:g} and {within:g}")
        return values


def _pairs(arguments: list[str] | None, option: str) -> list[tuple[str, str]]:
    from ..core import HulltwistError

    pairs = [(key.strip(), text.strip()) for key, _, text in (argument.partition("=") for argument in arguments or ())]
    for key, text in pairs:
        if not text or [other for other, _ in pairs].count(key) > 1:
            raise HulltwistError(f"{option} {key}: give each key once, as KEY=VALUE")
    return pairs
