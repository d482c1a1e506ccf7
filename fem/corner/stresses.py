"""The stress along every rounded hatch corner of a solved girder."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...core import Array, Displayed, HulltwistError, Point3, as_point3, cross, fingerprint, project, warn
from ...geometry import Layout, Material
from ..beam.result import GirderResult
from ..beam.section_modes.panels import cut_into_panels
from ..nodal_matrices import freedoms
from .grid import DIVISIONS, SAME_LINE, corner_grid, distinct
from .neighbours import neighbours
from .places import CornerPlate, HatchEnd, hatch_ends, rounded_ends, width_steps
from .reduction import ReducedSlab
from .slab import Slab, mesh_slab

REACH = 0.5
"""The beam drives the slab from this share of the section's size aft and forward of the corners."""

DEPTH = 0.5
"""It also drives the plating that lies more than this share of the section's depth below the deck."""

PANELS_ACROSS = 6
"""The section's size over the width of the widest panel."""

MAX_PANELS = 5_000


@dataclass(frozen=True, eq=False)
class CornerStress(Displayed):
    """One corner under one load. `x` and `y` are those of the sharp corner that it rounds."""

    x: float
    y: float
    stress: float
    """The largest magnitude along the edge, in Pa."""
    plate: CornerPlate = field(repr=False)
    points: Array = field(repr=False)
    """(x, y, z) along the free edge, from the hatch's side to its end. They are the same for every load."""
    edge_stress: Array = field(repr=False)
    """The stress along the edge at each of them. Tension is positive."""
    beside: tuple[tuple[float, CornerPlate, Point3], ...] = field(default=(), repr=False)
    """Like `peaks`, by von Mises, for its `neighbours`: the plates and stiffeners that may yield before it does."""

    @property
    def peaks(self) -> list[tuple[float, CornerPlate, Point3]]:
        """The largest magnitude in Pa in the rounding, and then in those `beside` it, with its plate and place."""
        return [(self.stress, self.plate, self.peak_point), *self.beside]

    @property
    def peak_point(self) -> Point3:
        """Where the stress is largest."""
        return as_point3(self.points[np.abs(self.edge_stress).argmax()])


class _Gauged(NamedTuple):
    """A plate, the points at which its strain is read, and their rows among those of a slab.

    On the arc a point has one row. Elsewhere it has three, ε₁, ε₂ and γ, and the `moduli` give their stresses.
    """

    plate: CornerPlate
    points: Array
    rows: slice
    moduli: tuple[float, ...] = ()

    def peak(self, strain: Array) -> tuple[float, CornerPlate, Point3]:
        """The largest von Mises stress."""
        along, across, shear = (strain[self.rows].reshape(-1, 3) * self.moduli).T
        magnitudes = np.sqrt(along * (along - across) + across**2 + 3 * shear**2)
        return float(magnitudes.max()), self.plate, as_point3(self.points[magnitudes.argmax()])


@dataclass(frozen=True, eq=False)
class _Model:
    """A reduced slab in its place."""

    by_displacement: Array
    """That of `ReducedSlab`. Slabs that are alike share it."""
    sampler: sparse.csr_array
    """From the displacements of all parts, flattened, to those of the rim."""
    corners: list[tuple[float, float, list[_Gauged]]]
    """Of each: x and y of the sharp corner, and the rounding followed by its neighbours."""


def corner_stresses(result: GirderResult) -> list[CornerStress]:
    """The signed stress along each rounded corner, from aft to fore and starboard first. It is linear in the load.

    The first call for a girder factorises each distinct corner; later ones cost a small matrix product each.
    The list is empty without `layout.corner`, and for the theories other than the generalised one.

    Args:
        result: The solved girder. Its problem should have `corner_stations` among its `extra_stations`.

    Returns:
        For each corner, points in m along its edge and the stress there in Pa. Tension is positive.

    Raises:
        HulltwistError: If the radius does not fit a hatch.

    Examples:
        >>> from hulltwist import Section
        >>> from hulltwist.analytic import Diagram
        >>> from hulltwist.fem import GirderProblem, corner_stations, corner_stresses, solve_girder
        >>> from hulltwist.geometry import HatchCorner, lay_out
        >>> plates = [[0, 0, 4, 0, 0.02], [4, 0, 4, 4, 0.02], [4, 4, 2, 4, 0.02]]
        >>> layout = lay_out(Section(plates, mirror=True), 30, [(15, 30)], corner=HatchCorner(0.5, 0.5))
        >>> stations = tuple(corner_stations(layout))
        >>> result = solve_girder(GirderProblem(layout, Diagram.constant(5e6, 30), extra_stations=stations))
        >>> [(corner.x, corner.y, round(corner.stress / 1e6)) for corner in corner_stresses(result)]
        [(15.0, -2.0, 189), (15.0, 2.0, 189)]
    """
    problem = result.problem
    if problem.layout.corner is None or result.theory != "generalised":
        return []
    # All results of one girder share their stations and their parts' walls, and so any of them gives the same models.
    models = problem.memo.once("corner models", lambda: _build_models(result))
    moved = np.concatenate([part.displacement.ravel() for part in result.parts])
    corners = []
    for model in models:
        strain = model.by_displacement @ (model.sampler @ moved)
        for x, y, (arc, *others) in model.corners:
            stress, beside = arc.plate.youngs_modulus * strain[arc.rows], tuple(each.peak(strain) for each in others)
            corners.append(CornerStress(x, y, float(np.abs(stress).max()), arc.plate, arc.points, stress, beside))
    return corners


