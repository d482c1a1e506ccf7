"""The thesis on restrained warping."""

from collections.abc import Iterator

import numpy as np

from ..loads import rules
from .entry import Entry, claim, erratum, slip
from .studies import OPEN_WIDTHS, SLIT, Study
from .thesis_uniform import CLOSED_J

COEFFICIENTS = {
    0.0: "2e8 -6e8 6e8 -3e8 4e7 5e6 6028",
    3.5: "2e8 -7e8 7e8 -3e8 4e7 5e6 7077",
    4.0: "2e8 -7e8 8e8 -3e8 5e7 5e6 7211",
    4.5: "3e8 -7e8 8e8 -3e8 5e7 5e6 7342",
    5.0: "3e8 -7e8 8e8 -3e8 5e7 5e6 7470",
    5.5: "3e8 -8e8 8e8 -4e8 5e7 5e6 7595",
    SLIT: "3e8 -9e8 1e9 -4e8 6e7 6e6 9203",
}

ALLOWABLE_STRESS = 175e6
"""The usual limit on the hull girder's normal stress in mild steel."""


def constant_torque(barges: dict[float, Study]) -> Iterator[Entry]:
    """Its conclusions from the semi-infinite solution."""
    beams = [barges[width].constant for width in (*OPEN_WIDTHS, SLIT)]
    sigma, tau = (np.array(each) for each in zip(*((b.max_warping_stress, b.warping_shear_peak.value) for b in beams)))
    edges = [(abs(beam.peaks["normal"].point[1]), beam.peaks["normal"].point[2]) for beam in beams]
    yield claim(
        "the largest σ is at the hatch edge", np.allclose(edges, [(16 - a, 17.2) for a in (*OPEN_WIDTHS, SLIT)])
    )
    yield claim(
        "the largest warping τ is in the side shell", all("side shell" in b.warping_shear_peak.plate for b in beams)
    )
    yield claim("both fall as the deck widens", bool(np.all(np.diff(sigma) < 0) and np.all(np.diff(tau) < 0)))

    endless = {width: barges[width].semi_infinite()[1:] for width in (*OPEN_WIDTHS, SLIT)}
    wrong = barges[SLIT].semi_infinite(float(CLOSED_J))[1:]
    how = (
        f"its formula gives {endless[0.0][0] / endless[SLIT][0]:.3g}; "
        "with the closed section's printed J on the slit one it"
    )
    proof = slip("27.8", endless[0.0][0] / wrong[0], how, 0.005)
    yield erratum("σ, a = 0 over a = 15.999", "27.8", sigma[0] / sigma[-1], "", proof, cause="carried on")
    yield Entry("τ, a = 0 over a = 15.999", "1.83", tau[0] / tau[-1], note="cause not found", expected="differs")
    ratios = [endless[width][0] / endless[width][1] for width in OPEN_WIDTHS]
    for name, printed, ratio in (("least", "15.15", min(ratios)), ("greatest", "16.37", max(ratios))):
        note = f"by its formula; the print is {float(printed) / ratio:.2f} times ours, cause not found"
        yield Entry(f"σ/τ, open sections, {name}", printed, ratio, note=note, expected="differs")
    note = f"by its formula; its wrong J gives {wrong[0] / wrong[1]:.2f}, which is not the print either"
    yield Entry("σ/τ, a = 15.999", "0.999", endless[SLIT][0] / endless[SLIT][1], note=note, expected="differs")


def rule_torque(barges: dict[float, Study]) -> Iterator[Entry]:
    """The coefficients of its polynomial, and its conclusions."""
    for width, row in COEFFICIENTS.items():
        fit = rules.turk_loydu_fit(barges[width].particulars) / 1e3
        for power, printed, ours in zip(range(6, -1, -1), row.split(), fit):
            name = f"coefficient of ξ^{power}, a = {width:g}"
            yield Entry(name, printed, ours, "kN·m", tolerance=0.0 if power else 2.5e-4, kind="fitted")
    bare, slit = barges[0.0].rule, barges[SLIT].rule
    left = sum(map(float, COEFFICIENTS[0.0].split()))
    note = f"cause not found; its one-digit coefficients are no load, as they leave {left:.2g} kN·m at x = L"
    ratio = bare.warping_shear_peak.value / slit.warping_shear_peak.value
    yield Entry("rule torque: τ, a = 0 over a = 15.999", "5.59", ratio, note=note, expected="differs")
    ratio = bare.max_warping_stress / slit.max_warping_stress
    yield Entry("rule torque: σ, a = 0 over a = 15.999", "9.05", ratio, note=note, expected="differs")
    least = min(barges[width].rule.max_warping_stress for width in COEFFICIENTS)
    note = f"the least σ is {least / 1e6:.0f} MPa; we ask for twice {ALLOWABLE_STRESS / 1e6:.0f} MPa"
    yield claim("the stresses far exceed allowable ones", least > 2 * ALLOWABLE_STRESS, note)
