"""Loads with bending, on a girder that is factorised once."""

from dataclasses import replace

import numpy as np
import pytest
from hulltwist.analytic import Diagram, Load, solve_bredt
from hulltwist.core import HulltwistWarning, cross
from hulltwist.fem import GirderProblem, displacements, envelope, factorise, hatch_distortions, solve_girder
from hulltwist.geometry import Bulkhead, Material, Section, barge, lay_out
from hypothesis import given, settings, strategies as st

pytestmark = pytest.mark.filterwarnings("ignore::hulltwist.geometry.HulltwistWarning")

STEEL = Material()
LENGTH = 250.0
THEORIES = ["generalised", "vlasov", "saint-venant"]
LOPSIDED = Section(
    [
        [-8, 0, 10, 0, 0.016],
        [-8, 0, -8, 9, 0.014],
        [10, 0, 11, 9, 0.018],
        [-8, 1.8, 10.2, 1.8, 0.012],
        [1, 0, 1, 1.8, 0.012],
        [-8, 9, -6.5, 9, 0.03],
        [11, 9, 7, 9, 0.025],
    ]
)


def plated(*x):
    return [Bulkhead(position, 0.014) for position in x]


LAYOUTS = {
    "closed ends": lay_out(barge(4), LENGTH, [(56, 217)]),
    "strips": lay_out(barge(4), LENGTH, [(20, 120), (124, 230)], plated(0, 20, 122, 230, 250)),
    "lopsided": lay_out(LOPSIDED, LENGTH, [(20, 120), (124, 230)], plated(0, 20, 122, 230, 250)),
}
ZERO = Diagram.constant(0.0, LENGTH)


def diagram(x, values):
    return Diagram(np.array(x, dtype=float), np.array(values, dtype=float))


def oblique(axis=(0.0, 5.0)):
    return Load(
        diagram([0, 90, 90, 250], [0, 1e8, 4e7, 0]),
        diagram([0, 100, 162.5, 250], [0, 1e9, 1e9, 0]),
        diagram([0, 70, 180, 250], [0, 8e8, 5e8, 0]),
        axis,
    )


def wave(phase):
    """Sampled like a hull's loads, with a heavy cargo that puts sharp corners in the shear force."""
    x = np.linspace(0, LENGTH, 401)
    shape = np.sin(np.pi * x / LENGTH) ** 2 * np.cos(2 * np.pi * x / LENGTH + phase)
    cargo = np.cumsum(np.interp(x, [0, 101.3, 108.8, 250], [0, 1, -1, 0])) / 150
    moment = Diagram(x, 1e9 * (shape + cargo - cargo[-1] * x / LENGTH))
    return Load(Diagram(x, 1e8 * shape), moment, Diagram(x, 5e8 * shape), (0.0, 8.0))


def solved(layout, load, theory="generalised", **options):
    (result,) = factorise(GirderProblem(layout, ZERO, loads=(load,), **options), theory).solve([load])
    return result


def resultants(result):
    """V_y, V_z, T about the load's axis, M_h and M_v at each station, integrated from the stresses."""
    totals = np.zeros((len(result.x), 5))
    for part in result.parts:
        walls = part.walls
        start, end = (walls.lines - result.load.axis).transpose(1, 0, 2)
        flow = part.flow @ [1, 4, 1] / 6
        own = STEEL.shear_modulus * (walls.lengths @ walls.thickness**3) / 3 * result.twist_rate[part.stations]
        first, second = part.normal[..., 0] * walls.areas, part.normal[..., 1] * walls.areas
        moments = ((2 * first + second) @ start + (first + 2 * second) @ end) / 6
        totals[part.stations] = np.column_stack([flow @ (end - start), flow @ cross(start, end) + own, moments])
    return totals


@st.composite
def diagrams(draw, peak):
    x = sorted(draw(st.lists(st.integers(1, 249), min_size=1, max_size=4, unique=True)))
    x = [0, *x, x[-1], 250] if draw(st.booleans()) else [0, *x, 250]
    return diagram(x, [peak / 10 * draw(st.integers(-10, 10)) for _ in x])


