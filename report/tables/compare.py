"""Designs side by side."""

from functools import partial
from typing import Any

from ...core.cells import shown
from ...core.gaps import gaps_record
from ...design import SideBySide
from ...design.searches.columns import gaps_in
from ...design.searches.compare import CURVES
from ...design.searches.headings import TITLES, for_people, heading_of, main_columns, tally
from ..document import Column, Report, Table
from .strength import gap_tables
from .sweep import Cells, columns_note

MOST_DIFFERENCES_PRINTED = 30


def compare_report(result: SideBySide) -> Report:
    """What differs in the input, the results side by side, and the curves on shared axes.

    Args:
        result: From `compare`.

    Examples:
        >>> from hulltwist import compare, example, load_model
        >>> from hulltwist.report import compare_report
        >>> found = compare([load_model(example("thesis"))], values={"section.barge.deck_width": [4, 8]})
        >>> compare_report(found).tables[0].cells()
        [['section.barge.deck_width', '4 m', '8 m']]
    """
    names, inputs = [Column(row["model"]) for row in result.rows], result.input_rows
    note = "The models are the same." * (not inputs)
    if len(inputs) > MOST_DIFFERENCES_PRINTED:
        note = f"The first {MOST_DIFFERENCES_PRINTED} of {len(inputs):,}; --out or --json gives all."
    title, headings = "What differs in the input", [Column("key"), *names]
    gaps = gaps_in(result.rows)
    return Report(
        "compare",
        {"rows": result.rows, "differences": result.differences, **gaps_record(gaps)},
        [Table(title, headings, inputs[:MOST_DIFFERENCES_PRINTED], note), _results(result, names)],
        [Table(title, headings, inputs), Table("Compare", list(map(Column, result.rows[0])), Cells(result.rows))],
        {"compare": partial(_draw, result=result)} if result.curves else {},
        verdict=tally(result.rows),
        verdict_tables=gap_tables(gaps),
        warnings=[f"{row['model']}: {doubt}" for row in result.rows for doubt in row["warnings"]],
    )


def _results(result: SideBySide, names: list[Column]) -> Table:
    rows = []
    for key in main_columns(result.rows):
        column = heading_of(key)
        cells = [shown(for_people(key, row[key]), column.unit, column.decimals) for row in result.rows]
        rows.append([TITLES.get(key, column.name.capitalize()), column.unit, *cells])
    return Table("Results", [Column("quantity"), Column("unit"), *names], rows, columns_note(result.rows))


def _draw(figure: Any, result: SideBySide) -> None:
    """The hatches of each design, and under them the curves in the same colours."""
    count = len(result.curves)
    figure.set_size_inches(9, 9 + 0.5 * count)
    plan, *axes = figure.subplots(1 + len(CURVES), sharex=True, height_ratios=[0.13 * count, *[1] * len(CURVES)])
    for quantity, ax in zip(CURVES, axes):
        result.plot(quantity, ax).get_legend().remove()  # pyright: ignore[reportOptionalMemberAccess]
        ax.label_outer()
    for row, (curves, line) in enumerate(zip(result.curves.values(), axes[0].lines)):
        plan.hlines(-row, 0, curves.x[-1], colors=line.get_color(), linewidth=0.8)
        plan.broken_barh([(aft, fore - aft) for aft, fore in curves.hatches], (-row - 0.3, 0.6), color=line.get_color())
    plan.set(title="Hatches", yticks=[])
    figure.legend(
        axes[0].lines, result.labels, loc="outside lower center", ncols=1 + (max(map(len, result.labels)) < 50)
    )
