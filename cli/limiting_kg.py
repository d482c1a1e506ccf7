"""`hulltwist limiting-kg`."""

from .inputs import read_levels, read_ship
from .options import Condition, Displacements, Draughts, Json, ModelFile, Out, Set
from .run import progress, running


def limiting_kg(
    model: ModelFile,
    draught: Draughts = None,
    displacement: Displacements = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
    condition: Condition = None,
) -> None:
    """The highest KG that meets the intact criteria, over the draught."""
    with running(model, as_json, out) as run:
        from ..design import model_limiting_kg
        from ..report import limiting_kg_report

        ship, levels = read_ship(model, settings, condition), read_levels(draught, displacement)
        with progress("Heeling"):
            result = model_limiting_kg(ship, *levels)
        run.finish(limiting_kg_report(result))
