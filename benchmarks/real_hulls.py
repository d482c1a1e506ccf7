"""Public hulls, read as they come, against their known volumes.

Usage: python benchmarks/real_hulls.py KCS.stl ISSC_HALF.obj DTMB5415.stl
"""

import sys
from pathlib import Path

from hulltwist.core import collect_warnings
from hulltwist.design import Model, hydrostatic_table
from measure import target

# The name, the keys of [hull], the draught in m, and the volume of that mesh in m³ with the place of its last digit.
HULLS = (
    ("KCS", {"z_down": True}, 10.8, 52_002, 1.0),
    ("ISSC 6750 TEU", {"mirror": True, "shift": (0, 0, 11.98)}, 11.98, 85_416, 1.0),
    ("DTMB 5415", {}, 6.15, 8386.5, 0.1),
)

if len(sys.argv) != len(HULLS) + 1:
    sys.exit(__doc__)
for path, (name, keys, draught, volume, last_digit) in zip(sys.argv[1:], HULLS):
    with collect_warnings(quiet=True) as warnings:
        (row,) = hydrostatic_table(Model(hull={"file": Path(path), **keys}), [draught])
    print(f"{name} at {draught} m: {row.volume:,.1f} m³, C_B {row.block_coefficient:.4f}", *warnings, sep="\n  ")
    target(f"distance from {volume:,} m³", abs(row.volume - volume), at_most=last_digit)
