"""A model's intact and damage stability."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..geometry import Displayed
from ..model import Model, Ship, compartments, resolve
from ..stability import (
    HEELS_DEG,
    Damage,
    DamageRules,
    IntactStability,
    ShipLostError,
    damage_cases,
    damage_stability,
    flood,
    intact_stability,
)
from .batch import Progress


def stability(model: Model | Ship, heels_deg: Sequence[float] = HEELS_DEG) -> IntactStability:
    """The intact ship's GZ curve and criteria. Raises `ShipLostError` if it sinks or capsizes."""
    ship = resolve(model)
    floating, loading = ship.floating(), ship.model.loading
    assert loading is not None
    return intact_stability(floating, heels_deg, ship.exposure, loading.radius_of_gyration)


@dataclass(frozen=True)
class DamageCase(Displayed):
    """`outcome` is "survives", "fails" (afloat, but short of a criterion), "sinks" or "capsizes"."""

    flooded: tuple[str, ...]
    outcome: str
    damage: Damage | None


def all_damage_cases(
    model: Model | Ship, rules: DamageRules = "marpol", progress: Progress | None = None
) -> list[DamageCase]:
    """Every compartment alone, and every pair of neighbours."""
    ship = resolve(model)
    hull, loading = ship.hull, ship.loading
    cases, found = damage_cases(compartments(ship.model)), []
    for case in cases:
        names = tuple(each.name for each in case)
        try:
            damage = damage_stability(flood(hull, loading, case), (), rules)
            found.append(DamageCase(names, "survives" if damage.passed else "fails", damage))
        except ShipLostError as loss:
            found.append(DamageCase(names, loss.outcome, None))
        if progress:
            progress(len(found), len(cases))
    return found
