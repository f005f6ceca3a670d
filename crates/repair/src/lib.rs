//! Small edits that make a slow pattern fast, and keep what it matches and captures.
//!
//! The edits are guesses, of the kinds that a person would try at the parts which read the slow text. One is taken if
//! a backtracker's count of steps on that text falls, and if it is proved to change no match. What is then left of the
//! slowness gets the next edit.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_parse::{Pattern, Syntax};
//! use rijk_spans::By;
//!
//! let slow = Pattern::new(r"(\w+):").syntax(Syntax::Js).search(true);
//! let repair = rijk_repair::repair(slow, &Limits::default())?.unwrap();
//! assert_eq!((&*repair.pattern, repair.keeps), (r"\b(\w+):", Some(By::Groups)));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod choices;
mod loops;
mod search;
mod site;

use rijk_ambiguity::Degree;
use rijk_automata::{Limits, Result, Word};
use rijk_parse::{Bare, Pattern, Syntax};
use rijk_spans::{By, MatchVerdict};

use crate::search::Search;

/// A faster pattern.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// It is for the syntax, the flags and the call of the slow one. It has no literal's quoting.
    pub pattern: String,
    /// What it is proved to keep under that call. `None` is the strings alone.
    pub keeps: Option<By>,
    /// Unless it keeps the groups, how the next criterion tells the slow pattern from it, if that could be decided.
    pub change: Option<MatchVerdict>,
    /// `None` if its time is linear. Otherwise it is a polynomial of a lesser degree, or one that needs another text.
    pub degree: Option<Degree>,
    /// Unless it is linear, a text of that degree, in [pieces](rijk_ambiguity::Pump::pieces).
    pub slow_text: Vec<Word>,
    /// The first version of its engine that takes it, if an earlier one takes the slow pattern.
    pub not_before: Option<Syntax>,
}

/// A repair of a pattern that takes a backtracking engine more than linear time, if one is found.
///
/// It keeps as much as it can, and is at most a few times as long. The work is fixed, so the result is the same on
/// every run: some thousand counts of steps, and some hundred proofs of bounded size.
pub fn repair<'a>(pattern: impl Into<Pattern<'a>>, limits: &Limits) -> Result<Option<Repair>> {
    repair_or(pattern.into(), || None, limits)
}

/// As [`repair`]. If no edit keeps the groups, the text that `other` gives is tried as well.
pub fn repair_or(
    pattern: Pattern,
    other: impl FnOnce() -> Option<String>,
    limits: &Limits,
) -> Result<Option<Repair>> {
    let run = |limits: &Limits| {
        let limits = &limits.unobserved();
        Search::run(pattern, other, limits)?
            .map(|repair| for_all_versions(pattern, repair, limits))
            .transpose()
    };
    limits.timed("repair", run, |repair| (repair.as_ref().map_or(0, |repair| repair.pattern.len()), "bytes"))
}

/// A repair that is as good and that an older version takes too, if the name has no version and there is one.
fn for_all_versions(pattern: Pattern, repair: Repair, limits: &Limits) -> Result<Repair> {
    /// So many more bytes cost little.
    const MAX_EXTRA: usize = 12;
    let syntax = pattern.effective_syntax()?;
    let bare = Bare::of(pattern)?;
    let [before, after] =
        [bare.text(), &repair.pattern].map(|text| bare.with(text).rejecting_versions(limits));
    let Some(&version) = after.iter().find(|version| syntax == syntax.bare() && !before.contains(version))
    else {
        return Ok(repair);
    };
    let older = bare.with(bare.text()).syntax(version);
    let is_as_good = |other: &Repair| {
        other.keeps == repair.keeps
            && other.degree <= repair.degree
            && other.pattern.len() <= repair.pattern.len() + MAX_EXTRA
    };
    // The proof carries over just if both versions read both texts alike.
    let is_alike = |text: &str| {
        let [own, other] =
            [syntax, version].map(|row| rijk_parse::parse(bare.with(text).syntax(row), limits).ok());
        own.is_some() && own == other
    };
    let other = Search::run(older, || None, limits)?;
    let other = other.filter(|other| is_as_good(other) && is_alike(bare.text()) && is_alike(&other.pattern));
    Ok(other.unwrap_or(Repair { not_before: syntax.versions().find(|row| !after.contains(row)), ..repair }))
}
