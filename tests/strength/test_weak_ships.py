"""Ships that release 0.2.0 passed, though each has a weak part or a load that reached no check."""

from functools import cache
from pathlib import Path

import pytest
from hulltwist import HulltwistError, Model, Section, analyse, example, load_model, optimise, resolve, with_values
from hulltwist.model import SectionSpec

CASES = Path(__file__).parents[1] / "cases/verdict"

BOX = ([0, 0], [2, 0]), ([2, 0], [2, 3]), ([2, 3], [0, 3])
QUICK = {"girder__theory": "vlasov", "girder__stations": 5}


def case(name, **values):
    model = load_model(CASES / f"{name}.toml")
    return with_values(model, {key.replace("__", "."): value for key, value in values.items()})


def used_by(result):
    checks = sorted(result.strength.checks, key=lambda check: check.utilisation or 0)
    return {check.quantity: check.utilisation for check in checks if check.utilisation is not None}


def run(model):
    return analyse(model, "bredt", crosscheck=False)


@cache
def used(name):
    return used_by(run(case(name)))


# The values of a case with shear lag are those by plane sections, and so have more room.
@pytest.mark.parametrize(
    ("name", "quantity", "expected", "within"),
    [
        ("strakes_two", "plate_buckling", 1.684, 0.2),
        ("coaming_lip", "section_buckling", 173 / 65, 0.2),
        ("coaming_bare", "plate_buckling", 8.85, 0.05),
        ("deck_girder_2.4", "plate_buckling", 2.3, 0.05),
        ("two_at_a_node_0", "stiffener_buckling", 2.99, 0.04),
        ("slender_web", "slenderness", 12.9 / 3, 0.02),
        ("gap_unseen", "plate_buckling", 1.112, 0.01),
        ("rule_no_cases", "plate_buckling", 1.093, 0.04),
        ("rule_shear", "plate_buckling", 1.17, 0.01),
        ("scantling_draught", "rule_bending_stress", 1.065, 0.001),
        ("coaming_modulus", "rule_modulus", 1.007, 0.001),
        ("corrosion_segment", "plate_buckling", 1.334, 0.03),
        ("cover_grade", "plate_buckling", 1.13, 0.1),
    ],
)
def test_it_fails(name, quantity, expected, within):
    assert 1 < used(name)[quantity] == pytest.approx(expected, rel=within)


@pytest.mark.parametrize(
    ("name", "twin"),
    [
        ("strakes_two", "strakes_one"),
        ("two_at_a_node_0", "two_at_a_node_1"),
        ("gap_unseen", "gap_seen"),
        ("corrosion_segment", "corrosion_main"),
    ],
)
def test_it_fails_like_its_twin_in_every_check(name, twin):
    assert used(name) == pytest.approx(used(twin), rel=0.005, abs=1e-4)


def test_the_rule_s_waves_reach_every_check_of_capacity_without_cases():
    for quantity in ("plate_buckling", "section_buckling", "stiffener_buckling", "local_plate", "local_stiffener"):
        assert used("rule_no_cases")[quantity] == pytest.approx(used("rule_with_cases")[quantity], rel=0.005)


def test_a_girder_is_checked_alike_at_any_height():
    assert used("deck_girder_2.4") == pytest.approx(used("deck_girder_2.5"), rel=0.05)


def test_combined_framing_is_named_and_can_be_said():
    assert any("name no plates" in warning for warning in run(case("combined_framing")).warnings)
    result = run(case("combined_framing", girder__frames__0__plates=["side"]))
    plates = {row.plate: row.buckling for row in result.strength.plates}
    assert [plates["deck port"], plates["side port"]] == pytest.approx([2.39, 0.62], rel=0.06)
    assert not any("name no plates" in warning for warning in result.warnings)
    assert used_by(result)["section_buckling"] == pytest.approx(
        used("combined_framing_webs_only")["section_buckling"], rel=0.01
    )


def test_a_frame_on_an_unknown_plate_is_refused():
    with pytest.raises(HulltwistError, match="no plate 'sied'; did you mean 'side'"):
        run(case("combined_framing", girder__frames__0__plates=["sied"]))


def test_a_corrosion_addition_gives_each_check_its_share():
    whole = used_by(run(case("half_corrosion", section__corrosion=0, section__corrosion_addition="2.5 mm")))
    half = used("half_corrosion")
    assert half["plate_buckling"] < 1
    assert whole["plate_buckling"] == pytest.approx(1.012, rel=0.015)
    for quantity in ("yield", "ultimate_bending", "rule_bending_stress"):
        assert whole[quantity] == pytest.approx(half[quantity])
    assert whole["slenderness"] == pytest.approx(12 / 11.5)


def test_both_kinds_of_corrosion_are_refused_together():
    with pytest.raises(HulltwistError, match="keep one"):
        run(case("half_corrosion", section__corrosion_addition="2.5 mm"))


