"""Signals, threads, forks, odd strings, and the command."""

import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import rijk

ENDLESS = "rijk.Language('[ab]*a[ab]{40}', max_states=1 << 30, max_memory=16 << 30)"


def run(script):
    done = subprocess.run([sys.executable, "-c", f"import rijk\n{script}"], capture_output=True, text=True, timeout=100)
    return done.stdout.strip() or done.stderr


@pytest.mark.parametrize("work", [ENDLESS, "list(rijk.Language('.*'))", "rijk.Matcher('a').count_lines('/dev/zero')"])
def test_long_work_lets_other_threads_run_and_stops_on_ctrl_c(work):
    script = f"""
import os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    {work}
except KeyboardInterrupt:
    print(bool(rijk.equivalent('a+', 'aa*')))"""
    assert run(script) == "True"


def test_a_fork_after_large_work_does_not_hang():
    script = """
import multiprocessing
def work(_):
    return rijk.Dfa('[ab]*a[ab]{16}').state_count, len(rijk.overlap(['a+', 'a', 'b']))
print(work(0), multiprocessing.get_context('fork').Pool(2).map(work, [0]))"""
    assert run(script) == "(131072, 2) [(131072, 2)]"


@pytest.mark.parametrize(
    "use",
    [
        rijk.Language,
        rijk.Language(".").__contains__,
        rijk.Dfa(".").accepts,
        rijk.Matcher(".").is_match,
        rijk.Scanner(["."]).tokens,
        rijk.Nfa.from_text,
        rijk.interegular.parse_pattern,
        lambda text: rijk.Nfa.from_dict({"transitions": {0: {text: {0}}}, "initial_state": 0, "final_states": []}),
    ],
)
def test_a_lone_surrogate_is_an_error(use):
    with pytest.raises(rijk.Error, match="surrogate"):
        use("\ud800")


def test_deep_nesting_is_no_crash():
    assert run("print(rijk.Dfa('(?:' * 100_000 + 'a' + ')*' * 100_000).state_count)") == "1"


def test_the_wheel_installs_the_command():
    command = Path(sysconfig.get_path("scripts")) / "rijk"
    done = subprocess.run([command, "equiv", "a+", "a*"], capture_output=True, text=True)
    assert (done.returncode, done.stdout[:14]) == (1, "not equivalent")
    assert subprocess.run([command, "match", "b"], input="a\nb", capture_output=True, text=True).stdout == "b\n"


def test_the_stand_in_can_keep_to_ascii():
    script = """
rijk.interegular.install(ascii=True)
import interegular
print(len(interegular.parse_pattern(r'\\d').to_fsm().alphabet))"""
    assert run(script) == "11"
