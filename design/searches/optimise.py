"""The widest hatch, the least steel, or the trade-off between them, within the limits."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

import numpy as np

from ...core import Displayed, HulltwistError, collect_warnings, warn
from ...core.cells import Column
from ...core.engines import QUICK_FE, Engine
from ...core.plotting import Axes
from ...model import Model, Search, Ship, resolve, with_values
from ...strength import Check
from ...strength.wording import describe, not_checked_sentence
from ..girder.analysis import Analysis
from .headings import for_people, heading_of, in_words
from .sizing import (
    WIDTH_KEY,
    WIDTH_STEP,
    find_lightest,
    find_widest,
    step_of,
    thickness_range,
    width_range,
    within_checks,
)
from .sweep import Values, designs_of
from .trade_off import Candidate, front_of, plot_trade_off
from .trials import Trials

MILD_STEEL = {"normal_stress": 175e6, "shear_stress": 110e6, "von_mises": 235e6}
"""The limits of a model that has none: the usual allowable stresses of mild steel, recalled, and its yield stress."""

TRADE_OFF_WIDTHS = 9
"""So many are tried over optimise.hatch_width, unless the widths are listed."""

MOST_LAYOUTS = 1_000
"""Each is a search of its own."""

RETREATS = 12
"""How often a design may step back towards safety, when FE does not confirm it."""


@dataclass(frozen=True, eq=False)
class Optimum(Displayed):
    """`best` is None when nothing is feasible; `analysis` is then of the design that comes nearest."""

    goal: str
    best: dict[str, Any] | None
    nearest: dict[str, Any]
    governing: Check
    at_bound: bool
    """Whether the range searched, and not a limit, stopped the search."""
    analysis: Analysis = field(repr=False)
    evaluations: int
    warnings: tuple[str, ...]
    candidates: tuple[Candidate, ...] = field(default=(), repr=False)
    """The outcome of each layout that could be built."""

    @property
    def front(self) -> tuple[Candidate, ...]:
        """The candidates that pass, and that no other beats in both open deck area and steel; by rising area."""
        return front_of(self.candidates)

    def plot_trade_off(self, ax: Axes | None = None) -> Axes:
        """Draw each candidate's steel against its open deck area, with the `front` numbered."""
        return plot_trade_off(self.candidates, ax)

    @property
    def sentence(self) -> str:
        """The outcome in words. A design that passes says what was not checked."""
        if self.best is None:
            return self.headline
        return f"{self.headline} {not_checked_sentence(self.analysis.strength.not_checked)}"

    @property
    def headline(self) -> str:
        """The line above the tables of the verdict, without its PASS or FAIL."""
        result, governing = self.analysis, describe(self.governing)
        if self.best is None:
            return f"NOTHING in the range is feasible. The nearest design fails on {governing}."
        steel = f"{result.steel_mass / 1e3:,.0f} t"
        found = {
            "widest-hatch": f"The widest hatch is {result.main.section.hatch_width:.2f} m",
            "least-steel": f"The minimum steel mass is {steel}",
            "trade-off": f"The trade-off between open deck area and steel keeps {len(self.front)} of "
            f"{len(self.candidates)} designs. The most open has {result.open_deck_area:,.0f} m² with {steel}",
        }[self.goal]
        why = ", at the end of the range searched. Nearest its limit:" if self.at_bound else ". It is governed by"
        return f"{found}{why} {governing}."

    def _verdict(self) -> tuple[str, bool | None]:
        return self.headline, self.best is not None

    def _verdict_tables(self) -> list[tuple[list[Column], list[list[Any]]]]:
        return self.analysis.strength._verdict_tables()

    def _figures(self) -> list[tuple[Column, Any]]:
        design = [(heading_of(key), for_people(key, value)) for key, value in self.nearest.items()]
        return [*design, *self.analysis._figures()]


