"""Responses against wavelength and heading, and the envelope along the ship."""

from typing import Any

import numpy as np

from ...core.plotting import BLUE, GREEN, RED
from ...design import WaveStudy
from ...design.seaway.waves import LABELS
from ...loads.waves import MOMENTS, ship_response

PLOTTED = ("heave", "roll_deg", "pitch_deg", *MOMENTS, "twist_deg", "hatch_distortion", "normal_stress")
FULL_CIRCLE_GAP = 45.0
"""Headings that leave no wider gap are joined by a line in the polar plot."""


def draw_responses(figure: Any, study: WaveStudy) -> None:
    """Each response against wavelength, with a curve for each of some headings."""
    quantities = [quantity for quantity in PLOTTED if quantity in study.responses]
    rows = -(-len(quantities) // 3)
    figure.set_size_inches(11, 1 + 2.6 * rows)
    panels = figure.subplots(rows, 3, sharex=True).ravel()
    for axes, quantity in zip(panels, quantities):
        study.plot_rao(quantity, axes)
        # The figure has one title, one label of x and one legend for all its panels.
        axes.set(title="", xlabel="")
        axes.get_legend().remove()
    for axes in panels[len(quantities) :]:
        axes.set_axis_off()
    figure.supxlabel("wavelength [m]")
    figure.suptitle("RAOs: the maximum along the ship, per metre of wave amplitude")
    figure.legend(*panels[0].get_legend_handles_labels(), title="heading", loc="outside right center")


def draw_polar(figure: Any, study: WaveStudy) -> None:
    """The largest of each response over all wavelengths, against the side that the waves come from."""
    from matplotlib.ticker import MaxNLocator

    quantities = [
        quantity for quantity in ("roll_deg", *MOMENTS, "twist_deg", "normal_stress") if quantity in study.responses
    ]
    columns = 3 if len(quantities) > 4 else 2
    figure.set_size_inches(3.6 * columns, 7.8)
    headings = study.loads.headings_deg % 360
    order = np.argsort(headings)
    closed = np.append(order, order[0])
    is_round = np.diff(np.append(headings[order], headings[order[0]] + 360)).max() <= FULL_CIRCLE_GAP
    for number, quantity in enumerate(quantities, 1):
        axes = figure.add_subplot(2, columns, number, projection="polar")
        values, label = study.largest_rao(quantity)
        axes.plot(np.radians(headings[closed]), values.max(axis=0)[closed], ".-" if is_round else "o", color=BLUE)
        # Seen from above with the bow up: astern is below, and starboard to the right.
        axes.set_theta_zero_location("S")
        axes.set_thetagrids([0, 90, 180, 270], ["0° astern", "90°", "180° ahead", "270°"])
        axes.set(title=label, ylim=(0, None))
        axes.set_rticks([tick for tick in MaxNLocator(4).tick_values(*axes.get_ylim())[1:] if tick < axes.get_rmax()])
    figure.suptitle("RAOs: the maximum over all wavelengths, per metre of wave amplitude")


def draw_envelope(figure: Any, study: WaveStudy) -> None:
    """The long-term extremes along the ship beside the rules'; without a scatter table, the largest of any wave."""
    figure.set_size_inches(9, 8)
    panels = figure.subplots(len(MOMENTS), sharex=True)
    for axes, moment in zip(panels, MOMENTS):
        if study.envelope:
            x, values = study.envelope[moment].x, study.envelope[moment].values
            label = f"long term, at {study.probability:.0e}"
        else:
            x, values = study.loads.x[1:-1], np.abs(ship_response(study.loads, moment).values).max(axis=(0, 1))
            label = "maximum of the waves, per metre of amplitude"
        axes.plot(x, values / 1e6, color=BLUE, label=label, linewidth=2)
        for (name, curve), colour in zip(study.rule_envelope.get(moment, {}).items(), (RED, GREEN)):
            axes.plot(curve.x, curve.values / 1e6, "--", color=colour, label=name)
        axes.set(ylabel=f"{LABELS[moment][0]} [MN·m]", ylim=(0, None))
        axes.legend(ncols=3, loc="lower right", bbox_to_anchor=(1, 0.97))
    panels[-1].set(xlabel="x, from aft [m]")
    figure.suptitle("Wave moments along the ship")
