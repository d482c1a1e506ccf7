import numpy as np
import pytest
import shapely
import trimesh
from hulltwist.core import HulltwistError, HulltwistWarning
from hulltwist.geometry import Compartment, Hull, enclosed_volume, lofted, mended, prism

BOX = np.array(trimesh.creation.box(bounds=[(0, -16, 0), (250, 16, 17.2)]).triangles)
VOLUME = 250 * 32 * 17.2


@pytest.mark.parametrize("inverted", [slice(None), slice(0, 12, 3)])
def test_inverted_faces_are_turned(inverted):
    triangles = BOX.copy()
    triangles[inverted] = triangles[inverted, ::-1]
    with pytest.warns(HulltwistWarning, match="looked inward"):
        assert enclosed_volume(mended(triangles)) == pytest.approx(VOLUME)


def test_an_open_deck_is_capped_with_a_warning():
    with pytest.warns(HulltwistWarning, match=r"open at the deck about \(125, 0, 17.2\); 8000"):
        assert enclosed_volume(mended(BOX[BOX[..., 2].min(axis=1) < 17])) == pytest.approx(VOLUME)


def test_other_holes_are_refused_with_their_place():
    with pytest.raises(HulltwistError, match=r"hole about \(125, 0, 0\)"):
        mended(BOX[BOX[..., 2].max(axis=1) > 0])
    with pytest.raises(HulltwistError, match="half a hull"):
        mended(BOX[BOX[..., 1].max(axis=1) > 0])


def test_repeated_faces_count_once_and_overlapping_bodies_are_united():
    assert enclosed_volume(mended(np.concatenate([BOX, BOX[:5]]))) == pytest.approx(VOLUME)
    with pytest.warns(HulltwistWarning, match="were united"):
        united = mended(np.concatenate([BOX, BOX + 1]))
    assert enclosed_volume(united) == pytest.approx(2 * VOLUME - 249 * 31 * 16.2)


def test_offsets_of_the_wigley_hull_give_its_volume():
    z = np.linspace(0, 1, 41)
    stations = [(x, np.column_stack([0.5 * (1 - x**2) * (1 - (1 - z) ** 2), z])) for x in np.linspace(-1, 1, 41)]
    assert enclosed_volume(lofted(stations)) == pytest.approx(4 / 9 * 2, rel=1e-3)


def test_a_compartment_is_cut_to_twin_hulls():
    twins = Hull(prism(shapely.box(-6, 0, -3, 4) | shapely.box(3, 0, 6, 4), 0, 30))
    assert enclosed_volume(Compartment("c", (10, 40), (-4, 9), (1, 3)).inside(twins)) == pytest.approx(20 * 4 * 2)
    with pytest.raises(HulltwistError, match="outside the hull"):
        Compartment("between", (10, 20), (-2, 2)).inside(twins)
