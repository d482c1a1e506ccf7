"""From the generalised beam's amplitudes to nominal stresses and displacements where the girder tapers."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import sparse

from ....analytic import quadratics
from ....core import Array, cross, left_of, norm
from ....geometry import Material, Segment
from ..elements.mesh import BeamMesh
from ..problem import GirderProblem
from ..recovery.stress_operators import stress_operators, transverse_of_strains
from ..section_modes.modal_section import GAUSS, GAUSS_WEIGHTS, PARABOLA_MEAN
from ..section_modes.modes import ROTATION
from ..stresses import WallStresses
from .bending import TaperedBending
from .knuckles import clear_of_knuckles, smoothing_window
from .local_sections import LocalSection
from .sloping_panels import TURN, V_FIRST, V_SECOND, PanelStrains, panel_freedoms, panel_strains, sway_as_axial

LINEAR_FIT = np.stack([4 - 6 * GAUSS, 6 * GAUSS - 2]) * GAUSS_WEIGHTS
"""(2, 3): from values at the Gauss points to the ends of the nearest straight line."""

MOST_SKEW = 0.7
"""Stresses are turned by 35° at most. A steeper taper is warned of."""


def _nominal_strains(strains: PanelStrains, material: Material) -> Array:
    """(places, panels, 5, values and slopes): ε and ε_s at a panel's two ends, and its mean τ/G along its own lines."""
    axial, transverse, shear = (
        strain.reshape(*strain.shape[:3], -1) for strain in (strains.axial, strains.transverse, strains.shear)
    )
    skew = strains.skew[..., None]
    direct = material.youngs_modulus / material.shear_modulus * (transverse - axial)
    turned = (shear * (1 - skew**2) + skew * direct) / (1 + skew**2)
    return np.concatenate([LINEAR_FIT @ axial, LINEAR_FIT @ transverse, GAUSS_WEIGHTS[None] @ turned], axis=2)


