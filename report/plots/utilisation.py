"""The section and the girder, coloured by how hard they are used."""

from typing import Any

import numpy as np

from ...core import Array
from ...design import Analysis
from ...strength import CHECKS, Strength
from ...strength.check import governing
from ...strength.wall_utilisation import DRAWN
from .still import draw_quads
from .surface import GirderSurface

OVER = "#1f3fff"
"""The colour of what fails: far from the scale's own, so that it cannot be missed."""

GIRDER_BOX, SECTION_BOX, SCALE_BOX = (0.02, 0.52, 0.9, 0.42), (0.09, 0.06, 0.76, 0.42), (0.89, 0.06, 0.02, 0.42)
"""Left, bottom, width and height, as shares of the figure."""


def beyond_the_picture(strength: Strength) -> str:
    """A sentence on the worst of the checks that no wall shows, such as twist or collapse; empty if there is none."""
    worst = governing(check for check in strength.checks if check.quantity not in DRAWN)
    if worst is None:
        return ""
    return f"The worst check that is not drawn is {CHECKS[worst.quantity].label}, at {worst.utilisation:.3f}."


def _colours() -> Any:
    from matplotlib import colormaps
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    return ScalarMappable(Normalize(0, 1), colormaps["YlOrRd"].with_extremes(over=OVER))


def draw_utilisation(figure: Any, analysis: Analysis) -> None:
    """Above, the girder; below, the section at the station where a wall is used most."""
    figure.set_size_inches(9, 9)
    colours, utilisations = _colours(), analysis.utilisations
    figure.set_layout_engine("none")
    girder_axes, section_axes = figure.add_axes(GIRDER_BOX, projection="3d"), figure.add_axes(SECTION_BOX)
    _draw_girder(girder_axes, analysis, utilisations, colours)
    _draw_section(section_axes, analysis, utilisations, colours)
    figure.colorbar(colours, cax=figure.add_axes(SCALE_BOX), label="utilisation", extend="max")


def _draw_girder(axes: Any, analysis: Analysis, utilisations: list[Array], colours: Any) -> None:
    surface = GirderSurface(analysis.girder)
    draw_quads(axes, surface.points[surface.quads], colours.to_rgba(surface.of_walls(utilisations)), zoom=1.7)
    axes.view_init(22, -58)
    title = "Stress limits, yield and buckling, over all load cases; the bow is to the right"
    axes.set_title(f"{title}\n{beyond_the_picture(analysis.strength)}".strip())


def _draw_section(axes: Any, analysis: Analysis, utilisations: list[Array], colours: Any) -> None:
    from matplotlib.collections import LineCollection

    part, used = max(zip(analysis.girder.parts, utilisations), key=lambda pair: pair[1].max())
    row = int(used.max(axis=1).argmax())
    lines, widths = part.walls_at(row).lines, np.where(part.walls.stiffener, 1.5, 3.5)
    axes.add_collection(LineCollection(list(lines), colors="0.55", linewidths=widths + 0.8))
    axes.add_collection(LineCollection(list(lines), colors=colours.to_rgba(used[row]), linewidths=widths))
    axes.autoscale()
    axes.set(aspect="equal", xlabel="y [m], to port", ylabel="z [m]")
    axes.set_title(f"At x = {part.x[row]:.4g} m, where it reaches {used[row].max():.2f}")
