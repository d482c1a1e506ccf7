"""Stresses and displacements in every wall at every station, and where the largest are."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ...analytic import ThinWalled, quadratics
from ...geometry import Array, Displayed, Point3, Segment, Walls, as_point3

StressKind = Literal["normal", "shear", "von_mises"]
STRESS_KINDS: tuple[StressKind, ...] = ("normal", "shear", "von_mises")


@dataclass(frozen=True)
class Peak(Displayed):
    """The largest magnitude of a stress, and its place."""

    value: float
    point: Point3
    plate: str


@dataclass(frozen=True, eq=False)
class WallStresses:
    """The state of all the lengths of girder that are like `segment`. The first axis runs over `stations`."""

    segment: Segment
    thin_walled: ThinWalled
    stations: Array
    x: Array
    normal: Array
    """σ along x at the two ends of each wall."""
    transverse: Array
    """σ along the wall's mid-line at its two ends. Only the generalised beam has it."""
    flow: Array
    """Shear flow at the start, middle and end of each wall."""
    surface_shear: Array
    """G t |θ′|, which adds to the mean shear stress at one face of each wall."""
    displacement: Array
    """(u, v, w) of each node."""

    @property
    def walls(self) -> Walls:
        """The walls that the stresses belong to."""
        return self.thin_walled.walls

    @property
    def cover(self) -> Array:
        """Whether each wall is plating over the hatch."""
        return self.walls.plate >= len(self.segment.drawn.plates)

    @property
    def slices(self) -> Array:
        """The rows that are joined to the next by a length of plating."""
        return np.flatnonzero((np.diff(self.stations) == 1) & (np.diff(self.x) > 0))

    def at(self, fractions: Array) -> dict[StressKind, Array]:
        """σ (signed), |τ| and von Mises at fractions of every wall's length: (stations, walls, fractions)."""
        linear = np.stack([1 - fractions, fractions])
        normal, transverse = self.normal @ linear, self.transverse @ linear
        mean = np.abs(self.flow @ quadratics.shapes(fractions).T) / self.walls.thickness[:, None]
        shear = mean + self.surface_shear[..., None]
        equivalent = np.sqrt(normal * (normal - transverse) + transverse**2 + 3 * shear**2)
        return {"normal": normal, "shear": shear, "von_mises": equivalent}

    @cached_property
    def peaks(self) -> dict[StressKind, tuple[Array, Array]]:
        """For each stress, its largest magnitude in each wall and the fraction of the length where it stands."""
        flow, fraction = quadratics.peak(self.flow)
        shear = flow / self.walls.thickness + self.surface_shear
        first, second = np.abs(self.normal[..., 0]), np.abs(self.normal[..., 1])
        samples = np.linspace(0, 1, 9 if len(self.walls) < 100 else 5)
        sampled = self.at(samples)["von_mises"]
        equivalent = np.maximum(sampled.max(axis=2), np.sqrt(3) * shear)
        return {
            "normal": (np.maximum(first, second), 1.0 * (second > first)),
            "shear": (shear, fraction),
            "von_mises": (equivalent, samples[sampled.argmax(axis=2)]),
        }

    def peak_among(self, values: Array, fractions: Array) -> Peak:
        """The largest of `values` (stations, walls), with its place."""
        station, wall = divmod(int(np.argmax(values)), len(self.walls))
        start, end = self.walls.lines[wall]
        point = np.append(self.x[station], start + fractions[station, wall] * (end - start))
        name = self.segment.section.plates[self.walls.plate[wall]].name
        return Peak(
            float(values[station, wall]), as_point3(point), name + " stiffener" * bool(self.walls.stiffener[wall])
        )


def largest(parts: Sequence[WallStresses], kind: StressKind) -> Peak:
    """The peak of one stress over the whole girder."""
    return max((part.peak_among(*part.peaks[kind]) for part in parts), key=lambda peak: peak.value)


def envelope(parts: Sequence[WallStresses], kind: StressKind) -> Array:
    """The largest magnitude of one stress at each station."""
    values = np.zeros(sum(len(part.stations) for part in parts))
    for part in parts:
        values[part.stations] = part.peaks[kind][0].max(axis=1)
    return values


def by_plate(parts: Sequence[WallStresses], kind: StressKind) -> dict[str, Array]:
    """The largest of one stress at each station in each plate with its stiffeners; zero where it is absent."""
    plates: dict[str, Array] = {}
    count = sum(len(part.stations) for part in parts)
    for part in parts:
        values = np.zeros((len(part.segment.section.plates), len(part.stations)))
        np.maximum.at(values, part.walls.plate, part.peaks[kind][0].T)
        for plate, row in zip(part.segment.section.plates, values):
            along = plates.setdefault(plate.name, np.zeros(count))
            along[part.stations] = np.maximum(along[part.stations], row)
    return plates
