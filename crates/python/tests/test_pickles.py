"""Reports and trees survive pickling, so that a pool of processes can return them."""

import pickle

import pytest

import rijk
from rijk import Language, interegular, stage


@pytest.fixture(params=[0, pickle.HIGHEST_PROTOCOL])
def copy(request):
    return lambda value: pickle.loads(pickle.dumps(value, request.param))


def test_reports(copy):
    reports = [
        rijk.equivalent("a", "a"),
        rijk.included("a*", "a+"),
        rijk.equivalent("<(.*?)>", "<(.*)>", by="groups", call="search"),
        rijk.compare("a+", "a?"),
        rijk.overlap(["[a-z]+", "if"]),
        rijk.ambiguity("(a+)+b"),
        rijk.find("(a)|b", "ab"),
        rijk.Scanner(["a"]).tokens("aa"),
        rijk.bench("a", stages="nfa", repeats=1),
        interegular.Comparator.from_regexes({1: "a+", 2: "a"}).get_example_overlap(1, 2),
        interegular.parse_pattern("[^a]b").to_fsm(),
    ]
    for report in reports:
        assert (type(copy(report)), copy(report), str(copy(report))) == (type(report), report, str(report))


def test_an_explanation_keeps_every_medium(copy):
    for explanation in [rijk.explain("a|b", flags="i", stages="thompson"), rijk.explain(rijk.Dfa("ab*"), "a+")]:
        for medium in ["text", "markdown", "html"]:
            assert copy(explanation).to_text(medium) == explanation.to_text(medium)


def test_a_comparator_and_its_patterns(copy):
    comparator = copy(interegular.Comparator.from_regexes({1: "a+", 2: "a", 3: "b"}))
    assert list(comparator.check()) == [(1, 2)]
    assert "ab" in copy(interegular.parse_pattern("ab")).to_fsm()


@pytest.mark.filterwarnings("ignore::rijk.PatternWarning")
def test_a_tree_is_the_same_tree(copy):
    trees = [stage.parse(pattern) for pattern in ["(a|a)*b{2}", r"^é$", b"\xff"]]
    for automaton in [stage.thompson("(a|b)*ab?"), rijk.Dfa("[ab]*a[bc]."), stage.glushkov("(ab|[^a])+")]:
        trees += [method(automaton) for method in (stage.eliminate, stage.kleene, stage.arden)]
    trees.append(stage.simplify(trees[-2]))
    assert [copy(copy(tree)).to_text("rust") for tree in trees] == [tree.to_text("rust") for tree in trees]
    for tree in [stage.parse("~a&⟨go⟩*", syntax="textbook", flags="x"), stage.parse(r".\b.", syntax="js")]:
        assert Language(copy(tree)) == Language(tree)


def test_a_tree_too_long_to_print(copy):
    tree = stage.kleene(rijk.Dfa("[ab]*a[ab]{4}"))
    pytest.raises(rijk.LimitError, copy(tree).to_text, max_memory=1 << 20)
    assert len(pickle.dumps(tree)) < 1 << 16


def test_a_warning_is_not_given_again(copy):
    with pytest.warns(rijk.PatternWarning):
        tree = stage.parse("a{,2}", syntax="js")
    assert str(copy(tree)) == str(tree)
