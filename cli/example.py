"""`hulltwist example`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .options import Json
from .run import running


def example(
    name: Annotated[str | None, Argument(metavar="NAME", help="Without one, the examples are listed.")] = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="Write the file there instead of printing it.")] = None,
    as_json: Json = False,
) -> None:
    """Print a commented model to start from."""
    with running(None, as_json) as run:
        from .. import design
        from ..geometry import HulltwistError
        from ..report import Column, Report, Table

        if name is None:
            rows = {key: path.read_text("utf-8").split("\n")[0].strip("# ") for key, path in design.examples().items()}
            run.finish(
                Report("", {"examples": rows}, [Table("Examples", [Column("name"), Column("")], list(rows.items()))])
            )
        source = design.example(name)
        text = source.read_text("utf-8")
        if out is None and not as_json:
            print(text, end="")
            return
        if out and (out / source.name).is_file() and design.decode(design.read_bytes(out / source.name)) != text:
            raise HulltwistError(
                f"{out / source.name}: it exists and differs from the example; move it, or choose another --out"
            )
        run.finish(
            Report("", {"name": name, "text": text}, []), [design.write_text(out / source.name, text)] if out else []
        )
