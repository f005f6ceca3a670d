"""The paths from a state to the final ones, in the dicts of an FSM. All here are loops, so no depth is too great."""

from collections.abc import Iterator, Mapping, Set
from graphlib import CycleError, TopologicalSorter
from typing import Any, TypeAlias

from rijk.interegular._alphabet import Alphabet

Rows: TypeAlias = Mapping[Any, Mapping[Any, Any]]
"""For each state, its target for each key."""


def reachable(alphabet: Alphabet, rows: Rows, start: Any) -> Rows:
    """The rows that `start` leads to, without the keys that no symbol has."""
    found: dict[Any, dict[Any, Any]] = {}
    waiting = [start]
    while waiting:
        state = waiting.pop()
        if state not in found:
            found[state] = {key: to for key, to in rows.get(state, {}).items() if key in alphabet.by_transition}
            waiting.extend(found[state].values())
    return found


def _sources(rows: Rows) -> dict[Any, set[Any]]:
    sources: dict[Any, set[Any]] = {state: set() for state in rows}
    for state, row in rows.items():
        for target in row.values():
            sources[target].add(state)
    return sources


def count(alphabet: Alphabet, rows: Rows, start: Any, finals: Set[Any]) -> int:
    """The number of strings, where all `rows` are reachable. Raises `OverflowError` if there is no end to them."""
    sources = _sources(rows)
    live = rows.keys() & finals
    waiting = list(live)
    while waiting:
        new = sources[waiting.pop()] - live
        live |= new
        waiting.extend(new)
    try:
        order = list(
            TopologicalSorter({state: live.intersection(rows[state].values()) for state in live}).static_order()
        )
    except CycleError:
        raise OverflowError("there are infinitely many strings") from None
    counts: dict[Any, int] = {}
    for state in order:
        longer = (len(alphabet.by_transition[key]) * counts.get(target, 0) for key, target in rows[state].items())
        counts[state] = (state in finals) + sum(longer)
    return counts.get(start, 0)


def strings(alphabet: Alphabet, rows: Rows, start: Any, finals: Set[Any]) -> Iterator[list[Any]]:
    """The strings by length, where all `rows` are reachable. No prefix is tried in vain."""
    sources = _sources(rows)
    # At index n, the states from which some string of n symbols is accepted.
    ending = [rows.keys() & finals]
    while ending[-1]:
        if start in ending[-1]:
            yield from _of_one_length(alphabet, rows, start, ending)
        ending.append({source for state in ending[-1] for source in sources[state]})


def _of_one_length(alphabet: Alphabet, rows: Rows, start: Any, ending: list[set[Any]]) -> Iterator[list[Any]]:
    def moves(state: Any, wanted: set[Any]) -> Iterator[tuple[Any, Any]]:
        for key, target in rows[state].items():
            if target in wanted:
                yield from ((symbol, target) for symbol in alphabet.by_transition[key])

    length = len(ending) - 1
    if length == 0:
        yield []
        return
    string = [None] * length
    stack = [moves(start, ending[length - 1])]
    while stack:
        move = next(stack[-1], None)
        if move is None:
            stack.pop()
            continue
        string[len(stack) - 1], target = move
        if len(stack) == length:
            yield string.copy()
        else:
            stack.append(moves(target, ending[length - len(stack) - 1]))
