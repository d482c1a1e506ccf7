"""Longitudinal strength by IACS UR S11, on gross scantlings, or by UR S11A, on net ones."""

from dataclasses import dataclass, replace

import numpy as np

from ..analytic import Diagram, quadratics, solve_bredt
from ..core import Array, as_point3
from ..fem import GirderProblem, GirderResult, WallStresses, plane_section
from ..geometry import Material, Section, Walls
from ..loads.rules import Particulars
from ..loads.rules.iacs import requirement
from .check import Check

MATERIAL_FACTORS = {235e6: 1.0, 315e6: 0.78, 355e6: 0.72, 390e6: 0.68, 460e6: 0.62}
"""k by yield stress. The last is recalled."""

VERTICAL = 1


def material_factor(yield_stress: Array) -> Array:
    """k, linear between the grades. Below mild steel it goes as 1/R."""
    return np.interp(yield_stress, list(MATERIAL_FACTORS), list(MATERIAL_FACTORS.values())) * np.maximum(
        235e6 / yield_stress, 1
    )


@dataclass(frozen=True, eq=False)
class _Weakest:
    """The wall of one section with the greatest unit stress times k."""

    unit_stress: float
    factor: float
    plate: str
    point: Array


@dataclass(frozen=True, eq=False)
class _Section:
    """The stations `x` that share one section, and its weakest walls."""

    x: Array
    forward: Array
    second_moment: float
    bending: _Weakest
    shear: _Weakest
    up_to_deck: _Weakest


class LongitudinalStrength:
    """The rule's own checks of a girder in vertical bending, by plane sections and apart from the load cases.

    Call it with the still-water moment in N·m, hogging positive. It checks only sections that have a grade.

    Args:
        girder: Any result of the girder.
        ship: The rule's particulars. Their `standard` chooses IACS UR S11 or S11A.

    Raises:
        HulltwistError: The standard is S11, and the rule length is below 90 m.

    Examples:
        >>> from hulltwist import analyse, example, load_model
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.loads.rules import Particulars
        >>> from hulltwist.strength import LongitudinalStrength
        >>> girder = analyse(load_model(example("barge-stiffened")), "bredt", crosscheck=False).girder
        >>> ship = Particulars(length=230, breadth=32, depth=20, draught=11, block_coefficient=0.9)
        >>> [check.quantity for check in LongitudinalStrength(girder, ship)(Diagram.constant(0, 250))]
        ['rule_bending_stress', 'rule_shear_stress', 'rule_modulus', 'rule_inertia']
    """

    def __init__(self, girder: GirderResult, ship: Particulars) -> None:
        self._ship, self._rule = ship, requirement(ship)
        self._waves = self._rule.wave_loads(ship)
        self._sections: list[_Section] = []
        problem = girder.problem
        for part in girder.parts:
            section = part.segment.section
            walls = section.walls if self._rule.on_net_scantlings else section.gross_walls
            rows = self._within(self._rule.stress_span, part.x)
            is_graded = any(member.yield_stress(problem.material) for member in section.members)
            if not (len(rows) and is_graded):
                continue
            share = _solid_share(problem, section)
            for alike in rows[:, None] if part.segment.tapered else [rows]:
                local = replace(walls, nodes=problem.layout.moved(walls.nodes, part.x[alike[:1]])[0])
                forward = problem.stations.forward[part.stations[alike]]
                self._sections.append(_section(part, local, problem.material, part.x[alike], forward, share))

    def _within(self, span: tuple[float, float], x: Array) -> Array:
        """The indices of the x that lie in a span of the rule length."""
        aft, fore = np.multiply(span, self._ship.length)
        return np.flatnonzero((x >= aft) & (x <= fore))

    def __call__(self, still_water: Diagram) -> list[Check]:
        """Under that still-water moment with the rule's waves: the stresses, the inertia and, by S11, the modulus."""
        worst: dict[str, Check] = {}
        for section in self._sections:
            for check in self._checks(section, still_water):
                worst[check.quantity] = max(worst.get(check.quantity, check), check, key=lambda one: one.severity)
        return list(worst.values())

    def _checks(self, section: _Section, still_water: Diagram) -> list[Check]:
        x, waves, ship = section.x, self._waves, self._ship
        moments = np.abs(still_water.at(x, section.forward) + np.array([waves.hogging.at(x), waves.sagging.at(x)]))
        forces = np.abs(
            still_water.slope(x, section.forward) + np.array([waves.positive_shear.at(x), waves.negative_shear.at(x)])
        )
        checks = []
        for quantity, loads, wall, permissible, senses in (
            ("rule_bending_stress", moments, section.bending, self._rule.permissible[0], ("hogging", "sagging")),
            ("rule_shear_stress", forces, section.shear, self._rule.permissible[1], ("positive", "negative")),
        ):
            sense, row = divmod(int(np.argmax(loads)), len(x))
            stress = loads[sense, row] * wall.unit_stress
            checks.append(
                self._check(
                    quantity, stress, permissible / wall.factor, x[row], wall, f"{senses[sense]}, by plane sections"
                )
            )
        rows = self._within(self._rule.minimum_span, x)
        if not len(rows):
            return checks
        inertias = self._rule.minimum_inertia(ship, moments.max(axis=0))
        # Of stations that need as much, the one nearest to amidships is named.
        row = int(max(rows, key=lambda row: (inertias[row], -abs(x[row] / ship.length - 0.5))))
        if self._rule.minimum_modulus:
            wall = section.up_to_deck
            modulus = self._rule.minimum_modulus(ship) * wall.factor
            checks.append(self._check("rule_modulus", modulus, 1 / wall.unit_stress, x[row], wall))
        return [*checks, self._check("rule_inertia", inertias[row], section.second_moment, x[row])]

    def _check(
        self, quantity: str, value: float, limit: float, x: float, wall: _Weakest | None = None, note: str = ""
    ) -> Check:
        check = Check(
            quantity, "", float(value), limit, float(value) / limit, note=note, rule=f"IACS UR {self._ship.standard}"
        )
        if wall is None:
            return replace(check, note=f"at x = {x:.4g} m")
        return replace(check, plate=wall.plate, point=as_point3(np.append(x, wall.point)))


