"""The block integrator against a threaded loop over single trajectories, and against solve_ivp; and a ship's
own GZ curve against a cubic.

The sea erodes nothing, so every trajectory runs to its end in all of them.
"""

import math

import numba
import numpy as np
import shapely
from hulltwist.core import Array
from hulltwist.geometry import Hull, prism
from hulltwist.stability import Floating, Kernel, Loading, Restoring, RollEquation, Weight, in_waves, integrate
from measure import allocated, in_turn, seconds, target
from scipy.integrate import solve_ivp

EQUATION = in_waves(RollEquation(Restoring.polynomial([0.63, -0.765]), 0.04, 0.1), 2.0, 160.0)
FORCE, FREQUENCY, DURATION = EQUATION.wave_moment, EQUATION.frequency, EQUATION.duration(30)
STEPS = math.ceil(DURATION / EQUATION.step(60))
STATES = Kernel(EQUATION.restoring, math.radians(25)).states(200)


@numba.njit(inline="always", fastmath=True)
def acceleration(angle: float, rate: float, moment: float) -> float:
    """θ″."""
    return moment - rate * (0.04 + 0.1 * abs(rate)) - angle * (0.63 - 0.765 * angle * angle)


@numba.njit(parallel=True, fastmath=True)
def one_by_one(states: Array, moments: Array, h: float) -> Array:
    """The same Runge-Kutta steps, a trajectory at a time. `moments` holds the forcing at every half step."""
    final = np.empty_like(states)
    for index in numba.prange(len(states)):
        x, v = states[index]
        for n in range(0, len(moments) - 1, 2):
            a1 = acceleration(x, v, moments[n])
            v2 = v + h / 2 * a1
            a2 = acceleration(x + h / 2 * v, v2, moments[n + 1])
            v3 = v + h / 2 * a2
            a3 = acceleration(x + h / 2 * v2, v3, moments[n + 1])
            v4 = v + h * a3
            a4 = acceleration(x + h * v3, v4, moments[n + 2])
            x, v = x + h / 6 * (v + 2 * (v2 + v3) + v4), v + h / 6 * (a1 + 2 * (a2 + a3) + a4)
            if abs(x) > 1.36:
                break
        final[index] = x, v
    return final


def by_scipy(tolerance: float) -> Array:
    """A few of the trajectories by DOP853."""

    def slope(t: float, state: Array) -> list[float]:
        return [state[1], acceleration.py_func(state[0], state[1], FORCE * math.cos(FREQUENCY * t))]

    runs = (
        solve_ivp(slope, (0, DURATION), each, "DOP853", rtol=tolerance, atol=tolerance / 10) for each in STATES[::1500]
    )
    return np.array([run.y[:, -1] for run in runs])


def blocks(periods: int = 1) -> Array:
    """Ours."""
    return integrate(EQUATION, STATES, periods * DURATION, DURATION / STEPS)


def singles() -> Array:
    """The threaded loop, given its forcing ready-made."""
    return one_by_one(STATES, FORCE * np.cos(FREQUENCY * np.linspace(0, DURATION, 2 * STEPS + 1)), DURATION / STEPS)


exact = by_scipy(1e-12)
error = np.abs(blocks()[::1500] - exact).max()
tolerance = next(each for each in 10.0 ** -np.arange(3, 10, 0.5) if np.abs(by_scipy(each) - exact).max() < 2 * error)
print(
    f"{len(STATES):,} states; error {error:.1e}, like solve_ivp at rtol {tolerance:.0e}; "
    f"{np.abs(blocks() - singles()).max():.0e} from the loop"
)
ours, loop = (each / len(STATES) for each in in_turn((blocks, 5), (singles, 1), rounds=10))
target(f"{ours * 1e6:.2f} µs a trajectory, against the threaded loop", loop / ours, at_least=10)
target("against solve_ivp", seconds(lambda: by_scipy(tolerance)) / len(exact) / ours, at_least=1000)
target("memory at 100 times the simulated time", allocated(lambda: blocks(100)) / allocated(blocks), at_most=1.05)


def on_own_curve(gravity_centre: tuple[float, float, float]) -> float:
    """The time on a box's GZ curve, whose deck edge goes under at 24°, over that on the cubic, for equal steps."""
    box = Floating(Hull(prism(shapely.box(-16, 0, 16, 17.2), 0, 250)), Loading((Weight(82e6, gravity_centre),)))
    equation = in_waves(RollEquation(Restoring.of_ship(box, 12.8), 0.04, 0.1), 2.0, 160.0)
    states = Kernel(equation.restoring, math.radians(15)).states(200)
    table, cubic = in_turn((lambda: integrate(equation, states, DURATION, DURATION / STEPS), 3), (blocks, 3), rounds=5)
    return table / len(states) / (cubic / len(STATES))


for name, centre in {"upright": (125, 0, 11), "listed": (125, 0.3, 11), "lolling": (125, 0, 13.8)}.items():
    target(f"the GZ curve of a box, {name}, over a cubic", on_own_curve(centre), at_most=2.5)
