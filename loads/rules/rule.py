"""The rule that a ship is built to: a society's torque, an IACS requirement, and its particulars for both."""

from dataclasses import fields, replace
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from ...core import HulltwistError, Point, suggest
from ...core.plausible import Plausible
from ...core.spec import Length, Mass, NotNegative, Number, Size, Spec
from ...geometry import Section
from .iacs import REQUIREMENTS
from .particulars import Particulars
from .societies import korean_register
from .society import Society

_FOLDER = str(Path(korean_register.__file__).parent)
_MODULES = [import_module(f".{module.name}", korean_register.__package__) for module in iter_modules([_FOLDER])]
SOCIETIES: dict[str, Society] = {module.SOCIETY.name: module.SOCIETY for module in _MODULES}
assert len(SOCIETIES) == len(_MODULES), "two societies have the same name"

NO_SOCIETY = replace(korean_register.SOCIETY, source="", for_container_ships=False, torques=lambda _: {}, cases=None)
"""For a rule without a name. It has no torque; its horizontal moment and fatigue loads are the Korean Register's."""

_PARTICULARS = {field.name for field in fields(Particulars)}

# A type checker cannot read the names from the tables.
if TYPE_CHECKING:
    RuleName = str
    Standard = str
else:
    RuleName, Standard = Literal[*SOCIETIES], Literal[*REQUIREMENTS]


def society_named(name: str | None) -> Society:
    """The one of that name. An unknown name is an error."""
    if name is not None and name not in SOCIETIES:
        raise HulltwistError(f"there is no rule '{name}'; {suggest(name, SOCIETIES)}")
    return NO_SOCIETY if name is None else SOCIETIES[name]


class Rule(Spec):
    """The rule, and the ship's particulars for it. See `rule` under [loads] in docs/model-file.md.

    Length, breadth and depth come from the girder unless given. Without a `name` there is no rule torque,
    and the particulars serve the rule bending moments alone.

    Examples:
        >>> from hulltwist import barge
        >>> from hulltwist.loads import Rule
        >>> rule = Rule(name="turk-loydu", draught="11 m", block_coefficient=0.85)
        >>> ship = rule.for_girder(230, barge(deck_width=4)).particulars
        >>> ship.length, ship.breadth, ship.draught
        (230.0, 32.0, 11.0)
    """

    name: RuleName | None = None
    """The class society whose torque is used."""
    draught: Annotated[Size, Plausible(0.5, 35, "m")]
    """The design draught."""
    block_coefficient: Annotated[Number, Field(gt=0, le=1)]
    """The block coefficient."""
    cargo_mass: Annotated[Mass, NotNegative] = 0.0
    """The mass of the cargo."""
    length: Size | None = None
    """The rule length."""
    breadth: Size | None = None
    """The moulded breadth."""
    depth: Size | None = None
    """The moulded depth."""
    scantling_draught: Annotated[Size, Plausible(0.5, 35, "m")] | None = None
    """The scantling draught."""
    standard: Standard = "S11"
    """The IACS standard for longitudinal strength."""
    waterplane_coefficient: Annotated[Number, Field(gt=0.5, le=1)] | None = None
    """The waterplane coefficient, for S11A."""
    bow_flare: Annotated[Number, Field(ge=0, le=5)] | None = None
    """The bow flare coefficient, for S11A."""
    fitted: tuple[str, ...] = ()
    """The keys whose values are fitted and not known; the output repeats them."""
    baseline: Length | None = None
    """The z from which the draught and the shear centre are measured. `for_girder` sets it to the section's."""

    @property
    def society(self) -> Society:
        """The one that it names."""
        return society_named(self.name)

    def for_girder(self, length: float, section: Section) -> "Rule":
        """The rule with the sizes that it does not state taken from a girder."""
        if self.baseline not in (None, section.baseline):
            raise HulltwistError(
                f"loads.rule.baseline: it is the section's, z = {section.baseline:g} m; remove the key"
            )
        sizes = {"length": length, "breadth": section.breadth, "depth": section.depth, "baseline": section.baseline}
        return self.model_copy(update={key: size for key, size in sizes.items() if getattr(self, key) is None})

    @property
    def particulars(self) -> Particulars:
        """What the formulas take, but for the shear centre. It needs the length, the breadth and the depth."""
        if not (self.length and self.breadth and self.depth):
            raise HulltwistError("loads.rule: give length, breadth and depth, or take them from a girder")
        return Particulars(**{key: value for key, value in self if key in _PARTICULARS})

    def with_shear_centre(self, shear_centre: Point) -> Particulars:
        """The particulars, complete."""
        return replace(self.particulars, shear_centre=shear_centre[1] - (self.baseline or 0.0))
