"""The sections of a tapered girder at the beam's nodes. Between two nodes every point moves in a straight line."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....core import Array, norm
from ....geometry import Layout, Segment, Walls
from ..plane_sections import PlaneSection, plane_section
from ..section_modes.modal_section import ModalSection
from ..section_modes.modes import Modes
from ..section_modes.panelled_section import PanelledSection

GREATEST_CHANGE = 0.16
"""No panel grows or shrinks by more than this share along one element."""

GREATEST_SAG = 1 / 400
"""An element's straight plating stays within this share of the section's size of the curved hull."""

SAMPLES = 5
"""Along each element, to measure those two."""

SHORTEST_DIVISION = 4
"""In resolutions of the layout: no element is cut into shorter ones."""


class MovedSection(NamedTuple):
    """A section where the taper has put it, and its simple bending."""

    section: PanelledSection
    plane: PlaneSection

    @classmethod
    def of(cls, drawn: PanelledSection, segment: Segment, frame: Walls, wall_nodes: Array) -> "MovedSection":
        """From the places of its frame and of its walls' nodes."""
        section = replace(drawn, frame=frame, walls=replace(drawn.walls, nodes=wall_nodes))
        return cls(section, plane_section(segment, section.thin_walled))


@dataclass(frozen=True, eq=False)
class LocalSection:
    """Such a section at one of the beam's nodes, with the modes there."""

    x: float
    drawn: ModalSection
    modes: Modes
    section: PanelledSection
    plane: PlaneSection

    @cached_property
    def modal(self) -> ModalSection:
        """The section on its own panels, with the drawn one's modes."""
        return self.drawn.moved(self.section, self.modes)


def divided_for_taper(x: Array, layout: Layout, frame: Walls) -> Array:
    """The nodes `x`, with more where the section changes quickly or the hull curves."""
    if layout.taper is None:
        return x
    along = np.linspace(0, 1, SAMPLES)
    places = x[:-1, None] + np.diff(x)[:, None] * along
    # (elements, samples, nodes, 2)
    nodes = layout.moved(frame.nodes, places.ravel()).reshape(*places.shape, -1, 2)
    widths = norm(nodes[:, :, frame.ends[:, 1]] - nodes[:, :, frame.ends[:, 0]])
    change = np.ptp(np.log(widths), axis=1).max(axis=1)
    straight = nodes[:, :1] + along[:, None, None] * (nodes[:, -1:] - nodes[:, :1])
    sag = norm(nodes - straight).max(axis=(1, 2)) / frame.size
    # Among n pieces the change of each falls as 1/n, and its sag as 1/n².
    counts = np.ceil(np.maximum(change / GREATEST_CHANGE, np.sqrt(sag / GREATEST_SAG))).astype(int)
    room = (np.diff(x) // (SHORTEST_DIVISION * layout.resolution)).astype(int)
    counts = np.minimum(counts, room).clip(1)
    divided = [np.linspace(start, end, count, endpoint=False) for start, end, count in zip(x, x[1:], counts)]
    return np.append(np.concatenate(divided), x[-1])
