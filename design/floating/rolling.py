"""From a model's [roll] to the erosion of its kernel safe basin in every sea."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

import numpy as np

from ...core import Displayed, HulltwistError, collect_warnings, fingerprint, warn
from ...core.plotting import STEEL, Axes, new_axes
from ...geometry import GRAVITY
from ...model import Model, RollSpec, Ship, needed, resolve
from ...stability import (
    DANGEROUS_EROSION,
    GYRATION_RATIO,
    STEEPEST_WAVE,
    Floating,
    Kernel,
    Portrait,
    Restoring,
    RollEquation,
    ShipLostError,
    erosion,
    gm_on_wave,
    in_waves,
    portrait,
    variation_shape,
)
from ...stability.curve import SIDES, curves_to_each_side
from ..batch import MAX_CASES, Row, Runner, solver_digest

ALONG_AN_AXIS = 1e-6
"""A heading whose cosine is below this is abeam, and one whose sine is, along the ship."""

PORTRAIT_GRID = 160
"""The initial states each way in the picture of the safe basin."""

WIDEST_KERNEL_DEG = 90
"""A kernel angle from here on is a mistake in the model, and no fault of the ship."""

NOTABLE_LIST = math.radians(1)
"""Below this heel of rest, a wave along the ship gives next to no heeling moment."""


@dataclass(frozen=True)
class RollCase(Displayed):
    """One sea. `frequency` is that of encounter; `gm_variation` is the amplitude of GM's change over GM."""

    wave_height: float
    wavelength: float
    heading_deg: float
    speed: float
    frequency: float
    frequency_ratio: float
    gm_variation: float
    erosion: float
    dangerous: bool


@dataclass(frozen=True)
class RollLimit(Displayed):
    """The wave height at which the erosion first passes 5 %; None if it does so in none that was tried."""

    wavelength: float
    heading_deg: float
    speed: float
    wave_height: float | None


@dataclass(frozen=True, eq=False)
class Seas:
    """A ship in each sea of its grid. Calling it with an index gives the erosions over the heights of one course."""

    spec: RollSpec
    calm: RollEquation
    ship: Floating | None
    _on_wave: dict[tuple[float, float], tuple[float, complex]] = field(default_factory=dict, compare=False)
    mirrored: RollEquation | None = None
    """`calm` with the wind from the other side, if the ship is not the same to both."""
    loading_period: float | None = None
    """The loading's natural roll period, if R is the ship's own curve."""

    @cached_property
    def courses(self) -> list[tuple[float, float, float]]:
        """Every (wavelength, heading, speed)."""
        return list(product(self.spec.wavelengths, self.spec.headings_deg, self.spec.speeds))

    @property
    def kernel(self) -> Kernel:
        """The kernel safe basin."""
        return Kernel(self.calm.restoring, math.radians(self.spec.kernel_angle_deg))

    def equation(self, height: float, length: float, heading_deg: float, speed: float) -> RollEquation:
        """The roll equation in one sea."""
        change = self._gm_change(height, length, heading_deg)
        return in_waves(self.calm, height, length, heading_deg, speed, self.spec.slope_factor, change)

    def worse_side(self, height: float, length: float, heading_deg: float, speed: float) -> tuple[RollEquation, float]:
        """The equation and the erosion in one sea, from the side and the starting phase that erode most."""
        sides = self.from_each_side(height, length, heading_deg, speed)
        equations = [equation for side in sides for equation in side.from_each_phase()]
        return max(((equation, self._erosion(equation)) for equation in equations), key=lambda pair: pair[1])

    def from_each_side(self, height: float, length: float, heading_deg: float, speed: float) -> list[RollEquation]:
        """The equation of one sea, and that with wind and waves from the other side if it differs."""
        equations = [self.equation(height, length, heading_deg, speed)]
        if self.mirrored:
            equations.append(replace(equations[0], bias=self.mirrored.bias, wave_moment=-equations[0].wave_moment))
            if not self.calm.bias and abs(math.sin(math.radians(heading_deg))) < ALONG_AN_AXIS:
                equations.pop()
        return equations

    def _gm_change(self, height: float, length: float, heading_deg: float) -> tuple[float, complex]:
        """The mean and the first harmonic of the change of GM, over GM at the equilibrium."""
        spec, along = self.spec, abs(math.cos(math.radians(heading_deg)))
        if along < ALONG_AN_AXIS or not height:
            return 0.0, 0.0
        wave = height, length / along
        if self.ship and spec.gm_variation == "hull":
            if wave not in self._on_wave:
                self._on_wave[wave] = gm_on_wave(self.ship, *wave)
            (mean, harmonic), gm = self._on_wave[wave], self.ship.equilibrium.lever_slope
            return mean / gm, harmonic / gm
        if isinstance(spec.gm_variation, float):
            shape = variation_shape(spec.ship_length, length / along) if spec.ship_length else 1.0
            return 0.0, spec.gm_variation * shape * height / (spec.gm_variation_height or height)
        return 0.0, 0.0

    def _erosion(self, equation: RollEquation) -> float:
        return erosion(
            equation, self.kernel.angle, self.spec.periods, self.spec.grid, self.spec.steps_per_period, threads=1
        )

    def __call__(self, index: int) -> Row:
        """The cases of one course, and its limiting height to about a centimetre."""
        course, cases = self.courses[index], []
        for height in self.spec.wave_heights:
            equation, lost = self.worse_side(height, *course)
            frequency = abs(equation.frequency)
            ratio = frequency / equation.natural_frequency
            cases.append([height, *course, frequency, ratio, abs(equation.variation), lost, lost > DANGEROUS_EROSION])
        limit = min((case[0] for case in cases if case[-1]), default=None)
        safe = max((case[0] for case in cases if limit is not None and case[0] < limit), default=0.0)
        while limit is not None and limit - safe > 0.02:
            middle = (safe + limit) / 2
            if self.worse_side(middle, *course)[1] > DANGEROUS_EROSION:
                limit = middle
            else:
                safe = middle
        return {"cases": cases, "limit": None if limit is None else (safe + limit) / 2}


