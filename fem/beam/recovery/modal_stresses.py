"""From the generalised beam's amplitudes to nominal stresses and displacements where the girder is parallel."""

import numpy as np

from ....core import Array
from ..elements.mesh import BeamMesh
from ..plane_sections import VERTICAL
from ..problem import GirderProblem
from ..stresses import WallStresses
from .balance import Balance
from .corner_zones import nominal_points, regular_ends
from .stress_operators import StressOperators

DERIVATIVES = VALUE, SLOPE, CURVATURE = range(3)
"""Stresses need the amplitudes a with their derivatives by x, a′ and a″."""


class ParallelPart:
    """One parallel part, prepared for any load.

    Args:
        problem: The girder.
        mesh: Its beam.
        index: That of the part.
        operators: Those of the part's section.

    Attributes:
        vertical_flow: That of a unit vertical shear force, by plane sections.
    """

    def __init__(self, problem: GirderProblem, mesh: BeamMesh, index: int, operators: StressOperators) -> None:
        self.segment, self.stations = problem.parts[index]
        self.modal, self._operators = mesh.modal[index], operators
        self.x, forward = problem.stations.x[self.stations], problem.stations.forward[self.stations]
        self._twist_gauge = mesh.twist_gauge(self.modal)
        self._balance = Balance(self.modal, mesh.planes[index])

        self.vertical_flow = mesh.planes[index].flow[VERTICAL]
        points, sides, self._blend, corners = nominal_points(problem, self.stations, mesh.modes.frame.size)
        self._regular = [
            (rows, operators.at_ends_of_panels(shares)) for rows, shares in regular_ends(mesh, self.modal, corners)
        ]
        self._sampler = mesh.sampler(np.append(self.x, points), np.append(forward, sides), DERIVATIVES)

    def solve(self, amplitudes: Array, moments: Array, shear: Array) -> tuple[WallStresses, Array]:
        """The stresses; and θ, θ′, T_w and B, (4, stations).

        Args:
            amplitudes: Those of the elements, (elements, 4, modes).
            moments: (stations, 2), the horizontal and the vertical one.
            shear: (stations, 3), the forces along y and z and the torque about (0, 0).
        """
        modal = self.modal
        sampled = (self._sampler @ modal.own_amplitudes(amplitudes)).reshape(len(DERIVATIVES), -1, len(modal.active))
        # Both are (derivatives, stations, modes). They differ only in the corner zones.
        state = sampled[:, : len(self.x)]
        nominal = np.array([self._blend @ at_points for at_points in sampled[:, len(self.x) :]])
        u, v = state[..., modal.u], state[..., modal.v]

        twist, rate = state[:CURVATURE] @ self._twist_gauge
        # q = G (Δu + ∫ v′ ds) / ∫ ds/t, the mean in each panel: (stations, panels).
        panel_flows = modal.shear_stiffness * (u[VALUE] @ modal.step.T + v[SLOPE] @ modal.slide.T)
        warping_torque = panel_flows @ modal.omega_step  # T_w = ∫ q dω
        bimoment = u[SLOPE] @ modal.bimoment  # B = ∫ σ ω dA

        stresses = self._stresses(state, nominal, panel_flows, rate)
        self._balance.restore(stresses, moments, shear, rate)
        return stresses, np.array([twist, rate, warping_torque, bimoment])

    def _stresses(self, state: Array, nominal: Array, panel_flows: Array, twist_rate: Array) -> WallStresses:
        """Nominal stresses: σ is linear across each panel, and has no peak at a hatch corner or a clamp.

        The beam stress (the part that is 1, y, z and ω) and the panels' mean flows come from `state`. The rest comes
        from `nominal`, which is `state` extrapolated into the corner zones, where the true peak has no finite value.
        """
        modal, operators, walls = self.modal, self._operators, self.modal.section.walls
        curvature = operators.nominal(state[CURVATURE, :, modal.u], nominal[CURVATURE, :, modal.u])

        transverse = np.zeros((len(self.x), len(walls), 2))
        for end in range(2):
            transverse[:, operators.plating, end] = nominal[VALUE, :, modal.v] @ operators.transverse[end]

        # The direction comes first, so that each product writes to one block of memory.
        displacement = np.empty((3, len(self.x), len(walls.nodes)))
        np.matmul(state[VALUE, :, modal.u], operators.axial_displacement, out=displacement[0])
        np.matmul(state[VALUE, :, modal.v], operators.sway, out=displacement[1:])
        return WallStresses(
            segment=self.segment,
            thin_walled=modal.section.thin_walled,
            stations=self.stations,
            x=self.x,
            normal=operators.nominal_stress(state[SLOPE, :, modal.u], nominal[SLOPE, :, modal.u], self._regular),
            transverse=transverse,
            flow=operators.flow(panel_flows, curvature),
            surface_shear=modal.material.shear_modulus * np.outer(np.abs(twist_rate), walls.stiff_thickness),
            displacement=displacement.transpose(1, 2, 0),
        )
