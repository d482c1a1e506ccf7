import math
from pathlib import Path

import numpy as np
import pytest
import shapely
from hulltwist.core import HulltwistError
from hulltwist.geometry import GRAVITY, Compartment, Hull, prism
from hulltwist.model import load_model, resolve
from hulltwist.stability import Floating, Loading, ShipLostError, Tank, Weight, hull_loads
from hypothesis import given, settings, strategies as st

CASES = Path(__file__).parents[1] / "cases" / "afloat"
BOX = Hull(prism(shapely.box(-10, 0, 10, 10), 0, 100))
VEE = Hull(prism(shapely.Polygon([(0, 0), (10, 6), (10, 10), (-10, 10), (-10, 6)]), 0, 100))
TWIN = Hull(np.concatenate([prism(shapely.box(y, 0, y + 5, 10), 0, 100) for y in (-12, 7)]))
HEELS = np.radians(range(0, 181, 12))


def until_lost(attitudes):
    reached = []
    try:
        for attitude in attitudes:
            reached.append((attitude.righting_lever, attitude.trim))
    except ShipLostError:
        pass
    return np.array(reached)


def one_by_one(solve, heels):
    attitude = solve(0.0)
    for heel in heels:
        attitude = solve(heel, attitude)
        yield attitude


@settings(max_examples=30, deadline=None, derandomize=True)
@given(
    hull=st.sampled_from([BOX, VEE, TWIN]),
    share=st.floats(0.02, 0.97),
    centre=st.tuples(st.floats(38, 62), st.floats(-1, 1), st.floats(2, 9)),
    fill=st.sampled_from([None, 0.01, 0.4, 0.99, 1.0]),
    flooded=st.sampled_from([(), (Compartment("bow", (85, 100)),), (Compartment("wing", (50, 70), (5, 12)),)]),
    side=st.sampled_from([-1, 1]),
)
def test_newton_and_the_bracketed_search_agree_or_both_lose_the_ship(hull, share, centre, fill, flooded, side):
    room = Floating(hull, Loading((Weight(1.0, centre),)), flooded).solid.volume
    tanks = (Tank(Compartment("tank", (30, 40), z=(1, 3)), hull, fill, 850),) if fill else ()
    mass = max(1025 * share * room - sum(tank.mass for tank in tanks), 1e4)
    ship = Floating(hull, Loading((Weight(mass, centre),), tanks), flooded)
    searched = until_lost(one_by_one(ship.search, side * HEELS))
    assert until_lost(one_by_one(ship.at, side * HEELS)) == pytest.approx(searched, abs=1e-6)
    assert until_lost(ship.sweep(side * HEELS)) == pytest.approx(searched, abs=1e-6)


@pytest.mark.parametrize("heel", [0.0, 0.3, -0.9])
def test_the_slope_of_gz_is_its_derivative_with_free_trim(heel):
    tank = Tank(Compartment("tank", (10, 30), (0, 8), (2, 6)), VEE, 0.5)
    ship = Floating(VEE, Loading((Weight(6e6, (56, 0.2, 6)),), (tank,)), [Compartment("wing", (70, 90), (4, 10))])
    less, attitude, more = ship.through([heel - 1e-4, heel, heel + 1e-4])
    assert attitude.lever_slope == pytest.approx((more.righting_lever - less.righting_lever) / 2e-4, rel=1e-4)


@pytest.mark.parametrize(("kg", "slope"), [(7.0, 13 / 6), (9.3, None)])
def test_the_roll_period_of_a_wall_sided_ship_upright_and_lolling(kg, slope):
    ship = Floating(BOX, Loading((Weight(10.25e6, (50, 0, kg)),)))
    gm, bm = 2.5 + 20 / 3 - kg, 20 / 3
    slope = slope or -2 * gm * math.sqrt(1 - 2 * gm / bm)  # At a loll it is −2 GM / cos φ, with tan² φ = −2 GM / BM.
    assert ship.default_radius_of_gyration == pytest.approx(8)
    assert ship.natural_roll_period(8) == pytest.approx(16 * math.pi / math.sqrt(GRAVITY * slope))


def test_flooding_does_not_change_the_default_radius():
    loading = Loading((Weight(3e6, (50, 0, 4)),))
    damaged = Floating(VEE, loading, [Compartment("hold", (40, 60))])
    assert damaged.default_radius_of_gyration == Floating(VEE, loading).default_radius_of_gyration


@pytest.mark.parametrize("y", [-0.1, 0.1])
def test_a_stated_free_surface_gives_the_loads_the_heel_of_the_curve(y):
    ship = Floating(BOX, Loading((Weight(10.25e6, (50, y, 7), extent=(0, 100), free_surface_moment=10.25e6),)))
    tangent = math.tan(ship.equilibrium.heel)
    assert tangent * (7 / 6 + 10 / 3 * tangent**2) == pytest.approx(-y)
    assert hull_loads(ship, (0, 0)).heel_deg == pytest.approx(math.degrees(ship.equilibrium.heel), abs=1e-4)


def test_tanks_that_share_volume_are_refused():
    with pytest.raises(HulltwistError, match="'bottom' and 'wing' share 80 m³"):
        resolve(load_model(CASES / "overlapping-tanks-counted-twice.toml")).floating()
