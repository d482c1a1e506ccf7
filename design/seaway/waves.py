"""A ship's motions, loads and stresses in regular waves, in single seas, and over its life."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ...analytic import Diagram
from ...core import Array, Displayed, HulltwistError, Point3, collect_warnings, suggest, warn
from ...core.plotting import Axes, new_axes
from ...loads.waves import (
    CARRIED_FORCES,
    MOTIONS,
    GirderInWaves,
    Response,
    SeaState,
    WaveLoads,
    frequency_of,
    long_term,
    ship_response,
    short_term,
    solver_version,
)
from ...loads.waves.regular import LARGEST_LINEAR_ROLL_DEG
from ...model import Model, Ship, resolve
from ...strength import Check
from ...strength.check import passes
from ...strength.fatigue.corner import SECONDS_IN_A_YEAR
from ..batch import Runner
from ..conditions import Conditions, in_conditions
from .hydrodynamics import Solution
from .linear_waves import fatigue_in_seaway, warn_of_tail
from .rule_envelope import rule_envelope
from .seakeeping import SEAWAY_HEADINGS, Seakeeping

USUAL_STATIONS = 21

LABELS = {
    "surge": ("surge", "m"),
    "sway": ("sway", "m"),
    "heave": ("heave", "m"),
    "roll_deg": ("roll", "deg"),
    "pitch_deg": ("pitch", "deg"),
    "yaw_deg": ("yaw", "deg"),
    "horizontal_shear": ("horizontal shear", "kN"),
    "vertical_shear": ("vertical shear", "kN"),
    "torque": ("torque", "kN·m"),
    "vertical_bending": ("vertical moment", "kN·m"),
    "horizontal_bending": ("horizontal moment", "kN·m"),
    "twist_deg": ("twist", "deg"),
    "hatch_distortion": ("hatch distortion", "mm"),
    "normal_stress": ("σ", "MPa"),
    "shear_stress": ("mean τ", "MPa"),
    "corner_stress": ("corner stress", "MPa"),
}
"""Each quantity's name and unit, as people are shown them."""

PLOTTED_PER_SI = {"mm": 1e3, "kN": 1e-3, "MN·m": 1e-6, "MPa": 1e-6}

MOST_CURVES = 7
LONGEST_PLOTTED = 4.0
"""Wavelengths above so many ship lengths are left off, if there are enough below."""


@dataclass(frozen=True)
class Peak(Displayed):
    """The largest amplitude of a quantity per metre of wave amplitude, with its wave and its place."""

    quantity: str
    value: float
    wavelength: float
    heading_deg: float
    x: float | None
    point: Point3 | None
    plate: str | None


@dataclass(frozen=True)
class InSea(Displayed):
    """Amplitudes of a quantity in one sea state, where they are largest. `period` is its mean zero-crossing one."""

    quantity: str
    deviation: float
    significant_amplitude: float
    most_probable_largest: float
    period: float
    x: float | None
    point: Point3 | None
    plate: str | None


@dataclass(frozen=True)
class Extreme(Displayed):
    """The amplitude that one cycle exceeds with the stated probability, which is once in so many `years` at sea."""

    quantity: str
    value: float
    years: float
    x: float | None
    point: Point3 | None
    plate: str | None


