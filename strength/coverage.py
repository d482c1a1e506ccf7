"""What a verdict leaves out."""

from collections.abc import Sequence

from ..fem import GirderResult
from ..geometry import Material, Section
from .check import Allowed

NOT_COVERED = "Stresses are nominal: hatch-corner stress concentration, buckling and fatigue are not covered."

NEVER_CHECKED = (
    "buckling",
    "hull-girder collapse",
    "fatigue",
    "hatch-corner stress concentration",
    "local pressure on plates and stiffeners",
)

MOST_NAMED = 4

QUANTITY_NAMES = {
    "normal_stress": "normal stress",
    "shear_stress": "shear stress",
    "von_mises": "von Mises stress",
    "twist_deg": "twist",
    "hatch_distortion": "hatch distortion",
}


def _ungraded(sections: Sequence[Section], material: Material) -> list[str]:
    """The gap left by plates and stiffeners that have no yield stress."""
    members = [(section, member) for section in sections for member in section.members]
    bare = [section.plates[member.plate].name for section, member in members if not member.yield_stress(material)]
    if len(bare) == len(members):
        return ["yield (no grade)"]
    names = list(dict.fromkeys(bare))
    others = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return [f"yield of {', '.join(names[:MOST_NAMED])}{others} (no grade)"] if names else []


def not_checked(
    girder: GirderResult, allowed: Allowed, computed: set[str], loads_left_out: tuple[str, ...]
) -> tuple[str, ...]:
    """The failures that no check would see: by nature, by the theory, for want of a limit, and for want of a load.

    Args:
        girder: Any result of the girder.
        allowed: The limits.
        computed: The quantities that have a check.
        loads_left_out: The loads that no case holds.
    """
    layout = girder.problem.layout
    gaps: list[str] = list(NEVER_CHECKED)
    gaps += _ungraded(layout.sections, girder.problem.material)
    if layout.bulkheads:
        gaps.append("stresses in bulkheads")
    if not any(gap.startswith("vertical bending") for gap in loads_left_out):
        gaps.append("shear lag in vertical bending")
    if girder.theory != "generalised" and any(segment.cross_deck for segment in layout.segments):
        gaps.append(f"cross-deck strips (not in the {girder.theory} theory)")
    if girder.theory == "saint-venant":
        gaps.append("warping stress (not in the saint-venant theory)")
    for quantity, name in QUANTITY_NAMES.items():
        has_limit = getattr(allowed, quantity) is not None
        if quantity in computed and not has_limit:
            gaps.append(f"{name} (no limit)")
        elif has_limit and quantity not in computed:
            gaps.append(f"{name} (no hatch was found)")
    return (*gaps, *loads_left_out)