LOADS = st.builds(Load, diagrams(1e8), diagrams(1e9), diagrams(1e9), st.tuples(st.floats(-9, 9), st.floats(-9, 20)))


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("name", LAYOUTS)
def test_the_stresses_balance_any_load_at_every_station(name, theory):
    fore = "fork" if name == "lopsided" else "free"
    girder = factorise(GirderProblem(LAYOUTS[name], ZERO, fore=fore, loads=(oblique(),)), theory)

    @settings(max_examples=10)
    @given(LOADS)
    def check(load):
        (result,) = girder.solve([load])
        x, forward = result.x, result.problem.stations.forward
        reaction = result.torque - load.torque.at(x, forward)
        assert np.ptp(reaction) < 1 and (fore == "fork" or not reaction.any())
        moments = [load.horizontal_bending.at(x, forward), load.vertical_bending.at(x, forward)]
        expected = np.column_stack([load.shear_forces(x, forward), result.torque, *moments])
        assert np.abs(resultants(result) - expected).max() <= 1e-5 * np.abs(expected).max() + 1

    check()


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("name", LAYOUTS)
@pytest.mark.parametrize("load", [oblique(), wave(1.0)], ids=["few points", "sampled"])
def test_the_choice_of_axis_changes_nothing(name, theory, load):
    first, second = (solved(LAYOUTS[name], load.about(axis), theory) for axis in ((0.0, 8.0), (3.0, -11.0)))
    assert second.elements == first.elements or theory != "generalised"
    assert second.twist[-1] == pytest.approx(first.twist[-1], rel=1e-6)
    assert second.max_von_mises == pytest.approx(first.max_von_mises, rel=2e-3)


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("section", [barge(4), LOPSIDED], ids=["barge", "lopsided"])
def test_pure_bending_is_simple_beam_theory(section, theory):
    load = Load(ZERO, Diagram.constant(1e9, LENGTH), Diagram.constant(-4e8, LENGTH), (0.0, 0.0))
    result = solved(lay_out(section, LENGTH), load, theory)
    thin = solve_bredt(section)
    about_y, about_z, product = thin.second_moments
    gradient = np.linalg.solve([[about_z, product], [product, about_y]], [-4e8, 1e9])
    (part,), (moved,) = result.parts, displacements(result)
    expected = (part.walls.lines - thin.centroid) @ gradient
    assert np.abs(part.normal - expected).max() < 1e-5 * np.abs(expected).max()
    assert np.abs(result.twist).max() < 1e-6
    deflection = np.outer(result.x * (LENGTH - result.x) / 2, gradient / STEEL.youngs_modulus)
    assert moved[:, 0, 1:] == pytest.approx(deflection, abs=1e-3 * np.abs(deflection).max())
    stretch = (part.walls.nodes - thin.centroid) @ gradient * LENGTH / STEEL.youngs_modulus
    assert moved[-1, :, 0] - moved[0, :, 0] == pytest.approx(stretch, abs=1e-3 * np.abs(stretch).max())


def test_a_long_girder_under_forces_off_its_shear_centre_tends_to_vlasov():
    moment = diagram([0, 300, 800], [0, 1e8, 0])
    load = Load(Diagram.constant(0.0, 800), moment, moment * 2, (4.0, 6.0))
    layout = lay_out(LOPSIDED, 800)
    ours, vlasov = (solved(layout, load, theory, fore="fork") for theory in THEORIES[:2])
    assert ours.twist == pytest.approx(vlasov.twist, abs=0.02 * np.abs(vlasov.twist).max())
    # Under the point force itself there is shear lag, which plane sections lack.
    is_clear = np.abs(ours.x - 300) > 10
    stresses, expected = (envelope(result.parts, "normal")[is_clear] for result in (ours, vlasov))
    assert stresses == pytest.approx(expected, abs=0.03 * expected.max())


@pytest.mark.parametrize("theory", THEORIES)
def test_there_is_no_shear_beyond_the_end_of_a_vertical_moment(theory):
    load = Load(ZERO, diagram([0, 90, 150, 235], [0, 1e9, 1e9, 0]), ZERO, (0.0, 0.0))
    result = solved(LAYOUTS["strips"], load, theory)
    beyond = np.searchsorted(result.x, 235) + 1
    assert result.x[beyond] == 235
    # The last point force leaves flows beyond it that balance each other.
    assert np.abs(resultants(result)[beyond:]).max() < 1


def test_many_loads_give_what_each_does_alone(monkeypatch):
    monkeypatch.setattr("hulltwist.fem.beam.generalised.BATCH_NUMBERS", 60_000)
    loads = [oblique().torsion, *(wave(phase) for phase in range(6)), wave(0) + wave(1) * -2]
    problem = GirderProblem(LAYOUTS["strips"], loads[0].torque, loads=tuple(loads))
    results = list(factorise(problem).solve(loads))
    assert all(result.x is problem.stations.x for result in results)
    assert [result.problem.torque for result in results] == [load.torque for load in loads]
    assert results[0].twist == pytest.approx(solve_girder(problem).twist, abs=1e-9)
    changes = [np.array([hatch.diagonal_changes for hatch in hatch_distortions(result)]) for result in results]
    assert changes[-1] == pytest.approx(changes[1] - 2 * changes[2], abs=1e-7)


