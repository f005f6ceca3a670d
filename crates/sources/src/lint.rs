//! What is wrong with one pattern.

use rijk::decide::Combination;
use rijk::matches::{By, same_matches};
use rijk::stage::{self, Ambiguity, Degree, Repair};
use rijk::{Call, Error, ErrorKind, Limits, Result};
use rijk_jobs::Slowness;
use rijk_syntax::{Group, Kind};

use crate::fold::NO_DELIMITERS;
use crate::found::{Constant, Found};

/// A kind of problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Its engine rejects it.
    Rejected,
    /// It matches nothing.
    Empty,
    /// It can take exponential time.
    Exponential,
    /// It can take polynomial time.
    Polynomial,
    /// It could not be judged.
    Undecided,
}

/// The worst that is wrong with a pattern.
#[derive(Clone, Debug)]
pub struct Problem {
    /// Its kind.
    pub rule: Rule,
    /// One sentence.
    pub message: String,
    /// For a slow pattern: the report, and the call that it is for. Its repair keeps the groups under each call.
    pub slowness: Option<(Slowness, Call)>,
}

/// Whether the engine backtracks at all.
pub(crate) fn can_be_slow(constant: &Constant) -> bool {
    constant.syntax.backtracks()
}

/// The worst of some calls, and the first that has it.
pub(crate) fn slowest(constant: &Constant, calls: &[Call], limits: &Limits) -> Result<(Ambiguity, Call)> {
    let all = calls.iter().rev().map(|&call| Ok((stage::ambiguity(constant.pattern(call), limits)?, call)));
    let worst = all.collect::<Result<Vec<_>>>()?.into_iter().max_by_key(|(found, _)| found.degree);
    worst.ok_or_else(|| Error::input("a pattern needs a call"))
}

/// Fails with [`ErrorKind::Syntax`] if the engine rejects the pattern.
pub(crate) fn check_syntax(constant: &Constant, limits: &Limits) -> Result<()> {
    let pattern = constant.pattern(Call::Search);
    let outcome = pattern.remarks(limits).and_then(|_| {
        // Our own reading of Rust's syntax has more than the crate does.
        let tree = pattern.tree(limits)?;
        let is_look = |id| matches!(tree[id].kind, Kind::Group { group: Group::Look { .. }, .. });
        match !constant.syntax.has_lookaround() && tree.ids().any(is_look) {
            true => Err(Error::new(ErrorKind::Syntax, "it has no lookaround")),
            false => Ok(()),
        }
    });
    // Letters that are no flags of the engine are an error in the code as well.
    outcome.map_err(|error| {
        if error.kind() == ErrorKind::Input {
            Error::new(ErrorKind::Syntax, error.to_string())
        } else {
            error
        }
    })
}

/// Whether a match can depend on the text before its start.
pub(crate) fn looks_back(constant: &Constant, limits: &Limits) -> bool {
    let Ok(tree) = constant.pattern(Call::Search).tree(limits) else { return true };
    tree.ids().any(|id| match tree[id].kind {
        Kind::Assertion(_) => !["$", r"\z", r"\Z"].contains(&tree.spelling(id)),
        Kind::Group { group: Group::Look { .. }, .. } => {
            !["(?=", "(?!"].iter().any(|ahead| tree.spelling(id).starts_with(ahead))
        }
        _ => false,
    })
}

/// Judges a pattern under each of its calls. The search for a repair takes most of the time, so it is optional.
pub fn lint(found: &Found, wants_repair: impl Fn(Rule) -> bool, limits: &Limits) -> Option<Problem> {
    let outcome = match &found.constant {
        Ok(constant) => judge(constant, found, wants_repair, limits),
        Err(reason) if reason == NO_DELIMITERS => Err(Error::new(ErrorKind::Syntax, "it has no delimiters")),
        Err(_) => return None,
    };
    outcome.unwrap_or_else(|error| {
        let (rule, opening) = match error.kind() {
            ErrorKind::Syntax if found.is_doubtful => {
                (Rule::Undecided, "if this is a method of a string, it is rejected")
            }
            ErrorKind::Syntax => (Rule::Rejected, "its engine rejects this pattern"),
            _ => (Rule::Undecided, "this pattern is not judged"),
        };
        Some(Problem { rule, message: format!("{opening}: {}", first_line(&error)), slowness: None })
    })
}

pub(crate) fn first_line(error: &Error) -> String {
    error.to_string().lines().next().unwrap_or_default().to_owned()
}

fn judge(
    constant: &Constant,
    &Found { ref calls, has_offset, .. }: &Found,
    wants_repair: impl Fn(Rule) -> bool,
    limits: &Limits,
) -> Result<Option<Problem>> {
    check_syntax(constant, limits)?;
    // A pattern with backreferences has no language to ask about.
    let is_empty = |&call: &Call| {
        Combination::new(constant.pattern(call)).is_empty(limits).is_ok_and(|verdict| verdict.holds())
    };
    if calls.iter().all(is_empty) {
        return Ok(Some(Problem {
            rule: Rule::Empty,
            message: "this pattern matches nothing".to_owned(),
            slowness: None,
        }));
    } else if !can_be_slow(constant) {
        return Ok(None);
    }
    let (found, call) = slowest(constant, calls, limits)?;
    let (rule, time) = match found.degree {
        Degree::Exponential => (Rule::Exponential, "exponential time".to_owned()),
        Degree::Polynomial(power) => (Rule::Polynomial, format!("n^{} steps on n characters", power + 1)),
        _ => {
            let message = |gap| format!("this pattern is not fully judged: {gap}");
            return Ok(found.unjudged.first().map(|gap| Problem {
                rule: Rule::Undecided,
                message: message(gap),
                slowness: None,
            }));
        }
    };
    let holds_for_all = |repair: &Repair| {
        let new = Constant { text: repair.pattern.clone(), ..constant.clone() };
        let keeps = |&call: &Call| {
            same_matches(constant.pattern(call), new.pattern(call), By::Groups, call, limits)
                .is_ok_and(|verdict| verdict.holds())
        };
        // The proofs are about a search from the start of the text.
        let is_unproved = has_offset && (looks_back(constant, limits) || looks_back(&new, limits));
        repair.keeps == Some(By::Groups)
            && !is_unproved
            && calls.iter().filter(|&&other| other != call).all(keeps)
    };
    let repair = wants_repair(rule)
        .then(|| stage::repair(constant.pattern(call), limits).ok()?)
        .flatten()
        .filter(holds_for_all);
    let slowness = Slowness { found, repair, equivalent: None, needs_matches: true };
    Ok(Some(Problem {
        rule,
        message: format!("this pattern can take {time}"),
        slowness: Some((slowness, call)),
    }))
}
