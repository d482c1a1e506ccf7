"""Which section the girder has where, and its hatches and bulkheads."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from .errors import HulltwistError, require_positive, warn
from .section import Section

Span = tuple[float, float]

RESOLUTION = 1 / 200
"""Joints closer than this share of the section's size are one: no beam theory can tell them apart, and an element
between them would be ill-conditioned."""


@dataclass(frozen=True)
class Bulkhead:
    """A flat transverse plate over the whole section, closed over the hatch."""

    x: float
    thickness: float


@dataclass(frozen=True)
class Segment:
    """A prismatic length of the girder. `drawn` is its section before any plating over."""

    start: float
    end: float
    drawn: Section
    covered: bool = False
    cross_deck: bool = False
    """Plated over between two hatches, for less than a third of the hatch's width."""

    @property
    def section(self) -> Section:
        """The section as built."""
        return self.drawn.plated_over if self.covered else self.drawn


@dataclass(frozen=True)
class Layout:
    """The girder's structure from aft to fore. Without bulkheads, the section is taken to keep its shape."""

    segments: tuple[Segment, ...]
    bulkheads: tuple[Bulkhead, ...] = ()
    hatches: tuple[Span, ...] = ()

    @property
    def length(self) -> float:
        """The girder's length."""
        return self.segments[-1].end

    @property
    def sections(self) -> list[Section]:
        """Each distinct section once, from aft to fore."""
        return list(dict.fromkeys(segment.section for segment in self.segments))

    @property
    def joints(self) -> list[float]:
        """The ends, the changes of section and the bulkheads, in order."""
        return sorted({0.0, *(segment.end for segment in self.segments), *(each.x for each in self.bulkheads)})

    @property
    def resolution(self) -> float:
        """The least distance along x at which two joints or point torques are told apart."""
        return _resolution(self.sections, self.length)

    def segment_at(self, x: float) -> Segment:
        """The segment that holds x; at a change of section, the forward one."""
        return next((segment for segment in self.segments if x < segment.end), self.segments[-1])

    @property
    def steel_volume(self) -> float:
        """Plates, stiffeners and bulkheads together."""
        plating = sum((each.end - each.start) * float(each.section.walls.areas.sum()) for each in self.segments)
        return plating + sum(each.thickness * self.segment_at(each.x).drawn.envelope.area for each in self.bulkheads)


def lay_out(
    section: Section,
    length: float,
    hatches: Sequence[Span] | None = None,
    bulkheads: Sequence[Bulkhead] = (),
    other_sections: Sequence[tuple[Span, Section]] = (),
) -> Layout:
    """A girder of one section, or of `other_sections` where given, plated over outside its `hatches`.

    With `hatches` None it is open throughout.
    """
    require_positive("girder", length=length)

    def rounded(x: float) -> float:
        """Positions that differ by round-off alone become one."""
        return length if abs(x - length) < 1e-9 * length else float(f"{x:.10g}")

    openings = sorted((rounded(a), rounded(b)) for a, b in ([(0.0, length)] if hatches is None else hatches))
    others = [((rounded(a), rounded(b)), each) for (a, b), each in other_sections]
    plates = sorted((Bulkhead(rounded(each.x), each.thickness) for each in bulkheads), key=lambda each: each.x)
    _check_spans("hatches", openings, length)
    _check_spans("segments", sorted(span for span, _ in others), length)
    _check_bulkheads(plates, length)

    segments = []
    cuts = sorted({0.0, length, *(x for span in (*openings, *(span for span, _ in others)) for x in span)})
    for start, end in pairwise(cuts):
        drawn = next((each for (a, b), each in others if a <= start < b), section)
        is_open = any(a <= start < b for a, b in openings)
        if is_open and hatches is not None and drawn.hatch_edges is None:
            warn(f"the section at x = {start:g} m has no deck opening, so the hatch there changes nothing")
        covered = not is_open and drawn.hatch_edges is not None
        gap = next(
            (after[0] - before[1] for before, after in pairwise(openings) if before[1] <= start < after[0]), None
        )
        strip = covered and gap is not None and gap < drawn.hatch_width / 3
        segments.append(Segment(start, end, drawn, covered, strip))
    return Layout(tuple(segments), tuple(plates), tuple(openings))


def _resolution(sections: Sequence[Section], length: float) -> float:
    return RESOLUTION * min(length, *(section.walls.size for section in sections))


def _check_spans(key: str, spans: Sequence[Span], length: float) -> None:
    for start, end in spans:
        if not start < end:
            raise HulltwistError(f"girder.{key}: [{start:g}, {end:g}] has no length; give the aft end first")
        if start < 0 or end > length:
            raise HulltwistError(f"girder.{key}: [{start:g}, {end:g}] is outside the ship; keep to 0 … {length:g} m")
    for (a, b), (c, d) in pairwise(spans):
        if c < b:
            raise HulltwistError(f"girder.{key}: [{a:g}, {b:g}] and [{c:g}, {d:g}] overlap; shorten or merge them")


def _check_bulkheads(bulkheads: Sequence[Bulkhead], length: float) -> None:
    for each in bulkheads:
        if not 0 <= each.x <= length:
            raise HulltwistError(f"girder.bulkheads: x = {each.x:g} is outside the ship; keep to 0 … {length:g} m")
        require_positive(f"girder.bulkheads at x = {each.x:g}", thickness=each.thickness)
        if each.thickness > length / 50:
            raise HulltwistError(
                f"girder.bulkheads: the one at x = {each.x:g} is {each.thickness:g} m thick; "
                f'a bare number is in metres, so write "{each.thickness:g} mm" if meant so'
            )
    for before, after in pairwise(bulkheads):
        if before.x == after.x:
            raise HulltwistError(f"girder.bulkheads: two stand at x = {after.x:g}; keep one")
