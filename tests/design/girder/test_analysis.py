import math

import numpy as np
import pytest
from hulltwist.analytic import solve_bredt
from hulltwist.core import HulltwistError, HulltwistWarning
from hulltwist.design import Model, analyse, analyse_section, example, girder_loads, load_model, rules, with_values
from hulltwist.fem import STRESS_KINDS, envelope
from hulltwist.geometry import Material, Plate, Section, barge


def quick(loads, section=None, limits=None, **girder):
    model = Model(section=section or barge(4), girder={"length": 200, **girder}, loads=loads, limits=limits)
    return analyse(model, "bredt", crosscheck=False)


@pytest.mark.parametrize(
    ("deck_width", "torque", "twist", "stress"),
    [
        (0, 1.1071, 0.35107, 1024.1),
        (3.5, 1.1943, 0.30891, 905.4),
        (4, 1.2055, 0.30223, 898.5),
        (4.5, 1.2165, 0.29534, 892.4),
        (5, 1.2272, 0.28826, 886.7),
        (5.5, 1.2377, 0.28098, 881.2),
        (15.999, 1.3731, 0.12114, 639.7),
    ],
)
def test_rule_torque_reference(deck_width, torque, twist, stress):
    result = analyse(
        with_values(load_model(example("rule-torque")), {"section.barge.deck_width": deck_width}),
        "bredt",
        crosscheck=False,
    )
    ours = result.girder.max_torque / 1e9, result.girder.twist[-1], result.girder.max_warping_stress / 1e6
    assert ours == pytest.approx((torque, twist, stress), rel=0.001)
    assert "recalled" in result.loads.notes[0]
    assert "fitted" in result.loads.notes[1]
    assert any("yield" in warning for warning in result.warnings)


def test_other_rules_by_hand():
    ship = rules.Particulars(200, 32, 18, 11, 0.7, 4e7, -9)
    assert rules.rule_bending(ship, "hogging").peak == pytest.approx(190 * 9.75 * 200**2 * 32 * 0.7)
    assert rules.rule_bending(ship, "sagging").at(np.array([40.0])) == pytest.approx(
        -110 * 9.75 * 200**2 * 32 * 1.4 / 2
    )
    assert rules.rule_bending(ship, "rule").peak == pytest.approx(250 * 0.85 * 200**2 * 11 * 9.75 * 1.24)
    peak = 850 * 200 * 32 * 9.75 * 11 * 0.6 * 1.5 + 110 * 32 * 4e4 * 0.6
    assert rules.korean_register_torque(ship).at(np.array([50.0, 100, 140])) == pytest.approx(
        peak * np.array([1, 0.6, 0.7925])
    )
    with pytest.raises(HulltwistError, match="24 to 500"):
        rules.Particulars(600, 32, 18, 11, 0.7)
    with pytest.warns(HulltwistWarning, match="L/B above 5"):
        rules.Particulars(100, 32, 18, 11, 0.7)


@pytest.mark.parametrize(
    ("aft", "fore", "expected"), [("fork", "free", [8, 6.5, 1, 0]), ("free", "fork", [0, -1.5, -7, -8])]
)
def test_applied_torques_become_internal_ones(aft, fore, expected):
    loads = {"point_torques": [[100, 5e6]], "distributed_torque": [[0, 2e4], [150, 2e4]]}
    torque = girder_loads(
        Model(section=barge(4), girder={"length": 200, "aft": aft, "fore": fore}, loads=loads), (0, 0)
    ).torque
    assert torque.at(np.array([0, 75, 100, 180.0])) / 1e6 == pytest.approx(expected)


def test_a_point_torque_on_the_free_end_is_a_constant_one():
    for aft, fore, x, sign in (("fixed", "free", 200, 1), ("free", "fixed", 0, -1)):
        point, constant = (
            quick(loads, aft=aft, fore=fore).girder for loads in ({"point_torques": [[x, 1e7]]}, {"torque": sign * 1e7})
        )
        assert point.twist == pytest.approx(constant.twist)


@pytest.mark.parametrize(
    ("loads", "girder", "message"),
    [
        ({"torque": 1e6}, {"fore": "fork"}, "twists nothing"),
        ({"torque": [[0, 1], [100, 1]]}, {}, "run from 0 to 200"),
        ({"point_torques": [[300, 1]]}, {}, "outside the girder"),
        ({"vertical_bending": "hogging"}, {}, "loads.rule"),
        ({"torque": 1e6}, {"probes": [[10, 0, 9]]}, "from the nearest plate"),
    ],
)
def test_bad_loads(loads, girder, message):
    with pytest.raises(HulltwistError, match=message):
        quick(loads, **girder)


def test_bending_adds_to_warping_and_names_what_governs():
    cases = [{"name": "bending", "torque_factor": 0}, {"name": "both", "vertical_factor": 0.5}]
    result = quick(
        {"torque": 1e8, "vertical_bending": 1e9, "cases": cases},
        limits={"normal_stress": 130e6},
        aft="fixed",
        theory="vlasov",
    )
    thin = solve_bredt(barge(4))
    bending = 1e9 * (17.2 - thin.centroid[1]) / thin.second_moments[0]
    stresses = [each.value for each in result.strength.checks if each.quantity == "normal_stress"]
    assert stresses == pytest.approx([bending, bending / 2 + result.girder.max_warping_stress])
    governing = result.strength.governing
    assert (governing.case, governing.plate, governing.point, result.strength.passed) == (
        "both",
        "deck starboard",
        (0, -12, 17.2),
        False,
    )
    assert result.steel_mass == pytest.approx(7850 * 200 * 2.3384)


