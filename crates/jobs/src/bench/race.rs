//! Times the methods of one stage in turns, and checks that they agree.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use rayon::ThreadPool;
use rijk::decide::Combination;
use rijk::{Error, ErrorKind, Limit, Limits, Result};

use super::clock::Clock;
use super::plan::Plan;
use super::row::{Outcome, Row, Size};
use super::values::{Value, View};

/// The check of a result gives up at these. A regex that shares its parts can be far larger than it looks.
const MOST_STATES_CHECKED: usize = 1 << 20;
const MOST_BYTES_CHECKED: usize = 1 << 27;

pub(super) type Run<'a, T> = Box<dyn Fn(&Limits) -> Result<T> + Sync + 'a>;

/// One method on one number of threads.
pub(super) struct Trial<'a> {
    pub pool: Option<&'a ThreadPool>,
    /// Gives its result.
    pub once: Run<'a, Box<dyn Value + 'a>>,
    /// Drops it.
    pub again: Run<'a, ()>,
}

/// A trial whose first run has ended well.
struct Running<'a> {
    result: Box<dyn Value + 'a>,
    bytes: usize,
    clock: Clock,
}

impl<'a> Trial<'a> {
    fn in_pool<T: Send>(&self, work: impl FnOnce(&Run<'a, Box<dyn Value + 'a>>, &Run<()>) -> T + Send) -> T {
        let (once, again) = (&self.once, &self.again);
        match self.pool {
            Some(pool) => pool.install(|| work(once, again)),
            None => work(once, again),
        }
    }

    /// Only this run has its memory watched, since that costs time.
    fn start(&self, plan: &Plan, limits: &Limits) -> Result<Running<'a>> {
        self.in_pool(|once, again| {
            let gauge = Arc::new(AtomicUsize::new(0));
            let start = Instant::now();
            let result = once(&limits.gauged(gauge.clone()))?;
            let clock = Clock::warmed_up(start.elapsed(), plan.repeats, &|| again(limits))?;
            Ok(Running { bytes: gauge.load(Ordering::Relaxed).max(result.view().bytes()), result, clock })
        })
    }
}

/// Fills in the row of each trial, whose index comes with it.
pub(super) fn race(
    trials: &[(usize, Trial)],
    rows: &mut [Row],
    input: View,
    plan: &Plan,
    limits: &Limits,
) -> Result<()> {
    let mut states: Vec<Result<Running>> =
        trials.iter().map(|(_, trial)| trial.start(plan, limits)).collect();
    while states.iter().flatten().any(|running| !running.clock.is_done()) {
        limits.without_timeout().check("the benchmark", 0)?;
        for ((_, trial), state) in trials.iter().zip(&mut states) {
            if let Ok(Running { clock, .. }) = state
                && !clock.is_done()
                && let Err(error) = trial.in_pool(|_, again| clock.repeat(&|| again(limits)))
            {
                *state = Err(error);
            }
        }
    }
    let results: Vec<View> = states.iter().flatten().map(|running| running.result.view()).collect();
    let is_exact = rows[0].stage == "minimize";
    let first = results.first().copied().filter(|_| results.len() > 1);
    let verdicts: Vec<Option<bool>> =
        results.iter().map(|&result| agrees(result, first, input, is_exact, limits)).collect();
    let mut verdicts = verdicts.into_iter();
    for ((row, _), state) in trials.iter().zip(states) {
        rows[*row].outcome = match state {
            Err(error) => failure(&error, "")?,
            Ok(Running { result, bytes, clock }) => {
                let size = result.view().size().unwrap_or(Size { states: 0, moves: None });
                Outcome::Timed { time: clock.quartiles(), size, bytes, agrees: verdicts.next().flatten() }
            }
        };
    }
    Ok(())
}

/// Whether a result has the language of the first one, or is that very automaton if it `is_exact`. Regexes are held
/// against the automaton that they came from, which is far cheaper.
fn agrees(result: View, first: Option<View>, input: View, is_exact: bool, limits: &Limits) -> Option<bool> {
    let reference = match result {
        View::Regex(_) => input,
        _ if result.is_identical_to(first?) => return Some(true),
        _ if is_exact => return Some(false),
        _ => first?,
    };
    let [own, other] = [result.language()?, reference.language()?].map(Combination::new);
    let verdict = limits
        .attempt(MOST_STATES_CHECKED, MOST_BYTES_CHECKED, |limits| own.is_equivalent_to(&other, limits));
    Some(verdict.ok()??.holds())
}

/// The outcome of a method that has failed, unless the error must end the run.
pub(super) fn failure(error: &Error, preface: &str) -> Result<Outcome> {
    let words = format!("{preface}{}", error.diagnostic().cause());
    match error.kind() {
        ErrorKind::Limit(limit) if limit != Limit::Cancelled => Ok(Outcome::Limit(words)),
        ErrorKind::Unsupported => Ok(Outcome::Refused(error.diagnostic().cause().to_string())),
        _ => Err(error.clone()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_language_or_another_minimal_dfa_does_not_agree() {
        let limits = Limits::default();
        let nfa = |pattern: &str| rijk::stage::compile(&pattern.parse().unwrap(), &limits).unwrap();
        let [first, same, other] = ["a+", "aa*", "a*"].map(nfa);
        let check = |result: &rijk::LambdaNfa, is_exact| {
            agrees(result.view(), Some(first.view()), View::Text, is_exact, &limits)
        };
        assert_eq!([check(&same, false), check(&other, false)], [Some(true), Some(false)]);
        assert_eq!([check(&first, true), check(&same, true)], [Some(true), Some(false)]);
    }
}
