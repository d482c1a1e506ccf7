"""Intact stability: the GZ and KN curves, the criteria, the limiting KG and the roll period."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..geometry import GRAVITY, Array, Displayed, Point3, as_point3, require_positive, warn
from .criteria import Criterion, general_criteria
from .curve import curves_to_each_side
from .floating import Attitude, Floating
from .weather import Exposure, Weather

GYRATION_RATIO = 0.4
"""The roll radius of gyration over the breadth, added inertia included, usual for a cargo ship."""

HEELS_DEG = tuple(range(0, 91, 5))


def roll_period(radius_of_gyration: float, gm: float) -> float:
    """T = 2πK / √(g GM)."""
    require_positive("roll period", radius_of_gyration=radius_of_gyration, gm=gm)
    return 2 * math.pi * radius_of_gyration / math.sqrt(GRAVITY * gm)


def gm_from_roll_period(radius_of_gyration: float, period: float) -> float:
    """GM = (2πK/T)² / g."""
    require_positive("roll period", radius_of_gyration=radius_of_gyration, period=period)
    return (2 * math.pi * radius_of_gyration / period) ** 2 / GRAVITY


@dataclass(frozen=True, eq=False)
class IntactStability(Displayed):
    """The curve at the heels asked for. The criteria come from a finer one, to the worse side."""

    floating: Floating = field(repr=False)
    displacement: float
    centre_of_gravity: Point3
    gm: float
    """Upright, free surfaces included."""
    free_surface_correction: float
    equilibrium_heel_deg: float
    equilibrium_trim_deg: float
    draught_aft: float
    draught_fore: float
    heel_deg: Array
    gz: Array
    kn: Array
    side: str
    downflooding_deg: float | None
    vanishing_deg: float
    limiting_kg: float | None
    """The highest KG that meets every criterion; None if none does."""
    radius_of_gyration: float
    roll_period: float | None
    criteria: tuple[Criterion, ...]

    def attitude(self, heel_deg: float = 30.0) -> Attitude:
        """The ship held at a heel."""
        return self.floating.through([math.radians(heel_deg)])[0]

    @property
    def passed(self) -> bool:
        """Whether every criterion is met."""
        return all(each.passed for each in self.criteria)


def intact_stability(
    floating: Floating,
    heels_deg: Sequence[float] = HEELS_DEG,
    exposure: Exposure | None = None,
    radius_of_gyration: float | None = None,
) -> IntactStability:
    """Free-trim stability of a loaded hull. Raises `ShipLostError` if it sinks or capsizes."""
    rest, upright, loading = floating.equilibrium, floating.upright, floating.loading
    gm, gravity = upright.metacentric_height, upright.gravity
    curves, weather = curves_to_each_side(floating), Weather.of(floating, exposure or Exposure())

    def criteria(side: str, rise: float = 0.0) -> list[Criterion]:
        curve = curves[side].raised(rise)
        return general_criteria(curve, gm - rise) + weather.criteria(curve, float(gravity[2]) + rise, gm - rise)

    sides = sides_to_assess(rest)
    side = min(sides, key=lambda name: severity(criteria(name)))
    margin = _highest(lambda rise: all(c.passed for name in sides for c in criteria(name, rise)), -gravity[2], gm)
    warn(*weather.doubts(float(gravity[2]), gm))
    if gm <= 0:
        warn(f"GM is {gm:.3f} m: the ship is unstable upright and rests at {abs(math.degrees(rest.heel)):.2f}°")
    flooding = curves[side].downflooding
    if flooding is not None and flooding < max(map(abs, heels_deg), default=0):
        warn(f"an opening goes under at {flooding:.1f}° to {side}; beyond that GZ is for a hull that lets no water in")

    heels = curves["starboard"].within(heels_deg)
    attitudes = floating.through(np.radians(heels))
    free_surface = float(upright.axes[1] @ loading.gravity(upright.axes[2])[1] @ upright.axes[1])
    radius = radius_of_gyration or GYRATION_RATIO * weather.breadth
    return IntactStability(
        floating=floating,
        displacement=loading.mass,
        centre_of_gravity=as_point3(gravity),
        gm=gm,
        free_surface_correction=free_surface + loading.stated_free_surface,
        equilibrium_heel_deg=math.degrees(rest.heel),
        equilibrium_trim_deg=math.degrees(rest.trim),
        draught_aft=rest.draught(floating.hull.bounds[0, 0]),
        draught_fore=rest.draught(floating.hull.bounds[1, 0]),
        heel_deg=np.array(heels, dtype=float),
        gz=np.array([each.righting_lever for each in attitudes]),
        kn=np.array([-each.buoyancy.centre @ each.axes[1] for each in attitudes]),
        side=side,
        downflooding_deg=flooding,
        vanishing_deg=curves[side].vanishing,
        limiting_kg=None if margin is None else float(gravity[2] + margin),
        radius_of_gyration=radius,
        roll_period=roll_period(radius, gm) if gm > 0 else None,
        criteria=tuple(criteria(side)),
    )


def sides_to_assess(rest: Attitude) -> list[str]:
    """The side that the ship heels to; both if it rests upright."""
    return ["port" if rest.heel < 0 else "starboard"] if rest.heel else ["starboard", "port"]


def severity(criteria: Sequence[Criterion]) -> tuple[int, float]:
    """A key that sorts the worse set of criteria first, and is blind to round-off."""
    shares = [-1.0 if each.margin is None else each.margin / (each.limit or 1.0) for each in criteria]
    return sum(each.passed for each in criteria), round(sum(shares), 3)


def _highest(passes: Callable[[float], bool], low: float, high: float) -> float | None:
    """The highest value that passes, by a scan down from `high` and then by halving."""
    step = (high - low) / 40
    good = next((value for value in high - step * np.arange(41) if passes(value)), None)
    if good is None:
        return None
    while (step := step / 2) > 1e-4:
        good += step * passes(good + step)
    return float(good)
