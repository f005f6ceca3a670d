//! Lets `--timeout` end a wait for input, during which no stage looks at the clock.

use std::io::{self, Read, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crate::status::Status;

/// A read that takes this long is a wait. A shorter one comes back, and its stage then sees the clock itself.
const LONGEST_READ: Duration = Duration::from_millis(100);

/// How many reads have begun, and how many have ended.
static BEGUN: AtomicUsize = AtomicUsize::new(0);
static ENDED: AtomicUsize = AtomicUsize::new(0);

/// Runs what may block until someone else writes.
pub fn waiting<T>(block: impl FnOnce() -> T) -> T {
    BEGUN.fetch_add(1, Ordering::SeqCst);
    let outcome = block();
    ENDED.fetch_add(1, Ordering::SeqCst);
    outcome
}

/// A reader whose reads count as [`waiting`].
pub struct Awaited<R>(pub R);

impl<R: Read> Read for Awaited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        waiting(|| self.0.read(buffer))
    }
}

/// From `timeout` on, a wait ends the process. `reply` is what standard output then gets.
pub fn end_waits_after(timeout: Duration, message: String, reply: String) -> io::Result<()> {
    let watch = move || {
        std::thread::sleep(timeout);
        loop {
            let begun = BEGUN.load(Ordering::SeqCst);
            std::thread::sleep(LONGEST_READ);
            if ENDED.load(Ordering::SeqCst) < begun {
                break;
            }
        }
        // If either stream is gone, the exit status still tells.
        _ = writeln!(io::stderr(), "error: {message}");
        if !reply.is_empty() {
            _ = writeln!(io::stdout(), "{reply}");
        }
        std::process::exit(Status::Limit as i32);
    };
    std::thread::Builder::new().spawn(watch).map(drop)
}
