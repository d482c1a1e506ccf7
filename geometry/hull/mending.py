"""Make a closed, outward surface of a mesh from a file, or say where it is broken."""

import numpy as np
import scipy
import shapely

from ...core import Array, HulltwistError, norm, place, warn
from .bodies import encloses, outer_skin
from .clipping import enclosed_volume
from .cracks import CRACK_WIDTHS, sewn
from .holes import LEVEL, bulge, flat_cap, is_level, opening, rims, zipped
from .joined_rims import require_no_overlap_at_rims
from .mesh import Mesh, area_vectors, welded

MAX_TRIANGLES = 5_000_000

SMALL_FLAW = 1e-4
"""The share of the hull's volume that one flaw may put in doubt: a millimetre of draught in ten metres."""
ALL_FLAWS = 2e-3
"""The share that all of them together may."""
VOLUME_BY_AREA = 0.04
"""About V / A^1.5 of a ship's hull. It gives a scale of volume before the surface is closed."""
FREE_BORDER = 0.25
"""A fin's free border is at least this share of its attached one; a piece of shell with a pinhole has less."""
BULWARK_AREA = 0.2
"""The largest share of the surface that is taken for a bulwark or a coaming."""
RIM_SAMPLES = 12
"""How many points of a rim are tried, to see whether another body covers it."""


def mended(triangles: Array, compartment: str | None = None) -> Array:
    """The closed, outward surface of the hull that loose triangles describe.

    Cracks and small holes are closed, stray faces and inner walls dropped, and bodies united; one warning says what
    was done. An open deck is capped, with a warning of its own.

    Args:
        triangles: Corners (n, 3, 3) in metres, with z up. They may look either way.
        compartment: The name of the compartment that they describe, if they are no hull; for the messages.

    Returns:
        Outward triangles (n, 3, 3), in m.

    Raises:
        HulltwistError: If a hole is large enough to matter, the deck cannot be told, or nothing is enclosed.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import enclosed_volume, mended, prism
        >>> inside_out = prism(shapely.box(-5, 0, 5, 8), 0, 50)[:, ::-1]
        >>> round(enclosed_volume(inside_out)), round(enclosed_volume(mended(inside_out)))
        (-4000, 4000)
    """
    require_triangles(triangles)
    mesh = welded(triangles)
    if not mesh.areas.any():
        raise HulltwistError("the mesh has no face with an area; export it again")
    scale = VOLUME_BY_AREA * float(mesh.areas.sum()) ** 1.5

    sound, crack_volume = sewn(mesh)
    sewn_sides = np.count_nonzero(mesh.sharing == 1) - np.count_nonzero(sound.sharing == 1)
    bare, strays, sheet_volume = _without_sheets(sound, SMALL_FLAW * scale)
    closed, holes, hole_volume, lids = _capped(bare, scale, compartment)
    for lid in lids:
        _require_no_deck_under(lid, strays, closed.triangles, SMALL_FLAW * scale)
    skin = outer_skin(closed)
    if lids:
        require_no_overlap_at_rims(bare, skin.triangles)

    stray_area = sound.areas.sum() - bare.areas.sum()
    repairs = {
        f"cracks were sewn along {sewn_sides:,} edges": sewn_sides > 0,
        f"small holes were closed ({holes:,})": holes,
        f"stray faces were dropped ({len(strays):,}, of {stray_area:.3g} m²)": len(strays),
        f"inner faces were dropped ({skin.hidden:,})": skin.hidden,
        f"{skin.turned:,} of its {len(closed.faces):,} faces looked inward and were turned": skin.turned,
        f"{skin.united:,} bodies, of which some touch or overlap, were united": skin.united,
    }
    if done := [words for words, happened in repairs.items() if happened]:
        doubt = crack_volume + sheet_volume + hole_volume
        owner = "the hull's mesh" if compartment is None else f"the mesh of compartment '{compartment}'"
        effect = _effect(doubt, enclosed_volume(skin.triangles), bool(lids))
        warn(f"{owner} was repaired: {'; '.join(done)}. {effect}")
    return skin.triangles


def require_triangle_count(count: int) -> None:
    """Refuse a mesh of too many triangles. A reader can do so before it has made any."""
    if count > MAX_TRIANGLES:
        raise HulltwistError(f"the mesh has {count:,} triangles; it needs 1 to {MAX_TRIANGLES:,}, so coarsen it")


def require_triangles(triangles: Array) -> None:
    """Refuse a mesh that is empty, too large, or has corners that are no sensible numbers."""
    require_triangle_count(len(triangles))
    if triangles.shape[1:] != (3, 3) or not len(triangles) or not np.all(np.abs(triangles) < 1e9):
        raise HulltwistError(f"the mesh needs 1 to {MAX_TRIANGLES:,} triangles with finite corners; export it again")


