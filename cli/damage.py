"""`hulltwist damage`."""

from typing import Annotated, Literal

from typer import Option

from .inputs import read_model, read_range
from .options import Heels, Json, ModelFile, Out, Set
from .run import progress, running


def damage(
    model: ModelFile,
    flood: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="May be repeated. Without it, every one- and two-compartment case."),
    ] = None,
    heels: Heels = "0:60:5",
    rules: Annotated[Literal["marpol", "load-line"], Option(help="The survival criteria.")] = "marpol",
    floodable_length: Annotated[bool, Option("--floodable-length", help="Give that curve instead.")] = False,
    permeability: Annotated[float, Option(min=0, max=1, help="For the floodable length.")] = 0.95,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Flood compartments, and judge survival."""
    with running(model, as_json, out) as run:
        from .. import design, report, stability

        ship = read_model(model, settings)
        if floodable_length:
            intact, spaces = design.afloat(ship), design.compartments(ship) if ship.compartments else []
            curve = stability.floodable_length(intact.hull, intact.loading, permeability)
            run.finish(report.floodable_length_report(*curve, permeability, spaces))
        if not flood:
            with progress("Flooding") as advance:
                cases = design.all_damage_cases(ship, rules, advance)
            run.finish(report.damage_cases_report(cases))
        known = {each.name for each in ship.compartments}
        flooded = design.afloat(
            ship, [name for each in flood for name in ([each] if each in known else each.split(","))]
        )
        result = stability.damage_stability(flooded, read_range("--heels", heels, "deg", 180), rules)
        run.finish(report.damage_report(result, stability.by_hand(flooded)))
