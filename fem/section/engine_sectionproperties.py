"""The warping problem solved by sectionproperties."""

import importlib
import sys
import warnings
from typing import Any

import numpy as np
import shapely

from ...geometry import Array, HulltwistError
from .engine import Warping


def solve(nodes: Array, elements: Array) -> Warping:
    """Solve the mesh with no material assigned, so that nothing is weighted by E and ν is zero."""
    # sectionproperties reads only the mesh of its Geometry, in Triangle's node order.
    geometry = _module("pre.geometry").Geometry(shapely.box(*nodes.min(axis=0), *nodes.max(axis=0)))
    geometry.mesh = {
        "vertices": nodes,
        "triangles": elements[:, [0, 1, 2, 4, 5, 3]],
        "triangle_attributes": np.zeros((len(elements), 1)),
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
    about_y, about_z, product = map(float, section.get_ic())
    return Warping(
        second_moments=(about_y, about_z, product),
        warping_constant=float(section.get_gamma()),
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
