"""Prints what the Python package says of each input on standard input, in the shape of the command line's JSON."""

import json
import sys
import warnings
from typing import Any

import rijk

NAMES_IN_JSON = {"format": "from"}


def span_json(span: tuple[int, int] | None) -> dict[str, int] | None:
    return None if span is None else {"start": span[0], "end": span[1]}


def remedy_json(remedy: rijk.Remedy) -> dict[str, Any]:
    if remedy.span is not None:
        return {"replace": span_json(remedy.span), "with": remedy.text}
    return {"set": {NAMES_IN_JSON.get(name, name): value for name, value in remedy.keywords.items()}}


def as_json(said: rijk.Error | rijk.PatternWarning) -> dict[str, Any]:
    return {
        "kind": said.kind,
        "message": str(said),
        "input": said.input,
        "line": getattr(said, "line", None),
        "span": span_json(said.span),
        "remedies": [remedy_json(remedy) for remedy in said.remedies],
    }


def diagnose(given: dict[str, Any]) -> dict[str, Any]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            if "file" in given:
                rijk.Nfa.read(given["file"])
            else:
                rijk.equivalent("x", rijk.Pattern(given.pop("pattern"), **given))
        except rijk.Error as error:
            return {"error": as_json(error)}
    return {"diagnostics": [as_json(one.message) for one in caught if isinstance(one.message, rijk.PatternWarning)]}


if __name__ == "__main__":
    json.dump([diagnose(given) for given in json.load(sys.stdin.buffer)], sys.stdout)
