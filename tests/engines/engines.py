"""Each engine as a function from cases, each with its words, to what the engine matches in them.

A call is "whole", "start", "search", or "all" for each match in turn, by the engine's own iteration.
A match is the span of the whole and then of each group by number, in characters. An unset group is None.

The outcome of a case is "invalid" if the engine rejects the pattern, "failed" if it gives up, or else the
matches in each word that has any. They are None if they cannot be told in characters, as when an offset
falls between the halves of a surrogate pair. Under "search", java, js-u and js-v pass over a match that
starts there. grep tells less than the others: see `grep`.

The programs in runners/ read lines of two kinds. `words WORD...` sets the words, and `CALL FLAGS PATTERN`
is a case. Each text there is an `x` and its UTF-8 in hexadecimal. They answer a case with one line:
`invalid`, `failed`, or `INDEX:START,END,...` for each match, with spaces between. INDEX is that of the word,
the offsets count the engine's own units, and those of an unset group are -1.
"""

import functools
import itertools
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

import pcre2
import re2

RUNNERS = Path(__file__).with_name("runners")
BUILD = tempfile.TemporaryDirectory()
CALLS = ("whole", "start", "search", "all")


class Case(NamedTuple):
    pattern: str
    call: str = "whole"
    flags: str = ""

    def inline(self) -> str:
        return f"(?{self.flags}){self.pattern}" if self.flags else self.pattern


Span = tuple[int, int]
Match = list[Span | None]
Outcome = dict[str, list[Match] | None] | Literal["invalid", "failed"]
Trial = tuple[Case, Sequence[str]]
Engine = Callable[[Sequence[Trial]], list[Outcome]]
# How many of an engine's units a character takes.
Width = Callable[[str], int]


def utf8(character: str) -> int:
    return len(character.encode())


def utf16(character: str) -> int:
    return 1 if character <= "\uffff" else 2


def utf32(_character: str) -> int:
    return 1


def in_characters(word: str, matches: Iterable[Sequence[Span]], width: Width) -> list[Match] | None:
    boundaries = itertools.accumulate(map(width, word), initial=0)
    index = {offset: count for count, offset in enumerate(boundaries)}
    try:
        return [[None if start < 0 else (index[start], index[end]) for start, end in match] for match in matches]
    except KeyError:
        return None


def each(outcome: Callable[[Case, Sequence[str]], Outcome]) -> Engine:
    return lambda trials: [outcome(case, words) for case, words in trials]


def spans(match: Any) -> list[Span]:
    return [match.span(group) for group in range(match.re.groups + 1)]


def run(regex: Any, call: str, words: Sequence[str]) -> Outcome:
    """For a compiled pattern with the methods of Python's."""
    if call == "all":
        found = {word: matches for word in words if (matches := list(regex.finditer(word)))}
    else:
        first = {"whole": regex.fullmatch, "start": regex.match, "search": regex.search}[call]
        found = {word: [match] for word in words if (match := first(word))}
    return {word: in_characters(word, map(spans, matches), utf32) for word, matches in found.items()}


def pcre(case: Case, words: Sequence[str]) -> Outcome:
    """After an empty match, the module's `finditer` searches from the same place with NOTEMPTY_ATSTART."""
    # The module's own `compile` turns UCP and ALT_BSUX on. PCRE2's shortcuts are off, as some have faults.
    ucp, alt_bsux = 0x20000, 0x2
    try:
        code = pcre2._cy.compile(case.inline(), pcre2.NOOPT, ucp | alt_bsux)
    except pcre2.PatternError:
        return "invalid"
    regex = pcre2.Pattern(code, case.inline(), pcre2.NOOPT, False, None)
    try:
        return run(regex, case.call, words)
    except pcre2.LibraryError:
        return "failed"


def go_find_all(regex: Any, text: bytes) -> Iterator[Any]:
    """The loop of Go's FindAll, which skips an empty match that abuts the previous match."""
    position = 0
    previous_end = None
    while position <= len(text) and (match := regex.search(text, position)):
        start, end = match.span()
        # RE2 also starts between the bytes of a character, which Go does not.
        if start < len(text) and text[start] & 0xC0 == 0x80:
            position = start + 1
            continue
        if end != previous_end:
            yield match
        previous_end = end
        position = end if start < end else end + 1


def go(case: Case, words: Sequence[str]) -> Outcome:
    options = re2.Options()
    options.log_errors = False
    options.max_mem = 1 << 28
    try:
        regex = re2.compile(case.inline(), options)
    except re2.error:
        return "invalid"

    def matches_in(text: bytes) -> list[Any]:
        if case.call in ("search", "all"):
            return list(itertools.islice(go_find_all(regex, text), 1 if case.call == "search" else None))
        match = regex.fullmatch(text) if case.call == "whole" else regex.match(text)
        return [match] if match else []

    found = {word: matches for word in words if (matches := matches_in(word.encode()))}
    return {word: in_characters(word, map(spans, matches), utf8) for word, matches in found.items()}


