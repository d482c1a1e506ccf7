"""Elastic buckling and collapse against CalculiX, in N and mm. Name any of plates, panel and box, or none for all."""

import math
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import pairwise, product
from pathlib import Path

import numpy as np
from hulltwist.core import Array
from hulltwist.geometry import Material, Plate, Section, Stiffener
from hulltwist.strength import cut_into_fibres, ultimate_moment
from hulltwist.strength.buckling import plate as plate_buckling
from hulltwist.strength.collapse.fibres import Fibres

MODULUS, YIELD = 207e3, 245.0
SIDE, SPAN, THICKNESS, SPACING, WEB = 720.0, 900.0, 3.0, 180.0, 50.0
"""The box, with three flat bars inside each wall. The panel is one wall."""

HALF_WAVES = 5
"""Of the plating in a span. The dent has a crest at both planes of symmetry, and a node at the frame between them."""

PLATE_DENT, BOW, TILT = SPACING / 200, SPAN / 1000, SPAN / 1000
MESHES = (20, 4), (30, 6)
"""Shells along the span, and across a plate panel."""

STRETCH, TURN, JACK = 1, 2, 3
"""Nodes outside the mesh. Two move the loaded end, the second by its edges; the third drives one through a spring."""

LOAD_CELL = 1e8
"""That spring, far stiffer than the steel. CalculiX gives no reaction at a node that is in equations alone."""

S8R_NODES = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]


class Mesh:
    """Eight-node shells. Nodes are known by their perfect position, and written at their dented one."""

    def __init__(self) -> None:
        self.numbers: dict[tuple, int] = {}
        self._nodes, self._elements = [f"{node},{node},0,0" for node in (STRETCH, TURN, JACK)], []

    def add(self, place: Callable[[float, float], tuple[Array, Array]], along: int, across: int) -> dict:
        """A patch whose `place` gives position and dent over the unit square. Returns its nodes by half steps."""
        grid = {}
        for i, j in product(range(2 * along + 1), range(2 * across + 1)):
            if i % 2 and j % 2:
                continue
            position, dent = place(i / (2 * along), j / (2 * across))
            key = tuple(position.round(4).tolist())
            if key not in self.numbers:
                self.numbers[key] = len(self._nodes) + 1
                self._nodes.append(f"{self.numbers[key]}," + ",".join(f"{value:.6f}" for value in position + dent))
            grid[i, j] = self.numbers[key]
        for i, j in product(range(0, 2 * along, 2), range(0, 2 * across, 2)):
            nodes = ",".join(str(grid[i + di, j + dj]) for di, dj in S8R_NODES)
            self._elements.append(f"{len(self._elements) + 1},{nodes}")
        return grid

    def cards(self, thickness: float, plastic: bool) -> list[str]:
        """The mesh with its steel."""
        steel = ["*MATERIAL,NAME=STEEL", "*ELASTIC", f"{MODULUS},0.3"]
        if plastic:
            steel += ["*PLASTIC", f"{YIELD},0"]
        shells = ["*ELEMENT,TYPE=S8R,ELSET=SHELL", *self._elements]
        return ["*NODE", *self._nodes, *shells, *steel, "*SHELL SECTION,ELSET=SHELL,MATERIAL=STEEL", f"{thickness}"]