def test_a_load_that_did_not_lay_out_the_mesh_is_solved_nearly_as_well():
    (stranger,) = factorise(GirderProblem(LAYOUTS["strips"], ZERO)).solve([oblique()])
    known = solved(LAYOUTS["strips"], oblique())
    assert stranger.twist[-1] == pytest.approx(known.twist[-1], rel=0.01)
    assert stranger.max_von_mises == pytest.approx(known.max_von_mises, rel=0.03)


def test_a_few_stations_catch_the_peaks_of_many_loads():
    loads = tuple(wave(phase) for phase in np.linspace(0, 6, 20))
    stations = GirderProblem(LAYOUTS["strips"], ZERO, loads=loads).stations
    assert len(stations.x) < 220
    for load in loads:
        for moment in (load.torque, load.vertical_bending, load.horizontal_bending):
            assert np.abs(moment.at(stations.x)).max() == pytest.approx(moment.peak, rel=1e-9)
        steepest = np.abs(load.vertical_bending.slope(load.vertical_bending.x)).max()
        assert np.abs(load.shear_forces(stations.x, stations.forward)[:, 1]).max() == pytest.approx(steepest)


def test_the_mirrored_ship_under_the_mirrored_load_has_the_same_stresses():
    lines = LOPSIDED.walls.lines * [-1, 1]
    image = Section(np.column_stack([lines.reshape(-1, 4), LOPSIDED.walls.thickness]))
    layout = lay_out(image, LENGTH, LAYOUTS["lopsided"].hatches, LAYOUTS["lopsided"].bulkheads)
    first = solved(LAYOUTS["lopsided"], oblique((2.0, 5.0)))
    second = solved(layout, replace(oblique().scaled(-1, 1, -1), axis=(-2.0, 5.0)))
    assert second.twist[-1] == pytest.approx(-first.twist[-1], rel=1e-4)
    assert second.max_von_mises == pytest.approx(first.max_von_mises, rel=1e-3)


def nearly_coincident(kind, gap):
    """One layout and load, with one thing moved off its neighbour by the gap."""
    moved = {name: gap if name == kind else 0.0 for name in ("bulkhead", "twin", "hatch", "torque", "end", "strip")}
    bulkheads = plated(moved["end"], 20 + moved["bulkhead"], 70, 122, 230, 250)
    if moved["twin"]:
        bulkheads[2:3] = [Bulkhead(70, 0.007), Bulkhead(70 + gap, 0.007)]
    hatches = [(20, 70), (70 + moved["strip"], 120), (124, 230 - moved["hatch"])]
    x = 122 - moved["torque"]
    load = replace(oblique(), torque=diagram([0, x, x, 250], [2e8, 2e8, -1e8, -1e8]))
    return solved(lay_out(barge(4), LENGTH, hatches, bulkheads), load)


@pytest.mark.parametrize("kind", ["bulkhead", "twin", "hatch", "torque", "end", "strip"])
def test_things_that_almost_coincide_give_nearly_the_same(kind):
    exact = nearly_coincident(kind, 0.0)
    for gap in (0.001, 0.01, 0.1):
        result = nearly_coincident(kind, gap)
        assert result.max_twist_deg == pytest.approx(exact.max_twist_deg, rel=0.01)
        for stress, peak in exact.peaks.items():
            assert result.peaks[stress].value == pytest.approx(peak.value, rel=0.01)


def test_a_strip_too_short_to_model_is_left_out_with_a_warning():
    with pytest.warns(HulltwistWarning, match="deck between the hatches at x = 70 m is only 0.01 m long"):
        layout = lay_out(barge(4), LENGTH, [(20, 70), (70.01, 120)])
    assert layout.hatches == ((20, 70), (70, 120))


def test_moving_the_girder_back_to_its_axis_changes_no_stress(monkeypatch):
    swung_back = solved(LAYOUTS["lopsided"], oblique())
    monkeypatch.setattr("hulltwist.fem.beam.elements.supports.RigidMovement.swing_back", lambda *_: None)
    held_aft = solved(LAYOUTS["lopsided"], oblique())
    assert swung_back.max_von_mises == pytest.approx(held_aft.max_von_mises, rel=1e-6)
    for first, second in zip(hatch_distortions(swung_back), hatch_distortions(held_aft), strict=True):
        assert first.diagonal_changes == pytest.approx(second.diagonal_changes, rel=1e-6)
    assert not np.allclose(swung_back.parts[0].displacement, held_aft.parts[0].displacement)
