"""The section's displacement modes, whose amplitudes are the generalised beam's unknowns along x."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....core import Array, left_of, norm, project
from ....geometry import Walls, groups
from .panelled_section import PanelledSection
from .symmetry import SYMMETRIC, Mirror, paired_axial, paired_stretch, paired_sway

SHIFT_Y, SHIFT_Z, ROTATION = range(3)

KNUCKLE = 0.107
"""The sine of the least turn that makes a corner. A deck that meets its cover with camber, or a millimetre out of
line, stretches as a flat one does."""

LOW_BEFORE_WIDE = 0.1
"""In choosing a bilge, a metre lower counts for as much as this many metres further out."""

SHORTEST_BASE = 0.1
"""The shortest line that can measure the twist, as a share of the section's size."""


@dataclass(frozen=True, eq=False)
class Modes:
    """The axial modes, then the in-plane ones. The last axis of each array runs over the modes of its kind."""

    frame: Walls
    axial: Array
    """(nodes + panels, modes): the axial displacement of each node, then its parabolic part in each panel."""
    sway: Array
    """(nodes, 2, modes): the displacement of each node in the section's plane."""
    stretch: Array
    """(panels, modes): the parabolic part of the displacement along each panel."""
    rigid_in_plane: Array
    """(3, modes): the amplitudes of a shift in y, a shift in z and a rotation."""
    distorts: bool

    @property
    def axial_count(self) -> int:
        """The number of axial modes."""
        return self.axial.shape[1]

    @cached_property
    def can_twist(self) -> bool:
        """Whether they hold the rotation of the section. Symmetric modes do not."""
        return bool(np.abs(self.rigid_in_plane[ROTATION]).max() > 1e-6 * min(self.frame.size, 1.0))

    def rotation_at(self, nodes: Array) -> Array:
        """(…, modes): a rotation of a section that distorts and has its nodes (…, nodes, 2) there. The centre stays."""
        further_turn = left_of(nodes - self.frame.nodes).reshape(*nodes.shape[:-2], -1)
        return self.rigid_in_plane[ROTATION] + further_turn @ self.sway.reshape(-1, self.sway.shape[2])

    def moved(self, nodes: Array) -> "Modes":
        """The same modes in a section whose frame has its nodes there."""
        frame = replace(self.frame, nodes=nodes)
        if self.distorts:
            rigid_in_plane = np.vstack([self.rigid_in_plane[:ROTATION], self.rotation_at(nodes)])
            return replace(self, frame=frame, rigid_in_plane=rigid_in_plane)
        further_turn = left_of(nodes - self.frame.nodes)[..., None] * self.rigid_in_plane[ROTATION]
        return replace(self, frame=frame, sway=self.sway + further_turn)

    @cached_property
    def rigid(self) -> Array:
        """(all modes, movements): those movements of a plane, undistorted section that the modes hold, twist last."""
        offsets = self.frame.nodes - self.frame.nodes.mean(axis=0)
        planes = np.column_stack([np.ones(len(offsets)), offsets])
        # The six movements are u = 1, y and z, two shifts and the twist. The modes of one parity hold three.
        rigid = np.zeros((self.axial_count + self.sway.shape[2], 6))
        rigid[: self.axial_count, :3] = self.axial[: len(offsets)].T @ planes
        rigid[self.axial_count :, 3:] = self.rigid_in_plane.T
        is_held = np.abs(rigid).max(axis=0) > 1e-6 * min(self.frame.size, 1.0)
        return rigid[:, is_held]


