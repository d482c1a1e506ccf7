"""The analysis of a girder."""

from functools import partial
from typing import Any

import numpy as np

from ..design import NOT_COVERED, Analysis, Check
from ..fem import STRESS_KINDS, GirderResult, Peak, by_plate, envelope
from ..geometry import Array, place
from .document import Column, Report, Table, facts, record, scaled, shown
from .girder_plots import draw_cases, draw_girder, draw_hull_loads, draw_surface
from .paraview import paraview_files
from .section import crosscheck_record, section_record, section_report

STRESSES = [Column("σ", "MPa", 1), Column("τ", "MPa", 1), Column("von Mises", "MPa", 1)]
CHECKS = {
    "normal_stress": ("σ", "MPa"),
    "shear_stress": ("τ", "MPa"),
    "von_mises": ("von Mises", "MPa"),
    "twist_deg": ("twist", "deg"),
    "hatch_distortion": ("hatch distortion", "mm"),
}


def describe(check: Check) -> str:
    """A check in a few words."""
    name, unit = CHECKS[check.quantity]
    where = f" in {check.plate} at {place(np.round(check.point, 2))}" if check.point else ""
    return f"{name} {shown(check.value, unit, 1)} of {shown(check.limit, unit, 1)} {unit}{where}, case '{check.case}'"


def _stations(girder: GirderResult) -> dict[str, tuple[Column, Array]]:
    return {
        "x": (Column("x", "m", 2), girder.x),
        "twist_deg": (Column("twist", "deg", 4), np.degrees(girder.twist)),
        "twist_rate": (Column("twist rate", "rad/m"), girder.twist_rate),
        "torque": (Column("torque", "kN·m", 0), girder.torque),
        "saint_venant_torque": (Column("St Venant", "kN·m", 0), girder.saint_venant_torque),
        "warping_torque": (Column("warping", "kN·m", 0), girder.warping_torque),
        "bimoment": (Column("bimoment", "kN·m²", 0), girder.bimoment),
        **{
            key: (column, envelope(girder.parts, kind))
            for key, column, kind in zip(("warping_stress", "shear_stress", "von_mises"), STRESSES, STRESS_KINDS)
        },
    }


def analysis_record(result: Analysis) -> dict[str, Any]:
    """The analysis for programs."""
    girder, stations, loads = result.girder, _stations(result.girder), result.loads
    names = "theory", "elements", "twist_deg", "max_twist_deg", "max_torque", "max_warping_stress", "max_shear_stress"
    return {
        "section": section_record(result.main),
        "crosscheck": crosscheck_record(result.main),
        "girder": {name: getattr(girder, name) for name in names}
        | {
            "max_warping_shear_stress": girder.warping_shear_peak.value,
            "max_von_mises": girder.max_von_mises,
            "peaks": girder.peaks,
            "stations": [dict(zip(stations, row)) for row in zip(*(values for _, values in stations.values()))],
            "probes": result.probes,
            "hatches": result.hatches,
            "cross_decks": result.cross_decks,
        },
        "loads": {"notes": loads.notes, "rule_fit": loads.rule_fit, "afloat": loads.afloat},
        "strength": record(result.strength) | {"steel_mass": result.steel_mass, "note": NOT_COVERED},
    }


def _summary(result: Analysis) -> Table:
    girder = result.girder

    def stress(name: str, peak: Peak) -> tuple[str, float, str, str]:
        return name, peak.value, "MPa", f"{peak.plate} at {place(np.round(peak.point, 2))}"

    rows = [
        ("twist, fore less aft", girder.twist_deg, "deg"),
        ("largest torque", girder.max_torque, "kN·m"),
        stress("largest warping stress σ", girder.peaks["normal"]),
        stress("largest shear stress τ", girder.peaks["shear"]),
        stress("largest τ of warping alone", girder.warping_shear_peak),
        stress("largest von Mises", girder.peaks["von_mises"]),
        ("steel mass", result.steel_mass, "t"),
    ]
    note = f"Torque alone; {girder.theory} theory, {girder.elements} elements. {NOT_COVERED}"
    return facts("Girder", rows, " ".join([note, *result.loads.notes]))


def _load_tables(result: Analysis) -> list[Table]:
    tables, afloat = [], result.loads.afloat
    if result.loads.rule_fit is not None:
        columns = [Column(f"ξ^{power}", "kN·m") for power in range(6, -1, -1)]
        note = "A polynomial in ξ = x/L through 11 stations, for comparison; the beam carries the distribution itself."
        tables.append(Table("Rule torque fit", columns, [result.loads.rule_fit.tolist()], note))
    if afloat:
        rows = [
            ("heel", round(afloat.heel_deg, 4), "deg"),
            ("trim, bow down", round(afloat.trim_deg, 4), "deg"),
            ("wave crest at x", afloat.wave and afloat.wave.crest, "m"),
            ("largest shear force", round(afloat.shear_force.peak, 0), "kN"),
            ("largest vertical moment", round(afloat.vertical_bending.peak, 0), "kN·m"),
            ("largest horizontal moment", round(afloat.horizontal_bending.peak, 0), "kN·m"),
            ("largest torque", round(afloat.torque.peak, 0), "kN·m"),
        ]
        tables.append(facts("Loads afloat", rows))
    return tables


