"""The thesis on uniform torsion: what it prints, and its mistakes repeated."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..analytic import solve_cells
from .entry import Entry, Proof, erratum, matches, slip
from .studies import CLOSED, OPEN_WIDTHS, STEEL, UNIFORM_TORQUE, Study

OPEN_WALL_J = ["8e-5", "2.2933e-4", "2.506e-4", "2.72e-4", "2.933e-4", "3.146e-4"]
TOTAL_J = ["5.51984", "5.51998", "5.52001", "5.52003", "5.52005", "5.52007"]
TWIST_RATES = ["1.88411e-6", "1.88406e-6", "1.88406e-6", "1.88405e-6", "1.88404e-6", "1.88403e-6"]
SIDE_STRESSES = ["140", "48.83", "44.69", "41.17", "38.18", "35.16"]
DECK_STRESSES = [None, *["97.67", "89.38", "82.35", "76.37", "71.2"]]
CELL_STRESSES = {
    "inner bottom inboard": ("0.231", (3, 2.2)),
    "inner bottom outboard": ("0.214", (11, 2.2)),
    "lower side": ("0.193", (16, 1)),
    "bottom outboard": ("0.193", (11, 0)),
    "bottom inboard": ("0.208", (3, 0)),
    "side girder": ("0.018", (6, 1)),
}
CLOSED_ZETAS = ["-2.77664e-4", "-4.35617e-4", "34.95371e-4"]
CLOSED_FLOWS = ["-47.087", "-73.874", "592.765"]
CLOSED_J = "1817.511471"

PORT_CELLS = [2, 3]
"""The inboard and the outboard cell of the double bottom; the hold, when closed, is cell 4."""

CARRIED = 3e-6
"""The thesis carries six or seven figures from step to step."""


def _stress(study: Study, point: tuple[float, float]) -> float:
    return float(study.uniform_stress[study.section.walls.nearest(point)[0]]) / 1e6


def open_sections(barges: dict[float, Study]) -> Iterator[Entry]:
    """The double bottom's cells, and the six open widths."""
    study = barges[4.0]
    cells = solve_cells(study.section.walls)
    area, matrix, flows = cells.areas.sum(), cells.matrix.toarray(), cells.flows[PORT_CELLS]
    yield Entry("area of the cells, A", "70.4", area, "m²")
    for number, (printed, cell) in enumerate(zip(("0.1875", "0.3125"), PORT_CELLS), 1):
        yield Entry(f"f{number}", printed, cells.areas[cell] / area)
    yield Entry("a11", "770.833", matrix[2, 2] + matrix[2, 1], note="half section, without the centre girder")
    yield Entry("a22", "1303.056", matrix[3, 3])
    yield Entry("a12", "137.5", -matrix[2, 3])
    for number, (printed, flow) in enumerate(zip(("5.830185e-4", "5.411625e-4"), flows), 1):
        yield Entry(f"ζ{number}", printed, flow / area, tolerance=CARRIED)
    yield Entry("J of the cells", "5.51976", study.thin.cell_torsion_constant, "m⁴")
    share = UNIFORM_TORQUE / (study.thin.cell_torsion_constant + study.thin.open_wall_torsion_constant)
    for number, (printed, flow) in enumerate(zip(("4163.927", "3864.99"), flows), 1):
        yield Entry(f"shear flow q{number}, a = 4", printed, share * flow, "N/m", tolerance=CARRIED)
    for name, (printed, point) in CELL_STRESSES.items():
        yield Entry(f"τ, {name}", printed, _stress(study, point), "MPa")
    one_sided = slip(
        "0.208", share * flows[0] / 0.020 / 1e6, "the flow of one cell, without its neighbour's against it,"
    )
    centre = abs(study.thin.reduced_flow[study.section.walls.nearest((0, 1))[0]]) * share / 0.020 / 1e6
    yield erratum("τ, centre girder", "0.208", centre, "MPa", one_sided, cause="centre girder")

    for width, open_j, total, rate, side, deck in zip(
        OPEN_WIDTHS, OPEN_WALL_J, TOTAL_J, TWIST_RATES, SIDE_STRESSES, DECK_STRESSES
    ):
        study, label = barges[width], f"a = {width:g}"
        constant = study.thin.cell_torsion_constant + study.thin.open_wall_torsion_constant
        fe = study.solid.torsion_constant
        yield Entry(f"J of the open walls, {label}", open_j, study.thin.open_wall_torsion_constant, "m⁴")
        yield Entry(f"J, cells and open walls, {label}", total, constant, "m⁴", fe)
        proof = slip(
            rate, 800e3 / (STEEL.shear_modulus * constant), "a torque of 800 kN·m in place of 560", CARRIED * 2
        )
        yield erratum(f"twist rate, {label}", rate, study.twist_rate, "1/m", proof, _twist_rate(fe), cause="torque")
        for name, printed, thickness, point in (("side shell", side, 0.02, (16, 9)), ("deck", deck, 0.04, (15, 17.2))):
            if printed:
                repeated = UNIFORM_TORQUE * thickness / float(open_j) / 1e6
                proof = slip(printed, repeated, "the whole torque on the open walls, M t / J_open,")
                if printed == "35.16":
                    halved = matches("71.2", 2 * repeated)
                    proof = Proof(
                        halved, f"{proof.text}, half its own deck stress, so the print breaks its own wrong formula too"
                    )
                yield erratum(f"τ, {name}, {label}", printed, _stress(study, point), "MPa", proof, cause="open walls")


