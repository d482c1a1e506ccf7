"""A thin-walled cross-section: plates, noded and checked."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from .arrays import Array, Point
from .deck import Deck, find_deck
from .display import sketch
from .drawing_checks import check_connected, check_overlaps, check_stiffeners, gap_warnings, near_misses
from .errors import HulltwistError, place, require_positive, warn
from .hatch import cover_plates, describe_doubt, find_hatch_edges
from .moulded import moulded_walls
from .noding import join
from .outline import solid_outline
from .plate import MAX_PLATES, Plate
from .touching import join_touching
from .walls import Walls

SNAP = 0.02
"""The default snapping distance, as a share of the thinnest plate."""

MAX_SNAP = 0.5e-3


class Section:
    """Plates joined wherever their mid-lines meet.

    Args:
        plates: `Plate`s, or rows (y1, z1, y2, z2, t).
        mirror: The plates are one half; add the other. A plate on the centreline is not doubled.
        snap: Gaps up to this are closed, with a warning. The default is 2 % of the thinnest plate, 0.5 mm at most.
        slits: Points near which a narrow gap is meant, and needs no warning.
        hatch_edges: The two points between which the deck is plated over. By default they are found,
            with a warning where the deck is in doubt.
        cover_thickness: The thickness of that plating. By default that of the plate at the hatch edge.
    """

    def __init__(
        self,
        plates: Iterable[Plate | Sequence[float]],
        *,
        mirror: bool = False,
        snap: float | None = None,
        slits: Sequence[Point] = (),
        hatch_edges: tuple[Point, Point] | None = None,
        cover_thickness: float | None = None,
    ) -> None:
        drawn = [_as_plate(row, number) for number, row in enumerate(plates, 1)]
        if not 0 < len(drawn) <= MAX_PLATES:
            raise HulltwistError(f"the section has {len(drawn):,} plates; give from 1 to {MAX_PLATES:,}")
        self.snap = min(SNAP * min(plate.thickness for plate in drawn), MAX_SNAP) if snap is None else snap
        require_positive("section", snap=self.snap)
        whole = _with_mirror_image(drawn, self.snap) if mirror else drawn
        joined, joints = join_touching(whole, self.snap, slits)
        self.plates: tuple[Plate, ...] = tuple(joined)
        self.slits = tuple(slits)
        self._hatch_edges, self._cover_thickness = hatch_edges, cover_thickness
        lines, thickness, plate, stiffener = _mid_lines(self.plates, self.snap)
        notes = _check_thickness(self.plates, lines)
        self.walls, gaps = join(lines, thickness, plate, stiffener, self.snap)
        lost = np.setdiff1d(plate, self.walls.plate)
        if len(lost):
            raise HulltwistError(
                f"{self.plates[lost[0]].label} is shorter than the snapping distance, {self.snap * 1e3:.3g} mm; "
                "remove it or set a smaller 'snap'"
            )
        check_overlaps(self.walls, self.plates)
        check_connected(self.walls, self.plates)
        check_stiffeners(self.walls, self.plates)
        self._misses = near_misses(self.walls)
        gap_notes = gap_warnings(self.walls, self.plates, gaps, self._misses, self.slits, self.snap)
        self.warnings: tuple[str, ...] = (*notes, *joints, *gap_notes)
        warn(*self.warnings)

    @property
    def cells(self) -> int:
        """The number of closed cells."""
        return self.walls.cells

    @cached_property
    def moulded(self) -> Walls:
        """The plating without its stiffeners, fenders and keels."""
        return moulded_walls(self.walls)

    @cached_property
    def _decks(self) -> tuple[Deck, Deck]:
        return find_deck(self.moulded, -1), find_deck(self.moulded, 1)

    @property
    def stiffener_counts(self) -> Array:
        """How many stiffeners each plate carries."""
        walls = self.walls
        webs = walls.stiffener & np.isin(walls.ends[:, 0], walls.ends[~walls.stiffener])
        return np.bincount(walls.plate[webs], minlength=len(self.plates))

    @property
    def breadth(self) -> float:
        """The moulded breadth, between the outermost mid-lines. Fenders do not count."""
        return float(self.moulded.extent[0])

    @property
    def centreline(self) -> float:
        """The y midway between the two sides."""
        y = self.moulded.lines[..., 0]
        return float(y.min() + y.max()) / 2

    @property
    def baseline(self) -> float:
        """The z of the lowest mid-line. Keels do not count."""
        return float(self.moulded.lines[..., 1].min())

    @property
    def depth(self) -> float:
        """The moulded depth, from the baseline to the deck at the higher side. A bulwark does not count."""
        height = max(deck.height for deck in self._decks)
        if self._hatch_edges is not None:
            # What looks like a bulwark is the side itself if the hatch is stated to lie at its top.
            top = max(deck.top for deck in self._decks)
            if any(abs(z - top) <= self.snap for _, z in self._hatch_edges):
                height = max(height, top)
        return height - self.baseline

    @property
    def size(self) -> float:
        """The larger of the moulded hull's breadth and height."""
        return float(self.moulded.extent.max())

    @property
    def hatch_width(self) -> float:
        """The width of the deck opening; zero if there is none."""
        return self.hatch_edges[1][0] - self.hatch_edges[0][0] if self.hatch_edges else 0.0

    @property
    def deck_width(self) -> float:
        """The mean width of the deck at each side of the opening."""
        return (self.breadth - self.hatch_width) / 2

    @cached_property
    def outline(self) -> shapely.Polygon:
        """The steel as one solid polygon, with a hole for each cell."""
        return solid_outline(self.walls, [miss.node for miss in self._misses])

    @property
    def hatch_edges(self) -> tuple[Point, Point] | None:
        """The starboard and port edge of the deck opening, or None where there is none. Warns if it is in doubt."""
        edges, doubts = self._hatch
        warn(*doubts)
        return edges

    @cached_property
    def _hatch(self) -> tuple[tuple[Point, Point] | None, list[str]]:
        if self._hatch_edges is None:
            edges = find_hatch_edges(self.moulded, *self._decks)
            return edges, describe_doubt(edges, *self._decks)
        for edge in self._hatch_edges:
            if self.walls.nearest(edge)[2] > self.snap:
                raise HulltwistError(f"hatch_edges: {place(edge)} is on no plate; give a point on a mid-line")
        return (min(self._hatch_edges), max(self._hatch_edges)), []

    @cached_property
    def plated_over(self) -> "Section":
        """This section with its deck opening closed by plates named 'cover', which follow its own plates."""
        if self.hatch_edges is None:
            return self
        covers = cover_plates(self.walls, self.hatch_edges, self._cover_thickness, self.snap)
        return Section([*self.plates, *covers], snap=self.snap, slits=self.slits) if covers else self

    @property
    def cover_thickness(self) -> float | None:
        """The thickness of the plating over the hatch; None if there is no opening to plate."""
        return None if self.plated_over is self else self.plated_over.plates[-1].thickness

    @cached_property
    def envelope(self) -> BaseGeometry:
        """The area inside the outer mid-lines, closed over the hatch. Empty where they enclose nothing."""
        return cast(BaseGeometry, shapely.union_all(self.plated_over.walls.cell_polygons))

    def __repr__(self) -> str:
        return f"Section({len(self.plates)} plates, {len(self.walls)} walls, {self.cells} cells)"

    def _repr_svg_(self) -> str:
        return sketch(self.walls.lines, repr(self))


