"""From the arguments of a call to what the extension module takes."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict

from rijk._errors import InputError, make

if TYPE_CHECKING:
    from rijk._native import _Bounds, _Operand, _Text

_LETTERS = {re.IGNORECASE: "i", re.MULTILINE: "m", re.DOTALL: "s", re.VERBOSE: "x", re.ASCII: "a"}
_SURROGATE = re.compile("[\ud800-\udfff]")


class Limits(TypedDict, total=False):
    """The keywords that bound a call. By default it may have 10,000,000 states, 4 GiB and any time."""

    max_states: int | None
    max_memory: int | None
    timeout: float | None


class Options(Limits, total=False):
    """The limits, and how the call's strings are read. These are as in `Pattern`."""

    syntax: str
    flags: str | int
    search: bool
    call: str | None
    literal: bool


@dataclass(frozen=True)
class Pattern:
    """A pattern with its own way of being read, for calls whose inputs differ in that."""

    text: str
    syntax: str = field(default="python", kw_only=True)
    """``python``, ``rust``, ``pcre``, ``js``, ``java``, ``dotnet``, ``go``, ``ruby``, ``ere``, ``bre``, ``textbook``.
    A version follows an ``@``. Without one, ``python`` is the interpreter that runs this."""
    flags: str | int = field(default="", kw_only=True)
    """The engine's flag letters, or flags of `re`."""
    search: bool = field(default=False, kw_only=True)
    """Whether it denotes the strings that contain a match."""
    literal: bool = field(default=False, kw_only=True)
    """Whether the text is a literal of the syntax's language, such as ``/a/i``."""
    call: str | None = field(default=None, kw_only=True)
    """It denotes the strings in which this call finds a match: ``whole``, ``start``, ``search`` or ``all``."""


class Value:
    """A regex, an automaton or a language, which the extension module holds."""

    __slots__ = ()

    def _operand(self) -> _Operand:
        raise NotImplementedError


Text: TypeAlias = str | bytes | re.Pattern[str] | re.Pattern[bytes] | Pattern
"""A pattern. One of `bytes` is over bytes, and its words have a character for each, as in Latin-1."""

Input: TypeAlias = Text | Value
"""A pattern, or a `Language`, an `Nfa`, a `Dfa` or a `stage.Regex`."""

Word: TypeAlias = str | Any
"""A string, or a tuple of them where an automaton's symbols are names. Few programs meet that, so none must check."""

_LIMITS = frozenset(Limits.__annotations__)
_OPTIONS = frozenset(Options.__annotations__)


def bounds(options: Limits, known: frozenset[str] = _LIMITS) -> _Bounds:
    """The limits among a call's keywords, which must all be `known`."""
    if not options:
        return None
    for name in options.keys() - known:
        raise TypeError(f"unexpected keyword argument {name!r}")
    states, memory, timeout = options.get("max_states"), options.get("max_memory"), options.get("timeout")
    for limit in (states, memory, timeout):
        if limit is not None and not (isinstance(limit, int | float) and limit >= 0):
            raise InputError(f"a limit is a number from 0 on, and not {limit!r}")
    return _size(states), _size(memory), timeout


def bounds_among(options: Options) -> _Bounds:
    """The same, where the keywords may also say how strings are read."""
    return bounds(options, _OPTIONS) if options else None


def _size(limit: int | None) -> int | None:
    return None if limit is None else int(min(limit, 1 << 62))


def operand(source: Input, options: Options) -> _Operand:
    return text(source, options) if isinstance(source, str) else operands([source], options)[0]


def operands(sources: Iterable[Input], options: Options) -> list[_Operand]:
    """`search`, `call` and `flags` apply to the patterns among them, so there must be one."""
    found = [source._operand() if isinstance(source, Value) else text(source, options) for source in sources]
    if options and (options.get("search") or options.get("flags")) and tuple not in map(type, found):
        raise InputError("search= and flags= apply to patterns, and not to a Language or an automaton")
    if options.get("call") not in (None, "whole") and tuple not in map(type, found):
        raise InputError("call= applies to patterns, and not to a Language or an automaton")
    return found


def text(source: Text, options: Options) -> _Text:
    if isinstance(source, str):
        if not options and source.isascii():
            return source, "python", "", False, False, None
        syntax, flags = options.get("syntax", "python"), options.get("flags", "")
        return _checked(source, syntax, flags, options.get("literal", False), *_called(options))
    if isinstance(source, Pattern):
        flags = _letters(source.flags) + _letters(options.get("flags", ""))
        called = (source.search, source.call) if source.search or source.call is not None else _called(options)
        return _checked(source.text, source.syntax, flags, source.literal, *called)
    if isinstance(source, bytes):
        return text(source.decode("latin-1"), {**options, "flags": _letters(options.get("flags", "")) + "b"})
    if isinstance(source, re.Pattern):
        flags = _letters(source.flags) + _letters(options.get("flags", ""))
        return text(source.pattern, {**options, "syntax": "python", "flags": flags, "literal": False})
    raise TypeError(f"expected a str, bytes, a compiled pattern, a Language or an automaton, not {source!r:.60}")


def _called(options: Options) -> tuple[bool, str | None]:
    return options.get("search", False), options.get("call")


def _checked(pattern: str, syntax: str, flags: str | int, literal: bool, search: bool, call: str | None) -> _Text:
    if not isinstance(call, str | None):
        raise TypeError(f"a call is a name such as 'start', and not {call!r}")
    if not isinstance(syntax, str):
        raise TypeError(f"a syntax is a name such as 'js', and not {syntax!r}")
    if found := _SURROGATE.search(pattern):
        message = f"a lone surrogate is no character (at character {found.start() + 1})"
        raise make("syntax", message, pattern=pattern, span=found.span())
    return pattern, syntax, _letters(flags), bool(literal), bool(search), call


def _letters(flags: str | int) -> str:
    if isinstance(flags, str):
        return flags
    if others := flags & ~(sum(_LETTERS) | re.UNICODE.value | re.DEBUG.value):
        raise InputError(f"the flag {re.RegexFlag(others)!r} has no meaning here")
    return "".join(letter for flag, letter in _LETTERS.items() if flags & flag)
