"""From the generalised beam's amplitudes to nominal stresses and displacements where the girder tapers.

The amplitudes are sampled at five groups of points along x. The first four have one point for each station.

1. The stations themselves give the twist and the displacements.
2. The reading points, which are the stations moved clear of any knuckle, give the beam stress and the mean flows.
3. The aft ends of a window round each station, and
4. its fore ends, give ∂σ/∂x as a difference.
5. The nominal points, which keep out of the corner zones too, give the local stresses.
"""

from collections.abc import Callable

import numpy as np

from ....analytic import quadratics
from ....core import Array, cross, left_of, norm
from ....geometry import Material
from ..elements.mesh import BeamMesh
from ..plane_sections import VERTICAL
from ..problem import GirderProblem
from ..recovery.corner_zones import nominal_points, regular_ends
from ..recovery.stress_operators import StressOperators
from ..section_modes.modal_section import GAUSS, GAUSS_WEIGHTS, PARABOLA_MEAN
from ..section_modes.modes import ROTATION
from ..stresses import WallStresses
from .bending import TaperedBending
from .knuckles import clear_of_knuckles, smoothing_window
from .local_sections import LocalSection
from .sloping_panels import SLOPE, TURN, V_FIRST, V_SECOND, VALUE, PanelStrains, SlopingPanels, U, panel_freedoms

LINEAR_FIT = np.stack([4 - 6 * GAUSS, 6 * GAUSS - 2]) * GAUSS_WEIGHTS
"""(2, 3): from values at the Gauss points to the ends of the straight line that fits them by least squares."""

MOST_SKEW = 0.7
"""Stresses are turned by 35° at most. A steeper taper is warned of."""

STATIONS, READING, NOMINAL = 0, 1, 4
"""Among the five groups of points."""


def _shear_along_own_lines(strains: PanelStrains, skew: Array, material: Material) -> Array:
    """(places, panels): the mean τ/G of one case, in axes that are turned by an angle whose tangent is the `skew` k.

    τ/G = [γ (1 − k²) + k E/G (ε_s − ε)] / (1 + k²)
    """
    direct = material.youngs_modulus / material.shear_modulus * (strains.transverse - strains.axial)[:, 0]
    turned = (strains.shear[:, 0] * (1 - skew**2) + skew * direct) / (1 + skew**2)
    return np.tensordot(GAUSS_WEIGHTS, turned, axes=1)


def _at_panel_ends(values: Array) -> Array:
    """(places, panels, 2): the straight line that fits values at the Gauss points, (3, places, panels)."""
    return np.tensordot(values, LINEAR_FIT, axes=(0, 1))


