"""Timing, memory and the printing of targets, for every benchmark."""

import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best wall time of some runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(*works: tuple[Callable[[], object], int], rounds: int = 3) -> list[float]:
    """The best time of each (work, repeats). They take turns, so that a busy spell of the machine hits them alike."""
    times = [[seconds(*each) for each in works] for _ in range(rounds)]
    return [min(each) for each in zip(*times)]


def allocated(work: Callable[[], object]) -> float:
    """The peak of what Python and NumPy allocate during the work, in MB."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def resident() -> float:
    """This process's peak resident memory so far, in MB. Linux only."""
    line = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    return int(line.split()[1]) / 1e3


def target(name: str, value: float, at_least: float | None = None, at_most: float | None = None) -> None:
    """Print a figure beside its target."""
    met = value >= at_least if at_least is not None else value <= at_most
    limit = f"≥ {at_least:g}" if at_least is not None else f"≤ {at_most:g}"
    print(f"{name}: {value:,.4g} (target {limit}: {'met' if met else 'MISSED'})", flush=True)
