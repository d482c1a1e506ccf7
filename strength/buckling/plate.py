"""The capacity of a plate, by IACS UR S35 as the Korean Register prints it. Any consistent units; compression positive.

a is the long side and b the short one, α = a/b, and ψ is the least edge stress over the greatest. A factor C is the
stress that the plate can carry over its yield stress. Those of free edges and of curved plates are recalled from the
Common Structural Rules.
"""

import math

import numpy as np

from ...core import Array

ROOT_3 = math.sqrt(3)

MOST_CURVED_SLENDERNESS = 2500
"""Above this radius over thickness a curved plate counts as flat."""

WIDEST_ASPECT = 100.0
"""b/l of a plate that is no more than a column."""

CYLINDER_KNOCKDOWN = 0.65
"""The share of its elastic buckling stress that a curved plate reaches."""


def euler_stress(modulus: Array | float, thickness: Array, width: Array, poisson_ratio: float = 0.3) -> Array:
    """σ_E = π² E / 12 (1 − ν²) (t/b)²."""
    return math.pi**2 * modulus / (12 * (1 - poisson_ratio**2)) * (thickness / width) ** 2


def lengthwise_coefficient(psi: Array) -> Array:
    """K_x of a long plate that is pressed on its short edges."""
    bending = np.where(psi > -1, 7.63 - psi * (6.26 - 10 * psi), 5.975 * (1 - psi) ** 2)
    return np.where(psi >= 0, 8.4 / (np.abs(psi) + 1.1), bending)


def crosswise_coefficient(alpha: Array, psi: Array) -> Array:
    """K_y of a plate that is pressed on its long edges. ψ below zero counts as zero."""
    psi = np.maximum(psi, 0)
    long_plate = np.minimum(0.6 * (1 - 6 * psi / alpha) * (alpha + 14 / alpha), 14.5 - 0.35 / alpha**2)
    f1 = np.where(alpha <= 6, (1 - psi) * (alpha - 1), long_plate)
    return 2 * (1 + 1 / alpha**2) ** 2 / (1 + psi + (1 - psi) * (2.4 / alpha**2 + 6.9 * f1) / 100)


def shear_coefficient(alpha: Array) -> Array:
    """The elastic τ over σ_E."""
    return 5.34 + 4 / alpha**2


def outstand_coefficients(alpha: Array) -> tuple[Array, Array]:
    """The elastic σ and τ over σ_E of a plate with one free edge. α is its span over its width, and may be below 1."""
    return 0.425 + 1 / alpha**2, 0.6 + 4 / alpha**2


def _limits(psi: Array) -> tuple[Array, Array]:
    """c, and the slenderness λ_c up to which a plate reaches yield."""
    c = np.minimum(1.25 - 0.12 * psi, 1.25)
    return c, c / 2 * (1 + np.sqrt(1 - 0.88 / c))


def lengthwise_factor(yield_over_euler: Array, psi: Array, f_long: Array | float = 1.0) -> Array:
    """C_x = c (1/λ − 0.22/λ²), with λ² = R / (K_x σ_E). `f_long` is the restraint that stiffeners give the edges."""
    c, stocky = _limits(psi)
    slenderness = np.maximum(np.sqrt(yield_over_euler / (f_long * lengthwise_coefficient(psi))), stocky)
    return c * (1 - 0.22 / slenderness) / slenderness


def crosswise_factor(yield_over_euler: Array, alpha: Array, psi: Array, edges_stay_straight: bool = True) -> Array:
    """C_y = c [1/λ − (R + F² (H − R))/λ²], with λ² = yield stress / (K_y σ_E).

    `r`, `c1`, `f`, `t` and `h` are the rule's R, c₁, F, T and H. Its method A holds if the edges stay straight, and
    else its method B.
    """
    coefficient = crosswise_coefficient(alpha, psi)
    c, stocky = _limits(np.maximum(psi, 0))
    slenderness = np.sqrt(yield_over_euler / coefficient)
    r = np.where(slenderness < stocky, slenderness * (1 - slenderness / c), 0.22)
    c1 = 1 - 1 / alpha if edges_stay_straight else 1.0
    f = np.maximum(c1 * (1 - (coefficient / 0.91 - 1) / np.clip(slenderness**2 - 0.5, 1, 3)), 0)
    t = slenderness + 14 / (15 * slenderness) + 1 / 3
    h = np.maximum(r, slenderness - 2 * slenderness / (c * (t + np.sqrt(t**2 - 4))))
    return np.minimum(c * (1 / slenderness - (r + f**2 * (h - r)) / slenderness**2), 1.0)