class TaperedPart:
    """One tapered part, prepared for any load. Strains are local; how a panel shares them out is the drawn section's.

    Args:
        problem: The girder.
        mesh: Its beam.
        index: That of the part.
        operators: Those of the part's drawn section.
    """

    def __init__(self, problem: GirderProblem, mesh: BeamMesh, index: int, operators: StressOperators) -> None:
        self.segment, self.stations = problem.parts[index]
        self.modal = modal = mesh.modal[index]
        self._mesh, self._operators, self._freedoms = mesh, operators, panel_freedoms(modal)
        self.x, forward = problem.stations.x[self.stations], problem.stations.forward[self.stations]
        self._element, self._share = mesh.locate(self.x, forward)
        layout, section, count = problem.layout, modal.section, len(self.x)

        # The five groups of points, end to end. A window's end that falls on a node looks into the window.
        reading_x = clear_of_knuckles(layout, self.x, forward)
        window_aft, window_fore = smoothing_window(layout, self.x, forward)
        nominal_x, nominal_sides, blend, corners = nominal_points(problem, self.stations, mesh.modes.frame.size)
        self._regular = [
            (rows, operators.at_ends_of_panels(shares)) for rows, shares in regular_ends(mesh, modal, corners)
        ]
        nominal_x = clear_of_knuckles(layout, nominal_x, nominal_sides)
        x = np.concatenate([self.x, reading_x, window_aft, window_fore, nominal_x])
        sides = np.concatenate([forward, forward, np.repeat([True, False], count), nominal_sides])
        self._group_starts = count * np.arange(1, 5)
        self._window, self._blend = window_fore - window_aft, blend.toarray()
        self._sampler = mesh.sampler(x, sides, (VALUE, SLOPE))

        # At every point: the shape of the frame. The panels' strains are wanted in two of the groups.
        self._points = mesh.frame_at(*mesh.locate(x, sides))
        nodes, slopes = (np.split(vectors, self._group_starts) for vectors in self._points)
        at_stations, self._as_read, self._outside = (
            SlopingPanels(modal.panels, nodes[group], slopes[group]) for group in (STATIONS, READING, NOMINAL)
        )
        # (panels, 2, plating, 2): σ_s at the ends of the walls, for a unit ε_s at each end of each panel.
        unit_strains = np.eye(2 * len(modal.panels)).reshape(-1, len(modal.panels), 2)
        self._transverse = operators.transverse_stress(unit_strains).reshape(len(modal.panels), 2, -1, 2)

        # At the stations: the shape of the section.
        self._frame_nodes, self._frame_slopes = nodes[STATIONS], slopes[STATIONS]
        self._widening = at_stations.widths / modal.panels.lengths
        self._skew = section.at_wall_ends(_at_panel_ends(at_stations.skew).clip(-MOST_SKEW, MOST_SKEW))
        self.nodes = self._between_nodes(lambda local: local.section.walls.nodes)
        self.shear_centres = self._between_nodes(lambda local: np.array(local.plane.thin_walled.shear_centre))
        self._omega = self._between_nodes(lambda local: local.section.thin_walled.omega[section.walls.ends])
        first_node, second_node = section.walls.ends.T
        self._areas = norm(self.nodes[:, second_node] - self.nodes[:, first_node]) * section.walls.thickness

        stretching = np.tensordot(GAUSS_WEIGHTS, at_stations.stretching, axes=1)[:, section.own_panel]
        self.vertical_flow = self._between_nodes(lambda local: local.plane.flow[VERTICAL])
        self._bending = TaperedBending(section.walls, mesh.planes[index].shares, self.nodes, self._areas, stretching)

    def _between_nodes(self, value_of: Callable[[LocalSection], Array]) -> Array:
        """(stations, …): a property of the local sections, linear between the beam's nodes."""
        elements, element = np.unique(self._element, return_inverse=True)
        at_ends = np.array([[value_of(local) for local in self._mesh.locals_of(index)] for index in elements.tolist()])
        aft, fore = at_ends[element].swapaxes(0, 1)
        # Transposed, the stations come last, where the shares broadcast against a value of any shape.
        return aft + (self._share * (fore - aft).T).T

    def solve(self, amplitudes: Array, moments: Array, shear: Array) -> tuple[WallStresses, Array]:
        """The stresses; and θ, θ′, T_w and B, (4, stations).

        Args:
            amplitudes: Those of the elements, (elements, 4, modes).
            moments: (stations, 2), horizontal and vertical. Plane sections add what the elements miss of them.
            shear: (stations, 3), the forces along y and z and the torque. The flows are left as the elements give them.
        """
        modal, operators, count = self.modal, self._operators, len(self.x)
        # (value and slope, points, modes)
        state = (self._sampler @ modal.own_amplitudes(amplitudes)).reshape(2, -1, len(modal.active))
        _, state_as_read, _, _, state_outside = np.split(state, self._group_starts, axis=1)
        as_read, outside = self._strains(self._as_read, state_as_read), self._strains(self._outside, state_outside)
        # ε and ε_s, each (stations, panels, 2 ends).
        axial_strain = np.tensordot(self._blend, _at_panel_ends(outside.axial[:, 0]), axes=1)
        transverse_strain = np.tensordot(self._blend, _at_panel_ends(outside.transverse[:, 0]), axes=1)

        # E = u′ + d·v′ at the nodes, as amplitudes of the axial modes: (points, axial modes).
        axial = state[SLOPE, :, modal.u] + modal.sway_as_axial(*self._points, state[SLOPE, :, None, modal.v])[:, 0]
        _, axial_as_read, window_aft, window_fore, axial_outside = np.split(axial, self._group_starts)
        nominal_axial = self._blend @ axial_outside
        # A second derivative would peak at every knuckle, so the beam stress's change is taken over a window.
        curvature = (window_fore - window_aft) / self._window[:, None] @ operators.beam_part

        normal = operators.nominal_stress(axial_as_read, nominal_axial, self._regular)
        normal += self._beyond_nodal(axial_strain, nominal_axial)
        transverse = np.zeros_like(normal)
        transverse[:, operators.plating] = np.tensordot(transverse_strain, self._transverse, axes=2)
        shear_strain = _shear_along_own_lines(as_read, self._as_read.skew, modal.material)
        panel_flows = modal.shear_stiffness * modal.panels.lengths * shear_strain  # q = G t γ
        twist, rate = self._twist(state[:, :count, modal.v])
        stresses = WallStresses(
            segment=self.segment,
            thin_walled=modal.section.thin_walled,
            stations=self.stations,
            x=self.x,
            normal=normal,
            transverse=transverse,
            flow=operators.flow(panel_flows, curvature, self._widening),
            surface_shear=modal.material.shear_modulus * np.outer(np.abs(rate), modal.section.walls.stiff_thickness),
            displacement=self._displacement(state[VALUE, :count]),
            moved_nodes=self.nodes,
        )

        # The resultants are integrated first, as the two steps after them change the stresses in place.
        torsion = np.array([twist, rate, *self._warping_resultants(stresses)])
        missing = self._bending.missing(normal, moments)
        self._turn_to_own_lines(stresses, panel_flows / modal.section.thickness)
        normal += self._bending.stresses_of(missing)
        return stresses, torsion

    def _strains(self, panels: SlopingPanels, state: Array) -> PanelStrains:
        """Those of one case, from its amplitudes (value and slope, places, modes)."""
        # (value and slope, freedoms, 1 case, places, panels)
        values, rates = state[:, None, None] @ self._freedoms.transpose(1, 2, 0)[:, None]
        return panels.strains(values, rates)

    def _turn_to_own_lines(self, part: WallStresses, panel_shear: Array) -> None:
        """Turn σ and σ_s, in place, from square axes to those of the stiffeners and the free edges, as τ already is.

        With k the tangent of the angle, σ becomes (σ − k² σ_s + 2 k τ)/(1 − k²), and their sum stays.
        """
        section, skew = self.modal.section, self._skew
        walls, normal, transverse = section.walls, part.normal, part.transverse
        # (stations, walls, 2): τ at the ends of each wall, in its panel's direction. A stiffener takes its panel's.
        shear = part.flow[..., ::2] * (section.sense / walls.thickness)[:, None]
        shear[:, walls.stiffener] = panel_shear[:, section.own_panel[walls.stiffener], None]
        change = (normal - skew**2 * transverse + 2 * skew * shear) / (1 - skew**2) - normal
        normal += change
        transverse[:, ~walls.stiffener] -= change[:, ~walls.stiffener]

    def _beyond_nodal(self, strains: Array, nodal: Array) -> Array:
        """(stations, walls, 2): n E (ε − E_nodal), the stress that the skew of the panels adds.

        Args:
            strains: (stations, panels, 2), the true ε at the ends of the panels.
            nodal: (stations, axial modes), the amplitudes of E, from which σ has been found so far.
        """
        modal, section = self.modal, self.modal.section
        # (stations, panels, 3): at a panel's two ends, and its parabola, which counts by its mean.
        in_panels = np.tensordot(nodal, self._freedoms[:, U, modal.u], axes=(1, 2))
        excess = strains - (in_panels[..., :2] + PARABOLA_MEAN * in_panels[..., 2:])
        return modal.material.youngs_modulus * section.walls.modulus[:, None] * section.at_wall_ends(excess)

    def _twist(self, amplitudes: Array) -> tuple[Array, Array]:
        """θ and θ′, from the in-plane amplitudes (value and slope, stations, modes).

        With c the line between the bilges, and Δv the shift of its one end against the other,

            θ = c × Δv / c·c        θ′ = (c × Δv′ + c′ × Δv − 2 θ c·c′) / c·c.
        """
        modes, in_plane = self.modal.modes, self.modal.in_plane_modes
        if not modes.distorts:
            twist, rate = amplitudes @ modes.rigid_in_plane[ROTATION, in_plane]
            return twist, rate
        starboard, port = self._mesh.bilges
        line = self._frame_nodes[:, port] - self._frame_nodes[:, starboard]
        growth = self._frame_slopes[:, port] - self._frame_slopes[:, starboard]
        shift, shift_rate = amplitudes @ (modes.sway[port] - modes.sway[starboard])[:, in_plane].T
        squared = (line**2).sum(axis=1)
        twist = cross(line, shift) / squared
        rate = (cross(line, shift_rate) + cross(growth, shift) - 2 * twist * (line * growth).sum(axis=1)) / squared
        return twist, rate

    def _displacement(self, amplitudes: Array) -> Array:
        """(stations, nodes, 3), from the amplitudes (stations, modes).

        A node at the fraction f of its panel, and r off the chord, turns with it: v = (1 − f) v₁ + f v₂ + ψ × r.
        """
        section, panels = self.modal.section, self.modal.panels
        freedoms = np.tensordot(amplitudes, self._freedoms, axes=(1, 2))  # (stations, panels, freedoms)
        # The ends of the panels, and their movements: each is (stations, panels, 2).
        start, finish = self._frame_nodes[:, panels.ends].transpose(2, 0, 1, 3)
        turn = freedoms[..., TURN, None]
        first = freedoms[..., V_FIRST] + turn * left_of(start - panels.lines[:, 0])
        second = freedoms[..., V_SECOND] + turn * left_of(finish - panels.lines[:, 1])
        chord = finish - start
        rotation = cross(chord, second - first) / (chord**2).sum(axis=2)

        wall, end = section.node_walls
        panel, fraction = section.own_panel[wall], section.fraction[wall, end, None]
        offset = self.nodes - (start[:, panel] + fraction * chord[:, panel])
        sway = first[:, panel] + fraction * (second - first)[:, panel] + rotation[:, panel, None] * left_of(offset)
        axial = amplitudes[:, self.modal.u] @ self._operators.axial_displacement
        return np.concatenate([axial[..., None], sway], axis=2)

    def _warping_resultants(self, stresses: WallStresses) -> tuple[Array, Array]:
        """T_w = ∫ q dω and B = ∫ σ ω dA at each station, with the local ω (stations, walls, 2)."""
        omega = self._omega
        warping_torque = (quadratics.mean(stresses.flow) * (omega[..., 1] - omega[..., 0])).sum(axis=1)
        # The mean of the product of two linear fields is [σ₁ (2 ω₁ + ω₂) + σ₂ (2 ω₂ + ω₁)] / 6.
        mean_products = (stresses.normal * (2 * omega + omega[..., ::-1])).sum(axis=2) / 6
        return warping_torque, (mean_products * self._areas).sum(axis=1)
