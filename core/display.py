"""How sections and results show themselves in a notebook."""

from dataclasses import dataclass, fields, is_dataclass
from html import escape

import numpy as np

from .arrays import Array
from .errors import printable

PER_SI_UNIT = {
    "mm": 1e3,
    "cm³": 1e6,
    "t": 1e-3,
    "t·m": 1e-3,
    "MPa": 1e-6,
    "GPa": 1e-9,
    "kN": 1e-3,
    "kN·m": 1e-3,
    "kN·m²": 1e-3,
    "%": 100,
}
"""A cell holds its value in SI, and is scaled by its unit as it is shown. Any other unit is shown as it is."""


@dataclass(frozen=True)
class Column:
    """A heading with its unit, and how many decimals people are shown.

    Args:
        name: The heading.
        unit: SI values are scaled to mm, t, t·m, MPa, GPa, kN, kN·m, kN·m² or %. Under any other, such as deg, they are
            shown as they are.
        decimals: By default six figures. Small lengths, masses and moments get more, to keep three figures.

    Example:
        >>> from hulltwist.report import Column
        >>> Column("thickness", "mm", decimals=1).heading
        'thickness [mm]'
    """

    name: str
    unit: str = ""
    decimals: int | None = None

    @property
    def heading(self) -> str:
        """The name with the unit."""
        return printable(f"{self.name} [{self.unit}]" if self.unit else self.name)


def sketch(lines: Array, title: str) -> str:
    """Mid-lines (n, 2, 2) as a small SVG picture, y to the right and z up."""
    points = lines * [1, -1]
    points = points - points.min(axis=(0, 1))
    points = 10 + 400 * points / points.max()
    width, height = points.max(axis=(0, 1)) + 10
    path = "".join("M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*line) for line in points.reshape(-1, 4))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}">'
        f'<title>{escape(title)}</title><path d="{path}" stroke="#3b7ea1" stroke-width="1.5"/></svg>'
    )


class Displayed:
    """A dataclass that shows its fields as an HTML table, in SI units.

    Example:
        >>> from hulltwist.core import Displayed
        >>> from dataclasses import dataclass
        >>> @dataclass
        ... class Upright(Displayed):
        ...     gm: float
        >>> Upright(1.25)._repr_html_()
        '<table><caption>Upright (SI units)</caption><tr><th>gm</th><td>1.25</td></tr></table>'
    """

    def _repr_html_(self) -> str:
        assert is_dataclass(self)
        cells = ((field.name, _cell(getattr(self, field.name))) for field in fields(self) if field.repr)
        rows = "".join(f"<tr><th>{name}</th><td>{text}</td></tr>" for name, text in cells if text)
        return f"<table><caption>{type(self).__name__} (SI units)</caption>{rows}</table>"


def html_table(caption: str, rows: list[dict[str, object]]) -> str:
    """An HTML table for a notebook. Numbers are shown to six figures, and are not scaled.

    Args:
        caption: Plain text.
        rows: Each with the same keys in the same order. Those of the first are the headings.

    Example:
        >>> from hulltwist.core import html_table
        >>> html_table("GZ", [{"heel": 10}])
        '<table><caption>GZ</caption><tr><th>heel</th></tr><tr><td>10</td></tr></table>'
    """
    head = "".join(f"<th>{escape(key)}</th>" for row in rows[:1] for key in row)
    body = "".join("<tr>" + "".join(f"<td>{_cell(value)}</td>" for value in row.values()) + "</tr>" for row in rows)
    return f"<table><caption>{escape(caption)}</caption><tr>{head}</tr>{body}</table>"


def _cell(value: object) -> str:
    for method in ("_repr_html_", "_repr_svg_"):
        if hasattr(value, method):
            return getattr(value, method)()
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, np.ndarray) and value.size:
        return f"{value.size} values from {value.min():.6g} to {value.max():.6g}"
    if isinstance(value, tuple | list):
        return ", ".join(map(_cell, value[:12])) + (", …" if len(value) > 12 else "")
    return escape(str(value)) if isinstance(value, str | int) else ""
