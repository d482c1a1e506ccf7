"""The components of the load cases, each found once: given loads, the ship afloat, and the rules."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..analytic import Diagram, Load
from ..core import HulltwistError, Point
from ..stability import HullLoads, Wave, hull_loads, passing_wave
from .cases import GirderAxes, Term, Variant
from .load_case import Distribution
from .plan import LoadPlan
from .rules.iacs import wave_loads
from .rules.particulars import Particulars
from .rules.rule import Rule


@dataclass(frozen=True, eq=False)
class Components:
    """The terms of a plan, whose sums are taken about the `shear_centre` of the main section."""

    plan: LoadPlan
    shear_centre: Point

    @cached_property
    def axes(self) -> GirderAxes:
        """Where the moments act."""
        return GirderAxes(self.plan.length, self.shear_centre, self.plan.centreline)

    @property
    def rule(self) -> Rule:
        """The plan's, for a load that needs one."""
        if self.plan.rule is None:
            raise HulltwistError("there is no [loads.rule] table; add one with draught and block_coefficient")
        return self.plan.rule

    @cached_property
    def particulars(self) -> Particulars:
        """The rule's, with the shear centre."""
        return self.rule.with_shear_centre(self.shear_centre)

    def _given(self, **moments: Diagram) -> Load:
        """It stays about its own axis, so that a factor on a moment scales the torque of its shear force too."""
        return replace(self.axes.nothing, axis=self.plan.axis or self.shear_centre, **moments)

    @cached_property
    def given_torque(self) -> list[Term]:
        """The torque of the model's own numbers."""
        torque = self.plan.torque
        return [] if torque is None else [Term.fixed("given_torque", self._given(torque=torque))]

    def vertical_bending(self, bending: Distribution | None) -> list[Term]:
        """A given moment, or the rule's hogging or sagging one."""
        if isinstance(bending, str):
            return [Term.fixed("rule_wave", self.axes.envelope(getattr(wave_loads(self.particulars), bending)))]
        return [] if bending is None else [Term.fixed("given_bending", self._given(vertical_bending=_read(bending)))]

    def with_still_water(self, moment: Distribution | None) -> list[Term]:
        """The ship afloat, with a still-water moment from a loading manual: beside its own, or in its place."""
        if moment is None:
            return self.afloat
        given = Term.fixed("still_water", self.axes.vertical(_read(moment)))
        if not (self.plan.given_moment_replaces and self.still_water):
            return [*self.afloat, given]
        own = self.still_water.load(self.shear_centre).about(given.variants[0].load.axis)
        return [Term("still_water", (Variant(own.scaled(1, 0, 1), afloat=self.still_water),)), given]

    def horizontal_bending(self, bending: Distribution | None) -> list[Term]:
        """A given moment, or the rule's, which acts either way."""
        if bending is None:
            return []
        if not isinstance(bending, str):
            return [Term.fixed("given_bending", self._given(horizontal_bending=_read(bending)))]
        of_rule = self.rule.society.horizontal_bending
        if of_rule is None:
            raise HulltwistError(f"loads: {self.rule.society.title} has no horizontal moment; give it as numbers")
        return [Term.either_way("rule_wave", {"horizontal": self.axes.horizontal(of_rule(self.particulars))})]

    @cached_property
    def still_water(self) -> HullLoads | None:
        """The balance of the ship in still water, if the plan floats it."""
        return hull_loads(self.plan.floating, self.shear_centre) if self.plan.floating else None

    @cached_property
    def on_wave(self) -> list[HullLoads]:
        """Its balance at each place of the wave that is tried."""
        floating, wave = self.plan.floating, self.plan.wave
        if floating is None or wave is None:
            return []
        if self.plan.passing:
            return passing_wave(floating, self.shear_centre, wave)
        return [hull_loads(floating, self.shear_centre, wave)]

    @cached_property
    def afloat(self) -> list[Term]:
        """Still water, and what the wave adds to it."""
        if self.still_water is None:
            return []
        still = self.still_water.load(self.shear_centre)
        terms = [Term("still_water", (Variant(still, afloat=self.still_water),))]
        crests = [
            Variant(balance.load(self.shear_centre) + still * -1.0, self._crest_label(balance.wave), balance)
            for balance in self.on_wave
        ]
        return [*terms, Term("wave", tuple(crests))] if crests else terms

    def _crest_label(self, wave: Wave | None) -> str:
        if wave is None or not self.plan.passing:
            return ""
        return f"crest at y = {wave.crest_y:.4g} m" if wave.crest_y else f"crest at x = {wave.crest:.4g} m"

    @cached_property
    def rule_torque(self) -> list[Term]:
        """The rule's wave and still-water torque, together in every shape and sign that they may take."""
        shapes = self.rule.society.torques(self.particulars) if self.plan.rule else {}
        waves = Term.either_way("rule_wave", {name: self.axes.torque(wave) for name, (wave, _) in shapes.items()})
        stills = {name: self.axes.torque(still) for name, (_, still) in shapes.items()}
        return [waves, replace(Term.either_way("rule_still_water", stills), in_step=True)] if shapes else []


def _read(moment: Distribution) -> Diagram:
    if not isinstance(moment, Diagram):
        raise HulltwistError("a case in a LoadPlan needs its moments as diagrams; give a Diagram, or use a Model")
    return moment
