"""Cover a surface with quadrilaterals: cut it into patches until one fits each."""

import numpy as np

from ...core import Array, norm
from .panel_patches import Patches, smooth_patches, unit

# A patch longer than this many sizes is cut. At √2 its halves are as far below the size as it is above.
LONGEST_PATCH = 1.42
LONGEST_EDGE = 1.6
# A flat panel may lack this share of its patch's area: that of the chord of an arc of 50°.
BEND = 0.03
# The share of a patch's outline that its four corners may miss or overshoot.
MISFIT = 0.03
# An error of area below this share of size² is not worth another panel.
SMALL_ERROR = 0.01
# Scraps below this share of size² are left out.
SCRAP = 1e-3
# A quadrilateral whose diagonals pass each other by more than this share of √area becomes two triangles.
WARP = 0.1
# A corner that adds less than this share to a quadrilateral's area is left out.
IDLE_CORNER = 0.01
# A patch faces along the ship, like a transom, if its normal has more than this of x.
END_ON = 0.9
# Each round at least halves a patch, so ships need about ten; this only bounds the loop.
MOST_ROUNDS = 40

X_AXIS, _, Z_AXIS = np.eye(3)


def panel_areas(corners: Array) -> Array:
    """The vector areas of quadrilaterals: half the cross product of the diagonals."""
    return np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2


def cover(triangles: Array, size: float) -> Array:
    """Panels (n, 4, 3) with edges of about `size`, their corners on the triangles and their normals the same way."""
    patches = smooth_patches(triangles)
    panels = []
    for _ in range(MOST_ROUNDS):
        corners, directions, counts = _plan(patches, size)
        is_scrap = patches.total(norm(patches.facets)) < SCRAP * size**2
        panels.append(corners[(counts == 1) & ~is_scrap])
        is_cut = (counts > 1) & ~is_scrap
        if not is_cut.any():
            break
        patches = patches.only(is_cut).divided(directions[is_cut], counts[is_cut])
    corners = np.concatenate(panels)
    return _flat(corners[norm(panel_areas(corners)) > SCRAP * size**2 / 2])


def _plan(patches: Patches, size: float) -> tuple[Array, Array, Array]:
    """For each patch its panel, and the direction and number of the slabs to cut it into: one if the panel fits."""
    facet_areas = norm(patches.facets)
    area = patches.total(facet_areas)
    vector_area = patches.total(patches.facets)
    flat_area = norm(vector_area)
    normal, along, girthwise = _axes(vector_area, area)
    length, girth = patches.span(along)[1], patches.span(girthwise)[1]
    corners = _largest_quadrilaterals(patches, normal, along * girth[:, None] + girthwise * length[:, None])

    is_bent = area - flat_area > np.maximum(BEND * area, SMALL_ERROR * size**2)
    misfit = np.abs((panel_areas(corners) * normal).sum(axis=1) - flat_area)
    is_misfit = misfit > np.maximum(MISFIT * area, SMALL_ERROR * size**2)
    has_long_edge = norm(corners - np.roll(corners, 1, axis=1)).max(axis=1) > LONGEST_EDGE * size

    # A bent patch is halved across its bend, and any other is cut across its greater extent.
    # Weighing the bend by the extent keeps a twisted patch from being cut into ribbons.
    turn_along, turn_girthwise = (
        patches.total((unit(patches.facets) * axis[patches.patch]).sum(axis=1) ** 2 * facet_areas)
        for axis in (along, girthwise)
    )
    is_cut_along = np.where(is_bent, turn_along * length > turn_girthwise * girth, length > girth)
    directions = np.where(is_cut_along[:, None], along, girthwise)
    extent = np.maximum(length, girth)
    counts = np.where(is_bent, 2, np.maximum(np.rint(extent / size), 2))
    needs_cut = is_bent | is_misfit | has_long_edge | (extent > LONGEST_PATCH * size)

    # Stations come before all else, so that the panels of a long hull stand in frames.
    x_extent = patches.span(np.broadcast_to(X_AXIS, normal.shape))[1]
    needs_stations = (x_extent > LONGEST_PATCH * size) & (np.abs(vector_area[:, 0]) < END_ON * area)
    directions[needs_stations] = X_AXIS
    counts[needs_stations] = np.maximum(np.rint(x_extent / size), 2)[needs_stations]
    return corners, directions, np.where(needs_cut | needs_stations, counts, 1).astype(int)


def _axes(vector_area: Array, area: Array) -> tuple[Array, Array, Array]:
    """The mean normal of each patch and two directions across it: along the ship, and round its girth."""
    # The normals of a ring or a closed body cancel, and any direction will do.
    has_normal = norm(vector_area) > SCRAP * area
    normal = np.where(has_normal[:, None], unit(vector_area), -Z_AXIS)
    is_end_on = np.abs(normal[:, :1]) > END_ON
    girthwise = unit(np.cross(normal, np.where(is_end_on, Z_AXIS, X_AXIS)))
    return normal, np.cross(girthwise, normal), girthwise


def _largest_quadrilaterals(patches: Patches, normal: Array, diagonal: Array) -> Array:
    """Four points of each patch that span the most area, anticlockwise about its normal.

    Given one diagonal, the best ends for the other are the points farthest to either side of it.
    """
    first, third = patches.farthest(-diagonal), patches.farthest(diagonal)
    left = np.cross(normal, third - first)
    second, fourth = patches.farthest(-left), patches.farthest(left)
    ahead = np.cross(fourth - second, normal)
    first, third = patches.farthest(-ahead), patches.farthest(ahead)
    left = np.cross(normal, third - first)
    return np.stack([first, patches.farthest(-left), third, patches.farthest(left)], axis=1)


def _flat(corners: Array) -> Array:
    """The panels with idle corners left out, and the warped ones as two triangles each."""
    vector_area = panel_areas(corners)
    area, normal = norm(vector_area), unit(vector_area)
    ears = np.cross(corners - np.roll(corners, 1, axis=1), np.roll(corners, -1, axis=1) - corners) / 2
    ear_areas = np.einsum("ijk,ik->ij", ears, normal)
    # With the least corner last, leaving it out gives a triangle in the usual form.
    order = (ear_areas.argmin(axis=1)[:, None] + 1 + np.arange(4)) % 4
    corners = np.take_along_axis(corners, order[..., None], axis=1)
    is_triangle = ear_areas.min(axis=1) < IDLE_CORNER * area
    warp = np.abs(((corners[:, 1] - corners[:, 0]) * normal).sum(axis=1))
    is_warped = ~is_triangle & (warp > WARP * np.sqrt(area))
    warped = corners[is_warped]
    triangles = np.concatenate([corners[is_triangle, :3], warped[:, [0, 1, 3]], warped[:, [1, 2, 3]]])
    return np.concatenate([corners[~is_triangle & ~is_warped], triangles[:, [0, 1, 2, 2]]])
