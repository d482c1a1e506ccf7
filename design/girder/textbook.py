"""A girder as a hand calculation sees it: thin walls or bare constants, under the torque alone, with no checks."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...analytic import ThinWalled
from ...core import Array, HulltwistError
from ...fem import GirderResult, Theory, envelope, factorise
from ...fem.beam.classical.uniform import UniformBeam, solve_uniform
from ...model import Ship, needed
from ...model.load_plan import given_torque
from ...model.section_spec import ConstantsSpec
from ..crosscheck import section_of
from ..problem import girder_problem, segment_constants
from .analysis import girder_loads
from .cases import SolvedGirder


@dataclass(frozen=True, eq=False)
class TextbookGirder:
    """One ship by one theory, solved as far as it is asked. The ship keeps the results.

    Args:
        ship: From `resolve`. Its section may be given by its constants alone.
        theory: That of the beam.
        stations: Further x in m at which results are wanted.

    Examples:
        >>> from hulltwist import Model, resolve
        >>> from hulltwist.design import TextbookGirder
        >>> section = {"constants": {"torsion_constant": 0.04, "warping_constant": 10}}
        >>> material = {"youngs_modulus": "200 GPa", "shear_modulus": "80 GPa"}
        >>> round(TextbookGirder(resolve(Model(section=section, material=material))).decay, 6)
        0.04
    """

    ship: Ship
    theory: Theory = "vlasov"
    stations: tuple[float, ...] = ()

    @property
    def given(self) -> ConstantsSpec | None:
        """The section's constants, if the model has no plates."""
        return getattr(self.ship.model.section, "constants", None)

    @cached_property
    def thin(self) -> ThinWalled:
        """The main section by thin-walled theory."""
        if self.given:
            raise HulltwistError("it needs the section's plates, and the model has only its constants")
        return section_of(self.ship, self.ship.section, "bredt", crosscheck=False).thin_walled

    @property
    def constants(self) -> ConstantsSpec | ThinWalled:
        """What has the main section's J, Cw and maximum |ω|."""
        return self.given or self.thin

    @property
    def torsional_stiffness(self) -> float:
        """G J."""
        return self.ship.material.shear_modulus * self.constants.torsion_constant

    @property
    def warping_stiffness(self) -> float:
        """E Cw."""
        return self.ship.material.youngs_modulus * self.constants.warping_constant

    @property
    def decay(self) -> float:
        """k = √(G J / E Cw), in 1/m."""
        if not self.warping_stiffness:
            raise HulltwistError("the section does not warp, so it has no k")
        return math.sqrt(self.torsional_stiffness / self.warping_stiffness)

    @property
    def beam(self) -> GirderResult | UniformBeam:
        """The twist and the stress resultants along the girder."""
        return self.ship.once(("uniform", self.theory, self.stations), self._uniform) if self.given else self.walled

    def _uniform(self) -> UniformBeam:
        girder, loads = self.ship.girder, needed(self.ship.model.loads, "loads", "a torque")
        if loads.rule or loads.floats or girder.hatches or girder.segments or girder.taper:
            raise HulltwistError("section.constants is for a uniform girder under a given torque; remove the rest")
        stations = [*np.linspace(0, girder.length, girder.stations), *self.stations]
        warping = self.warping_stiffness * (self.theory != "saint-venant")
        torque = given_torque(loads, girder)
        return solve_uniform(self.torsional_stiffness, warping, torque, (girder.aft, girder.fore), stations)

    @property
    def walled(self) -> GirderResult:
        """The same, with the stresses in every wall."""
        return self.ship.once(("walled", self.theory, self.stations), self._walled)

    def _walled(self) -> GirderResult:
        ship, loads = self.ship, girder_loads(self.ship, self.thin.shear_centre)
        main = section_of(ship, ship.section, "bredt", crosscheck=False)
        constants = segment_constants(ship, main, "bredt", crosscheck=False)
        problem = girder_problem(ship, loads.torque, loads.outlines, constants)
        problem = replace(problem, extra_stations=(*problem.extra_stations, *self.stations))
        return SolvedGirder.under_worst(factorise(problem, self.theory), loads.torques).torsion

    @property
    def normal_stress(self) -> Array | None:
        """The maximum |σ| at each station; None for constants without ω."""
        if not self.given:
            return envelope(self.walled.parts, "normal")
        if self.given.max_omega is None:
            return None
        return np.abs(self.beam.bimoment) * self.given.max_omega / (self.given.warping_constant or 1.0)
