"""A hull's surface from a mesh or from a table of offsets."""

import io
import logging
import warnings
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from ...geometry import Array, HulltwistError, located, lofted, mended
from .numerals import is_number, read_number
from .sheets import TABLE_SUFFIXES
from .table import Table, TableFile
from .text import MAX_DRAWING_BYTES, decode, read_bytes
from .units import factor

OFFSET_COLUMNS = {"x": ("station",), "y": ("halfbreadth",), "z": ("height", "waterline")}
LONGEST_BARE_HULL = 1000.0


def read_hull(path: Path, units: str | None = None) -> Array:
    """Outward triangles from an STL or OBJ file, in metres unless `units` says otherwise, or from offsets."""
    if path.suffix.lower() in TABLE_SUFFIXES:
        return _from_offsets(path)
    with located(path):
        triangles = mended(_triangles(path)) * factor(units or "m", "m")
        length, breadth, _ = np.ptp(triangles, axis=(0, 1))
        if units is None and max(length, breadth) > LONGEST_BARE_HULL:
            raise HulltwistError(f'the hull is {length:g} long and its file has no unit; set hull.units = "mm" or "m"')
    return triangles


def _triangles(path: Path) -> Array:
    import trimesh

    kind = path.suffix.lower().lstrip(".")
    if kind not in ("stl", "obj"):
        raise HulltwistError("it is no known kind of hull file; give an STL or OBJ mesh, or offsets as CSV or xlsx")
    content = read_bytes(path, MAX_DRAWING_BYTES)
    if kind == "obj" or len(content) != 84 + 50 * int.from_bytes(content[80:84], "little"):
        content = decode(content).encode()
    logging.getLogger("trimesh").setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            mesh: Any = trimesh.load_mesh(io.BytesIO(content), kind, process=False, skip_materials=True)
            return np.array(mesh.triangles, dtype=float)
    except Exception:  # a damaged mesh can fail anywhere in trimesh
        raise HulltwistError(f"it is not an {kind.upper()} file that can be read; export it again") from None


def _from_offsets(path: Path) -> Array:
    """Rows of x, y and z; or a row for each x, with half-breadths under the heights that head the columns."""
    file, stations = TableFile(path), defaultdict(list)
    if table := file.find(OFFSET_COLUMNS, ("x", "y", "z")):
        for row in range(len(table)):
            stations[_length(table, row, "x")].append((_length(table, row, "y"), _length(table, row, "z")))
    elif table := file.find(OFFSET_COLUMNS, lambda names: names[0] == "x" and sum(map(is_number, names)) > 1):
        shared = table.units["x"]
        table.units.update({name: unit or shared for name, unit in table.units.items()})
        with located(f"{path}, header"):
            written = {name: read_number(name, {"," if "," in name else "."}) for name in table.columns if name != "x"}
            heights = {name: float(z) * factor(unit or table.units[name], "m") for name, (z, unit) in written.items()}
        for row in range(len(table)):
            points = [(_length(table, row, name), z) for name, z in heights.items() if table.text(row, name).strip("-")]
            stations[_length(table, row, "x")] += sorted(points, key=lambda point: point[1])
    else:
        raise HulltwistError(f"{path}: no header row has the columns x, y and z, or x and then heights; add one")
    with located(path):
        for x, points in stations.items():
            if not points or min(y for y, _ in points) < 0:
                raise HulltwistError(f"the station at x = {x:g} m needs half-breadths of zero or more; correct it")
        return lofted(
            [(x, np.array(each if each[0][1] <= each[-1][1] else each[::-1])) for x, each in stations.items()]
        )


def _length(table: Table, row: int, column: str) -> float:
    return table.number(row, column, "m", LONGEST_BARE_HULL)
