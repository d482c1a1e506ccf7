"""From the [loads] table to a plan of loads, with its tables read."""

from pathlib import Path
from typing import Any

import numpy as np

from ..analytic import Diagram
from ..core import HulltwistError, located, warn
from ..geometry import Layout, Section
from ..loads import LoadCase, LoadPlan
from ..loads.load_case import Distribution, stated
from ..stability import Floating, Wave
from .files.tables.table import TableFile
from .load_spec import Loads
from .model import Girder
from .ship_spec import LoadingSpec

MOMENT_KEYS = ("vertical_bending", "horizontal_bending", "still_water_bending")

COLUMNS = {"x": ("station", "position"), "value": ("torque", "moment", "t", "m", "mt", "bending", "bendingmoment")}

HEAVY_POINT_WEIGHTS = 0.02
"""Weights at points are reported once they are this share of the displacement. Each adds up to W L/8 of sagging."""

END_MISMATCH = 0.01
"""How far the ends of the hull may be from those of the girder, as a share of its length."""

SPREAD_STEPS = 800
"""The pieces in which a distributed torque that varies is integrated."""


def load_plan(loads: Loads, girder: Girder, section: Section, layout: Layout, floating: Floating | None) -> LoadPlan:
    """Resolve the table. `floating` is the ship, if it asks for loads afloat."""
    length, wave = girder.length, loads.wave
    has_rule_torque = loads.rule is not None and loads.rule.name is not None
    if "free" not in (girder.aft, girder.fore) and (loads.torque is not None or has_rule_torque or floating):
        _check_held_ends(loads)
    torque = given_torque(loads, girder)
    return LoadPlan(
        length=length,
        torque=_with_jumps_on_joints(torque, layout) if torque.peak else None,
        axis=loads.axis,
        rule=loads.rule.for_girder(length, section) if loads.rule else None,
        floating=floating,
        wave=Wave(wave.height, wave.length, wave.heading_deg, wave.crest or 0.0) if wave else None,
        passing=wave is not None and wave.crest is None,
        factors=stated(loads.factors),
        cases=tuple(case.model_copy(update=_moments(case, length)) for case in loads.cases),
        centreline=section.centreline,
        given_moment_replaces=not loads.asks_to_float,
        **_moments(loads, length),
    )


def given_torque(loads: Loads, girder: Girder) -> Diagram:
    """The internal torque of all that the table gives in numbers."""
    applied = _applied(loads, girder)
    return applied if loads.torque is None else applied + _diagram(loads.torque, "torque", girder.length)


def _moments(table: Loads | LoadCase, length: float) -> dict[str, Any]:
    """Its bending moments by their keys. Those in numbers or in a file are turned into diagrams."""
    given = {key: getattr(table, key) for key in MOMENT_KEYS}
    return {key: way if isinstance(way, str | None) else _diagram(way, key, length) for key, way in given.items()}


def _with_jumps_on_joints(torque: Diagram, layout: Layout) -> Diagram:
    """A point torque too near a bulkhead or a change of section to be told from it acts right there."""
    x, joints = torque.x.copy(), np.array(layout.joints[1:-1])
    for jump in torque.jumps if len(joints) else ():
        joint = joints[np.argmin(np.abs(joints - jump))]
        passed_over = (x >= min(jump, joint)) & (x <= max(jump, joint))
        if abs(joint - jump) < layout.resolution:
            x[passed_over] = joint
    # Of the points that now share an x, the first and the last make the jump.
    is_between = np.concatenate([[False], x[2:] == x[:-2], [False]])
    return Diagram(x[~is_between], torque.values[~is_between])


def _check_held_ends(loads: Loads) -> None:
    if isinstance(loads.torque, float) and loads.torque:
        raise HulltwistError(
            "loads.torque: a constant torque goes straight into two held ends and twists nothing; "
            "make one end 'free', or give point_torques"
        )
    warn("both ends are held against twist, so their reaction changes the internal torque that was given")


