//! In how many ways a regex can match one word, whatever their order.
//!
//! The ways are the paths of its position automaton, whose edges are kept apart when two operators make the same one.

use rijk_automata::{Limits, Result};
use rijk_parse::terms::{Term, Terms};
use rijk_parse::{Regex, SourceMap};

use crate::paths::Paths;
use crate::positions::Positions;
use crate::report::{Ambiguity, Degree};
use crate::search::Budget;
use crate::witness::{Cause, Finding};
use crate::{assertions, forks, polynomial, witness};

/// Assertions are left unjudged if following them takes more states, bytes or work than this.
const MAX_GUARDED_STATES: usize = 200_000;
const MAX_GUARDED_BYTES: usize = 256 << 20;
const MAX_GUARDED_WORK: u64 = 30_000_000;

/// From this count on, the ways through a repeated group can be too many in practice.
const LARGE_COUNT: u32 = 10;

/// With `is_linear`, the time is known to be linear, and it is only asked whether a word matches in two ways.
pub(crate) fn analyze(
    regex: &Regex,
    source: &SourceMap,
    is_linear: bool,
    limits: &Limits,
) -> Result<Ambiguity> {
    let budget = Budget::new(limits, u64::MAX);
    let (finding, is_exact) =
        find(regex, Some(source), if is_linear { two_ways } else { classify }, &budget)?;
    let mut ambiguity = witness::report(finding, regex, source, limits)?;
    let is_exact = is_exact && !source.origins().merges_atomic_ways;
    ambiguity.word.take_if(|_| !is_exact);
    if !is_exact && !is_linear {
        ambiguity
            .unjudged
            .push("assertions and atomic groups, which are too intricate here and count as plain groups");
    }
    Ok(ambiguity)
}

/// Whether it would be exponential if its large counts were loops.
pub(crate) fn has_huge_bound(regex: &Regex, source: &SourceMap, limits: &Limits) -> Result<bool> {
    let Some(relaxed) = without_large_counts(regex) else { return Ok(false) };
    Ok(degree(&relaxed, Some(source), MAX_GUARDED_WORK, limits)? == Some(Degree::Exponential))
}

/// The degree if all ways are tried, or `None` if finding it takes more than `work` steps. Where assertions are too
/// intricate, it is an upper bound. A regex with no source is taken as it stands.
pub fn degree(
    regex: &Regex,
    source: Option<&SourceMap>,
    work: u64,
    limits: &Limits,
) -> Result<Option<Degree>> {
    limits.started().attempt(usize::MAX, MAX_GUARDED_BYTES, |limits| {
        Ok(find(regex, source, classify, &Budget::new(limits, work))?.0.degree)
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
fn find(
    regex: &Regex,
    source: Option<&SourceMap>,
    classify: fn(Paths, &Budget) -> Result<Finding>,
    budget: &Budget,
) -> Result<(Finding, bool)> {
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
    if let Some(fork) = forks::two_loops(&paths.ways, budget)? {
        return Ok(Finding { degree: Degree::Exponential, cause: Some(Cause::of_fork(fork, &paths)), paths });
    }
    let finding = two_ways(paths, budget)?;
    if finding.degree == Degree::Unambiguous {
        return Ok(finding);
    }
    let mut chain = polynomial::longest_chain(&finding.paths.ways, budget)?;
    let degree = Degree::Polynomial(chain.len() as u32);
    Ok(match chain.pop() {
        Some(link) => Finding { degree, cause: Some(Cause::of_link(link, &finding.paths)), ..finding },
        None => finding,
    })
}

/// Unambiguous, or else finite.
fn two_ways(paths: Paths, budget: &Budget) -> Result<Finding> {
    let paths = paths.trim();
    let cause = forks::two_matches(&paths, budget)?.map(|fork| Cause::of_fork(fork, &paths));
    Ok(Finding { degree: if cause.is_some() { Degree::Finite } else { Degree::Unambiguous }, paths, cause })
}
