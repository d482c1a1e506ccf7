"""What the table of checks does for every entry."""

import dataclasses
import math

import pytest
from hulltwist import HulltwistError, Limits, analyse, example, load_model, with_values
from hulltwist.strength import CHECKS, Allowed, assess, not_checked
from hulltwist.strength.assessment import findings
from hulltwist.strength.check import measured


@pytest.mark.parametrize(("own", "stated", "applied"), [(None, 2, 2), (10, 2, 2), (1, 2, 1), (10, None, 10)])
def test_the_stricter_of_a_check_s_own_limit_and_the_user_s_holds(own, stated, applied):
    (check,) = findings([lambda: [measured("twist_deg", 4.0, own)]], Limits(twist_deg=stated))
    assert (check.limit, check.utilisation) == (applied, 4 / applied)


def test_a_check_without_a_number_is_refused():
    with pytest.raises(HulltwistError, match="twist gives no number"):
        findings([lambda: [measured("twist_deg", math.nan)]], Limits())


def test_a_unit_that_cannot_be_shown_is_refused():
    with pytest.raises(AssertionError, match="MN·m²"):
        dataclasses.replace(CHECKS["twist_deg"], unit="MN·m²")


def test_the_rule_cannot_be_given_another_baseline():
    with pytest.raises(HulltwistError, match="baseline: it is the section's"):
        analyse(with_values(load_model(example("rule-torque")), {"loads.rule.baseline": -9}), "bredt")


def test_the_released_functions_give_the_same_verdict():
    model = with_values(load_model(example("rule-torque")), {"limits": {"normal_stress": 2e8, "twist_deg": 1}})
    result, allowed = analyse(model, "bredt", crosscheck=False), dataclasses.replace(Allowed(2e8), twist_deg=1.0)
    cases = result.loads.cases
    checks = assess(cases, result.solved.solve([way.load for case in cases for way in case.variants]), allowed).checks
    assert [check.utilisation for check in checks] == [check.utilisation for check in result.strength.checks]
    computed = {check.quantity for check in checks}
    assert not_checked(result.girder, allowed, computed, result.loads.left_out) == result.strength.not_checked
