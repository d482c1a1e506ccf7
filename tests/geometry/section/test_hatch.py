import math
from itertools import pairwise

import numpy as np
import pytest
from hulltwist.core import HulltwistWarning, collect_warnings
from hulltwist.design import Model
from hulltwist.geometry import Plate, Section, barge
from hypothesis import given, settings, strategies as st

QUARTER = math.tan(math.pi / 8)


def strakes(*points, thickness=0.012):
    return [Plate(start, end, thickness) for start, end in pairwise(points)]


BOTTOM = strakes((0, 0), (6, 0)) + strakes((0, 1), (6, 1))
SIDE = strakes((6, 0), (6, 7))
DECK = strakes((6, 7), (4, 7))

# Half of each hull, with its hatch edge. All are 12 m by 7 m.
HULLS = {
    "plain": (BOTTOM + SIDE + DECK, (4, 7)),
    "no deck": (BOTTOM + SIDE, (6, 7)),
    "narrow deck": (BOTTOM + SIDE + strakes((6, 7), (5.7, 7)), (5.7, 7)),
    "closed": (BOTTOM + SIDE + strakes((6, 7), (0, 7.2)), None),
    "trunk": (BOTTOM + SIDE + DECK + strakes((4, 7), (4, 8), (0, 8)), None),
    "camber": (BOTTOM + SIDE + strakes((6, 7), (4, 7.1)), (4, 7.1)),
    "coaming": (BOTTOM + SIDE + DECK + strakes((4, 6.5), (4, 8), (4.3, 8)), (4, 7)),
    "leaning coaming": (BOTTOM + SIDE + DECK + strakes((4, 7), (3.9, 8)), (4, 7)),
    "upstand": (BOTTOM + strakes((6, 0), (6, 7.15)) + DECK, (4, 7)),
    "upstand on a narrow deck": (BOTTOM + strakes((6, 0), (6, 7.1)) + strakes((6, 7), (5.6, 7)), (5.6, 7)),
    "bulwark": (BOTTOM + strakes((6, 0), (6, 8.1), (5.8, 8.1)) + DECK, (4, 7)),
    "leaning bulwark": (BOTTOM + SIDE + strakes((6, 7), (5.5, 8), (5.3, 8)) + DECK, (4, 7)),
    "tumblehome": (BOTTOM + strakes((6, 0), (6, 5.5), (5.4, 7), (4, 7)), (4, 7)),
    "flare": (strakes((0, 0), (5, 0), (6, 2), (6, 7), (4, 7)), (4, 7)),
    "topside tank": (BOTTOM + SIDE + DECK + strakes((4, 7), (4, 6.6), (6, 5.6)), (4, 7)),
    "double side": (BOTTOM + SIDE + strakes((6, 7), (5, 7), (5, 1)) + strakes((5, 6), (6, 6)), (5, 7)),
    "stringer and tween deck": (BOTTOM + SIDE + DECK + strakes((6, 6), (5.4, 6)) + strakes((6, 4), (0, 4)), (4, 7)),
    "box girders on a tween deck": (BOTTOM + SIDE + strakes((6, 7), (5, 7), (5, 6)) + strakes((6, 6), (0, 6)), (5, 7)),
    "twin hatches": (BOTTOM + SIDE + DECK + strakes((0, 1), (0, 7), (0.6, 7), (0.6, 8)), (4, 7)),
}
FENDERS = {
    "flat": lambda z, w: strakes((6, z), (6 + w, z)),
    "angle up": lambda z, w: strakes((6, z), (6 + w, z), (6 + w, z + w / 2)),
    "angle down": lambda z, w: strakes((6, z), (6 + w, z), (6 + w, z - w / 2)),
    "tee": lambda z, w: strakes((6, z), (6 + w, z)) + strakes((6 + w, z - w / 2), (6 + w, z + w / 2)),
    "box": lambda z, w: strakes((6, z), (6 + w, z), (6 + w, z - w), (6, z - w)),
    "box with a web": lambda z, w: FENDERS["box"](z, w) + strakes((6, z - w / 2), (6 + w, z - w / 2)),
    "wedge": lambda z, w: strakes((6, z), (6 + w, z), (6, z - w)),
    "half round": lambda z, w: [Plate((6, z - w), (6, z), 0.01, bulge=1)],
}
KEELS = [
    [],
    strakes((0, 0), (0, -0.3)),
    strakes((4, 0), (4.3, -0.3)),
    strakes((2, 0), (2, -0.2), (2.3, -0.2), (2.3, 0)),
]


def check(section, edge, sizes=(12, 7, 0)):
    with collect_warnings(quiet=True) as warnings:
        edges = section.hatch_edges
    assert not warnings
    if edge is None:
        assert edges is None
    else:
        assert np.allclose(edges, [(-edge[0], edge[1]), edge])
    assert (section.breadth, section.depth, section.baseline) == pytest.approx(sizes, abs=0.005)


@pytest.mark.parametrize("name", HULLS)
def test_hatch_and_moulded_sizes(name):
    half, edge = HULLS[name]
    check(Section(half, mirror=True), edge)


