"""No way of describing a section may make its steel stronger, thicker or other than it is without a word."""

import ezdxf
import pytest
import shapely
from hulltwist.core import HulltwistError, collect_warnings
from hulltwist.design import Model, with_values
from hulltwist.geometry import Material, Plate, Section
from hulltwist.model.files.drawings.layer_names import doubt_of_material, grade_in

BOX = [[0, 0, 5, 0, 0.01], [5, 0, 5, 6, 0.01]]


def doubled(deck, doubler, **options):
    plates = [Plate((0, 6), (5, 6), 0.01, **deck), Plate((2, 6.01), (3, 6.01), 0.01, **doubler)]
    with collect_warnings(isolated=True):
        return Section([*BOX, *plates], mirror=True, **options)


def thickest(section):
    return max(section.members, key=lambda member: section.plates[member.plate].thickness)


@pytest.mark.parametrize(("ship", "stated", "mpa"), [("AH36", "AH32", 315), ("AH32", "AH36", 315), ("A", "AH36", 235)])
def test_a_doubled_wall_has_the_lower_of_a_stated_grade_and_the_ships(ship, stated, mpa):
    for section in (doubled({}, {"grade": stated}), doubled({"grade": stated}, {})):
        assert thickest(section).yield_stress(Material(grade=ship)) == mpa * 1e6
        assert thickest(section.redrawn(section.plates)).yield_stress(Material(grade=ship)) == mpa * 1e6


@pytest.mark.parametrize(("stated", "taken"), [(0.001, 0.002), (0.003, 0.003)])
def test_a_doubled_wall_has_the_larger_of_a_stated_corrosion_and_the_sections(stated, taken):
    assert thickest(doubled({}, {"corrosion": stated}, corrosion=0.002)).corrosion == taken


@pytest.mark.parametrize(
    ("deck", "doubler", "start", "mpa"),
    [("AH36", "grade A", 2000, 235), ("grade A", "AH36", 0, 235), ("", "AH32", 2000, 315), ("", "AH40", 0, 355)],
)
def test_an_outline_has_the_lowest_grade_through_its_thickness(tmp_path, deck, doubler, start, mpa):
    document = ezdxf.new(units=4)
    boxes = {
        "shell AH36": [(0, -5, 5005, 5), (4995, 5, 5005, 5995)],
        f"deck {deck}".strip(): [(0, 5995, 5005, 6005)],
        f"doubler {doubler}": [(start, 6005, 3000, 6013 if start else 6021)],
    }
    for layer, bounds in boxes.items():
        for box in bounds:
            corners = shapely.box(*box).exterior.coords[:-1]
            document.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})
    document.saveas(tmp_path / "a.dxf")
    model = Model(section={"file": tmp_path / "a.dxf", "mirror": True})
    with collect_warnings(isolated=True):
        for design in (model, with_values(model, {"section.plates.shell AH36.thickness": 0.011})):
            assert thickest(design.build_section()).yield_stress(Material(grade="AH36")) == mpa * 1e6


@pytest.mark.parametrize(
    ("layer", "grade", "is_doubted"),
    [
        ("side 11mm A", "A", False),
        ("side_t11_D", "D", False),
        ("side 11mm (B)", "B", False),
        ("side NVA 11mm", "A", False),
        ("side 11mm NV A36", "AH36", False),
        ("side 11mm D32", "DH32", False),
        ("strake A 11mm AH36", "AH36", False),
        ("side 11mm AH36 AH32", "AH32", False),
        ("longitudinal 11mm", "", False),
        ("side A 11mm", "A", True),
        ("strake B 11mm", "", True),
        ("side 11mm S235", "", True),
        ("side 11mm A36", "", True),
        ("deck 20mm AL5083", "", True),
    ],
)
def test_a_material_in_a_layers_name_is_read_or_doubted(layer, grade, is_doubted):
    assert (grade_in(layer), bool(doubt_of_material(layer))) == (grade, is_doubted)


def test_a_yield_stress_above_the_grades_is_refused():
    with pytest.raises(HulltwistError, match="grade A yields at 235"):
        Material(grade="A", yield_stress=355e6)
    with pytest.raises(HulltwistError, match="grade AH32 yields at 315"):
        Plate((0, 0), (1, 0), 0.01, grade="AH32", yield_stress=355e6)


@pytest.mark.parametrize(
    ("make", "words"),
    [({"youngs_modulus": 70e9}, "weighed"), ({"grade": "Al 5083", "yield_stress": 125e6}, "modulus of steel")],
)
def test_aluminium_that_is_taken_for_steel_is_named(make, words):
    section = Section([*BOX, Plate((0, 6), (5, 6), 0.01, **make)], mirror=True)
    with collect_warnings(isolated=True) as warnings:
        section.in_material(Material())
    assert words in warnings[0]
