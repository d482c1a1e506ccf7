"""Tell the sums in a weight list from its items, by their numbers.

A row is a sum if its mass is that of the rows next above or below it, and its centre is theirs: Σ m x / Σ m.
"""

import re
from bisect import bisect_left
from dataclasses import dataclass
from typing import NamedTuple

from ....core import HulltwistError, warn
from .headings import plain
from .table import TOTALS

SUM_WORDS = re.compile(r"\b(?:(?:sub)?totals?|sum|summe|gesamt|toplam[iı]?)\b", re.I)
GROUP_NAMES = ("deadweight", "dwt", "displacement", "lightship", "lightweight")
"""These are sums where the masses say so, and otherwise items like any other."""

MASS_ROUNDING = 0.005
"""Rounding explains a misfit of this share at most, however few the digits: 1 t and 2 t do not make 4 t."""

CENTRE_ROUNDING = 0.05
"""An item's centre is taken as known to this many metres at worst: a whole number is more often exact than rounded."""


class Figure(NamedTuple):
    """A number in SI, and half of its last written digit."""

    value: float
    rounding: float


@dataclass(frozen=True)
class Entry:
    """A row of a weight list. Its `centre` is x and z, either of which may be missing."""

    row: int
    place: str
    name: str
    mass: Figure
    centre: tuple[Figure | None, Figure | None]
    free_surface_moment: float

    @property
    def label(self) -> str:
        """The row as messages name it."""
        return f"{self.place}: '{self.name[:40] or 'the row'}' ({self.mass.value / 1e3:,.7g} t)"

    @property
    def is_total(self) -> bool:
        """Whether its name can mean nothing but a sum."""
        return plain(self.name) in TOTALS

    @property
    def sounds_like_sum(self) -> bool:
        """Whether its name may mean a sum."""
        return self.is_total or bool(SUM_WORDS.search(self.name)) or plain(self.name) in GROUP_NAMES


def without_sums(entries: list[Entry]) -> list[Entry]:
    """The items. Every row that is left out, and every item that may be a sum, is named in a warning.

    Raises:
        HulltwistError: A sum has a free-surface moment that its items lack.
    """
    doubts: dict[int, str] = {}
    sums: dict[int, str] = {}
    # Sums stand below their items or above them, and a grand total may close a list whose groups are headed by theirs.
    for step in (1, -1, 1):
        _find_sums([entry for entry in entries if entry.row not in sums and entry.mass.value][::step], sums, doubts)
    items = [entry for entry in entries if entry.row not in sums and not entry.is_total]
    mass = sum(item.mass.value for item in items)
    for entry in entries:
        if entry.row in sums:
            warn(sums[entry.row])
        elif entry.is_total:
            _require_moment_in_items(entry, items)
            warn(
                f"{entry.label} was taken for a note or a total, and skipped, but it DISAGREES with the rows beside "
                f"it; all items come to {mass / 1e3:,.7g} t. Check the sheet"
            )
        elif entry.row in doubts:
            warn(doubts[entry.row])
        elif SUM_WORDS.search(entry.name) and entry.mass.value:
            warn(f"{entry.label} is not the sum of the rows beside it, and was counted as an item; remove it if a sum")
    return items


def _find_sums(entries: list[Entry], sums: dict[int, str], doubts: dict[int, str]) -> None:
    """Note, by row, the message for each entry that sums those just before it, or that may."""
    items: list[Entry] = []
    running = [0.0]
    for entry in entries:
        parts = _parts(entry, items, running)
        if parts and _is_sum(entry, parts):
            _require_moment_in_items(entry, parts)
            sums[entry.row] = _describe_sum(entry, parts)
        elif not entry.is_total:
            if parts and _may_be_sum(entry, parts):
                doubts[entry.row] = (
                    f"{entry.label} weighs as much as the {len(parts)} rows beside it, but was counted as an item; "
                    "if it is their sum, name it 'Subtotal'"
                )
            items.append(entry)
            running.append(running[-1] + entry.mass.value)


