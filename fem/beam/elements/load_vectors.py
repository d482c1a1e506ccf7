"""How a load enters the generalised beam: as a torque, two forces and two moments, each in its own pattern."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from ....analytic import Diagram, Load
from ....core import Array
from ..plane_sections import PlaneSection
from ..point_loads import point_loads
from ..section_modes.modal_section import ModalSection
from ..taper.local_sections import LocalSection
from .assembly import ElementGroup, PlacedBulkhead
from .cubic_element import gauss_rule, shapes
from .mesh import BeamMesh

TORQUE, FORCES, MOMENTS, PATTERNS = 0, slice(1, 3), slice(3, 5), 5
"""The rows of a section's load patterns, and their number. Of each pair the horizontal one comes first."""

ABSENT = 1e-6
"""A pattern whose own resultant is below this is round-off."""

POINTS, WEIGHTS = gauss_rule(2)
"""Every integrand here is cubic."""


def load_patterns(modal: ModalSection, plane: PlaneSection) -> Array:
    """(5, modes): the modal forces of a unit torque, unit forces through the shear centre, and unit moments."""
    patterns = _shear_patterns(modal, plane)
    # ∫ σ u dA, with σ that of a unit moment at the Gauss points of each wall: (2, walls, points).
    stress = plane.stress @ np.stack([1 - POINTS, POINTS])
    axial_forces = stress * np.outer(modal.section.walls.areas, WEIGHTS)
    patterns[MOMENTS, modal.u] = np.tensordot(axial_forces, modal.axial(POINTS), axes=2)
    return patterns


def _shear_patterns(modal: ModalSection, plane: PlaneSection) -> Array:
    """Those of the torque and the forces, each the work ∫ q v ds of its flows. Those of the moments are left zero."""
    patterns = np.zeros((PATTERNS, len(modal.active)))
    patterns[TORQUE] = modal.unit_torque
    patterns[FORCES, modal.v] = plane.panel_flows(modal.section) @ modal.slide
    return patterns


@dataclass(frozen=True, eq=False)
class Patterns:
    """The load patterns of every element. A tapered one has one set, whose resultants change along it."""

    forces: list[Array]
    """(5, modes) for each element."""
    resultants: Array
    """(elements, 2 ends, 5 resultants, 5 patterns), about the element's shear centre. In a parallel element each
    pattern has just its own resultant, and that is one."""

    @classmethod
    def of(cls, mesh: BeamMesh) -> "Patterns":
        """Those of a beam."""
        of_parts = [load_patterns(modal, plane) for modal, plane in zip(mesh.modal, mesh.planes)]
        forces = [of_parts[part] for part in mesh.part]
        resultants = np.tile(np.eye(PATTERNS), (len(forces), 2, 1, 1))
        of_locals = cache(lambda local: _shear_patterns(local.modal, local.plane))
        for element in mesh.tapered:
            ends = mesh.locals_of(element)
            patterns = (of_locals(ends[0]) + of_locals(ends[1])) / 2
            patterns[MOMENTS] = forces[element][MOMENTS]
            forces[element] = patterns
            resultants[element] = [_rigid_movements(mesh, element, local) @ patterns.T for local in ends]
        # Modes of one parity do no work on the patterns of the other. A one keeps the matrix regular.
        is_absent = np.abs(np.diagonal(resultants, axis1=2, axis2=3)) < ABSENT
        return cls(forces, resultants + is_absent[..., None] * np.eye(PATTERNS))

    def resultants_at(self, element: Array, fraction: Array) -> Array:
        """(…, 5, 5), at fractions of elements."""
        aft, fore = self.resultants[element, 0], self.resultants[element, 1]
        return aft + fraction[..., None, None] * (fore - aft)


def _rigid_movements(mesh: BeamMesh, element: int, local: LocalSection) -> Array:
    """(5, modes): those of the section as it stands. A pattern's work in each is one of its resultants."""
    modal, nodes = local.drawn, local.modes.frame.nodes
    shift_y, shift_z, turn = local.modes.rigid_in_plane[:, modal.in_plane_modes]
    # The modes turn about the mean of the drawn nodes. Two shifts move that pole to the shear centre.
    y, z = mesh.shear_centres[element] - mesh.modes.frame.nodes.mean(axis=0)
    movements = np.zeros((PATTERNS, len(modal.active)))
    movements[TORQUE, modal.v] = turn + z * shift_y - y * shift_z
    movements[FORCES, modal.v] = shift_y, shift_z
    movements[MOMENTS, modal.u] = nodes.T @ local.modes.axial[: len(nodes), modal.axial_modes]  # u = y, and u = z
    return movements


