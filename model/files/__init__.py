"""The readers of users' files, and the atomic writing of any."""

from ...core import factor, parse_range, to_si
from .drawings.dxf import read_drawing
from .hulls.hull_file import read_hull
from .tables.numerals import is_number
from .tables.plate_table import read_plates
from .tables.table import Table, TableFile, plain
from .text import decode, read_bytes, replacing, write_text

__all__ = [
    "Table",
    "TableFile",
    "decode",
    "factor",
    "is_number",
    "parse_range",
    "plain",
    "read_bytes",
    "read_drawing",
    "read_hull",
    "read_plates",
    "replacing",
    "to_si",
    "write_text",
]
