"""What every result is turned into: tables for people, a record for programs, figures and files."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..core import HulltwistError, place, printable
from ..core.display import PER_SI_UNIT, Column

SIGNIFICANT_DIGITS = 3
ROUND_OFF = {"m": 5e-4, "m²": 1e-6, "m³": 1e-8, "t": 1e-8, "t·m": 1e-8, "kN": 1e-5, "kN·m": 1e-5, "kN·m²": 1e-5}
"""The units whose values shrink with the ship, each with the size below which even a towing-tank model has nothing."""

Drawing = Callable[[Any], object]
"""Draws on an empty matplotlib Figure."""


def on_one_axis(plot: Callable[[Any], object], figure: Any) -> None:
    """With a result's plot method bound to it, this is a `Drawing` that pickles."""
    plot(figure.subplots())


def scaled(value: Any, unit: str) -> Any:
    """A cell's value in its unit; anything but a number as text."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, float):
        return _finite(value) * PER_SI_UNIT.get(unit, 1) + 0.0
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, tuple | list):
        return (
            printable("; ".join(value)) if all(isinstance(each, str) for each in value) else place(np.round(value, 2))
        )
    return value.item() if isinstance(value, np.generic) else value


def shown(value: Any, unit: str = "", decimals: int | None = None) -> str:
    """A cell as people read it.

    Args:
        value: A float in SI, a text, a flag, a point, or None for a dash.
        unit: The one to show a float in, as for `Column`. It is not written.
        decimals: By default six figures, or none after the point from a million on.

    Raises:
        HulltwistError: The number is not finite.

    Example:
        >>> from hulltwist.report import shown
        >>> shown(0.0125, "mm"), shown(2.5e8, "MPa", decimals=1), shown(None)
        ('12.5', '250.0', '–')
    """
    value = scaled(value, unit)
    if not isinstance(value, float):
        return "–" if value is None else str(value)
    if decimals is None and not 1e6 <= abs(value) < 1e10:
        return f"{value:.6g}"
    return f"{round(value, decimals or 0) + 0.0:,.{decimals or 0}f}"


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise HulltwistError("a result is not a finite number; check the sizes and units of the input")
    return float(value)


def _decimals(column: Column, values: Sequence[Any]) -> int | None:
    """The column's decimals, or more if its largest value would lose its significant digits, as at model scale."""
    if column.decimals is None or column.unit not in ROUND_OFF:
        return column.decimals
    largest = max((abs(scaled(value, column.unit)) for value in values if isinstance(value, float)), default=0.0)
    if largest < ROUND_OFF[column.unit]:
        return column.decimals
    leading_place = math.floor(math.log10(float(f"{largest:.{SIGNIFICANT_DIGITS}g}")))
    return max(column.decimals, SIGNIFICANT_DIGITS - 1 - leading_place)


@dataclass(frozen=True, eq=False)
class Table:
    """A table for people.

    Args:
        title: It also names the file.
        columns: The headings, with their units.
        rows: A value for each column, in SI or as its `Column` says. They may be read more than once.
        note: Goes with the table.

    Example:
        >>> from hulltwist.report import Column, Table
        >>> table = Table("Plates", [Column("name"), Column("thickness", "mm")], [["deck", 0.02]])
        >>> list(table.cells())
        [['deck', '20']]
    """

    title: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Any]]
    note: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "title", printable(self.title))
        object.__setattr__(self, "note", printable(self.note))

    @classmethod
    def of(cls, title: str, items: Iterable[Any], columns: dict[str, Column], note: str = "") -> "Table":
        """A row for each item, and a column for each named attribute."""
        return cls(title, list(columns.values()), [[getattr(item, name) for name in columns] for item in items], note)

    def cells(self) -> list[list[str]]:
        """Every cell as people read it."""
        rows = list(self.rows)
        decimals = [
            _decimals(column, [row[index] for row in rows if index < len(row)])
            for index, column in enumerate(self.columns)
        ]
        return [
            [shown(value, column.unit, places) for value, column, places in zip(row, self.columns, decimals)]
            for row in rows
        ]

    def numeric(self) -> list[bool]:
        """Whether each column holds numbers."""
        rows = list(self.rows)
        return [any(type(row[i]) is int or isinstance(row[i], float) for row in rows) for i in range(len(self.columns))]


def facts(title: str, rows: Iterable[tuple[Any, ...]], note: str = "") -> Table:
    """A table of single values.

    Args:
        title: It also names the file.
        rows: Each is (label, SI value, unit to show) and perhaps a remark. One whose value is None is left out.
        note: Goes with the table.

    Raises:
        HulltwistError: A number is not finite.

    Example:
        >>> from hulltwist.report import facts, markdown
        >>> print(markdown([facts("Deck", [("thickness", 0.02, "mm"), ("camber", None, "m")])]).strip())
        ## Deck
        <BLANKLINE>
        | quantity | value | unit |
        |---|--:|---|
        | thickness | 20 | mm |
    """
    found = [
        (label, scaled(value, unit), unit, *rest, "")[:4] for label, value, unit, *rest in rows if value is not None
    ]
    width = 4 if any(row[3] for row in found) else 3
    return Table(
        title,
        [Column(name) for name in ("quantity", "value", "unit", "")[:width]],
        [row[:width] for row in found],
        note,
    )


@dataclass(frozen=True, eq=False)
class Report:
    """One result, ready to be printed and written.

    Args:
        name: Names its JSON file.
        record: The result for programs, in SI units and degrees.
        tables: For people. They are printed.
        details: Tables that are only written.
        figures: By name, functions that draw on an empty matplotlib Figure.
        files: By file name, functions that take the path. Each writes the file, or returns its text.
        verdict: The last sentences that are printed.
        passed: None if nothing is judged.
        summary: Lines that are printed before the verdict.
        warnings: Those of the result. They are written with its record.

    Example:
        >>> from hulltwist.report import Report, facts
        >>> report = Report("stability", {"gm": 1.2}, [facts("Upright", [("GM", 1.2, "m")])], passed=True)
        >>> report.record["gm"], report.tables[0].title
        (1.2, 'Upright')
    """

    name: str
    record: dict[str, Any]
    tables: Sequence[Table]
    details: Sequence[Table] = ()
    figures: dict[str, Drawing] = field(default_factory=dict)
    files: dict[str, Callable[[Path], object]] = field(default_factory=dict)
    verdict: str = ""
    passed: bool | None = None
    summary: Sequence[str] = ()
    warnings: Sequence[str] = ()


def record(value: Any) -> Any:
    """Any result as what JSON can hold. No unit is changed.

    Args:
        value: A dataclass, which gives the fields that its repr shows; or a dict, an array, a list or a plain value.

    Raises:
        HulltwistError: A number is not finite.

    Example:
        >>> import numpy as np
        >>> from hulltwist.report import record
        >>> record({"twist": np.array([0.0, 0.5]), "centre": (0, 8.6)})
        {'twist': [0.0, 0.5], 'centre': [0, 8.6]}
    """
    if is_dataclass(value):
        return {each.name: record(getattr(value, each.name)) for each in fields(value) if each.repr}
    if isinstance(value, dict):
        return {key: record(each) for key, each in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return record(value.tolist())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [record(each) for each in value]
    return _finite(value) + 0.0 if isinstance(value, float) else value
