"""`hulltwist example`."""

import sys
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
        from .. import model
        from ..core import HulltwistError
        from ..model.files import decode, read_bytes, write_text
        from ..report import Column, Report, Table

        if name is None:
            rows = {key: path.read_text("utf-8").split("\n")[0].strip("# ") for key, path in model.examples().items()}
            run.finish(
                Report("", {"examples": rows}, [Table("Examples", [Column("name"), Column("")], list(rows.items()))])
            )
        source = model.example(name)
        text = source.read_text("utf-8")
        named = [path for path in model.examples().values() if f' = "{path.name}"' in text]
        if out is None:
            for path in named:
                print(f"warning: it reads {path.name}; add --out DIR to get both files", file=sys.stderr)
        if out is None and not as_json:
            print(text, end="")
            return
        copies = {out / path.name: path.read_text("utf-8") for path in (source, *named)} if out else {}
        for target, content in copies.items():
            if target.is_file() and decode(read_bytes(target)) != content:
                raise HulltwistError(
                    f"{target}: it exists and differs from the example; move it, or choose another --out"
                )
        written = [write_text(target, content) for target, content in copies.items()]
        run.finish(Report("", {"name": name, "text": text}, []), written)
