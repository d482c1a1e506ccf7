"""skfem against sectionproperties on one mesh, and growth with the number of plates."""

from dataclasses import replace

import numpy as np
from hulltwist.analytic import solve_bredt
from hulltwist.design import example, load_model
from hulltwist.fem import mesh_section, solve_section
from hulltwist.geometry import Plate, Section
from measure import allocated, seconds, target

SHIP = load_model(example("container-ship")).build_section()


def enlarged(scale: float) -> list[Plate]:
    """The container ship's plates `scale` times as long, with the same stiffeners at the same spacing."""
    return [replace(p, start=tuple(scale * np.array(p.start)), end=tuple(scale * np.array(p.end))) for p in SHIP.plates]


mesh = mesh_section(Section(enlarged(1.42)))
fast, solved = solve_section(mesh, "skfem"), []
ours, theirs = seconds(lambda: solve_section(mesh, "skfem")), seconds(lambda: solved.append(solve_section(mesh)), 1)
target(f"{len(mesh.elements):,} elements, {ours:.2f} s against {theirs:.1f} s", theirs / ours, at_least=30)
for name in ("torsion_constant", "warping_constant", "shear_centre"):
    difference = np.abs(np.subtract(getattr(fast, name), getattr(solved[0], name))).max()
    target(f"difference in {name}", difference / np.abs(getattr(fast, name)).max(), at_most=1e-6)

small, large = enlarged(1), enlarged(10.4)
growth = len(Section(large).walls) / len(SHIP.walls)
print(f"{len(SHIP.walls):,} walls and {SHIP.stiffener_counts.sum()} stiffeners, then {growth:.1f} times the walls")
for name, solve in (("bredt", solve_bredt), ("skfem", lambda section: solve_section(section, "skfem"))):
    for quantity, measure in (("time", seconds), ("memory", allocated)):
        before, after = (measure(lambda: solve(Section(plates))) for plates in (small, large))  # noqa: B023
        target(f"{name} {quantity} per wall, {before:.3g} to {after:.3g}", after / before / growth, at_most=1.5)
