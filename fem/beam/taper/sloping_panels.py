"""The strains of panels that slope along the ship.

A point of the plating lies at (x, p(x, f)), with f the fraction of its panel, and moves by (u, v). With d = ∂p/∂x,
the panel's tangent t, and s along t, the strains in these skew axes are

    E = u′ + d·v′        Γ = ∂u/∂s + d·∂v/∂s + t·v′        ε_s = t·∂v/∂s,

all of which vanish in every rigid movement. With a = d·t, and h² = 1 + (d·n)², those in square axes are

    ε = (E − a Γ + a² ε_s) / h²        γ = (Γ − 2 a ε_s) / h.
"""

from dataclasses import dataclass

import numpy as np

from ....core import Array, cross, left_of, norm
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


@dataclass(frozen=True, eq=False)
class PanelStrains:
    """Each strain at the three Gauss points of every panel: (places, panels, 3, 2, freedoms).

    The axis of two runs over the freedoms' values and their derivatives by x.
    """

    axial: Array
    transverse: Array
    shear: Array
    twisting: Array
    """ψ′, the same at every point: (places, panels, 2, freedoms)."""
    widths: Array
    """(places, panels)"""
    stretching: Array
    """h, the length of plating per unit x: (places, panels, 3)."""
    skew: Array
    """a/h: the tangent of the angle from the square axis to the plating's own lines along the ship. Likewise."""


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


def panel_strains(panels: Walls, nodes: Array, node_slopes: Array) -> PanelStrains:
    """The strains of unit freedoms, by the equations at the top of this file.

    Args:
        panels: As drawn.
        nodes: (places, nodes, 2), p of the panels' nodes at some places along the ship.
        node_slopes: Likewise, d.
    """
    lines, slopes = nodes[:, panels.ends], node_slopes[:, panels.ends]  # (places, panels, 2 ends, 2)
    chords = lines[:, :, 1] - lines[:, :, 0]
    widths = norm(chords)
    tangents = (chords / widths[..., None])[:, :, None]
    fraction = GAUSS[:, None]
    # d at the Gauss points, (places, panels, 3, 2); and its parts a = d·t and d·n.
    slope = slopes[:, :, :1] + fraction * (slopes[:, :, 1:] - slopes[:, :, :1])
    along, across = (slope * tangents).sum(axis=3), cross(tangents, slope)
    per_width = 1 / widths[..., None]
    parabola_rise = 4 * (1 - 2 * GAUSS) * per_width  # ∂/∂s of 4 f (1 − f)

    skew_axial, skew_shear, transverse = np.zeros((3, *along.shape, 2, FREEDOMS))
    # E = u′ + d·v′. The parabola of v acts along t.
    of_slopes = skew_axial[..., SLOPE, :]
    of_slopes[..., U] = U_SHAPES
    of_slopes[..., V_FIRST], of_slopes[..., V_SECOND] = (1 - fraction) * slope, fraction * slope
    of_slopes[..., STRETCH] = U_SHAPES[:, U_PARABOLA] * along

    # ε_s = t·∂v/∂s
    of_values = transverse[..., VALUE, :]
    of_values[..., V_SECOND] = tangents * per_width[..., None]
    of_values[..., V_FIRST] = -of_values[..., V_SECOND]
    of_values[..., STRETCH] = parabola_rise

    # Γ = ∂u/∂s + d·∂v/∂s + t·v′
    of_values, of_slopes = skew_shear[..., VALUE, :], skew_shear[..., SLOPE, :]
    of_values[..., U_FIRST], of_values[..., U_SECOND], of_values[..., U_PARABOLA] = -per_width, per_width, parabola_rise
    of_values[..., V_SECOND] = slope * per_width[..., None]
    of_values[..., V_FIRST] = -of_values[..., V_SECOND]
    of_values[..., STRETCH] = parabola_rise * along
    of_slopes[..., V_FIRST], of_slopes[..., V_SECOND] = (1 - fraction) * tangents, fraction * tangents
    # As in a parallel panel, only the mean of the parabola in v′ shears it, so that it cannot lock.
    of_slopes[..., STRETCH] = PARABOLA_MEAN

    # From skew axes to square ones.
    stretching = np.hypot(1.0, across)
    a, h = along[..., None, None], stretching[..., None, None]
    axial = (skew_axial - a * skew_shear + a**2 * transverse) / h**2
    shear = (skew_shear - 2 * a * transverse) / h
    twisting = _twisting(chords, slopes[:, :, 1] - slopes[:, :, 0])
    for strain in (axial, transverse, shear, twisting[:, :, None]):
        _add_turn(strain, lines - panels.lines, slopes)
    return PanelStrains(axial, transverse, shear, twisting, widths, stretching, along / stretching)


def _twisting(chords: Array, chord_slopes: Array) -> Array:
    """(places, panels, 2, freedoms): the derivative of a panel's rotation ψ = c × Δv / c·c, with c its chord.

    ψ′ = [c × Δv′ + (c′ − 2 g c) × Δv] / c·c, where g = c·c′ / c·c is the rate at which the chord grows.
    """
    squared = (chords**2).sum(axis=2, keepdims=True)
    growth = (chords * chord_slopes).sum(axis=2, keepdims=True) / squared
    twisting = np.zeros((*chords.shape[:2], 2, FREEDOMS))
    twisting[..., VALUE, V_SECOND] = left_of(chord_slopes - 2 * growth * chords) / squared
    twisting[..., SLOPE, V_SECOND] = left_of(chords) / squared
    twisting[..., V_FIRST] = -twisting[..., V_SECOND]
    return twisting


def _add_turn(strain: Array, shifts: Array, slopes: Array) -> None:
    """Fill in a strain's freedom `TURN`, in place.

    The modes of a section that keeps its shape turn the drawn nodes. A true node lies r from its drawn one, so it moves
    by θ × r more. That adds θ × r to v, and θ′ × r + θ × d to v′.

    Args:
        strain: (places, panels, points, 2, freedoms).
        shifts: r at the ends of the panels, (places, panels, 2, 2).
        slopes: Likewise, d = r′.
    """
    both_ends = slice(V_FIRST.start, V_SECOND.stop)
    of_shifts, of_slopes = (left_of(vectors).reshape(*vectors.shape[:2], 1, 4) for vectors in (shifts, slopes))
    strain[..., TURN] = (strain[..., both_ends] * of_shifts[..., None, :]).sum(axis=-1)
    strain[..., VALUE, TURN] += (strain[..., SLOPE, both_ends] * of_slopes).sum(axis=-1)
