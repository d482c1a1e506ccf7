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
from ..section_modes.modal_section import GAUSS, PARABOLA_MEAN, ModalSection
from ..section_modes.modes import ROTATION

U_FIRST, U_SECOND, U_PARABOLA, STRETCH, TURN = 0, 1, 2, 7, 8
V_FIRST, V_SECOND = slice(3, 5), slice(5, 7)
FREEDOMS = 9
"""Those of a panel: u and v at its ends, their parabolas, and the turn of a section that keeps its shape."""

VALUE, SLOPE = 0, 1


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
    u, v = slice(len(modal.axial_modes)), slice(len(modal.axial_modes), None)
    freedoms = np.zeros((len(panels), FREEDOMS, len(modal.active)))
    freedoms[:, :U_PARABOLA, u] = axial[panels.ends]
    freedoms[:, U_PARABOLA, u] = axial[len(panels.nodes) + present]
    freedoms[:, V_FIRST, v], freedoms[:, V_SECOND, v] = modes.sway[..., in_plane][panels.ends.T]
    freedoms[:, STRETCH, v] = modes.stretch[np.ix_(present, in_plane)]
    if not modes.distorts:
        freedoms[:, TURN, v] = modes.rigid_in_plane[ROTATION, in_plane]
    return freedoms


def panel_strains(drawn: Array, lines: Array, slopes: Array) -> PanelStrains:
    """From the panels' ends as `drawn` (panels, 2, 2), and where they lie and slope, both (places, panels, 2, 2)."""
    chords = lines[:, :, 1] - lines[:, :, 0]
    widths = norm(chords)
    tangents = (chords / widths[..., None])[:, :, None]
    fraction = GAUSS[:, None]
    slope = slopes[:, :, :1] + fraction * (slopes[:, :, 1:] - slopes[:, :, :1])
    along, across = (slope * tangents).sum(axis=3), cross(tangents, slope)
    parabola, parabola_rise = 4 * GAUSS * (1 - GAUSS), 4 * (1 - 2 * GAUSS) / widths[..., None]
    per_width = 1 / widths[..., None]

    skew_axial, skew_shear, transverse = np.zeros((3, *along.shape, 2, FREEDOMS))
    of_slopes = skew_axial[..., SLOPE, :]
    of_slopes[..., :3] = np.column_stack([1 - GAUSS, GAUSS, parabola])
    of_slopes[..., V_FIRST], of_slopes[..., V_SECOND] = (1 - fraction) * slope, fraction * slope
    of_slopes[..., STRETCH] = parabola * along

    of_values = transverse[..., VALUE, :]
    of_values[..., V_SECOND] = tangents * per_width[..., None]
    of_values[..., V_FIRST] = -of_values[..., V_SECOND]
    of_values[..., STRETCH] = parabola_rise

    of_values, of_slopes = skew_shear[..., VALUE, :], skew_shear[..., SLOPE, :]
    of_values[..., U_FIRST], of_values[..., U_SECOND], of_values[..., U_PARABOLA] = -per_width, per_width, parabola_rise
    of_values[..., V_SECOND] = slope * per_width[..., None]
    of_values[..., V_FIRST] = -of_values[..., V_SECOND]
    of_values[..., STRETCH] = parabola_rise * along
    of_slopes[..., V_FIRST], of_slopes[..., V_SECOND] = (1 - fraction) * tangents, fraction * tangents
    # As in a parallel panel, only the mean of the parabola in v′ shears it, so that it cannot lock.
    of_slopes[..., STRETCH] = PARABOLA_MEAN

    stretching = np.hypot(1.0, across)
    a, h = along[..., None, None], stretching[..., None, None]
    axial = (skew_axial - a * skew_shear + a**2 * transverse) / h**2
    shear = (skew_shear - 2 * a * transverse) / h
    twisting = _twisting(chords, slopes[:, :, 1] - slopes[:, :, 0])
    for strain in (axial, transverse, shear, twisting[:, :, None]):
        _add_turn(strain, lines - drawn, slopes)
    return PanelStrains(axial, transverse, shear, twisting, widths, stretching, along / stretching)


def _twisting(chords: Array, chord_slopes: Array) -> Array:
    """The derivative of ψ = c × Δv / c·c, for a panel's chord c."""
    squared = (chords**2).sum(axis=2, keepdims=True)
    growth = (chords * chord_slopes).sum(axis=2, keepdims=True) / squared
    twisting = np.zeros((*chords.shape[:2], 2, FREEDOMS))
    twisting[..., VALUE, V_SECOND] = left_of(chord_slopes - 2 * growth * chords) / squared
    twisting[..., SLOPE, V_SECOND] = left_of(chords) / squared
    twisting[..., V_FIRST] = -twisting[..., V_SECOND]
    return twisting


def _add_turn(strain: Array, shifts: Array, slopes: Array) -> None:
    """A rigid section's modes turn the drawn nodes. Turning the true ones adds θ times their shift, turned square."""
    both_ends = slice(V_FIRST.start, V_SECOND.stop)
    of_shifts, of_slopes = (left_of(vectors).reshape(*vectors.shape[:2], 1, 4) for vectors in (shifts, slopes))
    strain[..., TURN] = (strain[..., both_ends] * of_shifts[..., None, :]).sum(axis=-1)
    strain[..., VALUE, TURN] += (strain[..., SLOPE, both_ends] * of_slopes).sum(axis=-1)


def sway_as_axial(modal: ModalSection, nodes: Array, slopes: Array) -> Array:
    """(places, axial modes, in-plane modes): d·v at the nodes, as amplitudes of the axial modes.

    So E = u′ + P v′ at the nodes, which lie at `nodes` and slope by `slopes`, both (places, nodes, 2).
    """
    modes, in_plane = modal.modes, modal.in_plane_modes
    along_slope = np.einsum("xnd,ndm->xnm", slopes, modes.sway[..., in_plane])
    if not modes.distorts:
        along_slope += cross(nodes - modes.frame.nodes, slopes)[..., None] * modes.rigid_in_plane[ROTATION, in_plane]
    return modes.axial[: nodes.shape[1], modal.axial_modes].T @ along_slope
