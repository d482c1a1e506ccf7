"""A loaded ship in waves: its loads in some regular waves, or in all those that make up a seaway."""

import copy
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from ...analytic import Load, SectionProperties
from ...core import Array, HulltwistError, Point, fingerprint, located, warn
from ...fem import FactorisedGirder, factorise
from ...geometry import Section
from ...loads import calm_loads
from ...loads.waves import (
    MOMENTS,
    Axes,
    GirderInWaves,
    Hydrodynamics,
    Masses,
    Response,
    Scatter,
    WaveLoads,
    WettedHull,
    default_dry_radius,
    frequency_of,
    ship_response,
    strip_masses,
    wave_loads,
)
from ...loads.waves.girder import UNFACTORED, Factors
from ...loads.waves.masses import RADIUS_SLACK
from ...loads.waves.motions import ROLL
from ...loads.waves.responses import OF_GIRDER
from ...model import Ship, Waves
from ...model.files.tables.scatter_table import read_scatter
from ...model.load_plan import warn_of_weights
from ..batch import Runner
from ..crosscheck import SectionAnalysis, analyse_section
from ..problem import girder_problem, segment_constants
from .hydrodynamics import Solution, hydrodynamics
from .refining import closer_than, refined

SEAWAY_HEADINGS = np.arange(0.0, 360.0, 15.0)
SOLVED_FREQUENCIES = 30
FREQUENCIES_BETWEEN = 4
"""The motions are found at so many steps from one solved frequency to the next: about 0.01 rad/s on a large ship."""

SHORTEST_WAVE, LONGEST_WAVE = 1 / 8, 10.0
"""The range of a seaway's waves, over the ship's length."""

LOWEST_OCEAN_FREQUENCY = 0.2
"""In rad/s. However small the ship, the range reaches the longest swell."""

RESONANCE_STEPS = np.linspace(-2, 2, 21)
"""Further frequencies round the peak of roll, in steps of the others."""

SAME_FREQUENCY = 1e-4
"""In rad/s: those that are solved are rounded to it."""

LEAST_ROLL_DAMPING = 0.01
LARGEST_GYRATION_RATIO = 0.6

STATION_SLACK = 1e-4
"""A station may be so far beyond an end of the hull, over its length, as a rounded figure is."""


