"""The generalised beam's stiffness: its elements and bulkheads, gathered node by node."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...geometry import Array
from .bulkhead import ModalBulkhead, modal_bulkhead
from .cubic_element import CubicElement
from .mesh import BeamMesh
from .problem import GirderProblem


@dataclass(frozen=True, eq=False)
class ElementGroup:
    """Elements of one part and one length, which share their matrices."""

    element: CubicElement
    members: Array
    active: Array
    """Their modes."""


@dataclass(frozen=True, eq=False)
class PlacedBulkhead:
    """A bulkhead at a node, condensed to the modes there."""

    node: int
    thickness: float
    membrane: ModalBulkhead


def group_elements(mesh: BeamMesh, patterns: Sequence[Array]) -> list[ElementGroup]:
    """Build each distinct element once. `patterns` are the load patterns of each part."""
    members: dict[tuple[int, float], list[int]] = defaultdict(list)
    for index, (part, length) in enumerate(zip(mesh.part.tolist(), mesh.lengths)):
        members[part, float(f"{length:.12g}")].append(index)
    groups = []
    for (part, length), indices in members.items():
        modal = mesh.modal[part]
        element = CubicElement.build(modal.matrices, patterns[part], length)
        groups.append(ElementGroup(element, np.array(indices), modal.active))
    return groups


def place_bulkheads(problem: GirderProblem, mesh: BeamMesh) -> list[PlacedBulkhead]:
    """The layout's bulkheads. Those that meet the same plating share one membrane."""
    if not problem.layout.bulkheads:
        return []
    whole = modal_bulkhead(mesh.modes, problem.material)
    condensed: dict[bytes, ModalBulkhead] = {}
    placed = []
    for bulkhead in problem.layout.bulkheads:
        node = int(np.searchsorted(mesh.x, bulkhead.x))
        plating = mesh.active[node].tobytes()
        if plating not in condensed:
            condensed[plating] = whole.attached_to(mesh.active[node])
        placed.append(PlacedBulkhead(node, bulkhead.thickness, condensed[plating]))
    return placed


def stiffness_blocks(
    mesh: BeamMesh, groups: Sequence[ElementGroup], bulkheads: Sequence[PlacedBulkhead], bases: dict[int, Array]
) -> Iterator[tuple[Array, Array]]:
    """For each node its diagonal block and its coupling to the node aft of it. An end's are in its basis."""
    # The matrices are symmetric; transposed, they are in LAPACK's column order like the blocks.
    stiffness = {index: group.element.stiffness.T for group in groups for index in group.members.tolist()}
    bulkhead_at = {bulkhead.node: bulkhead for bulkhead in bulkheads}
    for node, active in enumerate(mesh.active):
        diagonal = np.zeros((len(active), len(active)), order="F")
        left = np.zeros((len(active), len(mesh.active[node - 1]) if node else 0), order="F")
        if node - 1 in stiffness:
            modes = mesh.sections[node - 1].active
            size = len(modes)
            diagonal[_block(modes, active, active)] += stiffness[node - 1][size:, size:]
            left[_block(modes, active, mesh.active[node - 1])] = stiffness[node - 1][size:, :size]
        if node in stiffness:
            modes = mesh.sections[node].active
            size = len(modes)
            diagonal[_block(modes, active, active)] += stiffness[node][:size, :size]
        if node in bulkhead_at:
            diagonal += bulkhead_at[node].thickness * bulkhead_at[node].membrane.stiffness
        if node in bases:
            diagonal, left = bases[node].T @ diagonal @ bases[node], bases[node].T @ left
        if node - 1 in bases:
            left = left @ bases[node - 1]
        yield diagonal, left


def _block(modes: Array, row_modes: Array, column_modes: Array) -> tuple[Array | slice, Array | slice]:
    """The index of an element's modes in a block between two nodes. Slices, where they will do, are much faster."""
    rows = slice(None) if len(modes) == len(row_modes) else np.searchsorted(row_modes, modes)
    columns = slice(None) if len(modes) == len(column_modes) else np.searchsorted(column_modes, modes)
    if isinstance(rows, slice) or isinstance(columns, slice):
        return rows, columns
    return rows[:, None], columns
