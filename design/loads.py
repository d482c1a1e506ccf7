"""From a model's [loads] to torque and bending moments along the girder."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..analytic import Diagram
from ..geometry import Array, HulltwistError, Point, located, warn
from ..loads.rules import Particulars, korean_register_torque, rule_bending, turk_loydu_fit, turk_loydu_torque
from ..model.afloat import afloat
from ..model.files.table import TableFile
from ..model.load_spec import Distribution, LoadCase, Loads
from ..model.model import Girder, Model, needed
from ..stability import HullLoads, Wave, hull_loads

COLUMNS = {"x": ("station", "position"), "value": ("torque", "moment", "t", "m", "mt", "bending", "bendingmoment")}

SOURCES = {
    "turk-loydu": "The Türk Loydu torque formulas are recalled; they were not checked against the rule text.",
    "korean-register": (
        "The Korean Register torque is quoted second-hand; the spread of its still-water part is assumed."
    ),
    "bending": "The rule bending moments are quoted second-hand, and are the wave part alone.",
}


@dataclass(frozen=True, eq=False)
class Case:
    """A load case with its factors applied to the bending moments."""

    name: str
    torque_factor: float
    vertical_bending: Diagram
    horizontal_bending: Diagram

    @property
    def bends(self) -> bool:
        """Whether it has any bending moment."""
        return bool(self.vertical_bending.peak or self.horizontal_bending.peak)


@dataclass(frozen=True, eq=False)
class GirderLoads:
    """The internal torque, the load cases, and what should be known of their origin."""

    torque: Diagram
    cases: tuple[Case, ...]
    notes: tuple[str, ...]
    rule_fit: Array | None
    """The sixth-degree polynomial through the Türk Loydu torque, for comparison only."""
    afloat: HullLoads | None


def particulars(model: Model, shear_centre: Point) -> Particulars:
    """The particulars of loads.rule, completed from the section and the girder."""
    rule = needed(model.loads and model.loads.rule, "loads.rule", "draught and block_coefficient")
    section, girder = model.build_section(), needed(model.girder, "girder", "length")
    return Particulars(
        rule.length or girder.length,
        rule.breadth or section.breadth,
        rule.depth or section.depth,
        rule.draught,
        rule.block_coefficient,
        rule.cargo_mass,
        shear_centre[1] - section.baseline,
    )


def girder_loads(model: Model, shear_centre: Point) -> GirderLoads:
    """Add up every load of the model."""
    loads, girder = needed(model.loads, "loads", "a torque or a rule"), needed(model.girder, "girder", "length")
    zero, notes, fit = Diagram.constant(0.0, girder.length), [], None
    internal = [] if loads.torque is None else [_diagram(loads.torque, "torque", girder.length)]
    if loads.rule and loads.rule.name:
        ship = particulars(model, shear_centre)
        internal.append((turk_loydu_torque if loads.rule.name == "turk-loydu" else korean_register_torque)(ship))
        fit = turk_loydu_fit(ship) if loads.rule.name == "turk-loydu" else None
        notes.append(SOURCES[loads.rule.name])
        if not ship.cargo_mass:
            warn("loads.rule has no cargo_mass, so the still-water torque is left out")
    if loads.rule and loads.rule.fitted:
        notes.append(f"These inputs are fitted, not known: {', '.join(loads.rule.fitted)}.")
    floating = _afloat(model, loads, girder, shear_centre) if loads.still_water or loads.wave or loads.flood else None
    internal += [floating.torque] if floating else []
    if internal and "free" not in (girder.aft, girder.fore):
        if isinstance(loads.torque, float) and loads.torque:
            raise HulltwistError(
                "loads.torque: a constant torque goes straight into two held ends and twists nothing; "
                "make one end 'free', or give point_torques"
            )
        warn("both ends are held against twist, so their reaction changes the internal torque that was given")
    torque = sum(internal, _applied(loads, girder))

    def bending(given: Distribution | None, key: str) -> Diagram:
        if isinstance(given, str):
            notes.append(SOURCES["bending"])
            own = rule_bending(particulars(model, shear_centre), given)
        else:
            own = zero if given is None else _diagram(given, key, girder.length)
        return own + getattr(floating, key) if floating else own

    cases = []
    for case in loads.cases or _default_cases(loads):
        vertical, horizontal = (
            bending(getattr(loads if getattr(case, key) is None else case, key), key)
            for key in ("vertical_bending", "horizontal_bending")
        )
        cases.append(
            Case(case.name, case.torque_factor, vertical * case.vertical_factor, horizontal * case.horizontal_factor)
        )
    if not torque.peak and not any(case.bends for case in cases):
        warn("every load is zero")
    return GirderLoads(torque, tuple(cases), tuple(dict.fromkeys(notes)), fit, floating)


def _default_cases(loads: Loads) -> list[LoadCase]:
    """A rule's horizontal moment may act either way against the torque."""
    either_way = [LoadCase(name="horizontal reversed", horizontal_factor=-1)] * (loads.horizontal_bending == "rule")
    return [LoadCase(name="as given"), *either_way]


