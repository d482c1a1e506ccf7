"""The finite strips and the verdict against CalculiX eigenvalues of one bay. Give the number of ships; by default 30.

The bay is one frame space of a generated ship under a uniform moment, with every stiffener in shells.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from itertools import count, islice
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import shapely
from hulltwist.analytic import solve_bredt
from hulltwist.core import Array, norm
from hulltwist.fem import signature_curve
from hulltwist.geometry import Material, Section, Walls
from measure import target
from redrawn_ships import utilisations
from ships import YIELDS, Drawing, generated_ship

STEEL = Material()
MODES, HALF_WAVES = 12, 24

COARSE, FINE = 0.4, 0.1
"""The width of a shell in m. It is fine in the walls that move in the strips' lowest mode."""

ALONG = 10, 80
"""A span has four shells for each half-wave of that mode, within these."""

MOVES, TRIPS = 0.25, 1.2
"""A mode moves a support if a junction or a knuckle of the plating moves by the first share of its largest
displacement, or if a flange or a free edge moves by the second times as much as any plating."""


@dataclass(frozen=True)
class Comparison:
    """Factors on a ship's moment, and the utilisations of her verdict."""

    name: str
    strips: float
    shells: float
    support: float
    """The lowest mode of the shells that moves a support; if none does, their highest mode."""
    support_is_found: bool
    support_with_yield: float
    section_buckling: float
    governing: float


def bay_deck(section: Section, walls: Walls, span: float, along: int, moment: float) -> tuple[str, Array]:
    """The input file, and the node numbers (rings, places)."""
    places = np.vstack([walls.nodes, walls.lines.mean(axis=1)])
    rings, middle = np.linspace(0, span, 2 * along + 1), len(walls.nodes) + np.arange(len(walls))
    numbers = 1 + np.arange(len(rings) * len(places)).reshape(len(rings), -1)
    numbers[1::2, middle] = 0  # An eight-node shell has no centre.
    cards = ["*NODE,NSET=ALL"]
    cards += [f"{n},{rings[r]:.7f},{places[p, 0]:.7f},{places[p, 1]:.7f}" for (r, p), n in np.ndenumerate(numbers) if n]
    cards += ["*MATERIAL,NAME=STEEL", "*ELASTIC", f"{STEEL.youngs_modulus:.6e},{STEEL.poisson_ratio}"]
    element = count(1)
    for wall, (a, b) in enumerate(walls.ends):
        corners_and_sides = [(0, a), (2, a), (2, b), (0, b), (1, a), (2, middle[wall]), (1, b), (0, middle[wall])]
        cards.append(f"*ELEMENT,TYPE=S8R,ELSET=W{wall}")
        for ring in range(0, 2 * along, 2):
            cards.append(",".join(map(str, [next(element), *(numbers[ring + r, p] for r, p in corners_and_sides)])))
        cards += [f"*SHELL SECTION,ELSET=W{wall},MATERIAL=STEEL", f"{walls.thickness[wall]:.6f}"]

    # σ = a·(y, z) about the centroid. The ends get Poisson's contraction, or they would stress the plating across.
    thin = solve_bredt(section)
    arms = places - thin.centroid
    slopes = np.linalg.lstsq(section.walls.nodes - thin.centroid, moment * thin.unit_bending_stress[:, 1], rcond=None)[
        0
    ]
    stress = arms @ slopes
    moved = (
        STEEL.poisson_ratio / STEEL.youngs_modulus * (np.outer(norm(arms) ** 2 / 2, slopes) - stress[:, None] * arms)
    )
    forces = np.zeros(len(places))
    np.add.at(forces, np.column_stack([walls.ends, middle]), walls.areas[:, None] * [1 / 6, 1 / 6, 2 / 3])
    cards += [
        "*STEP",
        "*BUCKLE",
        f"{MODES},1e-3",
        "*BOUNDARY",
        f"{numbers[along, np.abs(stress[: len(walls.nodes)]).argmin()]},1,1",
    ]
    cards += [
        f"{n},{axis + 2},{axis + 2},{moved[p, axis]:.6e}"
        for ring in numbers[[0, -1]]
        for p, n in enumerate(ring)
        for axis in (0, 1)
    ]
    cards.append("*CLOAD")
    cards += [
        f"{n},1,{sign * force:.6e}"
        for sign, ring in zip((-1, 1), numbers[[0, -1]])
        for n, force in zip(ring, forces * stress)
    ]
    return "\n".join([*cards, "*NODE PRINT,NSET=ALL", "U", "*END STEP", ""]), numbers


