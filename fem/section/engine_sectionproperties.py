"""The warping problem solved by sectionproperties."""

import importlib
import sys
import warnings
from typing import Any

import numpy as np
import shapely

from ...core import Array, HulltwistError
from .engine import Warping


def solve(nodes: Array, elements: Array, modulus: Array | None = None) -> Warping:
    """Solve the mesh with ν = 0, and E equal to each element's `modulus`, or else 1."""
    moduli, kind = np.unique(np.ones(len(elements)) if modulus is None else modulus, return_inverse=True)
    # sectionproperties reads only the mesh of its Geometry, in Triangle's node order, and the parts' materials.
    shapes, material = _module("pre.geometry"), _module("pre.pre").Material
    geometry = shapes.CompoundGeometry(
        [
            shapes.Geometry(shapely.box(2 * index, 0, 2 * index + 1, 1), material(str(index), ratio, 0.0, 1, 1, "k"))
            for index, ratio in enumerate(moduli.tolist())
        ]
    )
    geometry.mesh = {
        "vertices": nodes,
        "triangles": elements[:, [0, 1, 2, 4, 5, 3]],
        "triangle_attributes": kind[:, None],
    }
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            section = _module("analysis.section").Section(geometry)
            section.calculate_geometric_properties()
            section.calculate_warping_properties()
    except (RuntimeError, ZeroDivisionError) as error:
        raise HulltwistError(f"sectionproperties failed ({error}); use --engine skfem") from None
    finally:
        _empty_caches()
    about_y, about_z, product = map(float, section.get_eic())
    return Warping(
        second_moments=(about_y, about_z, product),
        warping_constant=float(section.get_egamma()),
        shear_centre=np.array(section.get_sc_t()),
        omega=-section.section_props.omega,
    )


def _empty_caches() -> None:
    """Its shape functions are cached for every element that it has ever seen."""
    for function in vars(_module("analysis.fea")).values():
        if hasattr(function, "cache_clear"):
            function.cache_clear()


def _module(name: str) -> Any:
    """The module `sectionproperties.<name>`.

    Where it finds numba, sectionproperties compiles for many seconds without a word, and on every run if its
    folder is read-only. A thin-wall mesh is too small to repay that, so numba is hidden while it is imported.
    """
    modules: dict[str, Any] = sys.modules
    numba = modules.get("numba")
    modules["numba"] = None
    try:
        return importlib.import_module(f"sectionproperties.{name}")
    finally:
        if numba is None:
            del modules["numba"]
        else:
            modules["numba"] = numba
