//! Languages of matches with the text around them.

use rijk::ops::Operation;
use rijk::{Call, LambdaNfa, Limits, Pattern, Result, stage};

use crate::task::Task;

/// For a matcher: the texts in which `call` finds a word of `nfa`, whatever bytes stand around it.
pub fn containing(nfa: LambdaNfa, call: Call, limits: &Limits) -> Result<LambdaNfa> {
    let anything = rijk_parse::parse_for_bytes(Pattern::new("").search(true), limits)?;
    let anything = stage::compile(&anything, limits)?;
    match call {
        Call::Whole => Ok(nfa),
        Call::Start => Operation::Concat.apply(&[nfa, anything], limits),
        Call::Search | Call::All => Operation::Concat.apply(&[anything.clone(), nfa, anything], limits),
    }
}

/// The texts with a match of a pattern in them, and a named symbol as a mark at either end of the match. It gives no
/// warning, since those are about the strings that match whole.
pub fn in_context(pattern: Pattern, task: &mut Task) -> Result<LambdaNfa> {
    task.about(0, pattern, |task| {
        stage::compile(&rijk_parse::parse_in_context(pattern, &task.limits)?, &task.limits)
    })
}
