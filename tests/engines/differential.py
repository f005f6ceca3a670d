#!/usr/bin/env python3
"""Holds rijk's dialects against the engines themselves. requirements.txt and .ci/run say what to install.

    differential.py path/to/rijk [SYNTAX...] [--seed N] [--patterns N] [--engine FOLDER]

Seeded random patterns are run on all short words, whole and by search. Then rijk prints each language
for each engine and each of the two calls, and that engine must compile it and agree again. Rows of random
tokens must be rejected just where the engine rejects them. Last, every character is tried on the named
classes and on case folding.
"""

import random
import sys
import unicodedata
from collections.abc import Sequence

import patterns
from harness import Reply, all_words, arguments, batch, source, targets, words_for

from engines import ENGINES, Case

WORDS = all_words("aB1 \né😀", range(4)) + all_words("aB", (4, 5)) + ["\r", "\r\n", "a\r\n", "b", "A", "aA", "É", "٣"]
TOKEN_WORDS = all_words("ab1-", range(4)) + [
    first + last for first in ("", "a") for last in "ABé_,:&()[]{}|*+?^$#/<> \n\\"
]
NAMED_CLASSES = r"\w \s . \b.".split()
POSIX_CLASSES = [f"[[:{name}:]]" for name in "alnum alpha blank cntrl graph lower print punct space upper".split()]

# The share of patterns that rijk may refuse, with an error that says so.
MAY_REFUSE = 0.12


def verdict(reply: Reply) -> str:
    if "error" in reply:
        return "invalid" if reply["error"]["kind"] == "syntax" else "refused"
    if any("UTF-16 units" in warning for warning in reply.get("warnings", [])):
        return "refused"
    return "".join(str(int(accepted)) for accepted in reply["accepted"])


def engine_verdicts(syntax: str, cases: Sequence[Case], words: Sequence[str]) -> list[str]:
    """For each case "invalid", "failed", or a bit for each word that says whether it has a match."""
    outcomes = ENGINES[syntax]([(case, words) for case in cases])
    return [
        outcome if isinstance(outcome, str) else "".join("1" if word in outcome else "0" for word in words)
        for outcome in outcomes
    ]


def faults(what: str, cases: Sequence[object], expected: list[str], actual: list[str], words: Sequence[str]) -> int:
    """Prints and counts the cases in which two lists of verdicts differ."""
    rows = [row for row in zip(cases, expected, actual, strict=True) if row[1] != "failed"]
    refused = sum(got == "refused" for _, _, got in rows)
    wrong = [(case, want, got) for case, want, got in rows if got not in (want, "refused")]
    for case, want, got in wrong[: args.show]:
        differences = [f"{word!r} ({a})" for word, a, b in zip(words, want, got, strict=False) if a != b]
        detail = f"{want[:7]}, not {got[:7]}" if "invalid" in (want, got) else ", ".join(differences[:3])
        print(f"  {case!r:.300}: {detail}")
    print(f"{what}: {len(rows)} cases, {len(wrong)} wrong, {refused} refused", flush=True)
    return len(wrong) + (not rows or refused > MAY_REFUSE * len(rows))


def check_input(what: str, syntax: str, cases: list[Case], words: Sequence[str]) -> int:
    words = words_for(syntax, words)
    replies = batch(args.rijk, ({"op": "run", "a": source(syntax, case), "words": words} for case in cases))
    expected = engine_verdicts(syntax, cases, words)
    return faults(f"{syntax} {what}", cases, expected, list(map(verdict, replies)), words)


def check_output(syntax: str, sources: list[Reply], call: str) -> int:
    """The languages come from every syntax. rijk's verdicts on them have been held against their own engines."""
    words = words_for(syntax, WORDS)
    alphabet = {"alphabet": "[ -~é😀\rÉ٣]"} if syntax in patterns.GREP else {}
    printed = batch(args.rijk, ({"op": "regex", "a": a, "to": syntax, "as": call, **alphabet} for a in sources))
    pairs = [(a, reply["regex"]) for a, reply in zip(sources, printed, strict=True) if "regex" in reply]
    lost = [(a, reply["error"]) for a, reply in zip(sources, printed, strict=True) if "error" in reply]
    for a, error in lost[: args.show]:
        print(f"  {a!r:.300}: {error['message']}")
    if alphabet:
        # Without an alphabet the author's tree is translated, where grep can say it.
        printed = batch(args.rijk, ({"op": "regex", "a": a, "to": syntax, "as": call} for a in sources))
        pairs += [(a, reply["regex"]) for a, reply in zip(sources, printed, strict=True) if "regex" in reply]
    # Unicode classes that are written out can outgrow what an engine compiles.
    short = [(a, text) for a, text in pairs if len(text) < 10_000]
    expected = [verdict(reply) for reply in batch(args.rijk, ({"op": "run", "a": a, "words": words} for a, _ in short))]
    actual = engine_verdicts(syntax, [Case(text, call) for _, text in short], words)
    return len(lost) + faults(f"{syntax} output as {call}", short, actual, expected, words)


