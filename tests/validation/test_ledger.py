import importlib
import re
from dataclasses import replace
from pathlib import Path

import pytest
from hulltwist.validation import Chapter, ledger_report, studies, studies_report, thesis_uniform
from hulltwist.validation.entry import matches


def test_every_verdict_is_the_expected_one_and_the_page_is_current(run, tmp_path):
    outcome = run("validate", "--json", "--out", "ledger")
    rows = {row["quantity"]: row for row in outcome.json["rows"]}
    assert outcome.code == 0
    assert len(rows) == len(outcome.json["rows"]) > 150
    for name, published, computed in (("closed: J", 1817.5, 337.08), ("largest τ, open over closed", 3780, 8.65)):
        assert (rows[name]["published"], rows[name]["computed"]) == pytest.approx((published, computed), rel=2e-4)
        assert rows[name]["verdict"] == "erratum"
    assert "feet" in rows["C in T = C K/√GM"]["note"]
    pages = tmp_path / "ledger/validation.md", Path(__file__).parents[2] / "docs/validation.md"
    written, kept = (
        re.findall(r"^\| (.*?) \| (.*?) \|.*\| (agrees|erratum|differs) \|", page.read_text("utf-8"), re.M)
        for page in pages
    )
    assert written == kept


def test_a_perturbed_solver_turns_a_verdict(monkeypatch):
    module = importlib.import_module("hulltwist.validation.studies")
    solve = module.solve_bredt

    def perturbed(section):
        result = solve(section)
        return replace(result, cell_torsion_constant=1.0001 * result.cell_torsion_constant)

    monkeypatch.setattr(module, "solve_bredt", perturbed)
    report = ledger_report([Chapter("open", "", list(thesis_uniform.open_sections(studies())))])
    assert not report.passed
    assert {row["quantity"]: row["verdict"] for row in report.record["rows"]}["J of the cells"] == "differs"


@pytest.mark.parametrize(
    ("printed", "value", "agrees"),
    [
        ("0.018", 0.01868, True),
        ("0.018", 0.01751, True),
        ("0.014", 0.0134, False),
        ("-7e8", -7.9e8, True),
        ("2.50", 2.52, False),
        ("0", 0.7, False),
    ],
)
def test_the_tolerance_follows_the_digits(printed, value, agrees):
    assert matches(printed, value) == agrees


def test_the_three_studies():
    record = studies_report(studies()).record
    slit = record["constant"][-1]
    assert slit["semi_infinite_warping_stress"] / slit["max_warping_stress"] == pytest.approx(1.44, abs=0.005)
    assert [len(record[name]) for name in ("uniform", "constant", "rule", "rule_stations")] == [8, 7, 7, 77]
    assert record["rule"][2]["max_warping_stress"] == pytest.approx(898.5e6, rel=0.005)
    for station in record["rule_stations"][22:33]:
        resisted = 200e9 * (5.52018 / 2.6 * station["twist_rate"] - 21407.32 * station["twist_third_derivative"])
        assert resisted == pytest.approx(station["torque"], abs=2e3)
