"""From arguments to a ship."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from .inputs import read_model, read_range

if TYPE_CHECKING:
    from ..model import Ship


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
