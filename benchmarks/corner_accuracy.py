"""The stress along rounded hatch corners against the girder's own shell deck, run in CalculiX.

Usage: python benchmarks/corner_accuracy.py [layout …]

Each row has the largest stress in MPa along the port corners from aft to fore: ours / the shells'.
"""

import sys
from typing import Any

import numpy as np
from calculix import solve_deck
from hulltwist.core import Array
from hulltwist.design import Model, analyse, torsion_deck
from hulltwist.fem import ShellDeck, corner_stresses
from hulltwist.fem.corner.membrane import EDGE_SLOPES

ELEMENT_SIZE = 4.0
"""In m, far from the corners. The deck closes up towards them by itself."""

LOADS = {
    "torque": 216e6,
    "cases": [{"name": "torque"}, {"name": "hogging", "torque_factor": 0, "vertical_bending": 1e9}],
}


def _girder(section: dict[str, Any], hatches: list[list[float]], bulkheads: list[float], **keys: Any) -> Model:
    girder = {"length": bulkheads[-1], "hatches": hatches, "bulkheads": [{"x": bulkheads, "thickness": 0.014}]}
    girder |= {"corner_radius": 1.0, **keys}
    return Model(material={"youngs_modulus": 200e9}, section=section, girder=girder, loads=LOADS)


DOUBLE = {"barge": {"deck_width": 5, "inner_side_width": 4}}
FRAMES = [{"spacing": 5, "thickness": 0.012}]
TWO_HATCHES = [[12.0, 48.0], [52.0, 88.0]], [0.0, 10.0, 50.0, 90.0, 100.0]
ONE_HATCH = [[20.0, 60.0]], [0.0, 20.0, 60.0, 70.0]
COAMINGS = {
    "mirror": True,
    "plates": [
        [0, 0, 12, 0, 0.018],
        [12, 0, 12, 12, 0.016],
        {
            "start": [12, 12],
            "end": [8, 12],
            "thickness": 0.025,
            "stiffeners": {"profile": "FB 250x25", "spacing": 0.8},
        },
        [8, 12, 8, 13.5, 0.025],
    ],
}
UNSYMMETRICAL = {
    "plates": [
        [-7, 12, -12, 12, 0.03],
        [-12, 12, -12, 0, 0.016],
        [-12, 0, 12, 0, 0.018],
        [12, 0, 12, 12, 0.02],
        [12, 12, 9, 12, 0.04],
    ]
}
LAYOUTS = {
    "double": _girder(DOUBLE, *TWO_HATCHES, frames=FRAMES),
    "single": _girder({"barge": {"deck_width": 4}}, *TWO_HATCHES, corner_radius=0.6),
    "flush": _girder({"barge": {"deck_width": 3, "inner_side_width": 3}}, *ONE_HATCH),
    "coamings": _girder(COAMINGS, *ONE_HATCH, corner_radius=[1.2, 0.6], corner_insert=0.035),
    "unsymmetrical": _girder(UNSYMMETRICAL, [[10.0, 35.0], [50.0, 75.0]], [0.0, 10.0, 35.0, 50.0, 75.0, 85.0]),
    "tapered": _girder(DOUBLE, *ONE_HATCH, frames=FRAMES, taper=[[0, 0.6, 3], [35, 1, 0], [45, 1, 0], [70, 0.75, 0]]),
}


def edge_strain(deck: ShellDeck, moved: dict[int, Array], edges: Array) -> Array:
    """ε = x′ · u′ / |x′|² at two points of each three-node edge."""
    tangents = EDGE_SLOPES @ np.array([[deck.coordinates[node] for node in edge] for edge in edges])
    slopes = EDGE_SLOPES @ np.array([[moved[node] for node in edge] for edge in edges])
    return ((tangents * slopes).sum(axis=2) / np.square(tangents).sum(axis=2)).ravel()


def compare(name: str) -> None:
    """Print a row for each load case of a layout."""
    result = analyse(LAYOUTS[name], "bredt", crosscheck=False)
    deck = torsion_deck(result, ELEMENT_SIZE)
    steps, _ = solve_deck(deck.text)
    for case, moved in zip(deck.cases, steps):
        corners = corner_stresses(result.cases[case])
        ours = np.array([corner.stress for corner in corners])
        strains = [np.abs(edge_strain(deck, moved, edges)).max() for edges in deck.corner_edges]
        shells = np.array([corner.plate.youngs_modulus for corner in corners]) * strains
        pairs = ", ".join(f"{a / 1e6:.0f} / {b / 1e6:.0f}" for a, b in zip(ours[1::2], shells[1::2]))
        errors = ours / shells - 1
        print(f"| {name} | {case} | {pairs} | {errors.min():+.1%} to {errors.max():+.1%} |", flush=True)


if __name__ == "__main__":
    for layout in sys.argv[1:] or LAYOUTS:
        compare(layout)
