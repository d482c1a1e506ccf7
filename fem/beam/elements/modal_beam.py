"""The generalised beam: a line of elements whose unknowns are the amplitudes of the section's modes."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cache, cached_property

import numpy as np
from threadpoolctl import ThreadpoolController

from ...analytic import Diagram, Load
from ...core import Array
from .elements.assembly import group_elements, nodal_stiffness, place_bulkheads, stiffness_blocks
from .elements.chain import Chain
from .elements.frames import FrameMembranes
from .elements.load_vectors import Patterns, element_loads, nodal_forces
from .elements.mesh import mesh_beam
from .elements.supports import RigidMovement, end_bases
from .problem import GirderProblem
from .recovery.at_stations import Recovery
from .result import GirderResult

BATCH_NUMBERS = 2_000_000
"""Loads are back-substituted together for speed, but only so many that their amplitudes are about this many numbers."""


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController()


def _one_thread() -> AbstractContextManager[object]:
    """The blocks are small: several BLAS threads would only wait for each other."""
    return _blas().limit(limits=1, user_api="blas")


class GeneralisedBeam:
    """The girder with wall shear, distortion, bulkheads and compatible changes of section, factorised."""

    def __init__(self, problem: GirderProblem) -> None:
        self.problem = problem
        with _one_thread():
            self.mesh = mesh = mesh_beam(problem)
            self.patterns = Patterns.of(mesh)
            frames = FrameMembranes(problem.layout, mesh.modes, problem.material)
            self.groups = group_elements(mesh, self.patterns.forces, frames)
            self.bulkheads = place_bulkheads(problem, mesh)
            self.bases = end_bases(problem, mesh)
            at_nodes = nodal_stiffness(mesh, self.bulkheads, frames, problem.material)
            self.chain = Chain(stiffness_blocks(mesh, self.groups, at_nodes, self.bases))
            self.rigid = RigidMovement(mesh)
            self.recovery = Recovery(problem, mesh)

    def solve(self, loads: Sequence[Load]) -> Iterator[GirderResult]:
        """The result of each load in turn."""
        per_load = 4 * len(self.mesh.lengths) * self.mesh.mode_count
        batch_size = max(BATCH_NUMBERS // per_load, 1)
        for first in range(0, len(loads), batch_size):
            batch = loads[first : first + batch_size]
            with _one_thread():
                solved = self._amplitudes(batch)
            for load, amplitudes in zip(batch, solved):
                # The limit is lifted before each yield, so that it never reaches the caller's own work.
                with _one_thread():
                    reaction = self._meet_supports(load, amplitudes)
                    result = self.recovery.result(load, amplitudes, reaction)
                yield result

    def _amplitudes(self, loads: Sequence[Load]) -> Array:
        """(loads, elements, 4, modes), with the aft end held against rigid movement alone."""
        mesh = self.mesh
        applied = element_loads(mesh, self.patterns, loads, self.problem.layout.resolution)
        nodal = self._nodal_amplitudes(nodal_forces(mesh, self.patterns, self.groups, self.bulkheads, applied))
        amplitudes = np.zeros((len(loads), len(mesh.lengths), 4, mesh.mode_count))
        amplitudes[:, :, 0], amplitudes[:, :, 1] = nodal[:, :-1], nodal[:, 1:]
        for group in self.groups:
            members = amplitudes[:, group.members]
            ends = members[:, :, :2].take(group.active, axis=-1)
            members[:, :, 2:, group.active] = group.element.inner_amplitudes(ends, applied.weights[:, group.members])
            amplitudes[:, group.members] = members
        return amplitudes

    def _nodal_amplitudes(self, forces: Array) -> Array:
        """K⁻¹ f, both (loads, nodes, modes)."""
        loads = [forces[:, node, active] for node, active in enumerate(self.mesh.active)]
        for node, basis in self.bases.items():
            loads[node] = loads[node] @ basis
        solution = self.chain.solve(loads)
        for node, basis in self.bases.items():
            solution[node] = solution[node] @ basis.T
        nodal = np.zeros_like(forces)
        for node, active in enumerate(self.mesh.active):
            nodal[:, node, active] = solution[node]
        return nodal

    @cached_property
    def _under_unit_torque(self) -> Array:
        unit = replace(self.problem.torque_load, torque=Diagram.constant(1.0, self.problem.layout.length))
        return self._amplitudes([unit])[0]

    def _meet_supports(self, load: Load, amplitudes: Array) -> float:
        """Change the amplitudes so that no held end twists. Return the constant torque that two held ends need."""
        reaction = 0.0
        if self.problem.held_at_both_ends:
            aft, fore = self.rigid.end_twists(amplitudes)
            unit_aft, unit_fore = self.rigid.end_twists(self._under_unit_torque)
            reaction = -(fore - aft) / (unit_fore - unit_aft)
            amplitudes += reaction * self._under_unit_torque
        aft, fore = self.rigid.end_twists(amplitudes)
        self.rigid.turn_back(amplitudes, fore if self.problem.aft == "free" else aft)
        if load.horizontal_bending.peak:
            self.rigid.swing_back(amplitudes)
        return reaction
