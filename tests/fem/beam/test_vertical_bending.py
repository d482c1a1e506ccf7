"""Vertical bending through the modes, against shell models in CalculiX whose last two meshes agree within about 1 %."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hulltwist import HulltwistError, HulltwistWarning, Model, analyse, load_model, optimise, with_values
from hulltwist.analytic import Diagram
from hulltwist.fem import corner_stresses
from hulltwist.fem.beam.envelopes import SPREAD, rounding_of

CASES = Path(__file__).parents[2] / "cases" / "bending"

SHELL = {
    "barge5": {(45, 15, 6): 170.9, (45, 0, 6): 107.6},
    "hatches": {
        (30, 6, 9): 129.3,
        (30, 9, 9): 83.6,
        (39, 9, 9): 91.7,
        (48, 9, 9): 57.8,
        (48, 0, 9): 25.5,
        (30, 9, 0): -61.4,
    },
    "coaming": {(36, 6, 9): 105.2, (36, 6, 10.5): -52.2},
    "coaster": {(44.25, 4.8, 8): 180.0, (28, 4.8, 8): 123.2},
}
"""σ in MPa."""

pytestmark = pytest.mark.filterwarnings("ignore::hulltwist.HulltwistWarning")


def solve(name, changes=None):
    return analyse(with_values(load_model(CASES / f"{name}.toml"), changes or {}), "bredt", crosscheck=False)


solved = cache(solve)


def sigma(name, point):
    return solved(name).cases["as given"].probe(point).normal_stress / 1e6


def worst(result, quantity):
    return max((check for check in result.strength.checks if check.quantity == quantity), key=lambda c: c.severity)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("name", SHELL)
def test_the_stress_is_that_of_the_shell(name, side):
    found = [sigma(name, (x, side * y, z)) for x, y, z in SHELL[name]]
    assert found == pytest.approx(list(SHELL[name].values()), abs=0.03 * max(SHELL[name].values()))


def test_shear_lag_fails_a_ship_that_plane_sections_pass():
    check = worst(solve("barge5", {"limits.normal_stress": "150 MPa"}), "normal_stress")  # M z / I is 130 MPa.
    assert check.utilisation > 170.9 / 150 * 0.97


def test_the_deck_between_hatches_buckles_under_its_own_stress():
    # The shell, on one mesh only, has about −143 MPa somewhere between y = 4.5 and 5.
    assert min(sigma("deck_between", (40, y, 8)) for y in (4.5, 4.75, 4.99)) == pytest.approx(-143, rel=0.08)
    assert worst(solved("deck_between"), "plate_buckling").utilisation > 1


def test_the_peak_in_a_strip_does_not_depend_on_a_bulkhead_of_no_stiffness():
    bulkheads = [{"x": [0, 18, 82, 100], "thickness": 0.011}, {"x": 50, "thickness": 1e-9}]
    bare = worst(solved("strip_without_bulkhead"), "normal_stress")
    propped = worst(solve("strip_without_bulkhead", {"girder.bulkheads": bulkheads}), "normal_stress")
    assert bare.value == pytest.approx(201e6, rel=0.04)
    assert propped.value == pytest.approx(bare.value, rel=5e-3)


def test_a_continuous_coaming_top_is_not_extrapolated():
    parts = solved("twist").cases["as given"].parts
    top = max(np.abs(part.normal[:, part.walls.lines[..., 1] > 10.49]).max() for part in parts)
    assert top == pytest.approx(74e6, rel=0.05)


def test_the_corners_where_a_hatch_steps_in_width_are_checked():
    corners = solved("stepped_hatch").corners
    assert {(corner.x, abs(corner.y)) for corner in corners} == {(10, 3), (30, 5), (60, 5), (90, 3)}


def test_a_step_with_no_room_for_the_radius_is_warned_of_and_listed():
    with pytest.warns(HulltwistWarning, match="at x = 30, 60 m, stay sharp"):
        result = solve("stepped_hatch", {"girder.corner_radius": 2.0})
    assert "the corners where a hatch steps in width, at x = 30, 60 m" in result.strength.not_checked


@pytest.mark.parametrize(("radius", "membranes"), [(0.3, 281e6), (0.6, 230e6), (1.0, 202e6)])
@pytest.mark.parametrize("origin", [(0, 0), (30, -8)])
def test_a_rounded_corner_is_on_the_safe_side_wherever_the_origin_is(radius, membranes, origin):
    """Against a separate model of the whole hull in plane-stress membranes, which is converged to 0.5 %."""
    walls = [[-8, 0, 8, 0, 0.014], [8, 0, 8, 8, 0.012], [8, 8, 5, 8, 0.02], [-8, 0, -8, 8, 0.012], [-8, 8, -5, 8, 0.02]]
    bulkheads = [{"x": [0, 25, 55, 80], "thickness": 0.01}]
    model = Model(
        section={"plates": np.add(walls, [*origin, *origin, 0]).tolist()},
        girder={"length": 80, "hatches": [[25, 55]], "bulkheads": bulkheads, "corner_radius": radius},
        loads={"vertical_bending": 150e6},
    )
    corners = corner_stresses(analyse(model, "bredt", crosscheck=False).cases["as given"])
    ratios = np.array([corner.stress for corner in corners]) / membranes
    assert len(ratios) == 4 and np.ptp(ratios) < 0.01
    assert 0.99 < ratios.min() < 1.08


def test_plated_frames_need_no_bulkheads():
    twist = solved("frames_without_bulkheads").cases["as given"].twist
    assert np.isfinite(twist).all() and np.ptp(twist) > 0


def test_the_force_of_an_envelopes_kink_is_spread_evenly():
    # A triangle is one point force P. Spread over a length c, it lowers the moment under it by P c / 8.
    length, force = 200.0, 4e6
    triangle = Diagram(np.array([0, length / 2, length]), np.array([0, force * length / 4, 0]))
    change = rounding_of(triangle, length)
    x = length / 2 + SPREAD * length * np.array([-1, -0.5, 0, 0.5, 1])
    assert change.at(x) == pytest.approx([0, 0, -force * SPREAD * length / 8, 0, 0], abs=1)


def test_a_search_cannot_pass_by_a_radius_that_leaves_a_step_sharp():
    search = {"goal": "least-steel", "thicknesses": {"girder.corner_radius": [2.0, 2.5]}}
    with pytest.raises(HulltwistError, match="steps in width at x = 30 m cannot be rounded"):
        optimise(with_values(load_model(CASES / "stepped_hatch.toml"), {"optimise": search}), "bredt")
