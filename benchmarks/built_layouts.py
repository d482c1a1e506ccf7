"""Girders with frames and a taper, on which the generalised beam is held against shell FE."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from hulltwist.design import Model, example, load_model, with_values
from layouts import CONTAINER_SHIP, FRAMES, LOPSIDED, Layout

TAPER = [[0, 0.7, 5], [56, 1, 0], [171, 1, 0], [250, 0.4, 0]]
STRIPS = [(10 + 23 * n + 1.4375 * (n > 0), 33 + 23 * n - 1.4375 * (n < 9)) for n in range(10)]

SHARP_BULK_CARRIER = Path(__file__).parents[1] / "tests" / "release" / "examples-0.2.0" / "bulk-carrier.toml"


def framed_barge(inner_side: bool = True, at: tuple[float, ...] = (15.75, 21.5, 67.5), **keys: Any) -> Model:
    """The barge with one long hatch, twelve bulkheads and a frame every 2.875 m; probes on the port hatch edge."""
    rows = np.array(keys.get("taper", [[0, 1, 0]]))
    girder = {
        "length": 250,
        "hatches": [(10, 240)],
        "bulkheads": [{"x": FRAMES, "thickness": 0.014}],
        "frames": [{"spacing": 2.875, "origin": 10, "thickness": 0.012, "depth": 2}],
        "probes": [(x, 12 * np.interp(x, rows[:, 0], rows[:, 1]), 17.2) for x in at],
    }
    barge = {"deck_width": 4, "inner_side_width": 4 if inner_side else None}
    return Model(section={"barge": barge}, girder=girder | keys, loads={"torque": 2.16e8})


REFERENCES = {
    "F1": (framed_barge(inner_side=False), 0.05429, (-267.2, -196.0, -64.7), -167.2),
    "F2": (framed_barge(), 0.02306, (-63.6, -44.3, -14.8), -68.1),
    "F3": (framed_barge(hatches=STRIPS), 0.02003, (-55.8, -36.2, -11.5), -36.9),
    "T": (framed_barge(at=(21.5, 67.5, 205.5, 228.5), taper=TAPER), 0.02718, (-54.4, -11.1, 34.0, 70.2), -60.1),
}
"""The model; then from an independent shell model its twist in rad, σ in MPa, and first hatch's diagonal in mm."""


def ship_shaped_offsets(path: Path) -> Path:
    """An invented hull for the container ship: her midship section, a rising counter, and a fine, flared bow."""
    rows = ["x,y,z"]
    for x in np.linspace(0, 300, 31):
        aft, fore = max(1 - x / 100, 0) ** 2, max((x - 180) / 120, 0) ** 2
        keel, half_breadth = 9 * max(1 - x / 40, 0) ** 2, 24 * (1 - 0.2 * aft - 0.5 * fore)
        run_in, rise = 4.5 + 11 * aft + 6 * fore, 4.5 + 10 * aft + 19 * fore
        angles = np.linspace(0, np.pi / 2, 13)
        bilge = np.column_stack([half_breadth - run_in * (1 - np.sin(angles)), keel + rise * (1 - np.cos(angles))])
        rows += [f"{x:g},{y:.4f},{z:.4f}" for y, z in [*bilge, (half_breadth, 26)]]
    path.write_text("\n".join(rows))
    return path


def on_drawn_points(model: Model, probes: list[tuple[float, float, float]]) -> Model:
    """The model with probes where the taper takes those points of the drawn section."""
    layout = model.build_layout()
    moved = [(x, *layout.moved(np.array([[y, z]]), [x])[0, 0].tolist()) for x, y, z in probes]
    return with_values(model, {"girder.probes": moved})


def own_layouts() -> dict[str, Layout]:
    """Each has two probes on a hatch edge."""
    webs = {"spacing": 2.1, "thickness": 0.009, "depth": 0.6, "flange_width": 0.2, "flange_thickness": 0.015}
    coaster = with_values(
        load_model(example("plates")),
        {"girder.hatches": [(10, 78)], "girder.bulkheads": [{"x": [0, 10, 78, 85], "thickness": 0.009}]}
        | {"girder.length": 85, "girder.frames": [webs], "loads": {"torque": 8e6}},
    )
    hull = ship_shaped_offsets(Path(tempfile.mkdtemp()) / "offsets.csv")
    container_ship = with_values(
        CONTAINER_SHIP,
        {"hull.file": hull, "girder.taper": "hull", "girder.frames": [{"spacing": 6.5, "thickness": 0.014}]},
    )
    lopsided = Model(
        section={"plates": LOPSIDED},
        girder={
            "length": 120,
            "hatches": [(8, 50), (54, 112)],
            "bulkheads": [{"x": [0, 8, 52, 112, 120], "thickness": 0.01}],
            "frames": [{"spacing": 7.5, "origin": 3, "thickness": 0.012, "depth": 1.2}],
            "taper": [[0, 0.8, 2], [30, 1, 0], [80, 1, 0], [120, 0.55, 0.5]],
        },
        loads={"torque": [[0, 0], [60, 3e7], [120, 0]]},
    )
    webs = {"spacing": 3.5, "origin": 2, "thickness": 0.013, "depth": 0.7}
    bulk_carrier = with_values(
        load_model(SHARP_BULK_CARRIER),
        {"girder.frames": [webs], "girder.taper": [[0, 0.75, 6], [30, 1, 0], [142, 1, 0], [180, 0.45, 0]]}
        | {"loads": {"torque": 3e8}},
    )
    return {
        "coaster, one long hold": Layout(on_drawn_points(coaster, [(18, 4.8, 8), (65, 4.8, 8)]), 0.8),
        "container ship on a hull": Layout(on_drawn_points(container_ship, [(45, 22.3, 28), (247, 22.3, 28)]), 3),
        "unsymmetric, lone frames": Layout(on_drawn_points(lopsided, [(20, -6.5, 9), (100, 7, 9)]), 1),
        "bulk carrier": Layout(on_drawn_points(bulk_carrier, [(40, 8, 16.9), (158, 8, 16.9)]), 1.6),
    }
