"""What a pattern matches and captures in a text, as its own engine would."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from rijk import _inputs, _native
from rijk._inputs import Options, Pattern, bounds_among

if TYPE_CHECKING:
    from typing_extensions import Unpack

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


def find(pattern: str | re.Pattern[str] | Pattern, text: str, **options: Unpack[Options]) -> list[Match]:
    """The matches and groups that the pattern's engine gives. Here `call` is ``"all"`` by default, as in `re.finditer`.

    The other calls give at most one: ``"search"``, ``"start"`` as in `re.match`, and ``"whole"`` as in `re.fullmatch`.
    """
    if not isinstance(text, str):
        raise TypeError(f"a text is a str, and not {text!r:.60}")
    return matches_in(text, _native.find(_inputs.text(pattern, options), text, bounds_among(options)))


def matches_in(text: str, found: _Spans) -> list[Match]:
    return [Match(tuple([span and _between(text, *span) for span in spans]), tuple(spans)) for spans in found]


def _between(text: str, start: float, end: float) -> str:
    if isinstance(start, int) and isinstance(end, int):
        return text[start:end]
    units = text[math.floor(start) : math.ceil(end)].encode("utf-16-le")
    return units[2 if start % 1 else 0 : -2 if end % 1 else None].decode("utf-16-le", "surrogatepass")
