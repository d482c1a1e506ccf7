"""How a load enters the generalised beam: as torque, lateral force and horizontal moment, each in its own pattern.

Vertical bending is carried by plane sections. Only the torque of its shear force about the local shear centre
is left for the elements.
"""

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

TORQUE, FORCE, MOMENT = range(3)
"""The rows of a section's load patterns."""

POINTS, WEIGHTS = gauss_rule(2)
"""Every integrand here is cubic."""


def load_patterns(modal: ModalSection, plane: PlaneSection) -> Array:
    """(3, modes): the modal forces of a unit torque, a unit V_y through the shear centre, and ∫ σ y dA = 1."""
    patterns = _shear_patterns(modal, plane)
    # ∫ σ u dA, with σ that of a unit horizontal moment at the Gauss points of each wall: (walls, points).
    stress = plane.stress[0] @ np.stack([1 - POINTS, POINTS])
    axial_forces = stress * np.outer(modal.section.walls.areas, WEIGHTS)
    patterns[MOMENT, modal.u] = np.tensordot(axial_forces, modal.axial(POINTS), axes=2)
    return patterns


def _shear_patterns(modal: ModalSection, plane: PlaneSection) -> Array:
    """The first two patterns, each the work ∫ q v ds of its flows. The third is left zero."""
    patterns = np.zeros((3, len(modal.active)))
    patterns[TORQUE] = modal.unit_torque
    patterns[FORCE, modal.v] = plane.panel_flows(modal.section)[0] @ modal.slide
    return patterns


@dataclass(frozen=True, eq=False)
class Patterns:
    """The load patterns of every element. A tapered one has one set, whose resultants change along it."""

    forces: list[Array]
    """(3, modes) for each element."""
    resultants: Array
    """(elements, 2, 3) at each end: the torque of the first pattern, that of the second about the element's shear
    centre, and the moment of the third. They are 1, 0 and 1 in a parallel element."""

    @classmethod
    def of(cls, mesh: BeamMesh) -> "Patterns":
        """Those of a beam."""
        of_parts = [load_patterns(modal, plane) for modal, plane in zip(mesh.modal, mesh.planes)]
        forces = [of_parts[part] for part in mesh.part]
        resultants = np.tile([1.0, 0.0, 1.0], (len(forces), 2, 1))
        of_locals = cache(lambda local: _shear_patterns(local.modal, local.plane))
        for element in mesh.tapered:
            ends = mesh.locals_of(element)
            patterns = np.mean([of_locals(local) for local in ends], axis=0)
            patterns[MOMENT] = forces[element][MOMENT]
            forces[element] = patterns
            resultants[element] = [_resultants(mesh, element, patterns, local) for local in ends]
        return cls(forces, resultants)

    def resultants_at(self, element: Array, fraction: Array) -> Array:
        """(…, 3), at fractions of elements."""
        aft, fore = self.resultants[element, 0], self.resultants[element, 1]
        return aft + fraction[..., None] * (fore - aft)


def _resultants(mesh: BeamMesh, element: int, patterns: Array, local: LocalSection) -> Array:
    """Each is the pattern's work in a unit rigid rotation of the section as it stands."""
    modal, nodes = local.drawn, local.modes.frame.nodes
    shift_y, shift_z, turn = local.modes.rigid_in_plane[:, modal.in_plane_modes]
    # The modes turn about the mean of the drawn nodes. Two shifts move that pole to the shear centre.
    y, z = mesh.shear_centres[element] - mesh.modes.frame.nodes.mean(axis=0)
    about_shear_centre = turn + z * shift_y - y * shift_z
    torque, stray_torque = patterns[:MOMENT, modal.v] @ about_shear_centre
    swing = nodes[:, 0] @ local.modes.axial[: len(nodes), modal.axial_modes]  # u = y
    return np.array([torque, stray_torque, patterns[MOMENT, modal.u] @ swing])


@dataclass(frozen=True, eq=False)
class ElementLoads:
    """Several loads, shared out among the elements."""

    weights: Array
    """(loads, elements, 4, 3): how much of each pattern acts on each shape function."""
    end_torques: Array
    """(loads, elements, 2): the point torque among those weights that acts at each end, or next to it."""


def element_loads(mesh: BeamMesh, patterns: Patterns, loads: Sequence[Load], resolution: float) -> ElementLoads:
    """The work of each load on the shape functions. A point torque within `resolution` of a node is at that node."""
    weights = np.zeros((len(loads), len(mesh.lengths), 4, 3))
    end_torques = np.zeros((len(loads), len(mesh.lengths), 2))
    for index, load in enumerate(loads):
        x, actions = _point_actions(mesh, load)
        element, fraction = mesh.locate(x)
        # In a taper a pattern's resultant is not quite one, and the force brings a torque of its own.
        per_torque, per_force, per_moment = patterns.resultants_at(element, fraction).T
        actions[:, TORQUE] = (actions[:, TORQUE] - per_force * actions[:, FORCE]) / per_torque
        actions[:, MOMENT] /= per_moment
        np.add.at(weights[index], element, shapes(fraction)[:, :, None] * actions[:, None])
        weights[index, :, :, TORQUE] += _distributed_torque(mesh, patterns, load.torque)

        end = fraction.round().astype(int)
        near = np.abs(x - mesh.x[element + end]) <= resolution
        np.add.at(end_torques[index], (element[near], end[near]), actions[near, TORQUE])
    return ElementLoads(weights, end_torques)


def _point_actions(mesh: BeamMesh, load: Load) -> tuple[Array, Array]:
    """Where point loads act, and (points, 3): the multiple of each pattern there."""
    points = point_loads(load, mesh.x[-1])
    centres = mesh.shear_centres[mesh.locate(points.x)[0]]
    applied = np.column_stack([points.torque_about(centres), points.forces[:, 0], points.moments[:, 0]])

    # Where the shear centre steps sideways, the vertical shear force steps with it and leaves a torque behind.
    inner_nodes = mesh.x[1:-1]
    left_behind = np.zeros((len(inner_nodes), 3))
    left_behind[:, TORQUE] = load.vertical_bending.slope(inner_nodes, False) * np.diff(mesh.shear_centres[:, 0])
    return np.append(points.x, inner_nodes), np.vstack([applied, left_behind])


def _distributed_torque(mesh: BeamMesh, patterns: Patterns, torque: Diagram) -> Array:
    """(elements, 4): ∫ m N dx with m = −T′, taken piece by piece between the nodes and the diagram's points."""
    knots = np.union1d(mesh.x, torque.x.clip(0, mesh.x[-1]))
    starts, lengths = knots[:-1], np.diff(knots)
    element, start_fraction = mesh.locate(starts)
    fractions = start_fraction[:, None] + np.outer(lengths / mesh.lengths[element], POINTS)
    weights = WEIGHTS / patterns.resultants_at(element[:, None], fractions)[..., TORQUE]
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
                torque = multiple * patterns.resultants[element, end, TORQUE]
                forces[:, node, mesh.active[node]] += np.outer(torque, bulkhead.membrane.unit_torque)
    return forces
