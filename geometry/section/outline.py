"""Thicken mid-lines into the solid outline that the section FE meshes."""

from collections.abc import Sequence

import numpy as np
import shapely

from ...core import Array, HulltwistError, cross, left_of, norm, place
from .walls import Walls


def solid_outline(walls: Walls, near_misses: Sequence[int]) -> shapely.Polygon:
    """The union of the walls' rectangles, mitred at corners, with the same cells as the mid-lines.

    A free edge among the nodes `near_misses` is cut back until its steel is clear of its neighbour's.
    """
    hairline = 1e-4 * walls.thickness.min()
    cells = walls.cells
    edges = [node for node in near_misses if walls.degree[node] == 1]
    solid = shapely.Polygon()
    for setback in (0.0, *(2.0**power for power in range(-9, 1))) if edges else (0.0,):
        solid = shapely.union_all([*_rectangles(walls, edges, setback), *_mitres(walls)])
        solid = solid.buffer(hairline, join_style="mitre").buffer(-hairline, join_style="mitre").simplify(10 * hairline)
        if isinstance(solid, shapely.Polygon) and len(solid.interiors) == cells:
            return solid
    raise HulltwistError(
        f"the plates' thickness opens or closes a cell{_suspect(walls, solid)}: the mid-lines have {cells}. "
        "Join the plates there or move them apart; the bredt engine uses the mid-lines alone"
    )


def _suspect(walls: Walls, solid: shapely.Geometry) -> str:
    """Where the smallest hole or cell is."""
    holes = [shapely.Polygon(ring) for part in shapely.get_parts(solid) for ring in part.interiors]
    rooms = [*holes, *walls.cell_polygons]
    return f" near {place(min(rooms, key=lambda room: room.area).centroid.coords[0])}" if rooms else ""


def _rectangles(walls: Walls, edges: Sequence[int], setback: float) -> Array:
    cut = np.isin(walls.ends, edges) * np.minimum(setback * walls.thickness.max(), 0.9 * walls.lengths)[:, None]
    start = walls.lines[:, 0] + cut[:, :1] * walls.tangents
    end = walls.lines[:, 1] - cut[:, 1:] * walls.tangents
    half = left_of(walls.tangents) * walls.thickness[:, None] / 2
    return np.asarray(shapely.polygons(np.stack([start - half, end - half, end + half, start + half], axis=1)))


def _mitres(walls: Walls) -> Array:
    """The wedge left open on the outside of each corner."""
    node = walls.ends.T.ravel()
    away = np.vstack([walls.tangents, -walls.tangents])
    order = np.lexsort((np.arctan2(away[:, 1], away[:, 0]), node))
    node, away, half = node[order], away[order], np.tile(walls.thickness, 2)[order] / 2
    following = np.arange(len(node)) + 1
    last = np.append(node[1:] != node[:-1], True)
    following[last] -= walls.degree[node[last]]
    sine = cross(away, away[following])
    this = np.flatnonzero(sine < -1e-6)
    that, centre = following[this], walls.nodes[node[this]]
    first, second = left_of(away[this]) * half[this, None], -left_of(away[that]) * half[that, None]
    run = cross(second - first, away[that]) / sine[this]
    apex = first + run[:, None] * away[this]
    bevel = (run > 0) | (((apex - second) * away[that]).sum(axis=1) > 0) | (norm(apex) > 3 * (half[this] + half[that]))
    apex[bevel] = (first + second)[bevel] / 2
    wedges = centre[:, None] + np.stack([0 * first, first, apex, second], axis=1)
    return np.asarray(shapely.convex_hull(shapely.multipoints(wedges))) if len(this) else np.array([])
