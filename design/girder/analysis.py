"""The main pipeline: ship, load cases, one factorised girder, checks."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...analytic import SectionProperties
from ...core import Array, Displayed, HulltwistError, Point, collect_warnings, located, suggest, warn
from ...core.cells import Column
from ...core.engines import REFERENCE, Engine
from ...core.plotting import Axes
from ...fem import (
    CornerStress,
    CrossDeck,
    GirderResult,
    HatchDistortion,
    Probe,
    ShellDeck,
    corner_stresses,
    cross_decks,
    factorise,
    hatch_distortions,
    rounding_mass,
    shell_deck,
    warn_of_large_twist,
)
from ...fem.beam.recovery.openings import stress_between_hatches
from ...loads import Case, GirderLoads, build_loads, of_conditions
from ...loads.rules import Particulars
from ...model import Model, Ship, needed, resolve
from ...strength import Buckling, Strength, wall_utilisations
from ...strength.assessment import assess_girder, distinct_variants
from ...strength.coverage import gaps_of
from ..batch import Runner
from ..conditions import about_condition
from ..crosscheck import Comparison, SectionAnalysis, section_of
from ..problem import girder_problem, segment_constants
from ..seaway.linear_waves import regular_waves, unjudged_seas
from ..seaway.seakeeping import seakeeping
from .cases import CaseResults, CaseStresses, SolvedGirder
from .subject import subject_of

STRONGEST_STEEL = 460e6
"""The yield stress of the strongest usual hull steel."""

MOST_CASES_IN_ALL = 2_000

IDLE_STEEL = 0.5e6
"""In Pa. Loads in kN·m that are taken for N·m give less, in any ship."""


@dataclass(frozen=True, eq=False)
class Analysis(Displayed):
    """`girder`, `probes`, `hatches` and `cross_decks` are for the unfactored torque alone; `strength` checks the cases.

    Where the torque can take several shapes, the one with the largest warping stress is shown.
    """

    model: Model = field(repr=False)
    main: SectionAnalysis = field(repr=False)
    section: SectionProperties
    crosscheck: tuple[Comparison, ...] = field(repr=False)
    loads: GirderLoads = field(repr=False)
    girder: GirderResult
    probes: tuple[Probe, ...]
    hatches: tuple[HatchDistortion, ...]
    cross_decks: tuple[CrossDeck, ...]
    strength: Strength = field(repr=False)
    steel_mass: float
    warnings: tuple[str, ...]
    cases: Mapping[str, GirderResult] = field(default_factory=dict, repr=False)
    """The girder in each load case, bending included, in the variant that `loads.cases` shows."""
    corners: tuple[CornerStress, ...] = ()
    """The rounded hatch corners under the torque alone."""
    buckling: Buckling | None = field(default=None, repr=False)
    solved: SolvedGirder | None = field(default=None, repr=False)
    leading_case_name: str = field(default="", repr=False)

    @cached_property
    def case_utilisations(self) -> dict[str, list[Array]]:
        """By case, for each of `girder.parts` (stations, walls): stress limits, yield and buckling, in any variant."""
        allowed = Ship(self.model).allowed
        by_variants: dict[frozenset[str], list[Array]] = {}
        by_case = {}
        for case in self.loads.cases:
            variants = frozenset(variant.key for variant in case.variants)
            if variants not in by_variants:
                others = self.solved.solve([way.load for way in distinct_variants([case])[1:]]) if self.solved else ()
                worst = wall_utilisations(self.cases[case.name], allowed, self.buckling)
                for result in others:
                    worst = list(map(np.maximum, worst, wall_utilisations(result, allowed, self.buckling)))
                by_variants[variants] = worst
            by_case[case.name] = by_variants[variants]
        return by_case

    @cached_property
    def case_probes(self) -> dict[str, tuple[Probe, ...]]:
        """By case: the stresses at the model's probes, bending included, in the variant that `loads.cases` shows."""
        return {name: tuple(self.cases[name].probe(each.point) for each in self.probes) for name in self.cases}

    @cached_property
    def utilisations(self) -> list[Array]:
        """The same, in the worst of all cases."""
        return [np.max(of_part, axis=0) for of_part in zip(*self.case_utilisations.values())]

    @property
    def cross_deck_stress(self) -> float | None:
        """The maximum stress across the ship in any deck between hatches, under the torque alone; else None."""
        return stress_between_hatches(self.girder)

    @property
    def open_deck_area(self) -> float:
        """That of all hatches together, in m²."""
        return self.girder.problem.layout.open_deck_area

    @property
    def leading_case(self) -> Case:
        """The case that governs; without limits, the one with the largest von Mises stress."""
        return next((case for case in self.loads.cases if case.name == self.leading_case_name), self.loads.cases[0])

    @property
    def is_torsion_alone(self) -> bool:
        """Whether there is just one case, and that is the torque which `girder` shows."""
        (first, *others) = self.loads.cases
        return not others and not first.bends and self.cases[first.name] is self.girder

    def _verdict(self) -> tuple[str, bool | None]:
        return self.strength._verdict()

    def _verdict_tables(self) -> list[tuple[list[Column], list[list[Any]]]]:
        return self.strength._verdict_tables()

    def _figures(self) -> list[tuple[Column, float | None]]:
        def in_any_case(quantity: str) -> float | None:
            return max((check.value for check in self.strength.checks if check.quantity == quantity), default=None)

        return [
            (Column("utilisation", "", 3), self.strength.governing and self.strength.governing.utilisation),
            (Column("twist", "deg", 3), in_any_case("twist_deg")),
            (Column("σ", "MPa", 1), in_any_case("normal_stress")),
            (Column("τ", "MPa", 1), in_any_case("shear_stress")),
            (Column("von Mises", "MPa", 1), in_any_case("von_mises")),
            (Column("steel", "t", 0), self.steel_mass),
            (Column("open deck", "m²", 0), self.open_deck_area),
        ]

    def plot_twist(self, ax: Axes | None = None, case: str | None = None) -> Axes:
        """Draw the twist along the girder in a load case, by default the leading one. `girder` has more plots."""
        return self._in_case(case).plot_twist(ax)

    def plot_stresses(self, ax: Axes | None = None, case: str | None = None) -> Axes:
        """Draw the maximum stresses at each station in a load case, by default the leading one."""
        return self._in_case(case).plot_stresses(ax)

    def _in_case(self, name: str | None) -> GirderResult:
        if name is not None and name not in self.cases:
            raise HulltwistError(f"there is no load case '{name}'; {suggest(name, self.cases)}")
        return self.cases[name or self.leading_case.name]


