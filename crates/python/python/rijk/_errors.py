"""Exceptions and warnings."""

import sys
import warnings


class Error(Exception):
    """The base of all that rijk raises about its inputs."""


class PatternError(Error, ValueError):
    """A pattern is malformed. ``position`` is an index of ``pattern``."""

    pattern: str | None = None
    position: int | None = None


class UnsupportedError(PatternError):
    """An input is well formed, but cannot be handled exactly, as with a recursive pattern."""


class InputError(Error, ValueError):
    """A file, a text or an argument is wrong. ``line`` counts from 1, and ``position`` is an index of the text."""

    line: int | None = None
    position: int | None = None


class LimitError(Error):
    """The work was stopped. ``limit`` is the keyword that allows more, if one does."""

    limit: str | None = None


class PatternWarning(UserWarning):
    """A pattern or a file was read in a way that its author may not have meant."""


def make(kind: str, message: str, pattern: str | None, position: int | None, line: int | None) -> Error:
    """The exception for an error of the library."""
    if kind in ("syntax", "unsupported"):
        in_pattern = (PatternError if kind == "syntax" else UnsupportedError)(message)
        in_pattern.pattern, in_pattern.position = pattern, position
        return in_pattern
    if kind == "input":
        in_input = InputError(message)
        in_input.line, in_input.position = line, position
        return in_input
    at_limit = LimitError(message if kind == "fixed" else f"{message}; raise the limit with {kind}=")
    at_limit.limit = None if kind == "fixed" else kind
    return at_limit


def warn(message: str) -> None:
    """Warns at the first caller that is outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__name__", "").split(".")[0] == "rijk":
        level, frame = level + 1, frame.f_back
    warnings.warn(message, PatternWarning, stacklevel=level)
