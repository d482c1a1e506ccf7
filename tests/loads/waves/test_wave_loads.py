"""Motions and internal forces in linear waves, against a table, hydrostatics, closed forms and the mirrored ship."""

import numpy as np
import pytest
from barge_in_waves import MOMENTS, barge, errors
from hulltwist.core import HulltwistError
from hulltwist.design import Model, Runner, resolve, waves, with_values
from hulltwist.design.seaway.seakeeping import SEAWAY_HEADINGS, Seakeeping
from hulltwist.geometry import GRAVITY
from hulltwist.loads.waves import FORCES, GirderInWaves, WettedHull, frequency_of, panel_size, ship_response
from hulltwist.loads.waves.surface import quadrature, strip_edges
from hulltwist.stability import Wave, hull_loads
from hypothesis import given, strategies as st

ONE = Runner(jobs=1)


def lopsided(side=1.0, **keys):
    """A raked, chined hull that heels and trims, with a slack tank."""
    plates = [[0, 0, 6, 0, 0.012], [6, 0, 8, 8, 0.012], [8, 8, 5, 8, 0.02]]
    taper = [[0, 0.85, 3], [20, 1, 0], [60, 1, 0], [80, 0.3, 2]]
    weights = [
        {"mass": 2.2e6, "centre": [27, 0.5 * side, 3.5], "extent": [0, 50]},
        {"mass": 1.3e6, "centre": [58, -0.4 * side, 5.0], "extent": [40, 80]},
    ]
    return Model(
        section={"plates": plates, "mirror": True},
        girder={"length": 80, "taper": taper, "theory": "vlasov"},
        loading={"weights": weights, "tanks": [{"compartment": "tank", "fill": 0.5}]},
        compartments=[{"name": "tank", "x": [30, 40], "y": [-4, 4], "z": [0, 2]}],
        waves={"panel_size": 2.5, **keys},
    )


def test_a_coarse_barge_gives_the_table():
    shares = errors(waves(barge(panel_size=4.0), ONE))
    assert max(shares[moment] for moment in MOMENTS) < 0.03
    assert max(shares.values()) < 0.05


def test_loads_close_at_both_ends_of_a_lopsided_ship():
    study = waves(lopsided(wavelengths=[40, 90], headings_deg=[50, 200], stations=[0, 40, 80]), ONE)
    forces = np.abs(study.loads.forces)
    assert np.all(forces[:, :, [0, -1]] < 1e-6 * forces.max(axis=(0, 1, 2)))
    ends, middle = np.abs(study.responses["torque"].values)[..., ::2], np.abs(study.responses["torque"].values)[..., 1]
    assert ends.max() < 1e-6 * middle.min()


def test_the_mirrored_ship_in_the_mirrored_wave_has_mirrored_loads():
    port, starboard = (waves(lopsided(side, wavelengths=50, headings_deg=50 * side), ONE).loads for side in (1, -1))
    for force, sign in zip(FORCES, (1, -1, 1, -1, 1, -1)):
        ours, theirs = (loads.forces[..., FORCES.index(force)] for loads in (port, starboard))
        assert np.abs(ours - sign * theirs).max() < 0.02 * np.abs(ours).max(), force


@pytest.mark.parametrize("heading", [180, 35])
def test_in_very_long_waves_the_ship_follows_the_surface(heading):
    length = 20_000.0
    motions = waves(lopsided(wavelengths=length, headings_deg=heading), ONE).loads.motions[0, 0]
    slope = np.degrees(2 * np.pi / length)
    cosine, sine = np.cos(np.radians(heading)), np.sin(np.radians(heading))
    heel = resolve(lopsided()).floating().equilibrium.heel
    # In the earth's axes a particle of water goes round a circle, and the surface slopes along the wave's way.
    to_earth = np.array([[1, 0, 0], [0, np.cos(heel), -np.sin(heel)], [0, np.sin(heel), np.cos(heel)]])
    assert to_earth @ motions[:3] == pytest.approx([1j * cosine, 1j * sine, 1], abs=0.03)
    # A slender hull yaws as a line of particles does, which the wave stretches along its way.
    assert to_earth @ motions[3:] / slope == pytest.approx([1j * sine, -1j * cosine, -sine * cosine], abs=0.05)


def test_very_long_waves_bend_a_shallow_barge_as_hydrostatics_does():
    """What is left of the difference is of the order of the wave's decay over the draught, and the added mass."""
    pontoon = Model(
        hull={"length": 400, "outlines": [[[-4, 0], [4, 0], [4, 2], [-4, 2]]]},
        loading={"weights": [{"mass": 1025 * 400 * 8 * 0.5, "centre": [200, 0, 0.5], "extent": [0, 400]}]},
        waves={"wavelengths": [2000, 4000], "headings_deg": 180, "stations": 200, "panel_size": 3},
    )
    linear = waves(pontoon, ONE).responses["vertical_bending"].values.ravel()
    floating = resolve(pontoon).floating()
    frozen = [hull_loads(floating, (0, 0.5), Wave(0.2, length, 180, 200)) for length in (2000, 4000)]
    hydrostatic = np.array([loads.vertical_bending.at(np.array([200.0]))[0] / 0.1 for loads in frozen])
    assert hydrostatic[1] == pytest.approx(1025 * GRAVITY * 8 * (2 * np.pi / 4000) ** 2 * 400**4 / 384, rel=0.02)
    differences = np.abs(linear / hydrostatic - 1)
    assert differences[1] < differences[0] < 0.08
    assert differences[1] < 0.05


