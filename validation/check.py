"""Hold a user's table of claimed values against the model."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..core import HulltwistError, factor, located, warn
from ..model import Model, Ship, check_key, resolve, variant
from ..model.files import Table, TableFile, is_number, plain
from ..report import Column, Report, Table as Printed
from .entry import matches
from .hints import hint
from .quantities import QUANTITIES, Subject, Where

TOLERANCE = 0.002

COLUMNS = {
    "quantity": ("name", "property"),
    "value": ("claimed", "published", "printed"),
    "unit": ("units",),
    "wall": ("plate",),
    "x": ("station",),
    "y": (),
    "z": (),
    "note": ("notes", "comment", "source"),
}
SHORT_KEYS = {
    "a": "section.barge.deck_width",
    "deckwidth": "section.barge.deck_width",
    "hatchwidth": "section.hatch_width",
    "length": "girder.length",
    "torque": "loads.torque",
}
NAMES = {plain(spelling): name for name, each in QUANTITIES.items() for spelling in (name, *each.spellings)}


@dataclass(frozen=True)
class Checked:
    """One claimed value and ours, both in the table's `unit`."""

    quantity: str
    case: str
    published: float
    computed: float
    unit: str
    verdict: str
    note: str
    place: str


def check_table(model: Model | Ship, path: str | Path, tolerance: float = TOLERANCE) -> list[Checked]:
    r"""Hold a user's table of claimed values against thin-walled theory.

    Args:
        model: What the table is about.
        path: A CSV or xlsx file with the columns quantity and value, or with a column for each quantity.
        tolerance: Relative. A value agrees when ours lies within it, or rounds or cuts to the value's digits.

    Returns:
        Each claimed value beside ours, both in the table's own unit.

    Raises:
        HulltwistError: The file cannot be read, claims no value, or has a quantity, a column or a unit that is not
            known.

    Example:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.model.files import write_text
        >>> from hulltwist.validation import check_table
        >>> table = write_text("claims.csv", "\n".join(["quantity,value", "cell_torsion_constant,5.52"]))
        >>> (row,) = check_table(load_model(example("thesis")), table)
        >>> round(row.computed, 3), row.verdict
        (5.52, 'agrees')
    """
    model = resolve(model).model
    file = TableFile(path)
    table = file.find(COLUMNS, ("quantity", "value")) or file.find(
        COLUMNS, lambda names: len(names) > 1 and any(plain(name) in NAMES for name in names)
    )
    if table is None:
        raise HulltwistError(
            f"{path}: no header has the columns quantity and value, or any of: {', '.join(QUANTITIES)}"
        )
    keys = _parameters(model, table)
    subjects: dict[tuple[tuple[str, float], ...], Subject] = {}
    found = []
    for row in range(len(table)):
        values = {key: _parameter(table, row, column, key) for column, key in keys.items() if table.text(row, column)}
        where = _where(table, row)
        case = ", ".join(
            [*(f"{key.split('.')[-1]} = {value:g}" for key, value in values.items()), *filter(None, [str(where)])]
        )
        if (design := tuple(values.items())) not in subjects:
            with located(table.place(row)):
                subjects[design] = Subject(variant(model, values))
        subject = subjects[design]
        found += [
            _checked(table, row, column, name, subject, where, case, tolerance) for column, name in _claims(table, row)
        ]
    if not found:
        raise HulltwistError(f"{path}: the table claims no value; fill some in")
    return found


def _known(text: str) -> str:
    if plain(text) not in NAMES:
        raise HulltwistError(f"'{text}' is not a known quantity; use one of: {', '.join(QUANTITIES)}")
    return NAMES[plain(text)]


def _parameters(model: Model, table: Table) -> dict[str, str]:
    """The model key that each other column varies."""
    keys = {}
    for column in table.columns:
        if column not in COLUMNS and ("quantity" in table.columns or plain(column) not in NAMES):
            if not any(is_number(table.text(row, column)) for row in range(len(table))):
                warn(f"{table.path.name}: the column '{column}' holds no number, and was not used")
                continue
            key = SHORT_KEYS.get(
                plain(column), "_".join(column.lower().split()) if "." not in column else column.lower()
            )
            with located(f"{table.path}, column '{column}'"):
                if "." not in key and not key.endswith(
                    ("_thickness", "_width", "_height", "_offset", "breadth", "depth")
                ):
                    raise HulltwistError(
                        f"it is no dotted key of the model, nor one of: {', '.join([*COLUMNS, *QUANTITIES])}"
                    )
                keys[column] = key if "." in key else f"section.barge.{key}"
                check_key(model, keys[column])
    return keys


def _parameter(table: Table, row: int, column: str, key: str) -> float:
    return table.number(row, column, "deg" if key.endswith("_deg") else "N*m" if key == "loads.torque" else None)


def _where(table: Table, row: int) -> Where:
    x = table.number(row, "x", "m") if table.text(row, "x") else None
    placed = table.text(row, "y") or table.text(row, "z")
    return Where(
        x, (table.number(row, "y", "m"), table.number(row, "z", "m")) if placed else None, table.text(row, "wall")
    )


def _claims(table: Table, row: int) -> Iterator[tuple[str, str]]:
    if "quantity" not in table.columns:
        filled = [column for column in table.columns if table.text(row, column)]
        yield from ((column, NAMES[plain(column)]) for column in filled if plain(column) in NAMES)
    elif table.text(row, "value"):
        with located(table.place(row, "quantity")):
            name = _known(table.text(row, "quantity"))
        yield "value", name
    else:
        warn(f"{table.place(row)}: it has no value, and was skipped")


def _checked(
    table: Table, row: int, column: str, name: str, subject: Subject, where: Where, case: str, tolerance: float
) -> Checked:
    quantity, (claimed, unit) = QUANTITIES[name], table.written(row, column)
    unit = unit or table.text(row, "unit").strip("-") or quantity.unit
    with located(table.place(row, column)):
        scale, ours = factor(unit, quantity.unit), quantity.value(subject, where)
        agrees = matches(claimed, ours / scale, tolerance)

        def is_claimed(value: float) -> bool:
            return bool(claimed) and matches(claimed, value / scale, max(tolerance, TOLERANCE))

        verdict, note = ("agrees", "") if agrees else ("differs", hint(name, ours, subject, where, is_claimed))
    return Checked(name, case, float(claimed), ours / scale, unit, verdict, note, table.rows[row][0])


def check_report(rows: list[Checked]) -> Report:
    r"""Each value with its mark.

    Args:
        rows: From `check_table`.

    Returns:
        A report that passes if every value agrees.

    Example:
        >>> from hulltwist import example, load_model
        >>> from hulltwist.model.files import write_text
        >>> from hulltwist.validation import check_report, check_table
        >>> table = write_text("claims.csv", "\n".join(["quantity,value", "cell_torsion_constant,5.52"]))
        >>> check_report(check_table(load_model(example("thesis")), table)).passed
        True
    """
    headings = {"published": "claimed", "computed": "ours", "note": "hint"}
    shown = "place", "quantity", "case", "published", "computed", "unit", "verdict", "note"
    columns = {key: Column(headings.get(key, key)) for key in shown}
    wrong = sum(row.verdict != "agrees" for row in rows)
    verdict = f"{wrong} of {len(rows)} values DIFFER." if wrong else f"All {len(rows)} values agree."
    table = Printed.of("Check", rows, columns, "Ours is by thin-walled theory.")
    return Report("check", {"rows": rows}, [table], verdict=verdict, passed=not wrong)
