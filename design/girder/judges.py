"""The checks of a ship against its capacity, which run once its steel has a grade."""

from collections.abc import Callable
from dataclasses import replace

from ...analytic import Diagram, Load
from ...core import Point, warn
from ...fem import FactorisedGirder, GirderResult, corner_stresses
from ...loads import Variant, fatigue_loads
from ...loads.rules.iacs import wave_loads
from ...loads.waves import GirderInWaves
from ...model import Ship
from ...model.load_plan import rule_plan
from ...strength import Buckling, Check, CornerFatigue, Judge, LongitudinalStrength, UltimateBending
from ...strength.ultimate_bending import CSR, S11A
from ..conditions import about_condition
from ..seaway.linear_waves import fatigue_in_seaway
from ..seaway.seakeeping import seakeeping
from .cases import SolvedGirder

OWN_WAVES = "its still water, with the rule's own waves"
OWN_SEAS = "the seas of waves.scatter"

SHORTEST_RULE_SHIP = 90.0
"""The IACS requirements and the fatigue loads start at this length, in m."""


def waterline(ship: Ship) -> float | None:
    """The z of the deepest still waterline: the rule's draught, or that of a loading afloat. None without either."""
    loads = ship.model.loads
    levels = [ship.section.baseline + loads.rule.draught] if loads and loads.rule else []
    if loads and ship.has_loads_afloat:
        for loaded in ship.conditions.values():
            attitude = loaded.floating(loads.flood).equilibrium
            levels += [attitude.draught(x) for x in (0.0, ship.girder.length)]
    return max(levels, default=None)


def capacity_judges(ship: Ship, solved: SolvedGirder, buckling: Buckling, shear_centre: Point) -> list[Judge]:
    """Each gives its checks for one variant of a load case."""
    judges: list[Judge] = [lambda result, _: buckling(result)]
    rule = ship.model.loads.rule if ship.model.loads else None
    if not buckling.is_graded:
        return judges
    ultimate = UltimateBending(solved.torsion, S11A if rule and rule.standard == "S11A" else CSR)
    no_moment = Diagram.constant(0.0, ship.girder.length)

    def still_moment(still: Load | None) -> Diagram:
        return still.vertical_bending if still else no_moment

    def collapse_in_case(_: GirderResult, variant: Variant) -> list[Check]:
        still = still_moment(variant.still_water)
        return ultimate(still, {"": variant.load.vertical_bending + still * -1.0})

    judges.append(collapse_in_case)
    if not rule:
        return judges
    plan, length = rule_plan(rule, ship.girder, ship.section), ship.girder.length
    particulars = plan.with_shear_centre(shear_centre)
    if particulars.length < SHORTEST_RULE_SHIP:
        return judges
    if rule.name == "korean-register" and rule.standard == "S11":
        warn('IACS UR S11 leaves out container ships; for one, set loads.rule.standard = "S11A"')
    longitudinal, design_waves = LongitudinalStrength(solved.torsion, particulars), wave_loads(particulars)
    rule_waves = {"the rule's hogging wave": design_waves.hogging, "the rule's sagging wave": design_waves.sagging}
    judges.append(_once_for_each_still_water(lambda still: longitudinal(still_moment(still))))
    judges.append(_once_for_each_still_water(lambda still: ultimate(still_moment(still), rule_waves)))
    if corner_stresses(solved.torsion):
        if rule.name is None:
            warn(
                "loads.rule names no torque, so fatigue takes the Korean Register's wave loads, and not the model's own"
            )
        waves, allowed = fatigue_loads(plan, length, shear_centre), ship.allowed
        fatigue = CornerFatigue(
            solved.factorised.solve, waves, particulars.length, allowed.fatigue_life, allowed.corner_edge
        )
        judges.append(_once_for_each_still_water(fatigue))
    return judges


def seaway_judges(ship: Ship, girder: FactorisedGirder, shear_centre: Point) -> list[Judge]:
    """Where the loads are linear waves and there is a scatter table, the corners' fatigue in its seas."""
    model = ship.model
    if not (model.loads and model.loads.linear_waves and model.waves and model.waves.scatter and ship.layout.corner):
        return []
    checks = []
    for name, loaded in ship.conditions.items():
        afloat = seakeeping(loaded, shear_centre)
        with about_condition(name):
            check = fatigue_in_seaway(afloat, GirderInWaves(girder, afloat.in_seaway, is_seaway=True))
        if check:
            checks.append(replace(check, variant=OWN_SEAS, note=f"{check.note}, in '{name}'" if name else check.note))
    # They hold for the ship's life and for no one case, so they are listed once, under the first.
    unlisted = iter([checks])
    return [lambda _result, _variant: next(unlisted, [])]


def _once_for_each_still_water(checks_of: Callable[[Load | None], list[Check]]) -> Judge:
    """A check that brings its own waves is listed under the first case that has each still-water load."""
    seen: set[bytes] = set()

    def judge(_: GirderResult, variant: Variant) -> list[Check]:
        still = variant.still_water
        key = still.key if still else b""
        if key in seen:
            return []
        seen.add(key)
        return [replace(check, variant=OWN_WAVES) for check in checks_of(still)]

    return judge
