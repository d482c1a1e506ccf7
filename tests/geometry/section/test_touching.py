import math
from pathlib import Path

import numpy as np
import pytest
from hulltwist.analytic import solve_bredt
from hulltwist.core import HulltwistError
from hulltwist.design import load_model
from hulltwist.fem import solve_section
from hulltwist.geometry import Plate, Section, Stiffener
from hulltwist.geometry.section.touching import join_touching
from hypothesis import given, strategies as st

CASES = Path(__file__).parents[2] / "cases" / "sections"
BOX = [[0, 0, 4, 0, 0.02], [4, 0, 4, 2, 0.02], [4, 2, 0, 2, 0.02], [0, 2, 0, 0, 0.02]]
RING = [Plate.arc((0, 0), 1, 0, 180, 0.02), Plate.arc((0, 0), 1, 180, 360, 0.02)]
TOUCHING = {
    "square": ([*BOX, [2, 0.01, 2, 1.99, 0.01]], 2, 0.26),
    "oblique": ([*BOX, [1.01, 0.01, 2.99, 1.99, 0.01]], 2, 0.24 + 0.02 * math.sqrt(2)),
    "corner of inner faces": ([[0, 0, 3.99, 0, 0.02], [4, 0.01, 4, 2, 0.02], *BOX[2:]], 1, 0.24),
    "corner, one past the other": ([[0, 0, 3.99, 0, 0.02], [4, -0.01, 4, 2, 0.02], *BOX[2:]], 1, 0.24),
    "flush butt": ([[0, 0, 2, 0, 0.02], [2, -0.004, 4, -0.004, 0.012], [4, -0.004, 4, 2, 0.02], *BOX[2:]], 1, 0.224),
    "knuckle on a face": ([*BOX, [1, 0, 2, 1.99, 0.01], [2, 1.99, 3, 0, 0.01]], 3, 0.24 + 0.02 * math.sqrt(5)),
    "to an arc": ([*RING, Plate((-0.594, -0.792), (0.594, 0.792), 0.01)], 2, 0.04 * math.pi + 0.02),
    "arc to a face": ([*BOX, Plate.arc((2, 0), 1, 0.5, 179.5, 0.01)], 2, 0.24 + 0.01 * math.pi),
    "doubler on an arc": ([*RING, Plate.arc((0, 0), 1.015, 30, 120, 0.01)], 1, 0.045 * math.pi),
    "doublers on both faces": ([*BOX, [1, 0.015, 3, 0.015, 0.01], [2, -0.02, 3.5, -0.02, 0.02]], 1, 0.29),
    "girder on a doubler": ([*BOX, [1, 0.015, 3, 0.015, 0.01], [2, 0.02, 2, 2, 0.01]], 2, 0.28),
    "lap": ([[0, 0, 2.5, 0, 0.02], [2, 0.02, 4, 0.02, 0.02], [4, 0.02, 4, 2, 0.02], *BOX[2:]], 1, 0.2496),
    "drawn twice, backwards": ([*BOX, [4, 0, 0, 0, 0.02]], 1, 0.24),
}


def as_plates(rows):
    return [row if isinstance(row, Plate) else Plate(tuple(row[:2]), tuple(row[2:4]), row[4]) for row in rows]


def ends(plates):
    return sorted(tuple(np.round([*plate.start, *plate.end, plate.thickness], 9)) for plate in plates)


@pytest.mark.parametrize("name", TOUCHING)
def test_steel_that_touches_is_joined_once_and_alike_on_either_side(name):
    rows, cells, area = TOUCHING[name]
    section = Section(rows)
    assert section.cells == len(section.outline.interiors) == cells
    assert section.walls.areas.sum() == pytest.approx(area, rel=5e-4)
    assert section.warnings
    assert not any("left open" in warning for warning in section.warnings)
    assert join_touching(list(section.plates), section.snap) == (list(section.plates), [])
    image = Section([plate.mirrored() for plate in as_plates(rows)])
    assert ends(image.plates) == ends(plate.mirrored() for plate in section.plates)


