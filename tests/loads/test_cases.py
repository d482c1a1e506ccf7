from dataclasses import replace

import numpy as np
import pytest
from hulltwist.analytic import Diagram
from hulltwist.core import HulltwistError, HulltwistWarning
from hulltwist.design import analyse, with_values
from hulltwist.loads import CasePlan, LoadPlan, RulePlan, build_loads, fatigue_loads
from hulltwist.loads.rules import SOCIETIES, Particulars
from layouts import CONTAINER_SHIP

SHIP = Particulars(300, 48, 25, 14.5, 0.68, 95e6)
SHEAR_CENTRE = (0.0, -12.0)
WAVE_TORQUE, STILL_TORQUE, HORIZONTAL, HOGGING, SAGGING = 1.9201e9, 200_640e3, 4.0543e9, 6.0000e9, -7.0496e9
"""By a second implementation of the rules' formulas."""


def korean(ship=SHIP, **keys):
    return build_loads(LoadPlan(300, rule=RulePlan("korean-register", ship, 0.0), **keys), SHEAR_CENTRE)


def at(diagram, x):
    return diagram.at(np.array([float(x)]))[0]


@pytest.mark.parametrize(
    ("name", "vertical", "horizontal", "torque"),
    [
        ("head sea, hogging", HOGGING, 0, 0),
        ("head sea, sagging", SAGGING, 0, 0),
        ("OST-1P", 0.5 * SAGGING, 1, -1),
        ("OST-1S", 0.5 * SAGGING, 1, 1),
        ("OST-2P", 0.5 * HOGGING, 1, 1),
        ("OST-2S", 0.5 * HOGGING, 1, -1),
        ("OSA-1P", 0.45 * HOGGING, 0.7, 0.8),
        ("OSA-1S", 0.45 * HOGGING, 0.7, -0.8),
        ("OSA-2P", 0.45 * SAGGING, 0.7, -0.8),
        ("OSA-2S", 0.45 * SAGGING, 0.7, 0.8),
    ],
)
def test_the_korean_registers_cases(name, vertical, horizontal, torque):
    case = next(case for case in korean().cases if case.name == name)
    assert at(case.vertical_bending, 150) == pytest.approx(vertical, rel=1e-4)
    assert at(case.load.torque, 75) == pytest.approx(torque * (WAVE_TORQUE + STILL_TORQUE), rel=1e-4)
    sides = sorted(at(way.load.horizontal_bending, 150) for way in case.variants)
    assert [sides[0], sides[-1]] == pytest.approx([-horizontal * HORIZONTAL, horizontal * HORIZONTAL], rel=1e-4)


def test_the_oblique_torque_changes_sign_along_the_ship():
    cases = {case.name: case.load.torque for case in korean(factors={"rule_still_water": 0}).cases}
    forward = (0.03 * 10.75 + 0.5) * WAVE_TORQUE
    assert [at(cases["OST-2P"], x) for x in (0, 150, 225, 300)] == pytest.approx(
        [0, 0.575 * 0.6 * WAVE_TORQUE, -0.7 * forward, 0], rel=1e-4
    )
    assert at(cases["OSA-2P"], 225) == pytest.approx(0.3 * forward, rel=1e-4)


def test_a_lighter_draught_changes_the_factors():
    light = Particulars(300, 48, 25, 10.875, 0.68, scantling_draught=14.5)
    case = next(case for case in korean(light).cases if case.name == "OSA-1P")
    assert at(case.vertical_bending, 150) == pytest.approx((0.75 - 0.3 * 0.75) * HOGGING, rel=1e-4)
    with pytest.raises(HulltwistError, match="scantling_draught"):
        Particulars(300, 48, 25, 14.5, 0.68, scantling_draught=10)


def test_a_given_moment_is_added_to_the_rules_cases_and_a_named_one_is_not_counted_twice():
    given, named = (korean(vertical_bending=moment).cases[1] for moment in (Diagram.constant(1e9, 300), "hogging"))
    assert [at(case.vertical_bending, 150) for case in (given, named)] == pytest.approx([7e9, 6e9], rel=1e-4)


def test_the_users_own_case_takes_every_shape_of_the_torque_and_no_rule_bending():
    (case,) = korean(cases=(CasePlan("mine", torque_factor=2),)).cases
    torques = sorted(at(way.load.torque, 75) / (WAVE_TORQUE + STILL_TORQUE) for way in case.variants)
    assert torques == pytest.approx([-2, -1.6, 1.6, 2], rel=1e-4)
    assert not case.bends


def test_the_container_ship_is_not_twisted_by_the_envelope():
    """With one sign all along, the envelope would give 215 MPa and 2.64°."""
    model = with_values(
        CONTAINER_SHIP, {"loads.cases": [{"name": "torque"}], "girder.stations": 21, "material.grade": ""}
    )
    girder = analyse(model, "bredt", crosscheck=False).girder
    assert (girder.max_warping_stress, girder.max_twist_deg) == pytest.approx((98e6, 0.67), rel=0.05)


def test_turk_loydu_is_called_an_envelope():
    loads = build_loads(LoadPlan(300, rule=RulePlan("turk-loydu", SHIP, 0.0)), SHEAR_CENTRE)
    assert "envelope" in loads.notes[0]
    assert loads.torque.values.min() == 0


def test_given_loads_act_about_their_stated_axis():
    moment = Diagram(np.array([0, 300.0]), np.array([0, 3e8]))
    (case,) = build_loads(LoadPlan(300, horizontal_bending=moment, axis=(0, 8)), SHEAR_CENTRE).cases
    assert at(case.load.torque, 100) == pytest.approx(-1e6 * 20)


def test_no_case_hides_another_of_its_name():
    plan = LoadPlan(300, Diagram.constant(1e6, 300), cases=(CasePlan("a"), CasePlan("a", torque_factor=3)))
    assert [case.name for case in build_loads(plan, SHEAR_CENTRE).cases] == ["a", "a (2)"]


def test_a_factor_on_a_load_that_is_not_there_is_named():
    with pytest.warns(HulltwistWarning, match="factor on 'wave'"):
        build_loads(LoadPlan(300, Diagram.constant(1e6, 300), factors={"wave": 1.2}), SHEAR_CENTRE)


def test_fatigue_takes_the_horizontal_moment_of_the_ship_s_own_society(monkeypatch):
    rule, society = RulePlan("turk-loydu", SHIP, 0.0), SOCIETIES["turk-loydu"]
    usual = fatigue_loads(rule, 300, SHEAR_CENTRE).loads[1].horizontal_bending.peak
    fourfold = replace(society, horizontal_bending=lambda ship: society.horizontal_bending(ship) * 4)
    monkeypatch.setitem(SOCIETIES, "turk-loydu", fourfold)
    assert fatigue_loads(rule, 300, SHEAR_CENTRE).loads[1].horizontal_bending.peak == pytest.approx(4 * usual)