@dataclass(frozen=True, eq=False)
class Seakeeping:
    """One loading of a ship, with its parts for wave loads each found once."""

    ship: Ship
    runner: Runner = field(default_factory=Runner)
    torque_axis: Point | None = None
    """In place of the shear centre by thin-walled theory."""
    calm: Sequence[Load] = ()
    """The girder's loads in calm water, which help to choose the place of a design wave."""
    solutions: list[Solution] = field(default_factory=list)
    """Grows with every set of waves that is asked for."""
    factors: Factors = UNFACTORED
    """Those of one load case on the waves' moments, where `calm` is that case's."""

    @property
    def spec(self) -> Waves:
        """The [waves] table, or its defaults."""
        return self.ship.model.waves or Waves()

    @cached_property
    def hull(self) -> WettedHull:
        """As it floats."""
        return WettedHull.of(self.ship.floating())

    @cached_property
    def dry_radius_of_gyration(self) -> float:
        """In roll, without added inertia."""
        stated, floating = self.spec.dry_radius_of_gyration, self.ship.floating()
        of_weights = default_dry_radius(floating)
        has_radii = any(weight.roll_radius is not None for weight in floating.loading.weights)
        if stated and has_radii and not math.isclose(stated, of_weights, rel_tol=RADIUS_SLACK):
            warn(
                f"waves.dry_radius_of_gyration is {stated:g} m, but the weights' roll_radius would give "
                f"{of_weights:.3g} m; the first is used, so remove one of them"
            )
        if self.ship.loading_spec.radius_of_gyration and not (stated or has_radii):
            warn(
                "loading.radius_of_gyration includes added inertia, so wave loads and modes do not use it, and take "
                f"{of_weights:.3g} m without; give waves.dry_radius_of_gyration"
            )
        return stated or of_weights

    @cached_property
    def _masses(self) -> Masses:
        model, floating = self.ship.model, self.ship.floating()
        if model.loads and model.loads.flood:
            raise HulltwistError("loads.flood: linear wave loads are for the intact ship; remove it, or use loads.wave")
        warn_of_weights(floating, self.ship.loading_spec, model.girder.length if model.girder else None)
        if floating.loading.slack_tanks or any(weight.free_surface_moment for weight in floating.loading.weights):
            warn("in waves a slack tank only lowers GM; its liquid does not slosh, so the torque in roll is rough")
        if self.spec.roll_damping < LEAST_ROLL_DAMPING:
            warn("waves.roll_damping is below 1 %, so roll and torque at resonance are far above a real ship's")
        if self.dry_radius_of_gyration > LARGEST_GYRATION_RATIO * floating.waterline_breadth:
            warn(
                f"the dry radius of gyration, {self.dry_radius_of_gyration:.3g} m, is above "
                f"{LARGEST_GYRATION_RATIO:g} of the breadth; a ship's is 0.3 to 0.4 of it"
            )
        return strip_masses(floating, self.hull, self.dry_radius_of_gyration)

    @cached_property
    def _main_section(self) -> SectionAnalysis:
        return analyse_section(self.ship.section, "bredt", crosscheck=False, material=self.ship.material)

    @cached_property
    def _constants(self) -> dict[Section, SectionProperties]:
        return segment_constants(self.ship, self._main_section, "bredt", crosscheck=False)

    @cached_property
    def axes(self) -> Axes:
        """The main section's shear centre and centroid; without a section, the waterline on the centreline."""
        if not self.ship.model.section:
            waterline = 0.0, float(self.hull.origin[2])
            return Axes(waterline, waterline)
        section = self._main_section.properties
        return Axes(self.torque_axis or section.shear_centre, section.centroid)

    @cached_property
    def seaway_frequencies(self) -> Array:
        """Those that are solved for a seaway."""
        length = self.hull.extent[0]
        shortest = self.spec.shortest_wave or SHORTEST_WAVE * length
        if shortest > length:
            raise HulltwistError(f"waves.shortest_wave: it is longer than the ship; give less than {length:.4g} m")
        highest, lowest = frequency_of(np.array([shortest, LONGEST_WAVE * length]))
        # A model in a towing tank meets no ocean swell.
        lowest = max(min(lowest, LOWEST_OCEAN_FREQUENCY), lowest / 3)
        return np.linspace(lowest, highest, SOLVED_FREQUENCIES).round(4)

    def water(self, frequencies: Array, headings_deg: Array, highest: float | None = None) -> Hydrodynamics:
        """The hydrodynamics, from disk if they have been solved. The panels are those for the `highest` frequency."""
        _ = self._masses  # A fault of the weights is to show before minutes are spent.
        water, solution = hydrodynamics(
            self.hull, frequencies, headings_deg, self.spec.panel_size, self.runner, highest
        )
        if all(solution.file != earlier.file for earlier in self.solutions):
            self.solutions.append(solution)
        return water

    def in_waves(self, frequencies: Array, headings_deg: Array) -> WaveLoads:
        """The loads in every one of these regular waves."""
        water = self.water(frequencies, headings_deg)
        loads = (of_frequency.astype(complex) for of_frequency in water.loads)
        return wave_loads(self.hull, self._masses, loads, frequencies, headings_deg, self.spec.roll_damping, self.axes)

    @cached_property
    def in_seaway(self) -> WaveLoads:
        """The loads in all the waves that make up a seaway."""
        return self._closely(SEAWAY_HEADINGS)

    def in_usual_waves(self, headings_deg: Array | None) -> WaveLoads:
        """At the solved frequencies of a seaway, and at those between them at which roll and the moments peak."""
        waves = self.in_seaway if headings_deg is None else self._closely(headings_deg)
        peaks = [ship_response(waves, quantity).peak()[0] for quantity in ("roll_deg", *MOMENTS)]
        solved = np.abs(waves.frequencies[:, None] - self.seaway_frequencies).argmin(axis=0)
        return waves.only(np.union1d(solved, peaks))

    def _closely(self, headings_deg: Array) -> WaveLoads:
        """At frequencies close enough to follow the resonance of roll."""
        solved = self.seaway_frequencies

        def loads_in(water: Hydrodynamics, frequencies: Array, degree: int = 3) -> WaveLoads:
            loads, damping = water.between(frequencies, degree), self.spec.roll_damping
            return wave_loads(self.hull, self._masses, loads, frequencies, headings_deg, damping, self.axes)

        water = refined(solved, lambda frequencies: self.water(frequencies, headings_deg, solved[-1]), loads_in)
        at = partial(loads_in, water)
        even, step = np.linspace(solved[0], solved[-1], FREQUENCIES_BETWEEN * (len(solved) - 1) + 1, retstep=True)
        waves = at(even)
        roll_per_slope = np.abs(waves.motions[..., ROLL]).max(axis=1) / even**2
        near_resonance = even[roll_per_slope.argmax()] + step * RESONANCE_STEPS[RESONANCE_STEPS % 1 != 0]
        more = [*near_resonance[(near_resonance > even[0]) & (near_resonance < even[-1])], *closer_than(water, step)]
        more = np.sort(more)
        is_new = (np.abs(more[:, None] - even).min(axis=1) > SAME_FREQUENCY) & (
            np.diff(more, prepend=0) > SAME_FREQUENCY
        )
        return waves.joined(at(more[is_new]))

    @cached_property
    def scatter(self) -> Scatter | None:
        """The wave climate, if the model names one."""
        with located("waves.scatter"):
            return read_scatter(self.spec.scatter, self.spec.shape()) if self.spec.scatter else None

    @property
    def has_girder(self) -> bool:
        """Whether the model has a structure to carry the loads."""
        return bool(self.ship.model.section and self.ship.model.girder)

    def girder(self, waves: WaveLoads) -> FactorisedGirder:
        """The girder by thin-walled theory, with stations that follow the strongest of these waves."""
        strongest = np.abs(waves.moments).max(axis=2).reshape(-1, 3).argmax(axis=0)
        moments = waves.moments.reshape(-1, *waves.moments.shape[2:])[np.unique(strongest)]
        outlines = tuple(waves.load(of_wave * turn) for of_wave in moments for turn in (1, 1j))
        outlines += tuple(self.calm)
        problem = girder_problem(self.ship, outlines[0].torque, outlines, self._constants)
        return factorise(problem, self.ship.girder.theory)

    @cached_property
    def girder_in_seaway(self) -> GirderInWaves:
        """Its responses to `in_seaway`."""
        return GirderInWaves(self.girder(self.in_seaway), self.in_seaway, is_seaway=True, calm=self.calm)

    @cached_property
    def in_cases(self) -> dict[str, "Seakeeping"]:
        """By name, the ship in each distinct load case. Each has its own worst places, and so its own design waves."""
        plan, distinct = self.ship.load_plan, {}
        for case in plan.cases:
            calm = calm_loads(replace(plan, cases=(case,)), self.axes.torque)
            factors = case.torque_factor, case.vertical_factor, case.horizontal_factor
            if calm and any(factors):  # Otherwise no wave acts in it.
                distinct.setdefault(fingerprint(calm, factors), (case.name, calm, factors))
        return {name: self._in_case(calm, factors) for name, calm, factors in distinct.values()} or {"": self}

    def _in_case(self, calm: Sequence[Load], factors: Factors) -> "Seakeeping":
        girder, other = self.girder_in_seaway.in_case(calm, factors), copy.copy(self)
        vars(other).update(calm=calm, factors=factors, girder_in_seaway=girder)
        return other

    def response(self, quantity: str, x: float | None = None) -> Response:
        """One quantity in all the waves of a seaway; a force at `x`, or else all along."""
        if quantity not in OF_GIRDER:
            return ship_response(self.in_seaway, quantity, None if x is None else self.stations([x], "x"))
        response = self.girder_in_seaway.response(quantity)
        if response is None:
            lack = "no hatch" if quantity == "hatch_distortion" else "no rounded corners (girder.corner_radius)"
            raise HulltwistError(f"the girder has {lack}, so it has no {quantity}; choose another response")
        return response

    def stations(self, x: Sequence[float], key: str) -> Array:
        """Some x of the model's, which must be within the hull."""
        aft, fore = self.hull.edges[[0, -1]]
        slack = STATION_SLACK * (fore - aft)
        for station in x:
            if not aft - slack <= station <= fore + slack:
                raise HulltwistError(f"{key}: {station:g} m is outside the hull; keep between {aft:g} and {fore:g} m")
        return np.array(x, dtype=float)


def seakeeping(ship: Ship, shear_centre: Point, runner: Runner | None = None) -> Seakeeping:
    """That of a ship's one loading, shared by all who ask for it."""

    def build() -> Seakeeping:
        return Seakeeping(ship, runner or Runner(), shear_centre, calm_loads(ship.load_plan, shear_centre))

    return ship.once(("seakeeping", ship.condition, shear_centre), build)
