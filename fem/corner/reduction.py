"""A slab, factorised and reduced to the strain along its corners' edges for each thing that drives it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from scipy import sparse

from ...core import Array, cross, left_of, norm
from .grid import SAME_LINE
from .membrane import freedoms, influence, rows_of
from .slab import Slab

KNUCKLE = 0.87
"""Panels that meet with a cosine above this, about 30°, are one run of plating and not a fold."""

HOLDING_DEPTH = 10
"""In thicknesses: the radius of gyration of the beams that keep a run in shape. Flat plating does not feel them."""

DECK_BAND = 1 / 20
"""Flat plating within this share of the section's size of the hatch's height is deck, camber and all."""

EDGE_MASS = np.array([[4, 2, -1], [2, 16, 2], [-1, 2, 4]]) / 30
"""∫ Nᵢ Nⱼ dξ along a quadratic edge."""


@dataclass(frozen=True, eq=False)
class ReducedSlab:
    """Each response is factorised when it is first asked for."""

    slab: Slab
    poisson_ratio: float
    is_driven: Array
    """Whether each node moves as the beam does."""

    @cached_property
    def _stiffness(self) -> sparse.csr_array:
        return self.slab.membrane.stiffness(self.poisson_ratio)

    @cached_property
    def _gauges(self) -> sparse.csr_array:
        return self.slab.membrane.edge_strain(np.vstack(self.slab.edges))

    @cached_property
    def _is_used(self) -> Array:
        return np.isin(np.arange(len(self.slab.membrane.nodes)), self.slab.membrane.triangles)

    @cached_property
    def rim(self) -> Array:
        """The driven nodes that share an element with a free one."""
        triangles = self.slab.membrane.triangles
        nodes = np.unique(triangles[~self.is_driven[triangles].all(axis=1)])
        return nodes[self.is_driven[nodes]]

    @cached_property
    def by_displacement(self) -> Array:
        """−G K_ff⁻¹ K_fd, (edge points, freedoms of the rim): the strain for a unit displacement."""
        is_free = self._is_used & ~self.is_driven
        stiffness = sparse.csr_array(self._stiffness + _shape_keeping(self.slab, is_free))
        readings = influence(stiffness, self._gauges, np.repeat(is_free, 3))
        return -readings @ stiffness[:, freedoms(self.rim).ravel()]

    @cached_property
    def by_moment(self) -> Array:
        """(edge points, 2): E ε for a unit vertical moment at the aft cut, and at the fore cut.

        The whole slab is free, and simply supported at its cuts, whose reactions are the shear force.
        """
        slab, places = self.slab, len(self.slab.grid.ring)
        is_free = np.repeat(self._is_used[:, None], 3, axis=1)
        forces = np.zeros((*is_free.shape, 2))
        for cut, (ring, sign) in enumerate([(0, -1), (len(slab.grid.x) - 1, 1)]):
            nodes = ring * places + np.arange(places)
            is_free[_supported(slab, ring, nodes), 1:] = False
            forces[nodes, 0, cut] = sign * _unit_moment(slab, nodes, slab.make[-cut].sum(axis=1))
        is_free[np.abs(forces[:, 0, 0]).argmax(), 0] = False  # The forces balance, so this takes none.
        stiffness = sparse.csr_array(self._stiffness + _shape_keeping(slab, self._is_used))
        return influence(stiffness, self._gauges, is_free.ravel()) @ forces.reshape(-1, 2)


def _supported(slab: Slab, ring: int, nodes: Array) -> Array:
    """The nodes of a cut that are held in its plane. At a bulkhead the bilges do, and the deck may spread."""
    grid = slab.grid
    if all(abs(bulkhead.x - grid.x[ring]) > SAME_LINE for bulkhead in grid.layout.bulkheads):
        return nodes
    plated = np.unique(grid.panel_places[slab.make[min(ring // 2, len(slab.make) - 1), :, 0] > 0])
    y, z = grid.ring[plated].T
    bilges = plated[[np.argmin(z + y), np.argmin(z - y)]]
    return nodes[bilges]


def _unit_moment(slab: Slab, nodes: Array, thickness: Array) -> Array:
    """The axial forces of plane sections at a ring's nodes that make ∫ σ z dA = 1, and nothing else."""
    points, places = slab.membrane.nodes[nodes, 1:], slab.grid.panel_places
    areas = thickness * norm(points[places[:, 2]] - points[places[:, 0]])
    planes = np.column_stack([np.ones(len(points)), points - points.mean(axis=0)])
    forces = np.zeros_like(planes)
    np.add.at(forces, places, areas[:, None, None] * (EDGE_MASS @ planes[places]))
    return forces @ np.linalg.solve(planes.T @ forces, [0.0, 0.0, 1.0])


