import math

import numpy as np
import pytest
from hulltwist.analytic import closed_forms, quadratics, solve_bredt, solve_cells
from hulltwist.core import cross
from hulltwist.geometry import Plate, Section, barge
from hypothesis import given, strategies as st

# a: area, centroid z, J, shear centre z, Cw, max |ω|, as computed independently for the barge.
TABLE = {
    0: "2.0184 3.62160 5.52001 -3.59614 8064.44 182.109",
    3.5: "2.2984 5.27577 5.52016 -6.14606 19348.21 223.021",
    4: "2.3384 5.47975 5.52018 -6.47051 21407.32 230.801",
    4.5: "2.3784 5.67686 5.52020 -6.78734 23613.97 238.993",
    5: "2.4184 5.86745 5.52022 -7.09682 25981.13 247.582",
    5.5: "2.4584 6.05184 5.52025 -7.39908 28522.32 256.557",
    15.999: "3.29832 8.89073 5.52069 -11.25733 152304.2 514.819",
    16: "3.2984 8.89093 337.0825 9.25029 50.180 10.866",
}
LOPSIDED = np.array(
    [
        [0, 0, 9, 0, 0.02],
        [9, 0, 10, 6, 0.015],
        [0, 0, 0, 4, 0.03],
        [0, 1.5, 9.25, 1.5, 0.012],
        [3, 0, 4, 1.5, 0.01],
        [10, 6, 7, 6.5, 0.04],
    ]
)


@pytest.mark.parametrize("deck_width", TABLE)
def test_barge_to_the_digits_of_the_reference(deck_width):
    s = solve_bredt(barge(deck_width))
    ours = s.area, s.centroid[1], s.torsion_constant, s.shear_centre[1], s.warping_constant, s.max_omega
    for value, printed in zip(ours, TABLE[deck_width].split()):
        assert f"{value:.{len(printed.split('.')[1])}f}" == printed


def test_slit_tube_and_closed_tube():
    slit = solve_bredt(Section([Plate.arc((0, 0), 1, 0.001, 359.999, 0.001)], slits=[(1, 0)]))
    assert slit.shear_centre == pytest.approx((-2, 0), abs=1e-3)
    assert slit.warping_constant == pytest.approx(closed_forms.slit_tube_warping_constant(1, 0.001), rel=1e-3)
    tube = solve_bredt(Section([Plate.arc((0, 0), 1, -90, 90, 0.001)], mirror=True))
    assert tube.torsion_constant == pytest.approx(2 * math.pi * 0.001, rel=1e-3)
    assert tube.warping_constant == 0
    assert tube.shear_areas == pytest.approx((tube.area / 2,) * 2, rel=1e-3)


def test_flat_plate_has_five_sixths_of_its_area_in_shear_and_peaks_mid_wall():
    plate = solve_bredt(Section([[0, 0, 0, 2, 0.01]]))
    assert plate.shear_areas == pytest.approx((0, 5 / 6 * 0.02))
    assert np.ravel(quadratics.peak(plate.shear_flow(vertical=1))) == pytest.approx([1.5 / 2, 0.5])


def test_cell_equations_give_the_same_flows_as_the_nodal_ones():
    section = Section(LOPSIDED)
    cells, nodal = solve_cells(section.walls), solve_bredt(section)
    assert section.walls.cell_incidence.T @ cells.flows == pytest.approx(nodal.reduced_flow)
    assert cells.torsion_constant == pytest.approx(nodal.cell_torsion_constant)


def test_flows_add_up_to_their_loads_and_close_round_the_cells():
    s = solve_bredt(Section(LOPSIDED))
    walls = s.walls
    for flow, loads in (
        (s.shear_flow(2, 3), [2, 3, 0]),
        (-s.sectorial_moment / s.warping_constant, [0, 0, 1]),
    ):
        forces = (quadratics.mean(flow) * walls.lengths)[:, None] * walls.tangents
        moment = cross(walls.lines[:, 0] - s.shear_centre, forces).sum()
        assert [*forces.sum(axis=0), moment] == pytest.approx(loads, abs=1e-9)
        slip = quadratics.mean(flow) * walls.lengths / walls.thickness
        assert walls.cell_incidence @ slip == pytest.approx([0, 0], abs=1e-8)


@given(st.floats(0, 6.28), st.floats(-500, 500), st.floats(-500, 500), st.floats(0.01, 100))
def test_turning_moving_and_scaling(angle, y, z, scale):
    turn = scale * np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    points = LOPSIDED[:, :4].reshape(-1, 2) @ turn + (y, z)
    before = solve_bredt(Section(LOPSIDED))
    after = solve_bredt(Section(np.column_stack([points.reshape(-1, 4), scale * LOPSIDED[:, 4]])))
    assert after.torsion_constant == pytest.approx(before.torsion_constant * scale**4, rel=1e-8)
    assert after.warping_constant == pytest.approx(before.warping_constant * scale**6, rel=1e-8)
    assert after.shear_centre == pytest.approx(before.shear_centre @ turn + (y, z), abs=1e-7 * scale)


@given(st.floats(0.05, 0.95), st.permutations(range(12)), st.lists(st.booleans(), min_size=12, max_size=12))
def test_splitting_reordering_and_reversing(fraction, order, reverse):
    start, end, thickness = LOPSIDED[:, :2], LOPSIDED[:, 2:4], LOPSIDED[:, 4:]
    cut = start + round(fraction, 2) * (end - start)
    rows = np.vstack([np.hstack([start, cut, thickness]), np.hstack([cut, end, thickness])])[order]
    rows[reverse] = rows[reverse][:, [2, 3, 0, 1, 4]]
    before, after = solve_bredt(Section(LOPSIDED)), solve_bredt(Section(rows))
    for name in ("torsion_constant", "warping_constant", "shear_centre", "shear_areas", "max_sectorial_moment"):
        assert getattr(after, name) == pytest.approx(getattr(before, name), rel=1e-9)
