"""Print a report's tables."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console

    from ..report import Report, Table

PIPED_WIDTH = 160
LONGEST_UNWRAPPED = 24
WRAPPED_WIDTH = 20
COLUMN_GAP = 2
VERDICT_STYLES = {True: "bold green", False: "bold red", None: "bold"}


def print_report(report: Report, files: Sequence[Path]) -> None:
    """Words wrap to fit the terminal; a number is never cut, and users' text is never taken for markup."""
    from rich.console import Console

    console = Console(markup=False, emoji=False, highlight=False)
    # Left to write by itself, rich would exit with 1 at a closed pipe.
    with console.capture() as captured:
        _lay_out(console, report, files)
    sys.stdout.write(captured.get())


def _lay_out(console: Console, report: Report, files: Sequence[Path]) -> None:
    from ..core import printable

    available, style = console.width if console.is_terminal else PIPED_WIDTH, VERDICT_STYLES[report.passed]
    for table in report.tables:
        _print_table(console, table, available)
    for line in filter(None, report.summary):
        console.print(printable(line), style="" if report.headline else style, soft_wrap=True)
    if report.first_line:
        console.line(bool(report.headline and report.summary))
        console.print(printable(report.first_line), style=style, soft_wrap=True)
        console.line(bool(report.headline or report.verdict_tables))
    for table in report.verdict_tables:
        _print_table(console, _narrowed(table, available), available)
    if files:
        names = ", ".join(path.name for path in files[:30]) + ", …" * (len(files) > 30)
        console.print(printable(f"Wrote to {files[0].parent}: {names}"), soft_wrap=True)


def _widths(table: Table, cells: list[list[str]]) -> tuple[list[int], int]:
    """The minimum of each column, and what the whole table needs. No word is cut, and only a long text is wrapped."""
    of_columns, needed = [], 0
    for column, numeric, *texts in zip(table.columns, table.numeric(), *cells):
        longest = max(map(len, texts), default=0)
        is_long = longest > LONGEST_UNWRAPPED
        word = max(map(len, f"{column.heading} {' '.join(texts)}".split()), default=0)
        of_columns.append(max(word, WRAPPED_WIDTH if is_long and not numeric else longest))
        # Over long texts, the heading stays on one line.
        needed += max(of_columns[-1], len(column.heading) * is_long) + COLUMN_GAP
    return of_columns, needed


def _narrowed(table: Table, available: int) -> Table:
    """If it is too wide, the texts that follow its last number share one column."""
    numbers = [index for index, numeric in enumerate(table.numeric()) if numeric]
    cells = table.cells()
    _, needed = _widths(table, cells)
    if not numbers or needed <= available:
        return table
    first = numbers[-1] + 1
    shared = replace(table.columns[first], name="; ".join(column.name for column in table.columns[first:]))
    rows = [[*row[:first], "; ".join(filter(None, texts[first:]))] for row, texts in zip(table.rows, cells)]
    return replace(table, columns=[*table.columns[:first], shared], rows=rows)


def _print_table(console: Console, table: Table, available: int) -> None:
    from rich import box
    from rich.table import Table as Grid

    cells = table.cells()
    least_widths, needed = _widths(table, cells)
    grid = Grid(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for column, numeric, least in zip(table.columns, table.numeric(), least_widths):
        grid.add_column(column.heading, justify="right" if numeric else "left", min_width=least, overflow="fold")
    for row in cells:
        grid.add_row(*row, style=VERDICT_STYLES[False] if row[:1] == ["FAIL"] else None)
    console.width = max(available, needed)
    console.print(table.title, style="bold")
    console.print(grid, crop=False)
    console.width = min(available, 120)
    if table.note:
        console.print(table.note, style="dim")
    console.print()
