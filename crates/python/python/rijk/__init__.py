"""Regular expressions to automata and back, and whether two mean the same.

A pattern denotes the strings that it matches whole, and is in Python's syntax unless another is named.

>>> import rijk
>>> rijk.equivalent("a{0,3}", "a*").witness
'aaaa'
>>> rijk.equivalent("<(.*?)>", "<(.*)>", by="groups", call="search").witness
'<>>'
>>> (rijk.Language("[a-z]+") & rijk.Language("..")).count()
676

Whatever can grow takes the keywords ``max_states``, ``max_memory`` in bytes, and ``timeout`` in seconds.
"""

from typing import get_type_hints as _get_type_hints

from rijk import _native, interegular, stage
from rijk._automata import Dfa, Nfa, minimal_dfa
from rijk._bench import bench
from rijk._errors import Error, InputError, LimitError, PatternError, PatternWarning, Remedy, UnsupportedError
from rijk._explanation import Explanation, explain
from rijk._inputs import Input, Pattern, Word
from rijk._language import Language, to_regex
from rijk._matches import Match, find
from rijk._questions import (
    Ambiguity,
    Comparison,
    Finding,
    MatchVerdict,
    Repair,
    Verdict,
    ambiguity,
    compare,
    disjoint,
    equivalent,
    included,
    overlap,
    universal,
)
from rijk._table import Table
from rijk._text import Matcher, Scanner, Token

__version__: str = _native.VERSION

__all__ = [
    "Ambiguity",
    "Comparison",
    "Dfa",
    "Error",
    "Explanation",
    "Finding",
    "Input",
    "InputError",
    "Language",
    "LimitError",
    "Match",
    "MatchVerdict",
    "Matcher",
    "Nfa",
    "Pattern",
    "PatternError",
    "PatternWarning",
    "Remedy",
    "Repair",
    "Scanner",
    "Table",
    "Token",
    "UnsupportedError",
    "Verdict",
    "Word",
    "ambiguity",
    "bench",
    "compare",
    "disjoint",
    "equivalent",
    "explain",
    "find",
    "included",
    "interegular",
    "minimal_dfa",
    "overlap",
    "stage",
    "to_regex",
    "universal",
]

# Pickles and messages then have the public names, which stay when files move.
for _public in map(globals().get, __all__):
    if isinstance(_public, type):
        # Annotations that are strings are looked up in a class's module, so they must be resolved before it changes.
        _own, _hints = vars(_public).get("__annotations__", {}), _get_type_hints(_public)
        _own.update({_name: _hints[_name] for _name in _own})
        _public.__module__ = __name__
