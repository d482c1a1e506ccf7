"""Port and starboard symmetry. Under a torque a symmetric girder moves antisymmetrically, so half its modes will do."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...geometry import Array, Walls, norm
from .panels import PanelledSection


@dataclass(frozen=True, eq=False)
class Mirror:
    """The image of each node and of each panel."""

    nodes: Array
    panels: Array


def find_mirror(frame: Walls, sections: Sequence[PanelledSection]) -> Mirror | None:
    """None unless the panels, and the steel of every section in them, are symmetric about one vertical line."""
    centre = np.array([frame.nodes[:, 0].mean(), 0.0])
    images = []
    for points in (frame.nodes - centre, frame.lines.mean(axis=1) - centre):
        distances = norm(points[:, None] - points * [-1, 1])
        if distances.min(axis=1).max() > 1e-8 * frame.size:
            return None
        images.append(distances.argmin(axis=1))
    mirror = Mirror(*images)
    for section in sections:
        walls = section.walls
        y, z = (walls.lines.mean(axis=1) - centre).T / frame.size
        shares = walls.areas / walls.areas.sum()
        even = np.array([section.compliance / section.compliance.sum(), *map(section.per_panel, (shares, shares * z))])
        odd = section.per_panel(shares * y)
        if max(np.abs(even - even[:, mirror.panels]).max(), np.abs(odd + odd[mirror.panels]).max()) > 1e-8:
            return None
    return mirror


def paired(images: Array, signs: Array) -> Array:
    """Orthonormal columns that join each item to its image, times a sign. One that cancels itself has none."""
    unit = np.eye(len(images))
    columns = (unit + signs * unit[:, images])[:, np.arange(len(images)) <= images]
    lengths = norm(columns.T)
    return columns[:, lengths > 0.5] / lengths[lengths > 0.5]


def antisymmetric_sway(sway: Array, mirror: Mirror) -> Array:
    """From modes (nodes, 2, modes) that each move one node, those that move it with its image as a rotation does."""
    node = np.abs(sway).sum(axis=1).argmax(axis=0)
    both = sway + sway[mirror.nodes] * np.array([[1], [-1]])
    lengths = np.sqrt((both**2).sum(axis=(0, 1)))
    on_centreline = np.flatnonzero((node == mirror.nodes[node]) & (lengths > 1e-6))
    once = on_centreline[np.unique(node[on_centreline], return_index=True)[1]]
    keep = np.union1d(np.flatnonzero(node < mirror.nodes[node]), once)
    return both[..., keep] / lengths[keep]
