"""The ways to solve a section, and which one each task takes unless it is told."""

from typing import Literal

MeshEngine = Literal["auto", "sectionproperties", "skfem"]
"""Solid finite elements. "auto" is sectionproperties, or skfem where the mesh is large."""

Engine = Literal[MeshEngine, "bredt"]
"""How a section is solved: by solid finite elements, or with "bredt" by thin-walled theory."""

REFERENCE: MeshEngine = "sectionproperties"
"""For one analysis from Python: the independent library, however long it takes."""

INTERACTIVE: MeshEngine = "auto"
"""For one analysis from the command line: the same, unless the user would wait for minutes."""

QUICK_FE: MeshEngine = "skfem"
"""Where the section is a small part of the work: a report, an export, or a cross-check."""

MANY_DESIGNS: Engine = "bredt"
"""For sweeps and searches, as it needs no mesh."""
