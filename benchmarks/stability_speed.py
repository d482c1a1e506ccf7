"""Free-trim GZ on DTMB 5415 against navaltoolbox and published values, and growth with the triangles.

Usage: python benchmarks/stability_speed.py PATH/dtmb5415.stl   (the mesh is in NavalToolbox/navaltoolbox-lib)
"""

import sys
from pathlib import Path

import navaltoolbox
import numpy as np
from hulltwist.core import Array
from hulltwist.design import read_hull
from hulltwist.geometry import Hull, mended
from hulltwist.stability import Floating, Loading, Weight, hydrostatics
from measure import allocated, in_turn, seconds, target

HEELS, MASS, GRAVITY_CENTRE = list(range(0, 91, 5)), 8635e3, (71.67, 0.0, 7.555)
LOADING = Loading((Weight(MASS, GRAVITY_CENTRE),))
ARIFFIN = [0.171, 0.339, 0.505, 0.674, 0.848, 0.993, 1.069, 1.077, 1.025, 0.924, 0.789, 0.625]
"""GZ at 5° to 60° by Ariffin (2017), second-hand from a figure."""


def levers(triangles: Array) -> Array:
    """GZ at the nineteen heels."""
    ship = Floating(Hull(triangles), LOADING)
    return np.array([each.righting_lever for each in ship.through(np.radians(HEELS))])


def split(triangles: Array, parts: int) -> Array:
    """Each triangle as parts² smaller ones."""
    up = [[(i, j), (i + 1, j), (i, j + 1)] for i in range(parts) for j in range(parts - i)]
    down = [[(i + 1, j), (i + 1, j + 1), (i, j + 1)] for i in range(parts) for j in range(parts - i - 1)]
    weights = np.array(up + down) / parts
    return (np.concatenate([1 - weights.sum(axis=2, keepdims=True), weights], axis=2) @ triangles[:, None]).reshape(
        -1, 3, 3
    )


if len(sys.argv) != 2:
    sys.exit(__doc__)
hull = read_hull(Path(sys.argv[1]))
(row,) = hydrostatics(Hull(hull), [6.15])
print(
    f"at 6.15 m: {row.volume:.1f} m³, {row.wetted_area:.1f} m², GM "
    f"{row.km - 7.555:.3f} m (known: 8386.5, 2985.4, 1.930)"
)
target("largest distance from Ariffin's GZ, m", np.abs(levers(hull)[1:13] - ARIFFIN).max(), at_most=0.025)

peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(sys.argv[1])), 1025.0)
ours, theirs = in_turn((lambda: levers(hull), 5), (lambda: peer.gz_curve(MASS, GRAVITY_CENTRE, HEELS), 1), rounds=5)
target(f"19 angles, {ours * 1e3:.0f} ms against {theirs * 1e3:.0f} ms", theirs / ours, at_least=20)
ship = Floating(Hull(hull), LOADING)
searched = [ship.search(heel, ship.upright).righting_lever for heel in np.radians(HEELS)]
target("largest distance from the bracketed search, m", np.abs(levers(hull) - searched).max(), at_most=1e-8)

small, large = split(hull, 4), split(hull, 13)
print(f"{len(small):,} and {len(large):,} triangles; GZ changes by {np.abs(levers(large) - levers(hull)).max():.1e} m")
for quantity, measure in (("time", seconds), ("memory", allocated)):
    before, after = (measure(lambda: levers(mended(each))) for each in (small, large))  # noqa: B023
    target(
        f"{quantity} per triangle, {before:.3g} to {after:.3g}", after / before * len(small) / len(large), at_most=1.5
    )
