"""One kind of check for everything that is held against a limit, and one verdict on all of them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ..core import Displayed, Point3

Edge = Literal["ground", "rounded", "machine-cut", "hand-cut"]
"""How the free edge of a hatch corner is finished."""


@dataclass(frozen=True)
class Allowed:
    """The limits. A quantity whose limit is None is reported and not judged.

    Args:
        normal_stress: In Pa, on the larger of the stresses along the ship and along a wall's mid-line.
        shear_stress: In Pa.
        von_mises: In Pa.
        twist_deg: Between any two stations.
        hatch_distortion: In m, on the change of a hatch's diagonal.
        yield_share: The share of its own yield stress that von Mises may reach in a plate or a stiffener that has one.
        corner_stress: In Pa, along the edge of a rounded hatch corner. If None, it is the yield stress of a corner that
            has one.
        fatigue_life: In years.
        corner_edge: How the free edge of a hatch corner is finished: "ground", "rounded", "machine-cut" or "hand-cut".
    """

    normal_stress: float | None = None
    shear_stress: float | None = None
    von_mises: float | None = None
    twist_deg: float | None = None
    hatch_distortion: float | None = None
    yield_share: float = 1.0
    corner_stress: float | None = None
    fatigue_life: float = 25.0
    corner_edge: Edge = "machine-cut"


@dataclass(frozen=True)
class Check(Displayed):
    """The worst value of one quantity in one load case.

    Args:
        quantity: Its name, such as "von_mises". Of each name, a case keeps its worst check.
        case: The load case's name. A `Judge` leaves it empty.
        value: In the quantity's SI unit; for "twist_deg" in degrees.
        limit: In the same unit. None if the value is only reported.
        utilisation: The value over the limit, or None without one. Above 1 the check fails.
        plate: The name of the plate where it stands.
        point: (x, y, z) of that place, in m.
        variant: The signs and the crest of the case that give this value, where it can act in several ways.
        note: What more must be known to find the value, such as the direction of a stress.
        rule: The rule that sets the limit, if it is not the model's own.
    """

    quantity: str
    case: str
    value: float
    limit: float | None
    utilisation: float | None
    plate: str | None = None
    point: Point3 | None = None
    variant: str = ""
    note: str = ""
    rule: str = ""

    @property
    def severity(self) -> float:
        """What ranks checks of one quantity. Where each place has its own limit, the value alone does not."""
        return self.value if self.utilisation is None else self.utilisation


def utilisation(value: float, limit: float | None) -> float | None:
    """The value over its limit, if it has one."""
    return None if limit is None else value / limit


def governing(checks: Iterable[Check]) -> Check | None:
    """The check with the highest utilisation; None if none has a limit."""
    judged = [check for check in checks if check.utilisation is not None]
    return max(judged, key=lambda check: check.utilisation or 0.0, default=None)


def passes(checks: Iterable[Check]) -> bool:
    """Whether no check is above its limit. One that is not a number does not pass."""
    return all(check.utilisation is None or check.utilisation <= 1 for check in checks)
