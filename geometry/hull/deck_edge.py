"""The edge of the freeboard deck: where the side meets the deck, and not the top of a trunk or a bulwark."""

from collections.abc import Iterator
from itertools import pairwise, takewhile

import numpy as np

from ...core import Array
from .clipping import slices

STATIONS = 41

DECK_SLOPE = np.tan(np.radians(30))
"""Anything that looks up and is less steep than this can be a deck."""

NARROWEST_DECK = 0.015
"""As a share of the hull's breadth. The top of a bulwark or a fender is narrower."""

WIDEST_RIM, HIGHEST_RIM = 0.05, 0.4
"""A raised rim up to these shares of the breadth and of the section's depth is a bulwark round the deck."""

BULB_HEIGHT, BULB_BREADTH = 0.7, 0.3
"""A top that is lower and narrower than these shares of the midship section is that of a bulb or a skeg."""

STEEPEST_SHEER = 0.2
"""A steeper rise along the ship is the end of a superstructure, under which the freeboard deck runs on."""

MIDDLE_BODY = 0.3
"""The freeboard deck is the lowest within this share of the length from amidships."""


def find_deck_edge(triangles: Array, bounds: Array, middle: float) -> Array:
    """(stations, 2, 3): the deck edge of a closed surface, to starboard and to port. One station is at `middle`."""
    (aft, starboard, keel), (fore, port, _) = bounds
    length, breadth = fore - aft, port - starboard
    inset = 1e-7 * length  # A cut in the very end would be empty.
    half = STATIONS // 2 + 1
    x = np.union1d(np.linspace(aft + inset, middle, half), np.linspace(middle, fore - inset, half))
    station, _, segments = slices(triangles, x)
    edges = np.array(
        [
            [[x[index], *_edge(segments[station == index], side, breadth)] for side in (-1, 1)]
            for index in np.unique(station)
        ]
    )

    distance = np.abs(edges[:, 0, 0] - middle)
    height, width = edges[..., 2].min(axis=1) - keel, edges[:, 1, 1] - edges[:, 0, 1]
    in_middle_body = distance <= max(MIDDLE_BODY * length, distance.min())
    is_bulb = (height < BULB_HEIGHT * height[in_middle_body].min()) & (width < BULB_BREADTH * breadth)
    edges, in_middle_body = edges[~is_bulb], in_middle_body[~is_bulb]
    for side in (0, 1):
        edges[:, side, 2] = _under_superstructures(edges[:, side, 0], edges[:, side, 2], in_middle_body)
    return edges


def _edge(segments: Array, side: int, breadth: float) -> Array:
    """(y, z) of the outer end of the outermost deck in a section, whose segments run anticlockwise."""
    run, rise = (segments[:, 1] - segments[:, 0]).T
    flats = segments[np.abs(rise) < -DECK_SLOPE * run] * [side, 1]
    ends = _deck_ends(flats, NARROWEST_DECK * breadth)
    outermost = next(ends, None)
    if outermost is None:
        # At a pointed end there is no deck to speak of: take the top outer corner.
        corners = segments.reshape(-1, 2)
        return corners[np.argmax(corners @ [side, 2.0])]
    y, z = outermost
    highest_rim = HIGHEST_RIM * (z - segments[..., 1].min())
    for _, inner_z in takewhile(lambda end: y - end[0] <= (1 + 1e-6) * WIDEST_RIM * breadth, ends):
        # A drop beyond the unevenness of one deck is the inner face of a rim. The deck runs on under it to the side.
        if DECK_SLOPE * NARROWEST_DECK * breadth < z - inner_z <= highest_rim:
            return np.array([side * y, inner_z])
    return np.array([side * y, z])


def _deck_ends(flats: Array, narrowest: float) -> Iterator[tuple[float, float]]:
    """The points of some flats that have a deck of the `narrowest` width inboard of them, from the outside in."""
    inner, outer = np.sort(flats[..., 0], axis=1).T
    points = flats.reshape(-1, 2)
    for y, z in points[np.lexsort((points[:, 1], -points[:, 0]))]:
        widths = np.minimum(outer, y) - np.maximum(inner, y - narrowest)
        level = np.abs(flats[..., 1] - z).min(axis=1) <= DECK_SLOPE * narrowest
        if widths[level].clip(0).sum() > 0.99 * narrowest:
            yield y, z


def _under_superstructures(x: Array, z: Array, in_middle_body: Array) -> Array:
    """The heights with every step up taken out, going both ways from the lowest point of the middle body."""
    deck = z.copy()
    lowest = int(np.argmin(np.where(in_middle_body, z, np.inf)))
    for outward in (range(lowest, len(z)), range(lowest, -1, -1)):
        for before, here in pairwise(outward):
            rise = max(z[here] - z[before], 0.0)
            is_sheer = rise <= STEEPEST_SHEER * abs(x[here] - x[before])
            deck[here] = min(z[here], deck[before] + rise if is_sheer else deck[before])
    return deck


def through_points(points: Array, middle: float) -> Array:
    """(stations, 2, 3): the deck edge through given points. Those of one side alone stand for both.

    A step has a station for each of its corners, the lowest first.
    """
    sides = []
    for side in (-1, 1):
        has_own = np.any(side * points[:, 1] > 0)
        sides.append(points[side * points[:, 1] >= 0] if has_own else points * [1, -1, 1])
    lines = [_from_aft(own) for own in sides]
    stations = []
    for x in np.union1d(points[:, 0], middle):
        starboard, port = (_corners_at(x, own, line) for own, line in zip(sides, lines))
        for index in range(max(len(starboard), len(port))):
            stations.append([starboard[index % len(starboard)], port[index % len(port)]])
    return np.array(stations)


def _from_aft(points: Array) -> Array:
    """The points by rising x. Only their order tells which way a step goes; without one, its lowest corner counts."""
    advances = np.diff(points[:, 0])
    if np.all(advances >= 0):
        return points
    if np.all(advances <= 0):
        return points[::-1]
    by_height = points[np.argsort(points[:, 2])]
    return by_height[np.unique(by_height[:, 0], return_index=True)[1]]


def _corners_at(x: float, points: Array, line: Array) -> Array:
    """The points that are given at x, the lowest first; or else the one on the line between its neighbours."""
    given = points[points[:, 0] == x]
    if len(given):
        return given[np.argsort(given[:, 2])]
    return np.array([[x, np.interp(x, line[:, 0], line[:, 1]), np.interp(x, line[:, 0], line[:, 2])]])