@dataclass(frozen=True, eq=False)
class ElementLoads:
    """Several loads, shared out among the elements."""

    weights: Array
    """(loads, elements, 4, 5): how much of each pattern acts on each shape function."""
    end_torques: Array
    """(loads, elements, 2): the point torque among those weights that acts at each end, or next to it."""


def element_loads(mesh: BeamMesh, patterns: Patterns, loads: Sequence[Load], resolution: float) -> ElementLoads:
    """The work of each load on the shape functions. A point torque within `resolution` of a node is at that node."""
    weights = np.zeros((len(loads), len(mesh.lengths), 4, PATTERNS))
    end_torques = np.zeros((len(loads), len(mesh.lengths), 2))
    for index, load in enumerate(loads):
        points = point_loads(load, mesh.x[-1])
        x = points.x
        element, fraction = mesh.locate(x)
        wanted = np.column_stack([points.torque_about(mesh.shear_centres[element]), points.forces, points.moments])
        # (points, 5): the multiple of each pattern. In a taper one brings a little of the others' resultants too.
        actions = np.linalg.solve(patterns.resultants_at(element, fraction), wanted[..., None])[..., 0]
        np.add.at(weights[index], element, shapes(fraction)[:, :, None] * actions[:, None])
        weights[index, :, :, TORQUE] += _distributed_torque(mesh, patterns, load.torque)

        end = fraction.round().astype(int)
        near = np.abs(x - mesh.x[element + end]) <= resolution
        np.add.at(end_torques[index], (element[near], end[near]), actions[near, TORQUE])
    return ElementLoads(weights, end_torques)


def _distributed_torque(mesh: BeamMesh, patterns: Patterns, torque: Diagram) -> Array:
    """(elements, 4): ∫ m N dx with m = −T′, taken piece by piece between the nodes and the diagram's points."""
    knots = np.union1d(mesh.x, torque.x.clip(0, mesh.x[-1]))
    starts, lengths = knots[:-1], np.diff(knots)
    element, start_fraction = mesh.locate(starts)
    fractions = start_fraction[:, None] + np.outer(lengths / mesh.lengths[element], POINTS)
    weights = WEIGHTS / patterns.resultants_at(element[:, None], fractions)[..., TORQUE, TORQUE]
    work = (-torque.slope(starts) * lengths)[:, None] * (weights[:, None] @ shapes(fractions))[:, 0]
    return np.add.reduceat(work, np.searchsorted(starts, mesh.x[:-1]))


def nodal_forces(
    mesh: BeamMesh,
    patterns: Patterns,
    groups: Sequence[ElementGroup],
    bulkheads: Sequence[PlacedBulkhead],
    loads: ElementLoads,
) -> Array:
    """(loads, nodes, modes): the modal forces at the nodes, with the elements' inner amplitudes condensed out."""
    forces = np.zeros((len(loads.weights), len(mesh.x), mesh.mode_count))
    for group in groups:
        at_ends = group.element.end_loads(loads.weights[:, group.members])
        for end in (0, 1):
            forces[:, group.members[:, None] + end, group.active] += at_ends[:, :, end]

    # A point torque at a bulkhead is taken out of the walls again, and brought in round the bulkhead's rim.
    for bulkhead in bulkheads:
        node = bulkhead.node
        for element, end in ((node - 1, 1), (node, 0)):
            if 0 <= element < len(mesh.lengths) and loads.end_torques[:, element, end].any():
                multiple, section = loads.end_torques[:, element, end], mesh.sections[element]
                forces[:, node, section.active] -= np.outer(multiple, patterns.forces[element][TORQUE])
                torque = multiple * patterns.resultants[element, end, TORQUE, TORQUE]
                forces[:, node, mesh.active[node]] += np.outer(torque, bulkhead.membrane.unit_torque)
    return forces
