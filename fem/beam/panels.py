"""Cut the girder's sections into one common set of panels: straight runs of plating, or facets of an arc.

Every section of the girder is a choice of these panels, so displacements stay compatible where it changes.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ...analytic import ThinWalled, quadratics, solve_bredt
from ...geometry import Array, HulltwistError, Layout, Section, Walls, cross, join, norm, place, project, warn
from .runs import find_runs, structural_walls


@dataclass(frozen=True, eq=False)
class PanelledSection:
    """One section, with its walls cut so that each lies in one panel. A stiffener belongs to the panel at its root."""

    frame: Walls
    """The common panels, as walls without thickness."""
    walls: Walls
    panel: Array
    """The panel of each wall."""
    fraction: Array
    """How far along that panel the two ends of each wall lie."""

    @cached_property
    def thin_walled(self) -> ThinWalled:
        """The mid-line solution on these walls."""
        return solve_bredt(self.walls)

    @cached_property
    def sense(self) -> Array:
        """+1 for a wall that runs with its panel, −1 against it, 0 for a stiffener."""
        return np.sign(self.fraction[:, 1] - self.fraction[:, 0])

    def per_panel(self, values: Array) -> Array:
        """The sum of a value over the walls of each panel."""
        return np.bincount(self.panel, values, minlength=len(self.frame))

    @cached_property
    def compliance(self) -> Array:
        """∫ ds/t of each panel; zero for a panel that this section lacks."""
        return self.per_panel(np.abs(self.sense) * self.walls.lengths / self.walls.thickness)

    @cached_property
    def present(self) -> Array:
        """The indices of the panels that this section has."""
        return np.flatnonzero(self.compliance > 0)

    @cached_property
    def bulge(self) -> Array:
        """Twice the signed area between each panel's plating and its chord."""
        offsets = cross(self.frame.tangents[self.panel, None], self.walls.lines - self.frame.lines[self.panel, :1])
        area = -self.frame.lengths * self.per_panel(offsets.sum(axis=1) * np.abs(np.diff(self.fraction)[:, 0]))
        return np.where(np.abs(area) > 1e-9 * self.frame.lengths**2, area, 0.0)

    @cached_property
    def frame_omega(self) -> Array:
        """ω at the frame's nodes. To a node that lies off a curved wall it is carried as to a stiffener."""
        thin, plating = self.thin_walled, ~self.walls.stiffener
        own = self.walls.ends[plating].ravel()
        node = self.frame.ends[self.panel[plating, None], self.fraction[plating].round().astype(int)].ravel()
        offset = self.frame.nodes[node] - self.walls.nodes[own]
        nearest_last = np.argsort(-norm(offset))
        omega = np.zeros(len(self.frame.nodes))
        omega[node[nearest_last]] = (thin.omega[own] + cross(self.walls.nodes[own] - thin.shear_centre, offset))[
            nearest_last
        ]
        return omega

    @property
    def is_faithful(self) -> bool:
        """Whether the panels are joined as the walls are, and can warp.

        The chord of an arc can cross a plate that the arc clears, or straighten the only bend that warps.
        """
        panels = self.frame.select(self.present)
        alike = len(panels) - np.count_nonzero(panels.degree) == len(self.walls) - len(self.walls.nodes)
        return alike and panels.corners.sum() > 1

    def mean_flow(self, flow: Array) -> Array:
        """A flow (…, walls, 3) as its mean in each panel that is present, weighted by ds/t."""
        weights = (self.panel[:, None] == self.present) * (self.sense * self.walls.lengths / self.walls.thickness)[
            :, None
        ]
        return quadratics.mean(flow) @ weights / self.compliance[self.present]

    @cached_property
    def unit_torque_flow(self) -> Array:
        """Panel flows that bring a unit torque, and no force, into the section away from a bulkhead.

        They are the mix of St Venant and warping flow with the least shear energy, which hardly distorts it.
        """
        thin, lines = self.thin_walled, self.frame.lines[self.present]
        flow, stiffness = quadratics.constant(thin.reduced_flow), thin.cell_torsion_constant
        if thin.warping_constant > 0:
            weight = thin.warping_constant / thin.flexibility(thin.sectorial_moment)
            flow, stiffness = flow - weight * thin.sectorial_moment, stiffness + weight * thin.warping_constant
        mean = self.mean_flow(flow) / stiffness
        arms = lines - thin.shear_centre
        levers = np.column_stack([lines[:, 1] - lines[:, 0], cross(arms[:, 0], arms[:, 1]) + self.bulge[self.present]])
        spread = levers / self.compliance[self.present, None]
        return mean + spread @ np.linalg.solve(levers.T @ spread, np.array([0, 0, 1.0]) - levers.T @ mean)


