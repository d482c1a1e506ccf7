"""A wave scatter table, as a matrix or as a list of sea states."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ....core import Array, HulltwistError, factor, located, warn
from ....loads.waves.spectra import Scatter, Spectrum, steepness
from ....stability import STEEPEST_WAVE
from .cells import Grid, Row
from .headings import plain
from .numerals import is_number, read_number
from .sheets import grids
from .table import TOTALS, Table, TableFile

SPELLINGS = {
    "Hs": r"h[ _]?s|h_?m0|h_?1/3|hsig|swh|significant[ _](?:wave[ _])?height",
    "Tz": r"t[ _]?z|t_?m?0,?2|t_?2|zero[ _-]?(?:up|down)?[ _-]?crossing",
    "Tp": r"t[ _]?p|peak[ _](?:wave[ _])?period",
    "T0m1": r"t_?0m1|t_?m?-1,?0|t_?m?0,?-1|tm10|t_?e|energy[ _]period",
    "Tm01": r"t_?m?0,?1|t_?1",
    "Tm": r"t_?m(?![_-]\d)",
}
"""The height and each kind of period, as headings write them."""

QUANTITY = re.compile(
    r"(?<![^\W_])(?:" + "|".join(f"(?P<{name}>{pattern})" for name, pattern in SPELLINGS.items()) + r")(?![^\W_])"
    r"(?: *[\[(] *(?P<bracketed>[a-z]+) *[\])]|(?:[ _,/]+| in )(?P<bare>ft|feet|cm)\b)?",
    re.IGNORECASE,
)
RANGE = re.compile(r"([\d.,]+) ?(?:[-–—−~]|to) ?([\d.,]+.*)")
OPEN_CLASS = re.compile(r"[<>≤≥]=? ?[\d.,]+.*|[\d.,]+ ?[+-]")

COUNT_SPELLINGS = "counts n number occurrence occurrences observations frequency hours probability prob p share percent"
NAMES = {"count": [*COUNT_SPELLINGS.split(), "percentage", "fraction", "weight"]}
SUMS = (*TOTALS, "sums", "all", "σ")

SWAPPED_SHARE = 0.25
"""A matrix that is too steep for this share of the time, and less so when transposed, has its axes named wrongly."""

SUM_TOLERANCE = 0.05
"""Of the largest sum. Published sums are often taken before the cells are rounded."""

PERIOD_CURE = "name it Tz (zero-crossing), Tp (peak), T0m1 (energy) or Tm01 (mean)"


class _Quantity(NamedTuple):
    """A key of `SPELLINGS`, and the unit written after it."""

    name: str
    unit: str = ""


@dataclass(frozen=True)
class _Cells:
    """The sea states that occur, in m and s, with the kind of period that the table gives."""

    heights: Array
    periods: Array
    counts: Array
    places: list[str]
    period_kind: str


def read_scatter(path: str | Path, spectrum: Spectrum) -> Scatter:
    """Read a wave climate from a CSV or xlsx file.

    Args:
        path: A matrix with a corner like "Hs/Tz", or a list with columns like Hs, Tz and count.
        spectrum: The shape of the seas, by which other periods are turned into zero-crossing ones.

    Raises:
        HulltwistError: If the kind of period is not stated, a cell is not a count, or no sea state occurs.
    """
    path = Path(path)
    cells = _read_list(path) or _read_matrix(path)
    if not len(cells.counts):
        raise HulltwistError(f"{path}: every count is zero or empty; give how often each sea state occurs")
    if cells.period_kind == "Tm":
        warn(f"{path.name}: Tm was taken as Tm01 = 2π m0/m1; head it Tm01, or T0m1 if it is the energy period")
    periods = cells.periods * _zero_crossing_ratio(cells.period_kind, spectrum)
    shares = cells.counts / cells.counts.sum()
    slopes = steepness(cells.heights, periods)
    if (too_steep := slopes > STEEPEST_WAVE).any():
        worst = int(np.argmax(slopes))
        warn(
            f"{cells.places[worst]}: Hs {cells.heights[worst]:g} m at Tz {periods[worst]:.3g} s is steeper than any "
            f"sea. Such states ({too_steep.sum()}) hold {100 * shares[too_steep].sum():.2g} % of the time and were "
            "kept; check the units and the kind of period"
        )
    return Scatter(cells.heights, periods, shares, spectrum)


def _zero_crossing_ratio(kind: str, spectrum: Spectrum) -> float:
    """Tz over the period of that kind."""
    if kind == "Tz":
        return 1.0
    mean = spectrum.peak_period_from_mean(1.0)
    peak_periods = {"Tp": 1.0, "T0m1": spectrum.peak_period_from_energy(1.0), "Tm01": mean, "Tm": mean}
    return spectrum.zero_crossing_period(peak_periods[kind])


def _quantities(*cells: str) -> list[_Quantity]:
    """The heights and periods that some text names, in its order."""
    text = unicodedata.normalize("NFKC", " ; ".join(cells)).replace("−", "-")
    return [
        _Quantity(next(name for name in SPELLINGS if match[name]), match["bracketed"] or match["bare"] or "")
        for match in QUANTITY.finditer(text)
    ]


def _periods(quantities: list[_Quantity]) -> list[_Quantity]:
    return [quantity for quantity in quantities if quantity.name != "Hs"]


def _is_class(cell: str) -> bool:
    return is_number(cell) or bool(RANGE.fullmatch(cell) or OPEN_CLASS.fullmatch(cell))


def _is_sum(cell: str) -> bool:
    return cell.startswith("∑") or any(plain(word) in SUMS for word in cell.split())


def _middle(cell: str, unit: str, target: str) -> float:
    """A class of height or period in the unit `target`: its one value, or the middle of a range like "1-2"."""
    if OPEN_CLASS.fullmatch(cell):
        raise HulltwistError(f"the class '{cell}' has no middle; give one value, or a range like 13-14")
    bounds = match.groups() if (match := RANGE.fullmatch(cell)) else (cell,)
    # No height or period runs into thousands, so a comma marks decimals.
    numbers, units = zip(*(read_number(bound.replace(",", "."), {"."}) for bound in bounds))
    middle = float(sum(numbers)) / len(numbers) * factor(units[-1] or unit, target)
    if middle <= 0:
        raise HulltwistError(f"the class '{cell}' is not above zero; give its middle, or a range like 0-1")
    return middle


def _counts(table: Table, rows: list[int], columns: list[str]) -> Array:
    """A block of counts, percentages or probabilities. An empty cell or a dash is zero."""
    counts = np.zeros((len(rows), len(columns)))
    units = set()
    for i, j in np.ndindex(counts.shape):
        row, column = rows[i], columns[j]
        if not table.has(row, column):
            continue
        number, unit = table.written(row, column)
        if number < 0 or (unit not in ("%", "‰", table.units.get(column, ""))):
            raise HulltwistError(
                f"{table.place(row, column)}: '{table.text(row, column)[:40]}' is not a count; give zero or more"
            )
        if number:
            units.add(unit)
        if len(units) > 1:
            raise HulltwistError(f"{table.place(row, column)}: only some counts are percentages; write all alike")
        counts[i, j] = number
    return counts


def _are_sums(written: Array, sums: Array) -> bool:
    """Whether figures are those sums, or their shares of the whole in any unit."""
    if not (written.any() and sums.any()):
        return not written.any()
    scaled = written * sums.sum() / written.sum() if len(sums) > 1 else written
    return bool(np.abs(scaled - sums).max() <= SUM_TOLERANCE * sums.max())


def _read_list(path: Path) -> _Cells | None:
    """A table with a row for each sea state, if the file holds one."""

    def is_header(headings: list[str]) -> bool:
        named = [[quantity.name for quantity in _quantities(heading)] for heading in headings]
        return ["Hs"] in named and ("count" in headings or "%" in headings) and not any(map(_is_class, headings))

    table = TableFile(path, keep_totals=True).find(NAMES, is_header)
    if table is None:
        return None
    named = {heading: quantities[0] for heading in table.columns if len(quantities := _quantities(heading)) == 1}
    kinds = [quantity.name for quantity in named.values()]
    if twice := [kind for kind in kinds if kinds.count(kind) > 1]:
        raise HulltwistError(f"{path}: two columns mean {twice[0]}; keep one, with middles or ranges like 1-2")
    headings = dict(zip(kinds, named))
    period_kind = next((kind for kind in SPELLINGS if kind != "Hs" and kind in headings), None)
    if period_kind is None:
        raise HulltwistError(f"{path}: no column states the kind of period; {PERIOD_CURE}")
    height, period = headings["Hs"], headings[period_kind]
    count = "count" if "count" in table.columns else "%"
    table.warn_of_unused(dict.fromkeys((height, period, count), ()))

    rows = [row for row in range(len(table)) if not _is_sum(table.label(row))]
    counts = _counts(table, rows, [count])[:, 0]
    is_unlabelled = bool(rows) and not (table.has(rows[-1], height) or table.has(rows[-1], period))
    if is_unlabelled and _are_sums(counts[-1:], counts[:-1].sum(keepdims=True)):
        rows, counts = rows[:-1], counts[:-1]
    occurring = [row for row, occurrences in zip(rows, counts) if occurrences]

    def middles(column: str, target: str) -> Array:
        values = []
        for row in occurring:
            with located(table.place(row, column)):
                values.append(_middle(table.text(row, column), table.units[column] or named[column].unit, target))
        return np.array(values)

    places = [table.place(row) for row in occurring]
    return _Cells(middles(height, "m"), middles(period, "s"), counts[counts > 0], places, period_kind)


def _read_matrix(path: Path) -> _Cells:
    """The first matrix in the file."""
    with located(path):
        matrices = [(grid, corner) for grid in grids(path) if (corner := _find_corner(grid))]
    if not matrices:
        raise HulltwistError(
            f"{path}: no scatter table was found; give a matrix with 'Hs/Tz' in its corner, heights below that and "
            "periods beside it, or a list with the columns Hs, Tz and count"
        )
    grid, (header, labels) = matrices[0]
    if len(matrices) > 1 and not grid.separator:
        warn(f"{path.name}: several sheets hold such a table; only the first was read")
    place = f"{path}, {grid.rows[header][0]}"
    with located(place):
        down, across = _axes(grid, header, labels)
    table = _matrix_table(path, grid, header, labels)
    rows, columns, counts = _without_sums(table, labels)

    down_labels = [(table.place(row), table.rows[row][1][labels]) for row in rows]
    across_labels = [(place, table.text(0, column)) for column in columns]
    row_index, column_index = np.nonzero(counts)
    down_values = _classes(down_labels, down, row_index)[row_index]
    across_values = _classes(across_labels, across, column_index)[column_index]
    places = [table.place(rows[i], columns[j]) for i, j in zip(row_index, column_index)]
    if down.name == "Hs":
        cells = _Cells(down_values, across_values, counts[counts > 0], places, across.name)
    else:
        cells = _Cells(across_values, down_values, counts[counts > 0], places, down.name)
    _check_orientation(cells, place, down, across)
    return cells


def _find_corner(grid: Grid) -> tuple[int, int] | None:
    """The row of the classes across, and the column of the classes down."""
    for index, (_, cells) in enumerate(grid.rows):
        classes = [column for column, cell in enumerate(cells) if _is_class(cell)]
        if not classes or classes[0] == 0:
            continue
        labels = classes[0] - 1
        # A row without figures, which names the classes down, may come between.
        figures = (row for row in grid.rows[index + 1 : index + 3] if any(map(_is_class, row[1])))
        has_classes_below = _is_class(_cell(next(figures, ("", [])), labels))
        # Any two of these signs make a header. A title such as "Area, 15" has one at most.
        signs = (has_classes_below, len(classes) > 1, bool(_quantities(cells[labels])))
        if sum(signs) >= 2:
            return index, labels
    return None


def _cell(row: Row, column: int) -> str:
    return row[1][column] if column < len(row[1]) else ""


def _axes(grid: Grid, header: int, labels: int) -> tuple[_Quantity, _Quantity]:
    """What runs down and what runs across, from the corner cell or else from the text next to it."""
    corner = _quantities(*grid.rows[header][1][: labels + 1])
    row_above = grid.rows[header - 1][1] if header else []
    # A row of figures above would be the true header, and this one a row of counts.
    above = _quantities(*row_above) if sum(map(_is_class, row_above)) < 2 else []
    beside = _quantities(*(cell for _, cells in grid.rows[header + 1 : header + 3] for cell in cells[: labels + 1]))
    # The nearest text that names a period decides its kind.
    periods = _periods(corner) or _periods(beside) or _periods(above)
    if len({period.name for period in periods}) != 1:
        raise HulltwistError(f"the kind of period is not stated; write the corner cell like 'Hs/Tz', and {PERIOD_CURE}")
    heights = [quantity for quantity in (*corner, *beside, *above) if quantity.name == "Hs"]
    height = next((quantity for quantity in heights if quantity.unit), _Quantity("Hs"))
    period = periods[0]
    if not heights:
        raise HulltwistError(f"the heights are not named; write the corner cell like 'Hs/{period.name}', rows first")
    # A name among the rows' own labels is surely theirs. Otherwise the corner names the rows first.
    down = next(iter(beside or corner), height)
    return (height, period) if down.name == "Hs" else (period, height)


def _matrix_table(path: Path, grid: Grid, header: int, labels: int) -> Table:
    """The header, as row 0, and the rows under it that hold figures. A column goes by its heading."""
    rows = [grid.rows[header]]
    for row in grid.rows[header + 1 :]:
        place, cells = row[0], grid.own_cells(row)
        filled = [cell for cell in cells if cell]
        if any(map(_is_class, cells[:labels])):
            raise HulltwistError(
                f"{path}, {place}: it has figures left of the corner, which was taken to be "
                f"'{_cell(rows[0], labels)[:40]}' in {rows[0][0]}; keep one column of classes, and head each of the "
                "others with its class"
            )
        if any(map(_is_class, filled)) or any(cells[labels + 1 :]):
            if any((place, column) in grid.merged for column in range(labels + 1, len(cells))) and len(filled) > 1:
                raise HulltwistError(f"{path}, {place}: it has merged cells; give each sea state its own count")
            rows.append((place, cells))
        elif filled and not filled[0].startswith("#") and not _quantities(*filled):
            warn(f"{path.name}, {place}: '{filled[0][:40]}' was taken for a note, and skipped")
    columns: dict[str, int] = {}
    for index in range(labels + 1, max(len(cells) for _, cells in rows)):
        heading = _cell(rows[0], index) or f"no. {index + 1}"
        if heading in columns:
            raise HulltwistError(f"{path}, {rows[0][0]}: two columns are headed '{heading}'; correct one")
        columns[heading] = index
    return Table(path, columns, {}, rows, grid.separator)


def _without_sums(table: Table, labels: int) -> tuple[list[int], list[str], Array]:
    """The rows and the columns that are classes, and their counts. Figures without a label must be sums."""
    row_labels = {row: _cell(table.rows[row], labels) for row in range(1, len(table))}
    rows = [row for row, label in row_labels.items() if label and not _is_sum(label)]
    columns = [column for column in table.columns if table.text(0, column) and not _is_sum(column)]
    counts = _counts(table, rows, columns)
    for row, label in row_labels.items():
        if not label and not _are_sums(_counts(table, [row], columns)[0], counts.sum(axis=0)):
            raise HulltwistError(f"{table.place(row)}: it has no class, and is not the sum of the rows; label it")
    for column in table.columns:
        if not table.text(0, column) and not _are_sums(_counts(table, rows, [column])[:, 0], counts.sum(axis=1)):
            raise HulltwistError(
                f"{table.place(0, column)}: it has no heading, and is not the sum of the columns; head it"
            )
    return rows, columns, counts


def _classes(labels: list[tuple[str, str]], quantity: _Quantity, occurring: np.ndarray) -> Array:
    """The middles along one side of a matrix, from each label's place and text; 0 where no sea state occurs."""
    middles = np.zeros(len(labels))
    for index in np.unique(occurring):
        place, label = labels[index]
        with located(place):
            middle = _middle(label, quantity.unit, "m" if quantity.name == "Hs" else "s")
            if middle in middles:
                raise HulltwistError(f"the class '{label}' is given twice; keep one table in the file")
        middles[index] = middle
    return middles


def _check_orientation(cells: _Cells, place: str, down: _Quantity, across: _Quantity) -> None:
    """Corner cells are written in either order, so the seas themselves must bear the order out."""
    as_named = cells.counts[steepness(cells.heights, cells.periods) > STEEPEST_WAVE].sum()
    swapped = cells.counts[steepness(cells.periods, cells.heights) > STEEPEST_WAVE].sum()
    limit = SWAPPED_SHARE * cells.counts.sum()
    reading = f"{down.name} down the first column and {across.name} along the header"
    if as_named > max(limit, swapped):
        raise HulltwistError(
            f"{place}: with {reading}, the seas are impossibly steep; if it is the other way round, "
            f"write the corner cell as '{across.name}/{down.name}', rows first"
        )
    if down.name != "Hs" and swapped <= limit:
        warn(f"{place}: the table was read with {reading}; if that is wrong, name the rows first in the corner cell")
