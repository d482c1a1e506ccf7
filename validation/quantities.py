"""The quantities that a user's table may claim, and our value of each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..analytic import ThinWalled, quadratics, solve_bredt
from ..core import Array, HulltwistError, Point, place, suggest
from ..design import analyse, girder_loads
from ..fem import GirderResult, StressKind, by_plate
from ..geometry import Section
from ..model import Model
from ..model.files import plain


@dataclass(frozen=True, eq=False)
class Subject:
    """One variant of the model, solved by thin-walled theory as far as it is asked."""

    model: Model

    @cached_property
    def section(self) -> Section:
        """The main section."""
        return self.model.build_section()

    @cached_property
    def thin(self) -> ThinWalled:
        """Its solution."""
        return solve_bredt(self.section)

    @cached_property
    def girder(self) -> GirderResult:
        """The girder under its torque, by the model's theory."""
        return analyse(self.model, "bredt", crosscheck=False).girder

    @cached_property
    def torque(self) -> float:
        """The torque of uniform torsion: the largest of the model's."""
        loads = self.model.loads
        return (
            abs(loads.torque)
            if loads and isinstance(loads.torque, float)
            else girder_loads(self.model, self.thin.shear_centre).torque.peak
        )


@dataclass(frozen=True)
class Where:
    """A station, and a point or a wall. A wall is a plate's name, or a number from the worksheet."""

    x: float | None = None
    point: Point | None = None
    wall: str = ""

    def __str__(self) -> str:
        parts = self.wall, self.point and f"at {place(self.point)}", self.x is not None and f"x = {self.x:g}"
        return ", ".join(part for part in parts if part)

    def walls(self, section: Section) -> Array:
        """The walls of every plate that the name fits, port and starboard alike; else the wall of that number."""
        names = [
            {plain(each.name), plain(each.name.removesuffix(" port").removesuffix(" starboard"))}
            for each in section.plates
        ]
        if self.wall.isdecimal() and 0 < int(self.wall[:9]) <= len(section.walls):
            return np.array([int(self.wall) - 1])
        plates = [index for index, each in enumerate(names) if plain(self.wall) in each]
        if not self.wall:
            raise HulltwistError("this quantity needs a place; fill in 'wall', or 'y' and 'z'")
        if not plates:
            raise HulltwistError(
                f"there is no wall '{self.wall}'; {suggest(self.wall, [each.name for each in section.plates])}"
            )
        return np.flatnonzero(np.isin(section.walls.plate, plates) & ~section.walls.stiffener)

    def pick(self, section: Section, values: Array) -> float:
        """From values (walls, 3): that at the point, or the largest magnitude in the wall."""
        if self.point is None:
            return float(quadratics.peak(values[self.walls(section)])[0].max())
        walls = section.walls.select(self.walls(section)) if self.wall else section.walls
        wall, fraction, gap = walls.nearest(self.point)
        if gap > max(walls.thickness[wall], 1e-3 * walls.size):
            raise HulltwistError(f"{place(self.point)} is {gap:.3g} m from the nearest wall; put it on a mid-line")
        return float(
            (values[self.walls(section)] if self.wall else values)[wall] @ quadratics.shapes(np.array(fraction))
        )

    def along(self, girder: GirderResult, values: Array) -> float:
        """The value at the station; without one, the largest magnitude."""
        if self.x is not None and not 0 <= self.x <= girder.x[-1]:
            raise HulltwistError(f"x = {self.x:g} is outside the girder; keep to 0 … {girder.x[-1]:g} m")
        return float(np.abs(values).max() if self.x is None else np.interp(self.x, girder.x, values))


def in_walls(subject: Subject, where: Where, nodal: Array) -> float:
    """A field that is given at the nodes, at the place asked for."""
    return where.pick(subject.section, quadratics.linear(nodal[subject.section.walls.ends]))


def _per_wall(subject: Subject, where: Where, values: Array) -> float:
    return abs(where.pick(subject.section, quadratics.constant(values)))


