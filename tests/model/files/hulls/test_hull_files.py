import gzip
from pathlib import Path

import numpy as np
import pytest
import trimesh
from hulltwist.core import HulltwistError, collect_warnings
from hulltwist.design import Model, afloat, build_hull, hydrostatic_table, read_hull
from hulltwist.geometry import enclosed_volume, lofted
from hulltwist.model.files.hulls import hull_file
from hulltwist.report.document import Column, Table
from hypothesis import given, strategies as st

CASES = Path(__file__).parents[3] / "cases" / "hulls"
BOX = trimesh.creation.box(bounds=[(0, -10, 0), (100, 10, 10)])


def warned(call, *arguments, **keys):
    with collect_warnings(quiet=True) as warnings:
        call(*arguments, **keys)
    return " ".join(warnings)


def stl(triangles):
    return trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles), process=False).export(file_type="stl")


@pytest.mark.parametrize(
    ("arguments", "right"),
    [
        ("offsets-units-ignored.toml 3.048", {"volume": 849.505}),
        ("offsets-feet.csv 3.048 --units ft", {"volume": 849.505}),
        ("station-numbers-taken-as-metres.toml 4 --set hull.station_spacing=10", {"volume": 6400}),
        ("station-numbers.csv 4 --set hull.station_spacing=10", {"volume": 6400}),
        ("empty-cell-is-bridged.toml 3", {"volume": 40, "waterplane_area": 0}),
        ("keel-below-zero.obj 1", {"block_coefficient": 1, "midship_coefficient": 1}),
        ("keel-below-zero.obj -1", {"block_coefficient": 1, "prismatic_coefficient": 1}),
        ("relative-indices.obj 3", {"volume": 6000}),
        ("two-blocks-share-a-bulkhead.obj 5", {"volume": 10_000, "wetted_area": 3200}),
        ("half-hull-closed-on-centreline.obj 5 --mirror", {"volume": 10_000, "wetted_area": 3200}),
        ("pinhole-called-half-a-hull.obj 5", {"volume": 10_000}),
        ("deckhouse-block-on-closed-hull.obj 5", {"volume": 10_000}),
        ("deckhouse-block-on-closed-hull.obj 11", {"volume": 22_000, "wetted_area": 4640}),
        ("offsets-given-directly.csv 5", {"volume": 10_000}),
        ("whole-section-offsets-refused.toml 5", {"volume": 10_000, "wetted_area": 3200}),
        ("tabs.obj 3", {"volume": 3000}),
        ("trailing-byte.stl 3", {"volume": 3000}),
        ("panel-file-called-bad-toml.gdf 0", {"volume": 20, "waterplane_area": 20, "wetted_area": 44}),
    ],
)
def test_hulls_as_they_come(run, arguments, right):
    name, draught, *options = arguments.split()
    (row,) = run("hydrostatics", CASES / name, f"--draught={draught}", *options, "--json").json["rows"]
    assert {key: row[key] for key in right} == pytest.approx(right, rel=1e-6)


@pytest.mark.parametrize(
    ("command", "name", "cure"),
    [
        ("hydrostatics", "station-numbers-taken-as-metres.toml", "hull.station_spacing"),
        ("hydrostatics", "half-hull-closed-on-centreline.obj", "hull.mirror = true"),
        ("hydrostatics", "empty-cell-is-bridged.toml", "empty cells between filled ones"),
        ("gz", "hull-and-section-z-origins-differ.toml", "hull.shift = [0, 0, 5]"),
        ("gz", "hull-origin-amidships.toml", "hull.shift = [50, 0, 0]"),
    ],
)
def test_the_curing_key_is_named(run, command, name, cure):
    outcome = run(command, CASES / name)
    assert cure in " ".join((outcome.out + outcome.err).split())


