"""The girder under each load case, solved again whenever it is asked for, so that memory does not grow with them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

import numpy as np

from ...analytic import Load
from ...fem import FactorisedGirder, GirderResult
from ...strength.assessment import TIE

Value = TypeVar("Value")

MOST_KEPT = 4
"""A report looks each case up several times, and one of a large ship takes 20 MB."""


class OnDemand(Mapping[str, Value]):
    """A mapping whose values are computed when they are looked up. Only the last few are kept."""

    def __init__(self, names: Iterable[str], compute: Callable[[str], Value]) -> None:
        self._names, self._compute = tuple(names), lru_cache(MOST_KEPT)(compute)

    def __getitem__(self, name: str) -> Value:
        if name not in self._names:
            raise KeyError(name)
        return self._compute(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@dataclass(frozen=True, eq=False)
class SolvedGirder:
    """The factorised girder, and its result under the one torque that warps it most."""

    factorised: FactorisedGirder
    torque: Load
    torsion: GirderResult

    @classmethod
    def under_worst(cls, factorised: FactorisedGirder, torques: Sequence[Load]) -> "SolvedGirder":
        """Try every shape of the torque. Of ±T, the first is shown."""
        torques = _but_for_sign(torques)
        solved = zip(torques, factorised.solve(torques))
        worst = next(solved)
        for candidate in solved:
            if _severity(candidate[1]) > _severity(worst[1], TIE):
                worst = candidate
        return cls(factorised, *worst)

    def is_torsion(self, load: Load) -> bool:
        """Whether a load is just that torque."""
        ours, theirs = self.torque.torque, load.torque
        return not load.bends and np.array_equal(ours.x, theirs.x) and np.array_equal(ours.values, theirs.values)

    def solve(self, loads: Sequence[Load]) -> Iterator[GirderResult]:
        """A result for each load in turn; for the torque itself, the one at hand."""
        known = [self.is_torsion(load) for load in loads]
        fresh = self.factorised.solve([load for load, is_known in zip(loads, known) if not is_known])
        return (self.torsion if is_known else next(fresh) for is_known in known)


def _but_for_sign(torques: Sequence[Load]) -> list[Load]:
    """Without those that repeat or reverse an earlier one, and so warp the girder just as much."""
    kept: dict[bytes, Load] = {}
    for torque in torques:
        if (torque * -1.0).key not in kept:
            kept.setdefault(torque.key, torque)
    return list(kept.values())


def _severity(result: GirderResult, margin: float = 1.0) -> tuple[float, float]:
    """The largest warping stress; the twist decides where nothing warps."""
    warping = max(max(part.normal.max(), -part.normal.min()) for part in result.parts)
    return margin * warping, margin * result.max_twist_deg
