from dataclasses import replace

import numpy as np
import pytest
from hulltwist.analytic import Diagram, solve_bredt
from hulltwist.analytic.closed_forms import VlasovBeam
from hulltwist.core import HulltwistError, HulltwistWarning
from hulltwist.fem import GirderProblem, solve_girder
from hulltwist.geometry import Material, Plate, Section, barge, lay_out

STEEL, SECTION, LENGTH = Material(), barge(4), 200.0
THIN = solve_bredt(SECTION)


def diagram(*points):
    return Diagram(*np.array(points, dtype=float).T)


@pytest.mark.parametrize("slenderness", [0.01, 0.3, 3, 30, 1000])
@pytest.mark.parametrize(
    ("case", "aft", "fore", "torque"),
    [
        ("cantilever", "fixed", "free", Diagram.constant(1e6, LENGTH)),
        ("forks_with_central_torque", "fork", "fork", diagram((0, 1e6), (100, 1e6), (100, 0), (200, 0))),
        ("forks_with_uniform_torque", "fork", "fork", diagram((0, 2e8), (200, 0))),
    ],
)
def test_closed_forms(slenderness, case, aft, fore, torque):
    stiffness = STEEL.shear_modulus * THIN.torsion_constant
    beam = VlasovBeam(stiffness, stiffness * (LENGTH / slenderness) ** 2, LENGTH)
    constants = {SECTION: replace(THIN, warping_constant=beam.warping_stiffness / STEEL.youngs_modulus)}
    result = solve_girder(GirderProblem(lay_out(SECTION, LENGTH), torque, aft, fore, constants=constants), "vlasov")
    twist, bimoment = getattr(beam, case)(1e6, result.x)
    assert result.twist == pytest.approx(twist, abs=1e-5 * np.abs(twist).max())
    assert result.bimoment == pytest.approx(bimoment, abs=1e-5 * np.abs(bimoment).max())


@pytest.mark.parametrize(
    ("deck_width", "twist", "sigma", "tau"),
    [(0, 0.085684, 300.27, 27.76), (4, 0.066954, 229.10, 20.65), (15.999, 0.022225, 136.03, 13.19)],
)
def test_barge_cantilever(deck_width, twist, sigma, tau):
    result = solve_girder(
        GirderProblem(lay_out(barge(deck_width), 230), Diagram.constant(2.16e8, 230), "fixed"), "vlasov"
    )
    assert result.twist[-1] == pytest.approx(twist, abs=1e-6)
    assert result.max_warping_stress / 1e6 == pytest.approx(sigma, abs=0.01)
    assert result.warping_shear_peak.value / 1e6 == pytest.approx(tau, abs=0.01)
    assert result.warping_shear_peak.plate.startswith("side shell")
    assert result.peaks["normal"].point[::2] == (0, 17.2)


@pytest.mark.parametrize("theory", ["generalised", "vlasov", "saint-venant"])
@pytest.mark.parametrize(
    "section",
    [Section([Plate.arc((0, 0), 1, -90, 90, 0.01)], mirror=True), Section([[0, 0, 1, 0, 0.01], [0, 0, 0, 1, 0.02]])],
)
def test_sections_that_do_not_warp(section, theory):
    result = solve_girder(GirderProblem(lay_out(section, 20), Diagram.constant(100, 20), "fixed"), theory)
    thin = solve_bredt(section)
    assert result.twist[-1] == pytest.approx(2000 / STEEL.shear_modulus / thin.torsion_constant, rel=1e-6)
    assert result.max_shear_stress == pytest.approx(100 * thin.unit_saint_venant_stress.max(), rel=1e-3)
    assert result.max_warping_stress < 1e-6 * result.max_shear_stress


def test_a_girder_free_to_spin_is_refused():
    with pytest.raises(HulltwistError, match="spin"):
        GirderProblem(lay_out(SECTION, LENGTH), Diagram.constant(1, LENGTH), "free", "free")


def test_vlasov_warns_at_the_restraint_of_a_closed_section():
    with pytest.warns(HulltwistWarning, match="wall shear strain"):
        solve_girder(GirderProblem(lay_out(barge(16), 230), Diagram.constant(1e8, 230), "fixed"), "vlasov")
