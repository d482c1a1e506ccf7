"""Web frames and floors in the generalised beam: membranes, spread along the elements where they stand close."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ....core import Array, HulltwistError, norm, project, warn
from ....core.memo import Memo
from ....geometry import Frame, Layout, Material, Section, Walls, frame_shape
from ....geometry.section.noding import join_lines
from ...nodal_matrices import IN_PLANE, assembled
from ...section.mesh import SIDES, triangulate, with_midside_nodes
from ..section_modes.modes import Modes
from .bulkhead import MESH_OPTIONS, sides_of
from .condensation import condense
from .membrane import membrane_stiffness, on_panels, tied_movements

CLOSE_SPACING = 0.26
"""Frames nearer together than this share of the section's size are spread. A panel is as wide, so the beam could not
show what happens between them."""

WEB_SIDE = 2.0
"""The length of a web's triangles, in depths. Longer ones would be too stiff in bending."""

SHORTEST_SIDE = 1 / 40
"""But no less than this share of the section's size."""

LARGE_CELL = 1 / 3
"""A cell above this share of the whole section is a hold or a cargo tank, which no real frame fills."""

HAIRLINE = 1e-6
"""As a share of the section's size. The mesher's tolerances are a few of these, each wider than the one before."""

BAR = np.array([[7.0, 1.0, -8.0], [1.0, 7.0, -8.0], [-8.0, -8.0, 16.0]]) / 3
"""The stiffness of a quadratic bar, ends first, over E A / l."""

FrameKind = tuple[Section, Frame]
"""A drawn section, and a frame at x = 0 that stands for all its like in it."""


@dataclass(frozen=True, eq=False)
class FrameMesh:
    """Six-node triangles over a frame's plate, and how their nodes are tied to the panels."""

    nodes: Array
    elements: Array
    flange: Array
    """(sides, 3): the ends and the middle of each side on the web's free edge."""
    panel: Array
    """The panel that each node lies on, or −1."""
    fraction: Array
    """How far along it; exactly 0 or 1 at its ends."""

    def placed(self, frame: Walls, layout: Layout, x: float) -> Array:
        """The nodes in the section at x, whose panels are `frame`. Sides stay straight, and those on a panel on it."""
        nodes = layout.moved(self.nodes, [x])[0].copy()
        tied = self.panel >= 0
        start, end = frame.lines[self.panel[tied]].transpose(1, 0, 2)
        nodes[tied] = start + self.fraction[tied, None] * (end - start)
        first, second = nodes[self.elements[:, SIDES].T]
        nodes[self.elements[:, 3:].T] = (first + second) / 2
        return nodes


def mesh_frame(panels: Walls, section: Section, depth: float, side: float | None = None) -> FrameMesh | None:
    """The mesh of a frame in a drawn `section`, whose plating lies on the `panels`. None if it has no plate.

    A panel between cells is one side of a triangle, unless a length for every `side` is given in m.
    """
    cells = panels.cell_polygons
    if not len(cells):
        return None
    own_cells = shapely.union_all(section.walls.cell_polygons)
    is_own = shapely.area(shapely.intersection(cells, own_cells)) > shapely.area(cells) / 2
    plate, free_edge = frame_shape(panels, cells[is_own], shapely.union_all(cells), depth)
    if plate.is_empty:
        return None

    # The outline: the panels and the web's free edge, as far as they touch the plate, cut to the triangles' length.
    hairline = HAIRLINE * panels.size
    edge = [_pieces(line) for line in shapely.get_parts(free_edge)]
    # The free edge stops a hairline short of the panels that it meets.
    joined = join_lines(np.concatenate([panels.lines, *edge]), 4 * hairline)
    lines = np.asarray(shapely.linestrings(joined.lines))
    middles = shapely.centroid(lines)
    lines, middles = (column[shapely.dwithin(plate, middles, 2 * hairline)] for column in (lines, middles))
    on_web = ~shapely.dwithin(shapely.union_all(cells[is_own]), middles, 2 * hairline)
    web_side = side or max(WEB_SIDE * depth, SHORTEST_SIDE * panels.size)
    lines = shapely.segmentize(lines, np.where(on_web, web_side, side or panels.size))
    outline = join_lines(np.concatenate([_pieces(line) for line in lines]), 4 * hairline)

    points, triangles = triangulate(outline.nodes, outline.ends, np.empty((0, 2)), MESH_OPTIONS, None)
    # The mesher also fills what the outline encloses beside the plate, such as the hold inside a ring frame.
    triangles = triangles[shapely.contains_xy(plate, *points[triangles].mean(axis=1).T)]
    meshed = shapely.area(shapely.polygons(points[triangles])).sum()
    if abs(meshed / plate.area - 1) > 1e-3:
        raise HulltwistError(
            f"girder.frames: a web {depth:g} m deep cannot be meshed in this section; change its depth"
        )
    used, triangles = np.unique(triangles, return_inverse=True)
    nodes, elements = with_midside_nodes(points[used], triangles.reshape(-1, 3))

    sides = sides_of(elements)
    flange = sides[shapely.dwithin(free_edge, shapely.points(nodes[sides[:, 2]]), 4 * hairline)]
    return FrameMesh(nodes, elements, flange, *_ties(nodes, panels, 8 * hairline))


