"""The key section.hatch_width: the same section with a wider or a narrower hatch."""

from dataclasses import replace

from ..core import HulltwistError, Point
from ..geometry import Section

COAMING_REACH = 1 / 40
"""Plating above the deck within this share of the breadth from a hatch edge is its coaming, and moves with it."""

LIP_REACH = 1 / 470
"""Plating within this share of the breadth from a hatch edge, 25 mm in 12 m, stands in line with it."""


def with_hatch_width(section: Section, width: float) -> Section:
    """Move the hatch edges apart or together, each with its coaming and the plating in line with it."""
    if section.hatch_edges is None:
        raise HulltwistError("hatch_width: the section has no deck opening to widen; draw one")
    (starboard, level), (port, other_level) = section.hatch_edges
    shift, snap, middle = (width - port + starboard) / 2, section.snap, (starboard + port) / 2
    if width >= section.breadth:
        raise HulltwistError(f"hatch_width: {width:g} m leaves no deck; keep it below {section.breadth:g} m")
    if port - starboard > section.breadth - 2 * snap:
        raise HulltwistError("hatch_width: the section has no deck whose width could change; draw one")

    # The lip of a deck past its hatch girder is too short to leave behind: the girder moves with the edge.
    in_line = max(snap, LIP_REACH * section.breadth)
    sides = section.moulded.lines[..., 0].min(), section.moulded.lines[..., 0].max()

    def moved(point: Point) -> Point:
        y, z = point
        gap = min(abs(y - starboard), abs(y - port))
        coaming = z > max(level, other_level) + snap and gap < COAMING_REACH * section.breadth
        if gap > snap and min(y - sides[0], sides[1] - y) <= snap:
            return point
        return (y + shift * (1 if y > middle else -1), z) if gap <= in_line or coaming else point

    plates = [replace(plate, start=moved(plate.start), end=moved(plate.end)) for plate in section.plates]
    edges = moved(section.hatch_edges[0]), moved(section.hatch_edges[1])
    changed = section.redrawn(plates, edges)
    if changed.cells != section.cells:
        raise HulltwistError(
            f"hatch_width: at {width:g} m the moved plates cross others; keep nearer to the drawn width"
        )
    return changed
