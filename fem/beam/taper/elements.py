"""The stiffness of the generalised beam's elements where the girder tapers."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ....core import Array, norm
from ..elements.cubic_element import gauss_rule, shapes
from ..elements.mesh import BeamMesh
from ..section_modes.modal_section import GAUSS, GAUSS_WEIGHTS, ModalSection
from ..section_modes.modes import ROTATION
from .local_sections import LocalSection
from .sloping_panels import FREEDOMS, panel_freedoms, panel_strains, sway_as_axial

POINTS, WEIGHTS = gauss_rule(4)


class TaperedStiffness:
    """Builds the elements of one part. Their membrane strains are taken at the true place of every Gauss point."""

    def __init__(self, mesh: BeamMesh, modal: ModalSection) -> None:
        self._mesh, self._modal = mesh, modal
        self._freedoms = panel_freedoms(modal)
        self._gather = sparse.csr_array(self._freedoms.reshape(-1, len(modal.active)).T)
        section, young = modal.section, modal.material.youngs_modulus
        widths = modal.panels.lengths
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
        blocks = self._membrane(nodes, slopes, np.stack([values, derivatives], axis=1), weights)

        in_plane = slice(len(self._modal.axial_modes), None)
        aft, fore = mesh.locals_of(element)
        holding = [
            _carried(across(aft), aft, place) * (1 - share) + _carried(across(fore), fore, place) * share
            for place, share in zip(nodes, POINTS)
        ]
        blocks[..., in_plane, in_plane] += _integrated(values, weights, np.array(holding))
        if self._modal.section.has_offsets:
            blocks += _integrated(derivatives, weights, self._offsets(nodes, slopes))
        return blocks

    def _membrane(self, nodes: Array, slopes: Array, functions: Array, weights: Array) -> Array:
        """Of panels with their stiffeners spread over them. `functions` are (points, value and slope, 4)."""
        panels = self._modal.panels
        strains = panel_strains(panels.lines, nodes[:, panels.ends], slopes[:, panels.ends])
        widths = weights[:, None] * strains.widths
        areas = widths[..., None] * GAUSS_WEIGHTS * strains.stretching
        terms = (
            (strains.axial, self._axial[:, None] * areas),
            (strains.transverse, self._transverse[:, None] * areas),
            (strains.shear, self._shear[:, None] * areas),
            (strains.twisting[:, :, None], (self._twisting * widths)[..., None]),
        )
        rows = np.concatenate([strain * np.sqrt(stiffness)[..., None, None] for strain, stiffness in terms], axis=2)
        # (panels, all strains at all points, 4 functions × freedoms)
        rows = (
            (functions.transpose(0, 2, 1)[:, None, None] @ rows).swapaxes(0, 1).reshape(len(panels), -1, 4 * FREEDOMS)
        )
        local = (rows.transpose(0, 2, 1) @ rows).reshape(len(panels), 4, FREEDOMS, 4, FREEDOMS)
        half_modal = local.transpose(0, 2, 1, 3, 4).reshape(len(panels), -1, FREEDOMS) @ self._freedoms
        count = len(self._modal.active)
        whole = self._gather @ half_modal.reshape(len(panels) * FREEDOMS, -1)
        return whole.reshape(count, 4, 4, count).transpose(1, 2, 0, 3)

    def _offsets(self, nodes: Array, slopes: Array) -> Array:
        """What stiffeners and arcs add by lying off their panels, as in the drawn section, times the least scale."""
        modal, count = self._modal, len(self._modal.axial_modes)
        functions = np.column_stack([1 - GAUSS, GAUSS, 4 * GAUSS * (1 - GAUSS)])
        on_panels = (functions @ self._freedoms[:, :3, :count]).reshape(-1, count)
        stiffness = np.outer(self._axial * modal.panels.lengths, GAUSS_WEIGHTS).ravel()
        excess = modal.axial_stiffness - (on_panels.T * stiffness) @ on_panels

        chords = nodes[:, modal.panels.ends[:, 1]] - nodes[:, modal.panels.ends[:, 0]]
        scale = (norm(chords) / modal.panels.lengths).min(axis=1) / (1 + (slopes**2).sum(axis=2).max()) ** 1.5
        own = np.broadcast_to(np.eye(count), (len(nodes), count, count))
        strain = np.concatenate([own, sway_as_axial(modal, nodes, slopes)], axis=2)
        return scale[:, None, None] * strain.transpose(0, 2, 1) @ excess @ strain


def _integrated(functions: Array, weights: Array, matrices: Array) -> Array:
    """Σ w Nᵢ Nⱼ K over the Gauss points."""
    return np.tensordot(np.einsum("g,gi,gj->ijg", weights, functions, functions), matrices, axes=1)


def _carried(stiffness: Array, local: LocalSection, nodes: Array) -> Array:
    """A section's stiffness in its own plane, for a like section whose frame nodes lie at `nodes`.

    If F maps the one on to the other, then Fᵀ v is rigid in the one wherever v is rigid in the other. What is left of
    a rotation of the whole, where no F fits exactly, is taken out.
    """
    modes, kept = local.modes, local.drawn.in_plane_modes
    if not modes.distorts:
        return stiffness
    own = modes.frame.nodes - modes.frame.nodes.mean(axis=0)
    transposed_map = np.linalg.solve(own.T @ own, own.T @ (nodes - nodes.mean(axis=0)))
    sway = modes.sway[..., kept]
    flat = sway.reshape(-1, len(kept))
    pulled = flat.T @ (transposed_map @ sway).reshape(flat.shape) / np.sqrt(np.linalg.det(transposed_map))
    is_parabola = ~flat.any(axis=0)
    pulled[is_parabola, is_parabola] = 1.0

    rigid = modes.rigid_amplitudes_at(nodes)[:, kept]
    shifts = rigid[:ROTATION][np.abs(rigid[:ROTATION]).max(axis=1) > 1e-9]
    turn = rigid[ROTATION] - shifts.T @ np.linalg.solve(shifts @ shifts.T, shifts @ rigid[ROTATION])
    own_turn = modes.rigid_in_plane[ROTATION, kept]
    basis = np.vstack([shifts, own_turn])
    turned = pulled @ turn
    stray = turned - basis.T @ np.linalg.solve(basis @ basis.T, basis @ turned)
    pulled -= np.outer(stray, turn / (turn @ turn))
    return pulled.T @ stiffness @ pulled
