"""Shear force, bending moment and torque along a ship balanced in still water or on a wave."""

import math
from dataclasses import dataclass, replace

import numpy as np
import scipy

from ..analytic import Diagram, Load
from ..core import Array, Displayed, HulltwistError, Point, cross, warn
from ..geometry import GRAVITY
from .attitude import earth_axes
from .floating import Floating
from .strips import Strips, Wave

BALANCED_CRESTS = 16
"""The ship is balanced at so many places of a passing wave, which give the loads' first eight harmonics."""

TRIED_CRESTS = 48
"""The loads are interpolated to so many. The peak of a sine that falls between two is missed by 0.2 % at most."""

BEAM_SEA = 0.1
"""Below this cosine of the heading, a crest is placed by its y: its x would be far outside the ship."""

ROUND_OFF = 1e-7
"""A force that stays below this share of the weight, or a moment below that times the length, is none."""

GM_STRIPS = 80
"""Few will do for a change of GM, as the same strips give GM in still water and their error cancels."""

STEEPEST_WAVE = 1 / 7
"""Height over length. A steeper wave breaks."""


@dataclass(frozen=True, eq=False)
class HullLoads(Displayed):
    """Internal forces on the forward face of a cut. Hogging is positive, and so is tension to port."""

    shear_force: Diagram
    vertical_bending: Diagram
    horizontal_bending: Diagram
    torque: Diagram
    heel_deg: float
    trim_deg: float
    wave: Wave | None

    def load(self, axis: Point) -> Load:
        """As a load on the girder. `axis` is the one that the torque was taken about."""
        return Load(self.torque, self.vertical_bending, self.horizontal_bending, axis)


def balance(strips: Strips, wave: Wave | None, heel: float | None = None) -> tuple[Array, float, float]:
    """The strips' loads, with the trim and the heel, once the ship has settled. A given `heel` is held."""
    floating = strips.floating
    rest, size = floating.equilibrium, floating.hull.length
    weight, arms = GRAVITY * floating.loading.mass, (strips.x - floating.hull.middle) / size

    def loads(unknowns: Array) -> tuple[Array, float, float]:
        trim, angle = rest.trim + unknowns[1] - 1, rest.heel + unknowns[2] - 1 if heel is None else heel
        level = earth_axes(angle, trim)[2] @ rest.buoyancy.flotation + size * (unknowns[0] - 1)
        return strips.loads(level, trim, angle, wave), trim, angle

    def unbalance(unknowns: Array) -> Array:
        forces = loads(unknowns)[0] / weight
        return np.array([forces[:, 1].sum(), arms @ forces[:, 1], 100 * forces[:, 2].sum() / size])[: len(unknowns)]

    solution = scipy.optimize.root(
        unbalance, np.ones(3 if heel is None else 2), options={"xtol": 1e-12, "factor": 0.01}
    )
    if np.abs(solution.fun).max() > 1e-8 or np.abs(solution.x - 1).max() > math.radians(45):
        raise HulltwistError("the ship finds no balance on this wave; lower its height, or check GM")
    return loads(solution.x)


def hull_loads(
    floating: Floating, shear_centre: Point, wave: Wave | None = None, find_crest: bool = False
) -> HullLoads:
    """Integrate the balanced loads from aft.

    Args:
        floating: The loaded ship.
        shear_centre: (y, z) of the axis that the torque is taken about, in m.
        wave: None for still water.
        find_crest: Place the wave for the largest torque, and among equals for the largest vertical moment.

    Returns:
        The shear force in N, and the moments and the torque in N·m, against x in m. Hogging is positive, and so is
        tension to port.

    Raises:
        HulltwistError: The ship finds no balance on the wave.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Wave, Weight, hull_loads
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> loads = hull_loads(Floating(hull, loading), shear_centre=(0, 0), wave=Wave(2, 50, crest=25))
        >>> round(loads.vertical_bending.peak / 1e6, 1)  # ρ g B H L²/4π², in MN·m
        12.7
    """
    if wave and find_crest:
        return most_twisted(passing_wave(floating, shear_centre, wave), floating)
    strips = Strips(floating, wave.length if wave else math.inf)
    _warn_if_breaking(wave)
    return _integrated(strips, *balance(strips, wave), shear_centre, wave)


def passing_wave(floating: Floating, axis: Point, wave: Wave) -> list[HullLoads]:
    """The loads as a frozen wave passes, at 48 even steps of its phase.

    Args:
        floating: The loaded ship.
        axis: (y, z) in m of the axis that the torque is taken about.
        wave: Its own crest is not used: the first one stands amidships.

    Returns:
        The loads at each step, as from `hull_loads`.

    Raises:
        HulltwistError: The ship finds no balance on the wave.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Wave, Weight, passing_wave
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> crests = passing_wave(Floating(hull, loading), axis=(0, 0), wave=Wave(2, 50))
        >>> len(crests), round(crests[0].vertical_bending.peak / 1e6, 1)  # ρ g B H L²/4π², in MN·m
        (48, 12.7)
    """
    strips, middle = Strips(floating, wave.length), floating.hull.middle
    _warn_if_breaking(wave)
    balanced = [balance(strips, placed) for placed in _places(wave, middle, BALANCED_CRESTS)]
    forces, trims, heels = (_interpolated(np.array(samples)) for samples in zip(*balanced))
    return [
        _integrated(strips, strip_forces, trim, heel, axis, placed)
        for strip_forces, trim, heel, placed in zip(forces, trims, heels, _places(wave, middle, TRIED_CRESTS))
    ]


