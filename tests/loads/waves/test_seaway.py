"""Spectra, short- and long-term statistics and spectral fatigue, against closed forms and simulated seas."""

import math

import numpy as np
import pytest
from hulltwist.core import HulltwistError
from hulltwist.loads.waves.spectra import Scatter, SeaState, Spectrum
from hulltwist.loads.waves.statistics import Transfer, long_term, short_term
from hulltwist.strength.fatigue.corner import CURVES, Curve
from hulltwist.strength.fatigue.spectral import spectral_damage
from pytest import approx
from scipy.integrate import quad

WIDE = np.geomspace(0.1, 100, 600)
LONG_CRESTED = Spectrum(spreading=None)


def transfer(*responses, frequencies=WIDE, headings=24):
    degrees = np.arange(headings) * 360 / headings
    omega, beta = np.meshgrid(frequencies, np.radians(degrees), indexing="ij")
    return Transfer(frequencies, degrees, np.stack([np.abs(f(omega, beta)) + 0 * omega for f in responses], axis=-1))


@pytest.mark.parametrize("gamma", [1, 1.5, 3.3, 7])
def test_a_spectrum_has_its_height_and_its_periods(gamma):
    spectrum = Spectrum(gamma)

    def moment(order):
        parts = [(0, 0.6), (0.6, 2), (2, np.inf)]
        return sum(quad(lambda w: w**order * spectrum.density(w, 5, 8), *part)[0] for part in parts)

    assert moment(0) == approx(25 / 16, rel=1e-6)
    assert 2 * math.pi * math.sqrt(moment(0) / moment(2)) == approx(8, rel=1e-6)
    frequencies = np.linspace(0, 1, 100_001)
    peak_period = 2 * math.pi / frequencies[np.argmax(spectrum.density(frequencies, 5, 8))]
    assert spectrum.zero_crossing_period(peak_period) == approx(8, rel=1e-4)
    assert spectrum.peak_period_from_mean(2 * math.pi * moment(0) / moment(1)) == approx(peak_period, rel=1e-4)
    assert spectrum.peak_period_from_energy(2 * math.pi * moment(-1) / moment(0)) == approx(peak_period, rel=1e-4)
    # The fit of DNV-RP-C205, as recalled.
    assert 8 / peak_period == approx(0.6673 + 0.05037 * gamma - 0.00623 * gamma**2 + 0.0003341 * gamma**3, rel=3e-3)


@pytest.mark.parametrize("spectrum", [Spectrum(), Spectrum(3.3, None), Spectrum(2, 500)])
def test_the_wave_itself(spectrum):
    response = short_term(transfer(lambda w, b: 1, lambda w, b: 0), SeaState(6, 9, -37, 3600, spectrum))
    assert response.deviation == approx([1.5, 0], rel=1e-6)
    assert response.significant_amplitude == approx([3, 0], rel=1e-6)
    assert response.period == approx([9, 0], rel=1e-4)
    assert response.most_probable_largest == approx([1.5 * math.sqrt(2 * math.log(400)), 0], rel=1e-4)
    assert response.tail_share == approx([0, 0], abs=1e-8)


@pytest.mark.parametrize("power", [-2, -1, 0.25, 1])
def test_powers_of_frequency_give_the_moments_of_pierson_moskowitz(power):
    def moment(order):
        return 36 / 16 * ((2 * math.pi / 9) ** 4 / math.pi) ** (order / 4) * math.gamma(1 - order / 4)

    response = short_term(transfer(lambda w, b: w**power), SeaState(6, 9))
    assert response.deviation**2 == approx(moment(2 * power), rel=5e-4)
    if power < 1:
        assert response.period == approx(2 * math.pi * math.sqrt(moment(2 * power) / moment(2 * power + 2)), rel=1e-3)


@pytest.mark.parametrize("heading", [0, 40, 90, 187, 352.5, -30])
@pytest.mark.parametrize(("spreading", "tolerance"), [(2, 5e-4), (4, 1e-5), (100, 0.02), (1e9, 0.02), (None, 0.02)])
def test_spreading(heading, spreading, tolerance):
    # Narrow seas are interpolated between headings 15° apart, which may miss cos² by step²/4 = 0.017.
    mean_of_cos_2 = 1 if spreading is None else spreading / (spreading + 2)
    expected = (1 + mean_of_cos_2 * math.cos(2 * math.radians(heading - 20))) / 2
    skewed = transfer(lambda w, b: np.cos(b - math.radians(20)))
    mirrored = transfer(lambda w, b: np.cos(b + math.radians(20)))
    spectrum = Spectrum(1, spreading)
    deviation = short_term(skewed, SeaState(4, 8, heading, spectrum=spectrum)).deviation
    assert deviation**2 == approx(expected, abs=tolerance)
    assert short_term(mirrored, SeaState(4, 8, -heading, spectrum=spectrum)).deviation == approx(deviation)


def test_the_tails_of_a_short_and_coarse_range():
    short = transfer(lambda w, b: 1, frequencies=np.array([0.45, 0.7, 1.1]))
    below = np.exp(-((2 * math.pi / 8) ** 4) / math.pi / np.array([0.45, 1.1]) ** 4)
    inside = below[1] - below[0]
    response = short_term(short, SeaState(4, 8))
    assert response.deviation**2 == approx(inside, rel=1e-6)
    assert response.tail_share == approx(1 - inside, rel=1e-5)
    assert long_term(short, Scatter([2, 4], [8, 8], [0.5, 0.5])).tail_share == approx(1 - inside, rel=1e-5)


