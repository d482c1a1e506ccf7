"""The whole movement of the girder: what the beam solved for, and the deflection of bending by plane sections."""

import numpy as np
import scipy

from ....core import Array, norm
from ..plane_sections import plane_section
from ..point_loads import bending_moments
from ..result import GirderResult
from ..stresses import WallStresses


def displacements(result: GirderResult) -> list[Array]:
    """The movement of every node of the girder, bending included.

    To each part's `displacement` this adds the deflection w″ = −M/EI of the moments that plane sections carry,
    with both ends kept on the axis. It leaves out their shear deflection.

    Args:
        result: The solved girder.

    Returns:
        (u, v, w) along x, y and z in m: one array (stations, nodes, 3) for each of `result.parts`.

    Example:
        Under a constant moment a box with I = 0.427 m⁴ rises by M L² / 8 E I = 75 mm.

        >>> from hulltwist import Section
        >>> from hulltwist.analytic import Diagram, Load
        >>> from hulltwist.fem import GirderProblem, displacements, factorise
        >>> from hulltwist.geometry import lay_out
        >>> box = Section([[0, 0, 2, 0, 0.01], [2, 0, 2, 4, 0.01], [2, 4, 0, 4, 0.01]], mirror=True)
        >>> zero, hogging = Diagram.constant(0, 40), Diagram.constant(32e6, 40)
        >>> girder = factorise(GirderProblem(lay_out(box, 40), zero))
        >>> (result,) = girder.solve([Load(zero, hogging, zero, axis=(0, 2))])
        >>> (moved,) = displacements(result)
        >>> round(1e3 * moved[..., 2].max())
        75
    """
    if result.load is None or not result.load.bends:
        return [part.displacement for part in result.parts]
    x = result.x
    moments = bending_moments(result.load, x, result.problem.stations.forward)
    if result.theory == "generalised":
        moments[:, 0] = 0.0  # Its elements carry horizontal bending themselves.

    # The strain is ε₀ + κ · (y, z). The origin is the same for all sections, so that they stay joined.
    curvature, origin_strain = np.zeros((len(x), 2)), np.zeros(len(x))
    for part in result.parts:
        centroids, second_moments = _bending_constants(part)
        # κ = (E I)⁻¹ M, and the strain is zero at the centroid. The pseudo-inverse serves a flat section too.
        flexibility = np.linalg.pinv(result.problem.material.youngs_modulus * second_moments, rcond=1e-12)
        curvature[part.stations] = (flexibility @ moments[part.stations, :, None])[..., 0]
        origin_strain[part.stations] = -(curvature[part.stations] * centroids).sum(axis=1)

    stretch = scipy.integrate.cumulative_trapezoid(origin_strain, x, initial=0)
    slope = -scipy.integrate.cumulative_trapezoid(curvature, x, axis=0, initial=0)
    deflection = scipy.integrate.cumulative_trapezoid(slope, x, axis=0, initial=0)
    # A rigid turn brings the fore end back to the axis.
    swing = deflection[-1] / x[-1]
    slope, deflection = slope - swing, deflection - np.outer(x, swing)

    moved = []
    for part in result.parts:
        # Plane sections: u = u₀ − y v′ − z w′.
        total = part.displacement.copy()
        total[..., 0] += stretch[part.stations, None] - (part.nodes @ slope[part.stations, :, None])[..., 0]
        total[..., 1:] += deflection[part.stations, None]
        moved.append(total)
    return moved


def _bending_constants(part: WallStresses) -> tuple[Array, Array]:
    """The centroid (rows, 2) and ∫ p pᵀ dA about it (rows, 2, 2): at each station, or once if parallel."""
    walls = plane_section(part.segment, part.thin_walled).thin_walled.walls
    lines = (part.nodes[:1] if part.moved_nodes is None else part.nodes)[:, walls.ends]
    areas = norm(lines[:, :, 1] - lines[:, :, 0]) * walls.stiff_thickness
    # x runs over the rows, w over the walls, e over their ends, and d, i and j over (y, z).
    centroids = np.einsum("xw,xwd->xd", areas, lines.mean(axis=2)) / areas.sum(axis=1, keepdims=True)
    arms = lines - centroids[:, None, None]
    return centroids, np.einsum("xw,xwei,xwej->xij", areas / 6, arms, 2 * arms + arms[:, :, ::-1])
