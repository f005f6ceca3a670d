#!/usr/bin/env python3
"""Holds what rijk says of matches and groups against the engines themselves.

    matches.py path/to/rijk [SYNTAX...] [--seed N] [--patterns N] [--engine FOLDER]

Seeded random patterns are run on all short words under each call, and `find` must give the engine's spans.
Then each is compared with a slight edit of itself. The engine must tell the two apart on rijk's witness, and
on no shorter word. Where rijk has no witness, the engine must not tell them apart at all.
Last, patterns of all syntaxes are translated for each engine, which must then find what their own engines do.
"""

import random
import re
import sys
from collections.abc import Sequence

import patterns
from harness import Reply, all_words, arguments, batch, source, targets, words_for

from engines import CALLS, ENGINES, Case, Match, Outcome

WORDS = all_words("aB1 \né😀", range(4)) + all_words("aB", (4, 5))
EDITS = [("*", "+"), ("*", "*?"), ("+", "{1,2}"), ("?", ""), ("a", "B"), ("a", "(?:a|aB)"), ("|", "||"), ("(?>", "(?:")]

# The share of patterns that rijk may refuse, with an error that says so. Random ones are full of an engine's quirks.
MAY_REFUSE = 0.2
LONG = 10_000

# What each pattern's own engine finds, by its syntax and its case.
OWN: dict[tuple[str, Case], Outcome] = {}


def words_of(syntax: str) -> list[str]:
    """Java can start a match inside a character, which is not modelled."""
    return [word for word in words_for(syntax, WORDS) if patterns.family(syntax) != "java" or "😀" not in word]


def as_shown(syntax: str, call: str, found: list[list[list[int] | None]]) -> list[Match]:
    """What the engine's runner can show of rijk's matches."""
    matches: list[Match] = [[(span[0], span[1]) if span else None for span in match] for match in found]
    if syntax in patterns.GREP and call != "whole":
        return [match for match in matches if match[0] and match[0][0] < match[0][1]]
    return matches


def report(what: str, count: int, wrong: Sequence[str], refused: int) -> int:
    for line in wrong[: args.show]:
        print(f"  {line:.400}")
    print(f"{what}: {count} cases, {len(wrong)} wrong, {refused} refused", flush=True)
    return len(wrong) + (not count or refused > MAY_REFUSE * count)


def check_finding(syntax: str, cases: list[Case]) -> int:
    words = words_of(syntax)
    replies = batch(args.rijk, ({"op": "find", "a": source(syntax, case), "words": words} for case in cases))
    outcomes = ENGINES[syntax]([(case, words) for case in cases])
    count, wrong, refused = 0, [], 0
    for case, reply, outcome in zip(cases, replies, outcomes, strict=True):
        if isinstance(outcome, str):
            continue
        count += 1
        refused += "error" in reply
        for word, found in zip(words, reply.get("matches", []), strict=False):
            expected, actual = outcome.get(word, []), as_shown(syntax, case.call, found)
            # grep hides an empty match, and shows the next one in its place.
            is_hidden = len(actual) < len(found) and case.call != "all"
            if expected is not None and not is_hidden and expected != actual:
                wrong.append(f"{case} in {word!r}: {expected}, not {actual}")
                break
    return report(f"{syntax} matches", count, wrong, refused)


def edited(rng: random.Random, case: Case) -> Case:
    places = [(found, new) for old, new in EDITS for found in re.finditer(re.escape(old), case.pattern)]
    if not places:
        return case._replace(pattern=case.pattern + "a?")
    found, new = rng.choice(places)
    return case._replace(pattern=case.pattern[: found.start()] + new + case.pattern[found.end() :])


def differences(first: Outcome, second: Outcome, words: Sequence[str]) -> dict[str, bool]:
    """Whether two outcomes differ, for each word on which both can be told."""
    if isinstance(first, str) or isinstance(second, str):
        return {}
    pairs = {word: (first.get(word, []), second.get(word, [])) for word in words}
    return {word: a != b for word, (a, b) in pairs.items() if a is not None and b is not None}


