"""Prints what lark and lm-format-enforcer do. With an argument, they run on rijk and not on interegular."""

import itertools
import json
import logging
import re
import sys

import rijk

if sys.argv[1:]:
    rijk.interegular.install()

import interegular  # noqa: E402
import lark  # noqa: E402
from lmformatenforcer import RegexParser  # noqa: E402

TERMINALS = [
    "[a-z]+", "[a-z][a-z0-9_]*", "[0-9]+", r"[0-9]+\.[0-9]*", "0x[0-9a-f]+", "(?i:select)", '"[^"]*"', 
    "[ab](?=c)", "a(?!c)", r"\+\+?", r"[-+]", "[^a-z0-9]",
]  # fmt: skip
FORMATS = ["abc|abd", "[0-9]{2}-[0-9]{1,2}", r'\{"a": "[^"]*"\}', "(ab|c)*d?", ".x", "(?i)no", r"[a-c]+@[a-c]+\.com"]


class Collisions(logging.Handler):
    def __init__(self):
        super().__init__()
        self.pairs = []

    def emit(self, record):
        self.pairs += map(sorted, re.findall(r"Collision between Terminals (\w+) and (\w+)", record.getMessage()))


def collisions(terminals, **options):
    rules = "".join(f"T{index}: /{terminal}/\n" for index, terminal in enumerate(terminals))
    grammar = f"start: ({' | '.join(f'T{index}' for index in range(len(terminals)))})+\n{rules}"
    lark.logger.handlers = [handler := Collisions()]
    lark.logger.setLevel(logging.WARNING)
    try:
        lark.Lark(grammar, parser="lalr", **options)
    except lark.exceptions.LexError as error:
        return str(error)
    return handler.pairs


def walks(pattern):
    """What may follow each text that the parser allows, along the first and the last such character."""
    seen, parsers = {}, {"": RegexParser(pattern)}
    for _ in range(11):
        for text, parser in parsers.items():
            seen[text] = ["".join(sorted(set(parser.get_allowed_characters()))), parser.can_end()]
        steps = [(text, character) for text in parsers for character in seen[text][0][:1] + seen[text][0][-1:]]
        parsers = {text + character: parsers[text].add_character(character) for text, character in steps[:40]}
    return seen


results = {
    "module": interegular.__name__,
    "pairs": {f"{a} {b}": collisions([a, b]) for a, b in itertools.combinations(TERMINALS, 2)},
    "many": collisions(TERMINALS, lexer="basic"),
    "strict": collisions(["a+b", "ab+"], strict=True),
    "walks": {pattern: walks(pattern) for pattern in FORMATS},
}
print(json.dumps(results))
