"""Collapse against a second implementation's values, the plastic moment, and mirror images."""

import json

import numpy as np
import pytest
from hulltwist.analytic.bending import bending_properties
from hulltwist.cli.app import app
from hulltwist.design import analyse, capacity, load_model, particulars
from hulltwist.geometry import Material, Plate, Section, Stiffener
from hulltwist.loads.rules.iacs import wave_loads
from hulltwist.strength import collapse_curve, cut_into_fibres, ultimate_moment
from hulltwist.strength.buckling.stiffener import Profiles
from hulltwist.strength.collapse.load_shortening import StiffenerElements, plate_share
from hulltwist.strength.profiles import Profile
from typer.testing import CliRunner

E, R = 206e9, 315e6
RELATIVE = np.array([0.5, 1, 2])
B1_STEEL = Material(207e9, yield_stress=245e6)


@pytest.mark.parametrize(
    ("profile", "bar_yield", "expected"),
    [
        (Profile("tee", 0.35, 0.012, 0.12, 0.018), R,
         [149.70, 262.26, 219.76, 148.96, 258.11, 208.68, 152.45, 272.07, 230.43]),
        (Profile("flat", 0.25, 0.016), R,
         [141.06, 230.09, 168.42, 148.93, 254.65, 202.85, 149.34, 256.27, 206.10]),
        (Profile("tee", 0.35, 0.008, 0.12, 0.018), 355e6,
         [160.67, 278.91, 230.64, 153.85, 264.10, 209.59, 157.71, 272.01, 223.45]),
    ],
)  # fmt: skip
def test_the_three_curves_of_a_stiffener(profile, bar_yield, expected):
    mean_yield = (R * 0.012 + bar_yield * profile.area) / (0.012 + profile.area)
    element = StiffenerElements(Profiles.of([profile]), 0.8, 0.015, R, bar_yield, E, 4.0)
    stresses = np.array(element.shares(RELATIVE * mean_yield / E)) * np.minimum(RELATIVE, 1) * mean_yield
    assert stresses.ravel() / 1e6 == pytest.approx(expected, rel=0.002)


def test_a_transversely_stiffened_plate():
    stresses = plate_share(RELATIVE * R / E, 4.0, 0.015, 0.8) * np.minimum(RELATIVE, 1) * 315
    assert stresses == pytest.approx([56.81, 87.98, 70.33], rel=0.002)


def box():
    row = Stiffener("flat", 0.05, 0.003, at=(0.18, 0.36, 0.54), side="left")
    corners = [(-0.36, 0), (0.36, 0), (0.36, 0.72), (-0.36, 0.72)]
    return Section([Plate(a, b, 0.003, stiffeners=(row,)) for a, b in zip(corners, corners[1:] + corners[:1])])


def test_a_stiffened_box_is_as_strong_every_way():
    section = box()
    fibres = cut_into_fibres(section, B1_STEEL, 0.9)
    curve = collapse_curve(section, fibres, "sagging")
    assert curve.ultimate == pytest.approx(525.7e3, rel=0.02)
    assert curve.neutral_axis[curve.moment.argmax()] == pytest.approx(0.2826, rel=0.03)
    buckled = next(failure for failure in curve.failures if failure.mode != "yield")
    assert (buckled.mode, buckled.point[1] > 0.65) == ("beam column", True)
    for sense in ("hogging", "sagging", "horizontal", "horizontal_reversed"):
        assert ultimate_moment(fibres, sense) == pytest.approx(curve.ultimate, rel=0.002)


@pytest.mark.parametrize(("share", "expected"), [(0.3, 506.3e3), (0.5, 468.3e3)])
def test_shear_lowers_the_capacity(share, expected):
    section = box()
    shear = np.full(len(section.walls), share * 245e6 / 3**0.5)
    fibres = cut_into_fibres(section, B1_STEEL, 0.9, shear=shear)
    assert ultimate_moment(fibres, "sagging") == pytest.approx(expected, rel=0.02)


def test_without_buckling_it_reaches_the_plastic_moment():
    deck = Plate((6, 7), (4, 7), 0.03, grade="AH36", youngs_modulus=150e9)
    mixed = Section([[0, 0, 6, 0, 0.012], [6, 0, 6, 7, 0.012], deck], mirror=True)
    for section in (box(), mixed):
        plastic = bending_properties(section, material=B1_STEEL).plastic_moment
        fibres = cut_into_fibres(section, B1_STEEL, 0.9).without_buckling()
        assert ultimate_moment(fibres, "hogging") == pytest.approx(plastic, rel=0.005)


def test_the_axis_of_an_unsymmetric_section_turns():
    """A Z with flanges of half its depth: free of cross moment, part of each flange works against the rest."""
    section = Section([[-1, 0, 0, 0, 0.01], [0, 0, 0, 2, 0.01], [0, 2, 1, 2, 0.01]])
    fibres = cut_into_fibres(section, B1_STEEL, 1.0).without_buckling()
    flanges, web = (2**0.5 - 1) * 0.01 * 2, 0.01
    assert ultimate_moment(fibres, "hogging") == pytest.approx(245e6 * (flanges + web), rel=0.01)


