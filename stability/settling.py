"""Newton's method on the trim, the waterline and every liquid's level together, for many heels at once.

The waterplanes give the exact Jacobian, so it takes few cuts. It has no bracket: where it does not arrive, it says so.
"""

from dataclasses import dataclass

import numpy as np

from ..core import Array
from .attitude import Attitude, earth_axes
from .immersion import VOLUME_TOLERANCE, Immersions, Solid
from .loading import Loading

TRIM_TOLERANCE = 1e-9
"""The trim is found when B and G are this share of the hull's size apart along the ship."""

LARGEST_TRIM_STEP = 0.05
"""In radians. A longer step might pass over a balance to another one."""

MOST_ITERATIONS = 16
"""Three are usual from a degree away, and six from upright."""


@dataclass(frozen=True, eq=False)
class _Levelled:
    """A solid cut by trial planes, and to first order what it will be once each holds the right volume."""

    cuts: Immersions
    centre: Array
    pivot: Array
    """A point of the better plane, about which a tilt keeps the volume."""
    settled: Array


def _levelled(solid: Solid, volume: float, ups: Array, pivots: Array) -> _Levelled:
    """Cut through the pivots. The missing volume is a layer on the waterplane, δV / A thick."""
    cuts = solid.immerse_all(ups, (ups * pivots).sum(axis=1), keep_inside=True)
    missing = volume - cuts.volume
    rise = missing / np.maximum(cuts.waterplane_area, 1e-14 * solid.size**2)
    # Near a corner the waterplane is small and the step far too long, so it goes at most halfway out of the solid.
    rise = np.minimum(np.maximum(rise, (cuts.lowest - cuts.level) / 2), (cuts.highest - cuts.level) / 2)
    return _Levelled(
        cuts=cuts,
        centre=cuts.centre + (missing / volume)[:, None] * (cuts.flotation - cuts.centre),
        pivot=cuts.flotation + rise[:, None] * ups,
        settled=np.abs(missing) <= VOLUME_TOLERANCE * solid.volume,
    )


def levers(axes: Array, heels: Array, arm: Array, inertia: Array, stated_free_surface: float) -> tuple[Array, ...]:
    """The trimming lever, GZ and the matrix of metacentric heights, for a row of attitudes.

    Args:
        axes: The earth's axes in the ship's, (n, 3, 3).
        heels: In radians.
        arm: From B to G, in m, (n, 3).
        inertia: The waterplane's over the volume, less the free surfaces', in m, (n, 3, 3).
        stated_free_surface: The virtual rise of G, in m. It acts athwartships only.
    """
    forward, port, up = (axes @ arm[:, :, None])[:, :, 0].T
    heights = axes[:, :2] @ inertia @ axes[:, :2].transpose(0, 2, 1)
    heights[:, 0, 0] -= up
    heights[:, 1, 1] -= up + stated_free_surface * np.cos(heels)
    return forward, port - stated_free_surface * np.sin(heels), heights


def _first_guess(solids: list[Solid], heels: Array, near: Attitude | None) -> tuple[Array, list[Array]]:
    """The trims, and for each solid a point of its plane at each heel. A plane tilts about its centroid."""
    trims, points = np.zeros(len(heels)), [solid.origin for solid in solids]
    if near:
        change = near.trim_slope * (heels - near.heel)
        trims = near.trim + np.where(np.abs(change) < LARGEST_TRIM_STEP, change, 0.0)
        points[0] = near.buoyancy.flotation
        if len(near.liquid_surfaces) == len(solids) - 1:
            points[1:] = near.liquid_surfaces
    return trims, [point[None].repeat(len(heels), axis=0) for point in points]


def settle(solid: Solid, loading: Loading, heels: Array, near: Attitude | None) -> list[Attitude | None]:
    """The attitude at each heel, starting from one `near` them; None where no stable one was reached."""
    volume, tanks = loading.mass / loading.water_density, loading.slack_tanks
    bodies = [(solid, volume), *((tank.solid, tank.fill * tank.solid.volume) for tank in tanks)]
    trims, pivots = _first_guess([body for body, _ in bodies], heels, near)
    pending = np.arange(len(heels))
    attitudes: list[Attitude | None] = [None] * len(heels)

    for _ in range(MOST_ITERATIONS):
        axes = np.array([earth_axes(*angles) for angles in zip(heels.tolist(), trims.tolist())])
        hull, *liquids = (_levelled(*body, axes[:, 2], pivot) for body, pivot in zip(bodies, pivots))
        gravity = (loading.fixed_moment / loading.mass)[None].repeat(len(heels), axis=0)
        inertia, settled = hull.cuts.inertia / volume, hull.settled
        for tank, liquid in zip(tanks, liquids):
            gravity += tank.mass / loading.mass * liquid.centre
            inertia -= tank.density / loading.mass * liquid.cuts.inertia
            settled = settled & liquid.settled
        trimming, righting, heights = levers(axes, heels, gravity - hull.centre, inertia, loading.stated_free_surface)

        stable = heights[:, 0, 0] > 0
        settled = settled & (np.abs(trimming) <= TRIM_TOLERANCE * solid.size)
        for row in (settled & stable).nonzero()[0].tolist():
            attitudes[pending[row]] = Attitude(
                heel=float(heels[row]),
                trim=float(trims[row]),
                buoyancy=hull.cuts[row],
                gravity=gravity[row],
                metacentric=heights[row],
                righting_lever=float(righting[row]),
                liquid_surfaces=tuple(liquid.pivot[row] for liquid in liquids),
            )
        if settled.all():
            break
        step = np.divide(trimming, heights[:, 0, 0], out=np.zeros(len(heels)), where=stable)
        trims = trims + np.minimum(np.maximum(step, -LARGEST_TRIM_STEP), LARGEST_TRIM_STEP)
        going = ~settled
        heels, trims, pending = heels[going], trims[going], pending[going]
        pivots = [body.pivot[going] for body in (hull, *liquids)]
    return attitudes