def analyse(
    model: Model | Ship,
    engine: Engine = REFERENCE,
    refinement: int = 0,
    crosscheck: bool = True,
    runner: Runner | None = None,
) -> Analysis:
    """Twist, stresses and utilisation of the model's girder, in SI units.

    Args:
        model: It needs [section], [girder] and [loads].
        engine: Solves every section of the girder.
        refinement: Each step cuts every element of a section's mesh into four.
        crosscheck: Hold FE against Bredt. Only the bredt engine can go without, and then no mesh is made.
        runner: How to solve the frequencies of loads.linear_waves, if they are not on disk yet.

    Returns:
        The section's constants, the girder under the torque alone and in each load case, and the verdict. Lengths are
        in m, stresses in Pa, moments in N·m and the steel mass in kg.

    Raises:
        HulltwistError: A table is missing or wrong.
        ShipLostError: The loads are those of a ship that sinks or capsizes.

    Examples:
        >>> from hulltwist import Model, analyse
        >>> half = [[0, 0, 6, 0, "12 mm"], [6, 0, 6, 7, "10 mm"], [6, 7, 4, 7, "20 mm"]]
        >>> model = Model(
        ...     section={"plates": half, "mirror": True},
        ...     girder={"length": 80, "hatches": [[10, 70]]},
        ...     loads={"torque": "5 MN*m"},
        ...     limits={"normal_stress": "175 MPa"},
        ... )
        >>> result = analyse(model, engine="bredt")
        >>> round(result.girder.max_twist_deg, 2), round(result.girder.max_normal_stress / 1e6), result.strength.passed
        (0.36, 62, True)
    """
    ship = resolve(model)
    with collect_warnings() as warnings:
        layout = ship.layout
        needed(ship.model.loads, "loads", "a torque or a rule")
        main = section_of(ship, ship.section, engine, refinement, crosscheck)
        constants = segment_constants(ship, main, engine, refinement, crosscheck)
        loads = girder_loads(ship, main.properties.shear_centre, runner)

        factorised = factorise(girder_problem(ship, loads.torque, loads.outlines, constants), ship.girder.theory)
        solved = SolvedGirder.under_worst(factorised, loads.torques)
        girder = solved.torsion
        with located("girder.probes"):
            probes = tuple(map(girder.probe, ship.girder.probes))

        corners = tuple(corner_stresses(girder))
        if layout.corner and girder.theory != "generalised":
            warn(f"hatch corners are not checked by the {girder.theory} theory; use the generalised one")

        subject = subject_of(ship, solved, main.properties.shear_centre)
        results = solved.solve([variant.load for variant in distinct_variants(loads.cases)])
        assessment = assess_girder(subject, loads.cases, results)
        cases = CaseResults(solved, {case.name: case.load for case in assessment.cases})
        of_seas = unjudged_seas(ship, assessment.checks)
        gaps = *gaps_of(subject, assessment.has_limit), *loads.left_out, *of_seas
        strength = assessment.verdict(CaseStresses(cases), gaps)
        if subject.is_graded:
            strength = replace(strength, scantlings=subject.local.scantlings, sea_pressure=subject.sea.words)
        warn_of_large_twist(max(check.value for check in strength.checks if check.quantity == "twist_deg"))
        _warn_of_stress_level(strength, _idle_loads(ship, main, girder))

    leading = next(case for case in assessment.cases if case.name == assessment.leading_case)
    balance = leading.variants[0].afloat or loads.afloat
    return Analysis(
        model=ship.model,
        main=main,
        section=main.properties,
        crosscheck=main.crosscheck,
        loads=replace(loads, torque=solved.torque.torque, cases=assessment.cases, afloat=balance),
        girder=girder,
        probes=probes,
        hatches=tuple(hatch_distortions(girder)),
        cross_decks=tuple(cross_decks(girder)),
        strength=strength,
        steel_mass=layout.mass(ship.material) + rounding_mass(layout, ship.material),
        warnings=tuple(warnings),
        cases=cases,
        corners=corners,
        buckling=subject.buckling,
        solved=solved,
        leading_case_name=leading.name,
    )


