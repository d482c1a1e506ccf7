"""The main pipeline: from a model to its section, girder and strength."""

from dataclasses import dataclass, field

from ..analytic import SectionProperties
from ..fem import (
    CrossDeck,
    GirderProblem,
    GirderResult,
    HatchDistortion,
    Probe,
    ShellDeck,
    cross_decks,
    hatch_distortions,
    shell_deck,
    solve_girder,
)
from ..geometry import Displayed, collect_warnings, located, warn
from ..model.load_spec import Limits
from ..model.model import Model, needed
from .crosscheck import Comparison, Engine, SectionAnalysis, analyse_section
from .loads import GirderLoads, girder_loads
from .strength import Strength, assess

STRONGEST_STEEL = 460e6
"""The yield stress of the strongest usual hull steel."""


@dataclass(frozen=True, eq=False)
class Analysis(Displayed):
    """`girder`, `probes`, `hatches` and `cross_decks` are for the torque alone; `strength` adds the bending."""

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


def analyse(
    model: Model, engine: Engine = "sectionproperties", refinement: int = 0, crosscheck: bool = True
) -> Analysis:
    """Twist, stresses and utilisation of the model's girder.

    Every section of the girder is solved by `engine` and cross-checked. Only the bredt engine can go without
    its `crosscheck`, and then no mesh is made.
    """
    with collect_warnings() as warnings:
        spec, layout = needed(model.girder, "girder", "length"), model.build_layout()
        needed(model.loads, "loads", "a torque or a rule")
        main = analyse_section(model.build_section(), engine, refinement, crosscheck)
        constants = {main.section: main.properties}
        for segment in layout.segments:
            if segment.section not in constants:
                label = f" at x = {segment.start:g} m"
                constants[segment.section] = analyse_section(
                    segment.section, engine, refinement, crosscheck, label
                ).properties
        loads, material = girder_loads(model, main.properties.shear_centre), model.material.build()
        stations = tuple(x for x, _, _ in spec.probes)
        stations += tuple(x for case in loads.cases for x in case.vertical_bending.landmarks.tolist())
        stations += tuple(x for each in layout.segments if each.cross_deck for x in _quarters(each.start, each.end))
        problem = GirderProblem(
            layout, loads.torque, spec.aft, spec.fore, material, constants, spec.stations, stations, spec.elements
        )
        girder = solve_girder(problem, spec.theory)
        with located("girder.probes"):
            probes = tuple(map(girder.probe, spec.probes))
        hatches = tuple(hatch_distortions(girder))
        strength = assess(girder, loads.cases, hatches, model.limits or Limits())
        worst = max(each.von_mises for each in strength.plates)
        if worst > STRONGEST_STEEL:
            warn(
                f"the stress reaches {worst / 1e6:,.0f} MPa: "
                "hull steel would yield, and this elastic result would not hold"
            )
    return Analysis(
        model=model,
        main=main,
        section=main.properties,
        crosscheck=main.crosscheck,
        loads=loads,
        girder=girder,
        probes=probes,
        hatches=hatches,
        cross_decks=tuple(cross_decks(girder)),
        strength=strength,
        steel_mass=material.density * layout.steel_volume,
        warnings=tuple(warnings),
    )


def _quarters(start: float, end: float) -> list[float]:
    return [start + (end - start) * share for share in (0.25, 0.5, 0.75)]


def torsion_deck(result: Analysis, element_size: float | None = None) -> ShellDeck:
    """The analysed girder under its torque, as a shell deck."""
    if any(case.bends for case in result.loads.cases):
        warn("the shell deck carries the torque alone, without the bending moments")
    return shell_deck(result.girder.problem, element_size, [probe.point for probe in result.probes])
