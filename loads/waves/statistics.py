"""Linear responses in a seaway, at no speed: a Gaussian process in each sea state, with Rayleigh amplitudes."""

import math
from dataclasses import dataclass

import numpy as np

from ...core import Array, HulltwistError
from .spectra import Scatter, SeaState, Spectrum

GAUSS_POINTS = 12
"""In each step of frequency, so that a spectrum's peak may be narrower than the step."""

FINE_OFFSETS = 721
"""Directions over which a spreading is summed when it is too narrow for the grid of headings."""

NEGLIGIBLE = 1e-30
"""A variance this far below the largest is raised to that, so that its inverse stays finite."""


@dataclass(frozen=True, eq=False)
class Transfer:
    """Responses to regular waves. Their squares are taken as linear between the frequencies and the headings.

    Args:
        frequencies: (F,) in rad/s, rising; the steps may be uneven.
        headings_deg: (H,) in even steps round the whole circle, from 0.
        amplitudes: (F, H, P) the modulus of the response at P points, per metre of wave amplitude.
    """

    frequencies: Array
    headings_deg: Array
    amplitudes: Array

    def __post_init__(self) -> None:
        if np.iscomplexobj(self.amplitudes) or not np.isfinite(self.amplitudes).all():
            raise HulltwistError("the transfer function: give its amplitudes as finite real numbers")
        for name in ("frequencies", "headings_deg", "amplitudes"):
            object.__setattr__(self, name, np.asarray(getattr(self, name), float))
        frequencies, count = self.frequencies, len(self.headings_deg)
        if len(frequencies) < 2 or not (frequencies[0] >= 0 and np.all(np.diff(frequencies) > 0)):
            raise HulltwistError("the transfer function: give two frequencies or more, rising and not negative")
        if not count or not np.allclose(self.headings_deg, np.arange(count) * 360 / count):
            raise HulltwistError("the transfer function: give headings in even steps round the whole circle, from 0")
        if self.amplitudes.ndim != 3 or self.amplitudes.shape[:2] != (len(frequencies), count):
            raise HulltwistError("the transfer function: give its amplitudes by frequency, heading and point")


@dataclass(frozen=True, eq=False)
class ShortTerm:
    """The response at each point in one sea state, in the transfer's unit times metres."""

    deviation: Array
    """σ = √m₀, from the transfer's range of frequencies alone."""
    period: Array
    """The mean zero-crossing period 2π √(m₀/m₂) in s; 0 where there is no response."""
    significant_amplitude: Array
    """2σ."""
    most_probable_largest: Array
    """The amplitude σ √(2 ln N) in the N cycles of the duration; at least σ, the mode of one cycle."""
    tail_share: Array
    """The share of the variance outside the range of frequencies, if the response went on at its end values."""


@dataclass(frozen=True, eq=False)
class LongTerm:
    """The response at P points in S sea states, each met at H equally likely mean headings.

    Sea states of one period differ only by a factor, so the arrays are kept for the T distinct periods.
    """

    scatter: Scatter
    period_index: np.ndarray
    """(S,) which of the distinct periods each sea state has."""
    unit_deviations: Array
    """(T, H, P) for Hs = 1 m."""
    crossing_rates: Array
    """(T, H, P) cycles per second while that sea lasts."""
    tail_share: Array
    """(P,) as in `ShortTerm`, of the variance averaged over the climate."""

    @property
    def deviations(self) -> Array:
        """(S, H, P) standard deviations."""
        return self._deviations(slice(None))

    @property
    def rates(self) -> Array:
        """(S, H, P) cycles per second, times the probability of that sea state and heading."""
        return self._rates(slice(None))

    @property
    def cycles_per_second(self) -> Array:
        """(P,) the mean over all sea states and headings."""
        return self.scatter.shares @ self.crossing_rates.mean(axis=1)[self.period_index]

    def at(self, point: int) -> tuple[Array, Array]:
        """The deviations and the rates of one point, each (S, H)."""
        only = slice(point, point + 1)
        return self._deviations(only)[..., 0], self._rates(only)[..., 0]

    def extreme(self, probability: float) -> Array:
        """(P,) the amplitude that one cycle exceeds with that probability; 0 where there is no response.

        Raises:
            HulltwistError: If the probability is not between 0 and 1.
        """
        if not 0 < probability < 1:
            raise HulltwistError(f"the probability is {probability:g}; give one between 0 and 1, such as 1e-8")
        # Point by point, the terms fit in the processor's cache and each root has a bracket of its own.
        return np.array([_level(*self.at(point), probability) for point in range(len(self.tail_share))])

    def _deviations(self, points: slice) -> Array:
        return self.scatter.heights[:, None, None] * self.unit_deviations[..., points][self.period_index]

    def _rates(self, points: slice) -> Array:
        probabilities = self.scatter.shares / self.crossing_rates.shape[1]
        return probabilities[:, None, None] * self.crossing_rates[..., points][self.period_index]


