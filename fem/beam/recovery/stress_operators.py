"""The matrices that take one section's amplitudes to its nominal stresses and displacements, for any load."""

from collections.abc import Sequence

import numpy as np

from ....core import Array, left_of
from ..section_modes.modal_section import ModalSection
from ..section_modes.panelled_section import PanelledSection
from . import narrow_panels

ENDS = np.array([0.0, 1.0])
"""Of a wall, as fractions of its length."""


class Joints:
    """The walls that lie in joints, and the flow that they take from the plating beside them.

    It is the stress q/t that passes into a joint, and not the flow, as the joint may have another thickness.

    Args:
        section: The section.
        shares: How far each of its panels is part of a joint, from 0 to 1.
    """

    def __init__(self, section: PanelledSection, shares: Array) -> None:
        walls, panel = section.walls, section.own_panel
        self._walls = in_joint = np.flatnonzero((shares[panel] > 0) & ~walls.stiffener)
        self._shares = shares[panel[in_joint], None]

        source, source_end = section.end_walls
        # A flow has three points on a wall, of which the ends are 0 and 2.
        self._source_wall, self._source_point = source.ravel(), 2 * source_end.ravel()
        stress_per_flow = section.sense[source] / walls.thickness[source]
        flow_per_stress = section.sense[in_joint] * walls.thickness[in_joint]
        taken = narrow_panels.joint_stresses(section.panels, shares, directed=True)[..., panel[in_joint]]
        # (ends of panels, walls in joints)
        self._from_sources = (stress_per_flow[..., None] * taken * flow_per_stress).reshape(source.size, len(in_joint))

    def blend(self, flow: Array) -> None:
        """Change a flow (stations, walls, 3) in place."""
        taken = flow[:, self._source_wall, self._source_point] @ self._from_sources
        flow[:, self._walls] += self._shares * (taken[..., None] - flow[:, self._walls])


