"""One section's stiffness in the generalised beam's modes.

With a the amplitudes, twice the energy per unit length is a′ᵀ A a′ + 2 a′ᵀ B a + aᵀ C a. It holds the plating's
axial strain, its shear strain, its stretch along the mid-line, its bending as a frame, and its own twisting.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....analytic import SectionProperties
from ....core import Array, cross
from ....geometry import Material, Walls
from .frame_bending import chord_rotation, settled_frame
from .modes import ROTATION, Modes
from .panelled_section import PanelledSection

GAUSS = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])
GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18
"""Gauss's rule of three points on 0 … 1. It is exact for the product of two parabolas."""

PARABOLA_MEAN = 2 / 3
"""The mean of 4 f (1 − f) over a panel."""

TRUSTED_CHANGE = 0.1
"""The engine's Cw is used if it is within this share of the mid-lines'. Beyond it the walls are not thin."""

OMEGA = 3
"""The place of ω among the beam fields 1, y, z and ω."""


@dataclass(frozen=True, eq=False)
class ModalSection:
    """Operators from the amplitudes of this section's own modes, axial or in-plane, to its strains.

    Unless stated otherwise an operator is (panels, modes), over the axial modes or the in-plane ones as its name tells.
    """

    section: PanelledSection
    modes: Modes
    material: Material
    constants: SectionProperties
    slopes: bool = False
    """Whether the panels slope along the ship, so that moving across themselves strains them too."""

    @cached_property
    def panels(self) -> Walls:
        """The panels that this section has."""
        return self.section.panels

    @cached_property
    def axial_modes(self) -> Array:
        """The axial modes that this section has."""
        # The rows of `modes.axial` are the frame's nodes, followed by the panels' parabolas.
        own = np.append(np.flatnonzero(self.panels.degree), len(self.panels.nodes) + self.section.present)
        return np.flatnonzero(self.modes.axial[own].any(axis=0))

    @cached_property
    def in_plane_modes(self) -> Array:
        """The in-plane modes that move some panel along itself."""
        sway = self.modes.sway[self.panels.ends]
        # (panels, 2 ends, modes). A sloping panel is strained by a movement in any direction.
        along = np.abs(sway).max(axis=2) if self.slopes else np.einsum("pd,pedm->pem", self.panels.tangents, sway)
        at_ends = np.abs(along).max(axis=(0, 1))
        between_ends = np.abs(self.modes.stretch[self.section.present]).max(axis=0)
        return np.flatnonzero(at_ends + between_ends > 1e-6)

    @cached_property
    def active(self) -> Array:
        """All this section's modes, in the girder's numbering."""
        return np.append(self.axial_modes, self.modes.axial_count + self.in_plane_modes)

    @property
    def u(self) -> slice:
        """Where the axial modes stand among the `active` ones."""
        return slice(len(self.axial_modes))

    @property
    def v(self) -> slice:
        """Where the in-plane modes stand among them."""
        return slice(len(self.axial_modes), None)

    def own_amplitudes(self, amplitudes: Array) -> Array:
        """(elements × 4, active modes), from the amplitudes (elements, 4, modes) of the whole girder."""
        return amplitudes.reshape(-1, amplitudes.shape[2]).take(self.active, axis=1)

    def moved(self, section: PanelledSection, modes: Modes) -> "ModalSection":
        """The same section, with the same choice of modes, where a taper has put it."""
        moved = replace(self, section=section, modes=modes)
        vars(moved).update(axial_modes=self.axial_modes, in_plane_modes=self.in_plane_modes, active=self.active)
        return moved

    def sway_as_axial(self, nodes: Array, slopes: Array, amplitudes: Array) -> Array:
        """(places, cases, axial modes): P v, which is d·v at the nodes as amplitudes of the axial modes.

        So the strain along a sloping line, E = u′ + d·v′, has the amplitudes u′ + P v′.

        Args:
            nodes: (places, nodes, 2), where a taper puts the frame's nodes.
            slopes: Likewise, d, their derivatives by x.
            amplitudes: (places, cases, in-plane modes), v. If it is the same at every place, that axis may be one long.
        """
        modes, in_plane = self.modes, self.in_plane_modes
        # Each is (places, cases, nodes).
        along_y, along_z = np.tensordot(amplitudes, modes.sway[..., in_plane], axes=(2, 2)).transpose(3, 0, 1, 2)
        along_slope = slopes[:, None, :, 0] * along_y + slopes[:, None, :, 1] * along_z
        if not modes.distorts:
            # The modes turn the drawn nodes. A true one lies r further, and so adds d·(θ × r).
            turn = amplitudes @ modes.rigid_in_plane[ROTATION, in_plane]
            along_slope += cross(nodes - modes.frame.nodes, slopes)[:, None] * turn[..., None]
        return np.tensordot(along_slope, self._axial_unit[: nodes.shape[1]], axes=1)

    @cached_property
    def _frame(self) -> tuple[Array, Array]:
        """The nodes' sway and the frame's bending stiffness, with rotations and sideways nodes left to settle."""
        sway, kept = self.modes.sway, self.in_plane_modes
        if not self.modes.distorts:
            return sway[..., kept], np.zeros((len(kept), len(kept)))
        # The rigidity goes as n t³.
        bending_thickness = self.section.thickness * np.cbrt(self.section.modulus)
        return settled_frame(self.panels, bending_thickness, self.material, sway, kept)

    @property
    def bending_stiffness(self) -> Array:
        """That of the plating as a frame, per metre, over the in-plane modes."""
        return self._frame[1]

    @property
    def sway(self) -> Array:
        """(nodes, 2, modes): the nodes' displacement in the section's plane."""
        return self._frame[0]

    @cached_property
    def rotation(self) -> Array:
        """The rotation of each panel's chord."""
        return chord_rotation(self.panels, self.sway)

    @cached_property
    def extension(self) -> tuple[Array, Array]:
        """Each panel's lengthening, and the parabolic part of its displacement along itself."""
        first, second = self.sway[self.panels.ends.T]
        return np.einsum("pd,pdm->pm", self.panels.tangents, second - first), self._parabola

    @property
    def _parabola(self) -> Array:
        return self.modes.stretch[self.section.present].take(self.in_plane_modes, axis=1)

    @cached_property
    def slide(self) -> Array:
        """∫ v ds over each panel, v being the displacement along the plating."""
        first, second = self.sway[self.panels.ends.T]
        mean_of_ends = (self.panels.tangents[:, None] @ (first + second))[:, 0] / 2
        along_chord = self.panels.lengths[:, None] * (mean_of_ends + PARABOLA_MEAN * self._parabola)
        if not self.section.bulge.any():
            return along_chord
        # A curved panel that turns sweeps the area between it and its chord as well.
        return along_chord + self.section.bulge[self.section.present, None] * self.rotation

    @cached_property
    def _axial_unit(self) -> Array:
        """The nodes' displacements and the panels' parabolas in this section's axial modes."""
        return self.modes.axial[:, self.axial_modes]

    @cached_property
    def step(self) -> Array:
        """The difference in axial displacement between the ends of each panel."""
        return self._axial_unit[self.panels.ends[:, 1]] - self._axial_unit[self.panels.ends[:, 0]]

    @property
    def _torsion_ratio(self) -> float:
        """The engine's J over the mid-lines'. It scales the cells' part and the plating's own part alike."""
        return self.constants.torsion_constant / self.section.thin_walled.torsion_constant

    @cached_property
    def shear_stiffness(self) -> Array:
        """G / ∫ ds/t of each panel."""
        scale = self._torsion_ratio if self.section.thin_walled.cells else 1.0
        return scale * self.material.shear_modulus / self.section.compliance[self.section.present]

    def _interpolation(self, along_wall: Array, linearised: bool = False) -> Array:
        """(walls, points, modes): u = (1 − f) u₁ + f u₂ + 4 f (1 − f) p at the fraction f of a panel's chord.

        If `linearised`, the parabola p is replaced by its mean.
        """
        section, unit = self.section, self._axial_unit
        # f is (walls, points, 1). The ends u₁ and u₂ and the parabola p are (walls, 1, modes).
        fraction = (section.fraction @ np.stack([1 - along_wall, along_wall]))[..., None]
        first, second = unit[section.frame.ends[section.panel].T][:, :, None]
        parabola = unit[len(section.frame.nodes) + section.panel][:, None]
        parabola_shape = PARABOLA_MEAN if linearised else 4 * fraction * (1 - fraction)
        return (1 - fraction) * first + fraction * second + parabola_shape * parabola

    def _beam_fields(self, points: Array, omega: Array) -> Array:
        """(points, 4): 1, y, z and ω, each scaled to about 1."""
        thin = self.section.thin_walled
        offsets = (points - thin.centroid) / self.section.frame.size
        return np.column_stack([np.ones(len(points)), offsets, omega / (thin.max_omega or 1)])

    @cached_property
    def _beam_amplitudes(self) -> Array:
        """(modes, 4): the beam fields as amplitudes of the axial modes."""
        nodes = self.section.frame.nodes
        return self._axial_unit[: len(nodes)].T @ self._beam_fields(nodes, self.section.frame_omega)

    @property
    def _gauss_areas(self) -> Array:
        """The area that each Gauss point of each wall stands for."""
        return np.outer(self.section.walls.stiff_areas, GAUSS_WEIGHTS).ravel()

    @cached_property
    def _fit(self) -> Array:
        """(4, modes): the share of 1, y, z and ω in any axial displacement, by least squares over the area."""
        # Both have a row for each Gauss point of each wall; `fields` has a column for each of 1, y, z and ω.
        shapes = self._interpolation(GAUSS).reshape(-1, len(self.axial_modes))
        fields = shapes @ self._beam_amplitudes
        weighted = fields.T * self._gauss_areas
        # In a symmetric girder the modes hold neither 1 nor z, so the normal equations are singular.
        return np.linalg.pinv(weighted @ fields, rcond=1e-10) @ (weighted @ shapes)

    @property
    def beam_part(self) -> Array:
        """The projection of axial amplitudes on 1, y, z and ω."""
        return self._beam_amplitudes @ self._fit

    def axial(self, along_wall: Array, linearised: bool = False) -> Array:
        """(walls, points, modes): the axial displacement at fractions of every wall.

        Stiffeners and arcs lie off their panel's chord. There the part of the displacement that is 1, y, z and ω
        is carried out to the true place, which keeps the section's area, second moments and Cw exact.
        """
        thin = self.section.thin_walled
        at_wall_ends = self._beam_fields(thin.walls.nodes, thin.omega)[thin.walls.ends]
        true_fields = np.stack([1 - along_wall, along_wall], axis=1) @ at_wall_ends
        on_chord = self._interpolation(along_wall, linearised)
        # u = u_chord + Σ (field at the true place − field on the chord) × that field's share in the mode.
        return on_chord + (true_fields - on_chord @ self._beam_amplitudes) @ self._fit

    @cached_property
    def axial_stiffness(self) -> Array:
        """E ∫ φᵢ φⱼ dA, with the engine's Cw in place of the mid-lines' where the two are within 10 %.

        In a closed section ω is a small remainder, and its error says nothing of the stiffness. So the change is
        weighted by 1 − J/∫ p² dA, which is near 1 for an open hull and near 0 for a closed one.
        """
        thin = self.section.thin_walled
        shapes = self.axial(GAUSS).reshape(-1, len(self.axial_modes))
        products = (shapes.T * self._gauss_areas) @ shapes
        change = self.constants.warping_constant - thin.warping_constant
        if abs(change) < TRUSTED_CHANGE * thin.warping_constant:
            levers = thin.walls.levers(thin.shear_centre)
            openness = 1 - thin.cell_torsion_constant / (thin.walls.stiff_areas @ levers**2)
            # A mode that holds c ω has the energy E c² Cw from it, so the change in Cw enters as c cᵀ.
            omega_share = self._fit[OMEGA] / thin.max_omega
            products += openness * change * np.outer(omega_share, omega_share)
        return self.material.youngs_modulus * products

    @property
    def _omega(self) -> Array:
        """ω as amplitudes of the axial modes."""
        return self.section.thin_walled.max_omega * self._beam_amplitudes[:, OMEGA]

    @cached_property
    def bimoment(self) -> Array:
        """∫ σ ω dA for each axial amplitude's derivative."""
        return self._omega @ self.axial_stiffness

    @cached_property
    def omega_step(self) -> Array:
        """The rise of ω along each panel."""
        return self.step @ self._omega

    @cached_property
    def matrices(self) -> tuple[Array, Array, Array]:
        """A, B and C, over the axial modes u and then the in-plane modes v."""
        from_u, from_v_slope, shear_stiffness = self._shear_strain()
        u, v = self.u, self.v
        a, b, c = np.zeros((3, len(self.active), len(self.active)))
        # The shear strain is S_u u + S_v v′. Its square gives a term to each of the three matrices.
        a[u, u] = self.axial_stiffness
        a[v, v] = _energy(from_v_slope, shear_stiffness) + _energy(self.rotation, self.own_twisting_stiffness)
        b[v, u] = (from_v_slope.T * shear_stiffness) @ from_u
        c[u, u] = _energy(from_u, shear_stiffness)
        c[v, v] = self._stretching_stiffness() + self.bending_stiffness
        return a, b, c

    def _shear_strain(self) -> tuple[Array, Array, Array]:
        """b γ = b (∂u/∂s + v′) from u and from v′, and its stiffness: each panel's mean, linear and parabolic part.

        The parabolic part of v′ has no match in ∂u/∂s. Without it, a panel's stretch would ripple along the ship.
        """
        axial_parabola = self._axial_unit[len(self.section.frame.nodes) + self.section.present]
        lengthening, parabola = self.extension
        widths = self.panels.lengths[:, None]
        from_u = np.vstack([self.step, -4 * axial_parabola, np.zeros_like(self.step)])
        from_v_slope = np.vstack([self.slide, widths * lengthening / 2, widths * parabola])
        # The linear part goes as 2 f − 1, whose mean square is 1/3; the last as 4 f (1 − f) − 2/3, with 4/45.
        return from_u, from_v_slope, np.outer([1, 1 / 3, 4 / 45], self.shear_stiffness).ravel()

    @property
    def own_twisting_stiffness(self) -> Array:
        """G Σ l t³/3 of each panel, with its stiffeners."""
        walls = self.section.walls
        own_constant = self.section.per_panel(walls.stiff_areas * walls.thickness**2 / 3)[self.section.present]
        return self.material.shear_modulus * self._torsion_ratio * own_constant

    def _stretching_stiffness(self) -> Array:
        """E (Δ² + 16/3 p²) / ∫ ds/t over the panels, with lengthening Δ and parabola p."""
        lengthening, parabola = self.extension
        stiffness = self.material.youngs_modulus / self.section.compliance[self.section.present]
        return _energy(lengthening, stiffness) + 16 / 3 * _energy(parabola, stiffness)

    @cached_property
    def unit_torque(self) -> Array:
        """The modal forces of a unit torque."""
        return np.append(np.zeros(len(self.axial_modes)), self.section.unit_torque_flow @ self.slide)


def _energy(strains: Array, stiffness: Array) -> Array:
    """Sᵀ diag(k) S, for strains S (terms, modes) that each have a stiffness k."""
    return (strains.T * stiffness) @ strains
