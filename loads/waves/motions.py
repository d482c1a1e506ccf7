"""The ship's motions in each wave, and the internal forces that are left along it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from ...analytic import Diagram, Load
from ...core import Array, HulltwistError, Point
from ...core.rigid import ROLL, rigid_movements
from .hydrodynamics import EXCITATION, RADIATION, RESTORING
from .masses import Masses
from .wetted import WettedHull, wavelength_of

MOTIONS = ("surge", "sway", "heave", "roll_deg", "pitch_deg", "yaw_deg")
FORCES = ("axial_force", "horizontal_shear", "vertical_shear", "torque", "vertical_bending", "horizontal_bending")
MOMENTS = FORCES[3:]


@dataclass(frozen=True)
class Axes:
    """(y, z) of the lines along the ship that the torque, and the two bending moments, are taken about."""

    torque: Point
    bending: Point


@dataclass(frozen=True, eq=False)
class WaveLoads:
    """Complex amplitudes per metre of wave amplitude, whose first two axes run over frequencies and headings.

    A value at time t is the real part of its amplitude times e^(−iωt). At t = 0 a crest is amidships.

    Attributes:
        frequencies: In rad/s.
        headings_deg: 0 is from astern, 90 from starboard and 180 from ahead.
        x: The cuts. Each end of the hull stands twice: outside its wall, and inside.
        motions: The six `MOTIONS` of G, in m and degrees.
        forces: The six `FORCES` on the forward face of each cut, (frequencies, headings, x, 6), in N and N·m.
        axes: What the moments are about.
    """

    frequencies: Array
    headings_deg: Array
    x: Array = field(repr=False)
    motions: Array = field(repr=False)
    forces: Array = field(repr=False)
    axes: Axes

    @property
    def wavelengths(self) -> Array:
        """In m."""
        return wavelength_of(self.frequencies)

    def along(self, force: str, x: Array) -> Array:
        """(frequencies, headings, x): one of the `FORCES` at some stations. At the hull's very ends it is zero."""
        numbers = np.interp(x, self.x[1:-1], np.arange(1, len(self.x) - 1))
        numbers[x <= self.x[0]], numbers[x >= self.x[-1]] = 0, len(self.x) - 1
        aft = np.minimum(numbers.astype(int), len(self.x) - 2)
        values, share = self.forces[..., FORCES.index(force)], numbers - aft
        return values[..., aft] * (1 - share) + values[..., aft + 1] * share

    @property
    def moments(self) -> Array:
        """(frequencies, headings, x, 3): the `MOMENTS` within the end walls, which is what a girder carries."""
        return self.forces[:, :, 1:-1, 3:]

    def joined(self, other: "WaveLoads") -> "WaveLoads":
        """With the other's frequencies too, all rising."""
        frequencies = np.concatenate([self.frequencies, other.frequencies])
        motions, forces = np.concatenate([self.motions, other.motions]), np.concatenate([self.forces, other.forces])
        return replace(self, frequencies=frequencies, motions=motions, forces=forces).only(np.argsort(frequencies))

    def only(self, indices: Array) -> "WaveLoads":
        """At some of its frequencies."""
        frequencies, motions, forces = self.frequencies[indices], self.motions[indices], self.forces[indices]
        return replace(self, frequencies=frequencies, motions=motions, forces=forces)

    def about(self, axis: Point) -> "WaveLoads":
        """With all three moments about another (y, z)."""
        axial, sideways, upward, torque, vertical, horizontal = np.moveaxis(self.forces, 3, 0)
        torque_y, torque_z = np.subtract(axis, self.axes.torque).tolist()
        neutral_y, neutral_z = np.subtract(axis, self.axes.bending).tolist()
        moments = (
            torque - torque_y * upward + torque_z * sideways,
            vertical - neutral_z * axial,
            horizontal - neutral_y * axial,
        )
        return replace(self, forces=np.stack([axial, sideways, upward, *moments], axis=3), axes=Axes(axis, axis))

    def load(self, moments: Array) -> Load:
        """The real part of some (x, 3) `moments`, as a load on the girder."""
        torque, vertical, horizontal = (Diagram(self.x[1:-1], values) for values in np.real(moments).T.astype(float))
        return Load(torque, vertical, horizontal, self.axes.torque)