def optimise(
    model: Model | Ship,
    engine: Engine = QUICK_FE,
    progress: Callable[[int], None] | None = None,
    values: Values | None = None,
) -> Optimum:
    """The widest hatch, the least steel, or the trade-off between open deck area and steel, within the limits.

    On each layout it searches by Bredt, then confirms by FE, stepping back towards safety if that does not pass.

    Args:
        model: It needs [section], [girder] and [loads]; [optimise] sets the goal. With neither limits nor a grade, the
            limits of mild steel are taken, with a warning.
        engine: Confirms the design that was found.
        progress: Called after each design of the search, with the number so far.
        values: By dotted key, as for `sweep`, and beside those of optimise.vary. Each combination is one layout.

    Returns:
        The best design's values in m by dotted key, with its analysis and the check that governs.

    Raises:
        HulltwistError: A table or a range is missing or wrong, no design can be built, or no limit applies.

    Examples:
        >>> from hulltwist import example, load_model, optimise, with_values
        >>> model = with_values(load_model(example("thesis")), {"limits.twist_deg": 3})
        >>> found = optimise(model, engine="bredt")
        >>> found.best, found.governing.quantity
        ({'section.hatch_width': 17.41}, 'twist_deg')
    """
    ship = resolve(model)
    search = ship.model.optimise or Search()
    with collect_warnings() as warnings:
        if not (ship.allowed.has_any or ship.is_graded):
            warn("the model has no [limits]; σ 175, τ 110 and von Mises 235 MPa were taken, as for mild steel")
            ship = with_values(ship, {"limits": ship.allowed.model_copy(update=MILD_STEEL)})
        layouts = designs_of(ship, _choices(ship, search, values or {}), engine)
        if layouts.count > MOST_LAYOUTS:
            raise HulltwistError(f"optimise.vary: {layouts.count:,} layouts are too many; keep to {MOST_LAYOUTS:,}")
        tried = count(1)

        def advance() -> None:
            done = next(tried)
            if progress:
                progress(done)

        best, candidates, refused = None, [], []
        for index, layout in enumerate(layouts):
            try:
                found = _on_layout(layouts.ship(index), layout, search, engine, advance)
            except HulltwistError as error:
                refused.append((layout, error))
                continue
            candidates.append(Candidate.of(found.nearest, found.analysis))
            best = min(best or found, found, key=_rank)
        if best is None:
            raise refused[0][1]
        for layout, error in refused:
            warn(f"the design with {in_words(layout)} was left out: {error}")
        warn(*best.warnings)
        warn(*(doubt for each in front_of(candidates) if search.goal == "trade-off" for doubt in each.warnings))
    return replace(best, evaluations=next(tried) - 1, warnings=tuple(warnings), candidates=tuple(candidates))


def _choices(ship: Ship, search: Search, values: Values) -> Values:
    """The values whose combinations are the layouts."""
    choices = {**search.vary, **values}
    sought = [WIDTH_KEY] if search.goal == "widest-hatch" else search.thicknesses
    for key, options in choices.items():
        if key in sought or not len(options):
            reason = "is what the search looks for; leave it out" if key in sought else "has no values; give some"
            raise HulltwistError(f"optimise.vary: '{key}' {reason}")
    if search.goal == "trade-off" and not any(key.endswith(("hatch_width", "deck_width")) for key in choices):
        choices[WIDTH_KEY] = np.linspace(*width_range(ship, search), TRADE_OFF_WIDTHS).round(2)
    return choices


def _rank(found: Optimum) -> tuple[float, ...]:
    """The lowest is the best. Of designs that fail, that is the one nearest to passing."""
    if found.best is None:
        return 1, found.governing.severity
    result = found.analysis
    width, area = round(result.main.section.hatch_width, 6), round(result.open_deck_area, 6)
    first = {"widest-hatch": -width, "least-steel": result.steel_mass, "trade-off": -area}[found.goal]
    return 0, first, -area, result.steel_mass


def _on_layout(
    ship: Ship, layout: dict[str, Any], search: Search, engine: Engine, advance: Callable[[], None]
) -> Optimum:
    """The best design of one layout. A trade-off sizes its scantlings, if it has any to size."""
    with collect_warnings(isolated=True) as warnings:
        if search.goal == "widest-hatch":
            trials = Trials(ship, [WIDTH_KEY], advance)
            safest, boldest = (np.array([each]) for each in width_range(ship, search))
            values, step = find_widest(trials, safest, boldest), -WIDTH_STEP
        elif search.goal == "least-steel" or search.thicknesses:
            trials = Trials(ship, list(search.thicknesses), advance)
            boldest, safest = thickness_range(ship, search)
            step = np.sign(safest - boldest) * [step_of(key, search) for key in trials.keys]
            boldest = within_checks(trials, boldest, safest)
            values = find_lightest(trials, boldest, safest, step)
        else:
            trials = Trials(ship, [], advance)
            values = boldest = safest = step = np.empty(0)
        feasible, result = trials.utilisation(values) <= 1, trials.confirmed(values, engine)
        for retreat in range(RETREATS):
            if result.strength.passed or not feasible or np.array_equal(values, safest):
                break
            values = (values + step * 2 ** max(retreat - 3, 0)).round(9).clip(*np.sort([safest, boldest], axis=0))
            result = trials.confirmed(values, engine)
        warn(*result.warnings)
    if result.strength.governing is None:
        raise HulltwistError("limits: none of them applies to this girder, which has no hatch; add one on a stress")
    design = layout | dict(zip(trials.keys, values.tolist()))
    best = design if result.strength.passed else None
    at_bound = bool(best and trials.keys) and np.allclose(values, boldest)
    governing = result.strength.governing
    return Optimum(search.goal, best, design, governing, at_bound, result, len(trials.found), tuple(warnings))
