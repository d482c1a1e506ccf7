"""A transverse bulkhead as a plane-stress membrane over the panels' outline."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ....core import Array, HulltwistError, cross
from ....geometry import Material, Walls
from ...section.mesh import SIDES, triangulate, with_midside_nodes
from ..section_modes.modes import Modes
from .condensation import condense
from .membrane import membrane_stiffness, on_panels, tied_movements

MESH_OPTIONS = "q25YY"
"""For Triangle: no angle under 25°, and no point added on a panel, whose nodes the girder must share."""

DECIMALS = 10
"""Of an outline of unit size: far finer than any drawing, and far coarser than round-off."""

SIDE_WEIGHTS = np.array([1.0, 1.0, 4.0])
"""How a uniform load on a quadratic side is shared between its two ends and its middle."""

ELEMENT_AREA = 1 / 8
"""Of the square on the widest panel. Triangles as wide as the hold are too stiff: they take over the bending of a
cross-deck strip, whose stress then reads 10 % low."""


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
    if element_area is None:
        element_area = ELEMENT_AREA * float(frame.lengths.max()) ** 2
    used, segments = np.unique(frame.ends[inside], return_inverse=True)
    added, triangles = _repeatable_triangles(frame.nodes[used], segments.reshape(-1, 2), element_area)
    node_of_point = np.append(used, len(frame.nodes) + np.arange(len(added)))
    nodes, elements = with_midside_nodes(np.vstack([frame.nodes, added]), node_of_point[triangles])

    sides = sides_of(elements)
    middle_of_side = dict(zip(map(tuple, np.sort(sides[:, :2]).tolist()), sides[:, 2].tolist()))
    middle = [middle_of_side.get(tuple(ends), -1) for ends in np.sort(frame.ends).tolist()]
    return BulkheadMesh(nodes, elements, np.array(middle))


def _repeatable_triangles(points: Array, segments: Array, area: float) -> tuple[Array, Array]:
    """The added points and the triangles, which are the same however the outline is numbered, and in a mirror.

    Triangle breaks its ties by the points' order and by their last digits. So it is given the outline rounded, sorted,
    and from the side that sorts first.
    """
    size = float(np.ptp(points, axis=0).max())
    views = []
    for side in (1.0, -1.0):
        seen = points * [side, 1.0]
        origin = seen.min(axis=0)
        rounded = ((seen - origin) / size).round(DECIMALS)
        order = np.lexsort(rounded.T)
        joins = np.sort(np.argsort(order)[segments], axis=1)
        views.append((rounded[order].tolist(), sorted(joins.tolist()), side, origin, order))
    outline, joins, side, origin, order = min(views, key=lambda view: view[:2])

    no_holes = np.empty((0, 2))
    share = round(area / size**2, DECIMALS)
    meshed, triangles = triangulate(np.array(outline), np.array(joins), no_holes, MESH_OPTIONS, share)
    added = (origin + size * meshed[len(points) :]) * [side, 1.0]
    numbers = np.append(order, np.arange(len(points), len(meshed)))
    # A mirror turns the triangles clockwise.
    return added, numbers[triangles if side > 0 else triangles[:, ::-1]]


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
    """The membrane in the `modes` of the section that it stands in."""
    panel, fraction = mesh.ties(modes.frame)
    is_tied = panel >= 0
    movements = tied_movements(modes, panel, fraction)
    nodal = on_panels(membrane_stiffness(mesh.nodes, mesh.elements, material), is_tied)
    # The axial modes come first, and do not strain a membrane.
    before = modes.axial_count, 0
    stiffness = np.pad(movements.T @ nodal @ movements, before)
    return ModalBulkhead(stiffness, np.pad(mesh.unit_torque[is_tied].ravel() @ movements, before))
