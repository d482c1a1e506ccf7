"""A printed value held against a computed one."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

Verdict = Literal["agrees", "erratum", "differs"]

Kind = Literal["independent", "fitted", "claim", "reference"]
"""What a row can show. `tally.KINDS` says what each means."""

Slip = Literal["torque", "open walls", "closed cells", "carried on", "centre girder", "square", "feet"]
"""The mistake behind an erratum. `tally.SLIPS` says what each is."""

FE_TOLERANCE = 0.025
"""How far our FE value may be from our thin-walled one before a row stops vouching for either."""

LEAST_STATED_TOLERANCE = 1e-4
"""A smaller one only covers the digits that a hand calculation drops, and is not worth a note."""


def matches(printed: str | Decimal, value: float, relative: float = 0.0) -> bool:
    """Whether a value, rounded or cut to the printed digits, gives the print; or lies within a `relative` tolerance."""
    number = Decimal(printed)
    unit = 10.0 ** int(number.as_tuple().exponent)
    beyond = (value - float(number)) * (-1 if number < 0 or (number == 0 and value < 0) else 1)
    return -0.5000001 * unit <= beyond < unit * (1 if number else 0.5) or abs(beyond) <= relative * abs(float(number))


@dataclass(frozen=True)
class Proof:
    """A calculation that shows where a printed value comes from, or that it breaks its source's own equation."""

    holds: bool
    text: str


def slip(printed: str, repeated: float, how: str, relative: float = 0.0) -> Proof:
    """The proof by repeating the source's mistake."""
    return Proof(matches(printed, repeated, relative), f"{how} gives {repeated:.6g}")


@dataclass(frozen=True)
class Entry:
    """One row of the ledger. The verdict follows from the numbers.

    Args:
        quantity: What the value is.
        printed: The number as its source prints it. Its digits set how near ours must come.
        computed: Ours, in the same unit: by thin-walled theory, or by whatever method the quantity has.
        unit: The source's, which need not be SI.
        fe: Ours by the section FE. If it is over 2.5 % from `computed`, the row differs.
        note: What a reader should know of the row.
        tolerance: Relative, for a source that is coarser than its digits.
        proof: A calculation that shows the print to be wrong, and so makes it an erratum.
        expected: What the verdict should be: "agrees", "erratum" or "differs".
        kind: "independent", "fitted", "claim" or "reference". They are counted apart.
        slip: The mistake that `proof` shows.

    Examples:
        >>> import math
        >>> from hulltwist.validation import Entry
        >>> Entry("circle: J/R⁴", "1.571", math.pi / 2).verdict, Entry("circle: J/R⁴", "1.6666", math.pi / 2).verdict
        ('agrees', 'differs')
    """

    quantity: str
    printed: str
    computed: float
    unit: str = ""
    fe: float | None = None
    note: str = ""
    tolerance: float = 0.0
    proof: Proof | None = field(default=None, repr=False)
    expected: Verdict = "agrees"
    kind: Kind = "independent"
    slip: Slip | None = None

    @property
    def verdict(self) -> Verdict:
        """It agrees; or it is wrong for a cause that is shown; or it differs for a cause not known."""
        if self.fe is not None and abs(self.fe - self.computed) > FE_TOLERANCE * abs(self.computed):
            return "differs"
        if matches(self.printed, self.computed, self.tolerance):
            return "agrees"
        return "erratum" if self.proof and self.proof.holds else "differs"

    @property
    def remark(self) -> str:
        """The proof, the note and the tolerance together."""
        parts = [self.proof.text if self.proof else "", self.note]
        if self.tolerance > LEAST_STATED_TOLERANCE:
            parts.append(f"allowed {100 * self.tolerance:.2g} %")
        return "; ".join(part for part in parts if part)


def erratum(
    quantity: str,
    printed: str,
    computed: float,
    unit: str,
    proof: Proof,
    fe: float | None = None,
    *,
    cause: Slip | None = None,
) -> Entry:
    """An entry that is expected to be wrong, by the mistake `cause` that `proof` shows."""
    return Entry(quantity, printed, computed, unit, fe, proof=proof, expected="erratum", slip=cause)


def claim(statement: str, holds: bool, note: str = "", expected: Verdict = "agrees") -> Entry:
    """A statement in words: 1 stands for true."""
    return Entry(statement, "1", float(holds), "1 = true", note=note, expected=expected, kind="claim")


@dataclass(frozen=True)
class Chapter:
    """Entries from one source.

    Args:
        title: Its heading.
        source: Where the values come from, in a sentence.
        entries: The rows.
        second_hand: Whether the values are quoted from another's account of the source, so that a mistake may be the
            quoter's.

    Examples:
        >>> import math
        >>> from hulltwist.validation import Chapter, Entry
        >>> chapter = Chapter("Circle", "Any textbook.", [Entry("J/R⁴", "1.571", math.pi / 2)])
        >>> [entry.verdict for entry in chapter.entries]
        ['agrees']
    """

    title: str
    source: str
    entries: list[Entry]
    second_hand: bool = False
