"""The moulded hull: a section's plating without the fenders and keels that are fixed to its outside."""

import numpy as np
import shapely

from ...core import Array, left_of, norm
from .noding import groups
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
    """The walls of small cells that stand on the outside of a strake, at the side or the bottom."""
    bars = np.zeros(len(walls), dtype=bool)
    bounds = shapely.bounds(walls.cell_polygons).reshape(-1, 2, 2)
    is_small = np.ptp(bounds, axis=1).max(axis=1) < limit
    if not is_small.any():
        return bars
    # A bar has a bend of its own, which the cells of a double bottom or a double side lack.
    at_own_bend = (walls.corners & (walls.degree == 2))[walls.ends].any(axis=1)
    has_own_bend = abs(walls.cell_incidence) @ at_own_bend.astype(float) > 0
    for cell in np.flatnonzero(is_small & has_own_bend):
        rim = np.flatnonzero(walls.cell_incidence[[cell]].toarray())
        middle = shapely.get_coordinates(shapely.centroid(walls.cell_polygons[cell]))[0]
        for base in _strakes_along(walls, rim):
            start, outward = walls.lines[base[0], 0], left_of(walls.tangents[base[0]])
            if outward @ (start - centre) < 0:
                outward = -outward
            # A cell on top of a flat may be the box girder that carries the deck.
            if outward @ (middle - start) > 0 and outward[1] < DIAGONAL:
                bar = _standing_on(walls, rim, base, outward)
                if bar.any() and walls.select(bar).extent.max() < limit:
                    bars |= bar
    return bars


def _standing_on(walls: Walls, rim: Array, base: list[int], outward: Array) -> Array:
    """The walls that are joined to a cell's rim on the outer side of its base."""
    clearance = (walls.nodes - walls.lines[base[0], 0]) @ outward
    is_clear = clearance > walls.thickness[base[0]] / 2
    is_clear[walls.ends[base]] = False
    body = groups(len(walls.nodes), walls.ends[is_clear[walls.ends].all(axis=1)])
    rim_nodes = walls.ends[rim].ravel()
    in_bar = np.isin(body, body[rim_nodes[is_clear[rim_nodes]]])
    bar = in_bar[walls.ends[:, 0]] | in_bar[walls.ends[:, 1]]
    # The first chords of a half-round lie too near the base to count as clear of it.
    bar[np.setdiff1d(rim, base)] = in_bar.any()
    return bar


def _strakes_along(walls: Walls, rim: Array) -> list[list[int]]:
    """Each nearly straight stretch of a cell's rim that runs on beyond the cell."""
    on_rim, strakes = set(rim.tolist()), []
    rim_nodes = np.unique(walls.ends[rim])
    for junction in rim_nodes[walls.degree[rim_nodes] > 2]:
        for beyond in walls.leaving(junction):
            if beyond.wall in on_rim:
                continue
            node, heading, strake, unused = junction, -beyond.heading, [], on_rim.copy()
            while ahead := [
                step for step in walls.leaving(node) if step.wall in unused and step.heading @ heading > FAIR
            ]:
                wall, node, heading = ahead[0]
                strake.append(wall)
                unused.remove(wall)
            if strake and norm(walls.nodes[node] - walls.nodes[junction]) > FAIR * walls.lengths[strake].sum():
                strakes.append(strake)
    return strakes
