"""A transverse bulkhead as a plane-stress membrane over the panels' outline."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ....core import Array, HulltwistError, cross, left_of
from ....geometry import Material, Walls
from ...section.mesh import MIDSIDE_DERIVATIVES, SIDES, triangulate, with_midside_nodes
from ..section_modes.modes import Modes
from .condensation import condense

MESH_OPTIONS = "q25YY"
"""For Triangle: no angle under 25°, and no point added on a panel, whose nodes the girder must share."""

SIDE_WEIGHTS = np.array([1.0, 1.0, 4.0])
"""How a uniform load on a quadratic side is shared between its two ends and its middle."""

STRAINS = np.array([[[1, 0], [0, 1]], [[1, 0], [0, -1]], [[0, 1], [1, 0]]])
"""ε_y + ε_z, ε_y − ε_z and γ, as multiples of ∂ᵢvⱼ: (3 strains, i, j)."""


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
        sides = sides_of(self.elements)
        middle = sides[:, 2]
        rim = sides[np.bincount(middle)[middle] == 1]  # A side on the rim belongs to one triangle alone.
        chords = self.nodes[rim[:, 1]] - self.nodes[rim[:, 0]]
        forces = np.zeros_like(self.nodes)
        np.add.at(forces, rim, chords[:, None] * SIDE_WEIGHTS[:, None])
        torque = cross(self.nodes - self.nodes[0], forces).sum()
        return forces / torque

    def ties(self, frame: Walls) -> tuple[Array, Array]:
        """The panel that each node lies on, or −1, and how far along it."""
        panel, fraction = np.full(len(self.nodes), -1), np.zeros(len(self.nodes))
        for end in (0, 1):
            panel[frame.ends[:, end]] = np.arange(len(frame))
            fraction[frame.ends[:, end]] = end
        inside = np.flatnonzero(self.middle >= 0)
        panel[self.middle[inside]], fraction[self.middle[inside]] = inside, 0.5
        return panel, fraction

    def on_ring(self, frame: Walls) -> tuple[Array, Array]:
        """The inner nodes, and the place of every node among the frame's nodes, its panels' middles and those."""
        corner_count = len(frame.nodes)
        places = np.arange(len(self.nodes))
        inner = np.setdiff1d(places[corner_count:], self.middle)
        places[inner] = corner_count + len(frame) + np.arange(len(inner))
        panels = np.flatnonzero(self.middle >= 0)
        places[self.middle[panels]] = corner_count + panels
        return self.nodes[inner], places


def sides_of(elements: Array) -> Array:
    """(elements × 3, 3): the two ends and the middle of every side of six-node triangles."""
    return np.column_stack([elements[:, SIDES].reshape(-1, 2), elements[:, 3:].ravel()])


def mesh_bulkhead(frame: Walls, element_area: float | None = None) -> BulkheadMesh:
    """Triangulate all that the panels enclose, adding no point on a panel."""
    if not len(frame.cell_polygons):
        raise HulltwistError("girder.bulkheads: the section encloses nothing to put one in; give section.hatch_edges")
    middles = shapely.points(frame.lines.mean(axis=1))
    inside = shapely.dwithin(shapely.multipolygons(frame.cell_polygons), middles, 1e-7 * frame.size)
    used, segments = np.unique(frame.ends[inside], return_inverse=True)
    no_holes = np.empty((0, 2))
    points, triangles = triangulate(frame.nodes[used], segments.reshape(-1, 2), no_holes, MESH_OPTIONS, element_area)

    added = points[len(used) :]
    node_of_point = np.append(used, len(frame.nodes) + np.arange(len(added)))
    nodes, elements = with_midside_nodes(np.vstack([frame.nodes, added]), node_of_point[triangles])

    sides = sides_of(elements)
    middle_of_side = dict(zip(map(tuple, np.sort(sides[:, :2]).tolist()), sides[:, 2].tolist()))
    middle = [middle_of_side.get(tuple(ends), -1) for ends in np.sort(frame.ends).tolist()]
    return BulkheadMesh(nodes, elements, np.array(middle))


@dataclass(frozen=True, eq=False)
class ModalBulkhead:
    """A bulkhead of unit thickness, in the girder's modes followed by its own inner movements."""

    stiffness: Array
    unit_torque: Array

    def attached_to(self, active: Array) -> "ModalBulkhead":
        """Condensed to the modes of the plating that it meets."""
        stiffness, loose, settled = condense(self.stiffness, active)
        return ModalBulkhead(stiffness, self.unit_torque[active] + self.unit_torque[loose] @ settled)