def _idle_loads(ship: Ship, main: SectionAnalysis, torsion: GirderResult) -> list[str]:
    """The keys of the given loads that are not zero, but hardly stress the girder."""
    loads, modulus = needed(ship.model.loads, "loads", "a torque or a rule"), main.bending.section_modulus_deck
    idle = (
        ["the torque"]
        if (loads.torque or loads.point_torques or loads.distributed_torque) and 0 < torsion.max_von_mises < IDLE_STEEL
        else []
    )
    for place, table in ("loads", loads), *((f"loads.cases.{number}", case) for number, case in enumerate(loads.cases)):
        for key in "vertical_bending", "horizontal_bending", "still_water_bending":
            given = getattr(table, key)
            moments = (
                [moment for _, moment in given] if isinstance(given, tuple) else [given] * isinstance(given, float)
            )
            if modulus and 0 < max(map(abs, moments), default=0.0) < IDLE_STEEL * modulus:
                idle.append(f"{place}.{key}")
    return idle


def _warn_of_stress_level(strength: Strength, idle: list[str]) -> None:
    worst = max(plate.von_mises for plate in strength.plates)
    if worst > STRONGEST_STEEL:
        warn(
            f"the stress reaches {worst / 1e6:,.0f} MPa: hull steel would yield, and this elastic result would not hold"
        )
    elif strength.governing and worst < IDLE_STEEL:
        warn(f'the stress is only {worst / 1e6:.2g} MPa; a bare moment is in N·m, so write its unit, like "500 kN*m"')
    elif strength.governing and idle:
        warn(f'{idle[0]} hardly stresses the girder; a bare moment is in N·m, so write its unit, like "500 kN*m"')


