"""Solve a girder by the chosen theory, and say when the model lies outside it."""

from typing import get_args

import numpy as np

from ...geometry import HulltwistError, suggest, warn
from .generalised import solve_generalised
from .problem import GirderProblem, Theory
from .result import GirderResult
from .runs import has_membrane_torsion
from .vlasov import solve_vlasov

THEORIES = get_args(Theory)

LARGE_TWIST_DEG = 10.0
MAX_STRESS_POINTS = 20_000_000


def solve_girder(problem: GirderProblem, theory: Theory = "generalised") -> GirderResult:
    """Twist and stresses along the girder."""
    if theory not in THEORIES:
        raise HulltwistError(f"unknown theory '{theory}'; {suggest(theory, THEORIES)}")
    if theory == "generalised" and not all(map(has_membrane_torsion, problem.layout.sections)):
        warn("all the plates of a section meet in one line, so it has no modes to generalise; Vlasov's theory was used")
        theory = "vlasov"
    size = len(problem.stations.x) * max(len(section.walls) for section in problem.layout.sections)
    if size > MAX_STRESS_POINTS:
        raise HulltwistError(
            f"girder: stations times walls is {size:,}, above {MAX_STRESS_POINTS:,}; ask for fewer stations"
        )
    result = solve_generalised(problem) if theory == "generalised" else solve_vlasov(problem, theory)
    if not all(
        np.isfinite(each).all() for each in (result.twist, *(part.peaks["von_mises"][0] for part in result.parts))
    ):
        raise HulltwistError("girder: the result is not finite; check the units of the loads and the material")
    warn(*_doubts(result))
    return result


def _doubts(result: GirderResult) -> list[str]:
    problem, layout = result.problem, result.problem.layout
    doubts = []
    if result.max_twist_deg > LARGE_TWIST_DEG:
        doubts.append(f"the twist of {result.max_twist_deg:.3g}° is too large for a linear theory to be trusted")
    if result.theory == "generalised":
        return doubts + _unframed(problem) + _slivers(problem)
    restrained = "fixed" in (problem.aft, problem.fore) or len(problem.torque.jumps) > 0
    if len(layout.sections) > 1 or layout.bulkheads:
        doubts.append(
            f"the {result.theory} theory ignores bulkheads and the mismatch of warping where the section changes, "
            "and can be far out; use theory = 'generalised'"
        )
    elif result.theory == "saint-venant" and restrained and result.parts[0].thin_walled.warping_constant > 0:
        doubts.append(
            "the saint-venant theory ignores the restraint of warping and its stress; use theory = 'generalised'"
        )
    elif result.theory == "vlasov" and np.abs(result.bimoment).max() > 1e-9 * result.max_torque * layout.length:
        thin = result.parts[0].thin_walled
        shear = thin.flexibility(thin.sectorial_moment) / thin.warping_constant**2
        slenderness = problem.material.youngs_modulus / problem.material.shear_modulus * thin.warping_constant
        if shear * max(thin.torsion_constant, slenderness / layout.length**2) > 0.1:
            doubts.append(
                "Vlasov's theory ignores the wall shear strain that governs restrained warping in a closed section "
                "or a short girder, and overstates σ; use theory = 'generalised'"
            )
    return doubts


def _unframed(problem: GirderProblem) -> list[str]:
    bulkheads = [each.x for each in problem.layout.bulkheads]
    if not bulkheads:
        return []
    ends = [
        f"the end at x = {x:g} m takes a torque but has no bulkhead, and was taken to keep its shape"
        for x in problem.diaphragms
    ]
    loose = problem.apart(problem.torque.jumps, np.array(bulkheads))
    return ends + [
        f"the torque at x = {x:g} m acts on no bulkhead, so its distortion depends on how it is brought in"
        for x in loose[:3]
    ]


def _slivers(problem: GirderProblem) -> list[str]:
    """A hatch, or a deck beside it, too narrow for its stress to be told from the peak at the corner."""
    for section in {segment.drawn for segment in problem.layout.segments if segment.covered}:
        widths = section.hatch_width, section.deck_width
        if len(problem.layout.sections) > 1 and any(section.snap < width < section.breadth / 80 for width in widths):
            return [
                "the hatch or the deck beside it is so narrow that τ and "
                "von Mises at its ends include the corner's peak"
            ]
    return []
