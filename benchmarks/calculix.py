"""Run an exported shell deck in CalculiX, and read its twist and stresses."""

import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from hulltwist.fem import GirderProblem, shell_deck
from hulltwist.geometry import Point3, cross


@dataclass(frozen=True)
class ShellResult:
    """The twist, and E ∂u/∂x at each probe, which is the membrane stress at a free edge."""

    twist: float
    stresses: list[float]
    elements: int
    seconds: float


def run_shell(
    problem: GirderProblem, element_size: float, probes: Sequence[Point3], x: float | None = None
) -> ShellResult:
    """Write the deck, run `ccx` on it in a temporary folder, and read the printed displacements.

    The twist is that at the joint `x`, or else at the fore end, less that aft.
    """
    deck = shell_deck(problem, element_size, probes)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "girder.inp").write_text(deck.text)
        start = time.perf_counter()
        log = subprocess.run(["ccx", "girder"], cwd=folder, capture_output=True, text=True, check=False).stdout
        seconds = time.perf_counter() - start
        if "*ERROR" in log or "Job finished" not in log:
            raise RuntimeError(f"ccx failed:\n{log[-1500:]}")
        rows = [line.split() for line in Path(folder, "girder.dat").read_text().splitlines()]
    moved = {int(row[0]): np.array(row[1:], dtype=float) for row in rows if len(row) == 4}
    twists = []
    for starboard, port in (deck.bilge_nodes[0.0], deck.bilge_nodes[x or problem.layout.length]):
        line = (deck.coordinates[port] - deck.coordinates[starboard])[1:]
        twists.append(float(cross(line, (moved[port] - moved[starboard])[1:]) / (line @ line)))
    stresses = []
    for probe, nodes in zip(probes, deck.probe_nodes):
        along, u = [deck.coordinates[node][0] - probe[0] for node in nodes], [moved[node][0] for node in nodes]
        stresses.append(problem.material.youngs_modulus * np.polyfit(along, u, min(3, len(along) - 1))[-2])
    return ShellResult(twists[1] - twists[0], stresses, deck.elements, seconds)
