"""A quantity along the walls of a section, on one matplotlib axis."""

from typing import Any

import numpy as np

from ..core import Array, left_of
from ..core.plotting import BLUE, RED, STEEL, Axes
from ..geometry import Walls
from ..geometry.section.plots import draw_mid_lines
from . import quadratics


def draw_diagram(axes: Axes, walls: Walls, values: Array, title: str, signed: bool = True) -> Axes:
    """A quadratic along each plate, drawn out from it: red where positive and blue where negative.

    A flow is not `signed`: its magnitude is drawn, with arrows for its direction.
    """
    from matplotlib.collections import PolyCollection

    plating = walls.select(~walls.stiffener)
    along = np.linspace(0, 1, 13)
    samples = values[~walls.stiffener] @ quadratics.shapes(along).T
    largest = np.abs(samples).max()
    base = np.stack([1 - along, along], axis=1) @ plating.lines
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
    axes.set_title(f"{title}; largest {largest:.4g}")
    return axes