def cut_into_panels(layout: Layout, longest: float, most: int) -> tuple[Walls, dict[Section, PanelledSection]]:
    """The common panels, none longer than `longest` nor more than `most`, and each section on them."""
    closed = [layout.segment_at(each.x).drawn.plated_over for each in layout.bulkheads]
    walls = {section: structural_walls(section) for section in dict.fromkeys([*layout.sections, *closed])}
    snap = min(section.snap for section in walls)
    for faceted in (True, False):
        runs = {section: find_runs(section, each, faceted) for section, each in walls.items()}
        frame = _common_frame(np.concatenate([chords for chords, _ in runs.values()]), snap, longest, most)
        sections = {section: _on_frame(walls[section], *runs[section], frame, 2 * snap) for section in layout.sections}
        if all(each.is_faithful for each in sections.values()):
            _check_alignment(layout, frame, sections)
            return frame, sections
    raise HulltwistError(
        "girder.segments: a plate of one section joins plates that another keeps apart; draw them alike"
    )


def _common_frame(chords: Array, snap: float, longest: float, most: int) -> Walls:
    blank = np.zeros(len(chords), dtype=int)
    frame, _ = join(chords, blank + 1.0, blank, blank > 0, snap)
    frame = frame.select(np.unique(np.sort(frame.ends, axis=1), axis=0, return_index=True)[1])
    frame = frame.divided(np.ceil(frame.lengths / longest - 1e-6).astype(int).clip(1))
    if len(frame) > most:
        raise HulltwistError(
            f"the sections make {len(frame):,} panels, above the limit of {most:,}; simplify them, "
            "or set girder.theory = 'vlasov'"
        )
    return frame


def _on_frame(walls: Walls, chords: Array, run: Array, frame: Walls, snap: float) -> PanelledSection:
    plating = np.flatnonzero(~walls.stiffener)
    reach = project(walls.lines[plating], chords[run, :1], chords[run, 1:])[0]
    along, distance = project(frame.nodes[:, None], chords[:, 0], chords[:, 1])
    node, chord = np.nonzero(distance <= snap)
    share = (along[node, chord][:, None] - reach[:, 0]) / (reach[:, 1] - reach[:, 0])
    margin = 0.25 * snap / walls.lengths[plating]
    cut, wall = np.nonzero((chord[:, None] == run) & (share > margin) & (share < 1 - margin))
    share, wall = share[cut, wall], plating[wall]
    added = walls.lines[wall, 0] + (share * walls.lengths[wall])[:, None] * walls.tangents[wall]
    pieces = 1 + np.bincount(wall, minlength=len(walls))[plating]
    walls = walls.split(np.vstack([walls.nodes, added]), wall, len(walls.nodes) + np.arange(len(wall)), share)

    plating, run = ~walls.stiffener, np.repeat(run, pieces)
    along = project(walls.lines[plating].mean(axis=1), chords[run, 0], chords[run, 1])[0]
    on_chord = chords[run, 0] + along[:, None] * (chords[run, 1] - chords[run, 0])
    panel, fraction = np.zeros(len(walls), dtype=int), np.zeros((len(walls), 2))
    panel[plating] = project(on_chord[:, None], frame.lines[:, 0], frame.lines[:, 1])[1].argmin(axis=1)
    lines = frame.lines[panel[plating]]
    fraction[plating] = project(walls.lines[plating], lines[:, :1], lines[:, 1:])[0]
    if walls.stiffener.any():
        roots, first = np.unique(walls.ends[plating], return_index=True)
        source = dijkstra(walls.graph, directed=False, indices=roots, min_only=True, return_predecessors=True)[2]
        wall, end = np.divmod(first[np.searchsorted(roots, source[walls.ends[walls.stiffener, 1]])], 2)
        panel[walls.stiffener], fraction[walls.stiffener] = panel[plating][wall], fraction[plating][wall, end, None]
    return PanelledSection(frame, walls, panel, fraction)


def _check_alignment(layout: Layout, frame: Walls, sections: dict[Section, PanelledSection]) -> None:
    """Plates carry load across a change of section only where their mid-lines coincide."""
    for aft, fore in pairwise(layout.segments):
        if aft.drawn is fore.drawn:
            continue
        mine, theirs = sections[aft.section].present, sections[fore.section].present
        shared = frame.lengths[np.intersect1d(mine, theirs)].sum()
        if shared < 0.5 * min(frame.lengths[mine].sum(), frame.lengths[theirs].sum()):
            raise HulltwistError(
                f"girder.segments: the sections that meet at x = {aft.end:g} m share under half of their mid-lines; "
                "draw the plates that run through on the same lines"
            )
        ending, starting = frame.select(np.setdiff1d(mine, theirs)), frame.select(np.setdiff1d(theirs, mine))
        if len(ending) and len(starting):
            middles = ending.lines.mean(axis=1)
            gaps = project(middles[:, None], starting.lines[:, 0], starting.lines[:, 1])[1]
            parallel = np.abs(cross(ending.tangents[:, None], starting.tangents)) < 0.3
            for wall in np.flatnonzero((parallel & (gaps < frame.size / 100)).any(axis=1))[:1]:
                warn(
                    f"at x = {aft.end:g} m the plates near {place(middles[wall])} almost line up but do not, "
                    "so no load passes between them; draw them on the same mid-line"
                )
