"""`hulltwist export`."""

from typing import Annotated

from typer import Option

from .inputs import read_model, read_range, read_ranges
from .options import Engine, EngineOption, Folder, Json, ModelFile, Set, Vary
from .run import progress, running


def export(
    model: ModelFile,
    out: Folder,
    vary: Vary = None,
    engine: EngineOption = Engine.skfem,
    element_size: Annotated[
        str | None, Option(help="The width of the shells; by default a sixteenth of the section.")
    ] = None,
    settings: Set = None,
    as_json: Json = False,
) -> None:
    """Write ParaView files and a CalculiX/Abaqus deck."""
    with running(model, as_json) as run:
        from .. import design
        from ..report import Report, paraview_files, write_report, write_series

        ship, ranges = read_model(model, settings), read_ranges(vary)
        size = read_range("--element-size", element_size, "m")[0] if element_size else None
        result = design.analyse(ship, engine.value)
        deck = design.torsion_deck(result, size)
        files = write_report(
            Report("", {}, [], files=paraview_files(result) | {"girder.inp": lambda _: deck.text}), out
        )
        if ranges:
            with progress("Exporting") as advance:
                files += write_series(design.analyses(ship, ranges, advance), out)
        run.finish(Report("", {"shell_elements": deck.elements}, []), files)
