"""From the generalised beam's amplitudes to nominal stresses and displacements in every wall."""

import numpy as np

from ....core import Array
from ....geometry import Segment
from ..section_modes.modal_section import ModalSection
from ..stresses import WallStresses
from .corner_zones import nominal_samples
from .stress_operators import stress_operators

__all__ = ["nominal_samples", "panel_flows", "wall_stresses"]


def panel_flows(modal: ModalSection, state: Array) -> Array:
    """The mean shear flow in each panel, (stations, panels): q = G (Δu + ∫ v′ ds) / ∫ ds/t."""
    axial_count = len(modal.axial_modes)
    axial, in_plane_slope = state[0, :, :axial_count], state[1, :, axial_count:]
    return modal.shear_stiffness * (axial @ modal.step.T + in_plane_slope @ modal.slide.T)


def wall_stresses(
    modal: ModalSection, segment: Segment, stations: Array, x: Array, state: Array, nominal: Array, twist_rate: Array
) -> WallStresses:
    """Nominal stresses: σ is linear across each panel, and has no peak at a hatch corner or a clamp.

    The beam stress (the part that is 1, y, z and ω) and the panels' mean flows come from `state`. The rest comes
    from `nominal`, which is `state` extrapolated into the corner zones, where the true peak has no finite value.

    Args:
        modal: The section.
        segment: A length of the girder that has it.
        stations: The indices of the stations.
        x: Their places in m.
        state: The section's amplitudes and their first and second derivatives, (3, stations, modes).
        nominal: The same, extrapolated.
        twist_rate: θ′ at the stations in rad/m.
    """
    section, operators = modal.section, stress_operators(modal)
    axial, in_plane = slice(len(modal.axial_modes)), slice(len(modal.axial_modes), None)
    local_peak = state[1:, :, axial] - nominal[1:, :, axial]
    slope, curvature = nominal[1:, :, axial] + local_peak @ operators.beam_part

    # The flow varies across a panel as equilibrium asks, about the mean that the panel's shear strain gives.
    excess = panel_flows(modal, state) - curvature @ operators.mean_balancing_flow
    excess_in_walls = (excess @ operators.rebalanced).take(operators.panel, axis=1) * section.sense
    flow = _product(curvature, operators.balancing_flow)
    for point in range(3):  # Three long strides are quicker than one sum over a last axis of three.
        flow[..., point] += excess_in_walls
    operators.joints.blend(flow)

    transverse = np.zeros((len(x), len(section.walls), 2))
    for end in range(2):
        transverse[:, operators.plating, end] = nominal[0, :, in_plane] @ operators.transverse[end]

    displacement = np.empty((3, len(x), len(section.walls.nodes)))
    np.matmul(state[0, :, axial], operators.axial_displacement, out=displacement[0])
    np.matmul(state[0, :, in_plane], operators.sway, out=displacement[1:])
    return WallStresses(
        segment=segment,
        thin_walled=section.thin_walled,
        stations=stations,
        x=x,
        normal=_product(slope, operators.normal),
        transverse=transverse,
        flow=flow,
        surface_shear=modal.material.shear_modulus * np.outer(np.abs(twist_rate), section.walls.stiff_thickness),
        displacement=displacement.transpose(1, 2, 0),
    )


def _product(amplitudes: Array, operator: Array) -> Array:
    """(stations, modes) times (modes, walls, points), without the overhead of `tensordot`."""
    return (amplitudes @ operator.reshape(len(operator), -1)).reshape(len(amplitudes), *operator.shape[1:])
