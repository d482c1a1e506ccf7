import numpy as np
import pytest
import shapely
from hulltwist.geometry import Hull, prism

BOX = prism(shapely.box(-10, 0, 10, 10), 0, 100)


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("order", [[0, 1, 2, 3], [3, 2, 1, 0], [2, 0, 3, 1]])
@pytest.mark.parametrize("step_x", [50, 70])
@pytest.mark.parametrize("turned", [False, True])
def test_a_step_in_a_given_edge_keeps_its_lower_corner(side, order, step_x, turned):
    points = np.array([(0, 10, 7), (step_x, 10, 7), (step_x, 10, 10), (100, 10, 10)]) * [1, side, 1]
    if turned:
        points[:, 0] = 100 - points[:, 0]
    hull = Hull(BOX, given_deck_edge=tuple(map(tuple, points[order])))
    assert [[points[1, 0], -10, 7], [points[1, 0], 10, 7]] in hull.deck_edge.tolist()
    assert hull.deck_edge_amidships.tolist() == [[50, -10, 7], [50, 10, 7]]


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(("width", "drop", "deck"), [(0.4, 1.1, 8.9), (1, 1.1, 8.9), (1.5, 1.1, 10), (0.9, 8, 10)])
def test_a_narrow_low_rim_is_a_bulwark_and_a_side_deck_is_not(side, width, drop, deck):
    outline = shapely.box(-10, 0, 10, 10) - shapely.box(0, 10 - drop, side * (10 - width), 10)
    edge = Hull(prism(outline, 0, 100)).deck_edge_amidships[::side]
    assert edge[:, 1:] == pytest.approx(np.array([[-side * 10, 10], [side * 10, deck]]))
