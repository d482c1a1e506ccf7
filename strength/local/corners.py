"""The strength under pressure of every line of support that is not a stiffener: girders, knuckles, hats, corrugations.

Each is a beam between frames, whatever its shape. The finite strips give its bending stress under a pressure p sin kx,
whose moment is p l²/π². A beam with fixed ends has p l²/12.
"""

from collections.abc import Iterator

import numpy as np

from ...core import Array, HulltwistError, left_of
from ...fem import WallStresses
from ...fem.strips.element import ALONG
from ..buckling.bay import Bay
from ..buckling.field_sampling import FieldSampler, stress_reader
from ..pressure import Sea, Surfaces
from ..spans import samples_beside, taper_samples
from . import formulas as rule
from .scantling import Places, Scantling

FIXED_ENDS = np.pi**2 / 12


class LocalCorners:
    """A place is an edge of a panel of plating that has no stiffener. Stresses are (stations, places)."""

    def __init__(self, sampler: FieldSampler, surfaces: Surfaces, sea: Sea) -> None:
        self._sampler, self._surfaces, self._sea = sampler, surfaces, sea
        panels, section = sampler.panels, sampler.panels.section
        ends = [(n, end) for n, field in enumerate(panels.plating) for end in (0, -1) if field.edges[end] < 0]
        self._field, self._end = np.array(ends, dtype=int).reshape(-1, 2).T
        wall = np.array([panels.fields[n].walls[end] for n, end in ends], dtype=int)
        node = np.array([panels.fields[n].nodes[end] for n, end in ends], dtype=int)
        names = [section.plates[plate].name for plate in section.walls.plate[wall]]
        self._places = Places(sampler, names, section.walls.nodes[node])
        is_second = section.walls.ends[wall, 1] == node
        self._reader = stress_reader(sampler.part.walls, section.walls.select(wall))[
            2 * np.arange(len(wall)) + is_second
        ]
        self._yields = section.yield_stresses(panels.material, ungraded=np.nan)[section.walls.member[wall]]
        self._moduli = panels.material.youngs_modulus * section.walls.modulus[wall]

        samples = taper_samples(sampler.part, sampler.problem.layout.length)
        # (2 pressures, stations, places). A station takes the worse of the sampled shapes on its two sides.
        strains = np.array([self._strains(x) for x in samples])[samples_beside(samples, sampler.part.x)].max(axis=0)
        spans = sampler.spans[:, self._field]
        self._of_sea, self._given = self._moduli * strains.swapaxes(0, 1) * (spans / spans.max(axis=0)) ** 2

    def _strains(self, x: float) -> Array:
        """(2, places): the magnitude under the sea's pressure and under the given ones, over the longest spans."""
        bay, surfaces = Bay(self._sampler, x), self._surfaces
        model, strips, walls = bay.model, bay.model.walls, self._sampler.panels.section.walls
        inward = -np.sign((surfaces.outward * left_of(walls.tangents)).sum(axis=1))[bay.wall]
        heights = strips.lines[..., 1].mean(axis=1)
        of_sea = inward * surfaces.sea_on(bay.wall, heights, self._sea, in_waves=True)
        # A given pressure may act on either side of its plate, so the plates' effects add as magnitudes.
        given = surfaces.given[bay.wall]
        each_given = [given * (strips.plate == plate) for plate in np.unique(strips.plate[given > 0])]

        rows, spans = model.freedoms[bay.edges[self._field, self._end], ALONG], self._sampler.plate_spans.max(axis=0)
        strains = np.zeros((2, len(rows)))
        for length in np.unique(spans):
            factor = model.factorise(model.stiffness(length) + bay.framed(spans < length).bedding)
            if factor is None:
                raise HulltwistError(
                    "the span is too long for the finite strips; give girder.frames or girder.bulkheads"
                )
            sea, *plates = (np.abs(factor.solve(model.forces(each))[rows]) for each in (of_sea, *each_given))
            strains = np.maximum(strains, FIXED_ENDS * np.pi / length * np.array([sea, sum(plates, 0 * sea)]))
        return strains

    def under_pressure(self, part: WallStresses) -> Iterator[Scantling]:
        """With the hull girder's stress of one load, which is taken to add."""
        adding = np.abs(self._reader @ part.normal.reshape(len(part.x), -1).T).T
        for words, stress, criteria in rule.with_criteria(self._of_sea, self._given, bool(self._sea.ship)):
            allowed = rule.allowed_bending(adding, self._yields, criteria)
            yield from self._places.worst(
                "local_stiffener", f"strength of its edge under {words}", stress, allowed, "MPa"
            )
