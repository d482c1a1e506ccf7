"""The plates of a solid outline: recovered, named by their layers, and held against the outline."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ...analytic import solve_bredt
from ...fem import solve_section
from ...geometry import HulltwistError, Plate, Section, as_point, collect_warnings, warn
from ...geometry.mid_lines import recover_mid_lines
from .layer_names import grade_in

DOUBTFUL = 0.03
"""Mid-lines that differ from their outline by more than this share draw a warning."""

UNFIT = 0.15
"""Beyond this they are refused."""

JOINT_LENGTH = 3.0
"""In thicknesses. A mid-line runs no further through the steel of a plate that it only meets."""


def plates_of_outline(solid: shapely.Polygon, regions: Mapping[str, Any], name: str) -> list[Plate]:
    """The mid-lines of `solid`, each named after the layer in whose region it lies.

    Raises:
        HulltwistError: It has no plain walls, or their constants are not the outline's.
    """
    parts = [part for plate in recover_mid_lines(solid) for part in _by_layer(plate, regions)]
    plates = [
        replace(plate, name=f"{layer} {number}", grade=grade_in(layer))
        for number, (plate, layer) in enumerate(parts, 1)
    ]
    quantity, difference = _worst_difference(plates, solid)
    facts = f"mid-lines differ from the outline by {difference:+.1%} in {quantity}"
    if abs(difference) > UNFIT:
        raise HulltwistError(f"its {facts}")
    if abs(difference) > DOUBTFUL:
        warn(f"{name}: the recovered {facts}; only `section` solves the outline itself")
    return plates


def _worst_difference(plates: list[Plate], solid: shapely.Polygon) -> tuple[str, float]:
    """The constant on which Bredt's theory of the plates is furthest from FE on the outline, and by what share."""
    with collect_warnings(isolated=True):
        thin, exact = solve_bredt(Section(plates)), solve_section(solid, "skfem")
    if thin.cells != exact.cells:
        raise HulltwistError(f"its mid-lines close {thin.cells} cells, and the outline {exact.cells}")
    # A flat bar's lesser moment is next to nothing, and is not judged on its own size.
    floor = 0.1 * max(exact.second_moments[:2])
    differences = {
        "area": thin.area / exact.area - 1,
        "torsion constant": thin.torsion_constant / exact.torsion_constant - 1,
    }
    for label, own, true in zip(("∫z² dA", "∫y² dA"), thin.second_moments, exact.second_moments):
        differences[label] = (own - true) / max(true, floor)
    return max(differences.items(), key=lambda item: abs(item[1]))


def _by_layer(plate: Plate, regions: Mapping[str, Any]) -> list[tuple[Plate, str]]:
    """A wall cut at each butt between two layers, as their grades may differ."""
    line = shapely.LineString(plate.along(np.linspace(0, 1, 91 if plate.sweep else 2))[0])
    stretches = []
    for layer, region in regions.items():
        inside = shapely.line_merge(line.intersection(region))
        for part in shapely.get_parts(inside):
            if part.length > JOINT_LENGTH * plate.thickness:
                shares = shapely.line_locate_point(line, shapely.points(part.coords), normalized=True)
                stretches.append((float(shares.min()), layer))
    if not stretches:
        middle = line.interpolate(0.5, normalized=True)
        return [(plate, min(regions, key=lambda layer: regions[layer].distance(middle)))]
    stretches.sort()
    cuts = [(0.0, stretches[0][1])]
    for share, layer in stretches[1:]:
        if layer != cuts[-1][1] and (share - cuts[-1][0]) * plate.length > JOINT_LENGTH * plate.thickness:
            cuts.append((share, layer))
    if len(cuts) == 1:
        return [(plate, cuts[0][1])]
    parts = []
    for (low, layer), (high, _) in pairwise([*cuts, (1.0, "")]):
        start, end = map(as_point, plate.along(np.array([low, high]))[0])
        parts.append((replace(plate, start=start, end=end, bulge=math.tan(plate.sweep * (high - low) / 4)), layer))
    return parts
