"""The net profile of every stiffener of a section, by its shape, however it was drawn."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core import Array, cross
from ..geometry import Section, Walls
from ..geometry.section.walls import Step

HIGHEST_DRAWN, HIGHEST_DRAWN_SHARE = 1.05, 0.077
"""A bar that is drawn as plates is a stiffener up to this height in m, and this share of the section's size. A higher
one is a girder. The web of either is checked as a plate panel, and either must hold in the finite strips."""

IN_LINE = math.cos(math.radians(1.5))
"""Walls that turn by less are one web."""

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


class Run(NamedTuple):
    """Walls in one line, from a node to the next junction, bend or free edge, which is its `tip`."""

    walls: list[int]
    tip: int
    heading: Array


class Root(NamedTuple):
    """A stiffener at a node of the plating: its straight `web`, and the walls of its `flange`.

    `uprightness` is the sine of the angle between the web and the plating.
    """

    node: int
    web: Run
    flange: list[int]
    profile: Profile
    uprightness: float


def straight_run(walls: Walls, step: Step) -> Run:
    """The run that starts with a step."""
    own, heading = [step.wall], step.heading
    while walls.degree[step.node] == 2:
        onward = next(other for other in walls.leaving(step.node) if other.wall != step.wall)
        if heading @ onward.heading < IN_LINE:
            break
        own.append((step := onward).wall)
    return Run(own, step.node, heading)


def find_negligible(walls: Walls) -> Array:
    """Whether each wall is in an outstand that is too slight to support anything, such as the overshoot of a plate.

    Its second moment about its root, t h³/3, is below that of 12 t of the plating that it stands on: t⁴.
    """
    is_negligible = np.zeros(len(walls), dtype=bool)
    while True:
        index = np.flatnonzero(~is_negligible)
        rest, slight = walls.select(index), []
        for tip in np.flatnonzero(rest.degree == 1).tolist():
            run = straight_run(rest, rest.leaving(tip)[0])
            under = [rest.thickness[step.wall] for step in rest.leaving(run.tip) if step.wall != run.walls[-1]]
            if rest.areas[run.walls].sum() * rest.lengths[run.walls].sum() ** 2 / 3 < max(under, default=0.0) ** 4:
                slight += run.walls
        if len(slight) in (0, len(rest)):
            return is_negligible
        is_negligible[index[slight]] = True


def find_profiles(section: Section, index: Array) -> list[Root]:
    """The stiffeners among some walls: small branches that end free, on plating that runs straight on beneath them."""
    walls, gross = section.walls.select(index), section.gross_walls.thickness[index]
    highest = min(HIGHEST_DRAWN, HIGHEST_DRAWN_SHARE * section.size)
    roots = []
    for node in np.flatnonzero(walls.degree > 2).tolist():
        steps = walls.leaving(node)
        bars = {step.wall: bar for step in steps if (bar := _bar(walls, step, highest))}
        if len(bars) == len(steps):
            continue
        plating = next(step for step in steps if step.wall not in bars)
        opposite = steps[int(np.argmin([step.heading @ plating.heading for step in steps]))]
        others = [step.wall for step in steps if step.wall not in (plating.wall, opposite.wall)]
        if abs(cross(plating.heading, opposite.heading)) > STRAIGHT or any(wall not in bars for wall in others):
            continue
        for web, flange in map(bars.__getitem__, others):
            profile = _measured(section, walls, gross, web, flange, gross[[plating.wall, opposite.wall]].max())
            own = web._replace(walls=index[web.walls].tolist())
            roots.append(
                Root(node, own, index[flange].tolist(), profile, abs(float(cross(plating.heading, web.heading))))
            )
    # A branch may stand on the flange of another, and is then part of that.
    in_flanges = {wall for root in roots for wall in root.flange}
    return [root for root in roots if root.web.walls[0] not in in_flanges]


def _bar(walls: Walls, step: Step, highest: float) -> tuple[Run, list[int]] | None:
    """A straight web, and as its flange all the walls beyond it, if those are of its metal, end free and lie flat."""
    web = straight_run(walls, step)
    reach = np.inf if walls.stiffener[step.wall] else highest
    waiting = [other for other in walls.leaving(web.tip) if other.wall != web.walls[-1]]
    # A web that runs on past a junction carries a stiffener of its own, and so is a girder's.
    runs_on = len(waiting) > 1 and any(other.heading @ web.heading > IN_LINE for other in waiting)
    if runs_on or walls.lengths[web.walls].sum() > reach:
        return None
    flange, seen = [], {web.tip}
    while waiting:
        wall, node, _ = waiting.pop()
        if node in seen or math.dist(walls.nodes[node], walls.nodes[web.tip]) > reach:
            return None
        seen.add(node)
        flange.append(wall)
        waiting += [other for other in walls.leaving(node) if other.wall != wall]
    if np.ptp(walls.modulus[web.walls + flange]):
        return None
    arms = walls.lines[flange] - walls.nodes[web.tip]
    if flange and np.ptp(arms @ web.heading) > min(
        np.ptp(cross(web.heading, arms)) / 2, walls.lengths[web.walls].sum() / 4
    ):
        return None
    return web, flange


def _measured(section: Section, walls: Walls, gross: Array, web: Run, flange: list[int], plate: float) -> Profile:
    """A bent or lipped flange is a flat one of the same area and width, at its centroid.

    The walls are mid-lines, so the web loses half the plate and half the flange, both as built.
    """
    reach, thickness = float(walls.lengths[web.walls].sum()), float(walls.thickness[web.walls].min())
    if not flange:
        return Profile("flat", max(reach - plate / 2, reach / 4), thickness)
    arms, areas = walls.lines[flange] - walls.nodes[web.tip], walls.areas[flange]
    above, sideways = areas @ (arms.mean(axis=1) @ web.heading) / areas.sum(), cross(web.heading, arms)
    height = float(max(reach + above - (plate + gross[flange].min()) / 2, reach / 4))
    width = max(float(np.ptp(sideways)), thickness)
    flange_thickness = float(areas.sum()) / width
    # A tee's flange reaches well out on both sides of the web.
    if min(-sideways.min(), sideways.max()) > width / 4:
        return Profile("tee", height, thickness, width, flange_thickness)
    member = section.members[walls.member[web.walls[0]]]
    is_bulb = member.row is not None and section.plates[member.plate].stiffeners[member.row].profile == "bulb"
    return Profile(
        "bulb" if is_bulb else "angle", height, thickness, width + gross[web.walls[-1]] / 2, flange_thickness
    )
