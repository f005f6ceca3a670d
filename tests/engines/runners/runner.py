"""Python's matches, in the protocol that ../engines.py describes. It must run in Python 3.7."""

from __future__ import annotations

import re
import sys
import warnings
from typing import Any


def decode(field: str) -> str:
    return bytes.fromhex(field[1:]).decode()


def matches(regex: Any, call: str, word: Any) -> list[Any]:
    if call == "all":
        return list(regex.finditer(word))
    match = {"whole": regex.fullmatch, "start": regex.match, "search": regex.search}[call](word)
    return [match] if match else []


def offsets(match: Any) -> str:
    return ",".join(str(offset) for group in range(match.re.groups + 1) for offset in match.span(group))


def answer(call: str, flags: str, text: Any, words: list[Any]) -> str:
    """The flag b makes each character a byte."""
    options = sum(getattr(re, letter.upper()) for letter in set(flags) - {"b"})
    if "b" in flags:
        text, words = text.encode("latin-1"), [word.encode("latin-1") for word in words]
    try:
        regex = re.compile(text, options)
    except (re.error, OverflowError, ValueError):
        return "invalid"
    found = ((index, match) for index, word in enumerate(words) for match in matches(regex, call, word))
    return " ".join(f"{index}:{offsets(match)}" for index, match in found)


def main() -> None:
    warnings.simplefilter("ignore")
    words: list[str] = []
    for line in sys.stdin:
        kind, *fields = line.split()
        texts = [decode(field) for field in fields]
        if kind == "words":
            words = texts
            continue
        try:
            print(answer(kind, texts[0], texts[1], words))
        except (SystemError, RuntimeError, UnicodeError, TypeError, IndexError):
            print("failed")


main()
