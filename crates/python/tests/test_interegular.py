"""The real lark and lm-format-enforcer, on rijk and on interegular."""

import json
import logging
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from rijk.interegular import Comparator, InvalidSyntax, Unsupported, parse_pattern


@pytest.fixture(scope="module")
def results():
    script = Path(__file__).with_name("dependents.py")
    # The order in which lark meets its terminals is that of a set.
    environment = os.environ | {"PYTHONHASHSEED": "0"}
    outputs = (subprocess.check_output([sys.executable, script, *more], env=environment) for more in (["rijk"], []))
    return [json.loads(output) for output in outputs]


def test_only_install_replaces_the_package(results):
    assert [result["module"] for result in results] == ["rijk.interegular", "interegular"]


@pytest.mark.parametrize("part", ["pairs", "many", "strict", "walks"])
def test_dependents_get_the_same_results(results, part):
    ours, theirs = results
    assert ours[part] == theirs[part] and ours[part]


@pytest.mark.parametrize(
    ("a", "b", "collides"),
    [
        # interegular misses the first, and does not take the others.
        (r"\d", "٣", True),
        ("[a-z]+", "(?<=x)b", True),
        (r"if\b", r"[a-z]+(?=\w)", False),
        (r"^a", r"(?<=b)a", False),
        (r"a(?=.*;)", r"(?<=\s)[ab](?!.{0,5};)", True),
        (r"a$", r"a(?=\n)", True),
    ],
)
def test_collisions_are_those_of_re(a, b, collides):
    comparator = Comparator.from_regexes({a: a, b: b})
    assert list(comparator.check()) == [(a, b)] * collides
    if collides:
        example = comparator.get_example_overlap(a, b)
        text = example.prefix + example.main_text + example.postfix
        assert [re.compile(one).match(text, len(example.prefix))[0] for one in (a, b)] == [example.main_text] * 2


def test_an_example_marks_the_match_in_its_text():
    comparator = Comparator.from_regexes({1: r"(?<=\n)ab", 2: "ab(?=c)"})
    assert comparator.get_example_overlap(1, 2).format_multiline() == "Example Collision: \\nabc\n" + " " * 21 + "^^"


def test_what_cannot_be_read_is_raised_or_logged(caplog):
    pytest.raises(InvalidSyntax, parse_pattern, "(")
    pytest.raises(Unsupported, parse_pattern, r"(\w+)\1")
    with caplog.at_level(logging.WARNING, logger="interegular"):
        assert list(Comparator.from_regexes({1: "(", 2: "a"}).check([1, 2])) == [] and "not checked" in caplog.text


def test_the_logger_is_quiet_unless_asked():
    # In a process of its own, since importing the real package sets the same level.
    script = "import rijk.interegular as i; i.Comparator.from_regexes({1: '('}); print(i.logger.level)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout.strip(), done.stderr) == (str(logging.CRITICAL), "")


def test_an_fsm_is_minimal():
    fsm = parse_pattern(r"(a|b)*abb|\w\w\w\w").to_fsm().reduce()
    assert [fsm.accepts(text) for text in ("abb", "größ", "ab")] == [True, True, False]
    assert len(parse_pattern("(a|b)*abb").to_fsm().states) == 4
