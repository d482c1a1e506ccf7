"""The stiffness of the generalised beam's elements where the girder tapers."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from ....core import Array, norm
from ..elements.cubic_element import gauss_rule, shapes
from ..elements.mesh import BeamMesh
from ..section_modes.modal_section import GAUSS_WEIGHTS, ModalSection
from ..section_modes.modes import ROTATION
from .local_sections import LocalSection
from .sloping_panels import U_SHAPES, PanelStrains, SlopingPanels, U, panel_freedoms

POINTS, WEIGHTS = gauss_rule(4)
"""Along an element. Below, "points" are these; a panel has three Gauss points of its own across it."""

VALUES, DERIVATIVES = shapes(POINTS), shapes(POINTS, 1)
"""(points, 4): the shape functions, and their derivatives by ξ."""


class TaperedStiffness:
    """Builds the elements of one part. Their membrane strains are taken at the true place of every Gauss point."""

    def __init__(self, mesh: BeamMesh, modal: ModalSection) -> None:
        self._mesh, self._modal = mesh, modal
        self._freedoms = panel_freedoms(modal)
        # A panel is moved by few modes. (panels, few): those, filled up with some that leave it at rest.
        is_moved = self._freedoms.any(axis=1)
        self._own_modes = own_modes = np.argsort(~is_moved, axis=1)[:, : is_moved.sum(axis=1).max()]
        # (freedoms, few, points, panels). The cases are a unit value of each of those modes, then a unit slope.
        unit = np.take_along_axis(self._freedoms, own_modes[:, None], axis=2).transpose(1, 2, 0)
        unit = np.repeat(unit[:, :, None], len(POINTS), axis=2)
        self._unit_values, self._unit_rates = np.hstack([unit, 0 * unit]), np.hstack([0 * unit, unit])
        # Where each entry of the panels' matrices (panels, 4 × few, 4 × few) falls in the element's flattened one.
        count = len(modal.active)
        unknowns = (count * np.arange(4)[:, None] + own_modes[:, None]).reshape(len(own_modes), -1)
        self._flat_index = (4 * count * unknowns[:, :, None] + unknowns[:, None]).ravel()

        section, young = modal.section, modal.material.youngs_modulus
        widths = modal.panels.lengths
        # For a unit width of each panel: E t with the stiffeners smeared, E t without them, G t, and G t³/3.
        self._axial = young * section.per_panel(section.walls.stiff_areas)[section.present] / widths
        self._transverse = young * section.stiff_thickness
        self._shear = modal.shear_stiffness * widths
        self._twisting = modal.own_twisting_stiffness / widths
        self._has_offsets = section.has_offsets

    def blocks(self, element: int, across: Callable[[LocalSection], Array]) -> Array:
        """(4, 4, modes, modes), between each two shape functions.

        Args:
            element: Its index.
            across: The stiffness per metre in a section's own plane, over its in-plane modes.
        """
        mesh, length = self._mesh, self._mesh.lengths[element]
        nodes, slopes = mesh.frame_at(np.full(len(POINTS), element), POINTS)
        weights, functions = WEIGHTS * length, np.stack([VALUES, DERIVATIVES / length], axis=2)
        panels = SlopingPanels(self._modal.panels, nodes, slopes)
        strains = panels.strains(self._unit_values, self._unit_rates)
        blocks = self._membrane(panels, strains, functions, weights)

        # The stiffness in the section's plane is known at the element's ends, and is linear between them.
        ends = mesh.locals_of(element)
        at_aft, at_fore = self._carried(np.array([across(local) for local in ends]), ends, nodes)
        holding = at_aft + POINTS[:, None, None] * (at_fore - at_aft)
        blocks[..., self._modal.v, self._modal.v] += np.tensordot(
            np.einsum("g,gi,gj->ijg", weights, VALUES, VALUES), holding, axes=1
        )
        if self._has_offsets:
            blocks += self._offsets(panels, strains, functions, weights)
        return blocks

    def _membrane(self, panels: SlopingPanels, strains: PanelStrains, functions: Array, weights: Array) -> Array:
        """(4, 4, modes, modes): K = Σ ∫ Bᵀ D B dA over the panels, with their stiffeners smeared.

        B gives a panel's strains from the modes that move it. D is diagonal, since

            2U = ∫ (E t̄ ε² + E t ε_s² + G t γ²) h ds dx + ∫ G t³/3 ψ′² ds dx.

        Args:
            panels: At the points.
            strains: Theirs, for a unit value and then a unit slope of each panel's own modes.
            functions: (points, 4, 2), the value and the slope of each shape function.
            weights: The length of the element that each point stands for.
        """
        panel_count, mode_count = len(self._modal.panels), len(self._modal.active)
        projected_areas = weights[:, None] * panels.widths  # ds dx, (points, panels)
        areas = GAUSS_WEIGHTS[:, None, None] * projected_areas * panels.stretching  # h ds dx, (3, points, panels)
        terms = (
            (strains.axial, self._axial * areas),
            (strains.transverse, self._transverse * areas),
            (strains.shear, self._shear * areas),
            (strains.twisting[None], self._twisting * projected_areas[None]),
        )
        # With R = √(D dA) B the integral is one product, Rᵀ R. R is (10 strains, 2 × few, points, panels).
        rows = np.concatenate([strain * np.sqrt(stiffness)[:, None] for strain, stiffness in terms])
        # The shape functions take the place of value and slope: (10 strains, points, 4, few × panels).
        rows = functions @ rows.transpose(0, 2, 1, 3).reshape(len(rows), len(POINTS), 2, -1)
        rows = np.ascontiguousarray(rows.reshape(len(rows) * len(POINTS), -1, panel_count).transpose(2, 0, 1))
        of_panels = rows.transpose(0, 2, 1) @ rows.copy()  # (panels, 4 × few, 4 × few). It is quicker with a copy.
        whole = np.bincount(self._flat_index, of_panels.ravel(), (4 * mode_count) ** 2)
        return whole.reshape(4, mode_count, 4, mode_count).transpose(0, 2, 1, 3)

    def _offsets(self, panels: SlopingPanels, strains: PanelStrains, functions: Array, weights: Array) -> Array:
        """(4, 4, modes, modes): what stiffeners and arcs add by lying off their panels. See `_membrane`.

        That excess is negative in some modes, as for a keel that was smeared over a whole panel. It acts on the best
        fit to the panels' own ε, whose energy is less than that of ε. So it can never outweigh the panels.
        """
        fit, excess = self._excess
        panel_count, few = self._own_modes.shape
        mode_count = len(self._modal.active)
        # ε is (points, panels, 3 Gauss points, value and slope, modes), first over each panel's own few modes.
        own = strains.axial.transpose(2, 3, 0, 1).reshape(len(POINTS), panel_count, 3, 2, few)
        axial = np.zeros((*own.shape[:-1], mode_count))
        np.put_along_axis(axial, self._own_modes[None, :, None, None], own, axis=-1)
        fitted = fit @ axial.reshape(len(POINTS), -1, 2 * mode_count)
        # A panel's area goes as its width times h. The excess takes the minimum of that scale over the panels.
        scale = (panels.stretching * panels.widths / self._modal.panels.lengths).min(axis=(0, 2))
        at_points = (fitted.transpose(0, 2, 1) @ (excess @ fitted)).reshape(len(POINTS), 2, mode_count, 2, mode_count)
        shares = np.einsum("g,gia,gjb->ijgab", weights * scale, functions, functions)
        return np.tensordot(shares, at_points, axes=([2, 3, 4], [0, 1, 3]))

    @cached_property
    def _excess(self) -> tuple[Array, Array]:
        """The fit of the axial modes to ε at the Gauss points; and their true stiffness less the smeared one."""
        modal = self._modal
        # (panels × 3 Gauss points, axial modes), and the E A that each row stands for.
        on_panels = (U_SHAPES @ self._freedoms[:, U, modal.u]).reshape(-1, len(modal.axial_modes))
        weighted = on_panels.T * np.outer(self._axial * modal.panels.lengths, GAUSS_WEIGHTS).ravel()
        smeared = weighted @ on_panels
        return np.linalg.solve(smeared, weighted), modal.axial_stiffness - smeared

    @cached_property
    def _sway_products(self) -> tuple[Array, Array]:
        """Φᵢᵀ Φⱼ for i and j along y and z, (4, modes × modes); and the modes that move no node."""
        sway = self._modal.modes.sway[..., self._modal.in_plane_modes].transpose(1, 0, 2)  # (2, nodes, modes)
        return (sway.transpose(0, 2, 1)[:, None] @ sway).reshape(4, -1), np.flatnonzero(~sway.any(axis=(0, 1)))

    def _carried(self, stiffness: Array, ends: Sequence[LocalSection], nodes: Array) -> Array:
        """(ends, points, modes, modes): each end's in-plane `stiffness` K, for like sections with those `nodes`.

        If F maps the one on to the other, then Fᵀ v is rigid in the one wherever v is rigid in the other. So the
        stiffness is Qᵀ K Q, with Q = Φᵀ Fᵀ Φ / √det F in the orthonormal modes Φ. What is left of a rotation of the
        whole, where no F fits exactly, is taken out.
        """
        modes, kept = self._modal.modes, self._modal.in_plane_modes
        if not modes.distorts:
            return stiffness[:, None]
        # Fᵀ by least squares, with both sections about the mean of their nodes: (ends, points, 2, 2).
        own = np.array([local.modes.frame.nodes for local in ends])[:, None]
        own -= own.mean(axis=2, keepdims=True)
        maps = np.linalg.solve(own.swapaxes(2, 3) @ own, own.swapaxes(2, 3) @ nodes)
        maps /= np.sqrt(np.linalg.det(maps))[..., None, None]
        products, parabolas = self._sway_products
        pulled = (maps.reshape(-1, 4) @ products).reshape(*maps.shape[:2], len(kept), len(kept))
        pulled[..., parabolas, parabolas] = 1.0  # Such a mode stays as it is.

        if modes.can_twist:
            # Q must take the other section's rotation to a rigid movement of this one. A change of rank one sees to it.
            turns = modes.rotation_at(nodes)[:, kept] @ self._without_shifts  # (points, modes)
            own_turns = np.array([local.modes.rigid_in_plane[ROTATION, kept] for local in ends]) @ self._without_shifts
            own_turns /= norm(own_turns)[:, None]  # (ends, modes)
            stray = (pulled @ turns[..., None])[..., 0] @ self._without_shifts  # (ends, points, modes)
            stray -= (stray @ own_turns[..., None]) * own_turns[:, None]
            pulled -= stray[..., None] * (turns / norm(turns)[:, None] ** 2)[:, None]
        return pulled.swapaxes(2, 3) @ (stiffness[:, None] @ pulled)

    @cached_property
    def _without_shifts(self) -> Array:
        """I − Rᵀ (R Rᵀ)⁻¹ R, which takes the rigid shifts R out of in-plane amplitudes."""
        shifts = self._modal.modes.rigid_in_plane[:ROTATION, self._modal.in_plane_modes]
        shifts = shifts[np.abs(shifts).max(axis=1) > 1e-9]  # Antisymmetric modes hold no shift in z.
        return np.eye(shifts.shape[1]) - shifts.T @ np.linalg.solve(shifts @ shifts.T, shifts)
