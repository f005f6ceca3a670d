"""Finds the patterns that can match the same stretch of some text."""

from __future__ import annotations

import itertools
import logging
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from rijk import _native
from rijk.interegular.patterns import InvalidSyntax, Pattern, Unsupported, parse_pattern, translated_errors

__all__ = ["Comparator", "ExampleCollision", "logger"]

logger = logging.getLogger("interegular")
# As quiet as interegular's own. A level that the program has chosen stays.
if logger.level == logging.NOTSET:
    logger.setLevel(logging.CRITICAL)


@dataclass(frozen=True)
class ExampleCollision:
    """Both patterns match `main_text`, where it stands between the other two."""

    prefix: str
    main_text: str
    postfix: str

    def format_multiline(self) -> str:
        """With escapes for what cannot be seen. If other text is around the match, carets below it mark it."""
        parts = self.prefix, self.main_text, self.postfix
        before, match, after = ("".join(ascii_or_escape(character) for character in part) for part in parts)
        head = f"Example Collision: {before}"
        return head + match + after + (f"\n{' ' * len(head)}{'^' * len(match)}" if before or after else "")


def ascii_or_escape(character: str) -> str:
    is_plain = character.isprintable() and character != "\\"
    return character if is_plain else character.encode("unicode_escape").decode()


class Comparator:
    """Compares patterns, which it knows by their keys. Lookaround and anchors see the text around a match."""

    def __init__(self, patterns: Mapping[Any, Pattern]) -> None:
        self._patterns = dict(patterns)
        self._marked: set[frozenset[Hashable]] = set()
        self._examples: dict[frozenset[Hashable], ExampleCollision | None] = {}

    @classmethod
    def from_regexes(cls, regexes: Mapping[Any, str]) -> Comparator:
        """A pattern that cannot be read is logged, and then collides with nothing."""
        patterns = {}
        for key, regex in regexes.items():
            try:
                patterns[key] = parse_pattern(regex)
            except (InvalidSyntax, Unsupported) as error:
                logger.warning("%s is not checked for collisions: %s", key, error)
        return cls(patterns)

    def _example(self, a: Hashable, b: Hashable) -> ExampleCollision | None:
        pair = frozenset((a, b))
        if pair not in self._examples and pair <= self._patterns.keys():
            self._examples[pair] = None
            try:
                with translated_errors():
                    word, _ = _native.decide("disjoint", [self._patterns[key]._in_context for key in (a, b)], None)
            except Unsupported as error:
                logger.warning("%s and %s are not checked for a collision: %s", a, b, error)
            else:
                self._examples[pair] = None if word is None else _split(word)
        return self._examples.get(pair)

    def isdisjoint(self, a: Hashable, b: Hashable) -> bool:
        """Whether the two never collide."""
        return self._example(a, b) is None

    def check(self, keys: Iterable[Hashable] | None = None, skip_marked: bool = False) -> Iterator[tuple[Any, Any]]:
        """The pairs that collide, among these keys or among all."""
        for a, b in itertools.combinations(self._patterns if keys is None else keys, 2):
            if not (skip_marked and self.is_marked(a, b) or self.isdisjoint(a, b)):
                yield a, b

    def get_example_overlap(self, a: Hashable, b: Hashable, max_time: float | None = None) -> ExampleCollision:
        """A shortest text in which they collide. `check` has found it already, so `max_time` has no effect."""
        if example := self._example(a, b):
            return example
        raise ValueError(f"{a} and {b} do not collide")

    def mark(self, a: Hashable, b: Hashable) -> None:
        """Lets `check` skip this pair."""
        self._marked.add(frozenset((a, b)))

    def is_marked(self, a: Hashable, b: Hashable) -> bool:
        """Whether `mark` has had this pair, in either order."""
        return frozenset((a, b)) in self._marked

    def count_marked_pairs(self) -> int:
        """How many pairs `mark` has had."""
        return len(self._marked)


def _split(symbols: Iterable[str]) -> ExampleCollision:
    """The two marks are the only symbols that are not one character long."""
    parts = [""]
    for symbol in symbols:
        if len(symbol) == 1:
            parts[-1] += symbol
        else:
            parts.append("")
    return ExampleCollision(*parts)
