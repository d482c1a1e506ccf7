"""Girders on which the generalised beam is held against shell FE."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from hulltwist.analytic import Diagram, Load
from hulltwist.core import Point3
from hulltwist.design import Model, analyse, example, load_model, with_values
from hulltwist.fem import GirderProblem

CONTAINER_SHIP = load_model(Path(__file__).parents[1] / "tests/release/examples-0.2.0/container-ship.toml")
"""The example as release 0.2.0 had it, with sharp corners."""

FRAMES = [0, *range(10, 241, 23), 250]
HOLDS = [(10 + 23 * n + 1.5 * (n > 0), 33 + 23 * n - 1.5 * (n < 9)) for n in range(10)]


@dataclass(frozen=True)
class Layout:
    """A model with probes on free edges, and the size of shell that resolves it. `reference` is (twist, σ, σ)."""

    model: Model
    element_size: float
    reference: tuple[float, float, float] | None = None

    @property
    def probes(self) -> tuple[Point3, ...]:
        """Where σ is compared."""
        return self.model.girder.probes

    @property
    def problem(self) -> GirderProblem:
        """The girder and its torque."""
        return analyse(self.model, "bredt", crosscheck=False).girder.problem


def _barge(at: list[float], section: dict[str, float] | None = None, loads: Any = None, **girder: Any) -> Model:
    section = section or {"deck_width": 4}
    probes = [(x, 16 - section["deck_width"], 17.2) for x in at]
    girder = {"length": 250, "probes": probes, **girder}
    return Model(section={"barge": section}, girder=girder, loads=loads or {"torque": 2.16e8})


def _plates(x: Any, thickness: float = 0.014) -> list[dict[str, Any]]:
    return [{"x": list(x), "thickness": thickness}]


def _example(name: str, probes: list[Point3]) -> Model:
    return with_values(load_model(example(name)), {"girder.probes": probes})


LOPSIDED = [
    [-8, 0, 10, 0, 0.016],
    [-8, 0, -8, 9, 0.014],
    [10, 0, 11, 9, 0.018],
    [-8, 1.8, 10.2, 1.8, 0.012],
    [1, 0, 1, 1.8, 0.012],
    [-8, 9, -6.5, 9, 0.03],
    [11, 9, 7, 9, 0.025],
]
RULE = {"rule": {"name": "turk-loydu", "draught": 11, "block_coefficient": 1, "cargo_mass": 6e7}}

LAYOUTS = {
    "A": Layout(
        _barge([11.5, 57.5], length=230, aft="fixed", bulkheads=_plates(range(23, 231, 23))),
        2,
        (0.06817, 206.6e6, 126.3e6),
    ),
    "B": Layout(_barge([21.5, 67.5], hatches=[(10, 240)], bulkheads=_plates(FRAMES)), 2, (0.05453, 200.8e6, 65.0e6)),
    "B100": Layout(
        _barge([21.5, 67.5], hatches=[(10, 240)], bulkheads=_plates(FRAMES, 0.1)), 2, (0.04575, 182.3e6, 71.5e6)
    ),
    "C": Layout(_barge([21.5, 67.5], hatches=HOLDS, bulkheads=_plates(FRAMES)), 1.5, (0.03607, 113.1e6, 35.9e6)),
    "inner side": Layout(
        _barge([21.5, 67.5], {"deck_width": 4, "inner_side_width": 2}, hatches=HOLDS, bulkheads=_plates(FRAMES)), 1.5
    ),
    "no deck, four bulkheads": Layout(
        _barge([40, 100], {"deck_width": 0}, hatches=[(20, 230)], bulkheads=_plates([0, 20, 230, 250])), 2
    ),
    "engine room, two deck widths, rule torque": Layout(
        _barge(
            [30, 100],
            loads=RULE,
            hatches=[(15, 60), (85, 235)],
            bulkheads=_plates([0, 15, 60, 85, 120, 160, 200, 235, 250]),
            segments=[{"x": (160, 250), "section": {"barge": {"deck_width": 7, "side_thickness": 0.016}}}],
        ),
        2,
    ),
    "unsymmetric, two forks, point torque": Layout(
        Model(
            section={"plates": LOPSIDED},
            girder={
                "length": 120,
                "fore": "fork",
                "hatches": [(8, 50), (54, 112)],
                "bulkheads": _plates([0, 8, 30, 52, 80, 112, 120], 0.01),
                "probes": [(20, -6.5, 9), (70, 7, 9)],
            },
            loads={"point_torques": [(80, 4e7)]},
        ),
        1,
    ),
    "coaster": Layout(_example("plates", [(20, 4.8, 8), (65, 4.8, 8)]), 0.6),
    "container ship": Layout(with_values(CONTAINER_SHIP, {"girder.probes": [(87, 22.3, 28), (270, 22.3, 28)]}), 2),
}

WITH_BENDING = ["B", "C", "engine room, two deck widths, rule torque", "unsymmetric, two forks, point torque"]
"""The layouts that are also compared under bending."""


def bending_cases(problem: GirderProblem) -> dict[str, Load]:
    """Moments five times the problem's torque, spread as a rule does, with their forces acting a third up the side."""
    length, section = problem.layout.length, problem.layout.sections[0]
    moment = Diagram(length * np.array([0, 0.4, 0.65, 1]), 5 * problem.torque.peak * np.array([0, 1, 1, 0]))
    zero = Diagram.constant(0.0, length)
    axis = (0.0, float(section.walls.nodes[:, 1].max()) / 3)
    return {
        "horizontal bending and torque": Load(problem.torque, zero, moment, axis),
        "horizontal bending": Load(zero, zero, moment, axis),
        "vertical bending": Load(zero, moment, zero, axis),
    }
