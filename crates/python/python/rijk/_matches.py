"""What a pattern matches and captures in a text, as its own engine would."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from rijk import _inputs, _native
from rijk._inputs import Options, Text, bounds_among
from rijk._typing import Unpack

if TYPE_CHECKING:
    from rijk._native import _Spans

_Index: TypeAlias = int | Any
"""An `int`, or a `float` in the middle of a character. Few programs meet that, so none must check."""


@dataclass(frozen=True, slots=True)
class Match:
    """One match. Both tuples go by group number: 0 is the match itself, and a group that took no part is `None`.

    An engine that reads UTF-16 can cut a character in half. That index ends in .5, and the half is a lone surrogate.
    """

    texts: tuple[str | None, ...]
    spans: tuple[tuple[_Index, _Index] | None, ...]
    """Starts and ends, as indices of the text."""


def find(pattern: Text, text: str | bytes, **options: Unpack[Options]) -> list[Match]:
    """The matches and groups that the pattern's engine gives. Here `call` is ``"all"`` by default, as in `re.finditer`.

    The other calls give at most one: ``"search"``, ``"start"`` as in `re.match`, and ``"whole"`` as in `re.fullmatch`.
    A pattern over bytes takes `bytes`, and the texts of its matches have a character for each.
    """
    given = _inputs.text(pattern, options)
    kind = bytes if "b" in given[2] else str
    if not isinstance(text, kind):
        raise TypeError(f"a text for this pattern is {kind.__name__}, and not {text!r:.60}")
    word = text.decode("latin-1") if isinstance(text, bytes) else text
    return matches_in(word, _native.find(given, text, bounds_among(options)))


def matches_in(text: str, found: _Spans) -> list[Match]:
    return [Match(tuple([span and _between(text, *span) for span in spans]), tuple(spans)) for spans in found]


def _between(text: str, start: float, end: float) -> str:
    if isinstance(start, int) and isinstance(end, int):
        return text[start:end]
    units = text[math.floor(start) : math.ceil(end)].encode("utf-16-le")
    return units[2 if start % 1 else 0 : -2 if end % 1 else None].decode("utf-16-le", "surrogatepass")
