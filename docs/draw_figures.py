"""Draw the manual's figures into docs/figures. Run it by hand: python docs/draw_figures.py

Sections, stiffeners, the layout and the sense of twist come from hulltwist itself, so that the figures stay true.
"""

import inspect
from collections.abc import Callable
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from hulltwist.analytic import Diagram
from hulltwist.core import Array, Point
from hulltwist.fem import GirderProblem, solve_girder
from hulltwist.geometry import Bulkhead, Frame, HatchCorner, Layout, Plate, Section, Stiffener, barge, lay_out
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from PIL import Image

FOLDER = Path(__file__).parent / "figures"
INK, FAINT, BLUE, RED, DECK, STRIP = "#2b3540", "#aab2ba", "#2b6cb0", "#c8402a", "#dfe5ea", "#f3cf8e"
DOTS_PER_INCH = 110
PALETTE = 64
"""Colours in a file. Line drawings need few, and the files are a third of the size."""
DRAWN_TWIST = np.radians(12)
"""Large enough to see."""


def canvas(axes: Axes, title: str, across: Point, up: Point) -> None:
    """True to scale, without a frame."""
    axes.set(xlim=across, ylim=up, aspect="equal")
    axes.set_title(title, fontsize=10, color=INK)
    axes.set_axis_off()


def label(axes: Axes, at: Point, text: str, colour: str = INK, ha: str = "center", **style: Any) -> None:
    """Words, centred in height on a point."""
    axes.text(*at, text, color=colour, ha=ha, va="center", **style)


def arrow(axes: Axes, start: Point, end: Point, colour: str = INK, bend: float = 0.0, heads: str = "-|>") -> None:
    """With a positive `bend` it turns anticlockwise."""
    style = {"arrowstyle": heads, "color": colour, "connectionstyle": f"arc3,rad={bend}", "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", end, start, arrowprops=style, annotation_clip=False)


def leader(axes: Axes, text: str, target: Point, at: Point, colour: str = INK) -> None:
    """Words with a thin line to what they name."""
    style = {"arrowstyle": "-", "color": colour, "linewidth": 0.6, "shrinkB": 0}
    axes.annotate(text, target, at, color=colour, ha="center", va="center", arrowprops=style)


def dimension(axes: Axes, start: Point, end: Point, text: str, at: Point, **style: Any) -> None:
    """A measured length, with its words `at` a point."""
    arrow(axes, start, end, BLUE, heads="<|-|>")
    label(axes, at, text, BLUE, **style)


def draw_lines(axes: Axes, lines: Array, colour: str = INK, width: float = 1.8, **style: Any) -> None:
    """Straight pieces, (n, 2, 2)."""
    axes.add_collection(LineCollection(list(lines), colors=colour, linewidths=width, capstyle="projecting", **style))


def twisted_lines(section: Section) -> Array:
    """The section at the free end of a girder under a positive torque, turned about its middle."""
    length = 230.0
    problem = GirderProblem(lay_out(section, length), Diagram.constant(1e8, length), "fixed")
    part = solve_girder(problem, "vlasov").parts[-1]
    nodes = part.walls.nodes
    lift = part.displacement[-1, :, 2]
    # The sense comes from the solver: the slope of the vertical displacement across the ship.
    angle = DRAWN_TWIST * np.sign(np.polyfit(nodes[:, 0], lift, 1)[0])
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    middle = np.array([0.0, section.depth / 2])
    return (part.walls.lines - middle) @ turn + middle


def seen_from_ahead(axes: Axes) -> None:
    """y, z and the sense of twist."""
    section = barge()
    canvas(axes, "Seen from ahead, as in the section plots", (-27, 27), (-12, 30))
    draw_lines(axes, section.walls.lines, FAINT)
    draw_lines(axes, twisted_lines(section), RED)
    arrow(axes, (0, 0), (24, 0))
    arrow(axes, (0, 0), (0, 14))
    label(axes, (25.5, 0), "y")
    label(axes, (0, 15.5), "z")
    arrow(axes, (8, 21), (-8, 21), RED, bend=0.35)
    label(axes, (0, 27), "positive twist, heel and torque", RED)
    label(axes, (-15, -7), "starboard\ngoes down")
    label(axes, (15, -7), "port\ngoes up")
    label(axes, (0, -7), "x points\nat you")


def seen_from_starboard(axes: Axes) -> None:
    """x, z, hogging and trim."""
    canvas(axes, "Seen from starboard", (-16, 128), (-12, 30))
    along = np.linspace(0, 1, 40)
    hog = 16 * along * (1 - along)
    keel = np.column_stack([96 * along, hog])
    deck = np.column_stack([102 * along, hog + 10])
    axes.fill(*np.vstack([keel, deck[::-1]]).T, facecolor=DECK, edgecolor=INK)
    arrow(axes, (0, 0), (110, 0))
    arrow(axes, (0, 0), (0, 22))
    label(axes, (113, 0), "x")
    label(axes, (0, 25), "z")
    label(axes, (0, -5), "aft end")
    label(axes, (50, -5), "baseline")
    label(axes, (50, 22), "positive vertical moment: hogging,\nwith the deck in tension", RED)
    arrow(axes, (102, 20), (110, 6), RED, bend=-0.35)
    label(axes, (112, 26), "positive trim:\nbow down", RED)


