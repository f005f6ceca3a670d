//! A pattern for another engine that matches and captures the same.
//!
//! The tree is written again part by part. A part keeps its spelling where the target reads that in the same way, and is
//! spelled out where not. Some parts have a *loose* form too, which is simpler and right only in some surroundings, as
//! `\w+` is for `\w++` before `=`. The comparison by matches then picks among the forms, and proves the result.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_parse::{Pattern, Syntax};
//! use rijk_spans::By;
//!
//! let pcre = Pattern::new(r"(?<key>\w++)=").syntax(Syntax::Pcre).search(true);
//! let for_go = rijk_translate::translate(pcre, Syntax::Go, By::Groups, true, &Limits::default())?;
//! assert_eq!(for_go.text, r"(?P<key>\w+)=");
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod groups;
mod leaves;
mod proof;
mod repeats;
mod target;
mod writer;

use rijk_automata::{Error, Limits, Result};
use rijk_parse::{Pattern, Syntax};
use rijk_spans::By;

/// The result of [`translate`].
#[derive(Clone, Debug)]
pub struct Translation {
    /// It needs no flag but the `u` or `v` of its syntax.
    pub text: String,
    /// Set if one engine cuts characters in half, which the other cannot. The strings are then the same, and so are the
    /// matches in every text that has no character above U+FFFF.
    pub caveat: Option<String>,
}

/// The pattern for `target`, with the same matches or also the same groups under its own call.
///
/// What cannot be kept is an error at the construct. Writing takes linear time, and is followed by a few dozen proofs of
/// bounded size at most. Where none succeeds, a result has only forms that are right in any surroundings.
pub fn translate(
    pattern: Pattern,
    target: Syntax,
    by: By,
    lookaround: bool,
    limits: &Limits,
) -> Result<Translation> {
    if [pattern.effective_syntax()?, target].contains(&Syntax::Textbook) {
        return Err(Error::input(
            "textbook notation has only strings, and neither matches nor groups to keep",
        ));
    }
    pattern.with_meaning(limits, |meaning| proof::translate(pattern, meaning, target, by, lookaround, limits))
}
