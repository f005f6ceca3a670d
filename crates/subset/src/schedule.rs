//! How much of the frontier to take at once, from what a subset has cost so far.

use std::ops::Range;

use rijk_automata::raw::Meter;

/// Threads are used only for a frontier of this many subsets that is worth this much work.
const PARALLEL_SUBSETS: usize = 64;
const PARALLEL_WORK: u64 = 1 << 15;

/// The work in one parallel round. Its slots should still be in the cache when they are claimed.
const ROUND_WORK: u64 = 1 << 17;

/// A round takes this many subsets if there are, so that each thread has some however large they are.
const ROUND_SUBSETS: u64 = 256;

const REPORT_EVERY: u64 = 1 << 19;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pace {
    /// The subsets and the work from before the stepper had tables, which say nothing of the cost now.
    pub baseline: (usize, u64),
    next_report: u64,
}

impl Pace {
    pub fn work_each(&self, done: usize, meter: &Meter) -> u64 {
        (meter.work() - self.baseline.1) / (done - self.baseline.0 + 1) as u64 + 1
    }

    /// The subsets of the next parallel round, unless the frontier is too narrow for one.
    #[inline]
    pub fn round(&self, frontier: Range<usize>, meter: &Meter) -> Option<Range<usize>> {
        let work_each =
            (frontier.len() >= PARALLEL_SUBSETS).then(|| self.work_each(frontier.start, meter))?;
        let count = frontier.len().min((ROUND_WORK / work_each).max(ROUND_SUBSETS) as usize);
        (frontier.len() as u64 * work_each >= PARALLEL_WORK).then_some(frontier.start..frontier.start + count)
    }

    #[inline]
    pub fn report(&mut self, frontier: &Range<usize>, meter: &Meter) {
        if meter.work() >= self.next_report {
            meter.progress(frontier.start, frontier.end);
            self.next_report = meter.work() + REPORT_EVERY;
        }
    }
}
