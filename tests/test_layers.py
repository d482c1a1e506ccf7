"""Data flows one way: a folder imports only from the rows below its own, and only `model/` reads users' files."""

import ast
import sys
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROWS = (
    "core",
    "geometry",
    "analytic",
    "fem stability",
    "loads",
    "strength",
    "model",
    "design",
    "report",
    "validation",
    "cli",
)
ROW_OF = {folder: row for row, folders in enumerate(ROWS) for folder in folders.split()}
ROOT = Path(__file__).parents[1]
FILE_READERS = {"open", "read_text", "read_bytes", "loadtxt", "genfromtxt", "load_workbook", "load_mesh"}


def nodes(folder):
    for path in (ROOT / folder).rglob("*.py"):
        package = ".".join(["hulltwist", *path.relative_to(ROOT).parts[:-1]])
        yield from ((package, node) for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def imports(folder):
    """The full name of all that a folder imports, at any depth and inside functions too."""
    for package, node in nodes(folder):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("folder", ROW_OF)
def test_a_folder_imports_only_from_rows_below_it(folder):
    others = {name.split(".")[1] for name in imports(folder) if name.startswith("hulltwist.")} - {folder}
    assert [other for other in others if ROW_OF[other] >= ROW_OF[folder]] == []


@pytest.mark.parametrize("folder", [folder for folder, row in ROW_OF.items() if row < ROW_OF["model"]])
def test_nothing_below_the_model_reads_a_file(folder):
    called = [node.func for _, node in nodes(folder) if isinstance(node, ast.Call)]
    assert {getattr(function, "attr", getattr(function, "id", "")) for function in called} & FILE_READERS == set()


def test_analytic_needs_only_numpy_and_scipy():
    libraries = {name.split(".")[0] for name in imports("analytic")}
    assert libraries <= {"hulltwist", "numpy", "scipy", *sys.stdlib_module_names}


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]["packages"]
    assert {package for folder in ROW_OF for package, _ in nodes(folder)} <= set(listed)
