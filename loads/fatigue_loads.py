"""The wave loads for fatigue, at a probability of 1 in 100, by the Korean Register (Rules, Pt 14, Ch 4)."""

from dataclasses import dataclass, replace

from ..analytic import Diagram, Load
from ..core import Point
from .plan import RulePlan
from .rules import SAMPLES, Particulars, rule_bending, turk_loydu_parts
from .rules.iacs import s11_loads, s11a_loads
from .rules.korean_register import oblique_torques


@dataclass(frozen=True, eq=False)
class FatigueLoads:
    """Amplitudes. In each sea the loads act together with those factors, and each with either sign."""

    loads: tuple[Load, ...]
    seas: dict[str, tuple[float, ...]]


def probability_factors(ship: Particulars) -> tuple[float, float, float]:
    """f_p of the torque, the horizontal moment and the vertical one."""
    ratio = ship.draught_ratio
    return (
        0.9 * (0.55 + (50 - 60 * ratio) * ship.breadth / 1e4),
        0.9 * (0.08 + 0.16 * ratio + (25 - 20 * ratio) * ship.length / 1e5),
        0.9 * (0.27 - 16 * (1 - ratio) * ship.length / 1e5),
    )


def fatigue_loads(rule: RulePlan, length: float, shear_centre: Point) -> FatigueLoads:
    """A head sea and two oblique ones, on a girder of that length.

    The factors of the OSA sea for fatigue were not legible, so those for strength stand in. A ship under Türk Loydu
    has that rule's wave torque, at the Korean Register's probability factor.

    Args:
        rule: The rule and the ship's particulars.
        length: The girder's, in m.
        shear_centre: (y, z) of the main section's, in m.

    Returns:
        Amplitudes in N·m that are passed once in a hundred waves, and each sea's factors on them.

    Raises:
        HulltwistError: The rule length is below 90 m.
    """
    ship, nothing = rule.with_shear_centre(shear_centre), Load.none(length, shear_centre)
    of_torque, of_horizontal, of_vertical = probability_factors(ship)
    waves = s11a_loads(ship, linear=True) if ship.standard == "S11A" else s11_loads(ship)
    vertical = (waves.hogging + waves.sagging * -1.0) * (of_vertical / 2)
    if rule.name == "turk-loydu":
        torques = 2 * [Diagram(SAMPLES * ship.length, turk_loydu_parts(ship, SAMPLES)[1])]
    else:
        torques = [oblique_torques(ship, sea)[0] for sea in ("OST", "OSA")]
    parts = [
        replace(nothing, vertical_bending=vertical),
        replace(nothing, horizontal_bending=rule_bending(ship, "rule") * of_horizontal),
        *(replace(nothing, torque=torque * of_torque) for torque in torques),
    ]
    ratio = ship.draught_ratio
    seas = {
        "head sea": (1.0, 0.0, 0.0, 0.0),
        "OST": (0.5 - 0.8 * ratio, 0.3 - 1.3 * ratio, 1.0, 0.0),
        "OSA": (0.75 - 0.3 * ratio, 1.1 - 0.4 * ratio, 0.0, 1.0),
    }
    return FatigueLoads(tuple(nothing + part for part in parts), seas)
