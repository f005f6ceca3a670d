//! Running and counting words.

use rijk::{Dfa, LambdaNfa, Limits, Result, Word, words};

/// Whether each word is accepted.
pub fn accepted(nfa: &LambdaNfa, words: &[Word], limits: &Limits) -> Result<Vec<bool>> {
    words.iter().map(|word| nfa.accepts_within(word, limits)).collect()
}

/// The number of words of each length, in decimal.
pub fn counts(dfa: &Dfa, max_length: usize, limits: &Limits) -> Result<Vec<String>> {
    // Writing out very large numbers takes longer than counting them did.
    let decimal = |count: words::Count| limits.check("counting", 0).map(|()| count.to_string());
    words::count(dfa, max_length, limits)?.into_iter().map(decimal).collect()
}
