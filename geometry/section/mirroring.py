"""A whole section from one half of it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core import HulltwistError
from .plate import Plate


def with_mirror_image(plates: Sequence[Plate], snap: float) -> list[Plate]:
    """Each plate and its image in y = 0, named for their sides. What stands on the centreline is not doubled."""
    reach = np.array([plate.along(np.linspace(0, 1, 5))[0][:, 0] for plate in plates])
    if reach.min() < -snap and reach.max() > snap:
        lesser = plates[int(np.argmin(reach.min(axis=1) if reach.max() >= -reach.min() else -reach.max(axis=1)))]
        raise HulltwistError(f"mirror: {lesser.label} lies across the centreline; draw one side only, or drop 'mirror'")
    near, far = ("port", "starboard") if reach.max() > snap else ("starboard", "port")
    whole = []
    for plate, off_centre in zip(plates, np.abs(reach).max(axis=1) > snap):
        if off_centre:
            image = _without_centreline_stiffeners(plate.mirrored(), snap)
            whole += [replace(plate, name=f"{plate.name} {near}"), replace(image, name=f"{plate.name} {far}")]
        else:
            whole.append(plate)
    return whole


def _without_centreline_stiffeners(plate: Plate, snap: float) -> Plate:
    rows = []
    for row in plate.stiffeners:
        if not row.at:
            rows.append(row)
            continue
        roots, _ = plate.along(np.array(row.at, dtype=float) / plate.length)
        if off_centre := tuple(at for at, (y, _) in zip(row.at, roots) if abs(y) > snap):
            rows.append(replace(row, at=off_centre))
    return replace(plate, stiffeners=tuple(rows))
