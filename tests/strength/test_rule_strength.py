"""IACS UR S11 and S11A, and the fatigue of a free edge, against the values of a second implementation."""

from dataclasses import replace

import numpy as np
import pytest
from hulltwist.design import Model, analyse
from hulltwist.loads.rules import Particulars
from hulltwist.loads.rules.fatigue import probability_factors
from hulltwist.loads.rules.iacs import s11_least_modulus, s11_loads, s11a_loads
from hulltwist.strength.fatigue import corner as fatigue
from scipy.integrate import quad

SHIP = Particulars(300, 48, 25, 14.5, 0.68, standard="S11A", waterplane_coefficient=0.85, bow_flare=1)


def close(value):
    return pytest.approx(value, rel=0.001)


def kilo(diagram, *fractions):
    return diagram.at(300 * np.array(fractions)) / 1e3


def test_s11a_loads():
    loads = s11a_loads(SHIP)
    assert [*kilo(loads.hogging, 0.5), *kilo(loads.sagging, 0.5)] == close([6.0825e6, -9.2633e6])
    assert kilo(loads.positive_shear, 0.2, 0.5, 0.7) == close([71_842, 58_808, 108_430])
    assert kilo(loads.negative_shear, 0.2, 0.45, 0.7) == close([-97_419, -58_808, -76_586])


@pytest.mark.filterwarnings("ignore:above 300 m")
def test_s11a_loads_above_the_reference_length():
    ship = replace(SHIP, length=400, breadth=59, draught=16, block_coefficient=0.7, waterplane_coefficient=0.88)
    loads = s11a_loads(ship)
    assert [loads.hogging.peak, loads.sagging.peak] == close([1.4801e10, 1.8846e10])


def test_s11():
    loads = s11_loads(SHIP)
    assert [*kilo(loads.hogging, 0.5), *kilo(loads.sagging, 0.5)] == close([6.0000e6, -7.0496e6])
    assert [*kilo(loads.positive_shear, 0.8), s11_least_modulus(SHIP)] == close([64_087, 64.087])


def test_fatigue_damage():
    cycles = fatigue.wave_cycles(300, 25)
    assert cycles == close(6.7678e7)
    assert probability_factors(SHIP) == close([0.4518, 0.2295, 0.243])
    for name, stress_range, used, for_one in (
        ("B", 150, 1.6675, 133.2),
        ("C", 150, 3.4506, 108.2),
        ("D", 100, 2.4520, 76.8),
    ):
        found = fatigue.damage(np.array([stress_range, for_one]), fatigue.CURVES[name], cycles)
        assert found == pytest.approx([used, 1], rel=0.004)


def test_damage_is_miners_sum():
    curve, scale = fatigue.CURVES["C"], 60 / np.log(100)

    def per_cycle(stress):
        life = curve.constant / stress**curve.slope * max(curve.knee / stress, 1) ** 2
        return np.exp(-stress / scale) / scale / life

    assert fatigue.damage(np.array(60.0), curve, 1e8) == close(
        1e8 * quad(per_cycle, 1e-3, 600, points=[78.2], epsabs=0)[0]
    )


def box(thickness=0.03, side=0.03, grade="A", still=0.0, depth=10, cases=(), **rule):
    """100 × 16 × 10 m. Frames a hand's breadth apart leave buckling out of it."""
    plates = [[0, 0, 8, 0, thickness], [8, 0, 8, depth, side], [8, depth, 0, depth, thickness]]
    loads = {"rule": {"draught": 4, "block_coefficient": 0.8, **rule}, "torque": 1.0, "cases": cases}
    if still:
        loads["still_water_bending"] = [[0, 0], [40, still], [60, still], [100, 0]]
    model = Model(
        material={"grade": grade},
        section={"plates": plates, "mirror": True},
        girder={"length": 100, "theory": "vlasov", "frames": [{"spacing": 0.15}]},
        loads=loads,
    )
    checks = analyse(model, "bredt", crosscheck=False).strength.checks
    return {check.quantity: check for check in sorted(checks, key=lambda check: check.severity)}


def failing(checks):
    return [quantity for quantity, check in checks.items() if (check.utilisation or 0) > 1]


def test_still_water_moments_that_differ_only_in_place_are_each_checked():
    def case(name, start):
        return {"name": name, "still_water_bending": [[0, 0], [start, 8.7e8], [start + 1, 8.7e8], [100, 0]]}

    worst = box(cases=[case("aft", 20), case("amidships", 49)])["rule_bending_stress"]
    assert (worst.case, worst.utilisation > 1) == ("amidships", True)


def test_the_checks_of_a_box_by_hand():
    wave, second_moment = 10.75 - 2**1.5, 2 * 16 * 0.03 * 25 + 2 * 0.03 * 1000 / 12
    least, checks = wave * 1e4 * 16 * 1.5e-6, box(grade="AH36", still=-2e8)
    assert [checks["rule_modulus"].value, checks["rule_modulus"].limit] == close([0.72 * least, second_moment / 5])
    assert [checks["rule_inertia"].value, checks["rule_inertia"].limit] == close([3 * least, second_moment])
    stress = (2e8 + 0.11e9 * least) * 5 / second_moment
    assert [checks["rule_bending_stress"].value, checks["rule_bending_stress"].limit] == close([stress, 175e6 / 0.72])
    force, first_moment = 2e8 / 40 + 0.3e3 * wave * 100 * 16 * 1.5, 8 * 0.03 * 5 + 0.03 * 12.5
    assert checks["rule_shear_stress"].value == close(force * first_moment / (second_moment * 0.03))
    assert not failing(checks)


@pytest.mark.parametrize(
    ("quantity", "keys"),
    [
        ("rule_modulus", {"thickness": 0.009, "side": 0.012}),
        ("rule_inertia", {"thickness": 0.018, "side": 0.018, "depth": 5.8, "grade": "EH47"}),
        ("rule_bending_stress", {"still": 8.7e8}),
        ("rule_shear_stress", {"side": 0.0025}),
    ],
)
@pytest.mark.filterwarnings("ignore:the rule loads are meant")
def test_each_check_fails_alone_among_the_rule_s_own(quantity, keys):
    assert [name for name in failing(box(**keys)) if name.startswith("rule_")] == [quantity]


def test_steel_without_a_grade_counts_as_mild():
    plates = [
        {"start": [0, 0], "end": [8, 0], "thickness": 0.03, "grade": "AH36"},
        [8, 0, 8, 10, 0.01],
        [8, 10, 0, 10, 0.005],
    ]
    loads = {"rule": {"draught": 4, "block_coefficient": 0.8}, "torque": 1.0}
    model = Model(
        section={"plates": plates, "mirror": True}, girder={"length": 100, "frames": [{"spacing": 1}]}, loads=loads
    )
    assert "rule_modulus" in failing(
        {check.quantity: check for check in analyse(model, "bredt", crosscheck=False).strength.checks}
    )


def test_s11a_has_its_own_stiffness_and_stresses():
    checks = box(standard="S11A", waterplane_coefficient=0.9, bow_flare=0.5)
    ship = Particulars(100, 16, 10, 4, 0.8, standard="S11A", waterplane_coefficient=0.9, bow_flare=0.5)
    assert checks["rule_inertia"].value == close(1.55e-7 * 100 * s11a_loads(ship).sagging.peak / 1e3)
    assert [checks[name].limit for name in ("rule_bending_stress", "rule_shear_stress")] == close([189.5e6, 120.1e6])
    assert "rule_modulus" not in checks
