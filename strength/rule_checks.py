"""The checks by a rule's own formulas: ultimate strength, longitudinal strength and fatigue."""

from ..analytic import Diagram, Load
from ..core import warn
from ..loads import fatigue_loads
from ..loads.rules.iacs import CSR, REQUIREMENTS, requirement, wave_loads
from .check import Check
from .fatigue.corner import CornerFatigue
from .longitudinal import LongitudinalStrength
from .subject import Loaded, Subject
from .ultimate_bending import UltimateBending


def _still_moment(subject: Subject, still_water: Load | None) -> Diagram:
    return still_water.vertical_bending if still_water else Diagram.constant(0.0, subject.girder.problem.layout.length)


def _ultimate(subject: Subject) -> UltimateBending:
    return UltimateBending(subject.girder, REQUIREMENTS[subject.rule.standard].partial_factors if subject.rule else CSR)


def ultimate_in_case(loaded: Loaded) -> list[Check]:
    """All of a case's vertical moment that is not still water's counts as a wave's."""
    still = _still_moment(loaded.subject, loaded.variant.still_water)
    return loaded.subject.once(_ultimate)(still, {"": loaded.variant.load.vertical_bending + still * -1.0})


def ultimate_in_rule_waves(subject: Subject, still_water: Load | None) -> list[Check]:
    """The worse of the rule's hogging and sagging wave."""
    assert subject.particulars
    waves = wave_loads(subject.particulars)
    moments = {"the rule's hogging wave": waves.hogging, "the rule's sagging wave": waves.sagging}
    return subject.once(_ultimate)(_still_moment(subject, still_water), moments)


def _longitudinal(subject: Subject) -> LongitudinalStrength:
    assert subject.rule and subject.particulars
    ship = subject.particulars
    if subject.rule.society.for_container_ships and not requirement(ship).covers_container_ships:
        warn(f'IACS UR {ship.standard} leaves out container ships; for one, set loads.rule.standard = "S11A"')
    return LongitudinalStrength(subject.girder, ship)


def longitudinal_strength(subject: Subject, still_water: Load | None) -> list[Check]:
    """The permissible stresses, and the minimum modulus and inertia."""
    return subject.once(_longitudinal)(_still_moment(subject, still_water))


def _fatigue(subject: Subject) -> CornerFatigue | None:
    assert subject.rule and subject.particulars
    rule, limits = subject.rule, subject.limits
    if rule.society.fatigue_torques is None or rule.society.horizontal_bending is None:
        return None
    if rule.name is None:
        warn("loads.rule names no torque, so fatigue takes the Korean Register's wave loads, and not the model's own")
    waves = fatigue_loads(rule, subject.girder.problem.layout.length, subject.shear_centre)
    return CornerFatigue(subject.solve, waves, subject.particulars.length, limits.fatigue_life, limits.corner_edge)


def fatigue_in_rule_waves(subject: Subject, still_water: Load | None) -> list[Check]:
    """The hatch corner with the shortest life. The rule's method needs its grade."""
    fatigue = subject.once(_fatigue) if subject.is_graded else None
    return fatigue(still_water) if fatigue else []
