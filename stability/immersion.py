"""The exact volume and waterplane of a solid below any plane: the core of every hydrostatic result."""

from dataclasses import dataclass

import numpy as np

from ..geometry import Array, count_below, cut, norm
from .roots import rising_root


@dataclass(frozen=True, eq=False)
class Immersion:
    """The part of a solid with up · r < level."""

    level: float
    volume: float
    centre: Array
    """The centroid of the volume."""
    wetted_area: float
    waterplane_area: float
    flotation: Array
    """The centroid of the waterplane."""
    inertia: Array
    """∫ r rᵀ dA over the waterplane, about its centroid."""
    waterline: Array


class Solid:
    """Closed surfaces, each counted with a weight: a hull with 1, a flooded compartment in it with −μ.

    Each wet triangle spans a tetrahedron with a point of the waterplane, which then adds nothing itself. The
    tetrahedra's integrals are linear in terms that are found once, so only the cut triangles need new work.
    """

    def __init__(self, *parts: tuple[Array, float]) -> None:
        triangles = np.concatenate([surface for surface, _ in parts])
        self.weights = np.repeat([weight for _, weight in parts], [len(surface) for surface, _ in parts])
        self.origin = (triangles.min(axis=(0, 1)) + triangles.max(axis=(0, 1))) / 2
        self._triangles = triangles - self.origin
        self._terms = _terms(self._triangles) * self.weights[:, None]
        self.volume = float(self._terms[:, 0].sum() / 6)
        self.size = float(np.abs(self._triangles).max() * 2)

    @property
    def triangles(self) -> Array:
        """All its triangles, in the order of `weights`."""
        return self._triangles + self.origin

    def _heights(self, up: Array) -> Array:
        return (self._triangles.reshape(-1, 3) @ up).reshape(-1, 3)

    def immerse(self, up: Array, level: float) -> Immersion:
        """What lies below the plane up · r = level."""
        return self._below(up, self._heights(up), level)

    def _below(self, up: Array, heights: Array, level: float) -> Immersion:
        offset = level - up @ self.origin
        apex, heights = offset * up, heights - offset
        count = count_below(heights)
        crossing = np.flatnonzero((count == 1) | (count == 2))
        pieces = cut(self._triangles[crossing], heights[crossing])
        signs = np.where(pieces.tip_is_below, 1.0, -1.0) * self.weights[crossing]
        tips = _terms(pieces.tips)
        total = (count > 1).astype(float) @ self._terms + signs @ tips
        volume = (total[0] - apex @ total[1:4]) / 6
        moment = ((total[4:7] - apex @ total[7:16].reshape(3, 3)) / 6 + volume * apex) / 4

        first, second = (pieces.crossings - apex).transpose(1, 0, 2)
        areas = -signs * (_cross(first, second) @ up) / 2
        area, both = float(areas.sum()), first + second
        afloat = area > 1e-14 * self.size**2
        shift = areas @ both / (3 * area) if afloat else np.zeros(3)
        inertia = sum((each.T * areas) @ each for each in (first, second, both)) / 12 - area * np.outer(shift, shift)
        return Immersion(
            level=level,
            volume=float(volume),
            centre=self.origin + (moment / volume if volume > 0 else apex),
            wetted_area=float(total[16]),
            waterplane_area=area if afloat else 0.0,
            flotation=self.origin + apex + shift,
            inertia=inertia if afloat else np.zeros((3, 3)),
            waterline=pieces.crossings + self.origin,
        )

    def fill(self, up: Array, volume: float, through: Array | None = None) -> Immersion:
        """The immersion that has a given volume. The search starts from a plane `through` a point."""
        heights = self._heights(up)
        low, high = heights.min() + up @ self.origin, heights.max() + up @ self.origin
        if volume >= self.volume * (1 - 1e-12):
            return self._below(up, heights, high + 1e-9 * self.size)

        def excess(level: float) -> tuple[float, float, Immersion]:
            state = self._below(up, heights, level)
            return state.volume - volume, state.waterplane_area, state

        start = low + (high - low) * volume / self.volume if through is None else float(up @ through)
        return rising_root(excess, start, low, high, 1e-11 * self.volume)[1]


def _cross(a: Array, b: Array) -> Array:
    return a[:, [1, 2, 0]] * b[:, [2, 0, 1]] - a[:, [2, 0, 1]] * b[:, [1, 2, 0]]


def _terms(triangles: Array) -> Array:
    """With N twice the area vector, S the sum of the corners and D their determinant: D, N, D S, N Sᵀ and the area."""
    a, b, c = triangles.transpose(1, 0, 2)
    normal, corners = _cross(b - a, c - a), a + b + c
    determinant = (a * normal).sum(axis=1, keepdims=True)
    outer = (normal[:, :, None] * corners[:, None]).reshape(-1, 9)
    return np.hstack([determinant, normal, determinant * corners, outer, norm(normal)[:, None] / 2])
