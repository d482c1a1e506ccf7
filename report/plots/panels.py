"""Grids of plots with set margins. Fitting the margins to the labels would take longer than drawing them."""

from typing import Any

LEFT, RIGHT, TOP, BOTTOM = 1.0, 0.3, 0.75, 0.6
"""In inches: room for the longest numbers with their label, and for two lines of title. What stays white is cut off."""


def panel_grid(
    figure: Any, rows: int, columns: int, gaps: tuple[float, float], below: float = 0.0, **sharing: bool
) -> Any:
    """The axes of a figure whose size is set.

    The `gaps` between columns and between rows are in inches, as is the room that is added `below` for a legend.
    """
    width, height = figure.get_figwidth(), figure.get_figheight() + below
    figure.set_size_inches(width, height)
    bottom = BOTTOM + below
    figure.set_layout_engine("none")
    panel_width = (width - LEFT - RIGHT - (columns - 1) * gaps[0]) / columns
    panel_height = (height - TOP - bottom - (rows - 1) * gaps[1]) / rows
    grid = {"left": LEFT / width, "right": 1 - RIGHT / width, "top": 1 - TOP / height, "bottom": bottom / height}
    grid |= {"wspace": gaps[0] / panel_width, "hspace": gaps[1] / panel_height}
    return figure.subplots(rows, columns, gridspec_kw=grid, **sharing)
