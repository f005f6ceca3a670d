//! Threads that stay awake through many short parallel phases.
//!
//! rayon's workers go to sleep between parallel loops, and on a virtual machine waking one can cost
//! as much as a whole phase gains. A crew borrows the pool's threads once, and they yield in a loop
//! while they wait. The leader can do every task itself, so a busy pool slows it but never blocks it.

use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};
use std::thread::yield_now;

/// Runs phases of a fixed number of tasks.
pub struct Crew<'a> {
    task: &'a (dyn Fn(usize) + Sync),
    /// The number of the current phase, from 1.
    phase: AtomicUsize,
    /// For each task, the last phase in which someone took it.
    taken: Vec<AtomicUsize>,
    finished: AtomicUsize,
    is_dismissed: AtomicBool,
}

/// Runs its closure even if there is a panic, so that nobody waits for ever.
struct Finally<F: Fn()>(F);

impl<F: Fn()> Drop for Finally<F> {
    fn drop(&mut self) {
        self.0();
    }
}

impl Crew<'_> {
    /// Calls `lead` with a crew of `threads`, itself included, whose phases call `task` with each
    /// number below `tasks`. Neither closure may use rayon.
    pub fn gather<R>(
        threads: usize,
        tasks: usize,
        task: impl Fn(usize) + Sync,
        lead: impl FnOnce(&Crew) -> R,
    ) -> R {
        let taken = (0..tasks).map(|_| AtomicUsize::new(0)).collect();
        let crew =
            &Crew { task: &task, phase: 0.into(), taken, finished: 0.into(), is_dismissed: false.into() };
        if threads == 1 {
            return lead(crew);
        }
        rayon::in_place_scope(|scope| {
            let _dismiss = Finally(|| crew.is_dismissed.store(true, Release));
            (1..threads).for_each(|helper| scope.spawn(move |_| crew.help(helper * tasks / threads)));
            lead(crew)
        })
    }

    /// Runs every task once, and returns when all have ended.
    pub fn run_phase(&self) {
        let phase = self.phase.fetch_add(1, AcqRel) + 1;
        self.work(phase, 0);
        while self.finished.load(Acquire) < phase * self.taken.len() {
            yield_now();
        }
    }

    fn help(&self, first: usize) {
        let mut done = 0;
        while !self.is_dismissed.load(Acquire) {
            let phase = self.phase.load(Acquire);
            if std::mem::replace(&mut done, phase) == phase { yield_now() } else { self.work(phase, first) }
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

/// What a crew shares. The phases keep readers and writers apart, so nobody waits for the lock; it
/// is how that is shown to the compiler. The alignment gives each value cache lines of its own.
#[derive(Debug, Default)]
#[repr(align(128))]
pub struct Shared<T>(RwLock<T>);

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

    /// The value, once the crew is gone.
    pub fn into_inner(self) -> T {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
