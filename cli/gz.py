"""`hulltwist gz`."""

from typing import Annotated

from typer import Option

from .inputs import read_range, read_ship
from .options import Condition, Heels, Json, ModelFile, Out, Set
from .run import running


def gz(
    model: ModelFile,
    heels: Heels = "0:90:5",
    draw_at: Annotated[float, Option(min=-180, max=180, help="The heel of the drawn section, in degrees.")] = 30.0,
    period: Annotated[float | None, Option(help="A timed roll period in seconds, to find GM from.")] = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
    condition: Condition = None,
) -> None:
    """The intact GZ curve and the IS Code criteria."""
    with running(model, as_json, out) as run:
        from ..design import stability_in_conditions
        from ..report import Report, conditions_report, intact_report
        from ..stability import IntactStability, gm_from_roll_period

        def report_of(result: IntactStability) -> Report:
            measured = None if period is None else gm_from_roll_period(result.radius_of_gyration, period)
            return intact_report(result, result.attitude(draw_at) if out else None, measured)

        ship, angles = read_ship(model, settings, condition), read_range("--heels", heels, "deg", 180)
        run.finish(conditions_report("outcome", stability_in_conditions(ship, angles), report_of))
