"""How the section changes along the ship. Every point of it moves, and thicknesses stay."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core import Array, HulltwistError
from ..section.section import Section

LEAST_SCALE = 0.05
"""A section narrower or shallower than this share of the drawn one has no panels left to solve."""

KNUCKLE = 0.02
"""A change of slope of the side or the keel above this, about 1°, gets a joint of its own."""


@dataclass(frozen=True, eq=False)
class Taper(ABC):
    """Moves the drawn section's points, linearly between the `stations`.

    Attributes:
        stations: Rising x in m. Beyond the first and the last the section stays as it is there.
        is_drawn: Whether the section at each station is the drawn one.
    """

    stations: Array
    is_drawn: Array

    @abstractmethod
    def at_station(self, points: Array, station: int) -> Array:
        """Where points (n, 2) of the drawn section lie at one of the stations."""

    @property
    def keeps_symmetry(self) -> bool:
        """Whether a symmetric section stays so."""
        return True

    @property
    def knuckles(self) -> list[float]:
        """The x at which the hull leaves its parallel body, or bends sharply."""
        parallel = self.is_drawn[:-1] & self.is_drawn[1:]
        return self.stations[np.flatnonzero(np.diff(np.pad(parallel, 1, "edge")))].tolist()

    def move(self, points: Array, x: Array) -> Array:
        """(x, n, 2): where points (n, 2) of the drawn section lie at each x."""
        position = np.interp(x, self.stations, np.arange(len(self.stations)))
        aft = np.minimum(position.astype(int), len(self.stations) - 2)
        moved = {station: self.at_station(points, station) for station in {*aft.tolist(), *(aft + 1).tolist()}}
        before, after = (np.array([moved[station] for station in stations.tolist()]) for stations in (aft, aft + 1))
        return before + (position - aft)[:, None, None] * (after - before)

    def changes(self, start: float, end: float) -> bool:
        """Whether the section is other than the drawn one anywhere between two x."""
        inside = self.stations[(self.stations > start) & (self.stations < end)]
        return bool(np.interp([start, *inside, end], self.stations, ~self.is_drawn).any())


@dataclass(frozen=True, eq=False)
class ScaledTaper(Taper):
    """(y, z) becomes (f y, k + z (D − k)/D), with y from the centreline, and z and k from the baseline."""

    breadth_factors: Array
    keel_heights: Array
    origin: Array
    """The centreline at the baseline."""
    depth: float
    half_breadth: float

    @classmethod
    def of(cls, rows: Sequence[Sequence[float]], section: Section) -> "ScaledTaper":
        """The taper of a table.

        Args:
            rows: Each is x in m, rising; the breadth factor f, from 0.05 to 2; and the keel's height k in m above the
                baseline.
            section: The drawn one.

        Raises:
            HulltwistError: There are fewer than two rows, x does not rise, or a row leaves no section.
        """
        if len(rows) < 2 or (np.diff([row[0] for row in rows]) <= 0).any():
            raise HulltwistError("girder.taper: give two rows or more of [x, breadth factor, keel height], x rising")
        x, factors, keels = np.array(rows, dtype=float).T
        depth = section.depth
        for at, factor, keel in zip(x, factors, keels):
            if not (LEAST_SCALE <= factor <= 2 and -depth <= keel <= (1 - LEAST_SCALE) * depth and depth):
                raise HulltwistError(
                    f"girder.taper: the row at x = {at:g} m leaves no sound section; keep the breadth factor from "
                    f"{LEAST_SCALE:g} to 2, and the keel below the deck at {depth:g} m"
                )
        origin = np.array([section.centreline, section.baseline])
        return cls(x, (factors == 1) & (keels == 0), factors, keels, origin, depth, section.breadth / 2)

    def at_station(self, points: Array, station: int) -> Array:
        """Where points (n, 2) of the drawn section lie at one of the stations."""
        keel = self.keel_heights[station]
        scales = [self.breadth_factors[station], 1 - keel / self.depth]
        return self.origin + [0.0, keel] + (points - self.origin) * scales

    @property
    def knuckles(self) -> list[float]:
        """The x at which the hull leaves its parallel body, or bends sharply."""
        outline = np.column_stack([self.half_breadth * self.breadth_factors, self.keel_heights])
        slopes = np.pad(np.diff(outline, axis=0) / np.diff(self.stations)[:, None], ((1, 1), (0, 0)))
        is_sharp = np.abs(np.diff(slopes, axis=0)).max(axis=1) > KNUCKLE
        return sorted({*super().knuckles, *self.stations[is_sharp].tolist()})
