"""A model's cross curves and limiting KG."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core import Displayed, HulltwistError, warn
from ...core.plotting import Axes, new_axes
from ...geometry import SEA_WATER
from ...model import Model, Ship, resolve
from ...stability import HEELS_DEG, CrossCurve, KgLimit, cross_curves, level_draughts, limiting_kg_curve

MOST_CURVES = 12
"""More heels than this are thinned out in the plot."""

USUAL_DRAUGHTS = np.arange(2, 9) / 10
"""As shares of the depth, from a light ship to a deeply laden one."""


@dataclass(frozen=True)
class CrossCurves(Displayed):
    """KN over displacement and heel."""

    heel_deg: tuple[float, ...]
    rows: tuple[CrossCurve, ...]

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw KN against the displacement in tonnes, with a curve for each of up to twelve heels.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        ax = new_axes(ax)
        tonnes = [row.displacement / 1e3 for row in self.rows]
        levers = np.array([row.kn for row in self.rows], dtype=float).T
        step = -(-len(levers) // MOST_CURVES)
        for heel, kn in zip(self.heel_deg[::step], levers[::step]):
            ax.plot(tonnes, kn, ".-", label=f"{heel:g}°")
        ax.set(title="Cross curves, free trim", xlabel="displacement [t]", ylabel="KN [m]")
        ax.legend(title="heel")
        return ax


def model_cross_curves(
    model: Model | Ship,
    draughts: Sequence[float] | None = None,
    displacements: Sequence[float] | None = None,
    heels_deg: Sequence[float] = HEELS_DEG,
) -> CrossCurves:
    """KN of a ship that floats level when upright, and is free to trim as it heels.

    Args:
        model: It needs a hull. The water is that of the chosen or the first loading, or else the sea.
        draughts: In m from z = 0; by default from 0.2 to 0.8 of the depth.
        displacements: In kg, in place of the draughts.
        heels_deg: Positive to starboard.

    Returns:
        For each draught, the displacement in kg, and KN in m at each heel.

    Raises:
        HulltwistError: Both draughts and displacements are given, or the hull cannot float at one.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import model_cross_curves
        >>> curves = model_cross_curves(load_model(example("barge")), draughts=[10], heels_deg=[10])
        >>> round(curves.rows[0].kn[0], 3)  # wall-sided: (KM + ½ BM tan² φ) sin φ
        2.373
    """
    ship = resolve(model)
    rows = cross_curves(ship.hull, _draughts(ship, draughts, displacements), heels_deg, _water_density(ship))
    return CrossCurves(tuple(map(float, heels_deg)), tuple(rows))


def model_limiting_kg(
    model: Model | Ship, draughts: Sequence[float] | None = None, displacements: Sequence[float] | None = None
) -> list[KgLimit]:
    """The highest KG that meets the intact criteria, for a ship that floats level.

    Args:
        model: It needs a hull. The water is that of the chosen or the first loading, or else the sea.
        draughts: In m from z = 0; by default from 0.2 to 0.8 of the depth.
        displacements: In kg, in place of the draughts.

    Returns:
        For each draught, the displacement in kg, KG in m from z = 0, the least GM in m, and the criterion that sets
        them.

    Raises:
        HulltwistError: Both draughts and displacements are given, or the hull cannot float at one.

    Examples:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.design import model_limiting_kg
        >>> (limit,) = model_limiting_kg(load_model(example("barge")), draughts=[10])
        >>> round(limit.limiting_kg, 2), round(limit.least_gm, 2)  # their sum is KM
        (6.81, 6.72)
    """
    ship = resolve(model)
    return limiting_kg_curve(ship.hull, _draughts(ship, draughts, displacements), ship.exposure, _water_density(ship))


def _water_density(ship: Ship) -> float:
    """That of the chosen condition, or else of the first."""
    if ship.condition is not None:
        return ship.loading_spec.water_density
    densities = [loading.water_density for loading in ship.model.loadings.values()] or [SEA_WATER]
    if len(set(densities)) > 1:
        warn(
            f"the curves are for water of {densities[0]:g} kg/m³, as in the first condition; --condition picks another"
        )
    return densities[0]


def _draughts(ship: Ship, draughts: Sequence[float] | None, displacements: Sequence[float] | None) -> Sequence[float]:
    if draughts and displacements:
        raise HulltwistError("give draughts or displacements, not both")
    hull = ship.hull
    if displacements:
        return level_draughts(hull, displacements, _water_density(ship))
    keel, deck = hull.section(hull.middle)[..., 1].min(), hull.deck_edge_amidships[:, 2].min()
    return draughts or [float(f"{keel + share * (deck - keel):.4g}") for share in USUAL_DRAUGHTS]
