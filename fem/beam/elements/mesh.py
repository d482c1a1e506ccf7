"""The generalised beam's mesh: its nodes along x, and the section and modes of each element."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import sparse

from ....core import Array, HulltwistError, interval_at, left_of
from ....core.memo import Memo
from ....geometry import Layout, Segment
from ..plane_sections import PlaneSection, plane_section
from ..problem import GirderProblem
from ..section_modes.modal_section import ModalSection
from ..section_modes.modes import Modes, bilges, section_modes
from ..section_modes.panels import cut_into_panels
from ..section_modes.symmetry import ANTISYMMETRIC, SYMMETRIC, Mirror, find_mirror
from ..taper.local_sections import LocalSection, MovedSection, divided_for_taper
from .cubic_element import shapes

MAX_PANELS = 300
MAX_STORED = 5e8
"""The most numbers that the factorised beam may hold."""

PANELS_ACROSS = 5
"""No panel is longer than the section's size over this."""

SHORTEST_ELEMENT = 1 / 10
"""Beside a break, as a share of the section's size: local stresses die out over a few of these."""
SHORTEST_WITH_FRAMES = 1 / 17
"""The same beside a change of section in a framed girder, where they die out sooner."""
LONGEST_ELEMENT = 1 / 10
"""As a share of the girder's length."""
ELEMENTS_BETWEEN_HATCHES = 2
"""At least. So a bulkhead under the middle of a strip adds no node, and changes nothing by being there."""

GROWTH = 3
"""From one element to the next, away from a break."""
MIDDLE_STRETCH = 1.75
"""How much longer than their due the middle elements of a span may be, to save one."""
OFF_ROUND = 1.0137
"""The number of elements changes where a span is this much over a round share of the section or the length.

Designs are drawn in round numbers, and would otherwise stand just where a millimetre adds an element.
"""


