"""The cost of twenty load cases against that of one, each with bending moments of its own."""

import numpy as np
from hulltwist.design import Model, analyse, with_values
from layouts import CONTAINER_SHIP, LAYOUTS
from measure import allocated, in_turn, target

CASES = 20


def with_cases(model: Model, count: int) -> Model:
    """The model under so many cases, none a multiple of another."""
    length, random = model.girder.length, np.random.default_rng(1)

    def moment(peak: float) -> list[tuple[float, float]]:
        return list(zip(length * np.array([0, 0.4, 0.65, 1]), peak * random.uniform(-1, 1, 4) * [0, 1, 1, 0]))

    cases = [
        {
            "name": f"{n}",
            "torque_factor": 1 - n / 30,
            "vertical_bending": moment(2e9),
            "horizontal_bending": moment(1e9),
        }
        for n in range(count)
    ]
    return with_values(model, {"loads": {"torque": 2e8, "cases": cases}, "girder.probes": ()})


for name, model in (("layout C", LAYOUTS["C"].model), ("container ship", CONTAINER_SHIP)):
    one, many = (with_cases(model, count) for count in (1, CASES))
    runs = [lambda ship=ship: analyse(ship, "bredt", crosscheck=False) for ship in (one, many)]
    single, twenty = in_turn(*((run, 3) for run in runs))
    target(f"{name}, {twenty * 1e3:.0f} ms against {single * 1e3:.0f} ms", twenty / single, at_most=3)
    print(f"{name}: memory {allocated(runs[1]) / allocated(runs[0]):.2f} times")
