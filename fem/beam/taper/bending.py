"""Bending by plane sections where the girder tapers."""

import numpy as np

from ....core import Array
from ....geometry import Walls


class TaperedBending:
    """Plane sections at the stations of one part, to make its stresses balance the load.

    Args:
        walls: As drawn.
        shares: How much of each wall takes part.
        nodes: (stations, nodes, 2), the places of the walls' nodes.
        areas: (stations, walls).
        stretching: (stations, walls), h, the length of plating per unit x.
    """

    def __init__(self, walls: Walls, shares: Array, nodes: Array, areas: Array, stretching: Array) -> None:
        lines = nodes[:, walls.ends]
        # (stations, 3, walls, 2): the plane fields 1, y and z at the ends of each wall.
        fields = np.concatenate([np.ones_like(lines[..., :1]), lines], axis=3).transpose(0, 3, 1, 2)

        # A sloping plate is strained by 1/h² of what a level one is, and 1/h of its force acts along x.
        stiffness = shares * walls.modulus / stretching**2
        stresses = (stiffness[:, None, :, None] * fields).reshape(len(nodes), 3, -1)
        # For σ and f that are linear along a wall, ∫ σ f dA = A [σ₁ (2 f₁ + f₂) + σ₂ (2 f₂ + f₁)] / 6.
        weights = (areas / stretching)[:, None, :, None] * (2 * fields + fields[..., ::-1]) / 6
        # (stations, 3, walls × 2): from σ to the force along x, ∫ σ y dA and ∫ σ z dA.
        self._resultants = weights.reshape(len(nodes), 3, -1)
        # Likewise: the σ that has one of those, and none of the others.
        self._unit_stresses = np.linalg.solve(stresses @ self._resultants.transpose(0, 2, 1), stresses)

    def missing(self, normal: Array, moments: Array) -> Array:
        """(stations, 3): the force along x, which must be zero, and the `moments` that the stresses `normal` lack."""
        wanted = np.column_stack([np.zeros(len(moments)), moments])
        return wanted - (self._resultants @ normal.reshape(len(normal), -1, 1))[..., 0]

    def stresses_of(self, resultants: Array) -> Array:
        """(stations, walls, 2): the σ of plane sections that has the `resultants` (stations, 3)."""
        return (resultants[:, None] @ self._unit_stresses).reshape(len(resultants), -1, 2)
