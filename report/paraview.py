"""VTU and PVD files, in SI units and the ship's axes."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..design import Analysis, replacing, write_text
from ..fem import GirderResult, SolidSection, WallStresses
from ..geometry import Array, at_x, triangles_of
from .writers import slug


def _write(
    path: Path, points: Array, cells: tuple[str, Array], at_points: dict[str, Any], in_cells: dict[str, Any]
) -> Path:
    import meshio

    mesh = meshio.Mesh(points, [cells], at_points, {name: [values] for name, values in in_cells.items()})
    with replacing(path) as scratch:
        mesh.write(scratch, "vtu")
    return path


def write_section(solid: SolidSection, path: Path, girder: GirderResult | None = None) -> Path:
    """The mesh with ω and the St Venant stress of a unit torque.

    With a `girder`, also σ = B ω / Cw for this section's largest bimoment, and τ for its largest St Venant torque.
    """
    mesh, shear = solid.mesh, np.pad(solid.unit_shear_stress, ((0, 0), (1, 0)))
    at_points, in_cells = {"omega": solid.omega}, {"unit_shear_stress": shear}
    if girder:
        constants = girder.problem.constants
        own = [each.stations for each in girder.parts if constants[each.segment.section].cells == solid.cells]
        stations = np.concatenate(own) if own else np.zeros(0, dtype=int)
        if len(stations):
            bimoment, torque = (max(each[stations], key=abs) for each in (girder.bimoment, girder.saint_venant_torque))
            at_points["warping_stress"] = bimoment * solid.omega / (solid.warping_constant or 1.0)
            in_cells["shear_stress"] = torque * shear
    return _write(path, np.pad(mesh.nodes, ((0, 0), (1, 0))), ("triangle6", mesh.elements), at_points, in_cells)


def write_girder(analysis: Analysis, path: Path) -> Path:
    """The plating as quadrilaterals, with displacements and stresses under the torque, and each combined load case."""
    points, quads, at_points, in_cells = [], [], {}, {}
    cases = {name: parts for name, parts in analysis.strength.stresses.items() if parts is not analysis.girder.parts}
    for index, part in enumerate(analysis.girder.parts):
        across = np.linspace(0, 1, 5 if len(part.walls) < 100 else 2)
        spread = np.stack([1 - across, across], axis=1)
        stresses = part.at(across)
        shape = stresses["normal"].shape
        fields = {
            "displacement": spread @ part.displacement[:, part.walls.ends],
            "warping_stress": stresses["normal"],
            "shear_stress": stresses["shear"],
            "von_mises": stresses["von_mises"],
        }
        for number, (name, parts) in enumerate(cases.items(), 1):
            combined = parts[index].at(across)
            fields |= {slug(f"case {number} {name} {kind}"): combined[kind] for kind in ("normal", "von_mises")}
        for name, values in fields.items():
            at_points.setdefault(name, []).append(values.reshape(-1, *values.shape[3:]).astype(np.float32))
        cells, wall = _quads(part, shape)
        quads.append(cells + sum(map(len, points)))
        in_cells.setdefault("thickness", []).append(part.walls.thickness[wall])
        in_cells.setdefault("plate", []).append(part.walls.plate[wall] + 1)
        x = np.broadcast_to(part.x[:, None, None, None], (*shape, 1))
        points.append(
            np.concatenate([x, np.broadcast_to(spread @ part.walls.lines, (*shape, 2))], axis=3).reshape(-1, 3)
        )
    joined = [{name: np.concatenate(values) for name, values in each.items()} for each in (at_points, in_cells)]
    return _write(path, np.concatenate(points), ("quad", np.concatenate(quads)), *joined)


def _quads(part: WallStresses, shape: tuple[int, ...]) -> tuple[Array, Array]:
    """Cells between neighbouring stations, and the wall of each."""
    number = np.arange(np.prod(shape)).reshape(shape)
    aft, fore = number[part.slices], number[part.slices + 1]
    cells = np.stack([aft[..., :-1], fore[..., :-1], fore[..., 1:], aft[..., 1:]], axis=3).reshape(-1, 4)
    return cells, cells[:, 0] // shape[2] % shape[1]


def write_bulkheads(girder: GirderResult, path: Path) -> Path:
    """The bulkheads' outlines, moving with the plating round them."""
    points, moves = [], []
    for bulkhead in girder.problem.layout.bulkheads:
        station = int(np.searchsorted(girder.x, bulkhead.x))
        part = girder.part_at(station)
        corners = triangles_of(part.segment.drawn.envelope).reshape(-1, 2)
        points.append(at_x(bulkhead.x, corners))
        moves.append(
            part.displacement[np.searchsorted(part.stations, station), list(map(part.walls.nearest_node, corners))]
        )
    cells = np.arange(sum(map(len, points))).reshape(-1, 3)
    return _write(path, np.concatenate(points), ("triangle", cells), {"displacement": np.concatenate(moves)}, {})


def paraview_files(result: Analysis) -> dict[str, Callable[[Path], object]]:
    """The names and the writers of an analysis's VTU files."""
    files: dict[str, Callable[[Path], object]] = {"girder.vtu": partial(write_girder, result)}
    if result.girder.problem.layout.bulkheads:
        files["bulkheads.vtu"] = partial(write_bulkheads, result.girder)
    if result.main.solid:
        files["section.vtu"] = partial(write_section, result.main.solid, girder=result.girder)
    return files


def write_series(designs: Iterable[tuple[float, Analysis]], folder: Path) -> list[Path]:
    """A girder for each (time, analysis), and the .pvd file that plays them in turn."""
    steps = [
        (time, write_girder(result, folder / f"girder_{index:04}.vtu")) for index, (time, result) in enumerate(designs)
    ]
    collection = write_text(folder / "sweep.pvd", _collection([(time, path.name) for time, path in sorted(steps)]))
    return [collection, *(path for _, path in steps)]


def _collection(steps: Sequence[tuple[float, str]]) -> str:
    """A .pvd collection of (time, file name)."""
    sets = "".join(f'    <DataSet timestep="{time:.10g}" file="{name}"/>\n' for time, name in steps)
    return (
        '<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n '
        f" <Collection>\n{sets}  </Collection>\n</VTKFile>\n"
    )