@pytest.mark.parametrize("fender", FENDERS)
@pytest.mark.parametrize("name", [name for name in HULLS if name != "tumblehome"])
def test_a_fender_at_deck_level_changes_nothing(name, fender):
    half, edge = HULLS[name]
    check(Section(half + FENDERS[fender](7, 0.25), mirror=True), edge)


@settings(max_examples=120)
@given(
    name=st.sampled_from(list(HULLS)),
    fender=st.sampled_from(list(FENDERS)),
    decimetres=st.integers(25, 69),
    width=st.sampled_from([0.08, 0.2, 0.4]),
    keel=st.sampled_from(KEELS),
    sides=st.sampled_from([(1,), (-1,), (1, -1)]),
)
def test_fenders_and_keels_change_nothing(name, fender, decimetres, width, keel, sides):
    half, edge = HULLS[name]
    height = min(decimetres / 10, 5.5) if name == "tumblehome" else decimetres / 10
    plates = [*Section(half, mirror=True).plates, *keel]
    for side in sides:
        plates += [plate if side > 0 else plate.mirrored() for plate in FENDERS[fender](height, width)]
    check(Section(plates), edge)


def test_a_rounded_gunwale_and_bilge_with_a_bilge_keel():
    root = 5 + math.sqrt(0.5), 1 - math.sqrt(0.5)
    half = [
        *strakes((0, 0), (5, 0)),
        Plate((5, 0), (6, 1), 0.012, bulge=QUARTER),
        *strakes((6, 1), (6, 6.5)),
        Plate((6, 6.5), (5.5, 7), 0.012, bulge=QUARTER),
        *strakes((5.5, 7), (4, 7)),
        *strakes(root, (root[0] + 0.5, root[1] - 0.5)),
    ]
    check(Section(half, mirror=True), (4, 7))


def test_a_small_craft_has_a_bulwark_of_a_quarter_of_its_side():
    half = strakes((0, 0), (3, 0), (3, 3.6), (2.9, 3.6)) + strakes((3, 2.6), (2, 2.6))
    check(Section(half, mirror=True), (2, 2.6), (6, 2.6, 0))


@pytest.mark.parametrize("flange", [0.02, 0.04, 0.15])
def test_profiles_keep_their_flanges_and_have_no_hatch(flange):
    web = strakes((0, 0), (0, 0.4), thickness=0.004)
    one_side = [Plate((0, z), (flange, z), 0.004) for z in (0, 0.4)]
    check(Section(web + one_side), None, (flange, 0.4, 0))
    check(Section(web + one_side, mirror=True), None, (2 * flange, 0.4, 0))


@pytest.mark.parametrize(
    ("half", "doubt"),
    [
        (strakes((0, 0), (16, 0), (16, 17)) + strakes((16, 14), (13, 14)), "high for a bulwark"),
        (BOTTOM + SIDE + strakes((6, 7), (5.4, 7)) + strakes((6, 6), (3, 6)), r"wider flat below it ends at \(3, 6\)"),
        (BOTTOM + SIDE + strakes((6, 7), (5, 7), (5, 9), (3, 9)), r"higher deck ends at \(3, 9\)"),
        (BOTTOM + SIDE + strakes((6, 4), (6.5, 4), (6.5, 1), (6, 1)), "sponson or a fender"),
    ],
)
def test_a_doubtful_hatch_is_named_until_it_is_stated(half, doubt):
    section = Section(half, mirror=True)
    with pytest.warns(HulltwistWarning, match=f"hatch was taken from .*{doubt}.*section.hatch_edges"):
        edges = section.hatch_edges
    with collect_warnings(quiet=True) as warnings:
        assert Section(half, mirror=True, hatch_edges=edges).hatch_edges == edges
    assert not warnings


@pytest.mark.parametrize("deck_width", [0, 0.01, 0.5, 1.2, 4, 15.9])
def test_the_barge_has_the_deck_that_was_asked_for(deck_width):
    check(barge(deck_width), (16 - deck_width, 17.2), (32, 17.2, 0))


def test_a_lopsided_ship_and_its_image_get_the_same_cover_and_depth():
    plates = strakes((-4, 6), (-6, 6), (-6, 0), (6, 0), (6, 7)) + strakes((6, 7), (4, 7), thickness=0.03)
    ship, image = Section(plates), Section([plate.mirrored() for plate in plates])
    assert ship.plated_over.plates[-1].thickness == image.plated_over.plates[-1].thickness == 0.012
    assert ship.depth == image.depth == 7


def test_hatch_width_moves_the_girder_behind_a_lip_and_leaves_the_fender():
    rows = [[0, 0, 6, 0], [6, 0, 6, 7], [6, 7, 2.99, 7], [3, 7, 3, 6.5], [3, 6.5, 6, 5], [6, 5.5, 6.2, 5.5]]
    model = Model(section={"mirror": True, "plates": [[*row, 0.012] for row in rows], "hatch_width": 7.98})
    section = model.build_section()
    check(section, (3.99, 7))
    assert np.unique(np.abs(section.walls.nodes[:, 0]).round(6)).tolist() == [0, 3.99, 4, 6, 6.2]
