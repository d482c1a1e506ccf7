"""What a section engine returns."""

from dataclasses import dataclass

from ...core import Array


@dataclass(frozen=True, eq=False)
class Warping:
    """The solution on a mesh whose centroid is the origin. ω has the origin as pole and the sign of ∫(y dz − z dy)."""

    second_moments: tuple[float, float, float]
    warping_constant: float
    shear_centre: Array
    omega: Array
