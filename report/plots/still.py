"""Quadrilaterals in three dimensions, as a still picture."""

from typing import Any

import numpy as np

from ...core import Array

THINNEST = 1 / 50
"""No side of the picture's box is shorter than this share of the longest, so that a flat plate has one too."""


def draw_quads(axes: Any, corners: Array, faces: Array, zoom: float) -> None:
    """On 3D axes, the `corners` (quadrilaterals, 4, 3) in true proportion, each with its colour of `faces`."""
    from mpl_toolkits.mplot3d.art3d import Poly3DCollection

    # Edges in the faces' colours close the hairlines between them.
    axes.add_collection3d(Poly3DCollection(corners, facecolors=faces, edgecolors=faces, linewidths=0.3, clip_on=False))
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), zlim=(low[2], high[2]))
    axes.set_box_aspect(np.maximum(high - low, THINNEST * np.ptp(corners)), zoom=zoom)
    axes.set_axis_off()
