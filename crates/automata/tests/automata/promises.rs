//! No constructor makes an `Nfa` or a `Dfa` that is not one.

use std::panic::{UnwindSafe, catch_unwind};

use rijk_automata::layout::{FallbackDfa, Graph, LabelId, LabelSets, Move, Rows};
use rijk_automata::{Dfa, LambdaNfa, Nfa, StateId};
use rijk_testing::automaton;

/// The labels of [`graph`]: two classes, the set of both, and one that does not exist.
const A: usize = 0;
const B: usize = 1;
const BOTH: usize = 2;
const UNKNOWN: usize = 3;

/// Two states, with these rows of label and target.
fn graph(starts: &[usize], rows: &[&[(usize, usize)]]) -> Graph {
    let classes = automaton(">p *q", "p-a-p p-b-q").graph().classes().clone();
    let mut labels = LabelSets::new(&classes);
    assert_eq!(labels.all(), Some(LabelId::new(BOTH)));
    let to_move =
        |&(label, target): &(usize, usize)| Move { label: LabelId::new(label), target: StateId::new(target) };
    let mut moves = Rows::new();
    rows.iter().for_each(|row| moves.push_row(row.iter().map(to_move)));
    let starts = starts.iter().copied().map(StateId::new).collect();
    Graph::new(labels.finish(), moves, starts, vec![false, true])
}

fn panics<T>(make: impl FnOnce() -> T + UnwindSafe) -> bool {
    catch_unwind(make).is_err()
}

#[track_caller]
fn assert_no_dfa(graph: &Graph) {
    assert!(panics(|| Dfa::from_graph(graph.clone())), "{graph:?}");
    assert!(panics(|| FallbackDfa::new(graph.clone(), vec![None; 2])), "{graph:?}");
}

#[test]
fn a_sound_graph_is_taken() {
    let sound = graph(&[0], &[&[(A, 0), (B, 1)], &[(A, 1)]]);
    assert!(Dfa::from_graph(sound.clone()).accepts("aba"));
    let fallbacks = vec![None, Some(StateId::new(0))];
    assert!(Dfa::from_fallbacks(FallbackDfa::new(sound, fallbacks)).accepts("abb"));
    assert_eq!(Dfa::from_graph(graph(&[], &[])).start(), None);
}

#[test]
fn what_is_no_nfa_is_refused_by_every_constructor() {
    let mut lambdas = Rows::new();
    lambdas.push_row([StateId::new(1)]);
    for flawed in [
        graph(&[0], &[]).with_lambdas(lambdas),
        graph(&[2], &[]),
        graph(&[0], &[&[(A, 2)]]),
        graph(&[0], &[&[(UNKNOWN, 1)]]),
        graph(&[0], &[&[], &[], &[(A, 1)]]),
    ] {
        assert!(panics(|| Nfa::from_graph(flawed.clone())), "{flawed:?}");
        assert_no_dfa(&flawed);
        assert!(Nfa::try_from(LambdaNfa::from_graph(flawed.clone())).is_err());
        assert!(Dfa::try_from(LambdaNfa::from_graph(flawed)).is_err());
    }
}

#[test]
fn a_choice_makes_an_nfa_but_no_dfa() {
    for choice in [
        graph(&[0, 1], &[]),
        graph(&[0], &[&[(A, 0), (A, 1)]]),
        graph(&[0], &[&[(A, 1)], &[(A, 0), (BOTH, 1)]]),
    ] {
        assert_no_dfa(&choice);
        assert!(Dfa::try_from(LambdaNfa::from(Nfa::from_graph(choice))).is_err());
    }
}

#[test]
fn only_the_conversion_sorts_and_splits_moves() {
    for untidy in [graph(&[0], &[&[(B, 1), (A, 1)]]), graph(&[0], &[&[(BOTH, 1)]])] {
        assert_no_dfa(&untidy);
        let dfa = Dfa::try_from(LambdaNfa::from_graph(untidy)).unwrap();
        assert!(dfa.accepts("a") && dfa.accepts("b"));
    }
}

#[test]
fn each_state_comes_after_its_fallback() {
    let second = Some(StateId::new(1));
    for fallbacks in [vec![None], vec![None, second], vec![second, None]] {
        assert!(panics(|| FallbackDfa::new(graph(&[0], &[&[(A, 1)]]), fallbacks)));
    }
}
