from contextlib import suppress
from itertools import pairwise

import numpy as np
import pytest
import shapely
import trimesh
from hulltwist.core import HulltwistError, collect_warnings
from hulltwist.geometry import Hull, enclosed_volume, mended, prism
from hulltwist.geometry.hull.mesh import area_vectors
from hulltwist.stability import hydrostatics
from hulltwist.stability.immersion import Solid
from hypothesis import given, strategies as st


def box(low=(0, -10, 0), high=(100, 10, 10)):
    return np.array(trimesh.creation.box(bounds=[low, high]).triangles)


def sheet(a, b, c, d):
    return np.array([[a, b, c], [a, c, d]], dtype=float)


def quartered(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    return np.concatenate([np.stack(part, axis=1) for part in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))])


def area(triangles):
    return np.linalg.norm(area_vectors(triangles), axis=1).sum()


def mend(*parts):
    with collect_warnings(quiet=True) as warnings:
        return mended(np.concatenate(parts)), warnings


def assert_floats_as_the_box(triangles, tolerance=1e-9):
    for heel in np.radians([0, 25, 70, 130, 180, -50]):
        up = np.array([0.0, np.sin(heel), np.cos(heel)])
        ours, true = (Solid((surface, 1.0)).fill(up, 8000) for surface in (triangles, box()))
        assert ours.centre == pytest.approx(true.centre, abs=100 * tolerance)
        assert ours.wetted_area == pytest.approx(true.wetted_area, rel=10 * tolerance)


RING = [(0, -10), (100, -10), (100, 10), (0, 10), (0, -10)]
EXTRAS = {
    "fin": np.array([[(0, -10, 0), (100, -10, 0), (50, -12, -1)]], dtype=float),
    "loose sheet": sheet((-5, 0, 0), (-1, 0, 0), (-1, 0, 6), (-5, 0, 6)),
    "loose inner deck": sheet((1, -9, 4), (99, -9, 4), (99, 9, 4), (1, 9, 4)),
    "diagonal wall": sheet((0, -10, 0), (100, -10, 0), (100, 10, 10), (0, 10, 10)),
    "bulwark": np.concatenate([sheet((*a, 10), (*b, 10), (*b, 11), (*a, 11)) for a, b in pairwise(RING)]),
    "tank": box((10, -5, 1), (20, 5, 4)),
    "shorter copy": box(high=(60, 10, 10)),
    "other diagonals": box() * [1, -1, 1],
}


@pytest.mark.parametrize("name", EXTRAS)
def test_what_keeps_no_water_out_is_dropped_in_one_warning(name):
    triangles, warnings = mend(box(), EXTRAS[name])
    assert_floats_as_the_box(triangles)
    assert len(warnings) == 1
    assert "was repaired" in warnings[0]


@given(st.integers(0, 10**6), st.sampled_from([0, 1e-5, 1e-3]))
def test_cracks_and_t_junctions_are_sewn_wherever_the_origin_is(seed, gap):
    random = np.random.default_rng(seed)
    pieces = []
    for face in box():
        piece = face[None] + random.uniform(-gap, gap, 3)
        for _ in range(random.integers(3)):
            piece = quartered(piece)
        pieces.append(piece[:, :: random.choice([-1, 1])])
    origin = random.uniform(-300, 300, 3)
    triangles, warnings = mend(np.concatenate(pieces) + origin)
    assert_floats_as_the_box(triangles - origin, 1e-9 + gap / 5)
    assert len(warnings) == 1


def test_the_stated_doubt_covers_the_volume_that_small_holes_lose():
    ball = np.array(trimesh.creation.icosphere(5).triangles)
    near = np.linalg.norm(ball - ball[0, 0], axis=2).min(axis=1) < 1e-9
    triangles, (warning,) = mend(ball[~near])
    lost = enclosed_volume(ball) - enclosed_volume(triangles)
    assert 0 < lost < float(warning.split("about ")[1].split()[0]) < 1e-4 * enclosed_volume(ball)
    with pytest.raises(HulltwistError, match="has a hole"):
        mend(ball[ball[..., 2].min(axis=1) > -0.9])


CORNERS = st.tuples(*[st.integers(0, 2)] * 3)
SIZES = st.tuples(*[st.integers(1, 3)] * 3)


@given(st.lists(st.tuples(CORNERS, SIZES), min_size=2, max_size=4))
def test_blocks_that_touch_or_overlap_have_the_volume_and_area_of_their_cells(blocks):
    cells = np.zeros((7, 7, 7), dtype=int)
    for (x, y, z), (length, breadth, depth) in blocks:
        cells[1 + x : 1 + x + length, 1 + y : 1 + y + breadth, 1 + z : 1 + z + depth] = 1
    triangles, _ = mend(*(box(low, np.add(low, size)) for low, size in blocks))
    assert enclosed_volume(triangles) == pytest.approx(cells.sum())
    assert area(triangles) == pytest.approx(sum(np.abs(np.diff(cells, axis=axis)).sum() for axis in range(3)))


