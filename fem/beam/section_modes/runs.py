"""Reduce a section to its runs: the stretches of plating that the generalised beam treats as straight."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....core import Array, Point, cross, norm
from ....geometry import FACET_STEP, Section, Walls, groups

MANY_STIFFENERS = 16
"""So many short outstands are the section's stiffeners, even beside a hatch."""

SHORT = 0.0497
"""The longest web or flange of a stiffener, as a share of the section's size: a twentieth, but no round number."""

STIFFENER_PARTS = 3
"""The most straight parts between a stiffener's tip and its root: lip, flange and web."""

BESIDE = 4.9
"""An outstand is beside a hatch edge that is within so many of its own lengths, as a coaming's top is."""

CURVE_CHORD = 1 / 30
"""Plates shorter than this share of the section's size may be the chords of a curve."""

DIRECTIONS = 10_000
"""Half a turn is cut into so many directions, to tell which walls are in line."""


def structural_walls(section: Section, hatch_edges: Sequence[Point] = ()) -> Walls:
    """The section's walls, with the short plates that stand out from the others marked as stiffeners.

    A stiffener cuts no panel, so a fender or a bilge keel leaves the panels as they were. An outstand beside one of
    the `hatch_edges` is a coaming, a girder or the deck itself, and stays plating unless there are many.
    """
    walls = section.walls
    outstands = _outstands(section)
    if outstands.sum() >= MANY_STIFFENERS:
        return replace(walls, stiffener=walls.stiffener | outstands)
    if not outstands.any():
        return walls

    # The walls of one outstand get one label, and each of them the length of the whole.
    outstand = groups(len(walls.nodes), walls.ends[outstands])[walls.ends[:, 0]]
    own_length = np.bincount(outstand[outstands], walls.lengths[outstands], minlength=len(walls.nodes))[outstand]
    to_hatch = norm(walls.lines[:, :, None] - np.reshape(hatch_edges, (-1, 2))).min(axis=(1, 2), initial=np.inf)
    beside_hatch = outstands & (to_hatch < BESIDE * own_length)
    stiffener = walls.stiffener | (outstands & ~np.isin(outstand, outstand[beside_hatch]))
    # The narrow flanges of a profile are all that makes it warp.
    return replace(walls, stiffener=stiffener) if _can_warp(walls.select(~stiffener)) else walls


def _outstands(section: Section) -> Array:
    """Whether each wall is part of a short, straight piece of plating that leads only to a free edge."""
    walls = section.walls
    angle = np.arctan2(walls.tangents[:, 1], walls.tangents[:, 0])
    direction = np.round(angle / np.pi * DIRECTIONS).astype(int) % DIRECTIONS
    # Walls are in line where they share both a node and a direction.
    directed_ends = np.unique(walls.ends * DIRECTIONS + direction[:, None], return_inverse=True)[1].reshape(-1, 2)
    line = groups(int(directed_ends.max()) + 1, directed_ends)[directed_ends[:, 0]]
    line_length = np.bincount(line, walls.lengths)[line]
    short = _is_straight(section, walls) & (line_length < SHORT * section.size)

    stripped = walls.stiffener.copy()
    # Each pass peels off the short walls that the last one left with a free end.
    for _ in range(STIFFENER_PARTS):
        has_free_end = (walls.select(~stripped).degree[walls.ends] == 1).any(axis=1)
        stripped |= short & has_free_end
    return stripped & ~walls.stiffener


def _is_straight(section: Section, walls: Walls) -> Array:
    """Whether each wall belongs to a straight plate and not to an arc."""
    return np.array([not plate.sweep for plate in section.plates])[walls.plate]


def _can_warp(plating: Walls) -> bool:
    return bool(plating.corners.sum() > 1)


def has_membrane_torsion(section: Section) -> bool:
    """False if all the plating meets in one line, as in an angle or a tee: then only its own twisting resists."""
    walls = structural_walls(section)
    return _can_warp(walls.select(~walls.stiffener))


def find_runs(section: Section, walls: Walls, faceted: bool = True) -> tuple[Array, Array]:
    """The chords between corners, junctions, edges and changes of thickness or metal; and each plating wall's chord.

    If `faceted`, an arc or a curve drawn as many short plates is cut into facets of about 15°.
    """
    plating = walls.select(~walls.stiffener)
    node, first, second = butts(plating)
    # Whether a run passes through each butt: it is straight or within one facet, and the plating stays the same.
    passing = np.abs(cross(plating.tangents[first], plating.tangents[second])) < 1e-6
    if faceted:
        passing |= plating.plate[first] == plating.plate[second]
        passing |= _in_one_facet(section, plating, first, second)
    arcs = [plate for plate in section.plates if plate.sweep]
    facet_ends = [walls.nearest_node(point) for arc in arcs for point in arc.along(arc.facets)[0]]
    passing &= ~np.isin(node, facet_ends)
    passing &= plating.thickness[first] == plating.thickness[second]
    passing &= plating.modulus[first] == plating.modulus[second]

    run = groups(len(plating), np.column_stack([first[passing], second[passing]]))
    # A run has just two ends of walls that it does not pass. Sorted by run, they pair up as the tips of its chord.
    last_wall, last_end = np.nonzero(~np.isin(plating.ends, node[passing]))
    tips = plating.ends[last_wall, last_end][np.argsort(run[last_wall], kind="stable")]
    return walls.nodes[tips.reshape(-1, 2)], run


def butts(plating: Walls) -> tuple[Array, Array, Array]:
    """The nodes at which just two walls meet, and those two walls."""
    by_node = np.argsort(plating.ends.ravel(), kind="stable")
    node, wall = plating.ends.ravel()[by_node], by_node // 2
    pair = np.flatnonzero((node[1:] == node[:-1]) & (plating.degree[node[1:]] == 2))
    return node[pair], wall[pair], wall[pair + 1]


def _in_one_facet(section: Section, plating: Walls, first: Array, second: Array) -> Array:
    """Whether both walls of each pair are chords of a curve, with their directions in the same sector of 15°."""
    angle = np.arctan2(plating.tangents[:, 1], plating.tangents[:, 0])
    # A shade over a half, so that round-off cannot decide for a wall on the border of two sectors.
    sector = np.floor(angle / FACET_STEP + 0.5001) % round(np.pi / FACET_STEP)
    is_chord = _is_straight(section, plating) & (plating.lengths < CURVE_CHORD * section.size)
    return is_chord[first] & is_chord[second] & (sector[first] == sector[second])
