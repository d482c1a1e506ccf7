"""The widest hatch, or the least steel, that meets the limits."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import scipy

from ...core import Array, Displayed, HulltwistError, collect_warnings, warn
from ...core.engines import MANY_DESIGNS, QUICK_FE, Engine
from ...fem.corner.places import width_steps
from ...model import Model, Search, Ship, check_key, resolve, variant, with_values
from ...model.dotted_keys import values_at
from ...strength import Check
from ..girder.analysis import Analysis, analyse

MILD_STEEL = {"normal_stress": 175e6, "shear_stress": 110e6, "von_mises": 235e6}
"""The limits of a model that has none: the usual allowable stresses of mild steel, recalled, and its yield stress."""

WIDTH_STEP = 0.01
WIDTH_KEY = "section.hatch_width"

UNCHECKED_PARTS = ("girder.frames", "girder.bulkheads")

FOIL = 0.5e-3
"""In m. If a ship passes with a plate so thin, no check bounds that plate."""

MOST_CORROSION = 0.01

STEPS = {"corner_radius": 0.05, "spacing": 0.05, "depth": 0.05, "height": 0.01, "flange_width": 0.01}
"""What a size is rounded to, in m, by the last word of its key. Any other is a thickness, with `thickness_step`."""


@dataclass(frozen=True, eq=False)
class Optimum(Displayed):
    """`best` is None when nothing is feasible; `analysis` is then of the design that comes nearest."""

    goal: str
    best: dict[str, float] | None
    nearest: dict[str, float]
    governing: Check
    at_bound: bool
    """Whether the range searched, and not a limit, stopped the search."""
    analysis: Analysis = field(repr=False)
    evaluations: int
    warnings: tuple[str, ...]


class _Trials:
    """Designs by their values, each analysed once by Bredt. A design that cannot be built is not feasible."""

    def __init__(self, ship: Ship, keys: list[str], progress: Callable[[int], None] | None) -> None:
        self.ship, self.keys, self.progress = ship, keys, progress
        self.found: dict[tuple[float, ...], tuple[float, Array] | HulltwistError] = {}

    def design(self, values: Array) -> Ship:
        return variant(self.ship, dict(zip(self.keys, values.tolist())))

    def __call__(self, values: Array) -> tuple[float, Array] | HulltwistError:
        """The steel mass, and the utilisation of every check and every plate."""
        key = tuple(values.tolist())
        if key not in self.found:
            try:
                with collect_warnings(isolated=True):
                    result = analyse(self.design(values), MANY_DESIGNS, crosscheck=False)
                self._require_rounded_steps(result)
                shares = [each.utilisation or 0.0 for each in (*result.strength.checks, *result.strength.plates)]
                self.found[key] = result.steel_mass, np.array(shares)
            except HulltwistError as error:
                self.found[key] = error
            if self.progress:
                self.progress(len(self.found))
        return self.found[key]

    def _require_rounded_steps(self, result: Analysis) -> None:
        """A search of the corners must not pass by choosing a rounding that leaves some of them unchecked."""
        steps = width_steps(result.girder.problem.layout, but=[corner.x for corner in result.corners])
        if steps and any(key.startswith("girder.corner_") for key in self.keys):
            raise HulltwistError(
                f"optimise.thicknesses: the corners where the hatch steps in width at x = {min(steps):g} m cannot be "
                "rounded so; narrow the range of the radius or the insert, or leave it out of the search"
            )

    def confirmed(self, values: Array, engine: Engine) -> Analysis:
        with collect_warnings(isolated=True):
            return analyse(self.design(values), engine)

    def built(self, values: Array) -> tuple[float, Array]:
        result = self(values)
        if isinstance(result, HulltwistError):
            raise result
        return result

    def utilisation(self, values: Array) -> float:
        result = self(values)
        return np.inf if isinstance(result, HulltwistError) else float(result[1].max())


def optimise(model: Model | Ship, engine: Engine = QUICK_FE, progress: Callable[[int], None] | None = None) -> Optimum:
    """The widest hatch, or the least steel, that meets the limits.

    It searches by Bredt, then confirms by FE, stepping back towards safety if that does not pass.

    Args:
        model: It needs [section], [girder] and [loads]; [optimise] sets the goal. With neither limits nor a grade, the
            limits of mild steel are taken, with a warning.
        engine: Confirms the design that was found.
        progress: Called after each design of the search, with the number so far.

    Returns:
        The best design's values in m by dotted key, with its analysis and the check that governs.

    Raises:
        HulltwistError: A table or a range is missing or wrong, no design can be built, or no limit applies.

    Example:
        >>> from hulltwist import example, load_model, optimise, with_values
        >>> model = with_values(load_model(example("thesis")), {"limits.twist_deg": 3})
        >>> found = optimise(model, engine="bredt")
        >>> found.best, found.governing.quantity
        ({'section.hatch_width': 17.41}, 'twist_deg')
    """
    ship = resolve(model)
    search = ship.model.optimise or Search()
    with collect_warnings() as warnings:
        if not (ship.allowed.has_any or ship.model.is_graded):
            warn("the model has no [limits]; σ 175, τ 110 and von Mises 235 MPa were taken, as for mild steel")
            ship = with_values(ship, {"limits": ship.allowed.model_copy(update=MILD_STEEL)})
        if search.goal == "widest-hatch":
            trials = _Trials(ship, [WIDTH_KEY], progress)
            safest, boldest = (np.array([each]) for each in _width_range(ship, search))
            values, step = _widest(trials, safest, boldest), -WIDTH_STEP
        else:
            trials = _Trials(ship, list(search.thicknesses), progress)
            boldest, safest = _thickness_range(ship, search)
            step = np.sign(safest - boldest) * [_step(key, search) for key in trials.keys]
            boldest = _within_checks(trials, boldest, safest)
            values = _lightest(trials, boldest, safest, step)
        feasible, result = trials.utilisation(values) <= 1, trials.confirmed(values, engine)
        for retreat in range(12):
            if result.strength.passed or not feasible or np.array_equal(values, safest):
                break
            values = (values + step * 2 ** max(retreat - 3, 0)).round(9).clip(*np.sort([safest, boldest], axis=0))
            result = trials.confirmed(values, engine)
        warn(*result.warnings)
    if result.strength.governing is None:
        raise HulltwistError("limits: none of them applies to this girder, which has no hatch; add one on a stress")
    design = dict(zip(trials.keys, values.tolist()))
    best = design if result.strength.passed else None
    at_bound = bool(best) and np.allclose(values, boldest)
    return Optimum(
        search.goal, best, design, result.strength.governing, at_bound, result, len(trials.found), tuple(warnings)
    )


def _width_range(ship: Ship, search: Search) -> tuple[float, float]:
    check_key(ship, WIDTH_KEY)
    breadth = ship.section.breadth
    narrowest, widest = search.hatch_width or (breadth / 20, breadth)
    if narrowest >= widest:
        raise HulltwistError("optimise.hatch_width: give it as [narrowest, widest]")
    return narrowest, widest


def _widest(trials: _Trials, narrowest: Array, widest: Array) -> Array:
    """Scan down from the widest, as the stress need not rise steadily with the width; then halve the last step."""
    widths = np.linspace(widest, narrowest, 25).round(9)
    index = next((index for index, width in enumerate(widths) if trials.utilisation(width) <= 1), None)
    if index is None:
        nearest = min(widths, key=trials.utilisation)
        trials.built(nearest)
        return nearest
    good, bad = widths[index], widths[max(index - 1, 0)]
    while good < (middle := (np.round((good + bad) / 2 / WIDTH_STEP) * WIDTH_STEP).round(9)) < bad:
        good, bad = (middle, bad) if trials.utilisation(middle) <= 1 else (good, middle)
    if isinstance(reason := trials(bad), HulltwistError):
        warn(f"no wider hatch can be built: {reason}")
    return good


def _thickness_range(ship: Ship, search: Search) -> tuple[Array, Array]:
    if not search.thicknesses:
        raise HulltwistError(
            'optimise.thicknesses: it is missing; give ranges, like { "section.barge.deck_thickness" = [0.02, 0.08] }'
        )
    for key, (least, greatest) in search.thicknesses.items():
        check_key(ship, key)
        if least >= greatest:
            raise HulltwistError(f"optimise.thicknesses: give '{key}' as [least, greatest]")
    # Less of anything is lighter and weaker, but for a spacing.
    ends = [sorted(span, reverse=key.endswith("spacing")) for key, span in search.thicknesses.items()]
    boldest, safest = np.array(ends).T
    return boldest, safest


def _within_checks(trials: _Trials, boldest: Array, safest: Array) -> Array:
    """The boldest sizes, but no bolder than the model's own for a part whose weakening no check would notice."""
    held = boldest.copy()
    for index, key in enumerate(trials.keys):
        if reason := _why_unbounded(trials, safest, index):
            # A size that the model does not state could be anything, so it stays at its safest.
            stated = values_at(trials.ship.model, key.split("."))
            own = min(stated, key=lambda size: abs(size - safest[index]), default=safest[index])
            held[index] = np.clip(own, *sorted([boldest[index], safest[index]]))
            if held[index] != boldest[index]:
                warn(f"optimise: '{key}' is not taken past {held[index]:g} m, as no check bounds it: {reason}")
    return held


