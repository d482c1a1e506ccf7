"""Safe basins, integrity curves, time histories and polar diagrams."""

from typing import Any

import numpy as np

from ...core.plotting import BLUE, RED, STEEL
from ...design import RollCase, RollStudy


def sea(case: RollCase) -> str:
    """A sea in a few words."""
    course = "" if case.heading_deg == 90 else f", heading {case.heading_deg:g}° at {case.speed:.3g} m/s"
    return f"H = {case.wave_height:g} m, λ = {case.wavelength:g} m{course}"


def draw_basin(figure: Any, study: RollStudy) -> None:
    """The initial states that stay afloat in the worst sea, with the kernel."""
    from matplotlib.colors import ListedColormap

    axes, picture = figure.subplots(), study.portrait
    extent = np.degrees([*picture.angles, -picture.largest_rate, picture.largest_rate])
    axes.imshow(
        picture.safe, ListedColormap(["white", "#9cc3e6"]), vmin=0, vmax=1, origin="lower", extent=extent, aspect="auto"
    )
    angles, rates = np.degrees(picture.kernel.boundary)
    outline = np.append(angles, angles[::-1]), np.append(rates, -rates[::-1])
    axes.plot(*outline, color=RED, label=f"kernel, {study.worst.erosion:.1%} eroded")
    axes.fill([], [], color="#9cc3e6", label="stays afloat")
    axes.set(title=f"Safe basin: {sea(study.worst)}", xlabel="initial heel [deg]", ylabel="initial rate [deg/s]")
    axes.legend(loc="upper right", frameon=True)


def draw_history(figure: Any, study: RollStudy) -> None:
    """Heel against time in the worst sea."""
    axes = figure.subplots()
    for (name, (times, states)), colour in zip(study.portrait.histories.items(), (BLUE, RED)):
        axes.plot(times, np.degrees(states[:, 0]), color=colour, label=name)
    for number, angle in enumerate(np.degrees(study.restoring.vanishing)):
        label = None if number else study.restoring.end_of_range
        axes.axhline(angle, color=STEEL, linestyle="--", linewidth=0.8, label=label)
    axes.set(title=f"Roll: {sea(study.worst)}", xlabel="time [s]", ylabel="heel [deg]")
    figure.legend(loc="outside lower center", ncols=3)


def draw_polar(figure: Any, study: RollStudy) -> None:
    """The worst erosion over the wavelengths, by heading and speed, in the highest waves."""
    spec = study.seas.spec
    headings, speeds, height = np.unique(spec.headings_deg), np.unique(spec.speeds), max(spec.wave_heights)
    worst = np.zeros((len(speeds), len(headings)))
    for case in study.cases:
        if case.wave_height == height:
            place = np.searchsorted(speeds, case.speed), np.searchsorted(headings, case.heading_deg)
            worst[place] = max(worst[place], 100 * case.erosion)

    def edges(centres: Any, half: float) -> Any:
        steps = np.diff(centres) / 2 if len(centres) > 1 else np.array([half])
        return np.concatenate(
            [centres[:1] - steps[0], centres[:-1] + steps[: len(centres) - 1], centres[-1:] + steps[-1]]
        )

    axes, angles = figure.add_subplot(projection="polar"), edges(headings, 7.5).clip(0, 180)
    fine = np.interp(np.arange(8 * len(headings) + 1) / 8, np.arange(len(angles)), angles)
    cells = np.radians(fine), edges(speeds, 0.5).clip(0), np.repeat(worst, 8, axis=1)
    mesh = axes.pcolormesh(*cells, cmap="OrRd", vmin=0, vmax=max(worst.max(), 10))
    axes.set(theta_zero_location="N", theta_direction=-1, thetamin=0, thetamax=90 if angles[-1] <= 90 else 180, rmin=0)
    axes.set_title(f"H = {height:g} m: heading (0° is from astern) and speed [m/s]", pad=22)
    figure.colorbar(mesh, label="worst erosion over the wavelengths [%]", shrink=0.8, pad=0.08)