def most_twisted(crests: list[HullLoads], floating: Floating) -> HullLoads:
    """The loads with the largest torque; among equals, with the largest vertical moment.

    Args:
        crests: From `passing_wave`.
        floating: The ship. Its weight sets the round-off within which two loads are equal.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Wave, Weight, most_twisted, passing_wave
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> ship = Floating(hull, Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),)))
        >>> crests = passing_wave(ship, (0, 0), Wave(1, 25, heading_deg=60))
        >>> round(most_twisted(crests, ship).torque.peak / 1e3)  # kN·m
        1273
    """
    noise = ROUND_OFF * GRAVITY * floating.loading.mass
    return max(crests, key=lambda loads: (round(loads.torque.peak / noise), round(loads.vertical_bending.peak / noise)))


def _places(wave: Wave, middle: float, count: int) -> list[Wave]:
    """The wave at even steps of its phase, each given by the crest nearest to amidships."""
    heading = math.radians(wave.heading_deg)
    shares = [step / count for step in range(count)]
    travels = [wave.length * (share - 1 if share > 0.5 else share) for share in shares]
    if abs(math.cos(heading)) < BEAM_SEA:
        return [replace(wave, crest=middle, crest_y=travel / abs(math.sin(heading))) for travel in travels]
    return [replace(wave, crest=middle + travel / abs(math.cos(heading)), crest_y=0.0) for travel in travels]


def _interpolated(samples: Array) -> Array:
    """Periodic samples along the first axis, at `TRIED_CRESTS` places by their Fourier series."""
    harmonics = np.fft.rfft(samples, axis=0, norm="forward")
    harmonics[-1] /= 2  # The highest stands for itself and its mirror image, which a longer series keeps apart.
    return np.fft.irfft(harmonics, TRIED_CRESTS, axis=0, norm="forward")


def _warn_if_breaking(wave: Wave | None) -> None:
    if wave and wave.height > STEEPEST_WAVE * wave.length:
        warn(f"a wave {wave.height:g} m high and {wave.length:g} m long is steeper than 1 in 7, and would break")


def _integrated(strips: Strips, forces: Array, trim: float, heel: float, axis: Point, wave: Wave | None) -> HullLoads:
    """From (F_y, F_z, M_x) on each strip to the internal forces at the strips' edges."""
    about_axis = forces[:, 2] - cross(np.array(axis), forces[:, :2])
    applied = np.column_stack([forces[:, :2], about_axis])
    sideways, upward, torque = np.vstack([np.zeros(3), -np.cumsum(applied, axis=0)]).T

    edges = strips.edges
    least_force = ROUND_OFF * GRAVITY * strips.floating.loading.mass
    least_moment = least_force * strips.floating.hull.length

    def diagram(values: Array, noise: float) -> Diagram:
        return Diagram(edges, values if np.abs(values).max() > noise else np.zeros_like(values))

    def moment(shear: Array) -> Diagram:
        return diagram(np.append(0.0, np.cumsum((shear[:-1] + shear[1:]) / 2 * np.diff(edges))), least_moment)

    return HullLoads(
        shear_force=diagram(upward, least_force),
        vertical_bending=moment(upward),
        horizontal_bending=moment(sideways),
        torque=diagram(torque, least_moment),
        heel_deg=math.degrees(heel),
        trim_deg=math.degrees(trim),
        wave=wave,
    )


def gm_on_wave(floating: Floating, height: float, length: float) -> tuple[float, complex]:
    """How GM changes as a wave passes along the ship.

    Args:
        floating: The loaded ship.
        height: From trough to crest, in m.
        length: The wavelength along the ship, in m.

    Returns:
        The change of the mean GM, and its first harmonic c, both in m. With the crest a phase ψ forward of amidships,
        GM changes by mean + Re(c e^(iψ)).

    Raises:
        HulltwistError: The height or the length is not above zero, or the ship finds no balance on the wave.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Weight, gm_on_wave
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> mean, harmonic = gm_on_wave(Floating(hull, loading), height=2, length=25)
        >>> round(mean, 2), round(abs(harmonic), 2)  # upright sides keep BM, and KB rises by about H²/16T
        (0.06, 0.0)
    """
    strips = Strips(floating, count=GM_STRIPS)
    crests = floating.hull.middle + length * np.arange(8) / 8
    harmonics = np.fft.rfft([_gm(strips, Wave(height, length, 0.0, crest)) for crest in crests]) / 8
    return float(harmonics[0].real - _gm(strips, None)), complex(2 * harmonics[1])


def _gm(strips: Strips, wave: Wave | None) -> float:
    """The slope of GZ at the heel of rest, with the ship free to sink and trim."""
    rest, nudge = strips.floating.equilibrium.heel, math.radians(0.5)
    less, more = (balance(strips, wave, rest + side * nudge)[0][:, 2].sum() for side in (-1, 1))
    return (less - more) / (2 * nudge * GRAVITY * strips.floating.loading.mass)
