"""What frames cost the generalised beam, and the tapered beam against the coarsest shell deck that is within 2 %."""

from functools import partial

import numpy as np
from built_layouts import REFERENCES, STRIPS, TAPER, framed_barge
from calculix import run_shell
from hulltwist.design import analyse, with_values
from measure import in_turn, seconds, target


def whole_analysis(**keys: object) -> None:
    """From the model's keys to the stresses."""
    analyse(framed_barge(**keys), "bredt", crosscheck=False)


framed, plain = in_turn(
    (lambda: whole_analysis(hatches=STRIPS), 5), (lambda: whole_analysis(hatches=STRIPS, frames=[]), 5)
)
target(f"F3 in {framed * 1e3:.0f} ms, against {plain * 1e3:.0f} ms without frames", framed / plain, at_most=1.5)

model, twist, stresses, _ = REFERENCES["T"]
problem = analyse(model, "bredt", crosscheck=False).girder.problem
for size in (8, 5, 4, 3, 2):
    shell = run_shell(problem, size, model.girder.probes)
    stress = np.abs(np.divide(shell.stresses, 1e6) - stresses).max() / np.abs(stresses).max()
    error = max(abs(shell.twist / twist - 1), stress)
    print(f"{size:g} m: {shell.elements:,} shells, {error:.1%} from the reference, {shell.seconds:.1f} s", flush=True)
    if error <= 0.02:
        break
ours = seconds(lambda: whole_analysis(taper=TAPER), 5)
target(f"T in {ours * 1e3:.0f} ms against {shell.seconds:.1f} s", shell.seconds / ours, at_least=100)

length = model.girder.length
bent = with_values(model, {"loads.still_water_bending": [[0, 0], [length / 2, 1e9], [length, 0]]})
with_bending, without = in_turn(*((partial(analyse, each, "bredt", crosscheck=False), 5) for each in (bent, model)))
target("T with vertical bending over without", with_bending / without, at_most=2)