class StressOperators:
    """Those of one section. Below, u stands for its axial modes and v for its in-plane ones.

    Attributes:
        plating: The walls that are no stiffeners.
        beam_part: (u, u), the part of a displacement that is 1, y, z and ω.
        transverse: (2, v, plating), the transverse stress at each end of a wall. A stiffener has none.
        axial_displacement: (u, nodes).
        sway: (2, v, nodes), the displacement along y and along z.
    """

    def __init__(self, modal: ModalSection) -> None:
        self._section = section = modal.section
        self._youngs_modulus = modal.material.youngs_modulus
        self._narrowness = narrow_panels.narrowness(modal.panels, section.size)
        self._joint_shares = narrow_panels.joint_shares(modal.panels, section.thickness, section.size)
        self.plating = np.flatnonzero(~section.walls.stiffener)
        self.beam_part = modal.beam_part.T

        # (u, walls, 2): σ = E u′ at the ends of each wall, as if all were of the ship's material.
        stress = self._youngs_modulus * modal.axial(ENDS, linearised=True).transpose(2, 0, 1)
        self._normal = np.ascontiguousarray(stress * section.walls.modulus[:, None])
        self._at_panel_ends = np.ascontiguousarray(stress[:, *section.end_walls])
        # (u, walls, 3): the flow of dq/ds = −t ∂σ/∂x, for a unit u″.
        self._balancing_flow = np.ascontiguousarray(section.thin_walled.balancing_flow(stress))
        self._mean_balancing_flow = section.mean_flow(self._balancing_flow)
        self._rebalanced = narrow_panels.balanced_flows(modal.panels, self._narrowness)
        self._joints = Joints(section, self._joint_shares)

        self.transverse = np.ascontiguousarray(self.transverse_stress(_transverse_strain(modal)).transpose(2, 0, 1))
        self.axial_displacement, self.sway = _displacements(modal)

    def nominal(self, true: Array, extrapolated: Array) -> Array:
        """Axial amplitudes (…, u) with the beam part of the `true` ones, and the rest of the `extrapolated` ones."""
        return extrapolated + (true - extrapolated) @ self.beam_part

    def at_ends_of_panels(self, shares: Array) -> Array:
        """(u, walls, 2): the σ of a change of u′ at some ends of panels, with no force and no bending moment.

        Args:
            shares: (panels, 2), how far each end takes part. What restores the resultants acts there alone too.
        """
        section, centroid = self._section, self._section.thin_walled.centroid
        walls, moduli = section.walls, section.walls.modulus[:, None]
        stress = section.at_wall_ends(shares * self._at_panel_ends) * moduli
        # (3, walls, 2): the fields 1, y and z, each of about the same size.
        offsets = np.moveaxis(walls.lines - centroid, 2, 0) / walls.size
        fields = np.array([np.ones_like(offsets[0]), *offsets])
        # For σ and f that are linear along a wall, ∫ σ f dA = A [σ₁ (2 f₁ + f₂) + σ₂ (2 f₂ + f₁)] / 6.
        resultants = (walls.areas[:, None] * (2 * fields + fields[..., ::-1])).reshape(3, -1).T
        restoring = fields * section.at_wall_ends(shares[None]) * moduli
        mix = stress.reshape(len(stress), -1) @ resultants @ np.linalg.pinv(restoring.reshape(3, -1) @ resultants, 1e-9)
        return stress - _product(mix, restoring)

    def nominal_stress(self, true: Array, extrapolated: Array, regular: Sequence[tuple[Array, Array]]) -> Array:
        """σ (stations, walls, 2) from u′: nominal, but true away from the singular points.

        Args:
            true: (stations, u).
            extrapolated: Likewise.
            regular: For each kind of corner, the rows of its stations, and what `at_ends_of_panels` gave for it.
        """
        nominal = self.nominal(true, extrapolated)
        stress = self.normal_stress(nominal)
        for rows, operator in regular:
            stress[rows] -= _product(nominal[rows] - true[rows], operator)
        return stress

    def normal_stress(self, slope: Array) -> Array:
        """σ = n E u′ at the ends of the walls, (stations, walls, 2), from u′ (stations, u)."""
        return _product(slope, self._normal)

    def flow(self, panel_flows: Array, curvature: Array, widening: Array | None = None) -> Array:
        """(stations, walls, 3). It varies across a panel as equilibrium asks, about the mean of the shear strain.

        Args:
            panel_flows: (stations, panels), those means.
            curvature: (stations, u), u″.
            widening: (stations, panels), in a taper each panel's width over the drawn one. It scales the variation.
        """
        panel, sense = self._section.own_panel, self._section.sense
        flow = _product(curvature, self._balancing_flow)
        balancing_means = curvature @ self._mean_balancing_flow
        # What is still missing is constant in each panel. A narrow panel's is put in balance with its neighbours'.
        constant = (panel_flows - balancing_means) @ self._rebalanced
        if widening is not None:
            flow *= widening[:, panel, None]
            constant += (1 - widening) * balancing_means  # So the means stay as they were.
        in_walls = constant.take(panel, axis=1) * sense
        for point in range(3):  # Three long strides are quicker than one sum over a last axis of three.
            flow[..., point] += in_walls
        self._joints.blend(flow)
        return flow

    def transverse_stress(self, strain: Array) -> Array:
        """σ_s = n E ε_s at the ends of the walls (rows, plating, 2), from ε_s at those of the panels (rows, panels, 2).

        It is nominal: narrow panels and joints take their neighbours'.
        """
        section, shares = self._section, self._joint_shares
        force = self._youngs_modulus * strain * section.stiff_thickness[:, None]
        stress = narrow_panels.balanced_forces(section.panels, self._narrowness, force) / section.thickness[:, None]
        taken = np.tensordot(stress, narrow_panels.joint_stresses(section.panels, shares, directed=False), axes=2)
        stress += shares[:, None] * (taken[..., None] - stress)
        return section.at_wall_ends(stress)[:, self.plating]


def _product(amplitudes: Array, operator: Array) -> Array:
    """(stations, modes) times (modes, walls, points), without the overhead of `tensordot`."""
    return (amplitudes @ operator.reshape(len(operator), -1)).reshape(len(amplitudes), *operator.shape[1:])


def _transverse_strain(modal: ModalSection) -> Array:
    """(v, panels, 2): ∂v/∂s = (Δ ± 4 p)/b at the two ends of a panel of width b, with lengthening Δ and parabola p."""
    lengthening, parabola = modal.extension
    at_ends = np.stack([(lengthening + 4 * parabola).T, (lengthening - 4 * parabola).T], axis=2)
    return at_ends / modal.panels.lengths[:, None]


def _displacements(modal: ModalSection) -> tuple[Array, Array]:
    """The axial and the in-plane movement of the walls' nodes, (u, nodes) and (2, v, nodes).

    A node at the fraction f of its panel, and r off the chord, turns with it: v = (1 − f) v₁ + f v₂ + ψ × r.
    """
    section = modal.section
    wall, end = section.node_walls
    panel, fraction = section.own_panel[wall], section.fraction[wall, end, None]

    chords = modal.panels.lines[panel]
    offset = section.walls.nodes - (1 - fraction) * chords[:, 0] - fraction * chords[:, 1]
    first, second = modal.sway[modal.panels.ends[panel].T]  # Each is (nodes, 2, v).
    on_chord = first + fraction[..., None] * (second - first)
    sway = on_chord + left_of(offset)[..., None] * modal.rotation[panel, None]
    return np.ascontiguousarray(modal.axial(ENDS)[wall, end].T), np.ascontiguousarray(sway.transpose(1, 2, 0))
