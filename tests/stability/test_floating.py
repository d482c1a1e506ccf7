import math

import numpy as np
import pytest
import shapely
import trimesh
from hulltwist.core import HulltwistWarning
from hulltwist.geometry import Compartment, Hull, lofted, mended, prism
from hulltwist.stability import (
    Exposure,
    Floating,
    Loading,
    ShipLostError,
    Tank,
    Weather,
    Weight,
    by_hand,
    damage_cases,
    damage_stability,
    flood,
    floodable_length,
    gm_from_roll_period,
    hydrostatics,
    incline,
    intact_stability,
)
from hypothesis import given, strategies as st
from scipy.integrate import simpson

BOX = Hull(prism(shapely.box(-16, 0, 16, 17.2), 0, 250))
SHIP = Hull(
    lofted(
        [
            (0, np.array([[0, 3], [3, 4], [4, 8]])),
            (20, np.array([[3, 0], [6, 2], [6, 7]])),
            (45, np.array([[2, 0], [5, 3], [6, 7]])),
            (60, np.array([[0, 1], [0, 5], [1, 9]])),
        ]
    )
)
WING = Compartment("wing", (170, 200), (-16, -6), (0, 17.2), 0.85)


def loading(draught=10, kg=11, y=0):
    return Loading((Weight(1025 * 8000 * draught, (125, y, kg)),))


def test_box_hydrostatics():
    afloat, submerged = hydrostatics(BOX, [10, 20])
    assert (afloat.volume, afloat.kb, afloat.lcb, afloat.lcf) == pytest.approx((80000, 5, 125, 125))
    assert (afloat.bm_transverse, afloat.bm_longitudinal) == pytest.approx((32**2 / 120, 250**2 / 120))
    assert (afloat.mass_per_cm, afloat.wetted_area) == pytest.approx((82000, 8000 + 5000 + 640))
    assert (afloat.block_coefficient, afloat.midship_coefficient) == pytest.approx((1, 1))
    assert (submerged.volume, submerged.bm_transverse, submerged.lcf) == (pytest.approx(137600), 0, None)


def test_twin_hulls_and_a_vee():
    (twins,) = hydrostatics(Hull(prism(shapely.box(-6, 0, -4, 4) | shapely.box(4, 0, 6, 4), 0, 30)), [2])
    assert twins.bm_transverse == pytest.approx(2 * (8 / 12 + 2 * 25) / 8)
    (vee,) = hydrostatics(Hull(prism(shapely.Polygon([(0, 0), (4, 4), (-4, 4)]), 0, 30)), [3])
    assert (vee.kb, vee.midship_coefficient, vee.prismatic_coefficient) == pytest.approx((2, 0.5, 1))


@pytest.mark.parametrize(
    ("draught", "kg", "levers"),
    [
        (10, 11, [0.4629, 1.0598, 1.7660, 1.8521, 1.3150, 0.4974, -0.4478, -1.4342, -2.4]),
        (1.5, 9, [6.7726, 7.5437, 6.8748, 5.6634, 4.1984, 2.6874, 1.4282, 0.5843, -0.4]),
    ],
)
def test_box_righting_levers(draught, kg, levers):
    result = intact_stability(Floating(BOX, loading(draught, kg)), range(10, 91, 10))
    assert result.gz == pytest.approx(levers, abs=1e-4)
    assert result.kn == pytest.approx(result.gz + kg * np.sin(np.radians(result.heel_deg)))


def test_the_light_box_with_its_bilge_out_of_the_water():
    """At 25° the wet section is a right triangle, whose centroid is known."""
    heel = math.radians(25)
    base = math.sqrt(2 * 48 / math.tan(heel))
    lever = (16 - base / 3) * math.cos(heel) + (base * math.tan(heel) / 3 - 9) * math.sin(heel)
    assert Floating(BOX, loading(1.5, 9)).at(heel).righting_lever == pytest.approx(lever)


def test_a_mesh_with_no_deck_and_inverted_faces_gives_the_same_lever():
    triangles = BOX.triangles[BOX.triangles[..., 2].min(axis=1) < 17, ::-1]
    assert Floating(Hull(mended(triangles)), loading()).at(math.radians(40)).righting_lever == pytest.approx(
        1.8521, abs=1e-4
    )


