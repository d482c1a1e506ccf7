"""The finite strips against closed forms, other programs' values, and invariants."""

import math
from pathlib import Path

import meshio
import numpy as np
import pytest
from hulltwist import HulltwistError, Plate, Section, example, load_model, resolve
from hulltwist.design import buckling
from hulltwist.fem import signature_curve
from hulltwist.fem.strips.model import Strips, cut_into_strips
from hulltwist.geometry import Material

TESTS = Path(__file__).parents[2]
STEEL = Material(206e9)
CHANNEL = [[0, 0, 0.1, 0, 0.002], [0.1, 0, 0.1, 0.075, 0.002], [0.1, 0.075, 0.08, 0.075, 0.002]]


def test_a_lipped_channel_buckles_locally_by_distortion_and_as_a_whole():
    curve = signature_curve(Section(CHANNEL, mirror=True), STEEL, 1e6, lengths=[0.15, 0.65, 3])
    assert curve.factor == pytest.approx([103.96, 203.5, 148.0], rel=0.003)


@pytest.mark.parametrize(
    ("lip", "expected"),
    [(None, 48.0), ((0.03, 0.012), 64.3), ((0.05, 0.01), 80.2), ((0.1, 0.012), 201.8), ((0.3, 0.02), 231.0)],
)
def test_a_coaming_that_is_clamped_at_its_root(lip, expected):
    plates = [[0, 0, 0, 1, 0.014], *([[0, 1, lip[0], 1, lip[1]]] if lip else [])]
    strips, _ = cut_into_strips(Section(plates).walls)
    model = Strips(strips, STEEL)
    root = model.freedoms[strips.nearest_node((0, 0)), 1:]

    def factor(length):
        stiffness = model.matrix(model.stiffness(length))
        stiffness[root, root] *= 1e8
        return model.lowest_mode(stiffness.data, model.softening(np.full((len(strips), 2), 1e6), length))[0]

    assert min(factor(2.8 / count) for count in range(1, 7)) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("file", "moment", "span", "expected", "plate"),
    [
        ("cases/verdict/coaming_lip", -1000, 2.8, 0.277, ("coaming", "lip")),
        ("cases/verdict/deck_girder_2.4", -2800, 3.6, 0.141, "girder web"),
        ("cases/verdict/slender_web", 1000, 2.8, 0.146, "bottom"),
        ("cases/verdict/two_at_a_node_0", 1000, 2.8, 0.289, "girder"),
        ("cases/verdict/strakes_two", -120, 0.65, 0.537, "side"),
        ("cases/verdict/combined_framing", -280, 3.5, 0.466, "deck"),
        ("release/examples-0.2.0/barge-stiffened", -5000, 2.875, 5.02, "inner side"),
        ("release/examples-0.2.0/barge-stiffened", 5000, 2.875, 1.198, "centre girder"),
        ("release/examples-0.2.0/container-ship", 12000, 3.2, 0.659, "centre girder"),
    ],
)
def test_whole_sections_agree_with_another_program(file, moment, span, expected, plate):
    study = buckling(load_model(TESTS / f"{file}.toml"), vertical_bending=moment * 1e6, lengths=span / np.arange(1, 7))
    lowest = min(study.curve.modes, key=lambda mode: mode.factor)
    assert lowest.factor == study.curve.factor.min() == pytest.approx(expected, rel=0.01)
    assert lowest.plate.startswith(plate)


def tube(**keys):
    return Section([Plate.arc((0, 0), 1, start, start + 180, 0.01, "tube") for start in (0, 180)], **keys)


def test_a_tube_buckles_as_a_cylinder_and_as_a_column():
    short, long = signature_curve(tube(), STEEL, 1.0, lengths=[1.728 * 0.1, 300]).factor
    assert short == pytest.approx(206e9 * 0.01 / math.sqrt(3 * 0.91), rel=0.02)
    assert long == pytest.approx(math.pi**2 * 206e9 / 2 / 300**2, rel=0.005)


def test_another_metal_buckles_at_the_same_strain():
    plates = [Plate(row[:2], row[2:4], row[4], youngs_modulus=70e9) for row in CHANNEL]
    factors = [
        signature_curve(Section(each, mirror=True), STEEL, 1e6, lengths=[0.4]).factor for each in (plates, CHANNEL)
    ]
    assert factors[0] == pytest.approx(factors[1])


def test_a_corrosion_addition_raises_the_stress_by_half_and_lowers_the_capacity_by_all():
    def factor(**keys):
        return signature_curve(Section(CHANNEL, mirror=True, **keys), STEEL, 0, 1e3, lengths=[0.15]).factor[0]

    assert factor(corrosion_addition=4e-4) == pytest.approx(factor() * 0.8**2 * 0.9, rel=0.003)


def test_the_sense_of_each_moment_presses_the_right_plate():
    box = Section(
        [Plate((0, 0), (1, 0), 0.01, "low"), Plate((1, 0), (1, 2), 0.01, "side"), Plate((1, 2), (0, 2), 0.01, "high")],
        mirror=True,
    )
    pressed = [
        signature_curve(box, STEEL, 0, *moments, lengths=[2]).modes[0].plate for moments in ((1, 0), (-1, 0), (0, 1))
    ]
    assert [pressed[0][:3], pressed[1][:4], pressed[2]] == ["low", "high", "side starboard"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"compression": -1e6}, "no part"),
        ({"compression": 1e6, "lengths": [0, 1]}, "above zero"),
        ({"compression": 1e6, "lengths": [3e4]}, "round-off"),
        ({}, "give --compression"),
    ],
)
def test_what_cannot_buckle_is_refused(keys, words):
    with pytest.raises(HulltwistError, match=words):
        buckling(load_model(example("barge")).model_copy(update={"loads": None}), **keys)


def test_the_command_gives_the_curve_and_writes_the_modes(run, write, tmp_path):
    model = write("channel.toml", f"material.youngs_modulus = 206e9\nsection = {{ mirror = true, plates = {CHANNEL} }}")
    by_stress = run("buckling", model, "--compression", "1 MPa", "--out", "out", "--json").json
    by_force = run("buckling", model, "--compression", "780 N", "--lengths", "150mm,3", "--json").json
    assert by_force["curve"] == {"half_wavelength": [0.15, 3], "factor": pytest.approx([104, 148], rel=0.003)}
    assert by_stress["modes"][0]["factor"] == pytest.approx(104, rel=0.01)
    mesh = meshio.read(tmp_path / "out/mode_1.vtu")
    crest = mesh.points[np.linalg.norm(mesh.point_data["displacement"], axis=1).argmax()]
    assert crest == pytest.approx([by_stress["modes"][0]["half_wavelength"] / 2, 0, 0], abs=1e-9)
    assert (tmp_path / "out/signature_curve.png").is_file()


def test_without_a_load_the_modes_are_those_of_the_cases():
    ship = resolve(load_model(TESTS / "cases/verdict/deck_girder_2.4.toml"))
    elastic, support = buckling(ship, lengths=[1.8]).in_cases
    # By plane sections the web buckles at 0.141. The beam has shear lag.
    assert (elastic.kind, elastic.mode.factor) == ("elastic", pytest.approx(0.141, rel=0.05))
    assert (support.kind, support.mode.factor > 1) == ("support", True)