@dataclass(frozen=True, eq=False)
class WaveStudy(Displayed):
    """What `waves` finds, in SI units and degrees. All of it is the waves' part alone, without still water.

    Attributes:
        loads: The complex motions and forces in each regular wave.
        stations: The x that `responses` gives the forces at.
        responses: By quantity: the motions, the forces, and those of the girder if the model has one.
        peaks: The largest of each, the forces' from all along the ship.
        seas: Each sea state of waves.seas, with its statistics.
        extremes: The long-term ones, if there is a scatter table.
        envelope: The long-term extreme of each force along the ship.
        rule_envelope: The rule's wave moments, by name, for comparison.
        fatigue: The hatch corner with the shortest life in those seas.
        solutions: What was solved, and what was found on disk.
    """

    loads: WaveLoads = field(repr=False)
    stations: Array = field(repr=False)
    responses: dict[str, Response] = field(repr=False)
    peaks: tuple[Peak, ...]
    seas: tuple[tuple[SeaState, tuple[InSea, ...]], ...] = field(repr=False)
    probability: float
    extremes: tuple[Extreme, ...]
    envelope: dict[str, Diagram] = field(repr=False)
    rule_envelope: dict[str, dict[str, Diagram]] = field(repr=False)
    fatigue: Check | None
    roll_damping: float
    dry_radius_of_gyration: float
    solutions: tuple[Solution, ...]
    warnings: tuple[str, ...]

    @property
    def passed(self) -> bool | None:
        """Whether the corners last their life; None if nothing is checked."""
        return passes([self.fatigue]) if self.fatigue else None

    def largest_rao(self, quantity: str) -> tuple[Array, str]:
        """A quantity's largest RAO anywhere in the ship, (wavelengths, headings), and a label that gives its unit.

        Raises:
            HulltwistError: It is not one of the `responses`.
        """
        if quantity not in self.responses:
            raise HulltwistError(f"the study has no response '{quantity}'; {suggest(quantity, self.responses)}")
        response = ship_response(self.loads, quantity) if quantity in CARRIED_FORCES else self.responses[quantity]
        name, unit = LABELS[quantity]
        unit = unit.replace("kN·m", "MN·m")  # A ship's moments in kN·m would make long ticks.
        return PLOTTED_PER_SI.get(unit, 1.0) * np.abs(response.values).max(axis=2), f"{name} [{unit}]"

    def plot_rao(self, quantity: str, ax: Axes | None = None) -> Axes:
        """Draw the `largest_rao` against the wavelength, with a curve for each of up to seven headings.

        Args:
            quantity: One of the `responses`, such as "heave", "roll_deg" or "torque".
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        from matplotlib import colormaps, ticker

        values, label = self.largest_rao(quantity)
        ax, loads = new_axes(ax), self.loads
        order = np.argsort(loads.wavelengths)
        near = order[loads.wavelengths[order] <= LONGEST_PLOTTED * np.ptp(loads.x)]
        order = near if len(near) > MOST_CURVES else order
        headings = np.argsort(loads.headings_deg)
        one_side = headings[np.abs(loads.headings_deg[headings] - 90) <= 90]
        if len(headings) > MOST_CURVES:
            headings = one_side if len(one_side) > 1 else headings
            headings = headings[np.unique(np.linspace(0, len(headings) - 1, MOST_CURVES).round().astype(int))]
        colours = colormaps["turbo"](np.linspace(0.05, 0.95, len(headings)))
        for heading, colour in zip(headings, colours):
            name = f"{loads.headings_deg[heading]:g}°"
            ax.plot(loads.wavelengths[order], values[order, heading], ".-", color=colour, label=name)
        ax.set(title="RAO, per metre of wave amplitude", xlabel="wavelength [m]", ylabel=label, ylim=(0, None))
        if len(order) > MOST_CURVES:
            # A seaway's waves are even in frequency, and so crowd at the short end.
            ax.set_xscale("log")
            ax.xaxis.set(major_locator=ticker.LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}", minor_formatter="")
        ax.legend(title="heading")
        return ax


def waves(model: Model | Ship, runner: Runner | None = None) -> WaveStudy:
    """Linear wave loads at no forward speed, by Capytaine, and what they do to the girder.

    Args:
        model: It needs a hull and one loading; [section] and [girder] for stresses; and may have [waves].
        runner: How to solve the frequencies. They are kept in the cache folder, whatever its `folder`.

    Returns:
        The waves' part alone, in m, N, N·m, Pa and degrees. Responses and peaks are per metre of wave amplitude; those
        of seas and the extremes are whole amplitudes.

    Raises:
        HulltwistError: Capytaine is missing, a table is wrong, or the waves need too many panels.
        ShipLostError: The ship sinks or capsizes in still water.

    Examples:
        >>> from hulltwist import Model, Runner, waves
        >>> hull = {"length": 50, "outlines": [[[-5, 0], [5, 0], [5, 8], [-5, 8]]]}
        >>> loading = {"weights": [{"mass": "2050 t", "centre": [25, 0, 3], "extent": [0, 50]}]}
        >>> sea = {"wavelengths": [800], "headings_deg": [180], "panel_size": 4}
        >>> model = Model(hull=hull, loading=loading, waves=sea)
        >>> heave = waves(model, Runner(jobs=1)).responses["heave"]
        >>> round(float(abs(heave.values).max()), 1)  # the ship follows so long a wave
        1.0
    """
    solver_version()
    afloat = Seakeeping(resolve(model), runner or Runner())
    spec = afloat.spec
    with collect_warnings() as warnings:
        # Whatever can be wrong with the input is to show before minutes are spent.
        usual = np.linspace(afloat.hull.edges[0], afloat.hull.edges[-1], USUAL_STATIONS)
        stations = afloat.stations(spec.stations, "waves.stations") if spec.stations else usual
        states, scatter = [sea.build(spec.shape()) for sea in spec.seas], afloat.scatter
        of_rules = rule_envelope(afloat) if scatter else {}

        loads = _in_regular_waves(afloat)
        of_girder = GirderInWaves(afloat.girder(loads), loads).responses() if afloat.has_girder else []
        loads = loads.about(spec.axis) if spec.axis else loads
        responses = [*_ship_responses(loads, stations), *of_girder]
        peaks = [_peak(response) for response in (*_ship_responses(loads), *of_girder)]

        in_seaway = _seaway_responses(afloat) if states or scatter else []
        seas = [(state, tuple(_in_sea(response, state) for response in in_seaway)) for state in states]
        extremes, envelope = _long_term(afloat, in_seaway)
        _warn_of_roll(seas, extremes)
        fatigue = fatigue_in_seaway(afloat, afloat.girder_in_seaway) if scatter and afloat.has_girder else None
    return WaveStudy(
        loads=loads,
        stations=stations,
        responses={response.quantity: response for response in responses},
        peaks=tuple(peaks),
        seas=tuple(seas),
        probability=spec.probability,
        extremes=tuple(extremes),
        envelope=envelope,
        rule_envelope=of_rules,
        fatigue=fatigue,
        roll_damping=spec.roll_damping,
        dry_radius_of_gyration=afloat.dry_radius_of_gyration,
        solutions=tuple(afloat.solutions),
        warnings=tuple(warnings),
    )


def waves_in_conditions(model: Model | Ship, runner: Runner | None = None) -> Conditions[WaveStudy]:
    """`waves` in every loading. The shortest fatigue life governs, or else the largest vertical bending moment.

    Args:
        model: As for `waves`, with [loading] or [[conditions]].
        runner: How to solve the frequencies.

    Returns:
        By condition, what `waves` gives, or the `ShipLostError` of a ship that is lost.

    Raises:
        HulltwistError: Capytaine is missing, a table is wrong, or the waves need too many panels.

    Examples:
        >>> from hulltwist import Model, Runner
        >>> from hulltwist.design import waves_in_conditions
        >>> hull = {"length": 50, "outlines": [[[-5, 0], [5, 0], [5, 8], [-5, 8]]]}
        >>> loading = {"weights": [{"mass": "2050 t", "centre": [25, 0, 3], "extent": [0, 50]}]}
        >>> sea = {"wavelengths": [800], "headings_deg": [180], "panel_size": 4}
        >>> model = Model(hull=hull, loading=loading, waves=sea)
        >>> study = waves_in_conditions(model, Runner(jobs=1)).worst()
        >>> round(float(abs(study.responses["heave"].values).max()), 1)  # the ship follows so long a wave
        1.0
    """

    def reserve(study: WaveStudy) -> float:
        if study.fatigue:
            return -study.fatigue.value
        return -next(row.value for row in study.extremes or study.peaks if row.quantity == "vertical_bending")

    return in_conditions(resolve(model), lambda loaded: waves(loaded, runner), reserve)


def _in_regular_waves(afloat: Seakeeping) -> WaveLoads:
    """A value that is given twice counts once, and the order is kept."""
    spec = afloat.spec
    headings = np.array(list(dict.fromkeys(spec.headings_deg))) if spec.headings_deg else None
    if not spec.wavelengths:
        return afloat.in_usual_waves(headings)
    frequencies = frequency_of(np.array(list(dict.fromkeys(spec.wavelengths))))
    return afloat.in_waves(frequencies, SEAWAY_HEADINGS if headings is None else headings)


def _ship_responses(loads: WaveLoads, stations: Array | None = None) -> list[Response]:
    return [ship_response(loads, quantity, stations) for quantity in (*MOTIONS, *CARRIED_FORCES)]


def _seaway_responses(afloat: Seakeeping) -> list[Response]:
    loads = afloat.in_seaway.about(afloat.spec.axis) if afloat.spec.axis else afloat.in_seaway
    return [*_ship_responses(loads), *(afloat.girder_in_seaway.responses() if afloat.has_girder else ())]


def _peak(response: Response) -> Peak:
    frequency, heading, place = response.peak()
    wave = float(response.waves.wavelengths[frequency].round(9)), float(response.waves.headings_deg[heading])
    return Peak(
        response.quantity, float(abs(response.values[frequency, heading, place])), *wave, *response.places[place]
    )


def _in_sea(response: Response, sea: SeaState) -> InSea:
    statistics = short_term(response.transfer, sea)
    place = int(statistics.most_probable_largest.argmax())
    if response.quantity not in MOTIONS and statistics.deviation[place] > response.round_off:
        words = f"the sea of {sea.significant_height:g} m and {sea.zero_crossing_period:.3g} s"
        warn_of_tail(response.quantity, statistics.tail_share[place], words)
    values = statistics.deviation, statistics.significant_amplitude, statistics.most_probable_largest, statistics.period
    deviation, significant, largest, period = (float(value[place]) for value in values)
    return InSea(response.quantity, deviation, significant, largest, period, *response.places[place])


def _warn_of_roll(seas: Sequence[tuple[SeaState, Sequence[InSea]]], extremes: Sequence[Extreme]) -> None:
    angles = [row.most_probable_largest for _, rows in seas for row in rows if row.quantity == "roll_deg"]
    angles += [row.value for row in extremes if row.quantity == "roll_deg"]
    if angles and max(angles) > LARGEST_LINEAR_ROLL_DEG:
        warn(
            f"the largest roll in the seaway is {max(angles):.0f}°, which is beyond linear theory; it and the torque "
            "and twist that come with it are rough. Check waves.roll_damping, which grows with the angle"
        )


def _long_term(afloat: Seakeeping, responses: Sequence[Response]) -> tuple[list[Extreme], dict[str, Diagram]]:
    if afloat.scatter is None:
        return [], {}
    extremes, envelope, probability = [], {}, afloat.spec.probability
    for response in responses:
        climate = long_term(response.transfer, afloat.scatter)
        values = climate.extreme(probability)
        place = int(values.argmax())
        years = 1 / (probability * climate.cycles_per_second[place] * SECONDS_IN_A_YEAR)
        extremes.append(Extreme(response.quantity, float(values[place]), float(years), *response.places[place]))
        if response.quantity not in MOTIONS:
            warn_of_tail(response.quantity, climate.tail_share[place])
        if response.quantity in CARRIED_FORCES:
            envelope[response.quantity] = Diagram(np.array([where.x for where in response.places]), values)
    return extremes, envelope
