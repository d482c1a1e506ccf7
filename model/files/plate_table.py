"""Plates from a table: by their end coordinates, or as nodes and the plates between them."""

from pathlib import Path

from ...geometry import HulltwistError, Plate, Point, Stiffener, located
from .table import Table, TableFile, plain

SIZES = ("height", "web_thickness", "flange_width", "flange_thickness", "spacing")
PLATE_COLUMNS = {
    "name": ("plate", "id", "label", "levha", "ad"),
    "y1": ("ystart", "starty", "yi"),
    "z1": ("zstart", "startz", "zi"),
    "y2": ("yend", "endy", "yk", "yj"),
    "z2": ("zend", "endz", "zk", "zj"),
    "t": ("thickness", "thk", "kalinlik"),
    "from": ("start", "node1", "n1", "i", "nodei", "fromnode", "startnode"),
    "to": ("end", "node2", "n2", "j", "k", "nodej", "nodek", "tonode", "endnode"),
    "bulge": (),
    "stiffener": ("profile",),
    "side": (),
    **dict.fromkeys(SIZES, ()),
}
NODE_COLUMNS = {**PLATE_COLUMNS, "name": (), "node": ("id", "point", "nodeid", "dugum"), "y": (), "z": ()}

LARGEST_BARE_COORDINATE = 200.0
LARGEST_BARE_THICKNESS = 0.5


def read_plates(path: Path, units: str | None = None) -> list[Plate]:
    """The plates of a CSV, TSV or xlsx file."""
    file = TableFile(path)
    if table := file.find(PLATE_COLUMNS, ("y1", "z1", "y2", "z2", "t")):
        ends = [(_point(table, row, "y1", "z1"), _point(table, row, "y2", "z2")) for row in range(len(table))]
    elif table := file.find(PLATE_COLUMNS, ("from", "to", "t"), until=("y", "z")):
        nodes = _nodes(file)
        ends = [(_node(table, row, "from", nodes), _node(table, row, "to", nodes)) for row in range(len(table))]
    else:
        raise HulltwistError(
            f"{path}: no header row has the columns y1, z1, y2, z2 and t; add one, such as "
            "'name, y1 [m], z1 [m], y2 [m], z2 [m], t [mm]', or give tables 'node, y, z' and 'from, to, t'"
        )
    table.warn_of_unused(PLATE_COLUMNS)
    plates = []
    for row, (start, end) in enumerate(ends):
        thickness = table.number(row, "t", "m", LARGEST_BARE_THICKNESS)
        bulge = table.number(row, "bulge", "") if table.text(row, "bulge") else 0.0
        with located(table.place(row)):
            plates.append(Plate(start, end, thickness, table.text(row, "name"), bulge, _stiffeners(table, row)))
    return plates


def _point(table: Table, row: int, y: str, z: str) -> Point:
    return table.number(row, y, "m", LARGEST_BARE_COORDINATE), table.number(row, z, "m", LARGEST_BARE_COORDINATE)


def _nodes(file: TableFile) -> dict[str, Point]:
    table = file.find(NODE_COLUMNS, ("node", "y", "z"), until=("from", "to"))
    if table is None:
        raise HulltwistError(f"{file.path}: the plates name nodes, but no table has the columns node, y and z; add one")
    nodes = {}
    for row in range(len(table)):
        name = table.text(row, "node").casefold()
        if name in nodes:
            raise HulltwistError(f"{table.place(row)}: node '{name}' is given twice; rename one")
        nodes[name] = _point(table, row, "y", "z")
    return nodes


def _node(table: Table, row: int, column: str, nodes: dict[str, Point]) -> Point:
    name = table.text(row, column)
    if name.casefold() not in nodes:
        raise HulltwistError(f"{table.place(row, column)}: there is no node '{name}'; add it to the table of nodes")
    return nodes[name.casefold()]


def _stiffeners(table: Table, row: int) -> tuple[Stiffener, ...]:
    profile, side = plain(table.text(row, "stiffener")), plain(table.text(row, "side")) or "left"
    sizes = [table.number(row, name, "m", 3.0) if table.text(row, name) else 0.0 for name in SIZES]
    if not profile and not any(sizes):
        return ()
    height, web, width, flange, spacing = sizes
    return (Stiffener(profile, height, web, width, flange, spacing=spacing, side=side),)  # type: ignore[arg-type]
