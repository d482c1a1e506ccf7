"""Drawings of a section, seen from ahead."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np

from ...analytic import SectionProperties, ThinWalled, quadratics
from ...core import Array, left_of
from ...fem import SolidSection
from ...geometry import Walls
from .panels import panel_grid

STEEL, BLUE, RED, GREEN, AMBER = "#2f3b45", "#2c6fad", "#c8452d", "#2e8b57", "#d99114"
GRADE_COLOURS = (GREEN, AMBER, "#7b4fa3", "#17a2b8", "#d45fa0", "#8c5a2b", "#9aa61f", "#1b2f8a")


def _mid_lines(axes: Any, walls: Walls, widths: Array | float = 1.0, colour: str = STEEL, label: str = "") -> None:
    from matplotlib.collections import LineCollection

    axes.add_collection(
        LineCollection(
            list(walls.lines), colors=colour, linewidths=np.ravel(widths).tolist(), capstyle="round", label=label
        )
    )
    axes.set(aspect="equal", xlabel="y, to port [m]", ylabel="z [m]")
    axes.autoscale()


def draw_section(figure: Any, walls: Walls, properties: SectionProperties, grades: Sequence[str] = ()) -> None:
    """The mid-lines, heavier where thicker and coloured by the `grades` of their members, with axis and centres."""
    axes = figure.subplots()
    widths = np.where(walls.stiffener, 0.6, 0.6 + 2.6 * walls.thickness / walls.thickness.max())
    if any(grades):
        wall_grades = np.array(grades)[walls.member]
        for grade, colour in zip(np.unique(wall_grades).tolist(), cycle(GRADE_COLOURS)):
            chosen = wall_grades == grade
            # A grade is the user's text, in which a dollar sign is no formula.
            label = grade.replace("$", r"\$") or "no grade"
            _mid_lines(axes, walls.select(chosen), widths[chosen], colour if grade else STEEL, label)
    else:
        _mid_lines(axes, walls, widths)
    _mark_centres(figure, axes, properties)


def draw_solid(figure: Any, solid: SolidSection) -> None:
    """The steel of a solid section, with the centroid and the shear centre."""
    axes = figure.subplots()
    axes.triplot(*solid.mesh.nodes.T, solid.mesh.elements[:, :3], color=STEEL, linewidth=0.4)
    axes.set(aspect="equal", xlabel="y, to port [m]", ylabel="z [m]")
    _mark_centres(figure, axes, solid)


def _mark_centres(figure: Any, axes: Any, properties: SectionProperties) -> None:
    axes.axhline(properties.centroid[1], color=BLUE, linestyle="-.", linewidth=0.8, label="neutral axis")
    for point, marker, colour, name in (
        (properties.centroid, "o", BLUE, "centroid"),
        (properties.shear_centre, "X", RED, "shear centre"),
    ):
        y, z = np.round(point, 3) + 0.0
        axes.plot(*point, marker, color=colour, markersize=8, label=f"{name} ({y:g}, {z:g})")
    axes.set_title("Section, seen from ahead")
    figure.legend(loc="outside lower center", ncols=3)


def draw_diagram(axes: Any, walls: Walls, values: Array, title: str, signed: bool = True) -> None:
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
    _mid_lines(axes, walls, np.where(walls.stiffener, 0.4, 1.0))
    if not signed and largest:
        shown = (np.abs(samples[:, 6]) > 0.02 * largest) & (plating.lengths > walls.size / 25 * (len(plating) < 100))
        index = np.flatnonzero(shown)[:: max(shown.sum() // 40, 1)]
        arrows = plating.tangents[index] * np.sign(samples[index, 6:7])
        axes.quiver(*base[index, 6].T, *arrows.T, pivot="mid", color=STEEL, scale=30, width=0.004, headwidth=5)
    axes.set_title(f"{title}; largest {largest:.4g}")


def draw_omega(figure: Any, thin: ThinWalled) -> None:
    """The sectorial coordinate."""
    values = quadratics.linear(thin.omega[thin.walls.ends])
    draw_diagram(figure.subplots(), thin.walls, values, "Sectorial coordinate ω [m²], red positive")


def draw_flows(figure: Any, thin: ThinWalled) -> None:
    """The shear flows of a unit St Venant torque, warping torque, vertical force and horizontal force."""
    figure.set_size_inches(11.5, 8)
    flows = {
        "St Venant torque [N/m per kN·m]": quadratics.constant(thin.reduced_flow) / thin.torsion_constant,
        "Warping torque [N/m per kN·m]": -thin.sectorial_moment / (thin.warping_constant or 1.0),
        "Vertical force [N/m per kN]": thin.shear_flow(vertical=1.0),
        "Horizontal force [N/m per kN]": thin.shear_flow(horizontal=1.0),
    }
    for axes, (title, flow) in zip(panel_grid(figure, 2, 2, gaps=(0.8, 0.85)).flat, flows.items()):
        draw_diagram(axes, thin.walls, 1e3 * flow, title, signed=False)
    figure.suptitle("Shear flow")
