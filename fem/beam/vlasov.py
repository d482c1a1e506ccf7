"""Vlasov's beam, E Cw θ‴ − GJ θ′ = −T, and St Venant's, which is the same with Cw = 0.

The unknown is the twist rate φ = θ′. The elements use the equation's own hyperbolic functions, so the nodal
values are exact for a piecewise linear torque, however long or short the elements are against 1/λ.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_banded

from ...analytic import SectionProperties, ThinWalled, solve_bredt
from ...geometry import Array, Segment, left_of
from .problem import GirderProblem, Theory
from .result import GirderResult
from .stresses import WallStresses


@dataclass(frozen=True, eq=False)
class _Elements:
    length: Array
    torsional: Array
    warping: Array

    def functions(self) -> tuple[Array, Array, Array, Array]:
        """With μ = λh: the load weights (μ coth μ − 1)/μ² and (1 − μ/sinh μ)/μ², and what is left of one after
        twice their sum, over GJ; and E Cw λ / sinh μ."""
        restrained = self.warping > 0
        mu = self.length * np.sqrt(self.torsional / np.where(restrained, self.warping, 1.0))
        small = mu < 0.02
        over_sinh = -2 * mu * np.exp(-mu) / np.expm1(-2 * mu)
        near = np.where(small, 1 / 3 - mu**2 / 45 + 2 * mu**4 / 945, (mu / np.tanh(mu) - 1) / mu**2) * restrained
        far = np.where(small, 1 / 6 - 7 * mu**2 / 360 + 31 * mu**4 / 15120, (1 - over_sinh) / mu**2) * restrained
        rest = np.where(small & restrained, mu**2 / 12 - mu**4 / 120, 1 - 2 * (near + far)) / self.torsional
        return near, far, rest, self.warping / self.length * over_sinh

    def solve(self, torque: Array, fixed: tuple[bool, bool]) -> tuple[Array, Array, Array]:
        """For T at both ends of each element: φ and the bimoment there, and each element's gain in twist."""
        near, far, rest, coupling = self.functions()
        ground = self.torsional * self.length * (near + far)
        load = self.length[:, None] * (near[:, None] * torque + far[:, None] * torque[:, ::-1])
        bands = np.zeros((3, len(self.length) + 1))
        bands[0, 1:] = bands[2, :-1] = -coupling
        bands[1] = np.append(ground + coupling, 0) + np.append(0, ground + coupling)
        force = np.append(load[:, 0], 0) + np.append(0, load[:, 1])
        held = bands[1] == 0
        held[[0, -1]] |= fixed
        bands[1, held], force[held] = 1.0, 0.0
        bands[0, 1:][held[:-1] | held[1:]] = bands[2, :-1][held[:-1] | held[1:]] = 0.0
        nodal = solve_banded((1, 1), bands, force)
        rate = np.column_stack([nodal[:-1], nodal[1:]])
        end_forces = ground[:, None] * rate + coupling[:, None] * (rate - rate[:, ::-1]) - load
        gain = self.length * ((near + far) * rate.sum(axis=1) + rest * torque.mean(axis=1))
        rate = np.where(self.warping[:, None] > 0, rate, torque / self.torsional[:, None])
        return rate, end_forces * [1, -1], gain


def solve_vlasov(problem: GirderProblem, theory: Theory = "vlasov") -> GirderResult:
    """Solve the girder with a section that keeps its shape, and walls that do not shear as it warps."""
    layout, material, stations = problem.layout, problem.material, problem.stations
    thin = {section: solve_bredt(section) for section in layout.sections}
    constants = {section: problem.constants.get(section, thin[section]) for section in thin}
    knots = problem.torque.x[(problem.torque.x > 0) & (problem.torque.x < layout.length)]
    nearest = np.interp(knots, stations.x, np.arange(len(stations.x))).round().astype(int)
    nodes = np.union1d(stations.x, knots[np.abs(knots - stations.x[nearest]) > 1e-7 * layout.length])

    def warping_constant(segment: Segment) -> float:
        warps = theory == "vlasov" and thin[segment.section].warping_constant > 0
        return constants[segment.section].warping_constant if warps else 0.0

    owner = np.searchsorted([segment.end for segment in layout.segments], nodes[:-1], "right")
    elements = _Elements(
        np.diff(nodes),
        material.shear_modulus
        * np.array([constants[each.section].torsion_constant for each in layout.segments])[owner],
        material.youngs_modulus * np.array([warping_constant(each) for each in layout.segments])[owner],
    )
    fixed = (problem.aft == "fixed", problem.fore == "fixed")
    torque = np.column_stack([problem.torque.at(nodes[:-1]), problem.torque.at(nodes[1:], forward=False)])
    if problem.held_at_both_ends:
        torque -= elements.solve(torque, fixed)[2].sum() / elements.solve(np.ones_like(torque), fixed)[2].sum()
    rate, bimoment, gain = elements.solve(torque, fixed)
    twist = np.append(0.0, np.cumsum(gain))
    warping_torque = (torque - elements.torsional[:, None] * rate) * (elements.warping[:, None] > 0)

    node = np.searchsorted(nodes, stations.x)
    side = (node - ~stations.forward, 1 - stations.forward)
    twist = twist[node] - (twist[-1] if problem.aft == "free" else 0.0)
    state = np.column_stack([twist, rate[side], torque[side], warping_torque[side], bimoment[side]])
    parts = tuple(
        _stresses(problem, segment, where, thin[segment.section], constants[segment.section], state[where])
        for segment, where in problem.parts
    )
    return GirderResult(problem, theory, len(nodes) - 1, *state.T, parts=parts)


def _stresses(
    problem: GirderProblem,
    segment: Segment,
    stations: Array,
    thin: ThinWalled,
    constants: SectionProperties,
    state: Array,
) -> WallStresses:
    """σ = B ω / Cw, and q = T_sv q̄ / J − T_w S_ω / Cw."""
    twist, rate, torque, warping_torque, bimoment = state.T[:, :, None, None]
    walls = thin.walls
    over_cw = 1 / constants.warping_constant if thin.warping_constant > 0 else 0.0
    normal = bimoment * over_cw * thin.omega[walls.ends]
    circulating = (torque - warping_torque) / thin.torsion_constant * thin.reduced_flow[:, None]
    sway = twist * left_of(walls.nodes - constants.shear_centre)
    return WallStresses(
        segment=segment,
        thin_walled=thin,
        stations=stations,
        x=problem.stations.x[stations],
        normal=normal,
        transverse=np.zeros_like(normal),
        flow=circulating - warping_torque * over_cw * thin.sectorial_moment,
        surface_shear=problem.material.shear_modulus * np.abs(rate[:, 0]) * walls.thickness,
        displacement=np.concatenate([-rate * thin.omega[:, None], sway], axis=2),
    )