def _twist_rate(torsion_constant: float) -> float:
    return UNIFORM_TORQUE / (STEEL.shear_modulus * torsion_constant)


def closed_section(barges: dict[float, Study]) -> Iterator[Entry]:
    """The closed barge, where the thesis's reduced flows do not solve its equations."""
    study, own = barges[CLOSED], [*PORT_CELLS, 4]
    cells = solve_cells(study.section.walls)
    area, full = cells.areas.sum(), cells.matrix.toarray()
    shares, zetas = cells.areas[own] / area, np.array(CLOSED_ZETAS, dtype=float)
    yield Entry("closed: A", "550.4", area, "m²")
    for number, (share, diagonal) in enumerate(zip(("0.024", "0.04", "0.872"), ("880.83", "1303.056", "4077.77"))):
        yield Entry(f"closed: f{number + 1}", share, shares[number])
        yield Entry(f"closed: a{number + 1}{number + 1}", diagonal, full[own[number], own[number]])
    follows = partial(erratum, cause="closed cells")
    left_sides = full[np.ix_(own, own)] * [[1, 1, 1], [1, 1, 1], [2, 2, 1]] @ zetas
    for number, (printed, left, share, flow) in enumerate(zip(CLOSED_ZETAS, left_sides, shares, cells.flows[own]), 1):
        text = (
            f"its ζ make the left side of its own equation {number} {left:.4g}; "
            f"the right side is {share:.3g}, and should be twice that"
        )
        proof = Proof(min(abs(left / share - 1), abs(left / share - 2)) > 1, text)
        yield follows(f"closed: ζ{number}", printed, flow / area, "", proof)

    wrong_j, fe = 2 * area**2 * (shares.round(3) * [2, 2, 1]) @ zetas, study.solid.torsion_constant
    wrong_flows, per_reduced = zetas * area * UNIFORM_TORQUE / wrong_j, UNIFORM_TORQUE / study.thin.torsion_constant
    proof = slip(CLOSED_J, wrong_j, "2A² Σ f ζ with its f and ζ", CARRIED)
    yield follows("closed: J", CLOSED_J, study.thin.torsion_constant, "m⁴", proof, fe)
    proof = slip("4.01e-9", _twist_rate(wrong_j), "its J")
    yield follows("closed: twist rate", "4.01e-9", study.twist_rate, "1/m", proof, _twist_rate(fe))
    for number, (printed, wrong, flow) in enumerate(zip(CLOSED_FLOWS, wrong_flows, cells.flows[own]), 1):
        proof = slip(printed, wrong, "using its ζ and J", CARRIED)
        yield follows(f"closed: q{number}", printed, per_reduced * flow, "N/m", proof)
    inboard, outboard, hold = wrong_flows / 1e6
    for name, printed, wrong, point in (
        ("inner bottom inboard", "0.035", (hold - inboard) / 0.018, (3, 2.2)),
        ("inner bottom outboard", "0.037", (hold - outboard) / 0.018, (11, 2.2)),
        ("side shell", "0.029", hold / 0.020, (16, 9)),
        ("deck", "0.014", hold / 0.040, (8, 17.2)),
    ):
        proof = slip(printed, wrong, "its flow over t")
        yield follows(f"closed: τ, {name}", printed, _stress(study, point), "MPa", proof)
    ratio = barges[0.0].uniform_stress.max() / study.uniform_stress.max()
    proof = slip("3.78e3", 140 / 0.037, "its 140 over its 0.037")
    yield erratum("largest τ, open over closed", "3.78e3", ratio, "", proof, cause="carried on")
