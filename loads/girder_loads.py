"""From a plan of loads to the load cases of the girder."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..analytic import Diagram, Load
from ..core import Array, Point, warn
from ..stability import HullLoads, most_twisted
from .cases import Case, ComponentName, Term, combinations
from .components import Components
from .load_case import LoadCase, stated
from .plan import LoadPlan
from .remarks import gaps, notes, warn_of_doubts
from .waves.regular import PHASES, RegularWave


@dataclass(frozen=True, eq=False)
class GirderLoads:
    """The load cases, the unfactored torque, and what should be known of their origin."""

    torque: Diagram
    """The one of the `torques` that is shown."""
    cases: tuple[Case, ...]
    notes: tuple[str, ...]
    rule_fit: Array | None
    """A polynomial through the rule's torque, if it has one, for comparison only."""
    afloat: HullLoads | None
    """The balance of the ship that is shown."""
    axis: Point = (0.0, 0.0)
    """(y, z) that every torque here is about: the shear centre of the main section."""
    torques: tuple[Load, ...] = field(default=(), repr=False)
    """Each shape that the sum of the unfactored torques can take, without bending."""
    outlines: tuple[Load, ...] = field(default=(), repr=False)
    """Loads that between them have every jump and corner of the cases."""
    left_out: tuple[str, ...] = ()
    """The usual loads on a ship that no case holds."""
    linear_waves: tuple[RegularWave, ...] = field(default=(), repr=False)


def build_loads(plan: LoadPlan, shear_centre: Point) -> GirderLoads:
    """Sum the components of a plan into its load cases.

    Args:
        plan: The sources of load.
        shear_centre: (y, z) of the main section's, in m. The rules need it, and every torque is taken about it.

    Returns:
        The cases with all their variants, and the unfactored torque, in N·m against x in m.

    Raises:
        HulltwistError: A rule does not hold for this ship, or it finds no balance.

    Examples:
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.loads import LoadCase, LoadPlan, build_loads
        >>> plan = LoadPlan(100, Diagram.constant(2e6, 100), cases=(LoadCase(name="storm", torque_factor=1.5),))
        >>> build_loads(plan, shear_centre=(0, 0)).cases[0].load.torque.peak
        3000000.0
    """
    components = Components(plan, shear_centre)
    recipes = _recipes(plan, components)
    names = [case.name for case, _ in recipes]
    linear_terms = {wave: wave.term for wave in plan.linear_waves}
    calm = _calm_recipes(plan, components) if linear_terms else []
    for wave, term in linear_terms.items():
        for case, terms in calm:
            names.append(f"{case.name}, {wave.name}" if plan.cases else wave.name)
            recipes.append((case, [*terms, term]))
    factored = [_factored(case, terms, plan) for case, terms in recipes]
    acting = [[term for term in terms if term.acts] for terms in factored]
    cases = [
        Case(name, combinations(terms, components.axes.nothing), _factors(case, terms, plan), case.torque_factor)
        for name, (case, _), terms in zip(_unique(names), recipes, factored)
    ]
    warn_of_doubts(plan, recipes, acting)
    if not any(acting):
        warn("every load is zero")

    torque_terms = [*components.given_torque, *components.afloat, *components.rule_torque]
    torque_sums = [torque_terms, *([*_without_waves(torque_terms), term] for term in linear_terms.values())]
    torques = [
        way.load
        for terms in torque_sums
        for way in combinations([term.scaled(1, 0, 0) for term in terms], components.axes.nothing)
    ]
    fit = plan.rule.society.torque_fit if plan.rule else None
    on_wave = most_twisted(components.on_wave, plan.floating) if plan.floating and plan.wave else None
    return GirderLoads(
        torque=max((load.torque for load in torques), key=lambda torque: torque.peak),
        cases=tuple(cases),
        notes=notes(plan, acting),
        rule_fit=fit(components.particulars) if fit else None,
        afloat=on_wave or components.still_water,
        axis=shear_centre,
        torques=tuple(load.torsion for load in torques),
        outlines=(torques[0], *(case.load for case in cases), *_quarter_periods(linear_terms.values())),
        left_out=gaps(plan, acting),
        linear_waves=plan.linear_waves,
    )


def calm_loads(plan: LoadPlan, shear_centre: Point) -> list[Load]:
    """Every load that a linear wave is added to, divided by the factor that its case puts on that wave.

    Args:
        plan: The sources of load. Its waves of every kind are left out.
        shear_centre: (y, z) of the main section's, in m.

    Returns:
        In N·m, a load for each variant of each case whose factor on the wave is not zero.

    Raises:
        HulltwistError: As `build_loads`.

    Examples:
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.loads import LoadPlan, calm_loads
        >>> plan = LoadPlan(100, Diagram.constant(2e6, 100), factors={"wave": 2})
        >>> [load.torque.peak for load in calm_loads(plan, shear_centre=(0, 0))]
        [1000000.0]
    """
    components, loads = Components(plan, shear_centre), []
    for case, terms in _calm_recipes(plan, components):
        if wave_factor := {**plan.factors, **stated(case.factors)}.get("wave", 1.0):
            variants = combinations(_factored(case, terms, plan), components.axes.nothing)
            loads += [variant.load * (1 / abs(wave_factor)) for variant in variants]
    return loads


