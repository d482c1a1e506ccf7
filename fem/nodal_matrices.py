"""Sparse matrices over the freedoms of a mesh's nodes: (u, v, w) of each in space, or (v, w) in a section's plane."""

import numpy as np
from scipy import sparse

from ..core import Array

IN_SPACE, IN_PLANE = 3, 2
"""The freedoms of one node."""


def freedoms(nodes: Array, per_node: int = IN_SPACE) -> Array:
    """Those of each node, on a new last axis."""
    return per_node * nodes[..., None] + np.arange(per_node)


def assembled(matrices: Array, elements: Array, node_count: int, per_node: int = IN_SPACE) -> sparse.csr_array:
    """The sum of the elements' `matrices`, each over the freedoms of its nodes in turn."""
    own = freedoms(elements, per_node).reshape(len(elements), per_node * elements.shape[1])
    rows, columns = np.broadcast_arrays(own[:, :, None], own[:, None, :])
    return sparse.csr_array((matrices.ravel(), (rows.ravel(), columns.ravel())), shape=(per_node * node_count,) * 2)
