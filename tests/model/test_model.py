import contextlib
import inspect
import tomllib
from pathlib import Path

import pytest
from hulltwist.core import HulltwistError, HulltwistWarning, units
from hulltwist.core.common_units import COMMON_FACTORS
from hulltwist.design import (
    Girder,
    Loads,
    Model,
    analyse,
    example,
    examples,
    hydrostatic_table,
    load_inclining_test,
    load_model,
    parse_range,
    resolve,
    to_si,
    with_values,
)
from hulltwist.geometry import Material, barge
from hulltwist.model.section_spec import BargeSpec
from hypothesis import given, settings, strategies as st

FIXTURES = Path(__file__).parents[1] / "format1"
SMALL = (
    '# güverte\n[section]\nbarge = { deck_width = "4000 mm" }\n[girder]\nlength = 230\n[loads]\ntorque = "216 MN*m"\n'
)


def test_the_short_script():
    section = barge(deck_width=4.0)
    result = analyse(Model(section=section, girder=Girder(length=230, aft="fixed"), loads=Loads(torque=2.16e8)))
    assert result.girder.max_warping_stress == pytest.approx(229.1e6, rel=0.03)
    assert result.section.engine == "sectionproperties"
    assert all(row.agrees for row in result.crosscheck)
    assert "torsion_constant" in result._repr_html_()
    assert section._repr_svg_().startswith("<svg")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1254"])
def test_files_from_notepad(write, encoding):
    model = load_model(write("model.toml", SMALL.replace("\n", "\r\n").encode(encoding)))
    assert (model.section.barge.deck_width, model.loads.torque) == (4, 2.16e8)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("20 mm", "m", 0.02),
        ("82000 t", "kg", 82e6),
        ("216 MN·m", "N*m", 2.16e8),
        ("5kNm", "N*m", 5e3),
        ("1.025 t/m3", "kg/m^3", 1025),
        ("2 cm⁴", "m^4", 2e-8),
        ("235 N/mm²", "Pa", 235e6),
        ("10 knots", "m/s", 5.14444),
    ],
)
def test_units(text, unit, value):
    assert to_si(text, unit) == pytest.approx(value)


def test_ranges_include_their_end():
    assert parse_range("0:0.3:0.1") == [0, 0.1, 0.2, 0.3]
    assert parse_range("20mm:10mm:-5mm") == [0.02, 0.015, 0.01]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("deck_width", "dek_width", "section.barge.dek_width: unknown key; did you mean 'deck_width'"),
        ("[loads]", "[load]", "load: unknown key; did you mean 'loads'"),
        ("230", "nan", "girder.length: nan is not a finite"),
        ("230", "true", "girder.length: True is not a number"),
        ("230", '"230 kg"', "wrong kind of unit"),
        ("230", '"230,5 m"', "decimal point"),
        ("230", "230,5", "line 5.*Use a decimal point"),
        ("230", "230 m", "in quotes"),
        ("length = 230", "", "girder.length: it is missing"),
        ("230", '230\naft = "clamped"', "girder.aft: it should be 'fixed', 'fork' or 'free'"),
        ("216 MN*m", "5 ton*m", "write t for 1000 kg"),
        ("# güverte", "format = 2", "reads format 1"),
        ("barge = {", "plates = [[0, 0, 1, 0]]\n#", "section.plates.0: it has 4 values"),
    ],
)
def test_mistakes_are_placed(write, old, new, message):
    with pytest.raises(HulltwistError, match=f"model.toml: .*{message}"):
        load_model(write("model.toml", SMALL.replace(old, new)))


def test_the_barges_keys_are_its_arguments_and_a_material_is_taken():
    assert set(BargeSpec.model_fields) == set(inspect.signature(barge).parameters)
    assert Model(material=Material(70e9)).material.build() == Material(70e9)


def test_keys_reach_into_lists_by_index_name_and_star():
    changes = {"section.plates.deck.thickness": 0.03, "girder.hatches.0.1": 40, "girder.bulkheads.*.thickness": "9 mm"}
    model = with_values(load_model(example("plates")), changes)
    assert model.section.plates[5].thickness == 0.03
    assert model.girder.hatches[0] == (14, 40)
    assert model.girder.bulkheads[0].thickness == pytest.approx(0.009)


