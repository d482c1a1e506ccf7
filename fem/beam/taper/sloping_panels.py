"""The strains of panels that slope along the ship.

A point of the plating lies at (x, p(x, f)), with f the fraction of its panel, and moves by (u, v). With d = ∂p/∂x,
the panel's tangent t, and s along t, the strains in these skew axes are

    E = u′ + d·v′        Γ = ∂u/∂s + d·∂v/∂s + t·v′        ε_s = t·∂v/∂s,

all of which vanish in every rigid movement. With a = d·t, and h² = 1 + (d·n)², those in square axes are

    ε = (E − a Γ + a² ε_s) / h²        γ = (Γ − 2 a ε_s) / h.
"""

from typing import NamedTuple

import numpy as np

from ....core import Array
from ....geometry import Walls
from ..section_modes.modal_section import GAUSS, PARABOLA_MEAN, ModalSection
from ..section_modes.modes import ROTATION

U_FIRST, U_SECOND, U_PARABOLA, STRETCH, TURN = 0, 1, 2, 7, 8
U, V_FIRST, V_SECOND = slice(0, 3), slice(3, 5), slice(5, 7)
FREEDOMS = 9
"""Those of a panel: u and v at its ends, their parabolas, and the turn of a section that keeps its shape."""

VALUE, SLOPE = 0, 1
"""A strain has a part from the freedoms themselves, and a part from their derivatives by x."""

U_SHAPES = np.column_stack([1 - GAUSS, GAUSS, 4 * GAUSS * (1 - GAUSS)])
"""(Gauss points, 3): u = (1 − f) u₁ + f u₂ + 4 f (1 − f) p, from the freedoms `U`."""

FRACTIONS = GAUSS[:, None, None, None]
"""f at the Gauss points, on the first axis of a strain."""


class PanelStrains(NamedTuple):
    """ε, ε_s and γ at the three Gauss points of every panel: each is (3, cases, places, panels)."""

    axial: Array
    transverse: Array
    shear: Array
    twisting: Array
    """ψ′, the same at every point: (cases, places, panels)."""


def panel_freedoms(modal: ModalSection) -> Array:
    """(panels, freedoms, modes): from the section's amplitudes to the freedoms of each of its panels."""
    modes, panels, present = modal.modes, modal.panels, modal.section.present
    axial, in_plane = modes.axial[:, modal.axial_modes], modal.in_plane_modes
    u, v = modal.u, modal.v
    freedoms = np.zeros((len(panels), FREEDOMS, len(modal.active)))
    freedoms[:, :U_PARABOLA, u] = axial[panels.ends]
    freedoms[:, U_PARABOLA, u] = axial[len(panels.nodes) + present]
    freedoms[:, V_FIRST, v], freedoms[:, V_SECOND, v] = modes.sway[..., in_plane][panels.ends.T]
    freedoms[:, STRETCH, v] = modes.stretch[np.ix_(present, in_plane)]
    if not modes.distorts:
        freedoms[:, TURN, v] = modes.rigid_in_plane[ROTATION, in_plane]
    return freedoms


