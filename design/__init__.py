"""Model files and users' tables, rule loads, the pipeline from model to result, sweeps and optimisation."""

from ..model.afloat import afloat, build_hull, build_loading, compartments
from ..model.examples import example, examples
from ..model.files.dxf import read_drawing
from ..model.files.hull_file import read_hull
from ..model.files.numerals import is_number
from ..model.files.plate_table import read_plates
from ..model.files.table import Table, TableFile, plain
from ..model.files.text import decode, read_bytes, replacing, write_text
from ..model.files.units import factor, parse_range, to_si
from ..model.inclining import IncliningTest, load_inclining_test
from ..model.keys import check_key, variant, with_values
from ..model.load_spec import Limits, LoadCase, Loads, Rule
from ..model.model import Girder, Model, Search, needed
from ..model.model_file import load_model
from ..model.section_spec import SectionSpec
from ..model.spec import Spec
from . import rules
from .analysis import Analysis, analyse, torsion_deck
from .batch import Progress, Row, Rows, Runner
from .crosscheck import Comparison, Engine, SectionAnalysis, analyse_section
from .dossier import Dossier, dossier
from .floating import DamageCase, all_damage_cases, hydrostatic_table, stability
from .loads import GirderLoads, girder_loads, particulars
from .optimise import Optimum, optimise
from .rolling import RollCase, RollLimit, RollStudy, Seas, build_seas, roll
from .strength import NOT_COVERED, Check, PlateStrength, Strength, largest_distortion
from .sweep import Designs, Sweep, analyses, sweep

__all__ = [
    "NOT_COVERED",
    "Analysis",
    "Check",
    "Comparison",
    "DamageCase",
    "Designs",
    "Dossier",
    "Engine",
    "Girder",
    "GirderLoads",
    "IncliningTest",
    "Limits",
    "LoadCase",
    "Loads",
    "Model",
    "Optimum",
    "PlateStrength",
    "Progress",
    "RollCase",
    "RollLimit",
    "RollStudy",
    "Row",
    "Rows",
    "Rule",
    "Runner",
    "Search",
    "Seas",
    "SectionAnalysis",
    "SectionSpec",
    "Spec",
    "Strength",
    "Sweep",
    "Table",
    "TableFile",
    "afloat",
    "all_damage_cases",
    "analyse",
    "analyse_section",
    "analyses",
    "build_hull",
    "build_loading",
    "build_seas",
    "check_key",
    "compartments",
    "decode",
    "dossier",
    "example",
    "examples",
    "factor",
    "girder_loads",
    "hydrostatic_table",
    "is_number",
    "largest_distortion",
    "load_inclining_test",
    "load_model",
    "needed",
    "optimise",
    "parse_range",
    "particulars",
    "plain",
    "read_bytes",
    "read_drawing",
    "read_hull",
    "read_plates",
    "replacing",
    "roll",
    "rules",
    "stability",
    "sweep",
    "to_si",
    "torsion_deck",
    "variant",
    "with_values",
    "write_text",
]
