"""Stiffeners that are placed in a sheet or changed by key, and changes that would otherwise pass unseen."""

import pytest
from hulltwist.analytic import bending_properties, solve_bredt
from hulltwist.cli.inputs import read_ranges
from hulltwist.core import HulltwistError
from hulltwist.design import Model, analyse_section, sweep, with_values
from hulltwist.geometry import Plate, Section, Stiffener
from hulltwist.geometry.section import touching
from hulltwist.report import section_report, sweep_report
from matplotlib.figure import Figure

HEADER = "name,y1 [m],z1 [m],y2 [m],z2 [m],t [mm],stiffener,spacing [mm],at [mm]\n"
REST = "side,4.8,0,4.8,6,10,,,\ndeck,0,6,4.8,6,10,,,\n"
WHOLE = "bottom,0,0,4.8,0,10,HP 200x10,600,\n"
BOTTOM, SIDE, DECK = [0, 0, 5, 0, 0.01], [5, 0, 5, 6, 0.01], [0, 6, 5, 6, 0.01]


def sheet(folder, bottom, name="plates.csv"):
    (folder / name).write_text(HEADER + bottom + REST)
    return Model(section={"file": folder / name, "mirror": True})


@pytest.mark.parametrize(
    "strakes",
    [
        "a,0,0,2.4,0,10,HP 200x10,600,\nb,2.4,0,4.8,0,10,HP 200x10,600,0\n",
        "a,0,0,2.4,0,10,HP 200x10,,600 / 1200;1800/2.4 m\nb,2.4,0,4.8,0,10,HP 200x10,600,\n",
    ],
)
def test_strakes_with_a_longitudinal_on_their_seam_are_the_whole_plate(tmp_path, strakes):
    split = solve_bredt(sheet(tmp_path, strakes).build_section())
    whole = solve_bredt(sheet(tmp_path, WHOLE, "whole.csv").build_section())
    assert (split.area, *split.second_moments[:2]) == pytest.approx((whole.area, *whole.second_moments[:2]))


@pytest.mark.parametrize("cell", ['"600,1200"', "1 200"])
def test_places_that_read_in_two_ways_are_refused(tmp_path, cell):
    with pytest.raises(HulltwistError, match="like 600 / 1200"):
        sheet(tmp_path, f"bottom,0,0,4.8,0,10,HP 200x10,,{cell}\n").build_section()


@pytest.mark.parametrize(
    ("changes", "name", "spacing"),
    [
        ({"profile": "FB150x12"}, "FB 150x12", 0.6),
        ({"height": 0.24}, "HP 240x10", 0.6),
        ({"thickness": "12 mm", "spacing": 0.8}, "HP 200x12", 0.8),
        ({"height": 0.3, "profile": "FB150x12"}, "FB 300x12", 0.6),
        ({"at": [1.0]}, "HP 200x10", None),
    ],
)
def test_a_stiffener_is_changed_by_name_or_by_size(tmp_path, changes, name, spacing):
    bottom = {"start": [0, 0], "end": [5, 0], "thickness": 0.01, "stiffeners": {"profile": "HP 200x10", "spacing": 0.6}}
    keys = {f"section.plates.0.stiffeners.0.{key}": value for key, value in changes.items()}
    for model in (sheet(tmp_path, WHOLE), Model(section={"plates": [bottom, SIDE, DECK], "mirror": True})):
        (row,) = with_values(model, keys).build_section().plates[0].stiffeners
        assert (row.designation, row.spacing) == (name, spacing)


def test_grades_and_profiles_are_swept(tmp_path):
    profile = "section.plates.bottom.stiffeners.0.profile"
    ranges = read_ranges([f"{profile}=FB200x10,FB240x10", "section.plates.deck.grade=A,AH36"])
    result = sweep(sheet(tmp_path, WHOLE), ranges)
    first, *_, last = result.rows
    assert (last[profile], last["section.plates.deck.grade"]) == ("FB240x10", "AH36")
    assert last["area"] - first["area"] == pytest.approx(14 * 0.04 * 0.01)
    figure = Figure()
    sweep_report(result).figures["sweep"](figure)
    assert [label.get_text() for label in figure.axes[0].get_yticklabels()] == ["A", "AH36"]


def test_stiffeners_that_a_round_bilge_removes_are_named():
    side = Plate((5, 0), (5, 6), 0.01, "side", stiffeners=(Stiffener("HP 200x10", at=(0.5, 2)),))
    assert "1 of plate 'side port'" in Section([BOTTOM, side, DECK], mirror=True, bilge_radius=1).warnings[0]
    assert not Section([BOTTOM, side, DECK], mirror=True, bilge_radius=0.3).warnings


def test_a_corrosion_that_no_plate_takes_is_named():
    own = Plate((0, 0), (5, 0), 0.01, corrosion=0.001)
    assert "changes nothing" in Section([own], corrosion=0.002).warnings[0]
    assert not Section([own, SIDE], corrosion=0.002).warnings


@pytest.mark.parametrize(("deck", "offset"), [(0.008, "9 mm"), (0.014, "12 mm")])
def test_a_doubler_that_stayed_behind_is_named(deck, offset):
    with pytest.raises(HulltwistError, match=f"is a doubler.* {offset}"):
        Section([BOTTOM, SIDE, [0, 6, 5, 6, deck], [2, 6.01, 3, 6.01, 0.01]], mirror=True)


def test_joints_that_do_not_settle_are_named(monkeypatch):
    monkeypatch.setattr(touching, "MOST_PASSES", 1)
    assert touching.UNSETTLED in Section([BOTTOM, [2, 0.005, 2, 1, 0.01]]).warnings


def test_the_step_of_a_doubler_is_no_coaming():
    section = Section([BOTTOM, SIDE, DECK, [2, 6, 2, 6.03, 0.01]], mirror=True)
    assert bending_properties(section).section_modulus_coaming is None


@pytest.mark.parametrize(("thickness", "is_noted"), [(0.01001, False), (0.02, True)])
def test_asymmetry_is_noted_only_where_it_matters(thickness, is_noted):
    plates = [[-5, 0, 5, 0, 0.01], SIDE, [-5, 0, -5, 6, 0.01], DECK, [0, 6, -5, 6, thickness]]
    report = section_report(analyse_section(Section(plates), "bredt"))
    assert ("not symmetric" in report.tables[1].note) == is_noted


def test_the_drawing_shows_grades_and_the_neutral_axis():
    section = Section([BOTTOM, SIDE, Plate((0, 6), (5, 6), 0.01, grade="AH36")], mirror=True)
    figure = Figure(layout="constrained")
    section_report(analyse_section(section, "bredt")).figures["section"](figure)
    assert {"no grade", "AH36, 355 MPa", "neutral axis"} <= {text.get_text() for text in figure.legends[0].texts}
