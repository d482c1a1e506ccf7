"""Sort a drawing's shapes into mid-lines, solid regions and annotation."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ....core import as_point
from ....geometry import Plate
from ....geometry.material import strength_rank
from ....geometry.section.mid_lines import mean_width
from .drawn_layers import Skips
from .dxf_curves import Piece
from .dxf_outlines import faces_of, filled, paths_of, walls_among, walls_of
from .dxf_shapes import Shape, in_plane
from .layer_names import WIDEST_PEN, grade_in, thickness_in

STOUTEST_SOLID = 0.5
"""In m. A closed line round a wider area is a hull that lacks its thickness, not a bar of steel."""

ON_OUTLINE = 0.05
"""A line within this share of the walls' thickness from the steel is part of its outline."""


MID_LINE_SAG = 1 / 4000
"""How far the plates of a spline or an ellipse may stand off it, as a share of its size."""


class DrawnSteel:
    """The steel of a drawing, in m.

    Attributes:
        plates: Those drawn as mid-lines.
        regions: The steel drawn by its outlines, by layer.
        sources: Where each layer's mid-lines got their thickness.
        stated: The thickness that each layer of outlines claims, which has no effect.
    """

    def __init__(self, given: Mapping[str, float], skipped: Skips, mirror: bool) -> None:
        self.given, self.skipped, self.mirror = given, skipped, mirror
        self.plates: list[Plate] = []
        self.regions: dict[str, Any] = {}
        self.sources: dict[str, str] = {}
        self.stated: dict[str, float] = {}

    def gather(self, shapes: list[Shape], scale: float) -> None:
        """Beside mid-lines, shapes with no thickness are annotation. Otherwise they may be outlines."""
        sized, unsized = [], []
        for shape in shapes:
            if self.given.get(shape.layer.casefold()) == 0:
                self.skipped[shape.kind, shape.layer, "left out by section.layers"] += 1
            elif any(self._thickness(shape.layer, piece)[0] for piece in shape.pieces):
                sized.append(shape)
            else:
                unsized.append(shape)
        if not (sized or unsized):
            return
        placed = in_plane(sized or unsized, scale)
        self._find_walls(placed)
        if not (sized or self.regions):
            self._find_solid(placed)
        elif sized and unsized and self.regions:
            placed = in_plane(sized + unsized, scale)
            self._find_walls(placed[len(sized) :])
        elif sized and unsized and self._only_frame_an_outline(placed, unsized, scale):
            self.skipped.update((shape.kind, shape.layer, "as thin as a pen") for shape in sized)
            placed = in_plane(unsized, scale)
            self._find_walls(placed)
        elif sized:
            self._skip(unsized)
        for shape in self._outside_regions(placed):
            self._add_mid_lines(shape)

    def regions_without_overlaps(self) -> dict[str, Any]:
        """Steel that two layers hold, like an outline and its hatch, goes to the weaker or the better named."""

        def rank(layer: str) -> tuple[bool, float, bool]:
            grade = grade_in(layer)
            return not grade, strength_rank(grade), not self.stated.get(layer)

        ranked = sorted(self.regions, key=rank)
        regions, taken = {}, shapely.Polygon()
        for layer in ranked:
            if not (own := self.regions[layer].difference(taken)).is_empty:
                regions[layer] = own
                taken = taken.union(own)
        return regions

    def _only_frame_an_outline(self, sized: list[Shape], unsized: list[Shape], scale: float) -> bool:
        """Whether the shapes with a width are a border or the like, in a drawing of long outlines that have none."""
        if any(self._thickness(shape.layer, piece)[0] > WIDEST_PEN for shape in sized for piece in shape.pieces):
            return False
        walls = walls_of(in_plane(unsized, scale), 0.0, self.mirror)
        return sum(wall.length for wall in walls) > shapely.MultiLineString(paths_of(sized)).length / 4

    def _thickness(self, layer: str, piece: Piece) -> tuple[float, str]:
        """A piece's thickness and its source; or zero, and why it has none."""
        if layer.casefold() in self.given:
            return self.given[layer.casefold()], "section.layers"
        if piece.width:
            return piece.width, "polyline width"
        thickness, reason = thickness_in(layer)
        return thickness, reason or "layer name"

    def _skip(self, shapes: list[Shape]) -> None:
        self.skipped.update((shape.kind, shape.layer, thickness_in(shape.layer)[1]) for shape in shapes)

    def _find_walls(self, shapes: list[Shape]) -> None:
        by_layer = defaultdict(list)
        for shape in shapes:
            by_layer[shape.layer].append(shape)
        for layer, own in by_layer.items():
            thickness = min(self._thickness(layer, piece)[0] for shape in own for piece in shape.pieces)
            if walls := walls_of(own, thickness, self.mirror):
                self.regions[layer] = shapely.union_all([*walls, self.regions.get(layer)])
                self.stated[layer] = thickness

    def _find_solid(self, shapes: list[Shape]) -> None:
        """Walls whose faces are on different layers, or else a stout solid."""
        hatches = [shape for shape in shapes if shape.kind == "HATCH"]
        faces = faces_of(hatches or shapes, self.mirror)
        parts = walls_among(faces, 0.0) or filled(faces)
        if parts and mean_width(solid := shapely.union_all(parts)) <= STOUTEST_SOLID:
            self.regions[(hatches or shapes)[0].layer] = solid

    def _outside_regions(self, shapes: list[Shape]) -> list[Shape]:
        """The shapes without the pieces that outline a region."""
        if not self.regions:
            return shapes
        solid = shapely.union_all(list(self.regions.values()))
        near = solid.buffer(ON_OUTLINE * mean_width(solid))
        shapely.prepare(near)
        rest = [
            replace(shape, pieces=[p for p in shape.pieces if not near.covers(shapely.LineString(p.path()))])
            for shape in shapes
        ]
        return [shape for shape in rest if shape.pieces]

    def _add_mid_lines(self, shape: Shape) -> None:
        if shape.kind == "HATCH":
            self.skipped[shape.kind, shape.layer, "too wide for a wall"] += 1
            return
        reasons = set()
        for piece in _coarsened(shape) if shape.kind in ("SPLINE", "ELLIPSE") else shape.pieces:
            thickness, source = self._thickness(shape.layer, piece)
            if not thickness:
                reasons.add(source)
                continue
            start, middle, end = map(as_point, piece.points)
            name = f"{shape.layer} {len(self.plates) + 1}"
            self.plates.append(Plate(start, end, thickness, name, grade=grade_in(shape.layer)).through(middle))
            self.sources[shape.layer] = source
        self.skipped.update((shape.kind, shape.layer, reason) for reason in reasons)


def _coarsened(curve: Shape) -> list[Piece]:
    """A curve in few enough chords for each to be a plate."""
    paths = paths_of([curve])
    sag = MID_LINE_SAG * np.ptp(np.vstack(paths), axis=0).max()
    lines = shapely.line_merge(shapely.MultiLineString([path.round(9) for path in paths]), directed=True)
    parts = shapely.get_parts(lines.simplify(sag))
    return [Piece.line(start, end) for part in parts for start, end in pairwise(part.coords)]