def _stress(subject: Subject, where: Where, kind: StressKind) -> float:
    girder = subject.girder
    if where.point is not None:
        if where.x is None:
            raise HulltwistError("a stress at a point needs its station; fill in 'x'")
        probe = girder.probe((where.x, *where.point))
        return probe.warping_stress if kind == "normal" else probe.shear_stress
    plates, section = by_plate(girder.parts, kind), subject.section
    names = (
        [section.plates[index].name for index in section.walls.plate[where.walls(section)]] if where.wall else plates
    )
    return where.along(girder, np.max([plates[name] for name in names], axis=0))


@dataclass(frozen=True)
class Quantity:
    """Its SI unit, its other names, and how to compute it."""

    unit: str
    spellings: tuple[str, ...]
    value: Callable[[Subject, Where], float]


def _resultant(name: str) -> Callable[[Subject, Where], float]:
    return lambda s, w: w.along(s.girder, getattr(s.girder, name))


QUANTITIES = {
    "area": Quantity("m^2", (), lambda s, _: s.thin.area),
    "centroid_y": Quantity("m", ("yc",), lambda s, _: s.thin.centroid[0]),
    "centroid_z": Quantity("m", ("zc",), lambda s, _: s.thin.centroid[1]),
    "second_moment_y": Quantity("m^4", ("Iy", "Iyy"), lambda s, _: s.thin.second_moments[0]),
    "second_moment_z": Quantity("m^4", ("Iz", "Izz"), lambda s, _: s.thin.second_moments[1]),
    "torsion_constant": Quantity("m^4", ("J", "It"), lambda s, _: s.thin.torsion_constant),
    "cell_torsion_constant": Quantity("m^4", (), lambda s, _: s.thin.cell_torsion_constant),
    "warping_constant": Quantity("m^6", ("Cw", "Iw"), lambda s, _: s.thin.warping_constant),
    "shear_centre_y": Quantity("m", ("ys", "shear_center_y"), lambda s, _: s.thin.shear_centre[0]),
    "shear_centre_z": Quantity("m", ("zs", "shear_center_z"), lambda s, _: s.thin.shear_centre[1]),
    "shear_area_y": Quantity("m^2", (), lambda s, _: s.thin.shear_areas[0]),
    "shear_area_z": Quantity("m^2", (), lambda s, _: s.thin.shear_areas[1]),
    "max_omega": Quantity("m^2", (), lambda s, _: s.thin.max_omega),
    "max_sectorial_moment": Quantity("m^4", (), lambda s, _: s.thin.max_sectorial_moment),
    "omega": Quantity("m^2", ("ω",), lambda s, w: in_walls(s, w, s.thin.omega)),
    "sectorial_moment": Quantity("m^4", ("S", "Sw"), lambda s, w: abs(w.pick(s.section, s.thin.sectorial_moment))),
    "reduced_flow": Quantity("m^2", (), lambda s, w: _per_wall(s, w, s.thin.reduced_flow)),
    "uniform_shear_flow": Quantity(
        "N/m", ("q",), lambda s, w: s.torque / s.thin.torsion_constant * _per_wall(s, w, s.thin.reduced_flow)
    ),
    "uniform_shear_stress": Quantity(
        "Pa", (), lambda s, w: s.torque * _per_wall(s, w, s.thin.textbook_saint_venant_stress)
    ),
    "uniform_twist_rate": Quantity(
        "rad/m", (), lambda s, _: s.torque / s.thin.torsion_constant / s.model.material.build().shear_modulus
    ),
    "twist": Quantity("rad", ("θ",), _resultant("twist")),
    "twist_rate": Quantity("rad/m", (), _resultant("twist_rate")),
    "internal_torque": Quantity("N*m", ("max_torque",), _resultant("torque")),
    "saint_venant_torque": Quantity("N*m", (), _resultant("saint_venant_torque")),
    "warping_torque": Quantity("N*m", (), _resultant("warping_torque")),
    "bimoment": Quantity("N*m^2", (), _resultant("bimoment")),
    "warping_stress": Quantity("Pa", ("σ", "sigma", "max_warping_stress"), lambda s, w: _stress(s, w, "normal")),
    "shear_stress": Quantity("Pa", ("τ", "tau", "max_shear_stress"), lambda s, w: _stress(s, w, "shear")),
    "max_warping_shear_stress": Quantity("Pa", (), lambda s, _: s.girder.warping_shear_peak.value),
}
