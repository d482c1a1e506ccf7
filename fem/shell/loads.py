"""A load as forces on the shell deck's nodes, brought in as the beam brings it in."""

from dataclasses import dataclass

import numpy as np

from ...analytic import Diagram, Load
from ...core import Array, interval_at
from ..beam.point_loads import point_loads, torque_of
from ..beam.problem import GirderProblem
from .mesh import ShellMesh, Term
from .supports import Supports


@dataclass(frozen=True, eq=False)
class _RingLoads:
    """What acts on each even ring."""

    torque: Array
    """About the ring's shear centre."""
    rim_torque: Array
    """The part of it that enters round a bulkhead."""
    forces: Array
    """(rings, 2): along y and z, through the ring's shear centre."""
    moments: Array
    """(rings, 2): horizontal and vertical bending."""


def nodal_loads(problem: GirderProblem, mesh: ShellMesh, supports: Supports, load: Load) -> list[Term]:
    """The forces of one step. A clamp gets none, since its reaction is just what the load asks for there."""
    loads = _ring_loads(problem, mesh, load)
    terms: list[Term] = []
    for index, ring in enumerate(range(0, len(mesh.x), 2)):
        if ring in supports.clamped_rings:
            continue
        torque, forces, moments = float(loads.torque[index]), loads.forces[index], loads.moments[index]
        if ring in supports.tied_rings:
            about_origin = torque + float(torque_of(forces, mesh.shear_centre(ring), (0.0, 0.0)))
            if ring in supports.plane_rings:
                about_origin = 0.0  # A fixed end takes the torque itself.
            terms += [(mesh.handle(ring), freedom, value) for freedom, value in enumerate([about_origin, *forces], 1)]
        else:
            terms += mesh.terms(ring, _in_plane(mesh, ring, torque, loads.rim_torque[index], forces))
        if ring in supports.plane_rings:
            terms += [(mesh.plane_handle(ring), freedom, value) for freedom, value in enumerate(moments, 2)]
        elif moments.any():
            terms += mesh.terms(ring, (moments @ mesh.unit_moments(ring))[:, None], first_freedom=1)
    return terms


def _in_plane(mesh: ShellMesh, ring: int, torque: float, rim_torque: float, forces: Array) -> Array:
    """(places, 2): the nodal forces along y and z."""
    nodal = np.zeros_like(mesh.ring)
    if rim_torque:
        nodal += rim_torque * mesh.unit_torque(ring, on_bulkhead=True)
    if torque != rim_torque:
        nodal += (torque - rim_torque) * mesh.unit_torque(ring, on_bulkhead=False)
    if forces.any():
        nodal += np.tensordot(forces, mesh.unit_forces(ring), axes=1)
    return nodal


def _ring_loads(problem: GirderProblem, mesh: ShellMesh, load: Load) -> _RingLoads:
    """A point load between two rings is shared by the lever rule, which keeps the girder in balance."""
    layout, x = problem.layout, mesh.x[::2]
    points = point_loads(load, layout.length)
    aft = interval_at(x, points.x, True).clip(0, len(x) - 2)
    fraction = (points.x - x[aft]) / np.diff(x)[aft]

    def shared(values: Array) -> Array:
        at_rings = np.zeros((len(x), values.shape[1]))
        np.add.at(at_rings, aft, (1 - fraction[:, None]) * values)
        np.add.at(at_rings, aft + 1, fraction[:, None] * values)
        return at_rings

    centres = np.array([mesh.shear_centre(2 * index) for index in range(len(x))])
    forces = shared(points.forces)
    torque = shared(points.torque[:, None])[:, 0] + torque_of(forces, load.axis, centres)
    torque += _distributed_torque(load.torque, np.concatenate([x[:1], mesh.x[1::2], x[-1:]]))

    rim_torque = np.zeros(len(x))
    for bulkhead in layout.bulkheads:
        index = mesh.ring_at(bulkhead.x) // 2
        near = np.abs(points.x - bulkhead.x) <= layout.resolution
        rim_torque[index] = points.torque_about(centres[index])[near].sum()
    return _RingLoads(torque, rim_torque, forces, shared(points.moments))


def _distributed_torque(torque: Diagram, bounds: Array) -> Array:
    """∫ −T′ dx between each two bounds, jumps aside."""
    knots = np.union1d(bounds, torque.x.clip(bounds[0], bounds[-1]))
    pieces = -torque.slope(knots[:-1]) * np.diff(knots)
    return np.add.reduceat(pieces, np.searchsorted(knots, bounds[:-1]))
