#!/usr/bin/env python3
"""Holds rijk's dialects against the engines themselves: Python's re, Node, and PCRE2 if it is installed.

    differential.py path/to/rijk [--seed N] [--patterns N]

Seeded random patterns are run on all short words, whole and by search. Then rijk prints each language
for each engine, and that engine must agree again. Last, every character is tried on the named classes.
"""
import argparse
import itertools
import json
import random
import subprocess
import sys
import unicodedata

from engines import ENGINES

WORDS = ["".join(word) for length in range(4) for word in itertools.product("aB1 \né😀", repeat=length)]
WORDS += ["".join(word) for length in (4, 5) for word in itertools.product("aB", repeat=length)] + ["\r", "a\r\n", "b", "É", "٣"]
CHARACTERS = r"a a a a B B B b 1 \n é . \w \W \d \s \S [aB] [^a] [^\W\d] [a-z1] \x61 \101".split() + [" "]
ANCHORS = {"python": r"^ $ \b \A \Z", "js": r"^ $ \b \B", "pcre": r"^ $ \b \B \A \Z \z"}
COUNTS = "* + ? {2} {0,2} {1,} *? +? ??".split()


def pattern(rng, syntax, depth, in_lookbehind=False):
    """A pattern that the engine accepts; only JavaScript has lookbehinds of any length."""
    is_fixed = in_lookbehind and syntax != "js"
    part = lambda behind=in_lookbehind: pattern(rng, syntax, depth - 1, behind)
    kind = rng.choice(["character"] * 5 + ["anchor"] + ["concat"] * 5 * depth + ["union", "repeat", "repeat", "look", "look", "atomic"] * depth)
    if kind == "anchor":
        return rng.choice(ANCHORS[syntax].split())
    if kind == "concat":
        return part() + part()
    if kind == "look":
        opening = rng.choice(["=", "!", "<=", "<!"])
        return f"(?{opening}{part('<' in opening)})"
    if kind == "union" and not is_fixed:
        return f"(?:{part()}|{part()})"
    if kind == "repeat" and not is_fixed:
        return f"(?:{part()}){rng.choice(COUNTS)}"
    if kind == "atomic" and not is_fixed and syntax != "js":
        return rng.choice([f"(?>{part()})", f"(?>{part()}|{part()})", rng.choice(CHARACTERS) + rng.choice(["*+", "++", "?+", "{1,2}+"])])
    return rng.choice(CHARACTERS)


def batch(requests):
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    done = subprocess.run([args.rijk, "batch"], input=lines.encode(), capture_output=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def faults(what, cases, expected, actual, words=WORDS):
    """Prints and counts the cases in which two lists of verdicts differ."""
    wrong = [(case, want, got) for case, want, got in zip(cases, expected, actual, strict=True) if want != got]
    for case, want, got in wrong[:5]:
        word = next((word for word, a, b in zip(words, want, got) if a != b), None) if isinstance(got, list) else got
        print(f"  {case!r:.300} differs on {word!r}")
    print(f"{what}: {len(cases)} cases, {len(wrong)} wrong")
    return len(wrong) + (not cases)


def check_patterns(syntax, rng):
    texts = [rng.choice(["", "", "", "(?i)", "(?m)", "(?s)"]) + pattern(rng, syntax, 3) for _ in range(args.patterns)]
    cases = [(text, search) for text in texts for search in (False, True)]
    inputs = [{"pattern": text, "syntax": syntax, "search": search} for text, search in cases]
    replies = batch({"op": "run", "a": {"op": "minimize", "of": [source]}, "words": WORDS} for source in inputs)
    # An atomic repeat of something empty is the one refusal that these patterns can earn.
    kept = [i for i, reply in enumerate(replies) if "can be empty" not in reply.get("error", {}).get("message", "")]
    cases, inputs, replies = ([items[i] for i in kept] for items in (cases, inputs, replies))
    expected = ENGINES[syntax](cases, WORDS)
    wrong = faults(f"{syntax} input", cases, expected, [reply.get("accepted", reply) for reply in replies])
    for target, engine in ENGINES.items():
        sample = rng.sample(range(len(cases)), len(cases) // 3)
        printed = batch({"op": "regex", "a": {"op": "minimize", "of": [inputs[i]]}, "syntax": target} for i in sample)
        # Unicode classes written out for JavaScript can outgrow what an engine compiles.
        short = [(i, reply["regex"]) for i, reply in zip(sample, printed) if len(reply["regex"]) < 20_000]
        actual = engine([(text, False) for _, text in short], WORDS)
        wrong += faults(f"{syntax} printed as {target}", [(cases[i], text) for i, text in short], [expected[i] for i, _ in short], actual)
    return wrong


def check_characters(syntax):
    """Only characters that Unicode 3.2 had and that kept their category, so that versions do not matter."""
    is_stable = lambda c: unicodedata.ucd_3_2_0.category(c) == unicodedata.category(c) not in ("Cn", "Cs", "Co")
    characters = [c for c in map(chr, range(0x11000)) if is_stable(c)]
    cased = [c for c in characters if c.lower() != c.upper() and c not in "\u0390\u1fd3\u03b0\u1fe3\ufb05\ufb06"]
    wrong = 0
    for what, texts, words in [
        ("classes", [r"\w", r"\d", r"\s", ".", r"(?i)\W", r"(?i)[^a-z]", r"\b."], characters),
        ("case folding", [f"(?i){c}" for c in cased], cased),
    ]:
        cases = [(text, False) for text in texts]
        replies = batch({"op": "run", "a": text, "syntax": syntax, "words": words} for text in texts)
        wrong += faults(f"{syntax} {what}", cases, ENGINES[syntax](cases, words), [reply.get("accepted", reply) for reply in replies], words)
    return wrong


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("rijk")
    parser.add_argument("--seed", type=int, default=1956)
    parser.add_argument("--patterns", type=int, default=300)
    args = parser.parse_args()
    sys.exit(sum(check_patterns(syntax, random.Random(f"{args.seed} {syntax}")) + check_characters(syntax) for syntax in ENGINES) > 0)
