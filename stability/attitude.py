"""How a ship lies in the water at one heel."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..core import Array
from .immersion import Immersion


def earth_axes(heel: float, trim: float) -> Array:
    """Forward, port and up of the earth, in the ship's axes. Positive heel is starboard down; trim, bow down."""
    sin_h, cos_h, sin_t, cos_t = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    return np.array([[cos_t, sin_h * sin_t, cos_h * sin_t], [0, cos_h, -sin_h], [-sin_t, sin_h * cos_t, cos_h * cos_t]])


@dataclass(frozen=True, eq=False)
class Attitude:
    """The ship held at a heel, with buoyancy equal to weight and no trimming moment."""

    heel: float
    trim: float
    buoyancy: Immersion
    gravity: Array
    metacentric: Array
    """The 2 × 2 matrix of metacentric heights, longitudinal then transverse, free surfaces included."""
    righting_lever: float
    """GZ, positive when it turns the ship towards negative heel."""
    liquid_surfaces: Sequence[Array] = field(default=(), repr=False)
    """A point on the surface in each slack tank, from which the next heel starts."""

    @property
    def axes(self) -> Array:
        """The earth's axes in the ship's."""
        return earth_axes(self.heel, self.trim)

    @property
    def metacentric_height(self) -> float:
        """The transverse GM."""
        return float(self.metacentric[1, 1])

    @property
    def trim_slope(self) -> float:
        """d trim / d heel, which keeps the trimming moment zero."""
        if self.metacentric[0, 0] <= 0:
            return 0.0
        coupling = self.metacentric[0, 1] * math.cos(self.trim) + self.righting_lever * math.sin(self.trim)
        return float(coupling / self.metacentric[0, 0])

    @property
    def lever_slope(self) -> float:
        """d GZ / d heel with the trim free, in m. It is GM for a symmetric ship upright on an even keel."""
        return float(self.metacentric[1, 1] * math.cos(self.trim) - self.metacentric[1, 0] * self.trim_slope)

    def draught(self, x: float, y: float = 0.0) -> float:
        """The height of the waterline along z."""
        up = self.axes[2]
        return float((self.buoyancy.level - up[0] * x - up[1] * y) / up[2])

    def freeboard(self, points: Array | Sequence[Sequence[float]]) -> float:
        """The height of the lowest of some points above the water; infinite if there are none."""
        return float((np.reshape(points, (-1, 3)) @ self.axes[2]).min(initial=np.inf) - self.buoyancy.level)
