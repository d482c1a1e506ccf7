"""The one description of the ship: plates, sections, layouts, hulls and materials."""

from ..core import (
    Array,
    Displayed,
    HulltwistError,
    HulltwistWarning,
    Point,
    Point3,
    as_point,
    as_point3,
    at_x,
    collect_warnings,
    cross,
    html_table,
    interval_at,
    left_of,
    located,
    norm,
    place,
    printable,
    project,
    require_positive,
    suggest,
    warn,
)
from .girder.frames import Frame, FrameShape, frame_shape
from .girder.hull_taper import HullTaper
from .girder.layout import Bulkhead, HatchCorner, Layout, Segment, Span, lay_out
from .girder.taper import ScaledTaper, Taper
from .hull.clipping import count_below, cut, enclosed_volume, slices, wet_parts
from .hull.compartment import Compartment
from .hull.hull import Hull
from .hull.mending import mended
from .hull.surfaces import lofted, prism, triangles_of
from .material import GRAVITY, SEA_WATER, Material
from .section.barge import barge
from .section.noding import groups, join
from .section.plate import FACET_STEP, Plate
from .section.scantling import Made, Member
from .section.section import Section
from .section.stiffener import MAX_PLATES, Stiffener
from .section.walls import Walls

__all__ = [
    "FACET_STEP",
    "GRAVITY",
    "MAX_PLATES",
    "SEA_WATER",
    "Array",
    "Bulkhead",
    "Compartment",
    "Displayed",
    "Frame",
    "FrameShape",
    "HatchCorner",
    "Hull",
    "HullTaper",
    "HulltwistError",
    "HulltwistWarning",
    "Layout",
    "Made",
    "Material",
    "Member",
    "Plate",
    "Point",
    "Point3",
    "ScaledTaper",
    "Section",
    "Segment",
    "Span",
    "Stiffener",
    "Taper",
    "Walls",
    "as_point",
    "as_point3",
    "at_x",
    "barge",
    "collect_warnings",
    "count_below",
    "cross",
    "cut",
    "enclosed_volume",
    "frame_shape",
    "groups",
    "html_table",
    "interval_at",
    "join",
    "lay_out",
    "left_of",
    "located",
    "lofted",
    "mended",
    "norm",
    "place",
    "printable",
    "prism",
    "project",
    "require_positive",
    "slices",
    "suggest",
    "triangles_of",
    "warn",
    "wet_parts",
]
