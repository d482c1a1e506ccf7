"""What a script gets back: names that say what they hold, and results that it can keep, index and plot."""

import json
import pickle
import subprocess
import sys

import hulltwist
import numpy as np
import pytest
from hulltwist import (
    HulltwistError,
    Runner,
    Ship,
    analyse,
    analysis_report,
    example,
    load_model,
    optimise,
    sweep,
    with_values,
    write_report,
)
from hulltwist.design import analyses, dossier
from hulltwist.report import (
    chapters,
    optimum_report,
    sweep_report,
    write_csv,
    write_girder,
    write_series,
    write_workbook,
)
from matplotlib.figure import Figure

WIDTHS = {"section.hatch_width": [6, 8, 10]}


def test_the_root_offers_the_usual_names_and_loads_none_of_them_early():
    assert all(callable(getattr(hulltwist, name)) for name in hulltwist.__all__)
    script = "import sys, hulltwist; print(hulltwist.__version__, 'numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == [
        hulltwist.__version__,
        "False",
    ]
    printed = subprocess.check_output([sys.executable, "-m", "hulltwist", "--version"], text=True)
    assert printed.split() == ["hulltwist", hulltwist.__version__]


def test_a_sweep_has_the_twist_that_is_checked(open_hull):
    girder = {"length": 80, "aft": "fork", "fore": "fork", "hatches": [[10, 70]], "frames": [{"spacing": 0.6}]}
    model = open_hull(girder=girder, loads={"point_torques": [[40, 2e7]]}, limits={"twist_deg": 0.1})
    table = sweep(model, {"girder.length": [80]})
    (row,) = table
    assert (row["twist_deg"], row["governing"]) == (pytest.approx(0, abs=1e-9), "twist_deg")
    assert row["max_twist_deg"] == pytest.approx(analyse(model, "bredt", crosscheck=False).girder.max_twist_deg)
    assert row["utilisation"] == row["twist_deg_utilisation"] == pytest.approx(row["max_twist_deg"] / 0.1)
    assert f"{row['max_twist_deg']:.3f}" in sweep_report(table).tables[0].cells()[0]


def test_a_sweep_has_a_verdict_where_only_a_segment_has_a_grade(open_hull):
    plates = [plate.model_copy(update={"grade": "A"}) for plate in open_hull().section.plates]
    segment = {"x": [30, 50], "section": {"mirror": True, "plates": plates}}
    model = with_values(open_hull(), {"girder.segments": [segment]})
    expected = analyse(model, "bredt", crosscheck=False).strength.governing.utilisation
    assert sweep(model, {"loads.torque": [5e6]})["utilisation"] == [pytest.approx(expected)]


def test_the_whole_normal_stress_has_its_own_name(open_hull):
    result = analyse(open_hull(girder={"length": 80}, loads={"vertical_bending": 1e8}), "bredt", crosscheck=False)
    bent = result.cases["as given"]
    assert bent.max_normal_stress == pytest.approx(1e8 / result.main.bending.section_modulus_deck, rel=0.01)
    assert bent.probe((40, 5, 7)).normal_stress == pytest.approx(bent.max_normal_stress)


def test_a_written_report_keeps_its_warnings(tmp_path):
    result = analyse(load_model(example("barge-inner-side")), "bredt", crosscheck=False)
    write_report(analysis_report(result), str(tmp_path), ["the user's own"])
    assert result.warnings
    assert json.loads((tmp_path / "analysis.json").read_text("utf-8"))["warnings"] == [
        "the user's own",
        *result.warnings,
    ]


