"""Sew up the narrow cracks that a mesher leaves between surfaces."""

from collections.abc import Callable, Sequence

import numpy as np
import scipy

from ...core import Array, norm
from .mesh import Mesh, merged

CRACK_WIDTHS = (1e-6, 1e-5, 1e-4)
"""Shares of the mesh's size. The narrowest cracks are sewn first, so that a vertex finds its true partner."""
ROUNDS = 6
"""A round splits one side of a face and joins a vertex to one other; a corner of several surfaces needs a few."""
SLENDER = 0.3
"""A crack is narrower than this share of the sides along it. Anything else is a small feature, and is kept."""

Step = Callable[[Mesh, float], tuple[Mesh, float]]


def sewn(mesh: Mesh) -> tuple[Mesh, float]:
    """The mesh with its rims joined where they run together, and the most volume that this can have moved."""
    narrowest_first = [((_join_vertices, _split_sides), share) for share in CRACK_WIDTHS]
    result = _sewn_in_stages(mesh, narrowest_first)
    if result[0] is mesh or not _open_length(result[0]):
        return result
    # Where corners are scattered, they pass for T-junctions unless all are joined first. That order is not the rule,
    # as it joins the two sides of a sharp stem.
    corners_first = [((_join_vertices,), share) for share in CRACK_WIDTHS] + narrowest_first
    return min(result, _sewn_in_stages(mesh, corners_first), key=lambda attempt: _open_length(attempt[0]))


def _open_length(mesh: Mesh) -> float:
    ends = mesh.vertices[mesh.sides[mesh.sharing == 1]]
    return float(norm(ends[:, 1] - ends[:, 0]).sum())


def _sewn_in_stages(mesh: Mesh, stages: Sequence[tuple[Sequence[Step], float]]) -> tuple[Mesh, float]:
    """Each stage repeats its steps, on cracks up to a share of the mesh's size, until they change nothing."""
    size, moved = np.ptp(mesh.vertices, axis=0).max(), 0.0
    for steps, share in stages:
        for _ in range(ROUNDS):
            before = mesh
            for step in steps:
                if np.any(mesh.sharing == 1):
                    mesh, swept = step(mesh, share * size)
                    moved += swept
            if mesh is before:
                break
    return mesh, moved


def _join_vertices(mesh: Mesh, width: float) -> tuple[Mesh, float]:
    """Join each vertex of a rim to the nearest one across a crack."""
    rim = mesh.sides[mesh.sharing == 1]
    lengths = norm(mesh.vertices[rim[:, 1]] - mesh.vertices[rim[:, 0]])
    reach = np.full(len(mesh.vertices), width)
    np.minimum.at(reach, rim.ravel(), SLENDER * np.repeat(lengths, 2))
    loose = np.unique(rim)
    distances, neighbours = scipy.spatial.KDTree(mesh.vertices[loose]).query(mesh.vertices[loose], k=2)
    gap, partner = np.asarray(distances)[:, 1], loose[np.asarray(neighbours)[:, 1]]
    close = gap < np.minimum(reach[loose], reach[partner])
    if not close.any():
        return mesh, 0.0
    travel = np.zeros(len(mesh.vertices))
    travel[loose[close]] = gap[close]
    swept = float(mesh.areas @ travel[mesh.faces].mean(axis=1))
    return merged(mesh, np.column_stack([loose[close], partner[close]])), swept


def _split_sides(mesh: Mesh, width: float) -> tuple[Mesh, float]:
    """Repair T-junctions: a face whose free side passes vertices of another rim becomes a fan through them."""
    side, vertex, along, gap = _vertices_beside_sides(mesh, width)
    if not len(side):
        return mesh, 0.0
    # One side of each face in a round, with its new vertices in order along it.
    chosen = np.full(len(mesh.faces), -1)
    chosen[side // 3] = side
    order = np.lexsort([along, side])
    order = order[chosen[side[order] // 3] == side[order]]
    side, vertex, gap = side[order], vertex[order], gap[order]

    first = np.append(True, np.diff(side) != 0)
    last = np.roll(first, -1)
    start, end = mesh.sides[side].T
    opposite = mesh.faces[side // 3, (side + 2) % 3]
    fans = np.column_stack([np.where(first, start, np.roll(vertex, 1)), vertex, opposite])
    closing = np.column_stack([vertex, end, opposite])[last]
    faces = np.vstack([mesh.faces[chosen < 0], fans, closing])
    swept = float(mesh.areas[side[first] // 3] @ np.maximum.reduceat(gap, np.flatnonzero(first)))
    return merged(Mesh(mesh.vertices, faces), np.empty((0, 2), dtype=np.int64)), swept


def _vertices_beside_sides(mesh: Mesh, width: float) -> tuple[Array, Array, Array, Array]:
    """For each rim vertex that lies on a free side: the side, the vertex, its share along the side, and the gap."""
    free = np.flatnonzero(mesh.sharing == 1)
    loose = np.unique(mesh.sides[free])
    ends = mesh.vertices[mesh.sides[free]]
    spans = ends[:, 1] - ends[:, 0]
    lengths = norm(spans)
    nearby = scipy.spatial.KDTree(mesh.vertices[loose]).query_ball_point(ends.mean(axis=1), lengths / 2)
    row = np.repeat(np.arange(len(free)), [len(indices) for indices in nearby])
    side, vertex = free[row], loose[np.concatenate(list(nearby)).astype(np.int64)]

    offset = mesh.vertices[vertex] - ends[row, 0]
    along = (offset * spans[row]).sum(axis=1) / lengths[row] ** 2
    gap = norm(offset - along[:, None] * spans[row])
    reach = np.minimum(width, SLENDER * np.minimum(along, 1 - along) * lengths[row])
    foreign = (mesh.faces[side // 3] != vertex[:, None]).all(axis=1)
    hits = np.flatnonzero((gap < reach) & foreign)
    hits = hits[np.argsort(gap[hits], kind="stable")]
    nearest = hits[np.unique(vertex[hits], return_index=True)[1]]
    return side[nearest], vertex[nearest], along[nearest], gap[nearest]
