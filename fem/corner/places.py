"""Where a girder has hatch corners, what they are made of, and whether the radius fits."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ...core import Array, HulltwistError, norm, warn
from ...geometry import Layout, Material, Segment

FLAT = 0.9
"""Plating lies in the deck if the cosine of its angle to the hatch's cover is above this."""

INSERT_REACH = 2.0
"""An insert covers the deck within this many half axes of the sharp corner, each way."""

THICKEST_INSERT = 10
"""In thicknesses of the deck. A thicker one is a slip of the unit."""

LEAST_RADIUS = 5
"""In thicknesses. Round a sharper corner the stress varies through the plate, and is no longer plane."""


@dataclass(frozen=True)
class CornerPlate:
    """The plate that rounds a corner: its name, net thickness in m, and yield stress and Young's modulus in Pa."""

    name: str
    thickness: float
    yield_stress: float | None
    youngs_modulus: float


@dataclass(frozen=True, eq=False)
class HatchEnd:
    """Where an opening meets the deck. `sense` is +1 if the opening lies forward of x, and −1 if aft."""

    x: float
    sense: int
    opening: Segment
    deck: Segment

    @property
    def edges(self) -> Array:
        """(y, z) of the starboard and the port edge of the hatch, in the drawn section."""
        return np.array(self.opening.drawn.hatch_edges)

    def inboard(self, side: int) -> Array:
        """The unit vector across the hatch from its starboard edge, side 0, or its port edge, side 1."""
        chord = self.edges[1 - side] - self.edges[side]
        return chord / norm(chord)

    def breadth_factor(self, layout: Layout) -> float:
        """The hatch's width here over its width as drawn."""
        moved = layout.moved(self.edges, [self.x])[0]
        return float(norm(moved[1] - moved[0]) / norm(self.edges[1] - self.edges[0]))

    def rounding(self, side: int, material: Material) -> "PlateAtCorner":
        """The thinnest flat plate at a corner, aft or forward of it. The free edge then has its peak on the arc."""
        flat = [each for each in self._plates_at(self.deck, side, material) if each.is_flat]
        flat += [each for each in self._plates_at(self.opening, side, material) if each.is_flat and each.touches]
        nearest = [each for each in flat if each.touches] or [min(flat, key=lambda each: each.gap)]
        # Of two that are as thick, the deck's comes first.
        return min(nearest, key=lambda each: (each.net.thickness, not each.in_deck, each.net.yield_stress or 0.0))

    def plate(self, side: int, layout: Layout, material: Material) -> CornerPlate:
        """That of the `rounding`, or an insert of its steel and corrosion."""
        rounding = self.rounding(side, material)
        if not (layout.corner and layout.corner.insert_thickness):
            return rounding.net
        corrosion = rounding.gross_thickness - rounding.net.thickness
        return replace(rounding.net, thickness=layout.corner.insert_thickness - corrosion)

    def neighbours(self, side: int, layout: Layout, material: Material) -> tuple[CornerPlate, ...]:
        """The plates along the hatch's edge, which share the strain of the rounding where it runs out.

        An insert reaches past the arc, and so takes the place of the flat ones.
        """
        has_insert = bool(layout.corner and layout.corner.insert_thickness)
        touching = [each for each in self._plates_at(self.opening, side, material) if each.touches]
        return tuple(each.net for each in touching if not (has_insert and each.is_flat))

    def _plates_at(self, segment: Segment, side: int, material: Material) -> list["PlateAtCorner"]:
        """The walls of a segment that touch a corner, and its nearest flat one."""
        section = segment.section
        walls = section.walls
        gaps = shapely.distance(walls.tree.geometries, shapely.Point(self.edges[side]))
        is_flat = np.abs(walls.tangents @ self.inboard(side)) > FLAT
        gaps[walls.stiffener] = np.inf
        is_near = (gaps <= walls.thickness) | (is_flat & (gaps == gaps[is_flat].min(initial=np.inf)))
        found = []
        for wall in np.flatnonzero(is_near & ~walls.stiffener).tolist():
            plate, member = section.plates[walls.plate[wall]], section.members[walls.member[wall]]
            modulus = float(walls.modulus[wall]) * material.youngs_modulus
            net = CornerPlate(plate.name, float(walls.thickness[wall]), member.yield_stress(material), modulus)
            place = gaps[wall], is_flat[wall], segment is self.deck
            found.append(PlateAtCorner(net, plate.thickness, member.density(material), *place))
        return found


