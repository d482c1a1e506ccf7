"""The finite strips against pyCUFSM, and their time against their number. Give a Python that has pyCUFSM."""

import json
import os
import subprocess
import sys
from functools import partial
from itertools import pairwise
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
from hulltwist.analytic import solve_bredt
from hulltwist.fem import signature_curve
from hulltwist.fem.strips.model import cut_into_strips
from hulltwist.geometry import Material, Plate, Section, Stiffener
from measure import in_turn, target

STEEL, LENGTHS = Material(), 2.8 / np.arange(1, 9)
BARS = (Stiffener("FB 200x12", spacing=0.7),)


def box(scale: int) -> Section:
    """A stiffened box, whose plates are `scale` times as long at the same spacing."""
    corners = scale * np.array([(0, 0), (7, 0), (7, 5.6), (0, 5.6), (0, 0)])
    return Section([Plate(tuple(a), tuple(b), 0.012, stiffeners=BARS) for a, b in pairwise(corners)])


def curve(section: Section) -> np.ndarray:
    """From the section to the factors on a hogging moment."""
    return signature_curve(section, STEEL, vertical_bending=1e8, lengths=LENGTHS).factor


def by_pycufsm(section: Section, python: str) -> dict:
    """On the same strips, in N and mm."""
    strips, _ = cut_into_strips(section.walls)
    thin = solve_bredt(section)
    stress = -1e8 * (strips.nodes[:, 1] - thin.centroid[1]) / thin.second_moments[0]
    sizes = {"nodes": 1e3 * strips.nodes, "thickness": 1e3 * strips.thickness, "lengths": 1e3 * LENGTHS}
    given = {key: value.tolist() for key, value in (sizes | {"ends": strips.ends, "stress": stress / 1e6}).items()}
    given |= {"modulus": STEEL.youngs_modulus / 1e6, "poisson": STEEL.poisson_ratio}
    command = [python, str(Path(__file__).with_name("pycufsm_curve.py"))]
    return json.loads(
        subprocess.run(command, input=json.dumps(given), stdout=subprocess.PIPE, text=True, check=True).stdout
    )


small, large = box(1), box(10)
counts = [len(cut_into_strips(section.walls)[0].nodes) for section in (small, large)]
theirs = by_pycufsm(small, sys.argv[1])
ours, of_large = in_turn((partial(curve, small), 5), (partial(curve, large), 2))
difference = np.abs(curve(small) / theirs["factors"] - 1).max()
print(f"{counts[0]} nodes, {len(LENGTHS)} half-wavelengths: the factors differ by {difference:.2%} at most")
target(f"{ours * 1e3:.0f} ms against pyCUFSM's {theirs['seconds']:.1f} s", theirs["seconds"] / ours, at_least=200)
target(
    f"time for each node, at {counts[1]} over that at {counts[0]}",
    of_large / counts[1] / (ours / counts[0]),
    at_most=1.5,
)
