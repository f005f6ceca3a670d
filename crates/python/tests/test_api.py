"""The API, held against `re`."""

import doctest
import itertools
import math
import pickle
import random
import re
from pathlib import Path

import pytest

import rijk
from rijk import Language, stage

WORDS = ["".join(letters) for length in range(5) for letters in itertools.product("abc", repeat=length)]
EVEN = {
    "transitions": {0: {"a": 1, "b": 0}, 1: {"a": 0, "b": 1}},
    "initial_state": 0,
    "final_states": {0},
}


def pattern(rng, depth=3):
    if depth == 0:
        return rng.choice(["a", "b", "c", "[ab]", "[^a]", "(?!ab)[a-c]"])
    a, b = pattern(rng, depth - 1), pattern(rng, depth - 1)
    return rng.choice([a + b, a + b, f"(?:{a}|{b})", f"(?:{a})*", f"(?:{a}){{1,2}}"])


def matched(text):
    return {word for word in WORDS if re.fullmatch(text, word)}


def members(language):
    return {word for word in WORDS if word in language}


@pytest.mark.filterwarnings("ignore::rijk.PatternWarning")
@pytest.mark.parametrize("seed", range(60))
def test_languages_act_as_the_sets_that_re_matches(seed):
    rng = random.Random(seed)
    one, other = pattern(rng), pattern(rng)
    a, b, x, y = Language(one), Language(other), matched(one), matched(other)
    assert [members(c) for c in (a, a & b, a | b, a - b, a ^ b, ~a)] == [x, x & y, x | y, x - y, x ^ y, set(WORDS) - x]
    assert matched(a.to_regex()) == x == set(filter(rijk.Matcher(one).is_match, WORDS))
    verdict = rijk.equivalent(one, other)
    assert bool(verdict) == (a == b) == (a <= b <= a) == (len({a, b}) == 1)
    if not verdict:
        assert [bool(re.fullmatch(text, verdict.witness)) for text in (one, other)] == [verdict.side == s for s in "ab"]


def test_a_compiled_pattern_keeps_its_flags():
    assert Language(re.compile(r"\d a", re.I | re.X | re.A)) == Language("[0-9][aA]") == Language("[0-9]a", flags=re.I)


def test_a_pattern_of_bytes_is_over_bytes():
    assert Language(re.compile(rb"\w|\xe9", re.I)) == Language(b"[0-9A-Z_a-z\xe9]")
    assert rijk.equivalent(b"(?s).", rb"[^\xff]").witness == "\xff"
    assert [match.spans for match in rijk.find(rb"\xa9(.)", "é".encode() + b"\xff")] == [((1, 3), (2, 3))]
    assert re.fullmatch(rijk.to_regex(b"\xff|\xfe").encode("latin-1"), b"\xfe")
    pytest.raises(rijk.UnsupportedError, rijk.equivalent, b"a", "a")
    pytest.raises(TypeError, rijk.find, b"a", "a")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("pattern", [r"a\z", "a*+", "a(?i)", r"\B"])
def test_python_is_the_running_interpreter(pattern):
    try:
        expected = bool(re.fullmatch(pattern, ""))
    except re.error:
        with pytest.raises(rijk.Error, match="python@3"):
            Language(pattern)
    else:
        assert ("" in Language(pattern)) == expected
    assert "" in Language(r"\B\z", syntax="python@3.14")


def test_no_argument_is_misread():
    assert rijk.Matcher(rijk.Pattern("b", syntax="js"), search=True, flags="i").is_match("aBc")
    pytest.raises(rijk.InputError, rijk.Matcher, Language("b"), search=True)
    pytest.raises(TypeError, rijk.overlap, {"name": "[a-z]+", "if": "if"})
    pytest.raises(TypeError, Language("a*").__contains__, b"")
    pairs = {"transitions": {(0, 0): {"a": (0, 1)}}, "initial_state": (0, 0), "final_states": (0, 1)}
    assert "a" in rijk.Nfa.from_dict(pairs) and "a" in rijk.Dfa.from_dict(pairs)


def test_words_are_listed_counted_and_drawn():
    assert list(itertools.islice(Language("a*b?"), 4)) == ["", "a", "b", "aa"]
    assert (Language("a*").count(), Language("[ab]*").count(20_000)) == (math.inf, 2**20_000)
    assert set(Language("[ab]c?").sample(99, seed=1)) == {"a", "b", "ac", "bc"}
    with pytest.raises(rijk.InputError, match="give a length"):
        Language("a*").sample()


