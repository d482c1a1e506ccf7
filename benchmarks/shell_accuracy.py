"""The generalised beam against the shell reference values, and against its own exported deck run in CalculiX.

Usage: python benchmarks/shell_accuracy.py [layout …]
"""

import sys

import numpy as np
from calculix import run_shell
from hulltwist.fem import solve_girder
from layouts import LAYOUTS


def differences(ours: list[float], theirs: list[float]) -> str:
    """Twist over the other's; σ over the other's larger one."""
    largest = max(map(abs, theirs[1:]))
    shares = [ours[0] / theirs[0] - 1, *((abs(a) - abs(b)) / largest for a, b in zip(ours[1:], theirs[1:]))]
    return " | ".join(f"{share:+.1%}" for share in shares)


print("| Layout | Against | Twist | σ, first probe | σ, second probe |\n|---|---|--:|--:|--:|")
for name in sys.argv[1:] or LAYOUTS:
    layout = LAYOUTS[name]
    problem = layout.problem
    beam = solve_girder(problem)
    # Between two forks the twist is taken under the torque, and otherwise from end to end.
    x = problem.torque.jumps[0] if problem.held_at_both_ends else problem.layout.length
    ours = [np.interp(x, beam.x, beam.twist), *(beam.probe(point).warping_stress for point in layout.probes)]
    if layout.reference:
        print(f"| {name} | reference | {differences(ours, list(layout.reference))} |")
    shell = run_shell(problem, layout.element_size, layout.probes, x)
    print(
        f"| {name} | ccx, {shell.elements:,} shells | {differences(ours, [shell.twist, *shell.stresses])} |", flush=True
    )
