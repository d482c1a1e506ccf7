"""The keys and the results of many designs, in words and units."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from ...core.cells import Column, shown
from ...core.display import banner, html_grid
from ...model.keys import unit_of
from ...strength import CHECKS
from ...strength.wording import GAP_COLUMNS, gap_rows
from ..batch import Row, Rows
from .columns import gaps_in

HEADINGS = {
    "hatch_width": Column("hatch", "m", 2),
    "torsion_constant": Column("J", "m⁴"),
    "warping_constant": Column("Cw", "m⁶"),
    "section_modulus_deck": Column("Z deck", "m³"),
    "max_twist_deg": Column("twist", "deg", 3),
    "max_warping_stress": Column("σ", "MPa", 1),
    "max_shear_stress": Column("τ", "MPa", 1),
    "cross_deck_stress": Column("strip σ", "MPa", 1),
    "hatch_distortion": Column("distortion", "mm", 1),
    "corner_stress": Column("corner σ", "MPa", 1),
    "steel_mass": Column("steel", "t", 0),
    "open_deck_area": Column("open deck", "m²", 0),
    "utilisation": Column("utilisation", "", 3),
    "passed": Column("verdict"),
    "governing": Column("governed by"),
    "gm": Column("GM", "m", 3),
    "downflooding_deg": Column("downflooding", "deg", 1),
    "vertical_frequency_hz": Column("vertical", "Hz", 3),
    "lateral_frequency_hz": Column("lateral", "Hz", 3),
    "vertical_wet_frequency_hz": Column("vertical, wet", "Hz", 3),
    "lateral_wet_frequency_hz": Column("lateral, wet", "Hz", 3),
}
"""Those of the results that are printed."""


TITLES = {
    "hatch_width": "Hatch width",
    "torsion_constant": "Torsion constant J",
    "warping_constant": "Warping constant Cw",
    "section_modulus_deck": "Section modulus at the deck",
    "max_twist_deg": "Twist, all load cases",
    "max_warping_stress": "Warping stress, torque alone",
    "max_shear_stress": "Shear stress, torque alone",
    "cross_deck_stress": "Cross-deck strip stress, torque alone",
    "hatch_distortion": "Hatch distortion, torque alone",
    "corner_stress": "Hatch corner stress, torque alone",
    "steel_mass": "Steel mass",
    "open_deck_area": "Open deck area",
    "utilisation": "Utilisation, all load cases",
    "gm": "Metacentric height",
    "downflooding_deg": "Downflooding angle",
    "vertical_frequency_hz": "Lowest vertical mode, dry",
    "lateral_frequency_hz": "Lowest lateral mode, dry",
    "vertical_wet_frequency_hz": "Lowest vertical mode, wet",
    "lateral_wet_frequency_hz": "Lowest lateral mode, wet",
}
"""The same at length, over a plot."""

KEY_NAMES = {
    "girder.hatches.count": "number of hatches",
    "girder.hatches.strip": "cross-deck strip",
    "girder.hatches.between.0": "aft end of the hatches",
    "girder.hatches.between.1": "fore end of the hatches",
}

SHOWN_UNITS = {"Pa": "MPa", "N*m": "kN·m", "kg": "t"}

MOST_IN_NOTEBOOK = 30


def heading_of(column: str) -> Column:
    """That of a result, or of a dotted key."""
    if "." not in column:
        return HEADINGS.get(column) or Column(column.replace("_", " "))
    steps = [step for step in column.split(".")[1:] if step not in ("barge", "plates", "*")]
    name = KEY_NAMES.get(column) or " ".join(steps).removesuffix("_deg").replace("_", " ")
    is_thin = column.endswith(("thickness", "corner_insert", "corrosion", "corrosion_addition"))
    return Column(name, "mm" if is_thin else SHOWN_UNITS.get(unit := unit_of(column), unit))


def in_words(value: Any) -> str:
    """A value of a key, which may be a whole list or table, on one line."""
    if isinstance(value, dict):
        return ", ".join(f"{name} {in_words(each)}" for name, each in value.items())
    if isinstance(value, list | tuple):
        is_flat = not any(isinstance(each, list | tuple | dict) for each in value)
        return f"[{', '.join(map(in_words, value))}]" if is_flat else "; ".join(map(in_words, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


def value_in_words(key: str, value: Any) -> str:
    """The same for that of a dotted key, with its unit. None gives a dash."""
    if not isinstance(value, float | None):
        return in_words(value)
    unit = heading_of(key).unit * (value is not None)
    return f"{shown(value, unit)} {unit}".strip()


def for_people(column: str, value: Any) -> Any:
    """A cell of a row. A number stays as it is, in SI."""
    if column == "passed" and value is not None:
        return "pass" if value else "FAIL"
    if column == "governing" and value:
        return CHECKS[value].label
    return in_words(value) if isinstance(value, list | dict) else value


def main_columns(rows: Iterable[Row]) -> list[str]:
    """The results that are printed, without those that no row has."""
    filled = {name for row in rows for name, value in row.items() if value is not None}
    return [name for name in HEADINGS if name in filled]


def tally(rows: Iterable[Row]) -> str:
    """How many designs pass, fail and could not be computed."""
    words = {True: "pass", False: "fail", None: "no verdict"}
    counts = Counter("not computed" if row["error"] else words[row.get("passed")] for row in rows)
    parts = [f"{word}: {counts[word]:,}" for word in (*words.values(), "not computed") if counts[word]]
    return f"{counts.total():,} designs; {', '.join(parts)}."


def rows_as_html(keys: Sequence[str], rows: Rows | list[Row]) -> str:
    """For a notebook: the verdict and the main figures, with one line for each design."""
    first = list(islice(rows, MOST_IN_NOTEBOOK))
    names = [*keys, *sorted(main_columns(first), key=lambda name: name not in ("passed", "utilisation", "governing"))]
    cells = [[for_people(name, row.get(name)) for name in names] for row in first]
    notes = [f"The first {len(first)} are shown; to_frame() gives all."] * (len(rows) > len(first))
    notes += dict.fromkeys(remark for row in first for remark in (row["error"], *row["warnings"]) if remark)
    not_checked = gap_rows(gaps_in(first))
    gaps = html_grid(GAP_COLUMNS, not_checked, title="Not checked") * bool(not_checked)
    return banner(tally(rows)) + html_grid(list(map(heading_of, names)), cells, notes) + gaps
