"""The generalised beam against CalculiX on layout C, and its time against the number of elements."""

from dataclasses import replace

import numpy as np
from calculix import run_shell
from hulltwist.design import Model, analyse
from hulltwist.fem import solve_girder
from layouts import LAYOUTS
from measure import in_turn, seconds, target


def whole_analysis(keys: dict) -> None:
    """From the model's keys to the stresses."""
    analyse(Model(section={"barge": {}}, **keys), "bredt", crosscheck=False)


layout = LAYOUTS["C"]
problem = layout.problem
converged = run_shell(problem, 1.0, layout.probes)
print(f"converged: {converged.elements:,} shells, twist {converged.twist:.5f}, {converged.seconds:.0f} s")
for size in (12, 8, 6, 5, 4, 3.5, 3, 2.5, 2, 1.5):
    shell = run_shell(problem, size, layout.probes)
    stress = np.abs(np.subtract(shell.stresses, converged.stresses)).max() / np.abs(converged.stresses).max()
    error = max(abs(shell.twist / converged.twist - 1), stress)
    print(f"{size:g} m: {shell.elements:,} shells, {error:.1%} from converged, {shell.seconds:.1f} s", flush=True)
    if error <= 0.02:
        break

keys = layout.model.model_dump(include={"girder"}, exclude_none=True) | {"loads": {"torque": 2.16e8}}
beam_times, shell_times = [], []
for _ in range(3):
    beam_times.append(seconds(lambda: whole_analysis(keys), 20))
    shell_times.append(run_shell(problem, size, layout.probes).seconds)
ours, theirs = min(beam_times), min(shell_times)
target(f"whole analysis in {ours * 1e3:.0f} ms against {theirs:.1f} s", theirs / ours, at_least=300)
print(f"the three turns: {', '.join(f'{b / a:.0f}' for a, b in zip(beam_times, shell_times))}")

bent = keys | {
    "loads": keys["loads"]
    | {"still_water_bending": [[0, 0], [problem.layout.length / 2, 1e9], [problem.layout.length, 0]]}
}
with_bending, without = in_turn((lambda: whole_analysis(bent), 20), (lambda: whole_analysis(keys), 20))
target("with vertical bending over without", with_bending / without, at_most=2)

usual = solve_girder(problem).elements
times = [seconds(lambda: solve_girder(replace(problem, elements=usual * each))) for each in (1, 10, 100)]  # noqa: B023
print(f"{usual} elements, ten and a hundred times that: " + ", ".join(f"{each:.3f} s" for each in times))
target("time at ten times the elements over the usual", times[1] / times[0], at_most=10)
target("time per element, a hundredfold over tenfold", times[2] / times[1] / 10, at_most=1.3)
