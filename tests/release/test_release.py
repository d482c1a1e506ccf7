"""Programs and files written for release 0.1.0 keep working. `0.1.0.json` and `examples/` are that release's."""

import json
from pathlib import Path

import pytest
import surface
from hulltwist.design import analyse, build_seas, load_inclining_test, load_model, stability

RELEASE = json.loads((Path(__file__).parent / "0.1.0.json").read_text("utf-8"))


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


def test_every_public_name_is_there_and_takes_the_same_calls():
    present = surface.names()
    assert [name for name in RELEASE["names"] if name not in present] == []
    assert [name for name, released in RELEASE["names"].items() if breaks(released, present[name])] == []


def test_a_changed_signature_is_noticed():
    first, second = "a positional_or_keyword required", "b positional_or_keyword 1"
    assert not breaks([first], [first, second])
    assert not breaks([first], ["a positional_or_keyword 0.0"])
    assert breaks(["a positional_or_keyword 0.0"], [first])
    assert breaks([first, second], [first])
    assert breaks([first, second], [second, first])
    assert breaks([second], [second, "c keyword_only required"])


def test_every_flag_is_there():
    present = surface.flags()
    assert {name: set(flags) - set(present[name]) for name, flags in RELEASE["flags"].items()} == {
        name: set() for name in RELEASE["flags"]
    }


@pytest.mark.parametrize("name", surface.RUNS)
def test_every_json_key_is_there(name):
    assert set(RELEASE["json"][name]) - set(surface.json_keys(surface.RUNS[name])) == set()


@pytest.mark.parametrize("path", sorted(surface.EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_opens_and_runs(path):
    if path.stem == "inclining":
        assert load_inclining_test(path).solve().gm == pytest.approx(0.6, abs=0.003)
        return
    model = load_model(path)
    assert model.loads or model.roll
    if model.loads:
        assert analyse(model, "bredt", crosscheck=False).girder.max_warping_stress > 1e6
    if model.loading:
        assert stability(model, [10]).gz[0] > 0
    if model.roll:
        assert build_seas(model).calm.natural_frequency > 0
