"""The headings of a sweep's columns, and one column as a plot."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...core import Array, HulltwistError
from ...core.display import PER_SI_UNIT, Column
from ...core.plotting import BLUE, RED, Axes, new_axes

HEADINGS = {
    "hatch_width": Column("hatch", "m", 2),
    "torsion_constant": Column("J", "m⁴"),
    "warping_constant": Column("Cw", "m⁶"),
    "section_modulus_deck": Column("Z deck", "m³"),
    "max_twist_deg": Column("twist", "deg", 3),
    "max_warping_stress": Column("σ", "MPa", 1),
    "max_shear_stress": Column("τ", "MPa", 1),
    "hatch_distortion": Column("distortion", "mm", 1),
    "corner_stress": Column("corner σ", "MPa", 1),
    "steel_mass": Column("steel", "t", 0),
    "utilisation": Column("utilisation", "", 3),
    "governing": Column("governed by"),
    "gm": Column("GM", "m", 3),
    "downflooding_deg": Column("downflooding", "deg", 1),
}
"""Those of the results that are printed."""


def heading_of(column: str) -> Column:
    """That of a result, or of a dotted key."""
    name = column.removeprefix("section.").removeprefix("barge.").removeprefix("plates.")
    return HEADINGS.get(column) or Column(name, "mm" if column.endswith(("thickness", "corner_insert")) else "")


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
    ax.set_title(heading_of(column).heading)
    for axis, key in zip((ax.xaxis, ax.yaxis) if is_map else (ax.xaxis,), keys):
        axis.set_label_text(heading_of(key).heading, parse_math=False)
        if _is_text(varied[key]):
            axis.set_ticks(range(len(varied[key])), list(varied[key]), parse_math=False)
    return ax
