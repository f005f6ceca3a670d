//! What surrounds each call of the library: limits, the GIL, Ctrl-C, warnings and exceptions.

use std::cell::{Cell, RefCell};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use rijk::{Error, ErrorKind, Limit, Limits};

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

/// What a job has while it runs without the GIL.
pub struct Call {
    pub limits: Limits,
    pub warnings: Vec<String>,
    /// The pattern that is being read, for the position of an error.
    pub pattern: Option<String>,
}

/// Runs `job` without the GIL.
pub fn call<T: Send>(
    py: Python,
    bounds: Bounds,
    job: impl FnOnce(&mut Call) -> rijk::Result<T> + Send,
) -> PyResult<T> {
    let (states, memory, seconds) = bounds.unwrap_or_default();
    let mut limits = states.into_iter().fold(DEFAULT_LIMITS.clone(), Limits::max_states);
    limits = memory.into_iter().fold(limits, Limits::max_memory);
    limits = seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .into_iter()
        .fold(limits, Limits::timeout);
    let mut call = Call { limits, warnings: Vec::new(), pattern: None };
    LAST_LOOK.set(None);
    let outcome = py.detach(|| job(&mut call));
    if let Some(raised) = RAISED.take() {
        return Err(raised);
    }
    for warning in call.warnings {
        py.import("rijk._errors")?.call_method1("warn", (warning,))?;
    }
    outcome.map_err(|error| exception(py, &error, call.pattern.as_deref()))
}

pub fn bad_input(py: Python, cause: impl Into<String>) -> PyErr {
    exception(py, &Error::new(ErrorKind::Input, cause), None)
}

pub fn exception(py: Python, error: &Error, pattern: Option<&str>) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::Syntax => "syntax",
        ErrorKind::Unsupported => "unsupported",
        ErrorKind::Limit(Limit::States) => "max_states",
        ErrorKind::Limit(Limit::Memory) => "max_memory",
        ErrorKind::Limit(Limit::Time) => "timeout",
        ErrorKind::Limit(_) => "fixed",
        _ => "input",
    };
    let position =
        error.span().zip(pattern).and_then(|(span, text)| Some(text.get(..span.start)?.chars().count()));
    let arguments = (kind, error.to_string(), pattern, position, error.line());
    py.import("rijk._errors")
        .and_then(|errors| errors.call_method1("make", arguments))
        .map_or_else(|failure| failure, PyErr::from_value)
}
