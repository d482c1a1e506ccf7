"""A taper that lays the section's shell on a hull's surface."""

from dataclasses import dataclass

import numpy as np
import shapely

from ...core import Array, HulltwistError, cross, norm, warn
from ..hull.clipping import slices
from ..section.section import Section
from .taper import Taper

STATIONS = 41

LEAST_SCALE = 0.15
"""Nearer to its ends than where breadth or depth falls to this share, a hull is a stem or a counter and no girder."""

SAME_SECTION = 0.004
"""A hull whose outline is within this share of the section's size of the shell's mid-line has the drawn section."""

MISFIT = 0.05
"""Above this share of its size from every section of the hull, the drawn one belongs to another ship."""

LOWEST_RAY = 0.02
"""The sine of the flattest ray. One along the deck would graze the hull's own deck."""


@dataclass(frozen=True, eq=False)
class HullTaper(Taper):
    """The section is scaled to the hull's breadth and keel at each station, with the deck at side staying level.

    Each point then moves along its ray from the middle of the deck, in the ratio that puts the shell on the hull.
    """

    pole: Array
    """The centreline at the height of the deck at side."""
    shell: Array
    """The drawn envelope as segments (n, 2, 2) about the pole."""
    outlines: tuple[Array, ...]
    """The hull at each station, likewise."""
    is_symmetric: bool

    @classmethod
    def of(cls, triangles: Array, section: Section, length: float) -> "HullTaper":
        """The taper that follows a hull.

        Args:
            triangles: The closed hull (n, 3, 3), in m and in the section's axes.
            section: The drawn one.
            length: Of the girder, which starts at x = 0, in m.

        Raises:
            HulltwistError: The section encloses no single hull, or the hull does not lie along the girder.
        """
        if not isinstance(section.envelope, shapely.Polygon):
            raise HulltwistError("girder.taper: the section encloses no single hull to lay on [hull]; give rows")
        pole = np.array([section.centreline, section.baseline + section.depth])
        ring = shapely.get_coordinates(section.envelope.exterior) - pole
        shell = np.stack([ring[:-1], ring[1:]], axis=1)
        x = np.linspace(0, length, STATIONS)
        # A cut in the plane of a transom is empty or whole by round-off.
        station, _, segments = slices(triangles, x.clip(1e-6 * length, (1 - 1e-6) * length))
        outlines = _with_fine_ends_held([segments[station == index] - pole for index in range(STATIONS)], shell, x)
        is_symmetric = all(abs(sum(_sides(outline))) < SAME_SECTION * section.size for outline in outlines)
        taper = cls(x, np.zeros(STATIONS, dtype=bool), pole, shell, tuple(outlines), is_symmetric)

        drawn = pole + np.vstack([ring, shell.mean(axis=1)])
        misfit = np.array([norm(taper.at_station(drawn, index) - drawn).max() for index in range(STATIONS)])
        if misfit.min() > MISFIT * section.size:
            warn(
                f"girder.taper: the drawn section lies {misfit.min():.2g} m or more from every section of the hull, "
                "and was moved on to it; check that both have the same size, baseline and centreline"
            )
        taper.is_drawn[:] = misfit < SAME_SECTION * section.size
        return taper

    @property
    def keeps_symmetry(self) -> bool:
        """Whether a symmetric section stays so."""
        return self.is_symmetric

    def at_station(self, points: Array, station: int) -> Array:
        """Where points (n, 2) of the drawn section lie at one of the stations."""
        if self.is_drawn[station]:
            return points
        outline = self.outlines[station]
        scales = _extent(outline) / _extent(self.shell)
        scaled = (points - self.pole) * scales
        # Above the deck, and along it, a point follows the deck's edge.
        rays = np.column_stack([scaled[:, 0], np.minimum(scaled[:, 1], -LOWEST_RAY * np.abs(scaled[:, 0]))])
        rays[~rays.any(axis=1)] = 0.0, -1.0
        # The facets of a symmetric hull differ between its sides; one side serves both.
        on_hull = np.column_stack([np.abs(rays[:, 0]), rays[:, 1]]) if self.is_symmetric else rays
        ratio = _reach(on_hull, outline) / _reach(rays, self.shell * scales)
        ratio = np.where(np.isfinite(ratio) & (ratio > 0), ratio, 1.0)
        heights = np.where(scaled[:, 1] < 0, ratio * scaled[:, 1], points[:, 1] - self.pole[1])
        return self.pole + np.column_stack([ratio * scaled[:, 0], heights])


def _sides(outline: Array) -> tuple[float, float]:
    return float(outline[..., 0].min()), float(outline[..., 0].max())


def _extent(outline: Array) -> Array:
    """The breadth of an outline about the pole, and its depth below it."""
    return np.array([np.ptp(outline[..., 0]), -outline[..., 1].min()]) if len(outline) else np.zeros(2)


def _reach(rays: Array, outline: Array) -> Array:
    """The multiple of each ray from the pole at which it first leaves the outline, which runs anticlockwise or not."""
    start, chord = outline[:, 0], outline[:, 1] - outline[:, 0]
    turning = cross(rays[:, None], chord)
    with np.errstate(divide="ignore", invalid="ignore"):
        along_ray, along_chord = cross(start, chord) / turning, cross(start, rays[:, None]) / turning
    leaves = turning * cross(start, chord).sum() > 0
    hit = leaves & (along_ray > 0) & (np.abs(along_chord - 0.5) <= 0.5 + 1e-9)
    return np.where(hit, along_ray, np.inf).min(axis=1)


def _with_fine_ends_held(outlines: list[Array], shell: Array, x: Array) -> list[Array]:
    """Beyond the last station that is still a girder, that station's outline stands."""
    sound = np.flatnonzero([(_extent(outline) >= LEAST_SCALE * _extent(shell)).all() for outline in outlines])
    if len(sound) < 2:
        raise HulltwistError(
            "girder.taper: the hull does not lie along the girder, or is far smaller than the section; "
            "move it with hull.shift so that it runs from x = 0 with its keel at the section's baseline"
        )
    for beyond, word, last in ((sound[0] > 0, "aft", sound[0]), (sound[-1] < len(x) - 1, "forward", sound[-1])):
        if beyond:
            warn(f"{word} of x = {x[last]:.4g} m the hull is too fine to be a girder, and that section was kept")
    nearest = sound[np.abs(np.arange(len(x))[:, None] - sound).argmin(axis=1)]
    return [outlines[index] for index in nearest]