def girder_loads(model: Model | Ship, shear_centre: Point, runner: Runner | None = None) -> GirderLoads:
    """The model's load cases. Loads afloat give each case once for every loading condition.

    Args:
        model: It needs [section], [girder] and [loads].
        shear_centre: (y, z) of the main section's, in m. The torques are taken about it.
        runner: How to solve the frequencies of loads.linear_waves, if they are not on disk yet.

    Returns:
        The cases, and the unfactored torque with the highest peak, in N·m against x in m.

    Raises:
        HulltwistError: A table is missing or wrong, or a rule does not hold for this ship.
        ShipLostError: The loads are those of a ship that sinks or capsizes.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import girder_loads
        >>> [case.name for case in girder_loads(load_model(example("coaster-conditions")), (0, -2)).cases][:3]
        ['laden: hogging', 'laden: sagging', 'light cargo: hogging']
    """
    ship = resolve(model)
    if spec := ship.model.loads:
        count = (len(spec.cases) or 1) * (1 + len(spec.linear_waves)) * (len(ship.conditions) if spec.floats else 1)
        if count > MOST_CASES_IN_ALL:
            raise HulltwistError(
                f"loads: with the conditions and the waves there are {count:,} cases, above the limit of "
                f"{MOST_CASES_IN_ALL:,}; analyse them in parts"
            )

    def of_loading(loaded: Ship) -> GirderLoads:
        plan = loaded.load_plan
        if loaded.model.loads and loaded.model.loads.linear_waves:
            plan = replace(plan, linear_waves=regular_waves(seakeeping(loaded, shear_centre, runner)))
        return build_loads(plan, shear_centre)

    if not (ship.has_loads_afloat and ship.model.conditions):
        return of_loading(ship)
    _ = ship.hull  # Its warnings belong to no one condition.
    by_condition = {}
    for name, loaded in ship.conditions.items():
        with about_condition(name):
            by_condition[name] = of_loading(loaded)
    return of_conditions(by_condition)


def particulars(model: Model | Ship, shear_centre: Point) -> Particulars:
    """The particulars of loads.rule, completed from the section and the girder.

    Args:
        model: It needs [section], [girder] and [loads.rule].
        shear_centre: (y, z) of the main section's, in m.

    Returns:
        What the formulas of `rules` take, in m and kg.

    Raises:
        HulltwistError: A table is missing, or the rules do not hold for that length or draught.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import particulars
        >>> ship = particulars(load_model(example("coaster-conditions")), shear_centre=(0, -2))
        >>> ship.length, ship.breadth, ship.shear_centre
        (90.0, 14.0, -2.0)
    """
    return resolve(model).rule.with_shear_centre(shear_centre)


def torsion_deck(result: Analysis, element_size: float | None = None) -> ShellDeck:
    """The analysed girder as a CalculiX shell deck, with a step for each load case, bending included.

    Args:
        result: From `analyse`.
        element_size: The width of a shell in m; by default a sixteenth of the section's size.

    Returns:
        The deck's `text`, in m, N and Pa, and the nodes whose displacements it prints.

    Raises:
        HulltwistError: There would be too many shells, or the section has fewer than two corners.

    Examples:
        >>> from hulltwist import analyse, example, load_model
        >>> from hulltwist.design import torsion_deck
        >>> deck = torsion_deck(analyse(load_model(example("thesis")), "bredt", crosscheck=False), element_size=8)
        >>> deck.text.count("*STEP")
        1
    """
    cases = {case.name: case.load for case in result.loads.cases}
    return shell_deck(result.girder.problem, element_size, [probe.point for probe in result.probes], cases)
