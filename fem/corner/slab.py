"""The mesh round the corners of a hatch end: a length of the hull, fine at the corners and coarse elsewhere."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...core import Array, HulltwistError, cross, norm
from ...geometry import Bulkhead, Layout, Material, Section, Walls
from ..beam.elements.bulkhead import mesh_bulkhead
from ..beam.section_modes.panelled_section import PanelledSection
from .grid import (
    CURVED_SIDE,
    FAR_TRIANGLE,
    FIRST_STEP,
    NEAR_TRIANGLE,
    SAME_LINE,
    Arc,
    distinct,
    graded,
    lines_between,
    staircase,
    with_middles,
)
from .membrane import Membrane
from .places import FLAT, INSERT_REACH, HatchEnd


@dataclass(frozen=True, eq=False)
class CornerGrid:
    """Rings of nodes along x, numbered ring by ring. A ring holds the frame's nodes, then each panel's middle."""

    layout: Layout
    frame: Walls
    """Its `plate` is the uncut panel that each wall is part of."""
    x: Array
    """Of each ring: the even ones at the elements' ends, the odd ones at their middles."""
    arcs: dict[HatchEnd, Arc]

    @property
    def ring(self) -> Array:
        """(y, z) of each place, as drawn."""
        return np.vstack([self.frame.nodes, self.frame.lines.mean(axis=1)])

    @property
    def panel_places(self) -> Array:
        """The first, middle and last place of each panel."""
        middles = len(self.frame.nodes) + np.arange(len(self.frame))
        return np.column_stack([self.frame.ends[:, 0], middles, self.frame.ends[:, 1]])

    def rounding(self, end: HatchEnd, side: int) -> tuple[Array, Array]:
        """The triangles that round a corner as (triangles, 6, 2) of ring and place, and (x, y, z) of the arc's middles.

        The first triangles are those on the arc. Each has its middle at its node `CURVED_SIDE[1]`.
        """
        arc, edge, inboard = self.arcs[end], end.edges[side], end.inboard(side)
        along = end.x + end.sense * with_middles(arc.points[::-1, 0])
        across = edge + np.outer(with_middles(arc.points[:, 1]), inboard)
        rings = np.abs(along[:, None] - self.x).argmin(axis=1)
        places = norm(across[:, None] - self.ring).argmin(axis=1)
        reached = _on_line(self.frame.nodes, edge, inboard)
        crossing = np.count_nonzero((reached > -SAME_LINE) & (reached < arc.across + SAME_LINE))
        if crossing != len(arc.angles) or np.ptp(rings) != len(rings) - 1:
            raise HulltwistError(
                f"girder.corner_radius: the rounding at x = {end.x:g} m cannot be meshed, as other plating or another "
                "corner's lines cross it; give a smaller radius"
            )
        steps = np.vstack(staircase(len(arc.middles)))
        middles = np.column_stack([end.x + end.sense * arc.middles[:, 0], edge + np.outer(arc.middles[:, 1], inboard)])
        return np.stack([rings[steps[..., 0]], places[steps[..., 1]]], axis=2), middles

    def in_insert(self, end: HatchEnd, side: int) -> Array:
        """(slices, panels): whether the corner's insert, if it has one, takes the place of the deck there."""
        arc, inboard = self.arcs[end], end.inboard(side)
        offsets = self.frame.lines.mean(axis=1) - end.edges[side]
        across, above = np.abs(offsets @ inboard), np.abs(cross(offsets, inboard))
        in_deck = (np.abs(self.frame.tangents @ inboard) > FLAT) & (above < across / 2)
        is_abreast = np.abs(self.x[1::2] - end.x) < INSERT_REACH * arc.along
        has_insert = bool(self.layout.corner and self.layout.corner.insert_thickness)
        return np.outer(is_abreast, in_deck & (across < INSERT_REACH * arc.across)) & has_insert


