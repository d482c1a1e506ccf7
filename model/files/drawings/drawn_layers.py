"""The account of a drawing's layers: what was read from each, and what was skipped."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ....geometry import Plate

Skips = Counter[tuple[str, str, str]]
"""How many shapes were left out, by DXF type, layer and reason. Text and the like need no reason."""


@dataclass(frozen=True)
class DrawnLayer:
    """One layer of a drawing.

    Attributes:
        plates: How many plates it gave.
        thicknesses: Theirs, in m, each once.
        source: "section.layers", "polyline width", "layer name" or "outline"; empty if nothing was read.
        skipped: What was left out, and why.
    """

    name: str
    plates: int
    thicknesses: tuple[float, ...]
    source: str
    grade: str
    skipped: tuple[str, ...]


def describe_skips(skipped: Skips) -> str:
    """All that was left out, for a message."""
    return ", ".join(
        f"{count} × {kind} on layer '{layer}'{_bracketed(reason)}" for (kind, layer, reason), count in skipped.items()
    )


def list_layers(plates: Sequence[Plate], sources: Mapping[str, str], skipped: Skips) -> tuple[DrawnLayer, ...]:
    """The layers that were read, and then the others. The plates are named "<layer> <number>"."""
    plates_on, skips_on = defaultdict(list), defaultdict(list)
    for plate in plates:
        plates_on[plate.name.rpartition(" ")[0]].append(plate)
    for (kind, layer, reason), count in skipped.items():
        skips_on[layer].append(f"{count} × {kind}{_bracketed(reason)}")
    return tuple(
        DrawnLayer(
            name=layer,
            plates=len(plates_on[layer]),
            thicknesses=tuple(sorted({round(plate.thickness, 5) for plate in plates_on[layer]})),
            source=sources.get(layer, ""),
            grade=next((plate.grade for plate in plates_on[layer]), ""),
            skipped=tuple(skips_on[layer]),
        )
        for layer in dict.fromkeys([*sources, *skips_on])
    )


def _bracketed(reason: str) -> str:
    return f" ({reason})" if reason else ""
