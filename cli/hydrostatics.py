"""`hulltwist hydrostatics`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .inputs import read_model, read_range
from .options import Json, Out, Set, Units
from .run import running


def hydrostatics(
    model: Annotated[
        Path, Argument(metavar="MODEL", help="A model file, a mesh (STL, OBJ, GDF) or a table of offsets.")
    ],
    draught: Annotated[
        str | None, Option(metavar="RANGE", help="One, or start:end:step; by default tenths of the depth.")
    ] = None,
    units: Units = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
    mirror: Annotated[bool, Option("--mirror", help="The file is half a hull.")] = False,
    trim: Annotated[str, Option(metavar="LENGTH", help="Metres between the perpendiculars, positive bow down.")] = "0",
) -> None:
    """Hydrostatic tables and curves."""
    with running(model, as_json, out) as run:
        from ..core import located, to_si
        from ..design import hydrostatic_table
        from ..report import hydrostatics_report

        draughts = read_range("--draught", draught, "m") if draught else None
        with located("--trim"):
            trim_metres = to_si(trim, "m")
        ship = read_model(model, settings, mirror, units, of_hull=True)
        run.finish(hydrostatics_report(hydrostatic_table(ship, draughts, trim_metres)))
