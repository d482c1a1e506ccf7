"""A hull's surface from a table of offsets."""

from collections import defaultdict
from itertools import pairwise
from pathlib import Path

import numpy as np

from ....core import Array, HulltwistError, factor, located, warn
from ....geometry import lofted
from ....geometry.hull.stations import both_halves, from_keel_up
from ..tables.numerals import is_number, read_number
from ..tables.table import Table, TableFile

OFFSET_COLUMNS = {
    "x": (),
    "station": ("stn", "sta", "stationno", "stationnumber"),
    "y": ("halfbreadth",),
    "z": ("height", "waterline"),
}
LONGEST_BARE_HULL = 1000.0
MOST_SLENDER = 40
"""Length over breadth. A racing eight has about 30."""
STEP = 1e-9
"""The share of a gap's height over which the hull closes to the centreline, so that the heights still rise."""

Offset = tuple[float | None, float]
"""A half-breadth, or None for an empty cell, and its height."""


def find_offsets(path: Path) -> Table | None:
    """The file's table of offsets, as points or as a grid, if it has one."""
    return TableFile(path).find(OFFSET_COLUMNS, lambda names: _is_points(names) or _is_grid(names))


def _is_points(names: list[str]) -> bool:
    return {"y", "z"} <= set(names) and ("x" in names or "station" in names)


def _is_grid(names: list[str]) -> bool:
    return names[0] in ("x", "station") and sum(map(is_number, names)) > 1


def read_offsets(path: Path, units: str | None = None, station_spacing: float | None = None) -> Array:
    """Rows of x, y and z; or a row for each x, with half-breadths under the heights that head the columns.

    `units` holds where the table gives none. With `station_spacing`, in metres, the stations are numbers.
    """
    table = find_offsets(path)
    if table is None:
        raise HulltwistError(f"{path}: no header row has the columns x, y and z, or x and then heights; add one")
    along = "x" if "x" in table.columns else "station"
    positions = _positions(table, along, units, station_spacing)
    rows = _points(table, units) if _is_points(list(table.columns)) else _grid(table, table.units[along] or units)
    stations: dict[float, list[Offset]] = defaultdict(list)
    for x, offsets in zip(positions, rows):
        stations[x] += offsets
    with located(path):
        triangles = _surface(stations)
    length, breadth, _ = np.ptp(triangles, axis=(0, 1))
    if station_spacing and (length > LONGEST_BARE_HULL or length > MOST_SLENDER * breadth):
        warn(
            f"{path.name}: a hull.station_spacing of {station_spacing:g} m makes the hull {length:g} m long and "
            f"{breadth:g} m broad; a bare spacing is in metres, whatever the table's unit, so write its unit with it"
        )
    # Stations are numbered to 10 or 20 by custom, and few hulls are under twice as long as they are broad.
    is_stubby = length < breadth * (3 if length in (10, 20) else 2 if along == "station" else 1)
    if is_stubby and not station_spacing and not _has_unit(table, along):
        warn(
            f"{path.name}: the stations were taken for distances, which makes the hull {length:g} m long and "
            f"{breadth:g} m broad; if they are numbers, give hull.station_spacing"
        )
    return triangles


def _has_unit(table: Table, column: str) -> bool:
    return any(table.written(row, column)[1] for row in range(len(table)))


def _positions(table: Table, column: str, units: str | None, spacing: float | None) -> list[float]:
    """The x of each row."""
    rows = range(len(table))
    if _has_unit(table, column):
        if spacing:
            raise HulltwistError(f"{table.path}: its column '{column}' holds distances; remove hull.station_spacing")
    elif spacing:
        return [spacing * float(table.written(row, column)[0]) for row in rows]
    elif column == "station":
        numbers = np.unique([float(table.written(row, column)[0]) for row in rows])
        # Station numbers go up by one, with halves, quarters or eighths towards the ends.
        if len(numbers) > 1 and np.diff(numbers).max() == 1 and not np.any(numbers * 8 % 1):
            raise HulltwistError(
                f"{table.path}: the stations {numbers[0]:g} to {numbers[-1]:g} look like numbers, not distances; give "
                "their spacing as hull.station_spacing, or head the column 'station [m]'"
            )
    return [_length(table, row, column, units) for row in rows]


def _length(table: Table, row: int, column: str, units: str | None) -> float:
    number, own_unit = table.written(row, column)
    if units and not own_unit:
        return float(number) * factor(units, "m")
    return table.number(row, column, "m", LONGEST_BARE_HULL)


def _half_breadth(table: Table, row: int, column: str, units: str | None) -> float | None:
    return _length(table, row, column, units) if table.has(row, column) else None


def _points(table: Table, units: str | None) -> list[list[Offset]]:
    return [[(_half_breadth(table, row, "y", units), _length(table, row, "z", units))] for row in range(len(table))]


def _grid(table: Table, units: str | None) -> list[list[Offset]]:
    heights = {}
    with located(f"{table.path}, header"):
        for name in table.columns:
            if name not in ("x", "station"):
                z, unit = read_number(name, {"," if "," in name else "."})
                heights[name] = float(z) * factor(unit or table.units[name] or units or "m", "m")
    rising = sorted(heights, key=heights.__getitem__)
    return [[(_half_breadth(table, row, name, units), heights[name]) for name in rising] for row in range(len(table))]


def _surface(stations: dict[float, list[Offset]]) -> Array:
    sections = {x: _outline(offsets) for x, offsets in stations.items() if any(y is not None for y, _ in offsets)}
    if not sections:
        raise HulltwistError("the table has no half-breadths; fill them in")
    if gaps := [x for x, points in sections.items() if len(points) > sum(y is not None for y, _ in stations[x])]:
        warn(
            f"the offsets have empty cells between filled ones, first at x = {gaps[0]:g} m; there is no hull at "
            "those heights, so fill them in unless that is meant"
        )
    # A station of empty cells has no hull: its neighbours close to the centreline there.
    for x in sorted(set(stations) - set(sections)):
        nearest = min(sections, key=lambda other: abs(other - x))
        sections[x] = sections[nearest] * [0, 1]
    breadths = np.concatenate(list(sections.values()))[:, 0]
    # A hundredth of the breadth across the centreline is a mistake in a table of half-breadths, not another side.
    overshoot = min(breadths.max(), -breadths.min())
    if 0 < overshoot < 0.01 * np.ptp(breadths):
        raise HulltwistError(f"a half-breadth lies {overshoot:g} m across the centreline; make it zero")
    if overshoot <= 0:
        halves = {x: np.column_stack([np.abs(points[:, 0]), points[:, 1]]) for x, points in sections.items()}
        return lofted([(x, from_keel_up(half)) for x, half in halves.items()])
    port, starboard = [], []
    for x, points in sections.items():
        with located(f"the station at x = {x:g} m"):
            port_half, starboard_half = both_halves(points)
        port.append((x, port_half))
        starboard.append((x, starboard_half))
    return lofted(port, starboard)


def _outline(offsets: list[Offset]) -> Array:
    """A station's points. Where cells are empty between two that are filled, it closes to the centreline."""
    filled = [(index, y, z) for index, (y, z) in enumerate(offsets) if y is not None]
    points = [filled[0][1:]]
    for (previous, _, previous_z), (index, y, z) in pairwise(filled):
        if index > previous + 1:
            step = STEP * (z - previous_z)
            points += [(0.0, previous_z + step), (0.0, z - step)]
        points.append((y, z))
    return np.array(points)
