"""Timing each method of each stage."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from rijk import _native
from rijk._automata import Nfa, _names
from rijk._errors import InputError
from rijk._inputs import Input, Options, bounds_among, operand
from rijk._typing import Unpack

if TYPE_CHECKING:
    from rijk._native import _Operand

_USUAL_TIMEOUT = 10


def bench(
    *inputs: Input | os.PathLike[str] | list[Input | os.PathLike[str]],
    stages: str | Iterable[str] = (),
    methods: str | Iterable[str] = (),
    threads: int | Iterable[int] = (),
    repeats: int | None = None,
    sweep: Iterable[int] | None = None,
    baseline: Iterable[Mapping[str, Any]] | None = None,
    **options: Unpack[Options],
) -> list[dict[str, Any]]:
    """The rows of ``rijk bench``, which `pandas.DataFrame` takes as they are.

    An input is a pattern, an automaton, a `Path`, or a list of those. `sweep` has the numbers for ``{n}``, and
    `baseline` the rows of an earlier call. The timeout is for each run of a method, and is 10 seconds unless given.

    >>> rows = bench("(a|b)*abb", stages="nfa")
    >>> {row["method"]: row["states"] for row in rows}
    {'thompson': 11, 'glushkov': 6, 'follow': 4, 'antimirov': 4}
    """
    listed = [one for given in inputs for one in (given if isinstance(given, list) else [given])]
    values = None if sweep is None else "n=" + ",".join(map(str, sweep))
    named = [case for number, one in enumerate(listed, 1) for case in _cases(one, number, values, options)]
    counts = [threads] if isinstance(threads, int) else list(threads)
    if min([*counts, 1 if repeats is None else repeats]) < 1:
        raise InputError("repeats and threads are counted from 1")
    earlier = None if baseline is None else json.dumps([_without_gaps(row) for row in baseline])
    wanted = _names(stages), _names(methods), counts, repeats
    rows: list[dict[str, Any]] = json.loads(
        _native.bench(named, wanted, earlier, bounds_among({"timeout": _USUAL_TIMEOUT, **options}))
    )
    return rows


def _cases(
    source: Input | os.PathLike[str], number: int, values: str | None, options: Options
) -> list[tuple[str, int | None, _Operand]]:
    """Each with its name, and the number that is filled in."""
    if isinstance(source, os.PathLike):
        name, native = os.fspath(source), operand(Nfa.read(source), {})
    else:
        native = operand(source, options)
        name = native[0] if isinstance(native, tuple) else f"input {number}"
    if values is None:
        return [(name, None, native)]
    if not isinstance(native, tuple):
        raise InputError(f"a sweep fills in patterns, and {name} is none")
    return [(name, n, (text, *native[1:])) for n, text in _native.sweep(name, values)]


def _without_gaps(row: Mapping[str, Any]) -> dict[str, Any]:
    """pandas has NaN for what is missing, which JSON lacks."""
    return {key: value for key, value in row.items() if not (isinstance(value, float) and math.isnan(value))}
