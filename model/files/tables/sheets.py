"""A CSV, TSV or xlsx file as grids of text cells."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from ....core import HulltwistError
from ..oversize import lines_of_numbers
from ..text import decode, read_bytes
from .cells import Grid, trimmed
from .workbook import HEAD_ROWS, MAX_ROWS, heads_of_long_sheets, worksheets

OLD_EXCEL_MARK = b"\xd0\xcf\x11\xe0"
ZIP_MARK = b"PK\x03\x04"


def grids(path: Path) -> Iterator[Grid]:
    """Each worksheet of a workbook; or a text file as each of the usual separators would split it."""
    content = read_bytes(path)
    if content.startswith(OLD_EXCEL_MARK):
        raise HulltwistError("it is an old or a locked Excel file; save it as xlsx or CSV")
    if content.startswith(ZIP_MARK):
        yield from worksheets(content)
        return
    text = decode(content)
    if text.count("\n") > MAX_ROWS:
        raise HulltwistError(f"it has more than the limit of {MAX_ROWS:,} rows; check that it is the right file")
    yield from _split(text)


def long_heads(path: Path, rows: int) -> list[Grid]:
    """As `grids`, but only the top of each, and only of those that have more than so many rows of numbers."""
    content = read_bytes(path)
    if content.startswith(ZIP_MARK):
        return heads_of_long_sheets(content, rows)
    if content.startswith(OLD_EXCEL_MARK) or len(content) <= rows:
        return []
    text = decode(content)
    # Beyond the limit of rows, `grids` has its own refusal.
    if not rows <= text.count("\n") <= MAX_ROWS or lines_of_numbers(text) <= rows:
        return []
    return list(_split("\n".join(text.split("\n", HEAD_ROWS)[:HEAD_ROWS])))


def _split(text: str) -> Iterator[Grid]:
    for separator in "\t;,| ":
        if separator in text:
            lines = re.sub(r" +(?=[\[(])", "", text) if separator == " " else text
            reader = csv.reader(io.StringIO(lines), delimiter=separator, skipinitialspace=separator != "\t")
            try:
                rows = [(f"line {reader.line_num}", cells) for row in reader if (cells := trimmed(row))]
            except csv.Error:
                raise HulltwistError(f"line {reader.line_num}: a quotation mark is not closed; close it") from None
            yield Grid(rows, separator)