def corner_stations(layout: Layout) -> list[float]:
    """Stations that a girder should have, so that its corner models are driven well however few the others are.

    Args:
        layout: The girder, from `lay_out`.

    Returns:
        x in m, for `GirderProblem.extra_stations`. There are none without `layout.corner`.

    Examples:
        They stand half the breadth and a radius, 17 m, and half of that, on both sides of each hatch end.

        >>> from hulltwist import barge
        >>> from hulltwist.fem import corner_stations
        >>> from hulltwist.geometry import HatchCorner, lay_out
        >>> layout = lay_out(barge(deck_width=4), 100, [(30, 70)], corner=HatchCorner(1.0, 1.0))
        >>> sorted(map(float, corner_stations(layout)))
        [13.0, 21.5, 38.5, 47.0, 53.0, 61.5, 78.5, 87.0]
    """
    if layout.corner is None:
        return []
    reach = _reach(layout)
    wanted = [x for ends in _groups(layout, hatch_ends(layout)) for x in _around(layout, ends, reach, reach / 2)]
    return [x for x in wanted if 0 < x < layout.length]


def _reach(layout: Layout) -> float:
    """How far from a sharp corner the beam starts to drive the slab, in m."""
    assert layout.corner is not None
    return REACH * layout.sections[0].size + layout.corner.along


def _around(layout: Layout, ends: Sequence[HatchEnd], *distances: float) -> Array:
    """The x at each distance aft and forward of some hatch ends. One near a joint is moved onto it."""
    x = np.concatenate([[ends[0].x - distance, ends[-1].x + distance] for distance in distances])
    x, joints = x.clip(0, layout.length), np.array(layout.joints)
    nearest = joints[np.abs(x[:, None] - joints).argmin(axis=1)]
    return np.where(np.abs(x - nearest) < layout.resolution, nearest, x)


def _groups(layout: Layout, ends: Sequence[HatchEnd]) -> list[list[HatchEnd]]:
    """The two ends of a short deck share a model, as each stiffens the other."""
    groups: list[list[HatchEnd]] = []
    for end in ends:
        before = groups[-1][-1] if groups else None
        is_near = before and end.sense > 0 and end.x - before.x < _reach(layout)
        if before and is_near and np.array_equal(before.edges, end.edges):
            groups[-1].append(end)
        else:
            groups.append([end])
    return groups


def _build_models(result: GirderResult) -> list[_Model]:
    """One for each hatch end, or for the two ends of a short deck."""
    layout, material = result.problem.layout, result.problem.material
    size = layout.sections[0].size
    frame, panelled = cut_into_panels(layout, size / PANELS_ACROSS, MAX_PANELS)
    distinct_slabs: dict[str, Array] = {}
    models = []
    for ends in _groups(layout, rounded_ends(layout, material)):
        driven_from = _around(layout, ends, _reach(layout))
        lines = distinct([*driven_from, *(x for x in layout.joints if driven_from[0] < x < driven_from[1])])
        try:
            slab = mesh_slab(corner_grid(layout, frame, ends, lines, DIVISIONS), panelled, material)
        except HulltwistError as error:
            if any(end.x not in width_steps(layout) for end in ends):
                raise
            warn(f"the corners where the hatch steps in width at x = {ends[0].x:g} m are not checked: {error}")
            continue
        is_driven = _driven(slab, driven_from)
        corners, gauges = _gauges(slab, is_driven, material)
        reduced = ReducedSlab(slab, material.poisson_ratio, is_driven, gauges)
        if (likeness := _likeness(reduced)) not in distinct_slabs:
            distinct_slabs[likeness] = reduced.by_displacement
        models.append(_Model(distinct_slabs[likeness], _sampler(result, slab, reduced.rim), corners))
    return models


