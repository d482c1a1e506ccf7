"""A finely sampled righting-lever curve to one side, on which the criteria are measured."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy

from ..core import Array, warn
from ..core.plotting import BLUE, RED, STEEL, Axes
from .floating import Attitude, Floating, ShipLostError

STEP_DEG = 0.05

SAMPLED_DEG = (0.25, 0.5, *range(1, 60), *range(60, 90, 2), *range(90, 181, 5))
"""The heels to each side at which the ship is balanced. They are closest where the criteria are measured."""

SIDES = {"starboard": 1, "port": -1}

NO_LEVER = 1e-9
"""A GZ below this many metres is round-off."""


@dataclass(frozen=True, eq=False)
class Curve:
    """GZ against heel, both positive towards one side. Angles are in degrees."""

    heel: Array
    lever: Array
    downflooding: float | None = None
    """Where the first opening meets the water, going from the angle of rest."""
    deck_edge: float | None = None
    """Where the deck edge amidships does."""
    deck_edge_anywhere: float | None = None
    """Where any part of the deck edge does."""
    weathertight_height: Array | None = None
    """At each heel, the height of the lowest weathertight opening above the water; None without any."""

    def within(self, heels: Sequence[float]) -> list[float]:
        """Those of the heels that the curve reaches, with a warning if it does not reach all."""
        reached = [heel for heel in heels if self.heel[0] - 1e-6 <= heel <= self.heel[-1] + 1e-6]
        if len(reached) < len(heels):
            warn(f"outside {self.heel[0]:.0f}° to {self.heel[-1]:.0f}° the ship goes down by an end, and has no GZ")
        return reached

    def raised(self, rise: float) -> "Curve":
        """The curve with G higher by `rise`."""
        return replace(self, lever=self.lever - rise * np.sin(np.radians(self.heel)))

    def crossing(self, lever: float, after: float, rising: bool) -> float | None:
        """The first heel from `after` on at which GZ rises, or falls, through a value."""
        excess = (self.lever - lever) * (1 if rising else -1)
        passes = (excess[:-1] <= NO_LEVER) & (excess[1:] > NO_LEVER) & (self.heel[1:] >= after)
        if not passes.any():
            return None
        step = slice(int(np.argmax(passes)), int(np.argmax(passes)) + 2)
        return float(np.interp(0, excess[step], self.heel[step]))

    def _between(self, start: float, end: float) -> tuple[Array, Array]:
        heel = np.concatenate([[start], self.heel[(self.heel > start) & (self.heel < end)], [max(start, end)]])
        return heel, np.interp(heel, self.heel, self.lever)

    def area(self, start: float, end: float, above: float = 0.0) -> float:
        """∫ (GZ − above) dφ in metre-radians; zero if `end` is not beyond `start`."""
        heel, lever = self._between(start, end)
        return float(np.trapezoid(lever - above, np.radians(heel)))

    def maximum(self, start: float, end: float) -> tuple[float, float]:
        """The heel and the value of the largest GZ in a range."""
        heel, lever = self._between(start, end)
        return float(heel[np.argmax(lever)]), float(lever.max())

    @cached_property
    def equilibrium(self) -> float | None:
        """The stable heel from which the ship heels to this side; negative if it lists to the other.

        A ship that lolls has one on each side. None if it capsizes.
        """
        behind, upright, ahead = np.interp([-STEP_DEG, 0, STEP_DEG], self.heel, self.lever)
        lolls = ahead < behind
        if abs(upright) <= NO_LEVER and not lolls:
            return 0.0
        lists_away = upright > NO_LEVER
        if lolls or not lists_away:
            this_side = self.crossing(0.0, 0.0, rising=True)
            if this_side is not None and this_side < 90:
                return max(this_side, 0.0)
        if not lists_away:
            return None
        other_side = Curve(-self.heel[::-1], -self.lever[::-1]).crossing(0.0, 0.0, rising=True)
        return None if other_side is None else -other_side

    @property
    def rest(self) -> float:
        """Where the criteria start: at the `equilibrium`. Without one they start upright, and fail on a negative GZ."""
        return 0.0 if self.equilibrium is None else self.equilibrium

    @property
    def vanishing(self) -> float:
        """Where GZ falls to zero again, or the curve ends."""
        angle = self.crossing(0.0, self.rest + STEP_DEG, rising=False)
        return float(self.heel[-1]) if angle is None else angle

    def until_flooding(self, heel: float) -> float:
        """A heel, or the angle of downflooding if that comes first."""
        return heel if self.downflooding is None else min(heel, self.downflooding)


def curves_to_each_side(floating: Floating) -> dict[str, Curve]:
    """The free-trim GZ curve to each side. Where the ship would go down by an end, it stops.

    Args:
        floating: The ship, intact or flooded.

    Returns:
        The curves "starboard" and "port": GZ in m against heel in degrees, both positive towards that side.

    Raises:
        ShipLostError: The ship goes down by an end within 1° of upright.

    Examples:
        >>> import numpy as np
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Weight, curves_to_each_side
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> curve = curves_to_each_side(Floating(hull, loading))["port"]
        >>> round(float(np.interp(30, curve.heel, curve.lever)), 3)  # wall-sided: (GM + ½ BM tan² φ) sin φ
        0.715
    """
    attitudes = [*reversed(_outward(floating, -1)), floating.upright, *_outward(floating, 1)]
    sampled = np.degrees([attitude.heel for attitude in attitudes])
    heel = np.arange(round(sampled[0] / STEP_DEG), round(sampled[-1] / STEP_DEG) + 1) * STEP_DEG
    lever = scipy.interpolate.CubicSpline(sampled, [attitude.righting_lever for attitude in attitudes])(heel)

    hull = floating.hull
    up = np.array([attitude.axes[2] for attitude in attitudes])
    level = np.array([attitude.buoyancy.level for attitude in attitudes])
    *dipping, weathertight = [
        (up @ np.reshape(points, (-1, 3)).T).min(axis=1, initial=np.inf) - level
        for points in (hull.openings, hull.deck_edge_amidships, hull.deck_edge, hull.weathertight_openings)
    ]
    curves = {}
    for name, side in SIDES.items():
        curve = Curve(side * heel[::side], side * lever[::side])
        opening, amidships, anywhere = (
            _immersion(side * sampled[::side], height[::side], curve.rest) for height in dipping
        )
        curves[name] = replace(
            curve,
            downflooding=opening,
            deck_edge=amidships,
            deck_edge_anywhere=anywhere,
            weathertight_height=np.interp(heel, sampled, weathertight)[::side] if hull.weathertight_openings else None,
        )
    return curves


def first_downflooding(curves: Mapping[str, Curve]) -> tuple[str, float] | None:
    """Where an opening first goes under.

    Args:
        curves: From `curves_to_each_side`.

    Returns:
        The side, and the heel in degrees towards it. None if no opening goes under.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Weight, curves_to_each_side, first_downflooding
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50), openings=((25, 5, 6.5),))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> side, heel = first_downflooding(curves_to_each_side(Floating(hull, loading)))
        >>> side, round(heel, 1)  # tan φ = 2.5/5
        ('port', 26.6)
    """
    return first_under(curves, lambda curve: curve.downflooding)


def first_under(curves: Mapping[str, Curve], angle_of: Callable[[Curve], float | None]) -> tuple[str, float] | None:
    """The side and the heel at which something first goes under. What is wet at rest does so where it lists."""
    angles = {}
    for side, curve in curves.items():
        angle = angle_of(curve)
        if angle is not None and not angle <= curve.rest < 0:
            angles[side] = angle
    side = min(angles, key=lambda name: round(angles[name], 3), default=None)
    return None if side is None else (side, angles[side])


def _outward(floating: Floating, side: int) -> list[Attitude]:
    attitudes = []
    try:
        for attitude in floating.sweep(side * np.radians(SAMPLED_DEG)):
            attitudes.append(attitude)
    except ShipLostError:
        if SAMPLED_DEG[len(attitudes)] < 1:
            raise
    return attitudes


def _immersion(heels: Array, freeboards: Array, rest: float) -> float | None:
    """The first heel from `rest` on at which a freeboard is gone."""
    if np.isinf(freeboards[0]):
        return None
    onward = np.append(rest, heels[heels > rest])
    heights = np.interp(onward, heels, freeboards)
    if not np.any(heights <= 0):
        return None
    wet = int(np.argmax(heights <= 0))
    step = [wet, max(wet - 1, 0)]
    return float(np.interp(0, heights[step], onward[step]))


def draw_gz(ax: Axes, heel_deg: Array, gz: Array, side: str) -> Axes:
    """GZ against the heel to a side. The axes' limits are then held, so that no mark on the curve widens them."""
    ax.axhline(0, color=STEEL, linewidth=0.8)
    ax.plot(heel_deg, gz, ".-", color=BLUE, label="GZ")
    ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim(), xlabel=f"heel to {side} [deg]", ylabel="GZ [m]")
    return ax


def mark_downflooding(ax: Axes, angle_deg: float | None, side: str | None, drawn_side: str) -> Axes:
    """End a plot of GZ to `drawn_side` with the downflooding angle to `side`, if there is one, and the legend."""
    if angle_deg is not None:
        heel = angle_deg if side == drawn_side else -angle_deg
        ax.axvline(heel, color=RED, linestyle="--", label=f"downflooding, {angle_deg:.1f}° to {side}")
    ax.legend()
    return ax
