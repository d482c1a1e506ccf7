"""The generalised beam against the shell reference values, and against its own exported deck run in CalculiX.

Usage: python benchmarks/shell_accuracy.py [--bending] [layout …]

With --bending, only the rows with bending are made.
"""

import sys
from dataclasses import replace

import numpy as np
from calculix import run_cases, run_shell
from hulltwist.fem import GirderProblem, GirderResult, factorise, solve_girder
from layouts import LAYOUTS, WITH_BENDING, Layout, bending_cases

COARSER = 1.5
"""CalculiX factorises anew for every step, so the decks with several cases have wider shells."""

NO_TWIST = 1e-6
"""Radians. A symmetric girder does not twist under vertical bending, so there is nothing to compare."""


def differences(ours: list[float], theirs: list[float], signed: bool = True, largest_twist: float = 0.0) -> str:
    """Twist over the other's; σ over the other's larger one. Each list is the twist, then σ at the probes.

    The twists of torque and of bending can cancel where they are read, so `largest_twist` is used if it is larger.
    """
    largest = max(map(abs, theirs[1:]))
    twist = np.copysign(max(abs(theirs[0]), largest_twist), theirs[0])
    cells = [f"{(ours[0] - theirs[0]) / twist:+.1%}" if abs(twist) > NO_TWIST else "none"]
    for beam, shell in zip(ours[1:], theirs[1:]):
        excess = (beam - shell) * np.sign(shell) if signed else abs(beam) - abs(shell)
        cells.append(f"{excess / largest:+.1%}")
    return " | ".join(cells)


def twist_station(problem: GirderProblem) -> float:
    """Between two forks the twist is taken under the torque, and otherwise from end to end."""
    return problem.torque.jumps[0] if problem.held_at_both_ends else problem.layout.length


def measured(beam: GirderResult, layout: Layout, x: float) -> list[float]:
    """The twist at x, then σ at the probes."""
    return [float(np.interp(x, beam.x, beam.twist)), *(beam.probe(point).warping_stress for point in layout.probes)]


def torque_rows(name: str) -> None:
    """Print the layout under its own torque."""
    layout = LAYOUTS[name]
    problem = replace(layout.problem, loads=())
    x = twist_station(problem)
    ours = measured(solve_girder(problem), layout, x)
    if layout.reference:
        print(f"| {name} | reference | {differences(ours, list(layout.reference), signed=False)} |")
    shell = run_shell(problem, layout.element_size, layout.probes, x)
    cells = differences(ours, [shell.twist, *shell.stresses])
    print(f"| {name} | ccx, {shell.elements:,} shells | {cells} |", flush=True)


def bending_rows(name: str) -> None:
    """Print the layout under each case with bending."""
    layout = LAYOUTS[name]
    problem = layout.problem
    cases, x = bending_cases(problem), twist_station(problem)
    problem = replace(problem, loads=tuple(cases.values()))
    shells = run_cases(problem, COARSER * layout.element_size, layout.probes, cases, x)
    for (case, shell), beam in zip(shells.items(), factorise(problem).solve(problem.loads)):
        theirs = [shell.twist, *shell.stresses]
        cells = differences(measured(beam, layout, x), theirs, largest_twist=np.abs(beam.twist).max())
        print(f"| {name}: {case} | ccx, {shell.elements:,} shells | {cells} |", flush=True)


def main(arguments: list[str]) -> None:
    """Print the table in Markdown."""
    names = [argument for argument in arguments if argument != "--bending"]
    print("| Layout | Against | Twist | σ, first probe | σ, second probe |\n|---|---|--:|--:|--:|")
    if "--bending" not in arguments:
        for name in names or LAYOUTS:
            torque_rows(name)
    for name in names or WITH_BENDING:
        bending_rows(name)


if __name__ == "__main__":
    main(sys.argv[1:])