def test_loll_list_sinking_and_capsizing():
    assert math.degrees(Floating(BOX, loading(10, 13.8)).equilibrium.heel) == pytest.approx(14.04, abs=0.005)
    listed = intact_stability(Floating(BOX, loading(y=0.2)))
    slope = math.tan(math.radians(-listed.equilibrium_heel_deg))
    assert (listed.side, slope * (listed.gm + 32**2 / 240 * slope**2)) == ("port", pytest.approx(0.2))
    with pytest.raises(ShipLostError, match="sinks"):
        Floating(BOX, loading(24.4))
    with pytest.raises(ShipLostError, match="capsizes"):
        intact_stability(Floating(BOX, loading(10, 17)))


def test_a_slack_tank_lowers_gm_by_its_surfaces_inertia():
    tank = Tank(Compartment("tank", (100, 150), (-10, 10), (0, 4)), BOX, 0.5, 900)
    slack = intact_stability(Floating(BOX, Loading((Weight(80.2e6, (125, 0, 11)),), (tank,))), [5])
    correction = 900 * 50 * 20**3 / 12 / 82e6
    assert slack.free_surface_correction == pytest.approx(correction)
    assert slack.gm == pytest.approx(5 + 32**2 / 120 - (80.2 * 11 + 1.8) / 82 - correction)
    heel = math.radians(5)
    assert slack.gz[0] == pytest.approx(
        math.sin(heel) * (slack.gm + (32**2 / 120 - correction) / 2 * math.tan(heel) ** 2)
    )


@given(st.floats(600, 2200), st.floats(24, 30), st.floats(2, 5), st.floats(20, 120))
def test_the_area_under_gz_is_the_rise_of_g_over_b(tonnes, x, kg, end):
    attitudes = Floating(SHIP, Loading((Weight(1e3 * tonnes, (x, 0, kg)),))).through(
        np.radians(np.linspace(0, end, 61))
    )
    heights = [each.axes[2] @ (each.gravity - each.buoyancy.centre) for each in attitudes]
    work = simpson(
        [each.righting_lever * math.cos(each.trim) for each in attitudes], x=[each.heel for each in attitudes]
    )
    assert work == pytest.approx(heights[-1] - heights[0], abs=3e-4)


@given(st.floats(600, 2200), st.floats(-3.1, 3.1), st.integers(0, 99))
def test_results_do_not_change_with_the_triangulation(tonnes, heel, seed):
    triangles = SHIP.triangles
    inner = (np.random.default_rng(seed).dirichlet([1, 1, 1], len(triangles))[:, None] @ triangles).repeat(3, axis=1)
    finer = np.stack([triangles, np.roll(triangles, -1, axis=1), inner], axis=2).reshape(-1, 3, 3)
    weights = Loading((Weight(1e3 * tonnes, (27, 0.1, 4)),))
    first, second = (Floating(Hull(each), weights).at(heel) for each in (triangles, finer))
    assert (first.righting_lever, first.trim) == pytest.approx((second.righting_lever, second.trim), abs=1e-6)


def test_a_sphere_has_its_metacentre_at_its_centre():
    ball = Hull(np.array(trimesh.creation.icosphere(4).triangles))
    assert Floating(ball, Loading((Weight(1500, (0, 0, -0.4)),))).at(1.0).righting_lever == pytest.approx(
        0.4 * math.sin(1), abs=1e-3
    )


def test_criteria_of_a_wall_sided_box():
    hull = Hull(prism(shapely.box(-10, 0, 10, 24), 0, 100), openings=((50, -10, 19),))
    result = intact_stability(Floating(hull, Loading((Weight(1025 * 24000, (50, 0, 8)),))), exposure=Exposure("sharp"))
    radius, flooding = 400 / 144, math.atan(0.7)

    def area(heel):
        return (radius - 2) * (1 - math.cos(heel)) + radius / 2 * (1 / math.cos(heel) + math.cos(heel) - 2)

    values = [each.value for each in result.criteria]
    assert result.downflooding_deg == pytest.approx(math.degrees(flooding), abs=0.01)
    assert values[:3] == pytest.approx(
        [area(math.pi / 6), area(flooding), area(flooding) - area(math.pi / 6)], abs=1e-4
    )
    weather = Weather.of(result.floating, Exposure("sharp"))
    assert weather.wind_lever == pytest.approx(504 * 1200 * 12 / (9.81 * 1025 * 24000))
    period = 2 * (0.373 + 0.023 * 20 / 12 - 0.043) * 20 / math.sqrt(result.gm)
    roll = 109 * 0.7 * math.sqrt((0.73 - 0.2) * (0.044 - 0.003 * (period - 16)))
    assert weather.roll_angle_deg(8, result.gm) == pytest.approx(roll)
    steady, gust = weather.wind_lever / result.gm, 1.5 * weather.wind_lever
    windward, first = steady - math.radians(roll), 1.5 * steady
    a, b = (
        gust * (first - windward) - area(first) + area(windward),
        area(flooding) - area(first) - gust * (flooding - first),
    )
    assert values[6:] == pytest.approx([math.degrees(steady), b / a], rel=0.005)
    assert gm_from_roll_period(8, result.roll_period) == pytest.approx(result.gm)


