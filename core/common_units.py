"""The units that nearly every file uses. They are converted from this table, as Pint takes half a second to start."""

import math

_BY_KIND: dict[str, dict[str, float]] = {
    "m": {"m": 1.0, "cm": 1e-2, "mm": 1e-3},
    "kg": {"kg": 1.0, "t": 1e3},
    "kg/m^3": {"kg/m^3": 1.0, "t/m^3": 1e3},
    "N": {"N": 1.0, "kN": 1e3, "MN": 1e6},
    "N*m": {"N*m": 1.0, "kN*m": 1e3, "kNm": 1e3, "MN*m": 1e6, "MNm": 1e6, "GN*m": 1e9},
    "Pa": {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9},
    "s": {"s": 1.0, "h": 3600.0},
    "rad": {"rad": 1.0, "deg": math.pi / 180},
}

COMMON_FACTORS: dict[tuple[str, str | None], float] = {
    (unit, target): size for kind, units in _BY_KIND.items() for unit, size in units.items() for target in (kind, None)
}
"""How many of a target make one unit. The target is the SI unit, or None, which stands for it."""
