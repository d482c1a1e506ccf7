"""Plates from a DXF drawing of the mid-lines."""

import io
import logging
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from ...geometry import MAX_PLATES, Array, HulltwistError, Plate, as_point, located, warn
from .text import MAX_DRAWING_BYTES, decode, read_bytes
from .units import factor

Piece = tuple[list[Any], float]
"""The start, the middle and the end of a line or an arc, and its width in drawing units."""

LAYER_THICKNESS = (
    re.compile(r"(\d+(?:[.,]\d+)?)[ _]*(mm|cm)(?![a-z])", re.I),
    re.compile(r"(?:^|[^a-z])(?:t|thk|pl|plate|thickness)[ _=-]*(\d+(?:[.,]\d+)?)()(?![\d.,]*[a-z])", re.I),
)


def read_drawing(path: Path, units: str | None = None, layers: Mapping[str, float] | None = None) -> list[Plate]:
    """The lines, arcs and polylines of the model space, blocks included; curves become short lines.

    The thickness is that in `layers`, else the polyline's width, else the one in the layer's name ("deck 20mm", "T20").
    """
    given = {name.casefold(): thickness for name, thickness in (layers or {}).items()}
    skipped: Counter[str] = Counter()
    points, plates = [], []
    with located(path):
        try:
            document = _open(path)
            scale = _scale(document, units)
            hidden = {layer.dxf.name.casefold() for layer in document.layers if layer.is_off() or layer.is_frozen()}
            for entity, layer in _entities(document.modelspace(), "0", skipped, Counter()):
                what = f"{entity.dxftype()} on layer '{layer}'"
                if layer.casefold() in hidden and layer.casefold() not in given:
                    skipped[f"{what} (hidden)"] += 1
                    continue
                pieces = list(_pieces(entity))
                skipped[what] += not pieces
                for corners, width in pieces:
                    thickness = given.get(layer.casefold(), width * scale or _layer_thickness(layer))
                    skipped[f"{what} (no thickness)"] += not thickness
                    if thickness:
                        points.append([tuple(corner) for corner in corners])
                        plates.append((thickness, layer))
        except HulltwistError:
            raise
        except Exception:  # a damaged drawing can fail anywhere in ezdxf
            raise HulltwistError("it is not a DXF drawing that can be read; save it again as ASCII DXF") from None
        left_out = ", ".join(f"{count} × {what}" for what, count in skipped.items() if count)
        if not plates:
            raise HulltwistError(
                f"no shape has a thickness (found: {left_out or 'nothing'}); give the polylines a width, "
                "name the layers like 'deck 20mm', or list them under section.layers"
            )
        if left_out:
            warn(f"{path.name}: skipped {left_out}")
        return [
            Plate(as_point(start), as_point(end), thickness, f"{layer} {number}").through(as_point(middle))
            for number, ((start, middle, end), (thickness, layer)) in enumerate(
                zip(_in_plane(points) * scale, plates), 1
            )
        ]


def _open(path: Path) -> Any:
    import ezdxf.filemanagement
    import ezdxf.recover

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    content = read_bytes(path, MAX_DRAWING_BYTES)
    if content.startswith(b"AutoCAD Binary DXF"):
        return ezdxf.filemanagement.readfile(path)
    if b"\0" in content[:400] or re.search(rb"AC10[2-9]\d", content[:2000]):
        content = decode(content).encode()
    content = re.sub(rb"[ \t]*(\r\n?|\n)", b"\n", content)
    if b"EOF" not in content[-200:]:
        raise HulltwistError("it is not a whole DXF drawing, as it does not end in EOF; save it again as ASCII DXF")
    document, auditor = ezdxf.recover.read(io.BytesIO(content.removeprefix(b"\xef\xbb\xbf")))
    for problem in [*auditor.errors, *auditor.fixes][:3]:
        warn(f"{path.name} is damaged and was mended: {problem.message}")
    return document


