import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
from hulltwist import Ship
from hulltwist.core import HulltwistError, collect_warnings
from hulltwist.design import Model, analyse, load_model, read_hull, read_plates, sweep, to_si, with_values
from hulltwist.model import section_spec
from hulltwist.model.files.tables.weight_table import read_weights
from hypothesis import given, settings, strategies as st

CASES = Path(__file__).parents[3] / "cases" / "tables"
HALF = [[0, 0, 6, 0, 0.012], [6, 0, 6, 7, 0.012], [6, 7, 4.8, 7, 0.012]]
WEIGHTS = "Item,Weight (t),LCG (m),VCG (m),FSM (tm)\n"
PLATES = "y1,z1,y2,z2,"


def numbers(plates):
    return [pytest.approx([*plate.start, *plate.end, plate.thickness]) for plate in plates]


def weighed(path):
    with collect_warnings(quiet=True) as warnings:
        return sum(weight.mass for weight in read_weights(path)) / 1e3, " ".join(warnings)


def workbook(rows, *merged):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(buffer)
    return buffer.getvalue()


def with_xml(content, old, new):
    source, buffer = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in source.namelist():
            archive.writestr(
                name, source.read(name).replace(b"<v></v>", b"<v/>").replace(b"<v />", b"<v/>").replace(old, new)
            )
    return buffer.getvalue()


def test_a_loading_sheet_weighs_what_its_total_says():
    mass, warnings = weighed(CASES / "loading-sheet.csv")
    weights = load_model(CASES / "subtotal-row-counted-twice.toml").loading.weights
    assert mass == 8000
    assert sum(weight.mass * weight.centre[2] for weight in read_weights(weights)) / 8e6 == pytest.approx(5.625)
    assert "'Deadweight' (6,000 t) sums the 2 rows above" in warnings
    assert "DISAGREES" not in warnings


@pytest.mark.parametrize(
    ("rows", "mass", "message"),
    [
        ("a,100,10,2|b,300,50,6|Ladung,400,40,5", 400, "sums the 2 rows above"),
        ("Ladung,400,40,5|a,100,10,2|b,300,50,6|ship,900,45,5|all,1300,43.46,5", 1300, "sums the 2 rows below"),
        ("a,100.4,10,2|b,300.4,50,6|,400.9,,", 400.8, "sums"),
        ("a,100,10,2|Fuel total,100,10,2|b,50,9,9", 150, "sums the row"),
        ("a,100,10,2|b,300,50,6|Total,450,40,5", 400, "DISAGREES"),
        ("a,100,10,2|b,300,50,6|Total,400,40,7", 400, "centre DISAGREES"),
        ("a,100,10,2|Stores total,30,50,6", 130, "counted as an item"),
        ("port,100,10,2|starboard,100,10,2|centre,200,10,2", 400, "counted as an item"),
        ("port,100,10,2|starboard,100,10,2", 200, ""),
        ("a,100,10,2|b,300,50,6|c,400,80,9", 800, ""),
        ("Lightship,2000,50,7|Deadweight,2000,50,7|empty,0,-,-", 4000, ""),
    ],
)
def test_sums_are_told_from_items(write, rows, mass, message):
    total, warnings = weighed(write("w.csv", WEIGHTS + rows.replace("|", "\n")))
    assert total == pytest.approx(mass)
    assert message in warnings if message else not warnings


ITEM = st.tuples(st.integers(1, 9999), st.integers(0, 200), st.integers(0, 20))


@settings(max_examples=60)
@given(st.lists(st.lists(ITEM, min_size=2, max_size=4), min_size=1, max_size=3))
def test_a_list_with_nameless_subtotals_weighs_what_its_items_do(write, groups):
    lines, mass, count = [], 0, 0
    for group in groups:
        # Each item has a power of two in its decimals, so that no run of them equals another by chance.
        items = [(m + 2 ** (count + n) / 1e4, x + 300 * n, z) for n, (m, x, z) in enumerate(group)]
        count += len(group)
        total = sum(m for m, _, _ in items)
        x, z = (sum(item[0] * item[axis] for item in items) / total for axis in (1, 2))
        lines += [f"item,{m:.6f},{x:.2f},{z:.2f}" for m, x, z in [*items, (total, x, z)]]
        mass += total
    assert weighed(write("w.csv", WEIGHTS + "\n".join(lines)))[0] == pytest.approx(mass)


def test_no_free_surface_is_lost(write):
    (weight,) = read_weights(write("w.csv", WEIGHTS + "ship,900,45,5,10\nslack tanks,0,,,70"))
    assert weight.free_surface_moment == pytest.approx(80e3)
    with pytest.raises(HulltwistError, match="give the moments to the items"):
        read_weights(write("w.csv", WEIGHTS + "a,100,10,2\nb,300,50,6\nTotal,400,40,5,70"))


