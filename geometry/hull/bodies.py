"""The outer skin of closed bodies that touch, overlap, or have walls inside."""

from dataclasses import dataclass

import numpy as np

from ...core import Array, HulltwistError, norm, place
from ..section.noding import groups
from .mesh import Mesh, area_vectors

NO_VOLUME = 1e-12
"""A body below this share of the cube on the mesh's size is flat."""
TIE = 1e-5
"""Faces that leave a junction within this angle, in radians, lie on each other."""
TANGLED = 0.02
"""More of the area than this with the sea on both sides means that inside and outside could not be told apart."""
MOST_BURIED = 0.05
"""The share of a skin that may lie inside the skin itself, as the root of an appendage does."""
ASKEW = np.array([0.5377, 0.3188, 0.7806])
"""A direction that no drawn face is likely to lie along."""
OFF_CENTRE = np.array([0.2871, 0.3313, 0.3816])
"""The area coordinates of a point of a face that no other face is likely to pass through."""
SAMPLED_TRIANGLES = 2_000_000
"""The points that are tried against a skin, times its triangles."""


@dataclass(frozen=True, eq=False)
class Skin:
    """Outward triangles, and what was done to get them."""

    triangles: Array
    turned: int
    """Faces that looked inward."""
    hidden: int
    """Faces that were left out, as they part no inside from the sea."""
    united: int
    """Bodies that touched or overlapped."""


def outer_skin(mesh: Mesh) -> Skin:
    """The surface that the sea can reach, of a mesh without rims.

    The fronts and backs of the faces are grouped by the space that they look into. Summed with the normals pointing
    into that space, the volume is positive only for the sea round a body.
    """
    count = len(mesh.faces)
    space = _parted_as_drawn(mesh, groups(2 * count, _facing_pairs(mesh)))
    cones = mesh.cone_volumes(mesh.triangles[:, 0].mean(axis=0))
    volumes = np.bincount(space, np.concatenate([cones, -cones]))
    is_sea = volumes > NO_VOLUME * np.ptp(mesh.vertices, axis=0).max() ** 3
    if not is_sea.any():
        raise HulltwistError("the mesh encloses no volume; export the hull as a closed surface")
    front, back = space.reshape(2, -1)
    is_flat = np.abs(volumes) <= NO_VOLUME * volumes.max()
    two_sided = (front == back) & (is_sea | is_flat)[front]
    if mesh.areas[two_sided].sum() > TANGLED * mesh.areas.sum():
        raise _crossing(mesh.triangles[np.argmax(mesh.areas * two_sided)].mean(axis=0))
    wet = is_sea[front] != is_sea[back]
    inward = is_sea[back][wet]
    faces = np.where(inward[:, None], mesh.faces[wet, ::-1], mesh.faces[wet])
    triangles, united = _united(mesh.vertices, faces, np.where(inward, back[wet], front[wet]))
    _require_enclosed(mesh, ~wet, triangles)
    if np.any(mesh.sharing > 2):
        _require_unburied(triangles)
    return Skin(triangles, int(inward.sum()), int((~wet).sum()), united)


def _require_enclosed(mesh: Mesh, is_hidden: Array, skin: Array) -> None:
    """Where faces of several bodies lie partly on each other, a whole body may have been taken for inner faces."""
    hidden = np.flatnonzero(is_hidden & (mesh.areas > 0))
    if mesh.areas[hidden].sum() <= TANGLED * mesh.areas.sum():
        return
    step = TIE * np.ptp(mesh.vertices, axis=0).max()
    for face in np.unique(hidden[_sampled(mesh.areas[hidden], skin)]):
        middle, across = OFF_CENTRE @ mesh.triangles[face], step * mesh.normals[face] / mesh.areas[face]
        if not (encloses(skin, middle + across) or encloses(skin, middle - across)):
            raise _crossing(middle)


