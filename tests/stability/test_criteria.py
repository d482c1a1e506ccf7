"""The value of every criterion against a second calculation, on a ship that fails it alone, and on her mirror image.

The ships are prisms 100 m long and 20 m broad, with a trunk. So the second calculation is of one section, by Shapely.
"""

import math

import numpy as np
import pytest
import shapely
from hulltwist.geometry import Compartment, Hull, prism
from hulltwist.stability import Exposure, Floating, Loading, Weight, damage_stability, intact_stability
from scipy.optimize import brentq

HEELS = np.arange(-70, 90.1, 0.5)


def outline(depth, trunk_half_breadth, trunk_height):
    return shapely.box(-10, 0, 10, depth) | shapely.box(
        -trunk_half_breadth, 0, trunk_half_breadth, depth + trunk_height
    )


class Slice:
    """GZ and freeboards of a section, heeled to starboard (`side` 1) or to port (−1)."""

    def __init__(self, section, draught, gravity, side, flooded=None, permeability=0.0):
        parts = [(section, 1.0)] if flooded is None else [(section, 1.0), (section & flooded, -permeability)]
        self.parts, self.area, self.gravity, self.side = parts, 20 * draught, np.array(gravity), side
        self.levels, self.levers = np.array([self._afloat(heel) for heel in HEELS]).T
        rising = HEELS[1:][(self.levers[:-1] <= 1e-9) & (self.levers[1:] > 1e-9)]
        near = min(rising, key=lambda heel: (heel < 0, abs(heel)))
        self.rest = brentq(lambda heel: self._afloat(heel)[1], near - 0.5 - 1e-3, near)
        self.gm = (self._afloat(0.01)[1] - self._afloat(-0.01)[1]) / math.radians(0.02)

    def _axes(self, heel):
        sin, cos = math.sin(math.radians(heel)), math.cos(math.radians(heel))
        return np.array([[self.side * cos, -sin], [self.side * sin, cos]])

    def _afloat(self, heel):
        axes = self._axes(heel)
        turned = [(shapely.transform(part, lambda points: points @ axes.T), weight) for part, weight in self.parts]

        def wet(level):
            return [(shapely.clip_by_rect(part, -99, -99, 99, level), weight) for part, weight in turned]

        level = brentq(lambda level: sum(part.area * weight for part, weight in wet(level)) - self.area, -40, 40)
        moment = sum(part.area * weight * part.centroid.x for part, weight in wet(level) if part.area)
        return level, axes[0] @ self.gravity - moment / self.area

    def freeboard(self, point, heel):
        return self._axes(heel)[1] @ point - np.interp(heel, HEELS, self.levels)

    def first(self, function, start):
        """The first heel after `start` at which a function is negative; 90° if it never is."""
        heels = np.arange(start + 0.01, 90, 0.01)
        return min(heels[np.interp(heels, HEELS, [function(heel) for heel in HEELS]) < 0], default=90.0)

    def lever(self, heel):
        return np.interp(heel, HEELS, self.levers)

    def area_between(self, start, end, above=0.0):
        heels = np.linspace(start, max(start, end), 500)
        return np.trapezoid(self.lever(heels) - above, np.radians(heels))

    def top(self, start, end):
        heels = np.linspace(start, max(start, end), 2000)
        return heels[np.argmax(self.lever(heels))], self.lever(heels).max()


def intact_values(side, depth, half, height, draught, kg, tcg, opening, windage):
    ship = Slice(outline(depth, half, height), draught, (tcg, kg), side)
    flooding = ship.first(lambda heel: ship.freeboard((-9, opening), heel), ship.rest)
    end = min(flooding, ship.first(ship.lever, ship.rest + 0.5))

    top = depth + height
    moment = 100 * (top - draught) * top / 2 + windage * (25 - draught / 2)
    wind = 504 * moment / (9.81 * 2050e3 * draught)
    period = 40 * (0.373 + 0.023 * 20 / draught - 0.043) / math.sqrt(ship.gm)
    steepness = np.interp(period, [6, 7, 8, 12, 14, 16, 18, 20], [0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035])
    breadth_factor = np.interp(20 / draught, [2.4, 2.5, 3.5], [1, 0.98, 0.8])
    assert not 2.5 < 20 / draught < 3.5, "the table is left out there"
    roll = 109 * 0.7 * breadth_factor * math.sqrt((0.73 + 0.6 * (kg / draught - 1)) * steepness)
    steady, gust = (ship.first(lambda heel, arm=arm: arm - ship.lever(heel), ship.rest) for arm in (wind, 1.5 * wind))
    last = min(50, flooding, ship.first(lambda heel: ship.lever(heel) - 1.5 * wind, gust + 0.5))
    return [
        ship.area_between(ship.rest, min(30, flooding)),
        ship.area_between(ship.rest, min(40, flooding)),
        ship.area_between(30, min(40, flooding)),
        ship.top(30, end)[1],
        ship.top(ship.rest, end)[0],
        ship.gm,
        -steady,
        ship.area_between(gust, last, 1.5 * wind) / -ship.area_between(steady - roll, gust, 1.5 * wind),
    ]


def signed(criteria):
    """Each value, with the sign that makes the smaller one the worse."""
    return [criterion.value if criterion.kind == "at least" else -criterion.value for criterion in criteria]


