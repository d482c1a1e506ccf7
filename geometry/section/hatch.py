"""Find a section's deck opening, and the plates that would close it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...core import Array, Point, as_point, cross, norm, place, require_positive
from .deck import Deck
from .plate import Plate
from .walls import Walls

DECK_REACH = 1 / 100
"""The deck's thickness is read within this share of the section's size from the hatch edge, so a lip is outweighed."""

UPRIGHT_WEIGHT = 0.1
"""How much a coaming or a side counts there against flat plating. It decides only where there is no deck."""


def find_hatch_edges(hull: Walls, starboard: Deck, port: Deck) -> tuple[Point, Point] | None:
    """The ends of the two decks; None if they meet, or if a trunk closes the gap between them."""
    if port.edge[0] <= starboard.edge[0]:
        return None
    gap = shapely.LineString([starboard.edge, port.edge])
    cells = hull.cell_polygons[shapely.intersects(hull.cell_polygons, gap)]
    enclosed = shapely.intersection(gap, shapely.union_all(cells))
    if enclosed.length > (1 - 1e-9) * gap.length:
        return None
    return starboard.edge, port.edge


def describe_doubt(edges: tuple[Point, Point] | None, starboard: Deck, port: Deck) -> list[str]:
    """A warning if something else could be the deck, else nothing."""
    rival = port.rival or starboard.rival
    if edges is None or not rival:
        return []
    return [
        f"the hatch was taken from {place(edges[0])} to {place(edges[1])}, but {rival}; "
        "give section.hatch_edges to settle it"
    ]


def cover_plates(
    walls: Walls, plates: Sequence[Plate], edges: tuple[Point, Point], thickness: float | None, snap: float
) -> list[Plate]:
    """Plates of the deck's metal from edge to edge, except where the section already has plating on that line."""
    start, chord = np.array(edges[0]), np.subtract(edges[1], edges[0])
    width = float(norm(chord))
    require_positive("hatch_edges", distance=width)
    direction = chord / width
    # The thinner side governs, so that a ship and its mirror image get the same cover.
    deck = min((plates[_deck_at(walls, edge, direction)] for edge in edges), key=_by_strength)
    if thickness is None:
        thickness = deck.thickness

    # A narrow side deck is often of a far higher grade than the cross decks.
    layers = tuple(replace(layer, grade="", yield_stress=None) for layer in deck.stack)
    ungraded = deck.make | {"grade": "", "yield_stress": None, "stack": layers}

    on_line = (np.abs(cross(direction, walls.lines - start)) <= snap).all(axis=1)
    plated = np.sort(np.clip((walls.lines[on_line] - start) @ direction, 0, width), axis=1)
    covers, reached = [], 0.0
    for near, far in [*sorted(plated.tolist()), (width, width)]:
        if near - reached > snap:
            ends = as_point(start + reached * direction), as_point(start + near * direction)
            covers.append(Plate(*ends, thickness, "cover", **ungraded))
        reached = max(reached, far)
    return covers


def _by_strength(plate: Plate) -> tuple[float, ...]:
    return plate.thickness, -max(plate.losses or [0.0]), plate.youngs_modulus or 0.0


def _deck_at(walls: Walls, edge: Point, direction: Array) -> int:
    """The deck plate at a hatch edge: one with the thickness of most plating near it, flat plating first."""
    plating = walls.select(~walls.stiffener)
    disc = shapely.Point(edge).buffer(DECK_REACH * walls.size)
    lengths = shapely.length(shapely.intersection(plating.tree.geometries, disc))
    if not lengths.any():
        return int(walls.plate[walls.nearest(edge)[0]])
    weights = lengths * (np.abs(plating.tangents @ direction) + UPRIGHT_WEIGHT)
    _, kind = np.unique(plating.thickness, return_inverse=True)
    is_commonest = kind == np.argmax(np.bincount(kind, weights))
    return int(plating.plate[np.argmax(np.where(is_commonest, weights, -1.0))])
