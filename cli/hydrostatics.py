"""`hulltwist hydrostatics`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .inputs import read_model, read_range
from .options import Json, Out, Set, Units
from .run import running


def hydrostatics(
    model: Annotated[Path, Argument(metavar="MODEL", help="A model file, or an STL or OBJ mesh.")],
    draught: Annotated[
        str | None, Option(metavar="RANGE", help="One, or start:end:step; by default tenths of the depth.")
    ] = None,
    units: Units = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Hydrostatic tables and curves."""
    with running(model, as_json, out) as run:
        from ..design import hydrostatic_table
        from ..report import hydrostatics_report

        draughts = read_range("--draught", draught, "m") if draught else None
        run.finish(hydrostatics_report(hydrostatic_table(read_model(model, settings, units=units), draughts)))
