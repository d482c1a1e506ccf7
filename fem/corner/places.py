"""Where a girder has hatch corners, what they are made of, and whether the radius fits."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
import shapely

from ...core import Array, HulltwistError, norm, warn
from ...geometry import Layout, Material, Section, Segment

FLAT = 0.9
"""Plating lies in the deck if the cosine of its angle to the hatch's cover is above this."""

INSERT_REACH = 2.0
"""An insert covers the deck within this many half axes of the sharp corner, each way."""

THICKEST_INSERT = 10
"""In thicknesses of the deck. A thicker one is a mistake in the unit."""

LEAST_RADIUS = 5
"""In thicknesses. Round a sharper corner the stress varies through the plate, and is no longer plane."""


@dataclass(frozen=True)
class CornerPlate:
    """A plate at a hatch corner, in SI units. Its `thickness` is net: the `corrosion` has been taken off."""

    name: str
    thickness: float
    yield_stress: float | None
    youngs_modulus: float
    corrosion: float = field(default=0.0, repr=False)
    density: float = field(default=Material.density, repr=False)

    @classmethod
    def of(cls, section: Section, wall: int, material: Material) -> "CornerPlate":
        """The plate or the stiffener that a wall of a section belongs to."""
        walls = section.walls
        member = section.members[walls.member[wall]]
        return cls(
            name=section.plates[member.plate].name + " stiffener" * bool(walls.stiffener[wall]),
            thickness=float(walls.thickness[wall]),
            yield_stress=member.yield_stress(material),
            youngs_modulus=member.modulus(material),
            corrosion=member.corrosion,
            density=member.density(material),
        )

    @property
    def gross_thickness(self) -> float:
        """As built."""
        return self.thickness + self.corrosion

    @property
    def stiffness(self) -> float:
        """E t."""
        return self.youngs_modulus * self.thickness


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

    def flat_plates(self, side: int, material: Material) -> list[CornerPlate]:
        """Those that meet at a corner, the deck's first; if none does, the deck's nearest."""
        meeting, nearest = [], []
        for segment in (self.deck, self.opening):
            walls = segment.section.walls
            flat = np.flatnonzero(~walls.stiffener & (np.abs(walls.tangents @ self.inboard(side)) > FLAT))
            gaps = shapely.distance(walls.tree.geometries[flat], shapely.Point(self.edges[side]))
            plates = [CornerPlate.of(segment.section, wall, material) for wall in flat[gaps <= walls.thickness[flat]]]
            meeting += sorted(plates, key=lambda plate: plate.yield_stress or 0.0)
            nearest += [CornerPlate.of(segment.section, wall, material) for wall in flat[np.argsort(gaps)[:1]]]
        return meeting or nearest[:1]

    def deck_plate(self, side: int, material: Material) -> CornerPlate:
        """The thinnest of the `flat_plates`, so that the free edge has its peak on the arc."""
        return min(self.flat_plates(side, material), key=lambda plate: plate.thickness)

    def plate(self, side: int, layout: Layout, material: Material) -> CornerPlate:
        """That of the rounding: the `deck_plate`, or an insert of its steel and corrosion."""
        plate = self.deck_plate(side, material)
        if not (layout.corner and layout.corner.insert_thickness):
            return plate
        return replace(plate, thickness=layout.corner.insert_thickness - plate.corrosion)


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
    """As built: that of the thickest flat plate at either corner. It does not depend on the material."""
    return max(plate.gross_thickness for side in range(2) for plate in end.flat_plates(side, Material()))


def _suits(insert: float | None, deck: float) -> bool:
    return not insert or deck * (1 - 1e-9) <= insert <= THICKEST_INSERT * deck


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

    Examples:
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

    Examples:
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
            rounding = end.deck_plate(side, material)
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
