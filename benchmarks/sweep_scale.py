"""A sweep of 10,000 designs on one core and on two, and its memory against that of 1,000. Linux only."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from hulltwist.design import example
from measure import target


def sweep(thicknesses: int, jobs: int) -> tuple[float, float]:
    """The wall time of the whole command, and the peak memory of its largest process in MB."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "hulltwist.cli", "sweep", str(example("thesis")), "--out", folder]
        command += ["--set", "girder.theory=generalised", "--jobs", str(jobs)]
        command += ["--vary", "section.barge.deck_width=0.1:10:0.1"]
        command += ["--vary", f"section.barge.deck_thickness=21mm:{20 + thicknesses}mm:1mm"]
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
        elapsed = time.perf_counter() - start
        assert status == 0
        assert Path(folder, "sweep.json").read_text().count('"error": null') == 100 * thicknesses, "a design failed"
        return elapsed, usage.ru_maxrss / 1e3


(_, small), (one, alone), (two, large) = sweep(10, 2), sweep(100, 1), sweep(100, 2)
target(f"10,000 designs, {one:.0f} s on one core and {two:.0f} s on two", one / two, at_least=1.6)
target(
    f"memory, {small:.0f} MB at 1,000 designs; {large:.0f} MB at 10,000 ({alone:.0f} on one core)",
    large / small,
    at_most=1.1,
)
