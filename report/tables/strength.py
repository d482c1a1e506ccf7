"""The checks of the girder, and its verdict."""

from collections.abc import Sequence

from ...strength import CHECKS, Check, Strength
from ...strength.check import KOREAN_REGISTER
from ...strength.wording import GAP_COLUMNS, VERDICT_COLUMNS, gap_rows, verdict_rows
from ..document import Column, Table, scaled

STRESSES = [Column("σ", "MPa", 1), Column("τ", "MPa", 1), Column("von Mises", "MPa", 1)]
MOST_CHECKS_PRINTED = 20

UTILISATION = Column("utilisation", "", 3)


def verdict_tables(strength: Strength) -> list[Table]:
    """A row for each kind of check, and then what was not checked."""
    checks = Table("Checks", VERDICT_COLUMNS, verdict_rows(strength.checks))
    return [checks] * bool(checks.rows) + gap_tables(strength.not_checked)


def gap_tables(gaps: Sequence[str]) -> list[Table]:
    """What was not checked, if anything."""
    return [Table("Not checked", GAP_COLUMNS, gap_rows(gaps))] * bool(gaps)


def checks_table(checks: Sequence[Check], note: str = "") -> Table:
    """A row for each check."""
    rows = []
    for check in checks:
        name, unit = CHECKS[check.quantity].label, CHECKS[check.quantity].unit
        value, limit = scaled(check.value, unit), scaled(check.limit, unit)
        remark = "; ".join(words for words in (check.note, check.variant, check.rule) if words)
        rows.append([check.case, name, value, limit, unit, check.utilisation, check.plate, check.point, remark])
    columns = [Column("case"), Column("check"), Column("value", "", 2), Column("limit", "", 2), Column("unit")]
    columns += [UTILISATION, Column("plate"), Column("point", "m")]
    if any(row[-1] for row in rows):
        columns.append(Column("remark"))
    return Table(
        "Load cases", columns, [row[: len(columns)] for row in rows], f"Torsion and bending together. {note}".strip()
    )


def leading_checks_table(strength: Strength) -> Table:
    """Every check if they are few; else the leading one of each case, and the worst of each quantity."""
    checks = strength.checks
    if len(checks) <= MOST_CHECKS_PRINTED:
        return checks_table(checks)
    leading = set()
    for case in {check.case for check in checks}:
        own = [check for check in checks if check.case == case]
        leading.add(max(own, key=lambda check: (check.utilisation or 0.0, check.quantity == "von_mises")))
    for quantity in {check.quantity for check in checks}:
        leading.add(max((check for check in checks if check.quantity == quantity), key=lambda check: check.severity))
    note = "The leading check of each case, and the worst of each kind; --out or --json gives all."
    return checks_table([check for check in checks if check in leading], note)


def local_scantlings_table(strength: Strength, most: int | None = None) -> Table:
    """Required against offered. With `most`, only the worst requirement of so many members, the most used first."""
    scantlings, note = strength.scantlings, f"Net, by the {KOREAN_REGISTER}. {strength.sea_pressure}"
    if most is not None:
        rising = sorted(scantlings, key=lambda row: round(row.utilisation, 6))
        worst = {row.member: row for row in rising}.values()
        scantlings = sorted(worst, key=lambda row: (-round(row.utilisation, 6), row.member))[:most]
        note += f" The worst requirement of {len(scantlings)} members; --out or --json gives all."
    rows = []
    for row in scantlings:
        sizes = scaled(row.required, row.unit), scaled(row.offered, row.unit)
        rows.append([row.member, row.requirement, *sizes, row.unit, row.utilisation, row.point])
    columns = [Column("member"), Column("requirement"), Column("required", "", 1), Column("offered", "", 1)]
    return Table("Local scantlings", [*columns, Column("unit"), UTILISATION, Column("point", "m")], rows, note)


def plates_table(strength: Strength, most: int | None = None) -> Table:
    """The stresses of the plates, the most used first."""
    plates = sorted(strength.plates, key=lambda row: (-round(row.utilisation or 0, 6), -round(row.von_mises)))
    columns: dict[str, Column] = dict(
        zip(("plate", "normal_stress", "shear_stress", "von_mises"), [Column("plate"), *STRESSES])
    )
    if strength.governing:
        if any(row.buckling for row in plates):
            columns["buckling"] = Column("buckling", "", 3)
        columns["utilisation"] = UTILISATION
    note = "The maximum in each plate over all load cases."
    if most is not None and len(plates) > most:
        note += f" The {most} with the highest utilisation."
    return Table.of("Plates", plates[:most], columns, note)
