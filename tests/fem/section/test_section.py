import numpy as np
import pytest
import shapely
from hulltwist.analytic import closed_forms, solve_bredt
from hulltwist.core import HulltwistError, norm
from hulltwist.design.crosscheck import solve_outline
from hulltwist.fem import mesh_section, solve_section
from hulltwist.geometry import Plate, Section, Stiffener, barge
from shapely import affinity

CHANNEL = Section([[0, 0, 0, 18, 1], [0, 0, 8, 0, 1], [0, 18, 8, 18, 1]])


@pytest.mark.parametrize("deck_width", [0, 3.5, 4, 4.5, 5, 5.5, 15.999, 16])
def test_barge_agrees_with_thin_walled_theory(deck_width):
    section = barge(deck_width)
    solid, thin = solve_section(section), solve_bredt(section)
    assert solid.torsion_constant == pytest.approx(thin.torsion_constant, rel=0.005)
    assert solid.warping_constant == pytest.approx(thin.warping_constant, rel=0.01 if deck_width == 16 else 0.005)
    assert solid.shear_centre == pytest.approx(thin.shear_centre, abs=0.01)


@pytest.mark.parametrize("engine", ["sectionproperties", "skfem"])
def test_omega_has_the_sign_and_pole_of_thin_walled_theory(engine):
    section = Section([[50, 20, 58, 20, 0.02], [50, 20, 50, 26, 0.03], [58, 20, 59, 23, 0.01]])
    solid, thin = solve_section(section, engine), solve_bredt(section)
    nearest = norm(thin.walls.nodes[:, None] - solid.mesh.nodes).argmin(axis=1)
    assert solid.omega[nearest] == pytest.approx(thin.omega, abs=0.02 * thin.max_omega)
    assert solid.shear_centre == pytest.approx(thin.shear_centre, abs=0.005)


def test_refinement_converges_on_pilkeys_channel():
    results = [solve_section(CHANNEL, "skfem", refinement) for refinement in range(4)]
    steps = -np.diff([each.torsion_constant for each in results])
    assert np.all(steps > 0)
    assert np.all(steps[1:] < 0.6 * steps[:-1])
    assert results[-1].torsion_constant == pytest.approx(11.28862, rel=0.002)
    assert results[-1].warping_constant == pytest.approx(12763.15, rel=0.0005)


def test_engines_agree_on_a_stiffened_open_section():
    tees = (Stiffener("tee", 0.4, 0.012, 0.15, 0.02, spacing=2),)
    half = [Plate((0, 0), (8, 0), 0.02, stiffeners=tees), Plate((8, 0), (8, 9), 0.02, stiffeners=tees)]
    mesh = mesh_section(Section(half, mirror=True))
    first, second = solve_section(mesh), solve_section(mesh, "skfem")
    assert first.torsion_constant == pytest.approx(second.torsion_constant, rel=1e-6)
    assert first.warping_constant == pytest.approx(second.warping_constant, rel=1e-5)


def test_solid_ellipse_and_rectangle():
    ellipse = solve_section(affinity.scale(shapely.Point(0, 0).buffer(1, quad_segs=64), 2, 1))
    assert ellipse.torsion_constant == pytest.approx(closed_forms.ellipse_torsion_constant(2, 1), rel=1e-3)
    assert norm(ellipse.unit_shear_stress).max() == pytest.approx(2 / (np.pi * 2), rel=0.02)
    rectangle = solve_section(shapely.box(0, 0, 1, 3))
    assert rectangle.torsion_constant == pytest.approx(closed_forms.rectangle_torsion_constant(1, 3), rel=1e-3)


def test_nearly_coincident_vertices_do_no_harm():
    square = solve_section(shapely.Polygon([(0, 0), (1, 0), (1, 1e-13), (1, 1), (0, 1)]))
    assert square.torsion_constant == pytest.approx(0.1406, rel=1e-3)


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        (shapely.box(0, 0, 1, 1) | shapely.box(2, 0, 3, 1), "one connected"),
        (shapely.Polygon([(0, 0), (1, 1), (1, 0), (0, 1)]), "not valid"),
        (shapely.box(0, 0, 3, 3) - shapely.box(1, 1, 2, 2) - shapely.box(1.5, 0, 1.500001, 1), "hairline"),
    ],
)
def test_bad_solids_are_refused(shape, message):
    with pytest.raises(HulltwistError, match=message):
        solve_section(shape)


def test_sectionproperties_keeps_no_cache_and_compiles_nothing():
    solve_section(CHANNEL)
    from sectionproperties.analysis import fea

    assert {each.cache_info().currsize for each in vars(fea).values() if hasattr(each, "cache_info")} == {0}
    assert not fea.njit.__module__.startswith("numba")


def test_a_drawn_outline_refuses_an_unknown_engine():
    with pytest.raises(HulltwistError, match="did you mean 'skfem'"):
        solve_outline(shapely.box(0, 0, 1, 2), "skfen")
