"""Results as tables, records, figures, spreadsheets, ParaView files and one HTML page."""

from .document import Column, Report, Table, facts, record, shown
from .export.paraview import paraview_files, write_girder, write_section, write_series
from .export.writers import json_chunks, markdown, render, write_csv, write_report, write_workbook
from .html.page import chapters, page
from .html.view import GirderView
from .tables.booklet import cross_curves_report, limiting_kg_report
from .tables.capacity import capacity_report
from .tables.conditions import conditions_report
from .tables.damage import damage_cases_report, damage_report, floodable_length_report
from .tables.girder import analysis_report
from .tables.hydrostatics import hydrostatics_report
from .tables.roll import roll_report
from .tables.section import section_report
from .tables.stability import inclining_report, intact_report, loss_report
from .tables.sweep import optimum_report, sweep_report
from .tables.waves import waves_report
from .tables.worksheet import worksheet_report

__all__ = [
    "Column",
    "GirderView",
    "Report",
    "Table",
    "analysis_report",
    "capacity_report",
    "chapters",
    "conditions_report",
    "cross_curves_report",
    "damage_cases_report",
    "damage_report",
    "facts",
    "floodable_length_report",
    "hydrostatics_report",
    "inclining_report",
    "intact_report",
    "json_chunks",
    "limiting_kg_report",
    "loss_report",
    "markdown",
    "optimum_report",
    "page",
    "paraview_files",
    "record",
    "render",
    "roll_report",
    "section_report",
    "shown",
    "sweep_report",
    "waves_report",
    "worksheet_report",
    "write_csv",
    "write_girder",
    "write_report",
    "write_section",
    "write_series",
    "write_workbook",
]
