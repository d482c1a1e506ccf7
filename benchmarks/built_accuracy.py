"""The beam with frames and a taper against the reference values, and against its own deck run in CalculiX.

Usage: python benchmarks/built_accuracy.py [layout …]
"""

import sys
from dataclasses import replace

import numpy as np
from built_layouts import REFERENCES, own_layouts
from calculix import run_shell
from hulltwist.core import Point3
from hulltwist.design import analyse
from hulltwist.fem import GirderProblem, Peak, solve_girder
from hulltwist.fem.beam.recovery.corner_zones import corner_zones
from layouts import Layout


def reference_row(name: str) -> str:
    """Twist and distortion over the reference's, and the worst σ over its largest."""
    model, twist, stresses, diagonal = REFERENCES[name]
    result = analyse(model, "bredt", crosscheck=False)
    errors = np.array([probe.warping_stress / 1e6 for probe in result.probes]) - stresses
    worst = (errors * np.sign(stresses))[np.argmax(np.abs(errors))] / np.abs(stresses).max()
    distortion = 1e3 * result.hatches[0].diagonal_changes[0] / diagonal - 1
    return f"| {name} | {np.radians(result.girder.twist_deg) / twist - 1:+.1%} | {worst:+.1%} | {distortion:+.1%} |"


def shell_samples(problem: GirderProblem, peak: Peak) -> tuple[list[Point3], list[float]]:
    """Where to read the shell, and the weights that give its nominal stress at the beam's peak.

    Beside a sharp corner a shell has no converged value, so it is extrapolated from the points that the beam uses.
    """
    layout, x = problem.layout, peak.point[0]
    drawn = layout.sections[0].moulded.nodes
    node = drawn[[np.argmin(np.linalg.norm(layout.moved(drawn, [x])[0] - peak.point[1:], axis=1))]]
    places, weights = [x], [1.0]
    for zone in corner_zones(problem, layout.sections[0].size):
        steps = (x - zone.corner) / zone.step
        if 0 <= steps < 1 and not (steps == 0 and layout.segment_at(x + zone.step / 2).covered):
            places, weights = [zone.corner + zone.step, zone.corner + 2 * zone.step], [2 - steps, steps - 1]
    return [(at, *layout.moved(node, [at])[0, 0]) for at in places], weights


def shell_row(name: str, layout: Layout) -> str:
    """The largest twist over the shell's; σ at the probes over the shell's larger one; the largest σ over its own."""
    problem = replace(layout.problem, loads=())
    beam = solve_girder(problem)
    samples, weights = shell_samples(problem, beam.peaks["normal"])
    twist = np.interp(problem.breaks, beam.x, beam.twist)
    furthest = int(np.argmax(np.abs(twist)))
    shell = run_shell(problem, layout.element_size, [*layout.probes, *samples], problem.breaks[furthest])
    at_probes = np.array(shell.stresses[: len(layout.probes)])
    ours = np.array([beam.probe(point).warping_stress for point in layout.probes])
    governing = beam.max_warping_stress / abs(np.dot(weights, shell.stresses[len(layout.probes) :])) - 1
    cells = [twist[furthest] / shell.twist - 1, *((ours - at_probes) * np.sign(at_probes) / np.abs(at_probes).max())]
    return f"| {name} | {shell.elements:,} | " + " | ".join(f"{cell:+.1%}" for cell in (*cells, governing)) + " |"


def main(names: list[str]) -> None:
    """Print the two tables in Markdown."""
    print("| Case | Twist | σ | Diagonal |\n|---|--:|--:|--:|")
    for name in REFERENCES:
        print(reference_row(name))
    print("\n| Layout | Shells | Twist | σ, first probe | σ, second probe | Largest σ |\n|---|--:|--:|--:|--:|--:|")
    for name, layout in own_layouts().items():
        if name in names or not names:
            print(shell_row(name, layout), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
