"""The verdict in a terminal."""

import pytest
from hulltwist.design import example

SHIP = example("barge-stiffened"), "--engine", "bredt"


@pytest.mark.parametrize("width", [80, 100, 200])
def test_the_verdict_fits_the_terminal_and_loses_no_word(run, monkeypatch, width):
    piped = run("analyse", *SHIP, "--brief").out
    monkeypatch.setattr("rich.console.Console.is_terminal", True)
    monkeypatch.setattr("rich.console.Console._detect_color_system", lambda _: None)
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.setenv("TERM", "xterm")
    shown = run("analyse", *SHIP, "--brief").out
    assert max(map(len, shown.splitlines())) <= width

    def words(text):
        return sorted(text.replace(";", "").replace("─", "").split())

    assert words(shown) == words(piped)


def test_a_narrow_failure_does_not_read_as_one(run):
    twist = next(c for c in run("analyse", *SHIP, "--json").json["strength"]["checks"] if c["quantity"] == "twist_deg")
    limit = twist["value"] / 1.0001
    shown = run("analyse", *SHIP, "--brief", "--set", f"limits.twist_deg={limit}").out
    assert any(line.split()[:3] == ["FAIL", "twist", "1.001"] for line in shown.splitlines())


def test_the_record_gives_the_key_of_each_gap(run):
    strength = run("analyse", example("barge"), "--engine", "bredt", "--json").json["strength"]
    keys = dict(zip(strength["not_checked"], strength["not_checked_keys"], strict=True))
    assert (keys["buckling"], keys["stresses in bulkheads"]) == ("material.grade", "")
