import ast
import sys
from pathlib import Path

import pytest

ROWS = {"geometry": 0, "analytic": 1, "fem": 2, "stability": 2, "design": 3, "report": 4, "validation": 5, "cli": 6}
ROOT = Path(__file__).parents[1]


def imports(folder):
    for path in (ROOT / folder).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield node.level, (node.module or node.names[0].name).split(".")[0]
            elif isinstance(node, ast.Import):
                yield from ((0, alias.name.split(".")[0]) for alias in node.names)


@pytest.mark.parametrize("folder", ROWS)
def test_a_folder_imports_only_from_rows_below_it(folder):
    found = set(imports(folder))
    assert [name for level, name in found if level == 2 and ROWS[name] >= ROWS[folder]] == []
    assert not {name for level, name in found if level == 0} & {"hulltwist", *ROWS}


def test_analytic_needs_only_numpy_and_scipy():
    assert {name for level, name in imports("analytic") if level == 0} <= {"numpy", "scipy", *sys.stdlib_module_names}
