"""The one reader of users' tables: it finds the header, the units and the decimal mark."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import Path

from ...geometry import HulltwistError, located, warn
from .numerals import decimal_marks, is_number, read_number
from .sheets import Grid, Numeric, grids
from .units import factor

Names = Mapping[str, Sequence[str]]
"""Each column's name, and the other spellings that it is known by."""

TOTALS = ("total", "totals", "sum", "toplam", "grandtotal")
BARE_UNITS = r"mm|cm|m|in|ft|kg|t|tonnes?|[kmg]?n[*·. ]?m(?:/m)?|[kmg]?pa|m\^?[2-6²³⁴⁶]|deg|rad"


def plain(text: str) -> str:
    """A name without case, accents, spaces or punctuation."""
    letters = unicodedata.normalize("NFKD", text.replace("ı", "i").casefold())
    return "".join(letter for letter in letters if letter.isalnum())


def split_heading(cell: str) -> tuple[str, str]:
    """The name and the unit of "t [mm]", "t (mm)", "t, mm", "t/mm" or "t_mm"."""
    cell = cell.lstrip("# ")[:200]
    match = re.fullmatch(r"(.*?)[ _]*[\[(] *(.*?) *[\])]", cell) or re.fullmatch(
        rf"(.+?)[ _,/]+({BARE_UNITS})", cell, re.I
    )
    return (match[1], match[2].strip("-")) if match else (cell, "")


@dataclass(frozen=True)
class Table:
    """Rows under a header. A column is asked for by its name in `Names`, or else by its heading as written."""

    path: Path
    columns: dict[str, int]
    units: dict[str, str]
    rows: list[tuple[str, list[str]]]
    separator: str

    def __len__(self) -> int:
        return len(self.rows)

    def place(self, row: int, column: str = "") -> str:
        """A row or a cell as messages name it."""
        return f"{self.path}, {self.rows[row][0]}" + (f", column '{column}'" if column else "")

    def text(self, row: int, column: str) -> str:
        """A cell; empty if there is no such column."""
        cells, index = self.rows[row][1], self.columns.get(column)
        return cells[index] if index is not None and index < len(cells) else ""

    @cached_property
    def _marks(self) -> set[str]:
        skipped = {self.columns.get(name) for name in ("name", "plate", "note")}
        cells = (cell for _, row in self.rows for index, cell in enumerate(row) if index not in skipped)
        return decimal_marks(cell for cell in cells if not isinstance(cell, Numeric))

    def written(self, row: int, column: str) -> tuple[Decimal, str]:
        """A cell's number with its digits as written, and its own unit or else its column's."""
        text = self.text(row, column)
        point_is_usual = "," not in text and self.separator != ";" and "," not in self._marks
        with located(self.place(row, column)):
            number, unit = read_number(text, {"."} if isinstance(text, Numeric) or point_is_usual else self._marks)
        return number, unit or self.units.get(column, "")

    def number(self, row: int, column: str, target: str | None, bare_limit: float | None = None) -> float:
        """A cell in the SI unit `target`. Without a unit it is taken as SI, unless that is above `bare_limit`."""
        number, unit = self.written(row, column)
        with located(self.place(row, column)):
            if not unit and bare_limit is not None and abs(number) > bare_limit:
                raise HulltwistError(
                    f"{number} has no unit, and is too large to be in {target}; head the column '{column} [mm]' "
                    f"or '{column} [{target}]'"
                )
            return float(number) * factor(unit, target)

    def require_unit(self, column: str, example: str) -> None:
        """Refuse a column whose unit cannot be guessed from its values."""
        for row in range(len(self)):
            if self.text(row, column) and not self.written(row, column)[1] and self.written(row, column)[0]:
                raise HulltwistError(
                    f"{self.place(row, column)}: it has no unit; head the column like '{column} [{example}]'"
                )

    def warn_of_unused(self, names: Names) -> None:
        """Name the columns that mean nothing here."""
        if unused := [
            name for name in self.columns if name not in names and plain(name) not in ("note", "notes", "no")
        ]:
            warn(f"{self.path.name}: these columns were not used: {', '.join(unused)}. Known ones: {', '.join(names)}")


class TableFile:
    """A file that holds a table, perhaps below a title or beside other tables."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with located(path):
            self._grids = list(grids(path))

    def find(
        self, names: Names, is_header: Sequence[str] | Callable[[list[str]], bool], until: Sequence[str] = ()
    ) -> Table | None:
        """The first table whose header has the given columns, or passes a test. A header with `until` ends it."""
        known = {plain(spelling): name for name, others in names.items() for spelling in (name, *others)}

        def headings(cells: list[str]) -> list[str]:
            parts = [split_heading(cell)[0] for cell in cells]
            return [known.get(plain(cell), known.get(plain(part), part)) for cell, part in zip(cells, parts)]

        def has(cells: list[str], wanted: Sequence[str]) -> bool:
            return bool(wanted) and not is_number(cells[-1]) and set(wanted) <= set(headings(cells))

        found = []
        for grid in self._grids:
            for start, (_, cells) in enumerate(grid.rows):
                if is_header(headings(cells)) if callable(is_header) else has(cells, is_header):
                    body = grid.rows[start + 1 :]
                    end = next((index for index, (_, row) in enumerate(body) if has(row, until)), len(body))
                    found.append((grid, cells, body[:end], end < len(body)))
                    break
            if found and grid.separator:
                break
        if len(found) > 1:
            warn(f"{self.path.name}: several sheets hold such a table; only the first was read")
        if not found:
            return None
        grid, header, body, followed = found[0]
        while followed and body and len(body[-1][1]) == 1:
            body.pop()
        return self._table(grid, header, headings(header), body)

    def require(self, names: Names, columns: Sequence[str]) -> Table:
        """The table with the given columns, or an error that lists them."""
        table = self.find(names, columns)
        if table is None:
            raise HulltwistError(
                f"{self.path}: no header row has the columns {', '.join(columns)}; add one, with units"
            )
        return table

    def _table(self, grid: Grid, header: list[str], names: list[str], body: list[tuple[str, list[str]]]) -> Table:
        units = [split_heading(cell)[1] for cell in header]
        if body and all(re.fullmatch(rf"[\[(].*[\])]|{BARE_UNITS}|-?", cell, re.I) for cell in body[0][1]):
            below = [cell.strip("[]()- ") for cell in body.pop(0)[1]]
            units = [unit or other for unit, other in zip(units, [*below, *[""] * len(units)])]
        for name in {name for name in names if name and names.count(name) > 1}:
            raise HulltwistError(f"{self.path}: two columns mean '{name}'; remove or rename one")
        rows = []
        for place, cells in body:
            filled = [cell for cell in cells if cell]
            if cells == header or (filled[0].startswith("#") and not any(map(is_number, filled[1:]))):
                continue
            if (len(filled) == 1 and not is_number(filled[0]) and len(filled[0].split(",")) < 4) or plain(
                filled[0]
            ) in TOTALS:
                warn(f"{self.path.name}, {place}: '{filled[0][:40]}' was taken for a note or a total, and skipped")
            elif len(cells) > len(header):
                raise HulltwistError(
                    f"{self.path}, {place}: it has {len(cells)} cells under a header of {len(header)}; "
                    "with decimal commas, separate the cells by semicolons"
                )
            else:
                rows.append((place, cells))
        if not rows:
            raise HulltwistError(f"{self.path}: the table has no rows under its header; add some")
        columns = {name: index for index, name in enumerate(names) if name}
        return Table(self.path, columns, {name: units[index] for name, index in columns.items()}, rows, grid.separator)
