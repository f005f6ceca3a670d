"""A minimal DFA as plain dicts."""

from __future__ import annotations

import enum
from collections.abc import Iterator, Mapping

from rijk import _native

__all__ = ["FSM", "Alphabet", "anything_else"]


class _Rest(enum.Enum):
    anything_else = 1

    def __repr__(self) -> str:
        return self.name


anything_else = _Rest.anything_else
"""Stands for each character that an alphabet does not list."""


class Alphabet(Mapping[str | _Rest, int]):
    """The key of each character's transitions. Looking up one that is not listed gives that of `anything_else`."""

    def __init__(self, classes: list[str | None]) -> None:
        self.by_transition: dict[int, list[str | _Rest]] = {
            key: [anything_else] if characters is None else list(characters) for key, characters in enumerate(classes)
        }
        self._keys = {symbol: key for key, symbols in self.by_transition.items() for symbol in symbols}

    def __getitem__(self, symbol: str | _Rest) -> int:
        return self._keys[symbol if symbol in self._keys else anything_else]

    def __contains__(self, symbol: object) -> bool:
        return symbol in self._keys

    def __iter__(self) -> Iterator[str | _Rest]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)


class FSM:
    """What `Pattern.to_fsm` gives. ``map[state][alphabet[character]]`` is the next state; a missing entry rejects."""

    def __init__(self, dfa: _native.Automaton) -> None:
        classes, rows = dfa.table()
        self.alphabet = Alphabet(classes)
        # The minimal DFA of the empty language has no state, but a start is needed here.
        self.map = {state: dict(row) for state, row in enumerate(rows or [[]])}
        self.states = frozenset(self.map)
        self.initial = 0
        self.finals = frozenset(dfa.finals)

    def accepts(self, text: str) -> bool:
        """Whether the whole text matches."""
        state: int | None = self.initial
        for character in text:
            state = None if state is None else self.map[state].get(self.alphabet[character])
        return state in self.finals

    def reduce(self) -> FSM:
        """Itself, as it is minimal already."""
        return self
