"""The whole movement of the girder: what the beam solved for, and the deflection of bending by plane sections."""

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ...geometry import Array
from .plane_sections import plane_section
from .point_loads import bending_moments
from .result import GirderResult


def displacements(result: GirderResult) -> list[Array]:
    """(u, v, w) in metres, one array (stations, nodes, 3) for each of `result.parts`.

    To each part's `displacement` this adds the deflection w″ = −M/EI of the moments that plane sections carry,
    with both ends kept on the axis. It leaves out their shear deflection.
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
        thin = plane_section(part.segment, part.thin_walled).thin_walled
        about_y, about_z, product = thin.second_moments
        stiffness = result.problem.material.youngs_modulus * np.array([[about_z, product], [product, about_y]])
        curvature[part.stations] = moments[part.stations] @ np.linalg.pinv(stiffness, rcond=1e-12)
        origin_strain[part.stations] = -curvature[part.stations] @ thin.centroid

    stretch = cumulative_trapezoid(origin_strain, x, initial=0)
    slope = -cumulative_trapezoid(curvature, x, axis=0, initial=0)
    deflection = cumulative_trapezoid(slope, x, axis=0, initial=0)
    swing = deflection[-1] / x[-1]
    slope, deflection = slope - swing, deflection - np.outer(x, swing)

    moved = []
    for part in result.parts:
        total = part.displacement.copy()
        total[..., 0] += stretch[part.stations, None] - slope[part.stations] @ part.walls.nodes.T
        total[..., 1:] += deflection[part.stations, None]
        moved.append(total)
    return moved
