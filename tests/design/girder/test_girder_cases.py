"""Small ships whose verdicts are known, from tests/cases/girder."""

from pathlib import Path

import numpy as np
import pytest
from hulltwist.analytic import quadratics
from hulltwist.design import analyse, example, load_model, stability, with_values
from hulltwist.fem import envelope

CASES = Path(__file__).parents[2] / "cases" / "girder"


def analysed(name, changes=None):
    model = load_model(CASES / f"{name}.toml" if isinstance(name, str) else name)
    return analyse(with_values(model, changes or {}), "bredt", crosscheck=False)


def worst(result, quantity="normal_stress"):
    return max(check.value for check in result.strength.checks if check.quantity == quantity)


def test_a_cross_deck_strip_over_its_limit_fails():
    result = analysed("cross-deck-over-limit-passes")
    governing = result.strength.governing
    assert result.girder.max_warping_stress < 175e6
    assert (result.strength.passed, governing.quantity, governing.plate) == (False, "normal_stress", "cover")
    assert governing.value == pytest.approx(result.cross_decks[0].bending_stress) == pytest.approx(250e6, rel=0.02)
    assert "cross-deck" in governing.note


def test_the_crest_is_placed_for_the_worst_stress():
    result = analysed("automatic-crest-misses-worst-stress")
    assert not result.strength.passed
    assert 84.9e6 <= worst(result) < 1.02 * 84.9e6  # The value by plane sections, and a little shear lag.
    assert result.loads.afloat.vertical_bending.peak == pytest.approx(181_300e3, rel=0.005)


@pytest.mark.parametrize("crest", [3.0, 21.7, 37.0, 64.4, 88.0])
def test_no_given_crest_is_worse_than_the_one_that_each_check_takes(crest):
    searched = analysed("automatic-crest-misses-worst-stress")
    given = analysed("automatic-crest-misses-worst-stress", {"loads.wave.crest": crest})
    assert len({check.variant for check in searched.strength.checks}) > 1
    for ours, theirs in zip(searched.strength.checks, given.strength.checks):
        assert ours.value > 0.997 * theirs.value


def test_a_beam_sea_is_passed_along_its_own_direction():
    """With the weight amidships and the hull full to its ends, a crest on the centreline gives no torque."""
    weights = [
        {"mass": 6e6, "centre": [50, 0, 5], "extent": [0, 100]},
        {"mass": 4e6, "centre": [50, 0, 7], "extent": [30, 70]},
    ]
    beam, nearly = (
        analysed("automatic-crest-misses-worst-stress", {"loading.weights": weights, "loads.wave.heading_deg": heading})
        for heading in (90, 89.99)
    )
    assert beam.girder.max_torque == pytest.approx(nearly.girder.max_torque, rel=0.01)
    centred = {"loading.weights": weights, "loads.wave.heading_deg": 90, "loads.wave.crest": 50}
    assert beam.girder.max_torque > 100 * analysed("automatic-crest-misses-worst-stress", centred).girder.max_torque


@pytest.mark.parametrize("rule", ["korean-register", "turk-loydu"])
def test_a_rules_torque_acts_either_way(rule):
    mirror = {"loading.weights.1.centre.1": 0.6, "loading.weights.2.centre.1": -0.6}
    ship, image = (analysed("rule-torque-cancels-cargo", {"loads.rule.name": rule, **more}) for more in ({}, mirror))
    alone = analysed("rule-torque-cancels-cargo", {"loads.rule.name": rule, "loads.still_water": False})
    assert worst(ship) == pytest.approx(worst(image), rel=1e-6)
    assert ship.girder.max_warping_stress == pytest.approx(image.girder.max_warping_stress, rel=1e-6)
    assert ship.girder.max_warping_stress > 1.1 * alone.girder.max_warping_stress


