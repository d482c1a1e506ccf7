"""Cut the girder's sections into one common set of panels: straight runs of plating, or facets of an arc.

Every section of the girder is a choice of these panels, so displacements stay compatible where it changes.
"""

from itertools import pairwise

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ....core import Array, HulltwistError, cross, place, project, warn
from ....geometry import Layout, Section, Walls
from ....geometry.section.noding import join_lines
from .panelled_section import PanelledSection
from .runs import find_runs, structural_walls

OVERLENGTH = 0.037
"""A run may be this share of a panel too long before it gets one more. Round dimensions make a whole number of
panels, and the count must not change there with the last millimetre."""

LEAST_SHARED = 0.5
"""The share of their mid-lines that two sections must have in common to be one girder."""

NEAR_MISS = 1 / 100
"""Plates that end and start within this share of the section's size of each other were probably meant to line up."""

NEARLY_PARALLEL = 0.3
"""The largest sine of the angle between two such plates."""


def cut_into_panels(layout: Layout, longest: float, most: int) -> tuple[Walls, dict[Section, PanelledSection]]:
    """The common panels, and each section of the girder on them.

    Args:
        layout: The girder.
        longest: About the greatest width of a panel in m. It is reduced in the ratio of the moulded size to the
            overall size, so that a width taken as a share of the latter does not grow with a fender.
        most: The greatest number of panels.

    Raises:
        HulltwistError: If there are more panels, or the sections do not fit each other.
    """
    moulded_size = max(section.size for section in layout.sections)
    overall_size = max(section.walls.size for section in layout.sections)
    width = longest * moulded_size / overall_size

    # A bulkhead is closed over the hatch, so it needs panels there even if no length of the girder is.
    # So is the envelope that tells a frame's web which side is inboard.
    transverse = [*layout.bulkheads, *layout.plated_frames]
    at_bulkheads = [layout.segment_at(plate.x).drawn.plated_over for plate in transverse]
    hatch_edges = [edge for segment in layout.segments for edge in segment.drawn.hatch_edges or ()]
    outlines = dict.fromkeys([*layout.sections, *at_bulkheads])
    walls = {section: structural_walls(section, hatch_edges) for section in outlines}
    snap = min(section.snap for section in outlines)
    for faceted in (True, False):
        runs = {section: find_runs(section, walls[section], faceted) for section in outlines}
        frame = _common_frame(np.concatenate([chords for chords, _ in runs.values()]), snap, width, most)
        sections = {
            section: _on_frame(section, walls[section], *runs[section], frame, 2 * snap) for section in layout.sections
        }
        if all(panelled.is_faithful for panelled in sections.values()):
            _check_alignment(layout, frame, sections)
            return frame, sections
    raise HulltwistError(
        "girder.segments: a plate of one section joins plates that another keeps apart; draw them alike"
    )


def on_finer_frame(section: Section, coarse: PanelledSection, frame: Walls) -> PanelledSection:
    """A panelled section on a frame that was cut from its own."""
    panel = coarse.panel[~coarse.walls.stiffener]
    snap = min(section.snap, float(frame.lengths.min()) / 10)
    return _on_frame(section, coarse.walls, coarse.frame.lines, panel, frame, snap)


def _common_frame(chords: Array, snap: float, longest: float, most: int) -> Walls:
    """The chords of all the sections joined into one graph, each stretch once, and cut to width."""
    joined = join_lines(chords, snap)
    distinct = joined.select(np.unique(np.sort(joined.ends, axis=1), axis=0, return_index=True)[1])
    parts = np.ceil(distinct.lengths / longest - OVERLENGTH).astype(int).clip(1)
    frame = distinct.divided(parts)
    if len(frame) > most:
        raise HulltwistError(
            f"the sections make {len(frame):,} panels, above the limit of {most:,}; simplify them, "
            "or set girder.theory = 'vlasov'"
        )
    return frame


def _on_frame(section: Section, walls: Walls, chords: Array, run: Array, frame: Walls, snap: float) -> PanelledSection:
    """Cut a section's walls at the frame's nodes, and place each piece on its panel."""
    pieces, run_of_piece = _cut_at_nodes(walls, chords, run, frame.nodes, snap)
    plating = ~pieces.stiffener
    panel = np.zeros(len(pieces), dtype=int)
    fraction = np.zeros((len(pieces), 2))
    panel[plating], fraction[plating] = _place_plating(pieces.lines[plating], chords[run_of_piece], frame)
    if pieces.stiffener.any():
        root_wall, root_end = _stiffener_roots(pieces)
        panel[pieces.stiffener] = panel[root_wall]
        fraction[pieces.stiffener] = fraction[root_wall, root_end, None]
    return PanelledSection(frame, pieces, panel, fraction, section.moulded)


