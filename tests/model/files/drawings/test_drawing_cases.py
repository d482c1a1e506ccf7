"""Drawings as CAD users keep them: hidden shapes, blocks, layer names and units."""

import math
from pathlib import Path

import ezdxf
import pytest
from ezdxf.xclip import XClip
from hulltwist.core import HulltwistError, collect_warnings
from hulltwist.design import read_drawing
from hulltwist.geometry import Section
from hulltwist.model.files.drawings.layer_names import grade_in, thickness_in
from hypothesis import given, strategies as st

CASES = Path(__file__).parents[3] / "cases"


@pytest.fixture
def solve(run):
    return lambda name, *more: run("section", CASES / "sections" / name, "--engine", "bredt", "--json", *more)


def read(document, folder):
    document.saveas(folder / "drawing.dxf")
    with collect_warnings(quiet=True) as warnings:
        return read_drawing(folder / "drawing.dxf"), " ".join(warnings)


@pytest.mark.parametrize(
    ("name", "reason", "constant"),
    [
        ("invisible-line", "invisible", 5.87e-5),
        ("block-on-frozen-layer", "frozen", 5.87e-5),
        ("clipped-block", "clipped", 22 * 0.02**3 / 3),
        ("pen-width-layer", "pen's width", 1.64e-5),
    ],
)
def test_what_is_not_steel_leaves_the_hull_open_and_is_named(solve, name, reason, constant):
    result = solve(f"{name}.dxf").json
    assert result["torsion_constant"] == pytest.approx(constant, rel=3e-3)
    assert reason in " ".join(result["warnings"])
    assert reason in result["layers"][-1]["skipped"][0]


@pytest.mark.parametrize(
    ("name", "options", "area"),
    [
        ("solid-outline", (), 0.260),
        ("mm-drawing-inch-header", ("--units", "mm"), 0.3408),
        ("mm-drawing-metre-header", ("--units", "mm"), 0.3408),
        ("level-in-layer-name", (), 0.3408 + 12 * 0.012),
        ("stretched-block", (), 0.379),
        ("stiffeners-from-plate-face", (), 0.379),
        ("line-drawn-twice", (), 0.3408),
        ("decimal-commas", ("--units", "m"), (1.5 + 2.9) * 0.02),
    ],
)
def test_areas(solve, name, options, area):
    assert solve(f"{name}.dxf", *options).json["area"] == pytest.approx(area, rel=3e-3)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("mm-drawing-inch-header.dxf", "--units mm"),
        ("mm-drawing-metre-header.dxf", "--units mm"),
        ("misspelt-layer.toml", "did you mean 'shell 12mm'?"),
    ],
)
def test_errors_name_their_cure(solve, name, words):
    outcome = solve(name)
    assert outcome.code == 2
    assert words in outcome.err


def test_a_taper_is_named_and_takes_its_mean_width(solve):
    result = solve("tapering-polyline.dxf").json
    assert "tapers" in " ".join(result["warnings"])
    assert result["layers"][0]["thicknesses"] == [0.02]


def test_an_array_is_spaced_in_the_scale_of_its_block():
    plates = read_drawing(CASES / "sections" / "array-in-scaled-block.dxf")
    assert [plate.start[0] for plate in plates[3:]] == pytest.approx([1, 2, 3, 4])


def test_the_layers_are_printed_also_when_a_key_changes_a_plate(run):
    drawing = CASES / "sections" / "pen-width-layer.dxf"
    out = run("section", drawing, "--engine", "bredt", "--set", "section.plates.*.thickness=20mm").out
    assert "shell 12mm" in out
    assert "Waterline" in out


def test_a_table_takes_its_unit_from_the_command_line(run):
    table = CASES / "tables" / "mm-without-units.csv"
    result = run("section", table, "--units", "mm", "--mirror", "--engine", "bredt", "--json").json
    assert result["centroid"][0] == pytest.approx(0, abs=1e-9)
    assert 0.05 < result["area"] < 2


