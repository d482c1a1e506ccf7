"""What every plot method shares: the colours, and an axis to draw on."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    # Only a plot is to pay for importing matplotlib.
    Axes = Any

STEEL, BLUE, RED, GREEN, AMBER = "#2f3b45", "#2c6fad", "#c8452d", "#2e8b57", "#d99114"


def new_axes(ax: Axes | None = None) -> Axes:
    """The given axis, or without one that of a new pyplot figure."""
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.figure(layout="constrained").add_subplot()
