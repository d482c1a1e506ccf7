"""The components of the load cases, each found once: given loads, the ship afloat, and the rules."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..analytic import Diagram, Load
from ..core import HulltwistError, Point
from ..stability import HullLoads, Wave, hull_loads, passing_wave
from .cases import Term, Variant
from .plan import Bending, LoadPlan
from .rules import SAMPLES, Particulars, rule_bending, turk_loydu_parts
from .rules.korean_register import SEAS, RuleCase, oblique_torques


@dataclass(frozen=True, eq=False)
class Components:
    """The terms of a plan, whose sums are taken about the `shear_centre` of the main section."""

    plan: LoadPlan
    shear_centre: Point

    @cached_property
    def nothing(self) -> Load:
        """The zero load."""
        return Load.none(self.plan.length, self.shear_centre)

    @cached_property
    def particulars(self) -> Particulars:
        """The rule's, with the shear centre."""
        rule = self.plan.rule
        if rule is None:
            raise HulltwistError("there is no [loads.rule] table; add one with draught and block_coefficient")
        return rule.with_shear_centre(self.shear_centre)

    def _load(self, **moments: Diagram) -> Load:
        return self.nothing + replace(self.nothing, **moments)

    def _given(self, **moments: Diagram) -> Load:
        """It stays about its own axis, so that a factor on a moment scales the torque of its shear force too."""
        return replace(self.nothing, axis=self.plan.axis or self.shear_centre, **moments)

    def _vertical(self, moment: Diagram) -> Load:
        """Weight and buoyancy act on the centreline, wherever the shear centre is."""
        return replace(self._load(vertical_bending=moment), axis=(self.plan.centreline, self.shear_centre[1]))

    @cached_property
    def given_torque(self) -> list[Term]:
        """The torque of the model's own numbers."""
        torque = self.plan.torque
        return [] if torque is None else [Term.fixed("given_torque", self._given(torque=torque))]

    def vertical_bending(self, bending: Bending) -> list[Term]:
        """A given moment, or the rule's hogging or sagging one."""
        if isinstance(bending, str):
            return [Term.fixed("rule_wave", self._vertical(rule_bending(self.particulars, bending)))]
        return [] if bending is None else [Term.fixed("given_bending", self._given(vertical_bending=bending))]

    def with_still_water(self, moment: Diagram | None) -> list[Term]:
        """The ship afloat, with a still-water moment from a loading manual: beside her own, or in its place."""
        if moment is None:
            return self.afloat
        given = Term.fixed("still_water", self._vertical(moment))
        if not (self.plan.given_moment_replaces and self.still_water):
            return [*self.afloat, given]
        own = self.still_water.load(self.shear_centre).about(given.variants[0].load.axis)
        return [Term("still_water", (Variant(own.scaled(1, 0, 1), afloat=self.still_water),)), given]

    def horizontal_bending(self, bending: Bending) -> list[Term]:
        """A given moment, or the rule's, which acts either way."""
        if not isinstance(bending, str):
            return [] if bending is None else [Term.fixed("given_bending", self._given(horizontal_bending=bending))]
        load = self._load(horizontal_bending=rule_bending(self.particulars, bending))
        return [Term.either_way("rule_wave", {"horizontal": load})]

    @cached_property
    def still_water(self) -> HullLoads | None:
        """The balance of the ship in still water, if the plan floats her."""
        return hull_loads(self.plan.floating, self.shear_centre) if self.plan.floating else None

    @cached_property
    def on_wave(self) -> list[HullLoads]:
        """Her balance at each place of the wave that is tried."""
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
        name = self.plan.rule.name if self.plan.rule else None
        if name is None:
            return []
        if name == "korean-register":
            shapes = {f"{sea} torque": parts for sea, parts in self._oblique_torques.items()}
        else:
            still, wave = turk_loydu_parts(self.particulars, SAMPLES)
            x = SAMPLES * self.particulars.length
            shapes = {"rule torque": (self._load(torque=Diagram(x, wave)), self._load(torque=Diagram(x, still)))}
        waves = Term.either_way("rule_wave", {label: wave for label, (wave, _) in shapes.items()})
        stills = Term.either_way("rule_still_water", {label: still for label, (_, still) in shapes.items()})
        return [waves, replace(stills, in_step=True)]

    @cached_property
    def _oblique_torques(self) -> dict[str, tuple[Load, Load]]:
        """The wave and the still-water torque of each oblique sea."""
        torques = {sea: oblique_torques(self.particulars, sea) for sea in SEAS}
        return {sea: (self._load(torque=wave), self._load(torque=still)) for sea, (wave, still) in torques.items()}

    def rule_case(self, case: RuleCase) -> list[Term]:
        """The rule's own part of one of the Korean Register's cases."""
        (vertical,) = self.vertical_bending("hogging" if case.vertical > 0 else "sagging")
        terms = [vertical.scaled(0.0, abs(case.vertical), 0.0)]
        if case.sea is None:
            return terms
        # The rule's sign of horizontal bending against torque is not matched to these axes, so both are tried.
        (horizontal,) = self.horizontal_bending("rule")
        terms.append(horizontal.scaled(0.0, 0.0, abs(case.horizontal)))
        wave, still = self._oblique_torques[case.sea]
        return [
            *terms,
            Term.fixed("rule_wave", wave * case.torque),
            Term.fixed("rule_still_water", still * case.torque),
        ]
