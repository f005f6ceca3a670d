"""The symbols of an FSM, and the keys that its transitions know them by."""

import enum
from collections.abc import Iterator, Mapping, Sequence
from typing import Any


class _Rest(enum.Enum):
    anything_else = 1

    def __repr__(self) -> str:
        return self.name


anything_else = _Rest.anything_else
"""Stands for each character that an alphabet does not list."""


class Alphabet(Mapping[Any, Any]):
    """The key of each symbol's transitions. One that is not listed has that of `anything_else`, or else `None`."""

    def __init__(self, symbol_mapping: Mapping[Any, Any]) -> None:
        self._keys = dict(symbol_mapping)
        self.by_transition: dict[Any, list[Any]] = {}
        for symbol, key in self._keys.items():
            self.by_transition.setdefault(key, []).append(symbol)

    def __getitem__(self, symbol: Any) -> Any:
        return self._keys.get(symbol if symbol in self._keys else anything_else)

    def __contains__(self, symbol: object) -> bool:
        return symbol in self._keys

    def __iter__(self) -> Iterator[Any]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __repr__(self) -> str:
        return f"Alphabet({self._keys!r})"


def joined(alphabets: Sequence[Alphabet]) -> Alphabet:
    """The symbols of them all, with keys from 0 on. Two symbols share a key if they do in each of these."""
    keys: dict[tuple[Any, ...], int] = {}
    symbols = {symbol: None for alphabet in alphabets for symbol in alphabet}
    return Alphabet(
        {symbol: keys.setdefault(tuple([each[symbol] for each in alphabets]), len(keys)) for symbol in symbols}
    )
