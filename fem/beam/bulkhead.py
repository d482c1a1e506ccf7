"""A transverse bulkhead as a plane-stress membrane over the panels' outline."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...geometry import Array, HulltwistError, Material, Walls, cross, left_of
from ..section.mesh import MIDSIDE_DERIVATIVES, SIDES, triangulate, with_midside_nodes
from .modes import Modes


@dataclass(frozen=True, eq=False)
class BulkheadMesh:
    """Six-node triangles with a side along every panel inside the outline. The frame's nodes keep their indices."""

    nodes: Array
    elements: Array
    middle: Array
    """The mid-side node of each panel, or −1 for a panel outside the bulkhead."""

    @cached_property
    def unit_torque(self) -> Array:
        """Nodal forces (nodes, 2) of a uniform shear flow round the rim that makes a unit torque."""
        sides = np.column_stack([self.elements[:, SIDES].reshape(-1, 2), self.elements[:, 3:].ravel()])
        rim = sides[np.bincount(sides[:, 2])[sides[:, 2]] == 1]
        forces = np.zeros_like(self.nodes)
        np.add.at(forces, rim, (self.nodes[rim[:, 1]] - self.nodes[rim[:, 0]])[:, None] * [[1], [1], [4]])
        return forces / cross(self.nodes - self.nodes[0], forces).sum()


def mesh_bulkhead(frame: Walls, element_area: float | None = None) -> BulkheadMesh:
    """Triangulate all that the panels enclose, adding no point on a panel."""
    if not len(frame.cell_polygons):
        raise HulltwistError("girder.bulkheads: the section encloses nothing to put one in; give section.hatch_edges")
    outline = shapely.union_all(frame.cell_polygons).buffer(1e-7 * frame.size)
    inside = shapely.contains_xy(outline, *frame.lines.mean(axis=1).T)
    used, segments = np.unique(frame.ends[inside], return_inverse=True)
    points, corners = triangulate(frame.nodes[used], segments.reshape(-1, 2), np.empty((0, 2)), "q25YY", element_area)
    added = points[len(used) :]
    corners = np.append(used, len(frame.nodes) + np.arange(len(added)))[corners]
    nodes, elements = with_midside_nodes(np.vstack([frame.nodes, added]), corners)
    sides = np.sort(elements[:, SIDES].reshape(-1, 2), axis=1).tolist()
    middles = dict(zip(map(tuple, sides), elements[:, 3:].ravel().tolist()))
    return BulkheadMesh(
        nodes, elements, np.array([middles.get(tuple(ends), -1) for ends in np.sort(frame.ends).tolist()])
    )


@dataclass(frozen=True, eq=False)
class ModalBulkhead:
    """A bulkhead of unit thickness, in the girder's modes followed by its own inner movements."""

    stiffness: Array
    unit_torque: Array

    def attached_to(self, active: Array) -> "ModalBulkhead":
        """Condensed to the modes of the plating that it meets."""
        loose = np.setdiff1d(np.flatnonzero(self.stiffness.diagonal()), active)
        coupling = self.stiffness[np.ix_(loose, active)]
        settled = np.linalg.solve(self.stiffness[np.ix_(loose, loose)], coupling)
        return ModalBulkhead(
            self.stiffness[np.ix_(active, active)] - coupling.T @ settled,
            self.unit_torque[active] - self.unit_torque[loose] @ settled,
        )


def modal_bulkhead(modes: Modes, material: Material) -> ModalBulkhead:
    """The membrane follows the plating along each panel, and is free across it, as the plating bends easily."""
    frame = modes.frame
    mesh = mesh_bulkhead(frame)
    panels = np.flatnonzero(mesh.middle >= 0)
    middle, tangents = mesh.middle[panels], frame.tangents[panels]
    inner = np.setdiff1d(np.arange(len(frame.nodes), len(mesh.nodes)), middle)
    first, last = modes.axial_count, modes.axial_count + modes.sway.shape[2]
    moves = np.zeros((len(mesh.nodes), 2, last + len(middle) + 2 * len(inner)))
    moves[: len(frame.nodes), :, first:last] = modes.sway
    moves[middle, :, first:last] = (
        modes.sway[frame.ends[panels]].mean(axis=1) + tangents[..., None] * modes.stretch[panels, None]
    )
    moves[middle, :, last + np.arange(len(middle))] = left_of(tangents)
    for axis in (0, 1):
        moves[inner, axis, last + len(middle) + 2 * np.arange(len(inner)) + axis] = 1.0
    moves = moves.reshape(-1, moves.shape[2])
    return ModalBulkhead(moves.T @ _membrane_stiffness(mesh, material) @ moves, mesh.unit_torque.ravel() @ moves)


def _membrane_stiffness(mesh: BulkheadMesh, material: Material) -> Array:
    corners = mesh.nodes[mesh.elements[:, :3]]
    opposite = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
    twice_area = cross(opposite[:, 0], opposite[:, 1])[:, None, None]
    gradients = (MIDSIDE_DERIVATIVES @ (left_of(opposite) / twice_area)[:, None]).reshape(-1, 3, 12)
    products = (twice_area / 6 * gradients.transpose(0, 2, 1) @ gradients).reshape(-1, 6, 2, 6, 2)
    lame = material.youngs_modulus * material.poisson_ratio / (1 - material.poisson_ratio**2)
    diagonal = (products[:, :, :1, :, :1] + products[:, :, 1:, :, 1:]) * np.eye(2)[:, None]
    local = lame * products + material.shear_modulus * (products.transpose(0, 1, 4, 3, 2) + diagonal)
    dofs, count = (2 * mesh.elements[..., None] + np.arange(2)).reshape(-1, 12), 2 * len(mesh.nodes)
    return np.bincount((dofs[:, :, None] * count + dofs[:, None]).ravel(), local.ravel(), count**2).reshape(
        count, count
    )
