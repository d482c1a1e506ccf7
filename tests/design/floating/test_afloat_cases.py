"""Small ships whose stability verdicts are known, from tests/cases/afloat; and properties of the verdict."""

import math
from pathlib import Path

import numpy as np
import pytest
import shapely
from hulltwist.design import (
    Model,
    all_damage_cases,
    damage_in_conditions,
    least_floodable_length,
    load_model,
    stability,
    with_values,
)
from hulltwist.geometry import Compartment, Hull, lofted, prism
from hulltwist.stability import Exposure, Floating, Loading, Weight, damage_stability, intact_stability
from hypothesis import given, settings, strategies as st

CASES = Path(__file__).parents[2] / "cases"


def case(name, changes=None):
    return with_values(load_model(CASES / "afloat" / f"{name}.toml"), changes or {})


def failed(result):
    return [criterion.name for criterion in result.criteria if not criterion.passed]


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("tcg", [-0.001, 0, 0.001, -0.1])
def test_a_list_does_not_hide_an_opening_on_the_other_side(tcg, side):
    changes = {"loading.centre_of_gravity.1": side * tcg, "hull.openings.0.1": 9 * side}
    model = case("millimetre-list-hides-port-opening", changes | {"compartments": [{"name": "a", "x": [49, 51]}]})
    result = stability(model)
    assert (result.downflooding_deg, result.passed) == (pytest.approx(18.43, abs=0.01), False)
    assert result.side == result.downflooding_side == ("port" if side > 0 else "starboard")
    if abs(tcg) < 0.01:
        assert failed(all_damage_cases(model)[0].damage) == ["range of stability"]


def test_no_criterion_takes_credit_beyond_downflooding():
    values = [criterion.value for criterion in stability(case("millimetre-list-hides-port-opening")).criteria]
    heel, gm, radius = math.atan(1 / 3), 2.5 + 20 / 3 - 7, 20 / 3
    area = gm * (1 - math.cos(heel)) + radius / 2 * (1 / math.cos(heel) + math.cos(heel) - 2)
    assert values[:5] == pytest.approx([area, area, 0, 0, math.degrees(heel)], abs=0.002)


def test_a_trunk_is_not_the_deck_edge():
    model = case("trunk-taken-for-deck-edge")
    result = stability(model)
    assert (failed(result), result.criteria[6].limit) == (["weather: steady heel"], pytest.approx(9.05, abs=0.005))
    assert least_floodable_length(model, 1.0)[1][12] == pytest.approx(24.28, abs=0.005)


def test_the_deck_edge_may_be_given():
    result = stability(case("trunk-taken-for-deck-edge", {"hull.deck_edge": [[0, 10, 7], [100, 10, 7]]}))
    assert result.criteria[6].limit == pytest.approx(0.8 * math.degrees(math.atan(0.1)), abs=0.005)


HALF_SECTIONS = {
    "camber": [(10, 0), (10, 8), (0, 8.4)],
    "bulwark": [(10, 0), (10, 9.1), (9.9, 9.1), (9.9, 8), (0, 8)],
    "fender": [(10, 0), (10, 5), (10.2, 5), (10.2, 5.3), (10, 5.3), (10, 8), (0, 8)],
    "tumblehome": [(11, 0), (11, 5), (10, 8), (0, 8)],
    "deckhouse": [(10, 0), (10, 8), (9, 8), (9, 25), (0, 25)],
}


@pytest.mark.parametrize("name", HALF_SECTIONS)
def test_the_deck_edge_is_the_deck_at_the_side(name):
    half = HALF_SECTIONS[name]
    hull = Hull(prism(shapely.Polygon([*half, *((-y, z) for y, z in half[::-1])]), 0, 100))
    assert hull.deck_edge_amidships == pytest.approx(np.array([[50, -10, 8], [50, 10, 8]]), abs=0.11)


def test_the_freeboard_deck_runs_on_under_a_bridge_and_leaves_out_a_bulb():
    def station(half_breadth, top):
        return np.array([[half_breadth, 0], [half_breadth, top]], dtype=float)

    tops = [(0, 8, 8), (40, 8, 8), (40.01, 8, 11), (60, 8, 11), (60.01, 8, 8), (95, 8, 8), (95.01, 1, 3), (100, 1, 3)]
    hull = Hull(lofted([(x, station(half_breadth, top)) for x, half_breadth, top in tops]))
    assert np.unique(hull.deck_edge[..., 2].round(2)).tolist() == [8]


def test_a_weathertight_hatch_must_not_stay_under_water():
    result = damage_in_conditions(case("weathertight-hatch-under-water"), ["fore"]).worst()
    assert failed(result) == ["lowest opening above water"]
    assert result.criteria[0].value == pytest.approx(-2.1, abs=0.05)


def test_a_weathertight_hatch_may_dip_within_the_range():
    result = damage_in_conditions(case("weathertight-hatch-under-water", {"compartments.fore.x": [110, 150]}), ["fore"])
    assert result.worst().passed
    assert result.worst().floating.at(math.radians(20)).freeboard([(125, -12, 17.2)]) < 0.5


