"""Times each construction beside FAdo's, and prints the table of docs/performance.md: speed.py RIJK [--smoke]

The patterns are those of the folder that RIJK_CORPUS names, or else a few of our own. FAdo has no classes and no
counts, so it gets those written out over printable ASCII. rijk is timed on that tree, and on the pattern as written.
"""

from __future__ import annotations

import json
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from operator import methodcaller
from pathlib import Path
from statistics import geometric_mean, median
from types import FrameType
from typing import Any

from FAdo import conversions, reex
from trees import Tree, joined

PRINTABLE = [chr(code) for code in range(33, 127)]
MOST_LETTERS = 200
MOST_SECONDS = 1
OWN_PATTERNS = [r"v\d+(\.\d+)*", "(foo|bar)-[a-f]{1,3}", r"Build/[A-F0-3]+;?"]

Rows = dict[tuple[str, str, str], float]


def written_out(items: Any) -> Tree:
    """From the tree of Python's own parser. Raises ValueError for what is not in the textbook."""
    factors = []
    for operator, value in items:
        name = str(operator)
        if name in ("LITERAL", "NOT_LITERAL", "ANY", "IN"):
            one = re._compiler.compile(re._parser.SubPattern(items.state, [(operator, value)]))  # type: ignore[attr-defined]
            letters = [Tree(letter) for letter in [" ", *PRINTABLE] if one.match(letter)]
            if not letters:
                raise ValueError(name)
            factors.append(joined("+", letters))
        elif name == "SUBPATTERN":
            factors.append(written_out(value[3]))
        elif name == "BRANCH":
            factors.append(joined("+", [written_out(branch) for branch in value[1]]))
        elif name in ("MAX_REPEAT", "MIN_REPEAT") and value[0] <= MOST_LETTERS:
            factors += repeated(written_out(value[2]), value[0], None if value[1] > MOST_LETTERS else value[1])
        elif str(value) not in ("AT_BEGINNING", "AT_END"):
            raise ValueError(name)
    return joined("·", factors)


def repeated(body: Tree, least: int, most: int | None) -> list[Tree]:
    if most is None:
        return [body] * least + [Tree("*", (body,))]
    optional: list[Tree] = []
    for _ in range(most - least):
        optional = [Tree("+", (Tree(""), joined("·", [body, *optional])))]
    return [body] * least + optional


def patterns() -> list[str]:
    """The half that is not for tuning."""
    if "RIJK_CORPUS" not in os.environ:
        return OWN_PATTERNS
    lines = (Path(os.environ["RIJK_CORPUS"]) / "patterns.jsonl").read_text().splitlines()
    found = (json.loads(line)["pattern"] for line in lines[1::2])
    return [pattern for pattern in found if pattern.isprintable() and pattern]


def trees(texts: list[str]) -> list[tuple[str, Tree]]:
    found = []
    for text in texts:
        try:
            tree = written_out(re._parser.parse(text))  # type: ignore[attr-defined]
        except (ValueError, re.error):
            continue
        found += [(text, tree)] if 0 < tree.letters() <= MOST_LETTERS else []
    return found


def ours(rijk: str, texts: list[str], *options: str) -> Rows:
    command = [rijk, "bench", "--list", "-", "--to", "json", "--threads", "1", "--repeats", "5", *options]
    lines = subprocess.run(command, input="\n".join(texts), capture_output=True, text=True, check=True).stdout
    rows = [json.loads(line) for line in lines.splitlines()]
    return {(row["input"], row["stage"], row["method"]): row["micros"] for row in rows if row["status"] == "ok"}


def give_up(_number: int, _frame: FrameType | None) -> None:
    raise TimeoutError


def theirs(prepare: Callable[[], Any], run: Callable[[Any], Any]) -> float | None:
    """The median of three runs in microseconds. Each gets a new input, since FAdo keeps results in its nodes."""
    times = []
    try:
        signal.alarm(MOST_SECONDS)
        for _ in range(3):
            given = prepare()
            start = time.perf_counter()
            run(given)
            times.append((time.perf_counter() - start) * 1e6)
    except (TimeoutError, RecursionError):
        return None
    finally:
        signal.alarm(0)
    return median(times)


def subsets(tree: Tree) -> Any:
    return tree.for_fado().nfaPosition().toDFA()


def minimal(tree: Tree) -> Any:
    return subsets(tree).minimalHopcroft().trim()


# Our stage and method, and FAdo's input and method.
RIVALS: list[tuple[str, str, Callable[[Tree], Any], str]] = [
    ("nfa", "glushkov", Tree.for_fado, "nfaGlushkov"),
    ("nfa", "follow", Tree.for_fado, "nfaFollow"),
    ("nfa", "antimirov", Tree.for_fado, "nfaPD"),
    ("dfa", "brzozowski", lambda tree: reex.to_s(tree.for_fado()), "dfaBrzozowski"),
    ("dfa", "followpos", Tree.for_fado, "dfaAuPoint"),
    ("minimize", "hopcroft", subsets, "minimalHopcroft"),
    ("minimize", "moore", subsets, "minimalMoore"),
    ("minimize", "pairs", subsets, "minimalMooreSq"),
    ("minimize", "reversal", subsets, "minimalBrzozowski"),
    ("regex", "arden", minimal, "FA2regexpSE"),
]


def row(work: str, peer: str, pairs: list[tuple[float, float]]) -> None:
    own, other = (geometric_mean(times) for times in zip(*pairs, strict=True))
    cells = [f"{work}, {len(pairs)} patterns", f"{own:.3g} µs", f"{peer} {other:,.1f} µs", f"{other / own:.1f}×"]
    print("| " + " | ".join(cells) + " |", flush=True)


def main(rijk: str, is_smoke: bool) -> None:
    signal.signal(signal.SIGALRM, give_up)
    real = patterns()
    print("| work, geometric mean | rijk | peer | ratio |\n| --- | --- | --- | --- |")
    some = real[:: len(real) // (3 if is_smoke else 600) or 1]
    times = ours(rijk, some, "--method", "thompson,glushkov,follow,before")
    for method in ("glushkov", "follow"):
        keys = [[(text, "nfa", method), (text, "nfa", "thompson"), (text, "lambda", "before")] for text in some]
        found = [[times[key] for key in three] for three in keys if all(key in times for key in three)]
        row(f"`{method}`, as written", "`thompson` and λ-elimination", [(own, a + b) for own, a, b in found])

    chosen = trees(real)
    chosen = chosen[:: len(chosen) // (3 if is_smoke else 60) or 1]
    methods = ["--method", ",".join(rival[1] for rival in RIVALS)]
    same = ours(rijk, [tree.textbook() for _, tree in chosen], "-t", *methods)
    written = ours(rijk, [text for text, _ in chosen], "--syntax", "python", "--flags", "a", *methods)
    for stage, method, prepare, name in RIVALS:
        run = getattr(conversions, name, None) or methodcaller(name)
        peer = [theirs(partial(prepare, tree), run) for _, tree in chosen]
        own = {"the same tree": [same.get((tree.textbook(), stage, method)) for _, tree in chosen]}
        if stage == "nfa":
            own["as written"] = [written.get((text, stage, method)) for text, _ in chosen]
        for form, micros in own.items():
            row(
                f"`{method}`, {form}",
                f"FAdo's `{name}`",
                [(a, b) for a, b in zip(micros, peer, strict=True) if a and b],
            )


if __name__ == "__main__":
    main(sys.argv[1], "--smoke" in sys.argv)
