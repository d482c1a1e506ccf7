"""The material of the hull, and physical constants."""

from dataclasses import dataclass

from .errors import HulltwistError, require_positive

GRAVITY = 9.81
SEA_WATER = 1025.0


@dataclass(frozen=True)
class Material:
    """A linear elastic, isotropic material; steel unless told otherwise."""

    youngs_modulus: float = 200e9
    poisson_ratio: float = 0.3
    density: float = 7850.0

    def __post_init__(self) -> None:
        require_positive("material", youngs_modulus=self.youngs_modulus, density=self.density)
        if not 0 <= self.poisson_ratio < 0.5:
            raise HulltwistError(f"material: poisson_ratio is {self.poisson_ratio:g}; give one from 0 to below 0.5")

    @property
    def shear_modulus(self) -> float:
        """G = E / 2(1 + ν)."""
        return self.youngs_modulus / (2 * (1 + self.poisson_ratio))