class PlateAtCorner(NamedTuple):
    """A plate as seen from a hatch corner, which is `gap` m away."""

    net: CornerPlate
    gross_thickness: float
    density: float
    gap: float
    is_flat: bool
    in_deck: bool
    """Whether it is in the deck at the hatch's end, and not beside the hatch."""

    @property
    def touches(self) -> bool:
        """Whether it reaches the corner."""
        return self.gap <= self.net.thickness


def hatch_ends(layout: Layout) -> list[HatchEnd]:
    """From aft to fore, with the steps in a hatch's width that can be rounded. An end of the girder has no corners."""
    ends = []
    for aft, fore in pairwise(layout.segments):
        if _is_open(fore) and not _is_open(aft):
            ends.append(HatchEnd(aft.end, 1, fore, aft))
        elif _is_open(aft) and not _is_open(fore):
            ends.append(HatchEnd(aft.end, -1, aft, fore))
        elif _is_open(aft):
            steps = HatchEnd(aft.end, 1, fore, aft), HatchEnd(aft.end, -1, aft, fore)
            ends += [step for step in steps if _takes_the_rounding(step, layout)]
    return ends


def width_steps(layout: Layout, but: Iterable[float] = ()) -> list[float]:
    """The x of every step in the edge of an open hatch, `but` for some, such as those that are rounded."""
    steps = set()
    for aft, fore in pairwise(layout.segments):
        if _is_open(aft) and _is_open(fore):
            shifts = np.subtract(aft.drawn.hatch_edges or 0, fore.drawn.hatch_edges or 0)
            if np.abs(shifts).max() > aft.drawn.snap:
                steps.add(aft.end)
    return sorted(steps.difference(but))


def _takes_the_rounding(step: HatchEnd, layout: Layout) -> bool:
    """Whether the deck runs on level past both edges of the wider opening, with room for the radius and its insert."""
    corner, section = layout.corner, step.deck.drawn
    if corner is None:
        return False
    inward, upward = (np.array(section.hatch_edges) - step.edges).T * [[1, -1], [1, 1]]
    has_room = inward.min() * step.breadth_factor(layout) > corner.across
    is_long = min(each.end - each.start for each in (step.opening, step.deck)) > 2 * corner.along
    if not (has_room and is_long and np.abs(upward).max() <= section.snap):
        return False
    return _suits(corner.insert_thickness, _deck_thickness(step))


def _deck_thickness(end: HatchEnd) -> float:
    """As built, at the thicker of the two corners. The material only chooses between plates of one thickness."""
    return max(end.rounding(side, Material()).gross_thickness for side in range(2))


def _suits(insert: float | None, deck: float) -> bool:
    return not insert or deck <= insert <= THICKEST_INSERT * deck


def _is_open(segment: Segment) -> bool:
    return not segment.covered and segment.drawn.hatch_edges is not None


def rounded_ends(layout: Layout, material: Material) -> list[HatchEnd]:
    """The hatch ends that are rounded, with a warning for each doubt about them.

    Raises:
        HulltwistError: If the radius does not fit a hatch, or the insert is thinner than the deck.
    """
    corner = layout.corner
    if corner is None:
        return []
    ends = hatch_ends(layout)
    unrounded = [f"{x:g}" for x in width_steps(layout, but=[end.x for end in ends])]
    if unrounded:
        warn(
            f"the corners where a hatch steps in width, at x = {', '.join(unrounded)} m, stay sharp and are not "
            "checked; a rounding needs a level step on both sides, with room for girder.corner_radius, "
            "and an insert that suits its deck"
        )
    elif not ends:
        warn("girder.corner_radius changes nothing, as no hatch ends at a deck; give girder.hatches")
    for end in ends:
        start, stop = next((a, b) for a, b in layout.hatches if a <= end.opening.start < b)
        width = end.opening.drawn.hatch_width * end.breadth_factor(layout)
        if 2 * corner.along >= stop - start or 2 * corner.across >= width:
            raise HulltwistError(
                f"girder.corner_radius: {corner.along:g} m along and {corner.across:g} m across do not fit the hatch "
                f"from x = {start:g} to {stop:g} m, which is {width:.4g} m wide; keep below half its length and width"
            )
        _check_insert(end, layout)
        _warn_of_doubts(end, layout, material)
    if has_inner_corners(layout):
        warn("plating divides the hatch; only the outer corners are rounded and checked")
    return ends