def _shape_keeping(slab: Slab, is_free: Array) -> sparse.csr_array:
    """Springs against bending across each run of plating, among the free nodes.

    Without them a membrane would pass no stress over a slight knuckle, such as that of a cambered deck.
    """
    grid, points = slab.grid, slab.membrane.nodes
    triples, panels = _runs(slab)
    # The middles of the arcs lie off their rings.
    is_held = is_free & ~np.isin(np.arange(len(points)), np.vstack(slab.edges)[:, 1])
    nodes = np.arange(len(grid.x))[:, None, None] * len(grid.ring) + triples
    ring, triple = np.nonzero(is_held[nodes].all(axis=2))
    nodes, thickness = nodes[ring, triple], slab.make[..., 0].max(axis=0)[panels[triple]].min(axis=1)

    sides = np.diff(points[nodes, 1:], axis=1)
    lengths = norm(sides)
    aft_turn, fore_turn = (left_of(sides[:, side]) / lengths[:, side, None] ** 2 for side in range(2))
    weights = np.zeros((len(nodes), 3, 3))
    weights[..., 1:] = np.stack([aft_turn, -aft_turn - fore_turn, fore_turn], axis=1)
    second_moments = np.gradient(grid.x)[ring] * thickness * (HOLDING_DEPTH * thickness) ** 2
    weights *= np.sqrt(second_moments / lengths.mean(axis=1))[:, None, None]
    kinks = rows_of(weights, nodes, points.size)
    curvatures = _deck_curvatures(slab, is_held)
    return sparse.csr_array(kinks.T @ kinks + curvatures.T @ curvatures)


def _deck_curvatures(slab: Slab, is_held: Array) -> sparse.csr_array:
    """√(I dx) ∂²w/∂x² in the deck. A cambered side deck could otherwise swing on the side, and shed its rounding."""
    grid = slab.grid
    end = next(iter(grid.arcs))
    inboard = end.inboard(0)
    heights = np.abs(cross(grid.frame.lines.mean(axis=1) - end.edges[0], inboard))
    in_deck = (np.abs(grid.frame.tangents @ inboard) > KNUCKLE) & (heights < DECK_BAND * grid.frame.size)
    # A coaming or an inner side at the edge holds it already, and must stay as free to bend as it is.
    is_bare = np.array([grid.frame.degree[grid.frame.nearest_node(edge)] <= 2 for edge in end.edges])
    in_deck &= is_bare[norm(grid.frame.lines.mean(axis=1)[:, None] - end.edges).argmin(axis=1)]
    thickness = slab.make[..., 0].max(axis=0)
    of_panels = in_deck * grid.frame.lengths * thickness * (HOLDING_DEPTH * thickness) ** 2
    second_moments = np.bincount(grid.panel_places.ravel(), np.repeat(of_panels / 3, 3), len(grid.ring))

    rings = np.arange(len(grid.x) - 2)[:, None] + np.arange(3)
    nodes = rings[:, None] * len(grid.ring) + np.arange(len(grid.ring))[:, None]
    first, place = np.nonzero(is_held[nodes].all(axis=2) & (second_moments > 0))
    aft, fore = np.diff(grid.x[rings[first]], axis=1).T
    turns = np.column_stack([1 / aft, -1 / aft - 1 / fore, 1 / fore])
    turns *= np.sqrt(2 * second_moments[place] / (aft + fore))[:, None]
    weights = turns[..., None] * np.append(0.0, left_of(inboard))
    return rows_of(weights, nodes[first, place], slab.membrane.nodes.size)


def _runs(slab: Slab) -> tuple[Array, Array]:
    """Every three places in a row on a run of plating, and the two panels that they lie in."""
    frame = slab.grid.frame
    triples = slab.grid.panel_places.tolist()
    panels = [[panel, panel] for panel in range(len(frame))]
    for node in range(len(frame.nodes)):
        for first, second in combinations(frame.leaving(node), 2):
            if -first.heading @ second.heading > KNUCKLE:
                triples.append([len(frame.nodes) + first.wall, node, len(frame.nodes) + second.wall])
                panels.append([first.wall, second.wall])
    return np.array(triples), np.array(panels)
