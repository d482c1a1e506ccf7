"""Where plating bends along the ship: what holds it, and where its nominal stress is read.

The force in a plate cannot turn at a knuckle unless something holds the plate across itself. A ship has a frame or a
carling there. Without one the force would crowd into the corners of the section, with no finite stress.
"""

import numpy as np

from ....core import Array, interval_at, norm
from ....geometry import Layout, Material
from ..elements.mesh import BeamMesh
from ..section_modes.frame_bending import chord_rotation
from ..section_modes.runs import butts

LEAST_KNUCKLE = 1e-4
"""A smaller change of slope is round-off."""

WEB_DEPTH = 1 / 10
"""The holding beam is a web this share of the section's size deep, and as thick as the plating."""

KNUCKLE_ZONE = 1 / 8
"""How far the local peak at a knuckle reaches, as a share of the section's size."""

WINDOW_CLEARANCE = 1.25
"""In zones: how near to a segment's end the middle of a window may come."""


def _segment_ends(layout: Layout, x: Array, forward: Array) -> tuple[Array, Array, Array]:
    """The start and the end of the segment at each x, and the length of a zone in it."""
    starts, ends = np.array([(segment.start, segment.end) for segment in layout.segments]).T
    index = interval_at(starts, x, forward).clip(0)
    start, end = starts[index], ends[index]
    return start, end, np.minimum(KNUCKLE_ZONE * layout.sections[0].size, (end - start) / 3)


def clear_of_knuckles(layout: Layout, x: Array, forward: Array) -> Array:
    """Each x, or the edge of the zone if it lies beside a knuckle that has no bulkhead."""
    start, end, zone = _segment_ends(layout, x, forward)
    held = [0.0, layout.length, *(bulkhead.x for bulkhead in layout.bulkheads)]
    knuckles = np.array([np.inf, *(layout.taper.knuckles if layout.taper else ())])

    def is_bare_knuckle(joints: Array) -> Array:
        return (np.abs(joints[:, None] - knuckles).min(axis=1) <= layout.resolution) & ~np.isin(joints, held)

    return x.clip(start + zone * is_bare_knuckle(start), end - zone * is_bare_knuckle(end))


def smoothing_window(layout: Layout, x: Array, forward: Array) -> tuple[Array, Array]:
    """Two x, a zone apart, round each x and clear of its segment's ends."""
    start, end, zone = _segment_ends(layout, x, forward)
    middle = x.clip(start + WINDOW_CLEARANCE * zone, end - WINDOW_CLEARANCE * zone)
    return middle - zone / 2, middle + zone / 2


def knuckle_stiffness(mesh: BeamMesh, material: Material) -> dict[int, Array]:
    """By node: a beam along each run that is straight as drawn. It is hinged at corners, so the section may distort.

    Between two panels of a run the beam is a spring: 2U = E I (ψ₁ − ψ₂)² / l, with ψ the rotations of their chords and
    l their mean width. I = t d³/3 is that of a web of depth d about the plating.
    """
    stiffness = {}
    for node in sorted({end for element in mesh.tapered for end in (element, element + 1)} - {0, len(mesh.lengths)}):
        # The slopes of the frame's nodes in the elements on both sides.
        _, (aft, fore) = mesh.frame_at(np.array([node - 1, node]), np.zeros(2))
        if norm(fore - aft).max() < LEAST_KNUCKLE:
            continue
        sloping = [modal for modal in mesh.sections[node - 1 : node + 1] if modal.slopes]
        section, modes = max(sloping, key=lambda modal: len(modal.active)).section, mesh.modes_at[node]
        if not modes.distorts:
            continue
        butt, first, second = butts(section.panels)
        is_straight = ~section.panels.corners[butt]
        first, second = first[is_straight], second[is_straight]
        panels, active = modes.frame.select(section.present), mesh.active[node]
        in_plane = np.flatnonzero(active >= modes.axial_count)
        rotation = chord_rotation(panels, modes.sway[..., active[in_plane] - modes.axial_count])
        depth = WEB_DEPTH * section.size
        rigidity = material.youngs_modulus * section.thickness[first] * depth**3 / 3
        springs = rigidity / np.maximum((panels.lengths[first] + panels.lengths[second]) / 2, depth)
        kinks = rotation[first] - rotation[second]
        stiffness[node] = np.zeros((len(active), len(active)))
        stiffness[node][np.ix_(in_plane, in_plane)] = (kinks.T * springs) @ kinks
    return stiffness