def _scale(document: Any, units: str | None) -> float:
    code = 0 if document.loaded_dxfversion in (None, "AC1009") else document.header.get("$INSUNITS", 0)
    units = units or {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm"}.get(code)
    if units is None:
        raise HulltwistError('its header gives no usable unit ($INSUNITS); set section.units = "mm", or pass --units')
    return factor(units, "m")


def _entities(
    entities: Iterable[Any], inherited: str, skipped: Counter[str], seen: Counter[str], depth: int = 0
) -> Iterator[tuple[Any, str]]:
    """Every shape with its layer. In a block, layer 0 stands for that of the insert."""
    for entity in entities:
        seen["shapes"] += 1
        if depth > 20 or seen["shapes"] > 2 * MAX_PLATES:
            raise HulltwistError(
                f"it has over {2 * MAX_PLATES:,} shapes, or a block within itself; keep only the section"
            )
        own = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
        layer = inherited if own == "0" else own
        if entity.dxftype() != "INSERT":
            yield entity, layer
        elif entity.mcount > 1:
            yield from _entities(entity.multi_insert(), layer, skipped, seen, depth + 1)
        else:
            skipped[f"empty or external block '{entity.dxf.name}'"] += len(entity.block()) == 0
            inner = entity.virtual_entities(
                skipped_entity_callback=lambda each, _: skipped.update([f"{each.dxftype()} in a block"])
            )
            yield from _entities(inner, layer, skipped, seen, depth + 1)


def _pieces(entity: Any) -> Iterator[Piece]:
    kind = entity.dxftype()
    if kind == "LINE":
        yield from _straight([entity.dxf.start, entity.dxf.end])
    elif kind in ("ARC", "CIRCLE"):
        start = entity.dxf.start_angle if kind == "ARC" else 0.0
        span = ((entity.dxf.end_angle - start) % 360 if kind == "ARC" else 0) or 360
        for angles in np.split(np.array([0, 0.25, 0.5, 0.5, 0.75, 1]), 2) if span > 180 else [np.array([0, 0.5, 1])]:
            yield list(entity.vertices((start + span * angles).tolist())), 0.0
    elif kind == "LWPOLYLINE":
        vertices = [(x, y, entity.dxf.elevation, a, b, bulge) for x, y, a, b, bulge in entity.get_points("xyseb")]
        yield from _polyline(entity, vertices, entity.closed, entity.dxf.const_width)
    elif kind == "POLYLINE" and entity.is_2d_polyline:
        level = entity.dxf.elevation[2]
        drawn = [each.dxf for each in entity.vertices if not each.dxf.flags & 16]
        vertices = [(*each.location.vec2, level, each.start_width, each.end_width, each.bulge) for each in drawn]
        yield from _polyline(entity, vertices, entity.is_closed, entity.dxf.default_start_width)
    elif kind == "POLYLINE" and entity.is_3d_polyline:
        corners = list(entity.points())
        yield from _straight(corners + corners[:1] * entity.is_closed)
    elif kind in ("SPLINE", "ELLIPSE"):
        rough = np.array([tuple(point) for point in entity.flattening(math.inf, segments=8)])
        yield from _straight(list(entity.flattening(np.ptp(rough, axis=0).max() / 4000, segments=4)))


def _straight(corners: list[Any]) -> Iterator[Piece]:
    return (([start, start.lerp(end), end], 0.0) for start, end in pairwise(corners) if not start.isclose(end))


def _polyline(entity: Any, vertices: list[tuple[float, ...]], closed: bool, width: float) -> Iterator[Piece]:
    for (x1, y1, level, first, last, bulge), (x2, y2, *_) in pairwise(vertices + vertices[:1] * closed):
        if math.dist((x1, y1), (x2, y2)) > 1e-9:
            if first and last and not math.isclose(first, last, rel_tol=1e-6):
                warn(f"a polyline on layer '{entity.dxf.layer}' tapers; its mean width was taken")
            middle = (x1 + x2 + bulge * (y2 - y1)) / 2, (y1 + y2 - bulge * (x2 - x1)) / 2
            corners = [entity.ocs().to_wcs((*corner, level)) for corner in ((x1, y1), middle, (x2, y2))]
            yield corners, ((first or last) + (last or first)) / 2 or width


def _layer_thickness(layer: str) -> float:
    match = next((found for pattern in LAYER_THICKNESS if (found := pattern.search(layer))), None)
    if match is None:
        return 0.0
    number = float(match[1].replace(",", "."))
    if not match[2] and number < 2:
        raise HulltwistError(f"layer '{layer}' does not say whether it is in mm; name it like 'deck 20mm'")
    return number * (0.01 if match[2].lower() == "cm" else 0.001)


def _in_plane(points: list[list[tuple[float, ...]]]) -> Array:
    """The drawing's x and y; or the two axes that it spans, if it was drawn standing."""
    corners = np.array(points, dtype=float)
    if not np.isfinite(corners).all():
        raise HulltwistError("a coordinate is not a finite number; correct the drawing")
    spans = np.ptp(corners, axis=(0, 1))
    flat = next((axis for axis in (2, 0, 1) if spans[axis] <= 1e-6 * spans.max()), None)
    if flat is None:
        raise HulltwistError("its shapes do not lie in one plane of the axes; flatten the section into the x-y plane")
    return np.delete(corners, flat, axis=2)
