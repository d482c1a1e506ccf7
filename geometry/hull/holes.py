"""Find the holes of a mesh, and the faces that fill them."""

import heapq
import math
from collections import defaultdict

import numpy as np

from ...core import Array, norm
from .mesh import Mesh, area_vectors
from .surfaces import corner_triangles

LEVEL = 0.9
"""The least vertical part of a deck's unit normal: a slope of about 25°."""


def rims(mesh: Mesh) -> list[Array]:
    """The vertices round each hole, in order. Holes that touch at a vertex are told apart."""
    neighbours: dict[int, list[int]] = defaultdict(list)
    for start, end in mesh.sides[mesh.sharing == 1].tolist():
        neighbours[start].append(end)
        neighbours[end].append(start)
    loops = []
    for origin in list(neighbours):
        path, position = [origin], {origin: 0}
        while neighbours[path[-1]]:
            vertex = neighbours[path[-1]].pop()
            neighbours[vertex].remove(path[-1])
            if vertex in position:
                loops.append(np.array(path[position[vertex] :]))
                while path[-1] != vertex:
                    del position[path.pop()]
            else:
                position[vertex] = len(path)
                path.append(vertex)
    return loops


def zipped(vertices: Array, rim: Array, edges: set[tuple[int, int]]) -> Array:
    """Faces that fill a rim, the shortest way across first, so that they follow a crack however it winds.

    `edges` are those that the mesh has already, each with the lower vertex first; they are used last.
    """
    names, points, count = rim.tolist(), vertices[rim].tolist(), len(rim)
    before = {corner: (corner - 1) % count for corner in range(count)}
    after = {corner: (corner + 1) % count for corner in range(count)}

    def ear(corner: int) -> tuple[bool, float, int, int, int]:
        left, right = before[corner], after[corner]
        taken = (min(names[left], names[right]), max(names[left], names[right])) in edges
        return taken, math.dist(points[left], points[right]), left, corner, right

    ears, faces = sorted(map(ear, range(count))), []
    while len(faces) < count - 2:
        _, _, left, corner, right = heapq.heappop(ears)
        if (before.get(corner), after.get(corner)) == (left, right):
            faces.append([left, corner, right])
            del before[corner], after[corner]
            after[left], before[right] = right, left
            heapq.heappush(ears, ear(left))
            heapq.heappush(ears, ear(right))
    return rim[np.array(faces)]


def flat_cap(vertices: Array, rim: Array) -> Array | None:
    """Faces that fill a rim without overlapping as seen from above; None if it crosses itself in that view."""
    faces = corner_triangles(vertices[rim, :2])
    if faces is None or len(faces) != len(rim) - 2 or not area_vectors(vertices[rim[faces]])[:, 2].any():
        return None
    return rim[faces]


def opening(points: Array) -> tuple[Array, Array, float]:
    """The middle of a rim, its area vector and its length."""
    following = np.roll(points, -1, axis=0)
    lengths = norm(following - points)
    centre = np.average((points + following) / 2, axis=0, weights=lengths)
    return centre, np.cross(points - centre, following - centre).sum(axis=0) / 2, float(lengths.sum())


def bulge(cap: Array, perimeter: float) -> float:
    """The volume that a missing piece may have held: the cap's area A times 2 A / P, with P the rim's length.

    That is half as much again as a hemisphere on a round hole, and a square bar along a crack.
    """
    area = float(norm(area_vectors(cap)).sum())
    return 2 * area**2 / perimeter


def is_level(area: Array) -> bool:
    """Whether an area vector is near enough to vertical for a deck."""
    return bool(abs(area[2]) >= LEVEL * norm(area) > 0)
