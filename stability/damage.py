"""Flooding by the exact equilibrium: one case, every one- and two-compartment case, and the floodable length."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np
import scipy

from ..core import Array, Displayed, warn
from ..core.plotting import GREEN, Axes, new_axes
from ..geometry import Compartment, Hull
from ..geometry.hull.compartment import SLIVER
from .criteria import Criterion, DamageRules, damage_criteria, on_the_worse_side, side_to_show
from .curve import SIDES, curves_to_each_side, draw_gz, first_downflooding, mark_downflooding
from .deck_immersion import DeckEdge, deck_edge_used
from .floating import Floating, ShipLostError
from .intact import HEELS_DEG
from .loading import Loading

MARGIN_LINE = 0.076
"""How far the margin line is below the deck edge."""

SAME_HEEL = math.radians(0.01)
"""The fine curve's angle of rest is the exact equilibrium if it is this near."""

DRAWING_SLIP = 0.02
"""A tank and a flooded space that share less of the smaller one have a wall between them, drawn a plate or two out."""

LENGTH_TOLERANCE = 1e-5
"""Of the floodable length, as a share of the hull's."""


@dataclass(frozen=True, eq=False)
class Damage(Displayed):
    """The final waterline and the residual curve. `heel_deg` and `gz` are positive towards `side`."""

    floating: Floating = field(repr=False)
    flooded: tuple[str, ...]
    equilibrium_heel_deg: float
    equilibrium_trim_deg: float
    draught_aft: float
    draught_fore: float
    corner_draughts: dict[str, float]
    gm: float
    side: str
    heel_deg: Array
    gz: Array
    downflooding_deg: float | None
    criteria: tuple[Criterion, ...]
    upright_gm: float | None = None
    """`gm` is that at the equilibrium."""
    downflooding_side: str | None = None
    deck_edge: DeckEdge | None = None

    @property
    def passed(self) -> bool:
        """Whether every criterion is met."""
        return all(each.passed for each in self.criteria)

    def plot_gz(self, ax: Axes | None = None) -> Axes:
        """Draw the residual GZ against the heel, with the equilibrium and the downflooding angle.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        ax = draw_gz(new_axes(ax), self.heel_deg, self.gz, self.side)
        rest = abs(self.equilibrium_heel_deg)
        ax.axvline(rest, color=GREEN, label=f"equilibrium, {rest:.2f}°")
        ax.set_title(f"Residual righting lever: {', '.join(self.flooded)} flooded", parse_math=False)
        return mark_downflooding(ax, self.downflooding_deg, self.downflooding_side, self.side)


def corners(hull: Hull) -> dict[str, tuple[float, float]]:
    """(x, y) of the four corners of the hull's breadth at the perpendiculars."""
    ends, sides = zip(("aft", "fore"), hull.marks), list(zip(("starboard", "port"), hull.bounds[:, 1]))
    return {f"{end}_{side}": (float(x), float(y)) for end, x in ends for side, y in sides}


def flood(hull: Hull, loading: Loading, flooded: Sequence[Compartment], empty: Sequence[Compartment] = ()) -> Floating:
    """The ship with compartments open to the sea.

    A tank that shares more than a sliver with them is breached: its liquid runs out, and all of it takes the sea,
    at its own permeability.

    Args:
        hull: The intact hull.
        loading: What it carried before the damage.
        flooded: The compartments that are open to the sea.
        empty: Its other compartments. One that lies within those flooded takes the sea at its own permeability too.

    Returns:
        The ship, for `damage_stability` or `by_hand`.

    Raises:
        ShipLostError: What is left of the hull cannot carry its weight.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Compartment, Hull, prism
        >>> from hulltwist.stability import Loading, Weight, flood
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> hold = Compartment("hold", x=(20, 30), permeability=1)
        >>> round(flood(hull, loading, [hold]).upright.draught(25), 3)  # 4 m × 50/40
        5.0
    """
    kept, opened, within = [], list(flooded), []
    for tank in loading.tanks:
        name, volume = tank.space.name, tank.solid.volume
        shared = [(space, common) for space in flooded if (common := tank.space.shared_volume(space, hull))]
        if not any(common > DRAWING_SLIP * min(volume, space.volume(hull)) for space, common in shared):
            kept.append(tank)
            for space, common in shared:
                warn(f"tank '{name}' shares only {common:.3g} m³ with '{space.name}', and was taken as intact")
        elif max(common for _, common in shared) > (1 - DRAWING_SLIP) * volume:
            within.append(tank.space)
            warn(f"tank '{name}' is open to the sea; its liquid was taken off the ship")
        else:
            opened.append(tank.space)
            warn(f"tank '{name}' reaches into a flooded space; its liquid was taken off, and all of it was flooded")
    filled = [tank.space for tank in loading.tanks]
    for space in (space for space in empty if space not in filled):
        others = (each for each in flooded if each.permeability != space.permeability)
        common = sum(space.shared_volume(each, hull) for each in others)
        if common and common > (1 - DRAWING_SLIP) * space.volume(hull):
            within.append(space)
            warn(f"the empty '{space.name}' lies in a flooded space, and takes the sea at its own permeability")
        elif common:
            warn(f"the empty '{space.name}' reaches into a flooded space, but was taken as intact; flood it too")
    floating = Floating(hull, replace(loading, tanks=tuple(kept)), _with_inner_spaces(opened, within, hull))
    floating.flooded_names = tuple(space.name for space in opened)
    return floating