def _why_unbounded(trials: _Trials, safest: Array, index: int) -> str:
    key = trials.keys[index]
    if key.startswith(UNCHECKED_PARTS) and key.endswith(("thickness", "depth", "flange_width")):
        return "the strength of frames and bulkheads is not checked"
    if ("stiffeners." in key or key.endswith("spacing")) and not trials.ship.model.is_graded:
        return "buckling and pressure are not checked without a grade"
    if key.endswith("thickness") and _passes_as_foil(trials, safest, index):
        return "the ship would pass with almost none of it"
    return ""


def _passes_as_foil(trials: _Trials, safest: Array, index: int) -> bool:
    """With the thinnest plate that corrosion leaves anything of."""
    # Trials out of range are kept apart, so that none is taken for the nearest design.
    apart, foil = _Trials(trials.ship, trials.keys, None), safest.copy()
    for thickness in np.arange(FOIL, min(safest[index], MOST_CORROSION), FOIL).round(9):
        foil[index] = thickness
        if not isinstance(apart(foil), HulltwistError):
            return apart.utilisation(foil) <= 1
    return False


def _step(key: str, search: Search) -> float:
    last_word = next(word for word in reversed(key.split(".")) if not word.isdigit())
    return STEPS.get(last_word, search.thickness_step)


