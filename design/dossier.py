"""Everything that a model has to say, for one report."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..geometry import HulltwistError, collect_warnings, warn
from ..model import Model, resolve, variant
from ..stability import Hydrostatics, IntactStability, ShipLostError
from .analysis import Analysis, analyse
from .batch import Runner
from .crosscheck import Engine, SectionAnalysis, analyse_section
from .floating import DamageCase, all_damage_cases, stability
from .hydrostatics import hydrostatic_table
from .optimise import WIDTH_KEY
from .rolling import RollStudy, roll


@dataclass(frozen=True, eq=False)
class Dossier:
    """A part is None, or empty, where the model lacks its tables."""

    model: Model
    section: SectionAnalysis | None
    analysis: Analysis | None
    other_widths: list[Analysis]
    """The girder at a run of hatch widths, its own among them, by Bredt."""
    hydrostatics: list[Hydrostatics]
    stability: IntactStability | ShipLostError | None
    damage: list[DamageCase]
    roll: RollStudy | ShipLostError | None
    warnings: tuple[str, ...]


def dossier(
    model: Model, engine: Engine = "skfem", runner: Runner | None = None, on_roll: Callable[[], None] | None = None
) -> Dossier:
    """Run every calculation that the model has the tables for."""
    section = analysis = intact = rolling = None
    widths, particulars, damage = [], [], []
    ship = resolve(model)
    with collect_warnings() as warnings:
        try:
            if model.section and model.girder and model.loads:
                analysis = analyse(ship, engine)
                widths = _other_widths(model)
        except ShipLostError as loss:
            warn(f"the girder has no loads, as {loss}")
        if model.section:
            section = analysis.main if analysis else analyse_section(ship.section, engine)
        if model.loading:
            particulars = hydrostatic_table(ship)
            try:
                intact = stability(ship)
                damage = all_damage_cases(ship) if model.compartments else []
            except ShipLostError as loss:
                intact = loss
        try:
            rolling = roll(ship, runner, on_roll) if model.roll else None
        except ShipLostError as loss:
            rolling = loss
    if not (section or intact or rolling):
        raise HulltwistError("the model has nothing to report; add a [section], a [loading] or a [roll]")
    return Dossier(model, section, analysis, widths, particulars, intact, damage, rolling, tuple(warnings))


def _other_widths(model: Model) -> list[Analysis]:
    """Widths at which the section cannot be built are left out."""
    section = model.build_section()
    widths = section.breadth * np.linspace(0, 1, 17)[1:]
    found = []
    for width in sorted({*widths.round(6).tolist(), round(section.hatch_width, 6)}):
        own = width == round(section.hatch_width, 6)
        try:
            with collect_warnings(isolated=True):
                found.append(analyse(variant(model, {} if own else {WIDTH_KEY: width}), "bredt", crosscheck=False))
        except HulltwistError:
            continue
    return found if len(found) > 1 else []
