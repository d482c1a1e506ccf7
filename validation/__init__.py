"""Published values held against computed ones, and users' own tables checked."""

from .check import Checked, check_report, check_table
from .entry import Chapter, Entry
from .ledger import ledger, ledger_report
from .studies import Study, studies
from .studies_report import studies_report

__all__ = [
    "Chapter",
    "Checked",
    "Entry",
    "Study",
    "check_report",
    "check_table",
    "ledger",
    "ledger_report",
    "studies",
    "studies_report",
]