def test_a_shift_cures_another_origin(run):
    raised = ["--set", "hull.shift=[0,0,5]", "--set", "loading.centre_of_gravity=[50,0,7]"]
    outcome = run("gz", CASES / "hull-and-section-z-origins-differ.toml", *raised)
    assert "32.0" in outcome.out
    assert "hull.shift" not in outcome.out + outcome.err
    keys = ["hull.shift=[50,0,0]", "loading.centre_of_gravity=[50,0,7]", "loads.wave.crest=50"]
    settings = [word for key in keys for word in ("--set", key)]
    result = run("analyse", CASES / "hull-origin-amidships.toml", "--engine", "bredt", *settings, "--json").json
    assert result["girder"]["max_warping_stress"] == pytest.approx(41.1e6, rel=5e-3)


def test_default_draughts_lie_within_the_hull(run):
    rows = run("hydrostatics", CASES / "deck-at-zero.obj", "--json").json["rows"]
    assert [row["draught"] for row in rows] == list(range(-11, -2))


def test_tables_keep_their_digits_at_model_scale_and_hide_round_off(run):
    printed = run("hydrostatics", CASES / "model-scale-prints-zero.obj", "--draught", 0.05).out.split()
    assert {"0.0100", "0.200"} <= set(printed)
    columns = [Column("volume", "m³", 1), Column("LCB", "m", 3), Column("torque", "kN·m", 0)]
    assert Table("", columns, [[8386.52, -3e-6, 1e-7], [0.0, 0.0, 0.0]]).cells() == [
        ["8,386.5", "0.000", "0"],
        ["0.0", "0.000", "0"],
    ]


@pytest.mark.parametrize("trim", [2.0, -3.0])
def test_a_trimmed_box_between_its_perpendiculars(run, trim):
    marks = ["--set", "hull.perpendiculars=[0,80]"]
    (row,) = run("hydrostatics", CASES / "overhanging.csv", "--draught=4", f"--trim={trim}", *marks, "--json").json[
        "rows"
    ]
    slope, length, breadth = trim / 80, 120, 20
    mean = 4 + slope * (50 - 40)
    waterline = length * np.hypot(1, slope)
    right = {
        "trim": trim,
        "volume": length * breadth * mean,
        "lcb": 50 + slope * length**2 / (12 * mean),
        "kb": mean / 2 + (slope * length) ** 2 / (24 * mean),
        "lcf": 50,
        "waterplane_area": waterline * breadth,
        "bm_transverse": waterline * breadth**2 / (12 * length * mean),
        "bm_longitudinal": waterline**3 / (12 * length * mean),
        "km": mean / 2 + (slope * length) ** 2 / (24 * mean) + breadth**2 / (12 * mean),
        "midship_coefficient": 1,
    }
    assert {key: row[key] for key in right} == pytest.approx(right)


L_PRISM = """mtllib none.mtl
g ends # an L of 3 m², 10 m long
v 0 1 0\nv 0 1 1\nv 0 0 1\nv 0 0 2\nv 0 -1 2\nv 0 -1 0
v 10 1 0\nv 10 1 1\nv 10 0 1\nv 10 0 2\nv 10 -1 2\nv 10 -1 0
vt 0 0\nvn 0 0 1
f 6/1/1 5/1/1 4/1/1 \\
  3/1/1 2/1/1 1/1/1
f 8//1 9//1 10//1 11//1 12//1 7//1
g sides
""" + "".join(f"f {k + 1} {(k + 1) % 6 + 1} {(k + 1) % 6 + 7} {k + 7}\n" for k in range(6))
QUARTER = """a quarter of a box 10 x 2 x 1, its end as two triangles
1.0 {gravity}  ULEN GRAV
1 1  ISX ISY
4
0 0 -1  0 1 -1  5 1 -1  5 0 -1
0 1 -1  0 1 1.D-9
5 1 0  5 1 -1
5,0,-1, 5,1,-1, 5,1,0, 5,1,0
5 0 -1 5 1 0 5 0 0 5 0 -1
"""
FILES = {
    "solid.stl": (b"solid box".ljust(80) + BOX.export(file_type="stl")[80:] + b"\r\n", 20_000, 6400),
    "text.stl": (BOX.export(file_type="stl_ascii").upper().encode("utf-16"), 20_000, 6400),
    "l.obj": (L_PRISM.encode(), 30, 86),
    "quarter.gdf": (QUARTER.format(gravity=9.81).encode(), 20, 64),
    "feet.gdf": (QUARTER.format(gravity=32.174).encode(), 20 * 0.3048**3, 64 * 0.3048**2),
}


