//! How slow a pattern can make a backtracking engine, and a repair.

use rijk::decide::Combination;
use rijk::stage::{self, Ambiguity, Degree};
use rijk::{Call, Limits, Pattern, Result, Rewrite, Rewritten};

use crate::diagnostics::bad_input;
use crate::task::Task;

/// An offer that takes more states than this to check is not made.
const MOST_STATES_FOR_A_CHECK: usize = 200_000;

/// What is said of one pattern's ambiguity.
#[derive(Clone, Debug)]
pub struct Slowness {
    /// Its degree, and the text that shows it.
    pub found: Ambiguity,
    /// For an exponential pattern, one in its syntax that matches the same strings and is not.
    pub equivalent: Option<String>,
}

impl Slowness {
    /// Judges the only input of a task.
    pub fn of(pattern: Pattern, task: &mut Task) -> Result<Slowness> {
        if task.alphabet.is_some() {
            return Err(bad_input("ambiguity counts the ways over all symbols, and takes no alphabet"));
        }
        task.with_pattern(0, pattern, |task| {
            let found = stage::ambiguity(pattern, &task.limits)?;
            let equivalent = (found.degree == Degree::Exponential).then(|| repair(pattern, task)).flatten();
            Ok(Slowness { found, equivalent })
        })
    }

    /// For a polynomial degree: n characters can match in about n to this power ways.
    pub fn power(&self) -> Option<u32> {
        if let Degree::Polynomial(power) = self.found.degree { Some(power) } else { None }
    }
}

/// The verdict stands without an offer, so an error here is only the lack of one.
fn repair(pattern: Pattern, task: &Task) -> Option<String> {
    let syntax = pattern.effective_syntax().ok()?;
    let is_safe = |other: &Rewritten| other.degree.is_some_and(|degree| degree < Degree::Exponential);
    let offer = |for_search| {
        let rewrite = Rewrite::new(syntax).for_search(for_search);
        rewrite.run(pattern, &task.limits).ok().filter(is_safe).map(|other| other.text)
    };
    if pattern.called() != Call::Start {
        return offer(pattern.is_search());
    }
    // No rewrite is for this call. One for another call mostly serves, but that has to be checked.
    [true, false].into_iter().filter_map(offer).find(|text| {
        let other = Pattern::new(text).syntax(syntax).call(Call::Start);
        let check = |limits: &Limits| can_replace(other, pattern, limits);
        matches!(task.limits.attempt(MOST_STATES_FOR_A_CHECK, usize::MAX, check), Ok(Some(true)))
    })
}

fn can_replace(other: Pattern, pattern: Pattern, limits: &Limits) -> Result<bool> {
    Ok(stage::ambiguity(other, limits)?.degree < Degree::Exponential
        && Combination::new(other).is_equivalent_to(&Combination::new(pattern), limits)?.holds())
}
