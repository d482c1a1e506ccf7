"""Results pass through the standard `pickle`, and what is built for a girder lives just as long as it does."""

import gc
import pickle
import weakref
from dataclasses import replace

import numpy as np
import pytest
from hulltwist.analytic import Diagram, Load
from hulltwist.fem import GirderProblem, corner_stresses, factorise, shell_deck, solve_section
from hulltwist.fem.corner import reduction
from hulltwist.geometry import Bulkhead, Frame, HatchCorner, Material, Plate, ScaledTaper, Section, Stiffener, lay_out
from hulltwist.strength import Buckling, collapse_curve, cut_into_fibres

STEEL = Material(grade="AH36")
BOTTOM = Plate((0, 0), (4, 0), 0.02, "bottom", stiffeners=(Stiffener("flat", 0.15, 0.012, spacing=0.8),))
SECTION = Section([BOTTOM, [4, 0, 4, 4, 0.02], [4, 4, 2, 4, 0.02]], mirror=True)
MOMENT = Diagram(np.array([0.0, 12.0, 30.0]), np.array([0.0, 4e7, 0.0]))
LOAD = Load(Diagram.constant(5e6, 30), MOMENT, MOMENT * 0.3, (0.0, 1.0))

SPANS = [Frame(x) for x in range(3, 30, 3)]
BULKHEADS = [Bulkhead(x, 0.01) for x in (0, 15, 30)]
TAPER = ScaledTaper.of([[10, 1, 0], [30, 0.8, 0.5]], SECTION)
LAYOUTS = {
    "prismatic": {"frames": SPANS},
    "framed": {"hatches": [(15, 30)], "bulkheads": BULKHEADS, "frames": [Frame(x, 0.01, 0.4) for x in (21, 22, 23)]},
    "tapered": {
        "frames": SPANS,
        "bulkheads": BULKHEADS,
        "taper": ScaledTaper.of([[10, 1, 0], [30, 0.8, 0.5]], SECTION),
    },
    "rounded": {"frames": SPANS, "hatches": [(15, 30)], "corner": HatchCorner(0.5, 0.5)},
}


def problem_of(name):
    return GirderProblem(lay_out(SECTION, 30, **LAYOUTS[name]), LOAD.torque, material=STEEL, loads=(LOAD,))


def copied(value):
    return pickle.loads(pickle.dumps(value))


def numbers(result):
    fields = [result.twist, result.max_von_mises]
    fields += [field for part in result.parts for field in (part.normal, part.flow, part.displacement)]
    fields += [corner.edge_stress for corner in corner_stresses(result)]
    return np.concatenate([np.ravel(field) for field in fields])


def assert_alike(first, second):
    np.testing.assert_allclose(numbers(first), numbers(second), rtol=1e-9, atol=1e-6)
    np.testing.assert_allclose(first.twist, second.twist, rtol=1e-9, atol=1e-15)


@pytest.mark.parametrize(
    ("name", "theory"),
    [("prismatic", "vlasov"), ("prismatic", "saint-venant"), *((name, "generalised") for name in LAYOUTS)],
)
def test_a_girder_its_result_and_its_buckling_check(name, theory):
    girder = factorise(problem_of(name), theory)
    unused = copied(girder)
    (result,) = girder.solve([LOAD])
    buckling = Buckling(result, waterline=2.0)
    checks = buckling(result)

    assert_alike(copied(result), result)
    for loaded in (unused, copied(girder)):
        assert_alike(next(loaded.solve([LOAD])), result)
    assert [check.quantity for check in checks] == ["plate_buckling", "stiffener_buckling"]
    assert copied(buckling).by_plate() == buckling.by_plate()
    assert copied(buckling)(result) == checks


def test_a_corner_stress():
    corner, _ = corner_stresses(next(factorise(problem_of("rounded")).solve([LOAD])))
    loaded = copied(corner)
    assert (loaded.stress, loaded.plate, loaded.peak_point) == (corner.stress, corner.plate, corner.peak_point)


@pytest.mark.parametrize("engine", ["skfem", "sectionproperties"])
def test_a_solid_section(engine):
    solid = solve_section(Section([[0, 0, 1, 0, 0.05], [1, 0, 1, 1, 0.05]], mirror=True), engine)
    stress = solid.unit_shear_stress
    assert np.array_equal(copied(solid).unit_shear_stress, stress)


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_shell_deck(name):
    deck = shell_deck(problem_of(name), 2.0)
    loaded = copied(deck)
    assert (loaded.text, loaded.coordinates.keys()) == (deck.text, deck.coordinates.keys())


def test_a_collapse_curve():
    collapse = collapse_curve(SECTION, cut_into_fibres(SECTION, STEEL, 3.0), "hogging")
    loaded = copied(collapse)
    assert (loaded.ultimate, loaded.failures) == (collapse.ultimate, collapse.failures)


def test_corners_are_factorised_once_for_a_girder_and_not_for_each_load(monkeypatch):
    calls, influence = [], reduction.influence
    monkeypatch.setattr(reduction, "influence", lambda *arguments: calls.append(1) or influence(*arguments))
    results = factorise(problem_of("rounded")).solve([LOAD, LOAD * 2, LOAD * 3])
    stresses = [corner_stresses(result)[0].stress for result in results]
    assert stresses == pytest.approx(stresses[0] * np.array([1, 2, 3]))
    assert len(calls) == 1


def test_nothing_outlives_its_girder():
    section, load = Section(SECTION.plates), replace(LOAD)
    problem = GirderProblem(lay_out(section, 30, **LAYOUTS["rounded"]), load.torque, material=STEEL, loads=(load,))
    (result,) = factorise(problem).solve([load])
    assert corner_stresses(result) and Buckling(result)(result)
    watched = [weakref.ref(each) for each in (section, load, problem.stations)]
    del section, load, problem, result
    gc.collect()
    assert [each() for each in watched] == [None, None, None]