def _section(
    part: WallStresses, walls: Walls, material: Material, x: Array, forward: Array, solid_share: float
) -> _Section:
    section = part.segment.section
    plane = plane_section(part.segment, solve_bredt(walls), part.segment.cover_share)
    yields = section.yield_stresses(material, ungraded=np.nan)[walls.member]
    # Steel without a grade counts as mild.
    factors = np.nan_to_num(material_factor(yields), nan=1.0)

    def weakest(unit_stress: Array, points: Array) -> _Weakest:
        wall = int(np.argmax(unit_stress * factors))
        return _Weakest(
            float(unit_stress[wall]), float(factors[wall]), section.plates[walls.plate[wall]].name, points[wall]
        )

    at_ends, every = np.abs(plane.stress[VERTICAL]), np.arange(len(walls))
    flow, fraction = quadratics.peak(plane.flow[VERTICAL])
    in_shear = walls.lines[:, 0] + (fraction * walls.lengths)[:, None] * walls.tangents
    thin = plane.thin_walled
    second_moment = solid_share * thin.second_moments[0]
    levers = _modulus_levers(section, walls, thin.centroid[1]) * plane.shares * walls.modulus * ~walls.stiffener
    outermost = walls.lines[every, at_ends.argmax(axis=1)]
    return _Section(
        x,
        forward,
        second_moment,
        bending=weakest(at_ends.max(axis=1) / solid_share, outermost),
        shear=weakest(flow / walls.thickness, in_shear),
        up_to_deck=weakest(levers / second_moment, outermost),
    )


def _modulus_levers(section: Section, walls: Walls, neutral_axis: float) -> Array:
    """Of each wall. Above the deck at side it is (z − z_n)(0.9 + 0.2 y/B), but no less than that deck's."""
    y, z = np.moveaxis(walls.lines, -1, 0)
    deck = section.baseline + section.depth
    equivalent = (z - neutral_axis) * (0.9 + 0.2 * np.abs(y - section.centreline) / section.breadth)
    levers = np.abs(np.minimum(z, deck) - neutral_axis)
    return np.where(z > deck + section.snap, np.maximum(levers, equivalent), levers).max(axis=1)


def _solid_share(problem: GirderProblem, section: Section) -> float:
    """The inertia that the report prints over that of the mid-lines, which count the steel of a joint twice."""
    if section not in problem.constants:
        return 1.0
    return min(problem.constants[section].second_moments[0] / solve_bredt(section).second_moments[0], 1.0)