def _lightest(trials: _Trials, boldest: Array, safest: Array, step: Array) -> Array:
    """Sequential quadratic programming from the safest design; then round towards it, and pare each size that can be.

    Each `step` is signed, and leads towards safety.
    """

    def design(share: Array) -> Array:
        return boldest + share * (safest - boldest)

    def within(values: Array) -> Array:
        return values.round(9).clip(np.minimum(boldest, safest), np.maximum(boldest, safest))

    heaviest, checks = trials.built(safest)

    def margins(share: Array) -> Array:
        """A design that cannot be built, or that has other checks, is held by its worst."""
        result = trials(design(share))
        if isinstance(result, HulltwistError):
            return -np.ones(len(checks))
        return 1 - (result[1] if len(result[1]) == len(checks) else np.full(len(checks), result[1].max()))

    def mass(share: Array) -> float:
        result = trials(design(share))
        return 10.0 if isinstance(result, HulltwistError) else result[0] / heaviest * 10

    solution = scipy.optimize.minimize(
        mass,
        np.ones(len(safest)),
        method="SLSQP",
        bounds=[(0, 1)] * len(safest),
        constraints={"type": "ineq", "fun": margins},
        options={"eps": 1e-3, "ftol": 1e-3, "maxiter": 30},
    )
    values = within(np.ceil(design(solution.x) / step - 1e-3) * step)
    while trials.utilisation(values) > 1 and np.any(values != safest):
        values = within(values + step)
    if trials.utilisation(values) > 1:
        return min((np.array(tried) for tried in trials.found), key=trials.utilisation)
    while True:
        pared = [within(values - step * axis) for axis in np.eye(len(values))]
        passing = [trial for trial in pared if np.any(trial != values) and trials.utilisation(trial) <= 1]
        if not passing:
            return values
        values = min(passing, key=lambda trial: trials.built(trial)[0])