def test_the_load_line_gm_is_that_upright():
    result = damage_in_conditions(case("load-line-gm-at-loll"), ["mid"], rules="load-line").worst()
    assert (failed(result), result.criteria[-1].value) == (["GM"], pytest.approx(-0.057, abs=0.001))


@pytest.mark.parametrize("end", [124.986, 125, 125.014])
def test_holds_a_bulkhead_apart_are_flooded_together(end):
    cases = all_damage_cases(case("holds-a-bulkhead-apart", {"compartments.a.x.1": end}))
    assert [(each.flooded, each.outcome) for each in cases][2:] == [(("a", "b"), "sinks")]


def test_draughts_are_read_at_the_perpendiculars():
    model = load_model(CASES / "hulls" / "draughts-not-at-perpendiculars.toml")
    result = stability(with_values(model, {"hull.perpendiculars": [0, 100]}))
    assert (result.draught_aft, result.draught_fore) == pytest.approx((5.425, 4.575), abs=0.001)


def test_a_tank_of_boxes_or_from_a_mesh_is_one_body_of_liquid(write):
    """An L of a double bottom and a wing, filled to 1 m up the wing: only the wing has a free surface."""
    boxes = [{"x": [40, 60], "y": [-4, 10], "z": [0, 2]}, {"x": [40, 60], "y": [8, 10], "z": [0, 6]}]
    triangles = prism(shapely.box(-4, 0, 10, 2) | shapely.box(8, 0, 10, 6), 40, 60)
    lines = [f"v {x} {y} {z}" for x, y, z in 1e3 * triangles.reshape(-1, 3)]
    lines += [f"f {3 * n + 1} {3 * n + 2} {3 * n + 3}" for n in range(len(triangles))]
    for shape in ({"boxes": boxes}, {"file": write("tank.obj", "\n".join(lines)), "units": "mm"}):
        tanks = [{"compartment": "ell", "fill": 600 / 720, "density": 1000}]
        model = Model(
            hull={"outlines": [[[-10, 0], [10, 0], [10, 10], [-10, 10]]], "length": 100},
            loading={"mass": 9e6, "centre_of_gravity": [50, 0, 5], "tanks": tanks},
            compartments=[{"name": "ell", **shape}],
        )
        liquid = stability(model, [0]).weights[1]
        assert (liquid.mass, liquid.free_surface_moment) == pytest.approx((6e5, 1000 * 20 * 2**3 / 12))
        assert liquid.centre == pytest.approx((50, (560 * 3 + 40 * 9) / 600, (560 + 40 * 2.5) / 600))


SHAPE = lofted(
    [
        (0, np.array([[0, 3], [5, 4], [6, 9.5]])),
        (20, np.array([[5, 0], [7, 2], [7, 9]])),
        (45, np.array([[4, 0], [6.5, 3], [7, 9]])),
        (60, np.array([[0, 1], [1, 5], [3, 10]])),
    ]
)
LOADINGS = st.tuples(
    st.floats(1800, 3200), st.floats(27, 30), st.sampled_from([0, 5e-4, -0.02, 0.15]), st.floats(3.5, 5.2)
)
few = settings(max_examples=8)


def margins(loading, side=1, origin=(0, 0, 0), nudge=(0, 0, 0)):
    """Of the intact ship and of one damage, with openings and damage on one side only."""
    tonnes, *gravity = loading

    def placed(*points):
        return tuple(tuple(point) for point in (np.array(points) * [1, side, 1] + origin).tolist())

    hull = Hull(SHAPE + origin, placed((30, 5, 10.5)), weathertight_openings=placed((10, -5, 9.5)))
    weights = Loading((Weight(1e3 * tonnes, placed(np.add(gravity, nudge))[0]),))
    wing = Compartment("wing", *np.sort(np.transpose(placed((22, 4.5, -1), (34, 9, 20)))).tolist())
    intact = intact_stability(Floating(hull, weights), (), Exposure(windage=((80, 12 + origin[2]),)))
    damage = damage_stability(Floating(hull, weights, [wing]), (), "load-line")
    return [criterion.margin for criterion in (*intact.criteria, *damage.criteria)]


@few
@given(LOADINGS)
def test_a_mirrored_ship_has_the_same_margins(loading):
    assert margins(loading, side=-1) == pytest.approx(margins(loading), rel=1e-4, abs=1e-5)


@few
@given(LOADINGS, st.sampled_from([*np.eye(3).tolist(), [0, -1, 0]]))
def test_moving_g_by_a_millimetre_moves_each_margin_by_little(loading, direction):
    near = [pytest.approx(margin, rel=0.02, abs=0.3 if abs(margin) > 1.5 else 0.02) for margin in margins(loading)]
    assert margins(loading, nudge=1e-3 * np.array(direction)) == near


@few
@given(LOADINGS, st.tuples(st.floats(-100, 100), st.floats(-20, 20), st.floats(-20, 20)))
def test_moving_the_origin_changes_no_margin(loading, origin):
    assert margins(loading, origin=origin) == pytest.approx(margins(loading), rel=1e-3, abs=1e-4)