def check_verdicts(syntax: str, pairs: list[tuple[Case, Case]]) -> int:
    requests = ({"op": "equiv", "by": "groups", "a": source(syntax, a), "b": source(syntax, b)} for a, b in pairs)
    witnesses = {
        pair: reply.get("witness")
        for pair, reply in zip(pairs, batch(args.rijk, requests), strict=True)
        if "error" not in reply
    }
    words = {pair: sorted({*words_of(syntax), witness or ""}) for pair, witness in witnesses.items()}
    outcomes = iter(ENGINES[syntax]([(case, words[pair]) for pair in witnesses for case in pair]))
    wrong = []
    for pair, witness in witnesses.items():
        differs = differences(next(outcomes), next(outcomes), words[pair])
        missed = [word for word in differs if differs[word] and (witness is None or len(word) < len(witness))]
        if missed:
            wrong.append(f"{pair} differ on {missed[0]!r}, and the witness is {witness!r}")
        elif witness is not None and not differs.get(witness, True):
            wrong.append(f"{pair} do not differ on {witness!r}")
    return report(f"{syntax} verdicts by groups", len(witnesses), wrong, 0)


def check_translations(target: str, sources: list[tuple[str, Case]]) -> int:
    """grep shows the spans of the matches that are not empty, and no more."""

    def request(syntax: str, case: Case) -> Reply:
        keep = "spans" if {syntax, target} & {*patterns.GREP} else "groups"
        return {"op": "regex", "a": source(syntax, case), "to": target, "keep": keep}

    def seen(outcome: Outcome, keep: str) -> Outcome:
        if isinstance(outcome, str) or keep == "groups":
            return outcome
        return {word: found and [m[:1] for m in found if m[0] and m[0][0] < m[0][1]] for word, found in outcome.items()}

    replies = batch(args.rijk, (request(syntax, case) for syntax, case in sources))
    # Unicode classes that are written out can outgrow what an engine compiles.
    done = [
        (*given, reply)
        for given, reply in zip(sources, replies, strict=True)
        if len(reply.get("regex", "x" * LONG)) < LONG
    ]
    results = ENGINES[target]([(Case(reply["regex"], case.call), words_of(target)) for _, case, reply in done])
    wrong = []
    for (syntax, case, reply), result in zip(done, results, strict=True):
        has_caveat = any("U+FFFF in half" in warning for warning in reply.get("warnings", []))
        words = [word for word in {*words_of(syntax)} & {*words_of(target)} if not (has_caveat and "😀" in word)]
        keep = request(syntax, case)["keep"]
        differs = differences(seen(OWN[syntax, case], keep), seen(result, keep), sorted(words))
        faults = ["every word"] if result == "invalid" else [word for word in differs if differs[word]]
        wrong += [f"{syntax} {case} as {reply['regex']!r} differs on {word!r}" for word in faults[:1]]
    return report(f"{target} translations", len(done), wrong, 0)


def main() -> int:
    wrong = 0
    for syntax in args.syntaxes or ENGINES:
        rng = random.Random(f"{args.seed} matches {syntax}")
        generator = patterns.Generator(rng, syntax, capturing=0.5)
        texts = [(generator.pattern(), patterns.flags(rng, syntax)) for _ in range(args.patterns)]
        wrong += check_finding(syntax, [Case(text, call, flags) for text, flags in texts for call in CALLS])
        calls = ["whole", "all"] if syntax in patterns.GREP else CALLS
        own = [Case(text, rng.choice(calls), flags) for text, flags in texts]
        outcomes = ENGINES[syntax]([(case, words_of(syntax)) for case in own])
        OWN.update(
            {(syntax, case): found for case, found in zip(own, outcomes, strict=True) if isinstance(found, dict)}
        )
        # grep shows neither groups nor empty matches.
        if syntax not in patterns.GREP:
            wrong += check_verdicts(syntax, [(case, edited(rng, case)) for case in own])
    for syntax in targets(args.syntaxes or ENGINES):
        usable = [given for given in OWN if syntax not in patterns.GREP or given[1].call in ("whole", "all")]
        sample = random.Random(f"{args.seed} to {syntax}").sample(usable, min(len(usable), args.patterns))
        wrong += check_translations(syntax, sample)
    return wrong


if __name__ == "__main__":
    args = arguments(__doc__, 200)
    sys.exit(main() > 0)
