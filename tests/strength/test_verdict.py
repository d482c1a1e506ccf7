"""Properties of the verdict itself, on ships that are not symmetric."""

import numpy as np
import pytest
from hulltwist.design import Model, analyse, optimise, sweep, with_values
from hulltwist.fem import by_plate
from hulltwist.report import optimum_report, sweep_report
from hypothesis import given, settings, strategies as st

LIMITS = {"normal_stress": 175e6, "shear_stress": 110e6, "von_mises": 235e6, "twist_deg": 1, "hatch_distortion": 0.05}
few = settings(max_examples=10)


def sizes(least, greatest):
    """Round numbers, as designers choose them, since those are where thresholds bite."""
    return st.integers(round(2 * least), round(2 * greatest)).map(lambda halves: halves / 2)


SHIPS = st.fixed_dictionaries(
    {
        "half": sizes(7, 10),
        "depth": sizes(8, 12),
        "port_deck": sizes(1.5, 4),
        "starboard_deck": sizes(1.5, 4),
        "hatch_start": sizes(10, 20),
        "gap": sizes(2, 12),
        "torque": st.floats(-3e7, 3e7),
        "vertical": st.floats(-3e8, 3e8),
        "horizontal": st.floats(1e7, 3e8),
        "theory": st.sampled_from(["generalised", "generalised", "vlasov"]),
    }
)


def model(keys, side=1, factor=1, **more_loads):
    half, depth, start = keys["half"], keys["depth"], keys["hatch_start"]
    plates = [
        [-half, 0, half, 0, 0.016],
        [-half, 1.5, half, 1.5, 0.012],
        [2, 0, 2, 1.5, 0.012],
        [half, 0, half, depth, 0.014],
        [-half, 0, -half, depth, 0.012],
        [half, depth, half - keys["port_deck"], depth, 0.025],
        [-half, depth, keys["starboard_deck"] - half, depth, 0.025],
    ]
    girder = {
        "length": 100,
        "theory": keys["theory"],
        "hatches": [[start, 50], [50 + keys["gap"], 90]],
        "bulkheads": [{"x": [0, 10, 50, 90, 100], "thickness": 0.01}],
    }
    loads = {
        "torque": [[0, 0], [30, side * factor * keys["torque"]], [100, 0]],
        "vertical_bending": [[0, 0], [45, factor * keys["vertical"]], [100, 0]],
        "horizontal_bending": [[0, 0], [60, side * factor * keys["horizontal"]], [100, 0]],
    }
    section = {"plates": [[side * y1, z1, side * y2, z2, t] for y1, z1, y2, z2, t in plates]}
    return Model(section=section, girder=girder, loads=loads | more_loads, limits=LIMITS)


def analysed(ship):
    return analyse(ship, "bredt", crosscheck=False)


def utilisations(ship):
    return [check.utilisation for check in analysed(ship).strength.checks]


USUAL = {"half": 8, "depth": 10, "port_deck": 2, "starboard_deck": 3, "hatch_start": 12, "gap": 3}
USUAL |= {"torque": 1e7, "vertical": 1e8, "horizontal": 5e7, "theory": "generalised"}


@few
@given(SHIPS, st.booleans())
def test_a_mirrored_ship_under_mirrored_loads_has_the_same_utilisations(keys, with_rule):
    rule = {"rule": {"name": "turk-loydu", "draught": 5, "block_coefficient": 0.8}} if with_rule else {}
    assert utilisations(model(keys, -1, **rule)) == pytest.approx(utilisations(model(keys, **rule)), rel=0.005)


@few
@given(SHIPS, st.sampled_from(["half", "depth", "port_deck", "hatch_start", "gap"]), st.sampled_from([-1e-3, 1e-3]))
def test_a_millimetre_changes_little(keys, name, step):
    assert utilisations(model(keys | {name: keys[name] + step})) == pytest.approx(utilisations(model(keys)), rel=0.01)


@few
@given(SHIPS, st.floats(1, 5))
def test_more_load_raises_every_utilisation_in_proportion(keys, factor):
    assert utilisations(model(keys, factor=factor)) == pytest.approx(factor * np.array(utilisations(model(keys))))


@few
@given(SHIPS, st.floats(0, 2), st.floats(0.01, 2))
def test_more_of_a_rules_torque_never_lowers_a_utilisation(keys, factor, more):
    rule = {"name": "turk-loydu", "draught": 5, "block_coefficient": 0.8}
    less, greater = (
        utilisations(model(keys, rule=rule, factors={"rule_wave": share})) for share in (factor, factor + more)
    )
    assert np.all(np.array(greater) >= 0.998 * np.array(less))


@few
@given(SHIPS)
def test_the_flows_balance_the_loads_at_every_station(keys):
    result = analysed(model(keys))
    load, forward = result.loads.cases[0].load, result.girder.problem.stations.forward
    largest = max(load.torque.peak, 10 * np.abs(load.shear_forces(result.girder.x)).max())
    for part in result.strength.stresses["as given"]:
        forces, sides = (part.flow @ [1, 4, 1] / 6) * part.walls.lengths, forward[part.stations]
        assert forces @ part.walls.tangents == pytest.approx(load.shear_forces(part.x, sides), abs=1e-6 * largest)
        assert forces @ part.walls.levers(load.axis) == pytest.approx(load.torque.at(part.x, sides), abs=2e-3 * largest)


@few
@given(SHIPS)
def test_the_quick_search_finds_what_a_search_of_every_wall_finds(keys):
    result = analysed(model(keys))
    parts = result.strength.stresses["as given"]
    for kind, name in (("shear", "shear_stress"), ("von_mises", "von_mises")):
        expected = {plate: along.max() for plate, along in by_plate(parts, kind).items()}
        assert {row.plate: getattr(row, name) for row in result.strength.plates} == pytest.approx(expected)
    normal = max(np.abs([part.normal, part.transverse]).max() for part in parts)
    assert result.strength.checks[0].value == pytest.approx(normal)