@pytest.mark.parametrize("overlap", [0.01, 5])
def test_open_bodies_whose_rims_overlap_are_not_deducted_from_each_other(overlap):
    blocks = box((0, -4, 0), (40, 4, 5)), box((40 - overlap, -4, 0), (50, 4, 5))
    with pytest.raises(HulltwistError, match="unite its bodies"):
        mend(*(block[block[..., 2].min(axis=1) < 5] for block in blocks))


@pytest.mark.parametrize("low", [(0, 3, 0), (0, 3, -1), (0, -1, -1)])
@pytest.mark.parametrize("side", [1, -1])
def test_a_small_open_body_on_the_rim_is_not_deducted(low, side):
    blocks = box((0, -5, 0), (40, 5, 4)), box(low, (4, 5, 4))
    with pytest.raises(HulltwistError, match="unite its bodies"):
        mend(*(quartered(block[block[..., 2].min(axis=1) < 4]) * [1, side, 1] for block in blocks))


@pytest.mark.parametrize(
    "bounds",
    [
        ((10, -5, 0), (50, 6, 4)),
        ((-4, 0, 1), (4, 2.5, 4)),
        ((4, -7, -1), (20, -3, 4)),
        ((10, -7, 0), (35, -3, 4)),
        ((10, 5, 1), (30, 7, 4)),
    ],
)
@pytest.mark.parametrize("divisions", [(0, 0), (1, 0), (0, 2), (2, 1), (2, 2)])
def test_open_blocks_have_the_volume_of_their_union_or_are_refused(bounds, divisions):
    hull, parts = ((0, -5, 0), (40, 5, 4)), []
    for corners, count in zip((hull, bounds), divisions):
        block = box(*corners)
        block = block[block[..., 2].min(axis=1) < 4]
        for _ in range(count):
            block = quartered(block)
        parts.append(block)
    overlap = (np.minimum(hull[1], bounds[1]) - np.maximum(hull[0], bounds[0])).clip(0).prod()
    with suppress(HulltwistError):
        assert enclosed_volume(mend(*parts)[0]) == pytest.approx(1600 + np.ptp(bounds, axis=0).prod() - overlap)


def test_open_blocks_that_only_touch_are_one_hull():
    blocks = box((0, -5, 0), (20, 5, 4)), box((20, -5, 0), (40, 5, 4))
    triangles, _ = mend(*(block[block[..., 2].min(axis=1) < 4] for block in blocks))
    assert enclosed_volume(triangles) == pytest.approx(1600)


def test_a_deckhouse_without_a_floor_stands_on_the_deck():
    house = box((10, -5, 10), (30, 5, 14))
    triangles, _ = mend(box(), house[house[..., 2].max(axis=1) > 10])
    assert (enclosed_volume(triangles), area(triangles)) == pytest.approx((20_800, 6400 + 60 * 4))


def test_a_missing_end_is_refused_though_a_bulkhead_closes_the_rest():
    bow = box((100, -10, 0), (115, 10, 10))
    with pytest.raises(HulltwistError, match=r"hole about \(115, 0, 5\)"):
        mend(box(), bow[bow[..., 0].min(axis=1) < 115])


def test_an_open_deck_that_is_not_convex_is_capped_once():
    plan = shapely.box(0, 0, 40, 30) - shapely.box(10, 5, 40, 25)
    closed = prism(plan, 0, 6)[..., [1, 2, 0]]
    triangles, _ = mend(closed[closed[..., 2].min(axis=1) < 6])
    assert area(triangles) == pytest.approx(2 * plan.area + 6 * plan.length)
    assert hydrostatics(Hull(triangles), [6])[0].waterplane_area == pytest.approx(plan.area)


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("is_loose", [False, True])
def test_a_broken_deck_is_not_replaced_by_a_cap_on_the_bulwark(side, is_loose):
    fine = quartered(quartered(box()))
    is_deck = fine[..., 2].min(axis=1) == 10
    bulwark = quartered(quartered(EXTRAS["bulwark"]))
    at_side = np.flatnonzero(is_deck & ((fine[..., 1] == 10).sum(axis=1) == 2))
    shell = [np.delete(fine, at_side[0], axis=0)]
    if is_loose:
        shell = [fine[~is_deck], sheet((1, -9, 10), (99, -9, 10), (99, 9, 10), (1, 9, 10))]
    with pytest.raises(HulltwistError, match="close the deck"):
        mend(np.concatenate([*shell, bulwark]) * [1, side, 1])


def test_a_capped_deck_is_said_to_be_in_doubt():
    _, warnings = mend(box()[box()[..., 2].min(axis=1) < 10], EXTRAS["fin"])
    assert "under the cap" in warnings[-1]
