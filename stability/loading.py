"""A loading condition: solid weights, and liquids that shift as the ship heels."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

import numpy as np

from ..core import Array, HulltwistError, Point3, require_positive
from ..geometry import SEA_WATER, Compartment, Hull, Span
from .immersion import FULL, Immersion, Solid

LIGHTEST_SHIP = 0.002
"""No ship displaces less than this share of the box round its hull; a mass in tonnes, read as kg, does."""


@dataclass(frozen=True)
class Weight:
    """A fixed mass.

    Args:
        mass: In kg.
        centre: (x, y, z) in m.
        name: For tables and messages.
        extent: The aft and the fore x in m between which it is spread. Without them it acts at a point.
        free_surface_moment: ρ i in kg·m, of a liquid whose tank is not modelled.
        roll_radius: Its radius of gyration in roll about its own centre, in m. Only linear wave loads use it.
        pitch_radius: Likewise, in pitch.
        yaw_radius: Likewise, in yaw.

    Raises:
        HulltwistError: The mass is not above zero, or the centre is outside the extent.

    Examples:
        >>> from hulltwist.stability import Loading, Weight
        >>> cargo = Weight(3e6, centre=(28, 0, 2), name="cargo", extent=(10, 46))
        >>> Loading((cargo, Weight(1e6, (20, 0, 4)))).mass
        4000000.0
    """

    mass: float
    centre: Point3
    name: str = "weight"
    extent: Span | None = None
    free_surface_moment: float = 0.0
    roll_radius: float | None = None
    pitch_radius: float | None = None
    yaw_radius: float | None = None

    def __post_init__(self) -> None:
        require_positive(f"weight '{self.name}'", mass=self.mass)
        if self.extent and not self.extent[0] < self.centre[0] < self.extent[1]:
            raise HulltwistError(f"weight '{self.name}': its centre is outside its extent; correct one of them")

    @property
    def least_radius(self) -> float:
        """The radius of gyration of its spread along x alone: a trapezium, or a triangle if it is far off centre."""
        start, end = self.extent or (self.centre[0],) * 2
        length, offset = end - start, abs(self.centre[0] - (start + end) / 2)
        return math.sqrt(length**2 / 12 - offset**2 if offset <= length / 6 else (length / 2 - offset) ** 2 / 2)


@dataclass(frozen=True, eq=False)
class Tank:
    """A compartment with a liquid in it, whose surface stays level as the ship heels.

    Args:
        space: The compartment.
        hull: Only the part of the compartment inside it counts.
        fill: The liquid's share of that volume: above 0 and up to 1.
        density: The liquid's, in kg/m³.

    Raises:
        HulltwistError: The fill is out of range, or the density is not above zero.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Compartment, Hull, prism
        >>> from hulltwist.stability import Tank
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> tank = Tank(Compartment("fuel", x=(10, 20), z=(0, 1)), hull, fill=0.5, density=900)
        >>> round(tank.mass)  # half of 10 × 10 × 1 m
        45000
    """

    space: Compartment
    hull: Hull
    fill: float
    density: float = SEA_WATER
    _apart_from: set[Compartment] = field(default_factory=set, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        require_positive(f"tank '{self.space.name}'", density=self.density)
        if not 0 < self.fill <= 1:
            raise HulltwistError(f"tank '{self.space.name}': fill is {self.fill:g}; give a share above 0 and up to 1")

    @cached_property
    def solid(self) -> Solid:
        """The inside of the tank."""
        return Solid((self.space.inside(self.hull), 1.0))

    def liquid(self, up: Array) -> Immersion:
        """What the liquid takes up, its surface being level."""
        return self.solid.fill(up, self.fill * self.solid.volume)

    @property
    def mass(self) -> float:
        """The mass of the liquid."""
        return self.density * self.fill * self.solid.volume

    def require_apart(self, other: "Tank") -> None:
        """Refuse a tank that shares volume with this one. A pass is remembered: each damage case copies the loading."""
        if other.space not in self._apart_from and (shared := self.space.shared_volume(other.space, self.hull)) > 0:
            raise HulltwistError(
                f"tanks '{self.space.name}' and '{other.space.name}' share {shared:,.4g} m³, whose liquid would "
                "count twice; draw their compartments apart, or fill only one"
            )
        self._apart_from.add(other.space)


@dataclass(frozen=True, eq=False)
class Loading:
    """All that the ship weighs, and the water that it floats in.

    Args:
        weights: The fixed masses, the lightship among them.
        tanks: The liquids.
        water_density: In kg/m³.

    Raises:
        HulltwistError: The whole mass or the density is not above zero, or two tanks share volume.

    Examples:
        >>> from hulltwist.stability import Loading, Weight
        >>> loading = Loading((Weight(1e6, (20, 0, 4), "lightship"), Weight(3e6, (28, 0, 2), "cargo")))
        >>> loading.mass, (loading.fixed_moment / loading.mass).tolist()
        (4000000.0, [26.0, 0.0, 2.5])
    """

    weights: tuple[Weight, ...]
    tanks: tuple[Tank, ...] = ()
    water_density: float = SEA_WATER

    def __post_init__(self) -> None:
        require_positive("loading", water_density=self.water_density, mass=self.mass)
        for first, second in combinations(self.tanks, 2):
            first.require_apart(second)

    @cached_property
    def mass(self) -> float:
        """The displacement."""
        return sum(each.mass for each in (*self.weights, *self.tanks))

    @cached_property
    def slack_tanks(self) -> tuple[Tank, ...]:
        """The tanks whose liquid can shift."""
        return tuple(tank for tank in self.tanks if tank.fill < FULL)

    @cached_property
    def fixed_moment(self) -> Array:
        """Σ m r over all that cannot shift: the weights and the full tanks."""
        moments = [weight.mass * np.array(weight.centre) for weight in self.weights]
        moments += [tank.mass * tank.liquid(np.eye(3)[2]).centre for tank in self.tanks if tank.fill >= FULL]
        return sum(moments, np.zeros(3))

    @cached_property
    def stated_free_surface(self) -> float:
        """The virtual rise of G from the weights' free-surface moments."""
        return sum(each.free_surface_moment for each in self.weights) / self.mass

    def liquids(self, up: Array) -> list[Immersion]:
        """What the liquid takes up in each of the `slack_tanks`."""
        return [tank.liquid(up) for tank in self.slack_tanks]

    def gravity(self, up: Array) -> tuple[Array, Array]:
        """G with every liquid surface level, and Σ ρ ∫ r rᵀ dA / Δ over those surfaces."""
        return self.gravity_with(self.liquids(up))

    def gravity_with(self, liquids: list[Immersion]) -> tuple[Array, Array]:
        """As `gravity`, for `liquids` that are known."""
        moment, inertia = self.fixed_moment, np.zeros((3, 3))
        for tank, liquid in zip(self.slack_tanks, liquids):
            moment, inertia = moment + tank.mass * liquid.centre, inertia + tank.density * liquid.inertia
        return moment / self.mass, inertia / self.mass


def seems_in_tonnes(mass: float, hull: Hull, water_density: float) -> bool:
    """Whether a displacement in kg is so small for a hull that tonnes were likely meant."""
    return bool(mass < LIGHTEST_SHIP * water_density * np.prod(np.ptp(hull.bounds, axis=0)))
