"""Flat six-node triangles in plane stress, joined in space. Each node has the freedoms (u, v, w)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ...core import Array
from ..nodal_matrices import assembled, freedoms

GAUSS_POINTS = np.array([-1, 1]) / np.sqrt(3)
"""Where the strain along a quadratic edge is most accurate."""

EDGE_SHAPES = np.column_stack(
    [GAUSS_POINTS * (GAUSS_POINTS - 1) / 2, 1 - GAUSS_POINTS**2, GAUSS_POINTS * (GAUSS_POINTS + 1) / 2]
)
EDGE_SLOPES = np.column_stack([GAUSS_POINTS - 0.5, -2 * GAUSS_POINTS, GAUSS_POINTS + 0.5])
"""(2 points, 3 nodes): the derivatives by ξ of the `EDGE_SHAPES`, with ξ from −1 to 1."""

WEAK_SPRING = 1e-12
"""A membrane has no stiffness out of its plane. This share of a typical one keeps the matrix regular."""


@dataclass(frozen=True, eq=False)
class Membrane:
    """Nodes (x, y, z), and triangles as three corners and then the middles of 0-1, 1-2 and 2-0."""

    nodes: Array
    triangles: Array
    plating: Array
    """n t of each triangle."""
    stiffeners: Array
    """n A of its stiffeners for each metre of width. They act along x alone."""

    def only(self, is_kept: Array) -> "Membrane":
        """Some of its triangles, on the same nodes."""
        return Membrane(self.nodes, self.triangles[is_kept], self.plating[is_kept], self.stiffeners[is_kept])

    def stiffness(self, poisson_ratio: float) -> sparse.csr_array:
        """K = ∫ Bᵀ D B dA, for a Young's modulus of one."""
        from skfem import Basis, ElementTriP2, MappingIsoparametric, MeshTri2

        points = self.nodes[self.triangles]
        axes = _plane_axes(points)
        # Each triangle is laid flat by itself, so that one mesh holds plating of every direction.
        flat = (points - points[:, :1]) @ axes.transpose(0, 2, 1)
        numbers = np.arange(6 * len(flat)).reshape(6, -1)
        mesh = MeshTri2(flat.transpose(2, 1, 0).reshape(2, -1), numbers)
        # The mesh's own mapping would refer back to it, and keep its large arrays until the next garbage collection.
        basis = Basis(mesh, ElementTriP2(), MappingIsoparametric(mesh, ElementTriP2()), intorder=3)
        gradients = np.array([shape[0].grad for shape in basis.basis])  # (6 nodes, 2 axes, triangles, samples)

        count, samples = basis.dx.shape
        # B: moving[d, c] is the derivative along the axis d of the displacement along the axis c.
        # Each strain is (triangles, samples, 6 nodes × u v w).
        moving = np.einsum("ndep,eck->dcepnk", gradients, axes).reshape(2, 2, count, samples, 18)
        along, across, shear = moving[0, 0], moving[1, 1], moving[0, 1] + moving[1, 0]
        # D B. As in the beam, a strain does not contract the plating across itself, and ν sets the shear modulus alone.
        # Otherwise the beam's displacements would hold the plating at its full width, and stress it falsely.
        plate = self.plating[:, None, None]
        forces = [
            (plate + self.stiffeners[:, None, None]) * along,
            plate * across,
            plate / (2 * (1 + poisson_ratio)) * shear,
        ]
        weighted = np.hstack([basis.dx[..., None] * strain for strain in (along, across, shear)])
        blocks = weighted.transpose(0, 2, 1) @ np.hstack(forces)
        return assembled(blocks, self.triangles, len(self.nodes))

    def edge_strain(self, edges: Array) -> sparse.csr_array:
        """From the displacements to ε = x′ · u′ / |x′|² at two points of each three-node edge."""
        # x′ is (edges, 2 points, 3), and the weights are (edges, 2 points, 3 nodes, u v w).
        tangents = EDGE_SLOPES @ self.nodes[edges]
        weights = EDGE_SLOPES[..., None] * (tangents / np.square(tangents).sum(axis=2, keepdims=True))[:, :, None]
        return rows_of(weights.reshape(-1, 3, 3), np.repeat(edges, 2, axis=0), self.nodes.size)

    def plane_strain(self, triangles: Array, weights: Array) -> sparse.csr_array:
        """From the displacements to ε₁, ε₂ and γ at one point of each straight-sided triangle, in its plane's axes.

        Args:
            triangles: (points, 6).
            weights: (points, 3), the area coordinates L of each point.
        """
        corners, axes = self.nodes[triangles[:, :3]], _plane_axes(self.nodes[triangles])
        flat = corners @ axes.transpose(0, 2, 1)
        slopes = np.linalg.inv(np.insert(flat, 2, 1.0, axis=2))[:, :2]  # (points, 2 axes, 3): ∇L.
        weights, following = weights[:, None], [1, 2, 0]
        # N = L (2 L − 1) at a corner, and 4 Lᵢ Lⱼ in the middle of a side.
        of_middles = 4 * (weights * slopes[..., following] + weights[..., following] * slopes)
        gradients = np.concatenate([(4 * weights - 1) * slopes, of_middles], axis=2)
        moving = np.einsum("pdn,pck->dcpnk", gradients, axes)
        strains = np.stack([moving[0, 0], moving[1, 1], moving[0, 1] + moving[1, 0]], axis=1)
        return rows_of(strains.reshape(-1, 6, 3), np.repeat(triangles, 3, axis=0), self.nodes.size)

    def edge_points(self, edges: Array) -> Array:
        """Where `edge_strain` is taken."""
        return (EDGE_SHAPES @ self.nodes[edges]).reshape(-1, 3)