@dataclass(frozen=True, eq=False)
class RollStudy(Displayed):
    """Every sea of the grid, by height and then by course."""

    seas: Seas = field(repr=False)
    restoring: Restoring
    natural_period: float
    cases: tuple[RollCase, ...]
    limits: tuple[RollLimit, ...]
    warnings: tuple[str, ...]

    @property
    def worst(self) -> RollCase:
        """The sea that erodes most; among equals, the highest and the nearest to resonance."""
        return max(self.cases, key=lambda case: (case.erosion, case.wave_height, -abs(case.frequency_ratio - 0.9)))

    @cached_property
    def portrait(self) -> Portrait:
        """The worst sea in detail."""
        worst = self.worst
        sea = worst.wave_height, worst.wavelength, worst.heading_deg, worst.speed
        equation, *other_side = self.seas.from_each_side(*sea)
        if other_side or equation.variation:
            equation, _ = self.seas.worse_side(*sea)
        return portrait(equation, self.seas.kernel, self.seas.spec.periods, PORTRAIT_GRID)

    @property
    def passed(self) -> bool:
        """Whether no sea erodes the kernel by more than 5 %."""
        return not self.worst.dangerous

    def plot_erosion(self, ax: Axes | None = None) -> Axes:
        """Draw the integrity curves of the worst course: the % of the kernel left against frequency, by wave height.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        ax, worst = new_axes(ax), self.worst
        cases = [case for case in self.cases if (case.heading_deg, case.speed) == (worst.heading_deg, worst.speed)]
        for height in sorted({case.wave_height for case in cases}):
            of_height = [case for case in cases if case.wave_height == height]
            points = sorted((case.frequency_ratio, 100 * (1 - case.erosion)) for case in of_height)
            ax.plot(*zip(*points), ".-", label=f"H = {height:g} m")
        ax.axhline(100 * (1 - DANGEROUS_EROSION), color=STEEL, linestyle="--", linewidth=0.8, label="5 % eroded")
        ax.set(xlabel="frequency of encounter over natural frequency", ylabel="kernel left [%]", ylim=(-3, 103))
        ax.set_title(f"Integrity curves, heading {worst.heading_deg:g}° at {worst.speed:.3g} m/s")
        ax.legend()
        return ax


def _own_curve(ship: Floating, stated_radius: float | None, kernel_deg: float) -> tuple[Restoring, float | None]:
    """The restoring term from the ship's GZ curve as far as downflooding, and the natural period.

    Raises:
        ShipLostError: The ship capsizes or floods inside the kernel, and so in any sea.
    """
    radius = stated_radius or ship.default_radius_of_gyration
    if stated_radius is None:
        warn(f"loading has no radius_of_gyration; {GYRATION_RATIO:g} of the breadth, {radius:.3g} m, was taken")
    restoring = Restoring.of_ship(ship, radius)
    rest_deg = math.degrees(restoring.equilibrium)
    flooding = _downflooding(ship)
    vanishing: dict[str, float] = dict(zip(("port", "starboard"), map(math.degrees, restoring.vanishing)))
    for outcome, event, heels in (
        ("capsizes", "its stability vanishes", vanishing),
        ("floods", "an opening dips", flooding),
    ):
        room = min(SIDES[side] * (heel - rest_deg) for side, heel in heels.items())
        if room <= kernel_deg < WIDEST_KERNEL_DEG:
            raise ShipLostError(
                outcome, f"{event} {max(room, 0.0):.1f}° from rest, inside the kernel angle of {kernel_deg:g}°"
            )
    if any(abs(flooding[side]) < abs(vanishing[side]) for side in SIDES):
        nearest = min(map(abs, flooding.values()))
        warn(f"an opening goes under at {nearest:.1f}°; a roll beyond downflooding counts as a capsize")
        restoring = restoring.until(math.radians(flooding["port"]), math.radians(flooding["starboard"]))
    return restoring, ship.natural_roll_period(radius)


def _downflooding(ship: Floating) -> dict[str, float]:
    """The heel in degrees, positive to starboard, at which an opening dips on each side; infinite if none does."""
    curves = curves_to_each_side(ship) if ship.hull.openings else {}
    angles = {side: curve.downflooding for side, curve in curves.items() if curve.downflooding is not None}
    return {side: sign * angles.get(side, math.inf) for side, sign in SIDES.items()}


def _bias(restoring: Restoring, spec: RollSpec, side: int) -> float:
    """How far the wind holds the ship from its equilibrium: as given for `side` 1, and from the other side for −1."""
    if spec.wind_moment:
        return restoring.heel_under(side * spec.wind_moment)
    bias, rest = side * math.radians(spec.bias_deg), restoring.equilibrium
    if abs(rest + bias) < abs(rest) and restoring.slope(rest + bias) <= 0:
        # No wind holds a ship on the hump of its loll, so the one that gives the bias away from it is turned round.
        return restoring.heel_under(-restoring(rest - bias))
    return bias


def build_seas(model: Model | Ship) -> Seas:
    """The roll equation of a model, from its coefficients or from its own GZ curve.

    Args:
        model: It needs [roll], and a hull and one loading unless that gives `restoring`.

    Returns:
        The ship in each sea of the grid. Nothing is integrated yet.

    Raises:
        HulltwistError: A table is missing or wrong, or the bias or the kernel angle leaves no stable equilibrium.
        ShipLostError: The ship sinks, or capsizes or floods inside the kernel angle.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import build_seas
        >>> seas = build_seas(load_model(example("gaul")))
        >>> len(seas.courses), round(seas.calm.restoring.stiffness, 3)
        (11, 0.372)
    """
    resolved = resolve(model)
    model = resolved.model
    resolved.check_values()
    spec = needed(model.roll, "roll", "linear_damping, wave_heights and wavelengths")
    ship = resolved.floating(spec.flood) if spec.restoring is None or spec.gm_variation == "hull" else None
    period = None
    if spec.restoring is not None:
        if spec.flood:
            raise HulltwistError("roll.flood: flooding changes the ship's own GZ curve; remove restoring")
        restoring = Restoring.polynomial(spec.restoring)
    else:
        assert ship is not None
        restoring, period = _own_curve(ship, resolved.loading_spec.radius_of_gyration, spec.kernel_angle_deg)
    if spec.wind_moment and spec.bias_deg:
        raise HulltwistError("roll: give bias_deg or wind_moment, not both")
    if spec.gm_variation is None and set(spec.headings_deg) != {90.0}:
        warn('roll has no gm_variation, so parametric rolling is left out; give a ratio, or "hull"')
    if spec.gm_variation and set(spec.headings_deg) != {90.0} and abs(restoring.equilibrium) > NOTABLE_LIST:
        warn(
            f"the ship rests at {abs(math.degrees(restoring.equilibrium)):.1f}°, and GM varies about that heel; the "
            "heeling moment that a wave along the ship puts on a heeled hull is left out, so erosion may be too low"
        )

    def calm(side: int) -> RollEquation:
        return RollEquation(restoring, spec.linear_damping, spec.quadratic_damping, _bias(restoring, spec, side))

    seas = Seas(spec, calm(1), ship, mirrored=None if restoring.symmetric else calm(-1), loading_period=period)
    _ = seas.kernel
    if max(spec.wave_heights) > STEEPEST_WAVE * min(spec.wavelengths):
        warn("some waves of the grid are steeper than 1 in 7 and would break; their erosion is of no real sea")
    if set(spec.headings_deg) == {90.0} and not spec.gm_variation:
        resonant = 2 * math.pi * GRAVITY / seas.calm.natural_frequency**2
        if not any(0.9 <= length / resonant <= 2 for length in spec.wavelengths):
            warn(
                f"no wavelength lies from {resonant:.0f} to {2 * resonant:.0f} "
                "m, near resonance, where the danger is greatest"
            )
    if ship and min(spec.wavelengths) < 4 * np.ptp(ship.hull.bounds[:, 1]):
        warn("waves shorter than four breadths heel the ship less than their slope says; set roll.slope_factor")
    return seas


def roll(model: Model | Ship, runner: Runner | None = None, on_start: Callable[[], None] | None = None) -> RollStudy:
    """Erosion of the kernel safe basin in every sea of the model's grid.

    Args:
        model: It needs [roll], and a hull and one loading unless that gives `restoring`.
        runner: How to run the seas, and where to keep them.
        on_start: Called once the model is found sound, before the integrator is loaded.

    Returns:
        Each sea's erosion as a share from 0 to 1, each course's limiting wave height in m, and the natural period in s.
        Speeds are in m/s, and frequencies in rad/s.

    Raises:
        HulltwistError: As `build_seas`, or the grid has over 1,000,000 seas.
        ShipLostError: The ship sinks, or capsizes or floods inside the kernel angle.

    Examples:
        >>> from hulltwist import Runner, example, load_model, roll, with_values
        >>> sea = {"roll.wave_heights": [2], "roll.wavelengths": [200], "roll.grid": 20}
        >>> model = with_values(load_model(example("gaul")), sea)
        >>> study = roll(model, Runner(jobs=1))
        >>> round(study.natural_period, 1), study.passed
        (10.5, True)
    """
    with collect_warnings() as warnings:
        seas = build_seas(model)
    # The model would not do as a key: its files may have changed since the ship was built from them.
    name = f"roll-{fingerprint(solver_digest(), seas)}"
    grid = seas.spec.wavelengths, seas.spec.headings_deg, seas.spec.speeds, seas.spec.wave_heights
    if math.prod(map(len, grid)) > MAX_CASES:
        raise HulltwistError(f"roll: the grid has over {MAX_CASES:,} seas; take fewer")
    if on_start:
        on_start()
    rows = list((runner or Runner()).run(seas, len(seas.courses), name, threads=True))
    cases = [RollCase(*row["cases"][index]) for index in range(len(seas.spec.wave_heights)) for row in rows]
    limits = [RollLimit(*course, row["limit"]) for course, row in zip(seas.courses, rows)]
    period = seas.loading_period or 2 * math.pi / seas.calm.natural_frequency
    return RollStudy(seas, seas.calm.restoring, period, tuple(cases), tuple(limits), tuple(warnings))
