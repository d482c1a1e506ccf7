"""Anything that is linear in the wave: a motion, an internal force, a twist or a stress."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

import numpy as np

from ...core import Array, Point3
from .motions import FORCES, MOTIONS, WaveLoads
from .statistics import Transfer

Motion = Literal["surge", "sway", "heave", "roll_deg", "pitch_deg", "yaw_deg"]
Force = Literal["horizontal_shear", "vertical_shear", "torque", "vertical_bending", "horizontal_bending"]
OfGirder = Literal["twist_deg", "hatch_distortion", "normal_stress", "shear_stress", "corner_stress"]
Quantity = Literal[Motion, Force, OfGirder]

CARRIED_FORCES: tuple[Force, ...] = get_args(Force)
OF_GIRDER: tuple[OfGirder, ...] = get_args(OfGirder)

ROUND_OFF = 1e-4
"""The share by which the responses to two mirrored waves may differ on a symmetric ship."""

CLOSURE = 1e-6
"""The loads close at the ends to within this share of their peak."""


class Place(NamedTuple):
    """Where a response is taken. A motion has no place, a force has an `x` alone, and a stress has all three."""

    x: float | None = None
    point: Point3 | None = None
    plate: str | None = None


@dataclass(frozen=True, eq=False)
class Response:
    """One quantity at some `places`: `values` is complex, (frequencies, headings, places), per metre of amplitude."""

    quantity: str
    waves: WaveLoads
    values: Array
    places: tuple[Place, ...]
    calm: Array | float = 0.0
    """Its largest size at each place in calm water, where that has been asked for."""
    strengths: Array | None = None
    """For a stress in the plating, the yield stress at each place."""

    @property
    def transfer(self) -> Transfer:
        """Its amplitudes, for statistics."""
        return Transfer(self.waves.frequencies, self.waves.headings_deg, np.abs(self.values).astype(float))

    @property
    def round_off(self) -> float:
        """An amplitude below which a force is only what is left of balancing the ship; 0 for anything else."""
        if self.quantity not in FORCES:
            return 0.0
        return CLOSURE * float(np.abs(self.waves.forces[..., FORCES.index(self.quantity)]).max())

    def peak(self, place: int | None = None) -> tuple[int, int, int]:
        """The indices of the frequency, the heading and the place with the largest amplitude, or that at one place."""
        amplitudes = np.abs(self.values if place is None else self.values[..., [place]])
        # Of two mirrored headings the first is taken, whichever round-off favours.
        first = np.argmax(amplitudes >= amplitudes.max() * (1 - ROUND_OFF))
        frequency, heading, _ = map(int, np.unravel_index(first, amplitudes.shape))
        return frequency, heading, int(amplitudes[frequency, heading].argmax()) if place is None else place


def ship_response(waves: WaveLoads, quantity: str, x: Array | None = None) -> Response:
    """A motion; or an internal force, at the stations `x` or else at every cut."""
    if quantity in MOTIONS:
        return Response(quantity, waves, waves.motions[..., [MOTIONS.index(quantity)]], (Place(),))
    stations = waves.x[1:-1] if x is None else x
    return Response(quantity, waves, waves.along(quantity, stations), tuple(map(Place, stations.tolist())))