def test_there_is_no_shear_beyond_the_rule_length():
    result = analysed("shear-beyond-rule-length")
    stresses = result.strength.stresses["as given"]
    for part in stresses:
        heights = np.diff(part.walls.lines[..., 1])[:, 0]
        assert np.abs(quadratics.mean(part.flow[part.x > 240]) @ heights).max(initial=0) < 1
    shear = envelope(stresses, "shear")
    assert shear[result.girder.x < 240].max() > 50e6


def test_one_loading_has_one_heel():
    result = analysed("stated-free-surface-ignored-in-loads")
    assert result.loads.afloat.heel_deg == pytest.approx(3.98, abs=0.005)
    assert result.loads.afloat.heel_deg == pytest.approx(stability(result.model).equilibrium_heel_deg, abs=1e-4)


def test_a_case_can_factor_the_wave_alone():
    """Still water sags her by 196,200 kN·m, and the rule's wave hogs her by 0.19 C L² B C_B."""
    cases = [{"name": "still", "factors": {"rule_wave": 0}}, {"name": "both", "factors": {"rule_wave": 1.2}}]
    loads = {"still_water": True, "vertical_bending": "hogging", "rule": {"draught": 4, "block_coefficient": 1}}
    still, both = analysed("case-factor-scales-still-water", {"loads": loads | {"cases": cases}}).loads.cases
    hogging = 190 * (10.75 - 2**1.5) * 100**2 * 20
    middle = np.array([50.0])
    assert still.vertical_bending.at(middle) == pytest.approx(-196_200e3, rel=1e-3)
    assert both.vertical_bending.at(middle) == pytest.approx(1.2 * hogging - 196_200e3, rel=1e-3)


def test_the_frozen_wave_is_factored_apart_from_still_water():
    wave = {"height": 2, "length": 100, "heading_deg": 0, "crest": 50}
    changes = {"loads.wave": wave, "loads.cases": [{"name": "twice", "factors": {"wave": 2}}]}
    (case,) = analysed("case-factor-scales-still-water", changes).loads.cases
    hogging = 1025 * 9.81 * 20 * 100**2 / (2 * np.pi**2)
    assert case.vertical_bending.at(np.array([50.0])) == pytest.approx(2 * hogging - 196_200e3, abs=3e5)


def test_a_factor_that_takes_off_still_water_is_named():
    assert any("scales the still-water" in warning for warning in analysed("case-factor-scales-still-water").warnings)


def test_a_lightship_at_one_point_is_named():
    assert any("'lightship'" in warning for warning in analysed("weights-without-extent-no-warning").warnings)
    spread = analysed("weights-without-extent-no-warning", {"loading.weights.0.extent": [0, 100]})
    assert not any("'lightship'" in warning for warning in spread.warnings)


def test_a_wave_that_counts_twice_is_named():
    changes = {"loads.vertical_bending": "hogging", "loads.rule": {"draught": 9, "block_coefficient": 1}}
    changes["loads.wave.crest"] = 125
    assert any("counts twice" in warning for warning in analysed(example("barge-cargo"), changes).warnings)
    apart = [{"name": "rule", "factors": {"wave": 0}}, {"name": "wave", "factors": {"rule_wave": 0}}]
    frozen, buckling = analysed(example("barge-cargo"), changes | {"loads.cases": apart}).warnings
    assert "is a frozen wave" in frozen
    assert "elastic buckling" in buckling


def test_the_flows_balance_the_loads_where_the_shear_centre_jumps():
    result = analysed(example("barge-cargo"), {"girder.hatches": [[56, 217]]})
    applied, forward = result.loads.afloat, result.girder.problem.stations.forward
    for part in result.strength.stresses["as given"]:
        forces = (part.flow @ [1, 4, 1] / 6) * part.walls.lengths
        torque = forces @ part.walls.levers(result.section.shear_centre)
        assert torque == pytest.approx(
            applied.torque.at(part.x, forward[part.stations]), abs=1e-3 * applied.torque.peak
        )
        vertical = applied.vertical_bending.slope(part.x, forward[part.stations])
        assert forces @ part.walls.tangents[:, 1] == pytest.approx(vertical, abs=1e-6 * applied.shear_force.peak)
