"""Whether the verdict belongs to the ship and not to her drawing. Give the number of ships; by default 200."""

import os
import sys
from concurrent.futures import ProcessPoolExecutor

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from hulltwist.core import collect_warnings
from hulltwist.design import analyse
from measure import target
from ships import REDRAWINGS, Drawing, generated_ship

WORTH_COMPARING = 0.3
"""A check is compared where its utilisation is above this."""


def utilisations(ship: Drawing) -> dict[str, float]:
    """That of each kind of check, and under "governing" the highest."""
    with collect_warnings(isolated=True):
        checks = analyse(ship.model, "bredt", crosscheck=False).strength.checks
    by_kind = {check.quantity: check.utilisation for check in checks if check.utilisation is not None}
    return by_kind | {"governing": max(by_kind.values())}


def changes(seed: int) -> tuple[float, dict[tuple[str, str], float]]:
    """A ship's utilisation, and by redrawing and kind of check its relative change."""
    ship = generated_ship(seed)
    drawn, changed = utilisations(ship), {}
    for way, redraw in REDRAWINGS.items():
        redrawn = utilisations(redraw(ship))
        for kind in (kind for kind, used in drawn.items() if used > WORTH_COMPARING or kind == "governing"):
            changed[way, kind] = abs(redrawn.get(kind, 0.0) / drawn[kind] - 1)
    return drawn["governing"], changed


def main(count: int) -> None:
    """Print the largest change of each redrawing."""
    with ProcessPoolExecutor() as pool:
        used, changed = zip(*pool.map(changes, range(count)))
    print(f"pass: {sum(each <= 1 for each in used[::2])} plain ships, {sum(each <= 1 for each in used[1::2])} weakened")
    for way in REDRAWINGS:
        rows = [
            (change, kind, seed) for seed, own in enumerate(changed) for (of, kind), change in own.items() if of == way
        ]
        governing = [row for row in rows if row[1] == "governing"]
        above = sum(change >= 0.01 for change, _, _ in governing)
        target(f"{way}: {above} of {count} change by 1 % or more; the most, in %", 100 * max(governing)[0], at_most=1)
        print("    the most of any one check: {:.2%}, {} of ship {}".format(*max(rows)))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
