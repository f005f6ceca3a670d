#!/usr/bin/env python3
"""Holds rijk's reading of source literals against the languages themselves.

    literals.py path/to/rijk [LANGUAGE...] [--seed N] [--literals N]

Seeded random literals are handed to each language, which prints the pattern that it makes of them. rijk must read the
literal as it reads that pattern, or refuse it. One whose value has a hole that the program fills in must be refused.
Each language's tools must be on the PATH; .ci/versions sees to that.
"""

import argparse
import ast
import random
import re
import sys
import warnings
from collections.abc import Callable
from typing import NamedTuple

import evaluators
from harness import Reply, batch

# What a literal's text is made of, in every language.
PLAIN = [*"aab17 é😀#@&-_!,:=", r"\\d", r"\\\\", r"\n", r"\t", '\\"']
ODD = r"""\a \b \e \f \r \s \v \0 \d \' \$ \x41 \x4 \xc3\xa9 \xe9 \101 \477 \18 \8 \u0041 \u00e9 \ud83d\ude00 \ud83d
    \u{61} \U0001F600 $ $1 $a ' " | \| \- / \/ (a) {2} [a\-z]""".split()
LINES = ["\n", "\r\n", "\n  ", "\r\n    ", " \n", "\\\n", "\\\r\n", "\t"]

# The share of the valid literals that rijk may refuse, with an error that says so.
MAY_REFUSE = 0.25


class Language(NamedTuple):
    syntax: str
    # Each has a % where the text goes, and a second one is doubled.
    forms: list[str]
    pieces: list[str]
    join: str
    evaluate: Callable[[list[str]], list[bytes | None]]


def python(literals: list[str]) -> list[bytes | None]:
    def value(literal: str) -> bytes | None:
        try:
            with warnings.catch_warnings(action="ignore"):
                text = ast.literal_eval(f"({literal}\n)")
        except (SyntaxError, ValueError):
            return None
        return (text.decode("latin-1") if isinstance(text, bytes) else str(text)).encode(errors="surrogatepass")

    return [value(literal) for literal in literals]


QUOTES = '"""'
LANGUAGES = {
    "python": Language(
        "python", ['"%s"', "R'%s'", f"{QUOTES}%s{QUOTES}", "r'''%s'''", 'b"%s"', "Rb'%s'"], [], " # c\n ", python
    ),
    "js": Language(
        "js", ['"%s"', "'%s'", "`%s`", "String.raw`%s`"], [r"\u{d83d}", r"\ude00", "${1}"], " /* c */ + ", evaluators.js
    ),
    "java": Language(
        "java",
        ['"%s"', f"{QUOTES}\n  %s{QUOTES}", f"{QUOTES} \r\n   %s\n  {QUOTES}"],
        [r"\uu0041", r"\u005c\u005c", r"\u005cn", r"\\u0041"],
        " + // c\n",
        evaluators.java,
    ),
    "csharp": Language(
        "dotnet",
        ['"%s"', '@"%s"', f"{QUOTES}%s{QUOTES}", f'"{QUOTES}%s"{QUOTES}', f"{QUOTES}\r\n  %s\n  {QUOTES}"],
        ['""', r"\x20ac"],
        " /* c */ + ",
        evaluators.csharp,
    ),
    "go": Language("go", ['"%s"', "`%s`"], [r"\303\251", "\r"], " + // c\n", evaluators.go),
    "rust": Language("rust", ['"%s"', 'r"%s"', 'r####"%s"####'], [r"\u{1_F600}", '"#'], "", evaluators.rust),
    "ruby": Language(
        "ruby",
        ['"%s"', "'%s'", "%%q(%s)", "%%Q{%s}", "/%s/", "%%r-%s-", "%%r|%s|", "%%r{%s}"],
        [r"\cA", r"\C-b", r"\u{61 62}", "#$&", "#@_x", "#{1}", r"\)"],
        "",
        evaluators.ruby,
    ),
    "perl": Language(
        "pcre", ["qr/%s/", "qr|%s|", "qr{%s}", "qr'%s'", "qr-%s-"], ["@a", "$.", r"\@"], "", evaluators.perl
    ),
    "php": Language(
        "pcre", ["'/%s/u'", '"~%s~u"', "' &%s&u'", "':%s:u\n'", '"{%s}u"'], ["{$a}", r"\X41"], "", evaluators.php
    ),
    "shell": Language(
        "ere", ["'%s'", '"%s"', "$'%s'"], ["$#", "$-", r"\cA", r"\E", r"\u41", r"\?"], "", evaluators.shell
    ),
}


