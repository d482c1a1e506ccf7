"""Each plate and stiffener against its own yield stress."""

import pytest
from hulltwist.design import Model, analyse

MOMENT = 1e8
"""On a box 8 × 4 × 0.02, whose I is 1.4933 m⁴, this gives 133.9 MPa at deck and bottom."""


def verdict(factor, material=None, limits=None, side=1, **deck):
    plates = [
        [0, 0, side * 4, 0, 0.02],
        [side * 4, 0, side * 4, 4, 0.02],
        {"name": "deck", "start": [side * 4, 4], "end": [0, 4], "thickness": 0.02, **deck},
    ]
    model = Model(
        material=material or {},
        section={"plates": plates, "mirror": True},
        girder={"length": 60, "theory": "vlasov", "frames": [{"spacing": 0.15}]},
        loads={"torque": 1.0, "cases": [{"name": "hogging", "vertical_bending": factor * MOMENT}]},
        limits=limits,
    )
    return analyse(model, "bredt", crosscheck=False).strength


@pytest.mark.parametrize("side", [1, -1])
def test_the_weakest_grade_fails_alone(side):
    strength = verdict(1.3, {"grade": "AH36"}, {"von_mises": 300e6, "yield_share": 0.7}, side, grade="A")
    assert [check.quantity for check in strength.checks if (check.utilisation or 0) > 1] == ["yield"]
    assert (strength.passed, strength.governing.plate.split()[0], strength.governing.limit) == (False, "deck", 164.5e6)
    assert strength.governing.value == pytest.approx(174.1e6, rel=1e-3)
    assert max(plate.utilisation for plate in strength.plates) == pytest.approx(strength.governing.utilisation)


def test_a_mild_steel_stiffener_on_a_strong_deck_governs():
    row = {"profile": "FB 100x10", "at": 2, "grade": "A"}
    strength = verdict(1.8, {"grade": "EH47"}, stiffeners=row)
    assert (strength.passed, strength.governing.plate.endswith("stiffener")) == (False, True)


def test_a_share_of_yield_and_corrosion_each_turn_a_pass():
    assert verdict(1.1, {"grade": "A"}, {"yield_share": 0.65}).passed
    assert not verdict(1.1, {"grade": "A"}, {"yield_share": 0.6}).passed
    assert not verdict(1.1, {"grade": "A"}, {"yield_share": 0.65}, corrosion="3 mm").passed


def test_what_has_no_grade_is_listed_as_not_checked():
    assert "yield (no grade)" in verdict(1).not_checked
    gaps = verdict(1, {"grade": "A"}, youngs_modulus="70 GPa").not_checked
    assert "yield and buckling of deck port, deck starboard (no grade)" in gaps