def test_values_survive_pickling():
    def copy(value):
        return pickle.loads(pickle.dumps(value))

    for language in [Language(r"\w+@é"), Language("a") - Language("a"), Language("⟨go⟩*", syntax="textbook")]:
        assert (copy(language), hash(copy(language))) == (language, hash(language))
    assert copy(rijk.Dfa.from_dict(EVEN)).to_dict() == rijk.Dfa.from_dict(EVEN).to_dict()
    assert copy(rijk.Matcher("a", search=True)).is_match(b"\xffa")
    assert copy(rijk.Scanner({"x": "x"})).tokens("x") == [("x", "x", 0, 1)]
    assert copy(pytest.raises(rijk.PatternError, Language, "ab)").value).position == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"states": {0}}, "1 is not one of the states"),
        ({"input_symbols": {"a"}}, '"b" is not one of the input symbols'),
        ({"transitions": {0: {1: 0}}}, "the symbol 1 is not a str"),
        ({"transitions": {0: {"": 0}}}, "has a λ-move"),
        ({"finals": {0}}, "unknown key 'finals'"),
    ],
)
def test_a_wrong_dict_is_refused(change, message):
    with pytest.raises(rijk.InputError, match=message):
        rijk.Dfa.from_dict(EVEN | change)


@pytest.mark.parametrize("extension", "table csv md grammar jff mata vtf dot att json".split())
def test_files_are_written_and_read(extension, tmp_path):
    path = tmp_path / f"even.{extension}"
    rijk.Dfa.from_dict(EVEN).write(path)
    assert rijk.equivalent(rijk.Nfa.read(path), "(b|ab*a)*")


def test_each_stage_keeps_the_language():
    nfa = stage.thompson(stage.parse("(a|b)*abb"))
    dfa = stage.minimize(stage.determinize(stage.remove_lambda(nfa, "both")))
    results = [dfa, stage.subsets(nfa), stage.eliminate(nfa), str(stage.simplify(stage.kleene(dfa)))]
    assert {Language(result) for result in results} == {Language("[ab]*abb")}
    assert Language(stage.apply("suffixes", "ab")) == Language("|b|ab")


def test_errors_have_their_place():
    error = pytest.raises(rijk.PatternError, rijk.equivalent, "a", "éé)").value
    assert (error.pattern, error.position) == ("éé)", 2)
    assert pytest.raises(rijk.InputError, rijk.Nfa.from_text, '{\n"version": x}', "json").value.line == 2
    assert pytest.raises(rijk.LimitError, Language, "[ab]*a[ab]{20}", max_states=99).value.limit == "max_states"
    assert pytest.raises(rijk.InputError, rijk.Scanner(["é", "\n"]).tokens, "é\né?").value.position == 3
    pytest.raises(rijk.UnsupportedError, Language, r"(\w+)\1")
    pytest.raises(TypeError, Language, "a", serach=True)


def test_an_error_is_data_and_its_remedy_is_a_keyword():
    error = pytest.raises(rijk.PatternError, rijk.equivalent, "a", "éé)").value
    assert (error.kind, error.input, error.span) == ("syntax", 1, (2, 3))
    error = pytest.raises(rijk.LimitError, Language, "[ab]*a[ab]{20}", max_states=99).value
    assert str(error).endswith("raise the limit with max_states=")
    assert pickle.loads(pickle.dumps(error)).remedies == (rijk.Remedy({"max_states": None}),)
    error = pytest.raises(rijk.InputError, rijk.Nfa.from_text, "p a q\n", "transitions").value
    assert "start=" in str(error) and "start" in error.remedies[0].keywords
    assert "a" in rijk.Nfa.from_text("p a q\n", "transitions", start="p", final=["q"])


def test_a_warning_is_data_and_its_remedy_works():
    table = ",a,€\n->p,,q\n*q,,\n"
    warning = pytest.raises(rijk.PatternWarning, rijk.Nfa.from_text, table, "csv").value
    assert (warning.kind, warning.input) == ("file", 0) and "as_meant=True" in str(warning)
    assert "" in rijk.Nfa.from_text(table, "csv", **warning.remedies[0].keywords)


