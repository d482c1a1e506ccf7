"""The roll equation, its trajectories and its safe basins."""

import math
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

import numpy as np

from ...core import Array, HulltwistError
from .restoring import ANGLES, MAX_TERMS, Restoring

DANGEROUS_EROSION = 0.05
CORES = os.cpu_count() or 1
PERIODS = 30
STEPS_PER_PERIOD = 60
GRID = 100

STANDING_WAVE = 1e-12
"""In rad/s, for a frequency of encounter of zero, so that a phase can still be said as a time."""

STARTING_PHASES = 8


@dataclass(frozen=True)
class RollEquation:
    """θ″ + μθ′ + ηθ′|θ′| + R(θ) + ω₀² (h₀ + Re(h e^(iΩt))) (θ − θ₀) = F cos Ωt + R(θ₀ + bias).

    θ is the heel in rad, positive to starboard. θ₀ is the equilibrium of R, and ω₀² its slope there. `in_waves` sets
    the frequency, the moment and the variations from a wave.

    Args:
        restoring: R, in 1/s².
        linear_damping: μ, in 1/s.
        quadratic_damping: η, in 1/rad.
        bias: A steady heel from θ₀, in rad.
        frequency: Ω, that of encounter, in rad/s.
        wave_moment: F, the amplitude of the wave's moment over the inertia, in 1/s².
        mean_variation: h₀, the mean change of GM over GM.
        variation: h, the complex amplitude of that change.
        phase: In rad, what is added to Ωt in both terms of the wave.

    Raises:
        HulltwistError: A damping is negative, or the bias has no stable equilibrium.

    Examples:
        >>> from hulltwist.stability import Restoring, RollEquation
        >>> equation = RollEquation(Restoring.polynomial([0.25, -0.25]), linear_damping=0.05)
        >>> round(equation.natural_frequency, 3)
        0.5
    """

    restoring: Restoring
    linear_damping: float = 0.0
    quadratic_damping: float = 0.0
    bias: float = 0.0
    frequency: float = 0.0
    wave_moment: float = 0.0
    mean_variation: float = 0.0
    variation: complex = 0.0
    phase: float = 0.0

    def __post_init__(self) -> None:
        if min(self.linear_damping, self.quadratic_damping) < 0:
            raise HulltwistError("roll: the damping is negative, which would feed the motion; give zero or more")
        heel, (port, starboard) = self.restoring.equilibrium + self.bias, self.restoring.vanishing
        if not port < heel < starboard or self.restoring.slope(heel) <= 0:
            raise HulltwistError(
                f"roll: a bias of {math.degrees(self.bias):.3g}° has no stable equilibrium, as it lies past the top of "
                "the restoring curve; give a smaller bias_deg"
            )

    @property
    def natural_frequency(self) -> float:
        """Of small motions about the biased equilibrium, in rad/s."""
        return math.sqrt(self.restoring.slope(self.restoring.equilibrium + self.bias))

    def from_each_phase(self) -> list["RollEquation"]:
        """Itself; and if GM varies, started all over the wave, as a ship may stay long where its GM is least."""
        turns = np.arange(STARTING_PHASES if self.variation else 0) / STARTING_PHASES
        phases = (math.pi - np.angle(self.variation) + 2 * math.pi * turns) % (2 * math.pi)
        return [self, *(replace(self, phase=float(phase)) for phase in phases if not math.isclose(math.cos(phase), 1))]

    def duration(self, periods: float) -> float:
        """In s: so many of the longer of the natural period and the wave's, which counts for four natural at most."""
        natural = math.sqrt(self.restoring.stiffness)
        return periods * 2 * math.pi / float(np.clip(abs(self.frequency) or natural, natural / 4, natural))

    def step(self, steps_per_period: int) -> float:
        """A time step in s that resolves the wave, the damping and the stiffest part of R."""
        port, starboard = self.restoring.vanishing
        stiffest = np.gradient(self.restoring.values, ANGLES)[(port < ANGLES) & (starboard > ANGLES)].max()
        stiffest += self.restoring.stiffness * (abs(self.mean_variation) + abs(self.variation))
        rate = max(abs(self.frequency), math.sqrt(stiffest), self.linear_damping, self.quadratic_damping)
        return 2 * math.pi / rate / steps_per_period


