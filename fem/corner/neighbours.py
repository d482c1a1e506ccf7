"""Where to read the strain in the plates and stiffeners round a rounding that are of another steel."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ...core import Array, norm
from ...geometry import Material, Segment, Walls
from .places import FLAT, INSERT_REACH, CornerPlate, HatchEnd
from .slab import Slab

REACH = INSERT_REACH + 1
"""In half axes from the sharp corner, each way. Further off, the beam's own stresses hold."""


class Neighbour(NamedTuple):
    """A plate or a row of stiffeners, and the three-node `edges` of the slab along which its strain is read."""

    plate: CornerPlate
    edges: Array


def neighbours(slab: Slab, end: HatchEnd, side: int, material: Material) -> Iterator[Neighbour]:
    """Those of one corner. The strain peaks on the arc, so steel like the rounding's cannot govern, and is left out."""
    layout, arc = slab.grid.layout, slab.grid.arcs[end]
    rounding, corner = end.plate(side, layout, material), shapely.Point(end.edges[side])
    for segment in layout.segments:
        cells = _cells_near(slab, end, side, segment)
        if not cells.any():
            continue
        walls = segment.section.walls
        near = np.flatnonzero(shapely.dwithin(walls.tree.geometries, corner, REACH * arc.across))
        for member in np.unique(walls.member[near]):
            own = near[walls.member[near] == member]
            plate = CornerPlate.of(segment.section, own[0], material)
            if (plate.yield_stress, plate.youngs_modulus) == (rounding.yield_stress, rounding.youngs_modulus):
                continue
            own_cells = cells & _panels_of(slab, walls, own)
            # An insert takes the place of softer plating, but not of stiffeners.
            if not walls.stiffener[own[0]] and plate.stiffness <= rounding.stiffness:
                is_flat = np.abs(walls.tangents[own] @ end.inboard(side)).min() > FLAT
                own_cells &= ~(slab.grid.in_insert(end, side) & is_flat)
            yield Neighbour(plate, _edges(slab, end, side, own_cells))


def _cells_near(slab: Slab, end: HatchEnd, side: int, segment: Segment) -> Array:
    """(slices, panels): a segment's plating within reach of a corner."""
    grid, arc = slab.grid, slab.grid.arcs[end]
    x = grid.x[1::2]
    is_abreast = (np.abs(x - end.x) < REACH * arc.along) & (segment.start < x) & (x < segment.end)
    is_near = norm(grid.frame.lines.mean(axis=1) - end.edges[side]) < REACH * arc.across
    return np.outer(is_abreast, is_near) & (slab.plating > 0)


def _panels_of(slab: Slab, walls: Walls, own: Array) -> Array:
    """Whether each panel holds some walls. A stiffener or a small outstand has none, and takes the nearest."""
    panels = slab.grid.frame.tree
    lines = shapely.union_all(walls.tree.geometries[own])
    is_own = shapely.dwithin(lines, shapely.centroid(panels.geometries), walls.thickness[own].min() / 2)
    if walls.stiffener[own[0]] or not is_own.any():
        is_own[panels.nearest(shapely.points(walls.lines[own].reshape(-1, 2)))] = True
    return is_own


def _edges(slab: Slab, end: HatchEnd, side: int, cells: Array) -> Array:
    """Of some cells, the side nearest to the hatch in each slice; and in each flat panel, that nearest to its end."""
    grid = slab.grid
    places, steps = len(grid.ring), np.arange(3)
    arc_end = end.edges[side] + grid.arcs[end].across * end.inboard(side)
    edges = []
    for row in np.flatnonzero(cells.any(axis=1)):
        ends = grid.frame.ends[cells[row]].ravel()
        place = ends[norm(grid.ring[ends] - end.edges[side]).argmin()]
        edges.append((2 * row + steps) * places + place)
    is_flat = np.abs(grid.frame.tangents @ end.inboard(side)) > FLAT
    is_near = norm(grid.frame.lines.mean(axis=1) - arc_end) < (REACH - 1) * grid.arcs[end].across
    for panel in np.flatnonzero(cells.any(axis=0) & is_flat & is_near):
        rings = (2 * np.flatnonzero(cells[:, panel])[:, None] + [0, 2]).ravel()
        ring = rings[np.abs(grid.x[rings] - end.x).argmin()]
        edges.append(ring * places + grid.panel_places[panel])
    return np.array(edges, dtype=int).reshape(-1, 3)
