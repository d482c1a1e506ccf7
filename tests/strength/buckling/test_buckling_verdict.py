"""Buckling and fatigue in the verdict: each fails a ship alone, on either side."""

import numpy as np
import pytest
from hulltwist.core import collect_warnings
from hulltwist.design import Model, analyse, example, load_model, optimise, with_values

ROW = {"profile": "T 250x10+100x14", "spacing": 0.5}


def box(side=1, web=0.012, bottom=ROW, grade="AH32", spacing=2.0, moment=0.0, torque=1.0, **loads):
    """8 × 4 m and stiffened all round, but for the side that `web` makes bare."""
    plates = [
        {"name": "bottom", "start": [-4, 0], "end": [4, 0], "thickness": 0.012, "stiffeners": bottom},
        {"name": "deck", "start": [4, 4], "end": [-4, 4], "thickness": 0.012, "stiffeners": ROW},
        {"name": "stiff", "start": [-4 * side, 0], "end": [-4 * side, 4], "thickness": 0.012, "stiffeners": ROW},
        {"name": "bare", "start": [4 * side, 0], "end": [4 * side, 4], "thickness": web},
    ]
    girder = {"length": 40, "theory": "vlasov", "frames": [{"spacing": spacing}] if spacing else []}
    loads = {"torque": side * torque, "vertical_bending": moment or None, **loads}
    return Model(material={"grade": grade}, section={"plates": plates}, girder=girder, loads=loads)


def quick(model):
    with collect_warnings(quiet=True):
        return analyse(model, "bredt", crosscheck=False)


def failing(result):
    """The bare side is too slender for the rule, whatever its load."""
    checks = [check for check in result.strength.checks if check.quantity != "slenderness"]
    return {check.quantity: check for check in checks if (check.utilisation or 0) > 1}


@pytest.mark.parametrize("side", [1, -1])
def test_a_bare_side_buckles_in_shear_as_the_rule_says(side):
    (check,) = failing(quick(box(side, torque=6e7))).values()
    elastic = (5.34 + 4 / 2**2) * np.pi**2 * 200e9 / 10.92 * (0.012 / 2) ** 2
    capacity = 0.84 * np.sqrt(np.sqrt(3) * elastic / 315e6) * 315e6 / np.sqrt(3)
    assert (check.quantity, check.plate, check.point[1]) == ("plate_buckling", "bare", 4 * side)
    assert check.utilisation == pytest.approx(6e7 / (64 * 0.012) / capacity, rel=0.005)


@pytest.mark.parametrize("side", [1, -1])
def test_a_slender_stiffener_fails_in_compression_and_not_in_tension(side):
    keys = {"side": side, "web": 0.04, "bottom": {"profile": "FB 50x8", "spacing": 0.5}}
    hogging, sagging = (failing(quick(box(moment=moment, **keys))) for moment in (6e7, -6e7))
    hogging.pop("ultimate_bending", None)
    assert list(hogging) == ["stiffener_buckling", "section_buckling"]
    assert hogging["stiffener_buckling"].plate == "bottom stiffener"
    assert not sagging


def test_without_frames_the_span_is_the_whole_hold():
    result = quick(box(web=0.04, spacing=None, moment=6e7))
    assert "over 40 m" in failing(result)["stiffener_buckling"].note
    assert any("no frames" in warning for warning in result.warnings)


def test_the_sea_presses_on_the_shells_stiffeners():
    def utilisation(model):
        return next(check.value for check in quick(model).strength.checks if check.quantity == "stiffener_buckling")

    dry = with_values(box(web=0.04, bottom=ROW | {"side": "right"}, spacing=4.0, moment=8e7), {"girder.length": 80})
    assert utilisation(
        with_values(dry, {"loads.rule": {"draught": 3.9, "block_coefficient": 0.9}})
    ) > 1.02 * utilisation(dry)


def test_without_a_grade_the_verdict_stays_and_a_warning_comes():
    buckled, sound = (quick(box(grade="", torque=torque)) for torque in (3.4e7, 3.0e7))
    assert buckled.strength.passed
    assert "buckling" in buckled.strength.not_checked
    assert ["elastic buckling" in " ".join(result.warnings) for result in (buckled, sound)] == [True, False]


def test_the_pictures_hold_the_governing_utilisation():
    result = quick(box(torque=1.2e8))
    assert max(part.max() for part in result.utilisations) == pytest.approx(result.strength.governing.utilisation)


def test_the_optimiser_widens_the_frame_spacing_until_a_plate_would_buckle():
    search = {"goal": "least-steel", "thicknesses": {"girder.frames.0.spacing": [0.5, 3.0]}}
    heavy = {"web": 0.012, "moment": -9e7}
    with collect_warnings(quiet=True):
        best = optimise(with_values(box(**heavy), {"optimise": search}), "bredt")
    spacing = best.best["girder.frames.0.spacing"]
    assert best.governing.quantity == "plate_buckling"
    assert failing(quick(box(spacing=spacing + 0.05, **heavy)))


def test_the_stiffened_barge_passes_every_check():
    strength = quick(load_model(example("barge-stiffened"))).strength
    assert strength.passed
    assert {"plate_buckling", "stiffener_buckling", "rule_modulus"} <= {check.quantity for check in strength.checks}


def test_a_corners_life_goes_by_its_edge_and_the_design_life():
    plates = [[0, 0, 8, 0, 0.05], [8, 0, 8, 10, 0.05], [8, 10, 4, 10, 0.05]]
    model = Model(
        material={"grade": "AH36"},
        section={"plates": plates, "mirror": True},
        girder={"length": 100, "hatches": [(40, 100)], "corner_radius": 0.8, "frames": [{"spacing": 0.5}]},
        loads={"rule": {"draught": 5, "block_coefficient": 0.8}, "torque": 1.0},
    )

    def damage(result):
        return next(check.value for check in result.strength.checks if check.quantity == "corner_fatigue")

    usual = quick(model)
    long_lived = quick(with_values(model, {"limits": {"fatigue_life": 50 / damage(usual)}}))
    assert (usual.strength.passed, list(failing(long_lived))) == (True, ["corner_fatigue"])
    assert damage(long_lived) == pytest.approx(2)
    assert "fatigue" not in usual.strength.not_checked