def has_inner_corners(layout: Layout) -> bool:
    """Whether plating stands in an opening, as between twin hatches, and so makes corners of its own.

    Args:
        layout: The girder, from `lay_out`.

    Example:
        >>> from hulltwist import barge
        >>> from hulltwist.fem import has_inner_corners
        >>> from hulltwist.geometry import lay_out
        >>> has_inner_corners(lay_out(barge(deck_width=4), 100, hatches=[(30, 70)]))
        False
    """
    sections = [segment.drawn for segment in layout.segments if _is_open(segment) and len(layout.sections) > 1]
    return any(len(section.plated_over.plates) - len(section.plates) > 1 for section in sections)


def rounding_mass(layout: Layout, material: Material) -> float:
    """The steel that the roundings of the hatch corners and their inserts add, as built.

    Args:
        layout: The girder, from `lay_out`.
        material: The ship's, for the density of plates that state none.

    Returns:
        In kg. It is zero without `layout.corner`.

    Example:
        Four corners of 40 mm plate, each of the area (1 − π/4) r², weigh 270 kg.

        >>> from hulltwist import barge
        >>> from hulltwist.fem import rounding_mass
        >>> from hulltwist.geometry import HatchCorner, Material, lay_out
        >>> layout = lay_out(barge(deck_width=4), 100, [(30, 70)], corner=HatchCorner(1.0, 1.0))
        >>> round(rounding_mass(layout, Material()))
        270
    """
    corner = layout.corner
    if corner is None:
        return 0.0
    rectangle = corner.along * corner.across
    mass = 0.0
    for end in hatch_ends(layout):
        for side in range(2):
            rounding = end.rounding(side, material)
            deck = rounding.gross_thickness
            insert = corner.insert_thickness or deck
            # An insert takes three quarters of the rectangle about the sharp corner; the fourth is the opening.
            volume = rectangle * ((1 - np.pi / 4) * insert + 3 * INSERT_REACH**2 * (insert - deck))
            mass += volume * rounding.density
    return mass


def _check_insert(end: HatchEnd, layout: Layout) -> None:
    insert = layout.corner and layout.corner.insert_thickness
    deck = _deck_thickness(end)
    if insert and not _suits(insert, deck):
        raise HulltwistError(
            f"girder.corner_insert: it is {insert * 1e3:g} mm thick, and the deck {deck * 1e3:g} mm; give its whole "
            f'thickness, like "{1.5e3 * deck:g} mm", from that of the deck to {THICKEST_INSERT} times as much'
        )


def _warn_of_doubts(end: HatchEnd, layout: Layout, material: Material) -> None:
    corner = layout.corner
    assert corner is not None
    # The minimum radius of curvature of an ellipse, b²/a.
    sharpest = min(corner.along, corner.across) ** 2 / max(corner.along, corner.across)
    thickness = max(end.plate(side, layout, material).thickness for side in range(2))
    if min(corner.along, corner.across) < _deck_thickness(end):
        raise HulltwistError(
            f"girder.corner_radius: {min(corner.along, corner.across):g} m is less than the deck is thick; "
            'give it in m, or with its unit, like "600 mm"'
        )
    if sharpest < LEAST_RADIUS * thickness:
        warn(
            f"the hatch corners bend at a radius of {sharpest:.3g} m, under {LEAST_RADIUS} thicknesses of their plate; "
            "plane stress understates the stress there"
        )
    if any(0 < end.sense * (bulkhead.x - end.x) < corner.along for bulkhead in layout.bulkheads):
        warn(f"a bulkhead crosses the rounding of the hatch at x = {end.x:g} m; the stress at its weld is not resolved")
