"""Make the generalised beam's stresses balance the load at every station.

Elements are in equilibrium only on average. What their stresses miss at a station is added by plane sections.
"""

import numpy as np

from ....core import Array
from ..plane_sections import PlaneSection, flow_resultants, stress_resultants
from ..section_modes.modal_section import ModalSection
from ..stresses import WallStresses


class Balance:
    """The resultants of one part's stresses, and the stresses of unit resultants."""

    def __init__(self, modal: ModalSection, plane: PlaneSection) -> None:
        section, thin = modal.section, modal.section.thin_walled
        self._flow_resultants = flow_resultants(section.walls)
        # (walls × 2, 3): from σ to ∫ σ dA and the two moments.
        self._stress_resultants = np.column_stack([np.repeat(section.walls.areas / 2, 2), stress_resultants(thin)])

        # (3, walls × 3): the flows of V_y, V_z and a torque; then their mixes that have just one of those resultants.
        torque_flow = section.unit_torque_flow[section.own_panel] * section.sense
        flows = np.vstack([plane.flow.reshape(2, -1), np.repeat(torque_flow, 3)])
        self._unit_flows = np.linalg.solve(flows @ self._flow_resultants, flows)
        # (3, walls × 2): likewise the stresses of an axial force and of the two moments.
        stresses = np.vstack([np.repeat(plane.shares * section.walls.modulus, 2), plane.stress.reshape(2, -1)])
        self._unit_stresses = np.linalg.pinv(stresses @ self._stress_resultants) @ stresses

        # The plating's own G Σ l t³/3, scaled to the engine's J as it is in the elements.
        own_share = 1 - thin.cell_torsion_constant / thin.torsion_constant
        self._own_stiffness = modal.material.shear_modulus * modal.constants.torsion_constant * own_share

    def restore(self, part: WallStresses, moments: Array, shear: Array, twist_rate: Array) -> None:
        """Give a part the resultants, in place.

        Args:
            part: The stresses from the elements, in contiguous arrays that nothing else holds yet.
            moments: (stations, 2), ∫ σ y dA and ∫ σ z dA.
            shear: (stations, 3), the forces along y and z and the torque about (0, 0).
            twist_rate: At each station, for the torque that the plating carries through its own thickness.
        """
        normal, flow = part.normal.reshape(len(part.x), -1), part.flow.reshape(len(part.x), -1)
        missing_shear = shear - flow @ self._flow_resultants
        missing_shear[:, 2] -= self._own_stiffness * twist_rate
        missing = -(normal @ self._stress_resultants)
        missing[:, 1:] += moments
        normal += missing @ self._unit_stresses
        flow += missing_shear @ self._unit_flows
