"""Each engine as a function from cases and words to a verdict for each case.

A verdict is a bit for each word, "invalid" if the engine rejects the pattern, or "failed" if it gives up.
The programs in runners/ read a line of words, and then a line `MODE FLAGS PATTERN` for each case. Each
text there is an `x` and its UTF-8 in hexadecimal.
"""

import functools
import os
import re
import subprocess
import tempfile
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import pcre2
import re2

RUNNERS = Path(__file__).with_name("runners")
BUILD = tempfile.TemporaryDirectory()


class Case(NamedTuple):
    pattern: str
    search: bool = False
    flags: str = ""

    def inline(self) -> str:
        return f"(?{self.flags}){self.pattern}" if self.flags else self.pattern


Engine = Callable[[Sequence[Case], Sequence[str]], list[str]]


def bits(matches: Callable[[str], object], words: Sequence[str]) -> str:
    return "".join("1" if matches(word) else "0" for word in words)


def each(verdict: Callable[[Case, Sequence[str]], str]) -> Engine:
    return lambda cases, words: [verdict(case, words) for case in cases]


def python(case: Case, words: Sequence[str]) -> str:
    try:
        with warnings.catch_warnings(action="ignore"):
            regex = re.compile(case.inline())
        return bits(regex.search if case.search else regex.fullmatch, words)
    except (re.error, OverflowError, ValueError):
        return "invalid"
    except SystemError:
        return "failed"


def pcre(case: Case, words: Sequence[str]) -> str:
    # The module's own `compile` turns UCP and ALT_BSUX on. PCRE2's shortcuts are off, as some have faults.
    ucp, alt_bsux = 0x20000, 0x2
    try:
        code = pcre2._cy.compile(case.inline(), pcre2.NOOPT, ucp | alt_bsux)
    except pcre2.PatternError:
        return "invalid"
    regex = pcre2.Pattern(code, case.inline(), pcre2.NOOPT, False, None)
    try:
        return bits(regex.search if case.search else regex.fullmatch, words)
    except pcre2.LibraryError:
        return "failed"


def go(case: Case, words: Sequence[str]) -> str:
    options = re2.Options()
    options.log_errors = False
    options.max_mem = 1 << 28
    try:
        regex = re2.compile(case.inline(), options)
    except re2.error:
        return "invalid"
    if case.search and r"\B" in case.pattern and r"\Q" not in case.pattern:
        # RE2 would also start between the bytes of a character, which Go does not.
        return bits(re2.compile(f"(?s:.*?)(?:{case.inline()})", options).match, words)
    return bits(regex.search if case.search else regex.fullmatch, words)


def grep(option: str, case: Case, words: Sequence[str]) -> str:
    command = ["grep", "-an", option, *(["-i"] if case.flags else []), *([] if case.search else ["-x"]), "-f", "-"]
    with tempfile.NamedTemporaryFile() as lines:
        lines.write("".join(word + "\n" for word in words).encode())
        lines.flush()
        try:
            done = subprocess.run(
                [*command, lines.name],
                input=(case.pattern + "\n").encode(),
                capture_output=True,
                env={**os.environ, "LC_ALL": "C.UTF-8"},
                timeout=5,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return "failed"
    if done.returncode not in (0, 1):
        return "invalid" if done.returncode == 2 else "failed"
    found = {int(line.split(b":")[0]) for line in done.stdout.split(b"\n")[:-1]}
    return "".join("1" if number in found else "0" for number in range(1, len(words) + 1))


def runner(command: Callable[[], list[str]], flags: str = "") -> Engine:
    def encode(text: str) -> str:
        return "x" + text.encode().hex()

    def engine(cases: Sequence[Case], words: Sequence[str]) -> list[str]:
        lines = [" ".join(map(encode, words))]
        lines += [f"{'search' if c.search else 'whole'} {encode(c.flags + flags)} {encode(c.pattern)}" for c in cases]
        done = subprocess.run(command(), input="\n".join(lines) + "\n", text=True, stdout=subprocess.PIPE, check=True)
        return done.stdout.split()

    return engine


def node() -> list[str]:
    # Where Node 20 unrolls a repeat, a negated class under the v flag loses its negation.
    return ["node", "--no-regexp-optimization", str(RUNNERS / "node.mjs")]


@functools.cache
def java() -> list[str]:
    subprocess.run(["javac", "-Xlint:all", "-Werror", "-d", BUILD.name, RUNNERS / "Runner.java"], check=True)
    return ["java", "-cp", BUILD.name, "Runner"]


@functools.cache
def mono() -> list[str]:
    program = f"{BUILD.name}/Runner.exe"
    subprocess.run(["mcs", "-warn:4", "-warnaserror", f"-out:{program}", RUNNERS / "Runner.cs"], check=True)
    return ["mono", program]


ENGINES: dict[str, Engine] = {
    "python": each(python),
    "pcre": each(pcre),
    "js": runner(node),
    "js-u": runner(node, "u"),
    "js-v": runner(node, "v"),
    "java": runner(java),
    "dotnet": runner(mono),
    "go": each(go),
    "ruby": runner(lambda: ["ruby", str(RUNNERS / "runner.rb")]),
    "ere": each(functools.partial(grep, "-E")),
    "bre": each(functools.partial(grep, "-G")),
}
