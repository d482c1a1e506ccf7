"""A girder's results along its length, each on one matplotlib axis."""

from typing import Any

import numpy as np

from ...core.plotting import BLUE, RED, STEEL, Axes, new_axes
from ...geometry import Layout
from .stresses import envelope


def along_girder(axes: Axes, layout: Layout, quantity: str) -> Axes:
    """Label an axis of a quantity against x, shade where the deck is plated over, and dot the bulkheads."""
    full_height = axes.get_xaxis_transform()
    covered = [(segment.start, segment.end - segment.start) for segment in layout.segments if segment.covered]
    # Their heights are the axes', and must not count as data.
    limits = axes.dataLim.frozen()
    axes.broken_barh(covered, (0, 1), color=STEEL, alpha=0.1, linewidth=0, transform=full_height)
    places = [bulkhead.x for bulkhead in layout.bulkheads]
    axes.vlines(places, 0, 1, color=STEEL, alpha=0.3, linewidth=0.7, linestyle=":", transform=full_height)
    axes.dataLim.set(limits)
    axes.grid(axis="x", visible=False)
    axes.set(xlim=(0, layout.length), xlabel="x, from aft [m]", ylabel=quantity)
    return axes


class GirderPlots:
    """The plot methods of a `GirderResult`. That imports this module, so `self` cannot be annotated as one."""

    def plot_twist(self: Any, ax: Axes | None = None) -> Axes:
        """Draw the twist along the girder, in degrees.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        ax = new_axes(ax)
        ax.plot(self.x, np.degrees(self.twist), color=STEEL)
        return along_girder(ax, self.problem.layout, "twist [deg]")

    def plot_torque(self: Any, ax: Axes | None = None) -> Axes:
        """Draw the torque along the girder with its St Venant and warping parts, in MN·m.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        ax = new_axes(ax)
        ax.plot(self.x, self.torque / 1e6, color=STEEL, label="total")
        ax.plot(self.x, self.saint_venant_torque / 1e6, color=BLUE, label="St Venant")
        ax.plot(self.x, self.warping_torque / 1e6, color=RED, label="warping")
        ax.legend()
        return along_girder(ax, self.problem.layout, "torque [MN·m]")

    def plot_bimoment(self: Any, ax: Axes | None = None) -> Axes:
        """Draw the bimoment along the girder, in MN·m².

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        ax = new_axes(ax)
        ax.plot(self.x, self.bimoment / 1e6, color=STEEL)
        return along_girder(ax, self.problem.layout, "bimoment [MN·m²]")

    def plot_stresses(self: Any, ax: Axes | None = None) -> Axes:
        """Draw the maximum von Mises, normal and shear stress at each station, in MPa.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        ax = new_axes(ax)
        ax.plot(self.x, envelope(self.parts, "von_mises") / 1e6, color=STEEL, label="von Mises", lw=2.5, alpha=0.35)
        ax.plot(self.x, envelope(self.parts, "normal") / 1e6, color=RED, label="σ")
        ax.plot(self.x, envelope(self.parts, "shear") / 1e6, color=BLUE, label="τ")
        ax.set_ylim(bottom=0)
        ax.legend()
        return along_girder(ax, self.problem.layout, "largest stress [MPa]")
