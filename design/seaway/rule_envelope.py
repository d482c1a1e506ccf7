"""The rules' wave moments, to set beside those of a seaway."""

from contextlib import suppress

from ...analytic import Diagram
from ...core import HulltwistError, collect_warnings
from ...loads.rules import SAMPLES, Particulars, korean_register_wave_torque, rule_bending, turk_loydu_parts
from ...model.load_plan import rule_plan
from ..girder.judges import SHORTEST_RULE_SHIP
from .seakeeping import Seakeeping


def rule_envelope(afloat: Seakeeping) -> dict[str, dict[str, Diagram]]:
    """By moment, and then by the rule's name. Without loads.rule the particulars are those of the hull as she floats.

    It is empty for a ship that is too short for the rules, and has no torque without a section.
    """
    model = afloat.ship.model
    rule = model.loads.rule if model.loads else None
    if afloat.hull.extent[0] < SHORTEST_RULE_SHIP:
        return {}
    # The curves are only shown, so a ship outside the rules' range just goes without them.
    curves: dict[str, dict[str, Diagram]] = {}
    start = 0.0
    with collect_warnings(isolated=True), suppress(HulltwistError):
        if rule and afloat.has_girder:
            ship = rule_plan(rule, afloat.ship.girder, afloat.ship.section).with_shear_centre(afloat.axes.torque)
        else:
            ship, start = _particulars(afloat), afloat.ship.hull.marks[0]
        standard = f"IACS UR {ship.standard}"
        curves = {
            "vertical_bending": {f"{standard}, {sense}": rule_bending(ship, sense) for sense in ("hogging", "sagging")},
            "horizontal_bending": {"Korean Register": rule_bending(ship, "rule")},
        }
        if rule and rule.name == "turk-loydu":
            curves["torque"] = {"Türk Loydu": Diagram(SAMPLES * ship.length, turk_loydu_parts(ship, SAMPLES)[1])}
        elif model.section and ship.shear_centre < ship.depth / 2:
            curves["torque"] = {"Korean Register": korean_register_wave_torque(ship)}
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