def corner_grid(layout: Layout, frame: Walls, ends: Sequence[HatchEnd], lines: Array, divisions: int) -> CornerGrid:
    """The frame and the `lines` along x, cut finer round the corners of these hatch ends.

    The ends share their lines along the ship, so in a taper they share the mean of their breadth factors too.
    """
    corner = layout.corner
    assert corner is not None
    across = corner.across / float(np.mean([end.breadth_factor(layout) for end in ends]))
    edges = [(end.edges[side], end.inboard(side)) for end in ends for side in range(2)]
    if corner.insert_thickness:
        butts = np.add.outer([end.x for end in ends], [-INSERT_REACH * corner.along, INSERT_REACH * corner.along])
        lines = distinct(np.append(lines, butts.clip(lines[0], lines[-1])))
    kept_x = [at for end in ends for at in end.sense * (lines - end.x)]
    kept_y = [at for edge, inboard in edges for at in _on_line(frame.nodes, edge, inboard)]
    arc = Arc.through(corner.along, across, divisions, kept_x, kept_y)
    step = FIRST_STEP * min(corner.along, across) * np.pi / 2 / divisions

    offsets = arc.points
    if corner.insert_thickness:
        offsets = np.vstack([offsets, np.outer([-INSERT_REACH, INSERT_REACH], [corner.along, across])])
    wanted = np.concatenate([lines, *(end.x + end.sense * offsets[:, 0] for end in ends)])
    spans = np.array([[end.x, end.x + end.sense * corner.along] for end in ends])
    x = lines_between(distinct(wanted.clip(lines[0], lines[-1])), spans, step)

    cuts = np.vstack([edge + np.outer(offsets[:, 1], inboard) for edge, inboard in edges])
    panels = _cut_at(replace(frame, plate=np.arange(len(frame))), cuts)
    return CornerGrid(layout, _graded_frame(panels, edges, across, step), with_middles(x), dict.fromkeys(ends, arc))


def _on_line(points: Array, start: Array, direction: Array) -> Array:
    """How far along a line those points lie that are on it."""
    offsets = points - start
    return offsets[np.abs(cross(offsets, direction)) < SAME_LINE] @ direction


def _cut_at(frame: Walls, points: Array) -> Walls:
    """With a node at each of the points that lies on a wall."""
    for point in points:
        wall, fraction, gap = frame.nearest(point)
        if gap < SAME_LINE < min(fraction, 1 - fraction) * frame.lengths[wall]:
            added = np.array([wall]), np.array([len(frame.nodes)]), np.array([fraction])
            frame = frame.split(np.vstack([frame.nodes, point]), *added)
    return frame


def _graded_frame(frame: Walls, edges: Sequence[tuple[Array, Array]], across: float, step: float) -> Walls:
    """With panels that shrink towards the roundings, which reach `across` inboard of each edge."""
    samples = frame.lines[:, :1] + np.linspace(0, 1, 41)[:, None] * np.diff(frame.lines, axis=1)
    distances = np.full(samples.shape[:2], np.inf)
    for edge, inboard in edges:
        nearest = edge + ((samples - edge) @ inboard).clip(0, across)[..., None] * inboard
        distances = np.minimum(distances, norm(samples - nearest))
    fractions = [
        graded(along, length, step) if along.max() > 10 * SAME_LINE else np.empty(0)
        for along, length in zip(distances, frame.lengths)
    ]
    wall = np.repeat(np.arange(len(frame)), [len(cuts) for cuts in fractions])
    fraction = np.concatenate(fractions)
    added = frame.lines[wall, 0] + (fraction * frame.lengths[wall])[:, None] * frame.tangents[wall]
    return frame.split(np.vstack([frame.nodes, added]), wall, len(frame.nodes) + np.arange(len(wall)), fraction)


@dataclass(frozen=True, eq=False)
class Slab:
    """The membrane on a grid."""

    grid: CornerGrid
    membrane: Membrane
    make: Array
    """(slices, panels, 2): n t of the plating and of its smeared stiffeners; zero where there is none."""
    edges: list[Array]
    """The three-node edges along each corner's arc: starboard and port of each hatch end in turn."""


