//! What an answer must be, besides right.

use rijk::{Alphabet, Dfa, LambdaNfa};

use super::Answer;
use crate::tables::shared_symbol;

/// Each of these is a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// It may lack moves.
    Dfa,
    /// It has a move on each symbol in each state.
    Complete,
    /// It has the fewest states. A complete one may have a dead state too.
    Minimal,
}

impl Requirement {
    /// Why an answer is not of this form. `minimal` has its language, and no dead state unless that is empty.
    pub(super) fn flaw(self, answer: &Answer, minimal: &Dfa, alphabet: &Alphabet) -> Option<String> {
        let nfa = &answer.automaton;
        if answer.is_regex {
            return Some("it is a regex, and no DFA".to_owned());
        } else if let Some(choice) = choice(nfa) {
            return Some(format!("it is no DFA: {choice}"));
        }
        match self {
            Requirement::Dfa => None,
            Requirement::Complete => gap(nfa, alphabet).map(|gap| format!("it is not complete: {gap}")),
            Requirement::Minimal => {
                let has_words = minimal.states().any(|state| minimal.is_final(state));
                let needs_dead =
                    has_words && gap(nfa, alphabet).is_none() && gap(minimal, alphabet).is_some();
                let least = minimal.state_count().max(1) + usize::from(needs_dead);
                let count = nfa.state_count();
                (count > least)
                    .then(|| format!("it is not minimal: it has {count} states, and {least} will do"))
            }
        }
    }
}

/// Why an automaton is no DFA, in a way that its author can find.
pub fn choice(nfa: &LambdaNfa) -> Option<String> {
    if nfa.is_deterministic() && !nfa.has_lambda_moves() {
        return None;
    }
    let at = |state| {
        let name = nfa.state_name(state);
        let moves = nfa.moves(state);
        if !nfa.lambda_moves(state).is_empty() {
            return Some(format!("{name} has a λ-move"));
        }
        let mut pairs = moves
            .iter()
            .enumerate()
            .flat_map(|(index, (a, _))| moves[..index].iter().map(move |(b, _)| (a, b)));
        let shared = pairs.find_map(|(a, b)| shared_symbol(a, b))?;
        Some(format!("{name} has two moves on {shared}"))
    };
    Some(nfa.states().find_map(at).unwrap_or_else(|| "it has several starts".to_owned()))
}

/// The first move that is missing.
fn gap(nfa: &LambdaNfa, alphabet: &Alphabet) -> Option<String> {
    nfa.states().find_map(|state| {
        let read =
            nfa.moves(state).into_iter().map(|(label, _)| alphabet.import(label.codes(), label.names()));
        let unread = read.fold(alphabet.codes().clone(), |unread, read| unread.difference(&read));
        let symbol = alphabet.symbol(unread.first_from(0)?);
        Some(format!("{} has no move on {symbol}", nfa.state_name(state)))
    })
}
