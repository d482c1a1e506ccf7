"""What a verdict leaves out."""

from collections.abc import Iterable, Iterator, Mapping

from ..core.gaps import Gap
from ..fem import GirderResult, corner_stresses
from ..fem.corner.places import width_steps
from .check import Check
from .subject import Subject
from .table import CHECKS, CORNERS, KINDS

NOT_COVERED = "Stresses are nominal: hatch-corner stress concentration, buckling and fatigue are not covered."


def not_covered(girder: GirderResult, checks: Iterable[Check] = ()) -> str:
    """A sentence on what the girder's stresses, and the checks on them, leave out.

    Args:
        girder: Any result of the girder.
        checks: Those that were made.

    Examples:
        >>> from hulltwist import analyse, example, load_model
        >>> from hulltwist.strength import not_covered
        >>> result = analyse(load_model(example("barge-stiffened")), "bredt", crosscheck=False)
        >>> not_covered(result.girder, result.strength.checks)
        'Stresses are nominal: hatch-corner stress concentration and fatigue are not covered.'
    """
    computed, has_corners = {check.quantity for check in checks}, bool(corner_stresses(girder))
    left = [CHECKS[name].title for name in ("plate_buckling", "corner_fatigue") if name not in computed]
    if not has_corners:
        left.insert(0, CORNERS)
    opening = "Stresses are nominal, except at the rounded hatch corners" if has_corners else "Stresses are nominal"
    if len(left) > 1:
        return f"{opening}: {', '.join(left[:-1])} and {left[-1]} are not covered."
    return f"{opening}: {left[0]} is not covered." if left else f"{opening}."


def gaps_of(subject: Subject, has_limit: Mapping[str, bool]) -> list[str]:
    """The failures that no check would see. `has_limit` has the name of each kind that gave a check."""
    # Those by a rule go first, as a reader is the most likely to take them for granted.
    kinds = sorted((kind for kind in KINDS if kind.applies(subject)), key=lambda kind: not kind.rule)
    gaps = []
    for kind in kinds:
        title = kind.title or kind.label
        if kind.name not in has_limit:
            need = kind.unmet(subject)
            words = need.otherwise.replace("{theory}", subject.girder.theory) if need else title
            gaps.append(Gap(words, need.key if need else kind.key if subject.is_graded else "material.grade"))
        elif not has_limit[kind.name]:
            gaps.append(Gap(f"{title} (no limit)", f"limits.{kind.name}" if kind.limit else "material.grade"))
    gaps += [gap for kind in kinds if kind.name in has_limit for gap in kind.leaves_out(subject)]
    checked = [corner.x for corner in subject.corners]
    if steps := [f"{x:g}" for x in width_steps(subject.girder.problem.layout, but=checked)]:
        gaps.append(f"the corners where a hatch steps in width, at x = {', '.join(steps)} m")
    gaps += _beyond_every_check(subject.girder)
    return list(dict.fromkeys(gaps))


def _beyond_every_check(girder: GirderResult) -> Iterator[str]:
    """What the beam does not compute, so that no check can have it."""
    layout = girder.problem.layout
    yield "stress concentration at coamings and welds"
    if layout.bulkheads:
        yield "stresses in bulkheads"
    if layout.frames:
        yield "stresses in frames"
    if girder.theory != "generalised":
        left = ["distortion of the section", "shear lag in vertical bending"]
        left += ["cross-deck strips"] * any(segment.cross_deck for segment in layout.segments)
        left += ["warping stress"] * (girder.theory == "saint-venant")
        yield from (Gap(f"{each} (not in the {girder.theory} theory)", "girder.theory") for each in left)
    elif not layout.distorts:
        yield Gap("distortion of the section (it is taken to keep its shape)", "girder.bulkheads")
    elif layout.frames and not layout.plated_frames:
        yield Gap("the change of stresses by the stiffness of web frames and floors", "girder.frames.*.thickness")
