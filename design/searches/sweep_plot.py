"""The headings of a sweep's columns, and one column as a plot."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...core import Array, HulltwistError
from ...core.display import PER_SI_UNIT
from ...core.plotting import BLUE, RED, Axes, new_axes


class Heading(NamedTuple):
    """A column's name for people, the unit that it is shown in, and its decimals."""

    name: str
    unit: str = ""
    decimals: int | None = None

    def __str__(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name


HEADINGS = {
    "hatch_width": Heading("hatch", "m", 2),
    "torsion_constant": Heading("J", "m⁴"),
    "warping_constant": Heading("Cw", "m⁶"),
    "section_modulus_deck": Heading("Z deck", "m³"),
    "max_twist_deg": Heading("twist", "deg", 3),
    "max_warping_stress": Heading("σ", "MPa", 1),
    "max_shear_stress": Heading("τ", "MPa", 1),
    "hatch_distortion": Heading("distortion", "mm", 1),
    "corner_stress": Heading("corner σ", "MPa", 1),
    "steel_mass": Heading("steel", "t", 0),
    "utilisation": Heading("utilisation", "", 3),
    "governing": Heading("governed by"),
    "gm": Heading("GM", "m", 3),
    "downflooding_deg": Heading("downflooding", "deg", 1),
}
"""Those of the results that are printed."""


def heading_of(column: str) -> Heading:
    """That of a result, or of a dotted key."""
    name = column.removeprefix("section.").removeprefix("barge.").removeprefix("plates.")
    return HEADINGS.get(column) or Heading(name, "mm" if column.endswith(("thickness", "corner_insert")) else "")


def _shown(column: str, values: Any) -> Array:
    """Where values lie on an axis: numbers in the unit shown, and texts in their order."""
    if _is_text(values):
        return np.arange(len(values))
    return np.array(values, dtype=float) * PER_SI_UNIT.get(heading_of(column).unit, 1)


def _is_text(values: Any) -> bool:
    return any(isinstance(value, str | list) for value in values)


def plot_column(varied: Mapping[str, Any], column: str, cells: Sequence[Any], ax: Axes | None) -> Axes:
    """The `cells` of a column against the keys that are `varied`, of which the last changes fastest."""
    if _is_text(cells):
        raise HulltwistError(f"the column '{column}' holds text; plot one of numbers")
    ax = new_axes(ax)
    keys = [key for key, options in varied.items() if len(options) > 1] or [next(iter(varied))]
    x, *others = (_shown(key, varied[key]) for key in keys)
    # (values of the first key, designs with each); a design that failed leaves a gap.
    values = np.ma.masked_invalid(_shown(column, cells).reshape(len(x), -1)).round(9)[np.argsort(x)]
    is_map = len(keys) == 2
    if is_map:
        grid = np.sort(x), np.sort(others[0]), values[:, np.argsort(others[0])].T
        ax.figure.colorbar(ax.pcolormesh(*grid, shading="nearest"), ax=ax)
        if column == "utilisation" and values.min() < 1 < values.max():
            ax.contour(*grid, [1], colors=RED)
    else:
        ax.plot(np.repeat(np.sort(x), values.shape[1]), values.ravel(), "." if others else ".-", color=BLUE)
        if column == "utilisation":
            ax.axhline(1, color=RED)
    ax.set_title(str(heading_of(column)))
    for axis, key in zip((ax.xaxis, ax.yaxis) if is_map else (ax.xaxis,), keys):
        axis.set_label_text(str(heading_of(key)), parse_math=False)
        if _is_text(varied[key]):
            axis.set_ticks(range(len(varied[key])), list(varied[key]), parse_math=False)
    return ax
