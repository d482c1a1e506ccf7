"""A model's intact and damage stability, and its roll, in every loading condition."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ...core import Array, Displayed
from ...model import Model, Ship, resolve
from ...stability import (
    HEELS_DEG,
    Damage,
    DamageRules,
    IntactStability,
    ShipLostError,
    damage_cases,
    damage_stability,
    flood,
    floodable_length,
    intact_stability,
    nearest_to_failing,
)
from ..batch import Progress, Runner
from ..conditions import Conditions, about_condition, in_conditions
from .rolling import RollStudy, roll


def stability(model: Model | Ship, heels_deg: Sequence[float] = HEELS_DEG) -> IntactStability:
    """The intact ship's GZ curve and criteria; of several conditions, the governing one's.

    Args:
        model: It needs a hull and a loading.
        heels_deg: Where GZ and KN are wanted; positive to starboard.

    Returns:
        GZ, KN, GM, KG and the draughts in m, the displacement in kg, the roll period in s, and the criteria.

    Raises:
        HulltwistError: A table is missing or wrong.
        ShipLostError: The ship sinks or capsizes, in any condition.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import stability
        >>> round(stability(load_model(example("barge"))).gm, 3)  # T/2 + B²/12T − KG
        2.533
    """
    return stability_in_conditions(model, heels_deg).worst()


def stability_in_conditions(model: Model | Ship, heels_deg: Sequence[float] = HEELS_DEG) -> Conditions[IntactStability]:
    """The intact stability in every loading condition.

    Args:
        model: It needs a hull, and [loading] or [[conditions]].
        heels_deg: Where GZ and KN are wanted; positive to starboard.

    Returns:
        By condition, what `stability` gives, or the `ShipLostError` of a ship that is lost. The least reserve governs.

    Raises:
        HulltwistError: A table is missing or wrong.

    Examples:
        >>> from hulltwist import example, load_model, stability_in_conditions
        >>> conditions = stability_in_conditions(load_model(example("barge")))
        >>> {name: round(result.gm, 3) for name, result in conditions.results.items()}  # one, without a name
        {'': 2.533}
    """

    def intact(ship: Ship) -> IntactStability:
        return intact_stability(ship.floating(), heels_deg, ship.exposure, ship.loading_spec.radius_of_gyration)

    return in_conditions(resolve(model), intact, _reserve)


def damage_in_conditions(
    model: Model | Ship, flooded: Sequence[str], heels_deg: Sequence[float] = HEELS_DEG, rules: DamageRules = "marpol"
) -> Conditions[Damage]:
    """The ship with the named compartments flooded, in every loading condition.

    Args:
        model: It needs a hull, a loading and [[compartments]].
        flooded: The names of those that are open to the sea.
        heels_deg: Where the residual GZ is wanted, towards the side that each result names.
        rules: Which survival criteria hold: "marpol" or "load-line".

    Returns:
        By condition, the final waterline, the residual curve and the criteria, with draughts, GM and GZ in m; or the
        `ShipLostError` of a ship that is lost. The least reserve governs.

    Raises:
        HulltwistError: A table is missing or wrong, or a name is unknown.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import damage_in_conditions
        >>> damage = damage_in_conditions(load_model(example("barge")), flooded=["hold"]).worst()
        >>> round(damage.draught_aft, 2)  # 10 m × 250/(250 − 0.95 × 30)
        11.29
    """
    return in_conditions(
        resolve(model), lambda ship: damage_stability(ship.floating(flooded), heels_deg, rules), _reserve
    )


def roll_in_conditions(
    model: Model | Ship, runner: Runner | None = None, on_start: Callable[[], None] | None = None
) -> Conditions[RollStudy]:
    """The erosion in every sea and loading condition.

    Args:
        model: It needs [roll], and a hull and a loading unless that gives `restoring`.
        runner: How to run the seas, and where to keep them.
        on_start: Called for each condition, as by `roll`.

    Returns:
        By condition, what `roll` gives, or the `ShipLostError` of a ship that is lost. The largest erosion governs.
        Where the loading plays no part there is one result, without a name.

    Raises:
        HulltwistError: A table is missing or wrong, or the grid is too large.

    Examples:
        >>> from hulltwist import Runner, example, load_model, with_values
        >>> from hulltwist.design import roll_in_conditions
        >>> sea = {"roll.wave_heights": [2], "roll.wavelengths": [200], "roll.grid": 20}
        >>> model = with_values(load_model(example("gaul")), sea)
        >>> roll_in_conditions(model, Runner(jobs=1)).worst().worst.erosion
        0.0
    """
    ship = resolve(model)
    spec = ship.model.roll
    if spec and spec.restoring is not None and spec.gm_variation != "hull":
        return Conditions({"": roll(ship, runner, on_start)}, "")  # Given coefficients hold for any loading.
    return in_conditions(ship, lambda loaded: roll(loaded, runner, on_start), lambda study: -study.worst.erosion)


def _reserve(result: IntactStability | Damage) -> float:
    return nearest_to_failing(result.criteria).reserve


@dataclass(frozen=True)
class DamageCase(Displayed):
    """`outcome` is "survives", "fails" (afloat, but short of a criterion), "sinks" or "capsizes"."""

    flooded: tuple[str, ...]
    outcome: str
    damage: Damage | None
    condition: str = ""

    @property
    def reserve(self) -> float:
        """That of its weakest criterion, as a share of the limit; −∞ for a ship that is lost."""
        return _reserve(self.damage) if self.damage else -math.inf


def all_damage_cases(
    model: Model | Ship, rules: DamageRules = "marpol", progress: Progress | None = None
) -> list[DamageCase]:
    """Every compartment alone, and every pair of neighbours, in every loading condition.

    Args:
        model: It needs a hull, a loading and [[compartments]].
        rules: Which survival criteria hold: "marpol" or "load-line".
        progress: Called after each case, with the number done and the number of all.

    Returns:
        The cases, condition by condition. A ship that is lost is an outcome, and no error.

    Raises:
        HulltwistError: A table is missing or wrong.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import all_damage_cases
        >>> cases = all_damage_cases(load_model(example("barge")))
        >>> [(case.flooded, case.outcome) for case in cases]
        [(('hold',), 'survives'), (('wing',), 'fails')]
    """
    ship = resolve(model)
    hull, conditions = ship.hull, ship.conditions
    floodings = damage_cases(ship.compartments(), hull)
    cases = []
    for (condition, loaded), spaces in product(conditions.items(), floodings):
        names = tuple(space.name for space in spaces)
        try:
            with about_condition(condition):
                damage = damage_stability(flood(hull, loaded.loading, spaces, loaded.compartments()), (), rules)
            cases.append(DamageCase(names, "survives" if damage.passed else "fails", damage, condition))
        except ShipLostError as loss:
            cases.append(DamageCase(names, loss.outcome, None, condition))
        if progress:
            progress(len(cases), len(conditions) * len(floodings))
    return cases


def least_floodable_length(model: Model | Ship, permeability: float = 0.95) -> tuple[Array, Array]:
    """The floodable length along the ship, at each place in the condition that makes it the shortest.

    Args:
        model: It needs a hull and a loading.
        permeability: The share of the flooded space that takes water, from 0 to 1.

    Returns:
        The x of 25 even centres, and the floodable length about each, both in m.

    Raises:
        HulltwistError: A table is missing or wrong, or the permeability is out of range.
        ShipLostError: The intact ship sinks.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import least_floodable_length
        >>> centres, lengths = least_floodable_length(load_model(example("barge")), permeability=1)
        >>> round(float(lengths[len(centres) // 2]), 1)  # amidships: 250 m × (1 − 10/17.124)
        104.0
    """
    ship = resolve(model)
    curves = []
    for condition, loaded in ship.conditions.items():
        with about_condition(condition):
            curves.append(floodable_length(ship.hull, loaded.floating().loading, permeability))
    return curves[0][0], np.min([lengths for _, lengths in curves], axis=0)