def test_a_remedy_can_edit_the_pattern():
    warning = pytest.raises(rijk.PatternWarning, Language, "é{,2}", syntax="js").value
    assert warning.remedies == (rijk.Remedy({}, (1, 5), "{0,2}"),)


def test_a_remedy_names_the_keyword_of_its_own_function():
    for write, keyword in [(rijk.to_regex, "to"), (Language.to_regex, "syntax")]:
        warning = pytest.raises(rijk.PatternWarning, write, Language("[😀-🤎]x"), "js").value
        assert warning.remedies == (rijk.Remedy({keyword: "js-u"}),)
        assert write(Language("[😀-🤎]x"), **warning.remedies[0].keywords)


def test_a_slow_pattern_gets_a_repair():
    repair = rijk.ambiguity(r"(\w+\s?)+").equivalent
    assert rijk.equivalent(repair, r"(\w+\s?)+") and rijk.ambiguity(repair).degree != "exponential"
    assert rijk.ambiguity("a*a*").equivalent is None


def test_any_symbol_of_a_call_may_stand_around_a_textbook_match():
    assert rijk.equivalent(rijk.Pattern("a", syntax="textbook", search=True), "(a+b)*a(a+b)*", syntax="textbook")


def test_a_symbol_with_no_target_is_in_the_alphabet():
    parts = {"transitions": {0: {"a": set(), "go": {0}}}, "initial_state": 0, "final_states": {0}}
    assert rijk.Nfa.from_dict(parts).to_dict()["input_symbols"] == {"a", "go"}


def test_a_warning_points_at_the_caller():
    with pytest.warns(rijk.PatternWarning, match="nothing") as caught:
        Language("a^b")
    assert caught[0].filename == __file__


def test_a_notebook_gets_pictures_and_pages():
    assert "<svg" in Language("ab*")._repr_svg_() and rijk.Dfa("a{200}")._repr_svg_() is None
    assert rijk.explain("ab*")._repr_html_().startswith("<iframe srcdoc=") and "Thompson" in str(rijk.explain("ab*"))


def test_the_examples_of_the_manual_and_the_docstrings():
    manual = Path(__file__).parents[3] / "docs" / "python.md"
    text = manual.read_text(encoding="utf-8").replace("```", "\n")
    results = [doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "manual", str(manual), 0))]
    results += [doctest.testmod(module) for module in (rijk, stage)]
    assert all(result.attempted and not result.failed for result in results)


def test_a_call_is_that_of_re():
    for pattern in ["ab?", "a(?=b)|c", "b$|c", r"a\b"]:
        for call, find in [("whole", re.fullmatch), ("start", re.match), ("search", re.search), ("all", re.search)]:
            matcher = rijk.Matcher(pattern, call=call)
            assert [matcher.is_match(word) for word in WORDS] == [bool(find(pattern, word)) for word in WORDS]
    assert rijk.equivalent(rijk.Pattern("a", call="start"), "^a", search=True)
    with pytest.raises(rijk.InputError, match="contradicts"):
        rijk.Matcher("a", search=True, call="start")


def test_the_rivals_of_each_stage_agree():
    pattern = "(a|b)*abb"
    builders = [stage.glushkov, stage.follow, stage.antimirov, stage.brzozowski, stage.followpos]
    automata = [build(pattern) for build in builders]
    assert [automaton.state_count for automaton in automata] == [6, 4, 4, 4, 4]
    assert all(rijk.equivalent(stage.arden(automaton), pattern) for automaton in automata)
    dfa = stage.subsets(stage.thompson(pattern))
    assert len({str(stage.minimize(dfa, way)) for way in ["auto", "hopcroft", "moore", "pairs", "reversal"]}) == 1
    with pytest.warns(rijk.PatternWarning, match="complement is over"):
        assert "b" in stage.brzozowski("~a&(a+b)", syntax="textbook", flags="x")


def test_bench_gives_flat_rows():
    rows = rijk.bench(["[ab]*a[ab]{n}"], stages="subset", sweep=range(1, 5), repeats=1)
    assert [(row["n"], row["states"]) for row in rows] == [(1, 4), (2, 8), (3, 16), (4, 32)]
    assert rows[0]["size_growth"] == "2.0^n"
    earlier = [{**row, "states": 1, "note": float("nan")} for row in rows]
    again = rijk.bench("[ab]*a[ab]{n}", stages="subset", sweep=[4, 5], repeats=1, baseline=earlier)
    assert [row["change"] for row in again] == ["resized", "new"]
