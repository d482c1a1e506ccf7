"""Bring a hull from the axes that it was drawn in to the ship's."""

import numpy as np

from ...core import Array, HulltwistError, Point3, norm, warn
from .mesh import area_vectors

ON_CENTREPLANE = 2e-5
"""A point nearer to y = 0 than this share of the hull's size lies on it."""
SLOPING = (0.1, 0.9)
"""The vertical part of the unit normal of a face that is neither a wall nor a deck with camber and sheer."""


def moved(triangles: Array, z_down: bool, shift: Point3) -> Array:
    """The surface turned half round x if z points down, and then shifted."""
    return (triangles * [1, -1, -1] if z_down else triangles) + shift


def is_one_sided(triangles: Array) -> bool:
    """Whether the surface lies wholly on one side of y = 0."""
    y = triangles[..., 1]
    return bool(min(y.max(), -y.min()) <= _centreplane_tolerance(triangles))


def mirrored(half: Array) -> Array:
    """A half and its mirror image in y = 0, without the faces that close it there."""
    if not is_one_sided(half):
        raise HulltwistError(
            f"hull.mirror: the hull reaches from y = {half[..., 1].min():.4g} to {half[..., 1].max():.4g} m, so it is "
            "no half; remove the key, or bring its centreplane to y = 0 with hull.shift"
        )
    snapped = half.copy()
    snapped[np.abs(half[..., 1]) <= _centreplane_tolerance(half), 1] = 0.0
    shell = snapped[snapped[..., 1].any(axis=1)]
    return np.concatenate([shell, shell[:, ::-1] * [1, -1, 1]])


def warn_if_one_sided(triangles: Array) -> None:
    """Name a hull that may be half of one."""
    if is_one_sided(triangles):
        middle = (triangles[..., 1].min() + triangles[..., 1].max()) / 2
        warn(
            "the hull lies wholly on one side of y = 0; if it is half a hull, set hull.mirror = true, "
            f"and if it is whole, add [0, {-middle:.6g}, 0] to hull.shift"
        )


def warn_if_upside_down(triangles: Array, z_down: bool) -> None:
    """Name a closed hull that narrows upward. A ship's bilges, flare and counter look down, and little looks up."""
    normals = area_vectors(triangles)
    plan_areas, areas = normals[:, 2], norm(normals)
    sloping = plan_areas[(np.abs(plan_areas) > SLOPING[0] * areas) & (np.abs(plan_areas) < SLOPING[1] * areas)]
    looking_up, looking_down = sloping[sloping > 0].sum(), -sloping[sloping < 0].sum()
    # The margins pass over a bulb's top, a round pontoon and the sloping front of a deckhouse.
    if looking_up > 3 * looking_down and looking_up > 0.1 * plan_areas[plan_areas > 0].sum():
        cure = "remove hull.z_down" if z_down else "set hull.z_down = true"
        warn(f"the hull narrows upward, as if it were upside down; if it is, {cure}")


def _centreplane_tolerance(triangles: Array) -> float:
    return ON_CENTREPLANE * float(np.ptp(triangles, axis=(0, 1)).max())
