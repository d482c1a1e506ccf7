"""How much steel a girder has: plating, frames and bulkheads, each as large as the taper leaves it."""

from collections import defaultdict
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...core import Array, norm
from ..section.section import Section
from .frames import frame_shape

if TYPE_CHECKING:
    from .layout import Layout, Segment

SLICES = 24
"""A tapered segment is summed as so many short ones."""


def steel_sum(layout: "Layout", of_members: Callable[[Section], Array], of_transverse: float) -> float:
    """The volume as built, times a factor for each member of a section, and one for frames and bulkheads."""
    total = 0.0
    for segment in layout.segments:
        walls = segment.section.gross_walls
        total += float((of_members(segment.section)[walls.member] * walls.thickness) @ _wall_areas(layout, segment))
    return total + of_transverse * (_bulkhead_volume(layout) + _frame_volume(layout))


def _wall_areas(layout: "Layout", segment: "Segment") -> Array:
    """The surface of each wall over a segment."""
    walls = segment.section.gross_walls
    if not segment.tapered:
        return (segment.end - segment.start) * walls.lengths
    x = np.linspace(segment.start, segment.end, SLICES + 1)
    corners = np.insert(layout.moved(walls.nodes, x), 0, x[:, None], axis=2)[:, walls.ends]
    diagonals = corners[1:, :, 1] - corners[:-1, :, 0], corners[:-1, :, 1] - corners[1:, :, 0]
    return np.linalg.norm(np.cross(*diagonals), axis=2).sum(axis=0) / 2


def _bulkhead_volume(layout: "Layout") -> float:
    return sum(
        plate.thickness * float(_areas(layout, layout.segment_at(plate.x).drawn.envelope, [plate.x])[0])
        for plate in layout.bulkheads
    )


def _frame_volume(layout: "Layout") -> float:
    alike = defaultdict(list)
    for frame in layout.plated_frames:
        alike[layout.segment_at(frame.x).drawn, frame.depth].append(frame)
    volume = 0.0
    for (section, depth), frames in alike.items():
        shape = frame_shape(section.walls, section.walls.cell_polygons, section.envelope, depth)
        x = [frame.x for frame in frames]
        volume += float(_areas(layout, shape.plate, x) @ [frame.thickness for frame in frames])
        for edge in shapely.get_parts(shape.free_edge):
            lengths = norm(np.diff(layout.moved(shapely.get_coordinates(edge), x), axis=1)).sum(axis=1)
            volume += float(lengths @ [frame.flange_area for frame in frames])
    return volume


def _areas(layout: "Layout", region: BaseGeometry, x: list[float]) -> Array:
    """The area of a region of the drawn section at each x."""
    if layout.taper is None or region.is_empty:
        return np.full(len(x), region.area)
    moved = layout.moved(shapely.get_coordinates(region), x)
    return np.array([shapely.transform(region, lambda _, points=points: points).area for points in moved])
