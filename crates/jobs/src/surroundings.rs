//! Languages of matches with the text around them.

use rijk::{Call, LambdaNfa, Limits, Pattern, Result, stage};
use rijk_ops::concat_by_lambda;

use crate::task::Task;

/// For a matcher: the texts in which `call` finds a word of `nfa`, whatever bytes stand around it. With `is_word`, no
/// word character may stand next to it.
pub fn containing(nfa: LambdaNfa, call: Call, is_word: bool, limits: &Limits) -> Result<LambdaNfa> {
    // A margin is a search for its end that touches the match. Only a whole word has anything to check there.
    let margin = |end| matched(Pattern::new(if is_word { end } else { "" }).search(true), is_word, limits);
    match call {
        Call::Whole => Ok(nfa),
        Call::Start => concat_by_lambda(&[&nfa, &margin("^")?], limits),
        Call::Search | Call::All => concat_by_lambda(&[&margin("$")?, &nfa, &margin("^")?], limits),
    }
}

/// The same for a pattern and its own call. Its assertions see the text around the match.
pub fn matched(pattern: Pattern, is_word: bool, limits: &Limits) -> Result<LambdaNfa> {
    let parse = if is_word { rijk_parse::parse_word_for_bytes } else { rijk_parse::parse_for_bytes };
    stage::compile(&parse(pattern, limits)?, limits)
}

/// The texts with a match of a pattern in them, and a named symbol as a mark at either end of the match. It gives no
/// warning, since those are about the strings that match whole.
pub fn in_context(pattern: Pattern, task: &mut Task) -> Result<LambdaNfa> {
    task.about(0, pattern, |task| {
        stage::compile(&rijk_parse::parse_in_context(pattern, &task.limits)?, &task.limits)
    })
}
