"""A surface of triangles divided into patches, and the ways to divide it further."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core import Array, norm
from ...geometry import cut, groups
from ...geometry.hull.mesh import area_vectors

# Faces that meet at more than this are at a chine or a corner, which no panel may straddle.
CREASE_COSINE = np.cos(np.radians(35))
# Corners nearer than this share of the surface's extent are one point.
WELD = 1e-7
# A triangle that passes a cutting plane by less than this share of a slab is left whole.
OVERHANG = 1e-6


def unit(vectors: Array) -> Array:
    """The vectors at length one; a null vector stays null."""
    return vectors / np.maximum(norm(vectors), np.finfo(float).tiny)[..., None]


def slabs(triangles: Array, levels: Array) -> tuple[Array, Array, Array]:
    """Cut triangles wherever `levels`, (n, 3), linear over each, is a whole number.

    Returns the pieces, the triangle that each comes from, and the whole number below it.
    """
    # The level rides along as a fourth coordinate, so that each cut interpolates it.
    pending = np.concatenate([triangles, levels[..., None]], axis=2)
    owners = np.arange(len(triangles))
    finished = []
    while True:
        a, b, c = pending[..., 3].T
        lowest = np.floor(np.minimum(np.minimum(a, b), c) + OVERHANG)
        highest = np.floor(np.maximum(np.maximum(a, b), c) - OVERHANG)
        crosses = highest > lowest
        finished.append((pending[~crosses, :, :3], owners[~crosses], lowest[~crosses].astype(int)))
        if not crosses.any():
            pieces, sources, floors = map(np.concatenate, zip(*finished))
            return pieces, sources, floors
        middle = np.ceil((lowest + highest) / 2)[crosses]
        parts = cut(pending[crosses], pending[crosses, :, 3] - middle[:, None])
        stumps = np.concatenate([parts.corners, parts.crossings], axis=1)
        pending = np.concatenate([parts.tips, stumps[:, [3, 1, 2]], stumps[:, [3, 2, 4]]])
        owners = np.tile(owners[crosses], 3)


@dataclass(frozen=True, eq=False)
class Patches:
    """Triangles, sorted by the patch that each belongs to."""

    triangles: Array
    patch: Array
    """The patch of each triangle, rising from zero without gaps."""
    seams: Array
    """A number for each side of the uncut triangle, (n, 3), which a smooth neighbour shares."""

    @cached_property
    def starts(self) -> Array:
        """The first triangle of each patch."""
        return np.flatnonzero(np.diff(self.patch, prepend=-1))

    @cached_property
    def facets(self) -> Array:
        """The vector area of each triangle."""
        return area_vectors(self.triangles)

    def total(self, values: Array) -> Array:
        """The sum over each patch of a value for each triangle."""
        return np.add.reduceat(values, self.starts)

    def heights(self, directions: Array) -> Array:
        """The corners, (n, 3), measured along one direction for each patch."""
        return np.einsum("ijk,ik->ij", self.triangles, directions[self.patch])

    def span(self, directions: Array) -> tuple[Array, Array]:
        """Where each patch begins along its direction, and how far it reaches from there."""
        heights = self.heights(directions).ravel()
        low = np.minimum.reduceat(heights, 3 * self.starts)
        return low, np.maximum.reduceat(heights, 3 * self.starts) - low

    def farthest(self, directions: Array) -> Array:
        """The point of each patch that lies farthest along its direction."""
        heights = self.heights(directions).ravel()
        top = np.maximum.reduceat(heights, 3 * self.starts)
        at_top = np.flatnonzero(heights == np.repeat(top[self.patch], 3))
        return self.triangles.reshape(-1, 3)[at_top[np.searchsorted(at_top, 3 * self.starts)]]

    def only(self, is_kept: Array) -> "Patches":
        """Some of the patches, numbered anew."""
        rows = is_kept[self.patch]
        return Patches(self.triangles[rows], (np.cumsum(is_kept) - 1)[self.patch[rows]], self.seams[rows])

    def divided(self, directions: Array, counts: Array) -> "Patches":
        """Each patch cut across its direction into equally thick slabs, and those into their smooth parts."""
        low, reach = self.span(directions)
        thickness = np.where(reach > 0, reach / counts, 1.0)
        levels = (self.heights(directions) - low[self.patch, None]) / thickness[self.patch, None]
        pieces, owners, slab = slabs(self.triangles, levels)
        parent = self.patch[owners]
        first_slab = np.cumsum(counts) - counts
        return _connected(pieces, first_slab[parent] + np.minimum(slab, counts[parent] - 1), self.seams[owners])


def smooth_patches(triangles: Array) -> Patches:
    """The parts of a surface that lie between its creases."""
    points = triangles.reshape(-1, 3)
    lattice = np.rint(points / (WELD * np.ptp(points, axis=0).max())).astype(np.int64)
    # Ranking (x, y) first keeps the key of all three within 64 bits.
    lattice -= lattice.min(axis=0)
    width = lattice.max() + 1
    column = np.unique(lattice[:, 0] * width + lattice[:, 1], return_inverse=True)[1]
    tails = np.unique(column * width + lattice[:, 2], return_inverse=True)[1].reshape(-1, 3)
    heads = np.roll(tails, -1, axis=1)
    edge = (np.minimum(tails, heads) * len(points) + np.maximum(tails, heads)).ravel()

    order = np.argsort(edge, kind="stable")
    is_shared = np.diff(edge[order]) == 0
    side, other_side = order[:-1][is_shared], order[1:][is_shared]
    normals = unit(area_vectors(triangles))
    is_smooth = (normals[side // 3] * normals[other_side // 3]).sum(axis=1) > CREASE_COSINE
    seams = np.arange(len(edge))
    seams[other_side[is_smooth]] = side[is_smooth]
    return _connected(triangles, np.zeros(len(triangles), int), seams.reshape(-1, 3))


def _connected(triangles: Array, group: Array, seams: Array) -> Patches:
    """Patches of the triangles that are in one group and hang together by their seams."""
    keys = (group[:, None] * (seams.max() + 1) + seams).ravel()
    order = np.argsort(keys)
    is_shared = np.diff(keys[order]) == 0
    links = np.column_stack([order[:-1], order[1:]])[is_shared] // 3
    patch = groups(len(triangles), links).astype(int)
    rows = np.argsort(patch, kind="stable")
    return Patches(triangles[rows], patch[rows], seams[rows])