def modal_bulkhead(mesh: BulkheadMesh, modes: Modes, material: Material) -> ModalBulkhead:
    """The membrane follows the plating along each panel, and is free across it, as the plating bends easily."""
    movements = nodal_movements(modes, *mesh.ties(modes.frame))
    # The axial modes come first, and do not strain a membrane.
    first, count = modes.axial_count, modes.axial_count + movements.shape[1]
    stiffness = np.zeros((count, count))
    stiffness[first:, first:] = membrane_stiffness(mesh.nodes, mesh.elements, movements, material)
    return ModalBulkhead(stiffness, np.append(np.zeros(first), mesh.unit_torque.ravel() @ movements))


def nodal_movements(modes: Modes, panel: Array, fraction: Array) -> Array:
    """(2 × nodes, unknowns): a membrane's displacements for each unknown.

    The unknowns are the in-plane modes, the movement across its panel of each node between a panel's ends, and y and z
    of each inner node.

    Args:
        modes: Those of the section that the membrane stands in.
        panel: The panel that each node lies on, or −1 for an inner node.
        fraction: How far along it; exactly 0 or 1 at its ends.
    """
    frame = modes.frame
    tied, inner = np.flatnonzero(panel >= 0), np.flatnonzero(panel < 0)
    between_ends = tied[fraction[tied] % 1 > 0]
    mode_count = modes.sway.shape[2]
    # The columns of the membrane's own unknowns.
    sideways = mode_count + np.arange(len(between_ends))
    inner_y = mode_count + len(between_ends) + 2 * np.arange(len(inner))

    # On a panel v = (1 − f) v₁ + f v₂ + 4 f (1 − f) p t. The weights of the frame's nodes are (nodes, those).
    weights = np.zeros((len(panel), len(frame.nodes)))
    weights[tied, frame.ends[panel[tied]].T] = 1 - fraction[tied], fraction[tied]
    carrier, along = panel[between_ends], fraction[between_ends, None]
    tangents = frame.tangents[carrier]
    modal = (weights @ modes.sway.reshape(len(frame.nodes), -1)).reshape(len(panel), 2, mode_count)
    modal[between_ends] += (4 * along * (1 - along) * tangents)[..., None] * modes.stretch[carrier, None]
    movements = np.zeros((len(panel), 2, mode_count + len(between_ends) + 2 * len(inner)))
    movements[..., :mode_count] = modal
    movements[between_ends, :, sideways] = left_of(tangents)
    movements[inner, 0, inner_y] = 1.0
    movements[inner, 1, inner_y + 1] = 1.0
    return movements.reshape(-1, movements.shape[2])


def membrane_stiffness(nodes: Array, elements: Array, movements: Array, material: Material) -> Array:
    """Plane stress of a unit thickness, over the unknowns of the nodes' `movements` (2 × nodes, unknowns).

    2U = ∫ k (ε_y + ε_z)² + G (ε_y − ε_z)² + G γ² dA, with k = E / 2 (1 − ν). The three mid-side points integrate it
    exactly. So K = Rᵀ R, where R holds those three strains at the points, each times the root of its stiffness.
    """
    corners = nodes[elements[:, :3]]
    opposite_sides = corners[:, [2, 0, 1]] - corners[:, [1, 2, 0]]
    area = cross(opposite_sides[:, 0], opposite_sides[:, 1])[:, None, None] / 2
    # ∇L of a corner is square to the opposite side, and as long as one over the height.
    area_coordinate_gradients = left_of(opposite_sides) / (2 * area)
    # ∇N √dA, (elements, 3 points, 6 nodes, 2).
    gradients = MIDSIDE_DERIVATIVES @ (area_coordinate_gradients * np.sqrt(np.abs(area) / 3))[:, None]
    bulk, shear = material.youngs_modulus / (2 * (1 - material.poisson_ratio)), material.shear_modulus
    # (elements, 3 points, 3 strains, 6 nodes, 2)
    rows = gradients[:, :, None] @ (STRAINS * np.sqrt([bulk, shear, shear])[:, None, None])
    of_elements = movements.reshape(len(nodes), 2, -1)[elements].reshape(len(elements), 12, -1)
    rows = (rows.reshape(-1, 9, 12) @ of_elements).reshape(-1, movements.shape[1])
    return rows.T @ rows
