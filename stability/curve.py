"""A finely sampled righting-lever curve to one side, on which the criteria are measured."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline

from ..geometry import Array, warn
from .floating import Attitude, Floating, ShipLostError

STEP_DEG = 0.05


@dataclass(frozen=True, eq=False)
class Curve:
    """GZ against heel, both positive towards one side. Angles are in degrees."""

    heel: Array
    lever: Array
    downflooding: float | None = None
    """Where the first opening meets the water."""
    deck_edge: float | None = None
    """Where the deck edge amidships does."""

    def within(self, heels: Sequence[float]) -> list[float]:
        """Those of the heels that the curve reaches, with a warning if it does not reach all."""
        reached = [heel for heel in heels if self.heel[0] - 1e-6 <= heel <= self.heel[-1] + 1e-6]
        if len(reached) < len(heels):
            warn(f"outside {self.heel[0]:.0f}° to {self.heel[-1]:.0f}° the ship goes down by an end, and has no GZ")
        return reached

    def raised(self, rise: float) -> "Curve":
        """The curve with G higher by `rise`."""
        return replace(self, lever=self.lever - rise * np.sin(np.radians(self.heel)))

    def crossing(self, lever: float, after: float, rising: bool) -> float | None:
        """The first heel from `after` on at which GZ rises, or falls, through a value."""
        excess = (self.lever - lever) * (1 if rising else -1)
        found = np.flatnonzero((excess[:-1] <= 1e-9) & (excess[1:] > 1e-9) & (self.heel[1:] >= after))
        return (
            float(np.interp(0, excess[found[0] : found[0] + 2], self.heel[found[0] : found[0] + 2]))
            if len(found)
            else None
        )

    def _between(self, start: float, end: float) -> tuple[Array, Array]:
        heel = np.concatenate([[start], self.heel[(self.heel > start) & (self.heel < end)], [max(start, end)]])
        return heel, np.interp(heel, self.heel, self.lever)

    def area(self, start: float, end: float, above: float = 0.0) -> float:
        """∫ (GZ − above) dφ in metre-radians; zero if `end` is not beyond `start`."""
        heel, lever = self._between(start, end)
        return float(np.trapezoid(lever - above, np.radians(heel)))

    def maximum(self, start: float, end: float) -> tuple[float, float]:
        """The heel and the value of the largest GZ in a range."""
        heel, lever = self._between(start, end)
        return float(heel[np.argmax(lever)]), float(lever.max())

    @property
    def rest(self) -> float:
        """The stable equilibrium on this side."""
        start = self.crossing(0.0, 0.0, rising=True)
        return 0.0 if start is None or np.interp(STEP_DEG, self.heel, self.lever) > 0 else max(start, 0.0)

    @property
    def vanishing(self) -> float:
        """Where GZ falls to zero again, or the curve ends."""
        return self.crossing(0.0, self.rest + STEP_DEG, rising=False) or float(self.heel[-1])


def curves_to_each_side(floating: Floating) -> dict[str, Curve]:
    """The curve to starboard and to port. Where the ship would go down by an end, it stops."""
    attitudes = [*reversed(_outward(floating, -1)), floating.upright, *_outward(floating, 1)]
    sampled = np.degrees([each.heel for each in attitudes])
    heel = np.arange(round(sampled[0] / STEP_DEG), round(sampled[-1] / STEP_DEG) + 1) * STEP_DEG
    lever = CubicSpline(sampled, [each.righting_lever for each in attitudes])(heel)
    edge = floating.hull.deck_edge_amidships
    curves = {}
    for name, side in (("starboard", 1), ("port", -1)):
        outward = [each for each in attitudes[::side] if side * each.heel >= 0]
        angles = [_immersion_angle(outward, points) for points in (np.array(floating.hull.openings), edge)]
        curves[name] = Curve(side * heel[::side], side * lever[::side], *angles)
    return curves


def _outward(floating: Floating, side: int) -> list[Attitude]:
    attitudes = [floating.upright]
    for heel in (0.25, 0.5, *range(1, 60), *range(60, 90, 2), *range(90, 181, 5)):
        try:
            attitudes.append(floating.at(side * np.radians(heel), attitudes[-1]))
        except ShipLostError:
            if heel < 1:
                raise
            break
    return attitudes[1:]


def _immersion_angle(attitudes: list[Attitude], points: Array) -> float | None:
    freeboard = np.array([each.freeboard(points) for each in attitudes])
    for index in np.flatnonzero(freeboard <= 0)[:1]:
        pair = [index, max(index - 1, 0)]
        return float(np.interp(0, freeboard[pair], [abs(np.degrees(attitudes[each].heel)) for each in pair]))
    return None
