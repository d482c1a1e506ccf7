"""`hulltwist optimise`."""

from typing import Annotated

from typer import Option

from .inputs import read_model
from .options import Engine, Json, ModelFile, Out, Set
from .run import progress, running


def optimise(
    model: ModelFile,
    engine: Annotated[Engine, Option(help="The engine that confirms the result.")] = Engine.skfem,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Find the widest hatch, or the least steel."""
    with running(model, as_json, out) as run:
        from .. import design
        from ..report import optimum_report

        with progress("Searching") as advance:
            result = design.optimise(read_model(model, settings), engine.value, advance)
        run.finish(optimum_report(result))
