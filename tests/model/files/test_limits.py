"""A file just past a limit is refused before it is parsed, and one on the limit is read."""

import ezdxf.filemanagement
import openpyxl
import pytest
from hulltwist.core import HulltwistError
from hulltwist.design import Model, load_model
from hulltwist.geometry import Section
from hulltwist.geometry.hull import mending
from hulltwist.geometry.section import section
from hulltwist.model.files.drawings import dxf
from hulltwist.model.files.hulls import mesh_formats
from hulltwist.model.files.tables import plate_table, table, workbook

LIMIT = 6
HEADER = ["name", "y1", "z1", "y2", "z2", "t"]


def forbid(monkeypatch, owner, name):
    monkeypatch.setattr(owner, name, lambda *_: pytest.fail(f"{name} was reached"))


def plate_file(path, count):
    rows = [["Section of 2024"], HEADER, *([f"deck {y}", y, 0, y + 1, 0, 0.01] for y in range(count))]
    if path.suffix == ".csv":
        path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
        return path
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    # Rows that are only formatted hold nothing.
    for number in range(50, 70):
        book.active.cell(number, 1).number_format = "0.00"
    book.save(path)
    return path


@pytest.mark.parametrize("name", ["plates.csv", "plates.xlsx"])
def test_the_plates_of_a_table(name, tmp_path, monkeypatch):
    monkeypatch.setattr(plate_table, "MAX_PLATES", LIMIT)
    assert len(plate_table.read_plates(plate_file(tmp_path / name, LIMIT))) == LIMIT
    forbid(monkeypatch, table, "grids")
    for read in (plate_table.read_plates, load_model):
        with pytest.raises(HulltwistError, match="over 6 plates"):
            read(plate_file(tmp_path / name, LIMIT + 1))


def test_a_long_table_of_offsets_is_no_table_of_plates(write, monkeypatch):
    monkeypatch.setattr(plate_table, "MAX_PLATES", LIMIT)
    path = write("hull.csv", "x,0,1,2\n" + "".join(f"{x},1,2,3\n" for x in range(20)))
    assert load_model(path).hull.file == path


def test_the_rows_of_a_workbook(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_ROWS", LIMIT + 2)
    (grid,) = workbook.worksheets(plate_file(tmp_path / "a.xlsx", LIMIT).read_bytes())
    assert len(grid.rows) == LIMIT + 2
    forbid(monkeypatch, workbook, "_sheets")
    with pytest.raises(HulltwistError, match="sheet 'Sheet' has more than the limit of 8 rows"):
        workbook.worksheets(plate_file(tmp_path / "a.xlsx", LIMIT + 1).read_bytes())


def test_the_lines_of_a_drawing(tmp_path, monkeypatch):
    monkeypatch.setattr(dxf, "MAX_PLATES", LIMIT)
    document = ezdxf.filemanagement.new(units=6)
    for y in range(LIMIT):
        document.modelspace().add_line((y, y % 2), (y + 1, 1 - y % 2), dxfattribs={"layer": "deck 10mm"})
    document.modelspace().add_line((0, 0), (0, 3), dxfattribs={"layer": "side"})
    document.saveas(tmp_path / "a.dxf")
    assert len(dxf.read_drawing(tmp_path / "a.dxf")) == LIMIT
    forbid(monkeypatch, dxf, "open_document")
    with pytest.raises(HulltwistError, match="7 lines and arcs"):
        dxf.read_drawing(tmp_path / "a.dxf", layers={"Side": 0.01})


def test_the_plates_of_a_model_and_of_a_mirrored_half(monkeypatch):
    monkeypatch.setattr(section, "MAX_PLATES", LIMIT)
    monkeypatch.setattr(section, "MANY_PLATES", 2)
    with pytest.raises(HulltwistError, match="section.plates: the section has 7 plates"):
        Model(section={"plates": ["never looked at"] * 7})
    half = [(y, 0, y + 1, 0, 0.01) for y in range(3)]
    assert len(Section(half, mirror=True).plates) == LIMIT
    forbid(monkeypatch, section, "join_touching")
    with pytest.raises(HulltwistError, match="over 6 plates"):
        Section([*half, (0, 0, 0, 1, 0.01)], mirror=True)


SQUARE = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n"
FACET = b"facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n"
EIGHT_TRIANGLES = [
    (mesh_formats.read_stl, b" " * 80 + (8).to_bytes(4, "little") + bytes(400)),
    (mesh_formats.read_stl, b"solid\n" + FACET * 8),
    (mesh_formats.read_obj, b"v 0 0 0\r\nv 1 0 0\r\nv 1 1 0\r\nv 0 1 0\r\n" + b"f 1 2 3 4 # a b\r\n" * 4),
    (mesh_formats.read_gdf, f"title\n1 9.81\n0 1\n2\n{SQUARE * 2}".encode()),
]


@pytest.mark.parametrize(("read", "content"), EIGHT_TRIANGLES, ids=["stl", "ascii-stl", "obj", "gdf"])
def test_the_triangles_of_a_mesh(read, content, monkeypatch):
    monkeypatch.setattr(mending, "MAX_TRIANGLES", 8)
    assert len(read(content)) == 8
    monkeypatch.setattr(mending, "MAX_TRIANGLES", 7)
    with pytest.raises(HulltwistError, match="the mesh has 8 triangles"):
        read(content)
