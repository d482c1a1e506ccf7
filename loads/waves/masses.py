"""The inertia and the weight of each strip, as loads for each unit motion."""

from dataclasses import dataclass

import numpy as np

from ...core import Array, HulltwistError
from ...geometry import GRAVITY
from ...stability import Floating
from ...stability.strips import Strips
from .surface import rigid_movements
from .wetted import WettedHull

DRY_GYRATION_RATIO = 0.35
"""The roll radius of gyration without added inertia, over the breadth, usual for a cargo ship."""


@dataclass(frozen=True, eq=False)
class Masses:
    """Both arrays are (motion, strip, load), about the hull's origin and in the ship's axes.

    Attributes:
        inertia: The load is ω² times this.
        gravity: The change of the weights as the ship tilts under them.
        centre: G, from the origin.
    """

    inertia: Array
    gravity: Array
    centre: Array


def default_dry_radius(floating: Floating) -> float:
    """That of the weights, in m, if all of them state their own; else the usual share of the breadth."""
    loading = floating.loading
    if not loading.weights or any(weight.roll_radius is None for weight in loading.weights):
        return DRY_GYRATION_RATIO * floating.waterline_breadth
    up, centre = floating.equilibrium.axes[2], floating.equilibrium.gravity
    items = [(weight.mass, weight.centre, weight.roll_radius or 0.0) for weight in loading.weights]
    items += [(tank.mass, tank.liquid(up).centre, 0.0) for tank in loading.tanks]
    inertia = sum(mass * (radius**2 + np.square((point - centre)[1:]).sum()) for mass, point, radius in items)
    return float(np.sqrt(inertia / loading.mass))


def strip_masses(floating: Floating, hull: WettedHull, dry_radius_of_gyration: float) -> Masses:
    """The loading's weights and liquids, with that radius of gyration in roll about G, in m.

    Raises:
        HulltwistError: The weights alone lie further from G than that radius allows.
    """
    strips = Strips(floating)
    is_loaded = strips.masses[:, 0] > 0
    mass = strips.masses[:, 0]
    moments = strips.masses[:, 1:].copy()
    moments[:, 1] += _free_surface_moments(floating, strips.edges)
    across = np.divide(moments, mass[:, None], out=np.zeros_like(moments), where=is_loaded[:, None])
    points = np.column_stack([strips.x, across]) - hull.origin
    centre = mass @ points / mass.sum()

    def loads(forces: Array) -> Array:
        return np.concatenate([forces, np.cross(points, forces)], axis=2) * mass[:, None]

    inertia = loads(rigid_movements(points))
    own_radii = _own_radii_squared(floating, mass, points - centre, dry_radius_of_gyration)
    for axis, radius_squared in enumerate(own_radii, 3):
        inertia[axis, :, axis] += mass * radius_squared
    lengthwise = _lengthwise_inertia(floating, strips.edges, own_radii[1])
    for axis in (4, 5):
        inertia[axis, :, axis] += lengthwise

    # Seen from a ship that has turned by θ, the acceleration of gravity has gained g θ × up.
    pulls = np.zeros((6, len(mass), 3))
    pulls[3:] = GRAVITY * np.cross(np.eye(3), hull.axes[2])[:, None]
    gravity = loads(pulls)
    return Masses(_regrouped(inertia, strips.edges, hull.edges), _regrouped(gravity, strips.edges, hull.edges), centre)


def _free_surface_moments(floating: Floating, edges: Array) -> Array:
    """ρ i of the slack tanks, by strip. Well below its sloshing frequency a liquid acts as if raised by i/V."""
    _, port, up = floating.equilibrium.axes
    moments = np.zeros(len(edges) - 1)
    for tank in floating.loading.slack_tanks:
        corners = tank.solid.triangles[..., 0]
        lengths = np.diff(edges.clip(corners.min(), corners.max()))
        moments += tank.density * (port @ tank.liquid(up).inertia @ port) * lengths / lengths.sum()
    return moments


def _own_radii_squared(floating: Floating, mass: Array, from_centre: Array, radius: float) -> Array:
    """Of each strip about its own centre, in roll, pitch and yaw: what the centres' offsets leave of the `radius`."""
    of_offsets = mass @ np.square(from_centre[:, 1:]).sum(axis=1) / mass.sum()
    in_roll = radius**2 - of_offsets
    if in_roll < 0:
        raise HulltwistError(
            f"waves.dry_radius_of_gyration: {radius:g} m is less than the weights' own centres give; "
            f"raise it above {np.sqrt(of_offsets):.3g} m"
        )
    # The mass is taken to be spread in breadth and in height as the hull is.
    breadth_squared, depth_squared = np.square(np.ptp(floating.hull.bounds[:, 1:], axis=0))
    of_height = depth_squared / (breadth_squared + depth_squared)
    return in_roll * np.array([1.0, of_height, 1 - of_height])


def _lengthwise_inertia(floating: Floating, edges: Array, of_height_squared: float) -> Array:
    """By strip, what the weights' own pitch radii hold beyond their extents and their spread in height."""
    inertia = np.zeros(len(edges) - 1)
    for weight in floating.loading.weights:
        if weight.pitch_radius is None:
            continue
        x, (start, end) = weight.centre[0], weight.extent or (0.0, 0.0)
        beyond = max(weight.pitch_radius**2 - (end - start) ** 2 / 12 - of_height_squared, 0.0)
        # In one strip it would be a point moment, which a girder takes for a large shear force.
        start, end = weight.extent or (x - weight.pitch_radius, x + weight.pitch_radius)
        lengths = np.diff(edges.clip(start, end))
        inertia += weight.mass * beyond * lengths / (lengths.sum() or 1.0)
    return inertia


def _regrouped(loads: Array, edges: Array, wanted: Array) -> Array:
    """Loads on strips, along the second axis, shared out among strips with other edges."""
    overlaps = np.minimum(edges[1:], wanted[1:, None]) - np.maximum(edges[:-1], wanted[:-1, None])
    return (overlaps.clip(0) / np.diff(edges)) @ loads
