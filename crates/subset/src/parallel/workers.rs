//! Threads that stay awake through many short parallel phases.
//!
//! rayon's workers go to sleep between parallel loops, and on a virtual machine waking one can cost
//! as much as a whole phase gains. So these threads yield in a loop for a while before they park.
//!
//! They are not the pool's. A job in rayon's pool would have to be waited for even if the pool were
//! too busy to start it, and could be stolen by the leader itself when an observer uses rayon.

use std::num::NonZero;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{OnceLock, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};
use std::thread::{self, Thread};

/// How often a waiting thread yields before it parks. That takes about a millisecond on an idle core,
/// which is longer than most gaps between phases.
const YIELDS: usize = 2000;

/// Runs phases of a fixed number of tasks, with a barrier after each.
pub(super) struct Workers<'a> {
    task: &'a (dyn Fn(usize) + Sync),
    /// The number of the current phase, from 1.
    phase: AtomicUsize,
    /// For each task, the last phase in which someone took it.
    taken: Vec<AtomicUsize>,
    /// The tasks that have ended, in all phases together.
    finished: AtomicUsize,
    is_dismissed: AtomicBool,
    leader: Thread,
    /// Set before the first phase.
    helpers: OnceLock<Vec<Thread>>,
}

/// Runs its closure even if there is a panic, so that nobody waits for ever.
struct Finally<F: Fn()>(F);

impl<F: Fn()> Drop for Finally<F> {
    fn drop(&mut self) {
        self.0();
    }
}

impl Workers<'_> {
    /// Calls `lead` with workers whose phases call `task` with each number below `tasks`. There are at most
    /// `threads`, the caller's included, and no more than there are cores.
    pub fn scope<R>(
        threads: usize,
        tasks: usize,
        task: impl Fn(usize) + Sync,
        lead: impl FnOnce(&Workers) -> R,
    ) -> R {
        let workers = &Workers {
            task: &task,
            phase: 0.into(),
            taken: (0..tasks).map(|_| AtomicUsize::new(0)).collect(),
            finished: 0.into(),
            is_dismissed: false.into(),
            leader: thread::current(),
            helpers: OnceLock::new(),
        };
        if threads == 1 {
            return lead(workers);
        }
        let threads = threads.min(thread::available_parallelism().map_or(threads, NonZero::get));
        thread::scope(|scope| {
            let _dismiss = Finally(|| {
                workers.is_dismissed.store(true, Release);
                workers.wake_helpers();
            });
            // The leader can do every task itself, so a thread that fails to start is only a loss of speed.
            let start = |helper| {
                thread::Builder::new().spawn_scoped(scope, move || workers.help(helper * tasks / threads))
            };
            workers
                .helpers
                .get_or_init(|| (1..threads).flat_map(start).map(|helper| helper.thread().clone()).collect());
            lead(workers)
        })
    }

    /// Runs every task once, and returns when all have ended.
    pub fn run_phase(&self) {
        let phase = self.phase.fetch_add(1, AcqRel) + 1;
        self.wake_helpers();
        self.work(phase, 0);
        wait_until(|| self.finished.load(Acquire) >= phase * self.taken.len());
    }

    fn wake_helpers(&self) {
        self.helpers.get().into_iter().flatten().for_each(Thread::unpark);
    }

    fn help(&self, first: usize) {
        let mut done = 0;
        loop {
            wait_until(|| self.is_dismissed.load(Acquire) || self.phase.load(Acquire) > done);
            if self.is_dismissed.load(Acquire) {
                return;
            }
            done = self.phase.load(Acquire);
            let _report = Finally(|| self.leader.unpark());
            self.work(done, first);
        }
    }

    /// Each thread begins at the same task in every phase, so a task's data tends to stay in one cache.
    fn work(&self, phase: usize, first: usize) {
        for task in (first..self.taken.len()).chain((0..first).rev()) {
            if self.taken[task].fetch_max(phase, AcqRel) < phase {
                let _count = Finally(|| _ = self.finished.fetch_add(1, AcqRel));
                (self.task)(task);
            }
        }
    }
}

/// Whoever makes `holds` true must unpark this thread afterwards.
fn wait_until(holds: impl Fn() -> bool) {
    let mut yields = 0;
    while !holds() {
        yields += 1;
        if yields < YIELDS { thread::yield_now() } else { thread::park() }
    }
}

/// What workers share. The phases keep readers and writers apart, so nobody waits for the lock; it
/// is how that is shown to the compiler. The alignment gives each value cache lines of its own.
#[derive(Debug, Default)]
#[repr(align(128))]
pub(super) struct Shared<T>(RwLock<T>);

impl<T> Shared<T> {
    /// Shares a value.
    pub fn new(value: T) -> Shared<T> {
        Shared(RwLock::new(value))
    }

    /// For reading.
    pub fn read(&self) -> RwLockReadGuard<'_, T> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// For writing.
    pub fn write(&self) -> RwLockWriteGuard<'_, T> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }

    /// The value, once the workers are gone.
    pub fn into_inner(self) -> T {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
