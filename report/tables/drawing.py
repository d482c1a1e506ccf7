"""The layers of a drawing, and a solid section that has no thin walls."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...fem import SolidSection
from ...geometry import Material
from ...model.files.drawings.drawn_layers import DrawnLayer
from ..document import Column, Drawing, Report, Table, facts, record
from ..export.paraview import write_section
from ..plots.section import draw_solid
from .section import SOLVED_KEYS, constant_rows

MOST_LISTED = 4
"""More thicknesses than this on one layer are shown as a range."""


def with_layers(report: Report, layers: Sequence[DrawnLayer]) -> Report:
    """The report with a table and a key for a drawing's layers, if there are any."""
    if not layers:
        return report
    columns = [Column(name) for name in ("layer", "plates", "thickness [mm]", "from", "grade", "skipped")]
    rows = [
        (layer.name, layer.plates, _millimetres(layer.thicknesses), layer.source, layer.grade, layer.skipped)
        for layer in layers
    ]
    table = Table("Layers", columns, rows, "As drawn, before any key changes a plate.")
    return replace(report, record=report.record | {"layers": record(layers)}, tables=[table, *report.tables])


def _millimetres(thicknesses: Sequence[float]) -> str:
    numbers = [f"{thickness * 1e3:g}" for thickness in thicknesses]
    return ", ".join(numbers) if len(numbers) <= MOST_LISTED else f"{numbers[0]} to {numbers[-1]}"


def solid_report(solid: SolidSection, material: Material) -> Report:
    """What FE alone gives of a solid outline."""
    size = float(np.ptp(solid.mesh.nodes, axis=0).max())
    is_skew = abs(solid.second_moments[2]) > 1e-9 * max(solid.second_moments)
    mass, elements = solid.area * material.density, len(solid.mesh.elements)
    rows = [*constant_rows(solid, size, is_skew), ("mass", mass, "kg/m")]
    table = facts("Section", rows, f"Engine: {solid.engine}, {elements:,} elements. A solid, as drawn.")
    content = {name: getattr(solid, name) for name in SOLVED_KEYS}
    content |= {"mass_per_length": mass, "elements": elements, "crosscheck": None}
    figures: dict[str, Drawing] = {"section": partial(draw_solid, solid=solid)}
    return Report("section", content, [table], figures=figures, files={"section.vtu": partial(write_section, solid)})
