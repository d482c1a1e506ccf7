"""Grades, profiles by name, corrosion, radii and the centreline stiffener."""

import math
from pathlib import Path

import pytest
from hulltwist.analytic import bending_properties, solve_bredt
from hulltwist.core import HulltwistError
from hulltwist.design import load_model
from hulltwist.geometry import Material, Plate, Section, Stiffener, lay_out

CASES = Path(__file__).parents[2] / "cases"


def hold(bottom=0.012, side=0.012, deck=0.012, **options):
    return Section([[0, 0, 6, 0, bottom], [6, 0, 6, 7, side], [6, 7, 4.8, 7, deck]], mirror=True, **options)


@pytest.mark.parametrize(
    ("grade", "mpa"),
    [("A", 235), ("e", 235), ("AH32", 315), ("DH 36", 355), ("NV E36", 355), ("FH40", 390), ("EH47", 460)],
)
def test_a_grade_gives_its_yield_stress(grade, mpa):
    member = Section([Plate((0, 0), (1, 0), 0.01, grade=grade)]).members[0]
    assert member.yield_stress(Material()) == mpa * 1e6


@pytest.mark.parametrize("keys", [{"grade": "AH35"}, {"grade": "C"}, {"yield_stress": 355}, {"youngs_modulus": 70e3}])
def test_an_unknown_grade_or_a_lost_unit_is_refused(keys):
    with pytest.raises(HulltwistError, match=r"plate 'deck'.*(unknown|pascals)"):
        Plate((0, 0), (1, 0), 0.01, "deck", **keys)


def test_a_grade_is_handed_down_within_one_metal_only():
    rows = Stiffener("FB 100x10", at=(0.3,)), Stiffener("FB 100x10", at=(0.6,), youngs_modulus=70e9)
    plates = [Plate((0, 0), (1, 0), 0.01, stiffeners=rows, grade="AH32"), Plate((1, 0), (2, 0), 0.01)]
    plates.append(Plate((2, 0), (3, 0), 0.01, youngs_modulus=70e9))
    yields = [member.yield_stress(Material(grade="AH36")) for member in Section(plates).members]
    assert yields == [315e6, 355e6, None, 315e6, None]


@pytest.mark.parametrize(
    ("name", "kind", "millimetres"),
    [
        ("FB 150x12", "flat", (150, 12, 0, 0)),
        ("L 200x90x9/14", "angle", (200, 9, 90, 14)),
        ("l150×90×12", "angle", (150, 12, 90, 12)),
        ("T 400x12+150x20", "tee", (420, 12, 150, 20)),
        ("HP 200x10", "bulb", (200, 10, 37.851, 19.739)),
        ("HP 100x7,5", "bulb", (100, 7.5, 25.191, 8.870)),
    ],
)
def test_profiles_by_name(name, kind, millimetres):
    row = Stiffener(name, spacing=0.6)
    assert row.profile == kind
    assert [1e3 * size for size in (row.height, row.thickness, *row.flange)] == pytest.approx(millimetres, abs=1e-3)
    assert Stiffener(row.designation, spacing=0.6).flange == pytest.approx(row.flange)


def test_a_bulb_flat_has_about_the_area_of_the_rolled_bar():
    """HP 200x10 has 25.6 cm², recalled from EN 10067."""
    section = Section([Plate((0, 0), (1, 0), 0.01, stiffeners=(Stiffener("HP 200x10", at=(0.5,)),))])
    assert section.outline.area - 0.01 == pytest.approx(25.6e-4, rel=0.01)


@pytest.mark.parametrize("keys", [{"profile": "HP 200"}, {"profile": "HP 200x10", "height": 0.2}, {"profile": "bulb"}])
def test_a_profile_that_is_incomplete_or_given_twice_is_refused(keys):
    with pytest.raises(HulltwistError, match=r"profile|stiffener"):
        Stiffener(spacing=0.6, **keys)


def test_corrosion_is_thinner_plating_and_leaves_the_mass():
    net, thinner = hold(corrosion=0.002), hold(0.010, 0.010, 0.010)
    for corroded, same in ((net, thinner), (net.plated_over, thinner.plated_over)):
        assert solve_bredt(corroded).torsion_constant == pytest.approx(solve_bredt(same).torsion_constant)
        assert corroded.outline.area == pytest.approx(same.outline.area)
    assert lay_out(net, 50).mass(Material()) == pytest.approx(7850 * 50 * 0.012 * 28.4)


