"""The widest hatch, or the least steel, that meets the limits."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import minimize

from ..geometry import Array, Displayed, HulltwistError, collect_warnings, warn
from ..model import Limits, Model, Search, check_key, variant, with_values
from ..strength import Check
from .analysis import Analysis, analyse
from .crosscheck import Engine

MILD_STEEL = {"normal_stress": 175e6, "shear_stress": 110e6, "von_mises": 235e6}
"""The limits of a model that has none: the usual allowable stresses of mild steel, recalled, and its yield stress."""

WIDTH_STEP = 0.01
WIDTH_KEY = "section.hatch_width"

RADIUS_STEP = 0.05
"""A corner's radius is rounded to this, in m, where a thickness is rounded to `thickness_step`."""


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

    def __init__(self, model: Model, keys: list[str], progress: Callable[[int], None] | None) -> None:
        self.model, self.keys, self.progress = model, keys, progress
        self.found: dict[tuple[float, ...], tuple[float, Array] | HulltwistError] = {}

    def design(self, values: Array) -> Model:
        return variant(self.model, dict(zip(self.keys, values.tolist())))

    def __call__(self, values: Array) -> tuple[float, Array] | HulltwistError:
        """The steel mass, and the utilisation of every check and every plate."""
        key = tuple(values.tolist())
        if key not in self.found:
            try:
                with collect_warnings(isolated=True):
                    result = analyse(self.design(values), "bredt", crosscheck=False)
                shares = [each.utilisation or 0.0 for each in (*result.strength.checks, *result.strength.plates)]
                self.found[key] = result.steel_mass, np.array(shares)
            except HulltwistError as error:
                self.found[key] = error
            if self.progress:
                self.progress(len(self.found))
        return self.found[key]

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


def optimise(model: Model, engine: Engine = "skfem", progress: Callable[[int], None] | None = None) -> Optimum:
    """Search by Bredt, then confirm with the FE `engine`, stepping back towards safety if that does not pass."""
    search = model.optimise or Search()
    with collect_warnings() as warnings:
        if not model.limits or not any(dict(model.limits).values()):
            warn("the model has no [limits]; σ 175, τ 110 and von Mises 235 MPa were taken, as for mild steel")
            model = with_values(model, {"limits": Limits(**MILD_STEEL)})
        if search.goal == "widest-hatch":
            trials = _Trials(model, [WIDTH_KEY], progress)
            safest, boldest = (np.array([each]) for each in _width_range(model, search))
            values, step = _widest(trials, safest, boldest), -WIDTH_STEP
        else:
            trials = _Trials(model, list(search.thicknesses), progress)
            boldest, safest = _thickness_range(model, search)
            step = np.array([RADIUS_STEP if "corner_radius" in key else search.thickness_step for key in trials.keys])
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


def _width_range(model: Model, search: Search) -> tuple[float, float]:
    check_key(model, WIDTH_KEY)
    breadth = model.build_section().breadth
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


def _thickness_range(model: Model, search: Search) -> tuple[Array, Array]:
    if not search.thicknesses:
        raise HulltwistError(
            'optimise.thicknesses: it is missing; give ranges, like { "section.barge.deck_thickness" = [0.02, 0.08] }'
        )
    for key, (least, greatest) in search.thicknesses.items():
        check_key(model, key)
        if least >= greatest:
            raise HulltwistError(f"optimise.thicknesses: give '{key}' as [least, greatest]")
    least, greatest = np.array(list(search.thicknesses.values())).T
    return least, greatest


def _lightest(trials: _Trials, least: Array, greatest: Array, step: Array) -> Array:
    """Sequential quadratic programming from the thickest design; then round up, and thin each plate while it passes."""
    heaviest = trials.built(greatest)[0]
    solution = minimize(
        lambda share: trials.built(least + share * (greatest - least))[0] / heaviest * 10,
        np.ones(len(least)),
        method="SLSQP",
        bounds=[(0, 1)] * len(least),
        constraints={"type": "ineq", "fun": lambda share: 1 - trials.built(least + share * (greatest - least))[1]},
        options={"eps": 1e-3, "ftol": 1e-3, "maxiter": 30},
    )
    values = (np.ceil((least + solution.x * (greatest - least)) / step - 1e-3) * step).round(9).clip(least, greatest)
    while trials.utilisation(values) > 1 and np.any(values < greatest):
        values = (values + step).round(9).clip(least, greatest)
    if trials.utilisation(values) > 1:
        return min((np.array(each) for each in trials.found), key=trials.utilisation)
    while True:
        thinner = [(values - step * axis).round(9).clip(least, greatest) for axis in np.eye(len(values))]
        passing = [each for each in thinner if np.any(each < values) and trials.utilisation(each) <= 1]
        if not passing:
            return values
        values = min(passing, key=lambda each: trials.built(each)[0])
