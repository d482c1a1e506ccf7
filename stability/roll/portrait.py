"""One sea in detail: its whole safe basin, and two trajectories from the kernel."""

from dataclasses import dataclass

import numpy as np

from ...core import Array
from .equation import PERIODS, Kernel, RollEquation, phase_grid, survives, time_history


@dataclass(frozen=True, eq=False)
class Portrait:
    """`safe` covers the phase plane from `angles[0]` to `angles[1]` and up to ± `largest_rate`."""

    kernel: Kernel
    angles: tuple[float, float]
    largest_rate: float
    safe: Array
    histories: dict[str, tuple[Array, Array]]


def portrait(equation: RollEquation, kernel: Kernel, periods: float = PERIODS, grid: int = 240) -> Portrait:
    """Follow a grid of initial states, the state of rest, and a state from the midst of the eroded kernel.

    Args:
        equation: The ship in its sea.
        kernel: That of the same restoring term.
        periods: How long to follow each state, as `equation.duration` counts periods.
        grid: The number of initial states each way.

    Returns:
        The safe basin and the trajectories, in rad, rad/s and s. With no erosion there is only the one from rest.

    Raises:
        HulltwistError: As `integrate`.

    Examples:
        >>> from hulltwist.stability import Kernel, Restoring, RollEquation, portrait
        >>> calm = RollEquation(Restoring.polynomial([1.0, -1.0]), linear_damping=0.05)
        >>> picture = portrait(calm, Kernel(calm.restoring, 0.4), periods=5, grid=20)
        >>> picture.safe.shape, bool(picture.safe[10, 10])  # near rest, the ship stays afloat
        ((20, 20), True)
    """
    restoring = equation.restoring
    port, starboard = restoring.vanishing
    angles = max(1.3 * port, restoring.capsized[0]), min(1.3 * starboard, restoring.capsized[1])
    rate = 1.6 * float(np.sqrt(2 * restoring.barrier))
    safe = survives(equation, phase_grid(angles, rate, grid), periods).reshape(grid, grid)
    rest = (restoring.equilibrium + equation.bias, 0.0)
    histories = {"from rest": time_history(equation, rest, periods)}
    states = kernel.states(40)
    lost = states[~survives(equation, states, periods)]
    if len(lost):
        start = lost[np.argmin(np.hypot(*(lost - np.median(lost, axis=0)).T))]
        histories["from an eroded state"] = time_history(equation, (start[0], start[1]), periods)
    return Portrait(kernel, angles, rate, safe, histories)
