"""Results draw themselves on an axis and pickle, and pipelines take a model, a ship, or a path as text."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from hulltwist import (
    Runner,
    analyse,
    analyse_section,
    barge,
    capacity,
    design,
    example,
    load_model,
    resolve,
    with_values,
)
from hulltwist.core import HulltwistError
from hulltwist.fem import envelope
from hulltwist.report import record
from hulltwist.stability import ShipLostError
from hulltwist.validation import check_table
from matplotlib import pyplot
from matplotlib.figure import Figure

ONE = Runner(jobs=1)
BARGE = load_model(example("barge"))
SEAS = {"roll.wave_heights": [4, 12], "roll.wavelengths": [300, 500], "roll.grid": 10, "roll.periods": 3}
WAVES = {"waves": {"wavelengths": [300, 150], "headings_deg": [60, 180], "panel_size": 12}, "loads": {"torque": 1e6}}
GRADED = {"material.grade": "AH36", "girder": {"length": 100, "frames": {"spacing": 2.5}}}


@pytest.fixture(scope="module")
def results():
    ship = resolve(BARGE)
    return {
        "section": ship.section,
        "hull": ship.hull,
        "analysis": analyse_section(ship, "skfem"),
        "girder": analyse(load_model(example("thesis")), "bredt", crosscheck=False).girder,
        "capacity": capacity(with_values(BARGE, GRADED)),
        "intact": design.stability(ship),
        "conditions": design.stability_in_conditions(load_model(example("coaster-conditions"))),
        "damage": design.damage_in_conditions(ship, ["wing"]).worst(),
        "case": design.all_damage_cases(ship)[0],
        "hydrostatics": design.hydrostatic_table(ship, [10])[0],
        "cross_curves": design.model_cross_curves(ship, [5, 10], heels_deg=[10, 20]),
        "roll": design.roll(with_values(BARGE, SEAS), ONE),
        "waves": design.waves(with_values(load_model(example("barge-waves")), WAVES), ONE),
    }


@pytest.fixture
def ax():
    return Figure().add_subplot()


def curves(ax):
    return {line.get_label(): line.get_xydata().T for line in ax.lines}


@pytest.mark.parametrize(
    "call",
    [
        *("section plot", "analysis plot_warping", "analysis plot_mesh", "capacity plot", "cross_curves plot"),
        *("girder plot_twist", "girder plot_torque", "girder plot_bimoment", "girder plot_stresses"),
        *("intact plot_gz", "damage plot_gz", "roll plot_erosion", "waves plot_rao torque"),
    ],
)
def test_a_plot_takes_the_given_axis_or_makes_a_figure(results, ax, call):
    name, method, *arguments = call.split()
    plot, before = getattr(results[name], method), pyplot.get_fignums()
    assert plot(*arguments, ax=ax) is ax
    assert ax.has_data() and ax.get_xlabel() and ax.get_ylabel().endswith("]")
    assert pyplot.get_fignums() == before
    figure = plot(*arguments).figure
    assert pyplot.get_fignums() == [*before, figure.number]
    pyplot.close(figure)


def test_a_section_draws_its_walls_its_warping_and_its_mesh(results, ax):
    np.testing.assert_array_equal(
        results["section"].plot(ax).collections[0].get_segments(), results["section"].walls.lines
    )
    analysis = results["analysis"]
    assert analysis.plot_warping(ax).get_title().endswith(f"{analysis.thin_walled.max_omega:.4g}")
    points = {tuple(point) for point in analysis.plot_mesh(ax).lines[0].get_xydata() if np.isfinite(point).all()}
    assert points == set(map(tuple, analysis.solid.mesh.nodes[analysis.solid.mesh.elements[:, :3].ravel()]))
    with pytest.raises(HulltwistError, match="no mesh"):
        analyse_section(barge(), "bredt", crosscheck=False).plot_mesh(ax)


def test_a_girder_draws_its_own_values(results):
    girder = results["girder"]
    for plot, values in (
        (girder.plot_twist, [np.degrees(girder.twist) * 1e6]),
        (girder.plot_torque, [girder.torque, girder.saint_venant_torque, girder.warping_torque]),
        (girder.plot_bimoment, [girder.bimoment]),
        (girder.plot_stresses, [envelope(girder.parts, kind) for kind in ("von_mises", "normal", "shear")]),
    ):
        drawn = list(curves(plot(Figure().add_subplot())).values())
        np.testing.assert_allclose(drawn, [(girder.x, each / 1e6) for each in values])


def test_capacity_draws_moment_against_curvature(results, ax):
    sagging = results["capacity"].curves["sagging"]
    np.testing.assert_allclose(
        curves(results["capacity"].plot(ax))["sagging"], (sagging.curvature, sagging.moment / 1e3)
    )


@pytest.mark.parametrize("name", ["intact", "damage"])
def test_stability_draws_its_levers(results, ax, name):
    result = results[name]
    np.testing.assert_array_equal(curves(result.plot_gz(ax))["GZ"], (result.heel_deg, result.gz))


def test_a_name_is_no_formula(results, ax):
    replace(results["damage"], flooded=(r"hold $\nonsense$",)).plot_gz(ax).figure.draw_without_rendering()
    assert r"hold $\nonsense$" in ax.get_title()


def test_cross_curves_draw_each_heel(results, ax):
    expected = [(row.displacement / 1e3, row.kn[1]) for row in results["cross_curves"].rows]
    np.testing.assert_allclose(curves(results["cross_curves"].plot(ax))["20°"].T, expected)


def test_roll_draws_what_is_left_of_the_kernel(results, ax):
    cases = [case for case in results["roll"].cases if case.wave_height == 12]
    expected = sorted((case.frequency_ratio, 100 - 100 * case.erosion) for case in cases)
    np.testing.assert_allclose(curves(results["roll"].plot_erosion(ax))["H = 12 m"].T, expected)


def test_an_rao_is_drawn_from_the_shortest_wave_on(results, ax):
    study = results["waves"]
    heave = np.abs(study.responses["heave"].values)[::-1, 0, 0]
    np.testing.assert_allclose(curves(study.plot_rao("heave", ax))["60°"], ([150, 300], heave))
    peak = next(row.value for row in study.peaks if row.quantity == "torque")
    values, label = study.largest_rao("torque")
    assert (values.max(), label) == (pytest.approx(peak / 1e6), "torque [MN·m]")
    with pytest.raises(HulltwistError, match="did you mean 'roll_deg'"):
        study.plot_rao("rolldeg", ax)


def test_every_result_pickles(results):
    copies = pickle.loads(pickle.dumps(results))
    for name in ("capacity", "intact", "conditions", "damage", "case", "hydrostatics", "cross_curves", "waves"):
        assert record(copies[name]) == record(results[name]), name
    assert copies["roll"].cases == results["roll"].cases
    assert copies["analysis"].bending == results["analysis"].bending
    flows = (each["analysis"].thin_walled.shear_flow(vertical=1.0) for each in (copies, results))
    np.testing.assert_array_equal(*flows)
    assert copies["section"].plated_over.plates == results["section"].plated_over.plates
    np.testing.assert_array_equal(copies["hull"].triangles, results["hull"].triangles)


def test_a_lost_ship_keeps_its_words_through_a_pickle():
    model = with_values(load_model(example("coaster-conditions")), {"conditions.0.weights.1.mass": "30000 t"})
    conditions = design.stability_in_conditions(model)
    with pytest.raises(ShipLostError, match="in condition 'laden'") as caught:
        pickle.loads(pickle.dumps(conditions)).worst()
    assert (caught.value.outcome, str(caught.value)) == ("sinks", str(conditions.results["laden"]))


def test_a_model_s_section_is_analysed_in_its_material():
    model = with_values(BARGE, GRADED)
    expected = analyse_section(barge(), "bredt", crosscheck=False, material=resolve(model).material).bending
    assert expected.plastic_moment
    for given in (model, resolve(model)):
        assert analyse_section(given, "bredt", crosscheck=False).bending == expected


def test_a_table_named_by_text_is_checked_against_a_ship(write):
    table = write("claims.csv", "quantity,value\ncell_torsion_constant,5.52\n")
    assert [row.verdict for row in check_table(resolve(BARGE), str(table))] == ["agrees"]
