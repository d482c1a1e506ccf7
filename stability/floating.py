"""A loaded hull, intact or flooded, free to sink and trim at any heel."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from scipy.optimize import brentq

from ..geometry import Array, Compartment, Hull, HulltwistError
from .immersion import Immersion, Solid
from .loading import Loading
from .roots import rising_root

STEEPEST_TRIM = math.radians(80)


class ShipLostError(HulltwistError):
    """The ship has no upright equilibrium. `outcome` is "sinks" or "capsizes"."""

    def __init__(self, outcome: str, reason: str = "") -> None:
        super().__init__(f"the ship {outcome}: {reason}")
        self.outcome = outcome


def earth_axes(heel: float, trim: float) -> Array:
    """Forward, port and up of the earth, in the ship's axes. Positive heel is starboard down; trim, bow down."""
    sin_h, cos_h, sin_t, cos_t = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    return np.array([[cos_t, sin_h * sin_t, cos_h * sin_t], [0, cos_h, -sin_h], [-sin_t, sin_h * cos_t, cos_h * cos_t]])


@dataclass(frozen=True, eq=False)
class Attitude:
    """The ship held at a heel, with buoyancy equal to weight and no trimming moment."""

    heel: float
    trim: float
    buoyancy: Immersion
    gravity: Array
    metacentric: Array
    """The 2 × 2 matrix of metacentric heights, longitudinal then transverse, free surfaces included."""
    righting_lever: float
    """GZ, positive when it turns the ship towards negative heel."""

    @property
    def axes(self) -> Array:
        """The earth's axes in the ship's."""
        return earth_axes(self.heel, self.trim)

    @property
    def metacentric_height(self) -> float:
        """The transverse GM."""
        return float(self.metacentric[1, 1])

    def draught(self, x: float, y: float = 0.0) -> float:
        """The height of the waterline along z."""
        up = self.axes[2]
        return float((self.buoyancy.level - up[0] * x - up[1] * y) / up[2])

    def freeboard(self, points: Array | Sequence[Sequence[float]]) -> float:
        """The height of the lowest of some points above the water; infinite if there are none."""
        return float((np.reshape(points, (-1, 3)) @ self.axes[2]).min(initial=np.inf) - self.buoyancy.level)


class Floating:
    """A hull with a loading. Flooded compartments lose their buoyancy; the weight and G stay as they are."""

    def __init__(self, hull: Hull, loading: Loading, flooded: Sequence[Compartment] = ()) -> None:
        for first, second in combinations(flooded, 2):
            if np.all(first.overlap(second) > 0):
                raise HulltwistError(f"compartments '{first.name}' and '{second.name}' overlap; draw them apart")
        self.hull, self.loading, self.flooded = hull, loading, tuple(flooded)
        self.solid = Solid((hull.triangles, 1.0), *((each.inside(hull), -each.permeability) for each in flooded))
        self.volume = loading.mass / loading.water_density
        if self.volume >= self.solid.volume * (1 - 1e-12):
            most = self.solid.volume * loading.water_density
            raise ShipLostError("sinks", f"it weighs {loading.mass / 1e3:,.0f} t and can displace {most / 1e3:,.0f} t")

    def at(self, heel: float, near: Attitude | None = None) -> Attitude:
        """The free-trim attitude at a heel. One `near` it is a good start."""
        pivot = near.buoyancy.flotation if near else None

        def trimming_lever(trim: float) -> tuple[float, float, Attitude]:
            nonlocal pivot
            axes = earth_axes(heel, trim)
            buoyancy = self.solid.fill(axes[2], self.volume, pivot)
            pivot = buoyancy.flotation
            gravity, free_surface = self.loading.gravity(axes[2])
            arm, stated = axes @ (gravity - buoyancy.centre), self.loading.stated_free_surface
            heights = axes[:2] @ (buoyancy.inertia / self.volume - free_surface) @ axes[:2].T - arm[2] * np.eye(2)
            heights[1, 1] -= stated * math.cos(heel)
            lever = float(arm[1]) - stated * math.sin(heel)
            return -arm[0], heights[0, 0], Attitude(heel, trim, buoyancy, gravity, heights, lever)

        start, tolerance = near.trim if near else 0.0, 1e-9 * self.solid.size
        found, attitude = rising_root(trimming_lever, start, -STEEPEST_TRIM, STEEPEST_TRIM, tolerance, 0.05)
        if not found:
            end = "head" if attitude.trim > 0 else "stern"
            raise ShipLostError("sinks", f"at {math.degrees(heel):.0f}° of heel it goes down by the {end}")
        return attitude

    def through(self, heels: Iterable[float]) -> list[Attitude]:
        """The attitudes at a run of heels, each started from the last."""
        attitudes = [self.upright]
        for heel in heels:
            attitudes.append(self.at(heel, attitudes[-1]))
        return attitudes[1:]

    @cached_property
    def upright(self) -> Attitude:
        """The attitude at no heel."""
        return self.at(0.0)

    @cached_property
    def equilibrium(self) -> Attitude:
        """Where the ship comes to rest from upright. A symmetric ship that lolls is put to starboard."""
        lever, noise = self.upright.righting_lever, 1e-9 * self.solid.size
        if abs(lever) < noise and self.upright.metacentric_height > 0:
            return self.upright
        side = -1 if lever > noise else 1
        before = self.upright
        for heel in side * np.radians([0.05, 0.25, *range(1, 91)]):
            after = self.at(heel, before)
            if side * after.righting_lever > 0:
                if side * before.righting_lever >= 0:
                    return before
                root = brentq(lambda x: self.at(x, after).righting_lever, before.heel, heel, xtol=1e-10)  # noqa: B023
                return self.at(float(np.asarray(root)), after)
            before = after
        raise ShipLostError("capsizes", f"it finds no equilibrium within 90° to {'starboard' if side > 0 else 'port'}")
