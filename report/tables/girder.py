"""The analysis of a girder."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...core import Array, place
from ...core.cells import plate_title
from ...core.gaps import gaps_record
from ...design import Analysis
from ...fem import STRESS_KINDS, GirderResult, Peak, by_plate, envelope
from ...strength import not_covered
from ..document import Column, Drawing, Report, Table, facts, record
from ..export.paraview_script import paraview_set
from ..plots.girder import draw_cases, draw_girder, draw_hull_loads, draw_surface
from ..plots.utilisation import draw_utilisation
from .corners import corners_table, draw_corners
from .loads import PROBE_KEYS, diagram_tables, loads_record, source_tables, tenths
from .scantlings import scantlings_sentence
from .section import crosscheck_record, section_record, section_report
from .strength import STRESSES, checks_table, leading_checks_table, local_scantlings_table, plates_table, verdict_tables

MOST_PLATES_PRINTED = 12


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


def _governing_condition(result: Analysis) -> str:
    governing = result.strength.governing
    name = governing.case if governing else result.leading_case.name
    return next(case.condition for case in result.loads.cases if case.name == name)


def analysis_record(result: Analysis) -> dict[str, Any]:
    """The analysis for programs."""
    girder, stations = result.girder, _stations(result.girder)
    names = "theory", "elements", "twist_deg", "max_twist_deg", "max_torque", "max_warping_stress", "max_shear_stress"
    return {
        "section": section_record(result.main),
        "crosscheck": crosscheck_record(result.main),
        "girder": {name: getattr(girder, name) for name in names}
        | {
            "max_warping_shear_stress": girder.warping_shear_peak.value,
            "max_normal_stress": girder.max_normal_stress,
            "max_von_mises": girder.max_von_mises,
            "cross_deck_stress": result.cross_deck_stress,
            "open_deck_area": result.open_deck_area,
            "peaks": girder.peaks,
            "stations": [dict(zip(stations, row)) for row in zip(*(values for _, values in stations.values()))],
            "probes": result.probes,
            "hatches": result.hatches,
            "cross_decks": result.cross_decks,
            "corners": [{"x": corner.x, "y": corner.y, "stress": corner.stress} for corner in result.corners],
        },
        "loads": loads_record(result),
        "strength": record(result.strength)
        | {
            "steel_mass": result.steel_mass,
            "note": not_covered(girder, result.strength.checks),
            "condition": _governing_condition(result),
            **gaps_record(result.strength.not_checked),
        },
    }


def _summary(result: Analysis) -> Table:
    girder = result.girder

    def stress(name: str, peak: Peak) -> tuple[str, float, str, str]:
        return name, peak.value, "MPa", f"{plate_title(peak.plate)} at {place(np.round(peak.point, 2))}"

    is_covered = any(segment.covered for segment in girder.problem.layout.segments)
    cover = result.main.section.cover_thickness if is_covered else None
    rows = [
        ("twist, fore less aft", girder.twist_deg, "deg"),
        ("maximum torque", girder.max_torque, "kN·m"),
        stress("maximum warping stress σ", girder.peaks["normal"]),
        ("maximum σ in a cross-deck strip", result.cross_deck_stress, "MPa"),
        stress("maximum shear stress τ", girder.peaks["shear"]),
        stress("maximum τ of warping alone", girder.warping_shear_peak),
        stress("maximum von Mises", girder.peaks["von_mises"]),
        ("plating over the hatch", cover, "mm"),
        ("steel mass", result.steel_mass, "t"),
        ("open deck area", result.open_deck_area or None, "m²"),
    ]
    shapes = len(result.loads.torques)
    shown_torque = "Torque alone" if shapes == 1 else f"Torque alone, the worst of its {shapes} shapes"
    note = f"{shown_torque}; {girder.theory} theory, {girder.elements} elements. "
    note += not_covered(girder, result.strength.checks)
    note += f" {scantlings_sentence(*girder.problem.layout.sections)}"
    return facts("Girder", rows, " ".join([note, *result.loads.notes]))


def _opening_tables(result: Analysis) -> list[Table]:
    span = [Column("from", "m", 2), Column("to", "m", 2)]
    place_columns = [Column("point", "m"), Column("plate")]
    tables = [
        Table(
            "Probes",
            [*place_columns, *STRESSES],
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
    if not result.is_torsion_alone:
        probes = [(case, each) for case, of_case in result.case_probes.items() for each in of_case]
        rows = [[case, *(getattr(each, key) for key in PROBE_KEYS)] for case, each in probes]
        tables.append(Table("Probes in the load cases", [Column("case"), *place_columns, *STRESSES], rows))
    if result.corners:
        tables.append(corners_table(result))
    return [table for table in tables if table.rows]


def analysis_report(result: Analysis) -> Report:
    """The section's report, followed by the girder's.

    Args:
        result: From `analyse`.

    Examples:
        >>> from hulltwist import analyse, analysis_report, example, load_model
        >>> result = analyse(load_model(example("thesis")), "bredt", crosscheck=False)
        >>> report = analysis_report(result)
        >>> round(report.record["girder"]["max_twist_deg"], 2)
        3.84
    """
    section, girder = section_report(result.main), girder_report(result)
    tables = [*section.tables, *girder.tables]
    figures = section.figures | girder.figures
    return replace(girder, name="analysis", record=analysis_record(result), tables=tables, figures=figures)


def _station_tables(girder: GirderResult) -> tuple[Table, Table]:
    """The torsion at tenths of the length and where a stress or the bimoment peaks; and at every station."""
    stations = _stations(girder)
    brief = [pair for key, pair in stations.items() if key != "twist_rate"]
    peaks = [np.abs(stations[key][1]).argmax() for key in ("bimoment", "warping_stress", "shear_stress", "von_mises")]
    brief_rows = np.column_stack([values for _, values in brief])[np.union1d(tenths(girder.x), peaks)]
    rows = np.column_stack([values for _, values in stations.values()])
    return (
        Table("Stations", [column for column, _ in brief], brief_rows.tolist()),
        Table("Stations", [column for column, _ in stations.values()], rows.tolist()),
    )


def _plate_stresses(girder: GirderResult) -> Table:
    """The torsion's largest stresses in each plate, at every station where the plate is."""
    stresses = [by_plate(girder.parts, kind) for kind in STRESS_KINDS]
    rows = [
        [x, name, *row]
        for name in stresses[0]
        for x, *row in zip(girder.x.tolist(), *(of_kind[name].tolist() for of_kind in stresses))
        if any(row)
    ]
    return Table("Plate stresses", [Column("x", "m", 2), Column("plate"), *STRESSES], rows)


