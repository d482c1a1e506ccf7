"""What a verdict leaves out."""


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
