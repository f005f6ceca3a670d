//! What surrounds each call of the library: limits, the GIL, Ctrl-C, warnings and exceptions.

use std::cell::{Cell, RefCell};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use rijk::Limits;
use rijk_jobs::Task;

use crate::diagnostics::Keywords;

/// Looking for a signal takes the GIL, which may mean a wait for another thread.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// The most states, the most bytes and the most seconds, unless all are the default.
pub type Bounds = Option<(Option<usize>, Option<usize>, Option<f64>)>;

thread_local! {
    static LAST_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a signal handler has raised during the call that this thread is in.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Work stays on the calling thread. A pool's threads would not survive `fork`, and the child would wait for them.
static DEFAULT_LIMITS: LazyLock<Limits> = LazyLock::new(|| {
    _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
    Limits::default().cancel_if(is_interrupted)
});

fn is_interrupted() -> bool {
    let now = Instant::now();
    let last = LAST_LOOK.get().unwrap_or(now);
    let is_due = now - last >= SIGNAL_INTERVAL;
    LAST_LOOK.set(Some(if is_due { now } else { last }));
    if is_due && let Some(Err(raised)) = Python::try_attach(|py| py.check_signals()) {
        RAISED.set(Some(raised));
    }
    RAISED.with_borrow(Option::is_some)
}

/// Runs `job` without the GIL.
pub fn call<T: Send>(
    py: Python,
    bounds: Bounds,
    job: impl FnOnce(&mut Task) -> rijk::Result<T> + Send,
) -> PyResult<T> {
    call_with(py, bounds, Keywords::USUAL, job)
}

/// The same, for a function that has keywords of its own.
pub fn call_with<T: Send>(
    py: Python,
    bounds: Bounds,
    keywords: Keywords,
    job: impl FnOnce(&mut Task) -> rijk::Result<T> + Send,
) -> PyResult<T> {
    let (states, memory, seconds) = bounds.unwrap_or_default();
    let mut limits = states.into_iter().fold(DEFAULT_LIMITS.clone(), Limits::max_states);
    limits = memory.into_iter().fold(limits, Limits::max_memory);
    limits = seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .into_iter()
        .fold(limits, Limits::timeout);
    let mut task = Task::new(limits);
    LAST_LOOK.set(None);
    let outcome = py.detach(|| job(&mut task));
    if let Some(raised) = RAISED.take() {
        return Err(raised);
    }
    task.warnings.iter().try_for_each(|warning| keywords.warn(py, warning))?;
    outcome.map_err(|error| keywords.exception(py, &error))
}
