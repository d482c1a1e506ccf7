"""A loaded hull, intact or flooded, free to sink and trim at any heel."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np
import scipy

from ..core import HulltwistError, require_positive
from ..geometry import GRAVITY, Compartment, Hull
from ..geometry.hull.compartment import counted_once
from .attitude import Attitude, earth_axes
from .immersion import FULL, Solid
from .loading import Loading
from .roots import rising_root
from .settling import LARGEST_TRIM_STEP, TRIM_TOLERANCE, levers, settle

STEEPEST_TRIM = math.radians(80)

GYRATION_RATIO = 0.4
"""The roll radius of gyration over the breadth, added inertia included, usual for a cargo ship."""

TRIANGLES_AT_ONCE = 36_000
HEELS_AT_ONCE = 32
"""Heels are solved together up to these limits: enough to share NumPy's overhead, few enough to stay in the cache."""


class ShipLostError(HulltwistError):
    """The ship has no upright equilibrium. `outcome` is "sinks" or "capsizes"; in roll also "floods"."""

    def __init__(self, outcome: str, reason: str = "") -> None:
        super().__init__(f"the ship {outcome}: {reason}")
        self.outcome = outcome

    def __reduce__(self) -> tuple[object, ...]:
        # By default an error is rebuilt from its message, which would be taken for the outcome.
        return type(self), (self.outcome,), vars(self) | {"args": self.args}


class Floating:
    """A hull with a loading. Flooded compartments lose their buoyancy; the weight and G stay as they are.

    A space that several of them share is flooded once, so `flooded` holds what is left of each.

    Args:
        hull: The watertight hull.
        loading: What it weighs, and the water's density.
        flooded: The compartments that are open to the sea. `flood` also empties the tanks that they breach.

    Raises:
        ShipLostError: The ship weighs more than the hull can displace.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Weight
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> rest = Floating(hull, loading).equilibrium
        >>> round(rest.draught(25), 3), round(rest.metacentric_height, 3)  # GM = T/2 + B²/12T − KG
        (4.0, 1.083)
    """

    def __init__(self, hull: Hull, loading: Loading, flooded: Sequence[Compartment] = ()) -> None:
        self.hull, self.loading, self.flooded = hull, loading, counted_once(flooded, hull)
        self.flooded_names = tuple(space.name for space in flooded)
        lost = [(space.inside(hull), -space.permeability) for space in self.flooded]
        self.solid = Solid((hull.triangles, 1.0), *lost)
        self.volume = loading.mass / loading.water_density
        if self.volume >= self.solid.volume * FULL:
            most = self.solid.volume * loading.water_density
            raise ShipLostError("sinks", f"it weighs {loading.mass / 1e3:,.0f} t and can displace {most / 1e3:,.0f} t")

    def at(self, heel: float, near: Attitude | None = None) -> Attitude:
        """The free-trim attitude at a heel, in radians. One `near` it is a good start.

        Raises:
            ShipLostError: At this heel the ship goes down by an end.
        """
        (attitude,) = settle(self.solid, self.loading, np.array([heel], dtype=float), near)
        return attitude if attitude and _follows(attitude, near) else self.search(heel, near)

    def search(self, heel: float, near: Attitude | None = None) -> Attitude:
        """As `at`, by a bracketed search for the trim round one for each level: slower, but sure to end."""
        pivot = near.buoyancy.flotation if near else None

        def trimming_lever(trim: float) -> tuple[float, float, Attitude]:
            nonlocal pivot
            axes = earth_axes(heel, trim)
            buoyancy = self.solid.fill(axes[2], self.volume, pivot)
            pivot = buoyancy.flotation
            liquids = self.loading.liquids(axes[2])
            gravity, free_surface = self.loading.gravity_with(liquids)
            arm, inertia = gravity - buoyancy.centre, buoyancy.inertia / self.volume - free_surface
            (trimming,), (righting,), (heights,) = levers(
                axes[None], np.array([heel]), arm[None], inertia[None], self.loading.stated_free_surface
            )
            surfaces = tuple(liquid.flotation for liquid in liquids)
            return -trimming, heights[0, 0], Attitude(heel, trim, buoyancy, gravity, heights, float(righting), surfaces)

        start, tolerance = near.trim if near else 0.0, TRIM_TOLERANCE * self.solid.size
        balanced, attitude = rising_root(
            trimming_lever, start, -STEEPEST_TRIM, STEEPEST_TRIM, tolerance, LARGEST_TRIM_STEP
        )
        if not balanced:
            end = "head" if attitude.trim > 0 else "stern"
            raise ShipLostError("sinks", f"at {math.degrees(heel):.0f}° of heel it goes down by the {end}")
        return attitude

    def through(self, heels: Iterable[float]) -> list[Attitude]:
        """The attitudes at a run of heels, in radians, each following from the last. Quicker than `at` for each."""
        return list(self.sweep(heels))

    def sweep(self, heels: Iterable[float]) -> Iterator[Attitude]:
        """As `through`, one by one, so that a caller keeps those before a `ShipLostError`."""
        angles, last = np.fromiter(heels, float), self.upright
        together = min(max(TRIANGLES_AT_ONCE // len(self.solid.weights), 1), HEELS_AT_ONCE)
        for first in range(0, len(angles), together):
            batch = angles[first : first + together]
            for heel, attitude in zip(batch.tolist(), settle(self.solid, self.loading, batch, last)):
                last = attitude if attitude and _follows(attitude, last) else self.at(heel, last)
                yield last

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
                if min(abs(before.righting_lever), abs(after.righting_lever)) < noise and before.heel:
                    # A step has hit the root, and round-off may give it either sign.
                    return min(before, after, key=lambda attitude: abs(attitude.righting_lever))
                root = scipy.optimize.brentq(lambda x: self.at(x, after).righting_lever, before.heel, heel, xtol=1e-10)  # noqa: B023
                return self.at(float(np.asarray(root)), after)
            before = after
        raise ShipLostError("capsizes", f"it finds no equilibrium within 90° to {'starboard' if side > 0 else 'port'}")

    @cached_property
    def waterline_breadth(self) -> float:
        """The breadth of the intact ship's upright waterplane, in m."""
        if self.flooded:
            return Floating(self.hull, self.loading).waterline_breadth
        return float(np.ptp(self.upright.buoyancy.waterline[..., 1]))

    @property
    def default_radius_of_gyration(self) -> float:
        """The radius of gyration in roll, in m, for a loading that states none."""
        return GYRATION_RATIO * self.waterline_breadth

    def natural_roll_period(self, radius: float) -> float | None:
        """T = 2πK / √(g dGZ/dφ) about the equilibrium, in s, for a radius of gyration K in m; None if GZ is flat."""
        require_positive("roll period", radius_of_gyration=radius)
        slope = self.equilibrium.lever_slope
        return 2 * math.pi * radius / math.sqrt(GRAVITY * slope) if slope > 1e-9 * self.solid.size else None


def _follows(attitude: Attitude, last: Attitude | None) -> bool:
    """Whether the trim is so near the last that the ship would come to this balance, and not to another."""
    change = attitude.trim - (last.trim if last else 0.0)
    return abs(change) <= LARGEST_TRIM_STEP and abs(attitude.trim) < STEEPEST_TRIM
