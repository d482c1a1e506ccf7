"""A section as its capacity sees it: fields of plate between supports, and the stiffeners that stand between them."""

import math
from dataclasses import dataclass

import numpy as np

from ..core import Array, cross, norm
from ..fem import GirderProblem
from ..geometry import Layout, Material, Section, Walls
from .profiles import Profile, Root, find_profiles

KNUCKLE = math.radians(29.0)
"""A sharper bend supports the plating as a junction does. The rules say 30°, which a drawn 30° must reach."""

CURVED = math.radians(3.0)
"""A field that turns by more, in several small steps, is part of a cylinder."""

FREE, CORNER = -2, -1
"""What holds a field's edge, if no stiffener does: nothing, or other plating."""


@dataclass(frozen=True, eq=False)
class Field:
    """Plating between two lines of support. Sizes are net and in m, stresses in Pa.

    Attributes:
        walls: Its walls in the section, in order.
        points: (walls + 1, 2): its mid-line.
        edges: At each end the index of a stiffener, or `CORNER` or `FREE`.
        thickness: The mean over its width.
        yield_stress: The lowest of its plates'; None if one has no grade.
        radius: Infinite if it is flat.
        plate: The index of its thinnest plate.
    """

    walls: Array
    points: Array
    edges: tuple[int, int]
    width: float
    thickness: float
    least_thickness: float
    yield_stress: float | None
    modulus: float
    radius: float
    plate: int

    def at(self, shares: Array) -> Array:
        """The points at shares of its width."""
        if len(self.points) == 2:  # Most are one wall, and a ship has thousands.
            return self.points[0] + np.multiply.outer(shares, self.points[1] - self.points[0])
        along = np.append(0.0, np.cumsum(norm(np.diff(self.points, axis=0))))
        return np.column_stack([np.interp(shares * self.width, along, column) for column in self.points.T])


@dataclass(frozen=True, eq=False)
class Longitudinal:
    """A stiffener with its plating.

    Attributes:
        walls: Those of its web and its flange in the section.
        root: Where it stands on the plating's mid-line.
        heading: The unit vector up its web.
        fields: The indices of those on its two sides.
        plate: The index of the plate that carries it.
    """

    profile: Profile
    walls: Array
    root: Array
    heading: Array
    fields: tuple[int, int]
    yield_stress: float | None
    modulus: float
    plate: int


@dataclass(frozen=True, eq=False)
class Panels:
    """Every wall of the section is in one field or one stiffener, but for a stiffener on a free edge or at a corner."""

    section: Section
    fields: tuple[Field, ...]
    stiffeners: tuple[Longitudinal, ...]


def find_panels(section: Section, material: Material) -> Panels:
    """The fields and the stiffeners of a section, be these given as stiffeners or drawn as small plates."""
    walls = section.walls
    roots = find_profiles(section)
    is_plating = np.ones(len(walls), dtype=bool)
    for root in roots:
        is_plating[root.walls] = False
    plating = walls.select(is_plating)
    # For each node: what it is to a field's edge, and whether a field ends there.
    is_corner = (plating.degree > 2) | ((plating.degree == 2) & _bends(plating))
    carried = {root.node: root for root in roots if plating.degree[root.node] == 2 and not is_corner[root.node]}
    supports = np.where(plating.degree == 1, FREE, CORNER)
    supports[list(carried)] = np.arange(len(carried))
    is_support = is_corner | (plating.degree == 1) | (supports >= 0)

    yields = section.yield_stresses(material, ungraded=np.nan)
    moduli = np.array([member.modulus(material) for member in section.members])
    fields = []
    for nodes, own in _chains(plating, is_support):
        edges = int(supports[nodes[0]]), int(supports[nodes[-1]])
        fields.append(_field(walls, np.flatnonzero(is_plating)[own], walls.nodes[nodes], edges, yields, moduli))
    beside: list[list[int]] = [[] for _ in carried]
    for index, field in enumerate(fields):
        for edge in field.edges:
            if edge >= 0:
                beside[edge].append(index)
    stiffeners = [
        _stiffener(walls, root, sides, fields, yields, moduli) for root, sides in zip(carried.values(), beside)
    ]
    return Panels(section, tuple(fields), tuple(stiffeners))


