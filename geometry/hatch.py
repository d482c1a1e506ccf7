"""Find a section's deck opening, and the plates that would close it."""

import numpy as np

from .arrays import Point, as_point, cross, norm
from .errors import require_positive
from .plate import Plate
from .walls import Walls


def find_hatch_edges(walls: Walls) -> tuple[Point, Point] | None:
    """Follow the deck inboard from the top of each side until it ends; None if the two sides meet."""
    plating = walls.select(~walls.stiffener)
    starboard, port = _deck_end(plating, -1), _deck_end(plating, 1)
    if walls.nodes[port, 0] <= walls.nodes[starboard, 0]:
        return None
    return as_point(walls.nodes[starboard]), as_point(walls.nodes[port])


def _deck_end(walls: Walls, side: int) -> int:
    steps = np.vstack([walls.ends, walls.ends[:, ::-1]])
    heading = np.vstack([walls.tangents, -walls.tangents]) * [-side, 1]
    outboard = side * walls.nodes[steps[:, 0], 0]
    outermost = steps[outboard > outboard.max() - 1e-6 * walls.size, 0]
    node = int(outermost[np.argmax(walls.nodes[outermost, 1])])
    inboard = (heading[:, 0] > 1e-3) & (heading[:, 1] > -0.3)
    while len(onward := np.flatnonzero(inboard & (steps[:, 0] == node))):
        node = int(steps[onward[np.argmax(heading[onward, 1])], 1])
    return node


def cover_plates(walls: Walls, edges: tuple[Point, Point], thickness: float | None, snap: float) -> list[Plate]:
    """Plates from edge to edge, except where the section already has plating on that line."""
    start, chord = np.array(edges[0]), np.subtract(edges[1], edges[0])
    width = float(norm(chord))
    require_positive("hatch_edges", distance=width)
    direction = chord / width
    if thickness is None:
        touching = np.flatnonzero((walls.ends == walls.nearest_node(edges[1])).any(axis=1) & ~walls.stiffener)
        flattest = touching[np.argmax(np.abs(walls.tangents[touching] @ direction))] if len(touching) else 0
        thickness = float(walls.thickness[flattest])
    on_line = (np.abs(cross(direction, walls.lines - start)) <= snap).all(axis=1)
    plated = np.sort(np.clip((walls.lines[on_line] - start) @ direction, 0, width), axis=1)
    covers, reached = [], 0.0
    for near, far in [*sorted(plated.tolist()), (width, width)]:
        if near - reached > snap:
            covers.append(
                Plate(as_point(start + reached * direction), as_point(start + near * direction), thickness, "cover")
            )
        reached = max(reached, far)
    return covers