def test_a_plates_own_corrosion_holds_for_its_stiffeners_and_may_be_none():
    row = Stiffener("FB 100x10", at=(0.5,))
    plates = [Plate((0, 0), (1, 0), 0.01, stiffeners=(row,), corrosion=0.003), Plate((1, 0), (2, 0), 0.01, corrosion=0)]
    section = Section([*plates, Plate((2, 0), (3, 0), 0.01)], corrosion=0.001)
    assert section.walls.areas.sum() == pytest.approx(0.007 + 0.105 * 0.007 + 0.01 + 0.009)
    with pytest.raises(HulltwistError, match="leaves nothing"):
        Section(plates, corrosion=1) and hold(corrosion=1)


def test_a_stiffener_on_the_centreline_is_counted_once():
    section = load_model(CASES / "sections/centreline-stiffener.toml").build_section()
    assert section.walls.areas.sum() == pytest.approx(28.4 * 0.012 + 0.396 * 0.01 + 0.2 * 0.02)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("backward", [False, True])
def test_a_radius_bulges_outward_and_equals_the_rounded_corner(side, backward):
    ends = [(side * 4.5, 0), (side * 6, 1.5)][:: -1 if backward else 1]
    upper = [[side * 6, 7, side * 4.8, 7, 0.012]]
    straight = [[0, 0, side * 4.5, 0, 0.012], [side * 6, 1.5, side * 6, 7, 0.012], *upper]
    drawn = Section([*straight, Plate(*ends, 0.012, radius=1.5)], mirror=True)
    for section in (drawn, hold(bilge_radius=1.5)):
        assert section.envelope.area == pytest.approx(84 - 2 * 1.5**2 * (1 - math.pi / 4), rel=1e-4)


def test_an_inner_bottom_is_trimmed_to_the_rounded_bilge():
    rows = [[0, 0, 6, 0, 0.012], [6, 0, 6, 7, 0.012], [0, 1, 6, 1, 0.01]]
    section = Section(rows, mirror=True, bilge_radius=1.5)
    assert section.cells == 1
    assert max(plate.end[0] for plate in section.plates if plate.thickness == 0.01) == pytest.approx(4.5 + 2**0.5)
    with pytest.raises(HulltwistError, match="too short"):
        Section(rows, mirror=True, bilge_radius=6.5)


def test_section_moduli_of_a_box_with_a_coaming():
    section = Section([*hold(0.02, 0.01, 0.03).plates, *([y, 7, y, 8, 0.01] for y in (-4.8, 4.8))])
    parts = [(0.24, 0, 0), (0.14, 3.5, 7), (0.072, 7, 0), (0.02, 7.5, 1)]
    axis = sum(area * z for area, z, _ in parts) / 0.472
    second_moment = sum(area * ((z - axis) ** 2 + height**2 / 12) for area, z, height in parts)
    bending = bending_properties(section, material=Material(grade="AH32"))
    assert bending.neutral_axis == pytest.approx(axis)
    assert bending.section_modulus_keel == pytest.approx(second_moment / axis)
    assert bending.section_modulus_deck == pytest.approx(second_moment / (7 - axis))
    assert bending.section_modulus_coaming == pytest.approx(second_moment / (8 - axis))
    # The bottom holds more than half the area, so the plastic axis lies in it.
    assert bending.plastic_modulus == pytest.approx(0.472 * axis, rel=0.002)
    assert bending.plastic_moment == pytest.approx(315e6 * bending.plastic_modulus)
    assert bending_properties(section).plastic_moment is None


@pytest.mark.parametrize("angle", [-30, 10, 40])
def test_principal_axes_turn_with_the_section(angle):
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    corners = [(c * y - s * z, s * y + c * z) for y, z in ((-2, -1), (2, -1), (2, 1), (-2, 1), (-2, -1))]
    bending = bending_properties(Section([[*corners[n], *corners[n + 1], 0.01] for n in range(4)]))
    assert bending.principal_angle_deg == pytest.approx(angle)
    assert bending.principal_moments == pytest.approx((0.08 + 0.16 / 12, 0.16 + 1.28 / 12))
