"""A reader takes its path as text, and finds a workbook's sheets wherever they are stored."""

import io
import zipfile

import openpyxl
import pytest
from hulltwist.core import HulltwistError
from hulltwist.model.files import TableFile, read_bytes, read_drawing, read_hull, read_plates, write_text


@pytest.mark.parametrize("reader", [read_bytes, read_drawing, read_hull, read_plates, TableFile])
def test_a_missing_file_named_by_text_is_refused_by_its_name(reader, tmp_path):
    with pytest.raises(HulltwistError, match=r"none\.csv: there is no such file"):
        reader(str(tmp_path / "none.csv"))


def test_text_is_written_to_a_path_given_as_text(tmp_path):
    path = tmp_path / "new" / "note.txt"
    assert write_text(str(path), "deck") == path
    assert read_bytes(str(path)) == b"deck"


@pytest.mark.parametrize("target", [b"/xl/worksheets/", b"worksheets/", b"../xl/worksheets/"])
def test_merged_cells_are_those_of_the_sheet_that_the_link_leads_to(write, target):
    book, saved, changed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    sheet = book.create_sheet("plates & webs")
    for row in (["y1 [m]", "z1 [m]", "y2 [m]", "z2 [m]", "t [mm]"], [0, 0, 6, 0, 12], [6, 0, 6, 5]):
        sheet.append(row)
    sheet.merge_cells("E2:E3")
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(changed, "w") as archive:
        for name in source.namelist():
            content = source.read(name).replace(b'Target="/xl/worksheets/', b'Target="' + target)
            archive.writestr(name, content)
    assert [plate.thickness for plate in read_plates(write("plates.xlsx", changed.getvalue()))] == [0.012, 0.012]