def integrate(
    equation: RollEquation, states: Array, duration: float, step: float, start: float = 0.0, threads: int | None = None
) -> Array:
    """Carry states of roll forward in time, by classical Runge-Kutta.

    Args:
        equation: The ship in its sea.
        states: Rows of (θ in rad, θ′ in rad/s).
        duration: In s.
        step: The longest time step, in s, as from `equation.step`.
        start: The time of the `states`, in s.
        threads: By default one for each core.

    Returns:
        The states after `duration`. One that capsizes stays where it did so.

    Raises:
        HulltwistError: It would take over 10,000,000 steps.

    Examples:
        >>> import numpy as np
        >>> from hulltwist.stability import Restoring, RollEquation, integrate
        >>> free = RollEquation(Restoring.polynomial([1.0, -0.01]))
        >>> end = integrate(free, np.array([[0.1, 0.0]]), duration=np.pi, step=0.01)
        >>> round(float(end[0, 0]), 4)  # half a period later, the heel is to the other side
        -0.1
    """
    from .integrator import BLOCK, CUBIC, POLYNOMIAL, TABLE, advance

    restoring, count = equation.restoring, len(states)
    steps = max(math.ceil(duration / step - 1e-9), 1)
    if steps > 1e7:
        raise HulltwistError(f"roll: {steps:,} time steps are above the limit of 10,000,000; check the wavelengths")
    padded = np.vstack([states, np.repeat(states[-1:], -count % BLOCK, axis=0)]).astype(float)
    blocks = np.ascontiguousarray(padded.reshape(-1, BLOCK, 2).transpose(0, 2, 1)).reshape(-1, 2 * BLOCK)
    terms = (*restoring.terms, *[0.0] * MAX_TERMS)[:MAX_TERMS]
    kind = {0: TABLE, 1: CUBIC, 2: CUBIC}.get(len(restoring.terms), POLYNOMIAL)
    damping = equation.linear_damping, equation.quadratic_damping
    frequency = equation.frequency or STANDING_WAVE
    start += equation.phase / frequency
    constants = tuple(map(float, (*damping, *restoring.capsized, duration / steps, frequency)))
    variation = restoring.stiffness * np.array(
        [equation.mean_variation, equation.variation.real, -equation.variation.imag]
    )
    steady = restoring(restoring.equilibrium + equation.bias)
    forcing = tuple(map(float, (steady, equation.wave_moment, *variation, restoring.equilibrium)))

    def run(chunk: Array) -> None:
        advance(chunk, terms, restoring.lines, kind, constants, forcing, float(start), steps)

    workers = min(threads or CORES, len(blocks))
    if workers == 1:
        run(blocks)
    else:
        with ThreadPoolExecutor(workers) as pool:
            list(pool.map(run, np.array_split(blocks, 4 * workers)))
    return blocks.reshape(-1, 2, BLOCK).transpose(0, 2, 1).reshape(-1, 2)[:count]


def survives(
    equation: RollEquation,
    states: Array,
    periods: float = PERIODS,
    steps_per_period: int = STEPS_PER_PERIOD,
    threads: int | None = None,
) -> Array:
    """Whether each initial state is still afloat at the end.

    Args:
        equation: The ship in its sea.
        states: Rows of (θ in rad, θ′ in rad/s).
        periods: How long to follow them, as `equation.duration` counts periods.
        steps_per_period: Time steps in the shortest period of the equation.
        threads: By default one for each core.

    Returns:
        True or false for each row.

    Raises:
        HulltwistError: As `integrate`.

    Examples:
        >>> import numpy as np
        >>> from hulltwist.stability import Restoring, RollEquation, survives
        >>> calm = RollEquation(Restoring.polynomial([1.0, -1.0]), linear_damping=0.05)
        >>> survives(calm, np.array([[0.0, 0.5], [0.0, 1.0]])).tolist()  # undamped, the limit is √½ rad/s
        [True, False]
    """
    angle = integrate(equation, states, equation.duration(periods), equation.step(steps_per_period), 0.0, threads)[:, 0]
    port, starboard = equation.restoring.capsized
    return (port < angle) & (angle < starboard)


def time_history(equation: RollEquation, state: tuple[float, float], periods: float = PERIODS) -> tuple[Array, Array]:
    """One trajectory, until the end or the capsize.

    Args:
        equation: The ship in its sea.
        state: (θ in rad, θ′ in rad/s) at t = 0.
        periods: How long to follow it, as `equation.duration` counts periods.

    Returns:
        The times in s, and a row of (θ, θ′) for each.

    Examples:
        >>> from hulltwist.stability import Restoring, RollEquation, time_history
        >>> calm = RollEquation(Restoring.polynomial([1.0, -1.0]), linear_damping=0.05)
        >>> times, states = time_history(calm, (0.1, 0.0), periods=1)
        >>> round(float(times[-1]), 1), round(float(states[-1, 0]), 3)  # about 0.1 e^(−μt/2)
        (6.1, 0.083)
    """
    step, (port, starboard) = equation.step(STEPS_PER_PERIOD), equation.restoring.capsized
    history = [np.array([state], dtype=float)]
    while 2 * step * len(history) < equation.duration(periods) and port < history[-1][0, 0] < starboard:
        history.append(integrate(equation, history[-1], 2 * step, step, 2 * step * (len(history) - 1)))
    return 2 * step * np.arange(len(history)), np.vstack(history)