def test_a_changing_moment_brings_its_shear_stress():
    result = quick({"vertical_bending": [[0, 0], [200, 2e6]]}, Section([[0, 0, 0, 2, 0.01]]))
    assert result.strength.plates[0].shear_stress == pytest.approx(1.5 * 1e4 / 0.02)


def test_hatch_diagonals_in_uniform_torsion():
    """The opening shears by θ′ (2ω/b + h), with h its height over the shear centre."""
    result, thin = quick({"torque": 1e7}, theory="saint-venant"), solve_bredt(barge(4))
    rate = 1e7 / Material().shear_modulus / thin.torsion_constant
    change = rate * (2 * thin.max_omega / 24 + 17.2 - thin.shear_centre[1]) * 200 * 24 / math.hypot(200, 24)
    assert result.hatches[0].diagonal_changes == pytest.approx((-change, change))


def test_a_cross_deck_strip_is_in_equilibrium_as_a_clamped_beam():
    (strip,) = quick(
        {"torque": 1e8}, hatches=[(0, 99), (101, 200)], bulkheads=[{"x": [0, 100, 200], "thickness": 0.014}]
    ).cross_decks
    assert strip.bending_stress == pytest.approx(3 * strip.shear_stress * 24 / 2, rel=0.1)


def test_the_shear_of_a_stiffened_strip_is_that_of_its_plating():
    def shear(section):
        keys = {"section": {"barge": {"deck_width": 4}, **section}, "loads": {"torque": 1e8}}
        model = Model(girder={"length": 200, "hatches": [(0, 99), (101, 200)]}, **keys)
        return analyse(model, "bredt", crosscheck=False).cross_decks[0].shear_stress

    flats = {"profile": "flat", "height": 0.05, "thickness": 0.01, "at": [12.0]}
    assert shear({"cover_stiffeners": flats}) == pytest.approx(shear({}), rel=0.03)


def test_cargo_and_flooding_show_as_twist():
    model = with_values(load_model(example("barge-cargo")), {"loads.wave": None, "loads.still_water": True})
    intact, flooded = (
        analyse(with_values(model, {"loads.flood": names}), "bredt", crosscheck=False) for names in ([], ["wing"])
    )
    assert intact.girder.max_torque == pytest.approx(30e6 * 9.81 * 0.6, rel=1e-6)
    assert intact.girder.torque[[0, -1]] == pytest.approx([0, 0], abs=10)
    assert flooded.girder.twist_deg > 1.05 * intact.girder.twist_deg > 0


def test_the_cross_check_warns_of_thick_walls_but_not_of_a_section_that_does_not_warp():
    with pytest.warns(HulltwistWarning, match="FE and Bredt differ"):
        analyse_section(Section([[0, 0, 0, 1, 0.2], [0, 0, 0.5, 0, 0.2], [0, 1, 0.5, 1, 0.2]]), "skfem")
    square = Section([[0, 0, 1, 0, 0.02], [1, 0, 1, 2, 0.02], [1, 2, 0, 2, 0.02]], mirror=True)
    for section in (
        square,
        Section([[0, 0, 1, 0, 0.01], [0, 0, 0, 1, 0.02]]),
        Section([Plate.arc((0, 0), 1, -90, 90, 0.01)], mirror=True),
    ):
        assert analyse_section(section, "bredt").warnings == ()


def test_the_default_engine_names_skfem_for_a_large_mesh(monkeypatch):
    monkeypatch.setattr("hulltwist.fem.section.solve.LARGE_MESH", 100)
    assert "--engine skfem" in analyse_section(barge(4)).warnings[0]


SQUARISH = Model(
    section={"plates": [[0, 0, 2, 0, 0.03], [2, 0, 2, 3.6, 0.03], [2, 3.6, 1.5, 3.6, 0.03]], "mirror": True},
    girder={"length": 40, "hatches": [(14, 26)], "bulkheads": [{"x": [0, 14, 26, 40], "thickness": 0.008}]},
    loads={"torque": 1e6},
)


@pytest.mark.parametrize("model", [load_model(example("plates")), SQUARISH], ids=["coaster", "squarish"])
def test_engines_that_agree_on_the_section_agree_all_along_the_girder(model):
    thin, solid = (analyse(model, engine).girder for engine in ("bredt", "skfem"))
    assert solid.twist_deg == pytest.approx(thin.twist_deg, rel=0.003)
    for kind in STRESS_KINDS:
        expected = envelope(thin.parts, kind)
        assert envelope(solid.parts, kind) == pytest.approx(expected, abs=0.003 * expected.max())


def test_cases_with_the_same_variants_are_judged_as_each_would_be_alone():
    def checks(*factors):
        cases = [{"name": f"{factor:+}", "horizontal_factor": factor} for factor in factors]
        rule = {"draught": 9, "block_coefficient": 0.9}
        result = quick({"torque": 1e8, "rule": rule, "horizontal_bending": "rule", "cases": cases})
        return [(check.case, check.quantity, check.variant, round(check.value, 2)) for check in result.strength.checks]

    assert checks(1, -1, 0.5) == checks(1) + checks(-1) + checks(0.5)
