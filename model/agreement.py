"""Say where the hull, the section, the girder and the weights do not describe the same ship."""

import numpy as np
import shapely

from ..core import Point3, place, warn
from ..geometry import Hull, Section
from ..stability import Loading

OVERHANG = 0.15
"""The share of the girder's length by which a counter, a bulb or a raked stem may reach beyond its end."""
SLACK = 0.05
"""The share of a length or a breadth that is put down to rounding, plating and fenders."""
HEIGHT_SLACK = 0.12
"""The share of the depth that is put down to a bar keel, camber, sheer or a bulwark."""
SIDE = 0.4
"""Points further from the middle than this share of the breadth belong to the side, not to a trunk or a house."""
FARTHEST_LCG = 0.2
"""A ship's centre of gravity lies within this share of its length from amidships."""


def warn_of_hull_and_structure(hull: Hull, section: Section | None, girder_length: float | None) -> None:
    """Warn where the hull differs from the girder, which runs from x = 0, or amidships from the section."""
    if girder_length:
        _compare_lengths(hull, girder_length)
    outline = hull.section(hull.middle).reshape(-1, 2)
    if section is None or not len(outline):
        return
    starboard, port = outline[:, 0].min(), outline[:, 0].max()
    breadth, centreline = port - starboard, (port + starboard) / 2
    if abs(breadth - section.breadth) > SLACK * section.breadth:
        cure = "check hull.units and section.units"
        if abs(2 * breadth / section.breadth - 1) < SLACK:
            cure = "if the hull is a half, set hull.mirror = true"
        elif abs(2 * section.breadth / breadth - 1) < SLACK:
            cure = "if the section is a half, set section.mirror = true"
        warn(f"the hull is {breadth:.5g} m broad amidships, and the section {section.breadth:.5g} m; {cure}")
    elif abs(centreline - section.centreline) > SLACK * breadth / 2:
        warn(
            f"the hull's centreline is at y = {centreline:.5g} m, and the section's at {section.centreline:.5g} m; "
            + _shift(1, section.centreline - centreline)
        )
    side = outline[np.abs(outline[:, 0] - centreline) >= SIDE * breadth]
    _compare_heights(float(outline[:, 1].min()), float(side[:, 1].max()), section)


def _compare_lengths(hull: Hull, length: float) -> None:
    (stern, stem), (aft, fore) = hull.bounds[:, 0], hull.marks
    girder_is_inside = stern <= SLACK * length and stem >= (1 - SLACK) * length
    if girder_is_inside and aft >= -OVERHANG * length and fore <= (1 + OVERHANG) * length:
        return
    facts = f"the hull runs from x = {aft:.5g} to {fore:.5g} m, and the girder from 0 to {length:.5g} m; "
    if stem - stern >= (1 - SLACK) * length and fore - aft <= (1 + OVERHANG) * length:
        warn(facts + _shift(0, length / 2 - hull.middle))
        return
    cure = f"set girder.length = {fore - aft:.5g}, or check hull.units"
    warn(facts + (f"{cure}; and {_shift(0, -aft)}" if abs(aft) > OVERHANG * (fore - aft) else cure))


def _compare_heights(keel: float, deck: float, section: Section) -> None:
    slack, section_deck = HEIGHT_SLACK * section.depth, section.baseline + section.depth
    section_top = float(section.moulded.lines[..., 1].max())
    keel_step, deck_step = section.baseline - keel, section_deck - deck
    decks_agree = section_deck - slack <= deck <= section_top + slack
    # Keel and deck out by the same step show another origin, even where a skeg or sheer could explain either alone.
    is_offset = abs(keel_step) > SLACK * section.depth and abs(keel_step - deck_step) < abs(keel_step) / 4
    if is_offset or (abs(keel_step) > slack and not decks_agree):
        warn(
            f"the hull's keel is at z = {keel:.5g} m amidships, and the section's at {section.baseline:.5g} m; "
            + _shift(2, keel_step)
        )
    elif not decks_agree:
        warn(
            f"the hull is {deck - keel:.5g} m deep at the side amidships, and the section {section.depth:.5g} m; "
            "correct the section's plates, or give a hull.file that ends at the same deck"
        )


