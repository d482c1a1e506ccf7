"""From the generalised beam's amplitudes to a result at the stations."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ....analytic import Load
from ....core import Array
from ....geometry import Segment
from ..elements.mesh import BeamMesh
from ..point_loads import bending_moments, torque_of
from ..problem import GirderProblem
from ..result import GirderResult
from ..section_modes.modal_section import ModalSection
from ..taper.stresses import TaperedPart
from .balance import Balance
from .modal_stresses import nominal_samples, panel_flows, wall_stresses

DERIVATIVES = range(3)
"""Stresses need the amplitudes with their first and second derivatives."""


@dataclass(frozen=True, eq=False)
class _Part:
    """What one part's stresses need that is the same for every load."""

    segment: Segment
    stations: Array
    modal: ModalSection
    sampler: sparse.csr_array
    """From the elements' amplitudes to the state at the stations, and then to the nominal state."""
    twist_gauge: Array
    omega_step: Array
    bimoment: Array
    balance: Balance


class Recovery:
    """Prepared once for a mesh, then cheap for each load."""

    def __init__(self, problem: GirderProblem, mesh: BeamMesh) -> None:
        self.problem, self.mesh = problem, mesh
        nominal = _nominal_points(problem, mesh)
        samplers = _station_samplers(problem, mesh, *nominal)
        self.tapered = [
            TaperedPart(problem, mesh, index, nominal) for index, modal in enumerate(mesh.modal) if modal.slopes
        ]
        self.shear_centres = None
        if self.tapered:
            self.shear_centres = problem.shear_centres[problem.stations.segment]
            for tapered in self.tapered:
                self.shear_centres[tapered.stations] = tapered.shear_centres
        self.parts = [
            _Part(
                segment=segment,
                stations=stations,
                modal=modal,
                sampler=sparse.csr_array(sparse.vstack([sampler[stations] for sampler in samplers])),
                twist_gauge=mesh.twist_gauge(modal),
                omega_step=modal.omega_step,
                bimoment=modal.bimoment,
                balance=Balance(modal, plane),
            )
            for (segment, stations), modal, plane in zip(problem.parts, mesh.modal, mesh.planes)
            if not modal.slopes
        ]

    def result(self, load: Load, amplitudes: Array, reaction: float) -> GirderResult:
        """From the amplitudes (elements, 4, modes) under a load and the constant torque of two held ends."""
        x, forward = self.problem.stations.x, self.problem.stations.forward
        torque = load.torque.at(x, forward) + reaction
        forces, moments = load.shear_forces(x, forward), bending_moments(load, x, forward)
        shear = np.column_stack([forces, torque + torque_of(forces, load.axis, (0.0, 0.0))])

        twist, rate, warping_torque, bimoment = np.zeros((4, len(x)))
        stresses = []
        for part in self.parts:
            modal, where = part.modal, part.stations
            sampled = part.sampler @ amplitudes.reshape(-1, self.mesh.mode_count).take(modal.active, axis=1)
            state, nominal = sampled.reshape(2, len(DERIVATIVES), len(where), -1)
            twist[where], rate[where] = state[:2] @ part.twist_gauge
            warping_torque[where] = panel_flows(modal, state) @ part.omega_step
            bimoment[where] = state[1, :, : len(modal.axial_modes)] @ part.bimoment
            walls = wall_stresses(modal, part.segment, where, x[where], state, nominal, rate[where])
            part.balance.restore(walls, moments[where], shear[where], rate[where])
            stresses.append(walls)
        for tapered in self.tapered:
            where = tapered.stations
            walls, along_girder = tapered.solve(amplitudes, moments[where], forces[where, 1])
            twist[where], rate[where], warping_torque[where], bimoment[where] = along_girder
            stresses.append(walls)
        stresses.sort(key=lambda walls: walls.stations[0])

        along = twist, rate, torque, warping_torque, bimoment
        elements = len(self.mesh.lengths)
        problem = self.problem.under(load)
        return GirderResult(problem, "generalised", elements, *along, tuple(stresses), load, self.shear_centres)


def _nominal_points(problem: GirderProblem, mesh: BeamMesh) -> tuple[Array, Array, sparse.csr_array]:
    """The x and the side of some points, and the blend (stations, points) of them that is each station's nominal state.

    A station is its own point, except in a corner zone, where the state is extrapolated from points outside.
    """
    x, forward = problem.stations.x, problem.stations.forward
    near, samples, weights = nominal_samples(problem, mesh.modes.frame.size)
    far = np.setdiff1d(np.arange(len(x)), near)
    station = np.concatenate([far, np.tile(near, len(samples))])
    points = np.concatenate([x[far], np.ravel(samples)])
    shares = np.concatenate([np.ones(len(far)), np.ravel(weights)])
    blend = sparse.csr_array((shares, (station, np.arange(len(points)))), shape=(len(x), len(points)))
    return points, forward[station], blend


def _station_samplers(
    problem: GirderProblem, mesh: BeamMesh, points: Array, sides: Array, blend: sparse.csr_array
) -> list[sparse.csr_array]:
    """For each derivative the true value at the stations; then for each the nominal one."""
    true = [mesh.sampler(problem.stations.x, problem.stations.forward, derivative) for derivative in DERIVATIVES]
    return true + [blend @ mesh.sampler(points, sides, derivative) for derivative in DERIVATIVES]