def test_every_path_may_be_text(open_hull, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = analyse(open_hull(), "bredt", crosscheck=False)
    tables = analysis_report(result).tables
    written = [write_csv(tables[0], "a.csv"), write_workbook(tables[:1], "a.xlsx"), write_girder(result, "a.vtu")]
    written += write_series([(0.0, result)], "series")
    assert all(path.stat().st_size for path in written)
    assert [sweep(open_hull(), WIDTHS, runner=Runner(folder="kept")).rows.resumed for _ in range(2)] == [0, 3]


def test_the_searches_take_a_ship_in_her_condition():
    ship = Ship(load_model(example("coaster-conditions")))
    ballast, width = ship.in_condition("ballast"), {"section.hatch_width": [11.2]}
    own = analyse(ballast, "bredt", crosscheck=False).strength.governing.utilisation
    assert sweep(ballast, width)["utilisation"] == [pytest.approx(own)]
    assert sweep(ship, width)[0]["utilisation"] > 1.01 * own
    assert [result.strength.governing.utilisation for _, result in analyses(ballast, width)] == [pytest.approx(own)]
    found = optimise(with_values(ballast, {"optimise": {"hatch_width": [9, 9.5]}}), "bredt")
    assert {case.condition for case in found.analysis.loads.cases} == {"ballast"}


def test_results_pickle(open_hull):
    model = open_hull(material={"grade": "A"}, loads={"torque": 5e6, "horizontal_bending": 1e7})
    result, table, found = analyse(model, "skfem"), sweep(model, WIDTHS), optimise(model, "bredt")
    ship = Ship(model)
    everything = result, table, found, ship, dossier(with_values(ship, {"loads": None}), "bredt")
    analysis, rows, optimum, same_ship, whole = pickle.loads(pickle.dumps(everything))
    assert analysis.strength.checks == result.strength.checks
    assert analysis.cases["as given"].max_von_mises == result.cases["as given"].max_von_mises
    assert np.array_equal(analysis.utilisations[1], result.utilisations[1])
    assert list(rows) == list(table)
    assert optimum_report(optimum).verdict == optimum_report(found).verdict
    assert same_ship.section.hatch_width == whole.section.section.hatch_width == 8


def test_reports_pickle():
    found = dossier(with_values(load_model(example("barge")), {"roll": None}), "bredt")
    reports = [*chapters(found).values(), analysis_report(found.analysis)]
    assert [report.verdict for report in pickle.loads(pickle.dumps(reports))] == [each.verdict for each in reports]


def test_an_error_at_a_key_pickles(open_hull):
    with pytest.raises(HulltwistError) as error:
        open_hull(girder={"length": -1})
    assert str(pickle.loads(pickle.dumps(error.value))) == str(error.value)


def test_a_sweep_is_indexed_by_row_and_by_column(open_hull, monkeypatch):
    table = sweep(open_hull(), WIDTHS)
    assert [table[0]["hatch_width"], table[-1]["hatch_width"], table.rows[1]["hatch_width"]] == [6, 10, 8]
    assert (len(table), table[1:], table["hatch_width"]) == (3, list(table)[1:], [6, 8, 10])
    with pytest.raises(IndexError):
        table[3]
    with pytest.raises(HulltwistError, match="did you mean 'steel_mass'"):
        table["steel_mas"]
    frame = table.to_frame()
    assert (list(frame.columns), frame["steel_mass"].tolist()) == (table.columns, table["steel_mass"])
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(HulltwistError, match="pip install pandas"):
        table.to_frame()


def test_results_draw_on_the_axis_that_they_are_given(open_hull):
    model = open_hull(loads={"torque": 5e6, "cases": [{"name": "calm"}, {"name": "storm", "torque_factor": 2}]})
    result, table = analyse(model, "bredt", crosscheck=False), sweep(model, WIDTHS)
    leading, calm, stresses, swept = Figure().subplots(4)
    assert result.plot_twist(leading) is leading
    assert leading.lines[0].get_ydata() == pytest.approx(2 * result.plot_twist(calm, "calm").lines[0].get_ydata())
    assert result.plot_stresses(stresses).lines[1].get_ydata().max() == pytest.approx(
        2e-6 * result.girder.max_normal_stress
    )
    assert table.plot("steel_mass", swept).lines[0].get_ydata().tolist() == pytest.approx(
        np.divide(table["steel_mass"], 1e3)
    )
    with pytest.raises(HulltwistError, match="did you mean 'storm'"):
        result.plot_twist(case="strom")