@pytest.mark.parametrize(
    ("layer", "millimetres"),
    [
        ("Tank top 1000mm AB t12", 12),
        ("Deck 7.5 m AB 14mm", 14),
        ("Tank top 1000mm AB", 0),
        ('PL 3/4"', 19.05),
        ("PL 3/4", 19.05),
        ("deck 1-1/4 in", 31.75),
        ("shell_3_8in", 9.525),
        ("PL 1¾″", 44.45),
        ('PL 0.5"', 12.7),
        ("Waterline 0.18mm", 0),
        ("Centreline 1.4mm", 0),
        ("shell t0.8mm", 0.8),
        ("shell t12 0.35mm", 12),
        ("Plate 3 12,5 mm", 12.5),
        ("FB 200x10mm", 10),
        ("PL_12.5", 12.5),
        ("Frame 12", 0),
    ],
)
def test_thickness_in_a_name(layer, millimetres):
    assert thickness_in(layer)[0] == pytest.approx(millimetres / 1000)


@pytest.mark.parametrize("layer", ["stringer 100mm AB t12", "PL 10/12", "deck 10/12mm", "t0.02"])
def test_a_name_that_reads_two_ways_is_refused(layer):
    with pytest.raises(HulltwistError, match="deck 20mm"):
        thickness_in(layer)


def test_grade_in_a_name():
    names = ["deck 20mm AH36", "t12_eh-40", "side Grade D 12mm", "deck A 12mm", "DH 32mm"]
    assert [grade_in(name) for name in names] == ["AH36", "EH40", "D", "", ""]


def test_hidden_shapes_in_nested_blocks_and_outside_the_model(tmp_path):
    document = ezdxf.new(units=6)
    document.layers.add("off 20mm").off()
    document.layers.add("cold").freeze()
    document.blocks.new("bar").add_line((0, 1), (4, 1))
    outer = document.blocks.new("outer")
    outer.add_blockref("bar", (0, 0))
    model = document.modelspace()
    model.add_line((0, 0), (4, 0), {"layer": "deck 20mm AH36"})
    model.add_blockref("outer", (0, 0), {"layer": "off 20mm"})
    model.add_blockref("outer", (0, 0), {"layer": "cold"})
    model.add_blockref("outer", (0, 0), {"layer": "deck 20mm AH36", "invisible": 1})
    model.add_lwpolyline([(0, 2), (4, 2)], dxfattribs={"layer": "Defpoints", "const_width": 0.02})
    document.paperspace().add_line((0, 3), (4, 3), {"layer": "deck 20mm AH36"})
    plates, warnings = read(document, tmp_path)
    assert [(plate.start, plate.grade) for plate in plates] == [((0, 0), "AH36")]
    assert all(reason in warnings for reason in ("is off", "frozen", "invisible", "never plotted", "paper space"))


def test_a_clip_keeps_what_lies_wholly_inside_it(tmp_path):
    document = ezdxf.new(units=6)
    block = document.blocks.new("bar")
    block.add_line((1, 0), (3, 0), {"layer": "T20"})
    block.add_line((3, 0), (3, 4), {"layer": "T20"})
    insert = document.modelspace().add_blockref("bar", (10, 0), {"xscale": -2})
    XClip(insert).set_block_clipping_path([(0.5, -1), (3.5, 1)])
    (plate,), warnings = read(document, tmp_path)
    assert sorted([plate.start[0], plate.end[0]]) == pytest.approx([4, 8])
    assert "partly clipped" in warnings


SCALES = st.sampled_from([-2.0, -1.0, 0.5, 1.0, 1.5])


@given(SCALES, SCALES, st.integers(0, 359), st.sampled_from([(4, 1e3), (6, 1.0), (1, 1 / 0.0254)]))
def test_a_block_at_any_scale_angle_and_unit_has_the_area_that_cad_shows(tmp_path, across, up, angle, unit):
    code, per_metre = unit
    document = ezdxf.new(units=code)
    points = [(0, 0, 0), (4, 0, math.tan(math.pi / 8)), (5, 1, 0), (5, 6, 0)]
    document.blocks.new("half").add_lwpolyline(points, "xyb", dxfattribs={"const_width": 0.02})
    document.blocks.new("turned").add_blockref("half", (1, 2), {"rotation": angle})
    document.modelspace().add_blockref("turned", (0, 0), {"xscale": across * per_metre, "yscale": up * per_metre})
    plates, _ = read(document, tmp_path)
    assert Section(plates).walls.areas.sum() == pytest.approx((9 + math.pi / 2) * 0.02 * abs(across * up), rel=1e-3)
