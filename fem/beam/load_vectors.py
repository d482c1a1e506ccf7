"""How a load enters the generalised beam: as torque, lateral force and horizontal moment, each in its own pattern.

Vertical bending is carried by plane sections. Only the torque of its shear force about the local shear centre
is left for the elements.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...analytic import Diagram, Load
from ...geometry import Array
from .assembly import ElementGroup, PlacedBulkhead
from .cubic_element import gauss_rule, shapes
from .mesh import BeamMesh
from .modal_section import ModalSection
from .plane_sections import PlaneSection
from .point_loads import point_loads

TORQUE, FORCE, MOMENT = range(3)
"""The rows of a section's load patterns."""

POINTS, WEIGHTS = gauss_rule(2)
"""Every integrand here is cubic."""


def load_patterns(modal: ModalSection, plane: PlaneSection) -> Array:
    """(3, modes): the modal forces of a unit torque, a unit V_y through the shear centre, and ∫ σ y dA = 1."""
    axial_count = len(modal.axial_modes)
    patterns = np.zeros((3, len(modal.active)))
    patterns[TORQUE] = modal.unit_torque
    patterns[FORCE, axial_count:] = plane.panel_flows(modal.section)[0] @ modal.slide
    stress = plane.stress[0] @ np.stack([1 - POINTS, POINTS])
    axial_forces = stress * np.outer(modal.section.walls.areas, WEIGHTS)
    patterns[MOMENT, :axial_count] = np.tensordot(axial_forces, modal.axial(POINTS), axes=2)
    return patterns


@dataclass(frozen=True, eq=False)
class ElementLoads:
    """Several loads, shared out among the elements."""

    weights: Array
    """(loads, elements, 4, 3): how much of each pattern acts on each shape function."""
    end_torques: Array
    """(loads, elements, 2): the point torque among those weights that acts at each end, or next to it."""


def element_loads(mesh: BeamMesh, loads: Sequence[Load], resolution: float) -> ElementLoads:
    """The work of each load on the shape functions. A point torque within `resolution` of a node is at that node."""
    weights = np.zeros((len(loads), len(mesh.lengths), 4, 3))
    end_torques = np.zeros((len(loads), len(mesh.lengths), 2))
    for index, load in enumerate(loads):
        x, actions = _point_actions(mesh, load)
        element, fraction = mesh.locate(x)
        np.add.at(weights[index], element, shapes(fraction)[:, :, None] * actions[:, None])
        weights[index, :, :, TORQUE] += _distributed_torque(mesh, load.torque)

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


def _distributed_torque(mesh: BeamMesh, torque: Diagram) -> Array:
    """(elements, 4): ∫ m N dx with m = −T′, taken piece by piece between the nodes and the diagram's points."""
    knots = np.union1d(mesh.x, torque.x.clip(0, mesh.x[-1]))
    starts, lengths = knots[:-1], np.diff(knots)
    element, start_fraction = mesh.locate(starts)
    fractions = start_fraction[:, None] + np.outer(lengths / mesh.lengths[element], POINTS)
    work = (-torque.slope(starts) * lengths)[:, None] * (WEIGHTS @ shapes(fractions))
    return np.add.reduceat(work, np.searchsorted(starts, mesh.x[:-1]))


def nodal_forces(
    mesh: BeamMesh, groups: Sequence[ElementGroup], bulkheads: Sequence[PlacedBulkhead], loads: ElementLoads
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
                torque, section = loads.end_torques[:, element, end], mesh.sections[element]
                forces[:, node, section.active] -= np.outer(torque, section.unit_torque)
                forces[:, node, mesh.active[node]] += np.outer(torque, bulkhead.membrane.unit_torque)
    return forces
