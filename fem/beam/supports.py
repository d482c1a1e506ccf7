"""What the generalised beam's ends may do.

A load is in balance, reactions included. So the aft end is held against rigid movement alone, which takes no
force, and a support only says which shapes its section may take. A second hold against twist is a constant torque.
"""

import numpy as np

from ...geometry import Array
from .mesh import BeamMesh
from .problem import GirderProblem, Support


def end_bases(problem: GirderProblem, mesh: BeamMesh) -> dict[int, Array]:
    """For the first and the last node, the movements left to it: (its modes, movements)."""
    last = len(mesh.x) - 1
    aft = _shapes_allowed(mesh, 0, problem.aft, 0.0 in problem.diaphragms)
    fore = _shapes_allowed(mesh, last, problem.fore, problem.layout.length in problem.diaphragms)
    return {0: _without(aft, mesh.modes.rigid[mesh.active[0]]), last: fore}


def _shapes_allowed(mesh: BeamMesh, node: int, support: Support, diaphragm: bool) -> Array:
    """A fixed end stays plane and in shape. One with a diaphragm stays in shape, and may warp."""
    active = mesh.active[node]
    rigid, every_mode = mesh.modes.rigid[active], np.eye(len(active))
    if support == "fixed":
        return rigid
    if not diaphragm:
        return every_mode
    axial = active < mesh.modes.axial_count
    in_plane = ~rigid[axial].any(axis=0)
    return np.hstack([every_mode[:, axial], rigid[:, in_plane]])


def _without(basis: Array, movements: Array) -> Array:
    """The combinations of the basis that are orthogonal to the movements."""
    orthogonal, _ = np.linalg.qr(basis.T @ movements, mode="complete")
    return basis @ orthogonal[:, movements.shape[1] :]
