"""The shapes that CAD shows in a drawing's model space, with every block put in its place."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ....core import Array, HulltwistError, warn
from ....geometry import MAX_PLATES
from .dxf_curves import Piece, pieces_of

MOST_SHAPES = 2 * MAX_PLATES
DEEPEST_BLOCK = 20


@dataclass(frozen=True, eq=False)
class Shape:
    """One entity. `kind` is its DXF type."""

    kind: str
    layer: str
    pieces: list[Piece]

    @property
    def is_closed(self) -> bool:
        """Whether it is a loop by itself, or a hatch."""
        gap = np.abs(self.pieces[0].points[0] - self.pieces[-1].points[-1]).max()
        return self.kind == "HATCH" or bool(gap <= 1e-9 * np.ptp(self.pieces[0].points, axis=0).max())


def require_shape_count(count: int, depth: int = 0) -> None:
    """Refuse a drawing of too many shapes, or of blocks that are nested too deep."""
    if depth > DEEPEST_BLOCK or count > MOST_SHAPES:
        raise HulltwistError(f"it has over {MOST_SHAPES:,} shapes, or a block within itself; keep only the section")


class ShapeFinder:
    """Walks through a document, and counts in `skipped` what it leaves out, by kind, layer and reason.

    Args:
        document: From ezdxf.
        wanted: Layers, in lower case, that are read even if they are off or frozen.
    """

    def __init__(self, document: Any, wanted: Collection[str]) -> None:
        layers = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self._frozen = {name for name, layer in layers.items() if layer.is_frozen() and name not in wanted}
        self._off = {name for name, layer in layers.items() if layer.is_off() and name not in wanted}
        self._document = document
        self._visited = 0
        self.skipped: Counter[tuple[str, str, str]] = Counter()

    def shapes(self) -> list[Shape]:
        """The shapes of the model space, in its coordinates."""
        for layout in self._document.layouts:
            if not layout.is_modelspace:
                drawn = [entity for entity in layout if entity.dxftype() != "VIEWPORT"]
                self.skipped.update((entity.dxftype(), _layer(entity, "0"), "in paper space") for entity in drawn)
        return list(self._walk(self._document.modelspace(), "0", 0))

    def _walk(self, entities: Iterable[Any], inherited: str, depth: int) -> Iterator[Shape]:
        for entity in entities:
            self._count(1, depth)
            kind, layer = entity.dxftype(), _layer(entity, inherited)
            if reason := self._why_hidden(entity, layer):
                self.skipped[kind, layer, reason] += 1
            elif kind == "INSERT":
                yield from self._inserted(entity, layer, depth + 1)
            elif pieces := list(pieces_of(entity)):
                yield Shape(kind, layer, pieces)
            else:
                self.skipped[kind, layer, ""] += 1

    def _count(self, shapes: int, depth: int) -> None:
        self._visited += shapes
        require_shape_count(self._visited, depth)

    def _why_hidden(self, entity: Any, layer: str) -> str:
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            return "invisible"
        if layer.casefold() in self._frozen:
            return "hidden: the layer is frozen"
        if entity.dxftype() == "INSERT":
            # Only freezing hides a whole block. Turning its layer off hides just what inherits that layer.
            return ""
        if layer.casefold() in self._off:
            return "hidden: the layer is off"
        return "never plotted" if layer.casefold() == "defpoints" else ""

    def _inserted(self, insert: Any, layer: str, depth: int) -> Iterator[Shape]:
        """The matrices are applied here, as ezdxf's own expansion loses widths, clipping and an array's spacing."""
        block = insert.block()
        if block is None or len(block) == 0:
            self.skipped["INSERT", layer, f"empty or external block '{insert.dxf.name}'"] += 1
            return
        shapes = list(self._clipped(self._walk(block, layer, depth), insert))
        if shapes and layer.casefold() in self._off:
            warn(
                f"block '{insert.dxf.name}' is on layer '{layer}', which is off, but CAD still shows its shapes on "
                f"layer '{shapes[0].layer}', so they were read; freeze '{layer}' to leave them out"
            )
        self._count((insert.mcount - 1) * max(len(shapes), 1), depth)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = np.array(list(copy.matrix44().rows()))
            for shape in shapes:
                yield replace(shape, pieces=[moved for piece in shape.pieces for moved in _moved(piece, matrix)])

    def _clipped(self, shapes: Iterable[Shape], insert: Any) -> Iterator[Shape]:
        """The shapes of a block that XCLIP leaves whole. A plate that ends at a window's edge is a cropped view."""
        from ezdxf.xclip import XClip

        clip = XClip(insert)
        if not clip.is_clipping_enabled:
            yield from shapes
            return
        boundary = clip.get_block_clipping_path()
        window = shapely.make_valid(shapely.Polygon([tuple(corner) for corner in boundary.inner_polygon()]))
        keep = shapely.difference if boundary.is_inverted_clip else shapely.intersection
        for shape in shapes:
            pieces = [part for piece in shape.pieces for part in _cut(piece, window, keep)]
            if pieces == shape.pieces:
                yield shape
            else:
                self.skipped[shape.kind, shape.layer, "partly clipped" if pieces else "clipped"] += 1


