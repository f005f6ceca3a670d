"""A scanner in context, against `re` at each place."""

import pickle
import random
import re

import rijk

RULES = [r"/\*(?s:.)*?\*/", r"[0-9]+\.(?!\.)", "[0-9]+", r"(?<=\.)a+\b", r"\.|\.\.", "(?s:.)"]


def by_re(text):
    start = 0
    while start < len(text):
        ends = [match.end() if (match := re.compile(rule).match(text, start)) else 0 for rule in RULES]
        start = max(ends)
        yield ends.index(start), start


def test_each_rule_matches_what_re_would():
    scanner = pickle.loads(pickle.dumps(rijk.Scanner(RULES, in_context=True, syntax="python")))
    draw = random.Random(1)
    for _ in range(300):
        text = "".join(draw.choices(["/*", "*/", "1", ".", "a", "é", " "], k=12))
        assert [(token.rule, token.end) for token in scanner.tokens(text)] == list(by_re(text))
