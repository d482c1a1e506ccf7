"""One self-contained HTML page."""

import base64
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from hulltwist import __version__

from ...core import HulltwistError
from ...design import Conditions, Dossier, RollStudy
from ...design.searches.explorer import Explored
from ...stability import IntactStability, ShipLostError
from ...strength import NOT_COVERED, not_covered
from ..document import Report, Table, facts, record
from ..export.writers import render
from ..tables.booklet import cross_curves_report, limiting_kg_report
from ..tables.capacity import capacity_report
from ..tables.conditions import conditions_report, weights_tables
from ..tables.damage import damage_cases_report
from ..tables.girder import girder_report
from ..tables.hydrostatics import hydrostatics_report
from ..tables.modes import modes_report
from ..tables.roll import roll_report
from ..tables.scantlings import scantlings_table
from ..tables.section import section_report
from ..tables.stability import intact_report
from ..tables.waves import waves_report
from .templates import template
from .view import GirderView


def chapters(found: Dossier) -> dict[str, Report]:
    """A report for each part that the model has, under its heading. One that failed holds just the reason.

    Args:
        found: From `dossier`.

    Examples:
        >>> from hulltwist import load_model
        >>> from hulltwist.design import dossier
        >>> from hulltwist.model.files import write_text
        >>> from hulltwist.report import chapters
        >>> list(chapters(dossier(load_model(write_text("barge.toml", "section.barge.deck_width = 4")), "bredt")))
        ['Section']
    """
    conditions = found.conditions or (found.stability and Conditions({"": found.stability}, ""))
    rolling = found.roll and Conditions({"": found.roll}, "")
    builders: dict[str, tuple[Any, Callable[[Any], Report]]] = {
        "Section": (found.section, section_report),
        "Girder": (found.analysis, girder_report),
        "Capacity": (found.capacity, capacity_report),
        "Vibration": (found.modes, modes_report),
        "Waves": (found.waves, waves_report),
        "Hydrostatics": (found.hydrostatics, hydrostatics_report),
        "Stability": (conditions, _stability_chapter),
        "Cross curves": (found.cross_curves, cross_curves_report),
        "Limiting KG": (found.kg_limits, limiting_kg_report),
        "Damage": (found.damage, damage_cases_report),
        "Roll": (rolling, partial(_roll_chapter, condition=found.roll_condition)),
    }
    parts = {}
    for heading, (result, build) in builders.items():
        if heading in found.failures:
            parts[heading] = _not_computed(found.failures[heading])
        elif result:
            try:
                parts[heading] = build(result)
            except HulltwistError as error:
                parts[heading] = _not_computed(str(error))
    return parts


def _not_computed(reason: str) -> Report:
    return Report("", {}, [], verdict=f"NOT COMPUTED: {reason}.", passed=False)


def _stability_chapter(conditions: Conditions[IntactStability]) -> Report:
    def with_section(result: IntactStability) -> Report:
        try:
            return intact_report(result, result.attitude())
        except ShipLostError:  # At the heel of the picture it goes down by an end.
            return intact_report(result)

    report = conditions_report("gz", conditions, with_section)
    return replace(report, tables=[*report.tables, *weights_tables(conditions)])


def _roll_chapter(rolling: Conditions[RollStudy], condition: str) -> Report:
    report = conditions_report("roll", rolling, roll_report)
    return replace(report, verdict=f"Condition '{condition}' governs. {report.verdict}") if condition else report


def page(found: Dossier, parts: dict[str, Report], title: str, source: str = "") -> str:
    """The whole report as one HTML page, which needs no other file.

    Args:
        found: From `dossier`. It gives the warnings, the inputs, the 3D view and the hatch explorer.
        parts: From `chapters`.
        title: Of the page.
        source: The text of the model file, to be shown with the inputs.

    Returns:
        The page's text.

    Examples:
        >>> from hulltwist import load_model
        >>> from hulltwist.design import dossier
        >>> from hulltwist.model.files import write_text
        >>> from hulltwist.report import chapters, page
        >>> found = dossier(load_model(write_text("barge.toml", "section.barge.deck_width = 4")), "bredt")
        >>> "<title>Barge" in page(found, chapters(found), title="Barge")
        True
    """
    widths = [each.hatch for each in found.explored]
    own = found.section.section.hatch_width if found.section else 0.0
    return template("page.html").render(
        title=title,
        version=__version__,
        parts=parts,
        warnings=found.warnings,
        inputs=_inputs(found),
        source=source,
        picture=lambda drawing: "data:image/png;base64," + base64.b64encode(render(drawing)).decode(),
        view=GirderView(found.analysis, found.modes.worst().modes if found.modes else ()).fragment()
        if found.analysis
        else "",
        designs=record([_explored(each) for each in found.explored]),
        own=int(np.argmin(np.abs(np.array(widths) - own))) if widths else 0,
        not_covered=not_covered(found.analysis.girder, found.analysis.strength.checks)
        if found.analysis
        else NOT_COVERED,
    )


def _inputs(found: Dossier) -> list[Table]:
    model, tables = found.model, []
    rows: list[tuple[Any, ...]] = []
    if found.section:
        section = found.section.section
        rows += [("breadth", section.breadth, "m"), ("depth", section.depth, "m")]
        rows += [
            ("Young's modulus", model.material.youngs_modulus, "GPa"),
            ("Poisson's ratio", found.section.material.poisson_ratio, ""),
        ]
        tables.append(scantlings_table(section, found.section.material))
    if found.analysis:
        problem = found.analysis.girder.problem
        rows += [("length", problem.layout.length, "m"), ("ends, aft and fore", f"{problem.aft}, {problem.fore}", "")]
        rows += [("hatches", len(problem.layout.hatches), ""), ("bulkheads", len(problem.layout.bulkheads), "")]
    return [facts("Particulars", rows)] * bool(rows) + tables


def _explored(design: Explored) -> dict[str, Any]:
    """In the units that the page shows, and with few digits."""
    return vars(design) | {
        "walls": design.walls.round(3),
        "shearCentre": np.round(design.shear_centre, 3),
        "x": design.x.round(2),
        "twist": np.degrees(design.twist).round(4),
        "sigma": (design.sigma / 1e6).round(1),
        "tau": (design.tau / 1e6).round(1),
        "distortion": 1e3 * design.distortion,
        "steel": design.steel / 1e3,
    }
