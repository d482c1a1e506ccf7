"""How sections and results show themselves in a notebook."""

from collections.abc import Iterable, Sequence
from dataclasses import fields, is_dataclass
from html import escape
from typing import Any

import numpy as np

from .arrays import Array
from .cells import Column, texts_of
from .errors import printable
from .plotting import BLUE, GREEN, RED

VERDICT_WORDS = {True: "PASS", False: "FAIL", None: ""}
VERDICT_COLOURS = {True: GREEN, False: RED, None: BLUE}

LONGEST_TEXT = 2_000

LONGEST_LINE, WRAPPED = 80, ' style="white-space: normal; min-width: 30em"'
"""A cell with more characters wraps."""


def sketch(lines: Array, title: str) -> str:
    """Mid-lines (n, 2, 2) as a small SVG picture, y to the right and z up."""
    points = lines * [1, -1]
    points = points - points.min(axis=(0, 1))
    points = 10 + 400 * points / points.max()
    width, height = points.max(axis=(0, 1)) + 10
    path = "".join("M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*line) for line in points.reshape(-1, 4))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}">'
        f'<title>{escape(title)}</title><path d="{path}" stroke="#3b7ea1" stroke-width="1.5"/></svg>'
    )


def banner(text: str, passed: bool | None = None, warnings: Sequence[str] = ()) -> str:
    """A verdict as the first lines of a result, with its warnings folded under it."""
    word, colour = VERDICT_WORDS[passed], VERDICT_COLOURS[passed]
    head = f'<p style="border-left: 5px solid {colour}; padding-left: 8px"><b>{word}</b> {escape(printable(text))}</p>'
    listed = "".join(f"<li>{escape(printable(each))}</li>" for each in warnings)
    return head * bool(word or text.strip()) + folded(f"Warnings: {len(warnings)}", f"<ul>{listed}</ul>") * bool(listed)


def folded(title: str, content: str, is_open: bool = False) -> str:
    """Some HTML that a click on its title shows."""
    return f"<details{' open' * is_open}><summary>{escape(title)}</summary>{content}</details>"


def html_grid(
    columns: Sequence[Column], rows: Iterable[Sequence[Any]], notes: Sequence[str] = (), title: str = ""
) -> str:
    """A table in the units of its columns, with one line for each row."""

    def line(tag: str, texts: Iterable[str]) -> str:
        cells = (f"<{tag}{WRAPPED * (len(text) > LONGEST_LINE)}>{escape(text)}</{tag}>" for text in texts)
        return f"<tr>{''.join(cells)}</tr>"

    head = f"<caption>{escape(title)}</caption>" * bool(title) + line("th", (column.heading for column in columns))
    body = "".join(line("td", texts) for texts in texts_of(columns, rows))
    remarks = "".join(f"<p><small>{escape(printable(note))}</small></p>" for note in notes if note)
    return f'<div style="overflow-x: auto"><table style="white-space: nowrap">{head}{body}</table></div>{remarks}'


class Displayed:
    """A dataclass that shows its fields as an HTML table, in SI units. Its verdict and its main figures come first.

    Examples:
        >>> from hulltwist.core import Displayed
        >>> from dataclasses import dataclass
        >>> @dataclass
        ... class Upright(Displayed):
        ...     gm: float
        >>> Upright(1.25)._repr_html_()
        '<table><caption>Upright (SI units)</caption><tr><th>gm</th><td>1.25</td></tr></table>'
    """

    def _verdict(self) -> tuple[str, bool | None]:
        """In words, and whether it passes; None if nothing is checked."""
        passed = getattr(self, "passed", None)
        return "", bool(passed) if isinstance(passed, bool | np.bool_) else None

    def _verdict_tables(self) -> list[tuple[list[Column], list[list[Any]]]]:
        """The columns and the rows of those that stand under the verdict."""
        return []

    def _figures(self) -> list[tuple[Column, Any]]:
        """The main ones, in SI. If there are any, the fields are folded away under them."""
        return []

    def _repr_html_(self) -> str:
        assert is_dataclass(self)
        cells = ((field.name, _cell(getattr(self, field.name))) for field in fields(self) if field.repr)
        rows = "".join(f"<tr><th>{name}</th><td>{text}</td></tr>" for name, text in cells if text)
        table = f"<table><caption>{type(self).__name__} (SI units)</caption>{rows}</table>"
        grids = [html_grid(columns, rows) for columns, rows in self._verdict_tables() if rows]
        if figures := [(column, value) for column, value in self._figures() if value is not None]:
            columns, values = zip(*figures)
            grids.append(html_grid(columns, [values]))
        return (
            banner(*self._verdict(), getattr(self, "warnings", ()))
            + "".join(grids)
            + (folded("All fields", table) if grids else table)
        )

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        """The text that a notebook keeps beside the HTML, and that IPython prints."""
        words, passed = self._verdict()
        text = f"{type(self).__name__}: {VERDICT_WORDS[passed]} {words}" if words else repr(self)
        printer.text(text if len(text) <= LONGEST_TEXT else f"{text[:LONGEST_TEXT]} …")


def html_table(caption: str, rows: list[dict[str, object]]) -> str:
    """An HTML table for a notebook. Numbers are shown to six figures, and are not scaled.

    Args:
        caption: Plain text.
        rows: Each with the same keys in the same order. Those of the first are the headings.

    Examples:
        >>> from hulltwist.core import html_table
        >>> html_table("GZ", [{"heel": 10}])
        '<table><caption>GZ</caption><tr><th>heel</th></tr><tr><td>10</td></tr></table>'
    """
    head = "".join(f"<th>{escape(key)}</th>" for row in rows[:1] for key in row)
    body = "".join("<tr>" + "".join(f"<td>{_cell(value)}</td>" for value in row.values()) + "</tr>" for row in rows)
    return f"<table><caption>{escape(caption)}</caption><tr>{head}</tr>{body}</table>"


def _cell(value: object) -> str:
    for method in ("_repr_html_", "_repr_svg_"):
        if hasattr(value, method):
            return getattr(value, method)()
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, np.ndarray) and value.size:
        return f"{value.size} values from {value.min():.6g} to {value.max():.6g}"
    if isinstance(value, tuple | list):
        return ", ".join(map(_cell, value[:12])) + (", …" if len(value) > 12 else "")
    return escape(str(value)) if isinstance(value, str | int) else ""