@pytest.mark.parametrize("probability", [0.999, 0.5, 1e-8, 1e-200])
def test_one_sea_state_is_rayleigh(probability):
    responses = transfer(lambda w, b: 1, lambda w, b: 0, lambda w, b: 1e-100, lambda w, b: 1e9)
    climate = long_term(responses, Scatter([4], [8], [1]))
    expected = math.sqrt(-2 * math.log(probability)) * np.array([1, 0, 1e-100, 1e9])
    assert climate.extreme(probability) == approx(expected, rel=1e-6, abs=0)
    assert climate.cycles_per_second == approx([1 / 8, 0, 1 / 8, 1 / 8], rel=1e-4)
    assert climate.rates.sum(axis=(0, 1)) == approx(climate.cycles_per_second)
    assert climate.deviations.shape == (1, 24, 4)


def two_resonances(omega, beta):
    """Slow in head seas and quick in beam seas, so that the weighting by cycles matters."""
    slow, quick = np.exp(-(((omega - 0.45) / 0.06) ** 2)), np.exp(-(((omega - 1.1) / 0.12) ** 2))
    return 3 * slow * np.cos(beta) ** 2 + (2 + np.sin(beta)) * quick * np.sin(beta) ** 2


@pytest.fixture(scope="module")
def simulated():
    """A climate's statistics, and the crests and ranges of random-phase records of it, and their length in s."""
    scatter = Scatter([2, 5, 7], [6, 8, 11], [0.625, 0.25, 0.125], LONG_CRESTED)
    random, step = np.random.default_rng(1), 0.25
    crests, ranges, seconds = [], [], 0
    for height, period, share in zip(scatter.heights, scatter.periods, scatter.shares):
        samples = int(share * 2**22)
        omega = 2 * math.pi * np.fft.rfftfreq(samples, step)[1:]
        rate = (2 * math.pi / period) ** 4 / math.pi
        density = height**2 / 4 * rate * omega**-5 * np.exp(-rate / omega**4)
        for beta in np.radians([0, 90, 180, 270]):
            amplitudes = np.sqrt(2 * density * omega[0]) * two_resonances(omega, beta)
            phases = np.exp(2j * math.pi * random.random(len(omega)))
            record = np.fft.irfft(np.r_[0, amplitudes * phases]) * samples / 2
            crossings = np.flatnonzero((record[:-1] < 0) & (record[1:] >= 0))
            crests.append(np.maximum.reduceat(record, crossings)[:-1])
            ranges.append(crests[-1] - np.minimum.reduceat(record, crossings)[:-1])
            seconds += samples * step
    responses = transfer(two_resonances, frequencies=np.geomspace(0.2, 1.8, 200), headings=4)
    return long_term(responses, scatter), np.concatenate(crests), np.concatenate(ranges), seconds


def test_long_term_against_simulated_seas(simulated):
    climate, crests, _, seconds = simulated
    assert climate.cycles_per_second == approx(len(crests) / seconds, rel=0.003)
    for probability in (0.3, 1e-2, 1e-3):
        assert climate.extreme(probability) == approx(np.quantile(crests, 1 - probability), rel=0.015)


@pytest.mark.parametrize("name", CURVES)
@pytest.mark.parametrize("factor", [3, 15, 100])
def test_fatigue_against_a_sum_over_simulated_ranges(simulated, name, factor):
    climate, crests, ranges, seconds = simulated
    curve = CURVES[name]

    def counted(stresses):
        return np.sum(stresses**curve.slope * np.minimum(stresses / curve.knee, 1) ** 2) / curve.constant

    (damage,) = spectral_damage(climate, curve, np.array([factor]), seconds)
    # From seed to seed the sum scatters by 4 % at the steepest slope, 6.
    assert counted(2 * factor * crests) == approx(damage, rel=0.1)
    # A crest and its trough are not quite equal, so true ranges do a little less damage.
    assert counted(factor * ranges) == approx(damage, rel=0.1)


def test_fatigue_against_closed_forms():
    climate = long_term(transfer(lambda w, b: 1, lambda w, b: 0), Scatter([4], [8], [1]))
    scale, cycles, factors = 2 * math.sqrt(2) * 20, 1e6, np.array([20, 20])

    def damage(knee):
        return spectral_damage(climate, Curve(1e12, 3, knee), factors, 8 * cycles)

    def integrand(stress):
        return 2 * stress / scale**2 * math.exp(-((stress / scale) ** 2)) * stress**3 * min(stress / 60, 1) ** 2

    assert damage(1e-3) == approx([cycles / 1e12 * scale**3 * math.gamma(2.5), 0], rel=1e-4)
    assert damage(1e3) == approx([cycles / 1e18 * scale**5 * math.gamma(3.5), 0], rel=1e-4)
    assert damage(60)[0] == approx(cycles / 1e12 * quad(integrand, 0, 600, points=[60])[0], rel=1e-4)


@pytest.mark.parametrize(
    "build",
    [
        lambda: Spectrum(0.5),
        lambda: Spectrum(1, -2),
        lambda: SeaState(0, 8),
        lambda: SeaState(4, 8, math.nan),
        lambda: Scatter([1, 2], [6, 7], [1, 1]),
        lambda: Scatter([1, 2], [6], [1]),
        lambda: Transfer([1, 2], [0, 90, 180], np.ones((2, 3, 1))),
        lambda: Transfer([2, 1], [0], np.ones((2, 1, 1))),
        lambda: Transfer([1, 2], [0], np.full((2, 1, 1), math.nan)),
        lambda: long_term(transfer(lambda w, b: 1), Scatter([4], [8], [1])).extreme(0),
    ],
)
def test_bad_input_is_refused(build):
    with pytest.raises(HulltwistError):
        build()
