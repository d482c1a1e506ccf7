"""Panels on the waterplane inside a hull, which rid a boundary-element solution of its irregular frequencies."""

import numpy as np
import shapely

from ...core import Array, cross
from ...geometry import triangles_of
from ...geometry.hull.mesh import area_vectors
from .panel_fitting import cover
from .panel_patches import WELD

# The lid stops this share of a size short of the waterline, so that it stays inside the chords of the hull's panels.
# The slit resonates only in waves far too short for the panels.
MARGIN = 0.15


def lid_panels(wetted: Array, size: float, is_half: bool) -> Array:
    """Panels (m, 4, 3) at z = 0 with their normals down; only those at y ≥ 0 if `is_half`."""
    waterplane = _inner_waterplane(wetted, MARGIN * size)
    if is_half and not waterplane.is_empty:
        aft, _, fore, side = waterplane.bounds
        waterplane = waterplane.intersection(shapely.box(aft, 0, fore, abs(side)))
    if waterplane.area == 0:
        return np.empty((0, 4, 3))
    triangles = np.insert(triangles_of(waterplane), 2, 0.0, axis=2)
    faces_up = area_vectors(triangles)[:, 2] > 0
    triangles[faces_up] = triangles[faces_up, ::-1]
    return cover(triangles, size)


def _inner_waterplane(wetted: Array, margin: float) -> shapely.MultiPolygon:
    """The part of the waterplane that is more than `margin` inside the waterline."""
    tolerance = WELD * np.ptp(wetted)
    is_awash = wetted[..., 2] > -tolerance
    triangle, corner = np.nonzero(is_awash & np.roll(is_awash, -1, axis=1))
    waterline = np.stack([wetted[triangle, corner, :2], wetted[triangle, (corner + 1) % 3, :2]], axis=1)
    if len(waterline) == 0:
        return shapely.MultiPolygon()
    # A band along the waterline closes any crack in it. Its holes are waterplane, or else moonpools.
    lines = shapely.line_merge(shapely.multilinestrings(np.rint(waterline / tolerance) * tolerance))
    band = shapely.union_all(shapely.buffer(shapely.get_parts(lines.simplify(margin / 10)), margin, quad_segs=2))
    holes = [shapely.Polygon(ring) for part in shapely.get_parts(band) for ring in part.interiors]
    regions = shapely.get_parts(shapely.difference(shapely.union_all(holes), band))
    return shapely.MultiPolygon([region for region in regions if region.area > 0 and _is_enclosed(region, waterline)])


def _is_enclosed(region: shapely.Polygon, waterline: Array) -> bool:
    """Whether the waterline winds round a region: the angles of its segments sum to a turn, not to nothing."""
    tails, heads = (waterline - shapely.get_coordinates(region.point_on_surface())).transpose(1, 0, 2)
    return bool(abs(np.arctan2(cross(tails, heads), (tails * heads).sum(axis=1)).sum()) > np.pi)
