"""The kinks of a rule's envelope, which are not point forces.

A kink in a moment diagram is a force at one frame, and shear lag gives it a peak of stress. An envelope has kinks
only because the rule draws it with straight lines. The waves that it stands for load the hull smoothly.
"""

import numpy as np

from ...analytic import Diagram

SPREAD = 1 / 4
"""The share of the girder's length over which a kink's force is spread: a quarter of the wave that bends it most."""

PIECES = 32
"""Straight ones, for the parabola on each side of a kink."""


def rounding_of(envelope: Diagram, length: float) -> Diagram:
    """ΔM, the change of the moment when the force of each inner kink is spread evenly round it.

    Where the slope rises by k, and the force is spread to a distance a each way, ΔM = k (a − |s|)² / 4a at s from it.
    """
    kinks = np.unique(envelope.x[(envelope.x > 0) & (envelope.x < length)])
    rises = envelope.slope(kinks, True) - envelope.slope(kinks, False)
    reaches = np.minimum(SPREAD * length / 2, np.minimum(kinks, length - kinks))
    x = np.union1d([0.0, length], (kinks + np.outer(np.linspace(-1, 1, 2 * PIECES + 1), reaches)).clip(0, length))
    within = np.maximum(reaches - np.abs(x[:, None] - kinks), 0.0)  # (x, kinks)
    return Diagram(x, within**2 @ (rises / (4 * reaches)))
