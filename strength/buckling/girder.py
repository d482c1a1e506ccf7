"""Buckling of every plate and stiffener, at every station of a girder."""

from dataclasses import dataclass

import numpy as np
import shapely

from ...core import Array, Point3, as_point3, place, warn
from ...core.cells import plate_label
from ...fem import GirderResult, WallStresses
from ..check import Check
from ..local.cross_moments import CrossMoments
from ..local.pressed_bay import bent_by_pressure
from ..pressure import Sea, Surfaces
from .field_capacity import FieldCapacity, StiffenerCapacity
from .field_sampling import FieldSampler, FieldStresses

RULE = "IACS UR S35"


@dataclass(frozen=True, eq=False)
class _Part:
    sampler: FieldSampler
    fields: FieldCapacity
    stiffeners: StiffenerCapacity | None


class Buckling:
    """Prepared once for a girder. It then checks any of its results, and remembers the worst of each plate.

    Args:
        girder: Any result of the girder.
        waterline: Its z in m, for the sea's pressure on the shell; None for no pressure.

    Examples:
        Hogging presses the bottom of this box, a plate 4 m wide and 10 mm thick, with 150 MPa. That is far too much.

        >>> from hulltwist import Section
        >>> from hulltwist.analytic import Diagram, Load
        >>> from hulltwist.fem import GirderProblem, factorise
        >>> from hulltwist.geometry import Frame, Material, lay_out
        >>> from hulltwist.strength import Buckling
        >>> box = Section([[0, 0, 2, 0, 0.01], [2, 0, 2, 4, 0.01], [2, 4, 0, 4, 0.01]], mirror=True)
        >>> zero, hogging = Diagram.constant(0, 40), Diagram.constant(32e6, 40)
        >>> layout = lay_out(box, 40, frames=[Frame(x) for x in range(5, 40, 5)])
        >>> girder = factorise(GirderProblem(layout, zero, material=Material(grade="A")))
        >>> (result,) = girder.solve([Load(zero, hogging, zero, axis=(0, 2))])
        >>> (check,) = Buckling(result)(result)
        >>> check.quantity, round(check.utilisation, 1)
        ('plate_buckling', 4.2)
    """

    def __init__(self, girder: GirderResult, waterline: float | None = None) -> None:
        self._problem = problem = girder.problem
        self.waterline = waterline
        self._parts = [self._prepare(part) for part in girder.parts]
        self.samplers = [part.sampler for part in self._parts]
        self._by_field = [np.zeros(len(part.sampler.panels.fields)) for part in self._parts]
        self._by_stiffener = [np.zeros(len(part.stiffeners.numbers) if part.stiffeners else 0) for part in self._parts]
        self._has_warned = False
        self.is_graded = any(part.fields.is_graded.any() for part in self._parts)
        self.has_stiffeners = any(part.sampler.panels.stiffeners for part in self._parts)
        if self.is_graded and not problem.layout.frames:
            warn("the girder has no frames, so buckling is checked over the whole span between its bulkheads")

    def _prepare(self, part: WallStresses) -> _Part:
        material = self._problem.material
        sampler = FieldSampler(self._problem, part)
        fields = FieldCapacity(sampler, material.poisson_ratio)
        if not (sampler.panels.stiffeners and fields.is_graded.any()):
            return _Part(sampler, fields, None)
        surfaces = Surfaces(sampler.panels)
        of_sea, given = surfaces.on_stiffeners(self._problem.layout, part.x, Sea(self.waterline))
        if surfaces.given.any():
            given = given + CrossMoments.of(sampler, bent_by_pressure(sampler, surfaces, Sea())).on_stiffeners[1]
        stiffeners = StiffenerCapacity(sampler, fields, material.poisson_ratio, np.maximum(of_sea, given))
        return _Part(sampler, fields, stiffeners if len(stiffeners.numbers) else None)

    def __call__(self, result: GirderResult) -> list[Check]:
        """The worst plate and the worst stiffener under one load. Warns once if a plate without a grade buckles."""
        plates, stiffeners, elastic = [], [], []
        for index, (own, part) in enumerate(zip(self._parts, result.parts)):
            if self._has_warned and not own.fields.is_graded.any():
                continue
            stresses = own.sampler.stresses(part)
            if not (self._has_warned or own.fields.is_graded.all()):
                elastic.append(self._plate_check(own, part, stresses, own.fields.elastic_share(stresses)))
            if own.fields.is_graded.any():
                utilisation = own.fields.utilisation(stresses, own.sampler.transverse_psi(part))
                np.maximum(self._by_field[index], utilisation.max(axis=0), out=self._by_field[index])
                plates.append(self._plate_check(own, part, stresses, utilisation))
            if own.stiffeners:
                so_far = self._by_stiffener[index]
                utilisation = own.stiffeners.worst(stresses)
                np.maximum(so_far, utilisation.max(axis=0), out=so_far)
                stiffeners.append(self._stiffener_check(own, part, own.stiffeners.numbers, utilisation))
        if elastic:
            self._warn_of_elastic(max(elastic, key=lambda check: check.value))
        return [max(checks, key=lambda check: check.value) for checks in (plates, stiffeners) if checks]

    def _warn_of_elastic(self, worst: Check) -> None:
        if worst.value > 1:
            self._has_warned = True
            warn(
                f"{plate_label(worst.plate or '')} at {place(np.round(worst.point or (), 2))} "
                f"carries {worst.value:.3g} times its "
                f"elastic buckling stress ({worst.note}); the verdict leaves that out until the steel has a grade"
            )

    def _point(self, x: float, drawn: Array) -> Point3:
        return as_point3(np.append(x, self._problem.layout.moved(drawn[None], [x])[0, 0]))

    def _plate_check(self, own: _Part, part: WallStresses, stresses: FieldStresses, utilisation: Array) -> Check:
        row, index = where = divmod(int(np.argmax(utilisation)), utilisation.shape[1])
        field, value = own.sampler.panels.fields[index], float(utilisation[where])
        span, width = own.sampler.spans[where], own.fields.widths[where]
        sizes = f"{span:.3g} × {width:.3g} m × {field.least_thickness * 1e3:.3g} mm"
        note = f"{sizes} under σ {-stresses.along[where] / 1e6:.0f}, τ {stresses.shear[where] / 1e6:.0f} MPa"
        if stresses.across[where] > max(abs(stresses.along[where]), stresses.shear[where]):
            note += f" and {-stresses.across[where] / 1e6:.0f} MPa across"
        point = self._point(part.x[row], own.sampler.points[1, index])
        return Check("plate_buckling", "", value, 1.0, value, field.name, point, note=note, rule=RULE)

    def _stiffener_check(self, own: _Part, part: WallStresses, numbers: Array, utilisation: Array) -> Check:
        row, index = divmod(int(np.argmax(utilisation)), utilisation.shape[1])
        bar, value = own.sampler.panels.stiffeners[numbers[index]], float(utilisation[row, index])
        note = f"{bar.profile.kind} over {own.sampler.plate_spans[row, bar.framed_by].min():.3g} m"
        name, point = f"{part.segment.section.plates[bar.plate].name} stiffener", self._point(part.x[row], bar.root)
        return Check("stiffener_buckling", "", value, 1.0, value, name, point, note=note, rule=RULE)

    def by_plate(self) -> dict[str, float]:
        """The highest utilisation so far of each plate with its stiffeners, by name."""
        worst: dict[str, float] = {}
        for own, of_fields, of_stiffeners in zip(self._parts, self._by_field, self._by_stiffener):
            panels = own.sampler.panels
            bars = [panels.stiffeners[number] for number in own.stiffeners.numbers] if own.stiffeners else []
            for member, value in zip([*panels.fields, *bars], [*of_fields.tolist(), *of_stiffeners.tolist()]):
                name = panels.section.plates[member.plate].name
                worst[name] = max(worst.get(name, 0.0), value)
        return {name: value for name, value in worst.items() if value}

    def by_wall(self, result: GirderResult) -> list[Array]:
        """For each part (stations, walls): the utilisation of the field or the stiffener that each wall belongs to."""
        by_part = []
        for own, part in zip(self._parts, result.parts):
            panels, stresses = own.sampler.panels, own.sampler.stresses(part)
            in_section = np.zeros((len(part.x), len(panels.section.walls)))
            of_fields = own.fields.utilisation(stresses, own.sampler.transverse_psi(part))
            for field, values in zip(panels.fields, of_fields.T):
                in_section[:, field.walls] = np.maximum(in_section[:, field.walls], values[:, None])
            if own.stiffeners:
                for number, values in zip(own.stiffeners.numbers, own.stiffeners.everywhere(stresses).T):
                    walls = panels.stiffeners[number].walls
                    in_section[:, walls] = np.maximum(in_section[:, walls], values[:, None])
            # The beam cuts the section's walls at its panels, so each piece takes the value of the wall that it is on.
            own_wall = panels.section.walls.tree.nearest(shapely.points(part.walls.lines.mean(axis=1)))
            by_part.append(in_section[:, own_wall])
        return by_part
