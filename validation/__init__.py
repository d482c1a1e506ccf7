"""Published values held against computed ones, and users' own tables checked."""

from ..core.exports import exported
from .check import Checked as Checked, check_report as check_report, check_table as check_table
from .entry import Chapter as Chapter, Entry as Entry
from .ledger import ledger as ledger, ledger_report as ledger_report
from .studies import Study as Study, studies as studies
from .studies_report import studies_report as studies_report

__all__ = exported(globals())
