"""The forces and moments that must be applied to a girder for its internal ones to be those of a load."""

from dataclasses import dataclass

import numpy as np

from ...analytic import Load
from ...core import Array, Point

ROUND_OFF = 1e-11
"""A jump below this share of its diagram's peak is only the round-off of interpolation."""


@dataclass(frozen=True, eq=False)
class PointLoads:
    """What acts at each x: the internal value just aft of it less that just forward. Beyond the ends that is zero."""

    x: Array
    torque: Array
    """About the `axis`."""
    forces: Array
    """(points, 2): along y and z, through the `axis`."""
    moments: Array
    """(points, 2): horizontal and vertical bending."""
    axis: Point

    def torque_about(self, centres: Array) -> Array:
        """The torque at each point about its own centre, (points, 2)."""
        return self.torque + torque_of(self.forces, self.axis, centres)


def torque_of(forces: Array, through: Array | Point, about: Array | Point) -> Array:
    """(y₀ − y) V_z − (z₀ − z) V_y, for forces (…, 2) through (y₀, z₀) and about (y, z)."""
    lever = np.subtract(through, about)
    return lever[..., 0] * forces[..., 1] - lever[..., 1] * forces[..., 0]


def bending_moments(load: Load, x: Array, forward: Array | bool) -> Array:
    """(points, 2): ∫ σ y dA and ∫ σ z dA."""
    return np.column_stack([load.horizontal_bending.at(x, forward), load.vertical_bending.at(x, forward)])


def knots_of(load: Load, length: float) -> Array:
    """The girder's ends, and each x between them where one of the load's diagrams has a point."""
    x = np.concatenate([[0.0, length], load.torque.x, load.vertical_bending.x, load.horizontal_bending.x])
    return np.unique(x.clip(0.0, length))


def point_loads(load: Load, length: float) -> PointLoads:
    """All that is applied to the girder, reactions included, but for the distributed torque −T′.

    The bending diagrams are straight between their points, so forces act at those points alone.
    """
    x = knots_of(load, length)
    twice, forward = np.tile(x, 2), np.repeat([False, True], len(x))
    internal = load.torque.at(twice, forward), load.shear_forces(twice, forward), bending_moments(load, twice, forward)
    # Each is (points, 5): the torque, two forces and two moments.
    aft, fore = np.column_stack(internal).reshape(2, len(x), -1)
    aft[0] = fore[-1] = 0.0
    jumps = aft - fore
    peaks = np.maximum(np.abs(aft), np.abs(fore)).max(axis=0)
    jumps[np.abs(jumps) < ROUND_OFF * peaks] = 0.0
    return PointLoads(x, jumps[:, 0], jumps[:, 1:3], jumps[:, 3:], load.axis)