def seen_from_above(axes: Axes) -> None:
    """x, y, horizontal bending and the headings of waves."""
    canvas(axes, "Seen from above, with the headings of waves", (-30, 142), (-32, 26))
    axes.fill([0, 84, 100, 84, 0], [-8, -8, 0, 8, 8], facecolor=DECK, edgecolor=INK)
    arrow(axes, (0, 0), (30, 0))
    arrow(axes, (0, 0), (0, 18))
    label(axes, (33, 0), "x")
    label(axes, (0, 22), "y, to port")
    arrow(axes, (36, 11), (70, 11), RED, heads="<|-|>")
    label(axes, (62, 19), "positive horizontal moment:\ntension to port", RED)
    for heading, head in ((0, (-6, 0)), (60, (20, -11)), (90, (55, -11)), (180, (106, 0))):
        # A wave of heading χ runs along (cos χ, sin χ).
        course = np.array([np.cos(np.radians(heading)), np.sin(np.radians(heading))])
        arrow(axes, tuple(head - 12 * course), head, BLUE)
        label(axes, tuple(head - 19 * course), f"{heading}°", BLUE)


def axes_and_signs() -> Figure:
    """The three views."""
    figure = Figure(figsize=(9, 3.7), layout="constrained")
    views = figure.subplot_mosaic([["ahead", "side"], ["ahead", "above"]], width_ratios=[1, 1.25], height_ratios=[5, 6])
    seen_from_ahead(views["ahead"])
    seen_from_starboard(views["side"])
    seen_from_above(views["above"])
    return figure


def barge_dimensions() -> Figure:
    """The keys of the barge, with their defaults."""
    default = {name: parameter.default for name, parameter in inspect.signature(barge).parameters.items()}
    half, depth, floor = default["breadth"] / 2, default["depth"], default["double_bottom_height"]
    deck, girder = default["deck_width"], default["side_girder_offset"]
    inner_width = 2.5
    inner = half - inner_width

    def length(key: str) -> str:
        return f"{key} {default[key]:g} m"

    figure = Figure(figsize=(9, 4.6), layout="constrained")
    axes = figure.subplots()
    canvas(axes, "The barge by its mid-lines, seen from ahead", (-28, 28), (-7, 21))
    draw_lines(axes, barge(inner_side_width=inner_width).walls.lines, FAINT, 1.2, linestyles="dashed")
    draw_lines(axes, barge().walls.lines)
    dimension(axes, (-half, -4.8), (half, -4.8), length("breadth"), (0, -5.8))
    dimension(axes, (0, -1), (girder, -1), length("side_girder_offset"), (0.5, -2), ha="left")
    dimension(
        axes,
        (half + 1, 0),
        (half + 1, floor),
        length("double_bottom_height").replace(" ", "\n", 1),
        (half + 1.6, floor / 2),
        ha="left",
    )
    dimension(axes, (half + 11.6, 0), (half + 11.6, depth), length("depth"), (half + 11, depth / 2), ha="right")
    dimension(axes, (half - deck, depth + 1), (half, depth + 1), length("deck_width"), (half - deck / 2, depth + 2))
    dimension(axes, (deck - half, depth), (half - deck, depth), "section.hatch_width", (0, depth + 1))
    dimension(axes, (inner, 13), (half, 13), "inner_side_width\n(none by default)", (inner - 0.5, 13), ha="right")
    for key, target, at in (
        ("deck_thickness", (deck / 2 - half, depth), (-19, depth + 2.2)),
        ("side_thickness", (-half, 10), (-22, 12)),
        ("inner_side_thickness", (-inner, 11), (-6, 13)),
        ("inner_bottom_thickness", (-10, floor), (-6, 7.5)),
        ("centre_girder_thickness", (0, floor / 2), (6, 5.2)),
        ("side_girder_thickness", (-girder, floor / 2), (-7, -2.6)),
        ("bottom_thickness", (-14, 0), (-20, -2.6)),
    ):
        leader(axes, f"{key}\n{default[key] * 1e3:g} mm", target, at)
    return figure


def row_of(profile: str, spacing: float, **placing: Any) -> tuple[Stiffener]:
    """A plate's one row of stiffeners, with its `side` and `flip`."""
    return (Stiffener(profile, spacing=spacing, **placing),)


def draw_stiffened(axes: Axes, plate: Plate) -> None:
    """A plate with its stiffeners as hulltwist places them, and an arrow from its start to its end."""
    walls = Section([plate]).walls
    draw_lines(axes, walls.lines[walls.stiffener], RED)
    arrow(axes, plate.start, plate.end)
    draw_lines(axes, walls.lines[~walls.stiffener])
    axes.plot(*plate.start, "o", color=INK, markersize=5)


