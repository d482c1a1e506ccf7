"""The upright hull's hydrostatic particulars."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..geometry import SEA_WATER, Array, Displayed, Hull, HulltwistError, cross, warn, wet_parts
from .immersion import Immersion, Solid

UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Hydrostatics(Displayed):
    """At one level draught. What a submerged hull does not have is None."""

    draught: float
    volume: float
    displacement: float
    kb: float
    lcb: float
    lcf: float | None
    waterplane_area: float
    bm_transverse: float
    bm_longitudinal: float
    km: float
    km_longitudinal: float
    mass_per_cm: float
    """The mass that sinks the ship one centimetre."""
    moment_to_trim_cm: float
    """MT1 = Δ BM_L / (100 L), in kg·m: BM_L stands in for GM_L."""
    wetted_area: float
    waterline_length: float | None
    waterline_breadth: float | None
    block_coefficient: float | None
    waterplane_coefficient: float | None
    midship_coefficient: float | None
    prismatic_coefficient: float | None


def hydrostatics(hull: Hull, draughts: Iterable[float], water_density: float = SEA_WATER) -> list[Hydrostatics]:
    """The particulars at each draught, measured from z = 0. The form coefficients use the waterline's L and B."""
    solid, (keel, top) = Solid((hull.triangles, 1.0)), hull.bounds[:, 2]
    rows = []
    for draught in draughts:
        state = solid.immerse(UP, draught)
        if draught <= keel or state.volume <= 0:
            warn(f"a draught of {draught:g} m is not above the keel, at z = {keel:g} m, and was left out")
            continue
        if draught > top:
            warn(f"at a draught above {top:g} m the hull is submerged and has no waterplane")
        rows.append(_particulars(hull, state, water_density))
    if not rows:
        raise HulltwistError(f"no draught is above the keel; give one between {keel:g} and {top:g} m")
    return rows


def _particulars(hull: Hull, state: Immersion, density: float) -> Hydrostatics:
    volume, area, draught, kb = state.volume, state.waterplane_area, state.level, float(state.centre[2])
    longitudinal, transverse = float(state.inertia[0, 0]) / volume, float(state.inertia[1, 1]) / volume
    length = breadth = block = waterplane = midship = prismatic = None
    if area:
        length, breadth = np.ptp(state.waterline[..., :2], axis=(0, 1)).tolist()
        waterplane = area / (length * breadth)
        section = _area_below(hull.section(float(state.waterline[..., 0].min()) + length / 2), draught)
        if draught > 0 and section > 0:
            block, midship = volume / (length * breadth * draught), section / (breadth * draught)
            prismatic = block / midship
    return Hydrostatics(
        draught=draught,
        volume=volume,
        displacement=density * volume,
        kb=kb,
        lcb=float(state.centre[0]),
        lcf=float(state.flotation[0]) if area else None,
        waterplane_area=area,
        bm_transverse=transverse,
        bm_longitudinal=longitudinal,
        km=kb + transverse,
        km_longitudinal=kb + longitudinal,
        mass_per_cm=density * area / 100,
        moment_to_trim_cm=density * volume * longitudinal / (100 * (length or hull.length)),
        wetted_area=state.wetted_area,
        waterline_length=length,
        waterline_breadth=breadth,
        block_coefficient=block,
        waterplane_coefficient=waterplane,
        midship_coefficient=midship,
        prismatic_coefficient=prismatic,
    )


def _area_below(segments: Array, level: float) -> float:
    ends = wet_parts(segments - [0.0, level], level - segments[..., 1])
    return float(cross(ends[:, 0], ends[:, 1]).sum() / 2)
