"""What a beam solver returns."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...analytic import Load, quadratics, solve_bredt
from ...core import Array, Displayed, HulltwistError, Point3, place
from .plots import GirderPlots
from .problem import GirderProblem, Theory
from .stresses import STRESS_KINDS, Peak, StressKind, WallStresses, largest


@dataclass(frozen=True)
class Probe(Displayed):
    """The stresses at one point."""

    point: Point3
    plate: str
    warping_stress: float
    shear_stress: float
    von_mises: float

    @property
    def normal_stress(self) -> float:
        """σ of warping and bending together, tension positive. `warping_stress` is another name for it."""
        return self.warping_stress


@dataclass(frozen=True, eq=False)
class GirderResult(Displayed, GirderPlots):
    """Twist, stress resultants and stresses at the stations `x`."""

    problem: GirderProblem = field(repr=False)
    theory: Theory
    elements: int
    twist: Array
    twist_rate: Array
    torque: Array
    warping_torque: Array
    bimoment: Array
    parts: tuple[WallStresses, ...] = field(repr=False)
    load: Load | None = field(default=None, repr=False)
    """The load that was solved. `torque` is about its axis, and holds the reaction of two held ends."""
    shear_centres: Array | None = field(default=None, repr=False)
    """(stations, 2), if the girder tapers."""

    @property
    def x(self) -> Array:
        """The stations. Where a result can jump, x stands twice."""
        return self.problem.stations.x

    @property
    def saint_venant_torque(self) -> Array:
        """The share of the torque about the shear centre that warping does not carry."""
        return self.twisting_torque - self.warping_torque

    @property
    def twisting_torque(self) -> Array:
        """The torque about the shear centre of the section at each station."""
        if self.load is None or not self.load.bends:
            return self.torque
        forward = self.problem.stations.forward
        reaction = self.torque - self.load.torque.at(self.x, forward)
        return self.problem.twisting_torque(self.load, self.x, forward, self.shear_centres) + reaction

    @property
    def twist_deg(self) -> float:
        """The twist of the fore end less that of the aft end."""
        return math.degrees(self.twist[-1] - self.twist[0])

    @property
    def max_twist_deg(self) -> float:
        """The largest twist between any two stations."""
        return math.degrees(np.ptp(self.twist))

    @property
    def max_torque(self) -> float:
        """The largest |T|."""
        return float(np.abs(self.torque).max())

    @cached_property
    def peaks(self) -> dict[StressKind, Peak]:
        """The largest normal, shear and von Mises stress, each with its place."""
        return {kind: largest(self.parts, kind) for kind in STRESS_KINDS}

    @property
    def max_normal_stress(self) -> float:
        """The largest |σ| along the ship, of warping and bending together."""
        return self.peaks["normal"].value

    @property
    def max_warping_stress(self) -> float:
        """Another name for `max_normal_stress`. It is the stress of warping only where the load does not bend."""
        return self.max_normal_stress

    @property
    def max_shear_stress(self) -> float:
        """The largest |τ|, St Venant and warping together."""
        return self.peaks["shear"].value

    @property
    def max_von_mises(self) -> float:
        """The largest equivalent stress."""
        return self.peaks["von_mises"].value

    @cached_property
    def warping_shear_peak(self) -> Peak:
        """The largest τ of the warping torque alone, T_w S_ω / (Cw t), with its place."""
        peaks = []
        for part in self.parts:
            sections = [part.thin_walled]
            if part.moved_nodes is not None:
                sections = [solve_bredt(part.walls_at(row)) for row in range(len(part.x))]
            moments = [section.sectorial_moment / (section.warping_constant or 1.0) for section in sections]
            moment, fraction = quadratics.peak(np.array(moments))
            values = np.abs(self.warping_torque[part.stations, None]) * moment / part.walls.thickness
            peaks.append(part.peak_among(values, np.broadcast_to(fraction, values.shape)))
        return max(peaks, key=lambda peak: peak.value)

    def part_at(self, station: int) -> WallStresses:
        """The part that holds a station."""
        return next(part for part in self.parts if station in part.stations)

    def probe(self, point: Point3) -> Probe:
        """The stresses at (x, y, z), linear between stations. At a jump, those of the side that is stressed more."""
        if not 0 <= point[0] <= self.x[-1]:
            raise HulltwistError(f"probe {place(point)} is outside the girder; keep x between 0 and {self.x[-1]:g} m")
        sides, gaps = [], []
        # The stations that start an interval which holds x. There are two if x is itself a station.
        after = np.flatnonzero((self.x[:-1] <= point[0]) & (point[0] <= self.x[1:]) & (np.diff(self.x) > 0))
        for station in after.tolist():
            part = self.part_at(station)
            rows = np.searchsorted(part.stations, station) + np.arange(2)
            walls = part.walls
            if part.moved_nodes is not None:
                walls = replace(walls, nodes=self.problem.layout.moved(walls.nodes, [point[0]])[0])
            wall, fraction, gap = walls.nearest(point[1:])
            gaps.append(gap)
            if gap > max(part.walls.thickness[wall], 1e-3 * part.walls.size):
                continue
            stresses = part.at(np.array([fraction]))
            values = [float(np.interp(point[0], part.x[rows], stresses[kind][rows, wall, 0])) for kind in STRESS_KINDS]
            sides.append(Probe(point, part.segment.section.plates[part.walls.plate[wall]].name, *values))
        if not sides:
            raise HulltwistError(
                f"probe {place(point)} is {min(gaps):.3g} m from the nearest plate; put it on a mid-line"
            )
        return max(sides, key=lambda probe: probe.von_mises)
