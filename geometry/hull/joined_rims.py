"""Open bodies that share a point or a stretch of rim pass for one body. That is right only if they do not overlap."""

import numpy as np

from ...core import Array, HulltwistError, norm, place
from .bodies import TIE, beside_faces, encloses, winding
from .mesh import Mesh

HANGING = 0.7
"""The sine of the minimum slope, about 45°, at which a face hangs from its upper side."""


def require_no_overlap_at_rims(mesh: Mesh, skin: Array) -> None:
    """Refuse an open `mesh` whose `skin` deducts an overlap, or counts it twice."""
    beside_ridges = _beside_ridges(mesh)
    rims_cross = np.bincount(mesh.sides[mesh.sharing == 1].ravel()).max() > 2
    if not (len(beside_ridges) or rims_cross):
        return
    # Between bodies that touch, there is hull on both sides of the ridge.
    wrong = [point for point in beside_ridges if round(winding(skin, point)) != 1]
    wrong += [point for point in np.vstack(beside_faces(skin)) if round(winding(skin, point)) not in (0, 1)]
    # A deducted overlap leaves plating with the sea on both sides.
    wrong += [pair[0] for pair in zip(*beside_faces(mesh.triangles)) if not any(encloses(skin, p) for p in pair)]
    if wrong:
        raise HulltwistError(
            f"the mesh has open bodies that overlap, near {place(np.round(wrong[0], 3))}; "
            "close their decks, or unite its bodies before export"
        )


def _beside_ridges(mesh: Mesh) -> Array:
    """Points just under each ridge, on both sides. A ridge runs on from a rim, and both its faces hang from it."""
    meets_rim = np.isin(mesh.sides, mesh.sides[mesh.sharing == 1]).any(axis=1)
    sides = np.flatnonzero((mesh.sharing == 2) & meets_rim & np.repeat(mesh.areas > 0, 3))
    start, end = mesh.vertices[mesh.sides[sides].T]
    across = mesh.normals[sides // 3] / mesh.areas[sides // 3, None]
    into_face = np.cross(across, (end - start) / norm(end - start)[:, None])
    edges = mesh.edge[sides]
    is_ridge = np.bincount(edges, into_face[:, 2] < -HANGING)[edges] == 2

    step = TIE * np.ptp(mesh.vertices, axis=0).max()
    under = ((start + end) / 2 + step * into_face)[is_ridge]
    return np.vstack([under + step * across[is_ridge], under - step * across[is_ridge]])
