"""Sweeps and optima."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from ...design import Optimum, Sweep
from ..document import PER_SI_UNIT, Column, Report, Table, facts
from ..plots.section import BLUE, RED
from .girder import analysis_record, girder_figures
from .scantlings import scantlings_sentence
from .section import section_report
from .strength import describe, leading_checks_table, not_checked_sentence

RESULTS = {
    "hatch_width": Column("hatch", "m", 2),
    "torsion_constant": Column("J", "m⁴"),
    "warping_constant": Column("Cw", "m⁶"),
    "section_modulus_deck": Column("Z deck", "m³"),
    "twist_deg": Column("twist", "deg", 3),
    "max_warping_stress": Column("σ", "MPa", 1),
    "max_shear_stress": Column("τ", "MPa", 1),
    "hatch_distortion": Column("distortion", "mm", 1),
    "corner_stress": Column("corner σ", "MPa", 1),
    "steel_mass": Column("steel", "t", 0),
    "utilisation": Column("utilisation", "", 3),
    "governing": Column("governed by"),
    "gm": Column("GM", "m", 3),
    "downflooding_deg": Column("downflooding", "deg", 1),
}
MOST_PRINTED = 200


@dataclass(frozen=True)
class _Cells:
    """A sweep's rows as lists, read from the disk each time."""

    result: Sweep
    keys: list[str]

    def __iter__(self) -> Iterator[list[Any]]:
        return ([row[key] for key in self.keys] for row in self.result.rows)


def _key_column(key: str) -> Column:
    return Column(
        key.removeprefix("section.").removeprefix("barge.").removeprefix("plates."),
        "mm" * key.endswith(("thickness", "corner_insert")),
    )


def sweep_report(result: Sweep) -> Report:
    """A sweep as a table and a figure. The CSV file has every row in SI units, under the names of the JSON record.

    Args:
        result: From `sweep`.

    Example:
        >>> from hulltwist import Runner, example, load_model, sweep
        >>> from hulltwist.report import sweep_report
        >>> model = load_model(example("thesis"))
        >>> designs = sweep(model, {"section.barge.deck_width": [3, 4]}, "bredt", Runner(jobs=1))
        >>> [row["section.barge.deck_width"] for row in sweep_report(designs).record["rows"]]
        [3.0, 4.0]
    """
    designs, keys = result.designs, list(result.designs.values)
    results = [name for name in RESULTS if name in designs.results]
    counts: Counter[str] = Counter()
    gaps: dict[str, None] = {}
    scantlings: set[str | None] = set()
    for row in result.rows:
        passes = row.get("utilisation") is not None and row["utilisation"] <= 1
        scantlings.add(row.get("scantlings"))
        counts.update(refused=bool(row["error"]), warned=bool(row["warnings"]), passed=passes)
        gaps |= dict.fromkeys(row.get("not_checked") or ())
    printed = [
        [*(row[key] for key in keys + results), row["error"] or "; ".join(row["warnings"])]
        for row in islice(result.rows, MOST_PRINTED)
    ]
    columns = [*map(_key_column, keys), *(RESULTS[name] for name in results)]
    if counts["refused"] or counts["warned"]:
        columns.append(Column("remark"))
    note = f"The first {MOST_PRINTED} rows; --out or --json gives all." * (len(designs) > MOST_PRINTED)
    if "utilisation" in results:
        note += " Twist, σ, τ and distortion are of the unfactored torque alone; the utilisation is of all load cases."
    if kinds := sorted(filter(None, scantlings)):
        note += f" {' and '.join(kinds).capitalize()} scantlings."
    everything = [*keys, *designs.results, "warnings", "error"]
    return Report(
        "sweep",
        {"rows": result.rows, "keys": keys, "engine": designs.engine, "not_checked": list(gaps)},
        [Table("Sweep", columns, [row[: len(columns)] for row in printed], note.strip())],
        [Table("Sweep", [Column(name) for name in everything], _Cells(result, everything))],
        {
            "sweep": partial(
                _draw, result=result, names=[name for name in results if name not in ("hatch_width", "governing")]
            )
        },
        verdict=_sweep_verdict(result, counts, list(gaps)),
    )


def _sweep_verdict(result: Sweep, counts: Counter[str], gaps: list[str]) -> str:
    designs, kept = result.designs, result.rows.resumed
    verdict = f"{len(designs):,} designs by {designs.engine}: "
    verdict += f"{counts['refused']:,} could not be computed, {counts['warned']:,} have warnings"
    verdict += f", {kept:,} were kept from an earlier run." if kept else "."
    if gaps:
        verdict += f" Within the limits: {counts['passed']:,}. {not_checked_sentence(gaps)}"
    return verdict