def _ties(nodes: Array, panels: Walls, tolerance: float) -> tuple[Array, Array]:
    """The panel that each node lies on, or −1; and how far along it, exactly 0 or 1 at its ends."""
    fractions, gaps = project(nodes[:, None], panels.lines[:, 0], panels.lines[:, 1])  # (nodes, panels)
    panel = gaps.argmin(axis=1)
    fraction = fractions[np.arange(len(nodes)), panel]
    at_end = np.abs(fraction - fraction.round()) * panels.lengths[panel] < tolerance
    panel[gaps.min(axis=1) > tolerance] = -1
    return panel, np.where(at_end, fraction.round(), fraction)


def _pieces(line: shapely.Geometry) -> Array:
    """(pieces, 2, 2): the straight pieces of a line."""
    points = shapely.get_coordinates(line)
    return np.stack([points[:-1], points[1:]], axis=1)


def frame_stiffness(mesh: FrameMesh, nodes: Array, frame: Frame, modes: Modes, material: Material) -> Array:
    """Over the girder's modes, and then the frame's own movements. `nodes` are the mesh's in the `modes`' section."""
    stiffness = frame.thickness * membrane_stiffness(nodes, mesh.elements, material)
    if frame.flange_area and len(mesh.flange):
        chords = nodes[mesh.flange[:, 1]] - nodes[mesh.flange[:, 0]]
        # t / √l, (sides, 2): a bar resists along its tangent t alone.
        along = chords / norm(chords)[:, None] ** 1.5
        bars = material.youngs_modulus * frame.flange_area * np.einsum("mn,si,sj->sminj", BAR, along, along)
        stiffness += assembled(bars, mesh.flange, len(nodes), IN_PLANE)
    movements = tied_movements(modes, mesh.panel, mesh.fraction)
    return movements.T @ on_panels(stiffness, mesh.panel >= 0) @ movements


def lone_frames(layout: Layout) -> list[Frame]:
    """The plated frames that stand too far from their neighbours to be spread."""
    frames = layout.plated_frames
    if not frames:
        return []
    reach = CLOSE_SPACING * max(section.size for section in layout.sections)
    gaps = np.diff([-np.inf, *(frame.x for frame in frames), np.inf])
    return [frame for frame, aft, fore in zip(frames, gaps, gaps[1:]) if min(aft, fore) > reach]


def frames_per_length(layout: Layout, x: Array) -> dict[FrameKind, Array]:
    """For each kind of spread frame, how many there are per metre between each two of the rising `x`.

    A frame is spread half-way to its neighbours, be they frames, bulkheads or the girder's ends.
    """
    lone = set(lone_frames(layout))
    spread = [frame for frame in layout.plated_frames if frame not in lone]
    others = [0.0, layout.length, *(plate.x for plate in layout.bulkheads)]
    stops = np.unique([*others, *(frame.x for frame in layout.plated_frames)])
    reach = CLOSE_SPACING * max(section.size for section in layout.sections) / 2
    places = np.array([frame.x for frame in spread])
    index = np.searchsorted(stops, places)
    aft = places - np.minimum((places - stops[index - 1]) / 2, reach)
    fore = places + np.minimum((stops[index + 1] - places) / 2, reach)
    # (gaps between the x, frames): the share of each frame's stretch that lies in a gap, over the gap's length.
    shares = np.diff(((x[:, None] - aft) / (fore - aft)).clip(0, 1), axis=0) / np.diff(x)[:, None]

    members = defaultdict(list)
    for number, frame in enumerate(spread):
        members[kind_of(layout, frame)].append(number)
    return {kind: shares[:, numbers].sum(axis=1) for kind, numbers in members.items()}


def kind_of(layout: Layout, frame: Frame) -> FrameKind:
    """Frames of one kind have one mesh."""
    return layout.segment_at(frame.x).drawn, replace(frame, x=0.0, plates=())


class FrameMembranes:
    """The stiffness of every kind of frame, each meshed and condensed once for each shape of the section."""

    def __init__(self, layout: Layout, modes: Modes, material: Material, shared: Memo) -> None:
        self._layout, self._modes, self._material, self._shared = layout, modes, material, shared
        self._condensed: dict[tuple[FrameKind, Modes, bytes], Array] = {}

    def stiffness(self, kind: FrameKind, modes: Modes, x: float, active: Array) -> Array:
        """That of one frame over the `active` modes, where the section at x has the `modes`."""
        key = kind, modes, active.tobytes()
        if key not in self._condensed:
            stiffness = np.zeros((len(active), len(active)))
            section, frame = kind
            if mesh := self._shared.once(("frame", section, frame.depth), lambda: self._mesh(section, frame.depth)):
                nodes = mesh.nodes if modes is self._modes else mesh.placed(modes.frame, self._layout, x)
                # The axial modes come first, and do not strain a frame.
                first = np.searchsorted(active, modes.axial_count)
                whole = frame_stiffness(mesh, nodes, frame, modes, self._material)
                stiffness[first:, first:] = condense(whole, active[first:] - modes.axial_count)[0]
            self._condensed[key] = stiffness
        return self._condensed[key]

    def _mesh(self, section: Section, depth: float) -> FrameMesh | None:
        mesh = mesh_frame(self._modes.frame, section, depth)
        if mesh is None:
            warn("girder.frames: the section has no cell to fill and no web was given a depth, so they hold nothing")
        elif (shapely.area(section.walls.cell_polygons) > LARGE_CELL * section.envelope.area).any():
            warn(
                "girder.frames: a frame fills every closed cell, and here one is a whole hold, so each acts as a "
                "bulkhead; for ring frames, leave out their thickness"
            )
        return mesh