def test_hatch_width_moves_the_inner_side_and_the_coaming():
    section = with_values(load_model(example("container-ship")), {"section.hatch_width": 41}).build_section()
    plates = {plate.name: plate for plate in section.plates}
    assert section.hatch_width == 41
    assert [plates[name].end[0] for name in ("inner side port", "coaming top port", "side port")] == pytest.approx(
        [20.5, 21.3, 24]
    )
    assert load_model(example("container-ship")).build_section().stiffener_counts.sum() >= 300


def test_the_common_units_are_what_pint_makes_them():
    assert {pair: units._factor_by_pint(*pair) for pair in COMMON_FACTORS} == COMMON_FACTORS


@pytest.mark.parametrize(
    ("arc", "frames", "words"),
    [({"bulge": 0.1}, {}, "bulge or radius was not used"), ({}, {"between": [0, 15]}, "every x was taken")],
)
def test_a_key_that_another_overrules_is_warned_of(arc, frames, words):
    bottom = {"start": [-5, 0], "end": [5, 0], "through": [0, -1], "thickness": 0.01, **arc}
    plates = [bottom, [5, 0, 5, 6, 0.01], [-5, 0, -5, 6, 0.01]]
    model = Model(section={"plates": plates}, girder={"length": 30, "frames": [{"x": [10, 20], **frames}]})
    with pytest.warns(HulltwistWarning, match=words):
        model.build_layout()


def test_hydrostatics_are_in_the_water_of_the_chosen_condition():
    loading = {"mass": 1e6, "centre_of_gravity": [25, 0, 2]}
    conditions = [{"name": "sea", **loading}, {"name": "river", "water_density": 1000, **loading}]
    ship = resolve(Model(hull={"outlines": [[[-5, 0], [5, 0], [5, 6], [-5, 6]]], "length": 50}, conditions=conditions))
    (row,) = hydrostatic_table(ship.in_condition("river"), [2.0])
    assert row.displacement == pytest.approx(1e6)


def test_format_1_files_open_whole():
    model = load_model(FIXTURES / "ship.toml")
    assert set(tomllib.loads((FIXTURES / "ship.toml").read_text("utf-8"))) == model.model_fields_set
    assert set(Model.model_fields) - model.model_fields_set == {"conditions", "waves"}
    result = analyse(model, "bredt", crosscheck=False)
    assert result.section.area == pytest.approx(
        2 * (5 * 0.012 + 1.5708 * 0.012 + 6 * 0.01 + 6 * 0.01 + 1.2 * 0.02 + 0.00156) + 0.01, rel=1e-4
    )
    assert [len(each) for each in (result.probes, result.hatches, result.cross_decks, result.loads.cases)] == [
        1,
        2,
        1,
        2,
    ]
    assert load_inclining_test(FIXTURES / "inclining.toml").solve().gm == pytest.approx(0.6)


def test_every_example_has_a_summary_line_and_is_plain_ascii():
    assert len(examples()) > 10
    assert all(path.read_text("ascii").startswith("# ") for path in examples().values())


def leaves(tree, path=()):
    if isinstance(tree, dict | list):
        for key in tree if isinstance(tree, dict) else range(len(tree)):
            yield (*path, key)
            yield from leaves(tree[key], (*path, key))


KEYS = list(leaves(tomllib.loads(example("plates").read_text("utf-8"))))
VALUES = st.sampled_from(
    [0, -1, 1e-9, 1e-3, 0.5, 7, 1e4, 1e17, float("inf"), "", "x", "3 mm", True, [], [1], [[1, 2]], {}, {"x": 1}]
)


@settings(max_examples=250)
@given(st.sampled_from(KEYS), VALUES)
def test_fuzzed_models_give_a_result_or_a_clear_error(key, value):
    tree = branch = tomllib.loads(example("plates").read_text("utf-8"))
    for step in key[:-1]:
        branch = branch[step]
    branch[key[-1]] = value
    with contextlib.suppress(HulltwistError):
        assert 0 <= analyse(Model(**tree), "bredt", crosscheck=False).girder.max_von_mises < float("inf")
