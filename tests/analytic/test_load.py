import numpy as np
import pytest
from hulltwist.analytic import Diagram, Load

RAMP = Diagram(np.array([0, 40, 80.0]), np.array([0, 400, 0.0]))
ZERO = Diagram.constant(0.0, 100)


def test_a_diagram_is_level_beyond_its_points():
    assert RAMP.slope(np.array([-1, 0, 40, 80, 90.0])).tolist() == [0, 10, -10, 0, 0]
    assert RAMP.slope(np.array([0, 40, 80.0]), forward=False).tolist() == [0, 10, -10]
    assert RAMP.derivative(0, 100).at(np.array([20, 60, 90.0])).tolist() == [10, -10, 0]


def test_a_shear_force_beside_the_axis_is_a_torque():
    """Up on the port side, and to starboard high up, both turn starboard down."""
    x = np.array([20.0])
    assert Load(ZERO, RAMP, ZERO, (2, 0)).about((0, 0)).torque.at(x) == pytest.approx(20)
    assert Load(ZERO, ZERO, RAMP * -1, (0, 3)).about((0, 0)).torque.at(x) == pytest.approx(30)


def test_loads_about_different_axes_add_up_to_the_same_load_in_either_order():
    first, second = Load(RAMP + ZERO, RAMP, ZERO, (2, 1)), Load(ZERO, RAMP * 2, RAMP, (-1, 5))
    x = np.array([10, 50, 95.0])
    assert (first + second).about((7, 7)).torque.at(x) == pytest.approx((second + first).about((7, 7)).torque.at(x))
