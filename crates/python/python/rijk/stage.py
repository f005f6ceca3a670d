"""Each construction by itself.

>>> from rijk import stage
>>> nfa = stage.thompson("(a|b)*abb")
>>> subsets = stage.subsets(nfa)
>>> [automaton.state_count for automaton in (nfa, subsets, stage.minimize(subsets))]
[11, 5, 4]
"""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

from rijk import _native
from rijk._automata import Dfa, Nfa
from rijk._inputs import Input, Limits, Options, Text, Value, bounds, bounds_among, operand, operands, text
from rijk._typing import Unpack

if TYPE_CHECKING:
    from rijk._native import _Bounds, _Text

__all__ = [
    "Regex",
    "antimirov",
    "apply",
    "arden",
    "brzozowski",
    "determinize",
    "eliminate",
    "follow",
    "followpos",
    "glushkov",
    "kleene",
    "minimize",
    "parse",
    "remove_lambda",
    "simplify",
    "subsets",
    "thompson",
]


class Regex(Value):
    """The tree of an expression, which `parse`, `eliminate`, `kleene` and `arden` make."""

    __slots__ = ("_inner", "_recipe")

    def __init__(self, inner: _native.Regex, recipe: tuple[Any, ...]) -> None:
        self._inner = inner
        self._recipe = recipe

    def _operand(self) -> _native.Regex:
        return self._inner

    def to_text(self, syntax: str = "python", **limits: Unpack[Limits]) -> str:
        """The tree as it is, in a syntax. `rijk.to_regex` gives a better pattern for the same language."""
        return self._inner.print(syntax, bounds(limits))

    def __str__(self) -> str:
        return self.to_text()

    def __reduce__(self) -> tuple[Any, ...]:
        # Its text can be exponentially long and lacks the alphabet, so a pickle has the way it was made.
        return self._recipe


def _tree(method: str, source: Input | _Text, limits: _Bounds, is_quiet: bool = False) -> Regex:
    native = source if isinstance(source, tuple) else operand(source, {})
    inner = _native.parse(method, native, is_quiet, limits)
    kept = (native[0], _versioned(native[1]), *native[2:]) if isinstance(native, tuple) else source
    return Regex(inner, (_tree, (method, kept, _untimed(limits), True)))


def _simplified(regex: Regex, syntax: str, limits: _Bounds) -> Regex:
    return Regex(regex._inner.simplify(syntax, limits), (_simplified, (regex, _versioned(syntax), _untimed(limits))))


def _versioned(syntax: str) -> str:
    """Another interpreter may load the pickle, and must make the same tree."""
    return f"python@{sys.version_info.major}.{sys.version_info.minor}" if syntax == "python" else syntax


def _untimed(limits: _Bounds) -> _Bounds:
    """A slower machine may load the pickle."""
    return limits and (limits[0], limits[1], None)


def parse(pattern: Text, **options: Unpack[Options]) -> Regex:
    """The tree that the pattern's author wrote."""
    return _tree("parse", text(pattern, options), bounds_among(options))


def thompson(regex: Text | Regex, **options: Unpack[Options]) -> Nfa:
    """Thompson's NFA-λ, as courses draw it."""
    return Nfa._of(_native.automaton("thompson", operand(regex, options), bounds_among(options)))


def glushkov(regex: Text | Regex, **options: Unpack[Options]) -> Nfa:
    """Glushkov's automaton, with a state for each letter or class, and the start."""
    return Nfa._of(_native.construct("nfa", "glushkov", operand(regex, options), bounds_among(options)))


def follow(regex: Text | Regex, **options: Unpack[Options]) -> Nfa:
    """Ilie and Yu's follow automaton, in which positions with the same future are one state."""
    return Nfa._of(_native.construct("nfa", "follow", operand(regex, options), bounds_among(options)))


def antimirov(regex: Text | Regex, **options: Unpack[Options]) -> Nfa:
    """Antimirov's automaton, whose states are partial derivatives."""
    return Nfa._of(_native.construct("nfa", "antimirov", operand(regex, options), bounds_among(options)))


def brzozowski(regex: Text | Regex, **options: Unpack[Options]) -> Dfa:
    """Brzozowski's DFA, whose states are derivatives. It takes intersection and complement too."""
    return Dfa._of(_native.construct("dfa", "brzozowski", operand(regex, options), bounds_among(options)))


def followpos(regex: Text | Regex, **options: Unpack[Options]) -> Dfa:
    """The DFA of Aho, Sethi and Ullman, whose states are sets of positions."""
    return Dfa._of(_native.construct("dfa", "followpos", operand(regex, options), bounds_among(options)))


def remove_lambda(nfa: Nfa, form: str = "before", **limits: Unpack[Limits]) -> Nfa:
    """The same states with no λ-move, by closure ``before`` the move, on ``both`` sides, or by ``merge`` of rows."""
    return Nfa._of(_native.automaton(form, operand(nfa, {}), bounds(limits)), nfa._labels)


def determinize(nfa: Nfa, **limits: Unpack[Limits]) -> Dfa:
    """The subset construction. Subsets that differ only in states that cannot matter are one state."""
    return Dfa._of(_native.automaton("determinize", operand(nfa, {}), bounds(limits)))


def subsets(nfa: Nfa, **limits: Unpack[Limits]) -> Dfa:
    """The same as courses show it, with each state named by its subset."""
    return Dfa._of(_native.automaton("subsets", operand(nfa, {}), bounds(limits)))


def minimize(dfa: Dfa, method: str = "auto", **limits: Unpack[Limits]) -> Dfa:
    """The minimal DFA, with no dead state. ``hopcroft``, ``moore``, ``pairs`` and ``reversal`` all give the same."""
    return Dfa._of(_native.construct("minimize", method, operand(dfa, {}), bounds(limits)))


def eliminate(automaton: Nfa, **limits: Unpack[Limits]) -> Regex:
    """An expression by state elimination."""
    return _tree("eliminate", automaton, bounds(limits))


def kleene(automaton: Nfa, **limits: Unpack[Limits]) -> Regex:
    """An expression by Kleene's R(i,j,k)."""
    return _tree("kleene", automaton, bounds(limits))


def arden(automaton: Nfa, **limits: Unpack[Limits]) -> Regex:
    """An expression from the automaton's equations, by Arden's lemma."""
    return _tree("arden", automaton, bounds(limits))


def simplify(regex: Regex, syntax: str = "python", **limits: Unpack[Limits]) -> Regex:
    """A smaller tree for the same language, with only the operators of that syntax."""
    return _simplified(regex, syntax, bounds(limits))


def apply(operation: str, *sources: Input, **options: Unpack[Options]) -> Nfa:
    """An operation of ``rijk op``, such as ``union``, ``complement``, ``suffixes`` or ``left-quotient``."""
    return Nfa._of(_native.apply(operation, operands(sources, options), bounds_among(options)))
