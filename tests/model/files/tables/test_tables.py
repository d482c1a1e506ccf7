import contextlib
import io

import openpyxl
import pytest
from hulltwist.core import HulltwistError, HulltwistWarning
from hulltwist.design import Model, afloat, analyse, load_inclining_test, load_model, read_hull, read_plates
from hulltwist.geometry import enclosed_volume
from hypothesis import given, settings, strategies as st

CLEAN = "name,y1 [m],z1 [m],y2 [m],z2 [m],t [mm]\ndış kaplama,0,0,4.125,0,12.5\ngüverte,4.125,0,4.125,2.5,20\n"
EXPECTED = [("dış kaplama", 0, 0, 4.125, 0, 0.0125), ("güverte", 4.125, 0, 4.125, 2.5, 0.02)]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
HEADER, BODY = CLEAN.split("\n", 1)


def workbook(*sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


NODES = [["node", "y [mm]", "z [mm]"], [1, 0, 0], [2, 4125, 0], [3, 4125, 2500]]
LINKS = [["name", "from", "to", "t [mm]"], ["dış kaplama", 1, 2, 12.5], ["güverte", 2, 3, 20]]
FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Turkish Excel": EUROPEAN.encode("cp1254"),
    "separator line": "sep=;\n" + EUROPEAN,
    "quoted decimal commas": "\n".join(",".join(f'"{c}"' for c in row.split(";")) for row in EUROPEAN.splitlines()),
    "full-width digits and brackets": CLEAN.replace("[mm]", "\uff08mm\uff09").replace("20", "\uff12\uff10"),
    "capitals": HEADER.upper() + "\n" + BODY,
    "other headings": "Plate, Y1 (m), Z1 (m), y2_m, z2 m, KALINLIK (Mm)\n" + BODY,
    "a row of units": "name,y1,z1,y2,z2,t\n,m,m,m,m,mm\n" + BODY,
    "units in cells": "name,y1,z1,y2,z2,t\n" + BODY.replace("12.5", "12.5 mm").replace(",20", ",2 cm"),
    "title and empty rows": "Midship section, rev. 3\n\n,,,\n" + CLEAN.replace("\n", "\n,,,,,\n\n"),
    "xlsx": workbook(
        [["Title"], [], [None, *HEADER.split(",")], *([None, *row[:5], row[5] * 1e3] for row in EXPECTED)]
    ),
    "nodes on another sheet": workbook(LINKS, NODES),
    "nodes in the same file": "\n".join(",".join(map(str, row)) for row in [["Nodes"], *NODES, [], ["Plates"], *LINKS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_files_plates(write, form):
    plates = read_plates(write("plates.csv", FORMS[form]))
    assert [plate.name for plate in plates] == [row[0] for row in EXPECTED]
    assert [[*p.start, *p.end, p.thickness] for p in plates] == [pytest.approx(row[1:]) for row in EXPECTED]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("y1;z1;y2;z2;t [mm]\n0;0;1,234;0;20\n", "line 2, column 'y2': '1,234' is ambiguous"),
        ("y1;z1;y2 [mm];z2;t [mm]\n0;0;1.234;0;12,5\n", "'1.234' is ambiguous"),
        ("y1,z1,y2,z2,t\n0,0,4,0,20\n", r"20 has no unit.*'t \[mm\]'"),
        ("y1,z1,y2,z2,t [mm]\n0,0,4000,0,20\n", "4000 has no unit"),
        ("y1,z1,y2,z2,t [mm]\n0,0,4,5,0,20\n", "6 cells under a header of 5"),
        ("y1,z1,y2,z2,t [kg]\n0,0,4,0,20\n", "wrong kind of unit"),
        ("y1,z1,y2,z2,t [mm]\n0,0,NaN,0,20\n", "'NaN' is not a number"),
        ("y1,z1,y2,z2,t [mm]\n0,0,4-,0,20\n", "'4-' is not a number"),
        ("y1,z1,y2,z2,t [mm]\n0,0,4,,20\n", "column 'z2': the cell is empty"),
        ("y1,z1,y2,z2,t [mm],thickness\n0,0,4,0,20,1\n", "two columns"),
        ("0,0,4,0,0.02\n", "no header row"),
        ("", "no header row"),
        (b"PK\x03\x04 broken", "not a workbook"),
        (b"\xd0\xcf\x11\xe0", "old or a locked"),
        ("y1,z1,y2,z2,t\n" + "\n" * 200_001, "limit of 200,000 rows"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_doubtful_tables_name_the_cause(write, content, message):
    with pytest.raises(HulltwistError, match=message):
        read_plates(write("plates.csv", content))


def test_a_table_can_give_arcs_and_stiffeners(write):
    text = (
        "y1,z1,y2,z2,t [mm],bulge,stiffener,height [mm],web thickness [mm],spacing "
        "[mm]\n0,0,4,0,20,,Flat,200,10,800\n4,0,5,1,20,0.41421\n"
    )
    section = load_model(write("plates.csv", text)).build_section()
    assert section.walls.areas.sum() == pytest.approx(0.08 + 4 * 0.0021 + 0.02 * 1.5708, rel=1e-4)


def test_weights_torques_offsets_and_readings_use_the_same_reader(write):
    def european(name, text):
        return write(name, f"A title\n\n{text}".encode("utf-16"))

    offsets = european("offsets.csv", "X [m];0;2,5;5\n0;4;4;4\n40,5;4;4;4\n")
    assert enclosed_volume(read_hull(offsets)) == pytest.approx(40.5 * 8 * 5)
    weights = european("weights.csv", "Item;Mass [t];LCG;VCG\nhull;500,5;20,25;2\nTotal;500,5;;\n")
    with pytest.warns(HulltwistWarning, match="a note or a total"):
        assert afloat(Model(hull={"file": offsets}, loading={"weights": weights})).loading.mass == 500.5e3
    torque = european("torque.csv", "x [m];Torque [kNm]\n0;0\n50;1 234,5\n100;0\n")
    model = Model(section={"barge": {}}, girder={"length": 100}, loads={"torque": torque})
    assert analyse(model, "bredt", crosscheck=False).girder.max_torque == 1234.5e3
    european("readings.csv", "Weight [t];Distance [m];Pendulum 2 [mm];Pendulum 1 [mm]\n6,0;6;48;60\n")
    test = write("test.toml", 'displacement = "5000 t"\nkm = 6\npendulums = [5, 4]\nreadings = "readings.csv"')
    assert load_inclining_test(test).solve().gm == pytest.approx(0.6)


def test_offsets_as_points_and_a_mass_without_a_unit(write):
    rows = "".join(f"{x},{y},{z}\n" for x in (0, 10) for y, z in ((0, 0), (2, 0), (3, 2)))
    assert enclosed_volume(read_hull(write("offsets.csv", "x,y,z\n" + rows))) == pytest.approx(100)
    model = Model(
        hull={"outlines": [[(0, 0), (4, 0), (0, 4)]], "length": 9},
        loading={"weights": write("w.csv", "mass,x,z\n5,1,1")},
    )
    with pytest.raises(HulltwistError, match=r"no unit.*'mass \[t\]'"):
        afloat(model)


CELLS = st.one_of(
    st.sampled_from(
        [
            "",
            "0",
            "1",
            "-2.5",
            "1,5",
            "1,234",
            "1e400",
            "1e-400",
            "nan",
            "20 mm",
            "3 m^9",
            "5 (",
            '"',
            "#",
            "٣",
            "−1",
            ".",
        ]
    ),
    st.text(max_size=5),
    st.floats().map(repr),
)
HEADERS = st.sampled_from([HEADER, "y1,z1,y2,z2,t,bulge", "from,to,t\n1,2,0.1\nnode,y,z", "x,y,z", "x,0,1,2"])


@settings(max_examples=300)
@given(HEADERS, st.lists(st.lists(CELLS, max_size=7), max_size=5), st.sampled_from(",;\t"), st.binary(max_size=4))
def test_fuzzed_tables_give_a_result_or_a_clear_error(write, header, rows, separator, tail):
    text = "\n".join([header.replace(",", separator), *map(separator.join, rows)])
    path = write("fuzzed.csv", text.encode(errors="replace") + tail)
    for read in (lambda: load_model(path).build_section().walls.lengths, lambda: read_hull(path)):
        with contextlib.suppress(HulltwistError):
            assert abs(read()).max() < 1e19