@dataclass(frozen=True)
class Kernel:
    """The states with θ′²/2 + V(θ) ≤ V(θ₀ ± angle), the lesser side: a level set of the Lyapunov function.

    Args:
        restoring: R, whose integral is V.
        angle: In rad, from the equilibrium θ₀.

    Raises:
        HulltwistError: The angle is below 0.5°, or reaches the end of the range of stability.

    Examples:
        >>> from hulltwist.stability import Kernel, Restoring
        >>> angles, rates = Kernel(Restoring.polynomial([1.0, -1.0]), angle=0.4).boundary
        >>> round(float(rates.max()), 3)  # √(2V), with V = θ²/2 − θ⁴/4
        0.384
    """

    restoring: Restoring
    angle: float

    def __post_init__(self) -> None:
        room = min(abs(each - self.restoring.equilibrium) for each in self.restoring.vanishing)
        if not math.radians(0.5) <= self.angle < room:
            raise HulltwistError(
                f"roll: the kernel angle of {math.degrees(self.angle):.3g}° must lie between 0.5° and the angle of "
                f"vanishing stability, {math.degrees(room):.1f}° from the equilibrium; change kernel_angle_deg"
            )

    @property
    def boundary(self) -> tuple[Array, Array]:
        """Angles across the kernel, and the largest rate at each."""
        restoring = self.restoring
        ends = np.interp(restoring.equilibrium + np.array([-self.angle, self.angle]), ANGLES, restoring.potential)
        level = ends[ends > 0].min()
        low, high = (restoring.reach(side, restoring.potential >= level) for side in (-1, 1))
        angles = (low + high) / 2 - (high - low) / 2 * np.cos(np.linspace(0, math.pi, 401))
        return angles, np.sqrt(2 * (level - np.interp(angles, ANGLES, restoring.potential)).clip(0))

    def states(self, grid: int = GRID) -> Array:
        """Those centres of a `grid` × `grid` mesh over the kernel's extent that lie inside it."""
        angles, rates = self.boundary
        states = phase_grid((angles[0], angles[-1]), rates.max(), grid)
        return states[np.abs(states[:, 1]) <= np.interp(states[:, 0], angles, rates)]


def phase_grid(angles: tuple[float, float], largest_rate: float, grid: int) -> Array:
    """Cell centres over a rectangle of the phase plane, row by row from the lowest rate.

    Args:
        angles: The least and the greatest θ, in rad.
        largest_rate: θ′ runs from minus this to plus this, in rad/s.
        grid: The number of cells each way.

    Returns:
        `grid`² rows of (θ, θ′).

    Examples:
        >>> from hulltwist.stability import phase_grid
        >>> phase_grid(angles=(-1, 1), largest_rate=2, grid=2).tolist()
        [[-0.5, -1.0], [0.5, -1.0], [-0.5, 1.0], [0.5, 1.0]]
    """
    centres = (np.arange(grid) + 0.5) / grid
    mesh = np.meshgrid(angles[0] + (angles[1] - angles[0]) * centres, largest_rate * (2 * centres - 1))
    return np.stack(mesh, axis=-1).reshape(-1, 2)


def erosion(
    equation: RollEquation,
    kernel_angle: float,
    periods: float = PERIODS,
    grid: int = GRID,
    steps_per_period: int = STEPS_PER_PERIOD,
    threads: int | None = None,
) -> float:
    """The share of the kernel's initial states that capsize.

    Args:
        equation: The ship in its sea.
        kernel_angle: In rad, from the equilibrium.
        periods: How long to follow each state, as `equation.duration` counts periods.
        grid: The number of initial states across the kernel, each way.
        steps_per_period: Time steps in the shortest period of the equation.
        threads: By default one for each core.

    Returns:
        From 0 to 1. Above `DANGEROUS_EROSION` the sea is dangerous.

    Raises:
        HulltwistError: As `Kernel` and `integrate`.

    Examples:
        >>> from hulltwist.stability import Restoring, RollEquation, erosion, in_waves
        >>> calm = RollEquation(Restoring.polynomial([1.0, -1.0]), linear_damping=0.05)
        >>> sea = in_waves(calm, height=8, length=80)
        >>> [round(erosion(each, kernel_angle=0.4, periods=10, grid=20), 1) for each in (calm, sea)]
        [0.0, 1.0]
    """
    states = Kernel(equation.restoring, kernel_angle).states(grid)
    return float(1 - survives(equation, states, periods, steps_per_period, threads).mean())
