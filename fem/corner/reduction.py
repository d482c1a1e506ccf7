"""A slab, factorised and reduced to the strain along its corners' edges for each displacement of its rim."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from scipy import sparse

from ...core import Array, at_x, cross, left_of, norm
from ..nodal_matrices import freedoms
from .membrane import influence, rows_of
from .slab import Slab

KNUCKLE = 0.87
"""Panels that meet with a cosine above this, about 30°, are one run of plating and not a fold."""

HOLDING_DEPTH = 10
"""In thicknesses: the radius of gyration of the beams that keep a run in shape. Flat plating does not feel them."""

DECK_BAND = 1 / 20
"""Flat plating within this share of the section's size of the hatch's height is deck, camber and all."""


@dataclass(frozen=True, eq=False)
class ReducedSlab:
    """It is factorised when it is first asked for.

    K is the stiffness for a Young's modulus of one, and G gives the strain at the edge points from the displacements.
    The index f stands for the free freedoms, and d for the driven ones.
    """

    slab: Slab
    poisson_ratio: float
    is_driven: Array
    """Whether each node moves as the beam does."""
    gauges: sparse.csr_array
    """G."""

    @cached_property
    def rim(self) -> Array:
        """The driven nodes that share an element with a free one."""
        triangles = self.slab.membrane.triangles
        nodes = np.unique(triangles[~self.is_driven[triangles].all(axis=1)])
        return nodes[self.is_driven[nodes]]

    @cached_property
    def by_displacement(self) -> Array:
        """−G K_ff⁻¹ K_fd, (edge points, freedoms of the rim): the strain for a unit displacement."""
        membrane = self.slab.membrane
        is_free = np.isin(np.arange(len(membrane.nodes)), membrane.triangles) & ~self.is_driven
        # An element whose nodes are all driven has no effect on a free one.
        moving = membrane.only(np.count_nonzero(is_free[membrane.triangles], axis=1) > 0)
        stiffness = sparse.csr_array(moving.stiffness(self.poisson_ratio) + _shape_keeping(self.slab, is_free))
        return -influence(stiffness, self.gauges, np.repeat(is_free, 3), stiffness[:, freedoms(self.rim).ravel()])


def _shape_keeping(slab: Slab, is_free: Array) -> sparse.csr_array:
    """The stiffness of beams that keep the plating in shape, among the free nodes."""
    arc_middles = np.vstack(slab.edges)[:, 1]  # They lie off their rings, so no beam passes through them.
    is_held = is_free & ~np.isin(np.arange(len(is_free)), arc_middles)
    return sparse.csr_array(_beams_across(slab, is_held) + _beams_along_deck(slab, is_held))


def _beams(slab: Slab, nodes: Array, normals: Array, lengths: Array, second_moments: Array) -> sparse.csr_array:
    """The stiffness of beams by finite differences: each is a rotational spring between two straight pieces.

    With w the displacement along a piece's normal, the kink at the middle of three nodes and its energy are

        Δψ = (w₃ − w₂)/l₂ − (w₂ − w₁)/l₁        2U = E I Δψ² / l,  where l = (l₁ + l₂)/2 and E = 1.

    Args:
        slab: The one that they stand in.
        nodes: (springs, 3).
        normals: (springs, 2, 2), the unit normal (y, z) of each piece; or one for all.
        lengths: (springs, 2), l₁ and l₂.
        second_moments: I of each spring.
    """
    first, second = at_x(0.0, normals / lengths[..., None]).swapaxes(0, 1)
    kink = np.stack([first, -first - second, second], axis=1)  # (springs, 3 nodes, u v w)
    stiffness = second_moments / lengths.mean(axis=1)
    rows = rows_of(np.sqrt(stiffness)[:, None, None] * kink, nodes, slab.membrane.nodes.size)
    return sparse.csr_array(rows.T @ rows)


def _second_moments(slab: Slab) -> Array:
    """I = t r² of each panel's holding beams, for a unit width. t is the panel's maximum along the slab."""
    thickness = slab.plating.max(axis=0)
    return thickness * (HOLDING_DEPTH * thickness) ** 2


def _beams_across(slab: Slab, is_held: Array) -> sparse.csr_array:
    """Beams across each run of plating, in every ring.

    Without them a membrane would pass no stress over a slight knuckle, such as that of a cambered deck.
    """
    grid = slab.grid
    triples, panels = _runs(slab)
    nodes = np.arange(len(grid.x))[:, None, None] * len(grid.ring) + triples  # (rings, triples, 3)
    ring, triple = np.nonzero(is_held[nodes].all(axis=2))
    nodes = nodes[ring, triple]

    pieces = np.diff(slab.membrane.nodes[nodes, 1:], axis=1)  # (springs, 2, y z)
    lengths = norm(pieces)
    # A beam is as wide as the length of hull that its ring stands for, and as weak as the thinner of its two panels.
    second_moments = np.gradient(grid.x)[ring] * _second_moments(slab)[panels[triple]].min(axis=1)
    return _beams(slab, nodes, left_of(pieces) / lengths[..., None], lengths, second_moments)


def _beams_along_deck(slab: Slab, is_held: Array) -> sparse.csr_array:
    """Beams along x in the deck. A cambered side deck could otherwise swing on the side, and shed its rounding."""
    grid, frame = slab.grid, slab.grid.frame
    end = next(iter(grid.arcs))
    inboard, middles = end.inboard(0), frame.lines.mean(axis=1)
    heights = np.abs(cross(middles - end.edges[0], inboard))
    in_deck = (np.abs(frame.tangents @ inboard) > KNUCKLE) & (heights < DECK_BAND * frame.size)
    # A coaming or an inner side at the edge holds it already, and must stay as free to bend as it is.
    is_bare = np.array([frame.degree[frame.nearest_node(edge)] <= 2 for edge in end.edges])
    nearer_edge = norm(middles[:, None] - end.edges).argmin(axis=1)
    of_panels = (in_deck & is_bare[nearer_edge]) * frame.lengths * _second_moments(slab)
    # Each of a panel's three places takes a third.
    second_moments = np.bincount(grid.panel_places.ravel(), np.repeat(of_panels / 3, 3), len(grid.ring))

    rings = np.arange(len(grid.x) - 2)[:, None] + np.arange(3)  # Every three in a row.
    nodes = rings[:, None] * len(grid.ring) + np.arange(len(grid.ring))[:, None]  # (first rings, places, 3)
    first, place = np.nonzero(is_held[nodes].all(axis=2) & (second_moments > 0))
    lengths = np.diff(grid.x[rings[first]], axis=1)
    return _beams(slab, nodes[first, place], left_of(inboard), lengths, second_moments[place])


def _runs(slab: Slab) -> tuple[Array, Array]:
    """Every three places in a row on a run of plating, and the two panels that they lie in."""
    frame = slab.grid.frame
    # First each panel's own three; then each node with the middles of two panels that run on into each other.
    triples = slab.grid.panel_places.tolist()
    panels = [[panel, panel] for panel in range(len(frame))]
    for node in range(len(frame.nodes)):
        for first, second in combinations(frame.leaving(node), 2):
            if -first.heading @ second.heading > KNUCKLE:
                triples.append([len(frame.nodes) + first.wall, node, len(frame.nodes) + second.wall])
                panels.append([first.wall, second.wall])
    return np.array(triples), np.array(panels)