def wave_loads(
    hull: WettedHull,
    masses: Masses,
    water: Iterable[Array],
    frequencies: Array,
    headings_deg: Array,
    roll_damping: float,
    axes: Axes,
) -> WaveLoads:
    """Balance every wave by the ship's motion, and sum what is left on the strips from aft.

    The equations of motion are the sums of the same strip loads, so the forces close at the fore end.

    Args:
        hull: The wetted hull.
        masses: The ship's.
        water: The hydrodynamic loads at each frequency in turn.
        frequencies: In rad/s.
        headings_deg: Those that the loads are for.
        roll_damping: What is added to the waves' own damping, as a share of critical.
        axes: What the moments are to be about.
    """
    motions = np.empty((len(frequencies), len(headings_deg), 6), complex)
    forces = np.empty((len(frequencies), len(headings_deg), len(hull.edges), 6), np.complex64)
    at_centre = rigid_movements(masses.centre[None])[:, 0]
    for index, (frequency, loads) in enumerate(zip(frequencies, water, strict=True)):
        static = np.real(loads[RESTORING]) + masses.gravity
        dynamic = loads[RADIATION] + frequency**2 * masses.inertia
        of_motions = static + dynamic
        of_motions[ROLL, :, ROLL] += 1j * roll_damping * _critical_moment(static, dynamic, masses, hull)

        excitation = loads[EXCITATION]
        movement = np.linalg.solve(of_motions.sum(axis=1).T, -excitation.sum(axis=1).T).T
        motions[index] = np.hstack([movement @ at_centre, movement[:, 3:] * math.degrees(1)])
        forces[index] = _internal_forces(excitation + np.tensordot(movement, of_motions, 1), hull, axes)
    return WaveLoads(frequencies, headings_deg, hull.edges, motions, forces, axes)


def _critical_moment(static: Array, dynamic: Array, masses: Masses, hull: WettedHull) -> Array:
    """ω B = 2 √(C ω² I) for roll about G, with the added inertia of this frequency, spread evenly along the hull."""
    about_centre = np.concatenate([np.cross(masses.centre, [1.0, 0.0, 0.0]), [1.0, 0.0, 0.0]])
    stiffness = -about_centre @ static.sum(axis=1) @ about_centre
    if stiffness <= 0:
        raise HulltwistError("waves: the ship has no stiffness in roll where it rests; lower its centre of gravity")
    inertial = abs((about_centre @ dynamic.sum(axis=1) @ about_centre).real)
    lengths = np.diff(hull.edges)
    return 2 * math.sqrt(stiffness * inertial) * lengths / lengths.sum()


def _internal_forces(on_strips: Array, hull: WettedHull, axes: Axes) -> Array:
    """(headings, cuts, 6), from the loads on the strips about the origin."""
    on_face = -np.cumsum(np.pad(on_strips, [(0, 0), (1, 0), (0, 0)]), axis=1)
    axial, sideways, upward, about_x, about_y, about_z = np.moveaxis(on_face, 2, 0)
    x = hull.edges - hull.origin[0]
    (torque_y, torque_z), (neutral_y, neutral_z) = np.array([axes.torque, axes.bending]) - hull.origin[1:]
    torque = about_x - torque_y * upward + torque_z * sideways
    vertical = about_y - neutral_z * axial + x * upward
    # Tension to port is a negative moment about z.
    horizontal = -(about_z - x * sideways + neutral_y * axial)
    return np.stack([axial, sideways, upward, torque, vertical, horizontal], axis=2)
