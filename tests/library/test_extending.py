"""CONTRIBUTING.md's recipes, followed to the letter in a copy of the source: each changes one file."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHIP = """
material = { grade = "AH36" }
section = { mirror = true, plates = [[0, 0, 8, 0, 0.06], [8, 0, 8, 10, 0.06], [8, 10, 4, 10, 0.06]] }
girder = { length = 100, hatches = [[10, 90]], frames = { spacing = 0.8 }, stations = 21 }
loads = { torque = "20 MN*m" }
optimise = { hatch_width = [4, 15] }
"""
SCRIPT = """
import json, sys, warnings
from hulltwist import analyse, analysis_report, load_model, optimise, sweep, with_values
warnings.simplefilter("ignore")
model = load_model("ship.toml")
def verdict(**keys):
    result = analyse(with_values(model, keys), "bredt", crosscheck=False)
    checks = {check.quantity: check.value for check in result.strength.checks}
    return checks, result.strength.not_checked, analysis_report(result).verdict
"""


def recipe(title):
    section = (ROOT / "CONTRIBUTING.md").read_text("utf-8").split(f"## {title}\n")[1]
    return re.search(r"```\w*\n(.*?)```", section, re.DOTALL)[1]


@pytest.fixture
def source(tmp_path):
    for package in ROOT.glob("*/__init__.py"):
        target = tmp_path / "hulltwist" / ("" if package.parent.name == "root" else package.parent.name)
        shutil.copytree(package.parent, target, ignore=shutil.ignore_patterns("__pycache__"), dirs_exist_ok=True)
    (tmp_path / "ship.toml").write_text(SHIP)
    return tmp_path / "hulltwist"


def run_in(source, lines):
    """What the lines print, as JSON."""
    options = {"cwd": source.parent, "env": os.environ | {"PYTHONPATH": str(source.parent)}, "text": True}
    return json.loads(subprocess.check_output([sys.executable, "-c", SCRIPT + lines], **options))


def test_a_new_check_is_obeyed_everywhere_or_listed(source):
    table = source / "strength" / "table.py"
    table.write_text(table.read_text("utf-8").replace("KINDS = (\n", "KINDS = (\n" + recipe("Add a check")), "utf-8")
    lines = """
free, unlimited, _ = verdict()
*_, no_hatch, _ = verdict(**{"girder.hatches": [], "limits.twist_rate": 1e-9})
limit = 1.2 * free["twist_rate"]
model = with_values(model, {"limits.twist_rate": limit})
found = optimise(model, "bredt")
width = found.best["section.hatch_width"]
rows = sweep(model, {"section.hatch_width": [width, width + 0.02]})
failing = verdict(**{"section.hatch_width": 15})[2]
ungraded = optimise(with_values(model, {"material.grade": ""}), "bredt").best
print(json.dumps([unlimited, no_hatch, found.governing.quantity, list(rows), failing, found.best, ungraded]))
"""
    unlimited, no_hatch, governing, (widest, wider), failing, best, ungraded = run_in(source, lines)
    assert "twist rate (no limit)" in unlimited
    assert "twist rate (no hatch)" in no_hatch
    assert governing == wider["governing"] == "twist_rate"
    assert widest["utilisation"] <= 1 < wider["utilisation"] == wider["twist_rate_utilisation"]
    assert re.search(r"FAILS.*twist rate \S*[1-9]\S* of \S*[1-9]\S* rad/m", failing)
    assert ungraded == best


def test_a_new_rule_is_obeyed_everywhere_or_listed(source):
    (source / "loads" / "rules" / "societies" / "made_up.py").write_text(recipe("Add a rule"), "utf-8")
    lines = """
rule = {"name": "made-up", "draught": 6, "block_coefficient": 0.8, "cargo_mass": 4e6}
given = verdict(**{"loads.torque": 100 * 100 * 16**2 * 6 + 4e6})[0]["twist_deg"]
model = with_values(model, {"loads": {"rule": rule}, "limits.twist_deg": 1.2 * given})
own = verdict()[0]["twist_deg"]
found = optimise(model, "bredt")
width = found.best["section.hatch_width"]
rows = sweep(model, {"section.hatch_width": [width, width + 0.02]})
rounded, gaps, _ = verdict(**{"girder.corner_radius": 0.5})
try:
    verdict(**{"loads.horizontal_bending": "rule"})
except ValueError as error:
    print(json.dumps([given, own, rows["utilisation"], found.analysis.loads.notes, list(rounded), gaps, str(error)]))
"""
    given, own, (widest, wider), notes, checked, gaps, refusal = run_in(source, lines)
    assert own == pytest.approx(given)
    assert widest <= 1 < wider
    assert "made up" in notes[0]
    assert "corner_stress" in checked and "corner_fatigue" not in checked and "fatigue" in gaps
    assert "no horizontal moment" in refusal
