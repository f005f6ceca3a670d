//! A mending in words.

use rijk::formats::drawing::{MOST_LISTED, items};
use rijk::{LambdaNfa, StateId};
use rijk_grade::{Edit, MOST_EDITS, Mending};

/// How an automaton can be mended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// Such as `2 edits mend it`.
    pub summary: String,
    /// Each as an instruction. There are none if no mending was found.
    pub edits: Vec<String>,
}

impl Hint {
    pub(super) fn of(mending: &Mending, nfa: &LambdaNfa) -> Hint {
        let edits = if let Mending::Edits(edits) = mending { &edits[..] } else { &[] };
        let summary = match *mending {
            Mending::Edits(_) if edits.len() == 1 => "1 edit mends it".to_owned(),
            Mending::Edits(_) => format!("{} edits mend it", edits.len()),
            Mending::MoreThan(MOST_EDITS) => format!("it needs more than {MOST_EDITS} edits"),
            Mending::MoreThan(0) => "it is too large to look for edits".to_owned(),
            Mending::MoreThan(count) => {
                format!("it needs at least {} edits, and is too large to try so many", count + 1)
            }
        };
        Hint { summary, edits: edits.iter().map(|edit| instruction(edit, nfa)).collect() }
    }
}

fn instruction(edit: &Edit, nfa: &LambdaNfa) -> String {
    // A new state takes two edits, so a mending has only one.
    const _: () = assert!(MOST_EDITS < 4);
    let is_old = |state: StateId| state.index() < nfa.state_count();
    let name = |state| if is_old(state) { nfa.state_name(state) } else { "the new state".into() };
    match *edit {
        Edit::Flip(state) if is_old(state) && nfa.is_final(state) => {
            format!("make {} not final", name(state))
        }
        Edit::Flip(state) => format!("make {} final", name(state)),
        Edit::AddState { has_loops: true } => "add a state with a loop on every symbol".to_owned(),
        Edit::AddState { has_loops: false } => "add a state".to_owned(),
        Edit::Move { from, ref symbols, old, new } => {
            let label =
                symbols.as_ref().map_or("λ".to_owned(), |symbols| items(symbols, MOST_LISTED).join(", "));
            let own = format!("move from {} on {label}", name(from));
            match (old.map(name), new.map(name)) {
                (Some(old), Some(new)) => format!("let the {own} lead to {new} instead of {old}"),
                (Some(old), None) => format!("remove the {own} to {old}"),
                (None, new) => format!("add a {own} to {}", new.unwrap_or_default()),
            }
        }
    }
}
