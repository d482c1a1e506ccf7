"""Reduce a section to its runs: the stretches of plating that the generalised beam treats as straight."""

from dataclasses import replace

import numpy as np

from ...geometry import FACET_STEP, Array, Section, Walls, cross, groups

MANY_STIFFENERS = 16


def structural_walls(section: Section) -> Walls:
    """The section's walls. Where many short plates stand out from the others, they are marked as stiffeners."""
    walls = section.walls
    if (~walls.stiffener).sum() < MANY_STIFFENERS:
        return walls
    direction = np.round(np.arctan2(walls.tangents[:, 1], walls.tangents[:, 0]) / np.pi * 1e4).astype(int) % 10_000
    ends = np.unique(walls.ends * 10_000 + direction[:, None], return_inverse=True)[1].reshape(-1, 2)
    line = groups(int(ends.max()) + 1, ends)[ends[:, 0]]
    straight = np.array([not plate.sweep for plate in section.plates])[walls.plate]
    short = straight & (np.bincount(line, walls.lengths)[line] < walls.size / 20)
    marked = walls.stiffener.copy()
    for _ in range(3):
        marked |= short & (walls.select(~marked).degree[walls.ends] == 1).any(axis=1)
    return replace(walls, stiffener=marked) if (marked & ~walls.stiffener).sum() >= MANY_STIFFENERS else walls


def has_membrane_torsion(section: Section) -> bool:
    """False if all the plating meets in one line, as in an angle or a tee: then only its own twisting resists."""
    walls = structural_walls(section)
    return walls.select(~walls.stiffener).corners.sum() > 1


def find_runs(section: Section, walls: Walls, faceted: bool = True) -> tuple[Array, Array]:
    """The chords between corners, junctions, edges and changes of thickness; and each plating wall's chord.

    If `faceted`, an arc or a curve drawn as many short plates is cut into facets of about 15°.
    """
    plating = walls.select(~walls.stiffener)
    order = np.argsort(plating.ends.ravel(), kind="stable")
    node, wall = plating.ends.ravel()[order], order // 2
    pair = np.flatnonzero((node[1:] == node[:-1]) & (plating.degree[node[1:]] == 2))
    node, first, second = node[pair], wall[pair], wall[pair + 1]
    turn = np.abs(cross(plating.tangents[first], plating.tangents[second]))

    sector = np.floor(np.arctan2(plating.tangents[:, 1], plating.tangents[:, 0]) / FACET_STEP + 0.5001) % round(
        np.pi / FACET_STEP
    )
    in_polyline = (plating.lengths < walls.size / 30) & np.array([not p.sweep for p in section.plates])[plating.plate]
    curving = in_polyline[first] & in_polyline[second] & (sector[first] == sector[second])
    arcs = [plate for plate in section.plates if plate.sweep]
    facets = [walls.nearest_node(point) for plate in arcs for point in plate.along(plate.facets)[0]]
    passing = (turn < 1e-6) | (faceted & (curving | (plating.plate[first] == plating.plate[second])))
    passing &= (plating.thickness[first] == plating.thickness[second]) & ~np.isin(node, facets)

    run = groups(len(plating), np.column_stack([first[passing], second[passing]]))
    wall, end = np.nonzero(~np.isin(plating.ends, node[passing]))
    tips = plating.ends[wall, end][np.argsort(run[wall], kind="stable")]
    return walls.nodes[tips.reshape(-1, 2)], run
