"""The shell deck's frames: six-node triangles that share the plating's nodes, and springs for their flanges."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from ...core import Array, norm
from ...geometry import Layout, Material
from ..beam.elements.frames import FrameMesh, mesh_frame
from .mesh import ShellMesh, Term, require_few_shells

SIDE_MARGIN = 1.1
"""A panel may be a little wider than the element size, and must still be one side of a triangle."""


@dataclass
class ShellFrames:
    """All the frames of a deck.

    Attributes:
        coordinates: Of the nodes that are the frames' own.
        triangles: By thickness.
        springs: The pairs of nodes that a flange joins, by their stiffness E A / l.
        equations: They tie a frame's node to the shell's edge that it lies on, where that has no node.
    """

    coordinates: dict[int, Array] = field(default_factory=dict)
    triangles: dict[float, list[Array]] = field(default_factory=lambda: defaultdict(list))
    springs: dict[float, list[Array]] = field(default_factory=lambda: defaultdict(list))
    equations: list[list[Term]] = field(default_factory=list)


def shell_frames(layout: Layout, mesh: ShellMesh, material: Material, size: float) -> ShellFrames:
    """Mesh every plated frame with triangles about `size` wide."""
    kinds = [(layout.segment_at(frame.x).drawn, frame.depth) for frame in layout.plated_frames]
    plates = {kind: mesh_frame(mesh.frame, *kind, SIDE_MARGIN * size) for kind in dict.fromkeys(kinds)}
    meshes = {kind: plate for kind, plate in plates.items() if plate is not None}
    triangles = sum(len(meshes[kind].elements) for kind in kinds if kind in meshes)
    require_few_shells(mesh.shell_count + triangles, size)

    frames = ShellFrames()
    for frame, kind in zip(layout.plated_frames, kinds):
        if kind not in meshes:
            continue
        ring = mesh.ring_at(frame.x)
        points = meshes[kind].placed(mesh.frame_at(ring), layout, mesh.x[ring])
        numbers = _number_nodes(frames, mesh, ring, meshes[kind], points)
        frames.triangles[frame.thickness].append(numbers[meshes[kind].elements])
        for pair in meshes[kind].flange[:, [[0, 2], [2, 1]]].reshape(-1, 2) if frame.flange_area else ():
            stiffness = material.youngs_modulus * frame.flange_area / norm(points[pair[1]] - points[pair[0]])
            frames.springs[float(f"{stiffness:.4g}")].append(numbers[pair])
    return frames


def _number_nodes(frames: ShellFrames, mesh: ShellMesh, ring: int, plate: FrameMesh, points: Array) -> Array:
    """The number of each of a frame's nodes: the plating's where they meet, else a new one."""
    places = mesh.panel_places(plate.panel)
    halves = 2 * plate.fraction
    is_shared = (plate.panel >= 0) & (np.abs(halves - halves.round()) < 1e-3)
    numbers = mesh.node(ring, places[np.arange(len(places)), halves.round().astype(int)])
    for own in np.flatnonzero(~is_shared):
        number = numbers[own] = mesh.first_free_node + len(frames.coordinates)
        point = points[own]
        if plate.panel[own] >= 0:
            f = plate.fraction[own]
            weights = np.array([(1 - f) * (1 - 2 * f), 4 * f * (1 - f), f * (2 * f - 1)])
            point = weights @ mesh.rings[ring, places[own]]
            edge = list(zip(mesh.node(ring, places[own]).tolist(), weights.tolist()))
            for freedom in (1, 2, 3):
                frames.equations.append([(number, freedom, 1.0), *((node, freedom, -share) for node, share in edge)])
        frames.coordinates[number] = np.append(mesh.x[ring], point)
    return numbers