def shear_factor(yield_over_euler: Array, coefficient: Array) -> Array:
    """C_τ = 0.84/λ, with λ² = R / (√3 K σ_E). The capacity is C_τ R/√3."""
    return np.minimum(0.84 / np.sqrt(yield_over_euler / (ROOT_3 * coefficient)), 1.0)


def outstand_factor(yield_over_euler: Array, coefficient: Array) -> Array:
    """C_x = 1/(λ² + 0.51) of a plate with one free edge."""
    return np.minimum(1 / (yield_over_euler / coefficient + 0.51), 1.0)


def curved_factors(yield_over_euler: Array, span: Array, radius: Array, thickness: Array) -> tuple[Array, Array]:
    """C of axial stress and of shear in a strake such as a bilge, with σ_E taken over its span. Zero if it is flat."""
    is_curved = radius < MOST_CURVED_SLENDERNESS * thickness
    radius = np.where(is_curved, radius, 1.0)
    curvature = span**2 / (radius * thickness)
    long_strake = curvature * np.maximum(0.267 * (3 - span / radius * np.sqrt(thickness / radius)), 0.4)
    axial = np.where(span / radius <= 0.5 * np.sqrt(radius / thickness), 1 + 2 / 3 * curvature, long_strake)
    slenderness = np.sqrt(yield_over_euler / (ROOT_3 * np.sqrt(28.3 + 0.67 * curvature**1.5)))
    shear = np.where(slenderness <= 1.2, 1.274 - 0.686 * slenderness, 0.65 / slenderness**2)
    return is_curved * np.minimum(CYLINDER_KNOCKDOWN * axial / yield_over_euler, 1.0), is_curved * np.minimum(
        shear, 1.0
    )


def equivalent_flat_factors(over_span: Array, over_elastic: Array) -> tuple[Array, Array]:
    """C of uniform axial stress and of shear in the flat plate that has a given elastic buckling stress in a span l.

    The arguments are the yield stress over σ_E of the span, and over that stress. K, their ratio, is 4 (l/b)² for a
    plate that is narrower than its span, and (1 + l²/b²)² for a wider one.
    """
    k, uniform = over_span / over_elastic, np.ones_like(over_span)
    is_wide = k < 4
    alpha = np.sqrt(np.where(is_wide, 1 / np.maximum(np.sqrt(k) - 1, WIDEST_ASPECT**-2), k / 4))
    over_euler = np.where(is_wide, over_span, 4 * over_elastic)
    axial = np.where(is_wide, crosswise_factor(over_euler, alpha, uniform), lengthwise_factor(over_euler, uniform))
    return axial, shear_factor(over_euler, shear_coefficient(alpha))


def column_factor(elastic_over_yield: Array) -> Array:
    """χ = 1/(Φ + √(Φ² − λ²)), 2Φ = 1 + 0.49 (λ − 0.2) + λ²: a column with a bow, by EN 1993's curve c (recalled)."""
    slenderness = np.maximum(elastic_over_yield**-0.5, 0.2)
    phi = (1 + 0.49 * (slenderness - 0.2) + slenderness**2) / 2
    return 1 / (phi + np.sqrt(phi**2 - slenderness**2))


def plate_utilisation(stresses: tuple[Array, ...], factors: tuple[Array, ...], beta: Array, alpha: Array) -> Array:
    """η: the inverse of the least factor on all stresses at which one of the rule's four interactions is met.

    Args:
        stresses: σ_x along the plate, σ_y across it and τ, each over the yield stress.
        factors: C_x, C_y and C_τ.
        beta: (b/t) √(R/E).
        alpha: a/b.
    """
    along, across, shear = stresses[0], stresses[1], ROOT_3 * np.abs(stresses[2])
    along_factor, across_factor, factor_in_shear = factors
    # The interactions are x + y − B √(x y) + z = 1, x + z = 1, y + z = 1 and z = 1. Each term is a stress over its
    # capacity to one power e, so η is the largest left side to the power 1/e.
    power = 2 / beta**0.25
    x = (np.maximum(along, 0) / along_factor) ** power
    y = (np.maximum(across, 0) / across_factor) ** power
    z = (shear / factor_in_shear) ** power
    biaxial = x + y - (0.7 - 0.3 * beta / alpha**2) * np.sqrt(x * y)
    buckling = (np.maximum(np.maximum(x, y), biaxial) + z) ** (1 / power)
    # With tension in either direction, the first interaction is von Mises'.
    yielding = np.sqrt(along * (along - across) + across**2 + shear**2)
    return np.where((along < 0) | (across < 0), np.maximum(buckling, yielding), buckling)