def of_conditions(by_condition: Mapping[str, GirderLoads]) -> GirderLoads:
    """The loads of several loading conditions as one set, each case named after its condition.

    Args:
        by_condition: What `build_loads` gave for each condition, by its name.

    Returns:
        All the cases. The torque that is shown is the largest of any condition.

    Examples:
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.loads import LoadPlan, build_loads, of_conditions
        >>> loads = build_loads(LoadPlan(100, Diagram.constant(2e6, 100)), shear_centre=(0, 0))
        >>> [case.name for case in of_conditions({"laden": loads, "ballast": loads}).cases]
        ['laden: as given', 'ballast: as given']
    """
    parts = by_condition.values()
    cases = [
        replace(case, name=f"{condition}: {case.name}", condition=condition)
        for condition, loads in by_condition.items()
        for case in loads.cases
    ]
    return replace(
        max(parts, key=lambda loads: loads.torque.peak),
        cases=tuple(cases),
        torques=tuple(torque for loads in parts for torque in loads.torques),
        outlines=tuple(outline for loads in parts for outline in loads.outlines),
        linear_waves=tuple(
            replace(wave, name=f"{condition}: {wave.name}")
            for condition, loads in by_condition.items()
            for wave in loads.linear_waves
        ),
        left_out=tuple(gap for gap in next(iter(parts)).left_out if all(gap in loads.left_out for loads in parts)),
    )


def _recipes(plan: LoadPlan, components: Components) -> list[tuple[LoadCase, list[Term]]]:
    """Each case with its terms, not yet factored."""
    if plan.takes_rule_cases and (of_rule := components.rule.society.cases):
        always = [*components.given_torque, *components.with_still_water(plan.still_water_bending)]
        # The rule's cases hold its own moments, so a name for one of those adds nothing.
        if isinstance(plan.vertical_bending, Diagram):
            always += components.vertical_bending(plan.vertical_bending)
        if isinstance(plan.horizontal_bending, Diagram):
            always += components.horizontal_bending(plan.horizontal_bending)
        cases = of_rule(components.particulars, components.axes)
        return [(LoadCase(name=name), always + terms) for name, terms in cases.items()]

    def without_horizontal(case: LoadCase) -> list[Term]:
        still_water = components.with_still_water(case.still_water_bending or plan.still_water_bending)
        vertical = components.vertical_bending(case.vertical_bending or plan.vertical_bending)
        return [*components.given_torque, *still_water, *components.rule_torque, *vertical]

    if plan.cases or plan.horizontal_bending != "rule":
        return [
            (
                case,
                without_horizontal(case)
                + components.horizontal_bending(case.horizontal_bending or plan.horizontal_bending),
            )
            for case in plan.cases or [LoadCase(name="as given")]
        ]
    # Without cases, the two signs of the rule's horizontal moment are shown as two.
    (horizontal,) = components.horizontal_bending("rule")
    return [
        (case, [*without_horizontal(case), Term.fixed(horizontal.component, way.load)])
        for case, way in zip(
            (LoadCase(name="as given"), LoadCase(name="horizontal reversed")), horizontal.variants, strict=True
        )
    ]


def _calm_recipes(plan: LoadPlan, components: Components) -> list[tuple[LoadCase, list[Term]]]:
    """The model's own cases, or else one of all its loads, with no wave of any kind."""
    cases = plan.cases or (LoadCase(name="as given"),)
    return [(case, _without_waves(terms)) for case, terms in _recipes(replace(plan, cases=cases), components)]


def _without_waves(terms: Sequence[Term]) -> list[Term]:
    return [replace(term, in_step=False) for term in terms if term.component not in ("wave", "rule_wave")]


def _quarter_periods(terms: Iterable[Term]) -> list[Load]:
    """A case shows its wave at the first instant. Any other is a sum of that and of the one a quarter period on."""
    return [term.variants[PHASES // 4].load for term in terms]


def _factors(case: LoadCase, terms: Sequence[Term], plan: LoadPlan) -> dict[ComponentName, float]:
    factors = {**plan.factors, **stated(case.factors)}
    return {term.component: factors.get(term.component, 1.0) for term in terms if term.acts}


def _factored(case: LoadCase, terms: Sequence[Term], plan: LoadPlan) -> list[Term]:
    factored = []
    factors = _factors(case, terms, plan)
    for term in terms:
        factor = factors.get(term.component, 0.0)
        factored.append(
            term.scaled(factor * case.torque_factor, factor * case.vertical_factor, factor * case.horizontal_factor)
        )
    return factored


def _unique(names: Sequence[str]) -> list[str]:
    """A name that is taken gets a number, so that no case hides another."""
    unique: list[str] = []
    for name in names:
        candidate, number = name, 1
        while candidate in unique:
            number += 1
            candidate = f"{name} ({number})"
        unique.append(candidate)
    return unique
