"""The schema of the model file, and its resolution to a ship."""

from ..core.spec import Spec
from .example_files import example, examples
from .floating_parts import build_loading, compartments
from .inclining import IncliningTest, load_inclining_test
from .keys import check_key, fingerprint, variant, with_values
from .load_spec import Factors, Limits, LoadCase, Loads, Rule
from .model import Girder, Model, Search, needed
from .model_file import load_model
from .section_spec import SectionSpec
from .ship import Ship, afloat, build_hull, resolve
from .ship_spec import RollSpec
from .wave_spec import LinearWaveSpec, Waves

__all__ = [
    "Factors",
    "Girder",
    "IncliningTest",
    "Limits",
    "LinearWaveSpec",
    "LoadCase",
    "Loads",
    "Model",
    "RollSpec",
    "Rule",
    "Search",
    "SectionSpec",
    "Ship",
    "Spec",
    "Waves",
    "afloat",
    "build_hull",
    "build_loading",
    "check_key",
    "compartments",
    "example",
    "examples",
    "fingerprint",
    "load_inclining_test",
    "load_model",
    "needed",
    "resolve",
    "variant",
    "with_values",
]
