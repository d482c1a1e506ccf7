"""Drawings of a section, seen from ahead."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...analytic import SectionProperties, ThinWalled, quadratics
from ...core.plotting import BLUE, RED
from ...design.crosscheck import draw_mesh
from ...fem import SolidSection
from ...geometry import Walls
from ...geometry.section.plots import ALONG, draw_diagram, draw_walls
from .panels import panel_grid


def draw_section(figure: Any, walls: Walls, properties: SectionProperties, grades: Sequence[str] = ()) -> None:
    """The mid-lines, heavier where thicker and coloured by the `grades` of their members, with axis and centres."""
    _mark_centres(figure, draw_walls(figure.subplots(), walls, grades), properties)


def draw_solid(figure: Any, solid: SolidSection) -> None:
    """The steel of a solid section, with the centroid and the shear centre."""
    _mark_centres(figure, draw_mesh(figure.subplots(), solid), solid)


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
        draw_diagram(axes, thin.walls, 1e3 * flow @ quadratics.shapes(ALONG).T, title, signed=False)
    figure.suptitle("Shear flow")
