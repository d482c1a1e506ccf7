"""Make a closed, outward surface of a mesh from a file, or say where it is broken."""

from itertools import combinations

import numpy as np
from scipy.spatial import KDTree

from .arrays import Array, norm
from .errors import HulltwistError, place, warn
from .noding import groups

MAX_TRIANGLES = 5_000_000


def mended(triangles: Array) -> Array:
    """Weld the vertices, drop repeated faces, turn inverted ones, and cap an open deck. Any other hole is refused."""
    if triangles.shape[1:] != (3, 3) or not 0 < len(triangles) <= MAX_TRIANGLES or not np.all(np.abs(triangles) < 1e9):
        raise HulltwistError(f"the mesh needs 1 to {MAX_TRIANGLES:,} triangles with finite corners; export it again")
    vertices, faces = _welded(triangles)
    flip, body = _consistent(faces)
    faces[flip] = faces[flip, ::-1]
    surface, owner = vertices[faces], body
    for loop, face in _holes(faces):
        cap = _deck_cap(vertices[loop], vertices[faces[body == body[face]]])
        surface, owner = np.concatenate([surface, cap]), np.append(owner, np.full(len(cap), body[face]))
    volumes = np.bincount(owner, np.linalg.det(surface - vertices.mean(axis=0)))
    if np.abs(volumes).sum() <= 1e-12 * np.ptp(vertices, axis=0).max() ** 3:
        raise HulltwistError("the mesh encloses no volume; export the hull as a closed surface")
    inward = volumes[owner] < 0
    surface[inward] = surface[inward, ::-1]
    if turned := np.count_nonzero(flip != inward[: len(faces)]):
        warn(f"{turned:,} of the hull's {len(faces):,} faces looked inward and were turned")
    _check_bodies(surface, owner, volumes)
    return surface


def _welded(triangles: Array) -> tuple[Array, Array]:
    points = triangles.reshape(-1, 3)
    order = np.lexsort(points.T)
    fresh = np.append(True, np.diff(points[order], axis=0).any(axis=1))
    vertices, index = points[order][fresh], np.empty(len(points), dtype=np.int64)
    index[order] = np.cumsum(fresh) - 1
    near = KDTree(vertices).query_pairs(2e-7 * np.ptp(points, axis=0).max(), output_type="ndarray")
    label = groups(len(vertices), near).astype(np.int64)
    faces = label[index].reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    if not len(faces):
        raise HulltwistError("the mesh has no face with an area; export it again")
    keys = np.sort(faces, axis=1)
    order = np.lexsort(keys.T)
    repeated = np.append(False, ~np.diff(keys[order], axis=0).any(axis=1))
    return vertices[np.unique(label, return_index=True)[1]], np.delete(faces, order[repeated], axis=0)


def _edges(faces: Array) -> tuple[Array, Array, Array]:
    """Each face's directed edges, a number for the undirected edge, and whether it runs from low to high."""
    edges = np.stack([faces, np.roll(faces, -1, axis=1)], axis=2).reshape(-1, 2)
    number = np.unique(edges.min(axis=1) * (faces.max() + 1) + edges.max(axis=1), return_inverse=True)[1]
    return edges, number, edges[:, 0] < edges[:, 1]


def _consistent(faces: Array) -> tuple[Array, Array]:
    """Which faces to turn so that neighbours agree, and the body that each belongs to."""
    _, number, rising = _edges(faces)
    paired = np.flatnonzero(np.bincount(number)[number] == 2)
    first, second = paired[np.argsort(number[paired], kind="stable")].reshape(-1, 2).T
    count, clash = len(faces), rising[first] == rising[second]
    links = np.column_stack([first // 3, second // 3 + count * clash])
    label = groups(2 * count, np.vstack([links, (links + count) % (2 * count)]))
    return label[:count] > label[count:], np.unique(np.minimum(label[:count], label[count:]), return_inverse=True)[1]


def _holes(faces: Array) -> list[tuple[Array, int]]:
    """The directed edges round each hole, with a face beside it."""
    edges, number, rising = _edges(faces)
    surplus = np.bincount(number, np.where(rising, 1, -1))[number]
    rim = np.flatnonzero(np.where(rising, surplus > 0, surplus < 0))
    hole = groups(int(faces.max()) + 1, edges[rim])[edges[rim, 0]]
    return [(edges[rim[hole == each]], int(rim[hole == each][0] // 3)) for each in np.unique(hole)[:1000]]


def _deck_cap(rim: Array, body: Array) -> Array:
    """A fan over a hole, if that is high in the hull and nearly level."""
    centre = np.average(rim.mean(axis=1), axis=0, weights=norm(rim[:, 1] - rim[:, 0]))
    cap = np.concatenate([np.broadcast_to(centre, (len(rim), 1, 3)), rim[:, ::-1]], axis=1)
    normals = np.cross(cap[:, 1] - centre, cap[:, 2] - centre) / 2
    area = normals.sum(axis=0)
    keel, top = body[..., 2].min(), body[..., 2].max()
    if norm(normals).sum() < 1e-9 * (top - keel) ** 2:
        return cap
    if rim[..., 2].min() <= (keel + top) / 2 or abs(area[2]) < 0.9 * norm(area):
        half = np.ptp(rim[..., 1]) < 1e-4 * np.ptp(rim[..., 0]) or abs(area[1]) > 0.2 * np.ptp(body[..., 0]) * (
            top - keel
        )
        raise HulltwistError(
            f"the mesh has a hole about {place(np.round(centre, 3))}, reaching down to z = {rim[..., 2].min():.4g} m; "
            + ("if it is half a hull, mirror it" if half else "close it, and see that z points up")
        )
    warn(
        f"the hull was open at the deck about {place(np.round(centre, 3))}; "
        f"{abs(area[2]):.5g} m² were capped as watertight"
    )
    return cap


def _check_bodies(surface: Array, owner: Array, volumes: Array) -> None:
    boxes = [
        (surface[owner == each].min(axis=(0, 1)), surface[owner == each].max(axis=(0, 1)))
        for each in np.argsort(-np.abs(volumes))[:20]
    ]
    for (low, high), (other_low, other_high) in combinations(boxes, 2):
        start, end = np.maximum(low, other_low), np.minimum(high, other_high)
        if np.all(end - start > 1e-6 * np.max(high - low)):
            warn(
                f"the mesh has separate bodies that may overlap near {place(np.round((start + end) / 2, 3))}; "
                "a shared volume counts twice, so unite them"
            )
            return
