//! Short ways to say what most tests say, and the slow, obviously right versions that they compare with.

#[cfg(unix)]
mod manual;
mod oracle;
#[cfg(unix)]
mod shell;

use proptest::test_runner::{Config, RngSeed};
use rijk::{Dfa, LambdaNfa, Limits, NfaBuilder, Pattern, StateId, Syntax, stage};

#[cfg(unix)]
pub use crate::manual::check_page;
pub use crate::oracle::all_words;
pub use crate::oracle::automaton::{Naive, is_minimal, shortest_in_product};
pub use crate::oracle::backtracker::{Groups, Sketch};
pub use crate::oracle::expression::Expression;
#[cfg(unix)]
pub use crate::shell::{Outcome, Shell};

/// A fixed seed, so that a run repeats. `RIJK_SEED` picks another, to look for more faults.
pub fn cases(cases: u32) -> Config {
    let seed = std::env::var("RIJK_SEED").map_or(1956, |seed| seed.parse().expect("RIJK_SEED is a number"));
    Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}

pub fn limits() -> Limits {
    Limits::default()
}

pub fn textbook(text: &str) -> Pattern<'_> {
    Pattern::new(text).syntax(Syntax::Textbook)
}

pub fn compile<'a>(pattern: impl Into<Pattern<'a>>) -> LambdaNfa {
    stage::compile(&stage::parse(pattern, &limits()).unwrap(), &limits()).unwrap()
}

#[track_caller]
pub fn assert_equivalent<'a, 'b>(a: impl Into<rijk::Input<'a>>, b: impl Into<rijk::Input<'b>>) {
    assert_eq!(rijk::equivalent(a, b).unwrap().witness(), None);
}

/// An automaton from its states, marked `>` and `*`, and edges such as `p-a-q`; `p--q` is a λ-move.
pub fn automaton(states: &str, edges: &str) -> LambdaNfa {
    let mut builder = NfaBuilder::new();
    let mut names = Vec::new();
    for marked in states.split(' ') {
        names.push(marked.trim_start_matches(['>', '*']));
        let state = builder.add_state(names[names.len() - 1]);
        if marked.contains('>') {
            builder.set_start(state);
        }
        if marked.contains('*') {
            builder.set_final(state);
        }
    }
    let id = |name| StateId::new(names.iter().position(|known| *known == name).unwrap());
    for edge in edges.split_whitespace() {
        let [from, symbols, to] = edge.split('-').collect::<Vec<_>>()[..] else { panic!("{edge}") };
        if symbols.is_empty() {
            builder.add_lambda(id(from), id(to));
        }
        symbols.chars().for_each(|c| builder.add_move(id(from), c, id(to)));
    }
    builder.build(&limits()).unwrap()
}

pub fn names(nfa: &LambdaNfa, states: &[StateId]) -> String {
    states.iter().map(|&state| nfa.state_name(state)).collect::<Vec<_>>().join(",")
}

/// The minimal DFA, by the textbook's way alone.
pub fn minimal(nfa: &LambdaNfa) -> Dfa {
    stage::minimize(&stage::determinize(nfa, &limits()).unwrap(), &limits()).unwrap()
}

/// The automaton has just those short words over `alphabet` that `expected` says.
#[track_caller]
pub fn assert_language(nfa: &LambdaNfa, alphabet: &str, expected: impl Fn(&str) -> bool) {
    for word in all_words(alphabet, 7 - alphabet.len()) {
        assert_eq!(nfa.accepts(&*word), expected(&word), "on {word:?}");
    }
}

/// Everything about an automaton, to compare two state by state.
pub fn describe(nfa: &LambdaNfa) -> String {
    let row = |state| {
        let moves: Vec<_> = nfa
            .moves(state)
            .into_iter()
            .map(|(symbols, to)| (symbols.ranges().collect::<Vec<_>>(), to))
            .collect();
        format!("{} {moves:?} {:?}\n", nfa.is_final(state), nfa.lambda_moves(state))
    };
    format!("{:?}\n{}", nfa.starts(), nfa.states().map(row).collect::<String>())
}
