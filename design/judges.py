"""The checks of a ship against its capacity, which run once its steel has a grade."""

from ..fem import GirderResult
from ..model import Ship
from ..strength import Buckling, Judge


def waterline(ship: Ship) -> float | None:
    """The z of the deepest still waterline: the rule's draught, or that of a loading afloat. None without either."""
    loads = ship.model.loads
    levels = [ship.section.baseline + loads.rule.draught] if loads and loads.rule else []
    if loads and ship.has_loads_afloat:
        for loaded in ship.conditions.values():
            attitude = loaded.floating(loads.flood).equilibrium
            levels += [attitude.draught(x) for x in (0.0, ship.girder.length)]
    return max(levels, default=None)


def capacity_judges(ship: Ship, girder: GirderResult, buckling: Buckling) -> list[Judge]:
    """Each gives its checks for one variant of a load case."""
    return [lambda result, _: buckling(result)]
