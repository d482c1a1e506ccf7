"""A section's mid-lines on one matplotlib axis, seen from ahead."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from ...core import Array
from ...core.plotting import AMBER, GREEN, STEEL, Axes
from .walls import Walls

GRADE_COLOURS = (GREEN, AMBER, "#7b4fa3", "#17a2b8", "#d45fa0", "#8c5a2b", "#9aa61f", "#1b2f8a")

SECTION_AXES = {"aspect": "equal", "xlabel": "y, to port [m]", "ylabel": "z [m]"}


def draw_mid_lines(ax: Axes, walls: Walls, widths: Array, colour: str = STEEL, label: str = "") -> None:
    """Each wall as a line, whose width is in points."""
    from matplotlib.collections import LineCollection

    lines = LineCollection(list(walls.lines), colors=colour, linewidths=widths.tolist(), capstyle="round", label=label)
    ax.add_collection(lines)
    ax.set(**SECTION_AXES)
    ax.autoscale()


def draw_walls(ax: Axes, walls: Walls, grades: Sequence[str] = ()) -> Axes:
    """The mid-lines, heavier where thicker, and coloured and labelled by the `grades` of their members, if any."""
    widths = np.where(walls.stiffener, 0.6, 0.6 + 2.6 * walls.thickness / walls.thickness.max())
    if not any(grades):
        draw_mid_lines(ax, walls, widths)
        return ax
    wall_grades = np.array(grades)[walls.member]
    for grade, colour in zip(np.unique(wall_grades).tolist(), cycle(GRADE_COLOURS)):
        chosen = wall_grades == grade
        draw_mid_lines(ax, walls.select(chosen), widths[chosen], colour if grade else STEEL, grade or "no grade")
    return ax
