"""A CSV, TSV or xlsx file as grids of text cells."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from ...geometry import HulltwistError
from .cells import Grid, trimmed
from .text import decode, read_bytes
from .workbook import MAX_ROWS, worksheets

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")


def grids(path: Path) -> Iterator[Grid]:
    """Each worksheet of a workbook; or a text file as each of the usual separators would split it."""
    content = read_bytes(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise HulltwistError("it is an old or a locked Excel file; save it as xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        yield from worksheets(content)
        return
    text = decode(content)
    if text.count("\n") > MAX_ROWS:
        raise HulltwistError(f"it has more than the limit of {MAX_ROWS:,} rows; check that it is the right file")
    for separator in "\t;,| ":
        if separator in text:
            lines = re.sub(r" +(?=[\[(])", "", text) if separator == " " else text
            reader = csv.reader(io.StringIO(lines), delimiter=separator, skipinitialspace=separator != "\t")
            try:
                rows = [(f"line {reader.line_num}", cells) for row in reader if (cells := trimmed(row))]
            except csv.Error:
                raise HulltwistError(f"line {reader.line_num}: a quotation mark is not closed; close it") from None
            yield Grid(rows, separator)
