"""The section's displacement modes, whose amplitudes are the generalised beam's unknowns along x."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry import Array, Walls, groups, left_of, norm, project
from .panels import PanelledSection
from .symmetry import antisymmetric_sway, find_mirror, paired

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
    def rigid(self) -> Array:
        """(all modes, movements): those movements of a plane, undistorted section that the modes hold, twist last."""
        nodes = self.frame.nodes - self.frame.nodes.mean(axis=0)
        rigid = np.zeros((self.axial_count + self.sway.shape[2], 6))
        rigid[: self.axial_count, :3] = self.axial[: len(nodes)].T @ np.column_stack([np.ones(len(nodes)), nodes])
        rigid[self.axial_count :, 3:] = self.rigid_in_plane.T
        return rigid[:, np.abs(rigid).max(axis=0) > 1e-6 * min(self.frame.size, 1.0)]


def section_modes(frame: Walls, sections: Sequence[PanelledSection], distorts: bool) -> Modes:
    """With `distorts`, every node moves freely. Without, the section moves as a rigid body; only a run of plating
    that is not in every section, such as the deck with its cross strips, may stretch between its corners."""
    count = len(frame.nodes)
    along = np.zeros((count, 2))
    for panels in (np.arange(len(frame)), *(each.present for each in sorted(sections, key=lambda s: -len(s.present)))):
        along[frame.ends[panels]] = frame.tangents[panels, None]
    own = np.zeros((count, 2, count, 2))
    own[np.arange(count), :, np.arange(count)] = np.stack([along, left_of(along)], axis=2)
    stretching = np.arange(len(frame)) if distorts else stretching_panels(frame, sections)
    between_corners = np.intersect1d(frame.ends[stretching], np.flatnonzero(~frame.corners))
    moving = own.reshape(count, 2, -1) if distorts else own[:, :, between_corners, 0]
    axial, stretch, movements = np.eye(count + len(frame)), np.eye(len(frame)), [0, 1, 2]
    if mirror := find_mirror(frame, sections):
        axial = paired(np.append(mirror.nodes, count + mirror.panels), -np.ones(len(axial)))
        stretch = paired(mirror.panels, np.sign((frame.tangents * [1, -1] * frame.tangents[mirror.panels]).sum(axis=1)))
        moving, movements = antisymmetric_sway(moving, mirror), [0, 2]
    stretch = stretch[:, stretch[stretching].any(axis=0)]

    turning = left_of(frame.nodes - frame.nodes.mean(axis=0))[..., None]
    rigid = np.concatenate([np.broadcast_to(np.eye(2), (count, 2, 2)), turning], axis=2)
    if distorts:
        amplitudes = np.einsum("ndr,ndm->rm", rigid, moving)
    else:
        amplitudes = np.hstack([np.eye(3)[:, movements], np.zeros((3, moving.shape[2]))])
        moving = np.concatenate([rigid[..., movements], moving], axis=2)
    extra = stretch.shape[1]
    return Modes(
        frame,
        axial,
        sway=np.concatenate([moving, np.zeros((count, 2, extra))], axis=2),
        stretch=np.hstack([np.zeros((len(frame), moving.shape[2])), stretch]),
        rigid_in_plane=np.hstack([amplitudes, np.zeros((3, extra))]),
        distorts=distorts,
    )


def stretching_panels(frame: Walls, sections: Sequence[PanelledSection]) -> Array:
    """The panels of every straight run that holds a panel which some section lacks."""
    varying = np.any([each.compliance == 0 for each in sections], axis=0)
    panel, end = np.nonzero(~frame.corners[frame.ends])
    run = groups(len(frame) + len(frame.nodes), np.column_stack([panel, len(frame) + frame.ends[panel, end]]))
    return np.flatnonzero(np.isin(run[: len(frame)], run[: len(frame)][varying]))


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
    return (distances <= hull.thickness).any(axis=1)