def _is_text(values: np.ndarray) -> bool:
    return values.dtype.kind == "U"


def _positions(key: str, values: np.ndarray) -> np.ndarray:
    """Where a key's values lie on an axis: numbers in the unit shown, and texts in their order."""
    return np.arange(len(values)) if _is_text(values) else values * PER_SI_UNIT.get(_key_column(key).unit, 1)


def _draw(figure: Any, result: Sweep, names: list[str]) -> None:
    """Curves against one key; a map against two; against more, points over the first."""
    varied = {key: np.array(each) for key, each in result.designs.values.items() if len(each) > 1} or {
        key: np.array(each) for key, each in islice(result.designs.values.items(), 1)
    }
    axes_of = [(_key_column(key), _positions(key, each)) for key, each in varied.items()]
    table = np.fromiter((np.nan if cell is None else cell for row in _Cells(result, names) for cell in row), float)
    across = min(len(names), 3)
    figure.set_size_inches(4 * across, 2.9 * -(-len(names) // across))
    for index, (name, values) in enumerate(zip(names, table.reshape(-1, len(names)).T)):
        axes, column = figure.add_subplot(-(-len(names) // across), across, index + 1), RESULTS[name]
        values = np.ma.masked_invalid(values.reshape(len(axes_of[0][1]), -1) * PER_SI_UNIT.get(column.unit, 1)).round(9)
        order = np.argsort(axes_of[0][1])
        x, values = axes_of[0][1][order], values[order]
        if len(varied) == 2:
            y, values = np.sort(axes_of[1][1]), values[:, np.argsort(axes_of[1][1])].T
            figure.colorbar(axes.pcolormesh(x, y, values, shading="nearest"))
            axes.set_ylabel(axes_of[1][0].heading)
            if name == "utilisation" and values.min() < 1 < values.max():
                axes.contour(x, y, values, [1], colors=RED)
        else:
            axes.plot(np.repeat(x, values.shape[1]), values.ravel(), ".-" if len(varied) == 1 else ".", color=BLUE)
            if name == "utilisation":
                axes.axhline(1, color=RED)
        axes.set(title=column.heading, xlabel=axes_of[0][0].heading)
        key_axes = (axes.xaxis, axes.yaxis) if len(varied) == 2 else (axes.xaxis,)
        for axis, options in zip(key_axes, varied.values()):
            if _is_text(options):
                axis.set_ticks(range(len(options)), options.tolist(), parse_math=False)


def optimum_report(result: Optimum) -> Report:
    """The best design, what governs it, and its analysis by the FE section.

    Args:
        result: From `optimise`.

    Example:
        >>> from hulltwist import example, load_model, optimise, with_values
        >>> from hulltwist.report import optimum_report
        >>> model = with_values(load_model(example("thesis")), {"limits.normal_stress": 235e6, "loads.torque": 1e6})
        >>> optimum_report(optimise(model, "bredt")).passed
        True
    """
    analysis, governing = result.analysis, result.governing
    section = analysis.main.section
    rows = [(_key_column(key).name, value, _key_column(key).unit or "m") for key, value in result.nearest.items()]
    sizes = {"hatch_width": section.hatch_width, "deck_width": section.deck_width}
    rows += [("mean deck width at a side", sizes["deck_width"], "m")] * (result.goal == "widest-hatch")
    rows += [("steel mass", analysis.steel_mass, "t"), ("utilisation", governing.utilisation, "")]
    goal = {
        "widest-hatch": f"The widest hatch is {section.hatch_width:.2f} m",
        "least-steel": f"The least steel is {analysis.steel_mass / 1e3:,.0f} t",
    }
    if result.best is None:
        verdict = f"NOTHING in the range is feasible. The nearest design fails on {describe(governing)}."
    elif result.at_bound:
        verdict = f"{goal[result.goal]}, at the end of the range searched. Nearest its limit: {describe(governing)}."
    else:
        verdict = f"{goal[result.goal]}. It is governed by {describe(governing)}."
    if result.best is not None:
        verdict += f" {not_checked_sentence(analysis.strength.not_checked)}"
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
        "not_checked": analysis.strength.not_checked,
        "analysis": analysis_record(analysis),
    }
    tables = [
        facts("Best design" if result.best else "Nearest design", rows, note),
        leading_checks_table(analysis.strength),
    ]
    figures = section_report(analysis.main).figures | girder_figures(analysis)
    return Report("optimum", content, tables, (), figures, verdict=verdict, passed=result.best is not None)
