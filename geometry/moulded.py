"""The moulded hull: a section's plating without the fenders and keels that are fixed to its outside."""

import numpy as np
import shapely

from .arrays import Array, cross, norm
from .walls import Walls

DETAIL = 0.117
"""The largest fender or keel, as a share of the section's size. Like the other limits on a drawing's shape it is no
round number, so that a design in round numbers does not lie on it."""

FAIR = 0.98
"""The least cosine of the turn, about 11°, at which one wall still runs on into the next."""

DIAGONAL = 0.69
"""A component of a unit heading above this is its main one, or that of a line at 45°."""

LEAST_HULL = 0.5
"""What is left must keep this share of the breadth and the depth. Else the details were the flanges of a profile."""


def moulded_walls(walls: Walls) -> Walls:
    """The plating without stiffeners, and without open or hollow bars on its outside. The nodes stay the same."""
    plating = walls.select(~walls.stiffener)
    centre = plating.lines.min(axis=(0, 1)) + plating.extent / 2
    limit = DETAIL * plating.extent.max()

    hull = plating
    while (detail := _open_bars(hull, centre, limit) | _hollow_bars(hull, centre, limit)).any():
        hull = hull.select(~detail)
        if not len(hull) or (hull.extent < LEAST_HULL * plating.extent).any():
            return plating
    return hull


def _open_bars(walls: Walls, centre: Array, limit: float) -> Array:
    """The walls of short outstands that leave the hull outboard, or hang from a junction."""
    bars = np.zeros(len(walls), dtype=bool)
    for tip in np.flatnonzero(walls.degree == 1):
        node, passed, length = int(tip), [], 0.0
        onward = walls.leaving(node)
        while len(onward) == 1:
            wall, node, heading = onward[0]
            passed.append(wall)
            length += walls.lengths[wall]
            if length > limit:
                break
            onward = [step for step in walls.leaving(node) if step.wall != wall]
            outboard = -heading[0] * np.sign(walls.nodes[tip, 0] - centre[0])
            if len(onward) == 1:
                is_bar = outboard > DIAGONAL and onward[0].heading @ heading < DIAGONAL
            else:
                rises = -heading[1] > DIAGONAL and outboard < DIAGONAL
                is_bar = not rises and outboard > -DIAGONAL
            if is_bar:
                bars[passed] = True
    return bars


def _hollow_bars(walls: Walls, centre: Array, limit: float) -> Array:
    """The walls of small cells that stand on the outside of a strake, and that nothing else joins."""
    bars = np.zeros(len(walls), dtype=bool)
    bounds = shapely.bounds(walls.cell_polygons).reshape(-1, 2, 2)
    for cell in np.flatnonzero(np.ptp(bounds, axis=1).max(axis=1) < limit):
        rim = np.flatnonzero(walls.cell_incidence[[cell]].toarray())
        middle = shapely.get_coordinates(shapely.centroid(walls.cell_polygons[cell]))[0]
        for base in _strakes_along(walls, rim):
            bar = np.setdiff1d(rim, base)
            start, tangent = walls.lines[base[0], 0], walls.tangents[base[0]]
            is_outside = cross(tangent, middle - start) * cross(tangent, centre - start) < 0
            own_nodes = np.setdiff1d(walls.ends[bar], walls.ends[base])
            if is_outside and len(own_nodes) and (walls.degree[own_nodes] == 2).all():
                bars[bar] = True
                break
    return bars


def _strakes_along(walls: Walls, rim: Array) -> list[list[int]]:
    """Each nearly straight stretch of a cell's rim that runs on beyond the cell."""
    strakes = []
    for junction in np.unique(walls.ends[rim]):
        for beyond in walls.leaving(junction):
            if beyond.wall in rim:
                continue
            node, heading, strake = junction, -beyond.heading, []
            while ahead := [
                step
                for step in walls.leaving(node)
                if step.wall in rim and step.wall not in strake and step.heading @ heading > FAIR
            ]:
                wall, node, heading = ahead[0]
                strake.append(wall)
            if strake and norm(walls.nodes[node] - walls.nodes[junction]) > FAIR * walls.lengths[strake].sum():
                strakes.append(strake)
    return strakes
