"""Drawings of the steel's outlines: solved as they are, and their mid-lines recovered."""

import math
from itertools import pairwise
from pathlib import Path

import ezdxf
import pytest
import shapely
from hulltwist.analytic import solve_bredt
from hulltwist.core import HulltwistError
from hulltwist.design import read_drawing
from hulltwist.geometry import Plate, Section, Stiffener, barge
from hulltwist.geometry.section.mid_lines import recover_mid_lines
from hypothesis import given, settings, strategies as st

CASE = Path(__file__).parents[3] / "cases" / "sections" / "solid-outline.dxf"
WALLS = [(-0.01, -0.01, 2.01, 0.01), (-0.01, 0.99, 2.01, 1.01), (-0.01, 0.01, 0.01, 0.99), (1.99, 0.01, 2.01, 0.99)]
BOX = shapely.union_all([shapely.box(*wall) for wall in WALLS])
BOX_J = 4 * 2**2 * 0.02 / 6


def rings(solid):
    return [list(ring.coords)[:-1] for ring in shapely.get_rings(solid)]


def polylines(model, layer, solid=BOX):
    for ring in rings(solid):
        model.add_lwpolyline(ring, close=True, dxfattribs={"layer": layer})


def loose_lines(model, layer):
    for ring in rings(BOX):
        for start, end in pairwise([*ring, ring[0]]):
            model.add_line(start, (end[0] + 1e-6, end[1]), {"layer": layer})


def hatch(model, layer):
    paths = model.add_hatch(dxfattribs={"layer": layer}).paths
    for ring in rings(BOX):
        paths.add_polyline_path(ring)


def plate_by_plate(model, layer):
    for wall in WALLS:
        polylines(model, layer, shapely.box(*wall))


@pytest.fixture
def saved(tmp_path):
    def save(draw, *arguments):
        document = ezdxf.new(units=6)
        draw(document.modelspace(), *arguments)
        document.saveas(tmp_path / "outline.dxf")
        return tmp_path / "outline.dxf"

    return save


def test_the_outline_is_solved_by_fe_as_it_is(run):
    result = run("section", CASE, "--json").json
    assert result["area"] == pytest.approx(0.26)
    assert result["torsion_constant"] == pytest.approx(26 * 0.01**3 / 3, rel=3e-3)
    assert result["crosscheck"]["agrees"]
    assert (result["layers"][0]["source"], result["layers"][0]["thicknesses"]) == ("outline", [0.01])


@pytest.mark.parametrize("layer", ["0", "shell 20mm", "shell 4mm"])
@pytest.mark.parametrize("draw", [polylines, loose_lines, hatch, plate_by_plate])
def test_every_way_of_outlining_a_box(saved, draw, layer):
    result = solve_bredt(Section(read_drawing(saved(draw, layer))))
    assert (result.area, result.torsion_constant) == pytest.approx((0.12, BOX_J), rel=2e-3)


def test_a_tube_becomes_a_few_arcs(saved):
    plates = read_drawing(saved(lambda model: [model.add_circle((0, 0), radius) for radius in (0.99, 1.01)]))
    assert len(plates) <= 4
    assert solve_bredt(Section(plates)).torsion_constant == pytest.approx(2 * math.pi * 0.02, rel=3e-3)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("options", [(), ("--set", "section.plates.*.grade=AH36")])
def test_a_half_with_a_bilge_left_open_at_the_centreline(run, saved, side, options):
    bulge = math.tan(math.pi / 8)
    outer = [(0, -0.01, 0), (2, -0.01, bulge), (3.01, 1, 0), (3.01, 3, 0)]
    inner = [(2.99, 3, 0), (2.99, 1, -bulge), (2, 0.01, 0), (0, 0.01, 0)]
    points = [(side * y, z, side * turn) for y, z, turn in outer + inner]
    path = saved(lambda model: model.add_lwpolyline(points, "xyb", dxfattribs={"layer": "T20"}))
    result = run("section", path, "--mirror", "--engine", "skfem", "--json", *options).json
    assert result["area"] == pytest.approx((8 + math.pi) * 0.02, rel=1e-3)
    assert result["crosscheck"]["agrees"]
    assert result["layers"][0]["plates"] == 5


def test_a_butt_between_two_grades_is_kept(saved):
    def draw(model):
        polylines(model, "side", shapely.box(0, 0, 0.02, 2))
        polylines(model, "sheer EH36", shapely.box(0, 2, 0.02, 3))

    lengths = {plate.grade: plate.length for plate in read_drawing(saved(draw))}
    assert lengths == pytest.approx({"": 2, "EH36": 1})


def test_a_stout_solid_is_solved_by_section_alone(run, saved):
    path = saved(polylines, "0", shapely.box(0, 0, 0.2, 0.2))
    result = run("section", path, "--engine", "skfem", "--json", "--out", "out").json
    assert result["torsion_constant"] == pytest.approx(0.1406 * 0.2**4, rel=2e-3)
    with pytest.raises(HulltwistError, match="no plain walls"):
        read_drawing(path)


