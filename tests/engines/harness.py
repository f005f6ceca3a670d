"""What the differential tests share: their arguments, their words, and the way to rijk."""

import argparse
import itertools
import json
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import patterns
from installed import engine_in

from engines import ENGINES, Case

Reply = dict[str, Any]


def arguments(description: str | None, count: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("rijk")
    parser.add_argument("syntaxes", nargs="*", metavar="SYNTAX", help=", ".join(ENGINES))
    parser.add_argument("--seed", type=int, default=1956)
    parser.add_argument("--patterns", type=int, default=count)
    parser.add_argument("--show", type=int, default=5, help="how many faults of each kind to print")
    parser.add_argument("--engine", type=Path, help="a folder with another version of the one syntax's engine")
    args = parser.parse_args()
    if args.engine:
        [syntax] = args.syntaxes
        ENGINES[syntax] = engine_in(args.engine, patterns.family(syntax))
    return args


def source(syntax: str, case: Case) -> Reply:
    """PHP's patterns without the flag u have no name in rijk, and are given as the literals that they are."""
    if patterns.family(syntax) != "php":
        return {"syntax": syntax, "pattern": case.pattern, "call": case.call, "flags": case.flags}
    quoted = case.pattern.replace("\\", "\\\\").replace("'", "\\'")
    return source(syntax.replace("php", "pcre"), case._replace(pattern=f"'~{quoted}~'")) | {"literal": True}


def targets(syntaxes: Iterable[str]) -> list[str]:
    return [syntax for syntax in syntaxes if patterns.family(syntax) != "php"]


def batch(rijk: str, requests: Iterable[Reply]) -> list[Reply]:
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    done = subprocess.run([rijk, "batch"], input=lines.encode(), capture_output=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def all_words(letters: str, lengths: Iterable[int]) -> list[str]:
    return ["".join(word) for length in lengths for word in itertools.product(letters, repeat=length)]


def words_for(syntax: str, words: Sequence[str]) -> list[str]:
    """grep sees one line at a time."""
    return [word for word in words if syntax not in patterns.GREP or "\n" not in word]
