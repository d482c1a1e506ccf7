import numpy as np
import pytest
from hulltwist.geometry import groups
from hulltwist.geometry.section.nearby import PointTree
from hypothesis import given, strategies as st
from scipy.spatial import KDTree


@given(st.lists(st.tuples(st.integers(0, 19), st.integers(0, 19)), max_size=30))
def test_few_items_get_the_labels_that_scipy_gives_them_among_many(links):
    pairs = np.array(links, dtype=int).reshape(-1, 2)
    assert groups(20, pairs).tolist() == groups(1000, pairs)[:20].tolist()


@pytest.mark.parametrize("count", [0, 1, 40, 400])
def test_few_points_are_searched_as_a_tree_would(count):
    random = np.random.default_rng(count)
    points, places = random.random((count, 2)), random.random((3, 2, 2))
    ours, tree = PointTree(points), KDTree(points)
    assert set(map(tuple, ours.pairs_within(0.1).tolist())) == tree.query_pairs(0.1)
    assert ours.query(places)[0] == pytest.approx(tree.query(places)[0])
    assert ours.query(places[0, 0])[1] == tree.query(places[0, 0])[1]
