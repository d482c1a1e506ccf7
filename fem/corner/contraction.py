"""Poisson's contraction of the section, which the beam leaves out and a plane-stress model needs.

Driven without it, the plating round a corner would be held at its full width, and its stress would be 12 % too high.
"""

import numpy as np

from ...core import Array
from ...geometry import Material
from ..beam.stresses import WallStresses


class Contraction:
    """That of one part of the girder, from the plane that fits its strain along the ship: ε = a + b y + c z.

    The section's displacement is then v = −ν [a y + b (y² − z²)/2 + c y z] and w = −ν [a z + b y z + c (z² − y²)/2],
    which strains every direction in its plane by −ν ε, and shears none.
    """

    def __init__(self, part: WallStresses, material: Material) -> None:
        walls = part.walls
        # A cross-deck strip does not follow the strain of the hull.
        areas = np.repeat(walls.areas * ~(part.cover & part.segment.cross_deck), 2)
        planes = np.column_stack([np.ones(2 * len(walls)), walls.lines.reshape(-1, 2)])
        weighted = planes.T * areas
        moduli = material.youngs_modulus * np.repeat(walls.modulus, 2)
        # (walls × 2, 3): from σ at the ends of the walls to a, b and c, by least squares.
        self._fit = (np.linalg.solve(weighted @ planes, weighted) / moduli).T
        y, z = walls.nodes.T
        fields = [[0 * y, y, z], [0 * y, (y**2 - z**2) / 2, y * z], [0 * y, y * z, (z**2 - y**2) / 2]]
        # (3, nodes × u v w)
        self._fields = -material.poisson_ratio * np.transpose(fields, (0, 2, 1)).reshape(3, -1)

    def added_to(self, part: WallStresses) -> Array:
        """The part's displacement with it, (stations, nodes, 3)."""
        planes = part.normal.reshape(len(part.x), -1) @ self._fit
        return part.displacement + (planes @ self._fields).reshape(part.displacement.shape)