@given(st.floats(0.001, 0.01), st.floats(20, 160))
def test_an_end_anywhere_in_the_steel_runs_on_to_the_mid_line(short, degrees):
    heading = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])
    web = Plate(tuple(np.add((2, 0), heading * short / heading[1])), tuple(np.add((2, 0), heading)), 0.01)
    assert Section([BOX[0], web]).plates[1].start == pytest.approx((2, 0))


def test_a_doubler_of_another_metal_gives_the_lower_yield_and_the_mean_modulus():
    deck = Plate((0, 0), (4, 0), 0.02, grade="AH36", youngs_modulus=210e9, density=7800)
    doubler = Plate((1, 0.015), (3, 0.015), 0.01, yield_stress=215e6, youngs_modulus=69e9, density=2700)
    before, wall, after = Section([deck, doubler]).plates
    assert (before.grade, after.grade) == ("AH36", "AH36")
    assert (wall.yield_stress, wall.youngs_modulus, wall.density) == pytest.approx((215e6, 163e9, 6100))
    with pytest.raises(HulltwistError, match="youngs_modulus"):
        Section([BOX[0], doubler])
    assert "State it for both" in Section([BOX[0], Plate(doubler.start, doubler.end, 0.01, grade="AH32")]).warnings[-1]


def test_a_true_gap_stays_and_one_warning_counts_them():
    section = Section([*BOX, *([y, 0, y, 1.988, 0.01] for y in (1, 2, 3))])
    assert section.cells == 1
    assert len(section.warnings) == 1
    assert "left open; so were 2 other gaps" in section.warnings[0]


def test_stiffeners_keep_their_places_and_sides_under_a_doubler():
    bottom = Plate((4, 0), (0, 0), 0.02, stiffeners=(Stiffener("flat", 0.2, 0.01, spacing=0.5, side="right"),))
    walls = Section([Plate((1, -0.015), (2.6, -0.015), 0.01), bottom]).walls
    tips = walls.lines[walls.stiffener, 1]
    assert np.sort(tips[:, 0]) == pytest.approx(np.arange(0.5, 4, 0.5))
    assert tips[:, 1] == pytest.approx(0.2125, abs=0.003)


@pytest.mark.parametrize(
    ("name", "area", "constant", "warning"),
    [
        ("tank-top-to-side-face.toml", 0.4968, 0.266, "so was 1 other joint"),
        ("stiffeners-from-plate-face.dxf", 0.379, None, "so were 18 other joints"),
        ("doubler.toml", 0.360, None, "face to face"),
        ("back-to-back-channels.toml", 1.552e-3, None, "face to face"),
        ("line-drawn-twice.dxf", 0.3408, None, "drawn twice"),
    ],
)
def test_drawings_that_touch_by_both_engines(name, area, constant, warning):
    model = load_model(CASES / name)
    assert any(warning in message for message in model.build_section().warnings)
    section = model.build_section()
    thin, solid = solve_bredt(section), solve_section(section, "skfem")
    assert [thin.area, solid.area] == pytest.approx([area, area], rel=5e-3)
    assert solid.torsion_constant == pytest.approx(thin.torsion_constant, rel=0.05)
    if constant:
        assert thin.torsion_constant == pytest.approx(constant, rel=5e-3)


def test_a_plate_s_name_does_not_decide_whether_a_doubler_is_suspected():
    base, doubler = Plate((0, 0), (4, 0), 0.02, "base"), Plate((1, 0.03), (2, 0.03), 0.02, "doubler")
    with pytest.raises(HulltwistError, match="If plate 'doubler' is a doubler"):
        Section([base, doubler])
    overlapping = [Plate((0, 0), (0, 2), 0.02, "plate 'base'"), Plate((0, 1), (0, 3), 0.02, "plate 'doubler'")]
    with pytest.raises(HulltwistError, match="overlap") as caught:
        Section([base, doubler, *overlapping])
    assert "is a doubler" not in str(caught.value)
