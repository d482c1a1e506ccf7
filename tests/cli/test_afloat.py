"""What the stability commands say of the deck edge, the openings and doubtful input."""

import math

import numpy as np
import pytest
import shapely
from hulltwist.core import collect_warnings
from hulltwist.design import example, load_model, resolve
from hulltwist.design.floating.rolling import build_seas
from hulltwist.geometry import prism
from hulltwist.stability import hull_loads
from hulltwist.stability.curve import Curve

HULL = "[hull]\noutlines = [[[-10, 0], [10, 0], [10, 12], [-10, 12]]]\nlength = 100\n"
LOADING = 'mass = "14350 t"\ncentre_of_gravity = [50, 0, 7]\n'
BOX = f"{HULL}[loading]\n{LOADING}"
ROLL = "[roll]\nlinear_damping = 0.02\nwave_heights = [1]\nwavelengths = [100]\ngrid = 10\n"
BOTH_SIDES = pytest.mark.parametrize("side", [-1, 1])


def test_the_deck_edge_that_was_used_is_given(run, write):
    model = write("box.toml", BOX + '[[compartments]]\nname = "hold"\nx = [45, 55]\npermeability = 1')
    edge = run("gz", model, "--json").json["deck_edge"]
    assert (edge["given"], edge["lowest"]) == (False, 12)
    assert edge["dips_deg"] == pytest.approx(math.degrees(math.atan(0.5)), abs=0.02)
    given = "damage", model, "--flood", "hold", "--set", "hull.deck_edge=[[0, 10, 10], [100, 10, 10]]"
    edge = run(*given, "--json").json["deck_edge"]
    assert (edge["given"], edge["lowest"]) == (True, 10)
    assert edge["dips_deg"] == pytest.approx(math.degrees(math.atan(1 - 0.7 / 0.9)), abs=0.02)
    assert "deck edge dips" in run(*given).out


@pytest.mark.parametrize(
    ("key", "point", "is_named"),
    [
        ("openings", [15000, 3000, 5200], True),
        ("weathertight_openings", [50, -30, 12], True),
        ("deck_edge", [20, 10, 20], True),
        ("deck_edge", [100, -10, 12], False),
        ("openings", [5, -4, 25], False),
    ],
)
def test_points_far_from_the_hull_are_named(run, write, key, point, is_named):
    outcome = run("gz", write("box.toml", BOX), "--set", f"hull.{key}=[{point}]")
    assert (f"hull.{key}: these lie far" in outcome.err) == is_named


@BOTH_SIDES
def test_a_weathertight_opening_must_be_dry_at_rest(run, write, side):
    model = write("box.toml", BOX)
    wet, dry = (
        run("gz", model, "--json", "--set", f"hull.weathertight_openings=[[50, {10 * side}, {z}]]") for z in (6, 8)
    )
    assert (wet.code, wet.json["criteria"][-1]["value"], wet.json["limiting_kg"]) == (1, pytest.approx(-1), None)
    assert (dry.code, len(dry.json["criteria"])) == (0, 8)


@BOTH_SIDES
def test_roll_takes_no_credit_beyond_downflooding(run, write, side):
    model = write("box.toml", BOX + ROLL)
    outcome = run("roll", model, "--json", "--set", f"hull.openings=[[50, {10 * side}, 11]]")
    assert (outcome.code, outcome.json["outcome"]) == (1, "floods")
    assert f"{math.degrees(math.atan(0.4)):.1f}°" in outcome.json["reason"]

    ship = resolve(
        load_model(write("high.toml", f"{HULL}openings = [[50, {10 * side}, 12]]\n[loading]\n{LOADING}{ROLL}"))
    )
    with collect_warnings(quiet=True):
        port, starboard = build_seas(ship).calm.restoring.vanishing
    flooding, vanishing = (-port, starboard)[::side]
    assert flooding == pytest.approx(math.atan(0.5), abs=0.002)
    assert vanishing > 1


def test_a_condition_that_capsizes_inside_the_kernel_governs_the_roll(run, write):
    tender = 'mass = "22550 t"\ncentre_of_gravity = [50, 0, 8]\n'
    conditions = f'[[conditions]]\nname = "sound"\n{LOADING}[[conditions]]\nname = "tender"\n{tender}'
    outcome = run("roll", write("box.toml", HULL + conditions + ROLL), "--json")
    assert (outcome.code, outcome.json["condition"]) == (1, "tender")
    assert [row["outcome"] for row in outcome.json["conditions"]] == ["floats", "capsizes"]


@pytest.mark.parametrize("missing_faces", [0, 2])
def test_a_tank_mesh_gets_no_advice_that_is_meant_for_a_hull(run, write, missing_faces):
    hopper = prism(shapely.Polygon([(6, 0), (10, 0), (10, 4)]), 40, 60)
    hopper = hopper[np.argsort(hopper[..., 1].min(axis=1))][: len(hopper) - missing_faces]
    lines = [f"v {x} {y} {z}" for x, y, z in hopper.reshape(-1, 3)]
    write("hopper.obj", "\n".join(lines + [f"f {3 * n + 1} {3 * n + 2} {3 * n + 3}" for n in range(len(hopper))]))
    outcome = run("damage", write("box.toml", BOX + '[[compartments]]\nname = "hopper"\nfile = "hopper.obj"'))
    assert "hull." not in outcome.err
    assert ("compartment 'hopper'" in outcome.err) == bool(missing_faces)


def test_cross_curves_take_a_conditions_water_and_doubt_a_bare_mass(run, write):
    conditions = (
        f'[[conditions]]\nname = "sea"\n{LOADING}[[conditions]]\nname = "river"\nwater_density = 1000\n{LOADING}'
    )
    arguments = "cross-curves", write("box.toml", HULL + conditions), "--heels", "10"
    (row,) = run(*arguments, "--draught", "5", "--condition", "river", "--json").json["rows"]
    assert row["displacement"] == pytest.approx(1e7)
    assert '"750 t"' in run(*arguments, "--displacement", "750").err


def test_a_station_spacing_in_the_wrong_unit_is_named(run, write):
    rows = [f"{station},{y},{z}" for station in range(11) for y, z in ((4000, 0), (4000, 5000))]
    arguments = "hydrostatics", write("lines.csv", "\n".join(["station,y [mm],z [mm]", *rows])), "--set"
    assert "40000 m long" in run(*arguments, "hull.station_spacing=4000").err
    assert "station_spacing" not in run(*arguments, 'hull.station_spacing="4000 mm"').err


def test_a_curve_tells_upright_from_no_equilibrium():
    heel = np.linspace(-90, 90, 3601)
    stable = np.sin(np.radians(heel))
    assert [Curve(heel, lever).equilibrium for lever in (stable, -stable, stable - 2, stable + 2)] == [
        0,
        None,
        None,
        None,
    ]
    assert [Curve(heel, stable + lever).equilibrium for lever in (-0.5, 0.5)] == pytest.approx([30, -30])


def test_the_coaster_passes_and_has_no_torque_in_still_water(run):
    assert run("analyse", example("coaster-conditions"), "--engine", "bredt").code == 0
    loads = hull_loads(resolve(load_model(example("coaster-conditions"))).in_condition("ballast").floating(), (0, -2))
    assert (loads.torque.peak, loads.horizontal_bending.peak) == (0, 0)
    assert loads.vertical_bending.peak > 1e6
