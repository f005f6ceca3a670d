//! How many ways does a backtracking engine try, and in how many can a regular expression match one word?
//!
//! Both are the paths of an automaton. Their number grows as two patterns in that automaton say:
//!
//! - exponentially, if some state has two different loops on one word, as in `(a+)+`;
//! - as a polynomial, if a word loops at p, leads from p to q and loops at q, as in `a*a*`. The degree is
//!   the length of the longest chain of such pairs.
//!
//! The criteria are from Weber and Seidl, "On the degree of ambiguity of finite automata" (1991). The
//! tests on products are from Allauzen, Mohri and Rastogi, "General algorithms for testing the ambiguity
//! of finite automata" (2008).
//!
//! An engine tries a way only if those before it fail, and that depends on the rest of the text. So the automaton of its
//! work is the product of the ordered NFA with one that knows, at each place, which nodes lead to a match. Each of its
//! paths is tried on some text, which makes every alarm true. Weideman, van der Merwe, Berglund and Watson, "Analyzing
//! matching time behavior of backtracking regular expression matchers by using ambiguity of NFA" (2016), do the
//! like without lookaround.
//!
//! ```
//! use rijk_ambiguity::{Degree, ambiguity};
//! use rijk_automata::Limits;
//!
//! let found = ambiguity(r"\d+\.?\d*", &Limits::default())?;
//! assert_eq!((found.degree, found.parts), (Degree::Polynomial(1), vec![0..3, 6..9]));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod alarm;
mod assertions;
mod components;
mod cost;
mod counter;
mod forks;
mod letters;
mod matching;
mod paths;
mod polynomial;
mod positions;
mod report;
mod search;
mod ways;
mod witness;
mod work;

use rijk_automata::{Error, ErrorKind, Limit, Limits, Result};
use rijk_parse::{Bare, Pattern, Syntax};

pub use crate::alarm::{Alarm, SlowText};
pub use crate::cost::{Cost, cost};
pub use crate::counter::Counter;
pub use crate::matching::degree;
pub use crate::report::{Ambiguity, Degree, Pump};

/// How slow a pattern can make a backtracking engine under its call, and on what text. Work that leads to no match
/// counts, as inside a lookahead, and a way that comes after a successful one does not. Textbook notation has no
/// engine, so there all ways to match count.
///
/// For m edges in the automaton, the test for an exponential degree takes O(m²) and that for a polynomial one O(m³).
/// m can be exponential in the pattern. The work on that is bounded, and [`Ambiguity::unjudged`] says if it ran out.
pub fn ambiguity<'a>(pattern: impl Into<Pattern<'a>>, limits: &Limits) -> Result<Ambiguity> {
    let pattern = pattern.into();
    limits.timed(
        "ambiguity",
        |limits| judge(pattern, &limits.unobserved()),
        |found| (found.parts.len(), "parts"),
    )
}

fn judge(pattern: Pattern, limits: &Limits) -> Result<Ambiguity> {
    let is_textbook = pattern.effective_syntax()? == Syntax::Textbook;
    let cost = if is_textbook { None } else { unless_refused(cost(pattern, limits))? };
    let (mut found, traced) = match cost {
        Some(Cost { alarm: Some(alarm), unjudged, .. }) => {
            let found = Ambiguity { unjudged, ..alarm.report(&Bare::of(pattern)?, &pattern.tree(limits)?) };
            let is_bounded = found.degree < Degree::Exponential;
            (found, if is_bounded { unless_refused(pattern.trace(limits))? } else { None })
        }
        Some(Cost { alarm: None, unjudged, .. }) => {
            let traced = unless_refused(pattern.trace(limits))?;
            let found = match &traced {
                Some((regex, source)) => matching::analyze(regex, source, true, limits)?,
                None => Ambiguity::plain(Degree::Finite),
            };
            (Ambiguity { unjudged, ..found }, traced)
        }
        None => {
            let (regex, source) = pattern.trace(limits)?;
            regex.refuse_extended("the count of ways to match")?;
            let mut found = matching::analyze(&regex, &source, false, limits)?;
            found.unjudged.extend((!is_textbook).then_some("the order of the ways, so all of them count"));
            (found, Some((regex, source)))
        }
    };
    if let Some((regex, source)) =
        traced.filter(|_| (Degree::Finite..Degree::Exponential).contains(&found.degree))
        && matching::has_huge_bound(&regex, &source, limits)?
    {
        found
            .unjudged
            .push("the cost of its large counts; as loops they would be exponential, so it can be as slow");
    }
    Ok(found)
}

/// `None` for a pattern that is well formed, but beyond what a method takes.
fn unless_refused<T>(outcome: Result<T>) -> Result<Option<T>> {
    let is_refusal =
        |error: &Error| matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit(Limit::Fixed));
    outcome.map(Some).or_else(|error| if is_refusal(&error) { Ok(None) } else { Err(error) })
}
