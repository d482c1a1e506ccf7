"""What a sweep and a comparison say of one design."""

from collections.abc import Collection, Iterable, Iterator
from itertools import zip_longest

from ...core.engines import Engine
from ...core.gaps import Gap, gaps_record
from ...model import Model, Ship
from ...stability import curves_to_each_side, first_downflooding
from ...strength import CHECKS, Strength, largest_distortion
from ...strength.check import governing
from ..batch import Row, Runner
from ..crosscheck import SectionAnalysis, section_of
from ..girder.analysis import Analysis, analyse
from ..girder.modes import ModeStudy, modes_in_conditions

SECTION_COLUMNS = ("hatch_width", "area", "torsion_constant", "warping_constant", "shear_centre_z")
GIRDER_COLUMNS = (
    "twist_deg",
    "max_warping_stress",
    "max_shear_stress",
    "max_von_mises",
    "hatch_distortion",
    "steel_mass",
)
SCANTLING_COLUMNS = ("section_modulus_deck", "section_modulus_keel", "scantlings")
CORNER_COLUMN = "corner_stress"
VERDICT_COLUMNS = ("max_twist_deg", "utilisation", "governing", "not_checked")
CHECK_COLUMNS = {f"{name}_utilisation": name for name in CHECKS}
STABILITY_COLUMNS = ("gm", "downflooding_deg")
LAYOUT_COLUMNS = ("cross_deck_stress", "open_deck_area", "passed")
GAP_KEYS_COLUMN = "not_checked_keys"
MOVED_COLUMN = "moved_plates"
MODE_COLUMNS = {
    f"{kind}_{frequency}": (kind, frequency)
    for frequency in ("frequency_hz", "wet_frequency_hz")
    for kind in ("vertical", "lateral")
}
"""Each is the lowest of that kind of mode, in any loading."""


def columns_of(model: Model, varied: Collection[str] = (), modes: bool = False) -> tuple[str, ...]:
    """Those that a model gives, once it has the `varied` keys too; with natural frequencies if `modes`."""
    twists = bool(model.section and model.girder and (model.loads or any(key.startswith("loads.") for key in varied)))
    floats = any(loading.mass or loading.weights for loading in model.loadings.values())
    is_rounded = bool(model.girder and model.girder.corner_radius) or "girder.corner_radius" in varied
    # New columns come last, so that programs which read them by position go on working.
    groups = [
        (SECTION_COLUMNS, model.section),
        (GIRDER_COLUMNS, twists),
        ((CORNER_COLUMN,), twists and is_rounded),
        (VERDICT_COLUMNS, twists),
        (STABILITY_COLUMNS, floats),
        (SCANTLING_COLUMNS, model.section),
        ((*CHECK_COLUMNS, *LAYOUT_COLUMNS), twists),
        ((MOVED_COLUMN,), "section.hatch_width" in varied),
        (MODE_COLUMNS, modes),
        ((GAP_KEYS_COLUMN,), twists),
    ]
    return tuple(name for names, is_given in groups if is_given for name in names)


def girder_of(ship: Ship, engine: Engine, columns: Collection[str]) -> Analysis | None:
    """The analysis behind some columns, if they need one."""
    return analyse(ship, engine, crosscheck=False, runner=Runner(jobs=1)) if "twist_deg" in columns else None


def cells_of(ship: Ship, result: Analysis | None, engine: Engine, columns: Collection[str]) -> Iterator[Row]:
    """Those of each group of columns in turn, so that the earlier ones stand if a later one cannot be computed."""
    if ship.model.section:
        yield _of_section(result.main if result else section_of(ship, ship.section, engine, crosscheck=False))
    if result:
        yield _of_girder(result) | _of_verdict(result.strength)
    if "gm" in columns:
        yield _afloat(ship)
    if MODE_COLUMNS.keys() & columns:
        yield _of_modes(ship)


def _of_section(main: SectionAnalysis) -> Row:
    own = main.properties
    constants = main.section.hatch_width, own.area, own.torsion_constant, own.warping_constant, own.shear_centre[1]
    moduli = main.bending.section_modulus_deck, main.bending.section_modulus_keel
    scantlings = "net" if main.section.is_net else "gross"
    values = *constants, *moduli, scantlings, list(main.section.moved_plates)
    return dict(zip((*SECTION_COLUMNS, *SCANTLING_COLUMNS, MOVED_COLUMN), values))


def _of_girder(result: Analysis) -> Row:
    girder = result.girder
    stresses = girder.max_warping_stress, girder.max_shear_stress, girder.max_von_mises
    values = girder.twist_deg, *stresses, largest_distortion(result.hatches), result.steel_mass
    return dict(zip(GIRDER_COLUMNS, values)) | {
        CORNER_COLUMN: max((corner.stress for corner in result.corners), default=None),
        "cross_deck_stress": result.cross_deck_stress,
        "open_deck_area": result.open_deck_area,
    }


def _of_verdict(strength: Strength) -> Row:
    """The columns that hold for all load cases. Those of a check without a limit stay empty."""
    row: Row = {"max_twist_deg": max(check.value for check in strength.checks if check.quantity == "twist_deg")}
    if worst := strength.governing:
        row |= {"utilisation": worst.utilisation, "governing": worst.quantity, "passed": strength.passed}
        row |= gaps_record(strength.not_checked)
    for column, quantity in CHECK_COLUMNS.items():
        worst = governing(check for check in strength.checks if check.quantity == quantity)
        row[column] = worst and worst.utilisation
    return row


def gaps_in(rows: Iterable[Row]) -> list[Gap]:
    """What the verdict of any of the rows leaves out."""
    keys: dict[str, str] = {}
    for row in rows:
        keys.update(zip_longest(row.get("not_checked") or (), row.get(GAP_KEYS_COLUMN) or (), fillvalue=""))
    return [Gap(*pair) for pair in keys.items()]


def _afloat(ship: Ship) -> Row:
    flooded = ship.model.loads.flood if ship.model.loads else ()
    afloat = [loaded.floating(flooded) for loaded in ship.conditions.values()]
    openings = [first_downflooding(curves_to_each_side(floating)) for floating in afloat]
    gm = min(floating.upright.metacentric_height for floating in afloat)
    return dict(zip(STABILITY_COLUMNS, (gm, min((first[1] for first in openings if first), default=None))))


def _of_modes(ship: Ship) -> Row:
    conditions = modes_in_conditions(ship)
    conditions.worst()  # A ship that is lost has no frequencies.
    found = [mode for study in conditions.results.values() if isinstance(study, ModeStudy) for mode in study.modes]
    return {
        column: min(filter(None, (getattr(mode, frequency) for mode in found if mode.kind == kind)), default=None)
        for column, (kind, frequency) in MODE_COLUMNS.items()
    }