def ship(tmp_path, moment, side=1, grade='grade = "A"', girder=""):
    path = tmp_path / "ship.toml"
    path.write_text(f"""
        [material]
        {grade}
        [section]
        plates = [[-3, 0, 3, 0, 0.06], [{3 * side}, 0, {3 * side}, 4, 0.06], [{-3 * side}, 0, {-3 * side}, 4, 0.055],
                  [-3, 4, 3, 4, 0.06]]
        [girder]
        length = 40
        theory = "vlasov"
        frames = [{{ spacing = 1.0 }}]
        {girder}
        [loads]
        torque = 1e5
        vertical_bending = [[0, 0], [20, {moment}], [40, 0]]
    """)
    return path


def checks(path):
    return {check.quantity: check for check in analyse(load_model(path), "bredt", crosscheck=False).strength.checks}


@pytest.mark.parametrize("side", [1, -1])
def test_a_ship_that_fails_by_collapse_alone(tmp_path, side):
    ultimate = capacity(load_model(ship(tmp_path, 1, 1))).ultimate["hogging"]
    moment = 1.02 * ultimate / (1.2 * 1.1 * 1.1)
    by_quantity = checks(ship(tmp_path, moment, side))
    assert [name for name, check in by_quantity.items() if (check.utilisation or 0) > 1] == ["ultimate_bending"]
    assert by_quantity["ultimate_bending"].utilisation == pytest.approx(1.02, rel=0.003)
    assert by_quantity["ultimate_bending"].rule == "IACS CSR"


def test_a_waist_is_judged_by_its_own_section(tmp_path):
    plain = checks(ship(tmp_path, -1e8))["ultimate_bending"]
    taper = "taper = [[0, 1, 0], [14, 1, 0], [17, 1, 2], [20, 1, 0], [40, 1, 0]]"
    path = ship(tmp_path, -1e8, girder=taper)
    path.write_text(path.read_text().replace("vlasov", "generalised"))
    waisted = checks(path)["ultimate_bending"]
    assert waisted.note.startswith("sagging at x = 17 m")
    assert 0.35 < waisted.limit / plain.limit < 0.5


def test_the_command(tmp_path):
    run = CliRunner().invoke(app, ["capacity", str(ship(tmp_path, 1e8)), "--json"])
    record = json.loads(run.stdout)
    assert list(record["ultimate"]) == ["hogging", "sagging", "horizontal", "horizontal_reversed"]
    assert record["with_torsion"]["hogging"] == pytest.approx(record["ultimate"]["hogging"], rel=0.003)
    ungraded = CliRunner().invoke(app, ["capacity", str(ship(tmp_path, 1e8, grade=""))])
    assert (ungraded.exit_code, "material.grade" in ungraded.output) == (2, True)


def open_ship(tmp_path, loads, hatches="[[0, 100]]"):
    path = tmp_path / "open.toml"
    path.write_text(f"""
        [material]
        grade = "A"
        [section]
        mirror = true
        plates = [[0, 0, 8, 0, 0.03], [8, 0, 8, 8, 0.03], [8, 8, 7, 8, 0.05]]
        [girder]
        length = 100
        theory = "vlasov"
        hatches = {hatches}
        frames = [{{ spacing = 1.0 }}]
        [loads]
        {loads}
    """)
    return load_model(path)


def worst_collapse(model):
    rows = analyse(model, "bredt", crosscheck=False).strength.checks
    return max((check for check in rows if check.quantity == "ultimate_bending"), key=lambda check: check.utilisation)


def test_s11a_factors_its_own_wave_and_not_still_water(tmp_path):
    rule = '{ name = "korean-register", standard = "S11A", draught = 5, block_coefficient = 0.7, cargo_mass = 3e6 }'
    model = open_ship(tmp_path, f"rule = {rule}\nstill_water_bending = [[0, 0], [30, 4e8], [70, 4e8], [100, 0]]")
    check, wave = worst_collapse(model), wave_loads(particulars(model, (0.0, -3.0))).hogging.peak
    assert check.rule == "IACS UR S11A"
    assert check.value == pytest.approx(4e8 + 1.2 * wave)
    assert check.limit == pytest.approx(capacity(model).ultimate["hogging"] / (1.05 * 1.15), rel=0.003)


def test_a_cross_deck_strip_adds_nothing(tmp_path):
    loads = "torque = 1e5\nvertical_bending = [[0, 0], [50, 1e8], [100, 0]]"
    with_strip = worst_collapse(open_ship(tmp_path, loads, "[[0, 49], [51, 100]]"))
    assert with_strip.utilisation == pytest.approx(worst_collapse(open_ship(tmp_path, loads)).utilisation)
