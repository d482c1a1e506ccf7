"""`hulltwist incline`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from .options import Json, Out
from .run import running


def incline(
    file: Annotated[Path, Argument(metavar="FILE", help="The test's record; see `hulltwist example inclining`.")],
    as_json: Json = False,
    out: Out = None,
) -> None:
    """GM and KG from an inclining test."""
    with running(file, as_json, out) as run:
        from ..model import load_inclining_test
        from ..report import inclining_report

        run.finish(inclining_report(load_inclining_test(file).solve()))
