"""From a ship to what the table of checks is given."""

from collections.abc import Iterator
from dataclasses import replace

from ...core import Point
from ...fem import FactorisedGirder
from ...loads.waves import GirderInWaves
from ...model import Ship
from ...strength import Check
from ...strength.subject import Subject
from ..conditions import about_condition
from ..seaway.linear_waves import fatigue_in_seaway
from ..seaway.seakeeping import seakeeping
from .cases import SolvedGirder

OWN_SEAS = "the seas of waves.scatter"


def subject_of(ship: Ship, solved: SolvedGirder, shear_centre: Point) -> Subject:
    """The solved girder, with all that the checks need to know of the ship."""
    rule = ship.rule if ship.model.loads and ship.model.loads.rule else None
    levels = [
        *([(rule.baseline or 0.0) + (rule.scantling_draught or rule.draught)] if rule else []),
        *_waterlines_afloat(ship),
    ]
    fatigue = tuple(_seaway_fatigue(ship, solved.factorised, shear_centre))
    return Subject(
        solved.torsion, ship.allowed, solved.factorised, rule, shear_centre, max(levels, default=None), fatigue
    )


def _waterlines_afloat(ship: Ship) -> Iterator[float]:
    """Their z at both ends of the girder, in every loading that it carries."""
    loads = ship.model.loads
    if loads and loads.floats:
        for loaded in ship.conditions.values():
            yield from map(loaded.floating(loads.flood).equilibrium.draught, (0.0, ship.girder.length))


def _seaway_fatigue(ship: Ship, girder: FactorisedGirder, shear_centre: Point) -> Iterator[Check]:
    """Where the loads are linear waves and there is a scatter table, the corners' fatigue in its seas."""
    model = ship.model
    if not (model.loads and model.loads.linear_waves and model.waves and model.waves.scatter and ship.layout.corner):
        return
    for name, loaded in ship.conditions.items():
        afloat = seakeeping(loaded, shear_centre)
        with about_condition(name):
            check = fatigue_in_seaway(afloat, GirderInWaves(girder, afloat.in_seaway, is_seaway=True))
        if check:
            yield replace(check, variant=OWN_SEAS, note=f"{check.note}, in '{name}'" if name else check.note)
