#!/usr/bin/env python3
"""Asks the engines themselves what they match. Reads a request on each line, and answers each on a line, in order.

    {"syntax": "python", "pattern": "(a)|b", "flags": "i", "call": "all", "words": ["Ab", "c"]}
    [[[[0, 1], [0, 1]], [[1, 2], null]], []]

The flags may be left out. An answer is "invalid", "failed", or the list of matches for each word, with null
for a list that is unknown. engines.py says what each of these means.
"""

import json
import sys
from collections import defaultdict

from engines import CALLS, ENGINES, Case, Trial


def main() -> None:
    # An engine is slow to start, so it gets all of its requests at once.
    trials: dict[str, dict[int, Trial]] = defaultdict(dict)
    for number, line in enumerate(sys.stdin.buffer, start=1):
        request = json.loads(line)
        if request["syntax"] not in ENGINES:
            sys.exit(f"line {number}: the syntax must be one of {', '.join(ENGINES)}")
        if request["call"] not in CALLS:
            sys.exit(f"line {number}: the call must be one of {', '.join(CALLS)}")
        case = Case(request["pattern"], request["call"], request.get("flags", ""))
        trials[request["syntax"]][number] = (case, request["words"])

    answers = {}
    for syntax, numbered in trials.items():
        outcomes = ENGINES[syntax](list(numbered.values()))
        for (number, (_, words)), outcome in zip(numbered.items(), outcomes, strict=True):
            answers[number] = outcome if isinstance(outcome, str) else [outcome.get(word, []) for word in words]
    for number in sorted(answers):
        print(json.dumps(answers[number]))


if __name__ == "__main__":
    main()
