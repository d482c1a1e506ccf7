"""What a verdict leaves out."""

from collections.abc import Sequence


class Gap(str):
    """In words, something that was not checked.

    Attributes:
        key: The key of the model file that turns the check on. It is empty if hulltwist has no such check.
    """

    key: str

    def __new__(cls, words: str, key: str = "") -> "Gap":
        """It is the `words`, wherever a text is wanted."""
        gap = super().__new__(cls, words)
        gap.key = key
        return gap


def key_of(gap: str) -> str:
    """The key that turns a check on. Plain words have none."""
    return gap.key if isinstance(gap, Gap) else ""


def gaps_record(gaps: Sequence[str]) -> dict[str, list[str]]:
    """For programs: the words of each gap, and in the same order their keys."""
    return {"not_checked": list(gaps), "not_checked_keys": [key_of(gap) for gap in gaps]}