def test_the_limiting_kg_is_where_the_verdict_turns():
    limit = intact_stability(Floating(BOX, loading())).limiting_kg
    assert [intact_stability(Floating(BOX, loading(10, limit + step))).passed for step in (-0.002, 0.002)] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("space", "heel", "draughts", "levers"),
    [
        (Compartment("hold", (110, 140)), 0, (11.2867, 11.2867), [0.9250, 1.2253, 1.1331]),
        (WING, 8.901, (9.8196, 10.9706), [0.6107, 1.1741, 1.2440]),
        (
            Compartment("port", (170, 200), (6, 16), permeability=0.85),
            -8.901,
            (9.8196, 10.9706),
            [0.6107, 1.1741, 1.2440],
        ),
    ],
)
def test_damage_references(space, heel, draughts, levers):
    result = damage_stability(flood(BOX, loading(), [space]), [20, 30, 40])
    assert result.equilibrium_heel_deg == pytest.approx(heel, abs=1e-3)
    assert (result.draught_aft, result.draught_fore) == pytest.approx(draughts, abs=1e-4)
    assert result.gz == pytest.approx(levers, abs=1e-4)
    assert result.passed


@pytest.mark.parametrize("space", [WING, Compartment("double bottom", (40, 70), (0, 16), (0, 2.2))])
def test_hand_methods_have_one_righting_moment_and_come_near_the_exact_heel(space):
    ship = flood(BOX, loading(), [space])
    hand = by_hand(ship)
    lost, added = (
        {step.name.split(",")[0]: step.value for step in each} for each in (hand.lost_buoyancy, hand.added_weight)
    )
    assert lost["righting moment"] == pytest.approx(added["righting moment"])
    assert lost["GM"] > added["GM"]
    assert lost["heel"] == pytest.approx(math.degrees(ship.equilibrium.heel), rel=0.03)


def test_flooding_an_end_sinks_her_by_the_head():
    with pytest.raises(ShipLostError, match="sinks.*head"):
        damage_stability(flood(BOX, loading(), [Compartment("fore", (160, 250))]))


def test_floodable_length_amidships_and_the_pairs_of_neighbours():
    centres, lengths = floodable_length(BOX, loading(), 0.95, points=5)
    assert (centres[2], lengths[2]) == pytest.approx((125, 250 * (1 - 10 / 17.124) / 0.95), abs=0.02)
    spaces = [Compartment(name, (x, x + 10)) for name, x in zip("abcd", (0, 10, 20, 50))]
    assert ["".join(each.name for each in case) for case in damage_cases(spaces)] == [*"abcd", "ab", "bc"]


def test_inclining():
    moments, tangents = [36e3, 72e3, 0, -36e3], [[0.0121], [0.0239], [0.0001], [-0.0121]]
    result = incline(5e6, moments, tangents, km=6.4, free_surface_moment=5e5, corrections=[(-24e3, 10)])
    (slope, _), covariance = np.polyfit(moments, np.ravel(tangents), 1, cov=True)
    assert result.gm == pytest.approx(1 / (5e6 * slope))
    assert result.gm_uncertainty == pytest.approx(result.gm * math.sqrt(covariance[0, 0]) / slope)
    assert result.lightship_kg == pytest.approx((5e6 * (6.3 - result.gm) - 24e4) / 4976e3)
    with pytest.warns(HulltwistWarning, match="heel reaches"):
        incline(5e6, [36e4], [[0.12]], km=6.4)
    with pytest.warns(HulltwistWarning, match="shift 3, pendulum 1"):
        incline(5e6, moments, [[0.012], [0.024], [0.003], [-0.012]], km=6.4)