class SlopingPanels:
    """The panels at some places along the ship. The places and panels are the last axes, as NumPy is quickest so.

    Args:
        panels: As drawn.
        nodes: (places, nodes, 2), p of the panels' nodes.
        node_slopes: Likewise, d.

    Attributes:
        widths: (places, panels).
        stretching: h, the length of plating per unit x, (3 Gauss points, places, panels).
        skew: Likewise a/h, the tangent of the angle from the square axis to the plating's own lines along the ship.
    """

    def __init__(self, panels: Walls, nodes: Array, node_slopes: Array) -> None:
        # Vectors at the panels' ends are (2 ends, y and z, 1 case, places, panels).
        lines, slopes, drawn = (
            np.ascontiguousarray(vectors[:, panels.ends].transpose(2, 3, 0, 1))[:, :, None]
            for vectors in (nodes, node_slopes, panels.nodes[None])
        )
        chords = lines[1] - lines[0]
        self.widths = np.hypot(*chords[:, 0])
        self._tangents = chords / self.widths
        self._shifts, self._slopes = self._resolved(lines - drawn), self._resolved(slopes)
        self._along, self._across = (_at_gauss_points(part) for part in self._slopes)  # a = d·t, and d·n
        self.stretching = np.sqrt(1 + self._across[:, 0] ** 2)
        self.skew = self._along[:, 0] / self.stretching

    def _resolved(self, vectors: Array) -> tuple[Array, Array]:
        """The parts along t and along n, each (2 ends, cases, places, panels), of vectors at the panels' ends."""
        y, z, (cosine, sine) = vectors[:, 0], vectors[:, 1], self._tangents
        return y * cosine + z * sine, z * cosine - y * sine

    def strains(self, values: Array, rates: Array) -> PanelStrains:
        """By the equations at the top of this file.

        Args:
            values: (freedoms, cases, places, panels).
            rates: Likewise, their derivatives by x.
        """
        (v_t, v_n), (rate_t, rate_n) = (self._resolved(np.array([v[V_FIRST], v[V_SECOND]])) for v in (values, rates))
        (shift_t, shift_n), (slope_t, slope_n) = self._shifts, self._slopes
        if values[TURN].any() or rates[TURN].any():
            # The modes of a section that keeps its shape turn the drawn nodes. A true node lies r from its drawn one,
            # so it moves by θ × r more. That adds θ × r to v, and θ′ × r + θ × d to v′.
            v_t, v_n = v_t - values[TURN] * shift_n, v_n + values[TURN] * shift_t
            rate_t = rate_t - rates[TURN] * shift_n - values[TURN] * slope_n
            rate_n = rate_n + rates[TURN] * shift_t + values[TURN] * slope_t

        a, across, h, width = self._along, self._across, self.stretching[:, None], self.widths
        lengthening, rotation = (v_t[1] - v_t[0]) / width, (v_n[1] - v_n[0]) / width  # t·∂v/∂s, and ψ = n·∂v/∂s
        parabola_rise = 4 * (1 - 2 * FRACTIONS) / width  # ∂/∂s of 4 f (1 − f)
        sliding = _at_gauss_points(rate_t)  # t·v′, without its parabola

        # ε_s = t·∂v/∂s
        transverse = lengthening + parabola_rise * values[STRETCH]
        # E = u′ + d·v′. The parabola of v acts along t.
        skew_axial = a * sliding + across * _at_gauss_points(rate_n) + _at_gauss_points(rates[:U_PARABOLA])
        skew_axial += 4 * FRACTIONS * (1 - FRACTIONS) * (rates[U_PARABOLA] + a * rates[STRETCH])
        # Γ = ∂u/∂s + d·∂v/∂s + t·v′, here less the term a ε_s of d·∂v/∂s.
        shear = parabola_rise * values[U_PARABOLA] + across * rotation + sliding
        # As in a parallel panel, only the mean of the parabola in v′ shears it, so that it cannot lock.
        shear += (values[U_SECOND] - values[U_FIRST]) / width + PARABOLA_MEAN * rates[STRETCH]
        # ψ′ = (n·Δv′ − ψ t·Δd − n·Δd t·∂v/∂s) / width, with Δ the difference between the panel's ends.
        turning_chord = rotation * (slope_t[1] - slope_t[0]) + lengthening * (slope_n[1] - slope_n[0])
        twisting = (rate_n[1] - rate_n[0] - turning_chord) / width
        # From skew axes to square ones.
        axial = (skew_axial - a * shear) * (1 / h**2)
        return PanelStrains(axial, transverse, (shear - a * transverse) * (1 / h), twisting)


def _at_gauss_points(at_ends: Array) -> Array:
    """(3, cases, places, panels): a linear field, from its values at the two ends of each panel."""
    return at_ends[0] + FRACTIONS * (at_ends[1] - at_ends[0])
