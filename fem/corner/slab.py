"""The mesh round the corners of a hatch end: a length of the hull, fine at the corners and coarse elsewhere."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ...core import Array, HulltwistError, at_x, norm
from ...geometry import Bulkhead, Layout, Material, Section
from ..beam.elements.bulkhead import mesh_bulkhead
from ..beam.section_modes.panelled_section import PanelledSection
from .grid import CURVED_SIDE, FAR_TRIANGLE, NEAR_TRIANGLE, CornerGrid
from .membrane import Membrane


@dataclass(frozen=True, eq=False)
class Slab:
    """The membrane on a grid."""

    grid: CornerGrid
    membrane: Membrane
    plating: Array
    """(slices, panels): n t; zero where there is none. A slice is one element long."""
    stiffeners: Array
    """Likewise, n A of the stiffeners for each metre of width."""
    edges: list[Array]
    """The three-node edges along each corner's arc: starboard and port of each hatch end in turn."""


def mesh_slab(grid: CornerGrid, panelled: dict[Section, PanelledSection], material: Material) -> Slab:
    """The plating, the roundings with their inserts, the bulkheads and the frames."""
    layout, places = grid.layout, len(grid.ring)
    moved = layout.moved(grid.ring, grid.x).reshape(-1, 2)
    nodes = np.column_stack([np.repeat(grid.x, places), moved])
    by_section = {section: _scantlings(panels)[grid.frame.plate] for section, panels in panelled.items()}
    scantlings = np.array([by_section[layout.segment_at(x).section] for x in grid.x[1::2]])  # (slices, panels, 2)
    plating, stiffeners = scantlings.transpose(2, 0, 1)  # Views, so an insert changes `scantlings` too.

    # Groups of triangles, and the scantlings (triangles, 2) of each group.
    triangles, of_triangles, edges = [], [], []
    for end in grid.arcs:
        for side in range(2):
            plate = end.plate(side, layout, material)
            stiff_thickness = plate.stiffness / material.youngs_modulus
            replaced = grid.in_insert(end, side) & (plating > 0)
            plating[replaced] = np.maximum(plating[replaced], stiff_thickness)
            steps, middles = grid.rounding(end, side)
            rounding = steps @ [places, 1]  # A node's number is ring × places + place.
            edges.append(rounding[: len(middles), CURVED_SIDE])
            nodes[edges[-1][:, 1]] = tapered(layout, middles)
            triangles.append(rounding)
            of_triangles.append(np.tile([stiff_thickness, 0.0], (len(rounding), 1)))

    slices, panels = np.nonzero(plating)
    triangles += cell_triangles(grid, slices, panels)
    of_triangles += [scantlings[slices, panels]] * 2
    arc_ends = [(edge[0, 0], edge[-1, -1]) for edge in edges]
    if not np.isin(arc_ends, triangles[-2:]).all():
        raise HulltwistError(
            f"girder.corner_radius: the deck beside x = {next(iter(grid.arcs)).x:g} m is not in the plane of the "
            "hatch's edges, so the corner cannot be rounded; end the hatch inside a length of the same section"
        )

    for ring, thickness, inner, elements in _transverse_plates(grid):
        # A plate shares its ring's nodes. Its inner ones are numbered after all that there are so far.
        triangles.append(elements + np.where(elements < places, ring * places, len(nodes) - places))
        of_triangles.append(np.tile([thickness, 0.0], (len(elements), 1)))
        x = grid.x[ring]
        nodes = np.vstack([nodes, at_x(x, layout.moved(inner, [x])[0])])
    membrane = Membrane(nodes, np.vstack(triangles), *np.vstack(of_triangles).T)
    return Slab(grid, membrane, plating, stiffeners, edges)


def tapered(layout: Layout, points: Array) -> Array:
    """The local place of points (x, y, z) of the drawn girder."""
    # `moved` gives every point at every x. The diagonal is each point at its own.
    return np.column_stack([points[:, 0], layout.moved(points[:, 1:], points[:, 0]).diagonal().T])


def _scantlings(section: PanelledSection) -> Array:
    """(panels, 2): n t of the plating, and n A of the stiffeners for each metre."""
    walls = section.walls
    widths = section.per_panel(walls.lengths * ~walls.stiffener)
    areas = [section.per_panel(walls.stiff_areas * kind) for kind in (~walls.stiffener, walls.stiffener)]
    return np.column_stack(areas) / np.where(widths > 0, widths, np.inf)[:, None]


def cell_triangles(grid: CornerGrid, slices: Array, panels: Array) -> list[Array]:
    """Two for each cell. The diagonal faces the nearest corner, so that a mirrored ship gets the mirrored mesh."""
    corners_x = np.array([end.x for end in grid.arcs])
    gaps_along = np.abs(grid.x[:, None] - corners_x).min(axis=1)
    gaps_across = norm(grid.ring[:, None] - np.vstack([end.edges for end in grid.arcs])).min(axis=1)
    rings = _nearest_first(2 * slices[:, None] + np.arange(3), gaps_along)
    places = _nearest_first(grid.panel_places[panels], gaps_across)
    return [rings[:, half[:, 0]] * len(grid.ring) + places[:, half[:, 1]] for half in (NEAR_TRIANGLE, FAR_TRIANGLE)]


def _nearest_first(triples: Array, gaps: Array) -> Array:
    """Rows of three lines, each turned so that the end with the smaller of the `gaps` comes first."""
    return np.where(gaps[triples[:, :1]] > gaps[triples[:, 2:]], triples[:, ::-1], triples)


def _transverse_plates(grid: CornerGrid) -> Iterator[tuple[int, float, Array, Array]]:
    """The ring, thickness, inner nodes and triangles of each bulkhead, and of the frames where they fill cells.

    A frame goes to the nearest ring, so that it needs no elements of its own along x.
    """
    layout, lines = grid.layout, grid.x[::2]
    at_rings: dict[tuple[int, Section | None], float] = defaultdict(float)
    for plate in (*layout.bulkheads, *layout.plated_frames):
        # The section whose cells a frame fills. A bulkhead has None, and fills the whole outline.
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