@pytest.mark.parametrize("row", ["#N/A,#N/A,#N/A,#N/A", "#REF!", "a,5,1,1,#DIV/0!", "#BEZUG!,#WERT!", "a,Err:502,1,1"])
def test_error_values_are_refused(write, row):
    with pytest.raises(HulltwistError, match=r"line 3.*spreadsheet error"):
        read_weights(write("w.csv", f"{WEIGHTS}ship,900,45,5\n{row}"))


@pytest.mark.parametrize(
    ("read", "name", "message"),
    [
        (read_weights, "err_rows.csv", "line 3: it holds the spreadsheet error #REF!"),
        (read_weights, "weights-unsaved-formulas.xlsx", "row 3.*no saved value"),
        (read_hull, "offsets-unsaved-formulas.xlsx", "row 3.*=B2 has no saved value"),
    ],
)
def test_cells_without_a_value_are_refused(read, name, message):
    with pytest.raises(HulltwistError, match=message):
        read(CASES / name)


def test_a_formula_is_read_by_its_saved_value_but_not_by_a_placeholder(write):
    book = workbook([["mass [t]", "x", "z", "y"], [5, 1, 1, "=2*3"]])
    assert read_weights(write("w.xlsx", with_xml(book, b"<v/>", b"<v>6</v>")))[0].centre == (1, 6, 1)
    assert read_weights(write("w.xlsx", with_xml(book, b'r="D2"', b'r="D2" t="str"')))[0].centre == (1, 0, 1)
    with pytest.raises(HulltwistError, match="no saved value"):
        read_weights(write("w.xlsx", with_xml(book, b"<v/>", b"<v>0</v>")))


def test_a_merged_cell_holds_for_its_rows_unless_it_is_a_mass(write):
    first, second = read_plates(CASES / "merged-stiffener-cells.xlsx")
    assert first.stiffeners == second.stiffeners != ()
    rows = [["name", "mass", "x", "z"], [None, "t", "m", "m"], ["HOLDS"], ["a", 5, 1, 2], ["b", 7, 3, 2]]
    assert weighed(write("w.xlsx", workbook(rows, "A1:A2", "A3:D3", "D4:D5")))[0] == 12
    with pytest.raises(HulltwistError, match="merged"):
        read_weights(write("w.xlsx", workbook(rows, "B4:B5")))


def test_a_cell_under_no_heading_is_named(write):
    assert "as '3' in line 2" in weighed(write("w.csv", "mass [t],x,,z\n5,1,3,1"))[1]


def test_headers_of_two_rows(write):
    assert numbers(read_plates(CASES / "two-row-header.xlsx")) == HALF
    text = "Start [m],,End [m],,Thickness [mm],\ny,z,y,z,gross,net\n0,0,6,0,12,10"
    (plate,) = read_plates(write("p.csv", text))
    assert (plate.end, plate.thickness, plate.corrosion) == ((6, 0), 0.012, pytest.approx(0.002))
    assert weighed(write("w.csv", "Item,Weight,Centre,\n,t,LCG,VCG\nship,900,45,5")) == (900, "")


def test_units_gross_and_net_and_named_profiles():
    assert numbers(read_plates(CASES / "mm-without-units.csv", "mm")) == HALF
    plates = read_plates(CASES / "gross-and-net.csv")
    assert numbers(plates) == HALF
    assert [plate.corrosion for plate in plates] == pytest.approx([0.002] * 3)
    (bulb,) = read_plates(CASES / "bulb-flat.csv")[0].stiffeners
    assert (bulb.profile, bulb.height, bulb.thickness, bulb.spacing) == ("bulb", 0.2, 0.01, 0.6)


def test_a_plate_table_gives_materials_and_radii(write):
    header = "t [mm],grade,yield [N/mm2],E [GPa],density [t/m3],tc [mm],R,stiffener,spacing,stiffener grade\n"
    rows = "0,0,4,0,12,AH36,-,,,1.5,,FB 150x12,0.8,A\n4,0,5,1,9,,215,70,2.66,,1"
    steel, alloy = read_plates(write("p.csv", PLATES + header + rows))
    assert (steel.grade, steel.corrosion, steel.stiffeners[0].grade) == ("AH36", 0.0015, "A")
    assert (alloy.yield_stress, alloy.youngs_modulus, alloy.density, alloy.radius) == pytest.approx(
        (215e6, 7e10, 2660, 1)
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("t [mm],t net [mm]\n0,0,4,0,10,12", "above the gross"),
        ("t [mm],t net [mm],corrosion [mm]\n0,0,4,0,12,10,1", "is not the net"),
        ("t [mm],yield\n0,0,4,0,12,355", "no unit"),
        ("t [mm],corrosion\n0,0,4,0,12,1", "no unit"),
        ("t [mm],stiffener\n0,0,4,0,12,HP 200x10", "no spacing"),
    ],
)
def test_doubtful_scantlings_are_refused(write, text, message):
    with pytest.raises(HulltwistError, match=message):
        read_plates(write("p.csv", PLATES + text))


