"""Finite elements: the section, the girder as a beam, and the girder as a shell deck."""

from .beam import solve_girder
from .girder import GirderProblem, Support, Theory
from .girder_result import GirderResult, Probe
from .mesh import SectionMesh, mesh_section
from .openings import CrossDeck, HatchDistortion, cross_decks, hatch_distortions
from .section import MeshEngine, SolidSection, solve_section
from .shell_deck import ShellDeck, shell_deck
from .stresses import STRESS_KINDS, Peak, StressKind, WallStresses, by_plate, envelope, largest

__all__ = [
    "STRESS_KINDS",
    "CrossDeck",
    "GirderProblem",
    "GirderResult",
    "HatchDistortion",
    "MeshEngine",
    "Peak",
    "Probe",
    "SectionMesh",
    "ShellDeck",
    "SolidSection",
    "StressKind",
    "Support",
    "Theory",
    "WallStresses",
    "by_plate",
    "cross_decks",
    "envelope",
    "hatch_distortions",
    "largest",
    "mesh_section",
    "shell_deck",
    "solve_girder",
    "solve_section",
]
