"""The torsion problem of a girder: its structure, supports and load."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from ...analytic import Diagram, SectionProperties
from ...geometry import Array, HulltwistError, Layout, Material, Section, Segment, interval_at

Support = Literal["fixed", "fork", "free"]
Theory = Literal["generalised", "vlasov", "saint-venant"]


@dataclass(frozen=True, eq=False)
class Stations:
    """Where results are given. At a jump there are two stations, one aft of it and one forward."""

    x: Array
    forward: Array
    segment: Array
    """The index of each station's segment in the layout."""


@dataclass(frozen=True, eq=False)
class GirderProblem:
    """A girder under an internal torque T(x): the torque on the forward face of a cut, right-handed about x.

    Where both ends are held against twist, the solver adds the constant reaction that this needs.
    """

    layout: Layout
    torque: Diagram
    aft: Support = "fork"
    fore: Support = "free"
    material: Material = field(default_factory=Material)
    constants: Mapping[Section, SectionProperties] = field(default_factory=dict)
    """J and Cw of each section by the chosen engine. A section that is absent gets thin-walled theory's."""
    station_count: int = 101
    extra_stations: tuple[float, ...] = ()
    elements: int = 0
    """The least number of elements of the generalised beam."""

    def __post_init__(self) -> None:
        if self.aft == self.fore == "free":
            raise HulltwistError("girder: with both ends free it can spin; make aft or fore 'fork' or 'fixed'")

    @property
    def held_at_both_ends(self) -> bool:
        """Whether the torque is statically indeterminate."""
        return "free" not in (self.aft, self.fore)

    @cached_property
    def diaphragms(self) -> tuple[float, ...]:
        """The ends that keep their shape: both if there are no bulkheads, else any that is loaded and has none."""
        ends, plated = {0.0: self.aft, self.layout.length: self.fore}, {each.x for each in self.layout.bulkheads}
        torques = np.abs(self.torque.at(np.array(list(ends)), np.array([True, False])))
        loaded = self.held_at_both_ends | (torques > 1e-6 * self.torque.peak) | (not plated)
        return tuple(
            x for (x, support), takes in zip(ends.items(), loaded) if takes and x not in plated and support != "fixed"
        )

    @cached_property
    def breaks(self) -> Array:
        """The ends and every place where a result can jump."""
        joints = np.array(self.layout.joints)
        return np.union1d(joints, self.apart(self.torque.jumps, joints))

    def apart(self, x: Array, others: Array) -> Array:
        """Those x that lie inside the girder and are none of the `others`, round-off aside."""
        length = self.layout.length
        x = np.unique(x[(x > 0) & (x < length)])
        x = x[np.diff(x, prepend=0.0) > 1e-9 * length]
        return x[np.abs(x[:, None] - others).min(axis=1) > 1e-9 * length]

    @cached_property
    def stations(self) -> Stations:
        """Even stations, both sides of every break, the load's corners and the extra stations."""
        x = np.union1d(self.breaks, self.apart(np.append(self.torque.landmarks, self.extra_stations), self.breaks))
        x = np.union1d(x, self.apart(np.linspace(0, self.layout.length, self.station_count), x))
        x = np.sort(np.concatenate([x, self.breaks[1:-1]]))
        forward = np.append(np.diff(x) > 0, False)
        starts = np.array([segment.start for segment in self.layout.segments])
        return Stations(x, forward, interval_at(starts, x, forward))

    @cached_property
    def parts(self) -> list[tuple[Segment, Array]]:
        """A segment of each kind, with the stations of all its like."""
        kinds: dict[tuple[Section, bool], list[int]] = {}
        for index, segment in enumerate(self.layout.segments):
            kinds.setdefault((segment.section, segment.cross_deck), []).append(index)
        segments = self.layout.segments
        return [(segments[like[0]], np.flatnonzero(np.isin(self.stations.segment, like))) for like in kinds.values()]
