"""Sections and girders of steel and aluminium, against closed forms and CalculiX."""

import shutil

import numpy as np
import pytest
from calculix import run_shell
from hulltwist.analytic import Diagram, solve_bredt
from hulltwist.core import HulltwistError
from hulltwist.fem import GirderProblem, solve_girder, solve_section
from hulltwist.geometry import Bulkhead, Material, Plate, Section, Stiffener, lay_out

ALUMINIUM = {"youngs_modulus": 70e9, "density": 2700.0}
N = 70 / 200
ENGINES = {
    "bredt": solve_bredt,
    "skfem": lambda section: solve_section(section, "skfem"),
    "sectionproperties": solve_section,
}


def uniform(torque, length):
    return Diagram(np.array([0.0, length]), np.array([torque, torque]))


def box(t=0.004):
    steel = [[0, 0, 2, 0, t], [2, 0, 2, 2, t]]
    return Section([*steel, Plate((2, 2), (0, 2), t, "deck", **ALUMINIUM)], mirror=True)


def channel(t=0.004):
    return Section([[0, 0, 2, 0, t], Plate((2, 0), (2, 3), t, "side", **ALUMINIUM)], mirror=True)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_box_with_an_aluminium_deck(engine):
    found, t = ENGINES[engine](box()), 0.004
    area = t * (8 + 4 * N)
    axis = t * (4 + 8 * N) / area
    assert found.area == pytest.approx(area, rel=0.005)
    assert found.centroid[1] == pytest.approx(axis, rel=0.005)
    assert found.second_moments[0] == pytest.approx(t * (16 / 3 + 16 * N) - area * axis**2, rel=0.005)
    assert found.torsion_constant == pytest.approx(4 * 8**2 / (8 / t + 4 / (N * t)), rel=0.005)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_channel_with_aluminium_flanges(engine):
    """The textbook forms for a web h and flanges b, with the flanges' thickness times n."""
    found, t, h, b = ENGINES[engine](channel()), 0.004, 4, 3
    flange = N * t
    below = 6 * b * flange + h * t
    assert found.shear_centre[1] == pytest.approx(-3 * b**2 * flange / below, rel=0.005)
    warping_constant = flange * b**3 * h**2 * (3 * b * flange + 2 * h * t) / (12 * below)
    assert found.warping_constant == pytest.approx(warping_constant, rel=0.005)
    assert found.torsion_constant == pytest.approx((h + 2 * N * b) * t**3 / 3, rel=0.005)


@pytest.mark.parametrize("theory", ["saint-venant", "vlasov", "generalised"])
def test_a_box_twists_as_bredt_says_whichever_metal_is_the_ships(theory):
    t, torque = 0.004, 1e5
    twist = torque * 200 * (8 / t + 4 / (N * t)) / (4 * 8**2 * 200e9 / 2.6)
    steel = [Plate((0, 0), (2, 0), t, youngs_modulus=200e9), Plate((2, 0), (2, 2), t, youngs_modulus=200e9)]
    light = Material(70e9)
    in_aluminium = Section([*steel, [2, 2, 0, 2, t]], mirror=True).in_material(light)
    for section, material in ((box(), Material()), (in_aluminium, light)):
        result = solve_girder(GirderProblem(lay_out(section, 200), uniform(torque, 200), material=material), theory)
        assert np.radians(result.twist_deg) == pytest.approx(twist, rel=0.005)
        assert result.probe((100, 1, 2)).shear_stress == pytest.approx(torque / (16 * t), rel=0.005)


@pytest.mark.parametrize("theory", ["vlasov", "generalised"])
def test_the_stress_steps_by_the_ratio_of_the_moduli_where_the_metals_meet(theory):
    problem = GirderProblem(lay_out(channel(0.01), 40), uniform(1e3, 40), aft="fixed")
    result = solve_girder(problem, theory)
    steel, aluminium = (result.probe((20, *point)).warping_stress for point in ((1.9999, 0), (2, 0.0001)))
    assert aluminium / steel == pytest.approx(N, rel=0.005)


def test_a_section_built_for_another_material_is_refused():
    with pytest.raises(HulltwistError, match="in_material"):
        GirderProblem(lay_out(box(), 20), uniform(1.0, 20), material=Material(206e9))


def test_the_mass_takes_each_plates_density():
    assert lay_out(box(), 10).mass(Material()) == pytest.approx(10 * 0.004 * (8 * 7850 + 4 * 2700))


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
@pytest.mark.parametrize("hatches", [None, [(10, 50)]])
def test_a_girder_with_an_aluminium_deck_against_calculix(hatches):
    row = Stiffener("FB 120x10", spacing=0.5, side="right")
    deck = Plate((6, 7), (4, 7), 0.025, "deck", stiffeners=(row,), **ALUMINIUM)
    steel = [[0, 0, 6, 0, 0.012], [6, 0, 6, 7, 0.012], [0, 1, 6, 1, 0.01], [4, 1, 4, 7, 0.01]]
    bulkheads = [Bulkhead(x, 0.012) for x in (0, 10, 30, 50, 60)]
    layout = lay_out(Section([*steel, deck], mirror=True), 60, hatches, bulkheads)
    probes = [(20.0, 6.0, 0.0)]
    problem = GirderProblem(layout, uniform(2e7, 60), aft="fixed", extra_stations=(20.0,))
    beam, shell = solve_girder(problem, "generalised"), run_shell(problem, 1.0, [(20.0, 4.001, 7.0), *probes])
    assert np.radians(beam.twist_deg) == pytest.approx(shell.twist, rel=0.03)
    in_deck = beam.probe((20.0, 4.001, 7.0)).warping_stress
    assert [abs(in_deck), abs(beam.probe(probes[0]).warping_stress)] == pytest.approx(np.abs(shell.stresses), rel=0.03)
