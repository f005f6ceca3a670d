"""Languages as values."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial
from operator import index
from typing import Any

from rijk import _native
from rijk._automata import Dfa
from rijk._errors import InputError
from rijk._inputs import Input, Limits, Options, Value, Word, bounds, bounds_among, operand
from rijk._typing import Unpack


class Language(Value):
    """A regular language, which acts as a frozen set of words.

    It has ``in``, ``==``, ``<=``, ``&``, ``|``, ``-`` and ``^``. ``+`` concatenates, and ``~`` is the complement
    in all of Unicode. It is held as its minimal DFA, and its operators keep the limits that it was made with.
    """

    __slots__ = ("_inner", "_bounds")
    _inner: _native.Language

    def __init__(self, source: Input, **options: Unpack[Options]) -> None:
        self._bounds = bounds_among(options)
        self._inner = _native.Language(operand(source, options), self._bounds)

    def _with(self, inner: _native.Language) -> Language:
        language = Language.__new__(Language)
        language._inner, language._bounds = inner, self._bounds
        return language

    def _operand(self) -> _native.Language:
        return self._inner

    def _combine(self, operator: str, other: Language) -> Language:
        if not isinstance(other, Language):
            return NotImplemented
        return self._with(self._inner.combine(operator, other._inner))

    def _apply(self, operation: str, *others: Language) -> Language:
        result = _native.apply(operation, [language._inner for language in (self, *others)], self._bounds)
        return self._with(_native.Language(result, self._bounds))

    def __and__(self, other: Language) -> Language:
        return self._combine("&", other)

    def __or__(self, other: Language) -> Language:
        return self._combine("|", other)

    def __sub__(self, other: Language) -> Language:
        return self._combine("-", other)

    def __xor__(self, other: Language) -> Language:
        return self._combine("^", other)

    def __invert__(self) -> Language:
        return self._combine("~", self)

    def __add__(self, other: Language) -> Language:
        return self._apply("concat", other) if isinstance(other, Language) else NotImplemented

    def star(self) -> Language:
        """Any number of its words, one after the other."""
        return self._apply("star")

    def reverse(self) -> Language:
        """Its words backwards."""
        return self._apply("reverse")

    def prefixes(self) -> Language:
        """The words that one of its words begins with."""
        return self._apply("prefixes")

    def __eq__(self, other: object) -> bool:
        return self._inner.equals(other._inner) if isinstance(other, Language) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._inner.hash())

    def __le__(self, other: Language) -> bool:
        return self._inner.is_subset(other._inner) if isinstance(other, Language) else NotImplemented

    def __ge__(self, other: Language) -> bool:
        return other <= self if isinstance(other, Language) else NotImplemented

    def __lt__(self, other: Language) -> bool:
        return self != other and self <= other if isinstance(other, Language) else NotImplemented

    def __gt__(self, other: Language) -> bool:
        return other < self if isinstance(other, Language) else NotImplemented

    def isdisjoint(self, other: Input) -> bool:
        """Whether they share no word."""
        return _native.decide("disjoint", [self._inner, operand(other, {})], self._bounds)[0] is None

    def __contains__(self, word: Sequence[str]) -> bool:
        return self._inner.contains(word)

    def __bool__(self) -> bool:
        return not self._inner.is_empty()

    def __iter__(self) -> Iterator[Word]:
        return self._inner.words(None)

    def words(self, max_length: int | None = None) -> Iterator[Word]:
        """Its words, by length and then in the alphabet's order. They may never end."""
        return self._inner.words(_length(max_length))

    def shortest(self) -> Word | None:
        """A shortest word, made of readable characters, unless it is empty."""
        return self._inner.shortest()

    def longest(self) -> Word | None:
        """A longest word, unless it is empty or infinite."""
        return self._inner.longest()

    def count(self, length: int | None = None, **limits: Unpack[Limits]) -> int | float:
        """The number of its words of this length. With none it is that of all, which may be ``math.inf``."""
        digits = self._inner.count(_length(length), bounds(limits) or self._bounds)
        # int() refuses a string of more than a few thousand digits.
        return float("inf") if digits is None else int(Decimal(digits))

    def sample(
        self,
        count: int = 1,
        *,
        length: int | range | None = None,
        seed: int | None = None,
        readable: bool = False,
        **limits: Unpack[Limits],
    ) -> list[Word]:
        """Words drawn uniformly and independently. An infinite language needs a `length`, or a range of them.

        Without a seed it takes one from `random`. `readable` keeps to printable ASCII where that is possible.
        """
        if length is None:
            longest = self.longest()
            if longest is None and self:
                raise InputError("there are infinitely many words; give a length")
            length = range(len(longest or "") + 1)
        lengths = length if isinstance(length, range) else range(index(length), index(length) + 1)
        if count < 0 or not lengths or lengths.start < 0 or lengths.step != 1:
            raise InputError("the lengths must be a range from 0 on with no step, and the count cannot be negative")
        seed = random.getrandbits(64) if seed is None else index(seed) % (1 << 64)
        return self._inner.sample(count, (lengths[0], lengths[-1]), seed, readable, bounds(limits) or self._bounds)

    def dfa(self) -> Dfa:
        """Its minimal DFA, which has no dead state."""
        return Dfa._of(self._inner.dfa())

    def to_regex(
        self,
        syntax: str = "python",
        *,
        for_search: bool = False,
        lookaround: bool = True,
        shortest: bool = False,
        **limits: Unpack[Limits],
    ) -> str:
        """A short pattern for it. See `rijk.to_regex`."""
        switches = for_search, lookaround, shortest
        return _native.rewrite(self._inner, ("syntax", syntax), switches, None, bounds(limits) or self._bounds)

    def __reduce__(self) -> tuple[Any, ...]:
        states, memory, timeout = self._bounds or (None, None, None)
        return partial(Language, max_states=states, max_memory=memory, timeout=timeout), (self.dfa(),)

    def __repr__(self) -> str:
        count = self.dfa().state_count
        return f"<rijk.Language with {count} state{'s' * (count != 1)}>"

    def _repr_svg_(self) -> str | None:
        return self.dfa()._repr_svg_()


def to_regex(
    source: Input,
    to: str = "python",
    *,
    for_search: bool = False,
    lookaround: bool = True,
    shortest: bool = False,
    keep: str | None = None,
    **options: Unpack[Options],
) -> str:
    """A short pattern in the syntax `to` that does not backtrack exponentially, where there is one.

    It is for ``fullmatch``, or with `for_search` for ``search``. `lookaround` allows that in the result.
    With `shortest`, size alone counts, however the result backtracks.

    With ``keep="spans"`` or ``"groups"``, a pattern is translated so that it also has the same matches, or the same
    groups too, under its own `call`. Otherwise there is a warning if those are lost, unless `keep` is ``"strings"``.
    """
    return _native.rewrite(
        operand(source, options), ("to", to), (for_search, lookaround, shortest), keep, bounds_among(options)
    )


def _length(length: int | None) -> int | None:
    if length is not None and length < 0:
        raise InputError("a length cannot be negative")
    return length