class TaperedPart:
    """One tapered part, prepared for any load. Strains are local; how a panel shares them out is the drawn section's.

    Args:
        problem: The girder.
        mesh: Its beam.
        index: That of the part.
        nominal: The x, the side and the blend (stations, points) that give each station its nominal state.
    """

    def __init__(
        self, problem: GirderProblem, mesh: BeamMesh, index: int, nominal: tuple[Array, Array, sparse.csr_array]
    ) -> None:
        self.segment: Segment = problem.parts[index][0]
        self.stations = problem.parts[index][1]
        self.modal = modal = mesh.modal[index]
        self._mesh, self._operators, self._freedoms = mesh, stress_operators(modal), panel_freedoms(modal)
        self.x, forward = problem.stations.x[self.stations], problem.stations.forward[self.stations]

        # The points are the stations; where each is read; a window round that; and those of the nominal state.
        sample_x, sample_forward, blend = nominal
        samples = np.unique(blend[self.stations].indices)
        self._blend = blend[self.stations][:, samples].toarray()
        read_at, window = (
            clear_of_knuckles(problem.layout, self.x, forward),
            smoothing_window(problem.layout, self.x, forward),
        )
        self._window = window[1] - window[0]
        nominal_x = clear_of_knuckles(problem.layout, sample_x[samples], sample_forward[samples])
        x = np.concatenate([self.x, read_at, *window, nominal_x])
        inward = np.repeat([True, False], len(self.x))
        sides = np.concatenate([forward, forward, inward, sample_forward[samples]])
        self._samplers = sparse.csr_array(sparse.vstack([mesh.sampler(x, sides, order) for order in range(2)]))
        self._element, self._share = mesh.locate(self.x, forward)

        nodes, slopes = mesh.frame_at(*mesh.locate(x, sides))
        ends = modal.panels.ends
        strains = panel_strains(modal.panels.lines, nodes[:, ends], slopes[:, ends])
        self._frame_nodes = nodes[: len(self.x)]
        self._sway_as_axial = sway_as_axial(modal, nodes, slopes)
        self._scales = (strains.widths / modal.panels.lengths)[: len(self.x), self._operators.panel]
        self._stretching = (strains.stretching @ GAUSS_WEIGHTS)[: len(self.x), self._operators.panel]
        self._strains = _nominal_strains(strains, modal.material)
        skew = (strains.skew[: len(self.x)] @ LINEAR_FIT.T)[:, self._operators.panel].clip(-MOST_SKEW, MOST_SKEW)
        self._skew = skew[..., :1] + (skew[..., 1:] - skew[..., :1]) * modal.section.fraction
        self._transverse = transverse_of_strains(modal)
        self.nodes = self.between_nodes(lambda local: local.wall_nodes)
        self._omega = self.between_nodes(lambda local: local.modal.section.thin_walled.omega)[
            :, modal.section.walls.ends
        ]
        self.shear_centres = self.between_nodes(lambda local: np.array(local.plane.thin_walled.shear_centre))

    def between_nodes(self, value_of: Callable[[LocalSection], Array]) -> Array:
        """(stations, …): a property of the local sections, linear between the beam's nodes."""
        elements, element = np.unique(self._element, return_inverse=True)
        at_ends = np.array([[value_of(local) for local in self._mesh.locals_of(index)] for index in elements.tolist()])
        aft, fore = at_ends[element].swapaxes(0, 1)
        return aft + (self._share * (fore - aft).T).T

    @cached_property
    def _lengths(self) -> Array:
        ends = self.modal.section.walls.ends
        return norm(self.nodes[:, ends[:, 1]] - self.nodes[:, ends[:, 0]])

    @cached_property
    def bending(self) -> TaperedBending:
        """Plane sections at the stations."""
        ends = [self._mesh.locals_of(element) for element in self._element.tolist()]
        return TaperedBending.of(ends, self._share, self.nodes, self._stretching)

    def solve(self, amplitudes: Array, moments: Array, vertical_force: Array) -> tuple[WallStresses, Array]:
        """The stresses; and θ, θ′, T_w and B, (4, stations).

        Args:
            amplitudes: Those of the elements, (elements, 4, modes).
            moments: The horizontal and the vertical one at each station. Plane sections carry what the elements do not.
            vertical_force: V_z at each station.
        """
        modal, count = self.modal, len(self.x)
        sampled = self._samplers @ amplitudes.reshape(-1, amplitudes.shape[2]).take(modal.active, axis=1)
        state = sampled.reshape(2, -1, len(modal.active))
        freedoms = (state[:2] @ self._freedoms.reshape(-1, len(modal.active)).T).reshape(
            2, state.shape[1], len(modal.panels), -1
        )
        strains = (self._strains @ freedoms.transpose(1, 2, 0, 3).reshape(*self._strains.shape[:2], -1, 1))[..., 0]
        twist, rate = self._twist(state[:2, :count])

        u, v = slice(len(modal.axial_modes)), slice(len(modal.axial_modes), None)
        axial = state[1, :, u] + (self._sway_as_axial @ state[1, :, v, None])[..., 0]
        _, as_read, aft, fore = axial[: 4 * count].reshape(4, count, -1)
        nominal_axial = self._blend @ axial[4 * count :]
        nominal_strains = np.tensordot(self._blend, strains[4 * count :], axes=1)
        slope = nominal_axial + (as_read - nominal_axial) @ self._operators.beam_part
        # A second derivative would peak at every knuckle, so the beam stress's change is taken over a window.
        curvature = (fore - aft) / self._window[:, None] @ self._operators.beam_part

        normal = np.tensordot(slope, self._operators.normal, axes=1)
        normal += self._beyond_nodal(nominal_strains[..., :2], nominal_axial)
        transverse = np.zeros_like(normal)
        transverse[:, self._operators.plating] = np.tensordot(nominal_strains[..., 2:4], self._transverse, axes=2)
        panel_flows = modal.shear_stiffness * modal.panels.lengths * strains[count : 2 * count, :, 4]
        stresses = WallStresses(
            segment=self.segment,
            thin_walled=modal.section.thin_walled,
            stations=self.stations,
            x=self.x,
            normal=normal,
            transverse=transverse,
            flow=self._flow(panel_flows, curvature),
            surface_shear=modal.material.shear_modulus * np.outer(np.abs(rate), modal.section.walls.stiff_thickness),
            displacement=self._displacement(state[0, :count], freedoms[0, :count]),
            moved_nodes=self.nodes,
        )
        along_girder = np.array([twist, rate, *self._warping_resultants(stresses)])
        missing_moments = self.bending.missing(normal, moments)
        self._turn_to_own_lines(stresses, panel_flows / modal.section.thickness)
        self.bending.add(stresses, missing_moments, moments, vertical_force)
        return stresses, along_girder

    def _turn_to_own_lines(self, part: WallStresses, panel_shear: Array) -> None:
        """Turn σ and σ_s, in place, from square axes to those of the stiffeners and the free edges, as τ already is.

        With k the tangent of the angle, σ becomes (σ − k² σ_s + 2 k τ)/(1 − k²), and their sum stays.
        """
        section, skew = self.modal.section, self._skew
        walls, normal, transverse = section.walls, part.normal, part.transverse
        shear = part.flow[..., ::2] * (section.sense / walls.thickness)[:, None]
        shear[:, walls.stiffener] = panel_shear[:, self._operators.panel[walls.stiffener], None]
        change = (normal - skew**2 * transverse + 2 * skew * shear) / (1 - skew**2) - normal
        normal += change
        transverse[:, ~walls.stiffener] -= change[:, ~walls.stiffener]

    def _beyond_nodal(self, strains: Array, nodal: Array) -> Array:
        """(stations, walls, 2): the stress of what the panels' true ε has more than the amplitudes `nodal` give."""
        section = self.modal.section
        first, second, parabola = np.tensordot(nodal, self._freedoms[:, :3, : nodal.shape[1]], axes=(1, 2)).T
        excess = strains - (np.stack([first, second]) + PARABOLA_MEAN * parabola).T
        at_first, at_second = (excess[:, self._operators.panel, end, None] for end in (0, 1))
        modulus = self.modal.material.youngs_modulus * section.walls.modulus[:, None]
        return modulus * (at_first + (at_second - at_first) * section.fraction)

    def _flow(self, panel_flows: Array, curvature: Array) -> Array:
        """The flow varies across a panel as equilibrium asks, about the mean that its shear strain gives."""
        operators, sense = self._operators, self.modal.section.sense
        balancing_means = curvature @ operators.mean_balancing_flow
        means = balancing_means + (panel_flows - balancing_means) @ operators.rebalanced
        variation = np.tensordot(curvature, operators.balancing_flow, axes=1)
        variation -= (balancing_means[:, operators.panel] * sense)[..., None]
        flow = self._scales[..., None] * variation + (means[:, operators.panel] * sense)[..., None]
        operators.joints.blend(flow)
        return flow

    def _twist(self, state: Array) -> tuple[Array, Array]:
        """The turn of the line between the bilges, and its derivative."""
        modes, in_plane = self.modal.modes, self.modal.in_plane_modes
        amplitudes = state[..., len(self.modal.axial_modes) :]
        if not modes.distorts:
            twist, rate = amplitudes @ modes.rigid_in_plane[ROTATION, in_plane]
            return twist, rate
        starboard, port = self._mesh.bilges
        _, slopes = self._mesh.frame_at(self._element, self._share)
        line, growth = (points[:, port] - points[:, starboard] for points in (self._frame_nodes, slopes))
        shift, shift_rate = amplitudes @ (modes.sway[port] - modes.sway[starboard])[:, in_plane].T
        squared = (line**2).sum(axis=1)
        twist = cross(line, shift) / squared
        return twist, (
            cross(line, shift_rate) + cross(growth, shift) - 2 * twist * (line * growth).sum(axis=1)
        ) / squared

    def _displacement(self, amplitudes: Array, freedoms: Array) -> Array:
        """(stations, nodes, 3). A node that is off its panel's chord turns with it."""
        section, panels = self.modal.section, self.modal.panels
        wall, end = np.divmod(np.unique(section.walls.ends, return_index=True)[1], 2)
        panel, fraction = self._operators.panel[wall], section.fraction[wall, end, None]
        start, finish = self._frame_nodes[:, panels.ends].transpose(2, 0, 1, 3)
        turn = freedoms[..., TURN, None]
        first = freedoms[..., V_FIRST] + turn * left_of(start - panels.lines[:, 0])
        second = freedoms[..., V_SECOND] + turn * left_of(finish - panels.lines[:, 1])
        rotation = cross(finish - start, second - first) / ((finish - start) ** 2).sum(axis=2)
        offset = self.nodes - (start[:, panel] + fraction * (finish - start)[:, panel])
        sway = first[:, panel] + fraction * (second - first)[:, panel] + rotation[:, panel, None] * left_of(offset)
        axial = amplitudes[:, : len(self.modal.axial_modes)] @ self._operators.axial_displacement
        return np.concatenate([axial[..., None], sway], axis=2)

    def _warping_resultants(self, stresses: WallStresses) -> tuple[Array, Array]:
        """T_w = ∫ q dω and B = ∫ σ ω dA, with the local ω."""
        omega = self._omega
        warping_torque = (quadratics.mean(stresses.flow) * (omega[..., 1] - omega[..., 0])).sum(axis=1)
        products = (stresses.normal * (2 * omega + omega[..., ::-1])).sum(axis=2) / 6
        return warping_torque, (products * self._lengths) @ stresses.walls.thickness
