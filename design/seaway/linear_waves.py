"""The entries of loads.linear_waves as regular waves, and the fatigue of the corners in the same seas."""

import numpy as np

from ...core import Array, HulltwistError, located, warn
from ...loads.waves import GirderInWaves, RegularWave, design_waves, frequency_of, long_term
from ...model import LinearWaveSpec, Ship
from ...strength import Check
from ...strength.fatigue.spectral import shortest_life
from ..batch import Runner
from .seakeeping import SEAWAY_HEADINGS, Seakeeping

LARGEST_TAIL = 0.05
"""A larger share of a response's variance outside the range of the waves is warned of."""


def regular_waves(afloat: Seakeeping) -> tuple[RegularWave, ...]:
    """Those that the model's loads name."""
    loads = afloat.ship.model.loads
    waves = []
    for number, spec in enumerate(loads.linear_waves if loads else ()):
        with located(f"loads.linear_waves.{number}"):
            waves += _waves_of(afloat, spec)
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
    response = afloat.response(spec.response, spec.x)
    if np.abs(response.values).max() <= response.round_off:
        raise HulltwistError(f"no wave gives any {spec.response} there; choose another x or response")
    climate = None
    if spec.height is None and afloat.scatter:
        climate = long_term(response.transfer, afloat.scatter)
        warn_of_tail(spec.response, climate.tail_share[response.peak()[2]])
    return design_waves(spec.title, response, spec.height, climate, afloat.spec.probability)


def unjudged_seas(ship: Ship) -> list[str]:
    """The seas that the model describes, and that no load case stands for."""
    waves, loads = ship.model.waves, ship.model.loads
    if waves is None:
        return []
    left_out = ["the sea states of waves.seas"] if waves.seas else []
    at_extreme = {spec.response for spec in (loads.linear_waves if loads else ()) if spec.height is None}
    missing = [stress for stress in ("normal_stress", "shear_stress") if stress not in at_extreme]
    if waves.scatter and missing:
        left_out.append(f"the long-term extreme of {' and '.join(missing)} (no such design wave)")
    return left_out


def solve_ahead(ship: Ship, runner: Runner) -> None:
    """Put the hydrodynamics of a ship's linear waves on disk, so that the workers of a sweep do not each solve them."""
    specs = ship.model.loads.linear_waves if ship.model.loads else ()
    for loaded in ship.conditions.values():
        afloat = Seakeeping(loaded, runner)
        for spec in specs:
            afloat.water(*(_one_wave(spec) if spec.response is None else (afloat.seaway_frequencies, SEAWAY_HEADINGS)))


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
