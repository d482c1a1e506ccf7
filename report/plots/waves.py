"""Responses against wavelength and heading, and the envelope along the ship."""

from typing import Any

import numpy as np

from ...core import Array
from ...design import WaveStudy
from ...loads.waves import CARRIED_FORCES, MOMENTS, ship_response
from ..document import scaled
from .section import BLUE, GREEN, RED

LABELS = {
    "surge": ("surge", "m"),
    "sway": ("sway", "m"),
    "heave": ("heave", "m"),
    "roll_deg": ("roll", "deg"),
    "pitch_deg": ("pitch", "deg"),
    "yaw_deg": ("yaw", "deg"),
    "horizontal_shear": ("horizontal shear", "kN"),
    "vertical_shear": ("vertical shear", "kN"),
    "torque": ("torque", "kN·m"),
    "vertical_bending": ("vertical moment", "kN·m"),
    "horizontal_bending": ("horizontal moment", "kN·m"),
    "twist_deg": ("twist", "deg"),
    "hatch_distortion": ("hatch distortion", "mm"),
    "normal_stress": ("σ", "MPa"),
    "shear_stress": ("mean τ", "MPa"),
    "corner_stress": ("corner stress", "MPa"),
}

PLOTTED = ("heave", "roll_deg", "pitch_deg", *MOMENTS, "twist_deg", "hatch_distortion", "normal_stress")
MOST_CURVES = 7
LONGEST_PLOTTED = 4.0
"""Wavelengths above so many ship lengths are left off, if there are enough below."""
FULL_CIRCLE_GAP = 45.0
"""Headings that leave no wider gap are joined by a line in the polar plot."""


def _largest(study: WaveStudy, quantity: str) -> tuple[Array, str]:
    """(wavelengths, headings): the largest amplitude anywhere in the ship, in the unit that comes with it."""
    response = ship_response(study.loads, quantity) if quantity in CARRIED_FORCES else study.responses[quantity]
    unit = LABELS[quantity][1]
    factor, unit = (1e-6, "MN·m") if quantity in MOMENTS else (scaled(1.0, unit), unit)
    return factor * np.abs(response.values).max(axis=2), unit


def draw_responses(figure: Any, study: WaveStudy) -> None:
    """Each response against wavelength, with a curve for each of some headings."""
    from matplotlib import colormaps
    from matplotlib.ticker import LogLocator

    loads = study.loads
    quantities = [quantity for quantity in PLOTTED if quantity in study.responses]
    rows = -(-len(quantities) // 3)
    figure.set_size_inches(11, 1 + 2.6 * rows)
    panels = figure.subplots(rows, 3, sharex=True).ravel()

    order = np.argsort(loads.wavelengths)
    near = order[loads.wavelengths[order] <= LONGEST_PLOTTED * np.ptp(loads.x)]
    order = near if len(near) > MOST_CURVES else order
    headings = np.argsort(loads.headings_deg)
    one_side = headings[np.abs(loads.headings_deg[headings] - 90) <= 90]
    if len(headings) > MOST_CURVES:
        headings = one_side if len(one_side) > 1 else headings
        headings = headings[np.unique(np.linspace(0, len(headings) - 1, MOST_CURVES).round().astype(int))]
    colours = colormaps["turbo"](np.linspace(0.05, 0.95, len(headings)))

    for axes, quantity in zip(panels, quantities):
        values, unit = _largest(study, quantity)
        for heading, colour in zip(headings, colours):
            label = f"{loads.headings_deg[heading]:g}°"
            axes.plot(loads.wavelengths[order], values[order, heading], ".-", color=colour, label=label)
        axes.set(ylabel=f"{LABELS[quantity][0]} [{unit}]", ylim=(0, None))
    if len(order) > MOST_CURVES:
        # A seaway's waves are even in frequency, and so crowd at the short end.
        panels[0].set_xscale("log")
        panels[0].xaxis.set(major_locator=LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}", minor_formatter="")
    for axes in panels[len(quantities) :]:
        axes.set_axis_off()
    figure.supxlabel("wavelength [m]")
    figure.suptitle("The largest amplitude in the ship, per metre of wave amplitude")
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
        values, unit = _largest(study, quantity)
        axes.plot(np.radians(headings[closed]), values.max(axis=0)[closed], ".-" if is_round else "o", color=BLUE)
        # Seen from above with the bow up: astern is below, and starboard to the right.
        axes.set_theta_zero_location("S")
        axes.set_thetagrids([0, 90, 180, 270], ["0° astern", "90°", "180° ahead", "270°"])
        axes.set(title=f"{LABELS[quantity][0]} [{unit}]", ylim=(0, None))
        axes.set_rticks([tick for tick in MaxNLocator(4).tick_values(*axes.get_ylim())[1:] if tick < axes.get_rmax()])
    figure.suptitle("The largest over all wavelengths, per metre of wave amplitude")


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
            label = "largest of the waves, per metre of amplitude"
        axes.plot(x, values / 1e6, color=BLUE, label=label, linewidth=2)
        for (name, curve), colour in zip(study.rule_envelope.get(moment, {}).items(), (RED, GREEN)):
            axes.plot(curve.x, curve.values / 1e6, "--", color=colour, label=name)
        axes.set(ylabel=f"{LABELS[moment][0]} [MN·m]", ylim=(0, None))
        axes.legend(ncols=3, loc="lower right", bbox_to_anchor=(1, 0.97))
    panels[-1].set(xlabel="x, from aft [m]")
    figure.suptitle("Wave moments along the ship")
