//! How slow a pattern can make a backtracking engine, and a repair.

use rijk::stage::{self, Ambiguity, Degree};
use rijk::{Pattern, Result, Rewrite, Rewritten};

use crate::diagnostics::bad_input;
use crate::task::Task;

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
    let rewrite = Rewrite::new(pattern.effective_syntax().ok()?).for_search(pattern.is_search());
    let is_safe = |other: &Rewritten| other.degree.is_some_and(|degree| degree < Degree::Exponential);
    rewrite.run(pattern, &task.limits).ok().filter(is_safe).map(|other| other.text)
}
