"""Where along the girder the results are given, so that no jump or peak of a load is missed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...analytic import Diagram, Load
from ...core import Array

FEW_POINTS = 60
"""A diagram with more points is a sampled curve, whose single corners mean little."""

CURVE_TOLERANCE = 0.003
"""How far a sampled curve may stray from the straight line between two stations, as a share of its peak."""

SAME_PLACE = 1e-9
"""Positions closer than this share of the length differ by round-off alone."""


@dataclass(frozen=True, eq=False)
class Stations:
    """Where results are given. At a jump there are two stations, one aft of it and one forward."""

    x: Array
    forward: Array
    segment: Array
    """The index of each station's segment in the layout."""


def apart(x: Array, others: Array, length: float, gap: float | None = None) -> Array:
    """Those x inside the girder that are more than `gap` from the `others` and from the x kept before them."""
    gap = SAME_PLACE * length if gap is None else gap
    x = np.unique(x[(x > 0) & (x < length)])
    x = x[np.abs(x[:, None] - others).min(axis=1, initial=np.inf) > gap]
    kept: list[float] = []
    for position in x.tolist():
        if not kept or position - kept[-1] > gap:
            kept.append(position)
    return np.array(kept)


def is_sampled(diagram: Diagram) -> bool:
    """Whether it has so many points that it stands for a curve."""
    return len(diagram.x) > FEW_POINTS


def kinks(diagram: Diagram) -> Array:
    """Where its slope changes."""
    x = np.unique(diagram.x)
    slopes = np.append(0.0, diagram.slope(x))  # A diagram is constant before its first point.
    return x[np.abs(np.diff(slopes)) > SAME_PLACE * np.abs(slopes).max()]


def two_sided(load: Load) -> Array:
    """Where a moment or a shear force jumps. The many small steps of a sampled curve are left out."""
    places = [np.empty(0)]
    for diagram in (load.torque, load.vertical_bending, load.horizontal_bending):
        jumps = diagram.jumps
        if len(jumps) <= FEW_POINTS / 2:
            places.append(jumps)
        else:
            places.append(np.intersect1d(jumps, diagram.landmarks))
    places += [kinks(moment) for moment in (load.vertical_bending, load.horizontal_bending) if not is_sampled(moment)]
    return np.concatenate(places)


def with_curves_resolved(x: Array, loads: Sequence[Load]) -> Array:
    """The stations `x`, and as few more as it takes to follow the sampled moments and their shear forces."""
    for load in loads:
        for knots, values in _sampled_curves(load):
            x = _resolved(x, knots, values)
    return x


def _sampled_curves(load: Load) -> list[tuple[Array, Array]]:
    """Each as x and values. A diagram of steps is followed through the middle of each step."""
    moments = [load.vertical_bending, load.horizontal_bending]
    curves = []
    for diagram in filter(is_sampled, [load.torque, *moments]):
        samples = _middles(diagram) if len(diagram.jumps) > FEW_POINTS / 2 else np.unique(diagram.x)
        curves.append((samples, diagram.at(samples)))
    for moment in filter(is_sampled, moments):
        middles = _middles(moment)
        curves.append((middles, moment.slope(middles)))
    return [(x, values) for x, values in curves if values.any()]


def _middles(diagram: Diagram) -> Array:
    knots = np.unique(diagram.x)
    return (knots[:-1] + knots[1:]) / 2


def _resolved(x: Array, knots: Array, values: Array) -> Array:
    """Douglas and Peucker's refinement, started from the stations that are there, so that loads share them."""
    length = x[-1]
    inside = (knots > 0) & (knots < length)
    if not inside.any():
        return x
    tolerance = CURVE_TOLERANCE * np.abs(values).max()
    candidates, exact = knots[inside], values[inside]
    wanted = candidates[[np.argmax(np.abs(exact))]]
    x = np.union1d(x, apart(wanted, x, length))
    while True:
        # How far the straight lines between the stations miss the curve. Each gap then gets its worst point.
        error = np.abs(np.interp(candidates, x, np.interp(x, knots, values)) - exact)
        worst_first = np.argsort(-error)[: np.count_nonzero(error > tolerance)]
        _, one_per_gap = np.unique(np.searchsorted(x, candidates[worst_first]), return_index=True)
        added = apart(candidates[worst_first[one_per_gap]], x, length)
        if not len(added):
            return x
        x = np.union1d(x, added)
