"""Port and starboard symmetry, which parts a girder's modes into two families that do not couple.

Torque and horizontal bending move a symmetric girder antisymmetrically, and vertical bending moves it symmetrically.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....core import Array, norm
from ....geometry import Walls
from .panelled_section import PanelledSection

ROUND_OFF = 1e-8
"""The largest relative difference between two things that are each other's image."""

REFLECT = np.array([-1.0, 1.0])
"""Takes (y, z) to its image."""

SYMMETRIC, ANTISYMMETRIC = 1, -1
"""The parity of a displacement: the factor between it and its mirror image."""


@dataclass(frozen=True, eq=False)
class Mirror:
    """The image of each node and of each panel."""

    nodes: Array
    panels: Array


def find_mirror(frame: Walls, sections: Sequence[PanelledSection]) -> Mirror | None:
    """None unless the panels, and the steel of every section in them, are symmetric about one vertical line."""
    centre = np.array([frame.nodes[:, 0].mean(), 0.0])
    nodes = _images((frame.nodes - centre) / frame.size)
    panels = _images((frame.lines.mean(axis=1) - centre) / frame.size)
    if nodes is None or panels is None:
        return None
    if not all(_has_symmetric_steel(section, panels, centre) for section in sections):
        return None
    return Mirror(nodes, panels)


def _images(points: Array) -> Array | None:
    """The index of each point's image in y = 0, or None if one has none."""
    distances = norm(points[:, None] - points * REFLECT)
    return distances.argmin(axis=1) if distances.min(axis=1).max() <= ROUND_OFF else None


def _has_symmetric_steel(section: PanelledSection, images: Array, centre: Array) -> bool:
    """Whether each panel has its image's compliance, area and centroid, stiffeners included."""
    walls = section.walls
    y, z = (walls.lines.mean(axis=1) - centre).T / section.frame.size
    area = walls.stiff_areas / walls.stiff_areas.sum()
    compliance = section.compliance / section.compliance.sum()
    even = np.array([compliance, section.per_panel(area), section.per_panel(area * z)])
    odd = section.per_panel(area * y)
    return max(np.abs(even - even[:, images]).max(), np.abs(odd + odd[images]).max()) <= ROUND_OFF


def paired(images: Array, signs: Array) -> Array:
    """Orthonormal columns that join each item to its image, times a sign. One that cancels itself has none."""
    unit = np.eye(len(images))
    is_first_of_pair = np.arange(len(images)) <= images
    columns = (unit + signs * unit[:, images])[:, is_first_of_pair]
    lengths = norm(columns.T)
    return columns[:, lengths > 0] / lengths[lengths > 0]


def paired_axial(mirror: Mirror, parity: int) -> Array:
    """(nodes + panels, modes): the axial displacements of a parity."""
    images = np.append(mirror.nodes, len(mirror.nodes) + mirror.panels)
    return paired(images, np.full(len(images), parity))


def paired_stretch(frame: Walls, mirror: Mirror, parity: int) -> Array:
    """(panels, modes): the displacements along the panels of a parity."""
    image_along_its_panel = (parity * REFLECT * frame.tangents * frame.tangents[mirror.panels]).sum(axis=1)
    return paired(mirror.panels, np.sign(image_along_its_panel))


def paired_sway(sway: Array, mirror: Mirror, parity: int) -> Array:
    """From modes (nodes, 2, modes) that each move one node, those of a parity that move it with its image."""
    moved_node = np.abs(sway).sum(axis=1).argmax(axis=0)
    with_image = sway + parity * sway[mirror.nodes] * REFLECT[:, None]
    lengths = np.sqrt((with_image**2).sum(axis=(0, 1)))
    off_centreline = np.flatnonzero(moved_node < mirror.nodes[moved_node])

    # A node on the centreline can move only along y, or only along z, so at most one of its modes is kept.
    on_centreline = np.flatnonzero((moved_node == mirror.nodes[moved_node]) & (lengths > 1e-6))
    one_for_each_node = on_centreline[np.unique(moved_node[on_centreline], return_index=True)[1]]
    kept = np.union1d(off_centreline, one_for_each_node)
    return with_image[..., kept] / lengths[kept]
