"""The ship: a model with its files read and its parts built, each once."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Generic, TypeVar

import numpy as np

from ..core import HulltwistError, suggest, warn
from ..core.memo import Memo
from ..core.plausible import warn_of_implausible
from ..geometry import Compartment, Hull, Layout, Material, Section, enclosed_volume
from ..loads import LoadPlan, Rule
from ..stability import Exposure, Floating, Loading, flood
from ..strength import Limits
from .agreement import warn_of_hull_and_structure, warn_of_hull_and_weights
from .floating_parts import compartment_specs, exposure, hull_of, loading_of
from .hull_spec import HullSpec
from .load_plan import load_plan, warn_of_weights
from .model import Girder, Model, needed
from .ship_spec import LoadingSpec

Part = TypeVar("Part")

MOST_SHARED = 16
"""Enough for the files and sections of one design, and few enough that a long sweep does not grow."""

PANEL_FREEBOARD = 0.1
"""As a share of the draught."""


class _ResolvedOnce(Generic[Part]):
    """A part of the ship that is built when first asked for. Its warnings are repeated to everyone who asks."""

    def __init__(self, build: Callable[["Ship"], Part]) -> None:
        self.build = build
        self.__doc__ = build.__doc__

    def __get__(self, ship: "Ship | None", owner: type) -> Part:
        if ship is None:
            return self  # type: ignore[return-value]
        ship.check_values()
        return ship.once(self.build.__name__, lambda: self.build(ship))


@dataclass(frozen=True, eq=False)
class Ship:
    """All that the calculations need of a model, as plain objects in SI units.

    A part is resolved on first use, so a command needs only the tables that it uses. Asking for a part whose table
    is missing or wrong raises `HulltwistError`. A ship keeps its parts, so after a file has changed, make a new one.

    Examples:
        >>> from hulltwist import Ship, example, load_model
        >>> ship = Ship(load_model(example("barge")))
        >>> ship.section.breadth, ship.layout.length
        (32.0, 250.0)
    """

    model: Model
    condition: str | None = None
    """The one loading that is meant, if the model has several."""
    _parts: Memo = field(default_factory=Memo, repr=False)
    shared: Memo = field(default_factory=lambda: Memo(MOST_SHARED), repr=False)
    """Files as read and sections as built, by fingerprint. The ships that `with_values` makes of it share them."""

    def __post_init__(self) -> None:
        # `dataclasses.replace` hands the parts on, even to another model.
        if self._parts.once("model", lambda: self.model) is not self.model:
            object.__setattr__(self, "_parts", Memo())
            self.__post_init__()

    def once(self, key: Hashable, build: Callable[[], Part]) -> Part:
        """The part under a key, built if this is the first call."""
        return self._parts.once(key, build)

    def check_values(self) -> None:
        """Warn of any value of the model that is outside its plausible range. Every part does so."""
        self.once("plausible", lambda: warn_of_implausible(self.model))

    @property
    def girder(self) -> Girder:
        """The girder's length, theory, supports and stations."""
        return needed(self.model.girder, "girder", "length")

    @_ResolvedOnce
    def material(self) -> Material:
        """The hull's material."""
        return self.model.material.build()

    @_ResolvedOnce
    def section(self) -> Section:
        """The main section."""
        return self.model.build_section(self.shared)

    @_ResolvedOnce
    def layout(self) -> Layout:
        """The girder's structure."""
        hull = partial(self.model.taper_hull, self.shared)
        return self.girder.build(self.section, self.material, hull, self.shared, self.model.section)

    @property
    def allowed(self) -> Limits:
        """The limits."""
        return self.model.limits or Limits()

    @_ResolvedOnce
    def rule(self) -> Rule:
        """The rule, with the sizes that it does not state taken from the girder."""
        rule = needed(self.model.loads and self.model.loads.rule, "loads.rule", "draught and block_coefficient")
        return rule.for_girder(self.girder.length, self.section)

    @_ResolvedOnce
    def hull(self) -> Hull:
        """The watertight hull, with its openings."""
        model = self.model
        section = self.section if model.section else None
        layout = self.layout if model.section and model.girder else None
        spec, length = model.hull or HullSpec(), model.girder.length if model.girder else None
        hull = hull_of(spec, section, layout, length, self.shared)
        # Any other hull is drawn from the structure itself.
        if spec.file or spec.outlines or spec.length:
            warn_of_hull_and_structure(hull, section, length)
        return hull

    @_ResolvedOnce
    def exposure(self) -> Exposure:
        """What the weather criterion needs beyond the hull's shape."""
        return exposure(self.model, self.hull)

    def compartments(self, names: Sequence[str] | None = None) -> list[Compartment]:
        """The named compartments, or all."""
        specs = compartment_specs(self.model, names)
        return [self.once(("compartment", spec.name), spec.build) for spec in specs]

    @property
    def conditions(self) -> dict[str, "Ship"]:
        """The ship in each of its loadings, by name. They share all other parts. One lone [loading] has no name."""
        if self.condition is not None or not self.model.conditions:
            return {self.condition or "": self}
        return {name: replace(self, condition=name) for name in self.model.loadings}

    def in_condition(self, name: str) -> "Ship":
        """The ship in one of its named loadings alone."""
        if not self.model.conditions:
            raise HulltwistError("there are no [[conditions]] to choose from; add some, or leave the choice out")
        if name not in self.model.loadings:
            raise HulltwistError(f"there is no condition '{name}'; {suggest(name, self.model.loadings)}")
        return replace(self, condition=name)

    @property
    def loading_spec(self) -> LoadingSpec:
        """The table of its one loading."""
        loadings = self.model.loadings
        if self.condition is None and len(loadings) > 1:
            raise HulltwistError(f"this needs one loading; choose a condition from: {', '.join(loadings)}")
        spec = loadings[self.condition] if self.condition is not None else next(iter(loadings.values()), None)
        return needed(spec, "loading", "mass and centre_of_gravity")

    @property
    def loading(self) -> Loading:
        """The weights and the liquids."""
        return self.once(("loading", self.condition), self._loading)

    def _loading(self) -> Loading:
        loading = loading_of(self.loading_spec, self.hull, self.compartments)
        warn_of_hull_and_weights(self.hull, loading)
        return loading

    def floating(self, flooded: Sequence[str] = ()) -> Floating:
        """The loaded ship, with the named compartments open to the sea. Raises `ShipLostError` if it sinks."""
        key = ("floating", self.condition, *flooded)
        others = self.compartments() if flooded else ()
        return self.once(key, lambda: flood(self._afloat, self.loading, self.compartments(flooded), others))

    @property
    def _afloat(self) -> Hull:
        """The hull. A panel file that ends at this loading's waterline has no freeboard, and is given a little."""
        hull, file = self.hull, self.model.hull and self.model.hull.file
        if not (file and file.suffix.lower() == ".gdf"):
            return hull
        immersed = self.loading.mass / self.loading.water_density / enclosed_volume(hull.triangles)
        height = PANEL_FREEBOARD * float(np.ptp(hull.bounds[:, 2]))
        if abs(immersed - 1) > PANEL_FREEBOARD / 2 or not hull.has_level_top:
            return hull
        warn(
            f"{file.name} ends at the waterline, so its sides were raised by {height:.3g} m; "
            "that serves for linear waves, but stability and damage need the whole hull"
        )
        return hull.with_higher_sides(height)

    @property
    def is_graded(self) -> bool:
        """Whether any steel of any section of the girder has a yield stress."""
        return any(member.yield_stress(self.material) for each in self.layout.sections for member in each.members)

    @property
    def has_loads_afloat(self) -> bool:
        """Whether the girder's loads depend on the loading."""
        loads = self.model.loads
        return bool(loads and loads.floats)

    @property
    def load_plan(self) -> LoadPlan:
        """The sources of load on the girder."""
        return self.once(("load plan", self.condition), self._load_plan)

    def _load_plan(self) -> LoadPlan:
        loads = needed(self.model.loads, "loads", "a torque or a rule")
        floating = self.floating(loads.flood) if loads.floats else None
        if floating:
            warn_of_weights(floating, self.loading_spec, self.girder.length)
        return load_plan(loads, self.girder, self.section, self.layout, floating)


