"""Exceptions and warnings."""

import sys
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Remedy:
    """One change that would mend an input: keywords to call again with, or an edit of the pattern."""

    keywords: dict[str, Any]
    """A value of `None` is the caller's to choose, and ``flags`` are letters to add. Empty for an edit."""
    span: tuple[int, int] | None = None
    """The slice of the pattern that an edit replaces."""
    text: str | None = None
    """What an edit puts there."""


class _Diagnostic(Exception):
    kind: str = "input"
    """``syntax``, ``unsupported``, ``input`` or ``limit`` for an error, and what it is about for a warning."""
    input: int | None = None
    """Which pattern or automaton of the call is at fault, counted from 0."""
    span: tuple[int, int] | None = None
    """The slice of that pattern that is at fault."""
    remedies: tuple[Remedy, ...] = ()


class Error(_Diagnostic):
    """The base of all that rijk raises about its inputs. It has a ``kind``, ``input``, ``span`` and ``remedies``."""


class PatternError(Error, ValueError):
    """A pattern is malformed. ``position`` is an index of ``pattern``."""

    kind = "syntax"
    pattern: str | None = None
    position: int | None = None


class UnsupportedError(PatternError):
    """An input is well formed, but cannot be handled exactly, as with a recursive pattern."""

    kind = "unsupported"


class InputError(Error, ValueError):
    """A file, a text or an argument is wrong. ``line`` counts from 1, and ``position`` is an index of the text."""

    line: int | None = None
    position: int | None = None


class LimitError(Error):
    """The work was stopped. ``limit`` is the keyword that allows more, if one does."""

    kind = "limit"
    limit: str | None = None


class PatternWarning(_Diagnostic, UserWarning):
    """A pattern or a file was read in a way that its author may not have meant.

    It has a ``kind``, ``input``, ``span`` and ``remedies`` as an `Error` does, and its ``pattern`` or its ``line``.
    """

    kind = "surprise"
    pattern: str | None = None
    line: int | None = None


def make(
    kind: str,
    message: str,
    *,
    input: int | None = None,
    pattern: str | None = None,
    span: tuple[int, int] | None = None,
    line: int | None = None,
    remedies: Iterable[Remedy] = (),
    limit: str | None = None,
) -> Error:
    """The exception for an error of the library."""
    position = None if span is None else span[0]
    error: Error
    if kind == "limit":
        error = LimitError(message)
        error.limit = limit
    elif kind == "input":
        error = InputError(message)
        error.line = line
        error.position = position
    else:
        error = PatternError(message) if kind == "syntax" else UnsupportedError(message)
        error.pattern = pattern
        error.position = position
    error.input = input
    error.span = span
    error.remedies = tuple(remedies)
    return error


def warn(message: str, remedies: Iterable[Remedy], **attributes: object) -> None:
    """Warns at the first caller that is outside this package."""
    warning = PatternWarning(message)
    vars(warning).update(attributes, remedies=tuple(remedies))
    level = 1
    frame = sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__name__", "").split(".")[0] == "rijk":
        level += 1
        frame = frame.f_back
    warnings.warn(warning, stacklevel=level)
