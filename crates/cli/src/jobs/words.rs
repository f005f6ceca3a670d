//! Running and counting words.

use rijk::matcher::Matcher;
use rijk::{Dfa, LambdaNfa, Limits, Result, Word, stage, words};
use rijk_jobs::bad_input;

/// A matcher is worth building for words with this many symbols in all.
const LEAST_FOR_MATCHER: usize = 100_000;

/// The bytes that a matcher reads between two looks at the clock.
const PIECE: usize = 1 << 12;

/// Whether each word is accepted.
pub fn accepted(nfa: &LambdaNfa, words: &[Word], limits: &Limits) -> Result<Vec<bool>> {
    let is_long =
        words.iter().map(Word::len).sum::<usize>() >= LEAST_FOR_MATCHER && !nfa.alphabet().has_names();
    let matcher = is_long.then(|| Matcher::new(nfa, limits)).transpose()?;
    let accepts = |word: &Word| {
        let Some((matcher, text)) = matcher.as_ref().and_then(|matcher| Some((matcher, word.to_text()?)))
        else {
            return nfa.accepts_within(word, limits);
        };
        let mut stream = matcher.stream();
        for piece in text.as_bytes().chunks(PIECE) {
            limits.check("the run", 0)?;
            stream.feed(piece);
        }
        Ok(stream.finish())
    };
    words.iter().map(accepts).collect()
}

/// The number of words of each length, in decimal.
pub fn counts(dfa: &Dfa, max_length: usize, limits: &Limits) -> Result<Vec<String>> {
    // Writing out very large numbers takes longer than counting them did.
    let decimal = |count: words::Count| limits.check("counting", 0).map(|()| count.to_string());
    words::count(dfa, max_length, limits)?.into_iter().map(decimal).collect()
}

/// The minimal DFA with its rows written out, for what then walks them all and takes no limits.
pub fn whole_minimal_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let dfa = stage::minimal_dfa(nfa, limits)?;
    rijk_jobs::write_out_rows(&dfa, limits)?;
    Ok(dfa)
}

/// How many words are listed, unless the user says.
pub const DEFAULT_LIMIT: usize = 100;

/// How many words to list.
pub fn limit(given: Option<usize>, max_length: Option<usize>) -> usize {
    given.unwrap_or(if max_length.is_some() { usize::MAX } else { DEFAULT_LIMIT })
}

/// Which words to draw.
pub struct Draw {
    pub count: usize,
    pub length: Option<usize>,
    pub max_length: Option<usize>,
    pub is_readable: bool,
    pub seed: u64,
}

impl Draw {
    pub fn run(&self, dfa: &Dfa, limits: &Limits) -> Result<Vec<Word>> {
        let longest = self.length.or(self.max_length).or_else(|| words::longest(dfa).map(|word| word.len()));
        let longest = longest.or((dfa.state_count() == 0).then_some(0));
        let longest = longest
            .ok_or_else(|| bad_input("there are infinitely many words; give --length or --max-length, which in a request are \"length\" and \"max_length\""))?;
        let sample = if self.is_readable { words::sample_readable } else { words::sample };
        let drawn = sample(dfa, self.length.unwrap_or(0)..=longest, self.count, self.seed, limits)?;
        if drawn.len() < self.count { Err(bad_input("there is no such word to draw")) } else { Ok(drawn) }
    }
}
