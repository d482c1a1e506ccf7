import numpy as np
import pytest
import shapely
from hulltwist.core import HulltwistError
from hulltwist.geometry import Compartment, Hull, enclosed_volume, prism
from hypothesis import given, strategies as st

HULL = Hull(prism(shapely.Polygon([(-6, 0), (6, 0), (10, 10), (-10, 10)]), 0, 100))
BOX = Hull(prism(shapely.box(0, 0, 8, 8), 0, 8))
SPANS = st.lists(st.integers(0, 8), min_size=2, max_size=2, unique=True).map(sorted)
BOXES = st.lists(st.tuples(SPANS, SPANS, SPANS), min_size=1, max_size=4)
ELL = shapely.Polygon([(0, 0), (12, 0), (12, 6), (5, 6), (5, 2), (0, 2)])


def cells(boxes):
    filled = np.zeros((8, 8, 8), dtype=bool)
    for box in boxes:
        filled[tuple(slice(*span) for span in box)] = True
    return filled


def mesh(name, outline, start, end):
    return Compartment.of_surface(name, prism(outline, start, end))


@given(BOXES, BOXES)
def test_boxes_have_the_volumes_that_their_unit_cells_count(first, second):
    ours, theirs = Compartment.of_boxes("a", first), Compartment.of_boxes("b", second)
    assert enclosed_volume(ours.inside(BOX)) == pytest.approx(cells(first).sum())
    assert ours.shared_volume(theirs, BOX) == pytest.approx((cells(first) & cells(second)).sum())
    rest = ours.without(theirs)
    assert (enclosed_volume(rest.inside(BOX)) if rest else 0) == pytest.approx((cells(first) & ~cells(second)).sum())


@pytest.mark.parametrize("outline", [ELL, shapely.box(-2, 1, 3, 4), shapely.Point(7, 5).buffer(3, 4)])
def test_a_mesh_is_cut_to_the_hull(outline):
    expected = 20 * shapely.intersection(outline, shapely.Polygon([(-6, 0), (6, 0), (10, 10), (-10, 10)])).area
    assert enclosed_volume(mesh("tank", outline, 30, 50).inside(HULL)) == pytest.approx(expected)


def test_a_mesh_outside_the_hull_is_refused():
    with pytest.raises(HulltwistError, match="outside the hull"):
        mesh("tank", shapely.box(11, 1, 13, 4), 30, 50).inside(HULL)


def test_a_hold_in_the_crook_of_a_tank_adjoins_it_and_shares_nothing():
    tank = mesh("tank", ELL, 30, 50)
    snug, clear, into = (Compartment("hold", (30, 50), (-3, 5 - gap), (2 + gap, 9)) for gap in (0.014, 1.0, -1.0))
    assert [tank.adjoins(hold, HULL) for hold in (snug, clear, into)] == [True, False, True]
    assert [tank.shared_volume(hold, HULL) for hold in (snug, clear, into)] == pytest.approx([0, 0, 200], rel=0.05)


@pytest.mark.parametrize(
    ("x", "y", "adjoins"),
    [((20.014, 40), (0, 5), True), ((19.99, 40), (0, 5), True), ((22, 40), (0, 5), False), ((20, 40), (5, 9), False)],
    ids=["a bulkhead apart", "overlapping", "far apart", "along an edge"],
)
def test_neighbours(x, y, adjoins):
    first, second = Compartment("a", (0, 20), (0, 5)), Compartment("b", x, y)
    assert first.adjoins(second) == second.adjoins(first) == adjoins
