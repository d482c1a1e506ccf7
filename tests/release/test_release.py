"""Programs and files written for an earlier release keep working. Each has its JSON file and its examples here."""

import json
from pathlib import Path

import pytest
import surface
from hulltwist.design import analyse, build_seas, load_inclining_test, load_model, stability, with_values

RELEASES = {name: json.loads((Path(__file__).parent / f"{name}.json").read_text("utf-8")) for name in surface.EXAMPLES}
MODELS = [path for folder in surface.EXAMPLES.values() for path in sorted(folder.glob("*.toml"))]


def breaks(released, present):
    """Whether a call that fitted the released parameters may no longer fit."""
    if released is None:
        return False
    if present is None:
        return True
    # A parameter that was required may have gained a default.
    required = {row.removesuffix(" required") for row in released if row.endswith(" required")}
    present = [next((f"{head} required" for head in required if row.startswith(f"{head} ")), row) for row in present]
    positional = [row for row in released if " positional" in row]
    names = {row.split()[0] for row in released}
    added_required = [row for row in present if row.endswith(" required") and row.split()[0] not in names]
    return present[: len(positional)] != positional or not set(released) <= set(present) or bool(added_required)


@pytest.mark.parametrize("release", RELEASES)
def test_every_public_name_is_there_and_takes_the_same_calls(release):
    present, names = surface.names(), RELEASES[release]["names"]
    assert [name for name in names if name not in present] == []
    assert [name for name, released in names.items() if breaks(released, present[name])] == []


def test_a_changed_signature_is_noticed():
    first, second = "a positional_or_keyword required", "b positional_or_keyword 1"
    assert not breaks([first], [first, second])
    assert not breaks([first], ["a positional_or_keyword 0.0"])
    assert breaks(["a positional_or_keyword 0.0"], [first])
    assert breaks([first, second], [first])
    assert breaks([first, second], [second, first])
    assert breaks([second], [second, "c keyword_only required"])


@pytest.mark.parametrize("release", RELEASES)
def test_every_flag_is_there(release):
    present, flags = surface.flags(), RELEASES[release]["flags"]
    assert [(command, flag) for command in flags for flag in flags[command] if flag not in present[command]] == []


@pytest.mark.parametrize("name", surface.RUNS | surface.LATER_RUNS)
def test_every_json_key_is_there(name):
    released = {key for release in RELEASES.values() for key in release["json"].get(name, ())}
    assert released
    assert released - set(surface.json_keys(name)) == set()


@pytest.mark.parametrize("path", MODELS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_every_example_opens_and_runs(path):
    if path.stem == "inclining":
        assert load_inclining_test(path).solve().gm == pytest.approx(0.6, abs=0.003)
        return
    model = load_model(path)
    assert model.loads or model.roll
    if model.waves:
        model = with_values(model, {"waves.panel_size": 7, "waves.shortest_wave": 45})
    if model.loads:
        assert analyse(model, "bredt", crosscheck=False).girder.max_warping_stress > 1e6
    if model.loading:
        assert stability(model, [10]).gz[0] > 0
    if model.roll:
        assert build_seas(model).calm.natural_frequency > 0