@dataclass(frozen=True, eq=False)
class BeamMesh:
    """Elements between the nodes `x`. Each belongs to one of the problem's parts, and has that part's section."""

    x: Array
    modes: Modes
    part: Array
    """The index of each element's part."""
    modal: list[ModalSection]
    """The section of each part."""
    planes: list[PlaneSection]
    """The simple bending of each part."""
    bilges: list[int]
    layout: Layout
    segments: list[Segment]
    """One of each part."""
    mirror: Mirror | None
    """If the girder is symmetric. The `modes` are then of one parity."""
    _locals: dict[tuple[int, int], LocalSection] = field(default_factory=dict)
    shared: Memo = field(default_factory=Memo)
    """What does not depend on the modes, and so serves both parities."""

    def symmetric(self) -> "BeamMesh":
        """The same elements with the symmetric modes."""
        sections = list(dict.fromkeys(modal.section for modal in self.modal))
        modes = section_modes(self.modes.frame, sections, self.modes.distorts, self.mirror, SYMMETRIC)
        in_modes = {modal: replace(modal, modes=modes) for modal in self.modal}
        return replace(self, modes=modes, modal=[in_modes[modal] for modal in self.modal], _locals={})

    @property
    def mode_count(self) -> int:
        """The number of modes of the whole girder."""
        return len(self.modes.rigid)

    @cached_property
    def lengths(self) -> Array:
        """The length of each element."""
        return np.diff(self.x)

    @cached_property
    def sections(self) -> list[ModalSection]:
        """The section of each element."""
        return [self.modal[part] for part in self.part]

    @cached_property
    def shear_centres(self) -> Array:
        """(elements, 2). That of a tapered element is the mean of its ends'."""
        centres = np.array([plane.thin_walled.shear_centre for plane in self.planes])[self.part]
        for element in self.tapered:
            centres[element] = np.mean([local.plane.thin_walled.shear_centre for local in self.locals_of(element)], 0)
        return centres

    @cached_property
    def tapered(self) -> list[int]:
        """The elements whose panels may slope."""
        return [element for element, section in enumerate(self.sections) if section.slopes]

    @cached_property
    def _is_moved(self) -> Array:
        """Whether the taper moves each node's section. One at an end of a parallel element is the drawn one."""
        slopes = np.array([True, *(section.slopes for section in self.sections), True])
        return slopes[:-1] & slopes[1:]

    @cached_property
    def modes_at(self) -> list[Modes]:
        """The modes at each node, on the frame as it stands there."""
        moved = self.layout.moved(self.modes.frame.nodes, self.x)
        return [self.modes.moved(nodes) if is_moved else self.modes for nodes, is_moved in zip(moved, self._is_moved)]

    @cached_property
    def _frame_nodes(self) -> Array:
        return np.array([modes.frame.nodes for modes in self.modes_at])

    def frame_at(self, element: Array, fraction: Array) -> tuple[Array, Array]:
        """The frame's nodes at fractions of elements, and their derivatives by x: both (points, nodes, 2)."""
        aft, rise = self._frame_nodes[element], self._frame_nodes[element + 1] - self._frame_nodes[element]
        return aft + fraction[:, None, None] * rise, rise / self.lengths[element, None, None]

    def locals_of(self, element: int) -> tuple[LocalSection, LocalSection]:
        """The sections at the aft and the fore end of an element."""
        part = int(self.part[element])
        if (part, element) not in self._locals:
            for node, moved in self.shared.once(("sections", part), lambda: self._moved_sections(part)).items():
                self._locals[part, node] = LocalSection(
                    float(self.x[node]), self.modal[part], self.modes_at[node], *moved
                )
        return self._locals[part, element], self._locals[part, element + 1]

    def _moved_sections(self, part: int) -> dict[int, MovedSection]:
        """A part's section at each of its nodes."""
        drawn, elements = self.modal[part].section, np.flatnonzero(self.part == part)
        nodes = np.union1d(elements, elements + 1)
        moved = self.layout.moved(drawn.walls.nodes, self.x[nodes])
        places = np.where(self._is_moved[nodes, None, None], moved, drawn.walls.nodes)  # (nodes, walls' nodes, 2)
        return {
            node: MovedSection.of(drawn, self.segments[part], self.modes_at[node].frame, place)
            for node, place in zip(nodes.tolist(), places)
        }

    def at_end(self, element: int, end: int) -> tuple[ModalSection, PlaneSection]:
        """An element's section and its simple bending, at its aft end (0) or its fore end (1)."""
        if not self.sections[element].slopes:
            return self.sections[element], self.planes[self.part[element]]
        local = self.locals_of(element)[end]
        return local.modal, local.plane

    @cached_property
    def active(self) -> list[Array]:
        """The modes at each node: those of the elements on both its sides."""
        inner = [
            aft.active if aft is fore else np.union1d(aft.active, fore.active) for aft, fore in pairwise(self.sections)
        ]
        return [self.sections[0].active, *inner, self.sections[-1].active]

    def locate(self, x: Array, forward: Array | bool = True) -> tuple[Array, Array]:
        """The element at each x, and the fraction of its length."""
        element = interval_at(self.x, x, forward).clip(0, len(self.lengths) - 1)
        return element, (x - self.x[element]) / self.lengths[element]

    def sampler(self, x: Array, forward: Array, orders: Sequence[int]) -> sparse.csr_array:
        """(orders × points, elements × 4): from the elements' amplitudes to their derivatives by x at each x."""
        element, fraction = self.locate(x, forward)
        weights = np.array([shapes(fraction, order) / self.lengths[element, None] ** order for order in orders]).ravel()
        # Each row has four entries: the shape functions of the point's element.
        columns = np.tile((4 * element[:, None] + np.arange(4)).ravel(), len(orders))
        row_starts = np.arange(0, len(weights) + 1, 4)
        return sparse.csr_array((weights, columns, row_starts), shape=(len(orders) * len(x), 4 * len(self.lengths)))

    def twist_gauge(self, modal: ModalSection) -> Array:
        """From a section's amplitudes to its twist: the rotation of the line between the bilges."""
        starboard, port = self.bilges
        line = modal.modes.frame.nodes[port] - modal.modes.frame.nodes[starboard]
        rotation = left_of(line) @ (modal.sway[port] - modal.sway[starboard]) / (line @ line)  # θ = c × Δv / c·c
        return np.append(np.zeros(len(modal.axial_modes)), rotation)


