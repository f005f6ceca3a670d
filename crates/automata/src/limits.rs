use std::cell::Cell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Error, ErrorKind, Limit, Result};

/// Bounds on the work of every stage, and a way to watch it.
///
/// The defaults are 10,000,000 states, 4 GiB and no timeout.
#[derive(Clone)]
pub struct Limits {
    states: usize,
    memory: usize,
    timeout: Option<(Instant, Duration)>,
    cancel: Option<Arc<AtomicBool>>,
    observer: Option<Arc<dyn Fn(Event) + Send + Sync>>,
}

/// What a stage reports to [`Limits::observe`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event {
    /// A long stage is still running.
    #[non_exhaustive]
    Progress {
        /// The stage's name.
        stage: &'static str,
        /// The states or steps that it has finished.
        done: usize,
        /// Those that it knows of so far, finished or not.
        known: usize,
    },
    /// A stage has finished.
    #[non_exhaustive]
    Finished {
        /// The stage's name.
        stage: &'static str,
        /// Its wall time.
        elapsed: Duration,
        /// The size of its result, in `unit`.
        size: usize,
        /// What `size` counts, such as `states`.
        unit: &'static str,
    },
}

impl Default for Limits {
    fn default() -> Limits {
        let memory = usize::try_from(4u64 << 30).unwrap_or(usize::MAX / 2);
        Limits { states: 10_000_000, memory, timeout: None, cancel: None, observer: None }
    }
}

impl Limits {
    /// The most states that any one automaton or search may have. Ids have 32 bits, so a value
    /// above 2³⁰ counts as 2³⁰.
    #[must_use]
    pub fn max_states(self, states: usize) -> Limits {
        Limits { states: states.min(1 << 30), ..self }
    }

    /// The most bytes that any one stage may hold, by its own count of its tables. Offsets have
    /// 32 bits, so a value above 16 GiB counts as 16 GiB.
    #[must_use]
    pub fn max_memory(self, bytes: usize) -> Limits {
        Limits { memory: bytes.min(usize::try_from(16u64 << 30).unwrap_or(usize::MAX)), ..self }
    }

    /// Stops all work once `timeout` has passed, counted from this call.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Limits {
        Limits { timeout: Some((Instant::now(), timeout)), ..self }
    }

    /// Stops all work soon after `flag` is set.
    #[must_use]
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Limits {
        Limits { cancel: Some(flag), ..self }
    }

    /// Calls `observer` with the progress and the time of each stage, possibly from several threads.
    #[must_use]
    pub fn observe(self, observer: impl Fn(Event) + Send + Sync + 'static) -> Limits {
        Limits { observer: Some(Arc::new(observer)), ..self }
    }

    /// Holds a caller's own work to these limits: fails, naming `work`, if the time is up, it was
    /// cancelled, or `bytes` are too many.
    pub fn check(&self, work: &'static str, bytes: usize) -> Result<()> {
        let meter = self.meter(work);
        meter.check_time().and_then(|()| meter.memory(bytes))
    }
}

#[doc(hidden)]
impl Limits {
    pub fn meter(&self, stage: &'static str) -> Meter<'_> {
        Meter { limits: self, stage, work: Cell::new(0), next_check: Cell::new(CHECK_EVERY) }
    }

    /// The same limits with no observer, for the many small steps inside one stage.
    pub fn unobserved(&self) -> Limits {
        Limits { observer: None, ..self.clone() }
    }

    pub fn without_timeout(&self) -> Limits {
        Limits { timeout: None, ..self.clone() }
    }

    /// Runs an optional step under tighter limits. Outgrowing them gives `None` rather than an error.
    pub fn attempt<T>(
        &self,
        states: usize,
        bytes: usize,
        step: impl FnOnce(&Limits) -> Result<T>,
    ) -> Result<Option<T>> {
        let tighter =
            Limits { states: states.min(self.states), memory: bytes.min(self.memory), ..self.clone() };
        match step(&tighter) {
            Err(error) if error.is_about_size() => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// The same limits with the clock started anew, and a share of the memory.
    pub fn for_one_of(&self, jobs: usize) -> Limits {
        let timeout = self.timeout.map(|(_, timeout)| (Instant::now(), timeout));
        Limits { timeout, memory: self.memory / jobs.max(1), ..self.unobserved() }
    }

    /// Runs a stage and reports its time and size, if anyone is watching.
    pub fn timed<T>(
        &self,
        (stage, unit): (&'static str, &'static str),
        size: impl FnOnce(&T) -> usize,
        run: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let Some(observer) = &self.observer else { return run() };
        let start = Instant::now();
        let result = run()?;
        observer(Event::Finished { stage, elapsed: start.elapsed(), size: size(&result), unit });
        Ok(result)
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("max_states", &self.states)
            .field("max_memory", &self.memory)
            .field("timeout", &self.timeout.map(|(_, timeout)| timeout))
            .finish_non_exhaustive()
    }
}

/// Reading the clock costs about as much as twenty units of work.
const CHECK_EVERY: u64 = 1 << 14;

/// One stage's account with the [`Limits`], on one thread.
#[derive(Clone, Debug)]
pub struct Meter<'a> {
    limits: &'a Limits,
    stage: &'static str,
    work: Cell<u64>,
    next_check: Cell<u64>,
}

impl<'a> Meter<'a> {
    /// The limits behind this meter.
    pub fn limits(&self) -> &'a Limits {
        self.limits
    }

    /// Counts `work` elementary steps, and looks at the clock now and then.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() < self.next_check.get() { Ok(()) } else { self.check_time() }
    }

    /// The steps counted so far. Budgets use it rather than the clock, so that runs repeat.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// Fails if the time is up or the work was cancelled.
    #[cold]
    pub fn check_time(&self) -> Result<()> {
        self.next_check.set(self.work.get() + CHECK_EVERY);
        if self.limits.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(self.stopped(Limit::Cancelled, "was cancelled".to_owned()));
        }
        match self.limits.timeout {
            Some((start, timeout)) if start.elapsed() >= timeout => {
                Err(self.stopped(Limit::Time, format!("ran past the timeout of {timeout:?}")))
            }
            _ => Ok(()),
        }
    }

    /// Fails if `states` states are too many.
    #[inline]
    pub fn states(&self, states: usize) -> Result<()> {
        if states <= self.limits.states {
            return Ok(());
        }
        Err(self.stopped(Limit::States, format!("needs more than {} states", self.limits.states)))
    }

    /// Fails if `bytes` bytes are too many.
    #[inline]
    pub fn memory(&self, bytes: usize) -> Result<()> {
        if bytes <= self.limits.memory {
            return Ok(());
        }
        let allowed = match self.limits.memory {
            memory if memory >= 1 << 20 => format!("{} MiB", memory >> 20),
            memory => format!("{memory} bytes"),
        };
        Err(self.stopped(Limit::Memory, format!("needs more than {allowed} of memory")))
    }

    /// Tells the observer how far the stage is.
    pub fn progress(&self, done: usize, known: usize) {
        if let Some(observer) = &self.limits.observer {
            observer(Event::Progress { stage: self.stage, done, known });
        }
    }

    #[cold]
    fn stopped(&self, limit: Limit, what: String) -> Error {
        Error::new(ErrorKind::Limit(limit), format!("{} {what}", self.stage))
    }
}
