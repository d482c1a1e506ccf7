"""The matrices that take one section's amplitudes to its nominal stresses and displacements, for any load."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from ....core import Array, left_of
from ..section_modes.modal_section import ModalSection
from ..section_modes.panels import PanelledSection
from . import narrow_panels

ENDS = np.array([0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Joints:
    """The walls that lie in joints, and the flow that they take from the plating beside them."""

    walls: Array
    shares: Array
    sources: tuple[Array, Array]
    """The wall, and the point of its flow, at every end of a panel."""
    from_sources: Array
    """(ends of panels, walls in joints)"""

    def blend(self, flow: Array) -> None:
        """Change a flow (stations, walls, 3) in place."""
        wall, point = self.sources
        taken = flow[:, wall, point] @ self.from_sources
        flow[:, self.walls] += self.shares[:, None] * (taken[..., None] - flow[:, self.walls])


@dataclass(frozen=True, eq=False)
class StressOperators:
    """The first axis of each matrix runs over what it multiplies: axial modes u, in-plane modes v, or panels."""

    panel: Array
    """Each wall's place among the section's own panels."""
    plating: Array
    """The walls that are no stiffeners."""
    beam_part: Array
    """(u, u): the part of a displacement that is 1, y, z and ω."""
    normal: Array
    """(u, walls, 2): σ from u′."""
    transverse: Array
    """(2, v, plating): the transverse stress at each end of a wall, from v. A stiffener has none."""
    balancing_flow: Array
    """(u, walls, 3): the flow that balances ∂σ/∂x, from u″."""
    mean_balancing_flow: Array
    """(u, panels): its mean in each panel."""
    rebalanced: Array
    """(panels, panels): puts the narrow panels' flows in balance with their neighbours'."""
    joints: Joints
    axial_displacement: Array
    """(u, nodes)"""
    sway: Array
    """(2, v, nodes)"""


_BUILT: WeakKeyDictionary[ModalSection, StressOperators] = WeakKeyDictionary()


def stress_operators(modal: ModalSection) -> StressOperators:
    """A section's operators. They are built once, and live as long as it does."""
    if modal not in _BUILT:
        _BUILT[modal] = _build(modal)
    return _BUILT[modal]


def _build(modal: ModalSection) -> StressOperators:
    section, size = modal.section, modal.section.size
    panel = np.searchsorted(section.present, section.panel)
    narrowness = narrow_panels.narrowness(modal.panels, size)
    joint_shares = narrow_panels.joint_shares(modal.panels, section.thickness, size)
    in_ships_material = modal.material.youngs_modulus * modal.axial(ENDS, linearised=True).transpose(2, 0, 1)
    balancing_flow = section.thin_walled.balancing_flow(in_ships_material)
    normal = in_ships_material * section.walls.modulus[:, None]
    axial_displacement, sway = _displacements(modal, panel)
    return StressOperators(
        panel=panel,
        plating=np.flatnonzero(~section.walls.stiffener),
        beam_part=modal.beam_part.T,
        normal=np.ascontiguousarray(normal),
        transverse=_in_walls(section, _transverse(modal, _transverse_strain(modal))[:, panel]),
        balancing_flow=np.ascontiguousarray(balancing_flow),
        mean_balancing_flow=section.mean_flow(balancing_flow),
        rebalanced=narrow_panels.balanced_flows(modal.panels, narrowness),
        joints=_joints(section, panel, joint_shares),
        axial_displacement=axial_displacement,
        sway=sway,
    )


def _in_walls(section: PanelledSection, at_panel_ends: Array) -> Array:
    """From a stress at the ends of each wall's panel to that at the ends of the walls of plating."""
    first, second = at_panel_ends[..., :1], at_panel_ends[..., 1:]
    stress = first + (second - first) * section.fraction
    return np.ascontiguousarray(stress[:, ~section.walls.stiffener].transpose(2, 0, 1))


def transverse_of_strains(modal: ModalSection) -> Array:
    """(panels, 2, plating, 2): the transverse stress at the ends of the walls, from ∂v/∂s at those of the panels."""
    count = len(modal.panels)
    stress = _transverse(modal, np.eye(2 * count).reshape(-1, count, 2))[:, stress_operators(modal).panel]
    return _in_walls(modal.section, stress).transpose(1, 2, 0).reshape(count, 2, -1, 2)


def _transverse_strain(modal: ModalSection) -> Array:
    """∂v/∂s = (Δ ± 4 p)/b at the two ends of a panel of width b, with lengthening Δ and parabola p."""
    lengthening, parabola = modal.extension
    at_ends = np.stack([(lengthening + 4 * parabola).T, (lengthening - 4 * parabola).T], axis=2)
    return at_ends / modal.panels.lengths[:, None]


def _transverse(modal: ModalSection, strain: Array) -> Array:
    """The nominal stress of strains (…, panels, 2): narrow panels and joints take their neighbours'."""
    panels, thickness = modal.panels, modal.section.thickness[:, None]
    narrowness = narrow_panels.narrowness(panels, modal.section.size)
    joint_shares = narrow_panels.joint_shares(panels, modal.section.thickness, modal.section.size)
    force = modal.material.youngs_modulus * strain * modal.section.stiff_thickness[:, None]
    stress = narrow_panels.balanced_forces(panels, narrowness, force) / thickness
    taken = np.tensordot(stress, narrow_panels.joint_stresses(panels, joint_shares, directed=False), axes=2)
    return stress + joint_shares[:, None] * (taken[..., None] - stress)


def _joints(section: PanelledSection, panel: Array, shares: Array) -> Joints:
    walls = section.walls
    in_joint = np.flatnonzero((shares[panel] > 0) & ~walls.stiffener)
    source, source_end = section.end_walls
    stress_per_flow = section.sense[source] / walls.thickness[source]
    flow_per_stress = section.sense[in_joint] * walls.thickness[in_joint]
    taken = narrow_panels.joint_stresses(section.panels, shares, directed=True)[..., panel[in_joint]]
    from_sources = stress_per_flow[..., None] * taken * flow_per_stress
    return Joints(
        walls=in_joint,
        shares=shares[panel[in_joint]],
        sources=(source.ravel(), 2 * source_end.ravel()),
        from_sources=from_sources.reshape(source.size, len(in_joint)),
    )


def _displacements(modal: ModalSection, panel_of_wall: Array) -> tuple[Array, Array]:
    """The axial and the in-plane movement of the walls' nodes. One that is off its panel's chord turns with it."""
    section = modal.section
    first_mention = np.unique(section.walls.ends, return_index=True)[1]
    wall, end = np.divmod(first_mention, 2)
    panel, fraction = panel_of_wall[wall], section.fraction[wall, end, None]

    chords = modal.panels.lines[panel]
    offset = section.walls.nodes - (1 - fraction) * chords[:, 0] - fraction * chords[:, 1]
    first, second = modal.sway[modal.panels.ends[panel].T]
    on_chord = first + fraction[..., None] * (second - first)
    sway = on_chord + left_of(offset)[..., None] * modal.rotation[panel, None]
    return np.ascontiguousarray(modal.axial(ENDS)[wall, end].T), np.ascontiguousarray(sway.transpose(1, 2, 0))