@pytest.mark.parametrize("name", FILES)
def test_formats_plain_and_gzipped(write, name):
    content, volume, area = FILES[name]
    for path in (write(name, content), write(f"{name}.gz", gzip.compress(content))):
        (row,) = hydrostatic_table(Model(hull={"file": path}), [99])
        assert (row.volume, row.wetted_area) == pytest.approx((volume, area))


def test_unpacking_is_bounded(write, monkeypatch):
    monkeypatch.setattr(hull_file, "MAX_DRAWING_BYTES", 1000)
    with pytest.raises(HulltwistError, match="unpacked, it is larger"):
        read_hull(write("big.obj.gz", gzip.compress(b" " * 2000)))
    with pytest.raises(HulltwistError, match="cut short"):
        read_hull(write("short.obj.gz", gzip.compress(L_PRISM.encode())[:-20]))


@pytest.mark.parametrize("name", ["hull.iges", "hull.STEP", "hull.3dm", "hull.ply.gz"])
def test_another_format_gets_the_list_of_those_that_are_read(run, write, name):
    message = " ".join(run("hydrostatics", write(name, b"ISO-10303-21;\n")).err.split())
    assert "STL, OBJ or WAMIT GDF" in message
    assert "not valid TOML" not in message


HALF = [(0, 0), (3, 1), (5, 4), (4, 6)]
HALF_AREA = 1.5 + 12 + 9


@given(st.sampled_from(["half", "starboard", "ring", "closed", "sides", "pairs"]), st.integers(0, 6), st.booleans())
def test_a_section_is_read_in_any_order(write, form, start, backward):
    other = [(-y, z) for y, z in HALF]
    ring = HALF + other[:0:-1]
    ring = ring[start:] + ring[:start]
    forms = {"half": HALF, "starboard": other, "ring": ring, "closed": [*ring, ring[0]], "sides": HALF + other}
    points = forms.get(form) or [point for pair in zip(HALF, other) for point in pair]
    rows = "".join(f"{x},{y},{z}\n" for x in (0, 30) for y, z in (points[::-1] if backward and x else points))
    assert enclosed_volume(read_hull(write("offsets.csv", "x,y,z\n" + rows))) == pytest.approx(2 * HALF_AREA * 30)


def test_whole_sections_need_not_be_symmetric(write):
    rows = "".join(f"{x},{y},{z}\n" for x in (0, 30) for y, z in [(-2, 1), (6, 0), (6, 7), (-2, 4)])
    (row,) = hydrostatic_table(Model(hull={"file": write("offsets.csv", "x,y,z\n" + rows)}), [9])
    assert row.volume == pytest.approx(30 * 8 * (3 + 7) / 2)


@pytest.mark.parametrize(("heading", "stations"), [("Station [m]", range(11)), ("Station", (0, 2.5, 5, 10))])
def test_stations_that_are_distances(write, heading, stations):
    path = write("offsets.csv", f"{heading},0,2\n" + "".join(f"{x},1,1\n" for x in stations))
    assert enclosed_volume(read_hull(path)) == pytest.approx(40)


def ship():
    """A bulb, a counter, a skeg, sheer and a forecastle, on perpendiculars at 0 and 100."""
    wall, vee = np.array([(7, 0), (9, 1), (10, 3), (10, 10)]), np.array([(0.3, -1), (0.3, 2), (6, 6), (9, 11)])
    counter, bulb = np.array([(0, 7), (5, 8), (7, 11.5)]), np.array([(0, 0), (2, 2), (0.3, 5), (4, 14)])
    return lofted([(-6, counter), (5, vee), (30, wall), (70, wall), (98, bulb), (106, bulb * [0.1, 1])])