def resolve(model: Model | Ship) -> Ship:
    """The ship of a model. Pass it to several calculations, and they share its parts.

    Args:
        model: A ship is returned as it is. Nothing is built yet, so a fault shows only when its part is asked for.

    Examples:
        >>> from hulltwist import example, load_model, resolve
        >>> ship = resolve(load_model(example("barge")))
        >>> resolve(ship) is ship, ship.section is ship.section
        (True, True)
    """
    return model if isinstance(model, Ship) else Ship(model)


def build_hull(model: Model | Ship) -> Hull:
    """The hull of [hull], or else the sections' outlines along the girder. Open hatches are its openings.

    Args:
        model: It needs [hull], or [section] and [girder].

    Returns:
        The hull, in m and in the ship's axes.

    Raises:
        HulltwistError: A table is missing or wrong, or the surface cannot be closed.

    Examples:
        >>> from hulltwist.model import build_hull, example, load_model
        >>> build_hull(load_model(example("barge"))).length
        250.0
    """
    return resolve(model).hull


def afloat(model: Model | Ship, flooded: Sequence[str] = ()) -> Floating:
    """The loaded ship in the water.

    Args:
        model: It needs a hull and one loading. Of several, choose with `Ship.in_condition`.
        flooded: The names of the compartments that are open to the sea.

    Returns:
        The ship, which gives its `equilibrium`, and its attitude `at` any heel in rad.

    Raises:
        HulltwistError: A table is missing or wrong, a name is unknown, or there are several loadings.
        ShipLostError: The ship weighs more than the hull can displace.

    Examples:
        >>> from hulltwist.model import afloat, example, load_model
        >>> round(afloat(load_model(example("barge-waves"))).equilibrium.draught(125), 2)  # 82,000 t on 250 by 32 m
        10.0
    """
    return resolve(model).floating(flooded)
