"""σ and τ of the generalised beam against CalculiX over all the plating, under torque and each bending moment.

Usage: python benchmarks/field_accuracy.py [layout …]

An error is a share of the largest σ or τ that the shells have under that load, away from sharp corners.
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
from built_layouts import STRIPS, TAPER, framed_barge, own_layouts
from hulltwist import Model, analyse, load_model, with_values
from hulltwist.analytic import Diagram, Load
from hulltwist.core import Array, place
from hulltwist.fem import GirderProblem, factorise
from measure import target
from shell_fields import Field, beam_field, shell_fields

CASES = Path(__file__).parents[1] / "tests" / "cases" / "bending"
SHELLS_ACROSS = 16
SAMPLES = 721


def layouts() -> dict[str, Model]:
    """Parallel and tapered, with and without frames, symmetric or not."""
    names = "barge5", "hatches", "coaming", "coaster", "strip_without_bulkhead", "twist"
    models = {name: load_model(CASES / f"{name}.toml") for name in names}
    models |= {"F3": framed_barge(hatches=STRIPS), "T": framed_barge(taper=TAPER)}
    return models | {"unsymmetric": own_layouts()["unsymmetric, lone frames"].model}


def loaded(model: Model) -> tuple[GirderProblem, dict[str, Load]]:
    """A constant torque, and each moment as that of a wave as long as the ship."""
    plain = with_values(model, {"loads": {"torque": 1e7}, "girder.probes": [], "girder.stations": 401})
    result = analyse(plain, "bredt", crosscheck=False)
    problem, nothing = result.girder.problem, Load.none(model.girder.length, result.section.shear_centre)
    x = np.linspace(0, model.girder.length, SAMPLES)
    wave = Diagram(x, 1e8 * np.sin(np.pi * x / x[-1]) ** 2)
    cases = {"torque": problem.torque_load, "vertical": replace(nothing, vertical_bending=wave)}
    cases["horizontal"] = replace(nothing, horizontal_bending=wave)
    return replace(problem, loads=tuple(cases.values())), cases


def errors(beam: Field, shell: Field) -> list[Array]:
    """Those of σ and of τ at each point. One is positive where the beam's stress is the larger."""
    largest = max(np.abs(shell.normal).max(), shell.shear.max())
    return [(beam.normal - shell.normal) * np.sign(shell.normal) / largest, (beam.shear - shell.shear) / largest]


def rows(name: str, problem: GirderProblem, cases: dict[str, Load], shells: list[Field]) -> float:
    """Print a row for each load, and return the worst error."""
    worst = 0.0
    for case, result, shell in zip(cases, factorise(problem).solve(problem.loads), shells):
        both = errors(beam_field(result, shell.points), shell)
        cells = [
            f"{error[at]:+.1%} at {place(shell.points[at].round(1))}"
            for error in both
            for at in (error.argmin(), error.argmax())
        ]
        within = np.mean(np.abs(both).max(axis=0) <= 0.05)
        print(f"| {name} | {case} | {' | '.join(cells)} | {within:.1%} |", flush=True)
        worst = max(worst, np.abs(both).max())
    return worst


def main(names: list[str]) -> None:
    """Print the table in Markdown."""
    print("| Layout | Load | σ, lowest | σ, highest | τ, lowest | τ, highest | Within 5 % |\n" + "|---" * 7 + "|")
    worst = 0.0
    for name, model in layouts().items():
        if name in names or not names:
            problem, cases = loaded(model)
            shells = shell_fields(problem, problem.layout.sections[0].size / SHELLS_ACROSS, cases)
            worst = max(worst, rows(name, problem, cases, shells))
    target("worst error in per cent", 100 * worst, at_most=5)


if __name__ == "__main__":
    main(sys.argv[1:])
