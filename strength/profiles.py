"""The net profile of every stiffener of a section, by its shape, however it was drawn."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core import Array, cross
from ..geometry import Section, Walls
from ..geometry.section.walls import Step

HIGHEST_DRAWN, HIGHEST_DRAWN_SHARE = 1.05, 0.077
"""A bar that is drawn as plates is a stiffener up to this height in m, and this share of the section's size. A higher
one is a girder. The web of either is checked as a plate panel, and either must hold in the finite strips."""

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
    """A stiffener at a node of the plating: its straight `web`, and the walls of its `flange`."""

    node: int
    web: Run
    flange: list[int]
    profile: Profile


def straight_run(walls: Walls, step: Step) -> Run:
    """The run that starts with a step."""
    own, heading = [step.wall], step.heading
    while walls.degree[step.node] == 2:
        onward = next(other for other in walls.leaving(step.node) if other.wall != step.wall)
        if heading @ onward.heading < 1 - 1e-6:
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
    """The stiffeners among some walls: flat bars, angles and tees on plating that runs straight on beneath them."""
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
        for web, flanges in map(bars.__getitem__, others):
            profile = _measured(section, walls, gross, web, flanges, gross[[plating.wall, opposite.wall]].max())
            flange = [wall for run in flanges for wall in index[run.walls].tolist()]
            roots.append(Root(node, web._replace(walls=index[web.walls].tolist()), flange, profile))
    return roots


def _bar(walls: Walls, step: Step, highest: float) -> tuple[Run, list[Run]] | None:
    """The web and the halves of the flange, if what lies beyond a step has that shape and nothing more."""
    web = straight_run(walls, step)
    onward = [other for other in walls.leaving(web.tip) if other.wall != web.walls[-1]]
    if len(onward) > 2 or any(abs(other.heading @ web.heading) > STRAIGHT for other in onward):
        return None
    flanges = [straight_run(walls, other) for other in onward]
    is_small = walls.stiffener[step.wall] or all(walls.lengths[run.walls].sum() <= highest for run in (web, *flanges))
    return (web, flanges) if is_small and all(walls.degree[run.tip] == 1 for run in flanges) else None


def _measured(section: Section, walls: Walls, gross: Array, web: Run, flanges: list[Run], plate: float) -> Profile:
    """The walls are mid-lines, so the web loses half the plate and half the flange, both as built."""
    reach, thickness = float(walls.lengths[web.walls].sum()), float(walls.thickness[web.walls].min())
    flange = [wall for run in flanges for wall in run.walls]
    height = max(reach - (plate + gross[flange].max(initial=0.0)) / 2, reach / 4)
    if not flange:
        return Profile("flat", height, thickness)
    halves = [float(walls.lengths[run.walls].sum()) for run in flanges]
    width, flange_thickness = sum(halves), float(walls.thickness[flange].min())
    # A tee's flange reaches well out on both sides of the web.
    if len(halves) == 2 and min(halves) > width / 4:
        return Profile("tee", height, thickness, width, flange_thickness)
    member = section.members[walls.member[web.walls[0]]]
    is_bulb = member.row is not None and section.plates[member.plate].stiffeners[member.row].profile == "bulb"
    return Profile(
        "bulb" if is_bulb else "angle", height, thickness, width + gross[web.walls[-1]] / 2, flange_thickness
    )
