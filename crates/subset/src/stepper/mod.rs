//! Computes the successors ⟨move(T, a)⟩ of a subset T for all classes a at once.
//!
//! There are three ways, which give the same successors. [`sparse`] walks the graph as it is, and needs no
//! preparation. That suits the many automata whose DFA is no larger than they are. Once a construction has
//! grown, it can pay for [`tables`], with which a step is only ORs of machine words. Where wide labels would make
//! those too large, [`by_label`] does the same for each label and not for each class.

mod by_label;
mod closure;
mod sparse;
mod successors;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rijk_automata::StateId;
use rijk_automata::layout::{Block, Graph};

use self::by_label::{ByLabel, Scratch};
use self::closure::Closure;
pub use self::closure::Keep;
use self::sparse::Sparse;
pub use self::successors::{Step, SuccessorId, Successors};
use self::tables::Tables;

/// The work that a subset costs however small it is.
const LEAST_WORK: usize = 8;

/// Expands subsets of one automaton, on one thread. A copy shares the tables.
#[derive(Clone, Debug)]
pub struct Stepper<'a> {
    closure: Closure<'a>,
    sparse: Sparse,
    prepared: Prepared,
}

/// What copies share, and the scratch space of each.
#[derive(Clone, Debug)]
enum Prepared {
    Nothing,
    Tables(Arc<Tables>, Vec<u32>),
    ByLabel(Arc<ByLabel>, Scratch),
}

impl<'a> Stepper<'a> {
    /// Prepares to expand subsets of `graph`. Takes O(n + m).
    pub fn new(graph: &'a Graph, keep: Keep<'a>) -> Stepper<'a> {
        Stepper {
            closure: Closure::new(graph, keep),
            sparse: Sparse::new(graph.classes()),
            prepared: Prepared::Nothing,
        }
    }

    /// Builds tables, if they are small and promise to beat the `work_each` that a subset has cost so far.
    pub fn accelerate(&mut self, work_each: usize) {
        if let Some(tables) = Tables::new(&mut self.closure, work_each) {
            let lanes = vec![0; tables.lanes()];
            self.prepared = Prepared::Tables(Arc::new(tables), lanes);
        } else if let Some((by_label, scratch)) = ByLabel::new(&mut self.closure) {
            self.prepared = Prepared::ByLabel(Arc::new(by_label), scratch);
        }
    }

    /// About the memory of a copy.
    pub fn bytes(&self) -> usize {
        let scratch = match &self.prepared {
            Prepared::Nothing => 0,
            Prepared::Tables(_, lanes) => size_of_val(&lanes[..]),
            Prepared::ByLabel(_, scratch) => scratch.bytes(),
        };
        self.closure.bytes() + self.sparse.bytes() + scratch
    }

    /// Whether a subset holds a final state.
    #[inline]
    pub fn accepts(&self, subset: &[Block]) -> bool {
        self.closure.accepts(subset)
    }

    /// ⟨states⟩, as a subset.
    pub fn close(&mut self, states: &[StateId]) -> Vec<Block> {
        self.closure.of(states)
    }

    /// Whether a subset has a state that plainly accepts every word.
    pub(crate) fn is_universal(&self, subset: &[Block]) -> bool {
        self.closure.sink_for(subset.iter().copied()).is_some()
    }

    /// Replaces a union of subsets by what it stands for, if it has a state that accepts every word.
    #[inline]
    pub(crate) fn collapse(&self, subset: &mut Vec<Block>) {
        if let Some(sink) = self.closure.sink_for(subset.iter().copied()) {
            sink.clone_into(subset);
        }
    }

    /// Adds a row of steps for `subset` to `out`, and returns the work done. Takes O(m) for each
    /// different successor.
    #[inline]
    pub fn expand(&mut self, subset: &[Block], out: &mut Successors) -> usize {
        let work = match &mut self.prepared {
            Prepared::Nothing => self.sparse.expand(subset, &mut self.closure, out),
            Prepared::Tables(tables, lanes) => tables.expand(subset, lanes, &self.closure, out),
            Prepared::ByLabel(by_label, scratch) => by_label.expand(subset, scratch, &self.closure, out),
        };
        out.steps.end_row();
        work + LEAST_WORK
    }
}
