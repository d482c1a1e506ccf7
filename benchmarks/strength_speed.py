"""What the checks against capacity, and a collapse curve, cost beside the container ship's analysis, in CPU time."""

import time
import warnings
from collections.abc import Callable

from hulltwist.design import Model, analyse, example, load_model, resolve, variant
from hulltwist.strength import collapse_curve, cut_into_fibres

REPEATS = 3
SPAN = 3.2


def cpu_seconds(work: Callable[[], object]) -> float:
    """The least of a few runs, each of which finds its own panels."""
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def without_grades(tables: object) -> object:
    """A model's tables with no grade or yield stress at any depth, which turns the checks off."""
    if isinstance(tables, dict):
        return {key: without_grades(value) for key, value in tables.items() if key not in ("grade", "yield_stress")}
    return [without_grades(row) for row in tables] if isinstance(tables, list | tuple) else tables


def main() -> None:
    """Print the times and the two ratios."""
    warnings.simplefilter("ignore")
    graded = load_model(example("container-ship"))
    if not graded.material.grade:
        graded = variant(graded, {"material.grade": "AH36"})
    if not graded.girder.frames:
        graded = variant(graded, {"girder.frames": [{"spacing": SPAN}]})
    plain = Model.model_validate(without_grades(graded.model_dump(exclude_unset=True)))
    off, on = (cpu_seconds(lambda model=model: analyse(model, "bredt", crosscheck=False)) for model in (plain, graded))
    ship = resolve(graded)
    section = ship.section
    curve = cpu_seconds(lambda: collapse_curve(section, cut_into_fibres(section, ship.material, SPAN), "hogging"))
    print(f"analysis by Bredt, no grade  {off:.2f} s")
    print(f"with all checks              {on:.2f} s, {on / off:.2f} times")
    print(f"one collapse curve           {curve:.2f} s, {curve / off:.2f} times")


if __name__ == "__main__":
    main()
