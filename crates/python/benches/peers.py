"""Times rijk beside interegular, greenery and automata-lib in one run, and prints a table in Markdown.

RIJK_CORPUS names a folder with patterns.jsonl and pairs.jsonl; without it the patterns are generated. With --smoke,
each row runs on a few inputs.
"""

import json
import os
import random
import re
import signal
import statistics
import sys
import time
import timeit
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import greenery
import interegular
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

import rijk

IS_SMOKE = "--smoke" in sys.argv
# Each side repeats each input for this long, and gives it up after that long.
LEAST_SECONDS = 0.01
MOST_SECONDS = 1.5
PIECES = ["[0-9]+", "[a-z]{1,8}", "(foo|bar|baz)", r"\.", "-?", "version", r"([0-9]+\.)*", "[A-Z]{2}", " +", "[^;]*;"]


def give_up(*_: object) -> None:
    raise TimeoutError


def timed(job: Callable[..., Any], arguments: Sequence[Any]) -> tuple[Any, float] | None:
    """The result and the least time, unless the job fails or runs out of time."""
    best, end, clock = float("inf"), time.perf_counter() + LEAST_SECONDS, time.perf_counter
    try:
        signal.setitimer(signal.ITIMER_REAL, MOST_SECONDS)
        while True:
            start = clock()
            result = job(*arguments)
            stop = clock()
            best = min(best, stop - start)
            if stop > end:
                break
    except Exception:
        return None
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    return result, best


def shown(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds >= 1e-3 else f"{seconds * 1e6:.3g} µs"


def row(work: str, inputs: Sequence[Sequence[Any]], ours: Callable[..., Any], **peers: Callable[..., Any]) -> None:
    """Each peer's row has the inputs that both sides answer in time."""
    for name, peer in peers.items():
        both = [(a, b) for one in inputs if (a := timed(ours, one)) and (b := timed(peer, one))]
        own, other = (statistics.geometric_mean(pair[side][1] for pair in both) for side in (0, 1))
        print(f"| {len(both)} {work} | {shown(own)} | {name.replace('_', '-')} {shown(other)} | {other / own:.0f}× |")
        differing = sum(a[0] != b[0] for a, b in both if isinstance(a[0], bool))
        print(f"{name}: {len(inputs) - len(both)} left out, {differing} other verdicts", file=sys.stderr)


def is_valid(text: str) -> bool:
    try:
        return bool(re.compile(text))
    except re.error:
        return False


def patterns(file: str, keys: list[str], count: int) -> list[list[str]]:
    """Evenly spread over those that `re` takes."""
    count, rng = 4 if IS_SMOKE else count, random.Random(1)
    if "RIJK_CORPUS" not in os.environ:
        return [["".join(rng.choices(PIECES, k=5)) for _ in keys] for _ in range(count)]
    lines = (Path(os.environ["RIJK_CORPUS"]) / file).read_text(encoding="utf-8").splitlines()
    rows = [[json.loads(line)[key] for key in keys] for line in lines]
    valid = [row for row in rows if all(map(is_valid, row))]
    return valid[:: max(1, len(valid) // count)][:count]


def nfa(size: int, seed: int) -> dict[str, Any]:
    """A random one in the model of Tabakov and Vardi, at the density that gives the largest DFAs."""
    rng = random.Random(seed)
    rows: dict[int, dict[str, set[int]]] = {state: {} for state in range(size)}
    for symbol in "ab":
        for pair in rng.sample(range(size * size), size * 5 // 4):
            rows[pair // size].setdefault(symbol, set()).add(pair % size)
    rows[0] = {"a": {1, 2}, "b": {3, 4}}
    finals = set(rng.sample(range(size), size // 2))
    return dict(states=set(rows), input_symbols={"a", "b"}, transitions=rows, initial_state=0, final_states=finals)


def main() -> None:
    signal.signal(signal.SIGALRM, give_up)
    warnings.simplefilter("ignore")
    print("| work, geometric mean | rijk | peer | ratio |\n| --- | --- | --- | --- |")
    row(
        "patterns to minimal DFA",
        patterns("patterns.jsonl", ["pattern"], 200),
        rijk.minimal_dfa,
        interegular=lambda text: interegular.parse_pattern(text).to_fsm().reduce(),
        greenery=lambda text: greenery.parse(text).to_fsm().reduce(),
    )
    row(
        "pairs compared",
        patterns("pairs.jsonl", ["a", "b"], 80),
        lambda a, b: bool(rijk.equivalent(a, b)),
        interegular=lambda a, b: interegular.parse_pattern(a).to_fsm() == interegular.parse_pattern(b).to_fsm(),
        greenery=lambda a, b: greenery.parse(a).equivalent(greenery.parse(b)),
    )
    row(
        "random NFAs from dicts to minimal DFA",
        [[nfa(size, seed)] for size in ([10] if IS_SMOKE else [20, 30, 40, 50, 60]) for seed in range(8)],
        lambda parts: rijk.Dfa(rijk.Nfa.from_dict(parts)),
        automata_lib=lambda parts: DFA.from_nfa(NFA(**parts), minify=True),
    )
    language = rijk.Language("[0-9]+")
    calls = {
        '"12" in language': lambda: "12" in language,
        'equivalent("a+", "a*")': lambda: rijk.equivalent("a+", "a*"),
    }
    for name, call in calls.items():
        print(f"| `{name}` | {shown(min(timeit.repeat(call, number=1000)) / 1000)} | | |")


if __name__ == "__main__":
    main()