def warn_of_hull_and_weights(hull: Hull, loading: Loading) -> None:
    """Warn where the solid weights seem to be measured from another origin than the hull."""
    if not loading.weights:
        return
    centres = np.array([weight.centre for weight in loading.weights])
    x, y, z = np.average(centres, axis=0, weights=[weight.mass for weight in loading.weights])
    reach = [end for weight in loading.weights for end in weight.extent or (weight.centre[0],)]
    (stern, starboard, keel), (stem, port, top) = hull.bounds

    def fits(step: float) -> bool:
        inside = stern + step - SLACK * hull.length <= min(reach) and max(reach) <= stem + step + SLACK * hull.length
        # Liquids may balance solid weights that lie far from amidships.
        return inside and (bool(loading.tanks) or abs(x - hull.middle - step) <= FARTHEST_LCG * hull.length)

    if not fits(0.0):
        # The usual origins are the aft perpendicular and amidships.
        steps = [step for step in (-hull.marks[0], -hull.middle) if fits(step)]
        warn(
            f"the weights lie from x = {min(reach):.5g} to {max(reach):.5g} m, with their centre at {x:.5g} m, and the "
            f"hull from {stern:.5g} to {stem:.5g} m; "
            + (f"if their origins differ, {_shift(0, steps[0])}" if steps else "check their x, and hull.units")
        )
    centreline = (starboard + port) / 2
    if abs(y) < SLACK * abs(centreline) and abs(centreline) > SLACK * (port - starboard):
        warn(f"the weights are centred on y = 0, and the hull on {centreline:.5g} m; {_shift(1, -centreline)}")
    outline = hull.section(hull.middle)
    baseline = float(outline[..., 1].min()) if len(outline) else keel
    # Deck cargo can lift G above the hull, so that is doubtful only if z = 0 is not at the keel.
    if abs(baseline) > HEIGHT_SLACK * (top - keel) and not keel <= z <= top:
        warn(
            f"the weights' centre is at z = {z:.5g} m, and the hull lies from {keel:.5g} to {top:.5g} m; "
            f"if they are measured from the keel, {_shift(2, -baseline)}"
        )
    elif z < keel:
        warn(
            f"the weights' centre is at z = {z:.5g} m, below the keel; "
            "measure their heights from the hull's z = 0, or move that with hull.shift"
        )


def warn_of_stray_points(hull: Hull) -> None:
    """Name the openings that lie far from the hull, and the points of a given deck edge that are not on it."""
    size = np.ptp(hull.bounds, axis=0)
    low, high = hull.bounds[0] - SLACK * size, hull.bounds[1] + SLACK * size
    high[2] += size[1:].max()  # A ventilator may stand on a deckhouse that is no part of the hull.

    def is_outside(point: Point3) -> bool:
        return bool(np.any((point < low) | (point > high)))

    strays = {
        "openings": list(filter(is_outside, hull.openings)),
        "weathertight_openings": list(filter(is_outside, hull.weathertight_openings)),
        "deck_edge": [point for point in hull.given_deck_edge if is_outside(point) or not _is_on_shell(hull, point)],
    }
    for key, points in strays.items():
        if points:
            warn(
                f"hull.{key}: these lie far from the hull: {', '.join(map(place, points))}; "
                "give points in metres and in the ship's axes, after hull.shift"
            )


def _is_on_shell(hull: Hull, point: Point3) -> bool:
    """Whether a point is near the hull's outline at its x, or just before or abaft it, as at a step or an end."""
    x, y, z = point
    stern, stem = hull.bounds[:, 0]
    inset = 1e-6 * hull.length  # A cut in the very end would be empty.
    stations = np.clip(x + SLACK * hull.length * np.array([-0.2, 0, 0.2]), stern + inset, stem - inset)
    outline = shapely.linestrings(np.concatenate([hull.section(station) for station in stations]))
    return bool(np.any(shapely.distance(outline, shapely.Point(y, z)) <= SLACK * np.ptp(hull.bounds[:, 1])))


def _shift(axis: int, step: float) -> str:
    steps = ["0", "0", "0"]
    steps[axis] = f"{round(step, 4) + 0.0:.6g}"
    return f"set hull.shift = [{', '.join(steps)}], added to any shift that it has"
