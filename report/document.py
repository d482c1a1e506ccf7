"""What every result is turned into: tables for people, a record for programs, figures and files."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..core import printable
from ..core.cells import Column, finite, scaled, texts_of
from ..core.display import VERDICT_WORDS, banner, folded, html_grid

Drawing = Callable[[Any], object]
"""Draws on an empty matplotlib Figure."""


def on_one_axis(plot: Callable[[Any], object], figure: Any) -> None:
    """With a result's plot method bound to it, this is a `Drawing` that pickles."""
    plot(figure.subplots())


@dataclass(frozen=True, eq=False)
class Table:
    """A table for people.

    Args:
        title: It also names the file.
        columns: The headings, with their units.
        rows: A value for each column, in SI or as its `Column` says. They may be read more than once.
        note: Goes with the table.

    Examples:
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
        return texts_of(self.columns, self.rows)

    def _repr_html_(self) -> str:
        return html_grid(self.columns, self.rows, [self.note], self.title)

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

    Examples:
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


@dataclass(frozen=True, eq=False, repr=False)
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
        passed: None if nothing is checked.
        summary: Lines that are printed before the verdict.
        warnings: Those of the result. They are written with its record.
        headline: With `verdict_tables`, the line that is shown above them in place of the `verdict`.
        verdict_tables: The verdict for people. They are printed last.

    Examples:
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
    headline: str = ""
    verdict_tables: Sequence[Table] = ()

    @property
    def first_line(self) -> str:
        """The `headline` after its PASS or FAIL; without one, the `verdict`."""
        return f"{VERDICT_WORDS[self.passed] or 'NO VERDICT'}: {self.headline}" if self.headline else self.verdict

    def __repr__(self) -> str:
        return f"Report({self.name!r}, {len(self.tables)} tables, passed={self.passed}, verdict={self.verdict!r})"

    def _repr_html_(self) -> str:
        """The verdict, and then the tables: folded, unless there is only one."""
        tables = [folded(each.title, each._repr_html_(), len(self.tables) == 1) for each in self.tables]
        head = banner(" ".join([*self.summary, self.headline or self.verdict]), self.passed, self.warnings)
        return head + "".join([*(each._repr_html_() for each in self.verdict_tables), *tables])


def record(value: Any) -> Any:
    """Any result as what JSON can hold. No unit is changed.

    Args:
        value: A dataclass, which gives the fields that its repr shows; or a dict, an array, a list or a plain value.

    Raises:
        HulltwistError: A number is not finite.

    Examples:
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
    return finite(value) + 0.0 if isinstance(value, float) else value
