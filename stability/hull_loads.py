"""Shear force, bending moment and torque along a ship balanced in still water or on a wave."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import root

from ..analytic import Diagram
from ..geometry import GRAVITY, Array, Displayed, HulltwistError, Point, cross, warn
from .floating import Floating, earth_axes
from .strips import Strips, Wave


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

    solution = root(unbalance, np.ones(3 if heel is None else 2), options={"xtol": 1e-12, "factor": 0.01})
    if np.abs(solution.fun).max() > 1e-8 or np.abs(solution.x - 1).max() > math.radians(45):
        raise HulltwistError("the ship finds no balance on this wave; lower its height, or check GM")
    return loads(solution.x)


def hull_loads(
    floating: Floating, shear_centre: Point, wave: Wave | None = None, find_crest: bool = False
) -> HullLoads:
    """Integrate the balanced loads from aft. With `find_crest` the wave is placed for the largest torque."""
    strips = Strips(floating, wave.length if wave else math.inf)
    if wave is None or not find_crest:
        return _integrated(strips, shear_centre, wave)
    along = wave.length / max(abs(math.cos(math.radians(wave.heading_deg))), 1e-3)
    placed = [replace(wave, crest=floating.hull.middle + along * phase / 16) for phase in (*range(9), *range(-7, 0))]
    noise = 1e-7 * GRAVITY * floating.loading.mass
    results = [_integrated(strips, shear_centre, each) for each in placed]
    return max(results, key=lambda each: (round(each.torque.peak / noise), round(each.vertical_bending.peak / noise)))


def _integrated(strips: Strips, shear_centre: Point, wave: Wave | None) -> HullLoads:
    if wave and wave.height > wave.length / 7:
        warn(f"a wave {wave.height:g} m high and {wave.length:g} m long is steeper than 1 in 7, and would break")
    loads, trim, heel = balance(strips, wave)
    loads[:, 2] -= cross(np.array(shear_centre), loads[:, :2])
    sideways, upward, torque = np.vstack([np.zeros(3), -np.cumsum(loads, axis=0)]).T
    x = strips.edges

    def moment(shear: Array) -> Diagram:
        return Diagram(x, np.append(0.0, np.cumsum((shear[:-1] + shear[1:]) / 2 * np.diff(x))))

    return HullLoads(
        Diagram(x, upward),
        moment(upward),
        moment(sideways),
        Diagram(x, torque),
        math.degrees(heel),
        math.degrees(trim),
        wave,
    )


def gm_on_wave(floating: Floating, height: float, length: float) -> tuple[float, complex]:
    """How GM changes as a wave passes along the ship: the change of its mean, and its first harmonic c.

    With the crest a phase ψ forward of amidships, the change is mean + Re(c e^(iψ)).
    """
    strips, rest, nudge = Strips(floating, count=80), floating.equilibrium.heel, math.radians(0.5)

    def gm(wave: Wave | None) -> float:
        less, more = (balance(strips, wave, rest + side * nudge)[0][:, 2].sum() for side in (-1, 1))
        return (less - more) / (2 * nudge * GRAVITY * floating.loading.mass)

    crests = floating.hull.middle + length * np.arange(8) / 8
    harmonics = np.fft.rfft([gm(Wave(height, length, 0.0, crest)) for crest in crests]) / 8
    return float(harmonics[0].real) - gm(None), complex(2 * harmonics[1])
