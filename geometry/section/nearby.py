"""Which points of a section lie near each other."""

from functools import cached_property
from typing import Any

import numpy as np
import scipy

from ...core import Array, norm

FEW_PAIRS = 128**2
"""So many distances are found about as fast without a tree, whose module takes a tenth of a second to load."""


class PointTree:
    """Searches among points (n, 2), as by SciPy's KDTree, which does them if there are many."""

    def __init__(self, points: Array) -> None:
        self.points = np.asarray(points, dtype=float)

    @cached_property
    def _tree(self) -> Any:
        return scipy.spatial.KDTree(self.points)

    def pairs_within(self, distance: float) -> Array:
        """(pairs, 2): the indices of every two points that are no further apart, the lower one first."""
        if len(self.points) ** 2 > FEW_PAIRS:
            return self._tree.query_pairs(distance, output_type="ndarray")
        return np.argwhere(np.triu(norm(self.points[:, None] - self.points) <= distance, 1))

    def query(self, places: Array) -> tuple[Array, Array]:
        """For each of the places (…, 2), the distance to the nearest point and its index; infinite if there is none."""
        if not len(self.points):
            return np.full(np.shape(places)[:-1], np.inf), np.zeros(np.shape(places)[:-1], int)
        if len(self.points) * np.size(places) > 2 * FEW_PAIRS:
            return self._tree.query(places)
        distances = norm(np.asarray(places)[..., None, :] - self.points)
        return distances.min(axis=-1), distances.argmin(axis=-1)
