"""Panels for a boundary-element solver, against the exact surfaces that they stand for."""

import numpy as np
import pytest
from hulltwist.core import HulltwistError, norm
from hulltwist.geometry.hull.clipping import surface_below
from hulltwist.geometry.hull.mesh import area_vectors
from hulltwist.loads.waves.panel_fitting import panel_areas
from hulltwist.loads.waves.panels import panel_hull
from manifold3d import Manifold
from scipy.spatial import KDTree

BOX = Manifold.cube((250, 32, 20), center=True)
BALL = Manifold.sphere(1, 64)
DEMIHULL = BALL.scale((30, 5, 6))
# Each solid, afloat at z = 0, and whether it is its own mirror image.
SHAPES = {
    "box": (BOX, True),
    "shallow box": (BOX.translate((0, 0, 9.9)), True),
    "box trimmed until its bottom emerges": (BOX.rotate((0, 2, 0)).translate((0, 0, 9)), True),
    "box heeled to one side": (BOX.rotate((8, 0, 0)), False),
    "box heeled to the other": (BOX.rotate((-8, 0, 0)), False),
    "box heeled a little": (BOX.rotate((0.5, 0, 0)), False),
    "box heeled, trimmed and yawed": (BOX.rotate((10, 1, 20)), False),
    "box with a moonpool": (BOX - Manifold.cube((20, 12, 30), center=True), True),
    "box with a thin skeg": (BOX + Manifold.cube((40, 0.2, 6), center=True).translate((-90, 0, -12)), True),
    "box with a fin to one side": (BOX + Manifold.cube((40, 0.01, 6), center=True).translate((-90, 5, -12)), False),
    "hemisphere of unsymmetric triangles": (BALL.rotate((10, 20, 30)).scale((10, 10, 10)), True),
    "catamaran": (DEMIHULL.translate((0, 12, 0)) + DEMIHULL.translate((0, -12, 0)), True),
    "hull off the centre plane": (DEMIHULL.translate((0, 12, 0)), False),
    "submerged ball": (BALL.translate((0, 0, -2)), True),
}


def wetted_surface(solid):
    mesh = solid.to_mesh64()
    triangles = np.array(mesh.vert_properties)[np.array(mesh.tri_verts)]
    return surface_below(triangles, triangles[..., 2])[0]


def both_halves(corners, is_half):
    return np.concatenate([corners, corners[:, ::-1] * [1, -1, 1]]) if is_half else corners


@pytest.fixture(scope="module", params=SHAPES)
def panelled(request):
    solid, is_symmetric = SHAPES[request.param]
    wetted = wetted_surface(solid)
    size = np.sqrt(norm(area_vectors(wetted)).sum() / 1500)
    return wetted, size, panel_hull(wetted, size), is_symmetric


def test_symmetry_is_found_by_shape(panelled):
    _, _, panels, is_symmetric = panelled
    assert panels.is_half == is_symmetric
    if is_symmetric:
        assert (np.concatenate([panels.corners, panels.lid])[..., 1] > -1e-9).all()


def test_panels_keep_the_area_and_the_volume(panelled):
    wetted, _, panels, _ = panelled
    corners = both_halves(panels.corners, panels.is_half)
    volume = (np.linalg.det(corners[:, :3]) + np.linalg.det(corners[:, [0, 2, 3]])).sum() / 6
    assert norm(panel_areas(corners)).sum() == pytest.approx(norm(area_vectors(wetted)).sum(), rel=0.01)
    assert volume == pytest.approx(np.linalg.det(wetted).sum() / 6, rel=0.02)


def test_panels_are_even_distinct_quadrilaterals_under_water(panelled):
    _, size, panels, _ = panelled
    corners = panels.corners
    centres = corners.mean(axis=1)
    assert 0.8 < panels.count / 1500 < 1.5
    assert norm(corners - np.roll(corners, 1, axis=1)).max() < 1.7 * size
    assert norm(panel_areas(corners)).min() > 1e-4 * size**2
    assert (corners[:, 2] == corners[:, 3]).all(axis=1).mean() < 0.1
    assert not KDTree(centres).query_pairs(1e-3 * size)
    assert corners[..., 2].max() <= 0
    assert centres[:, 2].max() < 0


def test_the_lid_faces_down_and_nearly_fills_the_waterplane(panelled):
    wetted, _, panels, _ = panelled
    waterplane = -area_vectors(wetted)[:, 2].sum()
    downward_areas = -panel_areas(both_halves(panels.lid, panels.is_half))[:, 2]
    assert (panels.lid[..., 2] == 0).all()
    assert (downward_areas > 0).all()
    assert 0.9 * waterplane - 1e-9 <= downward_areas.sum() <= waterplane + 1e-9


def test_a_moonpool_gets_no_lid():
    lid = panel_hull(wetted_surface(SHAPES["box with a moonpool"][0]), 3.0).lid
    assert not (np.abs(lid.mean(axis=1)[:, :2]) < [10, 6]).all(axis=1).any()


def test_a_box_gets_a_regular_grid():
    panels = panel_hull(wetted_surface(BOX), 2.0)
    assert panels.count == 125 * 16 + 2 * 125 * 5 + 2 * 16 * 5
    assert norm(panels.corners - np.roll(panels.corners, 1, axis=1)) == pytest.approx(2.0)


def test_every_normal_of_a_hemisphere_points_away_from_its_centre():
    corners = panel_hull(wetted_surface(BALL), 0.1).corners
    areas = panel_areas(corners)
    assert ((areas * corners.mean(axis=1)).sum(axis=1) > 0.98 * norm(areas)).all()


def test_a_size_beyond_the_hull_still_gives_its_shape():
    panels = panel_hull(wetted_surface(BALL), 1000.0)
    assert 2 * norm(panel_areas(panels.corners)).sum() == pytest.approx(2 * np.pi, rel=0.03)


@pytest.mark.parametrize("size", [0.0, -1.0, float("nan")])
def test_a_size_must_be_positive(size):
    with pytest.raises(HulltwistError, match="size"):
        panel_hull(wetted_surface(BOX), size)


def test_a_dry_hull_is_refused():
    with pytest.raises(HulltwistError, match="under water"):
        panel_hull(np.empty((0, 3, 3)), 1.0)


def test_a_hemisphere_has_its_known_added_mass():
    """Hulme (1982), as recalled: 0.4284 of the displacement in heave and 0.5740 in sway, at ka = 1."""
    capytaine = pytest.importorskip("capytaine")

    def mesh(corners):
        half = capytaine.Mesh(corners.reshape(-1, 3), np.arange(4 * len(corners)).reshape(-1, 4), auto_check=False)
        return capytaine.ReflectionSymmetricMesh(half, plane="xOz")

    panels = panel_hull(wetted_surface(BALL), 0.1)
    dofs = capytaine.rigid_body_dofs(rotation_center=(0, 0, 0))
    body = capytaine.FloatingBody(mesh(panels.corners), dofs, lid_mesh=mesh(panels.lid))
    solver = capytaine.BEMSolver()
    for dof, share in (("Heave", 0.4284), ("Sway", 0.5740)):
        result = solver.solve(capytaine.RadiationProblem(body=body, wavenumber=1.0, radiating_dof=dof, rho=1.0))
        assert result.added_mass[dof] == pytest.approx(share * 2 * np.pi / 3, rel=0.03)