def _require_unburied(skin: Array) -> None:
    """Bodies that share edges may have been taken for one. They are then not united, and overlaps count twice."""
    outside, _ = beside_faces(skin)
    buried = [point for point in outside if encloses(skin, point)]
    if len(buried) > MOST_BURIED * len(outside):
        raise _crossing(buried[0])


def beside_faces(skin: Array) -> tuple[Array, Array]:
    """Points just outside some faces, and just inside them."""
    vectors = area_vectors(skin)
    areas, step = norm(vectors), TIE * np.ptp(skin, axis=(0, 1)).max()
    faces = _sampled(areas, skin)
    # A large face may be buried only at its rim, so the points are spread over it.
    weights = np.random.default_rng(0).dirichlet(np.ones(3), len(faces))
    points, across = np.einsum("fc,fcd->fd", weights, skin[faces]), step * vectors[faces] / areas[faces, None]
    return points + across, points - across


def _sampled(areas: Array, skin: Array) -> Array:
    """Some faces, evenly by area, and no more than can be afforded."""
    running, count = np.cumsum(areas), int(np.clip(SAMPLED_TRIANGLES // len(skin), 10, 200))
    return np.searchsorted(running, (np.arange(count) + 0.5) / count * running[-1])


def _crossing(point: Array) -> HulltwistError:
    near = place(np.round(point, 3))
    return HulltwistError(f"the mesh's surfaces cross each other near {near}; unite its bodies before export")


def _parted_as_drawn(mesh: Mesh, space: Array) -> Array:
    """A wall of no thickness can join a body's inside to the sea. If all its faces agree, they tell the two apart."""
    count = len(mesh.faces)
    body = groups(count + len(mesh.edge), np.column_stack([np.arange(3 * count) // 3, count + mesh.edge]))[:count]
    is_unbalanced = np.bincount(mesh.edge, np.where(mesh.rising, 1, -1))[mesh.edge].reshape(-1, 3).any(axis=1)
    front, back = space.reshape(2, -1)
    leaks = np.bincount(body, mesh.areas * (front == back)) > TANGLED * np.bincount(body, mesh.areas)
    is_redone = np.tile((leaks & (np.bincount(body, is_unbalanced) == 0))[body], 2)
    return np.where(is_redone, space.max() + 1 + np.concatenate([2 * body, 2 * body + 1]), space)


def _facing_pairs(mesh: Mesh) -> Array:
    """Pairs that look into the same space across an edge. Item f is the front of face f, and f + n its back."""
    edge, angle = mesh.edge, np.zeros(len(mesh.edge))
    junction = np.flatnonzero(mesh.sharing > 2)
    if len(junction):
        edge = _edges_by_body(mesh)
        angle[junction] = _angles(mesh, junction)
    order = np.lexsort([angle, edge])
    starts = np.flatnonzero(np.append(True, np.diff(edge[order]) != 0))
    following = np.roll(order, -1)
    following[np.append(starts[1:], len(order)) - 1] = order[starts]
    # A face whose side rises looks towards greater angles about the edge.
    count = len(mesh.faces)
    ahead = order // 3 + np.where(mesh.rising[order], 0, count)
    behind = following // 3 + np.where(mesh.rising[following], count, 0)
    return np.column_stack([ahead, behind])


def _edges_by_body(mesh: Mesh) -> Array:
    """Edge numbers by which a patch that is closed in itself shares no edge with another. It is united later."""
    patch = np.repeat(mesh.patches[0], 3)
    _, own_edge, uses = np.unique(patch * len(patch) + mesh.edge, return_inverse=True, return_counts=True)
    is_open = np.bincount(patch, uses[own_edge] % 2) > 0
    return np.where(is_open[patch], mesh.edge, len(patch) + own_edge)


def _angles(mesh: Mesh, sides: Array) -> Array:
    """The angle at which each side's face leaves its edge. Of faces on each other, the smaller patch lies inside."""
    face = sides // 3
    low, high = mesh.vertices[np.sort(mesh.sides[sides], axis=1)].transpose(1, 0, 2)
    axis = (high - low) / norm(high - low)[:, None]
    arm = mesh.triangles[face, (sides + 2) % 3] - low
    across = np.cross(axis, ASKEW)
    angle = np.arctan2((arm * np.cross(axis, across)).sum(axis=1), (arm * across).sum(axis=1))

    # Give faces that lie on each other one angle, so that round-off cannot order them.
    order = np.lexsort([angle, mesh.edge[sides]])
    fresh = np.append(True, np.abs(np.diff(angle[order])) > TIE)
    angle[order] = angle[order][fresh][np.cumsum(fresh) - 1]

    patch, sign = mesh.patches
    areas, volumes = np.bincount(patch, mesh.areas), mesh.patch_volumes()
    is_flat = np.abs(volumes) < TIE * areas**1.5
    outward = np.where(is_flat[patch], np.sign(mesh.normals @ ASKEW), sign * np.sign(volumes)[patch])
    inset = (1 + np.argsort(np.argsort(-areas))) / len(areas) * TIE / 4
    return angle - np.where(mesh.rising[sides], 1, -1) * outward[face] * inset[patch[face]]


def _united(vertices: Array, faces: Array, body: Array) -> tuple[Array, int]:
    """The surface of the bodies' union, and how many of them touched or overlapped."""
    if np.ptp(body) == 0:
        return vertices[faces], 0
    from manifold3d import Error, Manifold, Mesh64, OpType

    order = np.argsort(body, kind="stable")
    solids = []
    for own_faces in np.split(faces[order], np.flatnonzero(np.diff(body[order])) + 1):
        used, corners = np.unique(own_faces, return_inverse=True)
        solids.append(Manifold(Mesh64(vertices[used], corners.reshape(-1, 3).astype(np.uint64))))
    union = Manifold.batch_boolean(solids, OpType.Add)
    if union.status() != Error.NoError or union.is_empty():
        raise HulltwistError("the mesh's separate bodies could not be united; unite them before export")
    united = union.to_mesh64()
    shells = _outer_shells(np.asarray(united.vert_properties)[:, :3], np.asarray(united.tri_verts, dtype=int))
    return np.concatenate(shells), len(solids) if len(shells) < len(solids) else 0


def _outer_shells(vertices: Array, faces: Array) -> list[Array]:
    """A pocket that the bodies enclose is dry. Its shell has a negative volume, and what stands in it adds nothing."""
    shell = groups(len(vertices), np.vstack([faces[:, :2], faces[:, 1:]]))[faces[:, 0]]
    shells = [vertices[faces[shell == number]] for number in np.unique(shell)]
    volumes = [np.linalg.det(each - each[0, 0]).sum() for each in shells]
    pockets = [each for each, volume in zip(shells, volumes) if volume < 0]

    def is_in_a_pocket(triangles: Array) -> bool:
        normals = np.cross(*np.diff(triangles, axis=1).swapaxes(0, 1))
        middle = triangles[norm(normals).argmax()].mean(axis=0)
        return any(encloses(pocket, middle) for pocket in pockets)

    return [each for each, volume in zip(shells, volumes) if volume > 0 and not is_in_a_pocket(each)]


def encloses(triangles: Array, point: Array) -> bool:
    """Whether a point is inside a surface whose faces agree: they then fill over half of the view from it."""
    return abs(winding(triangles, point)) > 0.5


def winding(triangles: Array, point: Array) -> float:
    """How many times a surface encloses a point: 1 inside a sound one, 2 in an overlap, −1 where it is inside out.

    Each triangle's solid angle Ω has tan(Ω/2) = a · (b × c) / (1 + a · b + b · c + c · a), for unit rays a, b, c.
    """
    rays = triangles - point
    rays = rays / np.maximum(norm(rays), np.finfo(float).tiny)[..., None]
    spread = 1 + (rays * np.roll(rays, 1, axis=1)).sum(axis=(1, 2))
    return float(np.arctan2(np.linalg.det(rays), spread).sum() / (2 * np.pi))
