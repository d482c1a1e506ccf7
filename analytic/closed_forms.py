"""Textbook solutions for simple sections and for Vlasov's beam, E Cw θ‴ − GJ θ′ = −T."""

import math
from dataclasses import dataclass

import numpy as np

from ..core import Array


def ellipse_torsion_constant(a: float, b: float) -> float:
    """J = π a³b³ / (a² + b²) in m⁴, for semi-axes a and b in m."""
    return math.pi * (a * b) ** 3 / (a**2 + b**2)


def rectangle_torsion_constant(a: float, b: float) -> float:
    """St Venant's series: J = a³b/3 · (1 − 192 a/(π⁵ b) Σ tanh(nπb/2a)/n⁵), n odd and a the shorter side.

    The sides are in m, in either order, and J is in m⁴.
    """
    a, b = sorted((a, b))
    series = sum(math.tanh(n * math.pi * b / (2 * a)) / n**5 for n in range(1, 400, 2))
    return a**3 * b / 3 * (1 - 192 * a / (math.pi**5 * b) * series)


def single_cell_torsion_constant(enclosed_area: float, perimeter_over_thickness: float) -> float:
    """Bredt: J = 4A² / ∮ ds/t in m⁴, for the area A in m² inside the mid-line."""
    return 4 * enclosed_area**2 / perimeter_over_thickness


def slit_tube_warping_constant(radius: float, thickness: float) -> float:
    """Cw = (2π³/3 − 4π) R⁵ t in m⁶, for the mid-line's radius and the thickness in m."""
    return (2 * math.pi**3 / 3 - 4 * math.pi) * radius**5 * thickness


@dataclass(frozen=True)
class VlasovBeam:
    """A prismatic beam. Each case gives the twist in rad and the bimoment −E Cw θ″ in N·m², at x in m.

    A torque is in N·m, and an intensity in N·m/m.

    Args:
        torsional_stiffness: GJ, in N·m².
        warping_stiffness: E Cw, in N·m⁴.
        length: In m.
    """

    torsional_stiffness: float
    warping_stiffness: float
    length: float

    @property
    def decay(self) -> float:
        """λ = √(GJ / E Cw)."""
        return math.sqrt(self.torsional_stiffness / self.warping_stiffness)

    def _over_cosh(self, distance: Array | float, span: float) -> tuple[Array, Array]:
        """sinh(λ d) and cosh(λ d) over cosh(λ span), without overflow."""
        scale = np.exp(self.decay * (distance - span)) / (1 + math.exp(-2 * self.decay * span))
        fall = np.expm1(-2 * self.decay * distance)
        return -scale * fall, scale * (2 + fall)

    def cantilever(self, torque: float, x: Array) -> tuple[Array, Array]:
        """Fixed at x = 0, with a torque at the free end."""
        sinh, _ = self._over_cosh(self.length - x, self.length)
        twist = x - (math.tanh(self.decay * self.length) - sinh) / self.decay
        return torque / self.torsional_stiffness * twist, -torque / self.decay * sinh

    def semi_infinite(self, torque: float, x: Array) -> tuple[Array, Array]:
        """The cantilever without its growing exponential: θ′ = T/GJ · (1 − e^(−λx))."""
        twist = x + np.expm1(-self.decay * x) / self.decay
        return torque / self.torsional_stiffness * twist, -torque / self.decay * np.exp(-self.decay * x)

    def forks_with_central_torque(self, torque: float, x: Array) -> tuple[Array, Array]:
        """A fork at each end and a torque at midspan."""
        inward = np.minimum(x, self.length - x)
        sinh, _ = self._over_cosh(inward, self.length / 2)
        return torque / (2 * self.torsional_stiffness) * (inward - sinh / self.decay), torque / (2 * self.decay) * sinh

    def forks_with_uniform_torque(self, intensity: float, x: Array) -> tuple[Array, Array]:
        """A fork at each end and a torque per unit length."""
        _, cosh = self._over_cosh(np.abs(x - self.length / 2), self.length / 2)
        bimoment = intensity / self.decay**2 * (1 - cosh)
        return (intensity * x * (self.length - x) / 2 - bimoment) / self.torsional_stiffness, bimoment
