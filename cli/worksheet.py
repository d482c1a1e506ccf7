"""`hulltwist worksheet`."""

from typing import Annotated

from typer import Option

from .inputs import read_model, read_range
from .options import Json, Mirror, Out, SectionFile, Set, Units
from .run import running


def worksheet(
    model: SectionFile,
    torque: Annotated[
        str | None, Option(help="For the stresses; by default the model's constant torque, or 1000 kN*m.")
    ] = None,
    pole: Annotated[tuple[float, float], Option(metavar="Y Z", help="The trial pole of ω.")] = (0.0, 0.0),
    mirror: Mirror = False,
    units: Units = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """The hand calculation of a section, wall by wall."""
    with running(model, as_json, out) as run:
        from .. import analytic
        from ..report import worksheet_report

        ship = read_model(model, settings, mirror, units)
        own = ship.loads.torque if ship.loads and isinstance(ship.loads.torque, float) else 1e6
        moment = read_range("--torque", torque, "N*m")[0] if torque else own
        run.finish(worksheet_report(analytic.worksheet(ship.build_section(), moment, pole)))