def mesh_beam(problem: GirderProblem) -> BeamMesh:
    """Cut the sections into panels, choose their modes, and lay elements between the problem's breaks."""
    layout = problem.layout
    size = max(section.walls.size for section in layout.sections)
    frame, panelled = cut_into_panels(layout, size / PANELS_ACROSS, MAX_PANELS)
    may_mirror = layout.taper is None or layout.taper.keeps_symmetry
    mirror = find_mirror(frame, list(panelled.values())) if may_mirror else None
    modes = section_modes(frame, list(panelled.values()), layout.distorts, mirror, ANTISYMMETRIC)
    shortest = _shortest_elements(layout, problem.breaks)
    x = graded_nodes(problem.breaks, shortest, LONGEST_ELEMENT * layout.length)
    x = _with_short_decks_divided(x, problem.breaks, layout, size)
    x = divided_for_taper(divided_evenly(x, problem.elements), layout, frame)
    if len(x) * len(modes.rigid) ** 2 > MAX_STORED:
        raise HulltwistError(
            f"girder: {len(x) - 1:,} elements of {len(modes.rigid):,} modes are above the memory limit; "
            "ask for fewer elements, hatches or bulkheads"
        )

    modal = {}
    for section, slopes in dict.fromkeys((segment.section, segment.tapered) for segment in layout.segments):
        constants = problem.constants.get(section, panelled[section].thin_walled)
        modal[section, slopes] = ModalSection(panelled[section], modes, problem.material, constants, slopes)
    part_of_segment = np.zeros(len(layout.segments), dtype=int)
    for index, (_, stations) in enumerate(problem.parts):
        part_of_segment[problem.stations.segment[stations]] = index
    segments = [segment for segment, _ in problem.parts]
    return BeamMesh(
        x=x,
        modes=modes,
        part=part_of_segment[problem.segments_at(x[:-1])],
        modal=[modal[segment.section, segment.tapered] for segment in segments],
        planes=[plane_section(segment, panelled[segment.section].thin_walled) for segment in segments],
        bilges=list(bilges(frame, list(panelled.values()))),
        layout=layout,
        segments=segments,
        mirror=mirror,
    )


def _shortest_elements(layout: Layout, breaks: Array) -> Array:
    """The length of the first element in each span between two breaks."""
    changes = [aft.end for aft, fore in pairwise(layout.segments) if aft.section is not fore.section]
    is_change = np.isin(breaks, changes if layout.plated_frames else [])
    shares = np.where(is_change[:-1] | is_change[1:], SHORTEST_WITH_FRAMES, SHORTEST_ELEMENT)
    return shares * max(section.size for section in layout.sections)


def _with_short_decks_divided(x: Array, breaks: Array, layout: Layout, size: float) -> Array:
    """A deck between hatches bends in its own plane, so however short it is, it gets several elements."""
    for (_, aft), (fore, _) in pairwise(layout.hatches):
        longest = (fore - aft) / ELEMENTS_BETWEEN_HATCHES
        if longest < SHORTEST_ELEMENT * size and aft < fore:
            even = np.linspace(aft, fore, ELEMENTS_BETWEEN_HATCHES + 1)
            even = even[np.abs(even[:, None] - breaks).min(axis=1) > longest / 4]
            x = np.union1d(x[(x <= aft) | (x >= fore) | np.isin(x, breaks)], even)
    return x


def graded_nodes(breaks: Array, shortest: float | Array, longest: float) -> Array:
    """Nodes at the `breaks`, with elements that are short beside them and grow towards the middle."""
    firsts = np.broadcast_to(shortest, len(breaks) - 1)
    spans = [_graded_span(start, end, first, longest) for (start, end), first in zip(pairwise(breaks), firsts)]
    return np.concatenate([breaks[:1], *spans])


def divided_evenly(x: Array, at_least: int) -> Array:
    """The nodes with every element divided alike, until there are `at_least` so many."""
    pieces = max(math.ceil(at_least / (len(x) - 1)), 1)
    divided = x[:-1, None] + np.diff(x)[:, None] * np.arange(pieces) / pieces
    return np.append(divided.ravel(), x[-1])


def _graded_span(start: float, end: float, shortest: float, longest: float) -> Array:
    """The nodes after `start`, up to and with `end`."""
    from_ends, step = [0.0], min(shortest, longest)
    # Take a step from both ends, while that leaves room for one more between them. The middle is divided evenly.
    while end - start - 2 * (from_ends[-1] + step) >= step / OFF_ROUND and step * OFF_ROUND < longest:
        from_ends.append(from_ends[-1] + step)
        step *= GROWTH
    middle = end - start - 2 * from_ends[-1]
    count = math.ceil(middle / min(MIDDLE_STRETCH * step, longest) / OFF_ROUND)
    inner = start + from_ends[-1] + middle * np.arange(1, count) / count
    return np.concatenate([start + np.array(from_ends[1:]), inner, end - np.array(from_ends[::-1])])
