"""Finite elements: the section, the girder as a beam, and the girder as a shell deck."""

from .beam.doubts import warn_of_large_twist
from .beam.plane_sections import plane_section
from .beam.problem import GirderProblem, Support, Theory
from .beam.recovery.deflection import displacements
from .beam.recovery.openings import CrossDeck, HatchDistortion, cross_decks, hatch_distortions
from .beam.result import GirderResult, Probe
from .beam.stresses import STRESS_KINDS, Peak, StressKind, WallStresses, by_plate, envelope, largest
from .beam.theories import FactorisedGirder, factorise, solve_girder
from .corner.places import CornerPlate, has_inner_corners, rounding_mass
from .corner.stresses import CornerStress, corner_stations, corner_stresses
from .section.mesh import SectionMesh, mesh_section
from .section.solve import MeshEngine, SolidSection, solve_section
from .shell.deck import ShellDeck, shell_deck

__all__ = [
    "STRESS_KINDS",
    "CornerPlate",
    "CornerStress",
    "CrossDeck",
    "FactorisedGirder",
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
    "corner_stations",
    "corner_stresses",
    "cross_decks",
    "displacements",
    "envelope",
    "factorise",
    "has_inner_corners",
    "hatch_distortions",
    "largest",
    "mesh_section",
    "plane_section",
    "rounding_mass",
    "shell_deck",
    "solve_girder",
    "solve_section",
    "warn_of_large_twist",
]
