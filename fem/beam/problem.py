"""The problem of a girder: its structure, supports and loads."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from ...analytic import Diagram, Load, SectionProperties, solve_bredt
from ...core import Array, HulltwistError, interval_at
from ...core.memo import Memo
from ...geometry import Layout, Material, Section, Segment
from .elements.frames import lone_frames
from .plane_sections import plane_section
from .point_loads import point_loads, torque_of
from .stations import FEW_POINTS, Stations, apart, two_sided, with_curves_resolved

Support = Literal["fixed", "fork", "free"]
Theory = Literal["generalised", "vlasov", "saint-venant"]

SIGNIFICANT_JUMP = 0.05
"""Among many jumps, one below this share of the peak is left inside an element, which follows it well enough."""

LARGE_FORCE = 1.0
"""Over the peak moment divided by the length. A smaller point force raises σ under it by less than about 2 %."""

SHORT_LEVER = 0.1
"""A shear force's torque is compared with that of this lever, as a share of the section's size."""

UNLOADED_END = 1e-6
"""An end takes no torque if it has less than this share of the peak."""


@dataclass(frozen=True, eq=False)
class _Demands:
    """What one load asks of the model."""

    breaks: Array
    twisted_ends: Array
    """Whether a torque acts at the aft end, and at the fore end."""


@dataclass(frozen=True, eq=False)
class GirderProblem:
    """A girder under an internal torque T(x): the torque on the forward face of a cut, right-handed about x.

    Where both ends are held against twist, the solver adds the constant reaction that this needs.

    Args:
        layout: The sections, hatches and bulkheads, from `lay_out`.
        torque: In N·m against x in m.
        aft: "fork" holds the twist, "fixed" also keeps the section plane, and "free" holds nothing.
        fore: Likewise, at the fore end.
        material: The ship's.
        constants: J and Cw of each section by the chosen engine. A section that is absent gets thin-walled theory's.
        station_count: The number of evenly spaced stations, to which those at joints and peaks are added.
        extra_stations: Further x in m where results are wanted.
        elements: The least number of elements of the generalised beam.
        loads: Loads that lay out the stations, the mesh and the diaphragms together with `torque`.

    Raises:
        HulltwistError: Both ends are free, or a section with moduli of its own was built for another material.

    Examples:
        The beam gets a node at each end of the hatch.

        >>> from hulltwist import barge
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.fem import GirderProblem
        >>> from hulltwist.geometry import lay_out
        >>> layout = lay_out(barge(deck_width=4), 100, hatches=[(10, 90)])
        >>> problem = GirderProblem(layout, Diagram.constant(100e6, 100), aft="fixed")
        >>> problem.breaks.tolist()
        [0.0, 10.0, 90.0, 100.0]
    """

    layout: Layout
    torque: Diagram
    aft: Support = "fork"
    fore: Support = "free"
    material: Material = field(default_factory=Material)
    constants: Mapping[Section, SectionProperties] = field(default_factory=dict)
    station_count: int = 101
    extra_stations: tuple[float, ...] = ()
    elements: int = 0
    loads: tuple[Load, ...] = ()

    def __post_init__(self) -> None:
        if self.aft == self.fore == "free":
            raise HulltwistError("girder: with both ends free it can spin; make aft or fore 'fork' or 'fixed'")
        if any(section.in_material(self.material) is not section for section in self.layout.sections):
            raise HulltwistError(
                "girder: a section with moduli of its own was built for another material; "
                "lay out section.in_material(material)"
            )

    @property
    def held_at_both_ends(self) -> bool:
        """Whether the torque is statically indeterminate."""
        return "free" not in (self.aft, self.fore)

    @property
    def torque_load(self) -> Load:
        """The `torque` as a load. It has no forces, so its axis does not matter."""
        return replace(Load.none(self.layout.length, (0.0, 0.0)), torque=self.torque)

    @cached_property
    def memo(self) -> Memo:
        """What has been built for this girder and holds for any load, such as the models of its hatch corners."""
        return Memo()

    def under(self, load: Load) -> "GirderProblem":
        """The same girder with that load's torque. Its stations, breaks, diaphragms and memo stay as they are."""
        laid_out = {name: getattr(self, name) for name in ("diaphragms", "breaks", "stations", "parts", "memo")}
        problem = copy.copy(self)
        vars(problem).update(laid_out, torque=load.torque)
        return problem

    def segments_at(self, x: Array, forward: Array | bool = True) -> Array:
        """The index of the segment at each x."""
        starts = np.array([segment.start for segment in self.layout.segments])
        return interval_at(starts, x, forward).clip(0)

    @cached_property
    def shear_centres(self) -> Array:
        """(segments, 2), by thin-walled theory, of the plating that takes part in bending."""
        kinds = {_kind(segment): segment for segment in self.layout.segments}
        planes = {kind: plane_section(segment, solve_bredt(segment.section)) for kind, segment in kinds.items()}
        return np.array([planes[_kind(segment)].thin_walled.shear_centre for segment in self.layout.segments])

    def twisting_torque(self, load: Load, x: Array, forward: Array | bool, centres: Array | None = None) -> Array:
        """A load's torque at each x about the drawn shear centre or the `centres`, without two held ends' reaction."""
        torque = load.torque.at(x, forward)
        if not load.bends:
            return torque
        if centres is None:
            centres = self.shear_centres[self.segments_at(x, forward)]
        return torque + torque_of(load.shear_forces(x, forward), load.axis, centres)

    @cached_property
    def _demands(self) -> list[_Demands]:
        return [self._judge_point_loads(load) for load in (self.torque_load, *self.loads)]

    def _judge_point_loads(self, load: Load) -> _Demands:
        """Torques are taken about the local shear centre, so that the choice of axis changes nothing."""
        points = point_loads(load, self.layout.length)
        torques, scale = np.abs(points.torque), load.torque.peak
        if load.bends:
            torques = np.abs(points.torque_about(self.shear_centres[self.segments_at(points.x)]))
            lever = SHORT_LEVER * self.layout.sections[0].walls.size
            shear = np.abs(load.shear_forces(points.x)).max()
            scale = max(np.abs(self.twisting_torque(load, points.x, True)).max(), lever * shear)
        # A pure torque with few jumps gets a node at each. Otherwise only the large ones do.
        every_jump_counts = not load.bends and np.count_nonzero(torques) <= FEW_POINTS / 2
        breaking = torques > (0.0 if every_jump_counts else SIGNIFICANT_JUMP * scale)
        moment_peaks = np.array([load.horizontal_bending.peak, load.vertical_bending.peak])
        breaking |= (np.abs(points.moments) > SIGNIFICANT_JUMP * moment_peaks).any(axis=1)
        breaking |= np.isin(points.x, _large_forces(load, self.layout.length))
        return _Demands(points.x[breaking], torques[[0, -1]] > UNLOADED_END * scale)

    @cached_property
    def diaphragms(self) -> tuple[float, ...]:
        """The ends that keep their shape: both if there are no bulkheads, else any that is loaded and has none."""
        plated = {bulkhead.x for bulkhead in self.layout.bulkheads}
        ends = []
        for index, x, support in ((0, 0.0, self.aft), (-1, self.layout.length, self.fore)):
            loaded = self.held_at_both_ends or any(demands.twisted_ends[index] for demands in self._demands)
            if (loaded or not plated) and x not in plated and support != "fixed":
                ends.append(x)
        return tuple(ends)

    @cached_property
    def breaks(self) -> Array:
        """The ends, the joints, lone frames, and each significant point torque or moment with room for an element."""
        joints = np.array(self.layout.joints)
        lone = np.array([frame.x for frame in lone_frames(self.layout)])
        joints = np.union1d(joints, apart(lone, joints, self.layout.length, self.layout.resolution))
        loaded = np.concatenate([demands.breaks for demands in self._demands])
        return np.union1d(joints, apart(loaded, joints, self.layout.length, self.layout.resolution))

    def apart(self, x: Array, others: Array) -> Array:
        """Those x that lie inside the girder and are none of the `others`, round-off aside."""
        return apart(x, others, self.layout.length)

    @cached_property
    def stations(self) -> Stations:
        """Even stations, both sides of every break and jump, the loads' corners and peaks, and the extra stations."""
        loads = self.torque_load, *self.loads
        jumps = np.concatenate([two_sided(load) for load in loads])
        doubled = np.union1d(self.breaks, self.apart(jumps, self.breaks))
        corners = np.concatenate([self.extra_stations, *(load.torque.landmarks for load in loads)])
        x = np.union1d(doubled, self.apart(corners, doubled))
        x = np.union1d(x, self.apart(np.linspace(0, self.layout.length, self.station_count), x))
        x = with_curves_resolved(x, self.loads)
        # Of two stations at one x the first looks aft and the second forward. The last of all looks aft.
        x = np.sort(np.concatenate([x, doubled[1:-1]]))
        forward = np.append(np.diff(x) > 0, False)
        return Stations(x, forward, self.segments_at(x, forward))

    @cached_property
    def parts(self) -> list[tuple[Segment, Array]]:
        """A segment of each kind, with the stations of all its like."""
        kinds: dict[tuple[Section, bool, float, bool], list[int]] = {}
        for index, segment in enumerate(self.layout.segments):
            kinds.setdefault(_kind(segment), []).append(index)
        segments = self.layout.segments
        return [(segments[like[0]], np.flatnonzero(np.isin(self.stations.segment, like))) for like in kinds.values()]


def _large_forces(load: Load, length: float) -> Array:
    """The x of the vertical point forces whose shear lag needs short elements. An envelope's kinks are no forces."""
    moment = load.vertical_bending + load.envelope * -1.0 if load.envelope else load.vertical_bending
    x = np.unique(moment.x[(moment.x > 0) & (moment.x < length)])
    forces = np.abs(moment.slope(x, True) - moment.slope(x, False))
    return x[forces > LARGE_FORCE * load.vertical_bending.peak / length]


def _kind(segment: Segment) -> tuple[Section, bool, float, bool]:
    """Segments of one kind have the same stresses under the same amplitudes and loads."""
    return segment.section, segment.cross_deck, segment.cover_share, segment.tapered
