"""The one description of the ship: plates, sections, layouts, hulls and materials."""

from ..core.exports import exported
from ..released.geometry import *
from .girder.frames import Frame as Frame, FrameShape as FrameShape, frame_shape as frame_shape
from .girder.hull_taper import HullTaper as HullTaper
from .girder.layout import (
    Bulkhead as Bulkhead,
    HatchCorner as HatchCorner,
    Layout as Layout,
    Segment as Segment,
    Span as Span,
    lay_out as lay_out,
)
from .girder.taper import ScaledTaper as ScaledTaper, Taper as Taper
from .hull.clipping import (
    count_below as count_below,
    cut as cut,
    enclosed_volume as enclosed_volume,
    slices as slices,
    wet_parts as wet_parts,
)
from .hull.compartment import Compartment as Compartment
from .hull.hull import Hull as Hull
from .hull.mending import mended as mended
from .hull.surfaces import lofted as lofted, prism as prism, triangles_of as triangles_of
from .material import GRAVITY as GRAVITY, SEA_WATER as SEA_WATER, Material as Material
from .section.barge import barge as barge
from .section.noding import groups as groups, join as join
from .section.plate import FACET_STEP as FACET_STEP, Plate as Plate
from .section.scantling import Made as Made, Member as Member
from .section.section import Section as Section
from .section.stiffener import MAX_PLATES as MAX_PLATES, Stiffener as Stiffener
from .section.walls import Walls as Walls

__all__ = exported(globals())
