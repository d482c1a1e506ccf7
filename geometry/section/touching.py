"""Join steel that touches, so that the mid-lines are connected as the steel is."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core import Point, place
from .doublers import merge_stacks
from .drawing_checks import and_others
from .face_joints import meet_mid_lines
from .nearby import PointTree
from .plate import Plate
from .plate_frame import Chords, point_at

MOST_PASSES = 6
"""A plate that moves may leave behind those that end on it, which follow in the next pass. Two or three suffice."""

UNSETTLED = (
    f"plates that touch were still being joined after {MOST_PASSES} passes, so a joint may be left open; "
    "check the number of cells, and draw the plates up to each other's mid-lines"
)


def join_touching(
    plates: list[Plate], snap: float, slits: Sequence[Point] = (), merges: bool = True
) -> tuple[list[Plate], list[str]]:
    """Count repeated plates once, take ends from faces to mid-lines, and make one wall of plates face to face.

    Args:
        plates: The whole section, after mirroring.
        snap: Steel within this distance touches, in metres.
        slits: Points near which nothing is joined.
        merges: Whether plates that are repeated, or lie face to face, are made one.

    Returns:
        The plates in their order, and one warning for each kind of change.

    Raises:
        HulltwistError: Of two plates face to face, only one states its modulus or density.
    """
    plates, repeated = _without_repeats(plates, snap) if merges else (plates, [])
    joints: list[str] = []
    stacks: list[str] = []
    doubts: list[str] = []
    warnings = []
    for _ in range(MOST_PASSES):
        chords = Chords.of(plates, snap)
        neighbours = chords.neighbours(snap)
        if not len(neighbours[0]):
            break
        # Ends go first: a plate that stands on a doubler must reach it while the doubler is still there.
        plates, changes = meet_mid_lines(plates, chords, neighbours, snap, slits)
        joints += changes
        if merges and not changes:
            plates, changes, new_doubts = merge_stacks(plates, chords, neighbours, snap, slits)
            doubts += new_doubts
            stacks += changes
        if not changes:
            break
    else:
        warnings.append(UNSETTLED)
    if repeated:
        warnings.append(f"{repeated[0]}, and was counted once{and_others(len(repeated), 'plate')}")
    if joints:
        warnings.append(
            f"{joints[0]}, and was joined to its mid-line{and_others(len(joints), 'joint')}. "
            "If they are not welded, list the point under 'slits'"
        )
    if stacks:
        warnings.append(
            f"{stacks[0]}, and were made one wall of their joint thickness{and_others(len(stacks), 'wall')}"
        )
    if doubts:
        warnings.append(f"{doubts[0]}{and_others(len(doubts), 'wall')}. State it for both plates")
    return plates, warnings


def join_faces(plates: list[Plate], snap: float, slits: Sequence[Point] = ()) -> tuple[list[Plate], list[str]]:
    """Only take ends from faces to mid-lines, where they stay joined if a thickness changes. No plate is cut."""
    return join_touching(plates, snap, slits, merges=False)


def _without_repeats(plates: list[Plate], snap: float) -> tuple[list[Plate], list[str]]:
    """The plates without those that repeat an earlier one, and a description of each repeat."""
    chord_middles = np.array([(plate.start, plate.end) for plate in plates], dtype=float).mean(axis=1)
    kept = dict(enumerate(plates))
    repeats = []
    for first, second in sorted(PointTree(chord_middles).pairs_within(snap).tolist()):
        if first in kept and second in kept and _is_repeat(kept[first], kept[second], snap):
            original, repeat = kept[first], kept.pop(second)
            if repeat.stiffeners and not original.stiffeners:
                kept[first] = replace(repeat, name=original.name)
            where = place(point_at(original, original.length / 2)[0])
            repeats.append(f"{original.label} is drawn twice at {where}, also as {repeat.label}")
    return list(kept.values()), repeats


def _is_repeat(plate: Plate, other: Plate, snap: float) -> bool:
    """Whether two plates lie on one line and agree in everything but their names. One may lack the stiffeners."""
    backward = math.dist(plate.start, other.start) > math.dist(plate.start, other.end)
    start, end, bulge = (other.end, other.start, -other.bulge) if backward else (other.start, other.end, other.bulge)
    misfit = max(math.dist(plate.start, start), math.dist(plate.end, end), abs(plate.bulge - bulge) * plate.length / 2)
    if misfit > snap or not math.isclose(plate.thickness, other.thickness):
        return False
    if plate.stiffeners and other.stiffeners and (backward or plate.stiffeners != other.stiffeners):
        return False
    drawn = {key: getattr(plate, key) for key in ("start", "end", "bulge", "thickness", "name", "stiffeners")}
    return replace(other, **drawn) == plate
