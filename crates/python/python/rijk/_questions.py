"""Questions that are answered on the fly, with no DFA built. A witness is a shortest one, and the same on every run."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal, overload

from rijk import _native
from rijk._inputs import Input, Options, Text, Word, bounds_among, operand, operands, text
from rijk._matches import Match, matches_in
from rijk._typing import Unpack


@dataclass(slots=True)
class Verdict:
    """True for yes. A no has a word that shows it."""

    witness: Word | None
    side: str | None
    """``"a"`` or ``"b"``, if the witness is in just one of two inputs."""

    def __bool__(self) -> bool:
        return self.witness is None

    def __reduce__(self) -> tuple[Any, ...]:
        # The oldest protocols take no slots.
        return type(self), tuple(getattr(self, each.name) for each in fields(self))


@dataclass
class MatchVerdict(Verdict):
    """A verdict by spans or by groups, which prints as a table. Its `side` is the only one with a match, if one is."""

    matches: tuple[list[Match], list[Match]]
    """What each pattern finds in the witness. By spans, a match has no groups."""
    remarks: list[str]
    """Sentences on how the groups differ in count, in name or in number. A yes can have them too."""
    _lines: list[str] = field(default_factory=list, repr=False, compare=False)

    def __str__(self) -> str:
        return "\n".join(self._lines + self.remarks)


@dataclass(frozen=True)
class Comparison:
    """How two languages stand to each other, with a word of each region that has one."""

    relation: str
    """``equal``, ``subset``, ``superset``, ``overlapping`` or ``disjoint``"""
    only_a: Word | None
    only_b: Word | None
    both: Word | None


@dataclass(frozen=True)
class Finding:
    """Something to know about one rule. Rules are given by their indices."""

    kind: str
    """``equal`` to an earlier rule, ``overlap`` with one, ``shadowed`` by several together, or ``undecided``"""
    rule: int
    earlier: list[int]
    witness: Word | None
    reason: str | None
    """The limit that left it undecided."""


@dataclass(frozen=True)
class Repair:
    """A faster pattern, for the same syntax, flags and call."""

    pattern: str
    keeps: str
    """``groups``, ``spans`` or ``strings``, as is proved"""
    witness: str | None
    """Unless it keeps the groups, a text that shows what it changes."""
    power: int | None
    """`None` if its time is linear."""


@dataclass(frozen=True)
class Ambiguity:
    """How many ways a backtracking engine tries under a pattern's call, which is what makes it slow."""

    degree: str
    """``unambiguous``, ``finite``, ``polynomial`` or ``exponential``"""
    power: int | None
    """For a polynomial degree: on n characters it tries about n to this power ways."""
    parts: list[tuple[int, int]]
    """The slices of the pattern that are to blame."""
    word: Word | None
    """One that matches in several ways."""
    prefix: Word | None
    repeat: Word | None
    ending: Word | None
    """``prefix + repeat * n + ending`` is slow."""
    unjudged: list[str]
    equivalent: str | None = None
    """For an exponential pattern, one in its syntax that matches the same strings and is not, if one was found."""
    repair: Repair | None = None
    pieces: list[Word] = field(default_factory=list)
    """If one repeated word does not reach the degree, a text that does. Every second piece is to be repeated."""
    safeguard: str | None = None
    """What spares the pattern's own engine the cost, if anything does."""


@overload
def equivalent(a: Input, b: Input, *, by: Literal["spans", "groups"], **options: Unpack[Options]) -> MatchVerdict: ...
@overload
def equivalent(a: Input, b: Input, *, by: str = "strings", **options: Unpack[Options]) -> Verdict: ...
def equivalent(a: Input, b: Input, *, by: str = "strings", **options: Unpack[Options]) -> Verdict:
    """Whether they have the same words.

    By ``"spans"``, the matches of two patterns must also start and end alike in every text. By ``"groups"``, so must
    each group, by number, and unset is not empty. `call` says which matches those are: ``"whole"`` by default as in
    `re.fullmatch`, ``"start"`` as in `re.match`, ``"search"``, or ``"all"`` as in `re.finditer` and `re.sub`.
    """
    if by == "strings":
        return Verdict(*_native.decide("equivalent", operands((a, b), options), bounds_among(options)))
    if not isinstance(by, str):
        raise TypeError(f"a criterion is a name such as 'groups', and not {by!r}")
    difference, remarks = _native.same_matches(by, operands((a, b), options), bounds_among(options))
    if difference is None:
        return MatchVerdict(None, None, ([], []), remarks, [f"equivalent by {by}"])
    witness, quoted, found, rows = difference
    first, second = (matches_in(witness, spans) for spans in found)
    side = "a" if not second else "b" if not first else None
    lines = [f"not equivalent by {by}: they differ on {quoted}", *_columns([["", "", "first", "second"], *rows])]
    return MatchVerdict(witness, side, (first, second), remarks, lines)


def _columns(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def included(a: Input, b: Input, **options: Unpack[Options]) -> Verdict:
    """Whether every word of `a` is in `b`."""
    return Verdict(*_native.decide("included", operands((a, b), options), bounds_among(options)))


def disjoint(a: Input, b: Input, *more: Input, **options: Unpack[Options]) -> Verdict:
    """Whether no word is in all of them."""
    return Verdict(*_native.decide("disjoint", operands((a, b, *more), options), bounds_among(options)))


def universal(source: Input, **options: Unpack[Options]) -> Verdict:
    """Whether it has every word over its alphabet, which for a pattern is all of Unicode."""
    return Verdict(*_native.decide("universal", [operand(source, options)], bounds_among(options)))


def compare(a: Input, b: Input, **options: Unpack[Options]) -> Comparison:
    """Looks for a word in `a` alone, in `b` alone, and in both."""
    relation, words = _native.compare(operands((a, b), options), bounds_among(options))
    return Comparison(relation, *words)


def overlap(rules: Iterable[Input], **options: Unpack[Options]) -> list[Finding]:
    """The duplicate, overlapping and shadowed rules, where the first match wins. The limits are for each pair."""
    if isinstance(rules, str | Mapping):
        raise TypeError("expected a list of rules; of a dict, pass its values()")
    return [Finding(*finding) for finding in _native.overlap(operands(rules, options), bounds_among(options))]


def ambiguity(pattern: Text, **options: Unpack[Options]) -> Ambiguity:
    """Whether a pattern can backtrack without bound, and on what text."""
    verdict, advice = _native.ambiguity(text(pattern, options), bounds_among(options))
    degree, power, parts, (word, prefix, repeat, ending), unjudged = verdict
    same_strings, edit, pieces, safeguard = advice
    repair = Repair(*edit) if edit else None
    return Ambiguity(
        degree, power, parts, word, prefix, repeat, ending, unjudged, same_strings, repair, pieces, safeguard
    )