STRUCTURE = {
    "section": {"mirror": True, "plates": [[0, 0, 10, 0, 0.02], [10, 0, 10, 10, 0.02], [10, 10, 8, 10, 0.03]]},
    "girder": {"length": 100},
    "loading": {"mass": "7000 t", "centre_of_gravity": [49, 0, 6]},
}


@given(st.tuples(*[st.integers(-200, 200)] * 3), st.booleans())
def test_moving_the_origin_changes_nothing(write, shift, z_down):
    drawn = (ship() - shift) * ([1, -1, -1] if z_down else 1)
    moved = Model(hull={"file": write("moved.stl", stl(drawn)), "shift": shift, "z_down": z_down})
    (ours,), (true,) = (
        hydrostatic_table(model, [5]) for model in (moved, Model(hull={"file": write("a.stl", stl(ship()))}))
    )
    for name in ("volume", "lcb", "km", "wetted_area", "block_coefficient"):
        assert getattr(ours, name) == pytest.approx(getattr(true, name), rel=1e-4)


def test_an_ordinary_ship_raises_no_alarm(write):
    for marks in (None, (0, 100)):
        model = Model(hull={"file": write("ship.stl", stl(ship())), "perpendiculars": marks}, **STRUCTURE)
        assert "hull." not in warned(afloat, model)


@pytest.mark.parametrize(
    ("keys", "cure"),
    [
        ({"shift": (0, 3, 0)}, "hull.shift = [0, -3, 0]"),
        ({"shift": (0, 0, -1)}, "hull.shift = [0, 0, 1]"),
        ({"units": "ft"}, "girder.length = 34.138"),
        ({"z_down": True}, "remove hull.z_down"),
    ],
)
def test_a_disagreement_is_named(write, keys, cure):
    assert cure in warned(build_hull, Model(hull={"file": write("ship.stl", stl(ship())), **keys}, **STRUCTURE))


def test_weights_from_another_origin_are_named():
    weights = [{"mass": "5000 t", "centre": (x, 0, 5)} for x in (20, 70)]
    model = Model(hull={"file": CASES / "origin-amidships.obj"}, loading={"weights": weights})
    with collect_warnings(quiet=True) as warnings, pytest.raises(HulltwistError):
        afloat(model).at(0.0)
    assert "hull.shift = [50, 0, 0]" in " ".join(warnings)


def test_an_upside_down_mesh_names_z_down(write):
    assert "hull.z_down = true" in warned(read_hull, write("closed.stl", stl(ship() * [1, -1, -1])))
    open_box = BOX.triangles[BOX.triangles[..., 2].min(axis=1) < 10] * [1, -1, -1]
    with pytest.raises(HulltwistError, match="hull.z_down"):
        read_hull(write("open.stl", stl(open_box)))


def test_halves_open_on_the_centreplane_and_outlines_are_mirrored(write):
    half = ship()[ship()[..., 1].max(axis=1) > 0]
    path = write("half.stl", stl(half))
    with pytest.raises(HulltwistError, match="hull.mirror"):
        read_hull(path)
    assert enclosed_volume(read_hull(path, mirror=True)) == pytest.approx(enclosed_volume(ship()))
    outline = {"outlines": [[(0, 0), (4, 0), (4, -3), (0, -3)]], "length": 20, "z_down": True, "shift": (-10, 0, 1)}
    assert build_hull(Model(hull={**outline, "mirror": True})).bounds.tolist() == [[-10, -4, 1], [10, 4, 4]]
    assert "hull.mirror" in warned(build_hull, Model(hull=outline))


@pytest.mark.parametrize("keys", [{"perpendiculars": (100, 0)}, {"perpendiculars": (0, 100)}, {"mirror": True}])
def test_keys_that_do_not_fit_the_hull_are_refused(keys):
    with pytest.raises(HulltwistError, match=next(iter(keys))):
        build_hull(Model(hull={"file": CASES / "origin-amidships.obj", **keys}))