def solve(cards: list[str]) -> str:
    """What CalculiX prints. Past the peak it may stop early, so its exit code is not asked."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text("\n".join(cards) + "\n")
        subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, check=False)
        return Path(folder, "job.dat").read_text()


def buckling_stress(length: float, width: float, thickness: float, stress: Array) -> float:
    """The lowest factor on a plane stress tensor at which a simply supported plate buckles."""
    mesh, across = Mesh(), 8
    along = round(across * length / width)
    grid = mesh.add(lambda u, v: (np.array([u * length, v * width, 0]), np.zeros(3)), along, across)
    forces: dict[int, Array] = defaultdict(lambda: np.zeros(2))
    for sign, i, j in ((-1, 0, 0), (1, 2 * along, 2 * across)):
        for step, weight in enumerate(np.array([1, 4, 1]) / 6 * sign * thickness):
            for start in range(0, 2 * across, 2):
                forces[grid[i, start + step]] += weight * width / across * stress[0]
            for start in range(0, 2 * along, 2):
                forces[grid[start + step, j]] += weight * length / along * stress[1]
    held = [*(f"{node},3,3" for node in forces), f"{grid[0, 0]},1,2", f"{grid[2 * along, 0]},2,2"]
    loads = [f"{node},{axis + 1},{force[axis]:.6f}" for node, force in forces.items() for axis in (0, 1)]
    step_cards = ["*STEP", "*BUCKLE", "4,1e-5", "*CLOAD", *loads, "*END STEP"]
    printed = solve([*mesh.cards(thickness, plastic=False), "*BOUNDARY", *held, *step_cards])
    return min(abs(float(factor)) for factor in re.findall(r"^\s+\d+\s+(\S+)\s*$", printed, re.MULTILINE))


def plates() -> None:
    """Three plates, pressed along, pressed across, and sheared."""
    one = np.ones(1)
    for name, length, coefficient, unit_stress in (
        ("along", 4000, plate_buckling.lengthwise_coefficient(one), [[-1, 0], [0, 0]]),
        ("across", 2400, plate_buckling.crosswise_coefficient(3 * one, one), [[0, 0], [0, -1]]),
        ("shear", 1600, plate_buckling.shear_coefficient(2 * one), [[0, 1], [1, 0]]),
    ):
        euler = plate_buckling.euler_stress(MODULUS, 12 * one, 800 * one).item()
        theirs = euler * buckling_stress(length, 800, 12, euler * np.array(unit_stress))
        compare(f"plate {length} × 800 × 12, {name}, MPa", euler * coefficient.item(), theirs)


def add_wall(mesh: Mesh, start: Array, heading: Array, along: int, across: int) -> dict[int, int]:
    """A wall from mid-span to mid-span, with its bars on the left. Returns the freedoms held at its frame."""
    tangent, inward = np.array([0, *heading]), np.array([0, -heading[1], heading[0]])

    def place(u: float, distance: float, height: float) -> tuple[Array, Array]:
        local = PLATE_DENT * math.cos(HALF_WAVES * math.pi * u) * math.sin(math.pi * distance / SPACING)
        bow = BOW * math.sin(math.pi * distance / SIDE)
        dent = local * inward + math.cos(math.pi * u) * (bow * inward + TILT * height / WEB * tangent)
        return np.array([u * SPAN, *start]) + distance * tangent + height * inward, dent

    grid = mesh.add(lambda u, v: place(u, v * SIDE, 0), along, 4 * across)
    for distance in SPACING * np.arange(1, 4):
        mesh.add(lambda u, v, distance=distance: place(u, distance, v * (WEB + THICKNESS / 2)), along, across // 2)
    return {node: int(np.abs(inward).argmax()) + 1 for (i, _), node in grid.items() if i == along}


def peak_reaction(mesh: Mesh, held: list[str], driven: int, movement: float) -> float:
    """The largest force on the driven node, as one end stays put and the other stays plane.

    Both ends are planes of symmetry, so the plating does not rotate out of them.
    """
    equations = []
    for (x, _, z), node in mesh.numbers.items():
        if x in (0, SPAN):
            held = [*held, f"{node},5,6"]
        if x == 0:
            held = [*held, f"{node},1,1"]
        elif x == SPAN:
            equations += ["3", f"{node},1,1,{STRETCH},1,-1,{TURN},1,{2 * z / SIDE - 1 or 1e-9:.6g}"]
    cards = [*mesh.cards(THICKNESS, plastic=True), "*NSET,NSET=DRIVEN", f"{JACK}", "*EQUATION", *equations]
    cards += [
        "*ELEMENT,TYPE=SPRING2,ELSET=CELL",
        f"9999,{driven},{JACK}",
        "*SPRING,ELSET=CELL",
        "1,1",
        f"{LOAD_CELL:.1f}",
    ]
    held = [*held, f"{driven},2,3", f"{JACK},2,3"]
    cards += ["*BOUNDARY", *held, "*STEP,NLGEOM,INC=40", "*STATIC", "0.08,1,1e-3,0.08"]
    cards += ["*BOUNDARY", f"{JACK},1,1,{movement:.6g}", "*NODE PRINT,NSET=DRIVEN", "RF", "*END STEP"]
    reactions = np.abs(np.array(re.findall(rf"^\s+{JACK}\s+(\S+)", solve(cards), re.MULTILINE), dtype=float))
    if reactions.argmax() == len(reactions) - 1:
        print(f"CalculiX stopped after {len(reactions)} increments and before the peak, so its value is a lower bound")
    return float(reactions.max())


CORNERS = np.array([(0, 0), (SIDE, 0), (SIDE, SIDE), (0, SIDE), (0, 0)])


def box_fibres() -> Fibres:
    """The box as the incremental method sees it, in SI."""
    bars = Stiffener("flat", WEB / 1e3, THICKNESS / 1e3, at=tuple(SPACING / 1e3 * n for n in (1, 2, 3)), side="left")
    walls = [Plate(tuple(a), tuple(b), THICKNESS / 1e3, stiffeners=(bars,)) for a, b in pairwise(CORNERS / 1e3)]
    return cut_into_fibres(Section(walls), Material(MODULUS * 1e6, yield_stress=YIELD * 1e6), SPAN / 1e3)


def panel(along: int, across: int) -> None:
    """One wall in compression. Its long edges are simply supported, and free to pull in."""
    mesh = Mesh()
    at_frame = add_wall(mesh, CORNERS[0], np.array([1.0, 0.0]), along, across)
    on_edges = [node for (_, y, _), node in mesh.numbers.items() if y in (0, SIDE)]
    held = [f"{node},3,3" for node in sorted({*at_frame, *on_edges})]
    held += [f"{mesh.numbers[SPAN / 2, 0, 0]},2,2", f"{TURN},1,1"]
    theirs = peak_reaction(mesh, held, STRETCH, -1.3 * SPAN * YIELD / MODULUS)
    fibres = box_fibres()
    strains = np.linspace(0, 2, 201) * YIELD / MODULUS
    ours = max(-fibres.stresses(np.full(len(fibres.areas), -strain)) @ fibres.areas for strain in strains) / 4
    compare(f"stiffened panel, {along} along, kN", ours / 1e3, theirs / 1e3)


def box(along: int, across: int) -> None:
    """One bay in pure bending."""
    mesh, held = Mesh(), []
    for start, end in pairwise(CORNERS):
        held += [
            f"{node},{axis},{axis}" for node, axis in add_wall(mesh, start, (end - start) / SIDE, along, across).items()
        ]
    theirs = peak_reaction(mesh, held, TURN, 1.6 * SPAN * YIELD / MODULUS) * SIDE / 2
    compare(f"box, {along} along, kN·m", ultimate_moment(box_fibres(), "sagging") / 1e3, theirs / 1e6)


def compare(name: str, ours: float, theirs: float) -> None:
    """Print one row."""
    print(f"{name:40} hulltwist {ours:7.1f}   CalculiX {theirs:7.1f}   {100 * (ours / theirs - 1):+.1f} %", flush=True)


if __name__ == "__main__":
    studies = {
        "plates": [plates],
        "panel": [partial(panel, *mesh) for mesh in MESHES],
        "box": [partial(box, *MESHES[0])],
    }
    for name in sys.argv[1:] or studies:
        for study in studies[name]:
            study()
