"""The strength under pressure of every line of support that is not a stiffener: girders, knuckles, hats, corrugations.

Each is a beam between frames, whatever its shape. The finite strips give its stresses under a pressure p sin kx, whose
moment is p l²/π² and whose shear force is p l/π. A beam with fixed ends has p l²/12 and p l/2.
"""

from collections.abc import Iterator

import numpy as np

from ...core import Array, HulltwistError, left_of
from ...fem import WallStresses
from ...fem.strips.element import ALONG, shear_strain
from ..buckling.bay import Bay
from ..buckling.field_sampling import FieldSampler, stress_reader
from ..buckling.plate import column_factor
from ..buckling.supports import support_strains_along
from ..pressure import Sea, Surfaces
from ..spans import samples_beside, taper_samples
from . import formulas as rule
from .scantling import Places, Scantling

FIXED_MOMENT, FIXED_SHEAR = np.pi**2 / 12, np.pi / 2

OWN_RULE = "finite strips, with the rule's permissible stresses"


class LocalCorners:
    """A place is a point of the plating, with no stiffener, where it bends or ends. Stresses are (stations, places)."""

    def __init__(self, sampler: FieldSampler, surfaces: Surfaces, sea: Sea) -> None:
        self._sampler, self._surfaces, self._sea = sampler, surfaces, sea
        panels, section = sampler.panels, sampler.panels.section
        walls = section.walls
        field_of_wall = np.full(len(walls), -1)
        # Each straight part of a panel has a number from 1. The walls of stiffeners keep 0.
        self._flat_of_wall = np.zeros(len(walls), dtype=int)
        for number, field in enumerate(panels.plating):
            field_of_wall[field.walls] = number
            turns = walls.corners[field.nodes[1:-1]]
            self._flat_of_wall[field.walls] = self._flat_of_wall.max() + np.cumsum([1, *turns])
        # A stiffener that states a pressure bends sideways under it.
        web_of_wall = {field.walls[0]: n for n, field in enumerate(panels.fields) if field.kind == "web"}
        for bar in (bar for bar in panels.stiffeners if surfaces.given[bar.walls].any()):
            field_of_wall[bar.walls] = web_of_wall[bar.walls[0]]
            self._flat_of_wall[bar.walls] = self._flat_of_wall.max() + 1 + np.arange(len(bar.walls))
        is_place = walls.corners | (walls.degree == 1)
        is_place[[field.nodes[end] for field in panels.plating for end in (0, -1) if field.edges[end] >= 0]] = False
        wall, end = np.nonzero(is_place[walls.ends] & (field_of_wall >= 0)[:, None])
        self._node, self._field, self._flat = walls.ends[wall, end], field_of_wall[wall], self._flat_of_wall[wall]
        self._places = Places(
            sampler, [section.plates[plate].name for plate in walls.plate[wall]], walls.nodes[self._node], OWN_RULE
        )
        self._reader = stress_reader(sampler.part.walls, walls.select(wall))[2 * np.arange(len(wall)) + end]
        self._yields = section.yield_stresses(panels.material, ungraded=np.nan)[walls.member[wall]]

        # (stations, places): the share of yield that each line bears as a column.
        strains = np.full(sampler.spans.shape, np.inf)
        strains[:, : len(panels.plating)] = support_strains_along(sampler)
        self._as_column = column_factor(
            strains[:, self._field] * panels.material.youngs_modulus * walls.modulus[wall] / self._yields
        )

        samples = taper_samples(sampler.part, sampler.problem.layout.length)
        # A station takes the worse of the sampled shapes on its two sides.
        strains = np.array([self._strains(x) for x in samples])[samples_beside(samples, sampler.part.x)].max(axis=0)
        bending, shear = np.moveaxis(strains, 0, 2) * walls.modulus[wall]  # Each is (2 pressures, stations, places).
        shorter = sampler.spans[:, self._field] / sampler.spans[:, self._field].max(axis=0)
        self._bending = panels.material.youngs_modulus * bending * shorter**2
        self._shear = panels.material.shear_modulus * shear * shorter

    def _strains(self, x: float) -> Array:
        """(bending and shear, the sea's and the given pressures, places), as magnitudes over the longest spans."""
        bay = Bay(self._sampler, x)
        model, strips = bay.model, bay.model.walls
        spans, pressures = self._sampler.plate_spans.max(axis=0), self._pressures(bay)
        along = model.freedoms[bay.nodes(self._node), ALONG]
        # A straight part's shear is its mean flow over its thinnest plate.
        flat = self._flat_of_wall[bay.wall]
        thinnest = np.full(flat.max() + 1, strips.thickness.max())
        np.minimum.at(thinnest, flat, strips.thickness)
        areas = (np.bincount(flat, strips.lengths) * thinnest)[self._flat]

        strains = np.zeros((2, 2, len(along)))
        for length in np.unique(spans):
            factor = model.factorise(model.stiffness(length) + bay.framed(spans < length).bedding)
            if factor is None:
                raise HulltwistError(
                    "the span is too long for the finite strips; give girder.frames or girder.bulkheads"
                )
            gauges, of_each = shear_strain(strips, length), []
            for moved in (factor.solve(model.forces(pressure)) for pressure in pressures):
                slides = np.abs((gauges * moved[model.freedoms[strips.ends].reshape(gauges.shape)]).sum(axis=1))
                shear = np.bincount(flat, slides * strips.areas)[self._flat] / areas
                of_each.append([FIXED_MOMENT * np.pi / length * np.abs(moved[along]), FIXED_SHEAR * shear])
            of_sea, *of_plates = np.array(of_each)
            # A given pressure may act on either side of its plate, so the plates' effects add as magnitudes.
            strains = np.maximum(strains, np.stack([of_sea, sum(of_plates, 0 * of_sea)], axis=1))
        return strains

    def _pressures(self, bay: Bay) -> list[Array]:
        """On each strip, towards its left: the sea's, and then that of each plate that states one."""
        surfaces, strips, walls = self._surfaces, bay.model.walls, self._sampler.panels.section.walls
        inward = -np.sign((surfaces.outward * left_of(walls.tangents)).sum(axis=1))[bay.wall]
        of_sea = inward * surfaces.sea_on(bay.wall, strips.lines[..., 1].mean(axis=1), self._sea, in_waves=True)
        given = surfaces.given[bay.wall]
        return [of_sea, *(given * (strips.plate == plate) for plate in np.unique(strips.plate[given > 0]))]

    def under_pressure(self, part: WallStresses) -> Iterator[Scantling]:
        """With the hull girder's stress of one load, which is taken to add. A bow magnifies compression."""
        tension = (self._reader @ part.normal.reshape(len(part.x), -1).T).T
        adding = np.maximum(tension, -tension / self._as_column)
        stresses, worst = np.stack([self._bending, self._shear], axis=1), self._places.worst
        for words, (bending, shear), criteria in rule.with_criteria(stresses[0], stresses[1], bool(self._sea.ship)):
            allowed = rule.allowed_bending(adding, self._yields, criteria)
            yield from worst("local_stiffener", f"bending strength as a beam under {words}", bending, allowed, "MPa")
            allowed = criteria.shear * self._yields / np.sqrt(3)
            yield from worst("local_stiffener", f"shear strength as a beam under {words}", shear, allowed, "MPa")
