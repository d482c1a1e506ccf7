"""`hulltwist roll`."""

from .inputs import read_model
from .options import Jobs, Json, ModelFile, Out, Scheduler, Set
from .run import announce_compilation, progress, running


def roll(
    model: ModelFile,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """The seas in which the ship may capsize."""
    with running(model, as_json, out) as run:
        from .. import design
        from ..report import roll_report

        ship = read_model(model, settings)
        with progress("Rolling") as advance:
            result = design.roll(ship, design.Runner(jobs, scheduler, out, advance), announce_compilation)
        run.finish(roll_report(result))
