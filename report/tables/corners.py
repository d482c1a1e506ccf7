"""The rounded hatch corners: a table, the stress along their edges, and a VTU file."""

from typing import Any

import numpy as np

from ...core import Array
from ...design import Analysis
from ...fem import CornerStress, corner_stresses
from ..document import Column, Table

MOST_CURVES = 8


def corners_table(result: Analysis) -> Table:
    """A row for each corner."""
    columns = [Column("x", "m", 2), Column("y", "m", 2), Column("plate"), Column("thickness", "mm", 1)]
    columns += [Column("torque alone", "MPa", 1), Column("leading case", "MPa", 1)]
    rows = [
        [corner.x, corner.y, corner.plate.name, corner.plate.thickness, corner.stress, in_case.stress]
        for corner, in_case in zip(result.corners, _in_leading_case(result))
    ]
    note = f"The maximum stress along each free edge. The leading case is '{result.leading_case.name}', as drawn."
    return Table("Hatch corners", columns, rows, note)


def _in_leading_case(result: Analysis) -> list[CornerStress]:
    return corner_stresses(result.cases[result.leading_case.name])


def draw_corners(figure: Any, analysis: Analysis) -> None:
    """The signed stress along the edges of the most stressed corners, under the torque and in the leading case."""
    loads = {"Torque alone": list(analysis.corners)}
    if not analysis.is_torsion_alone:
        loads[f"Case '{analysis.leading_case.name}'"] = _in_leading_case(analysis)
    figure.set_size_inches(9, 4 * len(loads))
    for axes, (title, corners) in zip(figure.subplots(len(loads), squeeze=False)[:, 0], loads.items()):
        for corner in sorted(corners, key=lambda corner: -corner.stress)[:MOST_CURVES]:
            axes.plot(_along_edge(corner), corner.edge_stress / 1e6, label=f"x = {corner.x:g}, y = {corner.y:.4g} m")
        axes.set_title(f"{title}: stress along the edge of the hatch corners", parse_math=False)
        axes.set(xlabel="along the edge, from the hatch's side to its end [m]", ylabel="σ, tension positive [MPa]")
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))


def _along_edge(corner: CornerStress) -> Array:
    return np.append(0.0, np.cumsum(np.linalg.norm(np.diff(corner.points, axis=0), axis=1)))
