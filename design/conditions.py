"""One calculation in every loading condition, with the governing one named."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Generic, TypeVar

from ..core import HulltwistError, collect_warnings, warn
from ..core.errors import is_known
from ..model import Ship
from ..stability import ShipLostError

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Conditions(Generic[Result]):
    """A result, or the loss of the ship, for each condition by its name. A lone [loading] has an empty name."""

    results: dict[str, Result | ShipLostError]
    governing: str
    """The name of the condition that comes nearest to failing, or fails by the most."""

    def worst(self) -> Result:
        """The governing result. Raises its `ShipLostError` if the ship is lost."""
        result = self.results[self.governing]
        if isinstance(result, ShipLostError):
            raise result
        return result


def in_conditions(
    ship: Ship, calculate: Callable[[Ship], Result], reserve: Callable[[Result], float]
) -> Conditions[Result]:
    """Calculate every condition. The one with the least `reserve` governs, and a lost ship has none at all."""
    results: dict[str, Result | ShipLostError] = {}
    reserves = {}
    if ship.model.conditions:
        _ = ship.hull  # Its warnings belong to no one condition.
    for name, loaded in ship.conditions.items():
        try:
            with about_condition(name):
                results[name] = result = calculate(loaded)
            reserves[name] = reserve(result)
        except ShipLostError as loss:
            # Flooding as it rolls is worse than any result, and less bad than being lost outright.
            results[name], reserves[name] = loss, -sys.float_info.max if loss.outcome == "floods" else -math.inf
    return Conditions(results, min(reserves, key=reserves.__getitem__))


@contextmanager
def about_condition(name: str) -> Iterator[None]:
    """Put a condition's name, if it has one, to the warnings and the errors of the block."""
    if not name:
        yield
        return
    messages: list[str] = []
    try:
        with collect_warnings(isolated=True) as messages:
            yield
    except ShipLostError as loss:
        loss.args = (f"{loss}, in condition '{name}'",)
        raise
    except HulltwistError as error:
        raise HulltwistError(f"condition '{name}': {error}") from None
    finally:
        # What was said of the hull before any condition was taken up is not said again of each.
        warn(*(f"condition '{name}': {message}" for message in messages if not is_known(message)))