def _parts(entry: Entry, items: list[Entry], running: list[float]) -> list[Entry]:
    """The last items, if together they weigh what the entry does. `running` is the mass before each item."""
    before = running[-1] - entry.mass.value
    index = bisect_left(running, before)
    first = min(range(max(index - 1, 0), min(index + 1, len(running))), key=lambda at: abs(running[at] - before))
    misfit = abs(running[first] - before)
    if misfit > MASS_ROUNDING * abs(entry.mass.value):
        return []
    parts = items[first:]
    rounding = entry.mass.rounding + sum(part.mass.rounding for part in parts) + 1e-12 * abs(running[-1])
    return parts if misfit <= rounding else []


class Axis(NamedTuple):
    """How a row's centre compares with that of its supposed parts, along x or z."""

    agrees: bool
    is_telling: bool
    """Whether the parts lie apart, so that agreement is no matter of course."""


def _axes(entry: Entry, parts: list[Entry]) -> list[Axis]:
    axes = []
    for axis, claimed in enumerate(entry.centre):
        known = [(part.mass.value, figure) for part in parts if (figure := part.centre[axis])]
        if claimed and len(known) == len(parts):
            places = [figure.value for _, figure in known]
            centre = sum(mass * figure.value for mass, figure in known) / sum(mass for mass, _ in known)
            tolerance = claimed.rounding + min(max(figure.rounding for _, figure in known), CENTRE_ROUNDING)
            axes.append(Axis(abs(centre - claimed.value) <= tolerance, max(places) - min(places) > tolerance))
    return axes


def _is_sum(entry: Entry, parts: list[Entry]) -> bool:
    axes = _axes(entry, parts)
    agrees = all(axis.agrees for axis in axes)
    if entry.is_total:
        return True
    if len(parts) == 1:
        # Two equal rows are two items, unless just one of them is named as a sum.
        return agrees and entry.sounds_like_sum and not parts[0].sounds_like_sum
    if SUM_WORDS.search(entry.name) or plain(entry.name) in ("deadweight", "dwt", "displacement"):
        return True
    # A centre tank may well hold as much as the two wing tanks abreast of it.
    return agrees and (entry.sounds_like_sum or not axes or any(axis.is_telling for axis in axes))


def _may_be_sum(entry: Entry, parts: list[Entry]) -> bool:
    if len(parts) == 1:
        return False
    axes = _axes(entry, parts)
    # Among like masses, as of containers, sums arise by chance. Among three unlike ones they seldom do.
    unlike_masses = len({part.mass.value for part in parts}) > 2
    partly_agrees = any(axis.agrees and axis.is_telling for axis in axes)
    return entry.sounds_like_sum or unlike_masses or partly_agrees or all(axis.agrees for axis in axes)


def _describe_sum(entry: Entry, parts: list[Entry]) -> str:
    rows = "the row" if len(parts) == 1 else f"the {len(parts)} rows"
    side = "above" if parts[0].row < entry.row else "below"
    message = f"{entry.label} sums {rows} {side} it, so it was taken for a note or a total, and skipped"
    if not all(axis.agrees for axis in _axes(entry, parts)):
        return f"{message}; but its centre DISAGREES with theirs. Check the sheet"
    return message if entry.sounds_like_sum else f"{message}; if it is an item, move it elsewhere in the list"


def _require_moment_in_items(entry: Entry, parts: list[Entry]) -> None:
    """Skipping a sum must not lose a free surface, which would flatter the stability."""
    listed = sum(part.free_surface_moment for part in parts)
    if entry.free_surface_moment > listed * (1 + 2 * MASS_ROUNDING):
        raise HulltwistError(
            f"{entry.label} is a sum, but its free-surface moment of {entry.free_surface_moment / 1e3:g} t·m is more "
            f"than the {listed / 1e3:g} t·m of its items; give the moments to the items"
        )