def grep_rows(command: list[str], case: Case, lines: bytes) -> list[tuple[int, Span]]:
    """The index of the line and the span in the file, for each row that grep prints."""
    with tempfile.NamedTemporaryFile() as file:
        file.write(lines)
        file.flush()
        done = subprocess.run(
            [*command, "-anb", *(["-i"] if case.flags else []), "-f", "-", file.name],
            input=(case.pattern + "\n").encode(),
            capture_output=True,
            env={**os.environ, "LC_ALL": "C.UTF-8"},
            timeout=5,
            check=False,
        )
    # Status 1 only says that no line matches.
    if done.returncode != 1:
        done.check_returncode()
    rows = (row.split(b":", 2) for row in done.stdout.split(b"\n")[:-1])
    return [(int(number) - 1, (int(start), int(start) + len(text))) for number, start, text in rows]


def grep(command: list[str], case: Case, words: Sequence[str]) -> Outcome:
    """grep shows no groups, and it fails on a word of several lines.

    Nor does it show an empty match, unless the call is "whole". The other calls choose among the matches
    that are not empty, and a word that has only empty ones gets None.
    """
    lines = "".join(word + "\n" for word in words).encode()
    if lines.count(b"\n") > len(words):
        return "failed"
    try:
        if case.call == "whole":
            rows = grep_rows([*command, "-x"], case, lines)
            return {words[index]: [[(0, len(words[index]))]] for index, _ in rows}
        matching_lines = dict(grep_rows(command, case, lines))
        parts = grep_rows([*command, "-o"], case, lines) if matching_lines else []
    except subprocess.TimeoutExpired:
        return "failed"
    except subprocess.CalledProcessError as error:
        return "invalid" if error.returncode == 2 else "failed"

    shown = defaultdict(list)
    for index, span in parts:
        shown[index].append(span)
    outcome: dict[str, list[Match] | None] = {}
    for index, (line_start, _) in matching_lines.items():
        word = words[index]
        matches = [[(start - line_start, end - line_start)] for start, end in shown[index]]
        if not matches:
            outcome[word] = None
        elif case.call != "start" or shown[index][0][0] == line_start:
            outcome[word] = in_characters(word, matches if case.call == "all" else matches[:1], utf8)
    return outcome


def encode(text: str) -> str:
    return "x" + text.encode().hex()


def read_answer(line: str, words: Sequence[str], width: Width) -> Outcome:
    if line == "invalid":
        return "invalid"
    if line == "failed":
        return "failed"
    found = defaultdict(list)
    for match in line.split():
        index, numbers = match.split(":")
        offsets = list(map(int, numbers.split(",")))
        found[int(index)].append(list(zip(offsets[::2], offsets[1::2], strict=True)))
    return {words[index]: in_characters(words[index], matches, width) for index, matches in found.items()}


def runner(command: Callable[[], list[str]], width: Width, flags: str = "") -> Engine:
    def engine(trials: Sequence[Trial]) -> list[Outcome]:
        lines = []
        for words, group in itertools.groupby(trials, key=lambda trial: trial[1]):
            lines.append(" ".join(["words", *map(encode, words)]))
            lines += [f"{case.call} {encode(case.flags + flags)} {encode(case.pattern)}" for case, _ in group]
        text = "".join(line + "\n" for line in lines)
        done = subprocess.run(command(), input=text, text=True, stdout=subprocess.PIPE, check=True)
        answers = zip(done.stdout.splitlines(), trials, strict=True)
        return [read_answer(line, words, width) for line, (_, words) in answers]

    return engine


def node(programs: str = "") -> list[str]:
    # Where Node 20 unrolls a repeat, a negated class under the v flag loses its negation.
    return [programs + "node", "--no-regexp-optimization", str(RUNNERS / "node.cjs")]


@functools.cache
def java(programs: str = "") -> list[str]:
    subprocess.run([programs + "javac", "-Xlint:all", "-Werror", "-d", BUILD.name, RUNNERS / "Runner.java"], check=True)
    return [programs + "java", "-cp", BUILD.name, "Runner"]


@functools.cache
def mono() -> list[str]:
    program = f"{BUILD.name}/Runner.exe"
    subprocess.run(["mcs", "-warn:4", "-warnaserror", f"-out:{program}", RUNNERS / "Runner.cs"], check=True)
    return ["mono", program]


ENGINES: dict[str, Engine] = {
    "python": runner(lambda: [sys.executable, str(RUNNERS / "runner.py")], utf32),
    "pcre": each(pcre),
    "js": runner(node, utf16),
    "js-u": runner(node, utf16, "u"),
    "js-v": runner(node, utf16, "v"),
    "java": runner(java, utf16),
    "dotnet": runner(mono, utf16),
    "go": each(go),
    "ruby": runner(lambda: ["ruby", str(RUNNERS / "runner.rb")], utf32),
    "ere": each(functools.partial(grep, ["grep", "-E"])),
    "bre": each(functools.partial(grep, ["grep", "-G"])),
}
