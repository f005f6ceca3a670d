"""A DFA as plain dicts.

Operations run in rijk, on automata that have one symbol for each key of their operands' joint alphabet.
"""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from rijk import _native, stage
from rijk._automata import Dfa
from rijk._errors import InputError
from rijk._questions import Verdict, disjoint, equivalent, included
from rijk.interegular import _paths
from rijk.interegular._alphabet import Alphabet, anything_else, joined

__all__ = ["FSM", "Alphabet", "anything_else"]


class FSM:
    """A DFA. ``map[state][alphabet[symbol]]`` is the next state, and a missing entry rejects.

    It has ``in``, ``len``, ``iter``, ``reversed``, ``+``, ``*``, ``|``, ``&``, ``-`` and ``^``, and compares as a set.
    What `Pattern.to_fsm` and the operations give is minimal, with states from 0 on.
    """

    def __init__(
        self,
        alphabet: Alphabet,
        states: Iterable[Any],
        initial: Any,
        finals: Iterable[Any],
        map: Mapping[Any, Mapping[Any, Any]],
    ) -> None:
        if not isinstance(alphabet, Alphabet):
            raise TypeError(f"expected an Alphabet, not {alphabet!r:.60}")
        self.alphabet = alphabet
        self.states = frozenset(states)
        self.initial = initial
        self.finals = frozenset(finals)
        self.map = {state: dict(row) for state, row in map.items()}
        for state in {initial}.union(self.finals, *(row.values() for row in self.map.values())) - self.states:
            raise InputError(f"{state!r} is not one of the states")

    def _after(self, symbols: Iterable[Any]) -> list[Any]:
        """The state that they lead to, if there is one."""
        state = self.initial
        for symbol in symbols:
            row, key = self.map.get(state, {}), self.alphabet[symbol]
            if key not in row:
                return []
            state = row[key]
        return [state]

    def _rows_from(self, state: Any) -> _paths.Rows:
        return _paths.reachable(self.alphabet, self.map, state)

    def accepts(self, text: Iterable[Any]) -> bool:
        """Whether the whole text matches."""
        return not self.finals.isdisjoint(self._after(text))

    def copy(self) -> FSM:
        """One with the same parts, and dicts of its own."""
        return FSM(Alphabet(self.alphabet), self.states, self.initial, self.finals, self.map)

    def reduce(self) -> FSM:
        """The minimal one for its strings."""
        return _applied("minimize", [self])

    def concatenate(*fsms: FSM) -> FSM:
        """A string of each, one after the other."""
        return _of_any_number("concat", fsms, _only_empty_string)

    def star(self) -> FSM:
        """Any number of its strings, one after the other."""
        return _applied("star", [self])

    def times(self, multiplier: int) -> FSM:
        """That many of its strings, one after the other."""
        if operator.index(multiplier) < 0:
            raise InputError(f"an FSM cannot be repeated {multiplier} times")
        result = _only_empty_string(self.alphabet)
        for bit in f"{multiplier:b}":
            result = result.concatenate(result, *[self] * int(bit))
        return result

    def union(*fsms: FSM) -> FSM:
        """The strings that any of them has."""
        return _of_any_number("union", fsms, _no_string)

    def intersection(*fsms: FSM) -> FSM:
        """The strings that all of them have."""
        return _of_any_number("intersect", fsms, _only_empty_string)

    def difference(self, *others: FSM) -> FSM:
        """Its strings that none of the others has."""
        return _applied("difference", [self, FSM.union(*others)])

    def symmetric_difference(*fsms: FSM) -> FSM:
        """The strings that an odd number of them have."""
        return functools.reduce(lambda a, b: _applied("symmetric-difference", [a, b]), fsms, FSM.union())

    def everythingbut(self) -> FSM:
        """The other strings over its alphabet."""
        return _applied("complement", [self])

    def reversed(self) -> FSM:
        """Its strings backwards."""
        return _applied("reverse", [self])

    def derive(self, input: Iterable[Any]) -> FSM:
        """What may follow `input`. Raises `KeyError` for a symbol that the alphabet does not cover."""
        symbols = list(input)
        for symbol in symbols:
            if self.alphabet[symbol] is None:
                raise KeyError(symbol)
        for state in self._after(symbols):
            return FSM(self.alphabet, self.states, state, self.finals, self.map).reduce()
        return _no_string(self.alphabet)

    def islive(self, state: Any) -> bool:
        """Whether a final state can be reached from this one."""
        return not self.finals.isdisjoint(self._rows_from(state))

    def empty(self) -> bool:
        """Whether it has no string."""
        return not self.islive(self.initial)

    def strings(self, max_iterations: int | None = None) -> Iterator[list[Any]]:
        """Its strings as lists of symbols, shortest first. A string past `max_iterations` raises `ValueError`."""
        found = _paths.strings(self.alphabet, self._rows_from(self.initial), self.initial, self.finals)
        for number, string in enumerate(found):
            if max_iterations is not None and number >= max_iterations:
                raise ValueError(f"there are more than {max_iterations} strings")
            yield string

    def cardinality(self) -> int:
        """How many `strings` it has, with `anything_else` as one symbol. Raises `OverflowError` if they never end."""
        return _paths.count(self.alphabet, self._rows_from(self.initial), self.initial, self.finals)

    def equivalent(self, other: FSM) -> bool:
        """Whether they have the same strings."""
        return _holds(equivalent, self, other)

    def different(self, other: FSM) -> bool:
        """Whether some string is in just one of them."""
        return not self.equivalent(other)

    def isdisjoint(self, other: FSM) -> bool:
        """Whether they share no string."""
        return _holds(disjoint, self, other)

    def issubset(self, other: FSM) -> bool:
        """Whether `other` has all its strings."""
        return _holds(included, self, other)

    def ispropersubset(self, other: FSM) -> bool:
        """Whether `other` has all its strings, and more."""
        return self.issubset(other) and not self.issuperset(other)

    def issuperset(self, other: FSM) -> bool:
        """Whether it has all strings of `other`."""
        return _holds(included, other, self)

    def ispropersuperset(self, other: FSM) -> bool:
        """Whether it has all strings of `other`, and more."""
        return self.issuperset(other) and not self.issubset(other)

    def __contains__(self, text: Iterable[Any]) -> bool:
        return self.accepts(text)

    def __iter__(self) -> Iterator[list[Any]]:
        return self.strings()

    def __len__(self) -> int:
        return self.cardinality()

    def __bool__(self) -> bool:
        # Python would otherwise ask for the length, which may be infinite.
        return not self.empty()

    def __reversed__(self) -> FSM:
        return self.reversed()

    def __mul__(self, multiplier: int) -> FSM:
        return self.times(multiplier)

    def __add__(self, other: FSM) -> FSM:
        return self.concatenate(other) if isinstance(other, FSM) else NotImplemented

    def __or__(self, other: FSM) -> FSM:
        return self.union(other) if isinstance(other, FSM) else NotImplemented

    def __and__(self, other: FSM) -> FSM:
        return self.intersection(other) if isinstance(other, FSM) else NotImplemented

    def __sub__(self, other: FSM) -> FSM:
        return self.difference(other) if isinstance(other, FSM) else NotImplemented

    def __xor__(self, other: FSM) -> FSM:
        return self.symmetric_difference(other) if isinstance(other, FSM) else NotImplemented

    def __eq__(self, other: object) -> bool:
        return self.equivalent(other) if isinstance(other, FSM) else NotImplemented

    def __hash__(self) -> int:
        # Equal ones may differ in all their parts, but not in the length of a shortest string.
        return len(next(self.strings(), []))

    def __le__(self, other: FSM) -> bool:
        return self.issubset(other) if isinstance(other, FSM) else NotImplemented

    def __lt__(self, other: FSM) -> bool:
        return self.ispropersubset(other) if isinstance(other, FSM) else NotImplemented

    def __ge__(self, other: FSM) -> bool:
        return self.issuperset(other) if isinstance(other, FSM) else NotImplemented

    def __gt__(self, other: FSM) -> bool:
        return self.ispropersuperset(other) if isinstance(other, FSM) else NotImplemented

    def __repr__(self) -> str:
        return f"<FSM with {len(self.states)} state{'s' * (len(self.states) != 1)}>"


