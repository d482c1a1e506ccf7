"""Every published value, computed afresh and given its verdict."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ..core import collect_warnings
from ..report import Column, Report, Table, markdown
from . import floating, rolling, sections, thesis_uniform, thesis_warping
from .entry import Chapter, Entry
from .studies import FITTED, THESIS, studies
from .tally import Tally

PAPER = "E. Üçer and A. Y. Odabaşı, Kernel safe basins of the rolling motion under excitation; quoted second-hand."
CSR = (
    "IACS CSR for bulk carriers, chapter 8, appendix 1; read in a conversion of the Korean Register's copy. "
    "On the centreline, where ω is zero by symmetry, it prints −0.06 and −2.75 m². Those two have no row."
)
VERDICTS = """\
| Verdict | Meaning |
|---|---|
| agrees | Ours, rounded or cut to the printed digits, is the print; or it is within what the note allows. |
| erratum | The quoted value is wrong. The note repeats the mistake, or shows that it breaks its source's equation. |
| differs | The two differ and the cause is not known. It may be ours. |
"""
FINDINGS = (
    (
        "closed: J",
        "The closed barge's torsion constant is {computed:.2f} m⁴ (FE: {fe:.1f}), not the printed {published:.1f}.",
    ),
    (
        "largest τ, open over closed",
        "Opening the deck raises the St Venant stress {computed:.2f} times, not {published:.0f} times.",
    ),
    (
        "τ, side shell, a = 0",
        (
            "The open side shell carries {computed:.3g} MPa in uniform torsion, "
            "not {published:.0f} MPa: the cells take the torque."
        ),
    ),
    ("twist rate, a = 4", "The printed twist rates belong to 800 kN·m. The stated 560 kN·m gives {computed:.4e} /m."),
    (
        "σ, a = 0 over a = 15.999",
        "A full but slit deck cuts the warping stress by {computed:.2f} times, not {published:.1f}.",
    ),
    (
        "C in T = C K/√GM",
        "The roll-period constant {published:g} of the lecture notes is for feet. In metres it is {computed:.3f}.",
    ),
)


def ledger(progress: Callable[[int, int], None] | None = None) -> list[Chapter]:
    """Compute every chapter of the ledger.

    Args:
        progress: Called after each chapter with the number done and the number in all.

    Returns:
        A chapter for each source. An entry is in its source's own unit, which it names, and not in SI.

    Examples:
        >>> from hulltwist.validation import ledger, ledger_report
        >>> chapters = ledger()  # doctest: +SKIP
        >>> ledger_report(chapters).passed  # doctest: +SKIP
        True
    """
    barges = studies()
    plan: list[tuple[str, str, Iterable[Entry]]] = [
        ("Thesis: uniform torsion, open sections", THESIS, thesis_uniform.open_sections(barges)),
        ("Thesis: uniform torsion, closed section", "The same thesis.", thesis_uniform.closed_section(barges)),
        (
            "Thesis: warping under constant torque",
            "The same thesis. Ours is the finite beam, unless said.",
            thesis_warping.constant_torque(barges),
        ),
        ("Thesis: warping under the rule torque", f"The same thesis. {FITTED}", thesis_warping.rule_torque(barges)),
        ("Thesis: closed forms", "The same thesis. For solid shapes ours is the FE.", sections.thesis_closed_forms()),
        ("AISC shapes", "AISC shape tables and Design Guide 9; quoted second-hand.", sections.aisc_shapes()),
        (
            "Bulk carrier of the Common Structural Rules",
            CSR,
            sections.csr_bulk_carrier(),
        ),
        (
            "Pilkey shapes",
            "W. D. Pilkey's examples B.2 and B.4, by 2D FE; quoted second-hand.",
            sections.pilkey_shapes(),
        ),
        (
            "Initial stability",
            "Turkish lecture notes on floating equilibrium; quoted second-hand.",
            floating.worked_examples(),
        ),
        ("Roll in beam seas", f"{PAPER} The linear damping of 0.04 /s is assumed.", rolling.beam_seas()),
        (
            "Roll in following seas",
            (
                "The same paper. Its equation is not known; nor is its speed. "
                "Ours is used, with the worst of 0 to 7.5 m/s, for trends only."
            ),
            rolling.following_seas(),
        ),
    ]
    chapters = []
    with collect_warnings(isolated=True):
        for title, source, entries in plan:
            chapters.append(Chapter(title, source, list(entries), second_hand=source != CSR))
            if progress:
                progress(len(chapters), len(plan))
    return chapters


def ledger_report(chapters: Sequence[Chapter]) -> Report:
    """The ledger as tables, and as the page docs/validation.md.

    Args:
        chapters: From `ledger`, or your own.

    Returns:
        A report that passes if every verdict is the expected one. Its record has the `rows`, and their number by
        verdict (`counts`), by kind and verdict (`kinds`), and for the errata by mistake (`slips`).

    Examples:
        >>> import math
        >>> from hulltwist.validation import Chapter, Entry, ledger_report
        >>> chapter = Chapter("Circle", "Any textbook.", [Entry("J/R⁴", "1.571", math.pi / 2)])
        >>> ledger_report([chapter]).passed
        True
    """
    rows = [_row(chapter, entry) for chapter in chapters for entry in chapter.entries]
    tally = Tally(chapters)
    tables = [_table(chapter) for chapter in chapters]
    turned = [row["quantity"] for row in rows if row["verdict"] != row["expected"]]
    outcome = f"UNEXPECTED verdicts: {'; '.join(turned)}." if turned else "Every verdict is the expected one."
    by_name = {row["quantity"]: row for row in rows}
    findings = "".join(f"- {text.format(**by_name[name])}\n" for name, text in FINDINGS if name in by_name)
    page = (
        "# Validation\n\nThis page is written by `hulltwist validate --out DIR`; `make ledger` renews it.\n\n"
        f"## Findings\n\n{findings}\n{tally.headline()}\n\n"
        f"## Verdicts\n\n{VERDICTS}\n"
        f"{markdown([*tally.tables(), *tables])}"
    )
    return Report(
        "validation",
        {"rows": rows, "counts": tally.verdicts(), "kinds": tally.kinds(), "slips": tally.slips()},
        [*tables, *tally.tables()],
        files={"validation.md": lambda _: page},
        verdict=f"{tally.headline()} {outcome}",
        passed=not turned,
    )


def _row(chapter: Chapter, entry: Entry) -> dict[str, Any]:
    return {
        "chapter": chapter.title,
        "quantity": entry.quantity,
        "published": float(entry.printed),
        "printed": entry.printed,
        "computed": float(entry.computed),
        "fe": entry.fe,
        "unit": entry.unit,
        "verdict": entry.verdict,
        "expected": entry.expected,
        "note": entry.remark,
        "source": chapter.source.replace("The same thesis.", THESIS).replace("The same paper.", PAPER),
        "kind": entry.kind,
        "slip": entry.slip,
        "second_hand": chapter.second_hand and entry.kind != "reference",
    }


def _table(chapter: Chapter) -> Table:
    rows = []
    for entry in chapter.entries:
        fe = entry.fe and float(f"{entry.fe:.4g}")
        verdict = entry.verdict if entry.verdict == entry.expected else f"{entry.verdict} (EXPECTED {entry.expected})"
        kind = f"{entry.kind}; slip: {entry.slip}" if entry.slip else entry.kind
        rows.append([entry.quantity, entry.printed, float(entry.computed), fe, entry.unit, verdict, entry.remark, kind])
    headings = "quantity", "published", "ours", "FE", "unit", "verdict", "note", "kind"
    return Table(chapter.title, [*map(Column, headings)], rows, chapter.source)
