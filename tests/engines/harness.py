"""What the differential tests share: their arguments, their words, and the way to rijk."""

import argparse
import itertools
import json
import subprocess
from collections.abc import Iterable, Sequence
from typing import Any

import patterns

from engines import ENGINES

Reply = dict[str, Any]


def arguments(description: str | None, count: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("rijk")
    parser.add_argument("syntaxes", nargs="*", metavar="SYNTAX", help=", ".join(ENGINES))
    parser.add_argument("--seed", type=int, default=1956)
    parser.add_argument("--patterns", type=int, default=count)
    parser.add_argument("--show", type=int, default=5, help="how many faults of each kind to print")
    return parser.parse_args()


def batch(rijk: str, requests: Iterable[Reply]) -> list[Reply]:
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    done = subprocess.run([rijk, "batch"], input=lines.encode(), capture_output=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def all_words(letters: str, lengths: Iterable[int]) -> list[str]:
    return ["".join(word) for length in lengths for word in itertools.product(letters, repeat=length)]


def words_for(syntax: str, words: Sequence[str]) -> list[str]:
    """grep sees one line at a time."""
    return [word for word in words if syntax not in patterns.GREP or "\n" not in word]
