"""The FSM of the package interegular, and its names that lark and lm-format-enforcer use, on top of rijk.

Call `install` before importing either. Patterns mean what they do to `re`, so ``\\d`` and ``\\w`` are not only ASCII.
"""

import sys

from rijk.interegular import comparator, fsm, patterns
from rijk.interegular.comparator import Comparator, logger
from rijk.interegular.fsm import FSM
from rijk.interegular.patterns import InvalidSyntax, Pattern, Unsupported, parse_pattern

__all__ = ["FSM", "Comparator", "InvalidSyntax", "Pattern", "Unsupported", "install", "logger", "parse_pattern"]


def install(*, ascii: bool = False) -> None:
    """From here on, ``import interegular`` gives this package. Modules that have imported another keep theirs.

    With `ascii`, patterns are read as under `re.ASCII`, which is what a JSON schema means by ``\\d`` and ``\\w``.
    """
    Pattern._flags = "a" if ascii else ""
    sys.modules["interegular"] = sys.modules[__name__]
    for module in (comparator, fsm, patterns):
        sys.modules[module.__name__.removeprefix("rijk.")] = module
