"""Arcs that are given by their radius: a plate with one, and the bilge of a section that is drawn square."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core import Array, HulltwistError, as_point, cross, norm, place, project, require_positive
from .plate import Plate

LEAST_BILGE_TURN = math.radians(30)
"""A lesser turn is a knuckle in the bottom or the side."""


def with_radii_resolved(plates: Sequence[Plate], mirror: bool) -> list[Plate]:
    """Each plate that has a `radius`, as the shorter arc that bulges away from the middle of the section."""
    ends = np.array([point for plate in plates for point in (plate.start, plate.end)], dtype=float)
    middle = (ends.min(axis=0) + ends.max(axis=0)) / 2
    if mirror:
        middle[0] = 0.0
    return [_bent(plate, middle) if plate.radius else plate for plate in plates]


def _bent(plate: Plate, middle: Array) -> Plate:
    chord = np.subtract(plate.end, plate.start)
    half_sweep = math.asin(min(float(norm(chord)) / (2 * abs(plate.radius)), 1.0))
    # An arc that turns from y towards z bulges to the right of its chord.
    outward = 1.0 if cross(chord, middle - plate.start) >= 0 else -1.0
    return replace(plate, radius=0.0, bulge=math.copysign(math.tan(half_sweep / 2), outward * plate.radius))


def with_round_bilges(plates: Sequence[Plate], radius: float, snap: float) -> list[Plate]:
    """A whole section with both bilge corners rounded. The arc takes the bottom's thickness and material.

    Raises:
        HulltwistError: If a side has no such corner, or its plates are too short for the radius.
    """
    require_positive("section", bilge_radius=radius)
    rounded = list(plates)
    for side, name in ((1.0, "bilge port"), (-1.0, "bilge starboard")):
        rounded = _round_corner(rounded, side, radius, snap, name)
    return rounded


def describe_lost_stiffeners(square: Sequence[Plate], rounded: Sequence[Plate]) -> list[str]:
    """A warning if stiffeners that were placed singly stood on the corners that `with_round_bilges` cut off."""

    def placed(plate: Plate) -> int:
        return sum(len(row.at) for row in plate.stiffeners)

    losses = [
        f"{placed(before) - placed(after)} of {before.label}"
        for before, after in zip(square, rounded)
        if placed(after) < placed(before)
    ]
    if not losses:
        return []
    return [
        f"bilge_radius: stiffeners that stood in the bilge were left out: {', '.join(losses)}. "
        "To keep them, draw the bilge as a plate with a radius"
    ]


def _round_corner(plates: list[Plate], side: float, radius: float, snap: float, name: str) -> list[Plate]:
    ends = np.array([[plate.start, plate.end] for plate in plates], dtype=float)
    points = ends.reshape(-1, 2)
    corner = points[np.argmax(points @ [side, -1.0])]
    legs, near_end = np.nonzero(norm(ends - corner) <= snap)
    no_corner = f"bilge_radius: two straight plates, and no third, must meet at a corner at {place(corner)}"
    if len(legs) != 2 or any(plates[leg].sweep for leg in legs):
        raise HulltwistError(f"{no_corner}; or draw the bilge as a plate with a radius")
    reach = ends[legs, 1 - near_end] - corner
    headings = reach / norm(reach)[:, None]
    turn = math.pi - math.acos(np.clip(headings[0] @ headings[1], -1, 1))
    if turn < LEAST_BILGE_TURN:
        raise HulltwistError(f"{no_corner}; or draw the bilge as a plate with a radius")
    setback = radius * math.tan(turn / 2)
    if setback > norm(reach).min() - 2 * snap:
        shorter = plates[legs[np.argmin(norm(reach))]]
        raise HulltwistError(f"bilge_radius: {shorter.label} is too short for {radius:g} m; give less, or draw the arc")

    tangent_points = corner + setback * headings
    bisector = headings.sum(axis=0) / norm(headings.sum(axis=0))
    centre = corner + bisector * radius / math.cos(turn / 2)
    rounded = [_trimmed(plate, corner, tangent_points, centre, snap) for plate in plates]
    for leg, end, point in zip(legs, near_end, tangent_points):
        rounded[leg] = _shortened(plates[leg], int(end), point, setback)
    bottom = plates[legs[np.argmin(np.abs(headings[:, 1]))]]
    chord = Plate(as_point(tangent_points[0]), as_point(tangent_points[1]), bottom.thickness, name, **bottom.make)
    chord = replace(chord, pressure=max(plates[leg].pressure for leg in legs))
    return [*rounded, chord.through(as_point(centre - radius * bisector))]


def _shortened(plate: Plate, end: int, point: Array, setback: float) -> Plate:
    """A leg that stops at the arc. Its stiffeners stay where they were; those in the bilge go."""
    lost_before = setback if end == 0 else 0.0
    short = replace(plate, start=as_point(point)) if end == 0 else replace(plate, end=as_point(point))
    rows = []
    for row in plate.stiffeners:
        if row.spacing:
            rows.append(row)
        elif kept := tuple(at - lost_before for at in row.at if 0 <= at - lost_before <= short.length):
            rows.append(replace(row, at=kept))
    return replace(short, stiffeners=tuple(rows))


def _trimmed(plate: Plate, corner: Array, tangent_points: Array, centre: Array, snap: float) -> Plate:
    """A plate that ended on the corner which is cut off, such as a low inner bottom, ends on the arc."""
    radius = norm(tangent_points[0] - centre)
    for key, tip, other in (("start", plate.start, plate.end), ("end", plate.end, plate.start)):
        _, gaps = project(np.array(tip, dtype=float), np.stack([corner, corner]), tangent_points)
        if gaps.min() > snap or norm(corner - tip) <= snap:
            continue
        inward = np.subtract(other, tip) / math.dist(other, tip)
        to_nearest = (centre - tip) @ inward
        half_chord_squared = radius**2 - cross(inward, centre - tip) ** 2
        cut = float(to_nearest) - math.sqrt(max(half_chord_squared, 0.0))
        if plate.sweep or half_chord_squared <= 0 or not -snap < cut < plate.length:
            raise HulltwistError(f"bilge_radius: {plate.label} stands on the corner that is cut off; draw the arc")
        plate = _shortened(plate, int(key == "end"), tip + cut * inward, cut)
    return plate