def _gauges(
    slab: Slab, is_driven: Array, material: Material
) -> tuple[list[tuple[float, float, list[_Gauged]]], sparse.csr_array]:
    """The `corners` of a `_Model`, and the matrix from the slab's displacements to all the strains that they read."""
    layout, membrane = slab.grid.layout, slab.membrane
    corners, gauges = [], []

    def rows_for(gauge: sparse.csr_array) -> slice:
        start = sum(each.shape[0] for each in gauges)
        gauges.append(gauge)
        return slice(start, start + gauges[-1].shape[0])

    for (end, side), arc in zip(product(slab.grid.arcs, range(2)), slab.edges):
        gauged = [
            _Gauged(end.plate(side, layout, material), membrane.edge_points(arc), rows_for(membrane.edge_strain(arc)))
        ]
        for plate, is_stiffener, triangles, weights in neighbours(slab, end, side, material):
            # Where the beam drives the slab, its own stresses hold.
            if (is_free := ~is_driven[triangles].any(axis=1)).any():
                triangles, weights = triangles[is_free], weights[is_free]
                points = np.einsum("pc,pck->pk", weights, membrane.nodes[triangles[:, :3]])
                shares = (1, 0, 0) if is_stiffener else (1, 1, material.shear_modulus / material.youngs_modulus)
                moduli = tuple(plate.youngs_modulus * share for share in shares)
                gauged.append(_Gauged(plate, points, rows_for(membrane.plane_strain(triangles, weights)), moduli))
        corners.append((end.x, float(layout.moved(end.edges, [end.x])[0, side, 0]), gauged))
    return corners, sparse.csr_array(sparse.vstack(gauges))


def _likeness(reduced: ReducedSlab) -> str:
    """What is equal in two slabs that differ only in their place along the ship."""
    membrane = reduced.slab.membrane
    nodes = np.round(membrane.nodes - membrane.nodes[0], 6)
    return fingerprint(
        replace(membrane, nodes=nodes), reduced.is_driven, reduced.gauges.indices, reduced.gauges.data.round(6)
    )


def _driven(slab: Slab, span: Array) -> Array:
    """The nodes of the plating that lie outside the span or far below the deck. A bulkhead's own nodes are free."""
    grid = slab.grid
    end = next(iter(grid.arcs))
    below = cross(grid.ring - end.edges[0], end.inboard(0))
    is_deep = below[grid.panel_places].min(axis=1) > DEPTH * below.max() - SAME_LINE
    is_outside = (grid.x <= span[0] + SAME_LINE) | (grid.x >= span[1] - SAME_LINE)
    is_far = is_outside[:, None] | np.isin(np.arange(len(grid.ring)), grid.panel_places[is_deep])
    is_driven = np.zeros(len(slab.membrane.nodes), dtype=bool)
    is_driven[: is_far.size] = (is_far & (_slice_of_nodes(slab) >= 0)).ravel()
    return is_driven


def _slice_of_nodes(slab: Slab) -> Array:
    """(rings, places): a slice whose plating holds each node; −1 if none does."""
    grid = slab.grid
    slices, panels = np.nonzero(slab.plating)
    owner = np.full((len(grid.x), len(grid.ring)), -1)
    rings = 2 * slices[:, None] + np.arange(3)
    owner[rings[:, :, None], grid.panel_places[panels, None]] = slices[:, None, None]
    return owner


def _sampler(result: GirderResult, slab: Slab, nodes: Array) -> sparse.csr_array:
    """The beam's displacements at some nodes of the plating: linear along each wall, and between the stations.

    The matrix is (nodes × 3, the displacements of all parts, flattened and laid end to end).
    """
    grid, stations = slab.grid, result.problem.stations
    rings, places = np.divmod(nodes, len(grid.ring))
    # A node on a joint is read in a segment that has its plating.
    segments = result.problem.segments_at(grid.x[1::2])[_slice_of_nodes(slab)[rings, places]]
    # Both are (nodes, aft and fore station, ends of a wall). A source is one of a part's nodes at one station.
    sources, weights = np.zeros((len(nodes), 2, 2), dtype=int), np.zeros((len(nodes), 2, 2))
    starts = np.cumsum([0, *(part.displacement[..., 0].size for part in result.parts)])
    for part, start in zip(result.parts, starts):
        plating = part.walls.select(~part.walls.stiffener)
        for segment in np.intersect1d(segments, stations.segment[part.stations]):
            own, here = np.flatnonzero(stations.segment[part.stations] == segment), segments == segment
            x = grid.x[rings[here]]
            aft = own[(np.searchsorted(part.x[own], x, "right") - 1).clip(0, len(own) - 2)]
            share = (x - part.x[aft]) / (part.x[aft + 1] - part.x[aft])

            fractions, gaps = project(grid.ring[places[here], None], plating.lines[:, 0], plating.lines[:, 1])
            wall = gaps.argmin(axis=1)
            fraction = fractions[np.arange(len(wall)), wall]

            station_starts = start + np.column_stack([aft, aft + 1]) * len(plating.nodes)
            sources[here] = station_starts[:, :, None] + plating.ends[wall, None]
            weights[here] = np.einsum("sn,en->nse", [1 - share, share], [1 - fraction, fraction])
    rows, columns = np.broadcast_arrays(freedoms(np.arange(len(nodes)))[:, None, None], freedoms(sources))
    entries = np.repeat(weights.ravel(), 3), (rows.ravel(), columns.ravel())
    return sparse.csr_array(entries, shape=(3 * len(nodes), 3 * starts[-1]))
