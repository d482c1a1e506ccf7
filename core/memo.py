"""Results that their owner keeps, so as not to compute them twice. The package has no cache of its own."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from .digest import fingerprint
from .errors import collect_warnings, warn

Value = TypeVar("Value")


class Memo:
    """Computed values, each with its warnings, which are repeated to everyone who asks for it.

    Args:
        most: How many to keep; the one that was asked for longest ago goes first. By default all are kept.
    """

    def __init__(self, most: int | None = None) -> None:
        self._most = most
        self._kept: dict[Hashable, tuple[Any, list[str]]] = {}

    def once(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """The value under a key. This is for an owner that cannot change, so that a name says all."""
        kept = self._kept.pop(key, None)
        if kept is None:
            with collect_warnings(isolated=True) as warnings:
                kept = compute(), warnings
        self._kept[key] = value, warnings = kept
        if self._most and len(self._kept) > self._most:
            self._kept.pop(next(iter(self._kept)), None)
        warn(*warnings)
        return value

    def call(self, function: Callable[..., Value], *arguments: Any) -> Value:
        """The result of a function that depends on its arguments alone, kept under their fingerprint."""
        inputs = [argument for argument in arguments if argument is not self]
        key = function.__module__, function.__qualname__, fingerprint(inputs)
        return self.once(key, lambda: function(*arguments))
