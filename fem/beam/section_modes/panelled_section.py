"""One section of the girder, laid on the panels that all its sections share."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....analytic import ThinWalled, quadratics, solve_bredt
from ....core import Array, Point, cross, norm
from ....geometry import Walls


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
    moulded: Walls
    """The section's plating without its fenders and keels."""

    @property
    def size(self) -> float:
        """The larger of the moulded hull's breadth and height."""
        return float(self.moulded.extent.max())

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
        """∫ ds/(n t) of each panel; zero for a panel that this section lacks."""
        return self.per_panel(np.abs(self.sense) * self.walls.lengths / self.walls.stiff_thickness)

    @cached_property
    def present(self) -> Array:
        """The indices of the panels that this section has."""
        return np.flatnonzero(self.compliance > 0)

    @cached_property
    def panels(self) -> Walls:
        """The panels that this section has, on the frame's nodes."""
        return self.frame.select(self.present)

    @cached_property
    def own_panel(self) -> Array:
        """Each wall's panel, counted among those that are present."""
        return np.searchsorted(self.present, self.panel)

    def at_wall_ends(self, values: Array) -> Array:
        """(rows, walls, 2), from values (rows, panels, 2) at the ends of the panels, between which they are linear."""
        first, second = values[:, self.own_panel, :1], values[:, self.own_panel, 1:]
        return first + (second - first) * self.fraction

    @cached_property
    def node_walls(self) -> tuple[Array, Array]:
        """For each node of the walls, the first wall that has it, and at which end."""
        return np.divmod(np.unique(self.walls.ends, return_index=True)[1], 2)

    @cached_property
    def stiff_thickness(self) -> Array:
        """b / ∫ ds/(n t) of each panel that is present, b being its width."""
        return self.panels.lengths / self.compliance[self.present]

    @cached_property
    def modulus(self) -> Array:
        """n of each present panel's plating."""
        plating = np.abs(self.sense) * self.walls.areas
        return self.per_panel(plating * self.walls.modulus)[self.present] / self.per_panel(plating)[self.present]

    @property
    def thickness(self) -> Array:
        """t of each panel that is present."""
        return self.stiff_thickness / self.modulus

    @cached_property
    def end_walls(self) -> tuple[Array, Array]:
        """The wall, and which end of it, at the two ends of each panel that is present: both (panels, 2)."""
        plating = np.flatnonzero(~self.walls.stiffener)
        panel = np.repeat(self.panel[plating], 2)
        # The ends of all walls, sorted by panel and then along it. A panel's first and last are its own ends.
        along_panels = np.lexsort((self.fraction[plating].ravel(), panel))
        first = np.searchsorted(panel[along_panels], self.present)
        last = np.searchsorted(panel[along_panels], self.present, "right") - 1
        wall, end = np.divmod(along_panels[np.column_stack([first, last])], 2)
        return plating[wall], end

    @cached_property
    def bulge(self) -> Array:
        """Twice the signed area between each panel's plating and its chord."""
        from_start = self.walls.lines - self.frame.lines[self.panel, :1]
        offsets = cross(self.frame.tangents[self.panel, None], from_start)
        share_of_chord = np.abs(self.fraction[:, 1] - self.fraction[:, 0])
        # By trapezoids: each wall has the offsets of its two ends from the chord, over its share of the chord.
        area = -self.frame.lengths * self.per_panel(offsets.sum(axis=1) * share_of_chord)
        is_round_off = np.abs(area) <= 1e-9 * self.frame.lengths**2
        return np.where(is_round_off, 0.0, area)

    @property
    def has_offsets(self) -> bool:
        """Whether any steel lies off the panels."""
        return bool(self.walls.stiffener.any() or self.bulge.any())

    @cached_property
    def frame_omega(self) -> Array:
        """ω at the frame's nodes. To a node that lies off a curved wall it is carried as to a stiffener."""
        thin, plating = self.thin_walled, ~self.walls.stiffener
        wall_node = self.walls.ends[plating].ravel()
        nearer_end = self.fraction[plating].round().astype(int)
        frame_node = self.frame.ends[self.panel[plating, None], nearer_end].ravel()
        offset = self.frame.nodes[frame_node] - self.walls.nodes[wall_node]
        # dω = (p − shear centre) × dp
        carried = thin.omega[wall_node] + cross(self.walls.nodes[wall_node] - thin.shear_centre, offset)

        # Of the values assigned to one node the last stands, so the nearest wall comes last.
        nearest_last = np.argsort(-norm(offset))
        omega = np.zeros(len(self.frame.nodes))
        omega[frame_node[nearest_last]] = carried[nearest_last]
        return omega

    @property
    def is_faithful(self) -> bool:
        """Whether the panels are joined as the walls are, and can warp.

        The chord of an arc can cross a plate that the arc clears, or straighten the only bend that warps.
        """
        # Euler's formula for a connected plane graph.
        cells = len(self.panels) - np.count_nonzero(self.panels.degree) + 1
        return cells == self.walls.cells and self.panels.corners.sum() > 1

    def mean_flow(self, flow: Array) -> Array:
        """A flow (…, walls, 3) as its mean in each panel that is present: ∫ q/t ds / ∫ ds/t."""
        return quadratics.mean(flow) @ self._mean_weights

    @cached_property
    def _mean_weights(self) -> Array:
        """(walls, panels present): each wall's signed share of its panel's ∫ ds/t."""
        signed_compliance = self.sense * self.walls.lengths / self.walls.stiff_thickness
        return (self.panel[:, None] == self.present) * np.outer(signed_compliance, 1 / self.compliance[self.present])

    @cached_property
    def unit_torque_flow(self) -> Array:
        """Panel flows that bring a unit torque, and no force, into the section away from a bulkhead.

        They are the mix of St Venant and warping flow with the least shear energy, which hardly distorts it:
        q = (q̄ − k S_ω) / (J + k Cw), with k = Cw / ∫ S_ω²/t ds.
        """
        thin = self.thin_walled
        flow, torque = quadratics.constant(thin.reduced_flow), thin.cell_torsion_constant
        if thin.warping_constant > 0:
            warping_share = thin.warping_constant / thin.flexibility(thin.sectorial_moment)
            flow = flow - warping_share * thin.sectorial_moment
            torque += warping_share * thin.warping_constant
        return self.with_resultants(self.mean_flow(flow) / torque, np.array([0.0, 0.0, 1.0]), thin.shear_centre)

    def with_resultants(self, flows: Array, wanted: Array, pole: Point) -> Array:
        """Uniform flows in the panels (…, panels), corrected to have exactly the `wanted` resultants.

        Taking means over the panels loses a little. With R the resultants of unit flows and c the compliances, the
        correction of minimum shear energy Σ c δq² is δq = c⁻¹ R (Rᵀ c⁻¹ R)⁻¹ (wanted − Rᵀ q).

        Args:
            flows: q.
            wanted: (…, 3), the forces along y and z, and the torque.
            pole: (y, z), about which that torque is taken.
        """
        centre, resultants, corrections = self._flow_resultants
        missing = wanted - flows @ resultants
        missing[..., 2] += cross(np.subtract(pole, centre), wanted)  # The torque is taken about the centre instead.
        return flows + missing @ corrections

    @cached_property
    def _flow_resultants(self) -> tuple[Array, Array, Array]:
        """A point of the section; R about it, (panels, 3); and the δq of each unit resultant, (3, panels)."""
        centre = self.panels.lines[0, 0]
        start, end = (self.panels.lines - centre).transpose(1, 0, 2)
        resultants = np.column_stack([end - start, cross(start, end) + self.bulge[self.present]])
        corrections = resultants / self.compliance[self.present, None]
        return centre, resultants, np.linalg.solve(resultants.T @ corrections, corrections.T)
