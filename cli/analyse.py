"""`hulltwist analyse`."""

from .inputs import read_model
from .options import Engine, EngineOption, Json, ModelFile, Out, Refinement, Set
from .run import progress, running


def analyse(
    model: ModelFile,
    engine: EngineOption = Engine.sectionproperties,
    refinement: Refinement = 0,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Twist, stresses and utilisation along the girder."""
    with running(model, as_json, out) as run:
        from .. import design
        from ..report import analysis_report

        with progress("Analysing"):
            result = design.analyse(read_model(model, settings), engine.value, refinement)
        run.finish(analysis_report(result))
