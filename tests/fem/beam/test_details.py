"""Small details and small changes leave the girder's peak stresses nearly as they were."""

from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from hulltwist.analytic import Diagram
from hulltwist.core import HulltwistWarning
from hulltwist.design import load_model
from hulltwist.fem import GirderProblem, solve_girder
from hulltwist.fem.beam.elements import bulkhead
from hulltwist.fem.beam.section_modes.modes import bilges
from hulltwist.fem.beam.section_modes.panels import cut_into_panels
from hulltwist.geometry import Bulkhead, Plate, Section, lay_out
from hypothesis import example, given, settings, strategies as st

CASES = Path(__file__).parents[2] / "cases" / "girder"
HATCHES = [(14, 40), (44, 70)]
BULKHEADS = (0, 12, 42, 72, 84)
FRAMINGS = [BULKHEADS, (), (0, 14, 40, 44, 70, 84)]
BOTTOM = [[0, 0, 6, 0, 0.012], [0, 1, 6, 1, 0.012]]
SIDE = [[6, 0, 6, 7, 0.012]]


def bulk_carrier(lip=0.0, cover=None):
    topside = [[6, 7, 3 - lip, 7, 0.016], [3, 7, 3, 6.5, 0.014], [3, 6.5, 6, 5, 0.012]]
    return Section(BOTTOM + SIDE + topside, mirror=True, cover_thickness=cover)


def coaster(side=SIDE):
    return Section([*BOTTOM, *side, [6, 7, 4.8, 7, 0.02], [4.8, 7, 4.8, 8, 0.016]], mirror=True)


def solve(section, bulkheads=BULKHEADS, others=(), torque=None):
    layout = lay_out(section, 84, HATCHES, [Bulkhead(x, 0.01) for x in bulkheads], others)
    return solve_girder(GirderProblem(layout, torque or Diagram.constant(1e7, 84)))


def peaks(result):
    transverse = max(np.abs(part.transverse).max() for part in result.parts)
    return [result.twist[-1], result.max_warping_stress, result.max_shear_stress, transverse, result.max_von_mises]


def assert_alike(first, second, tolerance=0.03):
    assert peaks(second) == pytest.approx(peaks(first), rel=tolerance)


def solve_case(name, torque):
    layout = load_model(CASES / f"{name}.toml").build_layout()
    quarters = (124, 126) if layout.length == 250 else ()
    return solve_girder(GirderProblem(layout, Diagram.constant(torque, layout.length), extra_stations=quarters))


def test_a_rubbing_bar_is_not_the_deck():
    result = solve_case("rubbing-bar-moves-hatch", 3e6)
    section = result.problem.layout.segments[0].drawn
    assert (section.hatch_width, section.hatch_edges[0][1], section.depth) == pytest.approx((9.6, 7, 7))
    assert np.degrees(result.twist[-1]) == pytest.approx(0.1355, rel=0.01)


def test_a_deck_lip_has_no_shear_spike():
    assert solve_case("deck-lip-shear-spike", 1e7).max_shear_stress == pytest.approx(23e6, rel=0.02)


def test_a_cross_deck_strip_keeps_its_bending_stress():
    assert peaks(solve_case("cross-deck-over-limit-passes", 115e6))[3] == pytest.approx(250e6, rel=0.02)


@pytest.mark.parametrize("bulkheads", FRAMINGS)
@pytest.mark.parametrize("cover", [None, 0.008, 0.024])
def test_a_lip_past_the_hatch_girder(bulkheads, cover):
    plain = solve(bulk_carrier(cover=cover), bulkheads)
    assert_alike(plain, solve(bulk_carrier(0.002, cover), bulkheads), 0.02)
    assert_alike(plain, solve(bulk_carrier(0.01, cover), bulkheads), 0.05)


@pytest.mark.parametrize("bulkheads", FRAMINGS)
def test_a_coaming_just_inboard_of_the_inner_side(bulkheads):
    def ship(edge):
        top = [[6, 7, edge, 7, 0.016], [4.8, 7, 4.8, 1, 0.01], [edge, 7, edge, 8, 0.016]]
        return Section(BOTTOM + SIDE + top, mirror=True)

    assert_alike(solve(ship(4.8), bulkheads), solve(ship(4.79), bulkheads))


@pytest.mark.parametrize(("low", "high"), [(1, 1.002), (6.998, 7)])
def test_a_thin_plate_that_ends_just_past_a_junction(low, high):
    side = [[6, 0, 6, low, 0.012], [6, low, 6, high, 0.005]] + ([[6, high, 6, 7, 0.012]] if high < 7 else [])
    assert_alike(solve(coaster()), solve(coaster(side)), 0.01)


@pytest.mark.parametrize("width", [0.1, 0.3, 1.0])
def test_a_thin_strake_shows_its_stress_however_narrow(width):
    """In a closed box Bredt's flow, T/2A, passes through every strake."""
    side = [[6, 0, 6, 3, 0.012], [6, 3, 6, 3 + width, 0.004], [6, 3 + width, 6, 7, 0.012]]
    box = Section([[0, 0, 6, 0, 0.012], *side, [6, 7, 0, 7, 0.012]], mirror=True)
    result = solve_girder(GirderProblem(lay_out(box, 84), Diagram.constant(1e7, 84)))
    assert result.max_shear_stress == pytest.approx(1e7 / (2 * 12 * 7 * 0.004), rel=0.01)


@pytest.mark.parametrize("start", [13.5, 13.999, 14.001, 14.5, 30])
def test_hatch_edges_that_differ_by_millimetres(start):
    plain = peaks(solve(bulk_carrier()))
    changed = peaks(solve(bulk_carrier(), others=[((start, 84), bulk_carrier(0.003))]))
    assert changed == pytest.approx(plain, rel=0.05)


