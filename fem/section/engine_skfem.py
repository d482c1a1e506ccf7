"""The warping problem solved by scikit-fem, with one sparse factorisation."""

from typing import Any

import numpy as np
from scipy.sparse.linalg import splu

from ...core import Array
from .engine import Warping
from .mesh import SIDES


def solve(nodes: Array, elements: Array, modulus: Array | None = None) -> Warping:
    """Find ω with ∫ n ∇ω·∇v dA = ∫ n (−z, y)·∇v dA for every v, n being each element's `modulus`."""
    import skfem

    corners = elements[:, :3]
    points = np.ascontiguousarray(nodes[: corners.max() + 1].T)
    mesh: Any = skfem.MeshTri(points, np.ascontiguousarray(corners.T), sort_t=False, validate=False)
    assert np.array_equal(np.sort(mesh.refdom.facets), np.sort(SIDES)), "scikit-fem numbers its mid-side nodes as VTK"
    basis: Any = skfem.Basis(mesh, skfem.ElementTriP2(), intorder=4)
    if modulus is not None:
        # Every integral is weighted alike, so n goes into the quadrature weights.
        basis.dx = basis.dx * modulus[:, None]
    stiffness: Any = skfem.BilinearForm(lambda u, v, _: (u.grad * v.grad).sum(axis=0)).assemble(basis)
    load: Any = skfem.LinearForm(lambda v, w: w.x[0] * v.grad[1] - w.x[1] * v.grad[0]).assemble(basis)
    factor = splu(stiffness[1:, 1:].tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    solution = np.append(0.0, factor.solve(load[1:]))

    field = sum(solution[dofs, None] * np.asarray(shape) for dofs, (shape,) in zip(basis.element_dofs, basis.basis))
    weights = basis.dx
    y, z = np.asarray(basis.global_coordinates())
    omega = field - (field * weights).sum() / weights.sum()
    samples = np.stack([y, z, omega]).reshape(3, -1)
    moments = (samples * weights.ravel()) @ samples.T
    tilt = np.linalg.solve(moments[:2, :2], moments[:2, 2])
    at_nodes = np.empty(len(nodes))
    at_nodes[elements] = solution[basis.element_dofs.T]
    return Warping(
        second_moments=(float(moments[1, 1]), float(moments[0, 0]), float(moments[0, 1])),
        warping_constant=float(((omega - tilt[0] * y - tilt[1] * z) ** 2 * weights).sum()),
        shear_centre=np.array([tilt[1], -tilt[0]]),
        omega=at_nodes,
    )
