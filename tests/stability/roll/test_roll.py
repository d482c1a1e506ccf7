import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hulltwist.core import HulltwistError
from hulltwist.geometry import GRAVITY, Compartment, Hull, prism
from hulltwist.stability import (
    Floating,
    Kernel,
    Loading,
    Restoring,
    RollEquation,
    Weight,
    erosion,
    in_waves,
    integrate,
    time_history,
    variation_shape,
)
from scipy.integrate import solve_ivp

HANSEN = RollEquation(Restoring.polynomial([0.63, -0.765]), 0.04)
SEVENTH = Restoring.polynomial([0.372, 0.407, -0.595, 0.129])
KERNEL = math.radians(25)
BOX = Hull(prism(shapely.box(-16, 0, 16, 17.2), 0, 250))


@pytest.mark.parametrize(("height", "quadratic", "expected"), [(3, 0, 0.284), (4, 0, 0.646), (5, 0.1, 0.726)])
def test_reference_erosions_and_their_convergence(height, quadratic, expected):
    equation = in_waves(replace(HANSEN, quadratic_damping=quadratic), height, 160)
    usual = erosion(equation, KERNEL)
    assert usual == pytest.approx(expected, abs=0.01)
    for finer in ({"steps_per_period": 120}, {"grid": 200}, {"periods": 50}):
        assert erosion(equation, KERNEL, **finer) == pytest.approx(usual, abs=0.01)


@pytest.mark.parametrize(
    "restoring", [HANSEN.restoring, SEVENTH, Restoring(SEVENTH.values)], ids=["cubic", "7th", "table"]
)
def test_trajectories_agree_with_dop853(restoring):
    equation = RollEquation(restoring, 0.05, 0.2, 0.05, 0.9, 0.02, -0.05, 0.1 - 0.2j)

    def slope(t, state):
        angle, rate = state
        extra = restoring.stiffness * (-0.05 + ((0.1 - 0.2j) * np.exp(0.9j * t)).real)
        moment = 0.02 * math.cos(0.9 * t) + restoring(0.05) - restoring(angle) - extra * angle
        return rate, moment - 0.05 * rate - 0.2 * rate * abs(rate)

    times, states = time_history(equation, (0.3, -0.1), 5)
    exact = solve_ivp(slope, (0, times[-1]), (0.3, -0.1), "DOP853", times, rtol=1e-9, atol=1e-11).y.T
    assert states == pytest.approx(exact, abs=2e-5)


def test_energy_is_kept_without_damping():
    equation = RollEquation(HANSEN.restoring)
    start = Kernel(HANSEN.restoring, KERNEL).states(20)
    end = integrate(equation, start, equation.duration(50), equation.step(60))
    before, after = (s[:, 1] ** 2 / 2 + 0.63 * s[:, 0] ** 2 / 2 - 0.765 * s[:, 0] ** 4 / 4 for s in (start, end))
    assert after == pytest.approx(before, rel=1e-4)


@pytest.mark.parametrize("frequency", [0.5, 1.0, 1.6])
def test_linear_response(frequency):
    equation = RollEquation(Restoring.polynomial([1.0]), 0.2, frequency=frequency, wave_moment=0.01)
    ((angle, rate),) = integrate(equation, np.zeros((1, 2)), 300, equation.step(60))
    assert math.hypot(angle, rate / frequency) == pytest.approx(
        0.01 / math.hypot(1 - frequency**2, 0.2 * frequency), rel=1e-4
    )


@pytest.mark.parametrize(("share", "grows"), [(0.97, False), (1.03, True)])
def test_mathieu_threshold_is_twice_the_damping_over_the_frequency(share, grows):
    equation = RollEquation(Restoring.polynomial([1.0]), 0.04, frequency=2.0, variation=share * 0.08)
    early, late = (
        np.hypot(*integrate(equation, np.array([[1e-3, 0]]), time * math.pi, 0.05)[0]) for time in (200, 600)
    )
    assert (late > early) == grows


def test_encounter_frequency_and_the_shape_of_the_variation():
    celerity = math.sqrt(GRAVITY * 100 / (2 * math.pi))
    assert in_waves(HANSEN, 2, 100, 60, 2 * celerity).frequency == pytest.approx(0, abs=1e-12)
    assert in_waves(HANSEN, 2, 100, 0).wave_moment == 0
    assert max(variation_shape(100, length) for length in range(50, 200)) == pytest.approx(1, abs=1e-4)


def test_a_ships_own_curve_is_fitted_only_where_it_fits():
    round_hull = Hull(prism(shapely.Point(0, 5).buffer(5, quad_segs=32), 0, 50))
    fitted = Restoring.of_ship(Floating(round_hull, Loading((Weight(2e6, (25, 0, 4)),))), 4)
    assert fitted.coefficients[:2] == pytest.approx((GRAVITY / 16, -GRAVITY / 96), rel=2e-3)
    wing = Compartment("wing", (170, 200), (-16, -6), permeability=0.85)
    damaged = Restoring.of_ship(Floating(BOX, Loading((Weight(82e6, (125, 0, 11)),)), [wing]), 12.8)
    assert damaged.coefficients == ()
    assert math.degrees(damaged.equilibrium) == pytest.approx(8.901, abs=0.01)
    assert damaged(math.radians(30)) == pytest.approx(GRAVITY * 1.1741 / 12.8**2, rel=1e-3)
    assert erosion(RollEquation(damaged, 0.02), KERNEL, grid=30) == 0


def test_a_lolling_ship_has_one_kernel_over_both_wells():
    lolling = Restoring.of_ship(Floating(BOX, Loading((Weight(82e6, (125, 0, 13.8)),))), 12.8)
    assert math.degrees(lolling.equilibrium) == pytest.approx(14.04, abs=0.02)
    assert np.degrees(lolling.vanishing) == pytest.approx([-40.75, 40.75], abs=0.1)
    assert erosion(RollEquation(lolling, 0.02), math.radians(15), grid=30) == 0


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Kernel(HANSEN.restoring, math.radians(53)), "vanishing stability, 52.0°"),
        (lambda: replace(HANSEN, linear_damping=-0.01), "negative"),
        (lambda: replace(HANSEN, bias=0.6), "no stable equilibrium"),
        (lambda: HANSEN.restoring.heel_under(0.3), "no equilibrium"),
        (lambda: RollEquation(Restoring.polynomial([-0.6])), "never rights"),
    ],
)
def test_impossible_equations_are_refused(attempt, message):
    with pytest.raises(HulltwistError, match=message):
        attempt()