def test_a_closed_mid_line_is_no_solid(saved):
    assert len(read_drawing(saved(polylines, "T20", shapely.box(0, 0, 2, 1)))) == 4
    with pytest.raises(HulltwistError, match="no shape has a thickness"):
        read_drawing(saved(polylines, "0", shapely.box(0, 0, 10, 6)))


def test_an_outline_that_does_not_close_is_not_read_as_mid_lines(saved):
    points = [(0, 0), (2, 0), (2, 1), (1.98, 1), (1.98, 0.02), (0, 0.02)]
    with pytest.raises(HulltwistError, match="do not close"):
        read_drawing(saved(lambda model: model.add_lwpolyline(points, dxfattribs={"layer": "T20"})))


def test_a_narrow_cell_and_a_base_line_are_not_steel(saved):
    def draw(model):
        for wall in [(0, 0, 2, 0.01), (0, 0.09, 2, 0.1), (0, 0.01, 0.01, 0.09), (1.99, 0.01, 2, 0.09)]:
            polylines(model, "0", shapely.box(*wall))
        model.add_lwpolyline([(0, 0), (0, -0.02), (2, -0.02), (2, 0)])

    section = Section(read_drawing(saved(draw)))
    assert (section.cells, section.walls.areas.sum()) == (1, pytest.approx(0.0416))


def test_the_mid_lines_of_a_model_double_hull_are_no_outline(saved):
    void = shapely.box(-0.6, 0, 0.6, 0.6).difference(shapely.box(-0.55, 0.05, 0.55, 1))
    assert {plate.thickness for plate in read_drawing(saved(polylines, "t3", void))} == {0.003}


def test_outlines_on_a_layer_with_no_thickness_join_the_others(saved):
    def draw(model):
        polylines(model, "shell 20mm")
        polylines(model, "stiffeners", shapely.box(1, 0.01, 1.01, 0.21))

    assert Section(read_drawing(saved(draw))).walls.areas.sum() == pytest.approx(0.122, rel=2e-3)


def test_an_outline_of_ellipses(saved):
    plates = read_drawing(saved(lambda model: [model.add_ellipse((0, 0), (radius, 0)) for radius in (0.995, 1.005)]))
    assert [plate.thickness for plate in plates] == pytest.approx([0.01] * len(plates), rel=5e-3)


def test_a_hatch_on_another_layer_leaves_the_grade_of_its_outline(saved):
    def draw(model):
        hatch(model, "hatch")
        polylines(model, "shell AH36")

    assert {plate.grade for plate in read_drawing(saved(draw))} == {"AH36"}


def test_a_border_with_a_pen_width_is_not_the_section(saved):
    def draw(model):
        polylines(model, "0")
        model.add_lwpolyline([(-1, -1), (3, -1), (3, 2), (-1, 2)], close=True, dxfattribs={"const_width": 0.0007})

    assert {plate.thickness for plate in read_drawing(saved(draw))} == {0.02}


def test_a_tapering_wall_has_the_closed_form_torsion_constant():
    plates = recover_mid_lines(shapely.Polygon([(0, 0), (3, 0), (3, 0.03), (0, 0.01)]))
    exact = 3 * (0.03 + 0.01) * (0.03**2 + 0.01**2) / 12
    assert sum(plate.length * plate.thickness**3 / 3 for plate in plates) == pytest.approx(exact, rel=5e-3)


def test_a_stray_line_on_a_layer_of_outlines_is_named(run, saved):
    def draw(model):
        polylines(model, "T20")
        model.add_line((0, 0.5), (2, 0.5), {"layer": "T20"})

    assert "outline nothing" in run("section", saved(draw), "--engine", "bredt").err


def assert_recovered(section):
    drawn, recovered = solve_bredt(section), solve_bredt(Section(recover_mid_lines(section.outline)))
    assert recovered.cells == drawn.cells
    for name in ("area", "torsion_constant", "warping_constant"):
        assert getattr(recovered, name) == pytest.approx(getattr(drawn, name), rel=5e-3)


@pytest.mark.filterwarnings("ignore:a gap of")
def test_the_barge_keeps_its_slit():
    assert_recovered(barge())


THICKNESS = st.integers(8, 30).map(lambda millimetres: millimetres / 1000)


@settings(max_examples=15)
@given(st.tuples(*[THICKNESS] * 4), st.floats(0.5, 1.2), st.sampled_from(["flat", "tee", "angle"]), st.booleans())
def test_a_hull_comes_back_from_its_own_outline(thicknesses, radius, profile, has_hopper):
    bottom, side, deck, inner = thicknesses
    flange = {} if profile == "flat" else {"flange_width": 0.1, "flange_thickness": 0.014}
    stiffeners = (Stiffener(profile, 0.2, 0.01, spacing=0.8, **flange),)
    plates = [
        Plate((0, 0), (6 - radius, 0), bottom, stiffeners=stiffeners),
        Plate((6 - radius, 0), (6, radius), bottom, bulge=math.tan(math.pi / 8)),
        Plate((6, radius), (6, 7), side),
        Plate((6, 7), (4.5, 7), deck),
        Plate((0, 1.5), (4, 1.5), inner),
        Plate((4, 1.5), (6, 3.5 if has_hopper else 1.5), inner),
    ]
    assert_recovered(Section(plates, mirror=True))
