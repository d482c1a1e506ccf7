"""What a program can rely on: names, signatures, flags and JSON keys.

`python tests/release/surface.py > FILE` records the surface of the hulltwist that is installed.
"""

import contextlib
import dataclasses
import importlib
import inspect
import io
import json
import sys
import tempfile
from pathlib import Path

import typer
from hulltwist.cli import main
from hulltwist.cli.app import app

PACKAGES = ("analytic", "cli", "design", "fem", "geometry", "report", "stability", "validation")
PACKAGES += ("loads", "loads.waves", "model", "model.files", "strength")
EXAMPLES = {"0.1.0": Path(__file__).parent / "examples", "0.2.0": Path(__file__).parent / "examples-0.2.0"}
PLAIN = (bool, int, float, str, tuple, type(None))

RUNS = {
    "section": "section plates.toml --engine skfem",
    "analyse": "analyse barge.toml --engine bredt --set limits.twist_deg=9 --set girder.hatches=[[10,123],[127,240]]",
    "analyse afloat": "analyse barge-cargo.toml --engine bredt",
    "worksheet": "worksheet thesis.toml",
    "check": "check thesis.toml thesis-table.csv",
    "thesis": "thesis",
    "sweep": "sweep barge.toml --vary section.barge.deck_width=4 --set limits.twist_deg=9",
    "optimise": "optimise thesis.toml --set limits.twist_deg=90",
    "export": "export thesis.toml --out OUT",
    "hydrostatics": "hydrostatics barge.toml --draught 5",
    "gz": "gz barge.toml --heels 10",
    "gz sunk": "gz barge.toml --set loading.mass=2e8",
    "incline": "incline inclining.toml",
    "damage": "damage barge.toml --flood wing --heels 10",
    "damage cases": "damage barge.toml",
    "floodable length": "damage barge.toml --floodable-length",
    "roll": "roll helland-hansen.toml --set roll.wavelengths=160 --set roll.grid=10",
    "report": "report gaul.toml --out OUT --set roll.wavelengths=160 --set roll.grid=10",
    "example": "example",
}
"""Commands on the examples of 0.1.0."""

COARSE_WAVES = "--set waves.panel_size=7 --set waves.shortest_wave=45"
SMALL_SHIP = (
    "coaster-conditions.toml --set material.grade=AH36 --set girder.frames={spacing=0.7} --set girder.corner_radius=0.5"
)
LATER_RUNS = {
    "analyse graded": f"analyse {SMALL_SHIP} --engine bredt --condition laden",
    "analyse in waves": f"analyse barge-waves.toml --engine bredt {COARSE_WAVES}",
    "waves": f"waves barge-waves.toml {COARSE_WAVES}",
    "capacity": "capacity barge-stiffened.toml",
    "section of a sheet": "section bulk-carrier-scantlings.csv --mirror --engine bredt",
    "sweep graded": "sweep barge-stiffened.toml --vary material.grade=AH36",
    "gz in conditions": "gz coaster-conditions.toml --heels 10",
    "damage in conditions": "damage coaster-conditions.toml --flood fuel --heels 10",
    "cross curves": "cross-curves coaster-conditions.toml --draught 4 --heels 10",
    "limiting kg": "limiting-kg coaster-conditions.toml --draught 4",
}
"""Commands on the examples of 0.2.0."""


def parameters(function):
    """Rows of name, kind and default. A default that is no plain value is just "optional"."""
    if hasattr(function, "model_fields"):
        # pydantic rewrites a table's signature on first use; its keys are held as members.
        return parameters(function.__init__)[1:]
    rows = []
    for each in inspect.signature(function).parameters.values():
        default = repr(each.default) if isinstance(each.default, PLAIN) else "optional"
        starred = each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
        required = each.default is each.empty and not starred
        rows.append(f"{each.name} {each.kind.name.lower()} {'required' if required else default}")
    return rows


def members(owner):
    """The public attributes that hulltwist itself gives a class."""
    names = {name for base in owner.__mro__ if base.__module__.startswith("hulltwist") for name in vars(base)}
    names |= set(getattr(owner, "model_fields", ()))
    if dataclasses.is_dataclass(owner):
        names |= {each.name for each in dataclasses.fields(owner)}
    return sorted(name for name in names if not name.startswith(("_", "model_")))


def describe(path, value, surface):
    """Add a name to the surface, with its parameters and all that it holds."""
    is_ours = getattr(value, "__module__", "").startswith("hulltwist")
    is_plain_error = inspect.isclass(value) and issubclass(value, Exception) and "__init__" not in vars(value)
    is_callable = inspect.isclass(value) or inspect.isroutine(value)
    surface[path] = parameters(value) if is_ours and is_callable and not is_plain_error else None
    if inspect.isclass(value) and is_ours:
        for name in members(value):
            member = getattr(value, name, None)
            surface[f"{path}.{name}"] = parameters(member) if inspect.isroutine(member) and callable(member) else None
    elif inspect.ismodule(value):
        for name, member in vars(value).items():
            home = getattr(member, "__module__", "")
            if not name.startswith("_") and home.endswith(path.rpartition(".")[2]):
                describe(f"{path}.{name}", member, surface)


def names():
    surface = {}
    for package in PACKAGES:
        module = importlib.import_module(f"hulltwist.{package}")
        for name in module.__all__:
            describe(f"{package}.{name}", getattr(module, name), surface)
    return surface


def flags():
    commands = typer.main.get_command(app).commands
    return {name: [flag for each in command.params for flag in each.opts] for name, command in commands.items()}


def key_paths(value, path=""):
    if isinstance(value, dict):
        return {found for key, each in value.items() for found in (f"{path}{key}", *key_paths(each, f"{path}{key}."))}
    if isinstance(value, list):
        return {found for each in value for found in key_paths(each, path)}
    return set()


def json_keys(name):
    command, release = (RUNS[name], "0.1.0") if name in RUNS else (LATER_RUNS[name], "0.2.0")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(EXAMPLES[release]):
        printed = io.StringIO()
        with contextlib.redirect_stdout(printed), contextlib.suppress(SystemExit):
            main([*(folder if word == "OUT" else word for word in command.split()), "--json"])
    return sorted(key_paths(json.loads(printed.getvalue())))


if __name__ == "__main__":
    parts = {"names": names(), "flags": flags(), "json": {name: json_keys(name) for name in RUNS | LATER_RUNS}}
    blocks = [
        f'"{part}": {{\n' + ",\n".join(f"{json.dumps(key)}: {json.dumps(row)}" for key, row in rows.items()) + "\n}"
        for part, rows in parts.items()
    ]
    sys.stdout.write("{\n" + ",\n".join(blocks) + "\n}\n")