@settings(max_examples=80)
@given(
    st.lists(st.tuples(*[st.integers(-9000, 9000)] * 3, st.integers(4, 80)), min_size=1, max_size=4),
    st.permutations(range(5)),
    st.sampled_from([(",", "."), (";", ","), ("\t", "."), ("\t", ",")]),
    st.sampled_from([("mm", 1), ("cm", 10), ("m", 1000)]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_valid_plate_tables_are_accepted_and_read_right(write, rows, order, marks, unit, encoding):
    rows = [(y, z, y + 500, top, t) for y, z, top, t in rows]
    header = [f"{name} [{unit[0]}]" for name in ("y1", "z1", "y2", "z2", "t")]
    cells = [[f"{value / unit[1]:.4f}".replace(".", marks[1]) for value in row] for row in rows]
    text = "\n".join(marks[0].join(line[column] for column in order) for line in [header, *cells])
    assert numbers(read_plates(write("p.csv", text.encode(encoding)))) == [[v / 1e3 for v in row] for row in rows]


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1000 kNm²", "N*m^2", 1e6),
        ("2 MNm2", "N*m^2", 2e6),
        ("5000 Nmm", "N*m", 5),
        ("3 tm", "kg*m", 3000),
        ("3 tm", "N*m", 29419.95),
        ("2 Tonnes", "kg", 2000),
        ("10 kn", "m/s", 1852 / 360),
        ("10 kn", "N", 1e4),
    ],
)
def test_unit_spellings(text, unit, value):
    assert to_si(text, unit) == pytest.approx(value)


@pytest.mark.parametrize("unit", ["kton", "mtons", "dwt", "DWT", "LT", "mtonnes"])
def test_doubtful_tons_are_named(unit):
    with pytest.raises(HulltwistError, match="several things"):
        to_si(f"5 {unit}", "kg")


def test_a_claimed_bimoment_keeps_its_unit(run):
    outcome = run("check", CASES / "set-a-table-plate.toml", CASES / "bimoment-unit.csv", "--json")
    assert outcome.json["rows"][0]["unit"] == "kNm²"


def test_a_tables_plates_are_set_and_swept_from_one_reading(write, monkeypatch):
    path = write("p.csv", (CASES / "tab.csv").read_text() + "drawn by the yard\n")
    model = with_values(load_model(CASES / "set-a-table-plate.toml"), {"section.file": path})
    readings = []
    monkeypatch.setattr(section_spec, "read_plates", lambda *given: readings.append(given) or read_plates(*given))
    thicker = with_values(Ship(model), {"section.plates.deck.thickness": "20mm", "section.mirror": True})
    assert thicker.section.walls.areas.sum() == pytest.approx(0.3408 + 2.4 * 0.008)
    again = with_values(thicker, {"section.plates.side.thickness": "14mm", "section.snap": 1e-4})
    assert any("drawn by the yard" in warning for warning in analyse(again, "bredt", crosscheck=False).warnings)
    assert len(readings) == 1
    assert sweep(model, {"section.plates.deck.thickness": [0.012, 0.016, 0.02]})
    assert len(readings) <= 2


def test_a_layers_name_stands_for_its_plates_in_a_segment_too():
    drawn = {"file": CASES.parent / "sections" / "stiffeners-from-plate-face.dxf"}
    model = Model(section=drawn, girder={"length": 84, "segments": [{"x": [0, 10], "section": drawn}]})
    changed = with_values(model, {"girder.segments.0.section.plates.FB 200x10mm.thickness": "14 mm"})
    assert [plate.thickness for plate in changed.girder.segments[0].section.plates] == [0.012] * 5 + [0.014] * 19


def test_plates_drawn_to_a_face_stay_joined_when_it_is_made_thinner():
    model = load_model(CASES.parent / "sections" / "stiffeners-from-plate-face.dxf")
    section = with_values(model, {"section.plates.shell 12mm.thickness": "8 mm"}).build_section()
    assert section.walls.areas.sum() == pytest.approx(28.4 * 0.008 + 19 * 0.206 * 0.01)
