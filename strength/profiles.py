"""The net profile of every stiffener of a section, whether it was given as one or drawn as small plates."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core import Array, cross, norm
from ..geometry import Section, Walls, groups
from ..geometry.section.nearby import PointTree

HIGHEST_DRAWN = 0.077
"""A plate that stands free on other plating is a stiffener up to this share of the section's size. A higher one is a
girder, whose web is a field of its own."""

STRAIGHT = 0.2
"""The largest sine of a bend along a web, or of the plating that runs under it."""


@dataclass(frozen=True)
class Profile:
    """A "flat", "bulb", "angle" or "tee", in m. The web's height runs from the plate's face to the flange's."""

    kind: str
    web_height: float
    web_thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0

    @property
    def area(self) -> float:
        """Without plating."""
        return self.web_height * self.web_thickness + self.flange_width * self.flange_thickness


class Root(NamedTuple):
    """A stiffener at a node of the plating."""

    node: int
    walls: Array
    heading: Array
    profile: Profile


def find_profiles(section: Section) -> list[Root]:
    """Every stiffener of a section."""
    return _given(section) + _drawn(section)


def _given(section: Section) -> list[Root]:
    """Those that are rows of a plate's `stiffeners`."""
    walls = section.walls
    on_plating = np.zeros(len(walls.nodes), dtype=bool)
    on_plating[walls.ends[~walls.stiffener]] = True
    parts = np.flatnonzero(walls.stiffener)
    # A wall's second node is the one further from the plating, so the walls of one stiffener share these.
    clear = parts[~on_plating[walls.ends[parts]].any(axis=1)]
    body = groups(len(walls.nodes), walls.ends[clear])[walls.ends[parts, 1]]
    roots = []
    for web, own_body in zip(parts, body):
        if on_plating[walls.ends[web, 0]]:
            member = section.members[walls.member[web]]
            row = section.plates[member.plate].stiffeners[member.row or 0]
            width, thickness = row.flange
            net_flange = thickness - member.corrosion if width else 0.0
            profile = Profile(row.profile, row.height - thickness, walls.thickness[web], width, net_flange)
            roots.append(Root(int(walls.ends[web, 0]), parts[body == own_body], walls.tangents[web], profile))
    return roots


def _drawn(section: Section) -> list[Root]:
    """Those that are small plates: a branch that ends free, on plating that runs straight through beneath it."""
    plating_index = np.flatnonzero(~section.walls.stiffener)
    plating = section.walls.select(plating_index)
    roots = []
    reach = HIGHEST_DRAWN * section.size
    # Walking the branches is slow, and only a junction near a free edge can carry a stiffener.
    junctions, free_ends = np.flatnonzero(plating.degree > 2), plating.nodes[plating.degree == 1]
    to_free_end, _ = PointTree(free_ends).query(plating.nodes[junctions])
    for node in junctions[np.less_equal(to_free_end, reach)].tolist():
        steps = plating.leaving(node)
        branches = [_free_branch(plating, node, step.wall, reach) for step in steps]
        through = [step for step, branch in zip(steps, branches) if not branch]
        if len(through) != 2 or norm(through[0].heading + through[1].heading) > STRAIGHT:
            continue
        for step, branch in zip(steps, branches):
            if branch:
                profile = _measured(plating, node, np.array(branch), step.heading, plating.thickness[through[0].wall])
                roots.append(Root(node, plating_index[branch], step.heading, profile))
    return roots


def _free_branch(plating: Walls, root: int, first_wall: int, reach: float) -> list[int]:
    """The walls beyond the first one, if they all end free within reach of the root; else none."""
    branch, seen = [], {root}
    waiting = [step for step in plating.leaving(root) if step.wall == first_wall]
    while waiting:
        wall, node, _ = waiting.pop()
        if node in seen or norm(plating.nodes[node] - plating.nodes[root]) > reach:
            return []
        seen.add(node)
        branch.append(wall)
        waiting += [step for step in plating.leaving(node) if step.wall != wall]
    return branch


def _measured(plating: Walls, root: int, branch: Array, heading: Array, plate_thickness: float) -> Profile:
    """The profile of a drawn branch. Its lines are mid-lines, so the web loses half the plate and half the flange."""
    in_web = np.abs(cross(plating.tangents[branch], heading)) < STRAIGHT
    web, flange = branch[in_web], branch[~in_web]
    height, thickness = float(plating.lengths[web].sum()), float(plating.thickness[web].min())
    height = max(height - plate_thickness / 2, height / 2)
    if not len(flange):
        return Profile("flat", height, thickness)
    sideways = cross(heading, plating.lines[flange] - plating.nodes[root])
    width = float(plating.lengths[flange].sum())
    flange_thickness = float(plating.areas[flange].sum()) / width
    # A tee's flange reaches well out on both sides of the web.
    is_tee = min(-sideways.min(), sideways.max()) > width / 4
    kind, width = ("tee", width) if is_tee else ("angle", width + thickness / 2)
    return Profile(kind, max(height - flange_thickness / 2, height / 2), thickness, width, flange_thickness)
