"""The shell deck's loads and constraints, which state the same problem as the beam's."""

from dataclasses import dataclass, field

import numpy as np

from ...geometry import Array, cross, norm
from ..beam.problem import GirderProblem
from .mesh import ShellMesh

Term = tuple[int, int, float]
"""Node, degree of freedom, value."""


@dataclass
class Conditions:
    """Point loads, held freedoms, and linear equations whose first term is the dependent one.

    A handle is a node outside the mesh. A ring's handle has its twist and its shifts in y and z as freedoms 1 to 3.
    """

    loads: list[Term] = field(default_factory=list)
    held: list[tuple[int, int]] = field(default_factory=list)
    equations: list[list[Term]] = field(default_factory=list)
    handles: list[int] = field(default_factory=list)


def shell_conditions(problem: GirderProblem, mesh: ShellMesh) -> Conditions:
    """Apply the torque, hold the ends, and keep the section's shape if there are no bulkheads."""
    conditions = Conditions()
    last = len(mesh.x) - 1
    bulkheads = {mesh.ring_at(each.x) for each in problem.layout.bulkheads}
    ends = {0: problem.aft, last: problem.fore}
    anchor = next((ring for kind in ("fixed", "fork") for ring, support in ends.items() if support == kind))
    for ring in range(0, last + 1, 2):
        places = _places(mesh, ring, ring in bulkheads)
        if ends.get(ring) == "fixed":
            _fix(conditions, mesh, ring, places, ring == anchor)
            continue
        point, spread = _ring_torques(problem, mesh, ring)
        tied = not bulkheads or mesh.x[ring] in problem.diaphragms
        if not tied:
            unit = mesh.unit_torque(ring, ring in bulkheads)
            conditions.loads += _terms(mesh, ring, point * unit + spread * mesh.unit_torque(ring, False))
        else:
            _tie(conditions, mesh, ring, places if ring in ends else places[_is_corner(mesh, places)])
            conditions.loads.append((_handle(mesh, ring), 1, point + spread))
        if ends.get(ring) == "fork":
            _fork(conditions, mesh, ring, tied, ring in bulkheads, ring == anchor)
    for ring in () if bulkheads else range(1, last, 2):
        places = _places(mesh, ring, False)
        _tie(conditions, mesh, ring, places[_is_corner(mesh, places)])
    return conditions


def _places(mesh: ShellMesh, ring: int, bulkhead: bool) -> Array:
    plating = mesh.panel_places(mesh.section_at(ring).present).ravel()
    return (
        np.union1d(plating, mesh.bulkhead_places[mesh.bulkhead.elements])
        if bulkhead and mesh.bulkhead
        else np.unique(plating)
    )


def _is_corner(mesh: ShellMesh, places: Array) -> Array:
    return np.isin(places, np.flatnonzero(mesh.frame.corners))


def _handle(mesh: ShellMesh, ring: int) -> int:
    return int(mesh.node(len(mesh.x), ring))


def _terms(mesh: ShellMesh, ring: int, vectors: Array) -> list[Term]:
    place, axis = np.nonzero(np.abs(vectors) > 1e-12 * np.abs(vectors).max())
    return list(zip(mesh.node(ring, place).tolist(), (axis + 2).tolist(), vectors[place, axis].tolist()))


def _ring_torques(problem: GirderProblem, mesh: ShellMesh, ring: int) -> tuple[float, float]:
    """The point torque at a ring, and the distributed torque within half an element of it."""
    x = mesh.x[np.clip(ring + np.array([-1, 0, 0, 1]), 0, len(mesh.x) - 1)]
    before, aft, fore, after = problem.torque.at(x, np.array([False, False, True, True])).tolist()
    if ring == 0:
        return -fore, fore - after
    return (aft, before - aft) if ring == len(mesh.x) - 1 else (aft - fore, before - aft + fore - after)


def _tie(conditions: Conditions, mesh: ShellMesh, ring: int, places: Array) -> None:
    """Make the places follow the ring's handle in the section's plane."""
    handle = _handle(mesh, ring)
    conditions.handles.append(handle)
    for node, (y, z) in zip(mesh.node(ring, places).tolist(), mesh.ring[places].tolist()):
        conditions.equations.append([(node, 2, 1.0), (handle, 2, -1.0), (handle, 1, z)])
        conditions.equations.append([(node, 3, 1.0), (handle, 3, -1.0), (handle, 1, -y)])


def _fix(conditions: Conditions, mesh: ShellMesh, ring: int, places: Array, anchor: bool) -> None:
    """Clamp a ring. A second fixed end stays plane and untwisted, but may move and tilt."""
    nodes = mesh.node(ring, places).tolist()
    if anchor:
        conditions.held += [(node, freedom) for node in nodes for freedom in (1, 2, 3)]
        return
    _tie(conditions, mesh, ring, places)
    plane = _handle(mesh, ring + 1)
    conditions.held.append((_handle(mesh, ring), 1))
    conditions.handles.append(plane)
    for node, (y, z) in zip(nodes, mesh.ring[places].tolist()):
        conditions.equations.append([(node, 1, 1.0), (plane, 1, -1.0), (plane, 2, -y), (plane, 3, -z)])


def _fork(conditions: Conditions, mesh: ShellMesh, ring: int, tied: bool, on_bulkhead: bool, anchor: bool) -> None:
    """Stop a ring's mean twist; at the anchor also the five other rigid movements, which carry no load."""
    places = _places(mesh, ring, False)
    places = places[_is_corner(mesh, places)]
    offsets = mesh.ring[places] - mesh.ring[places[0]]
    far = int(np.argmax(norm(offsets)))
    third = _places(mesh, ring, False)
    third = third[np.argmax(np.abs(cross(offsets[far], mesh.ring[third] - mesh.ring[places[0]])))]
    pins = mesh.node(ring, np.array([places[0], places[far], third])).tolist()
    shifts = _handle(mesh, ring) if tied else pins[0]
    if anchor:
        conditions.held += [*((pin, 1) for pin in pins), (shifts, 2), (shifts, 3)]
    if not tied:
        terms = _terms(mesh, ring, mesh.unit_torque(ring, on_bulkhead))
        conditions.equations.append(sorted(terms, key=lambda term: (term[0] in pins, -abs(term[2]))))
    else:
        conditions.held.append((shifts, 1))
