"""One section's stiffness in the generalised beam's modes.

With a the amplitudes, twice the energy per unit length is a′ᵀ A a′ + 2 a′ᵀ B a + aᵀ C a. It holds the plating's
axial strain, its shear strain, its stretch along the mid-line, its bending as a frame, and its own twisting.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...analytic import SectionProperties
from ...geometry import Array, Material, Walls, left_of
from .modes import Modes
from .panels import PanelledSection

GAUSS = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])
GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18


@dataclass(frozen=True, eq=False)
class ModalSection:
    """Operators from the amplitudes of this section's own modes, axial or in-plane, to its strains."""

    section: PanelledSection
    modes: Modes
    material: Material
    constants: SectionProperties

    @cached_property
    def panels(self) -> Walls:
        """The panels that this section has."""
        return self.modes.frame.select(self.section.present)

    @cached_property
    def axial_modes(self) -> Array:
        """The axial modes that this section has."""
        own = np.append(np.flatnonzero(self.panels.degree), len(self.panels.nodes) + self.section.present)
        return np.flatnonzero(self.modes.axial[own].any(axis=0))

    @cached_property
    def in_plane_modes(self) -> Array:
        """The in-plane modes that move some panel along itself."""
        along = np.einsum("pd,pedm->pem", self.panels.tangents, self.modes.sway[self.panels.ends])
        moved = np.abs(along).max(axis=(0, 1)) + np.abs(self.modes.stretch[self.section.present]).max(axis=0)
        return np.flatnonzero(moved > 1e-6)

    @cached_property
    def active(self) -> Array:
        """All this section's modes, in the girder's numbering."""
        return np.append(self.axial_modes, self.modes.axial_count + self.in_plane_modes)

    @cached_property
    def _frame(self) -> tuple[Array, Array]:
        """The nodes' sway and the frame's bending stiffness, with rotations and sideways nodes left to settle."""
        sway, kept, panels = self.modes.sway, self.in_plane_modes, self.panels
        if not self.modes.distorts:
            return sway[..., kept], np.zeros((len(kept), len(kept)))
        turn = _chord_rotation(panels, sway)
        joints = np.eye(len(panels.nodes))[:, panels.degree > 0]
        first, second = (np.hstack([-turn, joints[panels.ends[:, end]]]) for end in (0, 1))
        thickness = panels.lengths / self.section.compliance[self.section.present]
        plate = self.material.youngs_modulus * thickness**3 / (12 * (1 - self.material.poisson_ratio**2))
        weight = (plate / np.maximum(panels.lengths, thickness))[:, None]
        stiffness = 3 * (weight * (first + second)).T @ (first + second) + (weight * (first - second)).T @ (
            first - second
        )
        loose = np.setdiff1d(np.flatnonzero(stiffness.diagonal()), kept)
        settled = -np.linalg.solve(stiffness[np.ix_(loose, loose)], stiffness[np.ix_(loose, kept)])
        moving = loose < sway.shape[2]
        return (
            sway[..., kept] + sway[..., loose[moving]] @ settled[moving],
            stiffness[np.ix_(kept, kept)] + stiffness[np.ix_(kept, loose)] @ settled,
        )

    @property
    def sway(self) -> Array:
        """(nodes, 2, modes): the nodes' displacement in the section's plane."""
        return self._frame[0]

    @cached_property
    def rotation(self) -> Array:
        """The rotation of each panel's chord."""
        return _chord_rotation(self.panels, self.sway)

    @cached_property
    def extension(self) -> tuple[Array, Array]:
        """Each panel's lengthening, and the parabolic part of its displacement along itself."""
        first, second = self.sway[self.panels.ends.T]
        parabola = self.modes.stretch[np.ix_(self.section.present, self.in_plane_modes)]
        return np.einsum("pd,pdm->pm", self.panels.tangents, second - first), parabola

    @cached_property
    def slide(self) -> Array:
        """∫ v ds over each panel, v being the displacement along the plating."""
        mean = np.einsum("pd,pedm->pm", self.panels.tangents, self.sway[self.panels.ends]) / 2
        bulge = self.section.bulge[self.section.present, None]
        return self.panels.lengths[:, None] * (mean + 2 / 3 * self.extension[1]) + bulge * self.rotation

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
        """(walls, points, modes): the axial modes on the panels' chords."""
        section, unit = self.section, self._axial_unit
        fraction = (section.fraction @ np.stack([1 - along_wall, along_wall]))[..., None]
        first, second = unit[section.frame.ends[section.panel].T][:, :, None]
        parabola = unit[len(section.frame.nodes) + section.panel][:, None]
        return (
            (1 - fraction) * first
            + fraction * second
            + (2 / 3 if linearised else 4 * fraction * (1 - fraction)) * parabola
        )

    @cached_property
    def _beam_fields(self) -> tuple[Array, Array]:
        """1, y, z and ω at the walls' nodes, and as amplitudes of the axial modes."""
        thin, frame = self.section.thin_walled, self.section.frame

        def fields(points: Array, omega: Array) -> Array:
            return np.column_stack(
                [np.ones(len(points)), (points - thin.centroid) / frame.size, omega / (thin.max_omega or 1)]
            )

        amplitudes = self._axial_unit[: len(frame.nodes)].T @ fields(frame.nodes, self.section.frame_omega)
        return fields(thin.walls.nodes, thin.omega), amplitudes

    @cached_property
    def _fit(self) -> Array:
        """The share of 1, y, z and ω in any axial displacement, by least squares over the area."""
        shapes = self._interpolation(GAUSS).reshape(-1, len(self.axial_modes))
        fields = shapes @ self._beam_fields[1]
        weighted = fields.T * np.outer(self.section.walls.areas, GAUSS_WEIGHTS).ravel()
        return np.linalg.pinv(weighted @ fields, rcond=1e-10) @ (weighted @ shapes)

    @property
    def beam_part(self) -> Array:
        """The projection of axial amplitudes on 1, y, z and ω."""
        return self._beam_fields[1] @ self._fit

    def axial(self, along_wall: Array, linearised: bool = False) -> Array:
        """(walls, points, modes): the axial displacement at fractions of every wall.

        Stiffeners and arcs lie off their panel's chord. There the part of the displacement that is 1, y, z and ω
        is carried out to the true place, which keeps the section's area, second moments and Cw exact.
        """
        exact, amplitudes = self._beam_fields
        true = np.stack([1 - along_wall, along_wall], axis=1) @ exact[self.section.walls.ends]
        shapes = self._interpolation(along_wall, linearised)
        return shapes + (true - shapes @ amplitudes) @ self._fit

    @cached_property
    def axial_stiffness(self) -> Array:
        """E ∫ φᵢ φⱼ dA, with the engine's Cw in place of the mid-lines' where the two are within 10 %.

        In a closed section ω is a small remainder, and its error says nothing of the stiffness. So the change is
        weighted by 1 − J/∫ p² dA, which is near 1 for an open hull and near 0 for a closed one.
        """
        thin = self.section.thin_walled
        shapes = self.axial(GAUSS).reshape(-1, len(self.axial_modes))
        products = (shapes.T * np.outer(thin.walls.areas, GAUSS_WEIGHTS).ravel()) @ shapes
        change = self.constants.warping_constant - thin.warping_constant
        if abs(change) < 0.1 * thin.warping_constant:
            levers = thin.walls.levers(thin.shear_centre)
            openness = 1 - thin.cell_torsion_constant / (thin.walls.areas @ levers**2)
            products += openness * change / thin.max_omega**2 * np.outer(self._fit[3], self._fit[3])
        return self.material.youngs_modulus * products

    @property
    def bimoment(self) -> Array:
        """∫ σ ω dA for each axial amplitude's derivative."""
        return self.section.thin_walled.max_omega * self._beam_fields[1][:, 3] @ self.axial_stiffness

    @property
    def omega_step(self) -> Array:
        """The rise of ω along each panel."""
        return self.section.thin_walled.max_omega * self.step @ self._beam_fields[1][:, 3]

    @cached_property
    def matrices(self) -> tuple[Array, Array, Array]:
        """A, B and C. The shear strain of a panel keeps its mean and its linear part, so it cannot lock."""
        section, material, walls = self.section, self.material, self.section.walls
        lengthening, parabola = self.extension
        axial = np.vstack([self.step, -4 * self._axial_unit[len(section.frame.nodes) + section.present]])
        in_plane = np.vstack([self.slide, self.panels.lengths[:, None] * lengthening / 2])
        shear = np.append(self.shear_stiffness, self.shear_stiffness / 3)
        stretch = material.youngs_modulus / section.compliance[section.present]
        twisting = section.per_panel(walls.areas * walls.thickness**2)[section.present]
        twisting *= material.shear_modulus * self._torsion_ratio / 3

        u, v = slice(len(self.axial_modes)), slice(len(self.axial_modes), None)
        a, b, c = np.zeros((3, len(self.active), len(self.active)))
        a[u, u] = self.axial_stiffness
        a[v, v] = (in_plane.T * shear) @ in_plane + (self.rotation.T * twisting) @ self.rotation
        b[v, u] = (in_plane.T * shear) @ axial
        c[u, u] = (axial.T * shear) @ axial
        c[v, v] = (lengthening.T * stretch) @ lengthening + 16 / 3 * (parabola.T * stretch) @ parabola + self._frame[1]
        return a, b, c

    @cached_property
    def unit_torque(self) -> Array:
        """The modal forces of a unit torque."""
        return np.append(np.zeros(len(self.axial_modes)), self.section.unit_torque_flow @ self.slide)


def _chord_rotation(panels: Walls, sway: Array) -> Array:
    first, second = sway[panels.ends.T]
    return np.einsum("pd,pdm->pm", left_of(panels.tangents) / panels.lengths[:, None], second - first)