def test_a_segment_takes_only_what_it_does_not_state():
    def segment(model):
        return resolve(model).layout.segment_at(70).drawn

    assert segment(case("corrosion_segment")).corrosion == 0.002
    assert not segment(case("corrosion_segment", girder__segments__0__section__corrosion=0)).is_net
    own = segment(case("corrosion_segment", girder__segments__0__section__corrosion_addition="1 mm"))
    assert {member.corrosion for member in own.members} == {0.0005}
    assert segment(case("corrosion_segment", section__cover_grade="EH40")).plated_over.plates[-1].grade == "EH40"


def test_a_finished_segment_without_corrosion_is_named():
    plates = [[0, 0, 4, 0, 0.02], [4, 0, 4, 4, 0.02], [4, 4, 0, 4, 0.02]]
    girder = {"length": 40, "segments": [{"x": [10, 20], "section": Section(plates, mirror=True)}]}
    model = Model(
        section=SectionSpec(plates=plates, mirror=True, corrosion=0.002), girder=girder, loads={"torque": 1e6}
    )
    assert any("does not take the main section's corrosion" in warning for warning in run(model).warnings)


def test_hatch_width_moves_a_segment_s_hatch_or_names_it():
    same = resolve(case("widest_segment", section__hatch_width=20)).layout
    assert [segment.drawn.hatch_width for segment in same.segments] == pytest.approx([20] * len(same.segments))
    other = run(case("widest_segment", section__hatch_width=20, girder__segments__0__section__hatch_width=19))
    assert any("from x = 40 to 100 m, whose hatch stays 19 m" in warning for warning in other.warnings)


def test_the_widest_hatch_is_the_same_with_a_segment():
    found = optimise(case("widest_segment", optimise__hatch_width=[20.1, 20.15], **QUICK), "bredt")
    assert found.best == {"section.hatch_width": 20.14}


def test_the_cover_has_the_ship_s_grade_or_else_the_lowest():
    def cover_yield(**values):
        ship = resolve(case("cover_grade", **values))
        return ship.section.plated_over.members[-1].yield_stress(ship.material)

    assert [cover_yield(), cover_yield(material__grade=""), cover_yield(section__cover_grade="EH47")] == [
        235e6,
        355e6,
        460e6,
    ]


def test_a_pontoon_s_bottom_fails_under_still_water():
    result = run(case("pontoon", section__plates__bottom__stiffeners__0__at=[0.6 * n for n in range(10)]))
    check = next(check for check in result.strength.checks if check.quantity == "local_stiffener")
    # The static criterion allows 0.85 of yield.
    assert check.utilisation * 0.85 * 235 == pytest.approx(976, rel=0.02)
    assert used("pontoon")["local_stiffener"] > 1
    assert "still water up to z = 4 m, with no wave" in result.strength.sea_pressure
    assert {"the pressure of tanks, cargo and impact", "the pressure of waves (it needs loads.rule)"} <= {
        *result.strength.not_checked
    }


def test_the_optimiser_keeps_webs_stocky_and_does_not_thin_frames():
    keys = "section.plates.*.stiffeners.0.thickness", "girder.frames.0.thickness"
    tees = {"profile": "T 300x10+100x12", "spacing": 0.7}
    model = case(
        "combined_framing_webs_only",
        section__plates=[{"start": a, "end": b, "thickness": 0.014, "stiffeners": tees} for a, b in BOX],
        girder__frames=[{"spacing": 3.5, "thickness": 0.01}],
        loads={"vertical_bending": 1e7},
        optimise={"goal": "least-steel", "thicknesses": dict.fromkeys(keys, (0.002, 0.014))},
        **QUICK,
    )
    found = optimise(model, "bredt")
    assert found.best == dict(zip(keys, [0.005, 0.01]))  # The rule asks for 300 e/75 = 4.92 mm.
    assert any("no check bounds it" in warning for warning in found.warnings)


@pytest.mark.parametrize("corrosion", [0, 0.001])
def test_the_optimiser_does_not_thin_a_plate_that_could_vanish(corrosion):
    search = {"goal": "least-steel", "thicknesses": {"section.barge.centre_girder_thickness": [0.002, 0.03]}}
    model = with_values(
        load_model(example("thesis")), {"optimise": search, "limits.twist_deg": 30, "section.corrosion": corrosion}
    )
    found = optimise(with_values(model, {"section.barge.centre_girder_thickness": 0.015}), "bredt")
    assert list(found.best.values()) == [0.015]
    assert any("almost none of it" in warning for warning in found.warnings)


def test_a_report_has_one_inertia():
    result = analyse(load_model(example("barge-stiffened")), "skfem")
    check = next(check for check in result.strength.checks if check.quantity == "rule_inertia")
    assert check.limit == pytest.approx(result.section.second_moments[0])
    assert result.strength.passed
