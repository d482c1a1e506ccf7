import numpy as np
from hulltwist.geometry import groups
from hypothesis import given
from hypothesis import strategies as st


@given(st.lists(st.tuples(st.integers(0, 19), st.integers(0, 19)), max_size=30))
def test_few_items_get_the_labels_that_scipy_gives_them_among_many(links):
    pairs = np.array(links, dtype=int).reshape(-1, 2)
    assert groups(20, pairs).tolist() == groups(1000, pairs)[:20].tolist()
