"""Intact stability: the GZ and KN curves, the criteria, the limiting KG and the roll period."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import scipy

from ..core import Array, Displayed, Point3, as_point3, require_positive, warn
from ..core.plotting import STEEL, Axes, new_axes
from ..geometry import GRAVITY
from .criteria import (
    Criterion,
    general_criteria,
    nearest_to_failing,
    on_the_worse_side,
    side_to_show,
    weathertight_criterion,
)
from .curve import Curve, curves_to_each_side, draw_gz, first_downflooding, mark_downflooding
from .deck_immersion import DeckEdge, deck_edge_used
from .floating import Attitude, Floating
from .weather import Exposure, Weather
from .weight_list import Item, weight_list

HEELS_DEG = tuple(range(0, 91, 5))

KG_STEPS = 40
"""The limiting KG is first looked for in so many steps down from GM = 0, as a higher G can also meet a criterion."""

KG_TOLERANCE = 1e-4


def roll_period(radius_of_gyration: float, gm: float) -> float:
    """The natural period of small rolls: T = 2πK / √(g GM).

    Args:
        radius_of_gyration: K in m, added inertia included.
        gm: In m.

    Returns:
        T in s.

    Raises:
        HulltwistError: Either is not above zero.

    Examples:
        >>> from hulltwist.stability import roll_period
        >>> round(roll_period(radius_of_gyration=5, gm=1), 2)
        10.03
    """
    require_positive("roll period", radius_of_gyration=radius_of_gyration, gm=gm)
    return 2 * math.pi * radius_of_gyration / math.sqrt(GRAVITY * gm)


def gm_from_roll_period(radius_of_gyration: float, period: float) -> float:
    """GM from a timed roll: GM = (2πK/T)² / g.

    Args:
        radius_of_gyration: K in m, added inertia included.
        period: T in s, of a whole roll there and back.

    Returns:
        GM in m.

    Raises:
        HulltwistError: Either is not above zero.

    Examples:
        >>> from hulltwist.stability import gm_from_roll_period
        >>> round(gm_from_roll_period(radius_of_gyration=5, period=10), 3)
        1.006
    """
    require_positive("roll period", radius_of_gyration=radius_of_gyration, period=period)
    return (2 * math.pi * radius_of_gyration / period) ** 2 / GRAVITY


@dataclass(frozen=True, eq=False)
class IntactStability(Displayed):
    """The curve at the heels asked for. The criteria come from a finer one, each to its worse side."""

    floating: Floating = field(repr=False)
    displacement: float
    centre_of_gravity: Point3
    gm: float
    """Upright, free surfaces included."""
    free_surface_correction: float
    equilibrium_heel_deg: float
    equilibrium_trim_deg: float
    draught_aft: float
    draught_fore: float
    heel_deg: Array
    gz: Array
    kn: Array
    side: str
    downflooding_deg: float | None
    vanishing_deg: float
    limiting_kg: float | None
    """The highest KG that meets every criterion; None if none does."""
    radius_of_gyration: float
    roll_period: float | None
    criteria: tuple[Criterion, ...]
    downflooding_side: str | None = None
    deck_edge: DeckEdge | None = None

    @property
    def weights(self) -> list[Item]:
        """The weights and the liquids that make up the displacement."""
        return weight_list(self.floating)

    def attitude(self, heel_deg: float = 30.0) -> Attitude:
        """The ship held at a heel."""
        return self.floating.through([math.radians(heel_deg)])[0]

    @property
    def passed(self) -> bool:
        """Whether every criterion is met."""
        return all(each.passed for each in self.criteria)

    def plot_gz(self, ax: Axes | None = None) -> Axes:
        """Draw GZ against the heel, with the slope of GM and the downflooding angle.

        Args:
            ax: The axis to draw on, which is returned. By default that of a new figure.
        """
        ax = draw_gz(new_axes(ax), self.heel_deg, self.gz, "starboard")
        start = np.interp(0, self.heel_deg, self.gz) if self.equilibrium_heel_deg else 0.0
        # The tangent has risen by GM at one radian.
        ax.plot([0, 57.3], [start, start + self.gm], ":", color=STEEL, label=f"slope of GM, {self.gm:.3f} m")
        ax.set_title("Righting lever, free trim")
        return mark_downflooding(ax, self.downflooding_deg, self.downflooding_side, "starboard")


@dataclass(frozen=True, eq=False)
class IntactCriteria:
    """The criteria of one loading, which can be asked again with G higher or lower."""

    floating: Floating
    curves: dict[str, Curve]
    weather: Weather

    @classmethod
    def of(cls, floating: Floating, exposure: Exposure | None = None) -> "IntactCriteria":
        """Find the curves to both sides, and measure the hull for the weather."""
        return cls(floating, curves_to_each_side(floating), Weather.of(floating, exposure or Exposure()))

    @property
    def kg(self) -> float:
        """The z of G."""
        return float(self.floating.upright.gravity[2])

    def by_side(self, rise: float = 0.0) -> dict[str, list[Criterion]]:
        """All eight to each side, with G higher by `rise` and the trim as it is.

        They take weathertight openings as closed, so one that is under water at rest adds a ninth, which fails.
        """
        gm = self.floating.upright.metacentric_height - rise
        raised = {side: curve.raised(rise) for side, curve in self.curves.items()}
        by_side = {
            side: general_criteria(curve, gm) + self.weather.criteria(curve, self.kg + rise, gm)
            for side, curve in raised.items()
        }
        openings = {side: criterion for side, curve in raised.items() if (criterion := weathertight_criterion(curve))}
        if not all(criterion.passed for criterion in openings.values()):
            for side, criterion in openings.items():
                by_side[side].append(criterion)
        return by_side

    def _weakest(self, rise: float) -> Criterion:
        return nearest_to_failing([criterion for criteria in self.by_side(rise).values() for criterion in criteria])

    def limit(self) -> tuple[float | None, str]:
        """The highest KG that meets every criterion, and the one that stops it. If none does, the one that fails."""
        highest, lowest = self.floating.upright.metacentric_height, self.weather.keel - self.kg
        rises, step = np.linspace(highest, lowest, KG_STEPS + 1, retstep=True)
        passing = next((rise for rise in rises if self._weakest(rise).passed), None)
        if passing is None:
            return None, self._weakest(lowest).name
        edge = scipy.optimize.bisect(
            lambda rise: 1 if self._weakest(rise).passed else -1, passing, passing - step, xtol=KG_TOLERANCE
        )
        rise = float(np.asarray(edge))
        return self.kg + rise - KG_TOLERANCE, self._weakest(rise + KG_TOLERANCE).name


def intact_stability(
    floating: Floating,
    heels_deg: Sequence[float] = HEELS_DEG,
    exposure: Exposure | None = None,
    radius_of_gyration: float | None = None,
) -> IntactStability:
    """Free-trim stability of a loaded hull, checked to both sides.

    Args:
        floating: The intact ship.
        heels_deg: Where GZ and KN are wanted; positive to starboard.
        exposure: What the weather criterion needs beyond the hull's shape.
        radius_of_gyration: In roll, in m, added inertia included; by default 0.4 of the waterline's breadth.

    Returns:
        The curve and the criteria. GZ, KN, GM, KG and draughts are in m, the displacement in kg, and the roll period in
        s.

    Raises:
        ShipLostError: The ship sinks or capsizes.

    Examples:
        >>> import shapely
        >>> from hulltwist.geometry import Hull, prism
        >>> from hulltwist.stability import Floating, Loading, Weight, intact_stability
        >>> hull = Hull(prism(shapely.box(-5, 0, 5, 8), 0, 50))
        >>> loading = Loading((Weight(2050e3, (25, 0, 3), extent=(0, 50)),))  # a draught of 4 m
        >>> result = intact_stability(Floating(hull, loading), heels_deg=[30])
        >>> round(result.gm, 3), result.gz.round(3).tolist()  # GM = T/2 + B²/12T − KG
        (1.083, [0.715])
    """
    rest, upright, loading = floating.equilibrium, floating.upright, floating.loading
    rules = IntactCriteria.of(floating, exposure)
    by_side = rules.by_side()
    side = side_to_show(by_side, math.degrees(rest.heel))
    flooding_side, flooding = first_downflooding(rules.curves) or (None, None)
    _warn_of_doubts(rules)
    if flooding is not None and flooding < max(map(abs, heels_deg), default=0):
        warn(
            f"an opening goes under at {flooding:.1f}° to {flooding_side}; "
            "beyond that GZ is for a hull that lets no water in"
        )

    heels = rules.curves["starboard"].within(heels_deg)
    attitudes = floating.through(np.radians(heels))
    free_surface = float(upright.axes[1] @ loading.gravity(upright.axes[2])[1] @ upright.axes[1])
    radius = radius_of_gyration or floating.default_radius_of_gyration
    aft, fore = floating.hull.marks
    return IntactStability(
        floating=floating,
        displacement=loading.mass,
        centre_of_gravity=as_point3(upright.gravity),
        gm=upright.metacentric_height,
        free_surface_correction=free_surface + loading.stated_free_surface,
        equilibrium_heel_deg=math.degrees(rest.heel),
        equilibrium_trim_deg=math.degrees(rest.trim),
        draught_aft=rest.draught(aft),
        draught_fore=rest.draught(fore),
        heel_deg=np.array(heels, dtype=float),
        gz=np.array([attitude.righting_lever for attitude in attitudes]),
        kn=np.array([keel_lever(attitude) for attitude in attitudes]),
        side=side,
        downflooding_deg=flooding,
        vanishing_deg=rules.curves[side].vanishing,
        limiting_kg=rules.limit()[0],
        radius_of_gyration=radius,
        roll_period=floating.natural_roll_period(radius),
        criteria=on_the_worse_side(by_side),
        downflooding_side=flooding_side,
        deck_edge=deck_edge_used(floating.hull, rules.curves),
    )


def keel_lever(attitude: Attitude) -> float:
    """KN: the lever of the buoyancy about y = z = 0."""
    return float(-attitude.buoyancy.centre @ attitude.axes[1])


def _warn_of_doubts(rules: IntactCriteria) -> None:
    floating = rules.floating
    rest, gm = floating.equilibrium, floating.upright.metacentric_height
    warn(*rules.weather.doubts(rules.kg, gm))
    if gm <= 0:
        warn(f"GM is {gm:.3f} m: the ship is unstable upright and rests at {abs(math.degrees(rest.heel)):.2f}°")
    if rest.freeboard(floating.hull.deck_edge) < 0:
        warn("the deck edge is under water where the ship rests; check the loading, or give hull.deck_edge")
