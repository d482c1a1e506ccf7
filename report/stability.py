"""Intact stability and the inclining test."""

from collections.abc import Sequence
from functools import partial

from ..stability import Attitude, Criterion, Inclining, IntactStability, ShipLostError
from .document import Column, Report, Table, facts, record
from .stability_plots import draw_heeled, draw_inclining, draw_levers

NO_APPROVAL = "The criteria are quoted second-hand, not from the IMO instruments. This tool has no class approval."


def criteria_table(criteria: Sequence[Criterion], side: str) -> Table:
    """Each criterion with its margin."""
    columns = [Column("criterion"), Column("value", "", 3), Column("must be"), Column("limit"), Column("margin", "", 3)]
    rows = [[c.name, c.value, c.kind, c.limit, c.margin, c.unit, "pass" if c.passed else "FAIL"] for c in criteria]
    return Table("Criteria", [*columns, Column("unit"), Column("verdict")], rows, f"To {side}. {NO_APPROVAL}")


def criteria_verdict(subject: str, criteria: Sequence[Criterion]) -> str:
    """Whether the criteria are met, in a sentence."""
    failed = [each.name for each in criteria if not each.passed]
    return f"{subject} FAILS: {'; '.join(failed)}." if failed else f"{subject} meets all {len(criteria)} criteria."


def intact_report(result: IntactStability, drawn: Attitude | None = None, measured_gm: float | None = None) -> Report:
    """The curve and the criteria. `drawn` is an attitude to picture; `measured_gm` one from a timed roll."""
    rows = [
        ("displacement", result.displacement, "t"),
        *((name, round(value, 6), "m") for name, value in zip(("LCG", "TCG", "KG"), result.centre_of_gravity)),
        ("GM", result.gm, "m"),
        ("free-surface correction in it", result.free_surface_correction or None, "m"),
        ("heel to starboard", round(result.equilibrium_heel_deg, 3), "deg"),
        ("trim, bow down", round(result.equilibrium_trim_deg, 3), "deg"),
        ("draught aft", result.draught_aft, "m"),
        ("draught fore", result.draught_fore, "m"),
        ("downflooding angle", result.downflooding_deg and round(result.downflooding_deg, 2), "deg"),
        ("vanishing stability", round(result.vanishing_deg, 2), "deg"),
        ("limiting KG", "none" if result.limiting_kg is None else round(result.limiting_kg, 3), "m"),
        (
            "roll period",
            result.roll_period and round(result.roll_period, 2),
            "s",
            f"K = {result.radius_of_gyration:.3g} m",
        ),
        ("GM from the timed period", measured_gm, "m"),
    ]
    columns = [Column("heel", "deg"), Column("GZ", "m", 4), Column("KN", "m", 4)]
    curve = Table(
        "Righting levers", columns, list(zip(result.heel_deg.tolist(), result.gz.tolist(), result.kn.tolist()))
    )
    figures = {"gz": partial(draw_levers, result=result)}
    if drawn:
        figures["heeled_section"] = partial(draw_heeled, floating=result.floating, attitude=drawn)
    return Report(
        "gz",
        {
            "outcome": "floats",
            **record(result),
            "gm_from_period": measured_gm,
            "passed": result.passed,
            "note": NO_APPROVAL,
        },
        [facts("Condition", rows), curve, criteria_table(result.criteria, result.side)],
        figures=dict(figures),
        verdict=criteria_verdict("The intact ship", result.criteria),
        passed=result.passed,
    )


def loss_report(name: str, loss: ShipLostError) -> Report:
    """A ship that sinks or capsizes: the outcome, and no number."""
    nothing = dict.fromkeys(("gm", "equilibrium_heel_deg", "draught_aft", "draught_fore"))
    content = {
        "outcome": loss.outcome,
        "reason": str(loss),
        "passed": False,
        **nothing,
        "heel_deg": [],
        "gz": [],
        "criteria": [],
    }
    return Report(name, content, [], verdict=f"T{str(loss)[1:]}.", passed=False)


def inclining_report(result: Inclining) -> Report:
    """GM with its uncertainty, KG and the lightship."""
    rows = [
        ("GM as inclined", result.gm, "m"),
        ("its standard error", result.gm_uncertainty and round(result.gm_uncertainty, 6), "m"),
        ("KG", result.kg, "m"),
        ("largest heel", round(result.largest_heel_deg, 3), "deg"),
        ("lightship mass", result.lightship_mass, "t"),
        ("lightship KG", result.lightship_kg, "m"),
    ]
    pendulums = [Column(f"tan φ, pendulum {number + 1}", "", 5) for number in range(result.tangents.shape[1])]
    readings = [[m, *row, fit] for m, row, fit in zip(result.moments, result.tangents, result.fitted_tangents)]
    tables = [
        Table("Readings", [Column("moment", "t·m", 2), *pendulums, Column("fit", "", 5)], readings),
        facts("Inclining", rows),
    ]
    return Report("inclining", record(result), tables, figures={"inclining": partial(draw_inclining, result=result)})