SOLVED_AT_ONCE = 32
"""Right-hand sides. So few stay in the processor's cache, and take little memory."""


def rows_of(weights: Array, nodes: Array, size: int) -> sparse.csr_array:
    """A matrix whose every row has `weights` (rows, n, 3) on the freedoms of its `nodes` (rows, n)."""
    rows = np.repeat(np.arange(len(nodes)), 3 * nodes.shape[1])
    return sparse.csr_array((weights.ravel(), (rows, freedoms(nodes).ravel())), shape=(len(nodes), size))


def influence(stiffness: sparse.csr_array, gauges: sparse.csr_array, is_free: Array, loads: sparse.csr_array) -> Array:
    """G K⁻¹ F, (gauges, loads): each gauge's reading under each column of F. Freedoms that are not free are held."""
    free = np.flatnonzero(is_free)
    matrix = stiffness[free][:, free]
    matrix = sparse.csc_array(matrix + WEAK_SPRING * np.median(matrix.diagonal()) * sparse.identity(len(free)))
    matrix.eliminate_zeros()
    factor = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    # K is symmetric, so either the gauges or the loads may be solved for. The fewer are.
    many: Any = gauges[:, free]
    few: Any = sparse.csr_array(loads[free].T)
    if is_transposed := many.shape[0] < few.shape[0]:
        many, few = few, many
    batches = (few[first : first + SOLVED_AT_ONCE].toarray().T for first in range(0, few.shape[0], SOLVED_AT_ONCE))
    readings = np.hstack([many @ factor.solve(batch) for batch in batches])
    return readings.T if is_transposed else readings


def _plane_axes(points: Array) -> Array:
    """(triangles, 2, 3): two axes in each triangle's plane, the first as near to x as can be, or in a bulkhead y."""
    normals = np.cross(points[:, 1] - points[:, 0], points[:, 2] - points[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    wanted = np.where(np.abs(normals[:, :1]) > 0.999, [0.0, 1.0, 0.0], [1.0, 0.0, 0.0])
    first = wanted - normals * (wanted * normals).sum(axis=1, keepdims=True)
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    return np.stack([first, np.cross(normals, first)], axis=1)
