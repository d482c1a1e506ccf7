import importlib.util
import shutil
from pathlib import Path

import numpy as np
import pytest
from hulltwist.analytic import Diagram
from hulltwist.design import analyse, example, load_model
from hulltwist.fem import GirderProblem, shell_deck, solve_girder
from hulltwist.geometry import Bulkhead, barge, cross, lay_out

needs_ccx = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (ccx) is not installed")


@pytest.fixture
def run_shell():
    spec = importlib.util.spec_from_file_location("calculix", Path(__file__).parents[2] / "benchmarks" / "calculix.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.run_shell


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
