"""A model's hydrostatic table."""

from collections.abc import Sequence

from ..geometry import SEA_WATER
from ..model import Model, Ship, resolve
from ..stability import (
    Hydrostatics,
    hydrostatics,
)


def hydrostatic_table(model: Model | Ship, draughts: Sequence[float] | None = None) -> list[Hydrostatics]:
    """The hull's particulars at some draughts; by default at tenths of its depth amidships."""
    ship = resolve(model)
    hull, loading = ship.hull, ship.model.loading
    if draughts is None:
        keel, deck = max(hull.bounds[0, 2], 0.0), hull.deck_edge_amidships[:, 2].min()
        draughts = [float(f"{keel + (deck - keel) * tenth / 10:.4g}") for tenth in range(1, 10)]
    return hydrostatics(hull, draughts, loading.water_density if loading else SEA_WATER)
