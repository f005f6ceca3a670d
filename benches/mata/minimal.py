"""Times the way to a minimal DFA beside Mata's, and prints the rows of docs/performance.md: minimal.py RIJK FILE...

Mata starts from an automaton in memory that has no λ-moves, and gets the better of its two minimizers. rijk starts from
the file's text, through `batch` on one thread. Each side gets each input once.
"""

from __future__ import annotations

import json
import multiprocessing
import subprocess
import sys
import time
from multiprocessing.connection import Connection
from statistics import geometric_mean

from libmata.nfa import nfa as mata

MOST_SECONDS = 30


def automaton(att: str) -> mata.Nfa:
    """From AT&T's text, whose first line begins with the start. The symbol `<eps>` is removed."""
    nfa = mata.Nfa()
    symbols = {"<eps>": mata.epsilon()}
    lines = [line.split() for line in att.splitlines()]
    for source, *rest in lines:
        # A line with a weight alone only says that a state is there.
        if not rest:
            nfa.make_final_state(int(source))
        elif len(rest) > 1:
            nfa.add_transition(int(source), symbols.setdefault(rest[1], len(symbols)), int(rest[0]))
    nfa.make_initial_state(int(lines[0][0]))
    return mata.remove_epsilon(nfa)


def minimize(att: str, algorithm: str, reply: Connection) -> None:
    nfa = automaton(att)
    reply.send("built")
    start = time.perf_counter()
    if algorithm == "hopcroft":
        nfa = mata.determinize(nfa.trim())
    dfa = mata.minimize(nfa, {"algorithm": algorithm})
    reply.send((time.perf_counter() - start, dfa.num_of_states()))


def by_mata(att: str, algorithm: str, most_seconds: float) -> tuple[float, int] | None:
    """Its seconds and its states. It runs in a process of its own, since nothing else can stop it."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=minimize, args=(att, algorithm, sender))
    child.start()
    sender.close()
    receiver.recv()
    outcome = receiver.recv() if receiver.poll(most_seconds) else None
    child.kill()
    child.join()
    return outcome


def main(rijk: str, files: list[str]) -> None:
    def output(*arguments: str, given: str = "") -> str:
        return subprocess.run([rijk, *arguments], input=given, capture_output=True, text=True, check=True).stdout

    requests = "".join(json.dumps({"op": "dfa", "a": {"file": file}}) + "\n" for file in files)
    replies = map(json.loads, output("batch", "--threads", "1", given=requests).splitlines())
    times = []
    for file, reply in zip(files, replies, strict=True):
        att = output("nfa", file, "--to", "att")
        hopcroft = by_mata(att, "hopcroft", MOST_SECONDS)
        reversal = by_mata(att, "brzozowski", hopcroft[0] if hopcroft else MOST_SECONDS)
        outcomes = [outcome for outcome in (hopcroft, reversal) if outcome]
        assert all(states == reply["states"] for _, states in outcomes), file
        times += [(reply["micros"] / 1e6, min(outcomes)[0])] if outcomes else []
    print(f"Mata gave no answer to {len(files) - len(times)}", file=sys.stderr)
    for name, summary in (("geometric mean", geometric_mean), ("total", sum)):
        ours, theirs = (1e3 * summary(side) for side in zip(*times, strict=True))
        print(f"| {len(times)} files, once, {name} | {ours:.1f} ms | Mata {theirs:.1f} ms | {theirs / ours:.1f}× |")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