def _cut_at_nodes(walls: Walls, chords: Array, run: Array, nodes: Array, snap: float) -> tuple[Walls, Array]:
    """The walls, cut abreast of every node that lies on their run's chord; and the run of each piece of plating."""
    plating = np.flatnonzero(~walls.stiffener)
    wall_start, wall_end = project(walls.lines[plating], chords[run, :1], chords[run, 1:])[0].T
    along_chord, off_chord = project(nodes[:, None], chords[:, 0], chords[:, 1])
    node, chord = np.nonzero(off_chord <= snap)

    # A row for each node on a chord, and a column for each wall of the plating.
    along_wall = (along_chord[node, chord][:, None] - wall_start) / (wall_end - wall_start)
    margin = 0.25 * snap / walls.lengths[plating]
    is_cut = (chord[:, None] == run) & (along_wall > margin) & (along_wall < 1 - margin)
    cut_wall = plating[np.nonzero(is_cut)[1]]
    cut_fraction = along_wall[is_cut]

    distance = cut_fraction * walls.lengths[cut_wall]
    added = walls.lines[cut_wall, 0] + distance[:, None] * walls.tangents[cut_wall]
    added_index = len(walls.nodes) + np.arange(len(added))
    pieces = walls.split(np.vstack([walls.nodes, added]), cut_wall, added_index, cut_fraction)
    return pieces, np.repeat(run, 1 + is_cut.sum(axis=0))


def _place_plating(lines: Array, chords: Array, frame: Walls) -> tuple[Array, Array]:
    """The panel of each line, given its run's chord, and the fractions of that panel at which its ends lie."""
    # The middle of a curved wall is first brought to its own chord, since another panel may pass nearer to it.
    along_chord = project(lines.mean(axis=1), chords[:, 0], chords[:, 1])[0]
    on_chord = chords[:, 0] + along_chord[:, None] * (chords[:, 1] - chords[:, 0])
    distances = project(on_chord[:, None], frame.lines[:, 0], frame.lines[:, 1])[1]
    panel = distances.argmin(axis=1)
    return panel, project(lines, frame.lines[panel, :1], frame.lines[panel, 1:])[0]


def _stiffener_roots(walls: Walls) -> tuple[Array, Array]:
    """For each wall of a stiffener, a wall of the plating that it stands on, and at which end."""
    plating = np.flatnonzero(~walls.stiffener)
    plated_nodes, first_mention = np.unique(walls.ends[plating], return_index=True)
    search = dijkstra(walls.graph, directed=False, indices=plated_nodes, min_only=True, return_predecessors=True)
    root = search[2][walls.ends[walls.stiffener, 1]]
    wall, end = np.divmod(first_mention[np.searchsorted(plated_nodes, root)], 2)
    return plating[wall], end


def _check_alignment(layout: Layout, frame: Walls, sections: dict[Section, PanelledSection]) -> None:
    """Plates carry load across a change of section only where their mid-lines coincide."""
    for aft, fore in pairwise(layout.segments):
        if aft.drawn is fore.drawn:
            continue
        aft_panels, fore_panels = sections[aft.section].present, sections[fore.section].present
        shared = frame.lengths[np.intersect1d(aft_panels, fore_panels)].sum()
        if shared < LEAST_SHARED * min(frame.lengths[aft_panels].sum(), frame.lengths[fore_panels].sum()):
            raise HulltwistError(
                f"girder.segments: the sections that meet at x = {aft.end:g} m share under half of their mid-lines; "
                "draw the plates that run through on the same lines"
            )
        ending = frame.select(np.setdiff1d(aft_panels, fore_panels))
        starting = frame.select(np.setdiff1d(fore_panels, aft_panels))
        misses = np.vstack([_beside(ending, starting), _beside(starting, ending)])
        if len(misses):
            warn(
                f"at x = {aft.end:g} m the plates near {place(misses[0])} almost line up but do not, "
                "so no load passes between them; draw them on the same mid-line"
            )


def _beside(panels: Walls, others: Walls) -> Array:
    """The middles of those panels that run close beside one of the others."""
    middles = panels.lines.mean(axis=1)
    gaps = project(middles[:, None], others.lines[:, 0], others.lines[:, 1])[1]
    parallel = np.abs(cross(panels.tangents[:, None], others.tangents)) < NEARLY_PARALLEL
    return middles[(parallel & (gaps < NEAR_MISS * panels.size)).any(axis=1)]
