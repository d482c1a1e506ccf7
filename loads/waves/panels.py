"""Panels on the wetted surface of any hull, for radiation and diffraction."""

from dataclasses import dataclass

import numpy as np

from ...core import Array, HulltwistError, norm, require_positive
from ...geometry.hull.clipping import surface_below
from ...geometry.hull.mesh import area_vectors
from .lid import lid_panels
from .panel_fitting import cover
from .panel_patches import slabs

# Fewer panels than this cannot follow a hull's shape, so a larger size is cut back.
FEWEST_PANELS = 100
# The two sides are the same if they lie within these shares of a panel's size of each other: on the whole, and in
# the worst cell, where a coarse triangulation may differ.
MEAN_ASYMMETRY = 0.01
LOCAL_ASYMMETRY = 0.05
# A thin fin on one side holds no volume. It shows as more than this share of a cell's area in the side view.
LONE_FIN = 0.2
# The cells in which the sides are compared, in panel sizes: large enough to even out the facets of a triangulation.
CELL = 2.0
# A panel whose centre is less than this share of its size under water is left out, as it would lie on the lid.
AWASH = 1e-4


@dataclass(frozen=True, eq=False)
class Panels:
    """A hull as a boundary-element solver wants it, in m, with the waterplane at z = 0."""

    corners: Array
    """(n, 4, 3), anticlockwise as seen from the water. A triangle repeats its last corner."""
    lid: Array
    """(m, 4, 3) on the waterplane inside the hull, with their normals down. A submerged body has none."""
    is_half: bool
    """Whether both arrays hold only y ≥ 0, the hull being that and its mirror image in y = 0."""

    @property
    def count(self) -> int:
        """The wetted panels of the whole hull, without the lid."""
        return len(self.corners) * (2 if self.is_half else 1)


def panel_hull(wetted: Array, size: float) -> Panels:
    """Panel a wetted surface, however it is triangulated.

    The surface is parted at its creases, then cut at stations and round the girth until each patch is small and
    nearly flat. Its panel is the largest quadrilateral with corners on it. Neighbours need not share corners.

    Args:
        wetted: Outward triangles (n, 3, 3) of the surface below z = 0, in m, with x about along the ship.
        size: The wanted edge of a panel, in m. Tight bends and narrow faces get smaller panels, and so does
            a hull that would have fewer than about 100.

    Raises:
        HulltwistError: If the size is not above zero, or nothing is under water.
    """
    require_positive("wave panels", size=size)
    area = float(norm(area_vectors(wetted)).sum())
    if not area > 0:
        raise HulltwistError("wave panels: no part of the hull is under water; give a draught above the keel")
    size = min(size, (area / FEWEST_PANELS) ** 0.5)
    half = _positive_side(wetted)
    other_half = _positive_side(wetted[:, ::-1] * [1, -1, 1])
    is_half = _have_same_shape(half, other_half, size)
    corners = cover(half if is_half else wetted, size)
    # Cutting leaves rounding errors to either side of the planes.
    corners[..., 2] = np.minimum(corners[..., 2], 0)
    if is_half:
        corners[..., 1] = np.maximum(corners[..., 1], 0)
    draught = -wetted[..., 2].min()
    is_under_water = corners[..., 2].mean(axis=1) < -AWASH * min(size, draught)
    return Panels(corners[is_under_water], lid_panels(wetted, size, is_half), is_half)


def _positive_side(triangles: Array) -> Array:
    """The part of a surface at y > 0."""
    return surface_below(triangles, -triangles[..., 1])[0]


def _have_same_shape(half: Array, other_half: Array, size: float) -> bool:
    """Whether two half hulls at y > 0 hold the same volume, equally far out, in every cell of a grid in x and z.

    By the divergence theorem the volume is ∫ y n_y dA and its moment ∫ ½ y² n_y dA. A difference in volume, over
    the area, is the mean distance between the two surfaces.
    """
    if len(half) == 0 or len(other_half) == 0:
        return False
    both = np.concatenate([half, other_half])
    # A slender hull is measured by its own girth, however large the panels.
    scale = min(size, np.ptp(both[..., 1:], axis=(0, 1)).max())
    strips, strip_owner, column = slabs(both, (both[..., 0] - both[..., 0].min()) / (CELL * scale))
    pieces, piece_owner, row = slabs(strips, (strips[..., 2] - both[..., 2].min()) / (CELL * scale))
    cell = column[piece_owner] * (row.max() + 1) + row
    sign = np.where(strip_owner[piece_owner] < len(half), 1, -1)

    facets, y = area_vectors(pieces), pieces[..., 1]
    mean_square = (y.sum(axis=1) ** 2 + (y**2).sum(axis=1)) / 12
    volume_gap = np.bincount(cell, sign * facets[:, 1] * y.mean(axis=1))
    moment_gap = np.bincount(cell, sign * facets[:, 1] * mean_square / 2)
    gap = np.maximum(np.abs(volume_gap), np.abs(moment_gap) / y.max())
    area = np.bincount(cell, norm(facets)) / 2
    mean_offset = gap.sum() / area.sum()
    cell_area = np.maximum(area, scale**2)
    is_close = mean_offset < MEAN_ASYMMETRY * scale and (gap / cell_area).max() < LOCAL_ASYMMETRY * scale
    side_view_gap = np.abs(np.bincount(cell, sign * np.abs(facets[:, 1])))
    return bool(is_close and (side_view_gap / cell_area).max() < LONE_FIN)
