"""A section's mid-lines, and diagrams along them, on one matplotlib axis, seen from ahead."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np

from ...core import Array, left_of
from ...core.plotting import AMBER, BLUE, GREEN, RED, STEEL, Axes
from .walls import Walls

GRADE_COLOURS = (GREEN, AMBER, "#7b4fa3", "#17a2b8", "#d45fa0", "#8c5a2b", "#9aa61f", "#1b2f8a")

ALONG = np.linspace(0, 1, 13)
"""Where a diagram is sampled, as shares of each wall: enough for a parabola to look smooth."""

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


def draw_diagram(axes: Axes, walls: Walls, values: Array, title: str, signed: bool = True) -> Axes:
    """The `values` (walls, places `ALONG` each), drawn out from the plates: red where positive and blue where negative.

    A flow is not `signed`: its magnitude is drawn, with arrows for its direction.
    """
    from matplotlib.collections import PolyCollection

    plating = walls.select(~walls.stiffener)
    samples = values[~walls.stiffener]
    largest = np.abs(samples).max()
    base = np.stack([1 - ALONG, ALONG], axis=1) @ plating.lines
    normals = left_of(plating.tangents)
    outward = ((plating.lines.mean(axis=1) - plating.nodes.mean(axis=0)) * normals).sum(axis=1) >= 0
    normals = normals * np.where(outward, 1, -1)[:, None] * 0.09 * walls.size / (largest or 1)
    for part, colour in ((samples.clip(0), RED if signed else BLUE), ((-samples).clip(0), BLUE)):
        outline = np.concatenate([base + part[..., None] * normals[:, None], base[:, ::-1]], axis=1)
        shapes: Any = outline[part.any(axis=1)]  # One array is drawn many times faster than a list.
        axes.add_collection(PolyCollection(shapes, facecolors=colour, alpha=0.45, linewidths=0))
    draw_mid_lines(axes, walls, np.where(walls.stiffener, 0.4, 1.0))
    if not signed and largest:
        shown = (np.abs(samples[:, 6]) > 0.02 * largest) & (plating.lengths > walls.size / 25 * (len(plating) < 100))
        index = np.flatnonzero(shown)[:: max(shown.sum() // 40, 1)]
        arrows = plating.tangents[index] * np.sign(samples[index, 6:7])
        axes.quiver(*base[index, 6].T, *arrows.T, pivot="mid", color=STEEL, scale=30, width=0.004, headwidth=5)
    axes.set_title(f"{title}; maximum {largest:.4g}")
    return axes
