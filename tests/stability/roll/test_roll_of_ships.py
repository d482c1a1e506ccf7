import math
from pathlib import Path

import numpy as np
import pytest
import shapely
from hulltwist.design import roll
from hulltwist.geometry import GRAVITY, Hull, prism
from hulltwist.model import load_model, resolve
from hulltwist.stability import Floating, Kernel, Loading, Restoring, RollEquation, Weight, integrate
from scipy.integrate import solve_ivp

CASES = Path(__file__).parents[2] / "cases" / "afloat"
BOX = Hull(prism(shapely.box(-10, 0, 10, 10), 0, 100))
MODEL = """
[hull]
outlines = [[[-10, 0], [10, 0], [10, 10], [-10, 10]]]
length = 100
[loading]
mass = "10250 t"
centre_of_gravity = [50, {y}, {kg}]
radius_of_gyration = 8
[roll]
linear_damping = 0.01
wave_heights = [{height}]
wavelengths = [{length}]
grid = 24
periods = 12
{more}
"""


@pytest.fixture
def study(tmp_path):
    def run(y, kg=7.8, height=11, length=260, more=""):
        path = tmp_path / "ship.toml"
        path.write_text(MODEL.format(y=y, kg=kg, height=height, length=length, more=more))
        return roll(load_model(path))

    return run


@pytest.mark.parametrize(
    ("height", "more"),
    [(11, ""), (5, "bias_deg = 3"), (5, "wind_moment = 0.01"), (11, "headings_deg = [70]\ngm_variation = 0.3")],
)
def test_a_mirrored_ship_erodes_alike(study, height, more):
    port, starboard = (study(y, height=height, more=more) for y in (0.1, -0.1))
    assert 0 < port.worst.erosion < 1
    assert port.worst.erosion == pytest.approx(starboard.worst.erosion, abs=0.005)
    assert port.natural_period == pytest.approx(starboard.natural_period)


@pytest.mark.parametrize(
    ("offset", "kg", "height", "length", "more"),
    # A millimetre changes the stiffness at this slight loll by a tenth, so it is given less.
    [(1e-3, 7.8, 7, 260, "bias_deg = 2"), (1e-5, 9.25, 63, 900, "kernel_angle_deg = 20\nbias_deg = 5")],
    ids=["upright", "lolling"],
)
def test_a_ship_just_off_symmetry_erodes_like_the_symmetric_one(study, offset, kg, height, length, more):
    exact, port, starboard = (study(y, kg, height, length, more).worst.erosion for y in (0, offset, -offset))
    assert 0 < exact < 1
    assert port == pytest.approx(starboard, abs=0.005)
    assert port == pytest.approx(exact, abs=0.03)


def test_round_off_in_a_mesh_is_no_list():
    result = roll(load_model(CASES / "roll-refuses-round-off-list.toml"))
    assert result.worst.erosion == 0
    assert not any("rests at" in warning for warning in result.warnings)


def test_roll_reports_the_period_of_the_loading():
    model = load_model(CASES / "two-default-gyration-radii.toml")
    ship, result = resolve(model).floating(), roll(model)
    assert result.natural_period == ship.natural_roll_period(0.4 * ship.waterline_breadth)
    assert result.natural_period == pytest.approx(10.50, abs=0.005)
    assert 2 * math.pi / result.seas.calm.natural_frequency == pytest.approx(result.natural_period, rel=1e-4)


@pytest.mark.parametrize("centre", [(50, 0, 7), (50, 0.3, 7), (50, 0, 9.25)], ids=["upright", "listed", "lolling"])
def test_trajectories_past_the_deck_edge_agree_with_dop853(centre):
    restoring = Restoring.of_ship(Floating(BOX, Loading((Weight(10.25e6, centre),))), 8)
    rest, start = restoring.equilibrium, (math.radians(33), 0.0)
    equation = RollEquation(restoring, 0.03, 0.1, frequency=0.5, wave_moment=0.002, variation=0.2)

    def slope(t, state):
        angle, rate = state
        variation = restoring.stiffness * 0.2 * (angle - rest)
        return rate, (0.002 - variation) * math.cos(0.5 * t) - restoring(angle) - rate * (0.03 + 0.1 * abs(rate))

    exact = solve_ivp(slope, (0, 40), start, "DOP853", rtol=1e-9, atol=1e-11).y[:, -1]
    assert integrate(equation, np.array([start]), 40, equation.step(60))[0] == pytest.approx(exact, abs=1e-4)


def test_the_table_is_the_wall_sided_curve_with_a_stated_free_surface():
    ship = Floating(BOX, Loading((Weight(10.25e6, (50, 0.1, 7), free_surface_moment=10.25e6),)))
    restoring = Restoring.of_ship(ship, 8)
    assert restoring.equilibrium == pytest.approx(ship.equilibrium.heel, abs=2e-6)
    for heel in (-0.4, 0.123):
        lever = math.sin(heel) * (7 / 6 + 10 / 3 * math.tan(heel) ** 2) + 0.1 * math.cos(heel)
        assert restoring(heel) == pytest.approx(GRAVITY * lever / 64, rel=1e-5)


def test_stability_vanishes_where_the_ship_would_go_down_by_an_end():
    ship = Floating(BOX, Loading((Weight(10.25e6, (50, 0, 4)),)))
    whole = Restoring.of_ship(ship, 8)
    ship.sweep = lambda heels: Floating.sweep(ship, heels[np.abs(heels) < math.radians(40.5)])
    cut_short = Restoring.of_ship(ship, 8)
    assert whole.vanishing[1] > math.radians(90)
    assert np.degrees(cut_short.vanishing) == pytest.approx([-40, 40], abs=0.1)
    assert Kernel(cut_short, 0.4).states(20) == pytest.approx(Kernel(whole, 0.4).states(20))


def test_a_ship_beyond_downflooding_is_lost_though_she_is_on_her_way_back():
    floods = Restoring.polynomial([1.0, -0.5]).until(-0.5, 0.8)
    equation = RollEquation(floods, linear_damping=0.5)
    states = np.array([[-0.55, 0.5], [0.55, -0.5], [0.85, -0.5]])
    assert np.abs(integrate(equation, states, 60.0, 0.01)[:, 0]) == pytest.approx([0.55, 0.0, 0.85], abs=0.01)
