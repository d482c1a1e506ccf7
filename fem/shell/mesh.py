"""The girder as a mesh of eight-node shells, with six-node triangles in its bulkheads."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...geometry import Array, HulltwistError, Walls, cross, left_of, require_positive
from ..beam.bulkhead import BulkheadMesh, mesh_bulkhead
from ..beam.panels import PanelledSection, cut_into_panels
from ..beam.problem import GirderProblem
from ..beam.runs import has_membrane_torsion

MAX_SHELLS = 1_000_000


@dataclass(frozen=True, eq=False)
class ShellMesh:
    """Rings of nodes along x. A ring holds the frame's nodes, each panel's middle, then a bulkhead's inner nodes.

    Even rings are at the elements' ends and odd ones at their middles.
    """

    frame: Walls
    x: Array
    ring: Array
    """(y, z) of each place in a ring."""
    sections: list[PanelledSection]
    """The section of each slice of elements."""
    bulkhead: BulkheadMesh | None
    bulkhead_places: Array
    """The place in a ring of each of the bulkhead's nodes."""

    def node(self, ring: int | Array, places: Array | int) -> Array:
        """Node numbers, from 1."""
        return np.asarray(ring * len(self.ring) + places + 1)

    def ring_at(self, x: float) -> int:
        """The even ring nearest to x."""
        return 2 * int(np.argmin(np.abs(self.x[::2] - x)))

    def section_at(self, ring: int) -> PanelledSection:
        """The section just forward of a ring, or aft of the last."""
        return self.sections[min(ring // 2, len(self.sections) - 1)]

    def panel_places(self, panels: Array) -> Array:
        """The first, middle and last place of each panel."""
        return np.column_stack([self.frame.ends[panels, 0], len(self.frame.nodes) + panels, self.frame.ends[panels, 1]])

    def quads(self, index: int) -> Array:
        """The shells of one slice, each with its first side along x."""
        places = self.panel_places(self.sections[index].present)[:, [0, 0, 2, 2, 0, 1, 2, 1]]
        return self.node(2 * index + np.array([0, 2, 2, 0, 1, 2, 1, 0]), places)

    def unit_torque(self, ring: int, on_bulkhead: bool) -> Array:
        """Forces at each place of a ring that make a unit torque: round the bulkhead's rim, or in the walls."""
        forces = np.zeros_like(self.ring)
        if on_bulkhead and self.bulkhead:
            forces[self.bulkhead_places] = self.bulkhead.unit_torque
        else:
            section = self.section_at(ring)
            places = self.panel_places(section.present)
            tangents = np.array([[-3, 4, -1], [-4, 0, 4], [1, -4, 3]]) / 6 @ self.ring[places]
            np.add.at(forces, places, section.unit_torque_flow[:, None, None] * tangents)
        return forces / cross(self.ring, forces).sum()


def mesh_shells(problem: GirderProblem, size: float, rings_at: Sequence[float] = ()) -> ShellMesh:
    """Shells about `size` wide and up to twice as long, with rings at the structure's joints and at `rings_at`."""
    require_positive("shell mesh", element_size=size)
    layout = problem.layout
    if not all(map(has_membrane_torsion, layout.sections)):
        raise HulltwistError("a shell deck needs a section with two corners or more; use `analyse --out` for VTU files")
    if layout.length / (2 * size) * layout.sections[0].walls.size / size > MAX_SHELLS / 4:
        raise HulltwistError(f"an element size of {size:g} m makes over {MAX_SHELLS:,} shells; give a larger one")
    frame, sections = cut_into_panels(layout, size, 5_000)
    breaks = np.union1d(problem.breaks, problem.apart(np.array(rings_at, dtype=float), problem.breaks))
    spans = [np.linspace(a, b, 2 * math.ceil((b - a) / (2 * size) - 1e-9) + 1)[1:] for a, b in pairwise(breaks)]
    x = np.concatenate([[0.0], *spans])
    bulge = np.array([each.bulge for each in sections.values()])
    rise = 0.75 * bulge[np.abs(bulge).argmax(axis=0), np.arange(len(frame))] / frame.lengths
    ring = np.vstack([frame.nodes, frame.lines.mean(axis=1) - rise[:, None] * left_of(frame.tangents)])
    bulkhead, places = None, np.zeros(0, dtype=int)
    if layout.bulkheads:
        bulkhead = mesh_bulkhead(frame, size**2)
        places = np.arange(len(bulkhead.nodes))
        inner = np.setdiff1d(places[len(frame.nodes) :], bulkhead.middle)
        places[inner] = len(ring) + np.arange(len(inner))
        places[bulkhead.middle[bulkhead.middle >= 0]] = len(frame.nodes) + np.flatnonzero(bulkhead.middle >= 0)
        ring = np.vstack([ring, bulkhead.nodes[inner]])
    slices = [sections[layout.segment_at(middle).section] for middle in x[1::2]]
    return ShellMesh(frame, x, ring, slices, bulkhead, places)