@pytest.mark.parametrize("ship", [coaster, bulk_carrier])
def test_the_bulkheads_under_a_strip_are_meshed_finely_enough(ship, monkeypatch):
    usual = solve(ship(), FRAMINGS[2])
    monkeypatch.setattr(bulkhead, "ELEMENT_AREA", 1 / 50)
    assert_alike(solve(ship(), FRAMINGS[2]), usual, 0.015)


def detail(kind, z, width):
    if kind == "half round":
        return [Plate((6, z - width), (6, z), 0.008, bulge=1)]
    points = {
        "flat": [(6, z), (6 + width, z)],
        "inner flat": [(6, z - 0.1), (6 - width, z - 0.1)],
        "angle": [(6, z), (6 + width, z), (6 + width, z - width)],
        "box": [(6, z), (6 + width, z), (6 + width, z - width), (6, z - width)],
        "bilge keel": [(6, 0), (6 + width, -width)],
        "bar keel": [(0, 0), (0, -width)],
    }[kind]
    return [Plate(start, end, 0.008) for start, end in pairwise(points)]


@settings(max_examples=20)
@given(
    kind=st.sampled_from(["flat", "inner flat", "angle", "box", "half round", "bilge keel", "bar keel"]),
    decimetres=st.integers(13, 70),
    width=st.sampled_from([0.05, 0.1]),
    bulkheads=st.sampled_from(FRAMINGS),
)
@example(kind="box", decimetres=22, width=0.05, bulkheads=FRAMINGS[2])
def test_a_detail_on_either_side(kind, decimetres, width, bulkheads):
    hull, plates = coaster(), detail(kind, decimetres / 10, width)
    port = solve(Section([*hull.plates, *plates]), bulkheads)
    starboard = solve(Section([*hull.plates, *(plate.mirrored() for plate in plates)]), bulkheads)
    assert_alike(solve(hull, bulkheads), port, 0.05)
    assert_alike(port, starboard, 0.005)


@pytest.mark.parametrize("kind", ["flat", "box", "half round", "bilge keel", "bar keel"])
def test_twist_is_measured_between_the_moulded_bilges(kind):
    section = Section([*coaster().plates, *detail(kind, 0.8, 0.4)])
    frame, panelled = cut_into_panels(lay_out(section, 84), 2.4, 300)
    assert frame.nodes[list(bilges(frame, list(panelled.values())))].tolist() == [[-6, 0], [6, 0]]


@settings(max_examples=20)
@given(
    corner=st.sampled_from([(6, 0), (6, 7), (4.8, 7), (4.8, 8)]),
    shift=st.sampled_from([(1e-3, 0), (-1e-3, 0), (0, 1e-3), (0, -1e-3)]),
    both_sides=st.booleans(),
    with_coaming=st.booleans(),
    bulkheads=st.sampled_from(FRAMINGS),
)
def test_a_corner_moved_by_a_millimetre(corner, shift, both_sides, with_coaming, bulkheads):
    def ship(port_shift, starboard_shift):
        outline = [(6, 0), (6, 7), (4.8, 7), (4.8, 8)][: 4 if with_coaming else 3]
        port = [np.add(point, port_shift) if point == corner else point for point in outline]
        starboard = [np.add(point, starboard_shift) if point == corner else point for point in outline]
        points = [*((-y, z) for y, z in reversed(starboard)), *port]
        return Section([[*start, *end, 0.014] for start, end in pairwise(points)])

    moved = ship(shift, shift if both_sides else (0, 0))
    assert_alike(solve(ship((0, 0), (0, 0)), bulkheads), solve(moved, bulkheads))


@pytest.mark.parametrize("distance", [0.001, 0.5])
def test_a_bulkhead_or_a_torque_near_a_hatch_end_does_not_expose_the_corner(distance):
    def step_at(x):
        return Diagram(np.array([0, x, x, 84.0]), np.array([1e7, 1e7, 5e6, 5e6]))

    ship = bulk_carrier(0.01)
    assert_alike(solve(ship, (0, 14, 42, 70, 84)), solve(ship, (0, 14 - distance, 42, 70 + distance, 84)))
    assert_alike(solve(ship, torque=step_at(14)), solve(ship, torque=step_at(14 + distance)))


@pytest.mark.parametrize("thickness", [0.008, 0.04])
def test_a_lip_does_not_give_the_cover_its_thickness(thickness):
    plates = [[0, 0, 6, 0, 0.012], [6, 0, 6, 7, 0.012], [6, 7, 4, 7, 0.024], [4, 7, 4, 8, 0.016]]
    assert Section([*plates, [4, 7, 3.998, 7, thickness]], mirror=True).cover_thickness == 0.024


@pytest.mark.parametrize("rise", [-0.001, 0.001, 0.0075])
def test_a_wide_deck_that_just_misses_a_narrow_one_is_named(rise):
    open_hold = Section([[0, 0, 11, 0, 0.014], [11, 0, 11, 13, 0.012], [10, 13, 11, 13, 0.025]], mirror=True)
    closed = Section(
        [[0, 0, 11, 0, 0.014], [11, 0, 11, 13 + rise, 0.012], [0, 13 + rise, 11, 13 + rise, 0.01]], mirror=True
    )
    layout = lay_out(open_hold, 100, other_sections=[((0, 25), closed)])
    with pytest.warns(HulltwistWarning, match="almost line up"):
        solve_girder(GirderProblem(layout, Diagram.constant(1e6, 100)))
