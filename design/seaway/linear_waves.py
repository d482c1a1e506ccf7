"""The entries of loads.linear_waves as regular waves, and the fatigue of the corners in the same seas."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ...core import Array, HulltwistError, located, warn
from ...core.gaps import Gap
from ...loads.waves import OF_GIRDER, GirderInWaves, RegularWave, Response, design_waves, frequency_of, long_term
from ...model import LinearWaveSpec, Ship
from ...strength import CHECKS, Check
from ...strength.fatigue.spectral import shortest_life
from ..batch import Runner
from .judged_responses import RESPONSES, WHATEVER_THE_LOAD
from .seakeeping import Seakeeping

LARGEST_TAIL = 0.05
"""A larger share of a response's variance outside the range of the waves is warned of."""


def regular_waves(afloat: Seakeeping) -> tuple[RegularWave, ...]:
    """Those that the model's loads name."""
    loads = afloat.ship.model.loads
    waves = []
    for number, spec in enumerate(loads.linear_waves if loads else ()):
        with located(f"loads.linear_waves.{number}"):
            waves += _waves_of(afloat, spec)
    for of_case, loaded in _cases(afloat) if afloat.scatter else ():
        for response in _judged_responses(loaded):
            known = [wave for wave in waves if wave.waves is response.waves]
            title = f"design wave for {response.quantity.removesuffix('_deg').replace('_', ' ')}{of_case}"
            title += " in the long term" * any(wave.name == title for wave in waves)
            waves += _at_extreme(afloat, title, response, known)
    for wave in waves:
        wave.warn_beyond_theory(afloat.hull.extent[2])
    return tuple(waves)


def _waves_of(afloat: Seakeeping, spec: LinearWaveSpec) -> list[RegularWave]:
    if spec.response is None:
        assert spec.height is not None
        waves = afloat.in_waves(*_one_wave(spec))
        return [RegularWave(spec.title, waves, 0, [0], spec.height / 2)]
    if spec.height is None and afloat.scatter is None:
        raise HulltwistError("give the wave a height, or name a table in waves.scatter for its long-term extreme")
    found: list[RegularWave] = []
    for of_case, loaded in _cases(afloat) if spec.response in OF_GIRDER else [("", afloat)]:
        title, response = spec.title + of_case, loaded.response(spec.response, spec.x)
        if np.abs(response.values).max() <= response.round_off:
            continue
        if spec.height is None:
            found += _at_extreme(afloat, title, response, found)
        else:
            found += design_waves(title, response, spec.height, None, afloat.spec.probability, found)
    if not found:
        raise HulltwistError(f"no wave gives any {spec.response} there; choose another x or response")
    return found


def _at_extreme(
    afloat: Seakeeping, title: str, response: Response, known: Sequence[RegularWave] = ()
) -> list[RegularWave]:
    assert afloat.scatter
    climate = long_term(response.transfer, afloat.scatter)
    waves = design_waves(title, response, None, climate, afloat.spec.probability, known)
    if waves:
        warn_of_tail(response.quantity, climate.tail_share[response.peak()[2]])
    return waves


def _cases(afloat: Seakeeping) -> list[tuple[str, Seakeeping]]:
    """The ship in each distinct load case, with words for the titles of its waves. The first needs none."""
    return [(f" of case {name}" * bool(number), each) for number, (name, each) in enumerate(afloat.in_cases.items())]


def _judged_responses(afloat: Seakeeping) -> Iterator[Response]:
    """Those of every check that has a limit, be it the user's or the steel's."""
    ship = afloat.ship

    def is_judged(name: str) -> bool:
        by_grade = ship.is_graded and (not CHECKS[name].limit or name == "corner_stress")
        return by_grade or bool(CHECKS[name].limit and getattr(ship.allowed, name))

    for responses in dict.fromkeys(responses for name, responses in RESPONSES.items() if is_judged(name)):
        yield from responses(afloat)


def unjudged_seas(ship: Ship, checks: Iterable[Check]) -> list[str]:
    """The seas that the model describes, and that no load case stands for."""
    waves, loads = ship.model.waves, ship.model.loads
    if waves is None:
        return []
    left_out: list[str] = ["the sea states of waves.seas"] if waves.seas else []
    if waves.scatter and not (loads and loads.linear_waves):
        return [
            *left_out,
            Gap("the long-term extremes in waves.scatter (they need loads.linear_waves)", "loads.linear_waves"),
        ]
    checked = [CHECKS[name] for name in dict.fromkeys(check.quantity for check in checks if check.utilisation)]
    loaded = [
        kind for kind in checked if (kind.under_load or kind.over_all_loads) and kind.name not in WHATEVER_THE_LOAD
    ]
    if waves.scatter and (without := [kind.label for kind in loaded if kind.name not in RESPONSES]):
        left_out.append(f"the long-term extreme of {', '.join(without)} (checked in the other design waves only)")
    return left_out


def solve_ahead(ship: Ship, runner: Runner) -> None:
    """Put the hydrodynamics of a ship's linear waves on disk, so that the workers of a sweep do not each solve them."""
    specs = ship.model.loads.linear_waves if ship.model.loads else ()
    for loaded in ship.conditions.values():
        afloat = Seakeeping(loaded, runner)
        for spec in (spec for spec in specs if spec.response is None):
            afloat.water(*_one_wave(spec))
        if afloat.scatter or any(spec.response for spec in specs):
            _ = afloat.in_seaway


def _one_wave(spec: LinearWaveSpec) -> tuple[Array, Array]:
    return frequency_of(np.array([spec.length])), np.array([spec.heading_deg])


def warn_of_tail(quantity: str, tail_share: float, sea: str = "the seas of waves.scatter") -> None:
    """Warn if the waves that were left out would add much to a response."""
    if tail_share > LARGEST_TAIL:
        warn(
            f"in {sea}, up to {tail_share:.0%} of the variance of {quantity} is in waves that were not solved, "
            "so its statistics are low; lower waves.shortest_wave"
        )


def fatigue_in_seaway(afloat: Seakeeping, girder: GirderInWaves) -> Check | None:
    """The corner with the shortest life in the seas of the scatter table; None without a table or rounded corners."""
    response = girder.response("corner_stress") if afloat.scatter else None
    if afloat.scatter is None or response is None:
        return None
    allowed, climate = afloat.ship.allowed, long_term(response.transfer, afloat.scatter)
    warn_of_tail("corner_stress", climate.tail_share[response.peak()[2]])
    return shortest_life(girder.corners, climate, allowed.fatigue_life, allowed.corner_edge)
