"""The HTML templates of this folder. Whatever they are given stays text."""

from pathlib import Path
from typing import Any

from ...core import printable


def template(name: str) -> Any:
    """A Jinja template, by its file's name."""
    import jinja2

    loader = jinja2.FileSystemLoader(Path(__file__).parent)
    options = {"autoescape": True, "undefined": jinja2.StrictUndefined, "finalize": _without_controls}
    return jinja2.Environment(loader=loader, **options).get_template(name)


def _without_controls(value: object) -> object:
    """Line by line, so that a model file keeps its lines. What is marked safe is a subclass, and is left alone."""
    return "\n".join(map(printable, value.split("\n"))) if type(value) is str else value