def _with_inner_spaces(spaces: list[Compartment], within: list[Compartment], hull: Hull) -> list[Compartment]:
    """Each inner one takes the place of its part of the others, the smallest last."""
    for inner in sorted((each for each in within if each not in spaces), key=lambda each: -each.volume(hull)):
        around = [space for space in spaces if space.shared_volume(inner, hull)]
        if any(space.permeability != inner.permeability for space in around):
            rests = (space.without(inner) if space in around else space for space in spaces)
            spaces = [*(rest for rest in rests if rest and rest.volume(hull) > SLIVER * inner.volume(hull)), inner]
    return spaces


def damage_stability(
    floating: Floating, heels_deg: Sequence[float] = HEELS_DEG, rules: DamageRules = "marpol"
) -> Damage:
    """Assess a flooded ship to both sides.

    Args:
        floating: The ship with its flooded compartments, from `flood`.
        heels_deg: Where the residual GZ is wanted, towards the side that the result names.
        rules: Which survival criteria hold: "marpol" or "load-line".

    Returns:
        The final waterline, the residual curve and the criteria. Draughts, GM and GZ are in m.

    Raises:
        ShipLostError: The ship sinks or capsizes.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Compartment, Hull, prism
        >>> from hulltwist.stability import Loading, Weight, damage_stability, flood
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> hold = Compartment("hold", x=(20, 30), permeability=1)
        >>> round(damage_stability(flood(hull, loading, [hold])).draught_aft, 3)  # 4 m × 50/40
        5.0
    """
    hull, rest, upright_gm = floating.hull, floating.equilibrium, floating.upright.metacentric_height
    curves = curves_to_each_side(floating)
    openings = (*hull.openings, *hull.weathertight_openings)
    by_side = {}
    for name, curve in curves.items():
        # A ship that lolls may come to rest on either side.
        heel = SIDES[name] * math.radians(curve.rest)
        final = rest if abs(heel - rest.heel) < SAME_HEEL else floating.at(heel, rest)
        height = final.freeboard(openings) if openings else None
        if height is not None and height < 0:
            warn("an opening is under water at the final waterline, so the flooding would spread beyond this result")
        by_side[name] = damage_criteria(curve, upright_gm, height, final.freeboard(hull.deck_edge) > 0, rules)
    side = side_to_show(by_side, math.degrees(rest.heel))
    sign = SIDES[side]
    flooding_side, flooding = first_downflooding(curves) or (None, None)
    heels = curves[side].within(heels_deg)
    return Damage(
        floating=floating,
        flooded=floating.flooded_names,
        equilibrium_heel_deg=math.degrees(rest.heel),
        equilibrium_trim_deg=math.degrees(rest.trim),
        draught_aft=rest.draught(hull.marks[0]),
        draught_fore=rest.draught(hull.marks[1]),
        corner_draughts={name: rest.draught(*corner) for name, corner in corners(hull).items()},
        gm=rest.metacentric_height,
        side=side,
        heel_deg=np.array(heels, dtype=float),
        gz=np.array([sign * each.righting_lever for each in floating.through(sign * np.radians(heels))]),
        downflooding_deg=flooding,
        criteria=on_the_worse_side(by_side),
        upright_gm=upright_gm,
        downflooding_side=flooding_side,
        deck_edge=deck_edge_used(hull, curves),
    )


def damage_cases(compartments: Sequence[Compartment], hull: Hull | None = None) -> list[tuple[Compartment, ...]]:
    """Each compartment alone, and each pair that no more than a bulkhead keeps apart.

    Args:
        compartments: All that may be flooded.
        hull: With it, compartments that are meshes are told by their true shape.

    Returns:
        The compartments of each case: first the single ones, then the pairs.

    Examples:
        >>> from hulltwist.geometry import Compartment
        >>> from hulltwist.stability import damage_cases
        >>> holds = [Compartment(name, x=(aft, aft + 10)) for name, aft in (("A", 0), ("B", 10), ("C", 20))]
        >>> ["+".join(hold.name for hold in case) for case in damage_cases(holds)]
        ['A', 'B', 'C', 'A+B', 'B+C']
    """
    pairs = [pair for pair in combinations(compartments, 2) if pair[0].adjoins(pair[1], hull)]
    return [*((space,) for space in compartments), *pairs]


def floodable_length(hull: Hull, loading: Loading, permeability: float = 0.95, points: int = 25) -> tuple[Array, Array]:
    """The longest full-breadth flooding that leaves the upright margin line dry, along the ship.

    The margin line is 76 mm below the deck edge. Near the ends the length is limited by the ship's own.

    Args:
        hull: The intact hull.
        loading: What it carries.
        permeability: The share of the flooded space that takes water.
        points: The number of evenly spaced centres.

    Returns:
        The x of each centre, and the floodable length about it, both in m.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Loading, Weight, floodable_length
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> centres, lengths = floodable_length(hull, loading, permeability=1, points=3)
        >>> round(float(centres[1]), 2), round(float(lengths[1]), 2)  # 50 m × (1 − 4/7.924)
        (25.0, 24.76)
    """
    margin_line = hull.deck_edge - [0, 0, MARGIN_LINE]

    aft, fore = hull.bounds[:, 0]
    tolerance = LENGTH_TOLERANCE * hull.length

    def freeboard(length: float, centre: float) -> float:
        space = Compartment("floodable length", (centre - length / 2, centre + length / 2), permeability=permeability)
        try:
            return Floating(hull, loading, [space]).upright.freeboard(margin_line)
        except ShipLostError:
            return -hull.length

    def longest(centre: float) -> float:
        whole = 2 * min(centre - aft, fore - centre)
        if freeboard(whole, centre) >= 0:
            return whole
        if freeboard(tolerance, centre) < 0:
            return 0.0
        return float(np.asarray(scipy.optimize.brentq(freeboard, tolerance, whole, (centre,), xtol=tolerance)))

    centres = aft + hull.length * (np.arange(points) + 0.5) / points
    return centres, np.array([longest(centre) for centre in centres])
