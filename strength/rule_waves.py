"""The girder under a rule's own vertical waves, with the rule's shear forces in place of their moments' slopes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..analytic import Load, solve_bredt
from ..core import Array
from ..fem import WallStresses, plane_section
from ..fem.beam.plane_sections import VERTICAL
from ..loads import Variant
from ..loads.cases import GirderAxes
from ..loads.rules.iacs import wave_loads
from .subject import Loaded, Subject

OWN_WAVES = "its still water, with the rule's own waves"

PAIRS = ((1.0, 0.7), (0.7, 1.0))
"""The shares of the moment and of the shear force that act together, as in IACS UR S11A."""


def under_rule_waves(subject: Subject, still_water: Load | None) -> Iterator[Loaded]:
    """In hogging and in sagging, each with both `PAIRS`."""
    assert subject.particulars
    problem, waves = subject.girder.problem, wave_loads(subject.particulars)
    axes = GirderAxes(problem.layout.length, subject.shear_centre, problem.layout.sections[0].centreline)
    still, x, forward = still_water or axes.nothing, problem.stations.x, problem.stations.forward
    both = [
        still.vertical_bending.slope(x, forward) + shear.at(x) for shear in (waves.positive_shear, waves.negative_shear)
    ]
    force = np.where(np.abs(both[0]) > np.abs(both[1]), *both)

    loads = {sense: still + axes.envelope(getattr(waves, sense)) for sense in ("hogging", "sagging")}
    for (sense, load), result in zip(loads.items(), subject.solve(list(loads.values()))):
        for of_moment, of_force in PAIRS:
            missing = of_force * force - of_moment * load.vertical_bending.slope(x, forward)
            parts = tuple(
                _scaled(part, of_moment, missing[part.stations, None, None] * unit_flow)
                for part, unit_flow in zip(result.parts, subject.once(_unit_flows))
            )
            label = f"{OWN_WAVES}: {of_moment:g} × {sense} moment and {of_force:g} × shear force"
            yield Loaded(
                subject, Variant(load * of_moment, label, still_water=still_water), replace(result, parts=parts)
            )


def _scaled(part: WallStresses, factor: float, added_flow: Array) -> WallStresses:
    normal, transverse = factor * part.normal, factor * part.transverse
    return replace(part, normal=normal, transverse=transverse, flow=factor * part.flow + added_flow)


def _unit_flows(subject: Subject) -> list[Array]:
    """For each part (stations or 1, walls, 3): the flow of a vertical force of 1 N, by plane sections."""
    flows = []
    for part in subject.girder.parts:
        rows = range(len(part.x)) if part.segment.tapered else [0]
        planes = (plane_section(part.segment, solve_bredt(part.walls_at(row))) for row in rows)
        flows.append(np.array([plane.flow[VERTICAL] for plane in planes]))
    return flows
