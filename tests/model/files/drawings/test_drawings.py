import contextlib
import io
import math

import ezdxf
import pytest
import trimesh
from hulltwist.analytic import solve_bredt
from hulltwist.core import HulltwistError, HulltwistWarning
from hulltwist.design import read_drawing, read_hull
from hulltwist.geometry import Plate, Section, enclosed_volume
from hypothesis import given, settings, strategies as st

BULGE = math.tan(math.pi / 8)
HALF = [Plate((0, 0), (4, 0), 0.02), Plate((4, 0), (5, 1), 0.02, bulge=BULGE), Plate((5, 1), (5, 6), 0.02)]
EXPECTED = solve_bredt(Section(HALF, mirror=True))
POINTS = [(0, 0, 0), (4000, 0, BULGE), (5000, 1000, 0), (5000, 6000, 0)]


def drawing(draw, units=4, scales=(1, -1), layer="0"):
    """Half a hull as a block, inserted once as it is and once mirrored."""
    document, text = ezdxf.new(units=units), io.StringIO()
    draw(document.blocks.new("half"))
    for scale in scales:
        document.modelspace().add_blockref("half", (0, 0), {"xscale": scale, "layer": layer})
    document.write(text)
    return text.getvalue()


def wide_polyline(block):
    block.add_lwpolyline(POINTS, "xyb", dxfattribs={"const_width": 20})


def old_polyline(block):
    block.add_polyline2d(POINTS, "xyb", dxfattribs={"default_start_width": 20, "default_end_width": 20})


def lines_and_arc(block):
    block.add_line((0, 0), (4000, 0))
    block.add_arc((4000, 1000), 1000, 270, 360)
    block.add_line((5000, 1000), (5000, 6000), {"layer": "side 2cm"})


def with_ellipse(block):
    block.add_polyline3d([(0, 0, 0), (4000, 0, 0)])
    block.add_ellipse((4000, 1000), (1000, 0), 1, -math.pi / 2, 0)
    block.add_spline([(5000, 1000), (5000, 3000), (5000, 6000)])


@pytest.mark.parametrize("draw", [wide_polyline, old_polyline, lines_and_arc, with_ellipse])
def test_every_way_of_drawing_gives_the_same_section(write, draw):
    layer = "0" if "polyline" in draw.__name__ else "SHELL_T20"
    result = solve_bredt(Section(read_drawing(write("hull.dxf", drawing(draw, layer=layer)))))
    assert result.area == pytest.approx(EXPECTED.area, rel=1e-4)
    assert result.warping_constant == pytest.approx(EXPECTED.warping_constant, rel=1e-3)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1254"])
def test_a_drawing_that_went_through_an_editor(write, encoding):
    text = drawing(wide_polyline, layer="dış").replace("\n", " \r\n")
    assert read_drawing(write("hull.dxf", text.encode(encoding)))[0].name == "dış 1"


def test_what_is_skipped_is_named_and_a_circle_is_a_cell(write):
    def draw(block):
        block.add_circle((0, 0), 1000, {"layer": "tube"})
        block.add_text("Midship")
        block.add_line((0, -2000), (0, 2000), {"layer": "centre"})

    with pytest.warns(HulltwistWarning, match=r"1 × TEXT on layer '0', 1 × LINE on layer 'centre' \(no thickness\)"):
        plates = read_drawing(write("tube.dxf", drawing(draw, scales=[1])), layers={"TUBE": 0.01})
    assert solve_bredt(Section(plates)).torsion_constant == pytest.approx(2 * math.pi * 0.01, rel=1e-3)


def test_a_drawing_needs_units_and_thicknesses(write):
    path = write("bare.dxf", drawing(wide_polyline, units=0))
    with pytest.raises(HulltwistError, match="INSUNITS"):
        read_drawing(path)
    assert read_drawing(path, "mm")[0].thickness == pytest.approx(0.02)
    with pytest.raises(HulltwistError, match="no shape has a thickness"):
        read_drawing(write("thin.dxf", drawing(with_ellipse)))


BOX = trimesh.creation.box(bounds=[(0, -2, 0), (20, 2, 3)])
MESHES = {
    "a.stl": BOX.export(file_type="stl"),
    "b.STL": BOX.export(file_type="stl_ascii").encode(),
    "c.obj": BOX.export(file_type="obj").encode(),
}


@pytest.mark.parametrize("name", MESHES)
def test_meshes(write, name):
    assert enclosed_volume(read_hull(write(name, MESHES[name]))) == pytest.approx(240)
    assert enclosed_volume(read_hull(write(name, MESHES[name]), "ft")) == pytest.approx(240 * 0.3048**3)


FILES = {**MESHES, "d.dxf": drawing(wide_polyline).encode()}


@settings(max_examples=120)
@given(
    st.sampled_from(sorted(FILES)),
    st.floats(0, 1),
    st.integers(0, 60),
    st.binary(max_size=6) | st.sampled_from([b"nan", b"1e99", b"\n"]),
)
def test_damaged_files_give_a_result_or_a_clear_error(write, name, where, removed, added):
    content = FILES[name]
    start = content.find(b"LWPOLYLINE") + int(300 * where) if name == "d.dxf" else int(where * len(content))
    path = write(name, content[:start] + added + content[start + removed :])
    with contextlib.suppress(HulltwistError):
        assert (
            Section(read_drawing(path)).walls.areas.sum() if name == "d.dxf" else enclosed_volume(read_hull(path))
        ) > 0
