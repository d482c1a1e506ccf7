"""What one wall is made of when it stands for several plates face to face."""

from dataclasses import replace
from typing import Any

from ...core import HulltwistError
from ..material import strength_rank
from .plate import Plate
from .scantling import Made
from .stiffener import Stiffener


def joint_make(plates: list[Plate]) -> dict[str, Any]:
    """The lowest yield stress, the largest corrosion, and the modulus and density weighted by thickness: Σ E t / Σ t.

    Those are of what the plates state. Their own makes are kept too, as the ship's grade is not yet known.

    Raises:
        HulltwistError: Only some of the plates state a modulus or a density. The ship's is not known to a section.
    """
    if len(plates) == 1:
        return {}
    graded = [plate for plate in plates if plate.grade or plate.yield_stress]
    weakest = min(graded or plates, key=lambda plate: strength_rank(plate.grade, plate.yield_stress))
    layers = [layer for plate in plates for layer in (replace(Made(**plate.make), stack=()), *plate.stack)]
    most_corroded = max(plates, key=lambda plate: plate.losses or ())
    return {
        "grade": weakest.grade,
        "yield_stress": weakest.yield_stress,
        "corrosion": most_corroded.corrosion,
        "corrosion_addition": most_corroded.corrosion_addition,
        "youngs_modulus": _mean(plates, "youngs_modulus"),
        "density": _mean(plates, "density"),
        "stack": tuple(dict.fromkeys(layers)),
    }


def _mean(plates: list[Plate], key: str) -> float | None:
    stated = [plate for plate in plates if getattr(plate, key) is not None]
    if not stated:
        return None
    if len(stated) < len(plates):
        labels = " and ".join(plate.label for plate in plates)
        raise HulltwistError(f"{labels} lie face to face, but not all state their {key}; give it to each")
    return sum(getattr(plate, key) * plate.thickness for plate in plates) / sum(plate.thickness for plate in plates)


def describe_doubt(plates: list[Plate]) -> list[str]:
    """What had to be assumed because only some of the plates state it."""
    labels = " and ".join(plate.label for plate in plates)
    doubts = []
    if len({bool(plate.grade or plate.yield_stress) for plate in plates}) > 1:
        doubts.append(f"of {labels} only one states a grade, and their wall has the lower of that and the ship's")
    if len({plate.losses is None for plate in plates}) > 1:
        doubts.append(
            f"of {labels} only one states its corrosion, and their wall has the larger of that and the section's"
        )
    return doubts


def with_make_of(row: Stiffener, plate: Plate) -> Stiffener:
    """A row of stiffeners that states what it took over from its plate, so that it keeps that on another."""
    inherited = {key: value for key, value in plate.make.items() if getattr(row, key) in (None, "")}
    # A grade is handed down whole, and never to another metal.
    if row.grade or row.yield_stress or row.youngs_modulus:
        inherited = {key: value for key, value in inherited.items() if key not in ("grade", "yield_stress")}
    if row.losses:
        inherited = {key: value for key, value in inherited.items() if key not in ("corrosion", "corrosion_addition")}
    return replace(row, **inherited)
