"""`hulltwist buckling`."""

from typing import Annotated

from typer import Option

from .inputs import read_model, read_range
from .options import Json, Mirror, Out, SectionFile, Set, Units
from .run import progress, running

MOST_LENGTHS = 1_000

Compression = Annotated[
    str, Option(metavar="STRESS", help="Uniform, such as 100MPa; or the whole force, such as 50kN.")
]
Vertical = Annotated[str, Option(metavar="MOMENT", help="Hogging is positive, such as 900MN*m.")]
Horizontal = Annotated[str, Option(metavar="MOMENT", help="Tension to port is positive.")]
Lengths = Annotated[str | None, Option(metavar="RANGE", help="Half-wavelengths, as start:end:step or a list.")]


def buckling(
    model: SectionFile,
    compression: Compression = "0",
    vertical_bending: Vertical = "0",
    horizontal_bending: Horizontal = "0",
    lengths: Lengths = None,
    mirror: Mirror = False,
    units: Units = None,
    settings: Set = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """The signature curve and the buckling modes, by finite strips. Without a load, in the model's own cases."""
    with running(model, as_json, out) as run:
        from .. import design
        from ..core import HulltwistError, located, to_si
        from ..model import resolve
        from ..report import buckling_report

        ship = resolve(read_model(model, settings, mirror, units))
        area = float(ship.section.walls.stiff_areas.sum())
        with located("--compression"):
            is_force = compression.rstrip().endswith(("N", "t"))
            stress = to_si(compression, "N") / area if is_force else to_si(compression, "Pa")
        with located("--vertical-bending"):
            vertical = to_si(vertical_bending, "N*m")
        with located("--horizontal-bending"):
            horizontal = to_si(horizontal_bending, "N*m")
        half_wavelengths = read_range("--lengths", lengths, "m") if lengths else None
        if len(half_wavelengths or ()) > MOST_LENGTHS:
            raise HulltwistError(f"--lengths: give {MOST_LENGTHS:,} at most")
        with progress("Solving"):
            result = design.buckling(ship, stress, vertical, horizontal, half_wavelengths)
        run.finish(buckling_report(result), judged=False)