def generated(rng: random.Random, language: Language) -> str:
    def one() -> str:
        kinds = [PLAIN, ODD, language.pieces or ODD, LINES]
        pieces = [rng.choice(kind) for kind in rng.choices(kinds, [6, 3, 2, 2], k=rng.randint(1, 4))]
        return rng.choice(language.forms) % "".join(pieces)

    return one() + (language.join + one() if language.join and rng.random() < 0.2 else "")


def as_pattern(name: str, literal: str, value: bytes) -> Reply | None:
    """Half a character is written as the engine's escape for it. No pattern can have other bytes that are not UTF-8."""
    try:
        text = value.decode(errors="strict" if name == "shell" else "surrogatepass")
    except UnicodeDecodeError:
        return None
    text = "".join(f"\\u{ord(c):04X}" if "\ud800" <= c <= "\udfff" else c for c in text)
    if name == "ruby":
        # Its source keeps a list of codes, which rijk takes only in a literal.
        text = re.sub(r"\\\\|\\u\{\w+( \w+)+\}", lambda found: found[0].replace(" ", "}\\u{"), text)
    flags = "u" if name == "php" else "b" if name == "python" and literal.lower().startswith(("b", "rb")) else ""
    return {"syntax": LANGUAGES[name].syntax, "pattern": text, "flags": flags}


def check(name: str, language: Language) -> int:
    rng = random.Random(f"{args.seed} {name}")
    literals = sorted({generated(rng, language) for _ in range(args.literals)})
    valid = [
        (text, value) for text, value in zip(literals, language.evaluate(literals), strict=True) if value is not None
    ]
    patterns = [None if value == evaluators.HOLE else as_pattern(name, text, value) for text, value in valid]
    sources = [{"syntax": language.syntax, "pattern": text, "literal": True} for text, _ in valid]
    alone = batch(args.rijk, ({"op": "dfa", "a": a} for a in sources))
    theirs = batch(args.rijk, ({"op": "dfa", "a": b or "("} for b in patterns))
    both = batch(args.rijk, ({"op": "equiv", "a": a, "b": b or "("} for a, b in zip(sources, patterns, strict=True)))
    wrong, refused = [], 0
    for (text, value), own, other, verdict in zip(valid, alone, theirs, both, strict=True):
        if own.get("error", {}).get("kind") == "unsupported":
            refused += "error" not in other
        elif not verdict.get("result", "error" in own and "error" in other):
            wrong.append(f"  {text!r} is {value!r}: {own.get('error', verdict)}")
    for line in wrong[:8]:
        print(f"{line:.300}")
    print(f"{name} literals: {len(valid)} cases, {len(wrong)} wrong, {refused} refused", flush=True)
    return len(wrong) + (len(valid) < len(literals) / 10 or refused > MAY_REFUSE * len(valid))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("rijk")
    parser.add_argument("languages", nargs="*", metavar="LANGUAGE", help=", ".join(LANGUAGES))
    parser.add_argument("--seed", type=int, default=1956)
    parser.add_argument("--literals", type=int, default=1000)
    args = parser.parse_args()
    sys.exit(sum(check(name, LANGUAGES[name]) for name in args.languages or LANGUAGES) > 0)
