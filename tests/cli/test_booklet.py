"""Several loading conditions, cross curves, the limiting KG, and a report with a part missing."""

import math

import pytest
from hulltwist.design import example, load_model, stability, sweep, with_values

BOX = """
[hull]
outlines = [[[-10, 0], [10, 0], [10, 12], [-10, 12]]]
length = 100
[[compartments]]
name = "hold"
x = [45, 55]
[[conditions]]
name = "stiff"
mass = "10250 t"
centre_of_gravity = [50, 0, 6]
[[conditions]]
name = "<tender>"
mass = "10250 t"
centre_of_gravity = [50, 0, 9.1]
[[conditions]]
name = "deep"
mass = "14350 t"
centre_of_gravity = [50, 0, 7]
"""
ROLL = "[roll]\nlinear_damping = 0.02\nwave_heights = [1]\nwavelengths = [100]\ngrid = 10\n"


def test_gz_runs_every_condition_and_names_the_governing_one(run, write):
    outcome = run("gz", write("box.toml", BOX), "--json", "--heels", "10")
    rows = outcome.json["conditions"]
    assert (outcome.code, outcome.json["condition"], outcome.json["passed"]) == (1, "<tender>", False)
    assert [row["passed"] for row in rows] == [True, False, True]
    assert [row["gm"] for row in rows] == pytest.approx([2.5 + 20 / 3 - 6, 2.5 + 20 / 3 - 9.1, 3.5 + 100 / 21 - 7])
    assert run("gz", "box.toml", "--condition", "stiff").code == 0
    assert "did you mean 'stiff'" in run("gz", "box.toml", "--condition", "stif").err
    assert not stability(load_model("box.toml")).passed


def test_a_condition_that_sinks_governs_and_the_others_are_still_given(run, write):
    outcome = run("gz", write("box.toml", BOX), "--json", "--set", "conditions.deep.mass=3e7")
    assert (outcome.code, outcome.json["condition"], outcome.json["outcome"]) == (1, "deep", "sinks")
    assert [row["outcome"] for row in outcome.json["conditions"]] == ["floats", "floats", "sinks"]


def test_damage_runs_every_condition(run, write):
    every = run("damage", write("box.toml", BOX), "--rules", "load-line", "--json").json
    assert [(row["condition"], row["outcome"]) for row in every["rows"]] == [
        ("stiff", "survives"),
        ("<tender>", "fails"),
        ("deep", "survives"),
    ]
    one = run("damage", "box.toml", "--flood", "hold", "--rules", "load-line", "--json")
    assert (one.code, one.json["condition"], every["condition"]) == (1, "<tender>", "<tender>")
    lengths = run("damage", "box.toml", "--floodable-length", "--permeability", 1, "--json").json["floodable_length"]
    assert lengths[12] == pytest.approx(100 * (1 - 7 / 11.924), abs=0.01)


def test_roll_takes_each_conditions_own_period(run, write):
    model = write("box.toml", BOX.replace("9.1]", "8]") + ROLL)
    rolled, heeled = (run(command, model, "--json", "--out", "out").json["conditions"] for command in ("roll", "gz"))
    assert [row["natural_period"] for row in rolled] == pytest.approx([row["roll_period"] for row in heeled])
    assert len({row["cases"][0]["frequency_ratio"] for row in rolled}) == 3


def test_analyse_holds_every_case_of_every_condition(run):
    arguments = "analyse", example("coaster-conditions"), "--engine", "bredt", "--json"
    together = run(*arguments).json["strength"]
    alone = {
        name: run(*arguments, "--condition", name).json["strength"] for name in ("laden", "light cargo", "ballast")
    }
    worst = max(alone, key=lambda name: alone[name]["governing"]["utilisation"])
    assert (together["condition"], len({check["case"] for check in together["checks"]})) == (worst, 6)
    assert together["governing"]["utilisation"] == pytest.approx(alone[worst]["governing"]["utilisation"], rel=0.005)
    (row,) = sweep(load_model(example("coaster-conditions")), {"girder.stations": [101]}).rows
    assert row["utilisation"] == pytest.approx(together["governing"]["utilisation"])


def test_cross_curves_of_a_box(run, write):
    """While the sides stay wall-sided, KN = (KB + BM + BM tan²φ / 2) sin φ."""
    result = run(
        "cross-curves", write("box.toml", BOX), "--displacement", "10250t,14350t", "--heels", "0,10,25", "--json"
    ).json
    for row, draught in zip(result["rows"], (5, 7), strict=True):
        radius, heels = 400 / 12 / draught, map(math.radians, result["heel_deg"])
        expected = [(draught / 2 + radius + radius * math.tan(heel) ** 2 / 2) * math.sin(heel) for heel in heels]
        assert [row["draught"], *row["kn"]] == pytest.approx([draught, *expected], abs=1e-6)
    assert "outside the hull" in run("cross-curves", "box.toml", "--draught", "13").err


def test_the_limiting_kg_curve_is_where_the_verdict_turns(run, write):
    rows = run("limiting-kg", write("box.toml", BOX), "--draught", "5,10.5", "--json", "--out", "out").json["rows"]
    assert (rows[0]["criterion"], rows[0]["least_gm"]) == ("GM", pytest.approx(0.15, abs=1e-3))
    for row in rows:
        loadings = [
            {"mass": row["displacement"], "centre_of_gravity": [50, 0, row["limiting_kg"] + step]}
            for step in (0, 0.002)
        ]
        below, above = (
            stability(with_values(load_model("box.toml"), {"conditions": [], "loading": loading}))
            for loading in loadings
        )
        assert below.passed
        assert [criterion.name for criterion in above.criteria if not criterion.passed] == [row["criterion"]]


def test_a_report_lists_the_weights_and_is_written_though_a_part_fails(run, write, tmp_path):
    outcome = run("report", write("box.toml", BOX + ROLL + "kernel_angle_deg = 170\n"), "--out", "out", "--json")
    verdicts, page = outcome.json["verdicts"], (tmp_path / "out/report.html").read_text("utf-8")
    assert (outcome.code, verdicts["Roll"][:12]) == (0, "NOT COMPUTED")
    assert "kernel angle" in verdicts["Roll"]
    assert "'<tender>' governs" in verdicts["Stability"]
    assert all(words in page for words in ("Weights 2, &lt;tender&gt;", 'id="cross-curves"', 'id="limiting-kg"'))