def _effect(doubt: float, volume: float, has_lid: bool) -> str:
    if doubt >= 1e-10 * volume:
        beside = ", beside what lies under the cap on its open top" if has_lid else ""
        return f"This can affect about {doubt:.2g} m³, or {100 * doubt / volume:.2g}% of its volume{beside}"
    return "Only what lies under the cap on its open top is in doubt" if has_lid else "This leaves no volume in doubt"


def _require_no_deck_under(lid: Array, strays: Array, surface: Array, small_volume: float) -> None:
    """Refuse a cap that lies over dropped faces which may be the true deck: it would make a bulwark buoyant."""
    normals, centres = area_vectors(strays), strays.mean(axis=1)
    plan_areas = np.abs(normals[:, 2])
    plan = shapely.union_all(shapely.buffer(shapely.polygons(lid[..., :2]), 0))
    is_high = centres[:, 2] > (surface[..., 2].min() + surface[..., 2].max()) / 2
    is_deck = is_high & (plan_areas > LEVEL * norm(normals)) & shapely.intersects_xy(plan, *centres[:, :2].T)
    rim = lid.reshape(-1, 3)
    nearest = scipy.spatial.KDTree(rim[:, :2]).query(centres[is_deck, :2])[1]
    depths = (rim[nearest, 2] - centres[is_deck, 2]).clip(0)
    volumes = plan_areas[is_deck] * depths
    if volumes.sum() > small_volume:
        centre = np.average(centres[is_deck], axis=0, weights=volumes)
        raise HulltwistError(
            f"the mesh is open at the top, and the deck below that, about {place(np.round(centre, 3))}, has a hole "
            f"or does not meet the side, which puts {volumes.sum():.3g} m³ in doubt; close the deck, or leave out the "
            "bulwark above it"
        )


def _without_sheets(mesh: Mesh, small_volume: float) -> tuple[Mesh, Array, float]:
    """The mesh less its fins, bulwarks and loose faces; their triangles; and the volume that the flat ones held."""
    volume, dropped = 0.0, [np.empty((0, 3, 3))]
    while np.any(mesh.sharing == 1):
        patch = mesh.patches[0]
        held = np.abs(mesh.patch_volumes())
        is_sheet = _sheets(mesh, held <= small_volume)
        if not is_sheet.any():
            break
        volume += float(held[is_sheet & (held <= small_volume)].sum())
        dropped.append(mesh.triangles[is_sheet[patch]])
        mesh = Mesh(mesh.vertices, mesh.faces[~is_sheet[patch]])
    return mesh, np.concatenate(dropped), volume