def girder_figures(result: Analysis) -> dict[str, Drawing]:
    """The twisted surface, the torsion along the length, and the loads."""
    figures: dict[str, Drawing] = {
        "twisted": partial(draw_surface, analysis=result),
        "girder": partial(draw_girder, analysis=result),
    }
    if result.strength.governing:
        figures["utilisation"] = partial(draw_utilisation, analysis=result)
    if not result.is_torsion_alone:
        figures["load_cases"] = partial(draw_cases, analysis=result)
    if result.corners:
        figures["corners"] = partial(draw_corners, analysis=result)
    if result.loads.afloat:
        figures["loads_afloat"] = partial(draw_hull_loads, loads=result.loads.afloat)
    return figures


def girder_report(result: Analysis) -> Report:
    """The girder's tables, curves and surface."""
    girder, strength = result.girder, result.strength
    some_stations, all_stations = _station_tables(girder)
    some_loads, all_loads = diagram_tables(result)
    tables = source_tables(result)
    if not result.is_torsion_alone:
        tables.append(some_loads)
    tables += [_summary(result), some_stations, *_opening_tables(result)]
    if strength.governing or not result.is_torsion_alone:
        tables.append(leading_checks_table(strength))
    tables.append(plates_table(strength, MOST_PLATES_PRINTED))
    details = [all_loads, all_stations, checks_table(strength.checks), plates_table(strength), _plate_stresses(girder)]
    if strength.scantlings:
        tables.append(local_scantlings_table(strength, MOST_PLATES_PRINTED))
        details.append(local_scantlings_table(strength))
    torsion = (
        f"The unfactored torque alone twists the girder by {round(girder.max_twist_deg, 9):.3g}°, "
        f"with σ up to {girder.max_warping_stress / 1e6:.0f} MPa"
    )
    in_strip = result.cross_deck_stress
    torsion += f" along the ship and {in_strip / 1e6:.0f} MPa in a cross-deck strip." if in_strip else "."
    condition = _governing_condition(result)
    governing = f"Condition '{condition}' governs. " if condition else ""
    return Report(
        name="girder",
        record={},
        tables=tables,
        details=details,
        figures=girder_figures(result),
        files=paraview_set(result),
        verdict=f"{governing}{torsion} {strength.sentence}",
        passed=strength.passed if strength.governing else None,
        warnings=result.warnings,
        summary=[torsion],
        headline=f"{strength.headline} {governing}".strip(),
        verdict_tables=verdict_tables(strength),
    )
