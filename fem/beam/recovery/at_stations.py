"""From the generalised beam's amplitudes to a result at the stations."""

import numpy as np

from ....analytic import Load
from ....core import Array
from ..elements.mesh import BeamMesh
from ..point_loads import bending_moments, torque_of
from ..problem import GirderProblem
from ..result import GirderResult
from ..taper.stresses import TaperedPart
from .modal_stresses import ParallelPart
from .stress_operators import StressOperators


class Recovery:
    """Prepared once for a mesh, then cheap for each load."""

    def __init__(self, problem: GirderProblem, mesh: BeamMesh) -> None:
        self.problem, self.element_count = problem, len(mesh.lengths)
        # Parts that differ only in how much of their deck bends have one section, and so share its operators.
        operators = {modal: StressOperators(modal) for modal in dict.fromkeys(mesh.modal)}
        self.parts = [
            (TaperedPart if modal.slopes else ParallelPart)(problem, mesh, index, operators[modal])
            for index, modal in enumerate(mesh.modal)
        ]
        self.shear_centres = None
        if tapered := [part for part in self.parts if isinstance(part, TaperedPart)]:
            self.shear_centres = problem.shear_centres[problem.stations.segment]
            for part in tapered:
                self.shear_centres[part.stations] = part.shear_centres

    def result(self, load: Load, amplitudes: Array, reaction: float) -> GirderResult:
        """From the amplitudes (elements, 4, modes) under a load and the constant torque of two held ends."""
        x, forward = self.problem.stations.x, self.problem.stations.forward
        torque = load.torque.at(x, forward) + reaction
        forces, moments = load.shear_forces(x, forward), bending_moments(load, x, forward)
        # (stations, 3): V_y, V_z, and the torque about (0, 0).
        shear = np.column_stack([forces, torque + torque_of(forces, load.axis, (0.0, 0.0))])

        torsion, stresses = np.zeros((4, len(x))), []
        for part in self.parts:
            walls, torsion[:, part.stations] = part.solve(amplitudes, moments[part.stations], shear[part.stations])
            stresses.append(walls)

        twist, rate, warping_torque, bimoment = torsion
        along = twist, rate, torque, warping_torque, bimoment
        problem, elements = self.problem.under(load), self.element_count
        return GirderResult(problem, "generalised", elements, *along, tuple(stresses), load, self.shear_centres)
