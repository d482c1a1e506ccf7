"""Import sectionproperties on first use, without its optional numba kernels."""

import importlib
import sys
from typing import Any


def sectionproperties_module(name: str) -> Any:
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
