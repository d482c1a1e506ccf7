"""The sea: its spectrum, one sea state, and a climate of many."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core import Array, HulltwistError, require_positive
from ...geometry import GRAVITY

PEAK_WIDTHS = (0.07, 0.09)
"""JONSWAP's σ below and above the peak."""

RATIOS = np.geomspace(0.25, 1e4, 20_001)
"""Values of ω/ω_p over which a spectrum is integrated. Less than 2e-8 of its second moment lies outside them."""

LARGEST_ENHANCEMENT = 20.0
"""Far above any measured sea, whose γ is 1 to 7."""


def _shape(ratios: Array, peak_enhancement: float) -> Array:
    """x⁻⁵ exp(−5/4 x⁻⁴) γ^exp(−(x − 1)²/2σ²) at x = ω/ω_p."""
    # The exponential is zero to the last digit well above x = 0.1, and x⁻⁵ would overflow at 0.
    x = np.maximum(ratios, 0.1)
    width = np.where(x <= 1, *PEAK_WIDTHS)
    nearness = np.exp(-0.5 * ((x - 1) / width) ** 2)
    return x**-5 * np.exp(-1.25 * x**-4) * peak_enhancement**nearness


@dataclass(frozen=True)
class Spectrum:
    """The shape of a sea, whatever its height and period.

    Args:
        peak_enhancement: JONSWAP's γ; 1 gives Pierson-Moskowitz. The spectrum is scaled so that m₀ = Hs²/16.
        spreading: The n of cosⁿ, within 90° of the mean heading. None is a long-crested sea.
    """

    peak_enhancement: float = 1.0
    spreading: float | None = 2.0

    def __post_init__(self) -> None:
        if not 1 <= self.peak_enhancement <= LARGEST_ENHANCEMENT:
            raise HulltwistError(
                f"the spectrum: peak_enhancement is {self.peak_enhancement:g}; "
                f"give 1 for Pierson-Moskowitz, or up to {LARGEST_ENHANCEMENT:g} for JONSWAP"
            )
        if self.spreading is not None:
            require_positive("the spectrum", spreading=self.spreading)

    def density(self, frequencies: Array, significant_height: float, zero_crossing_period: float) -> Array:
        """S(ω) in m²·s/rad, at frequencies in rad/s, for a height in m and a period in s."""
        peak = self._peak_frequency(zero_crossing_period)
        shape = _shape(np.asarray(frequencies, float) / peak, self.peak_enhancement)
        return significant_height**2 / 16 * shape / (self._moment(0) * peak)

    def share_below(self, frequency: float, zero_crossing_period: float) -> float:
        """The share of the sea's variance that lies below a frequency in rad/s."""
        running = self._running_moments[0]
        ratio = frequency / self._peak_frequency(zero_crossing_period)
        return float(np.interp(ratio, RATIOS, running) / running[-1])

    def zero_crossing_period(self, peak_period: float) -> float:
        """Tz = 2π √(m₀/m₂) of the sea with that peak period."""
        return peak_period * math.sqrt(self._moment(0) / self._moment(2))

    def peak_period_from_mean(self, mean_period: float) -> float:
        """Tp of the sea whose Tm01 = 2π m₀/m₁ is given."""
        return mean_period * self._moment(1) / self._moment(0)

    def peak_period_from_energy(self, energy_period: float) -> float:
        """Tp of the sea whose T0m1 = 2π m₋₁/m₀ is given."""
        return energy_period * self._moment(0) / self._moment(-1)

    def _peak_frequency(self, zero_crossing_period: float) -> float:
        return 2 * math.pi * self.zero_crossing_period(1.0) / zero_crossing_period

    def _moment(self, order: int) -> float:
        return float(self._running_moments[order][-1])

    @cached_property
    def _running_moments(self) -> dict[int, Array]:
        """By the order n, from −1 to 2: ∫ xⁿ shape dx from zero to each of `RATIOS`."""
        from scipy.integrate import cumulative_trapezoid

        shape, steps = _shape(RATIOS, self.peak_enhancement), np.log(RATIOS)
        return {n: cumulative_trapezoid(RATIOS ** (n + 1) * shape, steps, initial=0) for n in range(-1, 3)}


@dataclass(frozen=True)
class SeaState:
    """A steady sea.

    Args:
        significant_height: Hs in m.
        zero_crossing_period: Tz in s.
        heading_deg: The mean heading; 180 is a head sea.
        duration: How long it lasts, in s.
        spectrum: Its shape.
    """

    significant_height: float
    zero_crossing_period: float
    heading_deg: float = 180.0
    duration: float = 10800.0
    spectrum: Spectrum = Spectrum()

    def __post_init__(self) -> None:
        require_positive(
            "the sea state",
            significant_height=self.significant_height,
            zero_crossing_period=self.zero_crossing_period,
            duration=self.duration,
        )
        if not math.isfinite(self.heading_deg):
            raise HulltwistError("the sea state: its heading is not a finite number; give one in degrees")


@dataclass(frozen=True, eq=False)
class Scatter:
    """A wave climate, with one entry for each sea state that occurs.

    Args:
        heights: Hs in m.
        periods: Tz in s.
        shares: The share of the time that each lasts. They sum to 1.
        spectrum: The shape of them all.
    """

    heights: Array
    periods: Array
    shares: Array
    spectrum: Spectrum = Spectrum()

    def __post_init__(self) -> None:
        for name in ("heights", "periods", "shares"):
            values = np.asarray(getattr(self, name), float)
            object.__setattr__(self, name, values)
            if values.ndim != 1 or values.shape != self.heights.shape:
                raise HulltwistError("the scatter table: give flat lists of as many heights, periods and shares")
            if not np.all(np.isfinite(values) & (values > 0)):
                raise HulltwistError(f"the scatter table: its {name} must be finite and above zero; correct them")
        if not math.isclose(self.shares.sum(), 1, rel_tol=1e-6):
            raise HulltwistError(f"the scatter table: its shares sum to {self.shares.sum():g}; scale them to 1")


def steepness(heights: Array | float, periods: Array | float) -> Array:
    """2π Hs/(g Tz²), of significant heights in m and zero-crossing periods in s.

    No sea is steeper than the regular wave that breaks.
    """
    return 2 * np.pi * np.divide(heights, GRAVITY * np.square(periods))
