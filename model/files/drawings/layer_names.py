"""What a layer's name says of its plates: "deck 20mm AH36", "T20", 'PL 3/4"'."""

import re
import unicodedata

from ....core import HulltwistError
from ....geometry.material import ALUMINIUM, strength_rank

THICKEST_PLATE = 0.15
"""In m. A larger length in a name is a level or a width."""

WIDEST_USUAL_PEN = 1.0e-3
WIDEST_PEN = 2.11e-3
"""The largest line weight of DXF, in m. Up to this, a length on a layer of annotation is its pen."""

METRES_PER = {"mm": 1e-3, "cm": 1e-2}
INCH = 0.0254

ANNOTATION = re.compile(r"water ?line|cent(?:re|er)|base ?line|(?<![a-z])(?:d?wl|cl|pen|lw|dim|text|axis|grid|hidden)")
NUMBER = r"\d+(?:[.,]\d+)?|\.\d+"
INCH_MARK = r"""(?:"|''|”|(?:inch(?:es)?|in)(?![a-z]| +[a-z]{3}))"""
MARK = r"(?:(?<![a-z])(?P<mark>thickness|thk|t|plate|plt|pl)\.?[ _=:-]*)?"

# CAD forbids / and " in a name, so 3/4" is often written 3_4in.
FRACTION = re.compile(
    rf"{MARK}(?<![\d.,])(?:(?P<whole>\d)[ _-])?(?P<above>\d?[13579])(?P<bar>[/_-])(?P<below>2|4|8|16|32)(?![\d.,])"
    rf"(?![ _]*[mc]m)[ _]*(?P<unit>{INCH_MARK})?"
)
LENGTH = re.compile(
    rf"{MARK}(?P<number>{NUMBER})(?:[ _]*(?P<unit>[mc]m(?![a-z])|{INCH_MARK})|(?![\d.,]*[a-z]| *[x×] *\d| m\b))"
)
TWO_NUMBERS = re.compile(r"(?<![a-z])(?:thk|t|plate|pl)[ _=-]*[\d.,]+/\d|(?<![a-z\d])[\d.,]+/[\d.,]+ *mm")
HIGH_GRADE = re.compile(
    r"(?<![A-Z])(?:NV|VL|LR|KR)?(?:(?P<kind>[ADEF]H|HTS?)[ _-]?|(?P<letter>[DEF]|A(?!36)|(?<=NV)A|(?<=NV[ _-])A))"
    r"(?P<level>27|32|36|40|47)(?![\d.,]| ?MM)"
)
"""A bare A36 is left out: it is also an ASTM steel, which is much weaker than AH36."""

LETTER = r"(?P<mild>[ABDE]|MS)(?![^\W_])"
MILD_GRADE = re.compile(
    rf"(?:(?<![A-Z])(?:GRADE|GR\.?|NV|VL|LR|KR)|\d ?[MC]M|\dIN|\"|(?<![A-Z])(?:T|THK|PL)[ _=-]?[\d.,]+)[\W_]*{LETTER}"
)
"""After "grade", a class society's mark or the thickness."""

LONE_LETTER = re.compile(rf"(?<![^\W_]){LETTER}")
LETTERED_PART = re.compile(r"^[ABDE][\W_]|(?:DECK|STRAKE|SECTION|DETAIL|VIEW)[\W_]*[ABDE](?![A-Z])")
"""As in "A deck", "deck A" and "strake B", where the letter names a part."""

OTHER_STEEL = re.compile(r"(?<![A-Z])(?:A36|[SQ][2-6]\d[05]|ST ?[345]\d|[ADEF]H ?\d\d|MILD)(?!\d)")


def grade_in(layer: str) -> str:
    """The steel grade in a name, or "". Of several it is the weakest."""
    name = layer.upper()
    if grades := _plain_grades(name):
        return min(grades, key=strength_rank)
    letter = LONE_LETTER.search(LETTERED_PART.sub(" ", name))
    return letter["mild"] if letter else ""


def _plain_grades(name: str) -> list[str]:
    high = [(parts["kind"] or parts["letter"] + "H") + parts["level"] for parts in HIGH_GRADE.finditer(name)]
    return high + [parts["mild"] for parts in MILD_GRADE.finditer(name)]


def doubt_of_material(layer: str) -> str:
    """What a name seems to say of its material and was not read, or was read by a guess; else ""."""
    name = layer.upper()
    if ALUMINIUM.search(name):
        return (
            f"layer '{layer}' names aluminium, but its plates are of the ship's material "
            "unless their youngs_modulus, density and yield_stress are set"
        )
    if _plain_grades(name):
        return ""
    cure = "name it like 'side 11mm grade A' or 'side 11mm AH36'"
    if grade := grade_in(layer):
        return f"the {grade} in layer '{layer}' was taken for mild steel; to settle it, {cure}"
    if hint := OTHER_STEEL.search(name) or LONE_LETTER.search(name):
        return f"the {hint[0]} in layer '{layer}' was not read as a grade, so the ship's holds; if it is one, {cure}"
    return ""


def thickness_in(layer: str) -> tuple[float, str]:
    """The thickness in a name, in m; or zero, and why there is none.

    Raises:
        HulltwistError: The name can be read in two ways.
    """
    # The space keeps 1¾ from becoming 13/4.
    text = unicodedata.normalize("NFKC", re.sub("([¼-¾⅛-⅞])", r" \1", layer.replace("″", '"')))
    text, inches = _without_fractions(text.replace("⁄", "/").lower())
    widest_pen = WIDEST_PEN if ANNOTATION.search(text) else WIDEST_USUAL_PEN
    stated, numbered, reason = set(inches), set(), "no thickness"
    for parts in LENGTH.finditer(text):
        mark, unit = parts["mark"], parts["unit"]
        if not (mark or unit):
            continue
        length = float(parts["number"].replace(",", ".")) * METRES_PER.get(unit or "mm", INCH)
        if length > THICKEST_PLATE:
            reason = f"{length * 1e3:g} mm is too much for a thickness"
        elif not mark and length <= widest_pen:
            reason = f"{length * 1e3:g} mm is taken for a pen's width"
        elif unit or (mark.startswith("t") and length >= 2e-3):
            stated.add(round(length, 9))
        else:
            # "Plate 3" may only count the plates, so it yields to any other thickness.
            numbered.add(round(length, 9))
    if not stated and any(length < 2e-3 for length in numbered):
        raise HulltwistError(f"layer '{layer}' does not say whether it is in mm; name it like 'deck 20mm'")
    lengths = stated or numbered
    if len(lengths) > 1 or TWO_NUMBERS.search(text):
        raise HulltwistError(
            f"layer '{layer}' names more than one thickness; rename it like 'deck 20mm', "
            "or give its thickness under section.layers"
        )
    return (lengths.pop(), "") if lengths else (0.0, reason)


def _without_fractions(text: str) -> tuple[str, list[float]]:
    """A name without its fractions of an inch, and those in m."""
    lengths = []
    for parts in FRACTION.finditer(text):
        fraction = int(parts["above"]) / int(parts["below"])
        if fraction < 1 and (parts["unit"] or (parts["mark"] and parts["bar"] == "/")):
            lengths.append(round((int(parts["whole"] or 0) + fraction) * INCH, 9))
            text = text.replace(parts[0], " ")
    return text, lengths