def _afloat(model: Model, loads: Loads, girder: Girder, shear_centre: Point) -> HullLoads:
    ship, spec = afloat(model, loads.flood), loads.wave
    if np.abs(ship.hull.bounds[:, 0] - [0, girder.length]).max() > 0.01 * girder.length:
        aft, fore = ship.hull.bounds[:, 0]
        warn(
            f"the hull runs from x = {aft:.4g} to {fore:.4g} m, not as the girder does, so its loads do not close there"
        )
    if model.loading and model.loading.mass and not model.loading.weights:
        warn(
            "loading.mass is spread evenly, or as a trapezium, along the hull; "
            "list the weights for true still-water loads"
        )
    if loads.wave and loads.rule and loads.rule.name:
        warn("the loads hold both a wave and a rule torque, which stands for a wave too; they were added")
    wave = Wave(spec.height, spec.length, spec.heading_deg, spec.crest or 0.0) if spec else None
    return hull_loads(ship, shear_centre, wave, find_crest=bool(spec and spec.crest is None))


def _applied(loads: Loads, girder: Girder) -> Diagram:
    """The internal torque of the applied ones: all that lies forward of a cut, or aft of it if that end is free."""
    length = girder.length
    torque, total = Diagram.constant(0.0, length), 0.0
    for x, value in loads.point_torques:
        if not 0 <= x <= length:
            raise HulltwistError(f"loads.point_torques: x = {x:g} is outside the girder; keep to 0 … {length:g} m")
        if (x, "free") not in ((0, girder.aft), (length, girder.fore)) and x in (0, length):
            warn(f"the point torque at x = {x:g} m goes straight into the support there")
        inside = Diagram(np.array([0, x, x, length]), np.array([value, value, 0.0, 0.0]))
        torque, total = (
            torque + (inside if 0 < x < length else Diagram.constant(value * (x > 0), length)),
            total + value,
        )
    if loads.distributed_torque is not None:
        intensity = _diagram(loads.distributed_torque, "distributed_torque", length, outside=0.0)
        x = np.union1d(np.linspace(0, length, 2 if np.ptp(intensity.values) == 0 else 801), intensity.x.clip(0, length))
        pieces = np.diff(x) * intensity.at((x[:-1] + x[1:]) / 2)
        torque, total = torque + Diagram(x, np.append(np.cumsum(pieces[::-1])[::-1], 0.0)), total + pieces.sum()
    return torque + Diagram.constant(-total * (girder.aft == "free"), length)


def _diagram(given: Distribution, key: str, length: float, outside: float | None = None) -> Diagram:
    """A constant or a table. It must span the girder, unless it has a value `outside` its rows."""
    if isinstance(given, float):
        return Diagram.constant(given, length)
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