def _opening_tables(result: Analysis) -> list[Table]:
    span = [Column("from", "m", 2), Column("to", "m", 2)]
    tables = [
        Table(
            "Probes",
            [Column("point", "m"), Column("plate"), *STRESSES],
            [
                [each.point, each.plate, each.warping_stress, each.shear_stress, each.von_mises]
                for each in result.probes
            ],
        ),
        Table(
            "Hatch distortion",
            [*span, Column("diagonal from aft starboard", "mm", 1), Column("from aft port", "mm", 1)],
            [[*each.x, *each.diagonal_changes] for each in result.hatches],
        ),
        Table(
            "Cross-deck strips",
            [*span, Column("bending σ", "MPa", 1), Column("mean τ", "MPa", 1)],
            [[*each.x, each.bending_stress, each.shear_stress] for each in result.cross_decks],
        ),
    ]
    return [table for table in tables if table.rows]


def strength_tables(result: Analysis) -> tuple[Table, Table]:
    """The checks of each load case, and the stresses of each plate."""
    use = Column("utilisation", "", 3)
    checks = []
    for each in result.strength.checks:
        name, unit = CHECKS[each.quantity]
        values = (scaled(value, unit) for value in (each.value, each.limit))
        checks.append([each.case, name, *values, unit, each.utilisation, each.plate, each.point])
    columns = [Column("case"), Column("check"), Column("value", "", 2), Column("limit", "", 2), Column("unit"), use]
    names = "plate", "normal_stress", "shear_stress", "von_mises", "utilisation"
    plates = sorted(result.strength.plates, key=lambda each: (-round(each.utilisation or 0, 6), -round(each.von_mises)))
    shown_columns: dict[str, Column] = dict(
        list(zip(names, [Column("plate"), *STRESSES, use]))[: 5 if result.strength.governing else 4]
    )
    return (
        Table("Load cases", [*columns, Column("plate"), Column("point", "m")], checks, "Torsion and bending together."),
        Table.of("Plates", plates, shown_columns, "The largest in each plate over all load cases."),
    )


def analysis_report(result: Analysis) -> Report:
    """The section's report, followed by the girder's."""
    section, girder = section_report(result.main), girder_report(result)
    tables = [*section.tables, *girder.tables]
    return Report(
        "analysis",
        analysis_record(result),
        tables,
        girder.details,
        section.figures | girder.figures,
        girder.files,
        girder.verdict,
        girder.passed,
    )


def girder_report(result: Analysis) -> Report:
    """The girder's tables, curves and surface."""
    girder, governing = result.girder, result.strength.governing
    columns, values = zip(*_stations(girder).values())
    stations = np.column_stack(values).tolist()
    tenths = np.unique(np.abs(girder.x - np.linspace(0, girder.x[-1], 11)[:, None]).argmin(axis=1))
    brief = [0, 1, 3, 4, 5, 6, 7, 8, 9]
    along = Table("Stations", [columns[i] for i in brief], [[stations[row][i] for i in brief] for row in tenths])
    cases, plates = strength_tables(result)
    combined = any(parts is not girder.parts for parts in result.strength.stresses.values())
    leading = Table(plates.title, plates.columns, list(plates.rows)[:12], f"{plates.note} The twelve most used.")
    tables = [*_load_tables(result), _summary(result), along, *_opening_tables(result)]
    tables += [cases] * bool(combined or governing) + [plates if len(result.strength.plates) <= 12 else leading]

    stresses = [by_plate(girder.parts, kind) for kind in STRESS_KINDS]
    every = [
        [x, name, *row]
        for name in stresses[0]
        for x, *row in zip(girder.x.tolist(), *(each[name].tolist() for each in stresses))
        if any(row)
    ]
    details = [
        Table("Stations", columns, stations),
        plates,
        Table("Plate stresses", [columns[0], Column("plate"), *STRESSES], every),
    ]
    figures = {"twisted": partial(draw_surface, analysis=result), "girder": partial(draw_girder, analysis=result)}
    if combined:
        figures["load_cases"] = partial(draw_cases, analysis=result)
    if result.loads.afloat:
        figures["loads_afloat"] = partial(draw_hull_loads, loads=result.loads.afloat)
    verdict = (
        f"The girder twists {girder.max_twist_deg:.3g}°, with σ up to "
        f"{girder.max_warping_stress / 1e6:.0f} MPa from torsion."
    )
    if governing:
        outcome = "meets its limits" if result.strength.passed else "FAILS its limits"
        verdict += f" It {outcome}, at utilisation {governing.utilisation:.3f}: {describe(governing)}."
    return Report(
        "girder",
        {},
        tables,
        details,
        dict(figures),
        paraview_files(result),
        verdict,
        governing and result.strength.passed,
    )
