"""Find a section's deck opening, and the plates that would close it."""

import numpy as np

from .arrays import Array, Point, as_point, cross, norm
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
    """The deck starts at the top of the side, or in its upper quarter if a bulwark stands above it."""
    steps = np.vstack([walls.ends, walls.ends[:, ::-1]])
    heading = np.vstack([walls.tangents, -walls.tangents]) * [-side, 1]

    def follow(node: int, allowed: Array, preference: Array) -> list[int]:
        path = [node]
        while len(onward := np.flatnonzero(allowed & (steps[:, 0] == path[-1]))):
            path.append(int(steps[onward[np.argmax(preference[onward])], 1]))
        return path

    outboard, height = side * walls.nodes[:, 0], walls.nodes[:, 1]
    plated = np.unique(steps)
    outermost = plated[outboard[plated] > outboard[plated].max() - 1e-6 * walls.size]
    top = int(outermost[np.argmax(height[outermost])])
    upper = height[steps[:, 1]] > height[top] - (height[top] - height[plated].min()) / 4
    starts = follow(top, upper & (heading[:, 1] < -0.7), -heading[:, 0])
    ends = [follow(start, (heading[:, 0] > 1e-3) & (heading[:, 1] > -0.3), heading[:, 1])[-1] for start in starts[:1]]
    ends += [follow(start, (heading[:, 0] > 0.7) & (heading[:, 1] > -0.3), heading[:, 1])[-1] for start in starts[1:]]
    return next((end for start, end in zip(starts, ends) if outboard[start] - outboard[end] > walls.size / 25), ends[0])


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
