"""The proportions, the minimum thickness and the strength under pressure of the plating of one part."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import shapely

from ...core import Array
from ...fem import WallStresses
from ..buckling.field_sampling import FieldSampler, stress_reader
from ..panels import FREE
from ..pressure import Sea, Surfaces
from . import formulas as rule
from .scantling import Places, Scantling

OUTSTAND_WIDTHS = 6**0.5
"""A cantilever of width b has the moment of a clamped strip that is this many times as wide."""

HOLD_OVER_TANK = 3
"""An inner bottom has a tank on the bottom below it, and above it a space over this many times as large."""


class LocalPlates:
    """A place is an end of a wall, in each panel that it is part of. Sizes are (stations, places) or (places,)."""

    def __init__(self, sampler: FieldSampler, surfaces: Surfaces, sea: Sea) -> None:
        self._sampler, self._surfaces, self._sea = sampler, surfaces, sea
        panels, section = sampler.panels, sampler.panels.section
        pairs = [(wall, n) for n, field in enumerate(panels.fields) if field.kind != "web" for wall in field.walls]
        self._wall, self._field = np.repeat(pairs, 2, axis=0).T
        self._fields = [panels.fields[number] for number in self._field]
        walls = section.walls.select(self._wall[::2])
        names = [section.plates[plate].name for plate in section.walls.plate[self._wall]]
        self._places = Places(sampler, names, walls.lines.reshape(-1, 2))
        self._reader = stress_reader(sampler.part.walls, walls)

        self._thickness = section.walls.thickness[self._wall]
        self._yields = section.yield_stresses(panels.material, ungraded=np.nan)[section.walls.member[self._wall]]
        self._scales, self._spans = sampler.scales[:, self._field], sampler.spans[:, self._field]
        self._flat_widths = self._scales * [field.flat_width for field in self._fields]
        self._is_outstand = np.array([FREE in field.edges for field in self._fields])
        heights = sampler.problem.layout.moved(self._places.points, sampler.part.x)[..., 1]
        self._of_sea = surfaces.sea_on(self._wall, heights, sea, in_waves=True)

    def slenderness(self) -> Iterator[Scantling]:
        """A curved plate counts with its widest straight part. An outstand is a flange or a flat bar, or short."""
        e = rule.strength_factor(self._yields)
        in_hull, in_tanks = self._surfaces.outward[self._wall].any(axis=1), self._in_cells.sum(axis=0)
        is_single_web = ~in_hull & (in_tanks == 0)
        ratio = np.where(in_hull | is_single_web, rule.ENVELOPE_RATIO, rule.INNER_RATIO)
        ratio = ratio / np.where(is_single_web | (in_tanks == 2), e, 1 + 0 * e)
        between_supports = np.minimum(self._flat_widths, self._spans) / ratio
        free = e * self._flat_widths / np.where(self._is_flange, rule.FLANGE_RATIO, rule.WEB_RATIOS["flat"])
        required = np.where(self._is_outstand, np.minimum(free, self._spans / ratio), between_supports)
        return self._places.worst("slenderness", "thickness for its width", required, self._thickness)

    @property
    def _in_cells(self) -> Array:
        """(2, places): whether there is a closed cell of the open section on each side."""
        cells = shapely.union_all(self._sampler.part.segment.drawn.walls.cell_polygons)
        return shapely.contains(cells, self._surfaces.beside[:, self._wall])

    @property
    def _is_flange(self) -> Array:
        """Whether each is in an outstand that just one other panel carries."""
        plating = [field for field in self._sampler.panels.plating if FREE not in field.edges]
        carrying = Counter(node for field in plating for node in (field.nodes[0], field.nodes[-1]))
        return np.array([carrying[field.nodes[0]] + carrying[field.nodes[-1]] == 1 for field in self._fields])

    def least_thickness(self, length: float) -> Iterator[Scantling]:
        """For a rule length."""
        section, outward = self._sampler.panels.section, self._surfaces.outward[self._wall]
        across = section.walls.lines[self._wall, :, 0] - section.centreline
        off_centre = np.where(across.prod(axis=1) < 0, 0.0, np.abs(across).min(axis=1))
        is_keel = (outward[:, 1] < 0) & (off_centre < rule.keel_breadth(length) / 2 - section.snap)
        conditions = [is_keel, self._surfaces.is_deck[self._wall], outward.any(axis=1), self._is_inner_bottom]
        roles = np.select(conditions, ["keel", "deck", "shell", "inner bottom"], "other")
        for role in np.unique(roles).tolist():
            required = np.where(roles == role, rule.least_thickness(role, length, self._yields), 0.0)
            yield from self._places.worst("least_thickness", f"minimum thickness ({role})", required, self._thickness)

    @property
    def _is_inner_bottom(self) -> Array:
        section, beside = self._sampler.panels.section, self._surfaces.beside[:, self._wall]
        cells, tangents = section.plated_over.walls.cell_polygons, section.walls.tangents[self._wall]
        # (2, places): the cell on each side. Outside there is none, which has no area and is nowhere low.
        point, cell = shapely.STRtree(cells).query(beside.ravel(), "within")
        area, lowest = np.zeros(beside.size), np.full(beside.size, np.inf)
        area[point], lowest[point] = shapely.area(cells)[cell], shapely.bounds(cells).reshape(-1, 4)[cell, 1]
        area, lowest = (
            np.where(tangents[:, 0] > 0, each.reshape(2, -1), each.reshape(2, -1)[::-1]) for each in (area, lowest)
        )
        (above, below), is_low = area, lowest[1] < section.baseline + section.depth / 20
        return (np.abs(tangents[:, 0]) > np.sqrt(0.5)) & is_low & (above > HOLD_OVER_TANK * below)

    @property
    def has_pressure(self) -> bool:
        """Whether any acts on its plating."""
        return bool(self._of_sea.any() or self._surfaces.given.any())

    def under_pressure(self, part: WallStresses) -> Iterator[Scantling]:
        """With the hull girder's stresses of one load."""
        stress = (self._reader @ part.normal.reshape(len(part.x), -1).T).T
        widths = (
            self._scales * [field.width for field in self._fields] * np.where(self._is_outstand, OUTSTAND_WIDTHS, 1)
        )
        radii = self._scales * [field.radius for field in self._fields]
        for words, pressure, criteria in pressures(self._of_sea, self._surfaces.given[self._wall], self._sea):
            required = rule.plate_thickness(pressure, widths, self._spans, stress, self._yields, criteria)
            if (curved := np.isfinite(radii[0]) & ~self._is_outstand).any():
                own = [
                    np.broadcast_to(each, radii.shape)[:, curved]
                    for each in (pressure, self._flat_widths, self._spans, stress, self._yields)
                ]
                as_bilge = np.maximum(
                    rule.plate_thickness(*own, criteria), rule.bilge_thickness(own[0], own[2], radii[:, curved])
                )
                required[:, curved] = np.minimum(required[:, curved], as_bilge)
            yield from self._places.worst("local_plate", f"thickness under {words}", required, self._thickness)


def pressures(of_sea: Array, given: Array, sea: Sea) -> list[tuple[str, Array, rule.Criteria]]:
    """Those that act, each by itself. Still water alone gets the lower, static stresses."""
    both = [
        ("the sea's pressure", of_sea, rule.STATIC_AND_DYNAMIC if sea.ship else rule.STATIC),
        ("the given pressure", given, rule.STATIC_AND_DYNAMIC),
    ]
    return [each for each in both if each[1].any()]
