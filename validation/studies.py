"""The deck-width thesis's three studies, solved without its mistakes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..analytic import Diagram, ThinWalled, quadratics, solve_bredt
from ..analytic.closed_forms import VlasovBeam
from ..core import Array, collect_warnings
from ..fem import GirderProblem, GirderResult, SolidSection, solve_girder, solve_section
from ..geometry import Material, Section, barge, lay_out
from ..loads import rules

THESIS = (
    "E. U. Yüncüoğlu, Güverte Genişliğinin Burulma Zorlamasına Etkisinin İncelenmesi (MSc thesis, advisor A. Özdamar). "
    "Values of its running text, quoted second-hand; its tables were not at hand."
)
OPEN_WIDTHS = (0.0, 3.5, 4.0, 4.5, 5.0, 5.5)
SLIT, CLOSED = 15.999, 16.0
UNIFORM_TORQUE, CONSTANT_TORQUE = 560e3, 2.16e8
HOLD, LENGTH = 230.0, 250.0
FITTED_DRAUGHT, FITTED_CARGO = 10.985, 123e6
FITTED = (
    "The Türk Loydu formulas are recalled; the draught (10.985 m) and the "
    "cargo (123,000 t) are fitted to the printed coefficients."
)
STEEL = Material()


@dataclass(frozen=True, eq=False)
class Study:
    """The thesis's barge at one deck width. Each result is computed when it is first asked for.

    Args:
        deck_width: Of the deck on each side of the hatch, in m: from 0 to 16, which closes the section.

    Examples:
        >>> from hulltwist.validation import Study
        >>> round(Study(deck_width=4).thin.cell_torsion_constant, 3)
        5.52
    """

    deck_width: float

    @cached_property
    def section(self) -> Section:
        """The barge."""
        return barge(self.deck_width)

    @cached_property
    def thin(self) -> ThinWalled:
        """Its thin-walled solution."""
        return solve_bredt(self.section)

    @cached_property
    def solid(self) -> SolidSection:
        """Its finite-element solution."""
        return solve_section(self.section, "skfem")

    @property
    def twist_rate(self) -> float:
        """θ′ in uniform torsion."""
        return UNIFORM_TORQUE / (STEEL.shear_modulus * self.thin.torsion_constant)

    @property
    def uniform_stress(self) -> Array:
        """τ of each wall in uniform torsion."""
        return UNIFORM_TORQUE * self.thin.textbook_saint_venant_stress

    def semi_infinite(self, torsion_constant: float | None = None) -> tuple[float, float, float]:
        """The twist at the hold's end, and σ and the warping τ at the clamp, as if the girder had no end."""
        thin = self.thin
        stiffness = STEEL.shear_modulus * (torsion_constant or thin.torsion_constant)
        beam = VlasovBeam(stiffness, STEEL.youngs_modulus * thin.warping_constant, HOLD)
        twist, bimoment = beam.semi_infinite(CONSTANT_TORQUE, np.array([0.0, HOLD]))
        moment = (quadratics.peak(thin.sectorial_moment)[0] / thin.walls.thickness).max()
        return (
            float(twist[1]),
            abs(bimoment[0]) * thin.max_omega / thin.warping_constant,
            CONSTANT_TORQUE * moment / thin.warping_constant,
        )

    def _cantilever(self, torque: Diagram) -> GirderResult:
        with collect_warnings(isolated=True):
            return solve_girder(GirderProblem(lay_out(self.section, torque.x[-1]), torque, "fixed"), "vlasov")

    @cached_property
    def constant(self) -> GirderResult:
        """The hold as a Vlasov cantilever under the constant torque."""
        return self._cantilever(Diagram.constant(CONSTANT_TORQUE, HOLD))

    @property
    def particulars(self) -> rules.Particulars:
        """For the rule torque."""
        section = self.section
        return rules.Particulars(
            LENGTH, section.breadth, section.depth, FITTED_DRAUGHT, 1.0, FITTED_CARGO, self.thin.shear_centre[1]
        )

    @cached_property
    def rule(self) -> GirderResult:
        """The whole length as a Vlasov cantilever under the Türk Loydu torque."""
        return self._cantilever(rules.turk_loydu_torque(self.particulars))


def studies() -> dict[float, Study]:
    """The barge at each of the thesis's eight deck widths, by the width in m.

    Examples:
        >>> from hulltwist.validation import studies
        >>> round(studies()[4.0].thin.cell_torsion_constant, 3)
        5.52
    """
    return {width: Study(width) for width in (*OPEN_WIDTHS, SLIT, CLOSED)}
