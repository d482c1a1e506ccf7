import math

import numpy as np
import pytest
import shapely
from hulltwist.geometry import GRAVITY, Compartment, Hull, lofted, prism
from hulltwist.stability import Floating, Loading, Tank, Wave, Weight, gm_on_wave, hull_loads

BOX = Hull(prism(shapely.box(-16, 0, 16, 17.2), 0, 250))
EVEN = Weight(82e6, (125, 0, 8), extent=(0, 250))
WATER = 1025 * GRAVITY


def test_a_central_weight_sags_her_by_an_eighth():
    loads = hull_loads(Floating(BOX, Loading((EVEN, Weight(1e6, (125, 0, 8))))), (0, -6))
    assert loads.vertical_bending.values.min() == pytest.approx(-1e6 * GRAVITY * 250 / 8, rel=2e-3)
    assert loads.shear_force.peak == pytest.approx(1e6 * GRAVITY / 2, rel=2e-3)


def test_cargo_to_port_aft_and_to_starboard_forward_twists_her():
    cargo = Weight(5e6, (62.5, 4, 8), extent=(0, 125)), Weight(5e6, (187.5, -4, 8), extent=(125, 250))
    torque = hull_loads(Floating(BOX, Loading((EVEN, *cargo))), (0, -6)).torque
    assert torque.at(np.array([62.5, 125])) == pytest.approx([1e7 * GRAVITY, 2e7 * GRAVITY])


def test_a_crest_amidships_hogs_her():
    loads = hull_loads(Floating(BOX, Loading((EVEN,))), (0, -6), Wave(8, 250, 0, 125))
    assert loads.vertical_bending.values.max() == pytest.approx(WATER * 32 * 4 * 250**2 / (2 * math.pi**2), rel=1e-4)


@pytest.mark.parametrize("shear_centre", [-6.0, 9.0])
def test_oblique_wave_torque_has_the_bottom_and_the_side_pressures(shear_centre):
    """A small wave, two lengths along the box, with a crest amidships: the ship stays level and takes no side force."""
    wave = Wave(0.1, 62.5, 60, 125)
    along, across = 2 * math.pi / 125, 2 * math.pi / 62.5 * math.sin(math.pi / 3)
    bottom = 2 * (math.sin(16 * across) - 16 * across * math.cos(16 * across)) / across**2
    sides = 2 * math.sin(16 * across) * 10 * (5 - shear_centre)
    x = np.linspace(0, 250, 2001)
    push = -WATER * 0.05 * np.sin(along * (x - 125))
    inertia = np.polyval(np.polyfit(x, push, 1), x) * 2 * math.sin(16 * across) * 10 * (8 - shear_centre)
    expected = -np.cumsum(push * (bottom + sides) - inertia) * (x[1] - x[0])
    torque = hull_loads(Floating(BOX, Loading((EVEN,))), (0, shear_centre), wave).torque
    assert torque.at(x) == pytest.approx(expected, abs=0.01 * np.abs(expected).max())


def test_every_load_closes_for_a_flooded_ship_with_a_tank_on_a_wave():
    tank = Tank(Compartment("tank", (30, 60), (0, 16), (0, 6)), BOX, 0.6)
    ship = Floating(BOX, Loading((EVEN,), (tank,)), [Compartment("wing", (170, 200), (-16, -6))])
    loads = hull_loads(ship, (0, -6), Wave(5, 140, 50), find_crest=True)
    for diagram in (loads.shear_force, loads.vertical_bending, loads.horizontal_bending, loads.torque):
        assert diagram.values[[0, -1]] == pytest.approx([0, 0], abs=1e-6 * diagram.peak)
        assert diagram.peak > 1e6


def test_gm_falls_on_a_crest_when_the_ends_are_flared_and_not_for_a_box():
    vee, wall = np.array([[0, 0], [8, 10.0]]), np.array([[8, 0], [8, 10.0]])
    flared = Floating(
        Hull(lofted([(0, vee), (30, wall), (70, wall), (100, vee)])),
        Loading((Weight(6e6, (50, 0, 5), extent=(0, 100)),)),
    )
    assert gm_on_wave(flared, 3, 100)[1].real < -0.1
    mean, harmonic = gm_on_wave(Floating(BOX, Loading((EVEN,))), 4, 250)
    assert (mean, abs(harmonic)) == pytest.approx((2**2 / 40 * (1 - 3 / math.pi**2), 0), abs=2e-3)
