"""Patterns in Python's syntax."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import ClassVar

from rijk import _native
from rijk._errors import Error, LimitError, PatternError, UnsupportedError
from rijk._inputs import text
from rijk.interegular.fsm import FSM, _of_characters

__all__ = ["InvalidSyntax", "Pattern", "Unsupported", "parse_pattern"]


class Unsupported(Error):
    """A pattern cannot be handled exactly, or not within the default limits."""

    kind = "unsupported"


class InvalidSyntax(Error):
    """A pattern is malformed."""

    kind = "syntax"


@contextmanager
def translated_errors() -> Iterator[None]:
    try:
        yield
    except (UnsupportedError, LimitError) as error:
        raise Unsupported(str(error)) from error
    except PatternError as error:
        raise InvalidSyntax(str(error)) from error


class Pattern:
    """What `parse_pattern` gives."""

    _flags: ClassVar[str] = ""

    def __init__(self, pattern: str) -> None:
        self._read(pattern, self._flags)

    def _read(self, pattern: str, flags: str) -> None:
        with translated_errors():
            self._text = text(pattern, {"flags": flags})
            # Its words are any text with a match in it, and a mark at either end of the match.
            self._in_context = _native.automaton("in context", self._text, None)

    def __getstate__(self) -> tuple[str, str]:
        return self._text[0], self._text[2]

    def __setstate__(self, state: tuple[str, str]) -> None:
        self._read(*state)

    def to_fsm(self) -> FSM:
        """The minimal DFA of the strings that it matches whole."""
        with translated_errors():
            return _of_characters(_native.automaton("minimal", self._text, None))


def parse_pattern(pattern: str) -> Pattern:
    """Raises `InvalidSyntax` or `Unsupported` if it cannot be read."""
    return Pattern(pattern)