def close(expected, criteria):
    return [
        pytest.approx(value, rel=0.01, abs=0.3 if c.unit == "deg" else 2e-4) for value, c in zip(expected, criteria)
    ]


INTACT = {  # depth, the trunk's half-breadth and height, draught, KG, TCG, the opening's z, windage
    "area to 30°": (13, 9, 4, 9.5, 8.01, -0.05, 21.7, 0),
    "area to 40° or downflooding": (20, 6, 0, 14.5, 9.3, 0, 20.9, 0),
    "area from 30° to 40° or downflooding": (18, 3, 0, 8, 7.77, 0, 13.6, 1000),
    "largest GZ from 30° on": (14, 7, 2, 11.5, 8.09, 0, 20.1, 0),
    "heel of largest GZ": (9, 4, 2, 8, 5.67, 0, 18.7, 0),
    "GM": (16, 8, 0, 5.5, 8.71, 0, 17.1, 0),
    "weather: steady heel": (6, 9, 8, 5, 6.67, 0, 16.1, 3000),
    "weather: area b over area a": (12, 6, 8, 3.5, 8.77, 0, 14.2, 3000),
}


@pytest.mark.parametrize("name", INTACT)
def test_each_intact_criterion_has_its_value_and_can_fail_alone(name):
    depth, half, height, draught, kg, tcg, opening, windage = INTACT[name]
    expected = np.minimum(intact_values(1, *INTACT[name]), intact_values(-1, *INTACT[name]))
    for side in (1, -1):
        hull = Hull(prism(outline(depth, half, height), 0, 100), ((50, -9 * side, opening),))
        floating = Floating(hull, Loading((Weight(2050e3 * draught, (50, side * tcg, kg)),)))
        criteria = intact_stability(floating, (), Exposure("sharp", 0, ((windage, 25),))).criteria
        assert [criterion.name for criterion in criteria if not criterion.passed] == [name]
        assert signed(criteria) == close(expected, criteria)


def damage_values(side, depth, half, height, draught, kg, opening, weathertight, reach, permeability):
    flooded = shapely.box(-10, 0, reach - 10, 99)
    ship = Slice(outline(depth, half, height), draught, (0, kg), side, flooded, permeability)
    flooding = ship.first(lambda heel: ship.freeboard((-9, opening), heel), ship.rest)
    end = min(flooding, ship.first(ship.lever, ship.rest + 0.5))
    within = min(end, ship.rest + 20)
    lowest = min(ship.freeboard((-9, z), ship.rest) for z in (opening, weathertight))
    return [
        lowest,
        -abs(ship.rest),
        end - ship.rest,
        ship.top(ship.rest, within)[1],
        ship.area_between(ship.rest, within),
        ship.gm,
    ]


DAMAGED = [  # depth, trunk, draught, KG, z of an opening and of a weathertight one, breadth flooded, permeability
    ("marpol load-line", "lowest opening above water", (20, 9, 4, 10.5, 8.02, 22.7, 14.6, 20, 0.3)),
    ("marpol", "heel, deck edge dry", (19, 8, 4, 9, 7.9, 23.1, 17.8, 1, 0.95)),
    ("marpol", "heel, deck edge under water", (15, 3, 0, 7.5, 7.99, 22.8, 14.6, 1, 0.95)),
    ("load-line", "heel, deck edge dry", (18, 6, 0, 10, 7.93, 23.7, 20.8, 0.5, 0.95)),
    ("load-line", "heel, deck edge under water", (19, 4, 0, 14, 7.38, 26.9, 21.6, 2, 0.95)),
    ("marpol load-line", "range of stability", (10, 8, 2, 6.5, 6.38, 10.3, 11.9, 0.5, 0.95)),
    ("marpol load-line", "largest GZ within 20°", (10, 6, 8, 7, 7.86, 14.4, 13.2, 20, 0.1)),
    ("marpol load-line", "area within 20°", (18, 3, 0, 7, 8.06, 18.7, 15.1, 20, 0.2)),
    ("load-line", "GM", (15, 6, 4, 4, 10.03, 15.2, 10.2, 20, 0.1)),
]
HEEL_LIMITS = {"marpol": {"dry": 30, "water": 25}, "load-line": {"dry": 17, "water": 15}}


@pytest.mark.parametrize(("rule_sets", "name", "sizes"), DAMAGED)
def test_each_damage_criterion_has_its_value_and_can_fail_alone(rule_sets, name, sizes):
    depth, half, height, draught, kg, opening, weathertight, reach, permeability = sizes
    expected = np.minimum(damage_values(1, *sizes), damage_values(-1, *sizes))
    for rules, side in ((rules, side) for rules in rule_sets.split() for side in (1, -1)):
        triangles = prism(outline(depth, half, height), 0, 100)
        hull = Hull(triangles, ((50, -9 * side, opening),), weathertight_openings=((50, -9 * side, weathertight),))
        space = Compartment("wing", (0, 100), sorted([-10 * side, (reach - 10) * side]), permeability=permeability)
        floating = Floating(hull, Loading((Weight(2050e3 * draught, (50, 0, kg)),)), [space])
        criteria = damage_stability(floating, (), rules).criteria
        assert [criterion.name for criterion in criteria if not criterion.passed] == [name]
        assert signed(criteria) == close(expected, criteria)
        assert [c.limit for c in criteria[:5]] == [0, HEEL_LIMITS[rules][criteria[1].name.split()[-1]], 20, 0.1, 0.0175]
