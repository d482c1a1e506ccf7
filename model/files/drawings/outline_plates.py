"""The plates of a solid outline: recovered, named by their layers, and held against the outline."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

import numpy as np
import shapely

from ....analytic import solve_bredt
from ....core import HulltwistError, as_point, collect_warnings, warn
from ....fem import solve_section
from ....geometry import Plate, Section
from ....geometry.material import strength_rank
from ....geometry.section.mid_lines import recover_mid_lines
from ....geometry.section.scantling import Made
from .layer_names import grade_in

DOUBTFUL = 0.03
"""Mid-lines that differ from their outline by more than this share draw a warning."""

UNFIT = 0.15
"""Beyond this they are refused."""

JOINT_LENGTH = 3.0
"""In thicknesses. A mid-line runs no further through the steel of a plate that it only meets."""

CORE = 0.96
"""The share of a wall's thickness in which its layers are sought, so that steel that only touches it is not one."""


def plates_of_outline(solid: shapely.Polygon, regions: Mapping[str, Any], name: str) -> list[Plate]:
    """The mid-lines of `solid`, each named after the layer in whose region it lies; of several, the weakest.

    Raises:
        HulltwistError: It has no plain walls, or their constants are not the outline's.
    """
    parts = [part for plate in recover_mid_lines(solid) for part in _by_layer(plate, regions)]
    plates = [_of_layers(plate, layers, number) for number, (plate, layers) in enumerate(parts, 1)]
    quantity, difference = _worst_difference(plates, solid)
    facts = f"mid-lines differ from the outline by {difference:+.1%} in {quantity}"
    if abs(difference) > UNFIT:
        raise HulltwistError(f"its {facts}")
    if abs(difference) > DOUBTFUL:
        warn(f"{name}: the recovered {facts}; only `section` solves the outline itself")
    _warn_of_layers_without_plates(regions, [layers for _, layers in parts], name)
    return plates


def _of_layers(plate: Plate, layers: list[str], number: int) -> Plate:
    """The plate with the name and grade of its first layer, and the other grades in its stack."""
    grade, *others = dict.fromkeys(map(grade_in, layers))
    return replace(plate, name=f"{layers[0]} {number}", grade=grade, stack=tuple(Made(grade=g) for g in others))


def _warn_of_layers_without_plates(regions: Mapping[str, Any], stacks: list[list[str]], name: str) -> None:
    naming = {layers[0] for layers in stacks}
    for layer in regions:
        if layer in naming:
            continue
        host = next((layers[0] for layers in stacks if layer in layers), None)
        if host:
            fate = f"it is one wall with layer '{host}', of the lower grade"
        else:
            fate = "its steel is too small for a wall, and its grade is not used"
        warn(f"{name}: layer '{layer}' gives no plate of its own: {fate}")


def _worst_difference(plates: list[Plate], solid: shapely.Polygon) -> tuple[str, float]:
    """The constant on which Bredt's theory of the plates is furthest from FE on the outline, and by what share."""
    with collect_warnings(isolated=True):
        thin, exact = solve_bredt(Section(plates)), solve_section(solid, "skfem")
    if thin.cells != exact.cells:
        raise HulltwistError(f"its mid-lines close {thin.cells} cells, and the outline {exact.cells}")
    # A flat bar's lesser moment is next to nothing, and is not compared on its own size.
    floor = 0.1 * max(exact.second_moments[:2])
    differences = {
        "area": thin.area / exact.area - 1,
        "torsion constant": thin.torsion_constant / exact.torsion_constant - 1,
    }
    for label, own, true in zip(("∫z² dA", "∫y² dA"), thin.second_moments, exact.second_moments):
        differences[label] = (own - true) / max(true, floor)
    return max(differences.items(), key=lambda item: abs(item[1]))


def _by_layer(plate: Plate, regions: Mapping[str, Any]) -> list[tuple[Plate, list[str]]]:
    """A wall cut wherever the layers through its thickness change, each part with those layers, weakest first."""
    line = shapely.LineString(plate.along(np.linspace(0, 1, 91 if plate.sweep else 2))[0])
    least = JOINT_LENGTH * plate.thickness / plate.length
    stretches = _stretches(line, plate.thickness, regions)
    # A wall that is no longer than a joint has whatever lies across its middle.
    stretches = [(low, high, layer) for low, high, layer in stretches if high - low > least] or stretches
    stations = [0.0]
    for share in sorted(share for low, high, _ in stretches for share in (low, high)):
        if stations[-1] + least < share < 1 - least:
            stations.append(share)

    def layers_within(interval: tuple[float, float]) -> list[str]:
        middle = sum(interval) / 2
        point = line.interpolate(middle, normalized=True)
        layers = {layer for low, high, layer in stretches if low <= middle <= high}
        layers = layers or {min(regions, key=lambda layer: regions[layer].distance(point))}
        return sorted(layers, key=lambda layer: (strength_rank(grade_in(layer)), -regions[layer].area, layer))

    runs = [(layers, list(run)) for layers, run in groupby(pairwise([*stations, 1.0]), key=layers_within)]
    if len(runs) == 1:
        return [(plate, runs[0][0])]
    parts = []
    for layers, intervals in runs:
        low, high = intervals[0][0], intervals[-1][1]
        start, end = map(as_point, plate.along(np.array([low, high]))[0])
        parts.append((replace(plate, start=start, end=end, bulge=math.tan(plate.sweep * (high - low) / 4)), layers))
    return parts


def _stretches(
    line: shapely.LineString, thickness: float, regions: Mapping[str, Any]
) -> list[tuple[float, float, str]]:
    """From and to which share of a wall's length each layer lies within its thickness."""
    core = line.buffer(CORE * thickness / 2, cap_style="flat")
    stretches = []
    for layer, region in regions.items():
        for part in shapely.get_parts(core.intersection(region)):
            if part.area:
                corners = shapely.points(shapely.get_coordinates(part))
                shares = shapely.line_locate_point(line, corners, normalized=True)
                stretches.append((float(shares.min()), float(shares.max()), layer))
    return stretches
