"""A CSV, TSV or xlsx file as grids of text cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ...geometry import HulltwistError
from .text import MAX_DRAWING_BYTES, decode, read_bytes

MAX_ROWS = 200_000
MAX_COLUMNS = 1_000
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")


class Numeric(str):
    """The text of a cell that a workbook holds as a number, so that its decimal mark is certain."""


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty, each with its place in the file. `separator` is empty for a worksheet."""

    rows: list[tuple[str, list[str]]]
    separator: str


def grids(path: Path) -> Iterator[Grid]:
    """Each worksheet of a workbook; or a text file as each of the usual separators would split it."""
    content = read_bytes(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise HulltwistError("it is an old or a locked Excel file; save it as xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        yield from _worksheets(content)
        return
    text = decode(content)
    if text.count("\n") > MAX_ROWS:
        raise HulltwistError(f"it has more than the limit of {MAX_ROWS:,} rows; check that it is the right file")
    for separator in "\t;,| ":
        if separator in text:
            lines = re.sub(r" +(?=[\[(])", "", text) if separator == " " else text
            reader = csv.reader(io.StringIO(lines), delimiter=separator, skipinitialspace=separator != "\t")
            try:
                rows = [(f"line {reader.line_num}", cells) for row in reader if (cells := _trimmed(row))]
            except csv.Error:
                raise HulltwistError(f"line {reader.line_num}: a quotation mark is not closed; close it") from None
            yield Grid(rows, separator)


def _trimmed(row: list[str]) -> list[str]:
    cells = [cell if isinstance(cell, Numeric) else " ".join(cell.replace("\u200b", "").split()) for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _worksheets(content: bytes) -> list[Grid]:
    import openpyxl

    found = []
    try:
        if sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(content)).infolist()) > MAX_DRAWING_BYTES:
            raise HulltwistError(f"it unpacks to over {MAX_DRAWING_BYTES / 1e6:.0f} MB; keep only the table in it")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # type: ignore[attr-defined]
                rows = []
                for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                    if cells := _trimmed([_text(value) for value in values[:MAX_COLUMNS]]):
                        rows.append((f"sheet '{sheet.title}', row {number}", cells))
                    if len(rows) > MAX_ROWS:
                        raise HulltwistError(
                            f"sheet '{sheet.title}' has more than the limit of {MAX_ROWS:,} rows; cut it"
                        )
                found.append(Grid(rows, ""))
    except HulltwistError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in zipfile, the XML parser or openpyxl
        raise HulltwistError("it is not a workbook that can be opened; save it again as xlsx or CSV") from None
    return found


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Numeric(f"{value:.15g}")
    return "" if value is None else value if isinstance(value, str) else f"date or flag {value}"
