"""The restoring term R(θ) of the roll equation, in 1/s²: an odd polynomial, or a ship's own curve."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import scipy

from ...core import Array, Displayed, HulltwistError
from ...geometry import GRAVITY
from ..attitude import Attitude
from ..floating import Floating, ShipLostError

MAX_TERMS = 6
ANGLES = np.linspace(-math.pi, math.pi, 7201)

GOOD_FIT = 0.02
"""A polynomial is reported when it is within this share of the largest GZ, and of GM."""

ROUND_OFF = 1e-6
"""A share of the largest R, or an angle in radians, that is too small to tell port from starboard."""

SAMPLED_HEELS = np.radians([0.25, 0.5, *range(1, 90), *range(90, 181, 3)])
"""GZ and its slope are found at these heels to each side."""


@dataclass(frozen=True, eq=False)
class Restoring(Displayed):
    """The restoring term R(θ) of the roll equation. Make one with `polynomial` or `of_ship`.

    Args:
        values: R in 1/s² at 7,201 even heels from −π to π. It is positive where it rights a heel to starboard.
        coefficients: Those of θ, θ³, … in 1/s², if R is a polynomial.
        fit_error: How far the best odd polynomial is from the GZ curve, as a share of the largest GZ.
        start: A heel in rad from which the ship settles to its equilibrium.
        only_fitted: The coefficients only describe the table. Using them would make results jump where the fit stops
            being good.
        floods: The heels in rad, to port (negative) and to starboard, beyond which the ship is lost, whatever R is.

    Examples:
        >>> from hulltwist.stability import Restoring
        >>> restoring = Restoring.polynomial([1.0, -4.0])  # θ − 4θ³
        >>> [round(angle, 3) for angle in restoring.vanishing]
        [-0.5, 0.5]
    """

    values: Array = field(repr=False)
    coefficients: tuple[float, ...] = ()
    fit_error: float | None = None
    start: float = 0.0
    only_fitted: bool = field(default=False, repr=False)
    floods: tuple[float, float] = field(default=(-math.inf, math.inf), repr=False)

    @classmethod
    def polynomial(cls, coefficients: Sequence[float], fit_error: float | None = None) -> "Restoring":
        """c₁θ + c₃θ³ + …, from one to six coefficients in 1/s²."""
        if not 0 < len(coefficients) <= MAX_TERMS:
            raise HulltwistError(f"roll.restoring: give 1 to {MAX_TERMS} coefficients, of θ, θ³, …")
        return cls(ANGLES * np.polyval(coefficients[::-1], ANGLES**2), tuple(map(float, coefficients)), fit_error)

    @classmethod
    def of_ship(cls, floating: Floating, radius_of_gyration: float) -> "Restoring":
        """g GZ / K² as it stands, for a radius of gyration K in m. An odd polynomial that fits is given beside it."""
        rest = floating.equilibrium.heel
        values = GRAVITY / radius_of_gyration**2 * _levers(floating)
        exact = cls(values, start=rest)
        inside = np.abs(ANGLES) <= np.abs(exact.vanishing).max()
        powers = ANGLES[inside, None] ** np.arange(1, 2 * MAX_TERMS, 2)
        fit = np.linalg.lstsq(powers, values[inside])[0]
        error = float(np.abs(powers @ fit - values[inside]).max() / np.abs(values[inside]).max())
        fits = error < GOOD_FIT and abs(fit[0] - exact.stiffness) < GOOD_FIT * exact.stiffness
        return cls(values, tuple(fit.tolist()) if fits else (), error, rest, only_fitted=fits)

    def until(self, least: float, greatest: float) -> "Restoring":
        """The table between two heels. Beyond them the largest R turns the ship over, so that it never comes back."""
        largest = np.abs(self.values).max()
        values = np.select([least > ANGLES, greatest < ANGLES], [largest, -largest], self.values)
        return replace(self, values=values, only_fitted=True, floods=(least, greatest))

    @property
    def terms(self) -> tuple[float, ...]:
        """The coefficients of the polynomial that R is; none if R is the table."""
        return () if self.only_fitted else self.coefficients

    @cached_property
    def symmetric(self) -> bool:
        """Whether the ship rests upright and R is the same to both sides, but for round-off."""
        difference = np.abs(self.values + self.values[::-1]).max()
        return self.equilibrium == 0 and bool(difference <= ROUND_OFF * np.abs(self.values).max())

    def __call__(self, angle: float) -> float:
        """R at an angle."""
        if self.terms:
            return float(angle * np.polyval(self.terms[::-1], angle**2))
        return float(np.interp(angle, ANGLES, self.values))

    @cached_property
    def lines(self) -> Array:
        """a + i b for each cell between `ANGLES`, in which R = a + b θ. One load fetches both."""
        slopes = np.diff(self.values) / np.diff(ANGLES)
        return self.values[:-1] - slopes * ANGLES[:-1] + 1j * slopes

    @cached_property
    def potential(self) -> Array:
        """V = ∫ R dθ at each of `ANGLES`, from the equilibrium."""
        potential = scipy.integrate.cumulative_trapezoid(self.values, ANGLES, initial=0)
        return potential - np.interp(self.equilibrium, ANGLES, potential)

    @cached_property
    def equilibrium(self) -> float:
        """The stable heel with no wind and no waves."""
        rising = np.flatnonzero((self.values[:-1] <= 0) & (self.values[1:] > 0) & (np.abs(ANGLES[1:]) < math.pi / 2))
        if not len(rising):
            raise HulltwistError("roll.restoring: it never rights the ship; check the sign of its coefficients")
        before, after = self.values[rising], self.values[rising + 1]
        zeros = ANGLES[rising] + (ANGLES[1] - ANGLES[0]) * before / (before - after)
        # Of a loll's two equal wells, that to starboard is taken.
        return round(float(zeros[np.argmin(np.abs(zeros - self.start - ROUND_OFF))]), 6) + 0.0

    def slope(self, angle: float) -> float:
        """dR/dθ."""
        step = 1e-6 if self.terms else 2e-3
        return (self(angle + step) - self(angle - step)) / (2 * step)

    @property
    def stiffness(self) -> float:
        """ω₀², the slope at the equilibrium."""
        return self.slope(self.equilibrium)

    def heel_under(self, moment: float) -> float:
        """How far from its equilibrium a steady moment holds the ship."""
        side = 1 if moment > 0 else -1
        heel = self.reach(side, side * self.values >= abs(moment))
        if not self.vanishing[0] < heel < self.vanishing[1]:
            raise HulltwistError(
                f"roll: a wind_moment of {moment:g} has no equilibrium, as R never reaches it; lower it"
            )
        return heel + (moment - self(heel)) / self.slope(heel) - self.equilibrium

    def reach(self, side: int, beyond: Array) -> float:
        """The first angle from the equilibrium, towards one side, at which `beyond` holds; at most 180°."""
        found = np.flatnonzero(beyond & (side * (ANGLES - self.equilibrium) > 2e-3))
        return float(ANGLES[found[0 if side > 0 else -1]]) if len(found) else side * math.pi

    @cached_property
    def vanishing(self) -> tuple[float, float]:
        """The angles of vanishing stability to port and to starboard. A loll's hump is not one."""
        outside = np.abs(ANGLES) > abs(self.equilibrium) + 2e-3
        return self.reach(-1, outside & (self.values >= 0)), self.reach(1, outside & (self.values <= 0))

    @property
    def end_of_range(self) -> str:
        """What the `vanishing` angles are, in words."""
        return "downflooding or vanishing stability" if np.isfinite(self.floods).any() else "vanishing stability"

    @property
    def barrier(self) -> float:
        """V at the higher of the two vanishing angles."""
        return float(np.interp(self.vanishing, ANGLES, self.potential).max())

    @cached_property
    def capsized(self) -> tuple[float, float]:
        """Half as far again as the vanishing angles, or sooner where R turns back to righting or the ship floods."""
        port, starboard = self.vanishing
        return (
            max(1.5 * port, self.reach(-1, (port > ANGLES) & (self.values < 0)), self.floods[0]),
            min(1.5 * starboard, self.reach(1, (starboard < ANGLES) & (self.values > 0)), self.floods[1]),
        )


def _levers(floating: Floating) -> Array:
    """GZ at each of `ANGLES`. Past a heel at which the ship goes down by an end, it is taken to capsize."""
    rest = floating.equilibrium
    sampled: list[Attitude] = [floating.upright]
    for side in (-1, 1):
        with suppress(ShipLostError):
            for attitude in floating.sweep(side * SAMPLED_HEELS):
                sampled.append(attitude)
    apart = [attitude for attitude in sampled if abs(attitude.heel - rest.heel) > SAMPLED_HEELS[0] / 4]
    if not apart:
        raise ShipLostError("sinks", "at the smallest heel it goes down by an end")
    attitudes = sorted([rest, *apart], key=lambda attitude: attitude.heel)
    heels, levers, slopes = np.array([(at.heel, at.righting_lever, at.lever_slope) for at in attitudes]).T
    curve = scipy.interpolate.CubicHermiteSpline(heels, levers, slopes)(ANGLES.clip(heels[0], heels[-1]))
    curve = np.where(heels[0] - ROUND_OFF > ANGLES, abs(levers[0]), curve)
    return np.where(heels[-1] + ROUND_OFF < ANGLES, -abs(levers[-1]), curve)
