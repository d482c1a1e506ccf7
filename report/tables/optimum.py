"""The outcome of a search."""

from collections.abc import Sequence
from functools import partial

from ...core.gaps import gaps_record
from ...design import Candidate, Optimum
from ...design.searches.headings import for_people, heading_of
from ..document import Column, Report, Table, facts, on_one_axis
from .girder import analysis_record, girder_figures
from .scantlings import scantlings_sentence
from .section import section_report
from .strength import leading_checks_table, verdict_tables

RESULTS = ("open_deck_area", "steel_mass", "utilisation", "passed", "governing")

FRONT = "The designs that pass, and that no other beats in both open deck area and steel."


def _candidates_table(title: str, candidates: Sequence[Candidate], note: str = "") -> Table:
    cells = [each.design | {name: getattr(each, name) for name in RESULTS} for each in candidates]
    rows = [[number, *(for_people(*cell) for cell in row.items())] for number, row in enumerate(cells, 1)]
    return Table(title, [Column("no."), *(heading_of(name) for row in cells[:1] for name in row)], rows, note)


def optimum_report(result: Optimum) -> Report:
    """The best design, what governs it, and its analysis by the FE section.

    Args:
        result: From `optimise`.

    Examples:
        >>> from hulltwist import example, load_model, optimise, with_values
        >>> from hulltwist.report import optimum_report
        >>> model = with_values(load_model(example("thesis")), {"limits.normal_stress": 235e6, "loads.torque": 1e6})
        >>> optimum_report(optimise(model, "bredt")).passed
        True
    """
    analysis, governing = result.analysis, result.governing
    section = analysis.main.section
    sizes = {"hatch_width": section.hatch_width, "deck_width": section.deck_width}
    rows = [
        (heading_of(key).name, for_people(key, value), heading_of(key).unit) for key, value in result.nearest.items()
    ]
    rows += [("mean deck width at a side", sizes["deck_width"], "m")] * (result.goal == "widest-hatch")
    rows += [("open deck area", analysis.open_deck_area, "m²"), ("steel mass", analysis.steel_mass, "t")]
    rows.append(("utilisation", governing.utilisation, ""))
    note = f"{result.evaluations} designs by Bredt; this one confirmed with {analysis.section.engine}."
    note += f" {scantlings_sentence(*analysis.girder.problem.layout.sections)}"
    content = {
        "goal": result.goal,
        "feasible": result.best is not None,
        "best": result.best
        and result.best | sizes | {"steel_mass": analysis.steel_mass, "utilisation": governing.utilisation},
        "nearest": result.nearest,
        "governing": governing,
        "at_bound": result.at_bound,
        **gaps_record(analysis.strength.not_checked),
        "candidates": result.candidates,
        "front": result.front,
        "analysis": analysis_record(analysis),
    }
    tables = [
        facts("Best design" if result.best else "Nearest design", rows, note),
        leading_checks_table(analysis.strength),
    ]
    figures = section_report(analysis.main).figures | girder_figures(analysis)
    if len(result.candidates) > 1:
        tables += [_candidates_table("Layouts", result.candidates), _candidates_table("Trade-off", result.front, FRONT)]
        figures["trade_off"] = partial(on_one_axis, result.plot_trade_off)
    return Report(
        "optimum",
        content,
        [table for table in tables if table.rows],
        (),
        figures,
        verdict=result.sentence,
        passed=result.best is not None,
        warnings=result.warnings,
        headline=result.headline,
        verdict_tables=verdict_tables(analysis.strength),
    )
