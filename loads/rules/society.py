"""What a classification society's rule must say. Each module of `societies/` holds one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ...analytic import Diagram
from ...core import Array
from ..cases import GirderAxes, Term
from .particulars import Particulars


@dataclass(frozen=True, kw_only=True)
class Society:
    """A society's rule. No field has a default, so no rule can take another's loads unawares.

    Each function takes the ship's particulars. A diagram is in N·m against x in m.

    Attributes:
        name: Its value of loads.rule.name.
        title: Its name in a plot.
        source: How well its formulas are known. Every result repeats this.
        for_container_ships: If so, it needs UR S11A, and a real stowage for the whole of its still-water torque.
        torques: By the name of each shape that the torque can take, its wave part and its still-water part.
            Both signs of each are tried.
        torque_envelope: The largest wave torque at each x, to plot beside that of a seaway; None where it has none.
        horizontal_bending: The wave moment that horizontal_bending = "rule" stands for, also in fatigue. With None that
            key is an error, and fatigue is not checked.
        cases: Its own load cases, by name, for a model that has none. With None there is one of all the loads.
        fatigue_torques: The wave torques of the two oblique seas for fatigue. With None, fatigue is not checked.
        torque_fit: The coefficients of a polynomial through its torque, which are only printed; or None.
    """

    name: str
    title: str
    source: str
    for_container_ships: bool
    torques: Callable[[Particulars], Mapping[str, tuple[Diagram, Diagram]]]
    torque_envelope: Callable[[Particulars], Diagram | None]
    horizontal_bending: Callable[[Particulars], Diagram] | None
    cases: Callable[[Particulars, GirderAxes], Mapping[str, list[Term]]] | None
    fatigue_torques: Callable[[Particulars], list[Diagram]] | None
    torque_fit: Callable[[Particulars], Array] | None