def stiffener_sides() -> Figure:
    """`side` and `flip` on one plate, and the sides that put stiffeners inside a hull."""
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    single, hull = figure.subplots(1, 2)
    canvas(single, "Going from start (dot) to end (arrow)", (-0.2, 5.4), (-0.6, 3.6))
    for z, side, flip, words in (
        (2.8, "left", False, 'side = "left"\n(the default)'),
        (1.8, "right", False, 'side = "right"'),
        (0.0, "left", True, 'side = "left",\nflip = true'),
    ):
        angles = row_of("L 400x200x12/16", 0.8, side=side, flip=flip)
        draw_stiffened(single, Plate((0, z), (3.2, z), 0.012, stiffeners=angles))
        label(single, (3.6, z), words, ha="left")

    canvas(hull, "A port half, with y to the right and z up", (-0.8, 7.4), (-0.9, 5.1))
    hull.plot([0, 0], [-0.3, 4.9], "-.", color=FAINT, linewidth=0.8)
    for start, end, side, words, at in (
        ((0, 0), (5.4, 0), "left", "bottom: left", (2.7, -0.45)),
        ((5.6, 0.1), (5.6, 4.3), "left", "side: left", (6.5, 2.2)),
        ((5.4, 4.5), (2.8, 4.5), "left", "deck: left", (4.1, 4.9)),
        ((0, 1.3), (4.9, 1.3), "right", "tank top: right", (2.4, 1.75)),
    ):
        tees = row_of("T 300x10+200x15", 0.9, side=side)
        draw_stiffened(hull, Plate(start, end, 0.012, stiffeners=tees))
        label(hull, at, words)
    return figure


def draw_plan(axes: Axes, layout: Layout, section: Section, radius: float) -> None:
    """The deck from above, with what lies under it."""
    half, edge = section.breadth / 2, section.hatch_width / 2
    axes.fill_between([0, layout.length], -half, half, facecolor=DECK, edgecolor=INK, linewidth=1.5)
    for start, end in layout.hatches:
        opening = shapely.box(start, -edge, end, edge).buffer(-radius).buffer(radius)
        axes.fill(*opening.exterior.xy, facecolor="white", edgecolor=INK)
    for segment in layout.segments:
        if segment.cross_deck:
            axes.fill_between([segment.start, segment.end], -edge, edge, facecolor=STRIP, edgecolor=INK)
    frames = [frame.x for frame in layout.frames]
    for inner, outer in ((edge, half), (-edge, -half)):
        axes.vlines(frames, inner, outer, color=BLUE, linewidth=0.7)
    axes.vlines([bulkhead.x for bulkhead in layout.bulkheads], -half, half, color=RED, linewidth=2)


def hatches() -> Figure:
    """The keys of `[girder]` on a plan."""
    section = barge()
    openings, bulkheads = [(14, 56), (62, 104)], [0, 10, 59, 108, 120]
    spacing, radius, length = 4, 2.5, 120
    layout = lay_out(
        section,
        length,
        openings,
        [Bulkhead(x, 0.014) for x in bulkheads],
        frames=[Frame(x) for x in range(0, length, spacing)],
        corner=HatchCorner(radius, radius),
    )
    figure = Figure(figsize=(9, 4), layout="constrained")
    axes = figure.subplots()
    canvas(axes, "The deck from above", (-4, 128), (-29, 26))
    draw_plan(axes, layout, section, radius)
    half, edge = section.breadth / 2, section.hatch_width / 2
    arrow(axes, (0, -half - 3), (length + 5, -half - 3))
    label(axes, (length + 7, -half - 3), "x")
    for x in (0, *chain(*openings), length):
        axes.plot([x, x], [-half - 3.7, -half - 2.3], color=INK, linewidth=0.8)
        label(axes, (x, -half - 5.5), f"{x:g}")
    label(axes, (length / 2, -half - 10.5), f"length = {length},  hatches = {[list(span) for span in openings]}")
    dimension(axes, (20, -edge), (20, edge), "section.hatch_width", (21.5, 5), ha="left")
    leader(axes, "cross-deck strip: a gap shorter\nthan a third of the hatch's width", (57.3, -3), (38.5, -5))
    leader(axes, f"frames = [{{ spacing = {spacing} }}]", (28, half - 1), (28, half + 6), BLUE)
    leader(axes, f"bulkheads at x = {bulkheads}", (59, half - 1), (70, half + 6), RED)
    leader(axes, "plated over, with\nsection.cover_thickness", (114, edge - 4), (112, half + 6))
    inset = radius * (1 - np.sqrt(0.5))
    leader(axes, f"corner_radius = {radius}", (openings[1][1] - inset, edge - inset), (87, 4))
    return figure


FIGURES: dict[str, Callable[[], Figure]] = {
    "axes": axes_and_signs,
    "barge": barge_dimensions,
    "stiffeners": stiffener_sides,
    "hatches": hatches,
}


def main() -> None:
    """Write every figure."""
    rcParams["font.size"] = 9
    FOLDER.mkdir(exist_ok=True)
    for name, draw in FIGURES.items():
        path = FOLDER / f"{name}.png"
        draw().savefig(path, dpi=DOTS_PER_INCH)
        Image.open(path).convert("RGB").quantize(PALETTE, Image.Quantize.FASTOCTREE).save(path, optimize=True)
        print(path)


if __name__ == "__main__":
    main()
