"""From the generalised beam's amplitudes to nominal stresses and displacements in every wall."""

from itertools import pairwise

import numpy as np

from ...geometry import Array, Segment, interval_at, left_of
from .modal_section import ModalSection
from .problem import GirderProblem
from .stresses import WallStresses

ENDS = np.array([0.0, 1.0])

CORNER_ZONE = 1 / 6
"""How far the local peak at a hatch corner or a clamp reaches, as a share of the section's size."""


def nominal_samples(problem: GirderProblem, size: float) -> tuple[Array, Array, Array]:
    """The stations inside a corner zone, and for each the two x and weights that extrapolate into it."""
    stations, breaks = problem.stations, problem.breaks
    span = interval_at(breaks, stations.x, stations.forward)
    aft, fore = breaks[span], breaks[span + 1]
    corners = [aft.end for aft, fore in pairwise(problem.layout.segments) if aft.section is not fore.section]
    corners += [x for x, support in ((0.0, problem.aft), (breaks[-1], problem.fore)) if support == "fixed"]
    zone = np.minimum(CORNER_ZONE * size, (fore - aft) / 4)
    after_one = np.isin(aft, corners) & (stations.x < aft + zone)
    near = np.flatnonzero(after_one | (np.isin(fore, corners) & (stations.x > fore - zone)))
    corner, step = np.where(after_one, aft, fore)[near], np.where(after_one, zone, -zone)[near]
    distance = (stations.x[near] - corner) / step
    return near, corner + np.outer([1, 2], step), np.stack([2 - distance, distance - 1])


def panel_flows(modal: ModalSection, state: Array) -> Array:
    """The mean shear flow in each panel, (stations, panels), from the amplitudes and their derivatives."""
    count = len(modal.axial_modes)
    return modal.shear_stiffness * (state[0, :, :count] @ modal.step.T + state[1, :, count:] @ modal.slide.T)


def wall_stresses(
    modal: ModalSection, segment: Segment, stations: Array, x: Array, state: Array, nominal: Array, twist_rate: Array
) -> WallStresses:
    """Nominal stresses: σ is linear across each panel, and has no peak at a hatch corner or a clamp.

    The beam stress (the part that is 1, y, z and ω) and the panels' mean flows come from `state`. The rest comes
    from `nominal`, which is `state` extrapolated into the corner zones, where the true peak has no finite value.
    """
    section, young, count = modal.section, modal.material.youngs_modulus, len(modal.axial_modes)
    walls, own = section.walls, np.searchsorted(section.present, section.panel)
    lengthening, parabola = (nominal[0, :, count:] @ operator.T / modal.panels.lengths for operator in modal.extension)
    across = lengthening[:, own, None] + 4 * parabola[:, own, None] * (1 - 2 * section.fraction)
    slope, curvature = nominal[1:, :, :count] + (state - nominal)[1:, :, :count] @ modal.beam_part.T
    unit_stress = young * modal.axial(ENDS, linearised=True).transpose(2, 0, 1)
    flows = section.thin_walled.balancing_flow(unit_stress)
    ripples = flows - (section.mean_flow(flows)[:, own] * section.sense)[..., None]
    return WallStresses(
        segment=segment,
        thin_walled=section.thin_walled,
        stations=stations,
        x=x,
        normal=np.tensordot(slope, unit_stress, axes=1),
        transverse=young * across * ~walls.stiffener[:, None],
        flow=(panel_flows(modal, state)[:, own] * section.sense)[..., None] + np.tensordot(curvature, ripples, axes=1),
        surface_shear=modal.material.shear_modulus * np.outer(np.abs(twist_rate), walls.thickness),
        displacement=_displacements(modal, state[0], own),
    )


def _displacements(modal: ModalSection, values: Array, own: Array) -> Array:
    section, count = modal.section, len(modal.axial_modes)
    wall, end = np.divmod(np.unique(section.walls.ends, return_index=True)[1], 2)
    panel, fraction = own[wall], section.fraction[wall, end, None]
    lines, (first, second) = modal.panels.lines[panel], modal.sway[modal.panels.ends[panel].T]
    offset = section.walls.nodes - (1 - fraction) * lines[:, 0] - fraction * lines[:, 1]
    sway = first + fraction[..., None] * (second - first) + left_of(offset)[..., None] * modal.rotation[panel, None]
    in_plane = (values[:, count:] @ sway.reshape(-1, sway.shape[2]).T).reshape(len(values), -1, 2)
    return np.concatenate([(values[:, :count] @ modal.axial(ENDS)[wall, end].T)[..., None], in_plane], axis=2)
