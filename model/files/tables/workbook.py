"""An xlsx workbook as grids, with its merged cells filled and its formulas without a value marked."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from ....core import HulltwistError
from ..oversize import filled_rows, rows_of_numbers
from ..text import MAX_DRAWING_BYTES
from .cells import Grid, Numeric, Unsaved, trimmed

MAX_ROWS = 200_000
MAX_COLUMNS = 1_000

HEAD_ROWS = 100
"""The top of a long sheet, in which its header is looked for."""

SHORTEST_ROW = len("<row><c><v>1</v></c></row>")

PLACEHOLDER_ENGINE = 124519
"""The calculation id, Excel 2007's, that libraries which write workbooks without calculating them put in."""

Rows = dict[int, list[str]]
"""The rows that hold something, by their number in the sheet."""


def worksheets(content: bytes) -> list[Grid]:
    """A grid for each worksheet."""
    with _opened(content) as archive:
        for title, xml in _large_sheets(content, archive, MAX_ROWS):
            _require_few_rows(title, filled_rows(xml))
        books = zip(_sheets(content, values=True), _sheets(content, values=False))
        return [_grid(sheet, formulas, archive) for sheet, formulas in books]


def heads_of_long_sheets(content: bytes, rows: int) -> list[Grid]:
    """The top of each worksheet that has more than so many rows of numbers."""
    with _opened(content) as archive:
        titles = []
        for title, xml in _large_sheets(content, archive, rows):
            _require_few_rows(title, filled_rows(xml))
            if rows_of_numbers(xml) > rows:
                titles.append(title)
        if not titles:
            return []
        return [_head(sheet) for sheet in _sheets(content, values=True) if sheet.title in titles]


def _head(sheet: Any) -> Grid:
    top = islice(sheet.iter_rows(values_only=True), HEAD_ROWS)
    rows = [trimmed([_text(value) for value in values[:MAX_COLUMNS]]) for values in top]
    return Grid([(f"sheet '{sheet.title}'", cells) for cells in rows if cells], "")


@contextmanager
def _opened(content: bytes) -> Iterator[zipfile.ZipFile]:
    """The workbook's archive. Whatever goes wrong with it in the block becomes one error."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(part.file_size for part in archive.infolist()) > MAX_DRAWING_BYTES:
            raise HulltwistError(f"it unpacks to over {MAX_DRAWING_BYTES / 1e6:.0f} MB; keep only the table in it")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield archive
    except (HulltwistError, MemoryError):
        raise
    except Exception:  # a damaged workbook can fail anywhere in zipfile, the XML parser or openpyxl
        raise HulltwistError("it is not a workbook that can be opened; save it again as xlsx or CSV") from None


def _large_sheets(content: bytes, archive: zipfile.ZipFile, rows: int) -> Iterator[tuple[str, bytes]]:
    """The title and the XML of each sheet that is large enough to hold so many rows. No cell is parsed."""
    large = {part.filename for part in archive.infolist() if part.file_size > rows * SHORTEST_ROW}
    if not large:
        return
    from openpyxl.reader.excel import ExcelReader

    reader: Any = ExcelReader(io.BytesIO(content), read_only=True)
    reader.read_manifest()
    reader.read_workbook()
    for sheet, relation in reader.parser.find_sheets():
        if relation.target in large:
            yield sheet.name, archive.read(relation.target)


def _require_few_rows(title: str, count: int) -> None:
    if count > MAX_ROWS:
        raise HulltwistError(f"sheet '{title}' has more than the limit of {MAX_ROWS:,} rows; cut it")


def _sheets(content: bytes, values: bool) -> list[Any]:
    import openpyxl

    sheets: list[Any] = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values).worksheets
    for sheet in sheets:
        # Some programs record a wrong size, which would cut the sheet short.
        sheet.reset_dimensions()
    return sheets


def _grid(sheet: Any, formulas: Any, archive: zipfile.ZipFile) -> Grid:
    # openpyxl lists merged ranges only when it holds every cell in memory, so they are taken from the sheet's XML.
    xml = archive.read(sheet._worksheet_path)
    rows = _values(sheet)
    if re.search(rb"<(?:\w+:)?f[ >]", xml):
        _mark_unsaved(rows, sheet, formulas)
    ranges = re.findall(rb"<(?:\w+:)?mergeCell\s+ref=[\"']([A-Z]+\d+:[A-Z]+\d+)", xml)
    repeats = [cell for reference in ranges for cell in _fill_merged(rows, reference.decode())]
    places = {number: f"sheet '{sheet.title}', row {number}" for number in rows}
    return Grid(
        [(places[number], rows[number]) for number in sorted(rows)],
        "",
        {(places[number], column) for number, column in repeats},
    )


def _values(sheet: Any) -> Rows:
    rows = {}
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if any(value is not None for value in values[MAX_COLUMNS:]):
            raise HulltwistError(f"sheet '{sheet.title}' has more than the limit of {MAX_COLUMNS:,} columns; cut it")
        if cells := trimmed([_text(value) for value in values[:MAX_COLUMNS]]):
            rows[number] = cells
        _require_few_rows(sheet.title, len(rows))
    return rows


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Numeric(f"{value:.15g}")
    return "" if value is None else value if isinstance(value, str) else f"date or flag {value}"


def _mark_unsaved(rows: Rows, sheet: Any, formulas: Any) -> None:
    """Put each formula that was never calculated in its cell."""
    pairs = [
        (saved, written)
        for saved_row, written_row in zip(sheet.iter_rows(), formulas.iter_rows())
        for saved, written in zip(saved_row[:MAX_COLUMNS], written_row)
        if written.data_type == "f"
    ]
    # XlsxWriter saves 0 for every formula, and leaves the sums to the spreadsheet that opens the file.
    calculation = sheet.parent.calculation
    never_calculated = calculation is not None and calculation.calcId == PLACEHOLDER_ENGINE
    placeholders = never_calculated and all(saved.value == 0 for saved, _ in pairs)
    for saved, written in pairs:
        # A formula that gives empty text is saved with the type "str".
        if placeholders or (saved.value is None and saved.data_type not in ("str", "s")):
            formula = getattr(written.value, "text", written.value)
            _put(rows.setdefault(written.row, []), written.column - 1, Unsaved(formula or "="))


def _fill_merged(rows: Rows, reference: str) -> list[tuple[int, int]]:
    """Repeat the first cell of a range such as "G2:G3" in the others, and list those. Empty rows stay empty."""
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = (bound or 1 for bound in range_boundaries(reference))
    first_row = rows.get(top, [])
    if len(first_row) < left or not first_row[left - 1]:
        return []
    numbers = [number for number in range(top, min(bottom, top + MAX_ROWS) + 1) if number in rows]
    repeats = [(number, column) for number in numbers for column in range(left - 1, min(right, MAX_COLUMNS))][1:]
    for number, column in repeats:
        _put(rows[number], column, first_row[left - 1])
    return repeats


def _put(cells: list[str], column: int, cell: str) -> None:
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = cell
