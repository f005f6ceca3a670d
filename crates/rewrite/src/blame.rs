//! Which lookaround makes a pattern too large to write without it.

use rijk_automata::{Error, Limits, Result};
use rijk_parse::terms::TermId;
use rijk_parse::{Regex, SourceMap};

use crate::edit::edit;

/// So many lookarounds are tried, each on a DFA of at most so many states and bytes.
const MAX_SUSPECTS: usize = 16;
const MAX_STATES: usize = 50_000;
const MAX_BYTES: usize = 64 << 20;

/// Places a limit's error on the lookaround without which the minimal DFA is smallest.
pub(crate) fn blame(error: Error, text: &str, regex: &Regex, source: &SourceMap, limits: &Limits) -> Error {
    let mut suspects: Vec<_> = source.looks().filter_map(|look| Some((source.span(look)?, look))).collect();
    suspects.sort_by_key(|(span, _)| span.start);
    suspects.truncate(MAX_SUSPECTS);
    // The time may be up, and this needs some of its own.
    let limits = limits.for_one_of(1);
    let states_without = |look: TermId| -> Result<Option<usize>> {
        let rest = edit(regex, |_, id, current| Ok(if id == look { TermId::LAMBDA } else { current }))?;
        limits.attempt(MAX_STATES, MAX_BYTES, |limits| {
            Ok(rijk_canonical::minimal_dfa(&rijk_thompson::compile(&rest, limits)?, limits)?.state_count())
        })
    };
    let tried = suspects.into_iter().map(|(span, look)| (states_without(look).ok().flatten(), span));
    let Some((states, span)) = tried.min_by_key(|(states, _)| states.unwrap_or(usize::MAX)) else {
        return error;
    };
    let finding = match states {
        Some(states) => {
            format!("this lookaround costs the most: without it the minimal DFA has {states} states")
        }
        None => {
            "no one lookaround is to blame, as it is too large without any one of them; this is the first"
                .to_owned()
        }
    };
    error.in_pattern(text, span).with_advice(format!("{finding}. Test it apart, with a pattern of its own."))
}