def warn_of_weights(floating: Floating, loading: LoadingSpec, length: float | None) -> None:
    """Warn where the ship afloat is too roughly described for its loads to be true. `length` is the girder's."""
    if loading.mass and not loading.weights:
        warn(
            "loading.mass is spread evenly, or as a trapezium, along the hull; "
            "list the weights for true still-water loads"
        )
    aft, fore = floating.hull.bounds[:, 0]
    if length and max(abs(aft), abs(fore - length)) > END_MISMATCH * length:
        warn(
            f"the hull runs from x = {aft:.4g} to {fore:.4g} m, not as the girder does, so its loads do not close there"
        )
    at_points = [weight for weight in floating.loading.weights if weight.extent is None]
    share = sum(weight.mass for weight in at_points) / floating.loading.mass
    if share > HEAVY_POINT_WEIGHTS:
        heaviest = max(at_points, key=lambda weight: weight.mass)
        warn(
            f"{share:.0%} of the displacement has no extent and acts at points, '{heaviest.name}' above all, so the "
            "still-water shear and bending are not the ship's; give each weight its extent = [from, to]"
        )


def _applied(loads: Loads, girder: Girder) -> Diagram:
    """The internal torque of the applied ones: all that lies forward of a cut, or aft of it if that end is free."""
    length = girder.length
    torque = Diagram.constant(0.0, length)
    total = 0.0
    for x, value in loads.point_torques:
        torque += _point_torque(x, value, girder)
        total += value
    if loads.distributed_torque is not None:
        spread = _spread_torque(_diagram(loads.distributed_torque, "distributed_torque", length, outside=0.0), length)
        torque += spread
        total += spread.values[0]
    return torque + Diagram.constant(-total, length) if girder.aft == "free" else torque


def _point_torque(x: float, value: float, girder: Girder) -> Diagram:
    length = girder.length
    if not 0 <= x <= length:
        raise HulltwistError(f"loads.point_torques: x = {x:g} is outside the girder; keep to 0 … {length:g} m")
    if 0 < x < length:
        return Diagram(np.array([0, x, x, length]), np.array([value, value, 0.0, 0.0]))
    if (girder.aft if x == 0 else girder.fore) != "free":
        warn(f"the point torque at x = {x:g} m goes straight into the support there")
    return Diagram.constant(0.0 if x == 0 else value, length)


def _spread_torque(intensity: Diagram, length: float) -> Diagram:
    steps = 1 if np.ptp(intensity.values) == 0 else SPREAD_STEPS
    x = np.union1d(np.linspace(0, length, steps + 1), intensity.x.clip(0, length))
    pieces = np.diff(x) * intensity.at((x[:-1] + x[1:]) / 2)
    return Diagram(x, np.append(np.cumsum(pieces[::-1])[::-1], 0.0))


def _diagram(given: Distribution, key: str, length: float, outside: float | None = None) -> Diagram:
    """A constant or a table. It must span the girder, unless it has a value `outside` its rows."""
    if isinstance(given, float):
        return Diagram.constant(given, length)
    if isinstance(given, Diagram):
        given = tuple(zip(given.x, given.values))
    with located(f"loads.{key}"):
        rows = np.array(_read(given, "N*m" if outside is None else "N*m/m") if isinstance(given, Path) else given)
        if len(rows) < 2 or np.any(np.diff(rows[:, 0]) < 0) or np.any(rows[2:, 0] == rows[:-2, 0]):
            raise HulltwistError("a table needs two or more rows with x rising; give an x twice for a jump")
        rows[:, 0] = np.where(np.abs(rows[:, 0] - length) < 1e-9 * length, length, rows[:, 0])
        (first, _), (last, _) = rows[0], rows[-1]
        if first < 0 or last > length or (outside is None and (first, last) != (0, length)):
            raise HulltwistError(f"the table runs from x = {first:g} to {last:g} m; make it run from 0 to {length:g} m")
    if outside is not None:
        before, after = [[0, outside], [first, outside]], [[last, outside], [length, outside]]
        rows = np.array(before * bool(first) + rows.tolist() + after * bool(last < length))
    keep = np.ones(len(rows), dtype=bool)
    keep[[0, -1]] = rows[0, 0] < rows[1, 0], rows[-2, 0] < rows[-1, 0]
    return Diagram(*rows[keep].T)


def _read(path: Path, unit: str) -> list[tuple[float, float]]:
    table = TableFile(path).require(COLUMNS, ("x", "value"))
    table.require_unit("value", f"k{unit}")
    return [(table.number(row, "x", "m", 1000), table.number(row, "value", unit)) for row in range(len(table))]
