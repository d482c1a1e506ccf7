"""Hydrostatic curves, righting levers and the heeled section."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core import Array, at_x
from ...geometry import slices
from ...stability import Attitude, Damage, Floating, Hydrostatics, Inclining, IntactStability
from ..document import PER_SI_UNIT, Column
from .panels import panel_grid
from .section import AMBER, BLUE, GREEN, RED, STEEL


def draw_hydrostatics(figure: Any, rows: Sequence[Hydrostatics], columns: dict[str, Column]) -> None:
    """Each particular against the draught."""
    figure.set_size_inches(11.5, 10.5)
    panels = panel_grid(figure, 4, 4, gaps=(0.35, 0.6), sharey=True)
    for axes, (name, column) in zip(panels.flat, columns.items()):
        values = np.array([getattr(row, name) for row in rows], dtype=float) * PER_SI_UNIT.get(column.unit, 1)
        axes.plot(values.round(6), [row.draught for row in rows], ".-", color=BLUE)
        axes.set_xlabel(column.heading)
        axes.locator_params(axis="x", nbins=3)
    for axes in panels[:, 0]:
        axes.set_ylabel("draught [m]")
        axes.locator_params(axis="y", nbins=4)


def draw_levers(figure: Any, result: IntactStability | Damage) -> None:
    """GZ against heel, with GM's tangent or the equilibrium, and the downflooding angle."""
    axes = figure.subplots()
    axes.axhline(0, color=STEEL, linewidth=0.8)
    axes.plot(result.heel_deg, result.gz, ".-", color=BLUE, label="GZ")
    axes.set(xlim=axes.get_xlim(), ylim=axes.get_ylim(), ylabel="GZ [m]")
    if isinstance(result, IntactStability):
        start = np.interp(0, result.heel_deg, result.gz) if result.equilibrium_heel_deg else 0.0
        axes.plot([0, 57.3], [start, start + result.gm], ":", color=STEEL, label=f"slope of GM, {result.gm:.3f} m")
        axes.set(title="Righting lever, free trim", xlabel="heel to starboard [deg]")
    else:
        axes.axvline(
            abs(result.equilibrium_heel_deg), color=GREEN, label=f"equilibrium, {abs(result.equilibrium_heel_deg):.2f}°"
        )
        axes.set(
            title=f"Residual righting lever: {', '.join(result.flooded)} flooded", xlabel=f"heel to {result.side} [deg]"
        )
    if result.downflooding_deg is not None:
        drawn_side = result.side if isinstance(result, Damage) else "starboard"
        heel = result.downflooding_deg if result.downflooding_side == drawn_side else -result.downflooding_deg
        label = f"downflooding, {result.downflooding_deg:.1f}° to {result.downflooding_side}"
        axes.axvline(heel, color=RED, linestyle="--", label=label)
    axes.legend()


def draw_heeled(figure: Any, floating: Floating, attitude: Attitude) -> None:
    """The section amidships, or through the first flooded space, seen from astern, with B, G and GZ."""
    from matplotlib.collections import LineCollection

    hull, axes = floating.hull, figure.subplots()
    x = float(np.clip(floating.flooded[0].x, *hull.bounds[:, 0]).mean()) if floating.flooded else hull.middle

    def seen(points: Array) -> Array:
        earth = points @ attitude.axes.T
        return np.stack([-earth[..., 1], earth[..., 2] - attitude.buoyancy.level], axis=-1)

    for number, space in enumerate(floating.flooded):
        corners = seen(at_x(x, slices(space.inside(hull), np.array([x]))[2]))
        axes.add_collection(
            LineCollection(list(corners), colors=AMBER, linewidths=5, label=None if number else "flooded")
        )
    axes.add_collection(LineCollection(list(seen(at_x(x, hull.section(x)))), colors=STEEL, linewidths=2))
    buoyancy, gravity = seen(attitude.buoyancy.centre), seen(attitude.gravity)
    axes.plot([buoyancy[0]] * 2, [buoyancy[1], gravity[1]], ":", color=STEEL)
    axes.plot(
        [gravity[0], buoyancy[0]],
        [gravity[1]] * 2,
        color=RED,
        linewidth=3,
        label=f"GZ = {round(attitude.righting_lever, 3) + 0.0:.3f} m",
    )
    for point, name, colour in ((buoyancy, "B", BLUE), (gravity, "G", RED)):
        axes.plot(*point, "o", color=colour)
        axes.annotate(name, point, (-13, 4), textcoords="offset points", color=colour, weight="bold")
    if hull.openings:
        axes.plot(*seen(at_x(x, np.array(hull.openings)[:, 1:])).T, "v", color=GREEN, label="openings")
    axes.margins(0.15)
    axes.autoscale()
    low = axes.get_ylim()[0]
    axes.axhspan(low, 0, color=BLUE, alpha=0.12, linewidth=0)
    axes.axhline(0, color=BLUE, label="waterline")
    axes.set(aspect="equal", ylim=(low, None), xlabel="to starboard [m]", ylabel="above the water [m]")
    axes.set_title(f"Section at x = {x:.4g} m, heeled {np.degrees(attitude.heel):.1f}°, seen from astern")
    figure.legend(loc="outside lower center", ncols=4)


def draw_floodable_length(figure: Any, centres: Array, lengths: Array, spans: Array) -> None:
    """The curve, with each compartment's length at its centre."""
    axes = figure.subplots()
    axes.plot(centres, lengths, ".-", color=BLUE, label="floodable length")
    for number, (start, end) in enumerate(spans):
        axes.plot(
            [start, (start + end) / 2, end],
            [0, end - start, 0],
            color=STEEL,
            linewidth=0.8,
            label=None if number else "compartments",
        )
    axes.set(
        title="Floodable length", xlabel="centre of the flooded length, x [m]", ylabel="length [m]", ylim=(0, None)
    )
    axes.legend()


def draw_inclining(figure: Any, result: Inclining) -> None:
    """The readings and the fitted line."""
    axes, order = figure.subplots(), np.argsort(result.moments)
    line = (
        np.append(result.moments[order], [0.0] * (len(order) == 1)),
        np.append(result.fitted_tangents[order], [0.0] * (len(order) == 1)),
    )
    axes.plot(line[0] / 1e3, line[1], color=STEEL, label=f"fit: GM = {result.gm:.3f} m")
    for number, readings in enumerate(result.tangents.T):
        axes.plot(result.moments / 1e3, readings, "os^D"[number % 4], fillstyle="none", label=f"pendulum {number + 1}")
    axes.set(title="Inclining test", xlabel="heeling moment [t·m]", ylabel="tan φ")
    axes.legend()