def shell_modes(deck: str, numbers: Array) -> tuple[Array, Array]:
    """The positive factors, and how far each place of the section moves in each mode."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "bay.inp").write_text(deck)
        subprocess.run(["ccx", "bay"], cwd=folder, capture_output=True, check=False)
        printed = Path(folder, "bay.dat").read_text()
    factors = np.array(re.findall(r"^\s+\d+\s+(\S+)\s*$", printed, re.MULTILINE), dtype=float)
    sizes = np.zeros((len(factors), numbers.max() + 1))
    for size, table in zip(sizes, printed.split("displacements")[-len(factors) :]):
        rows = np.array(re.findall(r"^\s+(\d+)\s+\S+\s+(\S+)\s+(\S+)\s*$", table, re.MULTILINE), dtype=float)
        size[rows[:, 0].astype(int)] = norm(rows[:, 1:])
    return factors[factors > 0], sizes[factors > 0][:, numbers[1:-1]].max(axis=1)


def one_bay(ship: Drawing) -> Drawing:
    """Her open section as a prism of gross scantlings, with only her web frames, under her moment all along."""
    girder = {"length": 4 * ship.span, "frames": {"spacing": ship.span}, "stations": 5}
    return replace(ship, finish={}, girder=girder, loads={"vertical_bending": ship.moment})


def compare(seed: int) -> Comparison:
    """One ship."""
    ship = one_bay(generated_ship(seed))
    section, lengths = ship.section, ship.span / np.arange(1, HALF_WAVES + 1)
    lowest = min(signature_curve(section, STEEL, 0, ship.moment, lengths=lengths).modes, key=lambda mode: mode.factor)
    walls, moving = section.walls, lowest.points[norm(lowest.displacement[..., 1:]) > 0.05]
    is_fine = np.isin(np.arange(len(walls)), walls.tree.nearest(shapely.points(moving)))
    walls = walls.divided(
        np.ceil(walls.lengths / np.where(is_fine, min(FINE, lowest.half_wavelength / 3), COARSE)).astype(int)
    )
    along = 2 * int(np.clip(4 * ship.span / lowest.half_wavelength, *ALONG) // 2)
    # CalculiX looks for factors above 1, so the load is set well below the lowest.
    scale = lowest.factor / 2
    factors, sizes = shell_modes(*bay_deck(section, walls, ship.span, along, scale * ship.moment))
    factors *= scale

    sizes, in_walls = np.split(sizes, [len(walls.nodes)], axis=1)
    is_line = walls.turns_by(0.48) | (walls.degree != 2)
    is_outer = (walls.degree == 1) | ~np.isin(np.arange(len(is_line)), walls.ends[~walls.stiffener])
    in_plating = in_walls[:, ~(is_outer & is_line)[walls.ends].any(axis=1)].max(axis=1, keepdims=True)
    at_supports = is_line * sizes / np.where(is_outer, TRIPS * in_plating, MOVES * in_walls.max(axis=1, keepdims=True))
    moves = at_supports.max(axis=1) > 1
    mode = int(moves.argmax()) if moves.any() else -1
    # Johnson and Ostenfeld's correction, by the stress of the support that moves most.
    node = section.walls.nearest(walls.nodes[at_supports[mode].argmax()])
    ends = solve_bredt(section).unit_bending_stress[section.walls.ends[node[0]], 1]
    share = abs(ship.moment * np.interp(node[1], [0, 1], ends)) / YIELDS[ship.grade]
    elastic = factors[mode]
    with_yield = elastic if elastic * share < 0.5 else (1 - 1 / (4 * elastic * share)) / share
    used = utilisations(ship)
    facts = elastic, bool(moves.any()), with_yield, used["section_buckling"], used["governing"]
    return Comparison(ship.name, lowest.factor, float(factors[0]), *facts)


def main(ships: int) -> None:
    """Print a row for each ship, and the counts."""
    # Two weakened ships for each plain one.
    seeds = list(islice((seed for seed in count() if seed % 2 or seed % 16 < 8), ships))
    rows = []
    with ProcessPoolExecutor() as pool:
        for row in pool.map(compare, seeds):
            rows.append(row)
            support = (
                f"{'' if row.support_is_found else 'above '}{row.support:.3f}, with yield {row.support_with_yield:.3f}"
            )
            print(
                f"{row.name}: strips {row.strips:.3f}, shells {row.shells:.3f}; support {support}; "
                f"the check's factor {1 / row.section_buckling:.3f}, governing utilisation {row.governing:.2f}",
                flush=True,
            )
    errors = [100 * (row.strips / row.shells - 1) for row in rows]
    target(f"strips over shells, {min(errors):+.1f} to {max(errors):+.1f} %", max(map(abs, errors)), at_most=5)
    giving_way = [row for row in rows if row.support_is_found and row.support < 1]
    failing = [row for row in rows if row.section_buckling > 1]
    print(f"a support gives way below the load in {len(giving_way)} ships, and section_buckling fails {len(failing)}")
    target("wrong passes of that check", sum(row.section_buckling <= 1 for row in giving_way), at_most=0)
    print(
        f"wrong failures, where the shells hold even with yield: {sum(row.support_with_yield > 1 for row in failing)}"
    )
    # Factors scale with the load, so this ratio shows whether a wrong pass could come at any other load.
    ratios = [1 / row.section_buckling / row.support for row in rows if row.support_is_found]
    target(
        f"the check's factor over the shells' in {len(ratios)} support modes, from {min(ratios):.3f} to",
        max(ratios),
        at_most=1,
    )
    hidden = [row for row in rows if not row.support_is_found and row.support < 1]
    print(f"undecided, as all {MODES} modes are local and below the load: {len(hidden)}", end="; ")
    print(f"{sum(row.governing <= 1 for row in hidden)} of them pass")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 30)
