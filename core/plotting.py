"""What every plot method shares: the colours, and an axis to draw on."""

from typing import TYPE_CHECKING

from .errors import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

STEEL, BLUE, RED, GREEN, AMBER = "#2f3b45", "#2c6fad", "#c8452d", "#2e8b57", "#d99114"


def new_axes(ax: "Axes | None" = None) -> "Axes":
    """The given axis, or without one that of a new pyplot figure."""
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.figure(layout="constrained").add_subplot()


def literal(text: str) -> str:
    """Users' text for a title or a legend, where matplotlib would read a formula between two dollar signs."""
    return printable(text).replace("$", r"\$")
