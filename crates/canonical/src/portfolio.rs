//! Runs rival algorithms in turns, for a problem on which none is always best (Huberman, Lukose and Hogg 1997).
//!
//! Each gets a [`Budget`] of work, and then the budget grows. So the whole costs only a constant times what
//! the best one needs. Budgets count work and not time, so every run takes the same course.

use rijk_automata::layout::Graph;
use rijk_automata::{Error, Result};

/// The work that a search may have done in all, in the units of a meter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(u64);

impl Budget {
    /// No bound.
    pub const UNLIMITED: Budget = Budget(u64::MAX);

    /// Enough for any search whose work is about linear in the automaton, as it is for nearly all real patterns.
    pub fn first(graph: &Graph) -> Budget {
        Budget(2_000 + 48 * (graph.len() + graph.edge_count()) as u64)
    }

    /// All of it.
    pub fn work(self) -> u64 {
        self.0
    }

    /// The share of a rival that is not expected to win.
    pub fn for_outsider(self) -> u64 {
        self.0 / 8
    }

    /// Goes on to the next turn.
    pub fn grow(&mut self) {
        self.0 = self.0.saturating_mul(2);
    }
}

/// A search that drops out if it outgrows the limits on size, since a rival may still fit them.
#[derive(Debug)]
pub struct Entrant<T>(Result<T>);

impl<T> Entrant<T> {
    /// A search that is still in.
    pub fn new(search: T) -> Entrant<T> {
        Entrant(Ok(search))
    }

    /// A search that may have outgrown the limits while it was being prepared.
    pub fn prepared(prepared: Result<T>) -> Result<Entrant<T>> {
        match prepared {
            Err(error) if !error.is_about_size() => Err(error),
            prepared => Ok(Entrant(prepared)),
        }
    }

    /// The search, unless it has dropped out.
    pub fn search(&self) -> Option<&T> {
        self.0.as_ref().ok()
    }

    /// Why it has dropped out, if it has.
    pub fn error(&self) -> Option<&Error> {
        self.0.as_ref().err()
    }

    /// The search, or why it has dropped out.
    pub fn into_search(self) -> Result<T> {
        self.0
    }

    /// The result of one turn, unless it is out before or after that. Other errors, such as a timeout, stop all.
    pub fn take_turn<R>(&mut self, turn: impl FnOnce(&mut T) -> Result<R>) -> Result<Option<R>> {
        let Ok(search) = &mut self.0 else { return Ok(None) };
        match turn(search) {
            Err(error) if error.is_about_size() => {
                self.0 = Err(error);
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }
}
