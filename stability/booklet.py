"""The curves of a stability booklet that hold for any loading: cross curves, and the limiting KG."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..core import Displayed, HulltwistError, warn
from ..geometry import SEA_WATER, Hull
from .floating import Floating, ShipLostError
from .immersion import Solid
from .intact import HEELS_DEG, IntactCriteria, keel_lever
from .loading import Loading, Weight, seems_in_tonnes
from .weather import Exposure

UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class CrossCurve(Displayed):
    """KN at each heel, so that GZ = KN − KG sin φ + TCG cos φ; None from where it would go down by an end."""

    draught: float
    displacement: float
    kn: tuple[float | None, ...]


@dataclass(frozen=True)
class KgLimit(Displayed):
    """The highest KG, free surfaces included, that meets every intact criterion; None if none does."""

    draught: float
    displacement: float
    limiting_kg: float | None
    least_gm: float | None
    criterion: str
    """The one that sets the limit."""


def level_draughts(hull: Hull, displacements: Sequence[float], water_density: float = SEA_WATER) -> list[float]:
    """The draughts at which a hull floats upright and level.

    Args:
        hull: It is taken as watertight.
        displacements: In kg.
        water_density: In kg/m³.

    Returns:
        For each displacement, the waterline's z in m.

    Raises:
        HulltwistError: The hull cannot float one of them.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import level_draughts
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> [round(draught, 3) for draught in level_draughts(hull, [1025e3, 2050e3])]
        [2.0, 4.0]
    """
    solid = Solid((hull.triangles, 1.0))
    most = solid.volume * water_density
    for mass in displacements:
        if not 0 < mass < most:
            raise HulltwistError(
                f"a displacement of {mass / 1e3:g} t cannot float; keep it between 0 and {most / 1e3:g} t"
            )
        if seems_in_tonnes(mass, hull, water_density):
            warn(f'a displacement is only {mass / 1e3:g} t; a bare mass is in kg, so write "{mass:g} t" if meant so')
    return [float(solid.fill(UP, mass / water_density).level) for mass in displacements]


def cross_curves(
    hull: Hull, draughts: Sequence[float], heels_deg: Sequence[float] = HEELS_DEG, water_density: float = SEA_WATER
) -> list[CrossCurve]:
    """KN of a ship that floats level at each draught, and is free to trim as it heels, with G under B at z = 0.

    Args:
        hull: It is taken as watertight.
        draughts: In m from z = 0, between the keel and the top of the hull.
        heels_deg: Positive to starboard.
        water_density: In kg/m³.

    Returns:
        For each draught, the displacement in kg, and KN in m at each heel.

    Raises:
        HulltwistError: A draught is outside the hull.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import cross_curves
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> (row,) = cross_curves(hull, draughts=[4], heels_deg=[30])
        >>> round(row.kn[0], 3)  # wall-sided: (KM + ½ BM tan² φ) sin φ
        2.215
    """
    curves = []
    for draught in draughts:
        floating = _level(hull, draught, water_density, kg=0.0)
        levers: list[float | None] = [None] * len(heels_deg)
        with suppress(ShipLostError):
            for index, attitude in enumerate(floating.sweep(np.radians(heels_deg))):
                levers[index] = keel_lever(attitude)
        curves.append(CrossCurve(draught, floating.loading.mass, tuple(levers)))
    return curves


def limiting_kg_curve(
    hull: Hull, draughts: Sequence[float], exposure: Exposure | None = None, water_density: float = SEA_WATER
) -> list[KgLimit]:
    """The highest KG that meets every intact criterion, for a ship that floats level at each draught.

    Args:
        hull: With its openings.
        draughts: In m from z = 0, between the keel and the top of the hull.
        exposure: What the weather criterion needs beyond the hull's shape.
        water_density: In kg/m³.

    Returns:
        For each draught, the displacement in kg, KG in m from z = 0, the least GM in m, and the criterion that sets
        them.

    Raises:
        HulltwistError: A draught is outside the hull.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import limiting_kg_curve
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> (limit,) = limiting_kg_curve(hull, draughts=[4])
        >>> round(limit.limiting_kg + limit.least_gm, 3), round(limit.least_gm, 2)  # their sum is KM
        (4.083, 0.25)
    """
    limits = []
    for draught in draughts:
        # The limit is found with the trim of the G that it starts from, so it is found again from near itself.
        criteria = IntactCriteria.of(_level(hull, draught, water_density, kg=draught), exposure)
        kg, criterion = criteria.limit()
        if kg is not None:
            criteria = IntactCriteria.of(_level(hull, draught, water_density, kg), exposure)
            kg, criterion = criteria.limit()
        km = criteria.kg + criteria.floating.upright.metacentric_height
        if kg is not None and criteria.weather.doubts(kg, km - kg):
            warn("at some draughts the weather criterion's roll angle is outside its range of B/d, KG/d or period")
        limits.append(KgLimit(draught, criteria.floating.loading.mass, kg, None if kg is None else km - kg, criterion))
    return limits


def _level(hull: Hull, draught: float, water_density: float, kg: float) -> Floating:
    """The ship loaded so that it floats upright and level at a draught."""
    keel, top = hull.bounds[:, 2]
    if not keel < draught < top:
        raise HulltwistError(f"a draught of {draught:g} m is outside the hull; keep it between {keel:g} and {top:g} m")
    buoyancy = Solid((hull.triangles, 1.0)).immerse(UP, draught)
    x, y, _ = buoyancy.centre.tolist()
    return Floating(hull, Loading((Weight(water_density * buoyancy.volume, (x, y, kg)),), (), water_density))