@pytest.mark.parametrize("side", [1, -1], ids=["as drawn", "mirrored"])
@pytest.mark.parametrize("quantity", LIMITS)
def test_each_check_can_fail_alone(quantity, side):
    values = {check.quantity: check.value for check in analysed(model(USUAL)).strength.checks}
    limits = {name: value * (0.99 if name == quantity else 1.01) for name, value in values.items()}
    strength = analysed(with_values(model(USUAL, side), {"limits": limits})).strength
    assert [check.quantity for check in strength.checks if check.utilisation > 1] == [quantity]
    assert (strength.passed, strength.governing.quantity) == (False, quantity)


@pytest.mark.parametrize("theory", ["generalised", "vlasov", "saint-venant"])
def test_a_section_that_keeps_its_shape_is_listed_in_every_theory(theory):
    """With end bulkheads alone, CalculiX gives 87.5 MPa, where Vlasov's theory gives 52."""
    plates = [[0, 0, 5.5, 0, 0.011], [5.5, 0, 5.5, 5, 0.01], [5.5, 5, 4.2, 5, 0.016], [0, 1, 5.5, 1, 0.01]]
    ship = Model(
        section={"plates": plates, "mirror": True},
        girder={"length": 60, "theory": theory, "frames": [{"spacing": 0.6}]},
        loads={"torque": [[0, 0], [15, 8e6], [45, -8e6], [60, 0]]},
        limits={"normal_stress": 75e6},
    )
    gaps = analysed(ship).strength.not_checked
    for words in ("distortion of the section", "stresses in frames", "welds"):
        assert any(words in gap for gap in gaps)


def test_a_pass_says_what_it_did_not_check():
    ship = with_values(model(USUAL), {"limits": {"normal_stress": 9e8}, "loads.vertical_bending": None})
    gaps = analysed(with_values(ship, {"girder.theory": "vlasov"})).strength.not_checked
    for words in ("buckling", "shear stress (no limit)", "vertical bending (no such", "cross-deck strips"):
        assert any(words in gap for gap in gaps)
    assert not any(
        words in gap for gap in analysed(model(USUAL)).strength.not_checked for words in ("no limit", "horizontal")
    )
    searched = optimum_report(optimise(with_values(ship, {"optimise": {"hatch_width": [9, 10]}}), "bredt"))
    swept = sweep_report(sweep(ship, {"section.hatch_width": [9]}))
    for report in (searched, swept):
        keys = {key: words for words, key in report.verdict_tables[-1].rows}
        assert "buckling" in keys["material.grade"]
        assert keys["limits.shear_stress"] == "shear stress (no limit)"
        assert "shear stress (no limit)" in report.record["not_checked"]


@pytest.mark.parametrize("step", [-1e-3, 1e-3])
def test_a_point_torque_a_millimetre_from_a_bulkhead_acts_on_it(step):
    on, beside = (utilisations(model(USUAL, point_torques=[[x, 2e7]])) for x in (90, 90 + step))
    assert beside == pytest.approx(on, rel=1e-3)


def test_deck_between_hatches_does_not_start_to_carry_all_at_once():
    """At a third of the hatch's width it stops being a strip. The moment peaks in its middle."""
    moment = {"vertical_bending": [[0, 0], [51.8, 4e8], [100, 0]], "torque": None, "horizontal_bending": None}
    shorter, longer = (utilisations(model(USUAL | {"gap": 11 / 3 + step}, **moment)) for step in (-1e-3, 1e-3))
    # A point force enters a strip's section in the pattern of the open hull, which makes a step of 1 %.
    assert longer[0] == pytest.approx(shorter[0], rel=0.015)


def test_a_factor_on_a_moment_scales_the_torque_of_its_shear_force():
    cases = [{"name": "twice", "torque_factor": 2, "vertical_factor": 2, "horizontal_factor": 2}]
    no_torque = USUAL | {"torque": 0}
    twice = utilisations(model(no_torque, factor=2, axis=[0, 9]))
    assert utilisations(model(no_torque, axis=[0, 9], cases=[cases[0] | {"torque_factor": 0}])) == pytest.approx(twice)


def test_a_still_water_moment_is_added_to_the_rules_on_the_centreline():
    rule = {"draught": 5, "block_coefficient": 0.8}
    hogging = 190 * (10.75 - 2**1.5) * 100**2 * 16 * 0.8
    spread = [[0, 0], [40, hogging], [65, hogging], [100, 0]]
    none = {"torque": None, "horizontal_bending": None}
    added = model(USUAL, **none, rule=rule, vertical_bending="hogging", still_water_bending=spread)
    as_one = model(USUAL, **none, vertical_bending=[[x, 2 * moment] for x, moment in spread], axis=[0, 0])
    # The kinks of the rule's half are no point forces, so it has a little less shear lag.
    assert utilisations(added) == pytest.approx(utilisations(as_one), rel=0.02)
    assert "wave sagging (no such load)" in analysed(added).strength.not_checked


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ({"rule": {"draught": 5, "block_coefficient": 0.8, "length": 90}}, "loads.rule.length is 90 m"),
        ({"cases": [{"name": "own", "vertical_bending": 1e6}]}, "loads.vertical_bending is in no case"),
        ({"cases": [{"name": "large", "torque_factor": 500}]}, "too large for a linear theory"),
    ],
)
def test_doubtful_loads_are_named(loads, words):
    assert any(words in warning for warning in analysed(model(USUAL, **loads)).warnings)