def panels_of(problem: GirderProblem, section: Section) -> Panels:
    """Those of one of a girder's sections. The girder keeps them, so that all its checks share one search."""
    return problem.memo.once(("panels", section), lambda: find_panels(section, problem.material))


def _bends(plating: Walls) -> Array:
    """Whether two walls at each node meet at more than a knuckle, folded back or not."""
    outward = np.zeros_like(plating.nodes)
    np.add.at(outward, plating.ends, plating.tangents[:, None] * [[1], [-1]])
    # Two unit vectors out of a node sum to 2 sin(α/2), where the plating turns by α.
    return norm(outward) > 2 * math.sin(KNUCKLE / 2)


def _chains(plating: Walls, is_support: Array) -> list[tuple[list[int], list[int]]]:
    """The nodes and the walls from each support to the next. A ring without any starts anywhere."""
    passed, chains = np.zeros(len(plating), dtype=bool), []
    for start in [*np.flatnonzero(is_support).tolist(), *plating.ends[:, 0].tolist()]:
        if passed.all():
            break
        for step in plating.leaving(start):
            nodes, own = [start], []
            while not passed[step.wall]:
                passed[step.wall] = True
                nodes.append(step.node)
                own.append(step.wall)
                if not is_support[step.node]:
                    step = next(onward for onward in plating.leaving(step.node) if onward.wall != step.wall)
            if own:
                chains.append((nodes, own))
    return chains


def _field(walls: Walls, own: Array, points: Array, edges: tuple[int, int], yields: Array, moduli: Array) -> Field:
    lengths, thickness, members = walls.lengths[own], walls.thickness[own], walls.member[own]
    width = float(lengths.sum())
    weakest = float(yields[members].min())
    return Field(
        walls=own,
        points=points,
        edges=edges,
        width=width,
        thickness=float(lengths @ thickness) / width,
        least_thickness=float(thickness.min()),
        yield_stress=None if math.isnan(weakest) else weakest,
        modulus=float(moduli[members].min()),
        radius=_radius(points, lengths),
        plate=int(walls.plate[own[np.argmin(thickness)]]),
    )


def _radius(points: Array, lengths: Array) -> float:
    """That of a field which is curved throughout. One with a flat part counts as flat."""
    if len(lengths) < 3:
        return math.inf
    headings = np.diff(points, axis=0) / lengths[:, None]
    turn = abs(float(np.arcsin(cross(headings[:-1], headings[1:]).clip(-1, 1)).sum()))
    is_curved = turn > CURVED and lengths.max() < lengths.sum() / 2.5
    # R = arc/angle. The turn is that between the middles of the first wall and the last.
    return float(lengths.sum() - (lengths[0] + lengths[-1]) / 2) / turn if is_curved else math.inf


def _stiffener(
    walls: Walls, root: Root, sides: list[int], fields: list[Field], yields: Array, moduli: Array
) -> Longitudinal:
    members = walls.member[root.walls]
    weakest = float(yields[members].min())
    plate = int(walls.plate[root.walls[0]]) if walls.stiffener[root.walls[0]] else fields[sides[0]].plate
    return Longitudinal(
        profile=root.profile,
        walls=root.walls,
        root=walls.nodes[root.node],
        heading=root.heading,
        fields=(sides[0], sides[-1]),
        yield_stress=None if math.isnan(weakest) else weakest,
        modulus=float(moduli[members].min()),
        plate=plate,
    )


def spans_at(layout: Layout, x: Array) -> Array:
    """The distance between the frames, bulkheads or ends on both sides of each x. At one of them, the longer."""
    supports = np.unique([0.0, layout.length, *(plate.x for plate in (*layout.bulkheads, *layout.frames))])
    gaps = np.diff(supports)
    aft, fore = (gaps[(np.searchsorted(supports, x, side) - 1).clip(0, len(gaps) - 1)] for side in ("left", "right"))
    return np.maximum(aft, fore)
