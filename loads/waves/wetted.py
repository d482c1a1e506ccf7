"""The part of a floating hull that is under water, and the size of the panels that suit it."""

import math
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from ...core import Array, HulltwistError, fingerprint, norm, warn
from ...geometry import GRAVITY
from ...geometry.hull.clipping import surface_below
from ...geometry.hull.mesh import area_vectors
from ...stability import Floating
from .surface import strip_edges

MAX_PANELS = 8_000
"""The solver's three matrices then take 3 GB for a hull without symmetry, and a frequency takes minutes."""

USUAL_PANELS = 1_500
"""Enough for the hull's shape, however long the waves are."""

GOOD_RESOLUTION, POOR_RESOLUTION, LEAST_RESOLUTION = 8, 6, 3
"""Panels to a wavelength: what is aimed at, what is warned of, and what is refused."""

NO_HEEL = math.radians(0.05)
"""A smaller list is the round-off of a mesh. Without it a symmetric hull is solved four times as fast."""

DECIMALS = 5
"""Hulls that agree to so many, in metres and in the cosines of directions, differ by round-off alone."""


def frequency_of(wavelength: Array) -> Array:
    """ω = √(g k) in deep water, in rad/s."""
    return np.sqrt(2 * np.pi * GRAVITY / wavelength)


def wavelength_of(frequency: Array) -> Array:
    """λ = 2π g/ω² in deep water, in m."""
    return 2 * np.pi * GRAVITY / frequency**2


WAVELENGTH_SLACK = 1e-3
"""A seaway's frequencies are rounded, which may shorten its shortest wave by this share."""


@dataclass(frozen=True, eq=False)
class WettedHull:
    """All that the water knows of the ship.

    Attributes:
        triangles: Outward, in the ship's axes.
        edges: The cuts between the strips.
        origin: The waterline amidships, on y = 0. Motions, moments and phases are taken there.
        axes: Forward, port and up of the earth, in the ship's axes.
        water_density: In kg/m³.
    """

    triangles: Array
    edges: Array
    origin: Array
    axes: Array
    water_density: float

    @classmethod
    def of(cls, floating: Floating) -> "WettedHull":
        """As it lies at rest."""
        hull, rest = floating.hull, floating.equilibrium
        if abs(rest.heel) < NO_HEEL:
            rest = floating.upright
        triangles, _ = surface_below(hull.triangles, hull.triangles @ rest.axes[2] - rest.buoyancy.level)
        origin = np.array([hull.middle, 0.0, rest.draught(hull.middle)])
        return cls(triangles, strip_edges(*hull.bounds[:, 0]), origin, rest.axes, floating.loading.water_density)

    @cached_property
    def in_water_axes(self) -> Array:
        """The triangles from the origin, with z = 0 on the waterplane."""
        return (self.triangles - self.origin) @ self.axes.T

    @cached_property
    def area(self) -> float:
        """In m²."""
        return float(norm(area_vectors(self.triangles)).sum())

    @cached_property
    def extent(self) -> Array:
        """The length, the breadth and the draught of the box round it."""
        return np.ptp(self.in_water_axes.reshape(-1, 3), axis=0)

    @property
    def first_irregular_frequency(self) -> float:
        """That of the box round the hull, ω² = g k coth(k T), which is below the hull's own."""
        length, breadth, draught = self.extent
        wavenumber = math.pi * math.hypot(1 / length, 1 / breadth)
        return math.sqrt(GRAVITY * wavenumber / math.tanh(wavenumber * draught))

    @cached_property
    def signature(self) -> str:
        """The fingerprint of every field, whichever triangles describe the shape: a change of structure moves them."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        values["triangles"] = _face_corners(self.triangles)
        return fingerprint({name: np.round(value, DECIMALS) for name, value in values.items()})


def _face_corners(triangles: Array) -> Array:
    """The corners of a surface's flat faces, which fix its shape and do not depend on its triangulation.

    Each edge counts +1 at its end and −1 at its start. Edges inside a face cancel, as do the joints of a straight one.

    Returns:
        Sorted rows of a point (3), the direction of an edge there (3), the face's normal (3), and the count.
    """
    triangles = triangles[norm(area_vectors(triangles)) > 10.0 ** (-2 * DECIMALS)]
    starts, ends = triangles.reshape(-1, 3), np.roll(triangles, -1, axis=1).reshape(-1, 3)
    vectors = ends - starts, np.repeat(area_vectors(triangles), 3, axis=0)
    directions, normals = ((vector / norm(vector)[:, None]).round(DECIMALS) for vector in vectors)
    # A line is the same both ways, so its first component that is not zero is made positive.
    directions *= np.sign(np.take_along_axis(directions, (directions != 0).argmax(axis=1)[:, None], axis=1))
    keys = np.vstack([np.hstack([points.round(DECIMALS), directions, normals]) for points in (ends, starts)])
    corners, corner_of = np.unique(keys, axis=0, return_inverse=True)
    counts = np.bincount(corner_of.ravel(), np.repeat([1, -1], len(starts)))
    return np.column_stack([corners, counts])[counts != 0]


def panel_size(hull: WettedHull, shortest_wave: float, given: float | None = None) -> float:
    """The `given` side of a panel, or one that suits the hull and the shortest wave. It warns if it is too large.

    Raises:
        HulltwistError: It would take too many panels, or they would be far too large for that wave.
    """
    finest = math.sqrt(hull.area / MAX_PANELS)
    if given and given < finest:
        raise HulltwistError(
            f"waves.panel_size: {given:g} m would give about {hull.area / given**2:,.0f} panels, above the limit of "
            f"{MAX_PANELS:,}; give {finest * 1.01:.3g} m or more"
        )
    suitable = min(math.sqrt(hull.area / USUAL_PANELS), shortest_wave / GOOD_RESOLUTION)
    # Rounded, so that round-off in the area does not make another mesh.
    size = given or float(f"{max(suitable, finest):.3g}")
    if shortest_wave * (1 + WAVELENGTH_SLACK) >= POOR_RESOLUTION * size:
        return size

    if given and shortest_wave / POOR_RESOLUTION > finest:
        cure = f"set waves.panel_size to {shortest_wave / POOR_RESOLUTION * 0.99:.3g} m or less"
    else:
        cure = f"the limit of {MAX_PANELS:,} panels allows waves from {POOR_RESOLUTION * finest * 1.01:.3g} m on"
    fault = f"panels of {size:.3g} m are too large for a wave {shortest_wave:.4g} m long"
    # A size that the user chose may be for a first look, so it is refused only when a whole wave fits on a panel.
    if shortest_wave < (1 if given else LEAST_RESOLUTION) * size:
        raise HulltwistError(f"waves: {fault}; {cure}")
    warn(f"{fault}, so the loads in waves below {POOR_RESOLUTION * size:.3g} m are rough; {cure}")
    return size
