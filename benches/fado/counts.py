"""Holds the state counts of each construction against FAdo's, on 500 generated expressions: counts.py RIJK

FAdo is only run. Where a count may differ, docs/constructions.md says which definition does.
"""

from __future__ import annotations

import json
import random
import subprocess
import sys
from collections.abc import Callable
from typing import Any

from FAdo import reex
from trees import Tree


def generated(rng: random.Random, size: int, outer: str = "") -> Tree:
    if size == 1:
        return Tree(rng.choice("aaabbbc"))
    sign = rng.choice([sign for sign in "··++*" if sign != "*" or outer != "*"])
    if sign == "*":
        return Tree(sign, (generated(rng, size - 1, sign),))
    left = rng.randrange(1, size)
    first = Tree("") if sign == "+" and rng.random() < 0.1 else generated(rng, left, sign)
    return Tree(sign, (first, generated(rng, size - left, sign)))


def flattened(tree: Tree) -> Tree:
    """With no union directly in a union, and no concatenation in a concatenation."""
    parts = [flattened(part) for part in tree.parts]
    inner = (part.parts if part.parts and part.sign == tree.sign != "*" else (part,) for part in parts)
    return Tree(tree.sign, tuple(one for some in inner for one in some))


def has_twins(tree: Tree) -> bool:
    """Whether some union has an alternative twice, which FAdo keeps in some derivatives."""
    return tree.sign == "+" and len(set(tree.parts)) < len(tree.parts) or any(map(has_twins, tree.parts))


def without_sink(dfa: Any) -> int:
    dfa.trim()
    return len(dfa.States)


COUNTS: list[tuple[dict[str, str], Callable[[Any], int]]] = [
    ({"op": "nfa", "construction": "glushkov"}, lambda r: len(r.nfaPosition().States)),
    ({"op": "nfa", "construction": "follow"}, lambda r: len(r.nfaNaiveFollow().States)),
    ({"op": "nfa", "construction": "antimirov"}, lambda r: len(r.nfaPDNaive().States)),
    ({"op": "dfa", "construction": "followpos"}, lambda r: without_sink(r.dfaAuPoint())),
    ({"op": "dfa", "construction": "brzozowski"}, lambda r: without_sink(reex.to_s(r).dfaBrzozowski())),
    ({"op": "dfa", "minimize": "moore"}, lambda r: without_sink(r.toDFA().minimalMoore())),
    ({"op": "dfa", "minimize": "pairs"}, lambda r: without_sink(r.toDFA().minimalMooreSq())),
    ({"op": "dfa", "minimize": "hopcroft"}, lambda r: without_sink(r.toDFA().minimalHopcroft())),
    ({"op": "dfa", "minimize": "reversal"}, lambda r: without_sink(r.toDFA().minimalBrzozowski())),
]


def main(rijk: str) -> int:
    rng = random.Random(1956)
    trees = [flattened(generated(rng, rng.randrange(2, 20))) for _ in range(500)]
    faults = 0
    for request, count in COUNTS:
        lines = "".join(json.dumps({**request, "a": tree.textbook()}) + "\n" for tree in trees)
        replies = subprocess.run([rijk, "batch", "-t"], input=lines, capture_output=True, text=True, check=True).stdout
        ours = [json.loads(reply)["states"] for reply in replies.splitlines()]
        both = zip(trees, ours, (count(tree.for_fado()) for tree in trees), strict=True)
        differing = [(tree, own, theirs) for tree, own, theirs in both if own != theirs]
        method = list(request.values())[1]
        print(f"{method}: {len(trees) - len(differing)} of {len(trees)} agree")
        if method == "brzozowski":
            differing = [(tree, own, theirs) for tree, own, theirs in differing if own > theirs or not has_twins(tree)]
        for tree, own, theirs in differing[:3]:
            print(f"  {tree.textbook()}: {own} states, and {theirs} in FAdo")
        faults += len(differing)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
