//! In how many ways can a regular expression match one word?
//!
//! The ways are the paths of the expression's position automaton, whose edges are kept apart when two
//! operators make the same one. Their number grows as two patterns in that automaton say:
//!
//! - exponentially, if some state has two different loops on one word, as in `(a+)+`;
//! - as a polynomial, if a word loops at p, leads from p to q and loops at q, as in `a*a*`. The degree is
//!   the length of the longest chain of such pairs.
//!
//! The criteria are from Weber and Seidl, "On the degree of ambiguity of finite automata" (1991). The
//! tests on products are from Allauzen, Mohri and Rastogi, "General algorithms for testing the ambiguity
//! of finite automata" (2008).
//!
//! ```
//! use rijk_ambiguity::{Degree, ambiguity};
//! use rijk_automata::Limits;
//!
//! let found = ambiguity(r"\d+\.?\d*", &Limits::default())?;
//! assert_eq!((found.degree, found.parts), (Degree::Polynomial(1), vec![0..3, 6..9]));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod assertions;
mod components;
mod forks;
mod letters;
mod paths;
mod polynomial;
mod positions;
mod report;
mod search;
mod witness;

use rijk_automata::{Limits, Result};
use rijk_parse::terms::{Side, Term, Terms};
use rijk_parse::{Pattern, Regex, SourceMap};

use crate::paths::Paths;
use crate::positions::Positions;
pub use crate::report::{Ambiguity, Degree, Pump};
use crate::search::Budget;
use crate::witness::Finding;

/// Assertions are left unjudged if following them takes more states, bytes or work than this.
const MAX_GUARDED_STATES: usize = 200_000;
const MAX_GUARDED_BYTES: usize = 256 << 20;
const MAX_GUARDED_WORK: u64 = 30_000_000;

/// From this count on, the ways through a repeated group can be too many in practice.
const LARGE_COUNT: u32 = 10;

/// In how many ways a pattern can match one word. Rounds are counted as its engine runs them, and only
/// the ways on which its assertions hold. It is also exponential if the attempts that lead to no match
/// are, as inside a lookahead or an atomic group.
///
/// For m edges in the position automaton, the test for an exponential degree takes O(m²) and that for
/// a polynomial one O(m³). A lookaround can multiply m by a factor
/// that is exponential in its size.
pub fn ambiguity<'a>(pattern: impl Into<Pattern<'a>>, limits: &Limits) -> Result<Ambiguity> {
    let limits = &limits.started();
    let (regex, source) = pattern.into().trace(limits)?;
    limits.timed("ambiguity", |limits| analyze(&regex, &source, limits), |found| (found.parts.len(), "parts"))
}

fn analyze(regex: &Regex, source: &SourceMap, limits: &Limits) -> Result<Ambiguity> {
    let budget = Budget::new(limits, u64::MAX);
    let (finding, is_exact) = find(regex, Some(source), &budget)?;
    let mut ambiguity = witness::report(finding, regex, source, limits)?;
    let terms = regex.terms();
    let has_loop =
        |body| terms.below(body).iter().any(|&id| matches!(terms[id], Term::Repeat { max: None, .. }));
    let loops_behind = source
        .looks()
        .any(|look| matches!(terms[look], Term::Look { body, towards: Side::Start, .. } if has_loop(body)));
    let is_bounded = (Degree::Finite..Degree::Exponential).contains(&ambiguity.degree);
    let has_huge_bound = match is_bounded.then(|| without_large_counts(regex)).flatten() {
        Some(relaxed) => {
            degree(&relaxed, Some(source), MAX_GUARDED_WORK, limits)? == Some(Degree::Exponential)
        }
        None => false,
    };
    let gaps = [
        (
            !is_exact || source.origins().merges_atomic_ways,
            "assertions and atomic groups, which are too intricate here and count as plain groups",
        ),
        (
            has_huge_bound,
            "the cost of its large counts; as loops they would be exponential, so it can be as slow",
        ),
        (loops_behind, "the engine's work inside a lookbehind"),
        (
            source.origins().has_references,
            "references to groups, which count as the texts that they can stand for",
        ),
    ];
    ambiguity.unjudged = gaps.into_iter().filter_map(|(applies, gap)| applies.then_some(gap)).collect();
    Ok(ambiguity)
}

/// The degree alone, or `None` if finding it takes more than `work` steps. Where assertions are too
/// intricate, it is an upper bound. A regex with no source is taken as it stands.
pub fn degree(
    regex: &Regex,
    source: Option<&SourceMap>,
    work: u64,
    limits: &Limits,
) -> Result<Option<Degree>> {
    limits.started().attempt(usize::MAX, MAX_GUARDED_BYTES, |limits| {
        Ok(find(regex, source, &Budget::new(limits, work))?.0.degree)
    })
}

/// The regex with each large count of a group made a loop, if it has one. Its terms keep their ids.
fn without_large_counts(regex: &Regex) -> Option<Regex> {
    let old = regex.terms();
    let mut terms = Terms::default();
    let mut is_changed = false;
    for term in old.iter() {
        terms.push(match *term {
            Term::Repeat { body, min, max: Some(LARGE_COUNT..) } if !old[body].children().is_empty() => {
                is_changed = true;
                Term::Repeat { body, min: min.min(1), max: None }
            }
            ref other => other.clone(),
        });
    }
    (is_changed && terms.len() == old.len())
        .then(|| Regex::from_terms(terms, regex.root(), regex.alphabet().clone()))
}

/// Also tells whether the assertions were taken into account.
fn find(regex: &Regex, source: Option<&SourceMap>, budget: &Budget) -> Result<(Finding, bool)> {
    let positions = Positions::of(regex, source, budget)?;
    // Assertions only remove paths, so this is an upper bound.
    let bound = classify(Paths::ignoring_assertions(regex, &positions, budget)?, budget)?;
    if bound.degree == Degree::Unambiguous || !positions.has_conditions() {
        return Ok((bound, true));
    }
    let exact = budget.meter.limits().attempt(MAX_GUARDED_STATES, MAX_GUARDED_BYTES, |limits| {
        let budget = Budget::new(limits, budget.most.min(MAX_GUARDED_WORK));
        classify(assertions::paths(regex, &positions, &budget)?, &budget)
    })?;
    let is_exact = exact.is_some();
    Ok((exact.unwrap_or(bound), is_exact))
}

fn classify(paths: Paths, budget: &Budget) -> Result<Finding> {
    // An engine also follows the paths that lead to no match, so those count for this one test.
    if let Some(cause) = forks::two_loops(&paths, budget)? {
        return Ok(Finding { degree: Degree::Exponential, paths, cause: Some(cause) });
    }
    let paths = paths.trim();
    let (degree, cause) = match forks::two_matches(&paths, budget)? {
        None => (Degree::Unambiguous, None),
        Some(fork) => match polynomial::longest_chain(&paths, budget)? {
            Some((links, cause)) => (Degree::Polynomial(links), Some(cause)),
            None => (Degree::Finite, Some(fork)),
        },
    };
    Ok(Finding { degree, paths, cause })
}
