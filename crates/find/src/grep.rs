//! What grep's options ask for: several patterns at once, and whole words.

use rijk_automata::{Error, Limits, Result};
use rijk_dialect::{Call, Dialect, Syntax};
use rijk_parse::Pattern;
use rijk_priority::Source;

use crate::finder::Finder;

/// Finds the matches of an alternation of patterns in one syntax, without groups. With `is_word`, no letter, digit or
/// `_` may stand next to a match.
pub fn finder_of_any(patterns: &[Pattern], call: Call, is_word: bool, limits: &Limits) -> Result<Finder> {
    let syntax = patterns.first().ok_or_else(|| Error::input("there is no pattern"))?.effective_syntax()?;
    let mut source = Source::new(call, syntax.step());
    let mut roots = Vec::new();
    for (index, pattern) in patterns.iter().enumerate() {
        if pattern.effective_syntax()? != syntax {
            return Err(Error::input(
                "each engine picks its own match, so the patterns must have one syntax",
            ));
        }
        let root = pattern.with_meaning(limits, |meaning| source.add(meaning, false, limits));
        roots.push(root.map_err(|error| error.map(|said| said.of_input(index).of_pattern(pattern.text())))?);
    }
    let mut root = source.any_of(&roots[0], &roots[1..]);
    if is_word {
        root = source.apart_from(root, Dialect::of(Syntax::Ere).text.shorthands[0].word.set());
    }
    Finder::of(source, root, call, limits)
}
