"""Dicts go to and from automata-lib, after any operation of either library."""

import itertools
import random

import pytest
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

import rijk
from rijk import Dfa, Language, Nfa, stage

WORDS = ["".join(letters) for length in range(4) for letters in itertools.product("ab", repeat=length)]
STATES = [[0], [0, 1, 2], ["0", 0, "start", 1], [(0, 1), frozenset([0, 1]), 0, 1, frozenset()]]
UNARY = "star complement reverse prefixes suffixes factors subsequences max min minimize".split()
BINARY = "union union-by-product concat intersect difference symmetric-difference right-quotient left-quotient".split()


def random_automaton(rng, kind):
    states = rng.choice(STATES)

    def row():
        if kind is DFA:
            return {symbol: rng.choice(states) for symbol in "ab" if rng.random() < 0.8}
        return {symbol: {rng.choice(states) for _ in range(rng.randrange(3))} for symbol in ["a", "b", ""]}

    return kind(
        states=set(states),
        input_symbols={"a", "b"},
        transitions={state: row() for state in states},
        initial_state=states[0],
        final_states={state for state in states if rng.random() < 0.4},
        **({"allow_partial": True} if kind is DFA else {}),
    )


def round_trip(ours):
    theirs = (DFA if isinstance(ours, Dfa) else NFA)(**ours.to_dict())
    assert [theirs.accepts_input(word) for word in WORDS] == [word in ours for word in WORDS]
    assert rijk.equivalent(type(ours).from_dict(theirs.input_parameters), ours)
    return theirs


@pytest.mark.parametrize("seed", range(20))
def test_after_their_operations(seed):
    rng = random.Random(seed)
    d, e, n, m = (random_automaton(rng, kind) for kind in (DFA, DFA, NFA, NFA))
    dfas = [d, d | e, d & e, d - e, d ^ e, ~d, d.minify(), d.minify(retain_names=True), d.to_partial(), d.to_complete()]
    dfas += [d.union(e, retain_names=True, minify=False), DFA.from_nfa(n), DFA.from_nfa(n, retain_names=True)]
    nfas = [n, n | m, n + m, n & m, n.reverse(), n.kleene_star(), n.option(), n.eliminate_lambda(), NFA.from_dfa(d)]
    nfas += [n.shuffle_product(m), n.right_quotient(m)]
    for kind, theirs in [(Dfa, dfa) for dfa in dfas] + [(Nfa, nfa) for nfa in nfas]:
        ours = kind.from_dict(theirs.input_parameters)
        back = round_trip(ours)
        assert (back, back.states, back.input_symbols) == (theirs, theirs.states, theirs.input_symbols)
        assert rijk.equivalent(Nfa.from_dict(theirs.input_parameters), ours)


@pytest.mark.parametrize("seed", range(20))
def test_after_our_operations(seed):
    rng = random.Random(seed)
    dfa = Dfa.from_dict(random_automaton(rng, DFA).input_parameters)
    original = random_automaton(rng, NFA)
    nfa = Nfa.from_dict(original.input_parameters)
    results = [dfa.trim(), nfa.trim(), dfa.complete(), nfa.complete(), Nfa(dfa), dfa.with_alphabet("a")]
    results += [stage.remove_lambda(nfa), stage.subsets(nfa), stage.determinize(nfa), stage.minimize(dfa)]
    results += [stage.apply(name, nfa) for name in UNARY] + [stage.apply(name, nfa, dfa) for name in BINARY]
    results += [(Language(dfa) & Language("a*")).dfa(), (~Language(dfa)).dfa().with_alphabet("ab")]
    for ours in results:
        round_trip(ours)
    assert round_trip(Dfa(nfa)) == round_trip(Dfa(nfa).complete()) == DFA.from_nfa(original)


def test_a_list_of_targets_is_no_state():
    rows = {0: {"a": [0, 1], "b": []}, 1: {}}
    theirs = NFA(states={0, 1}, input_symbols={"a", "b"}, transitions=rows, initial_state=0, final_states={1})
    assert Language(Nfa.from_dict(theirs.input_parameters)) == Language("a+")


def test_a_pattern_has_the_symbols_that_it_reads():
    assert round_trip(Dfa("ab*")).input_symbols == {"a", "b"}
    with pytest.raises(rijk.LimitError, match="with_alphabet"):
        Dfa("[^a]").to_dict()
