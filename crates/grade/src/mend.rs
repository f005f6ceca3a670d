//! The fewest edits that give an automaton the right language. It allows one edit, then two, then three.

use rijk_automata::{Alphabet, Dfa, LambdaNfa, Limits, Result, StateId};

use crate::labelling::Labelling;
use crate::machine::{Machine, Set};
use crate::table::{Columns, Table};
use crate::words::Search;

/// No longer mending is looked for.
pub const MOST_EDITS: usize = 3;

/// One change to an automaton. Symbols that are `None` stand for λ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the fields are the parts of a move")]
pub enum Edit {
    /// A final state becomes plain, or a plain one final.
    Flip(StateId),
    /// It gets the next number, and is not final. In a complete DFA it has a loop on every symbol.
    AddState { has_loops: bool },
    /// A move leads from `old` to `new` instead. Without the first it is added, and without the second removed.
    Move { from: StateId, symbols: Option<Alphabet>, old: Option<StateId>, new: Option<StateId> },
}

/// How far an automaton is from a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mending {
    /// No fewer will do.
    Edits(Vec<Edit>),
    /// So many will not do. Below [`MOST_EDITS`], the automaton is too large to try more.
    MoreThan(usize),
}

/// What a search for so many edits has found.
pub(crate) enum Outcome {
    Found(Vec<Edit>),
    None,
    /// Its work is spent.
    Unknown,
}

/// The fewest edits that make `answer` accept the words of `reference`, which must be minimal.
///
/// A complete DFA stays one, and so loses no move. A partial DFA stays one with `keeps_dfa`, or if it is too large to
/// try more. Only an automaton that has λ-moves gains any.
///
/// Tries O((k·n²)³) automata for n states and k symbols, but most fail at once. It stops at a fixed amount of work.
pub fn mend(
    answer: &LambdaNfa,
    reference: &Dfa,
    alphabet: &Alphabet,
    keeps_dfa: bool,
    limits: &Limits,
) -> Result<Mending> {
    if answer.state_count() + MOST_EDITS > Set::BITS as usize {
        return Ok(Mending::MoreThan(0));
    }
    let meter = &limits.meter("mending");
    let columns = Columns::of([answer, reference], alphabet);
    meter.memory(Table::bytes(reference, &columns))?;
    let reference = &Table::of(reference, &columns);
    let machine = Machine::of(answer, &columns, MOST_EDITS);
    let is_dfa = answer.is_deterministic() && !answer.has_lambda_moves();
    let stays_dfa = is_dfa && (keeps_dfa || machine.is_complete());
    let mut as_dfa = is_dfa.then(|| Labelling::new(machine.clone(), reference, &columns.sets, meter));
    let mut as_nfa = (!stays_dfa).then(|| Search::new(machine, reference, &columns.sets, meter));
    for allowed in 0..=MOST_EDITS {
        let mut outcome = as_dfa.as_mut().map_or(Ok(Outcome::None), |search| search.within(allowed))?;
        if let (Outcome::None, Some(search)) = (&outcome, &mut as_nfa) {
            outcome = match search.within(allowed)? {
                Outcome::Unknown if is_dfa => Outcome::None,
                other => other,
            };
        }
        match outcome {
            Outcome::Found(edits) => return Ok(Mending::Edits(edits)),
            Outcome::Unknown => return Ok(Mending::MoreThan(allowed.saturating_sub(1))),
            Outcome::None => {}
        }
    }
    Ok(Mending::MoreThan(MOST_EDITS))
}
