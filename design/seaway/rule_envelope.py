"""The rules' wave moments, to set beside those of a seaway."""

from contextlib import suppress

from ...analytic import Diagram
from ...core import HulltwistError, collect_warnings
from ...loads.rules import Particulars, wave_loads
from ...loads.rules.particulars import LONG_SHIP
from ...loads.rules.rule import NO_SOCIETY
from ...loads.rules.societies.korean_register import korean_register_horizontal_bending
from .seakeeping import Seakeeping


def rule_envelope(afloat: Seakeeping) -> dict[str, dict[str, Diagram]]:
    """By moment, and then by the rule's name. Without loads.rule the particulars are those of the hull as it floats.

    It is empty for a ship that is too short for the rules, and has no torque without a section.
    """
    model = afloat.ship.model
    rule = model.loads.rule if model.loads else None
    if afloat.hull.extent[0] < LONG_SHIP:
        return {}
    # The curves are only shown, so a ship outside the rules' range just goes without them.
    curves: dict[str, dict[str, Diagram]] = {}
    start = 0.0
    with collect_warnings(isolated=True), suppress(HulltwistError):
        if rule and afloat.has_girder:
            ship = afloat.ship.rule.with_shear_centre(afloat.axes.torque)
        else:
            ship, start = _particulars(afloat), afloat.ship.hull.marks[0]
        standard, waves = f"IACS UR {ship.standard}", wave_loads(ship)
        curves = {
            "vertical_bending": {f"{standard}, hogging": waves.hogging, f"{standard}, sagging": waves.sagging},
            "horizontal_bending": {"Korean Register": korean_register_horizontal_bending(ship)},
        }
        society = rule.society if rule else NO_SOCIETY
        if model.section and (torque := society.torque_envelope(ship)):
            curves["torque"] = {society.title: torque}
    return {
        moment: {name: Diagram(start + curve.x, abs(curve.values)) for name, curve in by_name.items()}
        for moment, by_name in curves.items()
    }


def _particulars(afloat: Seakeeping) -> Particulars:
    hull, floating = afloat.ship.hull, afloat.ship.floating()
    keel = float(hull.bounds[0, 2])
    length, breadth = hull.marks[1] - hull.marks[0], floating.waterline_breadth
    draught = float(afloat.hull.origin[2]) - keel
    return Particulars(
        length=length,
        breadth=breadth,
        depth=float(hull.deck_edge_amidships[:, 2].min()) - keel,
        draught=draught,
        block_coefficient=min(floating.volume / (length * breadth * draught), 1.0),
        shear_centre=afloat.axes.torque[1] - keel,
    )