def short_term(transfer: Transfer, sea: SeaState) -> ShortTerm:
    """The statistics of a response in one sea state, whose heading may lie between the transfer's."""
    unit_moments = _moments(transfer, sea.spectrum, np.array([sea.zero_crossing_period]), np.array([sea.heading_deg]))
    variance, second_moment, tail = sea.significant_height**2 * unit_moments[:, 0, 0]
    deviation = np.sqrt(variance)
    period = 2 * math.pi * np.sqrt(_ratio(variance, second_moment))
    cycles = _ratio(np.full_like(period, sea.duration), period)
    # Below √e cycles the formula for many would fall under the mode of a single one.
    largest = deviation * np.sqrt(2 * np.log(np.maximum(cycles, math.sqrt(math.e))))
    return ShortTerm(deviation, period, 2 * deviation, largest, _ratio(tail, variance + tail))


def long_term(transfer: Transfer, scatter: Scatter) -> LongTerm:
    """The statistics of a response in a climate, with each of the transfer's headings as likely a mean heading."""
    periods, period_index = np.unique(scatter.periods, return_inverse=True)
    variance, second_moment, tail = _moments(transfer, scatter.spectrum, periods, transfer.headings_deg)
    crossing_rates = np.sqrt(_ratio(second_moment, variance)) / (2 * math.pi)
    energies = np.bincount(period_index, scatter.shares * scatter.heights**2)
    inside, outside = energies @ variance.sum(axis=1), energies @ tail.sum(axis=1)
    return LongTerm(scatter, period_index, np.sqrt(variance), crossing_rates, _ratio(outside, inside + outside))


def _level(deviations: Array, rates: Array, probability: float) -> float:
    """The x at which Σ ν exp(−x²/2σ²) / Σ ν is the probability."""
    from scipy.optimize import brentq

    largest, total_rate = deviations.max(), rates.sum()
    if not (largest > 0 and total_rate > 0):
        return 0.0
    decays = 1 / np.maximum((deviations.ravel() / largest) ** 2, NEGLIGIBLE)
    shares = rates.ravel() / total_rate
    target = math.log(probability)

    # In u = x²/2σ² of the largest σ, the logarithm of the sum is nearly straight.
    def excess(u: float) -> float:
        # Terms that would underflow are slow to evaluate, and count for nothing.
        exponents = np.maximum(-u * decays, target - 50)
        return math.log(shares @ np.exp(exponents) / shares.sum()) - target

    # If every sea were the worst, the root would be −ln p.
    root: float = brentq(excess, 0, 1 - target, xtol=1e-14, rtol=1e-10)  # type: ignore[assignment]
    return largest * math.sqrt(2 * root)


def _moments(transfer: Transfer, spectrum: Spectrum, periods: Array, mean_headings_deg: Array) -> Array:
    """m₀, m₂ and the variance outside the range, for Hs = 1 m: (3, periods, mean headings, points)."""
    by_frequency = np.stack([_frequency_weights(transfer.frequencies, spectrum, period) for period in periods], axis=1)
    count = len(transfer.headings_deg)
    by_heading = np.array([_heading_weights(count, heading, spectrum.spreading) for heading in mean_headings_deg])
    return by_heading @ np.tensordot(by_frequency, transfer.amplitudes**2, axes=1)


_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(GAUSS_POINTS)


def _frequency_weights(frequencies: Array, spectrum: Spectrum, period: float) -> Array:
    """(3, F) what the squared response at each frequency adds to m₀, to m₂ and to the tails, for Hs = 1 m."""
    steps = np.diff(frequencies)[:, None]
    along = (_NODES + 1) / 2
    samples = frequencies[:-1, None] + steps * along
    energies = spectrum.density(samples, 1.0, period) * steps * _WEIGHTS / 2
    integrands = np.array([energies, energies * samples**2])
    weights = np.zeros((3, len(frequencies)))
    weights[:2, :-1] += integrands @ (1 - along)
    weights[:2, 1:] += integrands @ along
    weights[2, 0] = spectrum.share_below(frequencies[0], period) / 16
    weights[2, -1] = (1 - spectrum.share_below(frequencies[-1], period)) / 16
    return weights


def _heading_weights(count: int, mean_deg: float, spreading: float | None) -> Array:
    """The share of the sea's energy that falls to each of `count` headings round the circle."""
    step, mean = 2 * math.pi / count, math.radians(mean_deg % 360)
    if spreading is None:
        return _shared_out(np.array([mean / step]), np.ones(1), count)
    # About the standard deviation of cosⁿ, in radians.
    width = 1 / math.sqrt(spreading + 1)
    if width >= step:
        # On a circle the plain sum is the most accurate rule, as long as the grid resolves the spreading.
        energies = np.maximum(np.cos(step * np.arange(count) - mean), 0) ** spreading
        return energies / energies.sum()
    offsets = min(6 * width, math.pi / 2) * np.linspace(-1, 1, FINE_OFFSETS)
    energies = np.maximum(np.cos(offsets), 0) ** spreading
    return _shared_out((mean + offsets) / step, energies / energies.sum(), count)


def _shared_out(positions: Array, energies: Array, count: int) -> Array:
    """Energies at positions counted in steps of heading, each shared linearly between its two neighbours."""
    before = np.floor(positions).astype(int)
    onward = positions - before
    to_before = np.bincount(before % count, energies * (1 - onward), count)
    to_after = np.bincount((before + 1) % count, energies * onward, count)
    return np.asarray(to_before + to_after, float)


def _ratio(numerator: Array, denominator: Array) -> Array:
    """A quotient that is 0 where there is no response."""
    return np.divide(numerator, denominator, out=np.zeros_like(numerator), where=denominator > 0)