def mesh_slab(grid: CornerGrid, panelled: dict[Section, PanelledSection], material: Material) -> Slab:
    """The plating, the roundings with their inserts, the bulkheads and the frames."""
    layout, places = grid.layout, len(grid.ring)
    moved = layout.moved(grid.ring, grid.x).reshape(-1, 2)
    nodes = np.column_stack([np.repeat(grid.x, places), moved])
    makes = {section: _panel_make(panels)[grid.frame.plate] for section, panels in panelled.items()}
    make = np.array([makes[layout.segment_at(x).section] for x in grid.x[1::2]])

    triangles, plating, edges = [], [], []
    for end in grid.arcs:
        for side in range(2):
            plate = end.plate(side, layout, material)
            stiff_thickness = plate.thickness * plate.youngs_modulus / material.youngs_modulus
            replaced = grid.in_insert(end, side) & (make[..., 0] > 0)
            make[replaced, 0] = np.maximum(make[replaced, 0], stiff_thickness)
            steps, middles = grid.rounding(end, side)
            rounding = steps @ [places, 1]
            edges.append(rounding[: len(middles), CURVED_SIDE])
            nodes[edges[-1][:, 1]] = tapered(layout, middles)
            triangles.append(rounding)
            plating.append(np.tile([stiff_thickness, 0.0], (len(rounding), 1)))

    slices, panels = np.nonzero(make[..., 0])
    triangles += _cell_triangles(grid, slices, panels)
    plating += [make[slices, panels]] * 2
    if not np.isin(np.concatenate([edge[[0, -1], [0, -1]] for edge in edges]), triangles[-2:]).all():
        raise HulltwistError(
            f"girder.corner_radius: the deck beside x = {next(iter(grid.arcs)).x:g} m is not in the plane of the "
            "hatch's edges, so the corner cannot be rounded; end the hatch inside a length of the same section"
        )

    for ring, thickness, inner, elements in _transverse_plates(grid):
        triangles.append(elements + np.where(elements < places, ring * places, len(nodes) - places))
        plating.append(np.tile([thickness, 0.0], (len(elements), 1)))
        x = grid.x[ring]
        nodes = np.vstack([nodes, np.column_stack([np.full(len(inner), x), layout.moved(inner, [x])[0]])])
    return Slab(grid, Membrane(nodes, np.vstack(triangles), *np.vstack(plating).T), make, edges)


def tapered(layout: Layout, points: Array) -> Array:
    """The local place of points (x, y, z) of the drawn girder."""
    return np.column_stack([points[:, 0], layout.moved(points[:, 1:], points[:, 0]).diagonal().T])


def _panel_make(section: PanelledSection) -> Array:
    """(panels, 2): n t of the plating, and n A of the stiffeners for each metre."""
    walls = section.walls
    widths = section.per_panel(walls.lengths * ~walls.stiffener)
    areas = [section.per_panel(walls.stiff_areas * kind) for kind in (~walls.stiffener, walls.stiffener)]
    return np.column_stack(areas) / np.where(widths > 0, widths, np.inf)[:, None]


def _cell_triangles(grid: CornerGrid, slices: Array, panels: Array) -> list[Array]:
    """Two for each cell. The diagonal faces the nearest corner, so that a mirrored ship gets the mirrored mesh."""
    corners_x = np.array([end.x for end in grid.arcs])
    gaps_along = np.abs(grid.x[:, None] - corners_x).min(axis=1)
    gaps_across = norm(grid.ring[:, None] - np.vstack([end.edges for end in grid.arcs])).min(axis=1)
    rings = _nearest_first(2 * slices[:, None] + np.arange(3), gaps_along)
    places = _nearest_first(grid.panel_places[panels], gaps_across)
    return [rings[:, half[:, 0]] * len(grid.ring) + places[:, half[:, 1]] for half in (NEAR_TRIANGLE, FAR_TRIANGLE)]


def _nearest_first(triples: Array, gaps: Array) -> Array:
    return np.where(gaps[triples[:, :1]] > gaps[triples[:, 2:]], triples[:, ::-1], triples)


def _transverse_plates(grid: CornerGrid) -> Iterator[tuple[int, float, Array, Array]]:
    """The ring, thickness, inner nodes and triangles of each bulkhead, and of the frames where they fill cells.

    A frame goes to the nearest ring, so that it needs no elements of its own along x.
    """
    layout, lines = grid.layout, grid.x[::2]
    at_rings: dict[tuple[int, Section | None], float] = defaultdict(float)
    for plate in (*layout.bulkheads, *layout.plated_frames):
        filled = None if isinstance(plate, Bulkhead) else layout.segment_at(plate.x).drawn
        if lines[0] <= plate.x <= lines[-1] and (filled is None or filled.walls.cells):
            at_rings[2 * int(np.abs(lines - plate.x).round(6).argmin()), filled] += plate.thickness
    if not at_rings:
        return
    mesh = mesh_bulkhead(grid.frame, float(grid.frame.lengths.max()) ** 2)
    inner, places = mesh.on_ring(grid.frame)
    elements = places[mesh.elements]
    centres = shapely.points(np.vstack([grid.ring, inner])[elements[:, :3]].mean(axis=1))
    kept = {None: elements} | {
        section: elements[shapely.contains(shapely.union_all(section.walls.cell_polygons), centres)]
        for section in dict.fromkeys(filled for _, filled in at_rings if filled)
    }
    for (ring, filled), thickness in at_rings.items():
        yield ring, thickness, inner, kept[filled]
