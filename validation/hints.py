"""The usual slips of a hand calculation, tried against a value that differs."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from ..analytic import area_products, omega_about, quadratics
from .quantities import QUANTITIES, Subject, Where, in_walls


def hint(name: str, ours: float, subject: Subject, where: Where, is_claimed: Callable[[float], bool]) -> str:
    """The first slip that would turn our value into the claimed one."""
    return next(
        (text for value, text in _slips(name, ours, subject, where) if is_claimed(value)), "no usual slip explains it"
    )


def _slips(name: str, ours: float, subject: Subject, where: Where) -> Iterator[tuple[float, str]]:
    thin, unit = subject.thin, QUANTITIES[name].unit
    convention = ": here dω = (y − y_s) dz − (z − z_s) dy, with y to port" if name == "omega" else ""
    yield -ours, f"the sign is opposite{convention}"
    yield ours / 2, "it is half of ours: a half section that was not doubled, or A in place of 2A?"
    yield ours * 2, "it is twice ours: the whole load on a half section, or a whole section doubled?"
    for power in (1, 2, 3, 4, 6):
        for sign, relation in ((1, "times"), (-1, "times smaller than")):
            yield (
                ours * 1e3 ** (sign * power),
                f"it is 1e{3 * power} {relation} ours: mm for m, or a wrong prefix in the unit?",
            )
    if unit.startswith("rad"):
        yield math.degrees(ours), "it is in degrees, not radians"
        yield math.radians(ours), "it is in radians, not degrees"
    poles = {"the origin": (0.0, 0.0), "the centroid": thin.centroid}
    for label, pole in poles.items():
        raw = omega_about(thin, pole)
        centred = raw - np.average(raw[thin.walls.ends].mean(axis=1), weights=thin.walls.stiff_areas)
        for omega in (raw, centred):
            text = f"it fits ω with its pole at {label}, not at the shear centre"
            if name == "omega":
                yield in_walls(subject, where, omega), text
                yield -in_walls(subject, where, omega), f"{text}, and the opposite sign"
            elif name == "max_omega":
                yield float(np.abs(omega).max()), text
            elif name == "warping_constant":
                yield float(area_products(thin.walls, omega[:, None])[0, 0]), text
    if name == "omega":
        yield in_walls(subject, where, omega_about(thin, thin.shear_centre)), "it fits ω before its mean is taken out"
    if name.startswith("shear_centre"):
        yield ours - thin.centroid["yz".index(name[-1])], "it is measured from the centroid, not from the origin"
    if name == "torsion_constant":
        yield ours - thin.cell_torsion_constant, "it is Σ l t³/3 alone: the closed cells are left out"
    if name == "uniform_shear_stress" and thin.cells:
        thickness = where.pick(subject.section, quadratics.constant(thin.walls.thickness))
        if open_walls := thin.open_wall_torsion_constant:
            yield (
                subject.torque * thickness / open_walls,
                "it puts the whole torque on the open walls; the cells carry nearly all",
            )
