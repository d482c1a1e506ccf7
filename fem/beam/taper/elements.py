"""The stiffness of the generalised beam's elements where the girder tapers."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ....core import Array, norm
from ..elements.cubic_element import gauss_rule, shapes
from ..elements.mesh import BeamMesh
from ..section_modes.modal_section import GAUSS_WEIGHTS, ModalSection
from ..section_modes.modes import ROTATION
from .local_sections import LocalSection
from .sloping_panels import FREEDOMS, U_SHAPES, U, panel_freedoms, panel_strains

POINTS, WEIGHTS = gauss_rule(4)
"""Along an element. Below, "points" are these; a panel has three Gauss points of its own across it."""


class TaperedStiffness:
    """Builds the elements of one part. Their membrane strains are taken at the true place of every Gauss point."""

    def __init__(self, mesh: BeamMesh, modal: ModalSection) -> None:
        self._mesh, self._modal = mesh, modal
        self._freedoms = panel_freedoms(modal)
        # Tᵀ, (modes, panels × freedoms). It is sparse, as a mode moves few panels.
        self._gather = sparse.csr_array(self._freedoms.reshape(-1, len(modal.active)).T)
        section, young = modal.section, modal.material.youngs_modulus
        widths = modal.panels.lengths
        # For a unit width of each panel: E t with the stiffeners smeared, E t without them, G t, and G t³/3.
        self._axial = young * section.per_panel(section.walls.stiff_areas)[section.present] / widths
        self._transverse = young * section.stiff_thickness
        self._shear = modal.shear_stiffness * widths
        self._twisting = modal.own_twisting_stiffness / widths

    def blocks(self, element: int, across: Callable[[LocalSection], Array]) -> Array:
        """(4, 4, modes, modes), between each two shape functions.

        Args:
            element: Its index.
            across: The stiffness per metre in a section's own plane, over its in-plane modes.
        """
        mesh, length = self._mesh, self._mesh.lengths[element]
        nodes, slopes = mesh.frame_at(np.full(len(POINTS), element), POINTS)
        values, derivatives = shapes(POINTS), shapes(POINTS, 1) / length
        weights = WEIGHTS * length
        blocks = self._membrane(nodes, slopes, np.stack([values, derivatives], axis=2), weights)

        # The stiffness in the section's plane is known at the element's ends, and is linear between them.
        aft, fore = mesh.locals_of(element)
        at_aft, at_fore = across(aft), across(fore)
        holding = [
            (1 - share) * _carried(at_aft, aft, place) + share * _carried(at_fore, fore, place)
            for place, share in zip(nodes, POINTS)
        ]
        blocks[..., self._modal.v, self._modal.v] += _integrated(values, weights, np.array(holding))
        if self._modal.section.has_offsets:
            blocks += _integrated(derivatives, weights, self._offsets(nodes, slopes))
        return blocks

    def _membrane(self, nodes: Array, slopes: Array, functions: Array, weights: Array) -> Array:
        """(4, 4, modes, modes): K = Σ Tᵀ (∫ Bᵀ D B dA) T over the panels, with their stiffeners smeared.

        B gives a panel's strains from its freedoms, and T those from the modes. D is diagonal, since

            2U = ∫ (E t̄ ε² + E t ε_s² + G t γ²) h ds dx + ∫ G t³/3 ψ′² ds dx.

        Args:
            nodes: (points, nodes, 2), the frame's nodes.
            slopes: Likewise, their derivatives by x.
            functions: (points, 4, 2), the value and the slope of each shape function.
            weights: The length of the element that each point stands for.
        """
        panel_count, mode_count = len(self._modal.panels), len(self._modal.active)
        strains = panel_strains(self._modal.panels, nodes, slopes)
        projected_areas = weights[:, None] * strains.widths  # ds dx, (points, panels)
        areas = projected_areas[..., None] * GAUSS_WEIGHTS * strains.stretching  # h ds dx, (points, panels, 3)
        terms = (
            (strains.axial, self._axial[:, None] * areas),
            (strains.transverse, self._transverse[:, None] * areas),
            (strains.shear, self._shear[:, None] * areas),
            (strains.twisting[:, :, None], (self._twisting * projected_areas)[..., None]),
        )
        # With R = √(D dA) B the integral is one product, Rᵀ R. R is (points, panels, 10 strains, 2, freedoms).
        rows = np.concatenate([strain * np.sqrt(stiffness)[..., None, None] for strain, stiffness in terms], axis=2)
        # The shape functions take the place of value and slope: (points, panels, 10 strains, 4, freedoms).
        rows = functions[:, None, None] @ rows
        rows = rows.swapaxes(0, 1).reshape(panel_count, -1, 4 * FREEDOMS)
        of_panels = (rows.transpose(0, 2, 1) @ rows).reshape(panel_count, 4, FREEDOMS, 4, FREEDOMS)

        # T from the right, giving (panels, freedoms × 4 × 4, modes); then Tᵀ from the left, which sums the panels.
        half_modal = of_panels.transpose(0, 2, 1, 3, 4).reshape(panel_count, -1, FREEDOMS) @ self._freedoms
        whole = self._gather @ half_modal.reshape(panel_count * FREEDOMS, -1)
        return whole.reshape(mode_count, 4, 4, mode_count).transpose(1, 2, 0, 3)

    def _offsets(self, nodes: Array, slopes: Array) -> Array:
        """(points, modes, modes): what stiffeners and arcs add, on a′, by lying off their panels.

        It is the drawn section's true axial stiffness less its smeared one, acting on E = u′ + P v′.
        """
        modal, count = self._modal, len(self._modal.axial_modes)
        # (panels × 3 Gauss points, axial modes), and the E A that each row stands for.
        on_panels = (U_SHAPES @ self._freedoms[:, U, modal.u]).reshape(-1, count)
        stiffness = np.outer(self._axial * modal.panels.lengths, GAUSS_WEIGHTS).ravel()
        excess = modal.axial_stiffness - (on_panels.T * stiffness) @ on_panels

        # A panel's own stiffness on E goes as its width over h³. The excess can be negative, so it takes the minimum
        # of that scale over the panels, and cannot outweigh them.
        chords = nodes[:, modal.panels.ends[:, 1]] - nodes[:, modal.panels.ends[:, 0]]
        widening = (norm(chords) / modal.panels.lengths).min(axis=1)
        stretching = np.hypot(1, norm(slopes).max())
        own = np.broadcast_to(np.eye(count), (len(nodes), count, count))
        strain = np.concatenate([own, modal.sway_as_axial(nodes, slopes)], axis=2)  # [I P]
        return (widening / stretching**3)[:, None, None] * strain.transpose(0, 2, 1) @ excess @ strain


def _integrated(functions: Array, weights: Array, matrices: Array) -> Array:
    """(4, 4, modes, modes): Σ w Nᵢ Nⱼ K, from `functions` N (points, 4) and `matrices` K (points, modes, modes)."""
    return np.tensordot(np.einsum("g,gi,gj->ijg", weights, functions, functions), matrices, axes=1)


def _carried(stiffness: Array, local: LocalSection, nodes: Array) -> Array:
    """A section's stiffness in its own plane, for a like section whose frame nodes lie at `nodes`.

    If F maps the one on to the other, then Fᵀ v is rigid in the one wherever v is rigid in the other. So the
    stiffness is Qᵀ K Q, with Q = Φᵀ Fᵀ Φ / √det F in the orthonormal modes Φ. What is left of a rotation of the whole,
    where no F fits exactly, is taken out.
    """
    modes, kept = local.modes, local.drawn.in_plane_modes
    if not modes.distorts:
        return stiffness
    # Fᵀ by least squares, with both sections about the mean of their nodes.
    own = modes.frame.nodes - modes.frame.nodes.mean(axis=0)
    transposed_map = np.linalg.solve(own.T @ own, own.T @ (nodes - nodes.mean(axis=0)))
    sway = modes.sway[..., kept]  # (nodes, 2, modes)
    pulled = np.tensordot(sway, transposed_map @ sway, axes=([0, 1], [0, 1])) / np.sqrt(np.linalg.det(transposed_map))
    is_parabola = ~sway.any(axis=(0, 1))  # Such a mode moves no node, and stays as it is.
    pulled[is_parabola, is_parabola] = 1.0

    if not modes.can_twist:
        return pulled.T @ stiffness @ pulled

    # Q must take the other section's rotation to a rigid movement of this one. A change of rank one sees to that.
    rigid = modes.rigid_amplitudes_at(nodes)[:, kept]
    shifts = rigid[:ROTATION][np.abs(rigid[:ROTATION]).max(axis=1) > 1e-9]  # Antisymmetric modes hold no shift in z.
    turn = _orthogonal_part(rigid[ROTATION], shifts)
    stray = _orthogonal_part(pulled @ turn, np.vstack([shifts, modes.rigid_in_plane[ROTATION, kept]]))
    pulled -= np.outer(stray, turn / (turn @ turn))
    return pulled.T @ stiffness @ pulled


def _orthogonal_part(vector: Array, rows: Array) -> Array:
    """a − Rᵀ (R Rᵀ)⁻¹ R a: what is left of a vector after its projection on some rows."""
    return vector - rows.T @ np.linalg.solve(rows @ rows.T, rows @ vector)
