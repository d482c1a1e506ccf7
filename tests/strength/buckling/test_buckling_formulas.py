"""The buckling formulas against the values of a second implementation, in N and mm turned to SI."""

import numpy as np
import pytest
from hulltwist.geometry import Material, Plate, Section, Stiffener
from hulltwist.strength.buckling import plate as plate
from hulltwist.strength.buckling.stiffener import Columns, LoadedColumns, Profiles, edge_factor, tripping
from hulltwist.strength.panels import CORNER, FREE, find_panels
from hulltwist.strength.profiles import Profile

E, R = 206e9, 315e6
TEE = Profile("tee", 0.35, 0.012, 0.12, 0.018)


def close(value):
    return pytest.approx(value, rel=0.002)


def one(value):
    return np.array([float(value)])


def utilisation(thickness, along, shear, f_long=1.0):
    slender = R / plate.euler_stress(E, one(thickness), one(0.8))
    factors = (
        plate.lengthwise_factor(slender, one(1), f_long),
        plate.crosswise_factor(slender, one(5), one(1)),
        plate.shear_factor(slender, plate.shear_coefficient(one(5))),
    )
    beta = one(0.8 / thickness * (R / E) ** 0.5)
    return plate.plate_utilisation((one(along / R), one(0), one(shear / R)), factors, beta, one(5))


def test_the_factors_of_a_plate():
    euler = plate.euler_stress(E, one(0.012), one(0.8))
    assert euler == close(41.892e6)
    assert plate.lengthwise_factor(R / euler, np.array([1.0, 0, -1])) == close([0.6919, 0.9804, 1])
    assert plate.shear_factor(R / euler, plate.shear_coefficient(one(5))) == close(0.9455)
    assert plate.crosswise_factor(R / euler, one(5), one(1)) == close(0.2433)
    assert plate.crosswise_factor(R / euler, one(5), one(1), edges_stay_straight=False) == close(0.1592)
    assert utilisation(0.012, 150e6, 60e6) == close(0.8302)


@pytest.mark.parametrize(
    ("profile", "stress", "half_waves"),
    [(TEE, 615.6, 2), (Profile("flat", 0.25, 0.016), 559.3, 7), (Profile("tee", 0.35, 0.008, 0.12, 0.018), 571.8, 1)],
)
def test_tripping(profile, stress, half_waves):
    found = tripping(Profiles.of([profile]), one(0.8), one(0.015), one(4), E)
    assert np.concatenate(found) == close([stress * 1e6, half_waves])


@pytest.mark.parametrize(
    ("shear", "pressure", "expected"),
    [
        (0, 0, (11.904, 0.7159, 0.6758, 0.6948)),
        (40e6, 0, (11.252, 0.7187, 0.6768, 0.7546)),
        (40e6, 150e3, (11.252, 0.5932, 0.7348, 0.7546)),
    ],
)
def test_a_stiffener_with_its_plating(shear, pressure, expected):
    f_long = edge_factor(TEE, 0.015)
    carrying = 0.8 * plate.lengthwise_factor(R / plate.euler_stress(E, one(0.015), one(0.8)), one(1), f_long)
    columns = Columns.of(Profiles.of([TEE]), one(0.8), one(0.015), carrying, one(4), one(E), (one(R), one(R)))
    assert [f_long, *carrying, *columns.second_moment] == close([1.1536, 0.6945, 32632e-8])
    assert 190 * columns.concentration == close(207.92)
    loaded = LoadedColumns(columns, one(190e6), one(0), one(shear), one(pressure))
    found = [loaded.overall_factor, *loaded.utilisations(), utilisation(0.015, 190e6, shear, f_long)]
    assert np.concatenate(found) == close(expected)


def test_stiffeners_drawn_as_plates_are_found_as_those_that_are_given():
    shell = [[6, 0, 6, 7, 0.012], [6, 7, 4.8, 7, 0.02]]
    row = Stiffener("T 300x10+100x15", at=(2, 4))
    given = Section([Plate((0, 0), (6, 0), 0.012, stiffeners=(row,)), *shell], mirror=True)
    webs = [[y, 0, y, 0.3135, 0.01] for y in (2, 4)]
    flanges = [[y - 0.05, 0.3135, y + 0.05, 0.3135, 0.015] for y in (2, 4)]
    drawn = Section([[0, 0, 6, 0, 0.012], *shell, *webs, *flanges], mirror=True)
    for section in (given, drawn):
        panels = find_panels(section, Material(grade="AH32"))
        assert sorted(field.width for field in panels.plating) == pytest.approx([1.2, 1.2, 2, 2, 2, 2, 4, 7, 7])
        assert sum(sorted(field.edges) == [FREE, CORNER] for field in panels.fields) == 2
        assert {(bar.profile.kind, bar.yield_stress) for bar in panels.stiffeners} == {("tee", R)}
        assert [bar.profile.area for bar in panels.stiffeners] == pytest.approx([0.0045] * 4)


def test_a_bilge_between_stiffeners_is_one_curved_field():
    row = Stiffener("FB 100x10", at=(1.0,))
    bilge = Plate((4, 0), (6, 2), 0.012, radius=2)
    plates = [Plate((4, 0), (0, 0), 0.012, stiffeners=(Stiffener("FB 100x10", at=(0.1,), side="right"),)), bilge]
    section = Section([*plates, Plate((6, 2), (6, 7), 0.012, stiffeners=(row,)), [0, 2, 6, 2, 0.01]], mirror=True)
    radii = [field.radius for field in find_panels(section, Material()).fields if field.radius < np.inf]
    assert radii == pytest.approx([2, 2], rel=0.05)
