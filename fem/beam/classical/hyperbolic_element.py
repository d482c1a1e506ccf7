"""Elements for E Cw φ″ − GJ φ = −T, where φ = θ′ is the twist rate.

They use the equation's own hyperbolic functions, so the nodal values are exact for a piecewise linear torque,
however long or short the elements are against 1/λ, with λ² = GJ / (E Cw).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import solve_banded

from ....core import Array

SERIES_BELOW = 0.02
"""Below this λh the closed forms lose digits by cancellation, and their series take over."""


@dataclass(frozen=True, eq=False)
class HyperbolicElements:
    """A row of elements: the length h, GJ and E Cw of each. Where E Cw is zero, φ = T / GJ."""

    length: Array
    torsional: Array
    warping: Array

    @cached_property
    def _functions(self) -> tuple[Array, Array, Array, Array]:
        """With μ = λh: the load weights (μ coth μ − 1)/μ² and (1 − μ/sinh μ)/μ² of the near and the far end;
        what is left of one after twice their sum, over GJ; and the coupling of the ends, E Cw λ / sinh μ."""
        restrained = self.warping > 0
        mu = self.length * np.sqrt(self.torsional / np.where(restrained, self.warping, 1.0))
        small = mu < SERIES_BELOW
        over_sinh = -2 * mu * np.exp(-mu) / np.expm1(-2 * mu)  # μ / sinh μ, in a form that cannot overflow
        near = np.where(small, 1 / 3 - mu**2 / 45 + 2 * mu**4 / 945, (mu / np.tanh(mu) - 1) / mu**2)
        far = np.where(small, 1 / 6 - 7 * mu**2 / 360 + 31 * mu**4 / 15120, (1 - over_sinh) / mu**2)
        near[~restrained] = far[~restrained] = 0.0
        rest = np.where(small & restrained, mu**2 / 12 - mu**4 / 120, 1 - 2 * (near + far))
        return near, far, rest / self.torsional, self.warping / self.length * over_sinh

    def solve(self, torque: Array, fixed: tuple[bool, bool]) -> tuple[Array, Array, Array]:
        """For T at both ends of each element: φ and the bimoment there, and each element's gain in twist."""
        near, far, rest, coupling = self._functions
        ground = self.torsional * self.length * (near + far)
        load = self.length[:, None] * (near[:, None] * torque + far[:, None] * torque[:, ::-1])
        nodal = _solve_tridiagonal(ground + coupling, coupling, load, fixed)

        rate = np.column_stack([nodal[:-1], nodal[1:]])
        end_forces = ground[:, None] * rate + coupling[:, None] * (rate - rate[:, ::-1]) - load
        gain = self.length * ((near + far) * rate.sum(axis=1) + rest * torque.mean(axis=1))
        rate = np.where(self.warping[:, None] > 0, rate, torque / self.torsional[:, None])
        return rate, end_forces * [1, -1], gain


def _solve_tridiagonal(own: Array, coupling: Array, load: Array, fixed: tuple[bool, bool]) -> Array:
    """Assemble the elements [[own, −coupling], [−coupling, own]], and solve for φ at the nodes."""
    diagonal = np.append(own, 0) + np.append(0, own)
    force = np.append(load[:, 0], 0) + np.append(0, load[:, 1])
    # A node between elements that do not warp has no equation, so it is held like a fixed end.
    held = diagonal == 0
    held[[0, -1]] |= fixed
    diagonal[held], force[held] = 1.0, 0.0
    beside = np.where(held[:-1] | held[1:], 0.0, -coupling)
    bands = np.array([np.append(0, beside), diagonal, np.append(beside, 0)])
    return solve_banded((1, 1), bands, force, check_finite=False)
