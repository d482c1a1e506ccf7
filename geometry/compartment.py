"""A space in the hull that can be flooded or filled."""

from dataclasses import dataclass

import numpy as np

from .arrays import Array
from .clipping import enclosed_volume, keep_below
from .errors import HulltwistError
from .hull import Hull
from .layout import Span


@dataclass(frozen=True)
class Compartment:
    """A box, cut to the hull. `permeability` is the share of it that water can fill."""

    name: str
    x: Span
    y: Span = (-np.inf, np.inf)
    z: Span = (-np.inf, np.inf)
    permeability: float = 0.95

    def __post_init__(self) -> None:
        if not np.all(self.box[:, 0] < self.box[:, 1]):
            raise HulltwistError(f"compartment '{self.name}': give each of x, y and z as [least, greatest]")
        if not 0 <= self.permeability <= 1:
            raise HulltwistError(f"compartment '{self.name}': permeability is {self.permeability:g}; give 0 to 1")

    @property
    def box(self) -> Array:
        """Its limits, (3, 2)."""
        return np.array([self.x, self.y, self.z], dtype=float)

    def overlap(self, other: "Compartment") -> Array:
        """The length that two boxes share along each axis; negative where they are apart."""
        return np.minimum(self.box[:, 1], other.box[:, 1]) - np.maximum(self.box[:, 0], other.box[:, 0])

    def inside(self, hull: Hull) -> Array:
        """The closed surface of its part inside the hull."""
        triangles = hull.triangles
        for axis, (least, greatest), (low, high) in zip(np.eye(3), self.box, hull.bounds.T):
            if least > low:
                triangles = keep_below(triangles, -axis, -least)
            if greatest < high:
                triangles = keep_below(triangles, axis, greatest)
        if enclosed_volume(triangles) <= 1e-12 * hull.length**3:
            raise HulltwistError(f"compartment '{self.name}' lies outside the hull; check its x, y and z")
        return triangles
