import importlib.util
import shutil
from pathlib import Path

import numpy as np
import pytest
from hulltwist.analytic import Diagram, Load
from hulltwist.core import cross
from hulltwist.design import analyse, example, load_model
from hulltwist.fem import GirderProblem, factorise, shell_deck, solve_girder
from hulltwist.geometry import Bulkhead, Section, barge, lay_out

needs_ccx = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (ccx) is not installed")


@pytest.fixture
def calculix():
    spec = importlib.util.spec_from_file_location("calculix", Path(__file__).parents[3] / "benchmarks" / "calculix.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def run_shell(calculix):
    return calculix.run_shell


def test_the_decks_loads_are_a_pure_torque():
    layout = lay_out(barge(4), 100, [(10, 90)], [Bulkhead(x, 0.014) for x in (0, 50, 100)])
    deck = shell_deck(GirderProblem(layout, Diagram(np.array([0, 100.0]), np.array([5e7, 2e7])), "fixed"), 4)
    rows = np.loadtxt(deck.text.split("*CLOAD\n")[1].split("*")[0].splitlines(), delimiter=",")
    forces = rows[:, 2:] * (rows[:, 1:2] == [2, 3])
    points = np.array([deck.coordinates[node] for node in rows[:, 0]])
    assert forces.sum(axis=0) == pytest.approx([0, 0], abs=1e-2)
    assert cross(points[:, 1:], forces)[points[:, 0] > 99].sum() == pytest.approx(2e7, rel=0.06)
    assert cross(points[:, 1:], forces).sum() == pytest.approx(5e7, rel=0.03)


@needs_ccx
def test_the_barge_in_calculix_agrees_with_the_beam(run_shell):
    result = analyse(load_model(example("barge")), "bredt", crosscheck=False)
    shell = run_shell(result.girder.problem, 4, [probe.point for probe in result.probes])
    assert shell.twist == pytest.approx(0.05453, rel=0.01)
    assert result.girder.twist[-1] == pytest.approx(shell.twist, rel=0.02)
    assert [probe.warping_stress for probe in result.probes] == pytest.approx(shell.stresses, abs=4e6)


@needs_ccx
@pytest.mark.parametrize("bulkheads", [(), (40, 80), (0, 40, 80, 120)])
@pytest.mark.parametrize(("aft", "fore"), [("free", "fixed"), ("free", "fork"), ("fixed", "fixed"), ("fork", "fixed")])
def test_every_support_means_the_same_in_the_deck(run_shell, bulkheads, aft, fore):
    layout = lay_out(barge(4), 120, None, [Bulkhead(x, 0.03) for x in bulkheads])
    torque = Diagram(np.array([0, 40, 40, 120.0]), np.array([5e7, 5e7, 0, -2e7]))
    problem = GirderProblem(layout, torque, aft, fore)
    beam = solve_girder(problem)
    assert np.interp(40, beam.x, beam.twist) - beam.twist[0] == pytest.approx(
        run_shell(problem, 6, [], 40).twist, rel=0.03
    )


LOPSIDED = Section(
    [
        [-8, 0, 10, 0, 0.016],
        [-8, 0, -8, 9, 0.014],
        [10, 0, 11, 9, 0.018],
        [-8, 1.8, 10.2, 1.8, 0.012],
        [-8, 9, -6.5, 9, 0.03],
        [11, 9, 7, 9, 0.025],
    ]
)
ZERO = Diagram.constant(0.0, 120)
RULE_SHAPE = Diagram(np.array([0, 47, 78, 120.0]), np.array([0, 3e8, 3e8, 0]))
WITH_END_MOMENTS = Diagram(np.array([0, 47, 80, 80, 120.0]), np.array([1e8, 3e8, 2e8, 1e8, -1e8]))
TORQUE = Diagram(np.array([0, 40, 40, 120.0]), np.array([5e7, 5e7, 2e7, 3e7]))


def plated(*x):
    return [Bulkhead(position, 0.02) for position in x]


def test_each_case_is_a_step_in_balance_and_its_name_stays_a_comment():
    layout = lay_out(LOPSIDED, 120, [(10, 110)], plated(0, 40, 120))
    load = Load(TORQUE, RULE_SHAPE, WITH_END_MOMENTS, (1.0, 4.0))
    cases = {"sagging\n*END STEP\r*INCLUDE": load, "ş" * 999: load.about((-3.0, 0.0))}
    deck = shell_deck(GirderProblem(layout, ZERO), 4, cases=cases)
    lines = deck.text.splitlines()
    assert deck.cases == tuple(cases) and deck.text.isascii() and max(map(len, lines)) <= 256
    assert lines.count("*STEP") == lines.count("*END STEP") == 2
    assert not any(line.startswith("*INCLUDE") for line in lines)

    loaded = []
    for step in deck.text.split("*CLOAD, OP=NEW\n")[1:]:
        rows = np.loadtxt(step.split("*")[0].splitlines(), delimiter=",")
        forces = rows[:, 2:] * (rows[:, 1:2] == [1, 2, 3])
        arms = np.array([deck.coordinates[node] for node in rows[:, 0]]) - [60, 1, 4]
        assert np.append(forces.sum(axis=0), np.cross(arms, forces).sum(axis=0)) == pytest.approx([0] * 6, abs=1)
        fore = arms[:, 0] > 0
        _, about_y, about_z = np.cross(arms[fore], forces[fore]).sum(axis=0)
        assert [about_y, -about_z] == pytest.approx([3e8, WITH_END_MOMENTS.at(np.array(60.0))])
        loaded.append(np.abs(forces).sum())
    assert loaded[0] == pytest.approx(loaded[1])


def assert_agrees(calculix, problem, load, size, probes, x=120.0):
    (beam,) = factorise(problem).solve([load])
    shell = calculix.run_cases(problem, size, probes, {"case": load}, x)["case"]
    assert np.interp(x, beam.x, beam.twist) - beam.twist[0] == pytest.approx(shell.twist, rel=0.03)
    stresses = [beam.probe(point).warping_stress for point in probes]
    assert stresses == pytest.approx(shell.stresses, abs=0.03 * np.abs(shell.stresses).max())


@needs_ccx
@pytest.mark.parametrize(
    ("section", "hatches", "size", "edges"),
    [
        (barge(4), [(10, 110)], 4, [(12, 17.2), (-12, 17.2)]),
        (barge(4), [(10, 38), (42, 78), (82, 110)], 4, [(12, 17.2), (-12, 17.2)]),
        (LOPSIDED, [(10, 78), (82, 110)], 2.5, [(7, 9), (-6.5, 9)]),
    ],
    ids=["closed ends", "strips", "lopsided"],
)
def test_horizontal_bending_with_torque_agrees_with_calculix(calculix, section, hatches, size, edges):
    load = Load(TORQUE, ZERO, RULE_SHAPE * -1, (0.0, 4.0))
    problem = GirderProblem(lay_out(section, 120, hatches, plated(0, 10, 40, 80, 110, 120)), ZERO, loads=(load,))
    assert_agrees(calculix, problem, load, size, [(x, *edge) for x in (25, 60) for edge in edges])


@needs_ccx
@pytest.mark.parametrize(
    ("aft", "fore", "bulkheads"),
    [("fork", "fork", ()), ("fixed", "fixed", ()), ("fork", "fork", (0, 40, 80, 120)), ("fork", "fixed", (40, 80))],
)
def test_no_support_takes_bending_in_the_deck(calculix, bulkheads, aft, fore):
    load = Load(TORQUE, WITH_END_MOMENTS * -1, WITH_END_MOMENTS * -0.5, (0.0, 4.0))
    problem = GirderProblem(lay_out(LOPSIDED, 120, None, plated(*bulkheads)), ZERO, aft, fore, loads=(load,))
    assert_agrees(calculix, problem, load, 4, [(20, 7, 9), (62, -6.5, 9), (100, 7, 9)], 40.0)