def test_torque_and_sideways_bending_have_the_signs_of_the_frozen_wave():
    """In a long oblique wave the two theories differ in size, but must twist and bend the ship the same way."""
    model = barge(wavelengths=250, headings_deg=60, panel_size=6.0)
    study = waves(model, ONE)
    frozen = hull_loads(resolve(model).floating(), study.loads.axes.torque, Wave(0.2, 250, 60, 125 + 60))
    # The crest is 60 m forward of amidships when ωt = k · 60 cos 60°.
    linear = study.loads.load(study.loads.moments[0, 0] * np.exp(-2j * np.pi / 250 * 30))
    x = np.linspace(5, 245, 49)
    for moment in MOMENTS:
        assert np.corrcoef(getattr(linear, moment).at(x), getattr(frozen, moment).at(x))[0, 1] > 0.6, moment


@pytest.fixture(scope="module")
def afloat():
    return Seakeeping(resolve(barge(panel_size=7.0, shortest_wave=45)), ONE)


def test_frequencies_between_those_solved_give_what_solving_them_would(afloat):
    seaway = afloat.in_seaway
    resonance = int(np.abs(seaway.motions[:, 6, 3]).argmax())
    chosen = [resonance, len(seaway.frequencies) // 2 + 2, len(seaway.frequencies) - 23]
    solved = afloat.in_waves(seaway.frequencies[chosen], SEAWAY_HEADINGS)
    peaks = np.abs(seaway.forces).max(axis=(0, 1, 2))
    assert np.all(np.abs(solved.forces - seaway.forces[chosen]).max(axis=(0, 1, 2)) < 0.01 * peaks)
    assert np.abs(solved.motions[0, 6, 3]) == pytest.approx(np.abs(seaway.motions[resonance, 6, 3]), rel=0.01)


def test_added_damping_sets_the_roll_at_resonance(afloat):
    """Against the wave's slope an oscillator peaks at 1/(2ζ), so the inverse of the peak is linear in ζ."""

    def inverse_peak(damping):
        damped = Seakeeping(resolve(with_values(afloat.ship.model, {"waves.roll_damping": damping})), ONE)
        return 1 / np.abs(damped.in_seaway.motions[:, 6, 3]).max()

    assert inverse_peak(0.06) / inverse_peak(0.03) == pytest.approx(2, rel=0.05)


def test_the_girder_by_shapes_of_load_is_the_girder_solved_wave_by_wave(afloat):
    seaway = afloat.in_seaway
    girder = afloat.girder(seaway)
    in_waves = GirderInWaves(girder, seaway, is_seaway=True)
    stress, twist = in_waves.response("normal_stress"), in_waves.response("twist_deg")
    for wave in (stress.peak()[:2], ship_response(seaway, "torque").peak()[:2]):
        real, imaginary = girder.solve([seaway.load(seaway.moments[wave] * turn) for turn in (1, -1j)])
        amplitudes = [np.hypot(a.normal, b.normal).max() for a, b in zip(real.parts, imaginary.parts)]
        assert np.abs(stress.values[wave]).max() == pytest.approx(max(amplitudes), rel=0.005)
        angles = np.degrees(real.twist) + 1j * np.degrees(imaginary.twist)
        largest_twist = np.abs(angles[:, None] - angles).max()
        assert np.abs(twist.values[wave]).max() == pytest.approx(largest_twist, rel=0.02, abs=1e-4)


@given(st.lists(st.floats(-10, 110), min_size=9, max_size=9), st.floats(5, 200))
def test_a_triangle_is_shared_out_whole_among_the_strips(coordinates, longest):
    triangle, edges = np.reshape(coordinates, (1, 3, 3)), strip_edges(0.0, 100.0)
    points = quadrature(triangle, edges, np.zeros(3), longest)
    force = -np.cross(triangle[0, 1] - triangle[0, 0], triangle[0, 2] - triangle[0, 0]) / 2
    expected = [*force, *np.cross(triangle[0].mean(axis=0), force)]
    assert points.loads.sum(axis=0) == pytest.approx(expected, abs=1e-6)
    is_inner = (points.strip > 1) & (points.strip < 100)
    assert np.all(np.abs(points.points[is_inner, 0] - (points.strip[is_inner] - 0.5)) <= 0.5 + 1e-9)


def test_the_hull_is_known_by_its_wetted_shape_and_not_by_its_steel():
    def signature(**values):
        return WettedHull.of(resolve(with_values(barge(), values)).floating()).signature

    assert signature(**{"section.hatch_width": 17.3, "section.barge.inner_side_width": 2.0}) == signature()
    assert signature(**{"loading.weights.0.centre": [125, 0, 9]}) == signature()
    assert signature(**{"loading.weights.0.mass": 81.9e6}) != signature()
    assert signature(**{"loading.weights.0.centre": [125.1, 0, 11]}) != signature()


def test_panels_suit_the_shortest_wave_or_are_warned_of_or_refused():
    hull = WettedHull.of(resolve(barge()).floating())
    assert panel_size(hull, 16.0) == 2.0
    with pytest.warns(UserWarning, match="set waves.panel_size to 3.3 m"):
        panel_size(hull, 20.0, 5.0)
    with pytest.raises(HulltwistError, match="above the limit of 8,000"):
        panel_size(hull, 100.0, 0.5)
    with pytest.raises(HulltwistError, match="allows waves from"):
        panel_size(hull, 1.0)
    assert frequency_of(np.array(250.0)) == pytest.approx(0.4965, abs=1e-4)
