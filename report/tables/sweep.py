"""Sweeps."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from ...core.gaps import gaps_record
from ...design import Row, Rows, Sweep
from ...design.searches.columns import gaps_in
from ...design.searches.headings import for_people, heading_of, in_words, main_columns
from ..document import Column, Report, Table
from .section import moved_sentence
from .strength import gap_tables

MOST_PRINTED = 200


@dataclass(frozen=True)
class Cells:
    """Rows as lists. Those of a sweep are read from the disk each time."""

    rows: Rows | list[Row]

    def __iter__(self) -> Iterator[list[Any]]:
        return ([_cell(value) for value in row.values()] for row in self.rows)


def _cell(value: Any) -> Any:
    """A whole layout is given in words. A list of texts stays as it is."""
    is_texts = isinstance(value, list) and all(isinstance(each, str) for each in value)
    return in_words(value) if isinstance(value, list | dict) and not is_texts else value


def sweep_report(result: Sweep) -> Report:
    """A sweep as a table and a figure. The CSV file has every row in SI units, under the names of the JSON record.

    Args:
        result: From `sweep`.

    Examples:
        >>> from hulltwist import Runner, example, load_model, sweep
        >>> from hulltwist.report import sweep_report
        >>> model = load_model(example("thesis"))
        >>> designs = sweep(model, {"section.barge.deck_width": [3, 4]}, "bredt", Runner(jobs=1))
        >>> [row["section.barge.deck_width"] for row in sweep_report(designs).record["rows"]]
        [3.0, 4.0]
    """
    designs, keys = result.designs, list(result.designs.values)
    counts: Counter[str] = Counter()
    for row in result.rows:
        counts.update(refused=bool(row["error"]), warned=bool(row["warnings"]), passed=bool(row.get("passed")))
        counts.update(checked=row.get("passed") is not None)
    results, gaps = main_columns(result.rows), gaps_in(result.rows)
    printed = [
        [*(for_people(key, row[key]) for key in keys + results), row["error"] or "; ".join(row["warnings"])]
        for row in islice(result.rows, MOST_PRINTED)
    ]
    columns = [heading_of(name) for name in keys + results]
    if counts["refused"] or counts["warned"]:
        columns.append(Column("remark"))
    note = f"The first {MOST_PRINTED} rows; --out or --json gives all. " * (len(designs) > MOST_PRINTED)
    note += columns_note(result.rows) + _moved(result)
    return Report(
        "sweep",
        {"rows": result.rows, "keys": keys, "engine": designs.engine, **gaps_record(gaps)},
        [Table("Sweep", columns, [row[: len(columns)] for row in printed], note.strip())],
        [Table("Sweep", [Column(name) for name in result.columns], Cells(result.rows))],
        {"sweep": partial(_draw, result=result, names=results)},
        verdict=_sweep_verdict(result, counts),
        verdict_tables=gap_tables(gaps),
    )


def columns_note(rows: Rows | list[Row]) -> str:
    """What the printed columns are of."""
    note = "σ, τ and distortion are of the unfactored torque alone; twist and utilisation are of all load cases. "
    kinds = " and ".join(sorted({row["scantlings"] for row in rows if row.get("scantlings")}))
    return note * any("max_twist_deg" in row for row in rows) + f"{kinds.capitalize()} scantlings." * bool(kinds)


def _moved(result: Sweep) -> str:
    """The plates that any of the hatch widths has moved."""
    names = dict.fromkeys(name for row in result.rows for name in row.get("moved_plates") or ())
    return f" {moved_sentence(list(names))}"


def _sweep_verdict(result: Sweep, counts: Counter[str]) -> str:
    designs, kept = result.designs, result.rows.resumed
    verdict = f"{len(designs):,} designs by {designs.engine}: "
    verdict += f"{counts['refused']:,} could not be computed, {counts['warned']:,} have warnings"
    verdict += f", {kept:,} were kept from an earlier run." if kept else "."
    if counts["checked"]:
        verdict += f" Within the limits: {counts['passed']:,}."
    return verdict


def _draw(figure: Any, result: Sweep, names: list[str]) -> None:
    """A plot for each result that changes, and one for the utilisation in any case. They share one legend."""
    numeric = [name for name in names if name not in ("hatch_width", "passed", "governing")]
    drawn = [name for name in numeric if name == "utilisation" or _changes(result[name])] or numeric[:1]
    drawn.sort(key=lambda name: name != "utilisation")
    across = min(len(drawn), 3)
    down = math.ceil(len(drawn) / max(across, 1))
    figure.set_size_inches(4.3 * max(across, 1), 3.1 * down + 0.6)
    for number, name in enumerate(drawn, 1):
        ax = result.plot(name, figure.add_subplot(down, across, number))
        if legend := ax.get_legend():
            legend.remove()
            figure.legends.clear()
            figure.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=across)


def _changes(column: list[float | None]) -> bool:
    values = [value for value in column if value is not None]
    return not math.isclose(min(values), max(values), rel_tol=1e-9)
