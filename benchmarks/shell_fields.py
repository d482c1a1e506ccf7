"""The beam's σ and τ against CalculiX at the centre of every shell of the plating."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from calculix import solve_deck
from hulltwist.analytic import Load, quadratics
from hulltwist.core import Array, norm, project
from hulltwist.fem import GirderProblem, GirderResult, shell_deck

CLEARANCE = 1 / 8
"""A shell nearer than this share of the section's size to a sharp corner or a clamp is left out."""


@dataclass(frozen=True)
class Field:
    """Membrane stresses in Pa at some points (x, y, z): σ along the ship, and |τ|."""

    points: Array
    normal: Array
    shear: Array


def shell_fields(problem: GirderProblem, size: float, cases: Mapping[str, Load]) -> list[Field]:
    """For each case, from the displacements of the middles of the shells' four sides."""
    deck = shell_deck(problem, size, (), cases)
    text = re.sub(r"(?m)^\*NODE PRINT.*$", "*NODE PRINT, NSET=EVERY", deck.text)
    blocks = re.findall(r"(?m)^\*ELEMENT, TYPE=S8R.*\n((?:[^*].*\n)+)", text)
    shells = np.array([row.split(",")[1:9] for block in blocks for row in block.splitlines()], dtype=int)
    sides = shells[:, 4:]
    numbers = "\n".join(map(str, np.unique(sides)))
    text = text.replace("*STEP", f"*NSET, NSET=EVERY\n{numbers}\n*STEP", 1)
    nodes = re.search(r"(?m)^\*NODE\b(?! PRINT).*\n((?:[^*].*\n)+)", text)[1]
    places = {int(number): np.array(row, float) for number, *row in (line.split(",") for line in nodes.splitlines())}
    middles = np.array([[places[node] for node in row] for row in sides])
    centres = (
        middles.sum(axis=1) / 2 - np.array([[places[node] for node in row] for row in shells[:, :4]]).sum(axis=1) / 4
    )
    steps, _ = solve_deck(text)
    return [
        _field(problem, centres, middles, np.array([[moved[node] for node in row] for row in sides])) for moved in steps
    ]


def _field(problem: GirderProblem, centres: Array, middles: Array, moved: Array) -> Field:
    """The first side of a shell runs along x, so its second and fourth are its fore and its aft end."""
    lines = np.stack([middles[:, 1] - middles[:, 3], middles[:, 2] - middles[:, 0]], axis=1)
    stretch = np.stack([moved[:, 1] - moved[:, 3], moved[:, 2] - moved[:, 0]], axis=1)
    # Square axes in the shell, the first along its line of the ship.
    axes, sizes = np.linalg.qr(lines.transpose(0, 2, 1))
    gradient = axes.transpose(0, 2, 1) @ stretch.transpose(0, 2, 1) @ np.linalg.inv(sizes)
    material = problem.material
    young = material.youngs_modulus * np.array([_wall_at(problem, centre)[1] for centre in centres])
    normal = young / (1 - material.poisson_ratio**2) * (gradient[:, 0, 0] + material.poisson_ratio * gradient[:, 1, 1])
    shear = young / (2 + 2 * material.poisson_ratio) * np.abs(gradient[:, 0, 1] + gradient[:, 1, 0])
    is_clear = _is_clear(problem, centres)
    return Field(centres[is_clear], normal[is_clear], shear[is_clear])


def _wall_at(problem: GirderProblem, point: Array) -> tuple[int, float]:
    """The segment's nearest wall, and its modulus over the ship's."""
    walls = problem.layout.segment_at(point[0]).section.walls
    if np.all(walls.modulus == 1):
        return -1, 1.0
    wall = replace(walls, nodes=problem.layout.moved(walls.nodes, point[:1])[0]).nearest(point[1:])[0]
    return wall, float(walls.modulus[wall])


def _is_clear(problem: GirderProblem, points: Array) -> Array:
    layout = problem.layout
    reach = CLEARANCE * layout.sections[0].size
    is_clear = np.ones(len(points), bool)
    for aft, fore in zip(layout.segments, layout.segments[1:]):
        if aft.section is not fore.section:
            edges = np.array([edge for each in (aft, fore) for edge in each.drawn.hatch_edges or ()]).reshape(-1, 2)
            for corner in layout.moved(edges, [aft.end])[0]:
                is_clear &= norm(points - [aft.end, *corner]) > reach
    for x, support in ((0.0, problem.aft), (layout.length, problem.fore)):
        is_clear &= (np.abs(points[:, 0] - x) > reach) | (support != "fixed")
    return is_clear


def beam_field(result: GirderResult, points: Array) -> Field:
    """At the same points, linear between stations."""
    normal, shear = np.zeros((2, len(points)))
    x, layout = result.x, result.problem.layout
    for at in np.unique(points[:, 0]):
        here, station = points[:, 0] == at, int(np.searchsorted(x, at, "right")) - 1
        part = result.part_at(station)
        rows = np.searchsorted(part.stations, station) + np.arange(2)
        share = (at - x[station]) / (x[station + 1] - x[station])
        weights, plating = np.array([1 - share, share]), np.flatnonzero(~part.walls.stiffener)
        lines = layout.moved(part.walls.nodes, [at])[0][part.walls.ends[plating]]
        fractions, gaps = project(points[here, None, 1:], lines[:, 0], lines[:, 1])
        nearest = gaps.argmin(axis=1)
        wall, fraction = plating[nearest], fractions[np.arange(len(nearest)), nearest]
        ends, flow = np.tensordot(weights, part.normal[rows], 1)[wall], np.tensordot(weights, part.flow[rows], 1)[wall]
        normal[here] = ends[:, 0] + fraction * (ends[:, 1] - ends[:, 0])
        shear[here] = np.abs((flow * quadratics.shapes(fraction)).sum(axis=1)) / part.walls.thickness[wall]
    return Field(points, normal, shear)