def _sheets(mesh: Mesh, is_flat: Array) -> Array:
    """Which patches have a free border and keep no water out. Of several at a junction, only the smallest."""
    patch = mesh.patches[0]
    owner, areas = np.repeat(patch, 3), np.bincount(patch, mesh.areas)
    lengths = norm(np.diff(mesh.vertices[mesh.sides], axis=1)[:, 0])
    free, attached = np.bincount(owner, lengths * (mesh.sharing == 1)), np.bincount(owner, lengths * (mesh.sharing > 2))
    heights = mesh.triangles[..., 2]
    is_high = np.bincount(patch, heights.min(axis=1) < (heights.min() + heights.max()) / 2) == 0
    is_bulwark = (attached > 0) & is_high & (areas < BULWARK_AREA * areas.sum())
    # The rim of a hole is a loop. A free border that ends at a junction belongs to a wall that stops short.
    rim_vertices = (owner[:, None] * len(mesh.vertices) + mesh.sides)[mesh.sharing == 1]
    names, visits = np.unique(rim_vertices, return_counts=True)
    stops_short = np.isin(np.arange(len(areas)), names[visits % 2 == 1] // len(mesh.vertices))
    is_sheet = ((free > FREE_BORDER * attached) & (is_flat | is_bulwark)) | (is_flat & stops_short)
    is_sheet[np.argmax(areas)] = False

    contested = np.flatnonzero((mesh.sharing > 2) & is_sheet[owner])
    smallest = np.full(len(owner), np.inf)
    np.minimum.at(smallest, mesh.edge[contested], areas[owner[contested]])
    is_sheet[owner[contested][areas[owner[contested]] > smallest[mesh.edge[contested]]]] = False
    return is_sheet


def _capped(mesh: Mesh, scale: float, compartment: str | None) -> tuple[Mesh, int, float, list[Array]]:
    """The mesh with every hole filled, the number of small ones, their volume in doubt, and the caps on open decks."""
    loops = rims(mesh)
    if not loops and not np.any(mesh.sharing == 1):
        return mesh, 0, 0.0, []
    on_rim = np.isin(mesh.sides, mesh.sides[mesh.sharing == 1]).all(axis=1)
    edges = {(low, high) for low, high in np.sort(mesh.sides[on_rim], axis=1).tolist()}
    caps, lids, small, doubt = [], [], 0, 0.0
    for rim in loops:
        cap = zipped(mesh.vertices, rim, edges)
        volume = bulge(mesh.vertices[cap], opening(mesh.vertices[rim])[2])
        if volume <= SMALL_FLAW * scale and doubt + volume <= ALL_FLAWS * scale:
            small, doubt = small + 1, doubt + volume
        else:
            level_cap = flat_cap(mesh.vertices, rim)
            cap = cap if level_cap is None else level_cap
            if not _is_covered(mesh, rim):
                _accept_open_deck(mesh, rim, compartment)
                lids.append(mesh.vertices[cap])
        caps.append(_agreeing(cap, rim))
    closed = Mesh(mesh.vertices, np.vstack([mesh.faces, *_against_rims(mesh, loops, caps)]))
    if np.any(closed.sharing == 1):
        raise _hole_error(mesh.vertices[closed.sides[closed.sharing == 1].ravel()], mesh.triangles, compartment)
    return closed, small, doubt, lids


def _agreeing(cap: Array, rim: Array) -> Array:
    """The cap with each face's corners in the order in which the rim passes them."""
    by_name = np.argsort(rim)
    return rim[np.sort(by_name[np.searchsorted(rim, cap, sorter=by_name)], axis=1)]


def _against_rims(mesh: Mesh, loops: list[Array], caps: list[Array]) -> list[Array]:
    """The caps, each looking the same way as the face beside it."""
    free = {(start, end) for start, end in mesh.sides[mesh.sharing == 1].tolist()}
    return [cap[:, ::-1] if (int(rim[0]), int(rim[1])) in free else cap for rim, cap in zip(loops, caps)]


def _faces_round(mesh: Mesh, rim: Array) -> Array:
    """Which faces belong to the patches that a rim borders."""
    patch = mesh.patches[0]
    return np.isin(patch, patch[np.isin(mesh.faces, rim).any(axis=1)])


def _is_covered(mesh: Mesh, rim: Array) -> bool:
    """Whether another body covers a hole."""
    own, sign = _faces_round(mesh, rim), mesh.patches[1]
    points = mesh.vertices[rim]
    centre, area, _ = opening(points)
    if own.all() or norm(area) == 0:
        return False
    others = np.where(sign[~own, None, None] > 0, mesh.triangles[~own], mesh.triangles[~own, ::-1])
    # Step off the rim, away from its own body and towards its middle, as it may lie on the other's surface.
    step = CRACK_WIDTHS[-1] * np.ptp(mesh.vertices, axis=0).max()
    away = area / norm(area) * np.sign(area @ (centre - mesh.triangles[own].mean(axis=(0, 1))))
    samples = points[:: -(-len(points) // RIM_SAMPLES)]
    return all(encloses(others, point + step * away + 1e-3 * (centre - point)) for point in samples)


def _accept_open_deck(mesh: Mesh, rim: Array, compartment: str | None) -> None:
    """Warn of a large hole if it is an open deck, and refuse any other."""
    points, body = mesh.vertices[rim], mesh.triangles[_faces_round(mesh, rim)]
    centre, area, _ = opening(points)
    if points[:, 2].min() <= (body[..., 2].min() + body[..., 2].max()) / 2 or not is_level(area):
        raise _hole_error(points, body, compartment)
    where = "the hull was open at the deck" if compartment is None else f"compartment '{compartment}' was open on top"
    warn(f"{where} about {place(np.round(centre, 3))}; {abs(area[2]):.5g} m² were capped as watertight")


def _hole_error(rim: Array, body: Array, compartment: str | None) -> HulltwistError:
    """The refusal of a hole, with the likeliest cure."""
    cure = _cure_for_hull(rim, body) if compartment is None else f"close it, as compartment '{compartment}' needs walls"
    centre = place(np.round(opening(rim)[0], 3))
    return HulltwistError(f"the mesh has a hole about {centre}, reaching down to z = {rim[:, 2].min():.4g} m; {cure}")


def _cure_for_hull(rim: Array, body: Array) -> str:
    centre, area, _ = opening(rim)
    length, breadth, depth = np.ptp(body, axis=(0, 1))
    # The open centreplane is most of the profile, and an open deck most of the plan; a fifth allows for fine ends.
    if abs(area[1]) > 0.2 * length * depth:
        return "if it is half a hull, set hull.mirror = true"
    if abs(area[2]) > 0.2 * length * breadth and centre[2] < body[..., 2].min() + depth / 2:
        return "close it, or if the hull is upside down, change hull.z_down"
    return "close it"