def _as_plate(row: Plate | Sequence[float], number: int) -> Plate:
    if isinstance(row, Plate):
        return row if row.name else replace(row, name=str(number))
    if len(row) != 5:
        raise HulltwistError(f"plate {number} has {len(row)} values; give five: y1, z1, y2, z2, t")
    y1, z1, y2, z2, thickness = map(float, row)
    return Plate((y1, z1), (y2, z2), thickness, str(number))


def _with_mirror_image(plates: list[Plate], snap: float) -> list[Plate]:
    reach = np.array([plate.along(np.linspace(0, 1, 5))[0][:, 0] for plate in plates])
    if reach.min() < -snap and reach.max() > snap:
        lesser = plates[int(np.argmin(reach.min(axis=1) if reach.max() >= -reach.min() else -reach.max(axis=1)))]
        raise HulltwistError(f"mirror: {lesser.label} lies across the centreline; draw one side only, or drop 'mirror'")
    near, far = ("port", "starboard") if reach.max() > snap else ("starboard", "port")
    whole = []
    for plate, off_centre in zip(plates, np.abs(reach).max(axis=1) > snap):
        if off_centre:
            whole += [
                replace(plate, name=f"{plate.name} {near}"),
                replace(plate.mirrored(), name=f"{plate.name} {far}"),
            ]
        else:
            whole.append(plate)
    return whole


def _mid_lines(plates: Sequence[Plate], snap: float) -> tuple[Array, Array, Array, Array]:
    """Every straight line of the drawing, with its thickness, its plate, and whether it is a stiffener."""
    parts: list[tuple[Array, Array, int, bool]] = []
    count = 0

    def add(lines: Array, thickness: Array, index: int, stiffener: bool) -> None:
        nonlocal count
        count += len(lines)
        if count > MAX_PLATES:
            raise HulltwistError(f"the section has over {MAX_PLATES:,} plates, stiffener parts and chords; simplify it")
        parts.append((lines, thickness, index, stiffener))

    ends = np.array([point for plate in plates for point in (plate.start, plate.end)], dtype=float)
    junctions = KDTree(ends)
    for index, plate in enumerate(plates):
        for stiffener in plate.stiffeners:
            try:
                lines, thickness = plate.stiffener_lines(stiffener, junctions)
            except HulltwistError as error:
                raise HulltwistError(f"{plate.label}: {error}") from None
            add(lines, thickness, index, True)
    landings = np.vstack([ends, *(part[0][:, 0] for part in parts)])
    for index, plate in enumerate(plates):
        points = plate.polyline(landings, snap)
        add(np.stack([points[:-1], points[1:]], axis=1), np.full(len(points) - 1, plate.thickness), index, False)
    parts.sort(key=lambda part: part[3])
    all_lines, all_thickness, indices, flags = zip(*parts)
    counts = [len(lines) for lines in all_lines]
    return (
        np.concatenate(all_lines),
        np.concatenate(all_thickness),
        np.repeat(indices, counts),
        np.repeat(flags, counts),
    )


def _check_thickness(plates: Sequence[Plate], lines: Array) -> list[str]:
    size = float(np.ptp(lines.reshape(-1, 2), axis=0).max())
    thickest = max(plates, key=lambda plate: plate.thickness)
    facts = f"{thickest.label} is {thickest.thickness:g} m thick in a section {size:g} m across"
    if thickest.thickness > size / 4:
        raise HulltwistError(f'{facts}; a bare number is in metres, so write "{thickest.thickness:g} mm" if meant so')
    if thickest.thickness < size * 1e-5:
        raise HulltwistError(f"{facts}; a bare number is in metres, so give the coordinates their unit")
    return [f"{facts}: too thick for thin-walled theory. Check its unit"] if thickest.thickness > size / 10 else []
