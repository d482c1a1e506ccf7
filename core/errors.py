"""The one error type, the one warning type, and a way to gather warnings."""

import math
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches

UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
"""What would steer a terminal, turn the text after it round, or be refused in XML."""


def printable(text: str) -> str:
    """Users' text with a space for each control character.

    Args:
        text: A name or a message.

    Examples:
        >>> from hulltwist.core import printable
        >>> printable("deck" + chr(27) + "plate")
        'deck plate'
    """
    return UNPRINTABLE.sub(" ", text)


class HulltwistError(ValueError):
    """Bad input. The message names the place and how to fix it."""


class HulltwistWarning(UserWarning):
    """A result stands, but the model is doubtful or outside its theory."""


_collectors: ContextVar[tuple[tuple[list[str], bool], ...]] = ContextVar("collectors", default=())


def warn(*messages: str) -> None:
    """Pass messages to every open `collect_warnings`, and to Python's warnings unless one of those is quiet.

    Args:
        *messages: Each a whole warning. One that an open collector already holds is not repeated.

    Examples:
        >>> from hulltwist.core import collect_warnings, warn
        >>> with collect_warnings(quiet=True) as messages:
        ...     warn("the deck is thin", "the deck is thin")
        >>> messages
        ['the deck is thin']
    """
    collectors = _collectors.get()
    for message in map(printable, messages):
        repeated = any(message in found for found, _ in collectors)
        for found, _ in collectors:
            if message not in found:
                found.append(message)
        if not repeated and not any(quiet for _, quiet in collectors):
            warnings.warn(message, HulltwistWarning, stacklevel=2)


def is_known(message: str) -> bool:
    """Whether an open `collect_warnings` already holds a message."""
    return any(printable(message) in messages for messages, _ in _collectors.get())


@contextmanager
def collect_warnings(*, quiet: bool = False, isolated: bool = False) -> Iterator[list[str]]:
    """Gather the warnings of a block, each once.

    Args:
        quiet: Keep them from Python's warnings.
        isolated: Keep them from those, and from enclosing collectors too.

    Yields:
        The list of messages, which grows as the block runs.

    Examples:
        >>> from hulltwist.core import collect_warnings, warn
        >>> with collect_warnings(quiet=True) as messages:
        ...     warn("the deck is thin", "the deck is thin")
        >>> messages
        ['the deck is thin']
    """
    found: list[str] = []
    token = _collectors.set((*(() if isolated else _collectors.get()), (found, quiet or isolated)))
    try:
        yield found
    finally:
        _collectors.reset(token)


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put a file name or a key in front of any `HulltwistError` of the block.

    Args:
        place: Anything that prints. A message that starts with it already is left as it is.

    Examples:
        >>> from hulltwist.core import HulltwistError, located
        >>> with located("girder.length"):
        ...     raise HulltwistError("it is missing")
        Traceback (most recent call last):
        hulltwist.core.errors.HulltwistError: girder.length: it is missing
    """
    try:
        yield
    except HulltwistError as error:
        if str(error).startswith(f"{place}"):
            raise
        raise HulltwistError(f"{place}: {error}") from None


def require_positive(owner: str, **values: float) -> None:
    """Refuse any of the named values that is not a finite number above zero.

    Args:
        owner: What they belong to, for the message.
        **values: The numbers, by their names.

    Raises:
        HulltwistError: It names the first such value.

    Examples:
        >>> from hulltwist.core import require_positive
        >>> require_positive("deck", thickness=0)
        Traceback (most recent call last):
        hulltwist.core.errors.HulltwistError: deck: thickness is 0; give a finite number above zero
    """
    for name, value in values.items():
        if not (math.isfinite(value) and value > 0):
            raise HulltwistError(f"{owner}: {name} is {value:g}; give a finite number above zero")


def suggest(word: str, known: Iterable[str]) -> str:
    """Name the nearest known word, or list them all when none is near.

    Args:
        word: What the user wrote.
        known: The words that are accepted.

    Returns:
        The end of an error message.

    Examples:
        >>> from hulltwist.core import suggest
        >>> suggest("lenght", ["length", "theory"])
        "did you mean 'length'?"
    """
    words = list(known)
    nearest = get_close_matches(word.lower(), words, n=1)
    return f"did you mean '{nearest[0]}'?" if nearest else f"use one of: {', '.join(words)}"


def place(point: Iterable[float]) -> str:
    """Coordinates as they appear in messages: "(6, 17.2)".

    Args:
        point: Any number of them. Each is shown to seven figures.

    Examples:
        >>> from hulltwist.core import place
        >>> place([6.0, 17.2])
        '(6, 17.2)'
    """
    return "(" + ", ".join(f"{round(float(value), 9) + 0.0:.7g}" for value in point) + ")"