def check_bytes(syntax: str, cases: list[Case]) -> int:
    """With the flag b, each character up to U+00FF stands for a byte."""
    cases = [case._replace(flags=case.flags + "b") for case in cases if max(case.pattern, default="") <= "\xff"]
    return check_input(
        "bytes",
        syntax,
        cases,
        [word for word in [*WORDS, "\x85", "\xa0", "\xff"] if word < "\u0100" and "😀" not in word],
    )


def check_characters(syntax: str) -> int:
    """Only characters that Unicode 3.2 had and that kept their category, so that versions matter little."""
    old = unicodedata.ucd_3_2_0
    characters = [c for c in map(chr, range(1, 0x11000)) if old.category(c) == unicodedata.category(c)]
    characters = [c for c in characters if old.category(c) not in ("Cn", "Cs", "Co")]
    # Later versions have given these another category, or more scripts.
    characters = [c for c in characters if c not in "ʕ·" and not "⿰" <= c <= "⿻"]
    # Later versions have made more marks alphabetic and more modifiers lower case, and have paired these letters.
    letters = [c for c in characters if old.category(c) not in ("Mn", "Lm")]
    cased = [c for c in letters if c.lower() != c.upper() and c not in "\u0390\u1fd3\u03b0\u1fe3\ufb05\ufb06"]
    family = patterns.family(syntax)
    if family == "dotnet" and "@" not in syntax:
        # Mono's invariant culture has the case pairs of a still older version.
        cased = [c for c in cased if c < "\u0180" or "Ά" <= c <= "ώ" or "Ѐ" <= c <= "џ"]
    ignore_case = "iu" if family == "java" else "i"
    classes = [Case(text) for text in NAMED_CLASSES + POSIX_CLASSES * (family in patterns.HAS_POSIX)]
    classes += [Case(text, flags=ignore_case) for text in (r"\W", "[^a-z]", "[A-Z]")]
    classes += [
        Case(text, flags=flags) for text in patterns.PROPERTIES.get(family, "").split() for flags in ("", ignore_case)
    ]
    folded = [Case(c, flags=ignore_case) for c in cased]
    return check_input("classes", syntax, classes, letters) + check_input("case folding", syntax, folded, cased)


def main() -> int:
    wrong, sources = 0, []
    for syntax in args.syntaxes or ENGINES:
        rng = random.Random(f"{args.seed} {syntax}")
        generator = patterns.Generator(rng, syntax)
        texts = [(generator.pattern(), patterns.flags(rng, syntax)) for _ in range(args.patterns)]
        cases = [Case(text, call, flags) for text, flags in texts for call in ("whole", "search")]
        grep_flags = ["", "i"] if syntax in patterns.GREP else [""]
        rows = [Case(patterns.tokens(rng, syntax), "search", rng.choice(grep_flags)) for _ in range(2 * args.patterns)]
        wrong += check_input("input", syntax, cases, WORDS) + check_input("tokens", syntax, rows, TOKEN_WORDS)
        wrong += check_characters(syntax)
        # The module that runs PCRE2 by default has only UTF mode.
        if patterns.family(syntax) == "python" or patterns.family(syntax) == "pcre" and args.engine:
            wrong += check_bytes(syntax, cases + rows)
        sources += [source(syntax, case) for case in cases]
    for syntax in targets(args.syntaxes or ENGINES):
        sample = random.Random(f"{args.seed} to {syntax}").sample(sources, args.patterns)
        replies = batch(args.rijk, ({"op": "dfa", "a": a} for a in sample))
        small = [a for a, reply in zip(sample, replies, strict=True) if reply.get("states", sys.maxsize) < 20]
        wrong += check_output(syntax, small, "whole") + check_output(syntax, small, "search")
    return wrong


if __name__ == "__main__":
    args = arguments(__doc__, 300)
    sys.exit(main() > 0)
