"""Data flows one way: a folder imports only from the rows below its own, and only `model/` reads users' files."""

import ast
import sys
import tomllib
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROWS = "core; geometry; analytic; fem stability; loads; strength; model; design; report; validation; cli"
ROW_OF = {folder: row for row, folders in enumerate(ROWS.split(";")) for folder in folders.split()}
ROOT = Path(__file__).parents[1]
FILE_READERS = {"open", "read_text", "read_bytes", "loadtxt", "genfromtxt", "load_workbook", "load_mesh"}


def modules(*folders):
    return [path for folder in folders for path in sorted((ROOT / folder).rglob("*.py"))]


def package_of(path):
    return ".".join(["hulltwist", *path.relative_to(ROOT).parts[:-1]])


def nodes(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def imports(*paths):
    """The full name of all that the files import, inside functions and for type checking too."""
    for path in paths:
        for node in nodes(path):
            if isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package_of(path))
                yield from (f"{module}.{alias.name}" for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("folder", ROW_OF)
def test_a_folder_imports_only_from_rows_below_it(folder):
    files = [*modules(folder), *(ROOT / "released").glob(f"{folder}.py")]
    others = {name.split(".")[1] for name in imports(*files) if name.startswith("hulltwist.")}
    assert [other for other in others - {folder, "released", "__version__"} if ROW_OF[other] >= ROW_OF[folder]] == []


def test_only_an_export_list_takes_names_from_released():
    users = [path for path in modules(*ROW_OF) if any(".released." in name for name in imports(path))]
    assert {path.name for path in users} == {"__init__.py"}


def test_no_modules_import_each_other_in_a_circle():
    files = {f"{package_of(path)}.{path.stem}".removesuffix(".__init__"): path for path in modules(*ROW_OF, "released")}
    graph = {}
    for module, path in files.items():
        # A name is taken from a module, or is itself one.
        graph[module] = {name if name in files else name.rpartition(".")[0] for name in imports(path)} - {module}
    assert set(TopologicalSorter(graph).static_order()) >= set(files)


def test_nothing_below_the_model_reads_a_file():
    for path in modules(*(folder for folder, row in ROW_OF.items() if row < ROW_OF["model"])):
        called = [node.func for node in nodes(path) if isinstance(node, ast.Call)]
        readers = {getattr(function, "attr", getattr(function, "id", "")) for function in called} & FILE_READERS
        # The fingerprint takes a file's bytes, and makes no sense of them.
        assert not readers or path.name == "digest.py", path


def test_analytic_needs_only_numpy_and_scipy():
    libraries = {name.split(".")[0] for name in imports(*modules("analytic"))}
    assert libraries <= {"hulltwist", "numpy", "scipy", *sys.stdlib_module_names}


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]["packages"]
    assert {package_of(path) for path in modules(*ROW_OF, "released")} <= set(listed)