def _layer(entity: Any, inherited: str) -> str:
    """In a block, layer 0 stands for that of the insert."""
    own = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
    return inherited if own == "0" else own


def _cut(piece: Piece, window: Any, keep: Any) -> list[Piece]:
    line = shapely.LineString(piece.path())
    kept = keep(line, window)
    if kept.length >= line.length * (1 - 1e-9):
        return [piece]
    paths = [shapely.get_coordinates(part, include_z=True) for part in shapely.get_parts(kept)]
    return [Piece.line(start, end, piece.width) for path in paths for start, end in pairwise(path)]


def _moved(piece: Piece, matrix: Array) -> Iterator[Piece]:
    """A piece under a 4 × 4 matrix that acts on rows. A stretched arc is an ellipse, and becomes chords."""
    linear, shift = matrix[:3, :3], matrix[3, :3]
    halves = np.diff(piece.points, axis=0)
    spans = np.vstack([halves, halves.sum(axis=0), halves[1] - halves[0]])
    stretches = np.linalg.norm(spans @ linear, axis=1) / np.linalg.norm(spans, axis=1).clip(1e-300)
    is_distorted = piece.sweep and np.ptp(stretches) > 1e-6 * stretches.max()
    area_scale = float(np.linalg.norm(np.cross(linear[0], linear[1])))
    for part in piece.chords() if is_distorted else [piece]:
        points = part.points @ linear + shift
        stretch = float(np.linalg.norm(points[2] - points[0]) / np.linalg.norm(part.points[2] - part.points[0]))
        # A band's area is its length times its width, so its width grows by the ratio of their scales.
        yield Piece(points, part.width * area_scale / stretch)


def in_plane(shapes: list[Shape], scale: float) -> list[Shape]:
    """The shapes in m, in the drawing's x and y; or in the two axes that they span, if they were drawn standing."""
    corners = np.vstack([piece.points for shape in shapes for piece in shape.pieces])
    if not (np.abs(corners) < 1e15).all():
        raise HulltwistError("a coordinate is not a finite number; correct the drawing")
    spans = np.ptp(corners, axis=0)
    flat = next((axis for axis in (2, 0, 1) if spans[axis] <= 1e-6 * spans.max()), None)
    if flat is None:
        raise HulltwistError("its shapes do not lie in one plane of the axes; flatten the section into the x-y plane")
    axes = [axis for axis in range(3) if axis != flat]
    return [
        replace(shape, pieces=[Piece(piece.points[:, axes] * scale, piece.width * scale) for piece in shape.pieces])
        for shape in shapes
    ]