def _no_string(alphabet: Alphabet) -> FSM:
    return FSM(alphabet, [0], 0, [], {0: {}})


def _only_empty_string(alphabet: Alphabet) -> FSM:
    return FSM(alphabet, [0], 0, [0], {0: {}})


def _of_rows(alphabet: Alphabet, rows: Iterable[Mapping[int, int]], dfa: _native.Automaton) -> FSM:
    # The minimal DFA of the empty language has no state, but a start is needed here.
    if not dfa.starts:
        return _no_string(alphabet)
    return FSM(alphabet, range(dfa.state_count), dfa.starts[0], dfa.finals, dict(enumerate(rows)))


def _of_characters(dfa: _native.Automaton) -> FSM:
    """For a minimal DFA over all of Unicode."""
    classes, rows = dfa.table()
    keys: dict[Any, int] = {}
    for key, characters in enumerate(classes):
        keys.update(dict.fromkeys([anything_else] if characters is None else characters, key))
    return _of_rows(Alphabet(keys), map(dict, rows), dfa)


def _over_one_alphabet(fsms: Sequence[FSM]) -> tuple[Alphabet, dict[str, int], list[Dfa]]:
    """Their joint alphabet, its keys by the names that they have in rijk, and each as an automaton over those."""
    for fsm in fsms:
        if not isinstance(fsm, FSM):
            raise TypeError(f"expected an FSM, not {fsm!r:.60}")
    alphabet = joined([fsm.alphabet for fsm in fsms])
    keys = {f"key{key}": key for key in alphabet.by_transition}
    dfas = []
    for fsm in fsms:
        names: dict[Any, list[str]] = {}
        for name, key in keys.items():
            names.setdefault(fsm.alphabet[alphabet.by_transition[key][0]], []).append(name)
        rows = fsm._rows_from(fsm.initial)
        numbers = {state: number for number, state in enumerate(rows)}
        transitions = {
            numbers[state]: {name: numbers[target] for key, target in row.items() for name in names[key]}
            for state, row in rows.items()
        }
        finals = [numbers[state] for state in rows if state in fsm.finals]
        parts = {"input_symbols": keys, "transitions": transitions, "initial_state": 0, "final_states": finals}
        dfas.append(Dfa.from_dict(parts))
    return alphabet, keys, dfas


def _applied(operation: str, fsms: Sequence[FSM]) -> FSM:
    alphabet, keys, dfas = _over_one_alphabet(fsms)
    dfa = Dfa(stage.apply(operation, *dfas))._inner
    _, transitions = dfa.to_dict(range(dfa.state_count), True)
    rows = (dict(sorted((keys[name], target) for name, target in row.items())) for row in transitions.values())
    return _of_rows(alphabet, rows, dfa)


def _of_any_number(operation: str, fsms: Sequence[FSM], neutral: Callable[[Alphabet], FSM]) -> FSM:
    """The operation itself takes two or more."""
    return _applied(operation if len(fsms) > 1 else "minimize", fsms) if fsms else neutral(Alphabet({}))


def _holds(question: Callable[[Dfa, Dfa], Verdict], a: FSM, b: FSM) -> bool:
    _, _, dfas = _over_one_alphabet([a, b])
    return bool(question(*dfas))