def section_modes(
    frame: Walls, sections: Sequence[PanelledSection], distorts: bool, mirror: Mirror | None, parity: int
) -> Modes:
    """The modes that all the girder's sections share.

    Args:
        frame: The common panels.
        sections: Every section of the girder on them.
        distorts: Every node moves freely. If not, the section moves as a rigid body; only a run of plating that is
            not in every section, such as the deck with its cross strips, may stretch between its corners.
        mirror: None if the girder is not symmetric, and so needs all its modes together.
        parity: That of the modes, if it has a mirror.
    """
    node_count, panel_count = len(frame.nodes), len(frame)
    along_and_across = _single_node_sway(frame, sections)
    if distorts:
        stretching = np.arange(panel_count)
        nodal_sway = along_and_across.reshape(node_count, 2, -1)
    else:
        stretching = stretching_panels(frame, sections)
        between_corners = np.intersect1d(frame.ends[stretching], np.flatnonzero(~frame.turns_by(KNUCKLE)))
        nodal_sway = along_and_across[:, :, between_corners, 0]

    if mirror:
        axial, stretch = paired_axial(mirror, parity), paired_stretch(frame, mirror, parity)
        nodal_sway = paired_sway(nodal_sway, mirror, parity)
        movements = [SHIFT_Z] if parity == SYMMETRIC else [SHIFT_Y, ROTATION]
    else:
        axial, stretch = np.eye(node_count + panel_count), np.eye(panel_count)
        movements = [SHIFT_Y, SHIFT_Z, ROTATION]
    stretch = stretch[:, stretch[stretching].any(axis=0)]

    rigid_sway = _rigid_sway(frame)
    if distorts:
        # The nodal modes are orthonormal and hold the rigid movements, whose amplitudes are their projections.
        sway = nodal_sway
        rigid_amplitudes = np.einsum("ndr,ndm->rm", rigid_sway, nodal_sway)
    else:
        sway = np.concatenate([rigid_sway[..., movements], nodal_sway], axis=2)
        rigid_amplitudes = np.hstack([np.eye(3)[:, movements], np.zeros((3, nodal_sway.shape[2]))])

    # The in-plane modes are those that move nodes, followed by the panels' parabolas.
    sway_count, stretch_count = sway.shape[2], stretch.shape[1]
    return Modes(
        frame,
        axial,
        sway=np.concatenate([sway, np.zeros((node_count, 2, stretch_count))], axis=2),
        stretch=np.hstack([np.zeros((panel_count, sway_count)), stretch]),
        rigid_in_plane=np.hstack([rigid_amplitudes, np.zeros((3, stretch_count))]),
        distorts=distorts,
    )


def _single_node_sway(frame: Walls, sections: Sequence[PanelledSection]) -> Array:
    """(nodes, 2, nodes, 2): for each node, a mode that moves it alone along its plating, and one across it."""
    count = len(frame.nodes)
    along = np.zeros((count, 2))
    along[frame.ends] = frame.tangents[:, None]
    # The section with the fewest panels has the last word, so that the mode across its free edges strains nothing.
    for section in sorted(sections, key=lambda section: -len(section.present)):
        along[section.panels.ends] = section.panels.tangents[:, None]
    sway = np.zeros((count, 2, count, 2))
    sway[np.arange(count), :, np.arange(count)] = np.stack([along, left_of(along)], axis=2)
    return sway


def _rigid_sway(frame: Walls) -> Array:
    """(nodes, 2, 3): a unit shift in y, one in z, and a unit rotation about the mean of the nodes."""
    shifts = np.broadcast_to(np.eye(2), (len(frame.nodes), 2, 2))
    rotation = left_of(frame.nodes - frame.nodes.mean(axis=0))
    return np.concatenate([shifts, rotation[..., None]], axis=2)


def stretching_panels(frame: Walls, sections: Sequence[PanelledSection]) -> Array:
    """The panels of every straight or cambered run that holds a panel which some section lacks."""
    is_lacking = np.any([section.compliance == 0 for section in sections], axis=0)
    # Panels and nodes are grouped together, each panel being linked to those of its nodes that are no corners.
    panel, end = np.nonzero(~frame.turns_by(KNUCKLE)[frame.ends])
    links = np.column_stack([panel, len(frame) + frame.ends[panel, end]])
    run = groups(len(frame) + len(frame.nodes), links)[: len(frame)]
    return np.flatnonzero(np.isin(run, run[is_lacking]))


def bilges(frame: Walls, sections: Sequence[PanelledSection]) -> tuple[int, int]:
    """The two nodes whose line measures the twist: the outermost low ones on the moulded hull of every section."""
    in_all = np.all([section.panels.degree > 0 for section in sections], axis=0)
    on_hulls = np.all([_on_hull(frame.nodes, section.moulded) for section in sections], axis=0)
    common = np.flatnonzero(in_all & on_hulls if (in_all & on_hulls).sum() > 1 else in_all)
    y, z = frame.nodes[common].T
    in_lower_half = z <= (z.min() + z.max()) / 2 + 1e-9 * frame.size
    lowness = np.where(in_lower_half, -LOW_BEFORE_WIDE * z, -np.inf)
    starboard, port = common[np.argmax(lowness - y)], common[np.argmax(lowness + y)]
    if norm(frame.nodes[starboard] - frame.nodes[port]) < SHORTEST_BASE * frame.size:
        port = common[np.argmax(norm(frame.nodes[common] - frame.nodes[starboard]))]
    return int(starboard), int(port)


def _on_hull(points: Array, hull: Walls) -> Array:
    """Whether each point lies on the hull's plating."""
    distances = project(points[:, None], hull.lines[:, 0], hull.lines[:, 1])[1]
    return (distances - hull.thickness).min(axis=1) <= 0
