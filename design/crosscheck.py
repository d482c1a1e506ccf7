"""A section solved by an engine, and held against thin-walled theory."""

from dataclasses import dataclass, field
from functools import cached_property

import shapely

from ..analytic import BendingProperties, SectionProperties, ThinWalled, bending_properties, solve_bredt
from ..core import Displayed, HulltwistError, collect_warnings, warn
from ..core.cells import Column
from ..core.engines import QUICK_FE, REFERENCE, Engine
from ..core.plotting import STEEL, Axes, new_axes
from ..fem import SolidSection, solve_section
from ..geometry import Material, Section
from ..geometry.section.plots import SECTION_AXES
from ..model import Model, Ship, resolve

TOLERANCE = 0.03
SHEAR_CENTRE_TOLERANCE = 0.01
"""As a share of the section's size."""


@dataclass(frozen=True)
class Comparison(Displayed):
    """`difference` is FE less Bredt, over Bredt's value; for a position, over the section's size."""

    quantity: str
    fe: float
    bredt: float
    difference: float
    tolerance: float
    agrees: bool


@dataclass(frozen=True, eq=False)
class SectionAnalysis(Displayed):
    """`properties` are the chosen engine's: one of `thin_walled` and `solid`."""

    section: Section
    properties: SectionProperties
    thin_walled: ThinWalled = field(repr=False)
    solid: SolidSection | None = field(repr=False)
    crosscheck: tuple[Comparison, ...]
    warnings: tuple[str, ...]
    material: Material = field(default_factory=Material, repr=False)

    @cached_property
    def bending(self) -> BendingProperties:
        """The neutral axis, principal axes, and section moduli."""
        return bending_properties(self.section, self.properties, self.material)

    @property
    def agrees(self) -> bool:
        """Whether no comparison is beyond its tolerance."""
        return all(row.agrees for row in self.crosscheck)

    def _figures(self) -> list[tuple[Column, float]]:
        own = self.properties
        return [
            (Column("area", "m²"), own.area),
            (Column("J", "m⁴"), own.torsion_constant),
            (Column("Cw", "m⁶"), own.warping_constant),
            (Column("shear centre z", "m", 3), own.shear_centre[1]),
            (Column("hatch width", "m", 2), self.section.hatch_width),
        ]

    def plot_warping(self, ax: Axes | None = None) -> Axes:
        """Draw the sectorial coordinate ω of thin-walled theory, in m², out from each plate.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        return self.thin_walled.plot_warping(ax)

    def plot_mesh(self, ax: Axes | None = None) -> Axes:
        """Draw the finite elements. It is an error if the section was solved without any.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        if self.solid is None:
            raise HulltwistError('the section has no mesh; analyse it with engine="skfem"')
        return draw_mesh(new_axes(ax), self.solid)


def draw_mesh(ax: Axes, solid: SolidSection) -> Axes:
    """The triangles of a solid section, seen from ahead."""
    ax.triplot(*solid.mesh.nodes.T, solid.mesh.elements[:, :3], color=STEEL, linewidth=0.4)
    ax.set(**SECTION_AXES)
    return ax


def analyse_section(
    section: Section | Model | Ship,
    engine: Engine = REFERENCE,
    refinement: int = 0,
    crosscheck: bool = True,
    label: str = "",
    material: Material | None = None,
    outline: shapely.Polygon | None = None,
) -> SectionAnalysis:
    """Solve a section both ways, and warn where they differ. The bredt engine is checked by skfem, if at all.

    Args:
        section: A section, or a model or a ship that has one.
        engine: Gives the `properties`.
        refinement: Each step cuts every element of the mesh into four.
        crosscheck: Whether the bredt engine is held against FE too.
        label: Where the section is, for warnings.
        material: The ship's, for plates that state no grade, modulus or density of their own. By default that of
            the model, or else steel.
        outline: The steel as it was drawn, for FE to solve in place of the thickened mid-lines.

    Returns:
        The constants (area in m², centres in m, J in m⁴, Cw in m⁶), both solutions, and their comparison.

    Raises:
        HulltwistError: The engine is unknown, or FE cannot mesh or solve the section. With the bredt engine, that is
            only a warning.

    Examples:
        >>> from hulltwist import Section, analyse_section
        >>> box = Section([[0, 0, 2, 0, 0.01], [2, 0, 2, 2, 0.01], [2, 2, 0, 2, 0.01]], mirror=True)
        >>> result = analyse_section(box, "bredt", crosscheck=False)
        >>> round(result.properties.torsion_constant, 4)  # 4A² t/perimeter
        0.2133
    """
    if not isinstance(section, Section):
        ship = resolve(section)
        section, material = ship.section, material or ship.material
    material = material or Material(section.reference_modulus)
    section = section.in_material(material)
    with collect_warnings() as warnings:
        thin, solid = solve_bredt(section), None
        if engine != "bredt" and outline is not None:
            solid = solve_outline(outline, engine, refinement)
        elif engine != "bredt":
            solid = solve_section(section, engine, refinement)
        elif crosscheck:
            try:
                solid = solve_section(section, QUICK_FE, refinement)
            except HulltwistError as error:
                warn(f"there is no cross-check{label}: {error}")
        rows = compare(solid, thin) if solid else ()
        for row in rows:
            if not row.agrees:
                warn(
                    f"FE and Bredt differ by {row.difference:+.1%} on the "
                    f"{row.quantity.replace('_', ' ')}{label}, above "
                    f"{row.tolerance:.0%}: the walls are too thick for thin-walled "
                    "theory, or the mesh needs --refinement"
                )
    properties = thin if engine == "bredt" or solid is None else solid
    return SectionAnalysis(section, properties, thin, solid, rows, tuple(warnings), material)


def section_of(
    ship: Ship, section: Section, engine: Engine, refinement: int = 0, crosscheck: bool = True, label: str = ""
) -> SectionAnalysis:
    """One of a ship's sections, solved once for it and for all its variants that share it."""
    options = engine, refinement, crosscheck, label, ship.material
    return ship.shared.once(("solved", section, *options), lambda: analyse_section(section, *options))


def solve_outline(outline: shapely.Polygon, engine: Engine = REFERENCE, refinement: int = 0) -> SolidSection:
    """Solve a solid by FE as it is. A large mesh goes to skfem, which gives the same result far sooner."""
    if engine == "bredt":
        raise HulltwistError("the outline has no plain walls, which the bredt engine needs; use --engine skfem")
    return solve_section(outline, "auto" if engine == "sectionproperties" else engine, refinement)


def compare(solid: SectionProperties, thin: ThinWalled) -> tuple[Comparison, ...]:
    """Cw is given a floor, so that a section that hardly warps is not compared on the little that it does."""
    size = thin.walls.size
    floor = thin.thickness_warping_constant / TOLERANCE * 3 + 1e-6 * thin.area * size**4
    rows = []
    for name, least in (("area", 0.0), ("torsion_constant", 0.0), ("warping_constant", floor)):
        fe, bredt = getattr(solid, name), getattr(thin, name)
        rows.append((name, fe, bredt, max(bredt, least), TOLERANCE))
    for axis, fe, bredt in zip("yz", solid.shear_centre, thin.shear_centre):
        rows.append((f"shear_centre_{axis}", fe, bredt, size, SHEAR_CENTRE_TOLERANCE))
    return tuple(
        Comparison(name, fe, bredt, (fe - bredt) / scale, limit, abs(fe - bredt) <= limit * scale)
        for name, fe, bredt, scale, limit in rows
    )
